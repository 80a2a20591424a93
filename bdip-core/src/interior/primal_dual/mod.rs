//! Mehrotra's predictor-corrector method with Gondzio's correctors.
//!
//! Each side has a slack `s` and a multiplier `z`. An item weighs `sum(z / s)` over its sides where
//! the paper's method has `Z^-2`, so a ranged row stays one row.

mod direction;
mod iterate;
mod start;

use super::space::Space;
use super::stall::Stall;
use super::{Iteration, Measure};
use crate::Status;
use crate::interior::kkt::Accuracy;
use crate::problem::Limits;
use direction::{Aim, Direction, Steps};
use iterate::{Evaluation, Iterate};

/// The iterations without progress that make a stall.
const PATIENCE: usize = 8;
/// One corrector more is allowed each time a factorisation's work doubles against a solve's, within this range.
const CORRECTORS: (f64, f64) = (0.5, 6.0);
/// The work of a direction for each side, beside the solve, in scattered multiplications.
const SIDE_COST: f64 = 8.0;
/// Steps this long need no corrector.
const LONG_STEP: f64 = 0.9;
/// A corrector aims at this multiple of the step, and this much more.
const AMBITION: (f64, f64) = (1.5, 0.1);
/// Another corrector follows only if the last made the product of the steps grow by this.
const LEAST_GAIN: f64 = 1.05;
/// A solve may miss its equations by this share of the residual that it is to remove.
const SOLVE_ERROR: f64 = 0.05;
/// A residual that is far ahead of the gap counts as this share of it, held within the floors.
const GAP_SHARE: f64 = 1e-3;
const RESIDUAL_FLOORS: (f64, f64) = (1e-12, 1e-5);
/// One objective this many times the other, with a residual that has not vanished, hints that there is no optimum.
const DIVERGENCE: f64 = 1e3;
const VANISHED: f64 = 1e-10;

#[derive(Debug)]
pub(super) struct PrimalDual {
    iterate: Iterate,
    direction: Direction,
    trial: Direction,
    accuracy: Accuracy,
    /// Whether a direction has needed refinement, so that all solves get it.
    is_delicate: bool,
    correctors: usize,
    stall: Stall,
    looks_infeasible: bool,
    looks_unbounded: bool,
}

impl PrimalDual {
    pub fn start(space: &mut Space<'_>, limits: &Limits<'_>) -> Result<Self, Status> {
        let mut direction = Direction::new(space);
        let ratio = space.kkt.factor_work / (space.kkt.solve_work + SIDE_COST * space.sides.len() as f64);
        Ok(Self {
            iterate: start::start(space, &mut direction, limits)?,
            direction,
            trial: Direction::new(space),
            accuracy: Accuracy { variables: 1.0, rows: 1.0 },
            is_delicate: false,
            correctors: (CORRECTORS.0 + ratio.max(1.0).log2()).min(CORRECTORS.1) as usize,
            stall: Stall::new(PATIENCE),
            looks_infeasible: false,
            looks_unbounded: false,
        })
    }

    /// Gondzio's correctors: each aims to bring the products at a longer step back around `target`.
    fn correct(&mut self, space: &mut Space<'_>, target: f64) {
        let longer = |step: f64| (AMBITION.0 * step + AMBITION.1).min(1.0);
        for _ in 0..self.correctors {
            let Steps { primal, dual } = self.direction.room();
            if primal.min(dual) > LONG_STEP {
                break;
            }
            let steps = Steps { primal: longer(primal), dual: longer(dual) };
            let aim = Aim::Further { base: &self.direction, steps, target };
            self.trial.find(aim, &self.iterate, space, self.is_delicate.then_some(self.accuracy));
            let room = self.trial.room();
            let gain = (room.primal * room.dual) / (primal * dual);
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
    fn measure(&mut self, space: &mut Space<'_>, _: &Limits<'_>) -> Result<Measure, Status> {
        let Evaluation { primal_residual, dual_residual, objective, dual_objective, products } =
            self.iterate.evaluate(space);
        let scale = space.objective_scale(objective);
        let measure = Measure {
            objective,
            primal: primal_residual / space.value_scale,
            dual: dual_residual / space.cost_scale,
            gap: (objective - dual_objective).abs().max(products) / scale,
        };
        let floor = (GAP_SHARE * measure.gap).clamp(RESIDUAL_FLOORS.0, RESIDUAL_FLOORS.1);
        let allowed = |residual: f64| SOLVE_ERROR * residual.max(floor);
        self.accuracy = Accuracy {
            variables: space.cost_scale * allowed(measure.dual),
            rows: space.value_scale * allowed(measure.primal),
        };
        self.looks_infeasible =
            dual_objective > DIVERGENCE * (1.0 + objective.abs()) && measure.primal > VANISHED;
        self.looks_unbounded =
            -objective > DIVERGENCE * (1.0 + dual_objective.abs()) && measure.dual > VANISHED;
        self.stall.note([measure.primal, measure.dual, products / scale]);
        Ok(measure)
    }

    fn advance(&mut self, space: &mut Space<'_>, limits: &Limits<'_>) -> Result<(), Status> {
        self.iterate.factor(space, limits)?;
        let (iterate, accuracy) = (&self.iterate, self.is_delicate.then_some(self.accuracy));

        self.trial.find(Aim::Optimum, iterate, space, accuracy);
        let target = iterate.mu * (self.trial.mu_reached(iterate) / iterate.mu).min(1.0).powi(3);
        self.direction.find(Aim::Centre { predictor: &self.trial, target }, iterate, space, accuracy);
        self.correct(space, target);

        let (iterate, direction) = (&mut self.iterate, &mut self.direction);
        if !self.is_delicate && space.kkt.refine(&direction.rhs, &mut direction.solution, self.accuracy) {
            direction.complete(iterate, space);
            self.is_delicate = true;
        }
        let steps = direction.steps(iterate, space);
        iterate.take(steps, direction, space);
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

    fn suspected_farkas(&self) -> Option<&[f64]> {
        self.looks_infeasible.then(|| &self.direction.solution[self.x().len()..])
    }

    fn suspected_ray(&self) -> Option<&[f64]> {
        self.looks_unbounded.then(|| &self.direction.solution[..self.x().len()])
    }
}
