//! Schedules generators with the unit commitment model that the `planning` crate exports.
//!
//! This crate does not depend on bdip. The figures are illustrative.
//! Run it with `cargo run -p planner --example dispatcher`.

#![deny(clippy::pedantic)]

use std::time::Duration;

use planning::{Commitment, CommitmentSolution, Error, Options, Unit};

/// Megawatts, in periods of three hours.
const LOAD: [f64; 8] = [180.0, 160.0, 310.0, 420.0, 300.0, 460.0, 390.0, 210.0];
const RESERVE: f64 = 0.1;

fn units() -> [Unit; 3] {
    let unit =
        |name: &str, (least, most), [energy_cost, running_cost, start_cost]: [f64; 3], shortest_run| Unit {
            name: name.to_owned(),
            least,
            most,
            energy_cost,
            running_cost,
            start_cost,
            shortest_run,
        };
    [
        unit("steam", (100.0, 260.0), [60.0, 900.0, 8000.0], 4),
        unit("combined", (60.0, 180.0), [105.0, 600.0, 2500.0], 3),
        unit("peaker", (15.0, 90.0), [210.0, 150.0, 300.0], 1),
    ]
}

/// A dispatcher needs a schedule in time, proved optimal or not.
fn schedule() -> Result<CommitmentSolution, Error> {
    Commitment::new(&units(), &LOAD, RESERVE).best_within(&Options::new().time_limit(Duration::from_secs(60)))
}

fn main() -> Result<(), Error> {
    let plan = schedule()?;
    println!("The day costs {:.2} euros, and no schedule less than {:.2}:", plan.objective(), plan.bound());
    for (u, unit) in units().iter().enumerate() {
        let cell =
            |t| if plan.on[(u, t)] { format!("{:>5.0}", plan.output[(u, t)]) } else { "  off".to_owned() };
        println!("  {:<9}{}", unit.name, (0..LOAD.len()).map(cell).collect::<String>());
    }
    let prices: Vec<_> = plan.meet.values().map(|meet| format!("{:>5.0}", meet.dual)).collect();
    println!("  {:<9}{}", "price", prices.concat());
    Ok(())
}

#[test]
fn the_peaker_runs_only_at_the_peaks() {
    let plan = schedule().unwrap();
    assert!(plan.is_optimal() && (plan.objective() - 198_525.0).abs() < 1e-6);
    let peaks: Vec<_> = plan.on.chosen().filter(|&&(u, _)| u == 2).map(|&(_, t)| t).collect();
    assert_eq!(peaks, [3, 5]);
    assert!((plan.meet[0].dual - 60.0).abs() < 1e-9, "at night the steam unit sets the price");
}
