//! The predictor-corrector method of Mehrotra, "On the implementation of a primal-dual interior point
//! method" (1992), with the correctors of Gondzio, "Multiple centrality corrections in a primal-dual method
//! for linear programming" (1996).
//!
//! Each side has a slack `s` and a multiplier `z`. An item weighs `sum(z / s)` over its sides where
//! the paper's method has `Z^-2`, so a ranged row stays one row.

mod direction;
mod iterate;
mod start;

use super::context::Context;
use super::stall::Stall;
use super::{Iteration, Measure};
use crate::Status;
use crate::interior::kkt::Accuracy;
use crate::problem::{Candidate, Limits};
use direction::{Direction, StepKind, Steps};
use iterate::{Evaluation, Iterate};

/// The iterations without progress that make a stall.
const PRIMAL_DUAL_STALL: usize = 8;
/// One corrector more is allowed each time a factorisation's work doubles against a solve's, within this range.
const CORRECTORS: (f64, f64) = (0.5, 6.0);
/// Steps this long need no corrector.
const LONG_STEP: f64 = 0.9;
/// A corrector aims at this multiple of the step, and this much more.
const TRIAL_STEP: (f64, f64) = (1.5, 0.1);
/// Another corrector follows only if the last made the product of the steps grow by this.
const LEAST_GAIN: f64 = 1.05;
/// A solve may miss its equations by this share of the residual that it is to remove.
const FORCING_TERM: f64 = 0.05;
/// For the accuracy of a solve, a residual counts as at least this share of the gap, within the floors.
const GAP_SHARE: f64 = 1e-3;
/// The lower floor is what a solve can reach. The upper keeps the first iterations accurate.
const RESIDUAL_FLOORS: (f64, f64) = (1e-12, 1e-5);
/// One objective this many times the other, with a residual that has not vanished, hints that there is no optimum.
const DIVERGENCE: f64 = 1e3;
/// A relative residual below this has vanished: what is left of it is rounding.
const VANISHED_RESIDUAL: f64 = 1e-10;

#[derive(Debug)]
pub(super) struct PrimalDual {
    iterate: Iterate,
    direction: Direction,
    trial: Direction,
    accuracy: Accuracy,
    /// Whether a direction has needed refinement, so that all solves get it.
    needs_refinement: bool,
    correctors: usize,
    stall: Stall,
    looks_infeasible: bool,
    looks_unbounded: bool,
}

impl PrimalDual {
    pub fn start(
        context: &mut Context<'_>,
        from: Option<&Candidate>,
        limits: &Limits<'_>,
    ) -> Result<Self, Status> {
        let mut direction = Direction::new(context);
        Ok(Self {
            iterate: start::start(context, from, &mut direction, limits)?,
            direction,
            trial: Direction::new(context),
            accuracy: Accuracy { variables: 1.0, rows: 1.0 },
            needs_refinement: false,
            correctors: (CORRECTORS.0 + context.factor_doublings()).min(CORRECTORS.1) as usize,
            stall: Stall::new(PRIMAL_DUAL_STALL),
            looks_infeasible: false,
            looks_unbounded: false,
        })
    }

    /// Gondzio's correctors: each aims to bring the products at a longer step back around `target`.
    fn correct(&mut self, context: &mut Context<'_>, target: f64) {
        let longer = |step: f64| (TRIAL_STEP.0 * step + TRIAL_STEP.1).min(1.0);
        for _ in 0..self.correctors {
            let Steps { primal, dual } = self.direction.max_steps();
            if primal.min(dual) > LONG_STEP {
                break;
            }
            let steps = Steps { primal: longer(primal), dual: longer(dual) };
            let kind = StepKind::Gondzio { base: &self.direction, steps, target };
            self.trial.find(kind, &self.iterate, context, self.needs_refinement.then_some(self.accuracy));
            let max_steps = self.trial.max_steps();
            let gain = (max_steps.primal * max_steps.dual) / (primal * dual);
            if gain > 1.0 {
                std::mem::swap(&mut self.direction, &mut self.trial);
            }
            if gain < LEAST_GAIN {
                break;
            }
        }
    }
}

impl Iteration for PrimalDual {
    fn measure(&mut self, context: &mut Context<'_>, _: &Limits<'_>) -> Result<Measure, Status> {
        let Evaluation { primal_residual, dual_residual, objective, dual_objective, products } =
            self.iterate.evaluate(context);
        let scale = context.objective_scale(objective);
        let measure = Measure {
            objective,
            primal: primal_residual / context.value_scale,
            dual: dual_residual / context.cost_scale,
            gap: (objective - dual_objective).abs().max(products) / scale,
        };
        let floor = (GAP_SHARE * measure.gap).clamp(RESIDUAL_FLOORS.0, RESIDUAL_FLOORS.1);
        let allowed = |residual: f64| FORCING_TERM * residual.max(floor);
        self.accuracy = Accuracy {
            variables: context.cost_scale * allowed(measure.dual),
            rows: context.value_scale * allowed(measure.primal),
        };
        self.looks_infeasible =
            dual_objective > DIVERGENCE * (1.0 + objective.abs()) && measure.primal > VANISHED_RESIDUAL;
        self.looks_unbounded =
            -objective > DIVERGENCE * (1.0 + dual_objective.abs()) && measure.dual > VANISHED_RESIDUAL;
        self.stall.record([measure.primal, measure.dual, products / scale]);
        Ok(measure)
    }

    fn advance(&mut self, context: &mut Context<'_>, limits: &Limits<'_>) -> Result<(), Status> {
        self.iterate.factor(context, limits)?;
        let (iterate, accuracy) = (&self.iterate, self.needs_refinement.then_some(self.accuracy));

        self.trial.find(StepKind::Predictor, iterate, context, accuracy);
        let target = iterate.mu * (self.trial.mu_after_max_steps(iterate) / iterate.mu).min(1.0).powi(3);
        self.direction.find(
            StepKind::Mehrotra { predictor: &self.trial, target },
            iterate,
            context,
            accuracy,
        );
        self.correct(context, target);

        let (iterate, direction) = (&mut self.iterate, &mut self.direction);
        if !self.needs_refinement
            && context.kkt.refine(&direction.rhs, &mut direction.solution, self.accuracy)
        {
            direction.complete(iterate, context);
            self.needs_refinement = true;
        }
        let steps = direction.steps(iterate, context);
        iterate.take(steps, direction, context);
        Ok(())
    }

    fn has_stalled(&self) -> bool {
        self.stall.is_reached()
    }

    fn x(&self) -> &[f64] {
        &self.iterate.values[..self.iterate.values.len() - self.iterate.y.len()]
    }

    fn y(&self) -> &[f64] {
        &self.iterate.y
    }

    fn farkas_candidate(&self) -> Option<&[f64]> {
        self.looks_infeasible.then(|| &self.direction.solution[self.x().len()..])
    }

    fn ray_candidate(&self) -> Option<&[f64]> {
        self.looks_unbounded.then(|| &self.direction.solution[..self.x().len()])
    }
}
