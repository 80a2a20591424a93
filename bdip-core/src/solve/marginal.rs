//! Proofs that rest on the last digits of the data.
//!
//! Three shares of 0.333333333 do not add up to 1, but nobody means that to be infeasible. Where a proof
//! is so marginal, an optimum within the tolerance is looked for, and is the answer if there is one.

use super::{Original, Run};
use crate::check::{Sum, active_bound, row_unit};
use crate::linalg::Compressed;
use crate::linalg::number::significant_digits;
use crate::linalg::vectors::norm;
use crate::problem::{Claim, Lp};
use crate::{Certificate, Outcome, Status, simplex};

/// A proof is marginal below this share of the tolerance, relative to its terms. By default that is what
/// data of nine digits can cause.
const MARGINAL_SHARE: f64 = 0.1;
/// The most significant digits of a number that is always taken at its word.
const SHORT_DIGITS: u32 = 6;
/// A long number may be this far off whatever its size, as `0.1 + 0.2 - 0.3` is.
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
        self.wants_vertex = true;
        let relaxed = self.solve(Original { lp: &relaxed, ..original });
        // What rules out the wider problem rules out this one, and by more than rounding.
        let Some(basis) = &relaxed.basis else {
            return if relaxed.status == Status::Infeasible { relaxed } else { outcome };
        };
        let Claim::Optimal(vertex) = self.record(simplex::resume(lp, &basis.statuses, slack, &self.limits))
        else {
            return outcome;
        };
        let second = self.prove_vertex(original, vertex, leniency);
        if second.status == Status::Optimal { second } else { outcome }
    }
}

impl Original<'_> {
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

    /// Whether a proof nearly cancels, leaves less than the tolerance, and has data that may have been rounded.
    /// Each of its `terms` is a weight and a datum, and it combines lines with these `entries`.
    fn is_marginal(
        &self,
        terms: impl Iterator<Item = (Sum, f64)>,
        mut entries: impl Iterator<Item = f64>,
    ) -> bool {
        let (mut total, mut size, mut rounded_weight) = (0.0, 0.0, 0.0);
        for (weight, datum) in terms.filter(|(weight, _)| weight.size != 0.0) {
            total += weight.value * datum;
            size += weight.size * datum.abs();
            rounded_weight += if may_be_rounded(datum) { weight.value.abs() } else { 0.0 };
        }
        total <= self.tolerance * f64::min(MARGINAL_SHARE * size, 1.0) + LEFT_BY_CANCELLATION * rounded_weight
            && (rounded_weight > 0.0 || entries.any(may_be_rounded))
    }
}

/// The entries of the lines that have a weight.
fn entries<'a>(lines: &'a Compressed, weights: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    (0..lines.len()).filter(|&line| weights[line] != 0.0).flat_map(|line| lines.slices(line).1).copied()
}

/// Whole numbers and short decimals are meant as they stand, so a proof on them alone always holds.
fn may_be_rounded(datum: f64) -> bool {
    datum.fract() != 0.0 && significant_digits(datum) > SHORT_DIGITS
}

/// The problem with each row wider by `slack`, in its own units where those are small.
fn widened(lp: &Lp, slack: f64) -> Lp {
    let mut wide = lp.clone();
    for row in 0..lp.m() {
        let room = slack * row_unit(lp, row);
        wide.lower[lp.n() + row] -= room;
        wide.upper[lp.n() + row] += room;
    }
    wide
}
