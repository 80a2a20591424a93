//! Floating point with 115 digits, for bases that are too ill-conditioned for `f64`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::number::{Field, Number, shortest_decimal};

const LIMBS: usize = 6;
/// A difference that loses this many leading bits, or 67 digits, is zero. The other 160 bits are room for
/// the rounding errors of its terms.
const CANCELLED_BITS: u32 = 224;
/// The largest power of ten that fits a limb.
const LIMB_DIGITS: u32 = 19;

/// `sign * 0.limbs * 2^exponent`. The limbs start with the most significant, whose first bit is set.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Wide {
    limbs: [u64; LIMBS],
    exponent: i32,
    sign: Ordering,
}

impl Wide {
    /// The number whose limbs, of any count, may start with zeros.
    #[inline]
    fn normalised(limbs: &[u64], exponent: i32, sign: Ordering) -> Self {
        let Some(first) = limbs.iter().position(|&limb| limb != 0) else { return Self::zero() };
        let shift = limbs[first].leading_zeros();
        let limb = |k: usize| u128::from(limbs.get(first + k).copied().unwrap_or(0));
        let limbs = std::array::from_fn(|k| ((limb(k) << 64 | limb(k + 1)) >> (64 - shift)) as u64);
        Self { limbs, exponent: exponent.saturating_sub(64 * first as i32 + shift as i32), sign }
    }

    fn whole(value: u64) -> Self {
        Self::normalised(&[value], 64, Greater)
    }

    fn divided(&self, divisor: u64) -> Self {
        let (mut quotient, mut remainder, divisor) = ([0; LIMBS + 1], 0, u128::from(divisor));
        for (digit, &limb) in quotient.iter_mut().zip(self.limbs.iter().chain(&[0])) {
            let dividend = remainder << 64 | u128::from(limb);
            (*digit, remainder) = ((dividend / divisor) as u64, dividend % divisor);
        }
        Self::normalised(&quotient, self.exponent, self.sign)
    }

    /// The whole number with these bytes, of which the first is the most significant.
    #[cfg(feature = "exact")]
    pub fn of_bytes(bytes: &[u8]) -> Self {
        let limb = |k: usize| {
            u64::from_be_bytes(std::array::from_fn(|b| bytes.get(8 * k + b).copied().unwrap_or(0)))
        };
        let exponent = i32::try_from(8 * bytes.len()).unwrap_or(i32::MAX);
        Self::normalised(&std::array::from_fn::<_, { LIMBS + 1 }, _>(limb), exponent, Greater)
    }

    /// The number of which `value` is the binary form. It must be finite.
    pub fn of_binary(value: f64) -> Self {
        let (biased, fraction) = ((value.abs().to_bits() >> 52) as i32, value.to_bits() & ((1 << 52) - 1));
        let mantissa = fraction | u64::from(biased > 0) << 52;
        Self::normalised(&[mantissa], biased.max(1) - 1011, if value < 0.0 { Less } else { Greater })
    }
}

impl Number for Wide {
    const NOISE: f64 = 1e-60;

    #[inline]
    fn zero() -> Self {
        Self { limbs: [0; LIMBS], exponent: 0, sign: Equal }
    }

    fn of(datum: f64) -> Self {
        let (digits, power) = shortest_decimal(datum);
        let mut number = Self { sign: digits.cmp(&0), ..Self::whole(digits.unsigned_abs()) };
        let mut left = power.unsigned_abs();
        while left > 0 {
            let factor = 10_u64.pow(left.min(LIMB_DIGITS));
            number = if power > 0 { number.times(&Self::whole(factor)) } else { number.divided(factor) };
            left = left.saturating_sub(LIMB_DIGITS);
        }
        number
    }

    fn to_f64(&self) -> f64 {
        // The last bit stands for all that follow, so that the conversion rounds as if it saw them.
        let leading = (self.limbs[0] | u64::from(self.limbs[1] != 0)) as f64;
        // The power of two is applied in halves, as it may be out of range where the result is not.
        let exponent = self.exponent.clamp(-1200, 1200) - 64;
        let two_to = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
        f64::from(self.sign as i8) * leading * two_to(exponent / 2) * two_to(exponent - exponent / 2)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.sign == Equal
    }

    #[inline]
    fn negated(&self) -> Self {
        Self { sign: self.sign.reverse(), ..*self }
    }

    fn plus(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { *other } else { *self };
        }
        let is_larger = (self.exponent, &self.limbs) >= (other.exponent, &other.limbs);
        let (large, small) = if is_larger { (self, other) } else { (other, self) };
        let distance = large.exponent.abs_diff(small.exponent) as usize;
        let limb =
            |k: usize| small.limbs.get(k.wrapping_sub(distance / 64)).map_or(0, |&limb| u128::from(limb));
        let (mut sum, mut carry) = ([0; LIMBS + 1], 0);
        for k in (0..LIMBS).rev() {
            let aligned = i128::from(((limb(k.wrapping_sub(1)) << 64 | limb(k)) >> (distance % 64)) as u64);
            carry += i128::from(large.limbs[k]) + if large.sign == small.sign { aligned } else { -aligned };
            (sum[k + 1], carry) = (carry as u64, carry >> 64);
        }
        sum[0] = carry as u64;
        let sum = Self::normalised(&sum, large.exponent.saturating_add(64), large.sign);
        if sum.exponent.abs_diff(large.exponent) >= CANCELLED_BITS { Self::zero() } else { sum }
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = [0; LIMBS + 1];
        for (i, &a) in self.limbs.iter().enumerate().rev().filter(|&(_, &a)| a != 0) {
            let mut carry = 0;
            for k in (0..LIMBS - i).rev() {
                carry += u128::from(a) * u128::from(other.limbs[k]) + u128::from(product[i + k + 1]);
                (product[i + k + 1], carry) = (carry as u64, carry >> 64);
            }
            product[i] = carry as u64;
        }
        let sign = if self.sign == other.sign { Greater } else { Less };
        Self::normalised(&product, self.exponent.saturating_add(other.exponent), sign)
    }
}

impl Field for Wide {
    #[inline]
    fn sign(&self) -> Ordering {
        self.sign
    }

    /// Each of Newton's steps doubles the 52 bits of the first guess.
    fn inverse(&self) -> Self {
        let fraction = Self { exponent: 0, ..*self };
        let step = |guess: Self, _| guess.times(&Self::whole(2).minus(&fraction.times(&guess)));
        let inverse = (0..3).fold(Self::of_binary(fraction.to_f64().recip()), step);
        Self { exponent: inverse.exponent.saturating_sub(self.exponent), ..inverse }
    }

    #[inline]
    fn log2(&self) -> f64 {
        f64::from(self.exponent) + 2.0 * (self.limbs[0] as f64 / u64::MAX as f64 - 1.0)
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}
