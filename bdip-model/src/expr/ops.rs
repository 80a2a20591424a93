//! `+ - * /` on variables, expressions and numbers.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::nonlinear::Coefficient;
use crate::number::divide;
use crate::{Expr, Var};

/// Up to this length a sum keeps the order in which it was written. Beyond it the shorter operand
/// joins the longer, so that `total = term + total` in a loop stays linear.
const ORDERED_TERMS: usize = 32;

impl<T: Into<Expr>> AddAssign<T> for Expr {
    #[inline]
    fn add_assign(&mut self, other: T) {
        let mut other = other.into();
        if other.terms.len() + other.calls().len() > ORDERED_TERMS.max(self.terms.len() + self.calls().len())
        {
            std::mem::swap(self, &mut other);
        }
        self.add_scaled(1.0, &other);
    }
}

impl<T: Into<Expr>> SubAssign<T> for Expr {
    #[inline]
    fn sub_assign(&mut self, other: T) {
        self.add_scaled(-1.0, &other.into());
    }
}

impl<N: Coefficient> MulAssign<N> for Expr {
    #[inline]
    fn mul_assign(&mut self, factor: N) {
        let factor = factor.coefficient();
        self.transform(|value| value * factor);
    }
}

impl<N: Coefficient> DivAssign<N> for Expr {
    #[inline]
    fn div_assign(&mut self, divisor: N) {
        let divisor = divisor.coefficient();
        self.transform(|value| divide(value, divisor));
    }
}

macro_rules! operator {
    ($left:ty, $trait:ident::$method:ident, $assign:tt, $($bound:tt)*) => {
        impl<T: $($bound)*> $trait<T> for $left {
            type Output = Expr;

            #[inline]
            fn $method(self, right: T) -> Expr {
                let mut result = Expr::from(self);
                result $assign right;
                result
            }
        }
    };
}

macro_rules! number_on_the_left {
    ($right:ty: $($left:ty),*) => {$(
        impl Add<$right> for $left {
            type Output = Expr;

            #[inline]
            fn add(self, right: $right) -> Expr {
                right + self
            }
        }

        impl Sub<$right> for $left {
            type Output = Expr;

            #[inline]
            fn sub(self, right: $right) -> Expr {
                -right + self
            }
        }

        impl Mul<$right> for $left {
            type Output = Expr;

            #[inline]
            fn mul(self, right: $right) -> Expr {
                right * self
            }
        }
    )*};
}

macro_rules! operators {
    ($($type:ty),*) => {$(
        operator!($type, Add::add, +=, Into<Expr>);
        operator!($type, Sub::sub, -=, Into<Expr>);
        operator!($type, Mul::mul, *=, Coefficient);
        operator!($type, Div::div, /=, Coefficient);
        // One float and one integer type: with more, a literal's type would be ambiguous and
        // `(3.0 * x).at_most(..)` would not compile.
        number_on_the_left!($type: f64, &f64, i32, &i32);

        impl Neg for $type {
            type Output = Expr;

            #[inline]
            fn neg(self) -> Expr {
                self * -1.0
            }
        }
    )*};
}

operators!(Var, &Var, Expr, &Expr);

macro_rules! functions {
    ($($type:ty),*) => {$(
        impl $type {
            /// The absolute value, as [`abs`](crate::abs).
            pub fn abs(self) -> Expr {
                crate::abs(self)
            }

            /// The greater of the two, as [`max`](crate::max).
            pub fn max(self, other: impl Into<Expr>) -> Expr {
                crate::max(self, other)
            }

            /// The lesser of the two, as [`min`](crate::min).
            pub fn min(self, other: impl Into<Expr>) -> Expr {
                crate::min(self, other)
            }
        }
    )*};
}

functions!(Var, Expr);
