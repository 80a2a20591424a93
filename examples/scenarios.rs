//! Ask what if, many times at once: one power system under a grid of demands and gas prices.
//!
//! Each scenario changes a clone of the model and starts from the base case's vertex, so it takes a
//! few pivots and no interior-point iteration. The figures are illustrative.

use bdip::{Error, lp};
use rayon::prelude::*;

/// Megawatts, in four blocks of six hours.
const DEMAND: [f64; 4] = [420.0, 610.0, 780.0, 660.0];
const HOURS: f64 = 6.0;

lp! {
    /// The cheapest output of three plants over one day.
    model Dispatch(demand: &[f64], gas_price: f64) {
        var 150 <= coal[t in 0..demand.len()] <= 400;
        var 0 <= gas[t in 0..demand.len()] <= 300;
        var 0 <= hydro[t in 0..demand.len()] <= 200;
        minimize HOURS * sum(45 * coal[t] + gas_price * gas[t] + 5 * hydro[t] for t in 0..demand.len());

        meet[t in 0..demand.len()]: coal[t] + gas[t] + hydro[t] == demand[t];
        ramp[t in 1..demand.len()]: -80 <= coal[t] - coal[t - 1] <= 80;
        water: HOURS * sum(hydro) <= 2100;
    }
}

#[derive(Debug, Clone, Copy)]
struct Scenario {
    /// Demand, as a multiple of the base case's.
    growth: f64,
    /// Euros a megawatt-hour.
    gas_price: f64,
}

type Outcome = Result<DispatchSolution, Error>;

fn sweep() -> Result<Vec<(Scenario, Outcome)>, Error> {
    let base = Dispatch::new(&DEMAND, 70.0);
    let start = base.solve()?;

    let scenarios: Vec<Scenario> = [0.9, 1.0, 1.1, 1.2]
        .into_iter()
        .flat_map(|growth| [40.0, 70.0, 120.0].map(|gas_price| Scenario { growth, gas_price }))
        .collect();

    let outcomes = scenarios.into_par_iter().map(|scenario| {
        // A clone accepts the handles of the original.
        let mut case = base.clone();
        for (t, demand) in DEMAND.iter().enumerate() {
            case.set_rhs(base.meet[t], scenario.growth * demand);
            case.set_cost(base.gas[t], HOURS * scenario.gas_price);
        }
        (scenario, case.solve_from(&start))
    });
    Ok(outcomes.collect())
}

fn main() -> Result<(), Error> {
    println!("demand   gas   cost of the day   water, per MWh   pivots");
    for (Scenario { growth, gas_price }, outcome) in sweep()? {
        print!("{:>5.0}% {gas_price:>5}   ", 100.0 * growth);
        match outcome {
            Ok(plan) => {
                let pivots = plan.statistics().pivots;
                println!("{:>15.0}   {:>14.0}   {pivots:>6}", plan.objective(), plan.water.dual.abs());
            }
            Err(Error::Infeasible(why)) => {
                let relaxation = why.relaxation()?;
                let short: Vec<String> = relaxation.violations().iter().map(ToString::to_string).collect();
                println!("infeasible unless {}", short.join("; "));
            }
            Err(other) => return Err(other),
        }
    }
    Ok(())
}

#[test]
fn optima() {
    let costs = [482_370, 560_460, 648_960, 547_800, 660_900, 816_900, 614_670, 764_640, 994_740];
    let outcomes = sweep().unwrap();
    let (feasible, overloaded) = outcomes.split_at(costs.len());
    for ((scenario, outcome), cost) in feasible.iter().zip(costs) {
        let plan = outcome.as_ref().unwrap();
        assert!((plan.objective() - f64::from(cost)).abs() < 1e-6, "{scenario:?}");
        assert_eq!(plan.statistics().iterations, 0);
    }
    assert_eq!(overloaded.len(), 3);
    assert!(overloaded.iter().all(|(_, outcome)| matches!(outcome, Err(Error::Infeasible(_)))));
}
