//! The sparse matrix that callers build.

use std::sync::Arc;

use crate::ProblemError;
use crate::linalg::{Compressed, accumulate};

/// A sparse matrix of finite numbers, stored by rows.
///
/// Within a row the columns ascend, none appears twice, and no entry is zero.
///
/// ```
/// use bdip_core::SparseMatrix;
///
/// let a = SparseMatrix::from_triplets(1, 3, &[(0, 2, 1.0), (0, 0, 4.0), (0, 2, 1.0)])?;
/// assert_eq!(a.row(0).collect::<Vec<_>>(), [(0, 4.0), (2, 2.0)]);
/// # Ok::<(), bdip_core::ProblemError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct SparseMatrix {
    columns: usize,
    starts: Vec<usize>,
    entries: Arc<Entries>,
}

/// The entries of a matrix, row after row. A model shares them with the problems that it is lowered to.
#[doc(hidden)]
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Entries {
    pub columns: Vec<u32>,
    pub values: Vec<f64>,
}

impl From<Compressed> for SparseMatrix {
    fn from(Compressed { width, starts, indices, values }: Compressed) -> Self {
        Self { columns: width, starts, entries: Arc::new(Entries { columns: indices, values }) }
    }
}

impl SparseMatrix {
    /// The most rows and columns, taken together, and the most entries that a matrix may have.
    pub const MAX_SIZE: usize = i32::MAX as usize;

    /// Takes compressed rows: row `i` is `indices[k]`, `values[k]` for `k` in
    /// `starts[i]..starts[i + 1]`. Entries may come in any order; repeated ones add up.
    ///
    /// # Errors
    /// If the arrays disagree, a column is out of range or an entry is not finite.
    pub fn from_rows(
        columns: usize,
        starts: Vec<usize>,
        indices: Vec<u32>,
        values: Vec<f64>,
    ) -> Result<Self, ProblemError> {
        ProblemError::expect_length("the matrix's values", indices.len(), values.len())?;
        if starts.first() != Some(&0) || starts.last() != Some(&indices.len()) || !starts.is_sorted() {
            return Err(ProblemError::RowStarts);
        }
        check_size(starts.len() - 1, columns, indices.len())?;
        let mut rows = Compressed { width: columns, starts, indices, values };
        // A pass without branches accepts a matrix that is in order already.
        let is_plain = |row| {
            let (indices, values) = rows.slices(row);
            indices.windows(2).fold(true, |all, pair| all & (pair[0] < pair[1]))
                && indices.last().is_none_or(|&last| (last as usize) < columns)
                && values.iter().fold(true, |all, &value| all & value.is_finite() & (value != 0.0))
        };
        if (0..rows.len()).all(is_plain) {
            return Ok(rows.into());
        }
        rows.canonicalize();
        for row in 0..rows.len() {
            for (column, value) in rows.line(row) {
                if column >= columns {
                    return Err(ProblemError::OutOfRange { row, column });
                }
                if !value.is_finite() {
                    return Err(ProblemError::Entry { row, column, value });
                }
            }
        }
        Ok(rows.into())
    }

    /// As `from_rows`, for entries that are known to be as a matrix stores them. Lowering uses it.
    #[doc(hidden)]
    pub fn sharing(columns: usize, starts: Vec<usize>, entries: Arc<Entries>) -> Result<Self, ProblemError> {
        check_size(starts.len(), columns, entries.values.len())?;
        Ok(Self { columns, starts, entries })
    }

    pub(crate) fn to_compressed(&self) -> Compressed {
        let Entries { columns, values } = Entries::clone(&self.entries);
        Compressed { width: self.columns, starts: self.starts.clone(), indices: columns, values }
    }

    /// Takes `(row, column, value)` entries in any order; repeated ones add up.
    ///
    /// # Errors
    /// If an entry is out of range or not finite.
    pub fn from_triplets(
        rows: usize,
        columns: usize,
        entries: &[(usize, usize, f64)],
    ) -> Result<Self, ProblemError> {
        check_size(rows, columns, entries.len())?;
        let mut starts = vec![0; rows + 1];
        for &(row, column, _) in entries {
            if row >= rows || column >= columns {
                return Err(ProblemError::OutOfRange { row, column });
            }
            starts[row + 1] += 1;
        }
        accumulate(&mut starts);
        let mut next = starts.clone();
        let (mut indices, mut values) = (vec![0; entries.len()], vec![0.0; entries.len()]);
        for &(row, column, value) in entries {
            indices[next[row]] = column as u32;
            values[next[row]] = value;
            next[row] += 1;
        }
        Self::from_rows(columns, starts, indices, values)
    }

    /// The number of rows.
    #[must_use]
    pub fn row_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of columns.
    #[must_use]
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The number of stored entries.
    #[must_use]
    pub fn nonzero_count(&self) -> usize {
        self.entries.values.len()
    }

    /// The `(column, value)` entries of a row; none for a row that does not exist.
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone + '_ {
        let range = if row < self.row_count() { self.starts[row]..self.starts[row + 1] } else { 0..0 };
        let (indices, values) = (&self.entries.columns[range.clone()], &self.entries.values[range]);
        indices.iter().zip(values).map(|(&index, &value)| (index as usize, value))
    }

    /// The transpose, whose rows are this matrix's columns.
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.to_compressed().transpose().into()
    }
}

fn check_size(rows: usize, columns: usize, entries: usize) -> Result<(), ProblemError> {
    if rows.saturating_add(columns).max(entries) > SparseMatrix::MAX_SIZE {
        return Err(ProblemError::TooLarge);
    }
    Ok(())
}
