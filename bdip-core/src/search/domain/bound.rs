//! One bound of one variable.

use crate::Side::{self, Lower, Upper};
use crate::problem::KnownOptimum;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::search) struct Bound {
    pub value: f64,
    column: u32,
    pub side: Side,
}

impl Bound {
    #[inline]
    pub fn new(column: usize, side: Side, value: f64) -> Self {
        Self { value, column: column as u32, side }
    }

    #[inline]
    pub fn column(self) -> usize {
        self.column as usize
    }

    /// What is left for an integer if this bound does not hold.
    pub fn negated(self) -> Self {
        match self.side {
            Lower => Self { value: self.value - 1.0, side: Upper, ..self },
            Upper => Self { value: self.value + 1.0, side: Lower, ..self },
        }
    }

    /// A number for the variable and the side, below twice the number of variables.
    #[inline]
    pub fn key(self) -> usize {
        2 * self.column() + self.side as usize
    }

    pub(super) fn excludes(self, x: &[f64]) -> bool {
        let (lower, upper) =
            if self.side == Lower { (self.value, f64::INFINITY) } else { (f64::NEG_INFINITY, self.value) };
        KnownOptimum::is_outside(lower, [x[self.column()]].into_iter(), upper)
    }
}
