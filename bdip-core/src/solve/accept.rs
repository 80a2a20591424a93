//! Values that were found elsewhere.

use crate::{Item, Options, Outcome, Problem, Side};

/// One way in which values fail to be feasible.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Breach {
    /// There is not one value for each variable.
    #[non_exhaustive]
    Length {
        /// The number of variables.
        expected: usize,
        /// The number of values.
        found: usize,
    },
    /// The value of this variable is NaN or infinite.
    NotFinite(usize),
    /// The value of this integer variable is not whole.
    Fractional(usize),
    /// The value of this integer variable is beyond 2^53, where `f64` skips whole numbers.
    TooLarge(usize),
    /// A variable or a row misses a bound.
    #[non_exhaustive]
    Bound {
        /// Whose bound it is.
        item: Item,
        /// Which of the two.
        side: Side,
        /// By how much. It is positive.
        amount: f64,
    },
}

impl Problem {
    /// Checks values that were found elsewhere, one for each variable.
    ///
    /// Other solvers leave noise, so an integer within `1e-6` of a whole number is taken to be that, and a value
    /// within the tolerance of a bound is put on it. The rows must hold with those values. The outcome has the
    /// status [`Status::Feasible`](crate::Status::Feasible), no bound, and duals of zero.
    ///
    /// # Errors
    /// Everything that the values break: the variables first, then the rows.
    pub fn accept(&self, values: &[f64], options: &Options) -> Result<Outcome, Vec<Breach>> {
        todo!("{values:?} {options:?}")
    }
}
