//! What a callback learns about an iteration.

use std::fmt;
use std::time::Duration;

use crate::{Formulation, Stage};

/// The state after an interior-point iteration, as [`Options::on_iteration`](crate::Options::on_iteration) sees it.
///
/// The residuals and the gap are relative, and belong to the presolved and scaled problem. In the stage
/// [`Stage::BranchAndCut`] the residuals are zero, and the objective, the gap and the values are those of the best
/// plan. Until there is one, they are infinite and empty.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let options = bdip_core::Options::new().on_iteration(|progress| {
///     eprintln!("{:3} {:12.6} {:.1e}", progress.iteration, progress.objective, progress.gap);
///     ControlFlow::Continue(())
/// });
/// ```
#[non_exhaustive]
pub struct Progress<'a> {
    /// The method that is running.
    pub stage: Stage,
    /// The problem that it works on. The residuals and the gap are this problem's.
    pub problem: Formulation,
    /// The iterations so far, over all methods. A starting point repeats the count before it.
    pub iteration: usize,
    /// The objective at the iterate, in the problem's own sense.
    pub objective: f64,
    /// How far the iterate is from satisfying the rows and bounds.
    pub primal_residual: f64,
    /// How far the duals are from being feasible.
    pub dual_residual: f64,
    /// The distance between the primal and the dual objective.
    pub gap: f64,
    /// The objective of the best plan that a search over integers has found.
    pub best: Option<f64>,
    /// No plan is better than this, as far as a search over integers knows.
    pub bound: Option<f64>,
    /// The nodes of a search over integers so far.
    pub nodes: usize,
    /// The time since the solve began.
    pub elapsed: Duration,
    pub(crate) values: &'a dyn Fn() -> Vec<f64>,
}

impl Progress<'_> {
    /// The iterate, in the problem's own variables. It is worked out on each call.
    #[must_use]
    pub fn values(&self) -> Vec<f64> {
        (self.values)()
    }
}

impl fmt::Debug for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress")
            .field("stage", &self.stage)
            .field("problem", &self.problem)
            .field("iteration", &self.iteration)
            .field("objective", &self.objective)
            .field("primal_residual", &self.primal_residual)
            .field("dual_residual", &self.dual_residual)
            .field("gap", &self.gap)
            .field("best", &self.best)
            .field("bound", &self.bound)
            .field("nodes", &self.nodes)
            .finish_non_exhaustive()
    }
}
