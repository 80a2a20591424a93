//! Reading a model back.

use std::ops::Range;

use bdip_core::Sense;

use super::Model;
use crate::functions::{Call, Values};
use crate::handle::sealed::Kind;
use crate::{Constraint, Expr, Handle, Location, Var};

/// Whatever takes a handle gives `None` for one of another model.
impl Model {
    /// The variables in the order of declaration, which is that of the lowered columns.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator + Clone + '_ {
        self.variables.handles()
    }

    /// The constraints in the order of declaration.
    pub fn constraints(
        &self,
    ) -> impl DoubleEndedIterator<Item = Constraint> + ExactSizeIterator + Clone + '_ {
        self.constraints.handles()
    }

    /// The variable called `name`, such as `make[north,2]`, if there is exactly one.
    #[must_use]
    pub fn find_variable(&self, name: &str) -> Option<Var> {
        Some(self.variables.handle(self.variables.find(name)?))
    }

    /// The constraint called `name`, if there is exactly one.
    #[must_use]
    pub fn find_constraint(&self, name: &str) -> Option<Constraint> {
        Some(self.constraints.handle(self.constraints.find(name)?))
    }

    /// The name of a variable or a constraint. One without a name is called `_x7` or `_c7`, after
    /// its position.
    #[must_use]
    pub fn name<H: Handle>(&self, handle: H) -> Option<String> {
        let position = self.position(handle)?;
        Some(match H::KIND {
            Kind::Variable => self.variables.name(position).to_string(),
            Kind::Constraint => self.constraints.name(position).to_string(),
        })
    }

    /// Where a variable or a constraint was declared. What was read from a file has no location.
    #[must_use]
    pub fn location<H: Handle>(&self, handle: H) -> Option<Location> {
        let position = self.position(handle)?;
        match H::KIND {
            Kind::Variable => self.variables.location(position),
            Kind::Constraint => self.constraints.location(position),
        }
    }

    /// The lower and the upper bound of a variable or a constraint; a missing one is infinite.
    ///
    /// A constraint's constants are all in its bounds. If it takes two rows, these are the lower
    /// bound of the first and the upper bound of the second.
    #[must_use]
    pub fn bounds<H: Handle>(&self, handle: H) -> Option<(f64, f64)> {
        let position = self.position(handle)?;
        Some(match H::KIND {
            Kind::Variable => (self.lower[position], self.upper[position]),
            Kind::Constraint => {
                let rows = self.rows_at(position);
                (self.rows.lower[rows.start], self.rows.upper[rows.end - 1])
            }
        })
    }

    /// The expression whose value is a constraint's activity: its terms, gathered on one side, or
    /// its middle part if it takes two rows.
    #[must_use]
    pub fn expression(&self, constraint: Constraint) -> Option<Expr> {
        let position = self.position(constraint)?;
        Some(match self.middles.get(&position) {
            Some(middle) => middle.clone(),
            None => self.row_expr(self.rows_at(position).start),
        })
    }

    /// A constraint's rows in the lowered problem. There is one, or, for `a <= b <= c` with
    /// variables in `a` or `c`, two: `b - a` and then `b - c`. Those that functions and implications
    /// add come after all the constraints' own.
    #[must_use]
    pub fn rows(&self, constraint: Constraint) -> Option<Range<usize>> {
        Some(self.rows_at(self.position(constraint)?))
    }

    /// Whether the objective is minimised or maximised, if one was stated.
    #[must_use]
    pub fn sense(&self) -> Option<Sense> {
        self.objective.sense
    }

    /// The objective, which is zero if none was stated.
    pub fn objective(&self) -> Expr {
        self.gather(self.cost_terms(), &self.logic.objective) + self.objective.offset
    }

    /// A variable's coefficient in the objective.
    #[must_use]
    pub fn cost(&self, variable: Var) -> Option<f64> {
        Some(self.cost[self.position(variable)?])
    }

    pub(crate) fn position<H: Handle>(&self, handle: H) -> Option<usize> {
        match H::KIND {
            Kind::Variable => self.variables.position(Var(handle.id())),
            Kind::Constraint => self.constraints.position(Constraint(handle.id())),
        }
    }

    /// The rows of the constraint at a position.
    pub(crate) fn rows_at(&self, position: usize) -> Range<usize> {
        let end = self.layout.get(position + 1).map_or(self.rows.len(), |&(first, _)| first as usize);
        self.layout[position].0 as usize..end
    }

    /// The position of the constraint that a row belongs to.
    pub(crate) fn owner_of_row(&self, row: usize) -> usize {
        self.layout.partition_point(|&(first, _)| first as usize <= row) - 1
    }

    pub(crate) fn cost_terms(&self) -> impl Iterator<Item = (usize, f64)> + Clone + '_ {
        self.cost.listed().iter().copied().enumerate().filter(|&(_, cost)| cost != 0.0)
    }

    pub(crate) fn row_expr(&self, row: usize) -> Expr {
        self.gather(self.rows.terms(row), self.logic.calls_in(row))
    }

    fn gather(&self, terms: impl Iterator<Item = (usize, f64)>, calls: &[Call]) -> Expr {
        let mut sum: Expr = terms.map(|(column, value)| value * self.variables.handle(column)).sum();
        sum.add_calls(1.0, calls);
        sum
    }

    /// The values of the model's functions at a point.
    pub(crate) fn function_values(&self, values: &[f64]) -> Values {
        Values::of(&self.logic, &|variable| values.get(variable.index()).copied().unwrap_or(f64::NAN))
    }

    /// The value of a row at a point, and the sum of the magnitudes of its terms.
    pub(crate) fn activity(&self, row: usize, values: &[f64], functions: &Values) -> (f64, f64) {
        let terms = self.rows.terms(row).map(|(column, entry)| entry * values[column]);
        let calls = self
            .logic
            .calls_in(row)
            .chunks(1)
            .map(|call| functions.sum(call, &|variable| values[variable.index()]));
        terms.chain(calls).fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()))
    }
}
