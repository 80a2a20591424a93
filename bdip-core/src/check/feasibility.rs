//! Feasibility, row by row.

use super::{CLEAR_DIFFERENCE, Sum, precise_sum, small_change};
use crate::Side;
use crate::linalg::double::Double;
use crate::linalg::number::{Number, WHOLE_LIMIT};
use crate::linalg::vectors::norm;
use crate::problem::Lp;

/// The share of itself by which a number that is not whole may be off, because it is written in `f64`.
pub(crate) const WRITING_ERROR: f64 = 4.0 * f64::EPSILON;

/// How far a variable or a row is inside its bounds. A negative distance is a violation.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Slacks {
    pub above_lower: f64,
    pub below_upper: f64,
    /// The sum of the magnitudes of its terms.
    pub size: f64,
}

impl Slacks {
    /// The slacks of each variable, and then of each row.
    pub fn of_all<N: Number>(lp: &Lp, x: &[N]) -> Vec<Self> {
        let mut slacks = Vec::with_capacity(lp.lower.len());
        slacks.extend(x.iter().enumerate().map(|(j, x)| Self::of_variable(lp, j, x)));
        slacks.extend((0..lp.m()).map(|i| Self::of_row(lp, i, x)));
        slacks
    }

    /// Brings the slacks of all items up to date, now that `x` has moved by `changes`.
    pub fn follow<N: Number>(slacks: &mut [Self], lp: &Lp, x: &[N], changes: &[f64]) {
        let (variables, rows) = slacks.split_at_mut(lp.n());
        for (j, slacks) in variables.iter_mut().enumerate().filter(|&(j, _)| changes[j] != 0.0) {
            *slacks = Self::of_variable(lp, j, &x[j]);
        }
        for (i, slacks) in rows.iter_mut().enumerate() {
            match small_change::<N>(&lp.rows, i, changes, slacks.size) {
                Some(change) => {
                    (slacks.above_lower, slacks.below_upper) =
                        (slacks.above_lower + change, slacks.below_upper - change)
                }
                None => *slacks = Self::of_row(lp, i, x),
            }
        }
    }

    #[inline(always)]
    fn of_variable<N: Number>(lp: &Lp, variable: usize, x: &N) -> Self {
        let (lower, upper, value) = (lp.lower[variable], lp.upper[variable], x.to_f64());
        let (mut above_lower, mut below_upper, near) =
            (value - lower, upper - value, CLEAR_DIFFERENCE * value.abs());
        if above_lower.abs() < near {
            above_lower = x.minus(&N::of(lower)).to_f64();
        }
        if below_upper.abs() < near {
            below_upper = N::of(upper).minus(x).to_f64();
        }
        Self { above_lower, below_upper, size: value.abs() }
    }

    #[inline(always)]
    fn of_row<N: Number>(lp: &Lp, row: usize, x: &[N]) -> Self {
        let (lower, upper, sum) =
            (lp.lower[lp.n() + row], lp.upper[lp.n() + row], Sum::of_line(&lp.rows, row, x));
        let above_lower = sum.excess(&lp.rows, row, x, lower);
        let below_upper = -if lower == upper { above_lower } else { sum.excess(&lp.rows, row, x, upper) };
        Self { above_lower, below_upper, size: sum.size }
    }

    /// The two distances, with those that are within the noise of `N` as zero.
    #[inline]
    pub fn settled<N: Number>(self) -> [f64; 2] {
        [self.above_lower, self.below_upper].map(|value| Sum { value, size: self.size }.settled::<N>())
    }

    /// Whether `item` is within its bounds, with terms so small that the noise of `N` hides less than the tolerance.
    #[inline]
    pub(super) fn hold<N: Number>(self, lp: &Lp, item: usize, tolerance: f64) -> bool {
        let noise = N::NOISE * self.size;
        let holds = |slack: f64, bound: f64| {
            slack > noise || slack >= -noise && noise <= tolerance * (1.0 + bound.abs())
        };
        holds(self.above_lower, lp.lower[item]) && holds(self.below_upper, lp.upper[item])
    }
}

/// What a row's tolerance is measured in: one written in small units is held to its own scale.
pub(crate) fn row_unit(lp: &Lp, row: usize) -> f64 {
    if lp.rows.count(row) > 0 { norm(lp.rows.slices(row).1).min(1.0) } else { 1.0 }
}

/// Whether values in `f64` are within their bounds, and violate no row.
pub(crate) fn is_feasible(lp: &Lp, values: &[f64], tolerance: f64) -> bool {
    let mut bounded = values.iter().zip(lp.lower.iter().zip(&lp.upper));
    bounded.all(|(x, (lower, upper))| x.is_finite() && lower <= x && x <= upper)
        && violated_rows(lp, values, tolerance).next().is_none()
}

/// The rows that values in `f64` miss by more than the tolerance, each with the side and the amount.
///
/// A row may also miss by what the last places of its values and its bound explain. Whole numbers explain nothing.
pub(crate) fn violated_rows(
    lp: &Lp,
    values: &[f64],
    tolerance: f64,
) -> impl Iterator<Item = (usize, Side, f64)> {
    let x: Vec<Double> = values.iter().copied().map(Double::of_binary).collect();
    (0..lp.m()).filter_map(move |i| {
        let (lower, upper, sum) = (lp.lower[lp.n() + i], lp.upper[lp.n() + i], Sum::of_line(&lp.rows, i, &x));
        let doubt = f64::EPSILON * (lp.rows.count(i) + 1) as f64 * sum.size;
        let tolerated = tolerance * row_unit(lp, i);
        if lower - sum.value + doubt <= tolerated && sum.value - upper + doubt <= tolerated {
            return None;
        }
        let is_rounded = |&(j, _): &(usize, f64)| values[j].fract() != 0.0 || values[j].abs() >= WHOLE_LIMIT;
        let rounded = Sum::of(lp.rows.line(i).filter(is_rounded).map(|(j, entry)| entry * values[j]));
        let activity = precise_sum(lp.rows.line(i), &x);
        let excess =
            |bound: f64| if bound.is_finite() { activity.minus(&Double::of(bound)).to_f64() } else { -bound };
        let (below, above) = (-excess(lower), excess(upper));
        let (side, amount) = if below > above || above == f64::NEG_INFINITY {
            (Side::Lower, below)
        } else {
            (Side::Upper, above)
        };
        if !sum.size.is_finite() {
            return Some((i, side, f64::INFINITY));
        }
        let bound = if side == Side::Lower { lower } else { upper };
        let rounded_size = rounded.size + if bound.fract().abs() > 0.0 { bound.abs() } else { 0.0 };
        (amount > tolerated + WRITING_ERROR * rounded_size).then_some((i, side, amount))
    })
}
