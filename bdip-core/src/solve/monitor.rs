//! The link between the iteration and the caller: counts, limits, the callback, and when to stop.

use super::Run;
use super::transformed::Transformed;
use crate::interior::{Measure, Observer};
use crate::problem::{Candidate, Claim};
use crate::{Formulation, Progress, Stage, Status};

/// An error below this that keeps this share of its last value is what the linear solves leave. Further
/// iterations make it worse, while the vertex finish removes it.
pub(super) const STUCK_ERROR: f64 = 1e-4;
const STUCK_RATIO: f64 = 0.7;
/// The paper's method converges linearly, so its last iterations buy less. It may hand over at this multiple of
/// the error, up to the second number.
const AFFINE_ALLOWANCE: (f64, f64) = (100.0, 1e-3);

/// When an iterate is good enough.
#[derive(Debug, Clone, Copy)]
pub(super) enum Goal {
    /// Its error is at most this.
    Error(f64),
    /// The vertex finish may take over: its error is at most this, or further iterations would do little for it.
    Handover(f64),
    /// It passes the screening on the original problem.
    Screened,
}

pub(super) struct Monitor<'a, 'r> {
    pub run: &'a mut Run<'r>,
    pub problem: &'a Transformed<'a>,
    pub stage: Stage,
    pub goal: Goal,
    pub last_error: f64,
}

impl Observer for Monitor<'_, '_> {
    fn observe(&mut self, measure: &Measure, x: &[f64]) -> Result<(), Status> {
        let Some(callback) = &self.run.options.callback else {
            return Ok(());
        };
        let progress = Progress {
            stage: self.stage,
            problem: self.run.statistics.problems.last().copied().unwrap_or(Formulation::Original),
            iteration: self.run.statistics.iterations,
            objective: self.problem.original_objective(x),
            primal_residual: measure.primal,
            dual_residual: measure.dual,
            gap: measure.gap,
            best: None,
            bound: None,
            nodes: 0,
            elapsed: self.run.limits.elapsed(),
            values: &|| self.problem.original_values(x),
        };
        if callback(&progress).is_break() { Err(Status::Cancelled) } else { Ok(()) }
    }

    fn proceed(&mut self) -> Result<(), Status> {
        self.run.limits.check()?;
        if self.run.options.iteration_limit.is_some_and(|limit| self.run.statistics.iterations >= limit) {
            return Err(Status::IterationLimit);
        }
        self.run.statistics.iterations += 1;
        Ok(())
    }

    fn is_satisfied(&mut self, measure: &Measure, x: &[f64], y: &[f64]) -> bool {
        match self.goal {
            Goal::Error(most) => measure.error() <= most,
            Goal::Handover(most) => {
                let (error, last) =
                    (measure.error(), std::mem::replace(&mut self.last_error, measure.error()));
                let is_stuck = error <= STUCK_ERROR && error > STUCK_RATIO * last;
                // Where the feasible set has no interior, the paper's dual estimates can stay wrong for ever.
                let suffices_for_affine = measure.gap.max(measure.primal) <= most
                    || error <= (AFFINE_ALLOWANCE.0 * most).min(AFFINE_ALLOWANCE.1);
                error <= most
                    || (measure.gap <= most && is_stuck)
                    || (self.stage == Stage::AffineScaling && suffices_for_affine)
            }
            Goal::Screened => {
                let point = || Candidate { x: x.to_vec(), y: y.to_vec(), basis: None };
                measure.error() <= self.run.options.tolerance
                    && self
                        .problem
                        .original
                        .screened_optimum(self.problem.restore(Claim::Optimal(point())))
                        .is_some()
            }
        }
    }
}
