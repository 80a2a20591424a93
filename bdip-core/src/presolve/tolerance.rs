//! When presolve takes two numbers to be the same.
//!
//! Every test is relative to the terms that made the numbers, so it does not depend on units.

pub(super) use crate::problem::tolerance::ROUNDING;

/// An entry or a cost has cancelled below this share of its terms. It is wider than [`ROUNDING`]
/// because errors grow along a chain of substitutions, and what they leave would become a pivot.
pub(super) const CANCELLED: f64 = 1e-11;
/// Entries of parallel lines agree to this share: a few roundings of data that was scaled.
pub(super) const PARALLEL: f64 = 1e-13;
/// A price counts as strictly signed beyond this share of its terms, well clear of what a solve leaves.
pub(super) const STRICT: f64 = 1e-6;
/// Rounding never excuses more than this share of a bound, however large the terms beside it are.
const NEGLIGIBLE: f64 = 1e-9;
/// A row that misses its bound by less than this share of its unit passes the default check, with room to spare.
const TOLERATED: f64 = 5e-8;
/// The same for a share of its terms. A larger miss is enough for the check to accept a proof.
const TOLERATED_OF_TERMS: f64 = 3e-13;

/// How far a sum may pass `bound` and still count as on it. `size` is the magnitude of its terms.
///
/// It is negative where the terms are too large to tell, so that doubt never leads to a reduction.
#[inline]
pub(super) fn margin(size: f64, bound: f64) -> f64 {
    (ROUNDING * size).min(NEGLIGIBLE * (1.0 + bound.abs()) - f64::EPSILON * size)
}

/// The violation of `bound` beyond which a row is infeasible. `unit` is the row's largest entry.
///
/// A large bound excuses only what rounding may have done to it: a budget of a billion is not met by
/// spending one more.
pub(super) fn tolerated_violation(size: f64, bound: f64, unit: f64) -> f64 {
    TOLERATED * unit.min(1.0) + TOLERATED_OF_TERMS * (size + bound.abs())
}

/// `sum`, or zero if it is no more than `noise`.
#[inline]
pub(super) fn denoised(sum: f64, noise: f64) -> f64 {
    if sum.abs() <= noise && sum.is_finite() { 0.0 } else { sum }
}
