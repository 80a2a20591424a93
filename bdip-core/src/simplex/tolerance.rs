//! The tolerances of the simplex method. All are absolute, and meant for a scaled problem.

/// The error that a value or a reduced cost may have at a final vertex: a hundredth of the default
/// tolerance of the check, which leaves room for unscaling.
pub(crate) const FEASIBILITY_TOLERANCE: f64 = 1e-9;
/// A violation that no pivot can remove, and that proves nothing, is left for the check up to this size.
pub(super) const UNREMOVABLE_VIOLATION: f64 = 1e-5;
/// The share of a basic value, or of a reduced cost's terms, that a solve with the basis may lose.
pub(super) const SOLVE_ROUNDING: f64 = 1e-14;

/// The smallest pivot that a ratio test heeds at first. A smaller one would spoil the basis.
pub(super) const SAFE_PIVOT: f64 = 1e-7;
/// The same, once rounds that skip smaller pivots have failed to reach an optimum.
pub(super) const SMALL_PIVOT: f64 = 1e-9;
/// The same, when nothing else limits a step that cannot be proved endless.
pub(super) const LAST_RESORT_PIVOT: f64 = 1e-12;
/// The relative difference between a pivot in its row and in its column that makes it unusable.
const PIVOT_MISMATCH: f64 = 1e-4;

/// Whether the two computations of a pivot agree well enough to use it.
pub(super) fn pivots_agree(in_row: f64, in_column: f64) -> bool {
    (in_row - in_column).abs() < PIVOT_MISMATCH * in_column.abs()
}
