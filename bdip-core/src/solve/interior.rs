//! Optima that are not vertices.
//!
//! An interior point misses its equalities and the conditions on its free variables a little, and only a basis
//! tells what that can do to the objective. So unless it proves itself, a vertex vouches for it.

use super::Original;
use super::original::outcome;
use super::point::Precise;
use crate::check::{self, Figures, objective_scale};
use crate::linalg::double::Double;
use crate::linalg::number::Number;
use crate::problem::{Candidate, Claim};
use crate::{Outcome, Point, Status};

impl Original<'_> {
    /// The outcome of a point that must pass the check as it stands.
    pub(super) fn prove_interior(&self, interior: Candidate) -> Outcome {
        let Candidate { x, y, .. } = self.tidy(interior);
        let doubles = |numbers: &[f64]| numbers.iter().copied().map(Double::of).collect();
        let precise = Precise { figures: Figures::of(self.lp, doubles(&x), doubles(&y)), basis: None };
        match self.write(&precise, x, y) {
            Some(written)
                if written.misses.is_empty() && precise.figures.prove_optimum(self.lp, self.tolerance) =>
            {
                self.optimum(precise, written.point)
            }
            written => outcome(Status::NumericalFailure, written.map(|written| written.point), None),
        }
    }

    /// The point of an `interior` claim, if it is feasible and as good as a proved `optimum`, to within the tolerance.
    pub(super) fn beside(&self, optimum: &Point, interior: Claim) -> Option<Point> {
        let allowed = self.tolerance * objective_scale(self.lp, self.sense.sign() * optimum.objective);
        self.screened_optimum(interior).filter(|point| {
            (point.objective - optimum.objective).abs() <= allowed
                && check::is_feasible(self.lp, &point.values, self.tolerance)
        })
    }
}
