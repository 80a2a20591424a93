//! Proofs that rest on the last digits of the data.
//!
//! Three shares of 0.333333333 do not add up to 1, but nobody means that to be infeasible. Where a proof
//! is so marginal, an optimum within the tolerance is looked for, and is the answer if there is one.

use super::original::outcome;
use super::{Original, Run};
use crate::check::{Sum, WRITING_ERROR, active_bound, is_computed, is_feasible, row_unit};
use crate::linalg::Compressed;
use crate::linalg::number::significant_digits;
use crate::linalg::vectors::norm;
use crate::problem::{Candidate, Claim, Lp};
use crate::{Certificate, Outcome, Point, Status, simplex};

/// A proof is marginal below this share of the tolerance, relative to its terms. By default that is what
/// data of nine digits can cause.
const MARGINAL_SHARE: f64 = 0.1;
/// The most significant digits of a number that is always taken at its word.
const SHORT_DIGITS: u32 = 6;
/// A small computed number may be this far off, as `0.1 + 0.2 - 0.3` is.
const LEFT_BY_CANCELLATION: f64 = 1e-12;
/// The share of the tolerance that the search for an optimum uses. The rest is room for rounding.
const USED_SHARE: f64 = 0.5;

/// Which conditions of an optimum need hold only to within the tolerance, because rounded data keeps them from
/// holding exactly.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Leniency {
    pub values: bool,
    pub duals: bool,
}

impl Leniency {
    pub const NONE: Self = Self { values: false, duals: false };

    /// What is allowed once a Farkas vector or a ray has kept a vertex from being corrected.
    pub fn after(self, original: Original<'_>, obstacle: &Claim) -> Self {
        match obstacle {
            Claim::Infeasible(y) => Self { values: self.values || original.is_marginal_farkas(y), ..self },
            Claim::Ray { ray, .. } => Self { duals: self.duals || original.is_marginal_ray(ray), ..self },
            _ => self,
        }
    }
}

impl Run<'_> {
    /// An optimum in place of an `outcome` with a marginal proof, if there is one.
    pub(super) fn reconsider(&mut self, original: Original<'_>, outcome: Outcome) -> Outcome {
        let (lp, slack) = (original.lp, USED_SHARE * original.tolerance);
        let (relaxed, leniency) = match &outcome.certificate {
            _ if self.options.exact => return outcome,
            Some(Certificate::Farkas { rows, .. }) if original.is_marginal_farkas(rows) => {
                (widened(lp, slack), Leniency { values: true, duals: false })
            }
            Some(Certificate::Ray(ray)) if original.is_marginal_ray(ray) => {
                (lp.without_costs(), Leniency { values: true, duals: true })
            }
            _ => return outcome,
        };
        let wants_vertex = std::mem::replace(&mut self.wants_vertex, true);
        let relaxed = self.solve(Original { lp: &relaxed, ..original });
        self.wants_vertex = wants_vertex;
        let resumed =
            relaxed.basis.as_ref().map(|basis| simplex::resume(lp, &basis.statuses, slack, &self.limits));
        if let Some(Claim::Optimal(vertex)) = resumed.map(|finish| self.record(finish)) {
            let second = self.prove_vertex(original, vertex, leniency);
            if second.status == Status::Optimal {
                return second;
            }
        }
        match relaxed.status {
            // What rules out the wider problem rules out this one, and by more than rounding.
            Status::Infeasible => relaxed,
            Status::Optimal if !leniency.duals => {
                relaxed.point.and_then(|point| original.within_tolerance(point)).unwrap_or(outcome)
            }
            _ => outcome,
        }
    }
}

impl Original<'_> {
    /// The optimum of a wider problem as this one's, if it is feasible to within the tolerance. Nothing is better.
    fn within_tolerance(&self, Point { values, duals, .. }: Point) -> Option<Outcome> {
        let y = duals.iter().map(|dual| self.sense.sign() * dual).collect();
        let point = self.unverified(&Candidate { x: values, y, basis: None })?;
        is_feasible(self.lp, &point.values, self.tolerance)
            .then(|| outcome(Status::Optimal, Some(point), None))
    }

    fn is_marginal_farkas(&self, y: &[f64]) -> bool {
        let (lp, largest) = (self.lp, norm(y));
        let columns = (0..lp.n()).map(|j| Sum::of(lp.columns.line(j).map(|(i, entry)| -entry * y[i])));
        let multipliers = columns.chain(y.iter().map(|&value| Sum { value, size: value.abs() }));
        let terms = multipliers.enumerate().map(|(item, Sum { value, size })| {
            (Sum { value: value / largest, size: size / largest }, active_bound(lp, item, value))
        });
        self.is_marginal(terms.filter(|(_, bound)| bound.is_finite()), entries(&lp.rows, y))
    }

    fn is_marginal_ray(&self, ray: &[f64]) -> bool {
        let largest = norm(ray);
        let weights = ray.iter().map(|rate| Sum::of([-rate / largest].into_iter()));
        self.is_marginal(weights.zip(self.lp.cost.iter().copied()), entries(&self.lp.columns, ray))
    }

    /// Whether a proof leaves no more than the rounding of its data explains. Each of its `terms` is a weight and
    /// a datum, and it combines lines with these `entries`.
    fn is_marginal(
        &self,
        terms: impl Iterator<Item = (Sum, f64)> + Clone,
        entries: impl Iterator<Item = f64> + Clone,
    ) -> bool {
        let terms = terms.filter(|(weight, _)| weight.size != 0.0);
        let (total, size) = terms.clone().fold((0.0, 0.0), |(total, size), (weight, datum)| {
            (total + weight.value * datum, size + weight.size * datum.abs())
        });
        let mut data = terms.clone().map(|(_, datum)| datum).chain(entries);
        let cancelled = terms.filter(|&(_, datum)| datum.abs() < 1.0 && is_computed(datum));
        total <= self.tolerance * f64::min(MARGINAL_SHARE * size, 1.0) && data.clone().any(may_be_rounded)
            || total <= WRITING_ERROR * size && data.any(is_computed)
            || total <= LEFT_BY_CANCELLATION * cancelled.map(|(weight, _)| weight.value.abs()).sum::<f64>()
                && total > 0.0
    }
}

/// The entries of the lines that have a weight.
fn entries<'a>(lines: &'a Compressed, weights: &'a [f64]) -> impl Iterator<Item = f64> + Clone + 'a {
    (0..lines.len()).filter(|&line| weights[line] != 0.0).flat_map(|line| lines.slices(line).1).copied()
}

/// Whole numbers and short decimals are meant as they stand, so a proof on them alone always holds.
fn may_be_rounded(datum: f64) -> bool {
    datum.fract().abs() > 0.0 && significant_digits(datum) > SHORT_DIGITS
}

/// The problem with each row wider by `slack`, in its own units where those are small, and by the last places of
/// the bounds in it that may have been rounded.
fn widened(lp: &Lp, slack: f64) -> Lp {
    let rounded_size = |item: usize| {
        let bounds = [lp.lower[item], lp.upper[item]].into_iter().filter(|&bound| may_be_rounded(bound));
        bounds.fold(0.0, |most, bound| bound.abs().max(most))
    };
    let (mut wide, sizes) = (lp.clone(), Vec::from_iter((0..lp.lower.len()).map(rounded_size)));
    for (row, item) in (0..lp.m()).zip(lp.n()..) {
        let size = sizes[item] + Sum::of(lp.rows.line(row).map(|(j, entry)| entry * sizes[j])).size;
        let room = slack * row_unit(lp, row) + USED_SHARE * WRITING_ERROR * size;
        wide.lower[item] -= room;
        wide.upper[item] += room;
    }
    wide
}
