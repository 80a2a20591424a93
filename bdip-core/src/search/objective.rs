//! The best plan so far, and the level from which a bound rules a node out.

use super::Settings;
use crate::linalg::vectors::norm;
use crate::problem::{Mip, common_divisor};

/// Objectives that differ by less than this share of the tolerance are the same: a bound is no more accurate.
const SAME_OBJECTIVE_SHARE: f64 = 0.1;
/// A bound must pass a multiple of the objective's step by this share of the objective before it rounds up.
const STEP_MARGIN: f64 = 1e-7;

/// The objective of every plan is `offset` plus a whole multiple of `step`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Grid {
    step: f64,
    offset: f64,
}

impl Grid {
    pub(super) fn of(Mip { lp, is_integer, .. }: &Mip) -> Option<Self> {
        let costs = lp.cost.iter().zip(is_integer).filter(|&(&cost, _)| cost != 0.0);
        let step = match costs.clone().next() {
            None => 1.0 + lp.offset.abs(),
            Some(_) if costs.clone().any(|(_, &is_integer)| !is_integer) => return None,
            Some(_) => common_divisor(costs.map(|(&cost, _)| cost))?,
        };
        Some(Self { step, offset: lp.offset })
    }

    fn at_or_above(self, value: f64) -> f64 {
        self.offset + self.step * ((value - self.offset) / self.step).ceil()
    }
}

#[derive(Debug, Clone)]
pub(super) struct Objective {
    /// That of the best plan, or infinity.
    pub best: f64,
    /// A part of the tree whose bound is at least this holds no plan worth finding.
    pub cutoff: f64,
    /// The least bound of the parts that were given up.
    pub least_discarded: f64,
    /// The coarser of those before and after presolve.
    grid: Option<Grid>,
    /// Half the step of the finer.
    widest_margin: f64,
    gap: f64,
    precision: f64,
    /// The size below which an objective counts as small.
    unit: f64,
}

impl Objective {
    pub fn new(mip: &Mip, settings: &Settings) -> Self {
        let grids = [settings.grid, Grid::of(mip)].into_iter().flatten();
        let mut objective = Self {
            best: f64::INFINITY,
            cutoff: f64::INFINITY,
            least_discarded: f64::INFINITY,
            grid: grids.clone().max_by(|a, b| a.step.total_cmp(&b.step)),
            widest_margin: 0.5 * grids.fold(f64::INFINITY, |least, grid| least.min(grid.step)),
            // With more, a better plan could raise the cut-off.
            gap: settings.gap.min(1.0),
            precision: SAME_OBJECTIVE_SHARE * settings.tolerance,
            unit: norm(&mip.lp.cost).min(1.0),
        };
        objective.improve(settings.cutoff);
        objective
    }

    /// Takes the objective of a plan, and tells whether it is the best so far.
    pub fn improve(&mut self, objective: f64) -> bool {
        let is_better = objective < self.best;
        if is_better {
            self.best = objective;
            let within_gap = objective - (1.0 - self.precision) * self.gap * objective.abs();
            self.cutoff = self.improving_level().min(self.level_above_step_below(within_gap));
        }
        is_better
    }

    /// A bound from this level on leaves no plan that is any better than the best.
    fn improving_level(&self) -> f64 {
        let noise = self.precision * self.best.abs().max(self.unit);
        // A plan from outside need not be on the grid, since presolve may have moved its continuous part.
        self.level_above_step_below(self.best - noise.min(self.widest_margin))
    }

    /// The least bound that rules out every objective below `value`.
    fn level_above_step_below(&self, value: f64) -> f64 {
        self.grid.map_or(value, |grid| grid.at_or_above(value) - grid.step + self.margin(grid, value))
    }

    fn margin(&self, grid: Grid, objective: f64) -> f64 {
        (STEP_MARGIN * grid.step.max(objective.abs()).max(grid.offset.abs())).min(self.widest_margin)
    }

    /// The least objective that a plan can have, if it is at least `bound`.
    pub fn rounded_up(&self, bound: f64) -> f64 {
        let grid = self.grid.filter(|_| bound.is_finite());
        grid.map_or(bound, |grid| grid.at_or_above(bound - self.margin(grid, bound)))
    }

    /// Tells whether a part of the tree with this bound is to be given up, and if so, notes its bound.
    pub fn prunes(&mut self, bound: f64) -> bool {
        let prunes = bound >= self.cutoff;
        if prunes {
            self.discard(bound);
        }
        prunes
    }

    /// The level that a bound has been seen to reach, for what is learnt from it. Anything learnt may prune at that level.
    pub fn level_reached_by(&mut self, bound: f64) -> f64 {
        let level = if bound >= self.improving_level() { self.improving_level() } else { self.cutoff };
        self.discard(level);
        level
    }

    /// Notes the bound of a part of the tree that will not be searched.
    pub fn discard(&mut self, bound: f64) {
        self.least_discarded = self.least_discarded.min(bound);
    }

    /// Whether a plan's objective is further above a relaxation's than the gap and rounding explain.
    pub fn is_clearly_worse(&self, plan: f64, relaxed: f64) -> bool {
        plan - relaxed > self.gap.max(self.precision / SAME_OBJECTIVE_SHARE) * plan.abs().max(self.unit)
    }

    /// Whether everything that was given up is ruled out.
    pub fn is_settled(&self) -> bool {
        self.least_discarded >= self.cutoff
    }

    /// The bound of the whole problem, if that of the parts still to be searched is `open`.
    pub fn bound(&self, open: f64) -> f64 {
        let least = open.min(self.least_discarded);
        if self.best < f64::INFINITY && least >= self.improving_level() {
            self.best
        } else {
            self.rounded_up(least)
        }
    }
}
