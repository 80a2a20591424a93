//! The order of the steps over integers: a start, presolve, the root from the interior, the search, the verdict.

use super::formulation::formulate;
use super::referee::Referee;
use crate::problem::{LARGEST_INTEGER, Limits, Mip, relative_gap};
use crate::search::{self, Conclusion, Host, Reduction, Report, Settings, Verdict};
use crate::solve::original::outcome;
use crate::{BasisStatus, Certificate, Item, Options, Outcome, Problem, Progress, Stage, Statistics, Status};

/// The nodes that may be spent on completing a start.
const COMPLETION_NODES: usize = 1000;

/// Solves a problem that is not continuous.
pub(in crate::solve) fn solve(
    problem: &Problem,
    start: Option<&[Option<f64>]>,
    options: &Options,
) -> Outcome {
    let mut referee = Referee {
        problem,
        meanings: Default::default(),
        options,
        limits: Limits::start(options),
        findings: Default::default(),
        statistics: Statistics::default(),
    };
    let report = match formulate(problem) {
        Some((mip, meanings)) => {
            referee.meanings = meanings;
            referee
                .search(mip, start)
                .unwrap_or_else(|status| Report::before_root(Conclusion::Stopped(status)))
        }
        None => Report::before_root(Conclusion::Exhausted),
    };
    let outcome = referee.conclude(report);
    Outcome { statistics: Statistics { elapsed: referee.limits.elapsed(), ..referee.statistics }, ..outcome }
}

impl Referee<'_> {
    fn settings(&self, presolves: bool) -> Settings {
        Settings {
            tolerance: self.options.tolerance,
            gap: self.options.gap,
            presolves,
            cutoff: self.cutoff(),
            grid: None,
            node_limit: self
                .options
                .node_limit
                .map_or(usize::MAX, |limit| limit.saturating_sub(self.statistics.nodes)),
            work_limit: u64::MAX,
            depth: 0,
            is_plain: false,
            threads: self.options.threads,
        }
    }

    /// Searches with presolve, and again without it if the check has disagreed with what it left.
    fn search(&mut self, mip: Mip, start: Option<&[Option<f64>]>) -> Result<Report, Status> {
        if let Some(start) = start {
            let completed = self.complete(mip.clone(), start);
            if !self.has_plan() && self.limits.check().is_err() {
                // There was no time to solve for the rest, but the start may be a plan as it stands.
                let values: Option<Vec<f64>> = start.iter().copied().collect();
                self.findings().best =
                    values.and_then(|values| self.problem.accept(&values, self.options).ok());
            }
            self.statistics.used_start = self.has_plan();
            completed?;
        }
        let report = self.attempt(mip, self.options.presolve)?;
        let has_failed = match report.conclusion {
            Conclusion::Exhausted => report.has_disagreed,
            conclusion => conclusion == Conclusion::Stopped(Status::NumericalFailure),
        };
        match has_failed.then(|| formulate(self.problem)).flatten() {
            Some((mip, _)) if self.options.presolve => self.attempt(mip, false),
            _ => Ok(report),
        }
    }

    /// Looks for a plan with the integers that `start` gives.
    fn complete(&mut self, mut mip: Mip, start: &[Option<f64>]) -> Result<(), Status> {
        for (j, value) in start.iter().enumerate().filter(|&(j, _)| self.problem.kind(j).is_integer()) {
            if let Some(value) = value {
                let Ok(value) = self.problem.admit(j, *value, self.options.tolerance) else { return Ok(()) };
                (mip.lp.lower[j], mip.lp.upper[j]) = (value, value);
            }
        }
        self.meanings.fix(&mut mip, start);
        let (settings, limits) =
            (Settings { node_limit: COMPLETION_NODES, depth: 1, ..self.settings(true) }, self.limits);
        match search::solve_subproblem(mip, settings, &limits, &Unobserved(self)).conclusion {
            Conclusion::Stopped(Status::Unbounded) => Err(Status::Unbounded),
            _ => Ok(()),
        }
    }

    fn attempt(&mut self, mip: Mip, presolves: bool) -> Result<Report, Status> {
        let (settings, limits) = (self.settings(presolves), self.limits);
        let Some(reduction) = Reduction::new(mip, &settings, &limits)? else {
            return Ok(Report::before_root(Conclusion::Exhausted));
        };
        let basis = self.solve_root(&reduction)?;
        let report = search::branch_and_cut(reduction, basis, settings, &limits, self);
        self.statistics.methods.push(Stage::BranchAndCut);
        self.statistics.nodes += report.nodes;
        self.statistics.pivots += report.pivots;
        self.statistics.simplex_pivots += report.pivots;
        Ok(report)
    }

    /// An optimal basis of the presolved relaxation, from the interior. Without one the search starts from the slack basis.
    fn solve_root(&mut self, reduction: &Reduction) -> Result<Option<Vec<BasisStatus>>, Status> {
        let Some(relaxation) = reduction.mip.lp.to_problem().ok().filter(|root| root.variable_count() > 0)
        else {
            return Ok(None);
        };
        let mut options = Options { iteration_limit: self.options.iteration_limit, ..self.inner_options() };
        if let Some(callback) = self.options.callback.clone() {
            let (postsolves, n, sign) =
                (reduction.postsolves.clone(), self.problem.variable_count(), self.problem.sense().sign());
            let before = self.limits.elapsed();
            options = options.on_iteration(move |progress| {
                let values = || postsolves.restore(&progress.values()).into_iter().take(n).collect();
                callback(&Progress {
                    objective: sign * progress.objective,
                    elapsed: before + progress.elapsed,
                    values: &values,
                    ..*progress
                })
            });
        }
        let Outcome { status, basis, statistics, .. } = relaxation.solve(&options);
        self.statistics.add(&statistics);
        match status {
            Status::TimeLimit | Status::IterationLimit | Status::Cancelled => Err(status),
            _ => Ok(basis.map(|basis| basis.statuses)),
        }
    }

    fn conclude(&mut self, report: Report) -> Outcome {
        let (sign, best) = (self.problem.sense().sign(), self.cutoff());
        let bound = self.tidy_bound(report.bound);
        let status = match report.conclusion {
            Conclusion::Stopped(Status::Unbounded) => Status::Unbounded,
            // Presolve, or the root, has found no optimum. That takes a proof on the user's data.
            Conclusion::Unbounded => return self.explain_no_optimum(false),
            Conclusion::Exhausted if !self.has_plan() || report.nodes == 0 => {
                return self.explain_no_optimum(true);
            }
            Conclusion::Exhausted => Status::Optimal,
            Conclusion::Stopped(_) if best.is_finite() && relative_gap(best, bound) <= self.options.gap => {
                Status::Optimal
            }
            Conclusion::Stopped(status) => status,
        };
        // The solve is over, whatever the callback answers.
        let _ = self.observe(bound, 0);
        let suspects = if status == Status::NumericalFailure {
            std::mem::take(&mut self.findings().suspects)
        } else {
            Vec::new()
        };
        let plan = self.findings().best.take().unwrap_or_else(|| outcome(status, None, None));
        Outcome { status, bound: bound.is_finite().then_some(0.0 + sign * bound), suspects, ..plan }
    }

    /// Tells an infeasible relaxation, a lack of whole points and an unbounded problem apart.
    fn explain_no_optimum(&mut self, is_exhausted: bool) -> Outcome {
        let mut relaxed = self.problem.relaxed().solve(&self.inner_options());
        self.statistics.add(&relaxed.statistics);
        if relaxed.status == Status::Unbounded && self.problem.has_disjunctions() {
            relaxed = self.within_disjunctions(relaxed);
        }
        match (relaxed.status, &relaxed.point) {
            (Status::Optimal, Some(point)) => {
                let is_too_large =
                    |&j: &usize| self.problem.kind(j).is_integer() && point.values[j].abs() > LARGEST_INTEGER;
                let suspects: Vec<Item> =
                    (0..point.values.len()).filter(is_too_large).map(Item::Variable).collect();
                if is_exhausted && !self.has_plan() && suspects.is_empty() {
                    return outcome(Status::Infeasible, None, Some(Certificate::Integrality));
                }
                let plan = self
                    .findings()
                    .best
                    .take()
                    .unwrap_or_else(|| outcome(Status::NumericalFailure, None, None));
                Outcome { status: Status::NumericalFailure, bound: relaxed.bound, suspects, ..plan }
            }
            (Status::Unbounded, _) => self.find_any_plan(relaxed),
            _ => Outcome { point: None, feasible: false, ..relaxed },
        }
    }

    /// Replaces the ray of a relaxation that has dropped the disjunctions by one that respects them, if the rows of
    /// the search have one. If not, the point passes for an optimum. A search with switches finds any ray itself.
    fn within_disjunctions(&self, unbounded: Outcome) -> Outcome {
        let mip = formulate(self.problem).map(|(mip, _)| mip).filter(|mip| mip.switches.all.is_empty());
        let rows = mip.and_then(|mip| mip.lp.to_problem().ok()).map(|rows| rows.solve(&self.inner_options()));
        match rows.map(|rows| (rows.status, rows.certificate)) {
            Some((_, Some(Certificate::Ray(mut ray)))) => {
                ray.truncate(self.problem.variable_count());
                Outcome { certificate: Some(Certificate::Ray(ray)), ..unbounded }
            }
            None | Some((Status::Optimal | Status::Infeasible, _)) => {
                Outcome { status: Status::Optimal, ..unbounded }
            }
            Some((status, _)) => outcome(status, None, None),
        }
    }

    /// With rational data, a problem whose relaxation is `unbounded` is unbounded too if it has any plan (Meyer, 1974).
    fn find_any_plan(&mut self, unbounded: Outcome) -> Outcome {
        let node_limit = Some(self.settings(true).node_limit.max(1));
        let found =
            solve(&self.problem.without_costs(), None, &Options { node_limit, ..self.inner_options() });
        self.statistics.add(&found.statistics);
        match found.point.as_ref().map(|point| self.problem.accept(&point.values, self.options)) {
            Some(Ok(plan)) => Outcome { point: plan.point, ..unbounded },
            Some(Err(_)) => outcome(Status::NumericalFailure, None, None),
            None => Outcome { bound: None, ..found },
        }
    }
}

/// The referee of a search whose bound holds only for a part of the problem, and so is not passed on.
struct Unobserved<'r, 'a>(&'r Referee<'a>);

impl Host for Unobserved<'_, '_> {
    fn offer(&self, x: &[f64]) -> Result<Verdict, Status> {
        self.0.offer(x)
    }

    fn observe(&self, _: f64, _: usize) -> Result<(), Status> {
        Ok(())
    }
}
