//! What to make each month on machines that are down in turns, and what an hour more of each would earn.
//!
//! The data and the optimum are from H. P. Williams, "Model Building in Mathematical Programming", problem 12.3.

use std::collections::HashMap;

use bdip::lp;

struct Product {
    name: String,
    profit: f64,
    /// The hours that one unit takes on each machine that it needs.
    hours: HashMap<&'static str, f64>,
    market: [u32; 6],
}

struct Machine {
    name: &'static str,
    count: u32,
    down: [u32; 6],
}

const HOURS_A_MONTH: u32 = 24 * 16;

const MACHINES: [Machine; 5] = [
    Machine { name: "grinder", count: 4, down: [1, 0, 0, 0, 1, 0] },
    Machine { name: "vertical", count: 2, down: [0, 0, 0, 1, 1, 0] },
    Machine { name: "horizontal", count: 3, down: [0, 2, 0, 0, 0, 1] },
    Machine { name: "borer", count: 1, down: [0, 0, 1, 0, 0, 0] },
    Machine { name: "planer", count: 1, down: [0, 0, 0, 0, 0, 1] },
];

fn products() -> Vec<Product> {
    let table = [
        (10.0, [0.5, 0.1, 0.2, 0.05, 0.0], [500, 600, 300, 200, 0, 500]),
        (6.0, [0.7, 0.2, 0.0, 0.03, 0.0], [1000, 500, 600, 300, 100, 500]),
        (8.0, [0.0, 0.0, 0.8, 0.0, 0.01], [300, 200, 0, 400, 500, 100]),
        (4.0, [0.0, 0.3, 0.0, 0.07, 0.0], [300, 0, 0, 500, 100, 300]),
        (11.0, [0.3, 0.0, 0.0, 0.1, 0.05], [800, 400, 500, 200, 1000, 1100]),
        (9.0, [0.2, 0.6, 0.0, 0.0, 0.0], [200, 300, 400, 0, 300, 500]),
        (3.0, [0.5, 0.0, 0.6, 0.08, 0.05], [100, 150, 100, 100, 0, 60]),
    ];
    let product = |(number, (profit, hours, market))| Product {
        name: format!("product {number}"),
        profit,
        hours: MACHINES
            .iter()
            .map(|machine| machine.name)
            .zip(hours)
            .filter(|&(_, hours)| hours > 0.0)
            .collect(),
        market,
    };
    (1..).zip(table).map(product).collect()
}

fn best_profit(report: bool) -> Result<f64, bdip::Error> {
    let products = products();
    let plan = lp! {
        var make[p.name, t for p in products, t in 0..6] >= 0;
        var 0 <= sell[p.name, t for p in products, t in 0..6] <= p.market[t];
        var 0 <= hold[p.name, t for p in products, t in 0..6] <= 100;

        maximize sum(p.profit * sum(sell[p.name, ..]) for p in products) - 0.5 * sum(hold);

        [p in products, t in 0..6]: if t > 0 { hold[p.name, t - 1] } + make[p.name, t] == sell[p.name, t] + hold[p.name, t];
        [p in products]: hold[p.name, 5] == 50;
        time[m.name, t for m in MACHINES, t in 0..6]:
            sum(hours * make[p.name, t] for p in products if let Some(hours) = p.hours.get(m.name))
                <= HOURS_A_MONTH * (m.count - m.down[t]);
    }
    .solve()?;

    for ((machine, month), time) in plan.time.iter().filter(|(_, time)| report && time.dual > 0.0) {
        println!("An hour more on the {machine} in month {} would earn {:.2}.", month + 1, time.dual);
    }
    Ok(plan.objective())
}

fn main() -> Result<(), bdip::Error> {
    println!("The profit is {:.2}.", best_profit(true)?);
    Ok(())
}

#[test]
fn the_profit_is_the_published_one() {
    assert!((best_profit(false).unwrap() - 93_715.18).abs() < 0.005);
}
