//! From a model to the core's outcome, and from that to a solution or an error.

use std::sync::Arc;
use std::time::Instant;

use bdip_core::{Basis, Certificate, Options, Outcome, Status};

use super::{Error, Infeasible, Solution, Suspect, Unbounded, Unfinished};
use crate::Model;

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
        self.run(None, options)
    }

    /// Solves the model again after a change, by simplex steps from the vertex of `previous`.
    ///
    /// Bounds, costs and coefficients may have changed, and variables and constraints may have been
    /// added. `previous` may also come from a clone, or from a model built anew with other data:
    /// variables and constraints are matched by position. It only decides how long the solve takes.
    /// If it is no vertex, or leads nowhere soon, the model is solved from the start.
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
        self.run(previous.as_ref().basis(), options)
    }

    fn run(&self, basis: Option<&Basis>, options: &Options) -> Result<Solution, Error> {
        let start = Instant::now();
        let mut outcome = match basis {
            Some(basis) => self.lower()?.solve_from(basis, options),
            None => self.lower()?.solve(options),
        };
        // The copy is made once the solver has freed its memory, and so adds nothing to the peak.
        let model = Arc::new(self.clone());
        outcome.statistics.elapsed = start.elapsed();
        name(model, outcome)
    }
}

fn name(model: Arc<Model>, mut outcome: Outcome) -> Result<Solution, Error> {
    let point = Solution::take(&model, &mut outcome);
    let Outcome { status, certificate, suspects, statistics, .. } = outcome;
    match (status, point, certificate) {
        (Status::Optimal, Some(solution), _) => Ok(solution),
        (Status::Infeasible, _, Some(certificate)) => {
            Err(Error::Infeasible(Infeasible::new(model, certificate, statistics)))
        }
        (Status::Unbounded, Some(start), Some(Certificate::Ray(ray))) => {
            Err(Error::Unbounded(Unbounded::new(start, &ray)))
        }
        (status, best, _) => {
            Err(Unfinished::error(status, best, Suspect::list(&model, &suspects), statistics))
        }
    }
}
