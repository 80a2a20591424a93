//! Unit commitment: which generators run in which period.

use crate::lp;

/// A generator, which is either off or runs between its least and its greatest output.
#[derive(Debug, Clone, PartialEq)]
pub struct Unit {
    /// What reports call it.
    pub name: String,
    /// Its least output while it runs, in megawatts.
    pub least: f64,
    /// Its greatest output, in megawatts.
    pub most: f64,
    /// The cost of a megawatt for a period.
    pub energy_cost: f64,
    /// The cost of running for a period, whatever the output.
    pub running_cost: f64,
    /// The cost of a start.
    pub start_cost: f64,
    /// The fewest periods for which it runs once started, unless the horizon ends first.
    pub shortest_run: usize,
}

lp! {
    /// The cheapest schedule that meets each period's load, with every unit off beforehand.
    ///
    /// The units that run must be able to exceed the load by the share `reserve`.
    pub model Commitment(units: &[Unit], load: &[f64], reserve: f64) {
        /// Whether a unit, by position, runs in a period.
        var on[u in 0..units.len(), t in 0..load.len()]: binary;
        /// Whether it starts then.
        var start[u in 0..units.len(), t in 0..load.len()]: binary;
        /// Its output then, in megawatts.
        var output[u in 0..units.len(), t in 0..load.len()] >= 0;

        minimize sum(
            units[u].energy_cost * output[u, t] + units[u].running_cost * on[u, t] + units[u].start_cost * start[u, t]
            for u in 0..units.len(), t in 0..load.len()
        );

        /// A period's load is met. The dual is the price of energy, given the units that run.
        meet[t in 0..load.len()]: sum(output[u, t] for u in 0..units.len()) == load[t];
        /// The units that run have room to spare.
        spare[t in 0..load.len()]: sum(units[u].most * on[u, t] for u in 0..units.len()) >= (1 + reserve) * load[t];

        [u in 0..units.len(), t in 0..load.len()]: units[u].least * on[u, t] <= output[u, t] <= units[u].most * on[u, t];
        [u in 0..units.len(), t in 0..load.len()]: start[u, t] >= on[u, t] - if t > 0 { on[u, t - 1] };
        [u in 0..units.len(), t in 0..load.len()]:
            sum(start[u, s] for s in 0..=t if t - s < units[u].shortest_run) <= on[u, t];
    }
}
