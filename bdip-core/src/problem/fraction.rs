//! Exact numbers as callers see them.

use std::fmt;
use std::iter::Sum;

use dashu_ratio::RBig;

/// A rational number of any size, in lowest terms. It prints as `-406659/875`, or as `-70` if it is whole.
///
/// To compute with it, parse that text with the big-number crate of your choice.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fraction(pub(crate) RBig);

impl Fraction {
    /// The decimal digits above the line, with the sign.
    #[must_use]
    pub fn numerator(&self) -> String {
        self.0.numerator().to_string()
    }

    /// The decimal digits below the line.
    #[must_use]
    pub fn denominator(&self) -> String {
        self.0.denominator().to_string()
    }

    /// The nearest `f64`.
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }
}

impl<'a> Sum<&'a Self> for Fraction {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        Self(terms.fold(RBig::ZERO, |sum, term| sum + &term.0))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A precision would make `pad` cut digits off.
        let text = self.0.to_string();
        if f.precision().is_some() { f.write_str(&text) } else { f.pad(&text) }
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// An optimum that is proved in rational arithmetic. [`Options::exact`](crate::Options::exact) has an example.
///
/// The fields are those of a [`Point`](crate::Point), in the problem's own sense.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactPoint {
    /// `c'x` plus the objective's constant.
    pub objective: Fraction,
    /// `x`.
    pub values: Vec<Fraction>,
    /// `Ax`.
    pub activities: Vec<Fraction>,
    /// `y`, one a row.
    pub duals: Vec<Fraction>,
    /// `c - A'y`.
    pub reduced_costs: Vec<Fraction>,
}
