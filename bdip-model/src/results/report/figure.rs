//! Computed numbers, rounded for reading.

/// As many digits as the default tolerance vouches for.
const SIGNIFICANT_DIGITS: i32 = 7;
/// Nobody types more digits than this.
const MOST_TYPED_DIGITS: i32 = 13;
/// However large an amount is, it keeps its cents.
const FEWEST_DECIMALS: i32 = 2;
/// Outside these sizes an exponent is shorter, and digits past the point would be noise.
const PLAIN: std::ops::Range<f64> = 1e-5..1e13;
/// A number below this share of the largest of its kind is rounding error, and is written as zero.
const NOISE_SHARE: f64 = 1e-12;
/// No number above this is written as zero, so that one huge number cannot hide the others.
const LARGEST_NOISE: f64 = 1e-9;

/// How the numbers of one kind are written.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Rounding {
    /// The decimals that the format string asks for.
    decimals: Option<usize>,
    noise: f64,
}

impl Rounding {
    pub fn new(decimals: Option<usize>) -> Self {
        Self { decimals, noise: 0.0 }
    }

    /// The same, with what is mere noise beside `numbers` written as zero.
    pub fn beside<'a>(self, numbers: impl IntoIterator<Item = &'a f64>) -> Self {
        let largest = numbers.into_iter().fold(0.0, |most, number| number.abs().max(most));
        Self { noise: LARGEST_NOISE.min(NOISE_SHARE * largest), ..self }
    }

    pub fn text(self, number: f64) -> String {
        let number = if number.abs() <= self.noise { 0.0 } else { number };
        let text = match self.decimals {
            _ if !number.is_finite() => number.to_string(),
            Some(decimals) => format!("{number:.decimals$}"),
            None if number == 0.0 => "0".to_owned(),
            None if PLAIN.contains(&number.abs()) => {
                let whole_digits = number.abs().log10().floor() as i32 + 1;
                let decimals = (SIGNIFICANT_DIGITS - whole_digits).max(FEWEST_DECIMALS) as usize;
                without_trailing_zeros(&format!("{number:.decimals$}")).to_owned()
            }
            None => {
                let text = format!("{number:.*e}", SIGNIFICANT_DIGITS as usize - 1);
                let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
                format!("{}e{exponent}", without_trailing_zeros(mantissa))
            }
        };
        match text.strip_prefix('-') {
            Some(zero) if zero.bytes().all(|byte| matches!(byte, b'0' | b'.')) => zero.to_owned(),
            _ => text,
        }
    }
}

/// A datum as it was typed, or rounded if it has so many digits that it was computed.
pub(super) fn shortened(datum: f64) -> f64 {
    let rounded = |digits: i32| format!("{datum:.*e}", digits as usize - 1).parse().unwrap_or(datum);
    if rounded(MOST_TYPED_DIGITS) == datum { datum } else { rounded(SIGNIFICANT_DIGITS) }
}

/// `text` has a decimal point.
fn without_trailing_zeros(text: &str) -> &str {
    text.trim_end_matches('0').trim_end_matches('.')
}

/// `3 pivots`, `1 pivot`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::Rounding;

    #[test]
    fn numbers_lose_their_noise_and_keep_their_size() {
        let cases = [
            (2.999_999_999_7, "3"),
            (-0.0, "0"),
            (100.0, "100"),
            (-1.0 / 3.0, "-0.3333333"),
            (99.999_999_99, "100"),
            (12_345_678.905_1, "12345678.91"),
            (0.000_012_345_678, "0.00001234568"),
            (-2.5e-9, "-2.5e-9"),
            (1e20, "1e20"),
            (f64::NEG_INFINITY, "-inf"),
        ];
        for (number, expected) in cases {
            assert_eq!(Rounding::new(None).text(number), expected);
        }
    }

    #[test]
    fn chosen_decimals_show_no_negative_zero() {
        assert_eq!([-0.004, -0.006, 3.0].map(|n| Rounding::new(Some(2)).text(n)), ["0.00", "-0.01", "3.00"]);
    }

    #[test]
    fn noise_is_relative_but_a_huge_number_hides_nothing() {
        let beside = |largest: f64, number| Rounding::new(None).beside(&[largest]).text(number);
        assert_eq!(beside(5.0, -1e-15), "0");
        assert_eq!(beside(1e-14, 1e-15), "1e-15");
        assert_eq!(beside(1e18, 1e-6), "1e-6");
    }
}
