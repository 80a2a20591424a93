//! The model's arithmetic, on operands of which only the compiler knows whether they are numbers.
//!
//! A value is an `f64` if it holds no variable and an `Expr` if it may. Its type is what refuses a
//! product of variables that were made outside the macro.

use std::ops::{AddAssign, Neg};

use crate::family::absent::Absent;
use crate::number::divide;
use crate::{Expr, Family, Number, Var};

/// A term whose value is a `V`. As an associated type, `V` would have a wrong term reported twice.
#[diagnostic::on_unimplemented(
    message = "expected a number, a variable or an expression, found `{Self}`",
    label = "this cannot be a term of a model",
    note = "a family or a collection needs its indices, as in `cost[i]`, and a slice needs `sum(...)`; an `Option` needs `unwrap_or` or `?`"
)]
pub trait Operand<V> {
    fn value(&self) -> V;
    fn add_to(&self, sum: &mut Expr, scale: f64);
}

#[diagnostic::do_not_recommend]
impl<N: Number> Operand<f64> for N {
    #[inline]
    fn value(&self) -> f64 {
        self.to_f64()
    }

    #[inline]
    fn add_to(&self, sum: &mut Expr, scale: f64) {
        sum.constant += scale * self.to_f64();
    }
}

macro_rules! operands {
    ($($variable:ty, $expr:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Operand<Expr> for $variable {
            #[inline]
            fn value(&self) -> Expr {
                Var::clone(self).into()
            }

            #[inline]
            fn add_to(&self, sum: &mut Expr, scale: f64) {
                sum.terms.push((Var::clone(self), scale));
            }
        }

        #[diagnostic::do_not_recommend]
        impl Operand<Expr> for $expr {
            #[inline]
            fn value(&self) -> Expr {
                Expr::clone(self)
            }

            #[inline]
            fn add_to(&self, sum: &mut Expr, scale: f64) {
                sum.add_scaled(scale, self);
            }
        }
    )*};
}

operands! {
    Var, Expr;
    &Var, &Expr;
    &&Var, &&Expr;
    &mut Var, &mut Expr;
}

pub trait Value: Default + AddAssign + Neg<Output = Self> + Into<Expr> + Absent + Clone {
    /// The type of a sum of this and a `V`.
    type Plus<V: Value>: Value;

    fn plus<V: Value>(self, other: V) -> Self::Plus<V>;
    fn transform(self, change: impl Fn(f64) -> f64) -> Self;
    fn with_expr<R>(&self, read: impl FnOnce(&Expr) -> R) -> R;
    fn into_expressions<K>(family: Family<K, Self>) -> Family<K, Expr>;
    fn shifted(self, constant: f64) -> Self;
    /// What has been worked out from values of this type.
    fn from_expr(sum: Expr) -> Self;
}

impl Value for f64 {
    type Plus<V: Value> = V;

    #[inline]
    fn plus<V: Value>(self, other: V) -> V {
        other.shifted(self)
    }

    #[inline]
    fn transform(self, change: impl Fn(f64) -> f64) -> f64 {
        change(self)
    }

    fn with_expr<R>(&self, read: impl FnOnce(&Expr) -> R) -> R {
        read(&Expr::from(*self))
    }

    fn into_expressions<K>(family: Family<K, f64>) -> Family<K, Expr> {
        family.convert(|&constant| Expr::from(constant))
    }

    #[inline]
    fn shifted(self, constant: f64) -> f64 {
        constant + self
    }

    fn from_expr(sum: Expr) -> f64 {
        sum.constant
    }
}

impl Value for Expr {
    type Plus<V: Value> = Expr;

    #[inline]
    fn plus<V: Value>(self, other: V) -> Expr {
        self + other
    }

    #[inline]
    fn transform(mut self, change: impl Fn(f64) -> f64) -> Expr {
        Expr::transform(&mut self, change);
        self
    }

    fn with_expr<R>(&self, read: impl FnOnce(&Expr) -> R) -> R {
        read(self)
    }

    fn into_expressions<K>(family: Family<K, Expr>) -> Family<K, Expr> {
        family
    }

    #[inline]
    fn shifted(self, constant: f64) -> Expr {
        self + constant
    }

    fn from_expr(sum: Expr) -> Expr {
        sum
    }
}

#[inline]
pub fn value<V>(operand: &impl Operand<V>) -> V {
    operand.value()
}

#[inline]
pub fn expression<V: Value>(operand: &impl Operand<V>) -> Expr {
    operand.value().into()
}

/// Adds `scale * operand` to `sum`.
#[inline]
pub fn add<V>(sum: &mut Expr, scale: f64, operand: &impl Operand<V>) {
    operand.add_to(sum, scale);
}

/// Passes on the scale for a group of terms. A bad one spoils `sum` even if the group is empty.
#[inline]
pub fn scaled(sum: &mut Expr, scale: f64) -> f64 {
    if scale.is_nan() {
        sum.constant = scale;
    }
    scale
}

#[inline]
pub fn product(left: f64, right: f64) -> f64 {
    left * right
}

#[inline]
pub fn quotient(dividend: f64, divisor: f64) -> f64 {
    divide(dividend, divisor)
}

#[inline]
pub fn zero<V: Value>() -> V {
    V::default()
}

/// Gives a block of generated code the span of a call.
#[inline]
pub fn same<V: Value>(value: V) -> V {
    value
}

#[inline]
pub fn accumulate<V: Value>(sum: &mut V, term: V) {
    *sum += term;
}

#[inline]
pub fn negative<V: Value>(value: V) -> V {
    -value
}

#[inline]
pub fn plus<A: Value, B: Value>(left: A, right: B) -> A::Plus<B> {
    left.plus(right)
}

#[inline]
pub fn minus<A: Value, B: Value>(left: A, right: B) -> A::Plus<B> {
    left.plus(-right)
}

#[inline]
pub fn over<V: Value>(dividend: V, divisor: f64) -> V {
    dividend.transform(|value| divide(value, divisor))
}
