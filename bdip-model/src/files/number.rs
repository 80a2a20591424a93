//! Numbers as both formats spell them.

use super::excerpt::quoted;
use super::refusal::Refusal;

/// A bound of this size or more stands for infinity, as in CPLEX and HiGHS.
pub(super) const INFINITE_BOUND: f64 = 1e20;

/// The minus sign of typeset text.
pub(super) const MINUS_SIGN: char = '\u{2212}';

/// Reads a whole word as a number, which may be infinite but not NaN.
#[inline]
pub(super) fn parse(word: &str) -> Result<f64, Refusal<'_>> {
    match word.parse::<f64>() {
        Ok(value) if !value.is_nan() => Ok(value),
        _ => parse_unusual(word),
    }
}

#[cold]
fn parse_unusual(word: &str) -> Result<f64, Refusal<'_>> {
    // Fortran writes the exponent of a double with a D.
    let usual = word.replace(['d', 'D'], "e").replace(MINUS_SIGN, "-");
    match usual.parse::<f64>() {
        Ok(value) if !value.is_nan() => Ok(value),
        _ => Err(not_a_number(word)),
    }
}

pub(super) fn not_a_number(word: &str) -> Refusal<'_> {
    let without = |marks: &[char]| word.replace(marks, "").parse::<f64>().is_ok_and(f64::is_finite);
    let advice = if word.parse::<f64>().is_ok_and(f64::is_nan) {
        ": NaN cannot stand in a model"
    } else if word.contains(',') && without(&[',', '.']) {
        ": write a decimal point instead of a decimal comma, and no thousands separators"
    } else if without(&['.', '_', '\'', ' ']) {
        ": write it without thousands separators"
    } else if word.replace(['d', 'D'], "e").parse::<f64>().is_ok() {
        ": write its exponent with `e`"
    } else {
        ""
    };
    Refusal::malformed(word, format!("{} is not a number{advice}", quoted(word)))
}

/// Passes a coefficient that is finite. `place` is where it was written.
#[inline]
pub(super) fn finite(value: f64, place: &str) -> Result<f64, Refusal<'_>> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Refusal::malformed(place, "a coefficient is infinite, or too large for a 64-bit float"))
    }
}

/// What a number means as a bound or right-hand side.
pub(super) fn as_bound(value: f64) -> f64 {
    if value.abs() >= INFINITE_BOUND { f64::INFINITY.copysign(value) } else { value }
}
