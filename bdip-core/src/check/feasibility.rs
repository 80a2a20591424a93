//! Feasibility, row by row.

use super::{Product, Products};
use crate::BasisStatus;
use crate::problem::{Candidate, Lp};

/// The share of a sum's magnitudes that rounding may cost: a few hundred units in the last place.
pub(super) const ROUNDING: f64 = 1e-13;
/// Rounding excuses a row of an interior point only up to this much, in the row's units. Such a point can
/// drift far along a ray, where any violation would look like rounding, or be lost in it.
const ROUNDING_CAP: f64 = 1e-5;
/// The share of the tolerance that a row may take from its bound. It is small because a budget of a
/// billion is not met by spending one more.
const BOUND_SHARE: f64 = 1e-5;

/// Whether the candidate satisfies every bound and row, and a vertex has its nonbasic rows on their bounds.
pub(crate) fn is_feasible(lp: &Lp, candidate: &Candidate, products: &Products, tolerance: f64) -> bool {
    let Candidate { x, basis, .. } = candidate;
    let holds = |(item, row): (usize, &Product)| {
        // A row written in small units is held to its own scale.
        let unit = if row.largest_entry > 0.0 { row.largest_entry.min(1.0) } else { 1.0 };
        let (rounding, doubt) = match basis {
            Some(_) => (ROUNDING * row.size, 0.0),
            None => (
                (ROUNDING * row.size).min(ROUNDING_CAP * row.largest_entry.max(1.0)),
                f64::EPSILON * row.size,
            ),
        };
        let (lower, upper) = match basis.as_ref().map(|basis| basis[item]) {
            Some(BasisStatus::AtLower) => (lp.lower[item], lp.lower[item]),
            Some(BasisStatus::AtUpper) => (lp.upper[item], lp.upper[item]),
            _ => (lp.lower[item], lp.upper[item]),
        };
        let allowed = |bound: f64| tolerance * (unit + BOUND_SHARE * bound.abs()) + rounding - doubt;
        row.size.is_finite()
            && lower < f64::INFINITY
            && upper > f64::NEG_INFINITY
            && lower - row.value <= allowed(lower)
            && row.value - upper <= allowed(upper)
    };
    x.iter().zip(&lp.lower).zip(&lp.upper).all(|((x, lower), upper)| lower <= x && x <= upper)
        && (lp.n()..).zip(&products.rows).all(holds)
}
