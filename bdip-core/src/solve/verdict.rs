//! From a claim to an outcome: tidy it, have it checked, and word it in the problem's own sense.

use super::decimals::{round_sum, round_vertex};
use crate::check::{Product, Products, all_finite, farkas, is_feasible, is_optimal, priced_bound, ray};
use crate::linalg::vectors::dot;
use crate::problem::{Candidate, Claim, Lp};
use crate::{Basis, BasisStatus, Certificate, Item, Outcome, Point, Sense, Statistics, Status};

/// Judges claims about a problem, and words the answer in the problem's own sense.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Check<'a> {
    /// The original problem: neither presolved nor scaled.
    pub lp: &'a Lp,
    pub sense: Sense,
    pub tolerance: f64,
}

impl Check<'_> {
    /// The outcome of a problem with bounds that cross.
    pub fn crossed_bounds(&self) -> Option<Outcome> {
        let item = Item::at(self.lp.crossed_item()?, self.lp.n());
        Some(outcome(Status::Infeasible, None, Some(Certificate::CrossedBounds(item))))
    }

    /// The outcome that `claim` proves, without statistics. A claim that fails the check gives
    /// `NumericalFailure`.
    pub fn decide(&self, claim: &Claim) -> Outcome {
        let failure = |point| outcome(Status::NumericalFailure, point, None);
        match claim {
            Claim::Optimal(candidate) => {
                let tidy = self.tidy(candidate);
                let products = Products::of(self.lp, &tidy);
                let holds = is_optimal(self.lp, &tidy, &products, self.tolerance);
                let point = self.point(&tidy, &products);
                if !holds || point.is_none() {
                    return failure(point);
                }
                let basis = tidy.basis.map(|statuses| Basis { variable_count: self.lp.n(), statuses });
                Outcome { basis, ..outcome(Status::Optimal, point, None) }
            }
            Claim::Infeasible(y) => match farkas(self.lp, y) {
                None => failure(None),
                proof => outcome(Status::Infeasible, None, proof),
            },
            Claim::Ray { ray, feasible: Some(x) } => self.unbounded(ray, x.clone(), None),
            Claim::Ray { feasible: None, .. } => failure(None),
            Claim::Stopped(status, best) => {
                let best = best.as_ref().map(|best| self.tidy(best));
                outcome(*status, best.and_then(|best| self.point(&best, &Products::of(self.lp, &best))), None)
            }
        }
    }

    /// The outcome that an improving `direction` proves together with a feasible `x`, which may be a vertex.
    pub fn unbounded(&self, direction: &[f64], x: Vec<f64>, basis: Option<Vec<BasisStatus>>) -> Outcome {
        let start = self.tidy(&Candidate { x, y: vec![0.0; self.lp.m()], basis });
        let products = Products::of(self.lp, &start);
        match ray(self.lp, direction) {
            Some(proof) if is_feasible(self.lp, &start, &products, self.tolerance) => {
                let point = self.point(&Candidate { basis: None, ..start }, &products);
                outcome(Status::Unbounded, point, Some(Certificate::Ray(proof)))
            }
            _ => outcome(Status::NumericalFailure, None, None),
        }
    }

    /// The candidate as it will be reported, which is the one to check: values within their bounds,
    /// nonbasic ones exactly on them, and no dual that prices a missing side or a basic row.
    fn tidy(&self, candidate: &Candidate) -> Candidate {
        let Lp { lower, upper, .. } = self.lp;
        let mut tidy = candidate.clone();
        let status = |item: usize| candidate.basis.as_ref().map(|basis| basis[item]);
        for (((x, status), lower), upper) in
            tidy.x.iter_mut().zip(candidate.basis.iter().flatten()).zip(lower).zip(upper)
        {
            match status {
                BasisStatus::AtLower => *x = *lower,
                BasisStatus::AtUpper => *x = *upper,
                _ => {}
            }
        }
        round_vertex(self.lp, &mut tidy);
        for ((x, &lower), &upper) in tidy.x.iter_mut().zip(lower).zip(upper) {
            *x = if *x < lower {
                lower
            } else if *x > upper {
                upper
            } else {
                *x
            };
        }
        let costless = self.lp.cost.iter().all(|&cost| cost == 0.0);
        for (k, y) in (self.lp.n()..).zip(&mut tidy.y) {
            if costless || priced_bound(self.lp, k, *y).is_infinite() || status(k) == Some(BasisStatus::Basic)
            {
                *y = 0.0;
            }
        }
        tidy
    }

    /// The candidate in the problem's own sense, unless some number of it is not finite.
    fn point(&self, Candidate { x, y, basis }: &Candidate, products: &Products) -> Option<Point> {
        let (lp, sign) = (self.lp, self.sense.sign());
        let status = |item: usize| basis.as_ref().map(|basis| basis[item]);
        // Adding zero turns -0.0 into 0.0.
        let activity = |i: usize| {
            let (Product { value, size, .. }, k) = (products.rows[i], lp.n() + i);
            let bound = match status(k) {
                Some(BasisStatus::AtLower) => lp.lower[k],
                Some(BasisStatus::AtUpper) => lp.upper[k],
                _ => round_sum(value, size),
            };
            0.0 + if (bound - value).abs() <= self.tolerance * (1.0 + value.abs()) { bound } else { value }
        };
        let reduced_cost = |j: usize| match status(j) {
            Some(BasisStatus::Basic) => 0.0,
            _ => {
                let Product { value, size, .. } = products.columns[j];
                0.0 + sign * round_sum(lp.cost[j] - value, lp.cost[j].abs() + size)
            }
        };
        let size = lp.cost.iter().zip(x).fold(lp.offset.abs(), |size, (cost, x)| size + (cost * x).abs());
        let point = Point {
            objective: 0.0 + sign * round_sum(dot(&lp.cost, x) + lp.offset, size),
            activities: (0..lp.m()).map(activity).collect(),
            reduced_costs: (0..lp.n()).map(reduced_cost).collect(),
            duals: y.iter().map(|y| 0.0 + sign * y).collect(),
            values: x.iter().map(|x| 0.0 + x).collect(),
        };
        let parts = [&point.values, &point.activities, &point.duals, &point.reduced_costs];
        (point.objective.is_finite() && parts.iter().all(|part| all_finite(part))).then_some(point)
    }
}

pub(super) fn outcome(status: Status, point: Option<Point>, certificate: Option<Certificate>) -> Outcome {
    let feasible = matches!(status, Status::Optimal | Status::Unbounded);
    let bound = point.as_ref().filter(|_| status == Status::Optimal).map(|point| point.objective);
    Outcome {
        status,
        point,
        feasible,
        bound,
        basis: None,
        certificate,
        #[cfg(feature = "exact")]
        exact: None,
        suspects: Vec::new(),
        statistics: Statistics::default(),
    }
}
