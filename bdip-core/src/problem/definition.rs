//! The problem as callers state it.

use std::fmt;
use std::sync::Arc;

use super::disjunction::Disjunctions;
use crate::{Kind, ProblemError, SparseMatrix};

/// Whether the objective is to be made small or large.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub enum Sense {
    /// Make it small.
    #[default]
    Minimize,
    /// Make it large.
    Maximize,
}

impl Sense {
    /// The factor that turns the objective into one to minimise, and back.
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Minimize => 1.0,
            Self::Maximize => -1.0,
        }
    }
}

impl fmt::Display for Sense {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Minimize => "minimize",
            Self::Maximize => "maximize",
        })
    }
}

/// Something that has a lower and an upper bound, by its position in the problem.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Item {
    /// A variable, which is a column of `A`.
    Variable(usize),
    /// A row of `A`.
    Row(usize),
}

impl Item {
    /// The item at `index` of a list that holds the `variables` and then the rows.
    pub(crate) fn at(index: usize, variables: usize) -> Self {
        index.checked_sub(variables).map_or(Self::Variable(index), Self::Row)
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(index) => write!(f, "variable {index}"),
            Self::Row(index) => write!(f, "row {index}"),
        }
    }
}

/// A linear program: optimise `c'x + offset` subject to `d <= Ax <= e` and `lower <= x <= upper`.
///
/// A missing side is infinite, and an equality has `d = e`. Bounds that cross are no fault in the
/// data: they make the problem infeasible. Variables may be [integer](Self::with_kinds). The [crate's front page](crate) has an example.
#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    sense: Sense,
    offset: f64,
    cost: Arc<Vec<f64>>,
    pub(super) lower: Vec<f64>,
    pub(super) upper: Vec<f64>,
    /// Empty if all are continuous.
    pub(super) kinds: Vec<Kind>,
    pub(super) disjunctions: Disjunctions,
    pub(super) row_lower: Vec<f64>,
    pub(super) row_upper: Vec<f64>,
    matrix: SparseMatrix,
}

impl Problem {
    /// Minimise `c'x` subject to `d <= Ax <= e`, with `x` free.
    ///
    /// # Errors
    /// If a length does not fit `a`, a cost is not finite or a bound is NaN.
    pub fn new(c: Vec<f64>, d: Vec<f64>, a: SparseMatrix, e: Vec<f64>) -> Result<Self, ProblemError> {
        let n = a.column_count();
        Self::bounded(c, d, a, e, vec![f64::NEG_INFINITY; n], vec![f64::INFINITY; n])
    }

    /// As `new` and then `with_bounds`, without making free bounds in between.
    #[doc(hidden)]
    pub fn bounded(
        c: Vec<f64>,
        d: Vec<f64>,
        a: SparseMatrix,
        e: Vec<f64>,
        lower: Vec<f64>,
        upper: Vec<f64>,
    ) -> Result<Self, ProblemError> {
        let n = a.column_count();
        ProblemError::expect_length("the costs", n, c.len())?;
        ProblemError::expect_length("the rows' lower bounds", a.row_count(), d.len())?;
        ProblemError::expect_length("the rows' upper bounds", a.row_count(), e.len())?;
        if let Some(variable) = c.iter().position(|cost| !cost.is_finite()) {
            return Err(ProblemError::Cost { variable, value: c[variable] });
        }
        reject_nan(&d, &e, Item::Row)?;
        Self::of_checked(c.into(), d, a, e, Vec::new(), Vec::new()).with_bounds(lower, upper)
    }

    /// As `bounded`, for data that is known to be valid. Lowering uses it.
    #[doc(hidden)]
    #[must_use]
    pub fn of_checked(
        cost: Arc<Vec<f64>>,
        row_lower: Vec<f64>,
        matrix: SparseMatrix,
        row_upper: Vec<f64>,
        lower: Vec<f64>,
        upper: Vec<f64>,
    ) -> Self {
        Self {
            sense: Sense::Minimize,
            offset: 0.0,
            cost,
            lower,
            upper,
            kinds: Vec::new(),
            disjunctions: Disjunctions::default(),
            row_lower,
            row_upper,
            matrix,
        }
    }

    /// As [`Problem::new`], from nalgebra's dense types.
    ///
    /// # Errors
    /// If a length does not fit `a`, a cost or an entry is not finite, or a bound is NaN.
    #[cfg(feature = "nalgebra")]
    pub fn from_dense(
        c: &nalgebra::DVector<f64>,
        d: &nalgebra::DVector<f64>,
        a: &nalgebra::DMatrix<f64>,
        e: &nalgebra::DVector<f64>,
    ) -> Result<Self, ProblemError> {
        let entries: Vec<_> = (0..a.nrows())
            .flat_map(|i| (0..a.ncols()).map(move |j| (i, j, a[(i, j)])))
            .filter(|entry| entry.2 != 0.0)
            .collect();
        let a = SparseMatrix::from_triplets(a.nrows(), a.ncols(), &entries)?;
        Self::new(c.as_slice().to_vec(), d.as_slice().to_vec(), a, e.as_slice().to_vec())
    }

    /// Sets the bounds of all variables.
    ///
    /// # Errors
    /// If a length is not the number of variables, or a bound is NaN.
    pub fn with_bounds(mut self, lower: Vec<f64>, upper: Vec<f64>) -> Result<Self, ProblemError> {
        ProblemError::expect_length("the variables' lower bounds", self.cost.len(), lower.len())?;
        ProblemError::expect_length("the variables' upper bounds", self.cost.len(), upper.len())?;
        reject_nan(&lower, &upper, Item::Variable)?;
        (self.lower, self.upper) = (lower, upper);
        self.disjunctions.reaches.clear();
        Ok(self)
    }

    /// Sets whether to minimise or maximise.
    #[must_use]
    pub fn with_sense(mut self, sense: Sense) -> Self {
        self.sense = sense;
        self
    }

    /// Sets the objective's constant.
    ///
    /// # Errors
    /// If it is not finite.
    pub fn with_offset(mut self, offset: f64) -> Result<Self, ProblemError> {
        if !offset.is_finite() {
            return Err(ProblemError::Offset(offset));
        }
        self.offset = offset;
        Ok(self)
    }

    /// The problem of finding any feasible point.
    pub(crate) fn without_costs(&self) -> Self {
        Self { cost: vec![0.0; self.cost.len()].into(), offset: 0.0, ..self.clone() }
    }

    /// Changes the bounds of one variable or row.
    ///
    /// # Errors
    /// If there is no such item, or a bound is NaN.
    pub fn set_bounds(&mut self, item: Item, lower: f64, upper: f64) -> Result<(), ProblemError> {
        if lower.is_nan() || upper.is_nan() {
            return Err(ProblemError::Bound(item));
        }
        let slots = match item {
            Item::Variable(j) => self.lower.get_mut(j).zip(self.upper.get_mut(j)),
            Item::Row(i) => self.row_lower.get_mut(i).zip(self.row_upper.get_mut(i)),
        };
        let (old_lower, old_upper) = slots.ok_or(ProblemError::Missing(item))?;
        (*old_lower, *old_upper) = (lower, upper);
        self.disjunctions.reaches.clear();
        Ok(())
    }

    /// Changes the cost of one variable.
    ///
    /// # Errors
    /// If there is no such variable, or the cost is not finite.
    pub fn set_cost(&mut self, variable: usize, value: f64) -> Result<(), ProblemError> {
        if !value.is_finite() {
            return Err(ProblemError::Cost { variable, value });
        }
        *Arc::make_mut(&mut self.cost)
            .get_mut(variable)
            .ok_or(ProblemError::Missing(Item::Variable(variable)))? = value;
        Ok(())
    }

    /// The number of variables.
    #[must_use]
    pub fn variable_count(&self) -> usize {
        self.cost.len()
    }

    /// The number of rows. A ranged row counts once.
    #[must_use]
    pub fn row_count(&self) -> usize {
        self.row_lower.len()
    }

    /// Whether to minimise or maximise.
    #[must_use]
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The objective's constant.
    #[must_use]
    pub fn offset(&self) -> f64 {
        self.offset
    }

    /// `c`, as given: not negated for a maximum.
    #[must_use]
    pub fn cost(&self) -> &[f64] {
        &self.cost
    }

    /// `A`.
    #[must_use]
    pub fn matrix(&self) -> &SparseMatrix {
        &self.matrix
    }

    /// `d`, the rows' lower bounds.
    #[must_use]
    pub fn row_lower(&self) -> &[f64] {
        &self.row_lower
    }

    /// `e`, the rows' upper bounds.
    #[must_use]
    pub fn row_upper(&self) -> &[f64] {
        &self.row_upper
    }

    /// The variables' lower bounds.
    #[must_use]
    pub fn lower(&self) -> &[f64] {
        &self.lower
    }

    /// The variables' upper bounds.
    #[must_use]
    pub fn upper(&self) -> &[f64] {
        &self.upper
    }
}

fn reject_nan(lower: &[f64], upper: &[f64], item: fn(usize) -> Item) -> Result<(), ProblemError> {
    match lower.iter().zip(upper).position(|(lower, upper)| lower.is_nan() || upper.is_nan()) {
        Some(index) => Err(ProblemError::Bound(item(index))),
        None => Ok(()),
    }
}

/// One of the two bounds of a variable or a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    /// The bound from below.
    Lower,
    /// The bound from above.
    Upper,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lower => "lower",
            Self::Upper => "upper",
        })
    }
}
