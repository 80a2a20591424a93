//! A model as algebra.

use std::fmt::{self, Display, Formatter};

use bdip_core::Sense;

use super::Model;
use crate::functions::{Call, Function, Shape, variables_in};
use crate::number::Exact;
use crate::printable::Printable;
use crate::register::Register;
use crate::{Condition, Expr, Var};

/// Functions within functions are shown to this depth. Shared ones could otherwise fill any memory.
const DEEPEST: usize = 12;

/// `(column, coefficient)` terms, functions and a constant, shown as `3 * x - abs(y) + 1`.
pub(crate) struct Algebra<'a> {
    variables: &'a Register<Var>,
    terms: Vec<(usize, f64)>,
    calls: &'a [Call],
    constant: f64,
    depth: usize,
}

impl<'a> Algebra<'a> {
    pub fn new(
        model: &'a Model,
        terms: impl Iterator<Item = (usize, f64)>,
        calls: &'a [Call],
        constant: f64,
    ) -> Self {
        Self { variables: &model.variables, terms: terms.collect(), calls, constant, depth: 0 }
    }

    pub fn of(model: &'a Model, expr: &'a Expr) -> Self {
        Self::new(model, std::iter::empty(), &[], 0.0).inner(expr)
    }

    fn inner(&self, expr: &'a Expr) -> Self {
        let terms = expr.terms().map(|(variable, value)| (variable.index(), value)).collect();
        Self {
            variables: self.variables,
            terms,
            calls: expr.calls(),
            constant: expr.constant(),
            depth: self.depth + 1,
        }
    }

    fn function(&self, function: &'a Function, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}(", function.shape.name())?;
        if self.depth >= DEEPEST {
            return f.write_str("...)");
        }
        for (place, argument) in function.arguments.iter().enumerate() {
            write!(f, "{}{}", if place == 0 { "" } else { ", " }, self.inner(argument))?;
        }
        if let Shape::Piecewise(points) = &function.shape {
            let points: Vec<_> =
                points.iter().map(|&(x, y)| format!("({}, {})", Exact(x), Exact(y))).collect();
            write!(f, ", [{}]", points.join(", "))?;
        }
        f.write_str(")")
    }
}

impl Display for Algebra<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let sign = |place: usize, value: f64| match (place, value < 0.0) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        };
        let coefficients = self.terms.iter().map(|term| term.1).chain(self.calls.iter().map(|call| call.1));
        for (place, value) in coefficients.enumerate() {
            f.write_str(sign(place, value))?;
            if value.abs() != 1.0 {
                write!(f, "{} * ", Exact(value.abs()))?;
            }
            match self.terms.get(place) {
                Some(&(column, _)) => write!(f, "{}", Printable(self.variables.name(column)))?,
                None => self.function(&self.calls[place - self.terms.len()].0, f)?,
            }
        }
        let count = self.terms.len() + self.calls.len();
        if count == 0 || self.constant != 0.0 {
            write!(f, "{}{}", sign(count, self.constant), Exact(self.constant.abs()))?;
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
        let is_own = variables_in(&expr).into_iter().all(|variable| self.position(variable).is_some());
        is_own.then_some(Shown(self, expr))
    }

    /// The terms of a lowered row, in the order written, and then its functions.
    pub(crate) fn row_algebra(&self, row: usize) -> impl Display + '_ {
        Algebra::new(self, self.rows.terms(row), self.logic.calls_in(row), 0.0)
    }

    /// `on => ` or the like for a conditional row, and else nothing.
    pub(crate) fn premise_text(&self, row: usize) -> String {
        let Some(premise) = self.logic.premises.get(&row) else { return String::new() };
        let text = |condition: &Condition| {
            format!(
                "{}{}",
                if condition.value { "" } else { "!" },
                self.variables.name(condition.variable.index())
            )
        };
        premise.conditions.iter().map(text).collect::<Vec<_>>().join(" && ") + " => "
    }

    /// A special ordered set, as `name: sos2(a, b, c)`.
    pub(crate) fn set_text(&self, number: usize) -> String {
        let (name, set) = &self.logic.sets[number];
        let members: Vec<_> =
            set.members.iter().map(|&column| self.variables.name(column).to_string()).collect();
        format!("{name}: sos{}({})", set.width, members.join(", "))
    }
}

struct Shown<'a>(&'a Model, Expr);

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Algebra::of(self.0, &self.1).fmt(f)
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
        let objective = Algebra::new(self, self.cost_terms(), &self.logic.objective, self.objective.offset);
        match self.objective.sense {
            Some(Sense::Minimize) => write!(f, "minimize {objective}")?,
            Some(Sense::Maximize) => write!(f, "maximize {objective}")?,
            None => f.write_str("find any point")?,
        }
        if self.constraints.len() + self.logic.sets.len() > 0 {
            f.write_str("\nsubject to")?;
        }
        for position in 0..self.constraints.len() {
            for row in self.rows_at(position) {
                f.write_str("\n  ")?;
                if self.constraints.is_named(position) {
                    write!(f, "{}: ", Printable(self.constraints.name(position)))?;
                }
                write!(f, "{}", Printable(self.premise_text(row)))?;
                write!(f, "{}", Bounded(self.rows.lower[row], self.row_algebra(row), self.rows.upper[row]))?;
            }
        }
        (0..self.logic.sets.len())
            .try_for_each(|number| write!(f, "\n  {}", Printable(self.set_text(number))))?;
        if self.variables.len() > 0 {
            f.write_str("\nwith")?;
        }
        for column in 0..self.variables.len() {
            let (lower, name, upper) =
                (self.lower[column], Printable(self.variables.name(column)), self.upper[column]);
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
