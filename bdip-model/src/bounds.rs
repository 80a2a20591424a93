//! Rust's ranges as the bounds of a variable or a constraint.

use std::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

use crate::Number;

/// A lower and an upper bound: `0.0..`, `..=9.0`, `0..=4`, `..` for none, or a pair `(lower, upper)`.
///
/// Both ends are always included, so `0.0..4.0` means `0.0..=4.0`: a linear program has no strict
/// inequality. A type of your own may implement it.
#[diagnostic::on_unimplemented(
    message = "expected bounds, found `{Self}`",
    label = "write a range of numbers such as `0.0..`, `0.0..=4.0` or `..`",
    note = "one value is `2.0..=2.0`; to hold a variable at it, write `model.fix(x, 2.0)`"
)]
pub trait IntoBounds {
    /// The lower and the upper bound. A missing one is infinite.
    fn into_bounds(self) -> (f64, f64);
}

#[diagnostic::do_not_recommend]
impl IntoBounds for RangeFull {
    fn into_bounds(self) -> (f64, f64) {
        (f64::NEG_INFINITY, f64::INFINITY)
    }
}

#[diagnostic::do_not_recommend]
impl<N: Number> IntoBounds for RangeFrom<N> {
    fn into_bounds(self) -> (f64, f64) {
        (self.start.to_f64(), f64::INFINITY)
    }
}

#[diagnostic::do_not_recommend]
impl<N: Number> IntoBounds for RangeTo<N> {
    fn into_bounds(self) -> (f64, f64) {
        (f64::NEG_INFINITY, self.end.to_f64())
    }
}

#[diagnostic::do_not_recommend]
impl<N: Number> IntoBounds for RangeToInclusive<N> {
    fn into_bounds(self) -> (f64, f64) {
        (f64::NEG_INFINITY, self.end.to_f64())
    }
}

#[diagnostic::do_not_recommend]
impl<N: Number> IntoBounds for Range<N> {
    fn into_bounds(self) -> (f64, f64) {
        (self.start.to_f64(), self.end.to_f64())
    }
}

#[diagnostic::do_not_recommend]
impl<N: Number> IntoBounds for RangeInclusive<N> {
    fn into_bounds(self) -> (f64, f64) {
        (self.start().to_f64(), self.end().to_f64())
    }
}

#[diagnostic::do_not_recommend]
impl<L: Number, U: Number> IntoBounds for (L, U) {
    fn into_bounds(self) -> (f64, f64) {
        (self.0.to_f64(), self.1.to_f64())
    }
}
