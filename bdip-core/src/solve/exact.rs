//! The last step of a solve with [`Options::exact`](crate::Options::exact).

use super::certificate::{infeasible, unbounded};
use super::original::outcome;
use super::point::Precise;
use super::{Original, Run};
use crate::check::{Figures, reduced_costs};
use crate::linalg::number::Number;
use crate::linalg::wide::Wide;
use crate::problem::Proof;
use crate::refinement::Effort;
use crate::{BasisStatus, Outcome, Status, exact};

impl Run<'_> {
    /// Replaces the outcome of a solve in floating point, which only guides the search, by one that is proved.
    pub(super) fn prove_exactly(&mut self, original: Original<'_>, rounded: Outcome) -> Outcome {
        let (Status::Optimal | Status::Infeasible | Status::Unbounded | Status::NumericalFailure) =
            rounded.status
        else {
            return rounded;
        };
        let (lp, limits) = (original.lp, self.limits);
        let mut basis = self.last_basis.take().unwrap_or_else(|| vec![BasisStatus::Free; lp.lower.len()]);
        let mut effort = Effort::new(limits, usize::MAX);
        let proof = exact::prove(lp, rounded.certificate.as_ref(), &mut basis, &mut effort);
        self.count_pivots(effort.pivots);

        // Only numbers that overflow `f64` can keep a proof from becoming an outcome.
        let proved = proof.and_then(|proof| {
            let outcome = match proof {
                Proof::Optimal { x, y } => {
                    let exact = exact::point(lp, original.sense, &x, &y, &limits)?;
                    let figures = Figures::of(lp, exact::rounded(&x), exact::rounded(&y));
                    let precise = Precise { figures, basis: Some(basis) };
                    original.write_nearest(&precise).map(|mut written| {
                        written.point.objective = 0.0 + exact.objective.to_f64();
                        Outcome { exact: Some(exact), ..original.optimum(precise, written.point) }
                    })
                }
                Proof::Infeasible(y) => {
                    let sums = reduced_costs(&lp.without_costs(), &exact::rounded(&y));
                    Some(infeasible(&y, sums[..lp.n()].iter().map(|sum| sum.settled::<Wide>()).collect()))
                }
                Proof::Unbounded { x, ray } => {
                    let figures = Figures::of(lp, exact::rounded(&x), vec![Wide::zero(); lp.m()]);
                    original
                        .write_nearest(&Precise { figures, basis: None })
                        .map(|start| unbounded(start.point, &ray))
                }
            };
            outcome.ok_or(Status::NumericalFailure)
        });
        proved.unwrap_or_else(|status| outcome(status, rounded.point, None))
    }
}
