//! When to buy flour, and from whom, if larger orders cost less a tonne but stock costs money.
//!
//! A price that falls with the amount is not convex, so bdip adds binaries to keep an order from taking
//! the discount before it has paid the full price. The figures are illustrative.

use bdip::{lp, piecewise};

struct Mill {
    name: &'static str,
    /// Tonnes in one order, and the bill for them. The last is the largest order that the mill takes.
    tariff: &'static [(u32, u32)],
}

const MILLS: [Mill; 2] = [
    Mill { name: "town", tariff: &[(0, 0), (10, 4000), (30, 11_400)] },
    Mill { name: "river", tariff: &[(0, 0), (20, 9000), (50, 18_600), (80, 26_700)] },
];
/// Tonnes in each month.
const NEED: [u32; 6] = [15, 40, 35, 10, 55, 30];
const SILO: u32 = 45;
/// For a tonne and a month.
const STORAGE: u32 = 25;

lp! {
    /// The cheapest orders that cover each month's need.
    model Orders(mills: &[Mill], need: &[u32]) {
        var order[0..mills.len(), 0..need.len()] >= 0;
        var 0 <= stock[0..need.len()] <= SILO;
        let bill[m in 0..mills.len(), t in 0..need.len()] = piecewise(order[m, t], mills[m].tariff);

        minimize sum(bill) + STORAGE * sum(stock);
        balance[t in 0..need.len()]: if t > 0 { stock[t - 1] } + sum(order[.., t]) - stock[t] == need[t];
    }
}

fn main() -> Result<(), bdip::Error> {
    let plan = Orders::new(&MILLS, &NEED).solve()?;

    println!("Flour and storage cost {:.0} euros:", plan.objective());
    for t in 0..NEED.len() {
        for (m, mill) in MILLS.iter().enumerate().filter(|&(m, _)| plan.order[(m, t)] > 0.0) {
            let (tonnes, bill) = (plan.order[(m, t)], plan.bill[(m, t)]);
            println!("  month {}: {tonnes:.0} t from the {} mill, at {:.2}", t + 1, mill.name, bill / tonnes);
        }
    }
    Ok(())
}

#[test]
fn optimum() {
    let plan = Orders::new(&MILLS, &NEED).solve().unwrap();
    assert!((plan.objective() - 65_000.0).abs() < 1e-6);
    assert!((plan.bill.sum() + f64::from(STORAGE) * plan.stock.sum() - 65_000.0).abs() < 1e-6);
}
