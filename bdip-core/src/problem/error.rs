//! Faults in the data of a problem.

use crate::{Item, SparseMatrix};

/// Why some data is not a linear program.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// A vector has the wrong length.
    #[error("{what} have length {found}, where {expected} is needed")]
    #[non_exhaustive]
    Length {
        /// Which vector.
        what: &'static str,
        /// The length that the matrix calls for.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The starts of compressed rows are inconsistent.
    #[error("the row starts must ascend from 0 to the number of entries")]
    RowStarts,
    /// An entry lies outside the matrix.
    #[error("the entry at row {row}, column {column} lies outside the matrix")]
    #[non_exhaustive]
    OutOfRange {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// An entry of the matrix is NaN or infinite.
    #[error("the entry at row {row}, column {column} is {value}")]
    #[non_exhaustive]
    Entry {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
        /// The entry.
        value: f64,
    },
    /// A cost is NaN or infinite.
    #[error("the cost of variable {variable} is {value}")]
    #[non_exhaustive]
    Cost {
        /// The variable.
        variable: usize,
        /// Its cost.
        value: f64,
    },
    /// The objective's constant is NaN or infinite.
    #[error("the objective's constant is {0}")]
    Offset(f64),
    /// A bound is NaN.
    #[error("a bound of {0} is NaN")]
    Bound(Item),
    /// The problem has no such variable or row.
    #[error("the problem has no {0}")]
    Missing(Item),
    /// The gap of the options is negative or NaN.
    #[error("the gap is {0}, but it must be zero or more, such as 0.01 for one percent")]
    Gap(f64),
    /// The options ask for an exact proof, which only a continuous problem can have.
    #[error("exact proofs are for continuous problems, but variable {0} is not continuous")]
    ExactWithIntegers(usize),
    /// The problem exceeds [`SparseMatrix::MAX_SIZE`].
    #[error("the problem has more than {} rows and columns, or entries", SparseMatrix::MAX_SIZE)]
    TooLarge,
    /// This row has two indicators, or one whose variable is no integer.
    #[error("row {0} needs exactly one indicator, whose variable is an integer")]
    Indicator(usize),
    /// The special ordered set with this number is malformed.
    #[error("ordered set {0} needs a width of 1 or 2, and members that exist and differ")]
    OrderedSet(usize),
}

impl ProblemError {
    pub(crate) fn expect_length(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }
}
