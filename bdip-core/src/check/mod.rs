//! The one check that decides every status, on the original data.
//!
//! No allowance grows with the size of the whole point, since iterates can blow up: each row and
//! each column answers for its own terms.

mod certificate;
mod feasibility;
mod optimum;

pub(crate) use certificate::{farkas, farkas_multipliers, ray};
pub(crate) use feasibility::is_feasible;
pub(crate) use optimum::is_optimal;

use crate::linalg::Compressed;
use crate::problem::{Candidate, Lp};

/// The bound of `item` that a price of this sign belongs to.
#[inline]
pub(crate) fn priced_bound(lp: &Lp, item: usize, price: f64) -> f64 {
    if price > 0.0 { lp.lower[item] } else { lp.upper[item] }
}

pub(crate) fn all_finite(values: &[f64]) -> bool {
    // Without an early end the loop vectorises.
    values.iter().fold(true, |all, value| all & value.is_finite())
}

/// The product of a row or column with a vector, and the sizes that its error is measured by.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Product {
    pub value: f64,
    /// The sum of the terms' magnitudes.
    pub size: f64,
    largest_entry: f64,
}

/// `Ax` and `A'y` of a candidate.
pub(crate) struct Products {
    pub rows: Vec<Product>,
    pub columns: Vec<Product>,
}

impl Products {
    pub fn of(lp: &Lp, Candidate { x, y, .. }: &Candidate) -> Self {
        let each =
            |matrix: &Compressed, dense| (0..matrix.len()).map(|k| Product::of(matrix, k, dense)).collect();
        Self { rows: each(&lp.rows, x), columns: each(&lp.columns, y) }
    }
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
