//! The problem as the caller posed it, and outcomes in its own sense.

use super::decimals::round_vertex;
use super::point::Precise;
use crate::check::{Figures, active_bound, is_feasible};
use crate::linalg::double::Double;
use crate::problem::{Candidate, Claim, Lp};
use crate::{BasisStatus, Certificate, Item, Outcome, Point, Problem, Sense, Statistics, Status, screening};

/// The problem, neither presolved nor scaled, and the error that its optimum may have.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Original<'a> {
    pub lp: &'a Lp,
    pub sense: Sense,
    pub tolerance: f64,
}

impl<'a> Original<'a> {
    /// `lp` is the form of `problem`.
    pub fn new(problem: &Problem, lp: &'a Lp, tolerance: f64) -> Self {
        Self { lp, sense: problem.sense(), tolerance }
    }

    /// The outcome of a problem with bounds that cross.
    pub fn crossed_bounds(&self) -> Option<Outcome> {
        let item = Item::at(self.lp.crossed_item()?, self.lp.n());
        Some(outcome(Status::Infeasible, None, Some(Certificate::CrossedBounds(item))))
    }

    /// The point of a claim that passes the screening as an optimum, which is short of a proof.
    pub fn screened_optimum(&self, claim: Claim) -> Option<Point> {
        let Claim::Optimal(candidate) = claim else { return None };
        let candidate = self.tidy(candidate);
        screening::is_optimal(self.lp, &candidate, self.tolerance).then(|| self.unverified(&candidate))?
    }

    /// The outcome of a solve that ended with `status` and proved nothing.
    pub fn unfinished(&self, status: Status, best: Option<Candidate>) -> Outcome {
        let point = best.and_then(|best| self.unverified(&self.tidy(best)));
        let feasible =
            point.as_ref().is_some_and(|point| is_feasible(self.lp, &point.values, self.tolerance));
        Outcome { feasible, ..outcome(status, point, None) }
    }

    /// The figures of a candidate as it stands, unless some are not finite.
    pub(super) fn unverified(&self, Candidate { x, y, basis }: &Candidate) -> Option<Point> {
        let binary = |numbers: &[f64]| numbers.iter().copied().map(Double::of_binary).collect();
        let precise = Precise { figures: Figures::of(self.lp, binary(x), binary(y)), basis: basis.clone() };
        Some(self.write(&precise, x.clone(), y.clone())?.point)
    }

    /// The candidate with values within their bounds, nonbasic ones exactly on them, round numbers for a vertex,
    /// and no dual on a missing side or a basic row.
    pub(super) fn tidy(&self, mut candidate: Candidate) -> Candidate {
        let Lp { lower, upper, .. } = self.lp;
        let Candidate { x, y, basis } = &mut candidate;
        for (j, (x, status)) in x.iter_mut().zip(basis.iter().flatten()).enumerate() {
            match status {
                BasisStatus::AtLower => *x = lower[j],
                BasisStatus::AtUpper => *x = upper[j],
                BasisStatus::Free => *x = 0.0,
                BasisStatus::Basic => {}
            }
        }
        if let Some(basis) = basis {
            round_vertex(self.lp, basis, x, y);
        }
        self.confine(x, y, basis.as_deref());
        candidate
    }

    /// Moves values into their bounds, and drops the duals that cannot be.
    pub(super) fn confine(&self, x: &mut [f64], y: &mut [f64], basis: Option<&[BasisStatus]>) {
        for ((x, &lower), &upper) in x.iter_mut().zip(&self.lp.lower).zip(&self.lp.upper) {
            // Unlike `clamp`, this keeps a NaN and cannot panic.
            *x = if *x < lower {
                lower
            } else if *x > upper {
                upper
            } else {
                *x
            };
        }
        let is_costless = self.lp.cost.iter().all(|&cost| cost == 0.0);
        for (item, y) in (self.lp.n()..).zip(y) {
            let is_basic = basis.is_some_and(|basis| basis[item] == BasisStatus::Basic);
            if is_costless || is_basic || active_bound(self.lp, item, *y).is_infinite() {
                *y = 0.0;
            }
        }
    }
}

pub(super) fn outcome(status: Status, point: Option<Point>, certificate: Option<Certificate>) -> Outcome {
    Outcome {
        status,
        feasible: matches!(status, Status::Optimal | Status::Unbounded),
        bound: point.as_ref().filter(|_| status == Status::Optimal).map(|point| point.objective),
        point,
        basis: None,
        certificate,
        #[cfg(feature = "exact")]
        exact: None,
        suspects: Vec::new(),
        statistics: Statistics::default(),
    }
}
