//! How the expansion learns whether the user has a function called `sum`, `abs`, `max` or `min`.
//!
//! With these names imported, `use max as own_max;` always finds the type. If it finds a function too, that hides
//! the `own_max` here. A closure cannot be found in this way.

#![allow(non_camel_case_types, non_upper_case_globals)]

use super::value::{Operand, Value};

#[derive(Debug)]
pub enum sum {}

#[derive(Debug)]
pub enum abs {}

#[derive(Debug)]
pub enum max {}

#[derive(Debug)]
pub enum min {}

pub const own_sum: () = ();

pub fn own_abs<V: Value>(argument: impl Operand<V>) -> V {
    V::from_expr(crate::abs(argument.value()))
}

pub fn own_max<A: Value, B: Value>(first: impl Operand<A>, second: impl Operand<B>) -> A::Plus<B> {
    Value::from_expr(crate::max(first.value(), second.value()))
}

pub fn own_min<A: Value, B: Value>(first: impl Operand<A>, second: impl Operand<B>) -> A::Plus<B> {
    Value::from_expr(crate::min(first.value(), second.value()))
}
