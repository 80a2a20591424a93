//! The tolerances that several parts of the core must agree on. One that a single part uses stays with it.

/// The share of the magnitudes of its terms that rounding may cost a long sum: a few hundred units in
/// the last place. Presolve must not assume more than the check allows.
pub(crate) const ROUNDING: f64 = 1e-13;

/// A value this near to a whole number is taken for it. Nothing rests on that: a plan counts only once its
/// integers are exactly whole, and it has passed the check with them.
pub(crate) const INTEGRALITY: f64 = 1e-6;
/// A larger bound is not derived from a row. It would say little, and swamp the sums that it enters.
pub(crate) const LARGEST_DERIVED_BOUND: f64 = 1e9;
