//! The form of a problem that the stages of a solve hand to each other.

use crate::linalg::Compressed;
use crate::linalg::lu::Matrix;
use crate::{Problem, ProblemError, SparseMatrix};

/// Minimise `cost'x + offset` subject to `lower <= [x; Ax] <= upper`.
///
/// With `n` variables and `m` rows, *item* `k` is variable `k` if `k < n`, and else row `k - n`.
#[derive(Debug, Clone)]
pub(crate) struct Lp {
    pub cost: Vec<f64>,
    pub offset: f64,
    /// One bound an item.
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// `A` by rows, with ascending indices.
    pub rows: Compressed,
    /// `A` by columns, with ascending indices.
    pub columns: Compressed,
}

impl Lp {
    pub fn new(problem: &Problem) -> Self {
        let sign = problem.sense().sign();
        let rows = problem.matrix().to_compressed();
        Self {
            cost: problem.cost().iter().map(|cost| sign * cost).collect(),
            offset: sign * problem.offset(),
            lower: [problem.lower(), problem.row_lower()].concat(),
            upper: [problem.upper(), problem.row_upper()].concat(),
            columns: rows.transpose(),
            rows,
        }
    }

    pub fn to_problem(&self) -> Result<Problem, ProblemError> {
        let ((lower, d), (upper, e)) = (self.lower.split_at(self.n()), self.upper.split_at(self.n()));
        let a = SparseMatrix::from(self.rows.clone());
        Problem::bounded(self.cost.clone(), d.to_vec(), a, e.to_vec(), lower.to_vec(), upper.to_vec())?
            .with_offset(self.offset)
    }

    /// Adds rows after the others, each as its lower bound, its entries in ascending order, and its upper bound.
    pub fn add_rows<T: IntoIterator<Item = (usize, f64)>>(
        &mut self,
        rows: impl IntoIterator<Item = (f64, T, f64)>,
    ) {
        let m = self.m();
        for (lower, entries, upper) in rows {
            entries.into_iter().for_each(|(j, entry)| self.rows.push(j, entry));
            self.rows.end_line();
            self.lower.push(lower);
            self.upper.push(upper);
        }
        if self.m() > m {
            self.columns = self.rows.transpose();
        }
    }

    /// The number of variables.
    #[inline]
    pub fn n(&self) -> usize {
        self.cost.len()
    }

    /// The number of rows.
    #[inline]
    pub fn m(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn matrix(&self) -> Matrix<'_> {
        Matrix { rows: &self.rows, columns: &self.columns }
    }

    /// The problem of finding any feasible point.
    pub fn without_costs(&self) -> Self {
        Self { cost: vec![0.0; self.n()], offset: 0.0, ..self.clone() }
    }

    /// The first item whose bounds leave no value.
    pub fn crossed_item(&self) -> Option<usize> {
        self.lower.iter().zip(&self.upper).position(|(&lower, &upper)| {
            lower > upper || lower == f64::INFINITY || upper == f64::NEG_INFINITY
        })
    }
}
