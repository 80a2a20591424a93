//! The one check that decides every status, on the original data. It reads a claim and changes nothing.
//!
//! Each datum is its shortest decimal. A sum that nearly cancels is formed in the arithmetic of the claim, and
//! counts as zero only within the noise of that arithmetic. Anything more is a fault, however large its terms are.

mod certificate;
mod feasibility;
mod implied;
mod optimum;
#[cfg(test)]
mod tests;

pub(crate) use certificate::{farkas_reduced_costs, is_computed, is_ray};
pub(crate) use feasibility::{Slacks, WRITING_ERROR, is_feasible, row_unit, violated_rows};
pub(crate) use optimum::{Figures, follow_duals, objective_scale, reduced_costs};

use crate::linalg::Compressed;
use crate::linalg::number::Number;
use crate::problem::Lp;

/// A difference above this share of its terms' magnitudes has its first digits right in `f64`.
const CLEAR_DIFFERENCE: f64 = 1e-9;
/// The share of the noise that the rounding of one update may take.
const UPDATE_SHARE: f64 = 1e-3;

/// The bound of `item` that a multiplier or reduced cost of this sign belongs to.
#[inline]
pub(crate) fn active_bound(lp: &Lp, item: usize, multiplier: f64) -> f64 {
    if multiplier > 0.0 { lp.lower[item] } else { lp.upper[item] }
}

pub(crate) fn all_finite(values: &[f64]) -> bool {
    // Without an early end the loop vectorises.
    values.iter().fold(true, |all, value| all & value.is_finite())
}

/// A sum in `f64`, and the sum of its terms' magnitudes.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sum {
    pub value: f64,
    pub size: f64,
}

impl Sum {
    #[inline(always)]
    pub fn of(terms: impl Iterator<Item = f64>) -> Self {
        terms.fold(Self::default(), |sum, term| Self { value: sum.value + term, size: sum.size + term.abs() })
    }

    /// The product of a row or column with a vector.
    #[inline(always)]
    fn of_line<N: Number>(lines: &Compressed, line: usize, dense: &[N]) -> Self {
        Self::of(lines.line(line).map(|(k, entry)| entry * dense[k].to_f64()))
    }

    /// What this product of a line with `dense` has more than `target`, with its first digits right.
    #[inline(always)]
    fn excess<N: Number>(self, lines: &Compressed, line: usize, dense: &[N], target: f64) -> f64 {
        let doubt = (CLEAR_DIFFERENCE + f64::EPSILON * lines.count(line) as f64) * self.size;
        if (self.value - target).abs() < doubt {
            precise_sum(lines.line(line), dense).minus(&N::of(target)).to_f64()
        } else {
            self.value - target
        }
    }

    /// The value, or zero if it is within the noise of `N`.
    #[inline]
    pub fn settled<N: Number>(self) -> f64 {
        if self.value.abs() <= N::NOISE * self.size && self.size.is_finite() { 0.0 } else { self.value }
    }
}

/// The product of a line with `changes`, if `f64` has it well within the noise of `N` for a sum of this `size`.
#[inline(always)]
fn small_change<N: Number>(lines: &Compressed, line: usize, changes: &[f64], size: f64) -> Option<f64> {
    let change = Sum::of(lines.line(line).map(|(k, entry)| entry * changes[k]));
    (f64::EPSILON * change.size <= UPDATE_SHARE * N::NOISE * size).then_some(change.value)
}

/// The sum of each datum times the entry of `dense` at its index.
#[inline(always)]
pub(crate) fn precise_sum<N: Number>(data: impl Iterator<Item = (usize, f64)>, dense: &[N]) -> N {
    let terms = data.filter(|&(k, _)| !dense[k].is_zero());
    N::sum_of_products(terms.map(|(k, datum)| (datum, &dense[k])))
}
