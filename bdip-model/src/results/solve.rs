//! From a model to the core's outcome, and from that to a solution or an error.

use std::borrow::Cow;
use std::sync::Arc;

use bdip_core::{Basis, Certificate, Instant, Kind, Options, Outcome, Problem, ProblemError, Status};

use super::{Error, Infeasible, Solution, Suspect, Unbounded, Unfinished};
use crate::functions::Purpose;
use crate::{Fault, FaultKind, Model};

impl Model {
    /// Solves the model with the default options.
    ///
    /// # Errors
    /// Unless the answer is a verified optimum.
    pub fn solve(&self) -> Result<Solution, Error> {
        self.solve_with(&Options::new())
    }

    /// Solves the model with the given options.
    ///
    /// ```
    /// use std::time::Duration;
    /// use bdip::{Model, Options};
    ///
    /// let mut model = Model::new();
    /// let x = model.var("x", 0.0..=4.0);
    /// model.maximize(3.0 * x);
    /// let solution = model.solve_with(&Options::new().time_limit(Duration::from_secs(60)))?;
    /// assert_eq!(solution.objective(), 12.0);
    /// # Ok::<(), bdip::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the answer is a verified optimum.
    pub fn solve_with(&self, options: &Options) -> Result<Solution, Error> {
        self.run(Start::Nothing, options)
    }

    /// Solves the model again after a change, by simplex steps from the vertex of `previous`.
    ///
    /// Bounds, costs and coefficients may have changed, and variables and constraints may have been
    /// added. `previous` may also come from a clone, or from a model built anew with other data:
    /// variables and constraints are matched by position. It only decides how long the solve takes.
    /// If it is no vertex, or leads nowhere soon, the model is solved from the start.
    ///
    /// With integers, the search starts from the values of `previous`, if they are still feasible or can
    /// be completed to a plan, as in [`solve_from_values`](Self::solve_from_values).
    ///
    /// ```
    /// let mut model = bdip::Model::new();
    /// let (x, y) = (model.var("x", 0.0..=5.0), model.var("y", 0.0..));
    /// model.minimize(x + 2.0 * y);
    /// let need = model.constrain("need", (x + y).at_least(4.0));
    /// let before = model.solve()?;
    ///
    /// model.set_rhs(need, 7.0);
    /// let after = model.solve_from(&before)?;
    /// assert_eq!((before[y], after[y]), (0.0, 2.0));
    /// assert_eq!(after.statistics().iterations, 0);
    /// # Ok::<(), bdip::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the answer is a verified optimum.
    pub fn solve_from(&self, previous: &impl AsRef<Solution>) -> Result<Solution, Error> {
        self.solve_from_with(previous, &Options::new())
    }

    /// As [`solve_from`](Self::solve_from), with the given options.
    ///
    /// # Errors
    /// Unless the answer is a verified optimum.
    pub fn solve_from_with(
        &self,
        previous: &impl AsRef<Solution>,
        options: &Options,
    ) -> Result<Solution, Error> {
        let previous = previous.as_ref();
        if self.is_continuous() {
            return self.run(previous.basis().map_or(Start::Nothing, Start::Basis), options);
        }
        let mut values: Vec<_> = previous.point().values.iter().copied().map(Some).collect();
        values.resize(self.variables.len(), None);
        self.run(Start::Values(&values), options)
    }

    pub(super) fn run(&self, start: Start<'_>, options: &Options) -> Result<Solution, Error> {
        let began = Instant::now();
        let problem = self.lower_for(options)?;
        let options = &*self.own_options(&problem, options);
        let mut outcome = match start {
            Start::Nothing => problem.solve(options),
            Start::Basis(basis) => problem.solve_from(basis, options),
            Start::Values(values) => {
                let mut values = values.to_vec();
                values.resize(problem.variable_count(), None);
                problem.solve_from_values(&values, options).map_err(|error| self.refusal(&error))?
            }
        };
        // The copy is made once the solver has freed its memory, and so adds nothing to the peak.
        let gain = ray_gain(&problem, &outcome);
        drop(problem);
        let model = Arc::new(self.clone());
        outcome.statistics.elapsed = began.elapsed();
        name(model, outcome, gain, options)
    }

    /// Options whose callback sees none of the columns that lowering has added.
    fn own_options<'o>(&self, problem: &Problem, options: &'o Options) -> Cow<'o, Options> {
        let own = self.variables.len();
        if problem.variable_count() > own { Cow::Owned(options.seeing(own)) } else { Cow::Borrowed(options) }
    }

    /// As `lower`, if the options suit the model.
    pub(super) fn lower_for(&self, options: &Options) -> Result<Problem, Fault> {
        let problem = self.lower_to(Purpose::Solve)?.problem;
        problem.validate(options).map_err(|error| self.refusal(&error))?;
        Ok(problem)
    }

    fn refusal(&self, error: &ProblemError) -> Fault {
        let kind = match *error {
            ProblemError::Gap(value) => FaultKind::Gap { value },
            ProblemError::ExactWithIntegers(column) if self.kinds.get(column) == Kind::Continuous => FaultKind::Options {
                reason: "exact proofs are for linear programs, but this model has an ordered set, or a use of a function \
                         that is not convex".to_owned(),
            },
            ProblemError::ExactWithIntegers(column) => FaultKind::Options {
                reason: format!(
                    "exact proofs are for continuous models, but {} is {}",
                    self.variables.name(column),
                    self.kinds.get(column)
                ),
            },
            _ => FaultKind::Options { reason: error.to_string() },
        };
        Fault::of_call(kind, "the options", None)
    }
}

/// What a solve begins with.
#[derive(Clone, Copy)]
pub(super) enum Start<'a> {
    Nothing,
    Basis(&'a Basis),
    /// One for each column.
    Values(&'a [Option<f64>]),
}

/// By how much the objective changes along the ray, if there is one.
fn ray_gain(problem: &Problem, outcome: &Outcome) -> f64 {
    let Some(Certificate::Ray(ray)) = &outcome.certificate else { return 0.0 };
    problem.cost().iter().zip(ray).map(|(cost, rate)| cost * rate).sum()
}

pub(super) fn name(
    model: Arc<Model>,
    mut outcome: Outcome,
    gain: f64,
    options: &Options,
) -> Result<Solution, Error> {
    let point = Solution::take(&model, &mut outcome, options);
    let Outcome { status, bound, certificate, suspects, statistics, .. } = outcome;
    match (status, point, certificate) {
        (Status::Optimal, Some(solution), _) => Ok(solution),
        (Status::Infeasible, _, Some(certificate)) => {
            Err(Error::Infeasible(Infeasible::new(model, certificate, statistics)))
        }
        (Status::Unbounded, Some(start), Some(Certificate::Ray(ray))) => {
            Err(Error::Unbounded(Unbounded::new(start, &ray, gain)))
        }
        (status, best, _) => {
            Err(Unfinished::error(status, best, bound, Suspect::list(&model, &suspects), statistics))
        }
    }
}
