//! Choices that no kind of a single variable states: indicator constraints and special ordered sets.

use std::ops::Range;

use crate::{Item, Problem, ProblemError};

/// A row that must hold only while a binary variable has a certain value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Indicator {
    /// The row.
    pub row: usize,
    /// An integer variable. It can only be 0 or 1, whatever its bounds.
    pub variable: usize,
    /// Whether the row holds at 1, or else at 0.
    pub value: bool,
}

/// A special ordered set: all its variables are zero but one, or but two neighbours.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct OrderedSet {
    /// How many neighbours may differ from zero, which is the set's type: 1 or 2.
    pub width: usize,
    /// The variables, in their order.
    pub members: Vec<usize>,
}

impl Indicator {
    /// Whether the row must hold at these values.
    #[must_use]
    pub fn is_on(&self, values: &[f64]) -> bool {
        values.get(self.variable).is_some_and(|&value| (value >= 0.5) == self.value)
    }
}

impl OrderedSet {
    /// The places from the first member that is further from zero than `tolerance` to the last, if they are more
    /// than the set allows.
    pub(crate) fn excess(&self, values: &[f64], tolerance: f64) -> Option<Range<usize>> {
        let is_nonzero = |&j: &usize| values[j].abs() > tolerance;
        let span = self.members.iter().position(is_nonzero)?..self.members.iter().rposition(is_nonzero)? + 1;
        (span.len() > self.width).then_some(span)
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Disjunctions {
    pub indicators: Vec<Indicator>,
    pub sets: Vec<OrderedSet>,
    /// Known limits on the values of each indicator's row while it is off, and then on those of each set's members.
    /// For each plan, one that is as good keeps to them. They rest on the problem's bounds, and may be missing.
    pub reaches: Vec<(f64, f64)>,
}

impl Problem {
    /// Makes some rows conditional, in place of any that were.
    ///
    /// ```
    /// use bdip_core::{Indicator, Kind, Options, Problem, SparseMatrix};
    ///
    /// // minimise 5 open - x  subject to  x <= 9,  and x <= 0 unless open
    /// let a = SparseMatrix::from_triplets(2, 2, &[(0, 1, 1.0), (1, 1, 1.0)])?;
    /// let problem = Problem::new(vec![5.0, -1.0], vec![f64::NEG_INFINITY; 2], a, vec![9.0, 0.0])?
    ///     .with_kinds(vec![Kind::Integer, Kind::Continuous])?
    ///     .with_indicators(vec![Indicator { row: 1, variable: 0, value: false }])?;
    /// assert_eq!(problem.solve(&Options::new()).point.unwrap().values, [1.0, 9.0]);
    /// # Ok::<(), bdip_core::ProblemError>(())
    /// ```
    ///
    /// # Errors
    /// If a row does not exist or has two indicators, or a variable is no integer.
    pub fn with_indicators(mut self, indicators: Vec<Indicator>) -> Result<Self, ProblemError> {
        let mut is_taken = vec![false; self.row_count()];
        for &Indicator { row, variable, .. } in &indicators {
            let is_taken = is_taken.get_mut(row).ok_or(ProblemError::Missing(Item::Row(row)))?;
            if std::mem::replace(is_taken, true) || !self.kind(variable).is_integer() {
                return Err(ProblemError::Indicator(row));
            }
        }
        (self.disjunctions.indicators, self.disjunctions.reaches) = (indicators, Vec::new());
        Ok(self)
    }

    /// Sets the special ordered sets, in place of any earlier ones.
    ///
    /// # Errors
    /// If a width is neither 1 nor 2, or a member does not exist or is in its set twice.
    pub fn with_ordered_sets(mut self, sets: Vec<OrderedSet>) -> Result<Self, ProblemError> {
        let mut last_set = vec![usize::MAX; self.variable_count()];
        for (number, set) in sets.iter().enumerate() {
            let is_new = |&j: &usize| {
                last_set.get_mut(j).is_some_and(|last| std::mem::replace(last, number) != number)
            };
            if !(1..=2).contains(&set.width) || !set.members.iter().all(is_new) {
                return Err(ProblemError::OrderedSet(number));
            }
        }
        (self.disjunctions.sets, self.disjunctions.reaches) = (sets, Vec::new());
        Ok(self)
    }

    /// Passes on the limits that lowering has worked out, from which the search takes its big-M constants.
    #[doc(hidden)]
    #[must_use]
    pub fn with_reaches(mut self, reaches: Vec<(f64, f64)>) -> Self {
        self.disjunctions.reaches = reaches;
        self
    }

    /// The rows that are conditional.
    #[must_use]
    pub fn indicators(&self) -> &[Indicator] {
        &self.disjunctions.indicators
    }

    /// The special ordered sets.
    #[must_use]
    pub fn ordered_sets(&self) -> &[OrderedSet] {
        &self.disjunctions.sets
    }

    pub(crate) fn reaches(&self) -> &[(f64, f64)] {
        &self.disjunctions.reaches
    }

    pub(crate) fn has_disjunctions(&self) -> bool {
        !self.indicators().is_empty() || !self.ordered_sets().is_empty()
    }

    /// Drops the sets and the conditions, and with them the rows of those that are not `kept`.
    pub(super) fn drop_disjunctions(&mut self, is_kept: impl Fn(&Indicator) -> bool) {
        for indicator in
            std::mem::take(&mut self.disjunctions).indicators.iter().filter(|found| !is_kept(found))
        {
            (self.row_lower[indicator.row], self.row_upper[indicator.row]) =
                (f64::NEG_INFINITY, f64::INFINITY);
        }
    }
}
