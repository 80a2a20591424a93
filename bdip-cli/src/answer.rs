//! What the library says about a model, as far as the command line asks for it.

use std::time::{Duration, Instant};

use bdip::{Conflict, Error, Model, Options, Ranges, Relaxation, Solution, Statistics, Status};

use crate::args::SolveArgs;
use crate::start::Start;

pub struct Answer {
    pub result: Result<Solution, Error>,
    pub status: Status,
    pub statistics: Statistics,
    /// With `--explain`, if the model is infeasible.
    pub explanation: Option<Explanation>,
    /// With `--ranges`, if the optimum is a vertex.
    pub ranges: Option<Ranges>,
}

pub struct Explanation {
    pub conflict: Conflict,
    pub relaxation: Result<Relaxation, Error>,
}

impl Answer {
    /// Fails only if the model has a fault, so that there was no solve.
    pub fn solve(model: &Model, start: Option<&Start>, options: &Options) -> Result<Self, Error> {
        let result = match start {
            Some(start) => model.solve_from_values(start.values.iter().copied(), options),
            None => model.solve_with(options),
        };
        let (status, statistics) = match &result {
            Ok(solution) => (solution.status(), solution.statistics()),
            Err(error) => error.status().zip(error.statistics()).ok_or_else(|| error.clone())?,
        };
        Ok(Self { status, statistics: statistics.clone(), result, explanation: None, ranges: None })
    }

    /// Explains an infeasible model, in what the solve has left of the time limit.
    pub fn explain(&mut self, args: &SolveArgs, options: &Options) {
        let Err(Error::Infeasible(why)) = &self.result else { return };
        let (start, limit) = (Instant::now(), args.time_limit.unwrap_or(Duration::MAX));
        let spent = self.statistics.elapsed;
        let in_time = || options.clone().time_limit(limit.saturating_sub(spent + start.elapsed()));
        let conflict = why.reduce_conflict(&in_time());
        self.explanation = Some(Explanation { conflict, relaxation: why.relaxation_with(&in_time()) });
    }

    /// Ranges an optimal vertex, in what the solve has left of the time limit.
    pub fn find_ranges(&mut self, args: &SolveArgs, options: &Options) {
        let left = args.time_limit.unwrap_or(Duration::MAX).saturating_sub(self.statistics.elapsed);
        let options = options.clone().time_limit(left);
        self.ranges = self.result.as_ref().ok().and_then(|solution| solution.ranges_with(&options));
    }

    /// The best point, if it has passed the feasibility check.
    pub fn plan(&self) -> Option<&Solution> {
        self.best_point().filter(|point| point.is_feasible())
    }

    /// No feasible point is better than this.
    pub fn bound(&self) -> Option<f64> {
        match &self.result {
            Ok(solution) => Some(solution.bound()).filter(|bound| bound.is_finite()),
            Err(Error::Stopped(unfinished) | Error::NumericalFailure(unfinished)) => unfinished.bound(),
            Err(_) => None,
        }
    }

    /// The optimum, or the best point so far. An unbounded model has no best one.
    pub fn best_point(&self) -> Option<&Solution> {
        self.result.as_ref().map_or_else(Error::best_point, Some).filter(|_| self.status != Status::Unbounded)
    }
}
