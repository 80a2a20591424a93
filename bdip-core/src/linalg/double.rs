//! Pairs of `f64` with some 32 digits, after Dekker (1971). They cost a few operations where `f64` takes one.

use super::number::{Number, POWERS_OF_TEN, WHOLE_LIMIT, nearest_whole};
use super::wide::Wide;

/// The sum of `head`, which is the nearest `f64`, and a `tail` below its last place.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Double {
    head: f64,
    tail: f64,
}

impl Double {
    /// The number of which `value` is the binary form.
    #[inline]
    pub fn of_binary(value: f64) -> Self {
        Self { head: value, tail: 0.0 }
    }

    /// The decimal of up to 14 digits that `value` stands for, or else its binary form.
    #[inline]
    pub fn of_result(value: f64) -> Self {
        let tail = short_decimal(value).filter(|digits| digits.fits).map_or(0.0, |digits| digits.tail());
        Self { head: value, tail }
    }

    #[inline(always)]
    fn sum(a: f64, b: f64) -> Self {
        let head = a + b;
        let taken = head - a;
        Self { head, tail: (a - (head - taken)) + (b - taken) }
    }

    /// Halves of 26 bits have exact products, so this needs no fused multiplication.
    #[inline(always)]
    fn product(a: f64, b: f64) -> Self {
        let halves = |value: f64| {
            let high = f64::from_bits(value.to_bits().wrapping_add(1 << 26) & (u64::MAX << 27));
            (high, value - high)
        };
        let (head, (a_high, a_low), (b_high, b_low)) = (a * b, halves(a), halves(b));
        Self { head, tail: ((a_high * b_high - head) + a_high * b_low + a_low * b_high) + a_low * b_low }
    }
}

/// The nearest decimal with a given number of places.
struct Digits {
    /// What it has more than the binary number, times `power`.
    excess: f64,
    power: f64,
    /// Whether it reads back as the binary number.
    fits: bool,
}

impl Digits {
    #[inline]
    fn tail(&self) -> f64 {
        self.excess / self.power
    }
}

/// The nearest decimal of 14 or 15 digits, or fewer if `value` is tiny. There is none if `value` is huge.
#[inline(always)]
fn short_decimal(value: f64) -> Option<Digits> {
    let binary_digits = (value.abs().to_bits() >> 52) as i32 - 1022;
    let whole_digits = ((binary_digits * 78_914) >> 18) + 1;
    let power = POWERS_OF_TEN[usize::try_from(15 - whole_digits).ok()?.min(POWERS_OF_TEN.len() - 1)];
    let scaled = Double::product(value, power);
    let whole = nearest_whole(scaled.head);
    Some(Digits { excess: (whole - scaled.head) - scaled.tail, power, fits: whole / power == value })
}

/// What the shortest decimal has more than `datum`, which has no short one. Close calls are left undecided.
fn long_tail(datum: f64, mut digits: Digits) -> Option<f64> {
    const CLOSE: f64 = 1e-9;
    let half_place = 0.5 * (datum.abs().next_up() - datum.abs());
    // Below a power of two the places are narrower than above it.
    let is_symmetric = datum.to_bits() << 12 != 0;
    // A tiny datum has had too few of its digits split off.
    if datum.abs() * digits.power < 1e13 {
        return None;
    }
    for _ in 0..4 {
        let rest = -10.0 * digits.excess;
        (digits.excess, digits.power) = (nearest_whole(rest) - rest, 10.0 * digits.power);
        let share = digits.tail().abs() / half_place;
        if share < 1.0 + CLOSE {
            return (is_symmetric && share < 1.0 - CLOSE && digits.excess.abs() < 0.5 - CLOSE)
                .then(|| digits.tail());
        }
    }
    None
}

#[cold]
fn any_tail(datum: f64) -> f64 {
    let is_exact = !datum.is_finite() || datum.abs() < WHOLE_LIMIT && datum.fract() == 0.0;
    if is_exact { 0.0 } else { Wide::of(datum).minus(&Wide::of_binary(datum)).to_f64() }
}

impl Number for Double {
    /// Refinement gets within a few units of the 32nd digit. The rest is room for what a basis makes of that.
    const NOISE: f64 = 1e-26;

    #[inline]
    fn zero() -> Self {
        Self::of_binary(0.0)
    }

    #[inline(always)]
    fn of(datum: f64) -> Self {
        if nearest_whole(datum) == datum && datum.abs() < 0.25 * WHOLE_LIMIT {
            return Self::of_binary(datum);
        }
        let tail = short_decimal(datum)
            .and_then(|digits| if digits.fits { Some(digits.tail()) } else { long_tail(datum, digits) });
        Self { head: datum, tail: tail.unwrap_or_else(|| any_tail(datum)) }
    }

    #[inline]
    fn to_f64(&self) -> f64 {
        self.head
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.head == 0.0
    }

    #[inline]
    fn negated(&self) -> Self {
        Self { head: -self.head, tail: -self.tail }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let Self { head, tail } = Self::sum(self.head, other.head);
        Self::sum(head, tail + (self.tail + other.tail))
    }

    /// The rounding errors are gathered apart from the heads, so that no term waits for those of the last.
    #[inline(always)]
    fn sum_of_products<'a>(terms: impl Iterator<Item = (f64, &'a Self)>) -> Self {
        let (mut head, mut tail) = (0.0, 0.0);
        for (datum, number) in terms {
            let product = if datum.abs() == 1.0 {
                Self { head: datum * number.head, tail: datum * number.tail }
            } else {
                Self::of(datum).times(number)
            };
            let sum = Self::sum(head, product.head);
            (head, tail) = (sum.head, tail + (sum.tail + product.tail));
        }
        Self::sum(head, tail)
    }

    /// Only a sum that follows brings the head to the nearest `f64`.
    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let Self { head, tail } = Self::product(self.head, other.head);
        Self { head, tail: tail + (self.head * other.tail + self.tail * other.head) }
    }
}
