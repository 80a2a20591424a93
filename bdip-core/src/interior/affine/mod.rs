//! The ranged affine-scaling method of Arenales and Balbo (1990), extended to any problem.
//!
//! With `Z` the distance to the nearer side, the *descent* direction is `-(A' Z^-2 A)^-1 c`, taken 0.95 of
//! the way to the boundary. Two more directions come from the same factorisation:
//!
//! - Feasibility *restoration* removes what is left of the start's residual `z - Ax`. Mixed with the descent,
//!   it is the paper's step for a problem with one artificial variable, whose cost is chosen anew each time.
//! - *Centring* leads away from the boundary. It is added only when a near side keeps the step short.
//!
//! Correctors then bend such a direction around the few sides that cut it short.

mod correction;
mod iterate;
#[cfg(all(test, feature = "nalgebra"))]
mod tests;

use super::context::{Context, regularisation};
use super::stall::Stall;
use super::{Iteration, Measure, RESIDUAL_ROUNDING};
use crate::Status;
use crate::interior::kkt::Accuracy;
use crate::linalg::vectors::{add_multiple, dot, greatest, larger, norm, sum, update};
use crate::problem::tolerance::ROUNDING;
use crate::problem::{Candidate, Limits};
use correction::Corrector;
use iterate::{Direction, Iterate};

/// The share of the way to the boundary that a step goes.
pub(crate) const STEP: f64 = 0.95;
/// The same for a restoration, which stays further inside because a descent follows it.
const RESTORATION_STEP: f64 = 0.85;
/// A restoration on its own takes along this much centring, and a descent that changes no slack more than this many times.
const RESTORATION_MIX: (f64, f64) = (0.5, 1.5);
/// A restoration that cannot remove this share of the residual needs the iteration to itself.
const SHORT_RESTORATION: f64 = 0.5;
/// A restoration whose longest step is below this hints that the problem is infeasible.
const BLOCKED_RESTORATION: f64 = 1e-2;
/// A residual above this share of the gap is reduced before the descent.
const LARGE_RESIDUAL: f64 = 1e-3;
/// One above this multiple of the gap takes the iteration, unless restoration can take this long a step.
const LAGGING_RESIDUAL: (f64, f64) = (10.0, 0.9);
/// A relative fall of the objective by this much is progress, even if the gap does not show it.
const LEAST_DESCENT: f64 = 1e-6;
/// A descent that can widen some slack this many times before it meets a side may be a ray.
const RAY_GROWTH: f64 = 1e3;
/// A descent that removes less than this share of the typical active slack calls for centring.
const SHORT_STEP: f64 = 0.3;
/// The share of a Newton step of the barrier that centring adds to a full descent.
const CENTRING_SHARE: f64 = 0.3;
/// A corrected descent goes at most this many times as far as removes the typical active slack.
const LONGEST_DESCENT: f64 = 2.0;
/// Sides further than this many times the start's largest value do not repel: along a direction
/// that costs nothing, they would push for ever.
const CENTRING_REACH: f64 = 100.0;
/// `Dy` of an equality, as a share of the least `Z^2`.
const EQUALITY_REGULARISATION: f64 = 1e-4;
/// For the gap, a bound this many times further than the value's size counts as missing.
const FAR_BOUND: f64 = 1e4;
/// A direction may have this share of the gap as its error, where the gap counts as at most the second
/// number. It may also have this share of the primal residual, which the next steps remove anyway.
const ERROR_BY_GAP: (f64, f64) = (1e-4, 1e-2);
const ERROR_BY_RESIDUAL: f64 = 1e-2;
/// A residual below this share of the gap is not worth a solve. The gap counts as at most the second number.
const IGNORED_RESIDUAL: (f64, f64) = (1e-5, 1e-4);
/// The iterations without progress that make a stall.
const AFFINE_STALL: usize = 10;

#[derive(Debug)]
pub(super) struct Affine {
    iterate: Iterate,
    /// `[c - A'y; y]`, for the dual estimate `y = -Z^-2 dz`.
    duals: Vec<f64>,
    /// `[0; z - Ax]`.
    residual: Vec<f64>,
    gradient: Vec<f64>,
    descent: Direction,
    restoration: Direction,
    centring: Direction,
    corrector: Corrector,
    /// Whether the descent has needed refinement, so that the other directions get it too.
    needs_refinement: bool,
    measure: Measure,
    /// The typical slack times dual of the sides that the descent closes in on.
    mu: f64,
    reach: f64,
    short_step: f64,
    stall: Stall,
    looks_infeasible: bool,
    n: usize,
}

impl Affine {
    pub fn start(
        context: &mut Context<'_>,
        from: Option<&Candidate>,
        limits: &Limits<'_>,
    ) -> Result<Self, Status> {
        Iterate::start(context, from, limits).map(|iterate| Self::at(context, iterate))
    }

    fn at(context: &Context<'_>, iterate: Iterate) -> Self {
        let items = iterate.values.len();
        let mut duals = context.lp.cost.clone();
        duals.resize(items, 0.0);
        Self {
            reach: CENTRING_REACH * (1.0 + norm(&iterate.values)),
            iterate,
            duals,
            residual: vec![0.0; items],
            gradient: vec![0.0; items],
            descent: Direction::new(context),
            restoration: Direction::new(context),
            centring: Direction::new(context),
            corrector: Corrector::new(context),
            needs_refinement: false,
            measure: Measure { objective: 0.0, primal: 1.0, dual: 1.0, gap: 1.0 },
            mu: 1.0,
            short_step: SHORT_STEP,
            stall: Stall::new(AFFINE_STALL),
            looks_infeasible: false,
            n: context.lp.n(),
        }
    }

    /// Factorises with the weights `Z^-2`.
    fn factor(&self, context: &mut Context<'_>, limits: &Limits<'_>) -> Result<(), Status> {
        let weights = &mut context.kkt.diagonal;
        update(weights, [&self.iterate.values], |_, [value]| regularisation(value));
        let mut heaviest = 1.0;
        for ((item, _), slack) in context.sides.iter().zip(&self.iterate.slack) {
            weights[item] = larger(weights[item], (slack * slack).recip());
            heaviest = larger(heaviest, weights[item]);
        }
        context.factor(|_| EQUALITY_REGULARISATION / heaviest, limits)
    }

    /// The error that a direction may have, if steps along it are about `1 / size` long.
    fn accuracy(&self, context: &Context<'_>, size: f64) -> Accuracy {
        let by_gap = ERROR_BY_GAP.0 * self.measure.gap.min(ERROR_BY_GAP.1);
        let share = by_gap.max(ERROR_BY_RESIDUAL * self.measure.primal).max(ROUNDING);
        Accuracy { variables: share * context.cost_scale, rows: share * context.value_scale * size }
    }

    /// The accuracy of a direction whose duals are not used.
    fn rough_accuracy(&self, context: &Context<'_>) -> Option<Accuracy> {
        self.needs_refinement.then(|| Accuracy { variables: f64::INFINITY, ..self.accuracy(context, 1.0) })
    }

    /// The Newton step of the logarithmic barrier, in the paper's metric.
    fn find_centring(&mut self, context: &mut Context<'_>) {
        self.gradient.fill(0.0);
        for ((item, sign), &slack) in context.sides.iter().zip(&self.iterate.slack) {
            self.gradient[item] += sign / slack * (self.reach / slack).min(1.0).powi(2);
        }
        let accuracy = self.rough_accuracy(context);
        self.centring.solve_for_gradient(&mut self.gradient, context, &self.iterate, accuracy);
    }

    /// Takes a step of feasibility restoration. Tells whether that took the whole iteration.
    fn restore(&mut self, context: &mut Context<'_>) -> bool {
        let accuracy = self.rough_accuracy(context);
        self.restoration.solve_for_residual(&self.residual, context, &self.iterate, accuracy);
        let (max_step, Measure { primal, gap, .. }) = (self.restoration.max_step(), self.measure);
        // A feasible set without interior gets thinner with the residual, so the residual is
        // reduced only in step with the gap.
        let is_large = primal > LARGE_RESIDUAL * gap.min(1.0);
        let is_behind = primal > LAGGING_RESIDUAL.0 * gap && max_step < LAGGING_RESIDUAL.1;
        if is_large && (max_step < SHORT_RESTORATION || is_behind) {
            self.looks_infeasible = max_step < BLOCKED_RESTORATION;
            self.find_centring(context);
            self.restoration.add(RESTORATION_MIX.0, &self.centring);
            self.restoration
                .add(RESTORATION_MIX.1 / norm(&self.descent.relative).max(f64::MIN_POSITIVE), &self.descent);
            self.corrector.lengthen(
                &mut self.restoration,
                RESTORATION_STEP.recip(),
                None,
                context,
                &self.iterate,
                accuracy,
            );
            self.iterate.take((RESTORATION_STEP * self.restoration.max_step()).min(1.0), &self.restoration);
            return true;
        }
        if is_large || RESTORATION_STEP * max_step >= 1.0 {
            self.iterate.take((RESTORATION_STEP * max_step).min(1.0), &self.restoration);
            self.descent.update_relative(context, &self.iterate);
        }
        false
    }

    /// Takes the paper's step, along a direction that is centred and corrected if it is short.
    fn descend(&mut self, context: &mut Context<'_>) {
        let max_step = self.descent.max_step();
        if max_step.is_infinite() {
            // Nothing limits the step, yet the descent has not passed as a ray.
            return self.iterate.take(1.0, &self.descent);
        }
        let full = self.mu.recip();
        if max_step < self.short_step * full {
            self.find_centring(context);
            self.descent.add(CENTRING_SHARE * self.mu, &self.centring);
        }
        let accuracy = self.rough_accuracy(context);
        self.corrector.lengthen(&mut self.descent, full, Some(&self.duals), context, &self.iterate, accuracy);
        let longest = max_step.max(LONGEST_DESCENT * full);
        self.iterate.take(STEP * self.descent.max_step().min(longest), &self.descent);
    }
}

impl Iteration for Affine {
    fn measure(&mut self, context: &mut Context<'_>, limits: &Limits<'_>) -> Result<Measure, Status> {
        let (lp, n) = (context.lp, self.n);
        self.factor(context, limits)?;
        // The reduced costs give the same descent as the costs, with less cancellation near the optimum.
        update(&mut self.gradient, [&self.duals], |_, [dual]| -dual);
        let accuracy = self.accuracy(context, self.mu);
        self.needs_refinement =
            self.descent.solve_for_gradient(&mut self.gradient, context, &self.iterate, Some(accuracy));
        add_multiple(&mut self.duals[n..], 1.0, &self.descent.solution[n..]);
        context.compute_reduced_costs(&mut self.duals);

        let values = &self.iterate.values;
        let (x, z) = values.split_at(n);
        lp.rows
            .combine(context.kkt.threads, x, &mut self.residual[n..], [z], |_, [z], activity| z - activity);
        let (mut gap, mut dual_residual) = (0.0, 0.0);
        for (((&dual, value), lower), upper) in self.duals.iter().zip(values).zip(&lp.lower).zip(&lp.upper) {
            let distance = if dual > 0.0 { value - lower } else { upper - value };
            let is_near = distance <= FAR_BOUND * (1.0 + value.abs());
            gap += (dual * if is_near { distance } else { *value }).abs();
            dual_residual = larger(dual_residual, if is_near { 0.0 } else { dual.abs() });
        }
        let objective = dot(&lp.cost, values);
        let scale = context.objective_scale(objective);
        let measure = Measure {
            objective,
            primal: norm(&self.residual) / context.value_scale,
            dual: dual_residual / context.cost_scale,
            gap: gap / scale,
        };
        self.stall.record([measure.primal, measure.dual, measure.error()]);
        if self.measure.objective - objective > LEAST_DESCENT * scale
            && measure.primal < LARGE_RESIDUAL * measure.gap
        {
            self.stall.credit_progress();
        }
        self.measure = measure;
        Ok(measure)
    }

    fn advance(&mut self, context: &mut Context<'_>, _: &Limits<'_>) -> Result<(), Status> {
        let relative = &self.descent.relative;
        self.mu = dot(relative, relative) / sum([relative], |[r]| r.abs()).max(f64::MIN_POSITIVE);
        self.looks_infeasible = false;
        let ignored = IGNORED_RESIDUAL.0 * self.measure.gap.min(IGNORED_RESIDUAL.1);
        if self.measure.primal > ignored.max(RESIDUAL_ROUNDING) && self.restore(context) {
            return Ok(());
        }
        self.descend(context);
        Ok(())
    }

    fn has_stalled(&self) -> bool {
        self.stall.is_reached()
    }

    fn x(&self) -> &[f64] {
        &self.iterate.values[..self.n]
    }

    fn y(&self) -> &[f64] {
        &self.duals[self.n..]
    }

    fn farkas_candidate(&self) -> Option<&[f64]> {
        self.looks_infeasible.then(|| &self.restoration.solution[self.n..])
    }

    fn ray_candidate(&self) -> Option<&[f64]> {
        let outward = greatest([&self.descent.relative], |[r]| r);
        let is_open = self.descent.max_step() * outward.max(self.measure.dual) > RAY_GROWTH;
        is_open.then(|| &self.descent.solution[..self.n])
    }
}
