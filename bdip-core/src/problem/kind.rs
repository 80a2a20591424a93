//! The values that a variable may take within its bounds.

use std::fmt;

use super::is_whole;
use crate::{Problem, ProblemError};

/// Beyond this, `f64` cannot tell a whole number from the next.
pub(crate) const LARGEST_INTEGER: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// Which values a variable may take. A binary variable is an integer between 0 and 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Kind {
    /// Any number within its bounds.
    #[default]
    Continuous,
    /// Any whole number within its bounds.
    Integer,
    /// Zero, or any number within its bounds.
    SemiContinuous,
    /// Zero, or any whole number within its bounds.
    SemiInteger,
}

impl Kind {
    /// Whether the values are whole.
    #[must_use]
    pub fn is_integer(self) -> bool {
        matches!(self, Self::Integer | Self::SemiInteger)
    }

    /// Whether zero is a value, whatever the bounds.
    #[must_use]
    pub fn is_semi(self) -> bool {
        matches!(self, Self::SemiContinuous | Self::SemiInteger)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Continuous => "continuous",
            Self::Integer => "integer",
            Self::SemiContinuous => "semi-continuous",
            Self::SemiInteger => "semi-integer",
        })
    }
}

impl Problem {
    /// Sets the kinds of all variables. They are continuous until then.
    ///
    /// ```
    /// use bdip_core::{Kind, Options, Problem, Sense, SparseMatrix};
    ///
    /// // maximise x  subject to  2x <= 7,  x whole
    /// let a = SparseMatrix::from_triplets(1, 1, &[(0, 0, 2.0)])?;
    /// let problem = Problem::new(vec![1.0], vec![f64::NEG_INFINITY], a, vec![7.0])?
    ///     .with_sense(Sense::Maximize)
    ///     .with_kinds(vec![Kind::Integer])?;
    ///
    /// assert_eq!(problem.solve(&Options::new()).point.unwrap().values, [3.0]);
    /// assert_eq!(problem.relaxed().solve(&Options::new()).point.unwrap().values, [3.5]);
    /// # Ok::<(), bdip_core::ProblemError>(())
    /// ```
    ///
    /// # Errors
    /// If the length is not the number of variables, or the variable of an indicator would be no integer.
    pub fn with_kinds(mut self, kinds: Vec<Kind>) -> Result<Self, ProblemError> {
        ProblemError::expect_length("the variables' kinds", self.variable_count(), kinds.len())?;
        if let Some(indicator) = self.indicators().iter().find(|found| !kinds[found.variable].is_integer()) {
            return Err(ProblemError::Indicator(indicator.row));
        }
        self.kinds = if kinds.iter().all(|&kind| kind == Kind::Continuous) { Vec::new() } else { kinds };
        Ok(self)
    }

    /// The kind of a variable. One that does not exist is continuous.
    #[must_use]
    pub fn kind(&self, variable: usize) -> Kind {
        self.kinds.get(variable).copied().unwrap_or_default()
    }

    /// Whether every variable is continuous, and there is no special ordered set.
    #[must_use]
    pub fn is_continuous(&self) -> bool {
        self.kinds.is_empty() && !self.has_disjunctions()
    }

    /// The bounds of a variable, rounded inwards if it is an integer. One that misses a whole number only by its
    /// last digits, as `0.3 / 0.1` does, means that number.
    pub(crate) fn attainable_bounds(&self, variable: usize) -> (f64, f64) {
        let (lower, upper) = (self.lower[variable], self.upper[variable]);
        let whole = |bound: f64, inwards: f64| 0.0 + if is_whole(bound) { bound.round() } else { inwards };
        if self.kind(variable).is_integer() {
            (whole(lower, lower.ceil()), whole(upper, upper.floor()))
        } else {
            (lower, upper)
        }
    }

    /// The linear relaxation: every variable is continuous, and the bounds of a semi-continuous one reach to zero.
    /// Conditional rows are free, and ordered sets are dropped.
    #[must_use]
    pub fn relaxed(&self) -> Self {
        let mut problem = self.continuous_within(|_, kind, lower, upper| match kind.is_semi() {
            true if lower > upper => (0.0, 0.0),
            true => (lower.min(0.0), upper.max(0.0)),
            false => (lower, upper),
        });
        problem.drop_disjunctions(|_| false);
        problem
    }

    /// The linear program that is left when the integers are fixed at `values`, and the semi-continuous
    /// variables and the members of ordered sets that are zero there stay so. Its duals and ranges are those of a plan.
    ///
    /// A variable without a finite value keeps its bounds.
    #[must_use]
    pub fn fixed_at(&self, values: &[f64]) -> Self {
        let mut problem = self.continuous_within(|j, kind, lower, upper| {
            match values.get(j).filter(|value| value.is_finite()) {
                Some(&value) if kind.is_integer() => (value, value),
                Some(0.0) if kind.is_semi() && (lower > 0.0 || upper < 0.0) => (0.0, 0.0),
                _ => (lower, upper),
            }
        });
        for &j in
            self.ordered_sets().iter().flat_map(|set| &set.members).filter(|&&j| values.get(j) == Some(&0.0))
        {
            (problem.lower[j], problem.upper[j]) = (problem.lower[j].max(0.0), problem.upper[j].min(0.0));
        }
        problem.drop_disjunctions(|indicator| indicator.is_on(values));
        problem
    }

    fn continuous_within(&self, bounds: impl Fn(usize, Kind, f64, f64) -> (f64, f64)) -> Self {
        let mut problem = self.clone();
        for (j, kind) in std::mem::take(&mut problem.kinds).into_iter().enumerate() {
            (problem.lower[j], problem.upper[j]) = bounds(j, kind, self.lower[j], self.upper[j]);
        }
        problem
    }
}
