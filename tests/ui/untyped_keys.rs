use std::collections::HashMap;

bdip::lp! {
    pub model Transport(plants: &[String], markets: &[String], cost: &HashMap<(String, String), f64>, supply: &HashMap<String, f64>) {
        var ship[p in plants, m in markets] >= 0;
        var short[m in markets] >= 0;
        minimize sum(cost[p, m] * ship[p, m] for p in plants, m in markets) + sum(short);
        limit[p in plants]: sum(ship[p, m] for m in markets) <= supply[p];
        serve[m in markets]: sum(ship[.., m]) + short[m] >= 1;
        route[(p, m) in cost.keys()]: ship[p, m] <= 9;
    }
}

fn main() {}
