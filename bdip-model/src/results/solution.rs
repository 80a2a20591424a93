//! Values and duals, by handle, by family and by name.

use std::fmt;
use std::ops::Index;
use std::sync::{Arc, OnceLock};

use bdip_core::{Basis, Options, Outcome, Point, Statistics, Status};

use super::plan::Quality;
use super::relaxation::ACTIVITY_ROUNDING;
use super::{ConstraintValue, Ranges, VariableValue};
use crate::functions::{Purpose, Values};
use crate::handle::Id;
use crate::handle::sealed::Kind;
use crate::{Constraint, Expr, Family, Handle, Model, Var};

/// The values and duals of a solved model.
///
/// What [`Model::solve`] returns is a verified optimum. [`Model::best_within`] and [`Model::accept`] give one
/// that is feasible, and [`Error::best_point`](crate::Error::best_point) one that may not be.
///
/// The value of an integer is exactly whole. With integers, duals, reduced costs and ranges are those of the
/// linear program that is left when the integers are fixed at their values.
///
/// ```
/// let mut model = bdip::Model::new();
/// let (x, y) = (model.var("x", 0.0..), model.var("y", 0.0..=4.0));
/// model.maximize(3.0 * x + 2.0 * y);
/// let band = model.constrain("band", (x + y).between(2.0, 5.0));
/// model.constrain("spread", (x - y).at_most(1.0));
///
/// let solution = model.solve()?;
/// assert_eq!((solution[x], solution.eval(x + y), solution.dual(band)), (3.0, 5.0, 2.5));
/// assert_eq!(solution.value_of("y"), Some(2.0));
/// assert_eq!(solution.to_string(), "\
/// objective 13
///
/// variable  value  reduced cost
/// x             3             0
/// y             2             0
///
/// constraint  activity  slack  dual  binding
/// band               5      0   2.5  upper
/// spread             1      0   0.5  upper");
/// # Ok::<(), bdip::Error>(())
/// ```
///
/// The table rounds to seven digits, or to the decimals that `{:.2}` asks for.
///
/// # Handles of another model
///
/// Whatever takes a handle panics, as indexing a map does, if the handle is not the solved model's:
/// it belongs to another model, was added after the solve, or stands for a key that its family lacks.
/// [`get`](Self::get) and [`contains`](Self::contains) ask without that risk.
#[derive(Clone)]
pub struct Solution(Arc<Answer>);

struct Answer {
    model: Arc<Model>,
    status: Status,
    quality: Quality,
    /// Of the model's own columns and rows, with the true values of its functions.
    point: Point,
    functions: Values,
    /// The values of the columns that lowering has added.
    added_values: Vec<f64>,
    /// Found on first use, since with functions it takes a pass over all of them.
    is_continuous: OnceLock<bool>,
    basis: Option<Basis>,
    #[cfg(feature = "exact")]
    exact: Option<bdip_core::ExactPoint>,
    statistics: Statistics,
}

impl Solution {
    /// Takes the point out of `outcome`, if it has one.
    pub(super) fn take(model: &Arc<Model>, outcome: &mut Outcome, options: &Options) -> Option<Self> {
        let (columns, rows) = (model.variables.len(), model.rows.len());
        let point = outcome.point.as_mut()?;
        let (added_values, functions) =
            (point.values.split_off(columns), model.function_values(&point.values));
        point.reduced_costs.truncate(columns);
        [&mut point.activities, &mut point.duals].into_iter().for_each(|list| list.truncate(rows));
        if !model.logic.is_relaxed {
            restore_functions(model, point, &functions);
        }
        #[cfg(feature = "exact")]
        outcome.exact.iter_mut().for_each(|exact| {
            [&mut exact.values, &mut exact.reduced_costs].into_iter().for_each(|list| list.truncate(columns));
            [&mut exact.activities, &mut exact.duals].into_iter().for_each(|list| list.truncate(rows));
        });
        Some(Self(Arc::new(Answer {
            quality: Quality::of(outcome, options),
            point: outcome.point.take()?,
            functions,
            added_values,
            is_continuous: OnceLock::new(),
            model: Arc::clone(model),
            status: outcome.status,
            basis: outcome.basis.take(),
            #[cfg(feature = "exact")]
            exact: outcome.exact.take(),
            statistics: outcome.statistics.clone(),
        })))
    }

    /// The objective's value, with its constant. It is zero if the model states no objective.
    #[must_use]
    pub fn objective(&self) -> f64 {
        self.point().objective
    }

    /// The value of a variable, if it is one of the solved model's.
    #[must_use]
    pub fn get(&self, variable: Var) -> Option<f64> {
        Some(self.point().values[self.model().position(variable)?])
    }

    /// Whether a variable or a constraint is one of the solved model's.
    #[must_use]
    pub fn contains(&self, handle: impl Handle) -> bool {
        self.model().position(handle).is_some()
    }

    /// The value of an expression.
    ///
    /// # Panics
    /// If it holds a variable [of another model](Self#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn eval(&self, expr: impl Into<Expr>) -> f64 {
        self.evaluate(&expr.into())
    }

    /// The change of the objective per unit rise of a constraint's binding bound.
    ///
    /// # Panics
    /// If the constraint is [of another model](Self#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn dual(&self, constraint: Constraint) -> f64 {
        self.dual_at(self.position(constraint))
    }

    /// The change of the objective per unit rise of a variable's binding bound.
    ///
    /// # Panics
    /// If the variable is [of another model](Self#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn reduced_cost(&self, variable: Var) -> f64 {
        self.point().reduced_costs[self.position(variable)]
    }

    /// A variable's value, reduced cost and binding bound.
    ///
    /// # Panics
    /// If the variable is [of another model](Self#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn variable(&self, variable: Var) -> VariableValue {
        self.variable_at(self.position(variable))
    }

    /// A constraint's activity, dual, slack and binding bound.
    ///
    /// # Panics
    /// If the constraint is [of another model](Self#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn constraint(&self, constraint: Constraint) -> ConstraintValue {
        self.constraint_at(self.position(constraint))
    }

    /// The values of a family of variables or expressions, under the same keys.
    ///
    /// ```
    /// let mut model = bdip::Model::new();
    /// let make = model.vars("make", ["north", "south"], 0.0..);
    /// model.maximize(2.0 * make["north"] + 3.0 * make["south"]);
    /// let limit = model.constrain_each("limit", ["north", "south"], |plant| make[plant].at_most(5.0));
    ///
    /// let solution = model.solve()?;
    /// assert_eq!(solution.values(&make)["north"], 5.0);
    /// assert_eq!(solution.duals(&limit)["south"], 3.0);
    /// # Ok::<(), bdip::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the family is [of another model](Self#handles-of-another-model).
    #[must_use]
    pub fn values<K, T: Clone + Into<Expr>>(&self, family: &Family<K, T>) -> Family<K, f64> {
        family.map(|member| self.eval(member.clone()))
    }

    /// The duals of a family of constraints, under the same keys.
    ///
    /// # Panics
    /// If the family is [of another model](Self#handles-of-another-model).
    #[must_use]
    pub fn duals<K>(&self, family: &Family<K, Constraint>) -> Family<K, f64> {
        family.map(|&member| self.dual(member))
    }

    /// The value of the variable called `name`, such as `make[north,2]`, if there is exactly one.
    #[must_use]
    pub fn value_of(&self, name: &str) -> Option<f64> {
        Some(self[self.model().find_variable(name)?])
    }

    /// The dual of the constraint called `name`, if there is exactly one.
    #[must_use]
    pub fn dual_of(&self, name: &str) -> Option<f64> {
        Some(self.dual(self.model().find_constraint(name)?))
    }

    /// Every variable with its name, in the order of [`Model::variables`].
    pub fn variables(
        &self,
    ) -> impl DoubleEndedIterator<Item = (String, VariableValue)> + ExactSizeIterator + Clone + '_ {
        let names = &self.model().variables;
        (0..names.len()).map(|column| (names.name(column).to_string(), self.variable_at(column)))
    }

    /// Every constraint with its name, in the order of [`Model::constraints`].
    pub fn constraints(
        &self,
    ) -> impl DoubleEndedIterator<Item = (String, ConstraintValue)> + ExactSizeIterator + Clone + '_ {
        let names = &self.model().constraints;
        (0..names.len()).map(|position| (names.name(position).to_string(), self.constraint_at(position)))
    }

    /// How far each cost and each bound can move before the plan takes another shape.
    ///
    /// It is `None` unless the solution [is a vertex](Self::is_vertex). Each call works out all the
    /// ranges, which on a large model can take longer than the solve. With integers, they hold while
    /// those stay fixed. It is also `None` if only the bounds of its variables make some function linear.
    #[must_use]
    pub fn ranges(&self) -> Option<Ranges> {
        self.ranges_with(&Options::new())
    }

    /// As [`ranges`](Self::ranges), and also `None` if the time limit or the cancellation flag of
    /// `options` ends the work. After a solve with a looser tolerance, pass that here too.
    #[must_use]
    pub fn ranges_with(&self, options: &Options) -> Option<Ranges> {
        let basis = self.basis()?;
        let problem =
            self.model().lower_to(Purpose::Solve).ok().filter(|lowered| !lowered.rests_on_bounds)?.problem;
        let values = || [&self.point().values[..], &self.0.added_values].concat();
        let linear = if problem.is_continuous() { problem } else { problem.fixed_at(&values()) };
        Some(Ranges::new(self.clone(), linear.ranges_with(basis, options)?))
    }

    /// The optimum in fractions, if it was solved with [`Options::exact`].
    #[cfg(feature = "exact")]
    #[must_use]
    pub fn exact(&self) -> Option<super::ExactSolution<'_>> {
        self.0.exact.as_ref().map(|point| super::ExactSolution { solution: self, point })
    }

    /// The model as it was when it was solved. It accepts the original's handles.
    #[must_use]
    pub fn model(&self) -> &Model {
        &self.0.model
    }

    /// How the solve ended: [`Status::Optimal`], unless this is the best plan within limits, the best point
    /// of an error, or was [accepted](Model::accept).
    #[must_use]
    pub fn status(&self) -> Status {
        self.0.status
    }

    /// Whether it has passed the check as an optimum, as all that [`Model::solve`] returns in `Ok` have.
    /// It is the same as [`is_optimal`](Self::is_optimal).
    #[must_use]
    pub fn is_verified(&self) -> bool {
        self.status() == Status::Optimal
    }

    /// Whether it is a vertex: exactly on the bounds that bind, with ties settled and not split.
    ///
    /// It is not if the vertex finish was switched off or failed. It is then an interior point
    /// within the tolerance of the optimum. A plan that was accepted, or found just before a limit, is none either.
    #[must_use]
    pub fn is_vertex(&self) -> bool {
        self.basis().is_some()
    }

    /// The methods that ran, their iterations and pivots, and the time from the model to the answer.
    #[must_use]
    pub fn statistics(&self) -> &Statistics {
        &self.0.statistics
    }

    pub(super) fn quality(&self) -> Quality {
        self.0.quality
    }

    pub(super) fn point(&self) -> &Point {
        &self.0.point
    }

    pub(super) fn basis(&self) -> Option<&Basis> {
        self.0.basis.as_ref()
    }

    #[track_caller]
    pub(crate) fn evaluate(&self, expr: &Expr) -> f64 {
        // Adding zero turns -0.0 into 0.0.
        let mut sum = expr.constant() + 0.0;
        for (variable, coefficient) in expr.terms() {
            sum += coefficient * self[variable];
        }
        if expr.is_linear() {
            sum
        } else {
            sum + self.0.functions.sum(expr.calls(), &|variable| self[variable])
        }
    }

    /// Whether the model was solved as a linear program.
    pub(super) fn is_continuous(&self) -> bool {
        *self.0.is_continuous.get_or_init(|| self.model().is_continuous())
    }

    #[inline]
    #[track_caller]
    pub(super) fn position<H: Handle>(&self, handle: H) -> usize {
        match self.model().position(handle) {
            Some(position) => position,
            None => refuse(handle),
        }
    }
}

/// Where nothing presses on a function, the columns that stand for it may be anywhere beyond its value.
fn restore_functions(model: &Model, point: &mut Point, functions: &Values) {
    for &row in model.logic.calls.keys() {
        point.activities[row] = model.activity(row, &point.values, functions).0;
    }
    if !model.logic.objective.is_empty() {
        let terms = model.cost_terms().map(|(column, cost)| cost * point.values[column]);
        let calls = functions.sum(&model.logic.objective, &|variable| point.values[variable.index()]);
        let objective = terms.fold(model.objective.offset + calls, |sum, term| sum + term);
        // The solve's own sum has had its rounding tidied away.
        if (objective - point.objective).abs() > ACTIVITY_ROUNDING * objective.abs() {
            point.objective = objective;
        }
    }
}

#[cold]
#[track_caller]
fn refuse<H: Handle>(handle: H) -> ! {
    let noun = match H::KIND {
        Kind::Variable => "variable",
        Kind::Constraint => "constraint",
    };
    if handle.id() == Id::ABSENT {
        panic!("the solution has no such {noun}: {}", crate::FaultKind::missing_key());
    }
    panic!("the solution has no such {noun}: it belongs to another model, or was added after the solve");
}

impl Index<Var> for Solution {
    type Output = f64;

    #[inline]
    #[track_caller]
    fn index(&self, variable: Var) -> &f64 {
        &self.point().values[self.position(variable)]
    }
}

impl Index<&Var> for Solution {
    type Output = f64;

    #[inline]
    #[track_caller]
    fn index(&self, variable: &Var) -> &f64 {
        &self[*variable]
    }
}

impl AsRef<Solution> for Solution {
    fn as_ref(&self) -> &Solution {
        self
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution")
            .field("status", &self.status())
            .field("objective", &self.objective())
            .field("is_vertex", &self.is_vertex())
            .field("statistics", self.statistics())
            .finish_non_exhaustive()
    }
}
