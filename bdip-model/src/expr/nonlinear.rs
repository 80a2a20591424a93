//! Operations that are not linear, declared only so that the compiler can say why they are refused.

use std::cmp::Ordering;
use std::ops::Div;

use crate::{Expr, Number, Var};

/// What a variable may be multiplied or divided by: a [`Number`], and nothing that holds a variable.
#[diagnostic::on_unimplemented(
    message = "this is not linear: a variable can be multiplied or divided only by a number",
    label = "the right operand has the type `{Self}`",
    note = "in a linear program at most one factor of a product holds variables, and no divisor does"
)]
pub trait Coefficient: sealed::Sealed {
    #[doc(hidden)]
    fn coefficient(&self) -> f64;
}

#[diagnostic::do_not_recommend]
impl<N: Number> Coefficient for N {
    #[inline]
    fn coefficient(&self) -> f64 {
        self.to_f64()
    }
}

mod sealed {
    pub trait Sealed {}

    impl<N: crate::Number> Sealed for N {}
    // So that a product of variables fails on `Coefficient` alone, whose message explains it.
    impl Sealed for crate::Var {}
    impl Sealed for crate::Expr {}
    impl Sealed for &crate::Var {}
    impl Sealed for &crate::Expr {}
}

// Nothing implements the traits below. Each bound on them names a lifetime or a type parameter,
// which defers its failure from here to the user's call.

#[diagnostic::on_unimplemented(
    message = "this is not linear: the divisor holds a variable",
    label = "a linear program can divide only by a number"
)]
pub trait Divisor<'a> {
    fn refuse(self) -> !;
}

#[diagnostic::on_unimplemented(
    message = "this is not linear: it is a function of a variable",
    label = "called on a value of the type `{Self}`",
    note = "variables can be added, subtracted, and multiplied or divided by numbers"
)]
pub trait Function<'a> {
    fn refuse(self) -> !;
}

#[diagnostic::on_unimplemented(
    message = "outside `lp!`, Rust's comparisons make no constraint: they can only give a `bool`",
    label = "write `x.at_most(3.0)`, `x.at_least(3.0)`, `x.equal_to(3.0)` or `x.between(1.0, 3.0)`",
    note = "to write `x <= 3.0` as it is, add it by `lp! {{ in model; x <= 3.0; }}`"
)]
pub trait Compared {
    fn refuse(&self) -> !;
}

/// As `Compared`, for a `Var`. Its comparisons cannot be generic, or the type of the `[]` in `variables == []`
/// would be open. The compiler then shows no message but this name.
#[allow(non_camel_case_types)]
pub trait outside_lp_write_at_most_at_least_or_equal_to<'a> {
    fn refuse(&self) -> !;
}

macro_rules! refuse_comparisons {
    ($trait:ident::$method:ident -> $result:ty: $($right:ty)*) => {$(
        #[doc(hidden)]
        impl $trait<$right> for Var
        where
            Self: for<'a> outside_lp_write_at_most_at_least_or_equal_to<'a>,
        {
            fn $method(&self, _: &$right) -> $result {
                self.refuse()
            }
        }
    )*};
}

refuse_comparisons!(PartialEq::eq -> bool: f64 i32 Expr);
refuse_comparisons!(PartialOrd::partial_cmp -> Option<Ordering>: f64 i32 Expr Var);

#[doc(hidden)]
impl<T: Compared> PartialEq<T> for Expr {
    fn eq(&self, other: &T) -> bool {
        other.refuse()
    }
}

#[doc(hidden)]
impl<T: Compared> PartialOrd<T> for Expr {
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        other.refuse()
    }
}

macro_rules! refuse_methods {
    ($trait:ident: $($method:ident($($argument:ty),*))*) => {$(
        #[doc(hidden)]
        pub fn $method<'a>(self $(, _: $argument)*) -> Expr
        where
            Self: $trait<'a>,
        {
            $trait::refuse(self)
        }
    )*};
}

macro_rules! refuse {
    ($($type:ty)*) => {$(
        impl $type {
            refuse_methods!(Function:
                powi(i32) powf(f64) pow(u32) sqrt() cbrt() recip() exp() ln() log(f64) log2() log10()
                sin() cos() tan() floor() ceil() round() signum()
            );
        }

        refuse!(@divide $type: f64 i32);
    )*};
    (@divide $type:ty: $($number:ty)*) => {$(
        #[doc(hidden)]
        impl Div<$type> for $number
        where
            $type: for<'a> Divisor<'a>,
        {
            type Output = Expr;

            fn div(self, divisor: $type) -> Expr {
                divisor.refuse()
            }
        }
    )*};
}

refuse!(Var Expr);
