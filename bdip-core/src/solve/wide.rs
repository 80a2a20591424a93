//! The simplex method in wide arithmetic: where `f64` gives no proof, or an optimum that it cannot hold.

use super::certificate::unbounded;
use super::original::outcome;
use super::point::{Precise, Written};
use super::{Original, Run};
use crate::BasisStatus::{self, AtLower, AtUpper, Free};
use crate::check::{self, Figures};
use crate::linalg::number::Number;
use crate::linalg::wide::Wide;
use crate::problem::Proof;
use crate::refinement::simplex;
use crate::{Outcome, Status};

impl Run<'_> {
    /// Runs the simplex method in wide arithmetic from `basis`, and checks what it finds.
    pub(super) fn prove_widely(
        &mut self,
        original: Original<'_>,
        basis: &mut [BasisStatus],
    ) -> Result<Outcome, Status> {
        self.pivot_widely(original, basis, true)
    }

    fn pivot_widely(
        &mut self,
        original: Original<'_>,
        basis: &mut [BasisStatus],
        may_move: bool,
    ) -> Result<Outcome, Status> {
        let Original { lp, tolerance, .. } = original;
        match self.with_effort(|effort| simplex::solve::<Wide>(lp, basis, effort))? {
            Proof::Optimal { x, y } => {
                let precise = Precise { figures: Figures::of(lp, x, y), basis: Some(basis.to_vec()) };
                if !precise.figures.prove_optimum(lp, tolerance) {
                    self.blame_check(original, &precise.figures);
                    return Err(Status::NumericalFailure);
                }
                let written = original.write_nearest(&precise);
                self.deliver(original, precise, written, basis, may_move)
            }
            Proof::Infeasible(y) => original.checked_infeasible(&y).ok_or(Status::NumericalFailure),
            Proof::Unbounded { x, ray } => {
                let start = original.feasible_point(x).filter(|_| check::is_ray(lp, &ray));
                Ok(unbounded(start.ok_or(Status::NumericalFailure)?, &ray))
            }
        }
    }

    /// The outcome of a proved optimum. If `f64` cannot hold it and it `may_move`, one with smaller values is
    /// looked for.
    pub(super) fn deliver<N: Number>(
        &mut self,
        original: Original<'_>,
        precise: Precise<N>,
        written: Option<Written>,
        basis: &mut [BasisStatus],
        may_move: bool,
    ) -> Result<Outcome, Status> {
        if written.as_ref().is_none_or(|written| !written.misses.is_empty())
            && may_move
            && let Some(mut nearer) = off_far_bounds(original, &precise.figures, basis)
        {
            match self.pivot_widely(original, &mut nearer, false) {
                Ok(outcome) if outcome.status == Status::Optimal => {
                    basis.copy_from_slice(&nearer);
                    return Ok(outcome);
                }
                Ok(_) | Err(Status::NumericalFailure) => {}
                Err(limit) => return Err(limit),
            }
        }
        match written {
            Some(written) if written.is_faithful => Ok(original.optimum(precise, written.point)),
            Some(written) => {
                self.blame(original, written.misses);
                Ok(outcome(Status::NumericalFailure, Some(written.point), None))
            }
            None => Err(Status::NumericalFailure),
        }
    }
}

/// The basis with those items set free that stand on a huge bound for no gain, if there are any. Such a bound
/// often stands for "none".
fn off_far_bounds<N: Number>(
    original: Original<'_>,
    figures: &Figures<N>,
    basis: &[BasisStatus],
) -> Option<Vec<BasisStatus>> {
    let (lp, far) = (original.lp, original.tolerance / f64::EPSILON);
    let is_needlessly_far = |item: usize| {
        let is_far = match basis[item] {
            AtLower => lp.lower[item] < -far,
            AtUpper => lp.upper[item] > far,
            _ => false,
        };
        is_far && lp.lower[item] < lp.upper[item] && figures.reduced_costs[item].settled::<N>() == 0.0
    };
    let nearer: Vec<_> =
        (0..basis.len()).map(|item| if is_needlessly_far(item) { Free } else { basis[item] }).collect();
    (nearer != basis).then_some(nearer)
}
