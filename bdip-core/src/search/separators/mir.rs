//! Complemented mixed-integer rounding, after Marchand and Wolsey, "Aggregation and mixed integer rounding to solve
//! MIPs" (2001).

use super::base_row::{Knapsack, Term};
use crate::problem::tolerance::INTEGRALITY;

/// The fraction of the scaled right side must be this far from whole. The cut's entries grow with its inverse.
const LEAST_FRACTION: f64 = 0.01;
/// The terms of the right side may be this many times the divisor, which leaves the fraction eight digits.
const LARGEST_QUOTIENT: f64 = 1e7;
/// The number of entries that are tried as divisors, and of integers that are tried from their other bounds.
const MOST_DIVISORS: usize = 8;
const MOST_COMPLEMENTS: usize = 6;
/// A free integer has no place in a cut unless its scaled entry is whole to within this.
const FREE_ENTRY_ERROR: f64 = 1e-12;

/// `floor` without a call into the maths library. The numbers here are far below the range of `i64`.
#[inline]
fn floor(value: f64) -> f64 {
    let truncated = value as i64 as f64;
    truncated - f64::from(truncated > value)
}

/// The rounding of a knapsack that has been multiplied by `scale`.
#[derive(Debug, Clone, Copy)]
struct Rounding {
    scale: f64,
    rhs: f64,
    /// What a continuous entry is multiplied by, once it is scaled.
    slope: f64,
}

impl Rounding {
    fn new(knapsack: &Knapsack, divisor: f64) -> Option<Self> {
        let scale = divisor.recip();
        let rhs = floor(scale * knapsack.rhs);
        let fraction = scale * knapsack.rhs - rhs;
        let is_safe = (LEAST_FRACTION..=1.0 - LEAST_FRACTION).contains(&fraction)
            && scale * knapsack.size.max(knapsack.rhs.abs()) <= LARGEST_QUOTIENT;
        is_safe.then(|| Self { scale, rhs, slope: (1.0 - fraction).recip() })
    }

    #[inline]
    fn entry(&self, term: &Term) -> f64 {
        let scaled = self.scale * term.entry;
        let whole = floor(scaled);
        if term.range.is_nan() {
            return if (scaled - scaled.round()).abs() <= FREE_ENTRY_ERROR {
                scaled.round()
            } else {
                f64::NAN
            };
        }
        // Measured from above, a tiny negative entry keeps its digits. Its variable may be huge.
        let above = whole + 1.0;
        whole.max(above + self.slope * (scaled - above))
    }
}

/// Turns the knapsack into its most violated rounding, and tells whether it has one.
pub(super) fn round(knapsack: &mut Knapsack) -> bool {
    let is_inside = |term: &Term| term.value > INTEGRALITY || term.range.is_nan();
    let inside: Vec<usize> =
        (0..knapsack.integers.len()).filter(|&at| is_inside(&knapsack.integers[at])).collect();
    let continuous = knapsack.continuous.iter().fold((0.0, 0.0), |(sum, squares), term| {
        (sum + term.entry * term.value, squares + term.entry * term.entry)
    });
    // Most roundings are not violated, which the few integers off their bounds tell.
    let efficacy = |knapsack: &Knapsack, divisor: f64| {
        let Some(rounding) = Rounding::new(knapsack, divisor) else { return 0.0 };
        let factor = rounding.scale * rounding.slope;
        let terms = inside.iter().map(|&at| &knapsack.integers[at]);
        let violation = terms
            .fold(factor * continuous.0 - rounding.rhs, |sum, term| sum + rounding.entry(term) * term.value);
        if violation > INTEGRALITY {
            let squares: f64 = knapsack.integers.iter().map(|term| rounding.entry(term).powi(2)).sum();
            violation / (squares + factor * factor * continuous.1).sqrt()
        } else {
            0.0
        }
    };

    let mut divisors: Vec<f64> = Vec::with_capacity(MOST_DIVISORS + 2);
    let sizes = inside.iter().map(|&at| knapsack.integers[at].entry.abs());
    for size in [1.0, 1.0 + sizes.clone().fold(0.0, f64::max)].into_iter().chain(sizes) {
        if divisors.len() < MOST_DIVISORS + 2
            && divisors.iter().all(|&other| (other - size).abs() > INTEGRALITY * size)
        {
            divisors.push(size);
        }
    }
    let (mut most, mut best) = (0.0, 0.0);
    let mut improves = |knapsack: &Knapsack, divisor: f64| {
        let efficacy = efficacy(knapsack, divisor);
        let improves = efficacy > (1.0 + INTEGRALITY) * most;
        most = if improves { efficacy } else { most };
        improves
    };
    divisors.into_iter().filter(|&divisor| improves(knapsack, divisor)).for_each(|divisor| best = divisor);
    if best == 0.0 {
        return false;
    }
    let halvings = [0.5, 0.25, 0.125].map(|share| share * best);
    halvings.into_iter().filter(|&divisor| improves(knapsack, divisor)).for_each(|divisor| best = divisor);
    for &at in inside.iter().take(MOST_COMPLEMENTS) {
        if (knapsack.integers[at].entry * knapsack.integers[at].range).abs() <= LARGEST_QUOTIENT * best {
            let (term, rhs) = (knapsack.integers[at], knapsack.rhs);
            knapsack.complement(at);
            if !improves(knapsack, best) {
                (knapsack.integers[at], knapsack.rhs) = (term, rhs);
            }
        }
    }

    let Some(rounding) = Rounding::new(knapsack, best) else { return false };
    knapsack.integers.iter_mut().for_each(|term| term.entry = rounding.entry(term));
    knapsack.continuous.iter_mut().for_each(|term| term.entry *= rounding.scale * rounding.slope);
    knapsack.rhs = rounding.rhs;
    true
}
