//! The description of a vertex.

/// Where a variable or a row stands at a vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BasisStatus {
    /// Its value follows from those of the others.
    Basic,
    /// It is held at its lower bound.
    AtLower,
    /// It is held at its upper bound.
    AtUpper,
    /// It has no bound, and is held at zero.
    Free,
}

/// The status of every variable and row at a vertex. As many are basic as there are rows.
///
/// A solve returns it, and takes it back to start from the same vertex or to find its ranges.
///
/// ```
/// use bdip_core::{BasisStatus, Options, Problem, SparseMatrix};
///
/// // minimise x + 2y  subject to  x + y >= 4,  x >= 0,  y >= 0
/// let a = SparseMatrix::from_triplets(1, 2, &[(0, 0, 1.0), (0, 1, 1.0)])?;
/// let problem = Problem::new(vec![1.0, 2.0], vec![4.0], a, vec![f64::INFINITY])?
///     .with_bounds(vec![0.0; 2], vec![f64::INFINITY; 2])?;
///
/// let basis = problem.solve(&Options::new()).basis.unwrap();
/// assert_eq!(basis.variables(), [BasisStatus::Basic, BasisStatus::AtLower]);
/// assert_eq!(basis.rows(), [BasisStatus::AtLower]);
/// # Ok::<(), bdip_core::ProblemError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Basis {
    pub(crate) variable_count: usize,
    /// The variables, then the rows.
    pub(crate) statuses: Vec<BasisStatus>,
}

impl Basis {
    /// The status of each variable.
    #[must_use]
    pub fn variables(&self) -> &[BasisStatus] {
        &self.statuses[..self.variable_count]
    }

    /// The status of each row.
    #[must_use]
    pub fn rows(&self) -> &[BasisStatus] {
        &self.statuses[self.variable_count..]
    }
}
