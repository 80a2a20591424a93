//! The form of a problem with integers that presolve and the search work on.

use std::ops::Range;
use std::sync::Arc;

use super::tolerance::INTEGRALITY;
use super::{KnownOptimum, Lp, OrderedSet};

/// Beyond this the terms of a row are too large for a common divisor to be found exactly.
const LARGEST_SCALED_TERM: f64 = 1e15;
/// The numbers of a row are tried as multiples of one over each of these: decimals, then simple fractions.
const DENOMINATORS: [f64; 8] = [1.0, 10.0, 100.0, 1e3, 1e4, 1e6, 360.0, 277_200.0];
/// How far from whole, relatively, the product of a number and its denominator may be by rounding alone.
const PRODUCT_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A mixed-integer program. The bounds of its integers are whole, and no bounds cross.
#[derive(Debug, Clone)]
pub(crate) struct Mip {
    pub lp: Lp,
    pub is_integer: Vec<bool>,
    pub switches: Arc<Switches>,
    pub known: KnownOptimum,
}

/// The conditions that no row states, for lack of a bound. The search enforces them by propagation and branching.
/// Presolve and symmetry know only rows, so a problem that has any does without both.
#[derive(Debug, Default)]
pub(crate) struct Switches {
    /// Those of indicator constraints come first.
    pub all: Vec<Switch>,
    pub indicators: usize,
    /// The ordered sets that the others belong to.
    pub windows: Vec<Window>,
}

/// While `binary` is `value`, `column` is zero.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Switch {
    pub binary: usize,
    pub value: bool,
    pub column: usize,
}

/// An ordered set, with the binaries that place the window of members that may differ from zero.
#[derive(Debug, Clone)]
pub(crate) struct Window {
    pub set: OrderedSet,
    /// The `k`th of these is 1 if the window starts after member `k`. To branch on one is to split the set, as in
    /// Beale and Tomlin, "Special facilities in a general mathematical programming system" (1970).
    pub binaries: Range<usize>,
}

/// Whether `value` is whole but for the rounding of one product or quotient.
pub(crate) fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() <= (PRODUCT_ROUNDING * value.abs()).min(INTEGRALITY)
}

/// The greatest number of which all `values` are whole multiples, if they are short decimals or simple fractions.
pub(crate) fn common_divisor(values: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    DENOMINATORS.into_iter().find_map(|denominator| {
        let divisor = values.clone().try_fold(0, |divisor, value| {
            let scaled = (value * denominator).abs();
            (scaled < LARGEST_SCALED_TERM / denominator && is_whole(scaled))
                .then(|| gcd(scaled.round() as u64, divisor))
        })?;
        (divisor > 0).then(|| divisor as f64 / denominator)
    })
}

fn gcd(a: u64, b: u64) -> u64 {
    if b <= 1 { if b == 0 { a } else { 1 } } else { gcd(b, a % b) }
}
