//! When to buy, store and blend five oils, as their prices change from month to month.
//!
//! The data and the optimum are from H. P. Williams, "Model Building in Mathematical Programming", problem 12.1.

use bdip::lp;

struct Oil {
    name: String,
    is_vegetable: bool,
    hardness: f64,
    prices: [u32; MONTHS],
}

const MONTHS: usize = 6;
/// The tons of each oil in store at the start, and at the end.
const STOCK: f64 = 500.0;

fn oils() -> Vec<Oil> {
    let oil = |name: &str, hardness, prices| Oil {
        name: name.to_owned(),
        is_vegetable: name.starts_with("veg"),
        hardness,
        prices,
    };
    vec![
        oil("veg 1", 8.8, [110, 130, 110, 120, 100, 90]),
        oil("veg 2", 6.1, [120, 130, 140, 110, 120, 100]),
        oil("oil 1", 2.0, [130, 110, 130, 120, 150, 140]),
        oil("oil 2", 4.2, [110, 90, 100, 120, 110, 80]),
        oil("oil 3", 5.0, [115, 115, 95, 125, 105, 135]),
    ]
}

lp! {
    model Food(oils: &[Oil]) {
        var buy[o.name: String, t for o in oils, t in 0..MONTHS] >= 0;
        var refine[o.name, t for o in oils, t in 0..MONTHS] >= 0;
        var 0 <= store[o.name, t for o in oils, t in 0..MONTHS] <= 1000;
        let food[t in 0..MONTHS] = sum(refine[.., t]);

        maximize 150 * sum(food) - 5 * sum(store) - sum(o.prices[t] * buy[o.name, t] for o in oils, t in 0..MONTHS);

        balance[o.name, t for o in oils, t in 0..MONTHS]:
            if t == 0 { STOCK } else { store[o.name, t - 1] } + buy[o.name, t] == refine[o.name, t] + store[o.name, t];
        [o in oils]: store[o.name, MONTHS - 1] == STOCK;
        line[vegetable: bool in [true, false], t in 0..MONTHS]:
            sum(refine[o.name, t] for o in oils if o.is_vegetable == vegetable) <= if vegetable { 200 } else { 250 };
        hardness[t in 0..MONTHS]: 3 * food[t] <= sum(o.hardness * refine[o.name, t] for o in oils) <= 6 * food[t];
    }
}

fn main() -> Result<(), bdip::Error> {
    let plan = Food::new(&oils()).solve()?;
    println!("The profit is {:.2}.", plan.objective());
    for month in 0..MONTHS {
        let bought = plan.buy.slice((.., month)).into_iter().filter(|(_, tons)| **tons > 0.0);
        let bought: Vec<_> = bought.map(|((oil, _), tons)| format!("{tons:.0} t of {oil}")).collect();
        println!(
            "Month {}: buy {}",
            month + 1,
            if bought.is_empty() { "nothing".to_owned() } else { bought.join(", ") }
        );
    }
    Ok(())
}

#[test]
fn the_profit_is_the_published_one() {
    assert!((Food::new(&oils()).solve().unwrap().objective() - 107_842.59).abs() < 0.005);
}
