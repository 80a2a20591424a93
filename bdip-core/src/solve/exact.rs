//! The last step of a solve with [`Options::exact`](crate::Options::exact).

use super::verdict::outcome;
use super::{Check, Run};
use crate::check::all_finite;
use crate::exact::{self, ExactPoint, Fraction};
use crate::linalg::number::{Field, Number};
use crate::problem::Proof;
use crate::refinement::Effort;
use crate::{Basis, BasisStatus, Certificate, Outcome, Point, Stage, Status};

impl Run<'_> {
    /// Replaces the outcome of a solve in floating point, which only guides the search, by one that is proved.
    pub(super) fn prove_exactly(&mut self, check: Check<'_>, rounded: Outcome) -> Outcome {
        if !matches!(
            rounded.status,
            Status::Optimal | Status::Infeasible | Status::Unbounded | Status::NumericalFailure
        ) {
            return rounded;
        }
        let mut basis =
            self.last_basis.take().unwrap_or_else(|| vec![BasisStatus::Free; check.lp.lower.len()]);
        let mut effort = Effort::new(self.limits, usize::MAX);
        let proof = exact::prove(check.lp, rounded.certificate.as_ref(), &mut basis, &mut effort);
        if effort.pivots > 0 {
            self.enter(Stage::Simplex);
            self.statistics.pivots += effort.pivots;
            self.statistics.simplex_pivots += effort.pivots;
        }
        let (lp, limits) = (check.lp, &self.limits);
        let worded = proof.and_then(|proof| match proof {
            Proof::Optimal { x, y } => {
                let point = exact::point(lp, check.sense, &x, &y, limits)?;
                let is_vertex = (0..basis.len()).all(|item| {
                    basis[item] != BasisStatus::Free
                        || lp.lower[item].is_infinite() && lp.upper[item].is_infinite()
                });
                let basis = is_vertex.then(|| Basis { variable_count: lp.n(), statuses: basis });
                let optimum = outcome(Status::Optimal, Some(nearest(&point)?), None);
                Ok(Outcome { basis, exact: Some(point), ..optimum })
            }
            Proof::Infeasible(y) => {
                let (rows, x) = (normalised(&y), vec![Number::zero(); lp.n()]);
                let point =
                    nearest(&exact::point(&lp.without_costs(), crate::Sense::Minimize, &x, &rows, limits)?)?;
                let farkas = Certificate::Farkas { rows: point.duals, variables: point.reduced_costs };
                Ok(outcome(Status::Infeasible, None, Some(farkas)))
            }
            Proof::Unbounded { x, ray } => {
                let start =
                    nearest(&exact::point(lp, check.sense, &x, &vec![Number::zero(); lp.m()], limits)?)?;
                let ray = Certificate::Ray(normalised(&ray).iter().map(Number::to_f64).collect());
                Ok(outcome(Status::Unbounded, Some(start), Some(ray)))
            }
        });
        worded.unwrap_or_else(|status| outcome(status, rounded.point, None))
    }
}

/// The vector, which is not zero, with a largest entry of size 1.
fn normalised<N: Field>(vector: &[N]) -> Vec<N> {
    let nonzeros = vector.iter().filter(|entry| !entry.is_zero());
    let Some(largest) = nonzeros.max_by(|a, b| a.log2().total_cmp(&b.log2())) else { return vector.to_vec() };
    let factor = if largest.sign().is_lt() { largest.negated() } else { largest.clone() }.inverse();
    vector.iter().map(|entry| entry.times(&factor)).collect()
}

/// The point in `f64`, unless some number of it overflows.
fn nearest(exact: &ExactPoint) -> Result<Point, Status> {
    let round = |fractions: &[Fraction]| {
        let rounded: Vec<f64> = fractions.iter().map(|fraction| 0.0 + fraction.to_f64()).collect();
        if all_finite(&rounded) { Ok(rounded) } else { Err(Status::NumericalFailure) }
    };
    Ok(Point {
        objective: round(std::slice::from_ref(&exact.objective))?[0],
        values: round(&exact.values)?,
        activities: round(&exact.activities)?,
        duals: round(&exact.duals)?,
        reduced_costs: round(&exact.reduced_costs)?,
    })
}
