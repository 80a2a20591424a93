//! The data in the branches of an `if` or a `match` that stands as a term.
//!
//! An operator is Rust's own where Rust has one for its operands, and else the model's.

use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Sub};

use super::exact::{Exact, Unfit, Whole};
use super::value::{Operand, Value};
use crate::Expr;
use crate::number::Poison;

/// An integer of the type `T` that has not wrapped.
#[derive(Debug)]
pub struct Wide<T>(Exact, PhantomData<T>);

impl<T> Whole<T> for Wide<T> {
    #[inline]
    fn widen(&self) -> Exact {
        self.0
    }
}

#[diagnostic::do_not_recommend]
impl<T> Operand<f64> for Wide<T> {
    #[inline]
    fn value(&self) -> f64 {
        match self.0.value {
            Ok(value) => value as f64,
            Err(Unfit::DivisionByZero) => Poison::DivisionByZero.value(),
            Err(_) => f64::NAN,
        }
    }

    #[inline]
    fn add_to(&self, sum: &mut Expr, scale: f64) {
        sum.constant += scale * self.value();
    }
}

/// Two operands. `(&&&&Operands(&a, &b)).minus()` tries the traits of `methods` from the most references to
/// the fewest, and gives the function that subtracts them.
#[derive(Debug)]
pub struct Operands<'a, A, B>(pub &'a A, pub &'a B);

/// An `f32` or an `f64`, or a reference to one.
pub trait Real<T> {
    fn get(self) -> T;
}

pub trait Float:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
}

impl Float for f32 {}
impl Float for f64 {}

impl<T: Float> Real<T> for T {
    fn get(self) -> T {
        self
    }
}

impl<T: Float> Real<T> for &T {
    fn get(self) -> T {
        *self
    }
}

/// The type that the branches share where they can, so that one can settle the type of another, as in Rust.
#[inline]
pub fn shared_type<T>() -> PhantomData<T> {
    PhantomData
}

/// The value of a branch. That of an operator is `computed`, and any other is `given`.
#[derive(Debug)]
pub struct Branch<Shared, T>(pub PhantomData<Shared>, pub T);

impl<T> Branch<T, Wide<T>> {
    #[inline]
    pub fn computed(self) -> f64 {
        self.1.value()
    }
}

pub mod methods {
    use std::marker::PhantomData;
    use std::ops::{Add, Div, Mul, Sub};

    use super::{Branch, Float, Operands, Real, Wide};
    use crate::language::exact::{Operator, Whole, combine};
    use crate::language::linear::{Divisor, Times, times};
    use crate::language::value::{Operand, Value, minus, over, plus};

    macro_rules! operators {
        ($($(#[$attribute:meta])* $method:ident $rust:ident $trait:ident::$function:ident;)*) => {
            pub trait Integers<T, A: Whole<T>, B: Whole<T>> {$(
                $(#[$attribute])*
                #[inline]
                fn $method(&self) -> fn(A, B) -> Wide<T> {
                    |a, b| Wide(combine(a.widen(), Operator::$trait, b.widen()), PhantomData)
                }
            )*}

            // The type of `2.0 * 3.0` must be known at once, or the next operator would take it for an integer.
            pub trait Floats<T: Float, A: Real<T>, B: Real<T>> {$(
                #[inline]
                fn $method(&self) -> fn(A, B) -> T {
                    |a, b| a.get().$function(b.get())
                }
            )*}

            $(
                pub trait $rust<A: $trait<B>, B> {
                    #[inline]
                    fn $method(&self) -> fn(A, B) -> A::Output {
                        A::$function
                    }
                }

                impl<A: $trait<B>, B> $rust<A, B> for &Operands<'_, A, B> {}
            )*
        };
    }

    operators! {
        plus RustPlus Add::add;
        minus RustMinus Sub::sub;
        times RustTimes Mul::mul;
        #[deprecated = "this `/` between integers drops the remainder, since its branch holds no variable: \
            for the real quotient write `a / 2.0` or `a / b as f64`, and to round on purpose write `{ a / b }` \
            in braces of its own"]
        over RustOver Div::div;
    }

    impl<T, A: Whole<T>, B: Whole<T>> Integers<T, A, B> for &&Operands<'_, A, B> {}
    impl<T: Float, A: Real<T>, B: Real<T>> Floats<T, A, B> for &&&Operands<'_, A, B> {}

    pub trait Models<A, B> {
        #[inline]
        fn plus<U: Value, V: Value>(&self) -> fn(A, B) -> U::Plus<V>
        where
            A: Operand<U>,
            B: Operand<V>,
        {
            |a, b| plus(a.value(), b.value())
        }

        #[inline]
        fn minus<U: Value, V: Value>(&self) -> fn(A, B) -> U::Plus<V>
        where
            A: Operand<U>,
            B: Operand<V>,
        {
            |a, b| minus(a.value(), b.value())
        }

        #[inline]
        fn times<U: Times<V, Product>, V, Product>(&self) -> fn(A, B) -> Product
        where
            A: Operand<U>,
            B: Operand<V>,
        {
            |a, b| times(a.value(), b.value())
        }

        #[inline]
        fn over<U: Value, V: Divisor>(&self) -> fn(A, B) -> U
        where
            A: Operand<U>,
            B: Operand<V>,
        {
            |a, b| over(a.value(), b.value().number())
        }
    }

    impl<A, B> Models<A, B> for Operands<'_, A, B> {}

    macro_rules! values {
        ($($trait:ident for $branch:ty, [$($generics:tt)*];)*) => {$(
            pub trait $trait<T>: Sized {
                fn given<V>(self) -> V
                where
                    T: Operand<V>;

                #[inline]
                fn computed<V>(self) -> V
                where
                    T: Operand<V>,
                {
                    self.given()
                }
            }

            impl<$($generics)*> $trait<T> for $branch {
                #[inline]
                fn given<V>(self) -> V
                where
                    T: Operand<V>,
                {
                    self.1.value()
                }
            }
        )*};
    }

    values! {
        SameType for Branch<T, T>, [T];
        AnyType for &Branch<Shared, T>, [Shared, T];
    }
}

/// The value of one branch among several, each of which may be a number or hold variables.
#[derive(Debug)]
pub enum Either<A, B> {
    This(A),
    Later(B),
}

pub trait Choice {
    type Value: Value;

    fn chosen(self) -> Self::Value;
}

/// The last branch.
impl<V: Value> Choice for (V,) {
    type Value = V;

    #[inline]
    fn chosen(self) -> V {
        self.0
    }
}

impl<A: Value, B: Choice> Choice for Either<A, B> {
    type Value = A::Plus<B::Value>;

    #[inline]
    fn chosen(self) -> Self::Value {
        match self {
            Self::This(value) => value.plus(B::Value::default()),
            Self::Later(later) => A::default().plus(later.chosen()),
        }
    }
}

#[inline]
pub fn chosen<C: Choice>(choice: C) -> C::Value {
    choice.chosen()
}
