//! Quick tests in `f64`, by which a method decides that it may stop. They prove nothing: the check does.

mod certificate;
mod optimum;

pub(crate) use certificate::{farkas, farkas_multipliers, ray};
pub(crate) use optimum::is_optimal;

use crate::linalg::Compressed;

/// The product of a row or column with a vector, and the sizes that its error is measured by.
#[derive(Debug, Clone, Copy, Default)]
struct Product {
    value: f64,
    /// The sum of the terms' magnitudes.
    size: f64,
    largest_entry: f64,
}

impl Product {
    #[inline(always)]
    fn of(matrix: &Compressed, line: usize, dense: &[f64]) -> Self {
        matrix.line(line).fold(Self::default(), |sum, (index, entry)| Self {
            value: sum.value + entry * dense[index],
            size: sum.size + (entry * dense[index]).abs(),
            largest_entry: if entry.abs() > sum.largest_entry { entry.abs() } else { sum.largest_entry },
        })
    }
}
