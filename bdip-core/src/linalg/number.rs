//! Arithmetic with more digits than `f64` has.
//!
//! Data enters it as its shortest decimal, which is what was typed: `0.1` is a tenth.

use std::cmp::Ordering;

/// Below this, `f64` holds every whole number, and each is its own shortest decimal.
pub(crate) const WHOLE_LIMIT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
/// The powers of ten that are exact.
pub(crate) const POWERS_OF_TEN: [f64; 23] = {
    let (mut powers, mut k) = ([1.0; 23], 1);
    while k < powers.len() {
        powers[k] = 10.0 * powers[k - 1];
        k += 1;
    }
    powers
};

/// A number in which sums of products can be formed.
pub(crate) trait Number: Clone {
    /// The share of a sum's magnitudes below which the sum cannot be told from zero.
    const NOISE: f64;

    fn zero() -> Self;
    /// The shortest decimal of a finite `datum`.
    fn of(datum: f64) -> Self;
    /// The nearest `f64`.
    fn to_f64(&self) -> f64;
    fn is_zero(&self) -> bool;
    fn negated(&self) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// The sum of each datum times its number.
    fn sum_of_products<'a>(terms: impl Iterator<Item = (f64, &'a Self)>) -> Self
    where
        Self: 'a,
    {
        terms.fold(Self::zero(), |sum, (datum, number)| sum.plus(&Self::of(datum).times(number)))
    }
}

/// A number that can divide, and in which a difference that is zero on paper comes out as zero. Elimination
/// and the simplex method then need no tolerances.
pub(crate) trait Field: Number {
    /// How it compares with zero.
    fn sign(&self) -> Ordering;
    /// The inverse of a number that is not zero.
    fn inverse(&self) -> Self;
    /// About the binary logarithm of its magnitude, which may lie outside the range of `f64`.
    fn log2(&self) -> f64;
    /// The memory that it takes.
    fn bytes(&self) -> usize;

    #[inline]
    fn subtract_product(&mut self, a: &Self, b: &Self) {
        if !a.is_zero() && !b.is_zero() {
            *self = self.minus(&a.times(b));
        }
    }
}

/// The digits and the power of ten of the shortest decimal that reads back as the finite `datum`.
pub(crate) fn shortest_decimal(datum: f64) -> (i64, i32) {
    if datum.abs() < WHOLE_LIMIT && datum as i64 as f64 == datum {
        return (datum as i64, 0);
    }
    // The standard library prints just these digits, as in `-1.25e-3`.
    let text = format!("{datum:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let digits = mantissa.replace('.', "").parse().unwrap_or_default();
    (digits, exponent.parse::<i32>().unwrap_or_default() - decimals as i32)
}

/// The length of the shortest decimal of a finite `datum` that is not whole.
pub(crate) fn significant_digits(datum: f64) -> u32 {
    shortest_decimal(datum).0.unsigned_abs().checked_ilog10().map_or(0, |power| power + 1)
}

/// Rounds a number below 2^51. Adding the constant pushes out the fraction, which is quicker than a call of `round`.
#[inline(always)]
pub(crate) fn nearest_whole(value: f64) -> f64 {
    const NO_FRACTION: f64 = 1.5 / f64::EPSILON;
    (value + NO_FRACTION) - NO_FRACTION
}
