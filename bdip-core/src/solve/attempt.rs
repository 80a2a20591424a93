//! One pass through the interior to a checked answer, with what to try when a stage falls short.

use super::elastic::elastic;
use super::monitor::{Goal, Monitor, STUCK_ERROR};
use super::original::outcome;
use super::transformed::Transformed;
use super::{Original, Run, is_final};
use crate::crossover::crossover;
use crate::interior::kkt::{Form, Kkt};
use crate::interior::{self, End};
use crate::presolve::Postsolve;
use crate::problem::{Candidate, Claim, Lp};
use crate::{Formulation, Method, Outcome, Stage, Status};

/// `Auto` runs the paper's method while a factorisation takes at most this many multiplications,
/// which is a fifth of a millisecond. Its extra iterations then cost a few milliseconds at most.
const CHEAP_FACTORISATION: f64 = 2e5;
/// The vertex finish takes over when the error is this share of one item's part in the whole. The
/// active set is then clear but for a few items, whose pivots cost less than another iteration.
const HANDOVER_SHARE: f64 = 0.03;
/// Whatever the size, the error at the handover lies between these.
const HANDOVER_ERRORS: (f64, f64) = (1e-8, 1e-4);
/// A stalled iterate with a larger primal residual casts doubt on feasibility.
const DOUBTFUL_RESIDUAL: f64 = 1e-6;
/// Up to this many rows the simplex method settles such a doubt sooner than a second interior solve.
const FEW_ROWS: usize = 500;

impl Run<'_> {
    /// Solves `lp`, which `postsolve` leads back to the `original` problem.
    pub(super) fn attempt(
        &mut self,
        original: Original<'_>,
        lp: Lp,
        postsolve: Option<&Postsolve>,
    ) -> Outcome {
        let problem = Transformed::new(original, lp, postsolve);
        if problem.lp.lower.is_empty() {
            let nothing = Candidate { x: Vec::new(), y: Vec::new(), basis: Some(Vec::new()) };
            let outcome = self.prove(original, problem.restore(Claim::Optimal(nothing)));
            return Outcome { basis: outcome.basis.filter(|_| self.wants_vertex), ..outcome };
        }
        let goal =
            if self.wants_vertex { Goal::Handover(handover_error(&problem.lp)) } else { Goal::Screened };
        self.statistics.problems.push(problem.formulation());
        let form = match Form::choose(&problem.lp, self.options.memory_limit, &self.limits) {
            Ok(form) => form,
            Err(status) => return self.prove(original, Claim::Stopped(status, None)),
        };
        if let Some(outcome) = self.try_simplex(&problem, form.factor_work) {
            return outcome;
        }
        let kkt = Kkt::in_form(&problem.lp, form, self.options);
        let (start, may_be_infeasible) = match self.iterate(&problem.lp, kkt, None, &problem, goal) {
            End::Stopped(status, best) => {
                return self.prove(original, problem.restore(Claim::Stopped(status, best)));
            }
            End::Converged(point) => (point, false),
            End::Proved(claim, point) => match self.prove(original, problem.restore(claim)) {
                outcome if is_final(&outcome) => return outcome,
                _ => (point, true),
            },
            End::Stalled(point, measure)
                if measure.primal > DOUBTFUL_RESIDUAL
                    && (measure.error() > STUCK_ERROR || !self.wants_vertex)
                    && (problem.lp.m() > FEW_ROWS || !self.wants_vertex) =>
            {
                match self.prove_infeasible(&problem) {
                    Ok(outcome) => return outcome,
                    Err(None) => (point, false),
                    Err(Some(x)) => match self.go_on(&problem, x, point.y, goal) {
                        Ok(point) => (point, false),
                        Err(stopped) => return self.prove(original, problem.restore(stopped)),
                    },
                }
            }
            End::Stalled(point, _) => (point, true),
        };
        let outcome = if self.wants_vertex {
            self.finish(&problem, &start)
        } else {
            self.stay_inside(&problem, &start)
        };
        if is_final(&outcome) || !may_be_infeasible {
            outcome
        } else {
            self.prove_infeasible(&problem).unwrap_or(outcome)
        }
    }

    /// Moves to a vertex, and proves it.
    fn finish(&mut self, problem: &Transformed<'_>, start: &Candidate) -> Outcome {
        let claim = self.record(crossover(&problem.lp, start, &self.limits));
        self.prove(problem.original, problem.restore(claim))
    }

    /// The interior point `start` as the optimum, if it proves itself or a vertex vouches for it; else that vertex.
    fn stay_inside(&mut self, problem: &Transformed<'_>, start: &Candidate) -> Outcome {
        let (original, interior) = (problem.original, problem.restore(Claim::Optimal(start.clone())));
        let unaided = self.prove(original, interior.clone());
        if is_final(&unaided) {
            return unaided;
        }
        let vertex = self.finish(problem, start);
        let optimum = vertex.point.as_ref().filter(|_| vertex.status == Status::Optimal);
        match optimum.and_then(|optimum| original.beside(optimum, interior)) {
            None => vertex,
            inside => outcome(Status::Optimal, inside, None),
        }
    }

    /// Goes on from `x`, which the feasibility problem found. If that leads nowhere, it returns `x` and `y`.
    fn go_on(
        &mut self,
        problem: &Transformed<'_>,
        x: Vec<f64>,
        y: Vec<f64>,
        goal: Goal,
    ) -> Result<Candidate, Claim> {
        self.statistics.problems.push(problem.formulation());
        let kkt = Kkt::new(&problem.lp, self.options, &self.limits);
        let feasible = Candidate { x, y: Vec::new(), basis: None };
        match self.iterate(&problem.lp, kkt, Some(&feasible), problem, goal) {
            End::Converged(point) => Ok(point),
            End::Stalled(point, measure) if measure.primal <= DOUBTFUL_RESIDUAL => Ok(point),
            End::Stalled(..) | End::Proved(..) => Ok(Candidate { y, ..feasible }),
            End::Stopped(status, best) => {
                Err(Claim::Stopped(status, best.or(Some(Candidate { y, ..feasible }))))
            }
        }
    }

    /// Runs the interior-point methods on `lp`, whose first variables are those of `problem`.
    fn iterate<'l>(
        &mut self,
        lp: &'l Lp,
        kkt: Result<Kkt<'l>, Status>,
        from: Option<&Candidate>,
        problem: &Transformed<'_>,
        goal: Goal,
    ) -> End {
        let limits = self.limits;
        let mut space = match kkt {
            Ok(kkt) => interior::Context::new(lp, kkt),
            Err(status) => return End::Stopped(status, None),
        };
        let method = self.options.method;
        let is_cheap = space.kkt.factor_work <= CHEAP_FACTORISATION;
        let mut run = |stage: Stage, from: Option<&Candidate>| {
            self.enter(stage);
            let mut monitor = Monitor { run: self, problem, stage, goal, last_error: f64::INFINITY };
            interior::run(stage, from, &mut space, &mut monitor, &limits)
        };
        match method {
            Method::AffineScaling => run(Stage::AffineScaling, from),
            Method::Auto if is_cheap && from.is_none() => match run(Stage::AffineScaling, None) {
                End::Stalled(point, _) => run(Stage::PrimalDual, Some(&point)),
                end => end,
            },
            Method::Auto | Method::PrimalDual => run(Stage::PrimalDual, from),
        }
    }

    /// Solves the feasibility problem. Short of a final outcome, it gives the least violating values found.
    fn prove_infeasible(&mut self, problem: &Transformed<'_>) -> Result<Outcome, Option<Vec<f64>>> {
        let lp = elastic(&problem.lp);
        self.statistics.problems.push(Formulation::Feasibility);
        let kkt = Kkt::new(&lp, self.options, &self.limits);
        let mut point = match self.iterate(&lp, kkt, None, problem, Goal::Error(HANDOVER_ERRORS.0)) {
            End::Converged(point) | End::Stalled(point, _) => point,
            End::Stopped(status, mut best) => {
                best.iter_mut().for_each(|best| best.x.truncate(problem.lp.n()));
                return Ok(self.prove(problem.original, problem.restore(Claim::Stopped(status, best))));
            }
            End::Proved(..) => return Err(None),
        };
        let proof = |run: &mut Self, y: &[f64]| {
            Some(run.prove(problem.original, problem.restore(Claim::Infeasible(y.to_vec())))).filter(is_final)
        };
        if let Some(outcome) = proof(self, &point.y) {
            return Ok(outcome);
        }
        // The duals of a vertex cancel exactly, where those of an interior point only nearly do.
        let is_violated = point.x[problem.lp.n()..].iter().sum::<f64>() > DOUBTFUL_RESIDUAL;
        if is_violated
            && let Claim::Optimal(vertex) = self.record(crossover(&lp, &point, &self.limits))
            && let Some(outcome) = proof(self, &vertex.y)
        {
            return Ok(outcome);
        }
        point.x.truncate(problem.lp.n());
        Err(Some(point.x))
    }
}

fn handover_error(lp: &Lp) -> f64 {
    (HANDOVER_SHARE / lp.lower.len() as f64).clamp(HANDOVER_ERRORS.0, HANDOVER_ERRORS.1)
}
