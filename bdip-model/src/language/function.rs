//! `abs`, `min`, `max` and implications.

use super::value::Value;
use crate::{Condition, Relation, Var};

pub fn abs<V: Value>(argument: V) -> V {
    V::from_expr(crate::abs(argument))
}

pub fn max<V: Value>(arguments: Vec<V>) -> V {
    V::from_expr(crate::max_of(arguments))
}

pub fn min<V: Value>(arguments: Vec<V>) -> V {
    V::from_expr(crate::min_of(arguments))
}

/// An integer literal that becomes a real number among real neighbours, so that `[(0, 0), (50, 12.5)]` is an array.
pub trait FromLiteral {
    type Written;

    fn literal(value: Self::Written) -> Self;
}

macro_rules! literals {
    ($($type:ty: $written:ty),*) => {$(
        impl FromLiteral for $type {
            type Written = $written;

            fn literal(value: $written) -> Self {
                value as Self
            }
        }
    )*};
}

literals!(f64: i32, f32: i32, i8: i8, i16: i16, i32: i32, i64: i64, i128: i128, isize: isize);
literals!(u8: u8, u16: u16, u32: u32, u64: u64, u128: u128, usize: usize);

pub fn literal<T: FromLiteral>(value: T::Written) -> T {
    T::literal(value)
}

#[diagnostic::on_unimplemented(
    message = "expected a binary variable before `=>`, found `{Self}`",
    label = "this is the condition of an implication",
    note = "for a condition on data, write `if condition {{ ... }}` around the constraint"
)]
pub trait Binary {
    fn variable(&self) -> Var;
}

impl Binary for Var {
    fn variable(&self) -> Var {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<B: Binary> Binary for &B {
    fn variable(&self) -> Var {
        B::variable(self)
    }
}

/// Makes a relation that has just been written hold only where `binary` has this value.
pub fn require(relation: &mut Relation, binary: &impl Binary, value: bool) {
    relation.conditions.insert(0, Condition { variable: binary.variable(), value });
}
