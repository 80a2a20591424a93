//! The simplex engine by itself, for this repository's benchmarks. It is no part of the API.

use std::borrow::Cow;

use crate::presolve::{Presolved, presolve};
use crate::problem::scaling::Scaling;
use crate::problem::{Claim, Limits, Lp};
use crate::simplex::{End, Engine, FEASIBILITY_TOLERANCE, Goal};
use crate::solve::{Original, Run};
use crate::{Options, Outcome, Problem, Status};

/// Presolves and scales, solves from the slack basis, and checks the answer.
pub fn solve_by_simplex(problem: &Problem, options: &Options) -> Outcome {
    let (lp, limits) = (Lp::new(problem), Limits::start(options));
    let (original, mut run) =
        (Original::new(problem, &lp, options.tolerance), Run::new(&lp, options, limits));
    let (mut reduced, postsolve) = match presolve(&lp, options.tolerance, &limits) {
        Presolved::Decided(claim) => return run.prove(original, claim),
        Presolved::Reduced(reduced, postsolve) => (reduced, Some(postsolve)),
        Presolved::Unchanged => (lp.clone(), None),
    };
    let scaling = Scaling::apply(&mut reduced);
    let finish = match Engine::new(Cow::Owned(reduced), &limits) {
        Ok(mut engine) => engine.finish(FEASIBILITY_TOLERANCE),
        Err(status) => return run.prove(original, Claim::Stopped(status, None)),
    };
    let claim = scaling.unscale(finish.claim);
    let mut outcome = run.prove(
        original,
        match postsolve {
            Some(postsolve) => postsolve.restore(&lp, claim),
            None => claim,
        },
    );
    outcome.statistics.pivots = finish.pivots;
    outcome
}

/// One engine that solves a problem again and again, as its bounds change.
#[derive(Debug)]
pub struct Resolver<'a> {
    engine: Engine<'a>,
    scaling: Scaling,
    sign: f64,
    tolerance: f64,
}

impl<'a> Resolver<'a> {
    /// Scales the problem, without presolve.
    pub fn new(problem: &Problem, options: &'a Options) -> Result<Self, Status> {
        let mut lp = Lp::new(problem);
        let scaling = Scaling::apply(&mut lp);
        let engine = Engine::new(Cow::Owned(lp), &Limits::start(options))?;
        Ok(Self { engine, scaling, sign: problem.sense().sign(), tolerance: options.tolerance })
    }

    /// Changes the bounds of a variable.
    pub fn set_bounds(&mut self, variable: usize, lower: f64, upper: f64) {
        let unit = self.scaling.units[variable];
        self.engine.set_bounds(variable, lower / unit, upper / unit);
    }

    /// The optimal objective, if the engine finds one.
    pub fn solve(&mut self) -> Option<f64> {
        (self.engine.solve(Goal::rough(self.tolerance)) == End::Optimal)
            .then(|| self.sign * self.scaling.objective_unit * self.engine.objective())
    }

    /// All pivots so far.
    pub fn pivots(&self) -> usize {
        self.engine.pivots
    }
}
