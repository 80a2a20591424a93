//! Numbers as data: which types serve, and how a bad one remembers its cause.

use std::fmt;

/// Any primitive integer or float, or a reference to one.
///
/// Integers beyond 2^53 round to the nearest `f64`.
#[diagnostic::on_unimplemented(
    message = "expected a number, found `{Self}`",
    label = "not a primitive number, nor a reference to one"
)]
pub trait Number: sealed::Sealed {}

pub(crate) mod sealed {
    pub trait Sealed {
        fn to_f64(&self) -> f64;
    }
}

macro_rules! numbers {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $type {}

        impl sealed::Sealed for $type {
            #[inline]
            fn to_f64(&self) -> f64 {
                *self as f64
            }
        }
    )*};
}

numbers!(f64 f32 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! references {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<N: Number> Number for $type {}

        impl<N: Number> sealed::Sealed for $type {
            #[inline]
            fn to_f64(&self) -> f64 {
                N::to_f64(self)
            }
        }
    )*};
}

references!(&N, &mut N);

/// What a variable can be [fixed](crate::Model::fix) at: a [`Number`], or the `bool` of a binary's field.
#[diagnostic::on_unimplemented(message = "expected a number or a `bool`, found `{Self}`")]
pub trait Setting: sealed::Sealed {}

#[diagnostic::do_not_recommend]
impl<N: Number> Setting for N {}

macro_rules! truths {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Setting for $type {}

        impl sealed::Sealed for $type {
            fn to_f64(&self) -> f64 {
                bool::clone(self).into()
            }
        }
    )*};
}

truths!(bool, &bool);

/// Why a number is NaN.
///
/// Arithmetic has no model at hand to report to, so it yields a NaN, which any statement refuses.
/// The cause rides in the NaN's payload. A processor that drops payloads loses only the wording.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u64)]
pub(crate) enum Poison {
    DivisionByZero = 0x7ff8_0000_bd19_0001,
    MissingKey,
    NoArguments,
    FewPoints,
    PointNotFinite,
    PointsOutOfOrder,
}

impl Poison {
    pub(crate) const fn value(self) -> f64 {
        f64::from_bits(self as u64)
    }

    pub(crate) fn of(value: f64) -> Option<Self> {
        let bits = value.abs().to_bits();
        [
            Self::DivisionByZero,
            Self::MissingKey,
            Self::NoArguments,
            Self::FewPoints,
            Self::PointNotFinite,
            Self::PointsOutOfOrder,
        ]
        .into_iter()
        .find(|&poison| poison as u64 == bits)
    }
}

/// Real division. Dividing by zero must not give infinity, which would pass for "no bound".
#[inline]
pub(crate) fn divide(dividend: f64, divisor: f64) -> f64 {
    if divisor == 0.0 { Poison::DivisionByZero.value() } else { dividend / divisor }
}

/// Shows the fewest digits that read back as the same number, with an exponent if it is tiny or huge.
pub(crate) struct Exact(pub f64);

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.abs() {
            0.0 => f.write_str("0"),
            1e-5..1e15 => write!(f, "{}", self.0),
            _ => write!(f, "{:e}", self.0),
        }
    }
}
