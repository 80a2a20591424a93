//! The places where only a number may stand, each with its message for a variable there.
//!
//! The compiler quotes the function whose bound failed, so they are written out.

use super::value::Value;
use crate::Expr;

#[diagnostic::on_unimplemented(
    message = "this product is not linear: two of its factors hold variables",
    label = "this factor holds variables, and so does the other",
    note = "a variable can be multiplied only by a number"
)]
pub trait Factor {
    fn number(self) -> f64;
}

#[inline]
pub fn factor(value: impl Factor) -> f64 {
    value.number()
}

#[diagnostic::on_unimplemented(
    message = "this quotient is not linear: its divisor holds variables",
    label = "a linear program can divide only by a number",
    note = "if its sign is known, multiply both sides by the divisor"
)]
pub trait Divisor {
    fn number(self) -> f64;
}

#[inline]
pub fn divisor(value: impl Divisor) -> f64 {
    value.number()
}

#[diagnostic::on_unimplemented(
    message = "expected a number as the bound, but this holds variables",
    label = "a variable's bound is data",
    note = "state this bound as a constraint of its own"
)]
pub trait Bound {
    fn number(self) -> f64;
}

#[inline]
pub fn bound(value: impl Bound) -> f64 {
    value.number()
}

macro_rules! numbers_only {
    ($($trait:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl $trait for f64 {
            #[inline]
            fn number(self) -> f64 {
                self
            }
        }
    )*};
}

numbers_only!(Factor Divisor Bound);

/// A product in which the macro cannot see which factor holds variables, if any does.
#[diagnostic::on_unimplemented(
    message = "this product is not linear: two of its factors hold variables",
    label = "this factor holds variables, and so does the other",
    note = "a variable can be multiplied only by a number"
)]
pub trait Times<V, Product> {
    fn times(self, other: V) -> Product;
}

#[diagnostic::do_not_recommend]
impl<V: Value> Times<V, V> for f64 {
    #[inline]
    fn times(self, other: V) -> V {
        other.transform(|value| self * value)
    }
}

#[diagnostic::do_not_recommend]
impl<V: Factor> Times<V, Expr> for Expr {
    #[inline]
    fn times(self, other: V) -> Expr {
        self * other.number()
    }
}

#[inline]
pub fn times<V, Product>(left: impl Times<V, Product>, right: V) -> Product {
    left.times(right)
}
