//! The dual and the primal simplex method, as one [`Engine`] that lives across calls.
//!
//! Each row is an item of its own, tied to the variables by `Ax - r = 0`. So the column of row `i` is minus
//! a unit vector, its reduced cost is its dual, and a range is nothing but a pair of bounds.
//!
//! The problem should be scaled, since the tolerances are absolute, and its bounds must not cross.

mod basis;
mod bound;
mod checkpoint;
mod dual;
mod dual_ratio_test;
mod edit;
mod engine;
mod perturbation;
mod phases;
mod pricing;
mod primal;
mod primal_ratio_test;
mod solution;
mod tableau;
#[cfg(test)]
mod tests;
mod tolerance;

pub(crate) use checkpoint::Checkpoint;
pub(crate) use engine::Engine;
pub(crate) use phases::{End, Goal};
pub(crate) use primal_ratio_test::Blocker;
pub(crate) use solution::Accuracy;
pub(crate) use tolerance::FEASIBILITY_TOLERANCE;

use std::borrow::Cow;

use crate::BasisStatus;
use crate::problem::{Claim, Limits, Lp};

/// What a run to a vertex found, and what it took.
#[derive(Debug, Clone)]
pub(crate) struct Finish {
    pub claim: Claim,
    /// All changes of basis.
    pub pivots: usize,
    /// Those that the simplex method made.
    pub simplex_pivots: usize,
}

/// Solves `lp` from `basis`, which it repairs if need be, until values and reduced costs alike are
/// feasible to within the tolerance.
pub(crate) fn resume(lp: &Lp, basis: &[BasisStatus], feasibility_tolerance: f64, limits: &Limits) -> Finish {
    match Engine::from_basis(Cow::Borrowed(lp), basis, limits) {
        Ok(mut engine) => engine.finish(feasibility_tolerance),
        Err(status) => Finish { claim: Claim::Stopped(status, None), pivots: 0, simplex_pivots: 0 },
    }
}

impl Engine<'_> {
    /// Solves to the end, with a refined answer.
    pub fn finish(&mut self, feasibility_tolerance: f64) -> Finish {
        let earlier = self.pivots;
        let end = self.solve(Goal::refined(feasibility_tolerance));
        Finish { claim: self.claim(end), pivots: self.pivots, simplex_pivots: self.pivots - earlier }
    }
}
