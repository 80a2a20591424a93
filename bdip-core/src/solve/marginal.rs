//! Proofs that rest on the last digits of the data.
//!
//! Three shares of 0.333333333 do not add up to 1, but nobody means that to be infeasible. Where a proof
//! is so faint, an optimum within the tolerance is looked for, and is the answer if it passes the check.

use super::Check;
use super::Run;
use crate::check::priced_bound;
use crate::linalg::Compressed;
use crate::linalg::vectors::norm;
use crate::problem::Lp;
use crate::{Certificate, Outcome, Status, simplex};

/// A proof is faint below this share of the tolerance, relative to its terms. By default that is what
/// data of nine digits can cause.
const FAINT_SHARE: f64 = 0.1;
/// The most significant digits of a number that is taken to be exact.
const SHORT_DECIMAL: f64 = 6.0;
/// The share of the tolerance that the search for an optimum uses. The rest is room for rounding.
const USED_SHARE: f64 = 0.5;

impl Run<'_> {
    /// An optimum in place of an `outcome` with a faint proof, if there is one.
    pub(super) fn reconsider(&mut self, check: Check<'_>, outcome: Outcome) -> Outcome {
        let (lp, slack) = (check.lp, USED_SHARE * check.tolerance);
        let relaxed = match &outcome.certificate {
            Some(Certificate::Farkas { rows, variables }) => {
                let prices = variables.iter().chain(rows).enumerate().filter(|&(_, &price)| price != 0.0);
                let terms = prices.map(|(item, &price)| (price, priced_bound(lp, item, price)));
                is_faint(terms, entries(&lp.rows, rows), check.tolerance).then(|| widened(lp, slack))
            }
            Some(Certificate::Ray(ray)) => {
                let terms = ray.iter().copied().zip(lp.cost.iter().copied()).filter(|&(step, _)| step != 0.0);
                is_faint(terms, entries(&lp.columns, ray), check.tolerance).then(|| lp.without_costs())
            }
            _ => None,
        };
        let Some(relaxed) = relaxed else { return outcome };
        self.wants_vertex = true;
        let Some(basis) = self.solve(Check { lp: &relaxed, ..check }).basis else { return outcome };
        let claim = self.record(simplex::resume(lp, &basis.statuses, slack, &self.limits));
        Some(check.decide(&claim)).filter(|second| second.status == Status::Optimal).unwrap_or(outcome)
    }
}

/// The entries of the lines that have a weight.
fn entries<'a>(lines: &'a Compressed, weights: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    (0..lines.len()).filter(|&line| weights[line] != 0.0).flat_map(|line| lines.slices(line).1).copied()
}

/// Whether a proof nearly cancels, leaves less than the tolerance, and has data that may have been rounded.
/// Each of its `terms` is a weight and a datum, and it combines lines with these `entries`.
fn is_faint(
    terms: impl Iterator<Item = (f64, f64)> + Clone,
    entries: impl Iterator<Item = f64>,
    tolerance: f64,
) -> bool {
    let products = terms.clone().map(|(weight, datum)| weight * datum);
    let (total, size) = products.fold((0.0, 0.0), |(total, size), term| (total + term, size + term.abs()));
    f64::abs(total) <= tolerance * f64::min(FAINT_SHARE * size, 1.0)
        && terms.map(|(_, datum)| datum).chain(entries).any(may_be_rounded)
}

/// Whole numbers and short decimals are meant as they stand, so a proof on them alone always holds.
fn may_be_rounded(datum: f64) -> bool {
    let digits = datum * 10_f64.powf(SHORT_DECIMAL - datum.abs().log10().ceil());
    datum.fract() != 0.0 && (digits - digits.round()).abs() > 8.0 * f64::EPSILON * digits.abs()
}

/// The problem with each row wider by `slack`, in its own units where those are small.
fn widened(lp: &Lp, slack: f64) -> Lp {
    let mut wide = lp.clone();
    for row in 0..lp.m() {
        let room = slack * norm(lp.rows.slices(row).1).min(1.0);
        wide.lower[lp.n() + row] -= room;
        wide.upper[lp.n() + row] += room;
    }
    wide
}
