//! Recruiting, retraining and redundancy over three years, under two objectives.
//!
//! The data and the optimum are from H. P. Williams, "Model Building in Mathematical Programming", problem 12.5.

use bdip::lp;

struct Grade {
    name: String,
    strength: u32,
    needs: [u32; 3],
    /// The shares that leave in their first year, and in each later one.
    wastage: (f64, f64),
    most_recruits: u32,
    redundancy_pay: u32,
    overmanning_cost: u32,
    short_time_cost: u32,
}

/// Retraining, or moving down a grade.
struct Transfer {
    from: &'static str,
    to: &'static str,
    cost: u32,
    share_staying: f64,
}

const TRANSFERS: [Transfer; 5] = [
    Transfer { from: "unskilled", to: "semi-skilled", cost: 400, share_staying: 0.95 },
    Transfer { from: "semi-skilled", to: "skilled", cost: 500, share_staying: 0.95 },
    Transfer { from: "semi-skilled", to: "unskilled", cost: 0, share_staying: 0.5 },
    Transfer { from: "skilled", to: "semi-skilled", cost: 0, share_staying: 0.5 },
    Transfer { from: "skilled", to: "unskilled", cost: 0, share_staying: 0.5 },
];

fn grades() -> Vec<Grade> {
    let grade = |name: &str, strength, needs, wastage, most_recruits, costs: [u32; 3]| {
        let [redundancy_pay, overmanning_cost, short_time_cost] = costs;
        let name = name.to_owned();
        Grade {
            name,
            strength,
            needs,
            wastage,
            most_recruits,
            redundancy_pay,
            overmanning_cost,
            short_time_cost,
        }
    };
    vec![
        grade("unskilled", 2000, [1000, 500, 0], (0.25, 0.1), 500, [200, 1500, 500]),
        grade("semi-skilled", 1500, [1400, 2000, 2500], (0.2, 0.05), 800, [500, 2000, 400]),
        grade("skilled", 1000, [1000, 1500, 2000], (0.1, 0.05), 500, [500, 3000, 400]),
    ]
}

/// The fewest redundancies, and the least cost.
fn plan(grades: &[Grade]) -> Result<(f64, f64), bdip::Error> {
    let names: Vec<_> = grades.iter().map(|grade| grade.name.as_str()).collect();
    let mut model = lp! {
        var staff[names, 0..3] >= 0, redundant[names, 0..3] >= 0, spare[names, 0..3] >= 0;
        var 0 <= short_time[names, 0..3] <= 50;
        var 0 <= recruit[g.name, y for g in grades, y in 0..3] <= g.most_recruits;
        var moved[m.from, m.to, y for m in TRANSFERS, y in 0..3] >= 0;

        let cost = sum(m.cost * sum(moved[m.from, m.to, ..]) for m in TRANSFERS)
            + sum(g.redundancy_pay * redundant[g.name, y] + g.overmanning_cost * spare[g.name, y]
                + g.short_time_cost * short_time[g.name, y] for g in grades, y in 0..3);
        minimize sum(redundant);

        [g in grades, y in 0..3, let (new_loss, loss) = g.wastage]: staff[g.name, y]
            == (1 - loss) * if y == 0 { g.strength } else { staff[g.name, y - 1] }
                + (1 - new_loss) * recruit[g.name, y]
                + sum(m.share_staying * moved[m.from, m.to, y] for m in TRANSFERS if m.to == g.name)
                - sum(moved[g.name, .., y])
                - redundant[g.name, y];
        [g in grades, y in 0..3]: staff[g.name, y] - spare[g.name, y] - short_time[g.name, y] / 2 == g.needs[y];
        [y in 0..3]: moved["unskilled", "semi-skilled", y] <= 200;
        [y in 0..3]: moved["semi-skilled", "skilled", y] <= staff["skilled", y] / 4;
        [y in 0..3]: sum(spare[.., y]) <= 150;
    };
    let kindest = model.solve()?;
    model.minimize(model.cost.clone());
    Ok((kindest.objective(), model.solve_from(&kindest)?.cost))
}

fn main() -> Result<(), bdip::Error> {
    let (redundancies, cost) = plan(&grades())?;
    println!("No plan has fewer than {redundancies:.0} redundancies, and none costs less than {cost:.0}.");
    Ok(())
}

#[test]
fn both_optima_are_the_published_ones() {
    let (redundancies, cost) = plan(&grades()).unwrap();
    assert!((redundancies - 841.80).abs() < 0.005 && (cost - 498_677.29).abs() < 0.005);
}
