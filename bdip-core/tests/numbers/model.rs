//! A small dense problem.

use bdip_core::{Problem, SparseMatrix};

pub const INF: f64 = f64::INFINITY;
pub const FREE: (f64, f64) = (-INF, INF);
pub const PLUS: (f64, f64) = (0.0, INF);

/// Minimise `cost'x`, with `x` within `bounds` and each row within its `sides`.
#[derive(Debug, Clone, Default)]
pub struct Model {
    pub cost: Vec<f64>,
    pub bounds: Vec<(f64, f64)>,
    pub rows: Vec<Vec<f64>>,
    pub sides: Vec<(f64, f64)>,
}

impl Model {
    pub fn variable(&mut self, cost: f64, bounds: (f64, f64)) -> usize {
        self.cost.push(cost);
        self.bounds.push(bounds);
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        self.cost.len() - 1
    }

    pub fn row(&mut self, lower: f64, terms: impl IntoIterator<Item = (usize, f64)>, upper: f64) {
        let mut row = vec![0.0; self.cost.len()];
        terms.into_iter().for_each(|(j, entry)| row[j] += entry);
        self.rows.push(row);
        self.sides.push((lower, upper));
    }

    pub fn problem(&self) -> Problem {
        let entries = |i: usize| self.rows[i].iter().enumerate().map(move |(j, &entry)| (i, j, entry));
        let entries: Vec<_> = (0..self.rows.len()).flat_map(entries).collect();
        let a = SparseMatrix::from_triplets(self.rows.len(), self.cost.len(), &entries).unwrap();
        let ((d, e), (lower, upper)) =
            (self.sides.iter().copied().unzip(), self.bounds.iter().copied().unzip());
        Problem::new(self.cost.clone(), d, a, e).unwrap().with_bounds(lower, upper).unwrap()
    }
}
