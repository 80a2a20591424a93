//! The vertex finish: a crossover from an interior point to a basis, and the simplex method.
//!
//! Every problem here is scaled and has no crossed bounds. The tolerances are absolute.

mod dual;
mod phases;
mod primal;
mod round;
mod solution;
mod tableau;

pub(crate) use primal::Block;
pub(crate) use solution::Accuracy;
pub(crate) use tableau::Tableau;
#[cfg(test)]
pub(crate) use tableau::column_of;

use crate::problem::Limits;
use crate::problem::{Claim, Lp};
use crate::{BasisStatus, Status};

/// The error that a value or a price may have: a hundredth of the default tolerance of the check, which
/// leaves room for unscaling.
pub(crate) const TOLERANCE: f64 = 1e-9;
/// The simplex method is taken to be cycling after this many steps for each item, and these few more.
const STEPS_PER_ITEM: usize = 30;
const SPARE_STEPS: usize = 2000;

/// The end of a vertex finish.
#[derive(Debug, Clone)]
pub(crate) struct Finish {
    pub claim: Claim,
    /// All changes of basis.
    pub pivots: usize,
    /// Those that the simplex method made.
    pub simplex_pivots: usize,
}

/// Runs the simplex method from `basis`, which it repairs if need be, until values and prices alike are
/// feasible to within the tolerance.
pub(crate) fn resume(lp: &Lp, basis: &[BasisStatus], feasibility_tolerance: f64, limits: &Limits) -> Finish {
    match Tableau::from_statuses(lp, basis, limits) {
        Ok(tableau) => clean_up(tableau, feasibility_tolerance),
        Err(status) => Finish { claim: Claim::Stopped(status, None), pivots: 0, simplex_pivots: 0 },
    }
}

pub(crate) fn clean_up(mut tableau: Tableau, tolerance: f64) -> Finish {
    let pushes = tableau.pivots;
    let most_steps = STEPS_PER_ITEM.saturating_mul(tableau.status.len()).saturating_add(SPARE_STEPS);
    let claim = match tableau.optimize(tolerance, most_steps) {
        // The caller set no such limit.
        Claim::Stopped(Status::IterationLimit, best) => Claim::Stopped(Status::NumericalFailure, best),
        claim => claim,
    };
    Finish { claim, pivots: tableau.pivots, simplex_pivots: tableau.pivots - pushes }
}
