//! The iteration of Arenales and Balbo (1990) as printed: dense, and from a given interior point.
//!
//! It minimises `c'x` subject to `d <= Ax <= e`, where `A` has full column rank. With `z = Ax`:
//!
//! ```text
//! Z      = diag(min(z - d, e - z))
//! dx     = -(A' Z^-2 A)^-1 c
//! alpha  = the longest step for which d <= z + alpha A dx <= e
//! x     += 0.95 alpha dx
//! ```
//!
//! It is here to be read and drawn. Its stopping rule also fires on a stall, so for an answer that
//! is verified, use [`Problem::solve`].
//!
//! ```
//! use bdip_core::textbook::{End, Textbook};
//! use nalgebra::{dmatrix, dvector};
//!
//! // minimise -3x - 2y  subject to  2 <= x + y <= 5,  -4 <= x - y <= 1
//! let a = dmatrix![1.0, 1.0; 1.0, -1.0];
//! let method = Textbook::new(dvector![-3.0, -2.0], dvector![2.0, -4.0], a, dvector![5.0, 1.0])?;
//! let path = method.run(dvector![1.0, 2.0], 1e-9, 100)?;
//! assert_eq!(path.end, End::Settled);
//! assert!((path.iterates.last().unwrap() - dvector![3.0, 2.0]).norm() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// The version of nalgebra that these types come from.
#[doc(no_inline)]
pub use nalgebra;
use nalgebra::{DMatrix, DVector};

use super::affine::STEP;
use crate::problem::Lp;
use crate::{Problem, ProblemError};

/// A problem in the paper's form. A missing side is infinite. The [module](self) has an example.
#[derive(Debug, Clone, PartialEq)]
pub struct Textbook {
    c: DVector<f64>,
    d: DVector<f64>,
    a: DMatrix<f64>,
    e: DVector<f64>,
}

/// Why the method cannot work at a point.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextbookError {
    /// The point has the wrong length.
    #[error("the point has {found} entries, but the problem has {expected} variables")]
    #[non_exhaustive]
    Length {
        /// The number of variables.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The point is not strictly between the sides of this row.
    #[error("the point is not strictly inside row {0}")]
    NotInterior(usize),
    /// `A' Z^-2 A` is singular to working precision.
    #[error("A' Z^-2 A is singular: the rows with a finite side must have full column rank")]
    Singular,
}

/// Why the iteration ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum End {
    /// The objective changed by less than the tolerance.
    Settled,
    /// Nothing limited the step.
    Unbounded,
    /// The iteration limit was reached.
    IterationLimit,
    /// The iterate came so near the boundary that rounding allows no further step.
    Breakdown,
}

/// The points that the iteration visited.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Path {
    /// The start, and then the result of each step.
    pub iterates: Vec<DVector<f64>>,
    /// Why it ended.
    pub end: End,
}

/// The points `centre + u` with `u' (A' Z^-2 A) u <= 1`. They are all feasible.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Ellipsoid {
    /// The interior point.
    pub centre: DVector<f64>,
    /// The axes as unit columns: the eigenvectors of `A' Z^-2 A`.
    pub axes: DMatrix<f64>,
    /// The length of each axis from end to end: `2 / sqrt(eigenvalue)`.
    pub lengths: DVector<f64>,
}

impl Textbook {
    /// Minimise `c'x` subject to `d <= Ax <= e`.
    ///
    /// # Errors
    /// As [`Problem::from_dense`].
    pub fn new(
        c: DVector<f64>,
        d: DVector<f64>,
        a: DMatrix<f64>,
        e: DVector<f64>,
    ) -> Result<Self, ProblemError> {
        Problem::from_dense(&c, &d, &a, &e)?;
        Ok(Self { c, d, a, e })
    }

    /// Iterates from the strictly interior `start` until `|c'x_new - c'x| / max(1, |c'x|) < tolerance`.
    ///
    /// # Errors
    /// If the method cannot work at `start`.
    pub fn run(
        &self,
        start: DVector<f64>,
        tolerance: f64,
        iteration_limit: usize,
    ) -> Result<Path, TextbookError> {
        let mut dx = self.direction(&start)?;
        let mut x = start.clone();
        let mut iterates = vec![start];
        let end = loop {
            if dx.iter().all(|&entry| entry == 0.0) {
                break End::Settled;
            } else if iterates.len() > iteration_limit {
                break End::IterationLimit;
            }
            let alpha = self.longest_step(&x, &dx);
            if alpha.is_infinite() {
                break End::Unbounded;
            }
            let objective = self.c.dot(&x);
            x += STEP * alpha * &dx;
            if self.distances(&x).is_err() {
                break End::Breakdown;
            }
            iterates.push(x.clone());
            if (self.c.dot(&x) - objective).abs() / objective.abs().max(1.0) < tolerance {
                break End::Settled;
            }
            let Ok(next) = self.direction(&x) else { break End::Breakdown };
            dx = next;
        };
        Ok(Path { iterates, end })
    }

    /// `dx = -(A' Z^-2 A)^-1 c`, which points to the minimiser of `c'x` over the ellipsoid at `x`.
    ///
    /// # Errors
    /// If the method cannot work at `x`.
    pub fn direction(&self, x: &DVector<f64>) -> Result<DVector<f64>, TextbookError> {
        let factor = self.metric(x)?.cholesky().ok_or(TextbookError::Singular)?;
        Ok(-factor.solve(&self.c))
    }

    /// The ellipsoid around `x` over which a step minimises `c'x`.
    ///
    /// # Errors
    /// If the method cannot work at `x`.
    pub fn ellipsoid(&self, x: &DVector<f64>) -> Result<Ellipsoid, TextbookError> {
        /// Far more sweeps than a finite symmetric matrix needs.
        const MOST_SWEEPS: usize = 100_000;
        let eigen = Some(self.metric(x)?)
            .filter(|metric| !metric.is_empty())
            .and_then(|metric| metric.try_symmetric_eigen(f64::EPSILON, MOST_SWEEPS))
            .filter(|eigen| eigen.eigenvalues.iter().all(|&value| value > 0.0))
            .ok_or(TextbookError::Singular)?;
        Ok(Ellipsoid {
            centre: x.clone(),
            axes: eigen.eigenvectors,
            lengths: eigen.eigenvalues.map(|value| 2.0 / value.sqrt()),
        })
    }

    /// The diagonal of `Z`.
    fn distances(&self, x: &DVector<f64>) -> Result<DVector<f64>, TextbookError> {
        if x.len() != self.c.len() {
            return Err(TextbookError::Length { expected: self.c.len(), found: x.len() });
        }
        let distances = (&self.a * x).zip_zip_map(&self.d, &self.e, |z, d, e| (z - d).min(e - z));
        match distances.iter().position(|&distance| distance.is_nan() || distance <= 0.0) {
            Some(row) => Err(TextbookError::NotInterior(row)),
            None => Ok(distances),
        }
    }

    /// `A' Z^-2 A`.
    fn metric(&self, x: &DVector<f64>) -> Result<DMatrix<f64>, TextbookError> {
        let distances = self.distances(x)?;
        let scaled = self.a.map_with_location(|row, _, entry| entry / distances[row]);
        let metric = scaled.tr_mul(&scaled);
        if metric.iter().all(|entry| entry.is_finite()) { Ok(metric) } else { Err(TextbookError::Singular) }
    }

    fn longest_step(&self, x: &DVector<f64>, dx: &DVector<f64>) -> f64 {
        let (z, dz) = (&self.a * x, &self.a * dx);
        let step = |i: usize| (if dz[i] > 0.0 { self.e[i] } else { self.d[i] } - z[i]) / dz[i];
        (0..z.len()).filter(|&i| dz[i] != 0.0).map(step).fold(f64::INFINITY, f64::min)
    }
}

impl From<&Problem> for Textbook {
    /// The problem's rows, followed by an identity row for the bounds of each variable. A maximum becomes a minimum.
    fn from(problem: &Problem) -> Self {
        let lp = Lp::new(problem);
        let (m, n) = (lp.m(), lp.n());
        let mut a = DMatrix::zeros(m + n, n);
        (0..m).for_each(|i| lp.rows.line(i).for_each(|(j, entry)| a[(i, j)] = entry));
        (0..n).for_each(|j| a[(m + j, j)] = 1.0);
        let rows_first = |bounds: &[f64]| DVector::from_vec([&bounds[n..], &bounds[..n]].concat());
        Self { d: rows_first(&lp.lower), e: rows_first(&lp.upper), c: DVector::from_vec(lp.cost), a }
    }
}
