//! A model as algebra.

use std::fmt::{self, Display, Formatter};

use bdip_core::Sense;

use super::Model;
use crate::number::Exact;
use crate::register::Register;
use crate::{Expr, Var};

/// `(column, coefficient)` terms and a constant, shown as `3 * x - y + 1`.
pub(crate) struct Algebra<'a, I> {
    pub variables: &'a Register<Var>,
    pub terms: I,
    pub constant: f64,
}

impl<I: Iterator<Item = (usize, f64)> + Clone> Display for Algebra<'_, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let sign = |first, value: f64| match (first, value < 0.0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let mut first = true;
        for (column, value) in self.terms.clone() {
            f.write_str(sign(first, value))?;
            if value.abs() != 1.0 {
                write!(f, "{} * ", Exact(value.abs()))?;
            }
            write!(f, "{}", self.variables.name(column))?;
            first = false;
        }
        if first || self.constant != 0.0 {
            write!(f, "{}{}", sign(first, self.constant), Exact(self.constant.abs()))?;
        }
        Ok(())
    }
}

/// Something between a lower and an upper bound, shown with the comparisons that it needs.
pub(crate) struct Bounded<T>(pub f64, pub T, pub f64);

impl<T: Display> Display for Bounded<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(lower, body, upper) = self;
        match (*lower == f64::NEG_INFINITY, *upper == f64::INFINITY) {
            (true, true) => write!(f, "{body} free"),
            (true, false) => write!(f, "{body} <= {}", Exact(*upper)),
            (false, true) => write!(f, "{body} >= {}", Exact(*lower)),
            (false, false) if lower == upper => write!(f, "{body} == {}", Exact(*upper)),
            (false, false) => write!(f, "{} <= {body} <= {}", Exact(*lower), Exact(*upper)),
        }
    }
}

impl Model {
    /// An expression as algebra in this model's names, unless it holds a variable of another model.
    ///
    /// ```
    /// let mut model = bdip::Model::new();
    /// let (x, y) = (model.var("x", ..), model.var("y", ..));
    /// assert_eq!(model.display(3.0 * x - y + 1.0).unwrap().to_string(), "3 * x - y + 1");
    /// ```
    #[must_use]
    pub fn display(&self, expr: impl Into<Expr>) -> Option<impl Display> {
        let expr = expr.into();
        let terms = expr.terms().map(|(variable, value)| Some((self.position(variable)?, value)));
        let terms = terms.collect::<Option<Vec<_>>>()?.into_iter();
        Some(Algebra { variables: &self.variables, terms, constant: expr.constant() })
    }

    /// The terms of a lowered row, in the order written.
    pub(crate) fn row_algebra(&self, row: usize) -> impl Display + '_ {
        Algebra { variables: &self.variables, terms: self.rows.terms(row), constant: 0.0 }
    }
}

/// The objective, each row and each variable's bounds and kind, one to a line.
///
/// ```
/// let mut model = bdip::Model::new();
/// let (x, y) = (model.var("x", 0.0..), model.var("y", 0.0..=4.0));
/// model.maximize(3.0 * x + 2.0 * y);
/// model.constrain("band", (x + y).between(2.0, 5.0));
///
/// assert_eq!(model.to_string(), "\
/// maximize 3 * x + 2 * y
/// subject to
///   band: 2 <= x + y <= 5
/// with
///   x >= 0
///   0 <= y <= 4");
/// ```
impl Display for Model {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let objective =
            Algebra { variables: &self.variables, terms: self.cost_terms(), constant: self.objective.offset };
        match self.objective.sense {
            Some(Sense::Minimize) => write!(f, "minimize {objective}")?,
            Some(Sense::Maximize) => write!(f, "maximize {objective}")?,
            None => f.write_str("find any point")?,
        }
        if self.constraints.len() > 0 {
            f.write_str("\nsubject to")?;
        }
        for position in 0..self.constraints.len() {
            for row in self.rows_at(position) {
                f.write_str("\n  ")?;
                if self.constraints.is_named(position) {
                    write!(f, "{}: ", self.constraints.name(position))?;
                }
                write!(f, "{}", Bounded(self.rows.lower[row], self.row_algebra(row), self.rows.upper[row]))?;
            }
        }
        if self.variables.len() > 0 {
            f.write_str("\nwith")?;
        }
        for column in 0..self.variables.len() {
            let (lower, name, upper) = (self.lower[column], self.variables.name(column), self.upper[column]);
            match self.kind_word(column) {
                None => write!(f, "\n  {}", Bounded(lower, name, upper))?,
                Some(kind) if self.is_binary(column) => write!(f, "\n  {name}: {kind}")?,
                Some(kind) => write!(f, "\n  {}: {kind}", Bounded(lower, name, upper))?,
            }
        }
        match &self.fault {
            Some(fault) => write!(f, "\nand a fault in {fault}"),
            None => Ok(()),
        }
    }
}
