//! When presolve takes two numbers to be equal.
//!
//! Every test is relative to the terms that made the numbers, so it does not depend on units.

use crate::problem::tolerance::ROUNDING;

/// An entry or a cost has cancelled once it is below this share of its terms. The share is above
/// [`ROUNDING`] because errors grow along a chain of substitutions, and a remainder could become a pivot.
pub(super) const CANCELLATION: f64 = 1e-11;
/// Rounding never excuses more than this share of a bound, however large the terms beside it are.
const LARGEST_MARGIN: f64 = 1e-9;
/// The share of the user's tolerance by which a row may be violated. The rest is left for the solve's errors.
const TOLERANCE_SHARE: f64 = 0.5;
/// A row may also be violated by this share of its terms. Beyond it, the check accepts the Farkas vector.
const UNPROVABLE_SHARE: f64 = 3.0 * ROUNDING;

/// What a few operations may cost a number. Whole data up to some 1e14 is thus rounded exactly.
pub(super) const FEW_ROUNDINGS: f64 = 8.0 * f64::EPSILON;

/// How far a sum may pass `bound` and still count as on it. `size` is the magnitude of its terms.
///
/// It is negative where the terms are too large to tell, so that no reduction is made there.
#[inline]
pub(super) fn margin(size: f64, bound: f64) -> f64 {
    (ROUNDING * size).min(LARGEST_MARGIN * (1.0 + bound.abs()) - f64::EPSILON * size)
}

/// The violation of `bound` beyond which a row is infeasible. `unit` is the row's largest entry.
///
/// The user's `tolerance` does not grow with the bound: a budget of a billion is not met by spending one more.
pub(super) fn tolerated_violation(tolerance: f64, size: f64, bound: f64, unit: f64) -> f64 {
    TOLERANCE_SHARE * tolerance * unit.min(1.0) + UNPROVABLE_SHARE * (size + bound.abs())
}

/// `sum`, or zero if it is no larger than `noise`.
#[inline]
pub(super) fn snap_to_zero(sum: f64, noise: f64) -> f64 {
    if sum.abs() <= noise && sum.is_finite() { 0.0 } else { sum }
}

/// How far a row with this `entry` and terms of this `size` may put an integer past a whole number, and still
/// allow that number.
pub(super) fn rounding_slack(tolerance: f64, size: f64, entry: f64) -> f64 {
    (TOLERANCE_SHARE * tolerance * entry.abs().min(1.0) + FEW_ROUNDINGS * size) / entry.abs()
}

/// The short decimal that `sum` is but for the rounding of terms of this `size`, if there is one.
///
/// In `f64`, `(1e10 - 5.37) - 1e10` is off by `1e-6`. A search could not tell that from data, as its bounds and its
/// proofs of infeasibility are not checked on the original problem.
pub(super) fn short_decimal(sum: f64, size: f64) -> Option<f64> {
    /// Decimals lie this many errors apart at least, so that few sums are near one by chance.
    const SPACING: f64 = 20.0;
    let error = FEW_ROUNDINGS * size;
    let powers = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6]
        .into_iter()
        .take_while(|&power| power == 1.0 || SPACING * error * power <= 1.0);
    powers
        .map(|power| 0.0 + (sum * power).round() / power)
        .find(|decimal| (decimal - sum).abs() <= error.min(0.5 / SPACING))
}
