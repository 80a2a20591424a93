//! The error of a solve that proved nothing.

use std::sync::Arc;

use bdip_core::{Statistics, Status};

use super::{Error, Solution, Suspect};

/// A solve that ended before it had proved anything, with the best point that it had reached.
///
/// ```
/// use bdip::{Error, Options, Status, lp};
///
/// let model = lp! {
///     var x >= 0, y >= 0;
///     maximize x + y;
///     x + 2 * y <= 4;
///     3 * x + y <= 6;
/// };
/// let options = Options::new().presolve(false).iteration_limit(1);
/// let Err(Error::Stopped(stop)) = model.solve_with(&options) else { panic!("one is too few") };
///
/// assert_eq!(stop.status(), Status::IterationLimit);
/// if let Some(point) = stop.best_point() {
///     assert!(!point.is_verified());
///     println!("so far x = {}", point[model.x]);
/// }
/// ```
#[derive(Clone)]
pub struct Unfinished(Arc<State>);

struct State {
    status: Status,
    best: Option<Solution>,
    bound: Option<f64>,
    suspects: Vec<Suspect>,
    statistics: Statistics,
}

impl Unfinished {
    /// The error for a status that came without a proof.
    pub(super) fn error(
        status: Status,
        best: Option<Solution>,
        bound: Option<f64>,
        suspects: Vec<Suspect>,
        statistics: Statistics,
    ) -> Error {
        let new = |status, best| Self(Arc::new(State { status, best, bound, suspects, statistics }));
        match status {
            Status::NumericalFailure => Error::NumericalFailure(new(status, best)),
            Status::Optimal | Status::Infeasible | Status::Unbounded => {
                Error::NumericalFailure(new(Status::NumericalFailure, None))
            }
            _ => Error::Stopped(new(status, best)),
        }
    }

    /// What ended the solve.
    #[must_use]
    pub fn status(&self) -> Status {
        self.0.status
    }

    /// The best point so far, if the solve had one.
    ///
    /// It may be far from optimal. Unless it [is feasible](Solution::is_feasible), as the plans of a search
    /// are, it may also break constraints, whose [`slack`](crate::ConstraintValue::slack) is then negative.
    #[must_use]
    pub fn best_point(&self) -> Option<&Solution> {
        self.0.best.as_ref()
    }

    /// After a numerical failure, the few variables and constraints at which the numbers fell shortest.
    #[must_use]
    pub fn suspects(&self) -> &[Suspect] {
        &self.0.suspects
    }

    /// No feasible point has a better objective than this, if the solve got far enough to know.
    #[must_use]
    pub fn bound(&self) -> Option<f64> {
        self.0.bound.filter(|bound| bound.is_finite())
    }

    /// The work done until then.
    #[must_use]
    pub fn statistics(&self) -> &Statistics {
        &self.0.statistics
    }
}
