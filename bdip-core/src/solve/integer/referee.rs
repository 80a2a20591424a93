//! The host of the main search: it solves and checks each plan on the user's problem, and tells the callback.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::formulation::Meanings;
use crate::problem::{Limits, relative_gap};
use crate::search::{Host, Verdict};
use crate::solve::Breach;
use crate::{Formulation, Item, Options, Outcome, Problem, Progress, Stage, Statistics, Status};

pub(super) struct Referee<'a> {
    pub problem: &'a Problem,
    pub meanings: Meanings,
    pub options: &'a Options,
    pub limits: Limits<'a>,
    pub findings: Mutex<Findings>,
    pub statistics: Statistics,
}

#[derive(Debug, Default)]
pub(super) struct Findings {
    /// The checked optimum of the linear program that the best plan's integers leave, or the proof that it has none.
    pub best: Option<Outcome>,
    /// The integers of a plan that was refused because `f64` cannot hold them.
    pub suspects: Vec<Item>,
}

impl Referee<'_> {
    pub fn findings(&self) -> MutexGuard<'_, Findings> {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_plan(&self) -> bool {
        self.findings().best.is_some()
    }

    /// Keeps `plan` if it is the best. Its values break a tie, so the order in which plans come does not.
    fn keep(&self, plan: Outcome) {
        fn rank(plan: &Outcome, sign: f64) -> Option<(bool, f64, &[f64])> {
            plan.point
                .as_ref()
                .map(|point| (plan.status != Status::Unbounded, sign * point.objective, &point.values[..]))
        }
        let (sign, mut findings) = (self.problem.sense().sign(), self.findings());
        if findings.best.as_ref().is_none_or(|best| rank(&plan, sign) < rank(best, sign)) {
            findings.best = Some(plan);
        }
    }

    /// The options for a linear program within the search.
    pub fn inner_options(&self) -> Options {
        Options {
            callback: None,
            iteration_limit: None,
            vertex: true,
            ..self.options.remaining(&self.limits)
        }
    }

    /// The best plan's objective, as a minimum.
    pub fn cutoff(&self) -> f64 {
        let findings = self.findings();
        let point = findings.best.as_ref().and_then(|best| best.point.as_ref());
        point.map_or(f64::INFINITY, |point| self.problem.sense().sign() * point.objective)
    }

    /// The bound to report. Its margin for rounding does not take it below the constant, if no term can be negative.
    pub fn tidy_bound(&self, bound: f64) -> f64 {
        let (problem, sign) = (self.problem, self.problem.sense().sign());
        let is_never_negative = |(j, cost): (usize, &f64)| {
            *cost == 0.0
                || [problem.lower()[j], problem.upper()[j]].iter().all(|end| sign * cost * end >= 0.0)
        };
        let floor = sign * problem.offset();
        let is_raised =
            bound.is_finite() && bound < floor && problem.cost().iter().enumerate().all(is_never_negative);
        if is_raised { floor } else { bound }.min(self.cutoff())
    }

    /// Fixes the integers at `values`, solves for the rest, and keeps the plan if it is the best.
    pub fn judge(&self, values: &[f64]) -> Result<Verdict, Status> {
        let problem = self.problem;
        for j in (0..values.len()).filter(|&j| problem.kind(j).is_integer()) {
            match problem.admit(j, values[j], self.options.tolerance) {
                Ok(_) => {}
                Err(Breach::Bound { .. }) => return Ok(Verdict::Infeasible),
                Err(_) => {
                    self.findings().suspects = vec![Item::Variable(j)];
                    return Ok(Verdict::Unknown);
                }
            }
        }
        let outcome = problem.fixed_at(values).solve(&self.inner_options().presolve(true));
        match (outcome.status, &outcome.point) {
            (Status::Optimal, Some(point)) => {
                let objective = problem.sense().sign() * point.objective;
                self.keep(outcome);
                Ok(Verdict::Feasible(objective))
            }
            (Status::Unbounded, _) => {
                self.keep(outcome);
                Err(Status::Unbounded)
            }
            (Status::Infeasible, _) => Ok(Verdict::Infeasible),
            (Status::TimeLimit | Status::Cancelled | Status::MemoryLimit, _) => Err(outcome.status),
            _ => {
                self.findings().suspects = outcome.suspects;
                Ok(Verdict::Unknown)
            }
        }
    }
}

impl Host for Referee<'_> {
    fn offer(&self, x: &[f64]) -> Result<Verdict, Status> {
        self.judge(&self.meanings.values(self.problem, x))
    }

    fn observe(&self, bound: f64, nodes: usize) -> Result<(), Status> {
        let Some(callback) = &self.options.callback else { return Ok(()) };
        let (sign, best, bound) = (self.problem.sense().sign(), self.cutoff(), self.tidy_bound(bound));
        let known = |value: f64| value.is_finite().then_some(0.0 + sign * value);
        let findings = self.findings();
        let plan = findings.best.as_ref().and_then(|best| best.point.as_ref());
        let progress = Progress {
            problem: Formulation::Original,
            stage: Stage::BranchAndCut,
            iteration: self.statistics.iterations,
            objective: sign * best,
            primal_residual: 0.0,
            dual_residual: 0.0,
            gap: if best.is_finite() { relative_gap(best, bound) } else { f64::INFINITY },
            best: known(best),
            bound: known(bound),
            nodes: self.statistics.nodes + nodes,
            elapsed: self.limits.elapsed(),
            values: &|| plan.map(|plan| plan.values.clone()).unwrap_or_default(),
        };
        if callback(&progress).is_break() { Err(Status::Cancelled) } else { Ok(()) }
    }
}
