//! One pass through the interior to a checked answer, with what to try when a stage falls short.

use super::Check;
use super::elastic::elastic;
use super::monitor::{Goal, Monitor};
use super::transformed::Transformed;
use super::{Run, is_final};
use crate::crossover::crossover;
use crate::interior::kkt::Kkt;
use crate::interior::{self, End};
use crate::presolve::Postsolve;
use crate::problem::{Candidate, Claim, Lp};
use crate::simplex::{self, Finish};
use crate::{Method, Outcome, Stage, Status};

/// `Auto` runs the paper's method while a factorisation takes at most this many multiplications,
/// which is some ten microseconds.
const CHEAP_FACTORISATION: f64 = 1e4;
/// The vertex finish takes over when the error is this share of one item's part in the whole. The
/// active set is then clear but for a few items, whose pivots cost less than another iteration.
const HANDOVER_SHARE: f64 = 0.03;
/// Whatever the size, the error at the handover lies between these.
const HANDOVER_ERRORS: (f64, f64) = (1e-8, 1e-4);
/// A stalled iterate with a larger primal residual casts doubt on feasibility.
const DOUBTFUL_RESIDUAL: f64 = 1e-6;
/// Up to this many rows the simplex method settles such a doubt sooner than a second interior solve.
const FEW_ROWS: usize = 500;
/// The simplex tolerance for a vertex that has just missed the check.
const POLISH_TOLERANCE: f64 = 1e-11;

/// What another run through the interior could settle, should the vertex finish fail.
enum Doubt {
    /// The first run ended at the handover, short of the tolerance.
    Accuracy,
    /// It did not converge, and the feasibility problem is still untried.
    Feasibility,
    None,
}

impl Run<'_> {
    /// Solves `lp`, which `postsolve` leads back to the problem of `check`.
    pub(super) fn attempt(&mut self, check: Check<'_>, lp: Lp, postsolve: Option<&Postsolve>) -> Outcome {
        let way = Transformed::new(check, lp, postsolve);
        if way.lp.lower.is_empty() {
            return way.decide_optimum(Candidate {
                x: Vec::new(),
                y: Vec::new(),
                basis: self.wants_vertex.then(Vec::new),
            });
        }
        let goal = if self.wants_vertex { Goal::Error(handover_error(&way.lp)) } else { Goal::Verified };
        let (start, doubt) = match self.iterate(&way.lp, &way, goal) {
            End::Stopped(status, best) => return check.decide(&way.restore(Claim::Stopped(status, best))),
            End::Converged(point) if !self.wants_vertex => return way.decide_optimum(point),
            End::Converged(point) => (point, Doubt::Accuracy),
            End::Proved(claim, point) => match self.settle(check, way.restore(claim)) {
                outcome if is_final(&outcome) => return outcome,
                _ => (point, Doubt::Feasibility),
            },
            End::Stalled(point, measure)
                if measure.primal > DOUBTFUL_RESIDUAL && (way.lp.m() > FEW_ROWS || !self.wants_vertex) =>
            {
                match self.prove_infeasible(&way) {
                    Ok(outcome) => return outcome,
                    Err(x) => (Candidate { x: x.unwrap_or(point.x), ..point }, Doubt::None),
                }
            }
            End::Stalled(point, _) => (point, Doubt::Feasibility),
        };
        if !self.wants_vertex
            && let Some(outcome) = verified(&way, start.clone())
        {
            return outcome;
        }

        let outcome = self.finish(&way, &start);
        if matches!(outcome.status, Status::Optimal | Status::Infeasible | Status::Unbounded) {
            return outcome;
        }
        // Without a vertex, a verified interior answer stands.
        if let Some(interior) = verified(&way, start) {
            return interior;
        }
        if is_final(&outcome) {
            return outcome;
        }
        let last_resort = match doubt {
            Doubt::Accuracy => match self.iterate(&way.lp, &way, Goal::Verified) {
                End::Converged(point) => verified(&way, point),
                End::Stopped(status, best) => Some(check.decide(&way.restore(Claim::Stopped(status, best)))),
                End::Stalled(..) | End::Proved(..) => None,
            },
            Doubt::Feasibility => self.prove_infeasible(&way).ok(),
            Doubt::None => None,
        };
        last_resort.unwrap_or(outcome)
    }

    /// Runs the interior-point methods on `lp`, whose first variables are those of `way`.
    fn iterate(&mut self, lp: &Lp, way: &Transformed<'_>, goal: Goal) -> End {
        let limits = self.limits;
        let mut space = match Kkt::new(lp, self.options, &limits) {
            Ok(kkt) => interior::Context::new(lp, kkt),
            Err(status) => return End::Stopped(status, None),
        };
        let method = self.options.method;
        let is_cheap = space.kkt.factor_work <= CHEAP_FACTORISATION;
        let mut run = |stage: Stage| {
            self.enter(stage);
            interior::run(stage, &mut space, &mut Monitor { run: self, way, stage, goal }, &limits)
        };
        match method {
            Method::AffineScaling => run(Stage::AffineScaling),
            Method::Auto if is_cheap => match run(Stage::AffineScaling) {
                End::Stalled(..) => run(Stage::PrimalDual),
                end => end,
            },
            Method::Auto | Method::PrimalDual => run(Stage::PrimalDual),
        }
    }

    /// Solves the feasibility problem. Short of a final outcome, it gives the least violating values found.
    fn prove_infeasible(&mut self, way: &Transformed<'_>) -> Result<Outcome, Option<Vec<f64>>> {
        let lp = elastic(&way.lp);
        let mut point = match self.iterate(&lp, way, Goal::Error(HANDOVER_ERRORS.0)) {
            End::Converged(point) | End::Stalled(point, _) => point,
            End::Stopped(status, mut best) => {
                best.iter_mut().for_each(|best| best.x.truncate(way.lp.n()));
                return Ok(way.check.decide(&way.restore(Claim::Stopped(status, best))));
            }
            End::Proved(..) => return Err(None),
        };
        let proof =
            |y: &[f64]| Some(way.check.decide(&way.restore(Claim::Infeasible(y.to_vec())))).filter(is_final);
        if let Some(outcome) = proof(&point.y) {
            return Ok(outcome);
        }
        // The duals of a vertex cancel exactly, where those of an interior point only nearly do.
        let is_violated = point.x[way.lp.n()..].iter().sum::<f64>() > DOUBTFUL_RESIDUAL;
        if is_violated
            && let Claim::Optimal(vertex) = self.record(crossover(&lp, &point, &self.limits))
            && let Some(outcome) = proof(&vertex.y)
        {
            return Ok(outcome);
        }
        point.x.truncate(way.lp.n());
        Err(Some(point.x))
    }

    /// Moves to a vertex. If that misses the check, the simplex method goes on from it on the original problem:
    /// scaled, and then in its own units, as scaling can hide small costs or bounds beside many large ones.
    fn finish(&mut self, way: &Transformed<'_>, start: &Candidate) -> Outcome {
        let (check, limits) = (way.check, self.limits);
        let mut claim = way.restore(self.record(crossover(&way.lp, start, &limits)));
        for is_scaled in [true, false] {
            let Claim::Optimal(Candidate { basis: Some(basis), .. }) = &claim else { break };
            self.last_basis = Some(basis.clone());
            let outcome = check.decide(&claim);
            if is_final(&outcome) {
                return outcome;
            }
            claim = if is_scaled {
                let whole = Transformed::new(check, check.lp.clone(), None);
                whole.restore(self.record(simplex::resume(&whole.lp, basis, POLISH_TOLERANCE, &limits)))
            } else {
                self.record(simplex::resume(check.lp, basis, POLISH_TOLERANCE, &limits))
            };
        }
        self.settle(check, claim)
    }

    pub(super) fn record(&mut self, finish: Finish) -> Claim {
        self.enter(Stage::Simplex);
        self.statistics.pivots += finish.pivots;
        self.statistics.simplex_pivots += finish.simplex_pivots;
        finish.claim
    }
}

fn handover_error(lp: &Lp) -> f64 {
    (HANDOVER_SHARE / lp.lower.len() as f64).clamp(HANDOVER_ERRORS.0, HANDOVER_ERRORS.1)
}

fn verified(way: &Transformed<'_>, point: Candidate) -> Option<Outcome> {
    Some(way.decide_optimum(point)).filter(|outcome| outcome.status == Status::Optimal)
}
