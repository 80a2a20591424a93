//! Rational numbers as a field for elimination and the simplex method.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, EstimatedLog2};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::linalg::number::{Field, Number, shortest_decimal};

impl Number for RBig {
    const NOISE: f64 = 0.0;

    fn zero() -> Self {
        Self::ZERO
    }

    fn of(datum: f64) -> Self {
        let (digits, exponent) = shortest_decimal(datum);
        let (digits, power) = (IBig::from(digits), UBig::from(10_u8).pow(exponent.unsigned_abs() as usize));
        if exponent < 0 { Self::from_parts(digits, power) } else { Self::from(digits * power) }
    }

    fn to_f64(&self) -> f64 {
        Self::to_f64(self).value()
    }

    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }

    fn negated(&self) -> Self {
        -self
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Field for RBig {
    fn sign(&self) -> Ordering {
        self.numerator().cmp(&IBig::ZERO)
    }

    fn inverse(&self) -> Self {
        Self::ONE / self
    }

    fn log2(&self) -> f64 {
        f64::from(self.log2_est())
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + (self.numerator().bit_len() + self.denominator().bit_len()) / 8
    }
}
