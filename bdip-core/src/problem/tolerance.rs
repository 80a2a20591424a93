//! The tolerances that several parts of the core must agree on. One that a single part uses stays with it.

/// The share of the magnitudes of its terms that rounding may cost a long sum: a few hundred units in
/// the last place. Presolve must not assume more than the check allows.
pub(crate) const ROUNDING: f64 = 1e-13;
