//! The ranged affine-scaling method of Arenales and Balbo, for real problems.
//!
//! With `Z` the distance to the nearer side, the *descent* is `-(A' Z^-2 A)^-1 c`, taken 0.95 of the
//! way to the boundary. Two more moves come from the same factorisation. The *repair* removes what
//! is left of the start's residual `z - Ax`; mixing it with the descent is the paper's step for a
//! problem with one artificial variable, whose cost is chosen anew each time. The *centring* leads
//! away from the walls, and joins in only when one of them keeps the steps short.

mod position;
#[cfg(all(test, feature = "nalgebra"))]
mod tests;

use super::space::{Space, free_weight};
use super::stall::Stall;
use super::{Iteration, Measure};
use crate::Status;
use crate::interior::kkt::Accuracy;
use crate::linalg::vectors::{add_multiple, dot, greatest, larger, norm, sum, update};
use crate::problem::Limits;
use position::{Move, Position};

/// The share of the way to the boundary that a step goes.
pub(crate) const STEP: f64 = 0.95;
/// The same for a repair, which leaves more room because a descent follows it.
const REPAIR_STEP: f64 = 0.8;
/// A repair that cannot remove this share of the residual needs the iteration to itself.
const EASY_REPAIR: f64 = 0.5;
/// A repair with no more room than this hints that the problem is infeasible.
const BLOCKED_REPAIR: f64 = 1e-2;
/// A residual above this share of the gap is repaired before the descent.
const PRESSING_RESIDUAL: f64 = 1e-3;
/// One above this multiple of the gap takes the iteration, unless its repair has this much room.
const LAGGING_RESIDUAL: (f64, f64) = (10.0, 0.9);
/// A relative fall of the objective by this much is progress, even if the gap does not show it.
const REAL_DESCENT: f64 = 1e-6;
/// A descent that can widen some slack this many times before it meets a side may be a ray.
const OPEN_DESCENT: f64 = 1e3;
/// A descent that removes less than this share of the typical active slack calls for centring.
const SHORT_STEP: f64 = 0.3;
/// Centring aims at this share of the current barrier parameter, and goes at most this many Newton steps.
const BARRIER_SHRINKAGE: f64 = 0.3;
const LONGEST_CENTRING: f64 = 1e3;
/// Sides further than this many times the start's largest value do not repel: along a direction
/// that costs nothing, they would push for ever.
const CENTRING_REACH: f64 = 100.0;
/// `Dy` of an equality, as a share of the least `Z^2`.
const EQUALITY_GIVE: f64 = 1e-4;
/// For the gap, a bound this many times further than the value's size counts as missing.
const FAR_BOUND: f64 = 1e4;
/// The iterations without progress that make a stall.
const PATIENCE: usize = 10;

#[derive(Debug)]
pub(super) struct Affine {
    position: Position,
    /// `[c - A'y; y]`, for the dual estimate `y = -Z^-2 dz`.
    prices: Vec<f64>,
    /// `[0; z - Ax]`.
    residual: Vec<f64>,
    force: Vec<f64>,
    descent: Move,
    repair: Move,
    centring: Move,
    measure: Measure,
    /// The typical slack times price of the sides that the descent closes in on.
    mu: f64,
    reach: f64,
    short_step: f64,
    stall: Stall,
    looks_infeasible: bool,
    n: usize,
}

impl Affine {
    pub fn start(space: &mut Space<'_>, limits: &Limits<'_>) -> Result<Self, Status> {
        Position::start(space, limits).map(|position| Self::at(space, position))
    }

    fn at(space: &Space<'_>, position: Position) -> Self {
        let items = position.values.len();
        let mut prices = space.lp.cost.clone();
        prices.resize(items, 0.0);
        Self {
            reach: CENTRING_REACH * (1.0 + norm(&position.values)),
            position,
            prices,
            residual: vec![0.0; items],
            force: vec![0.0; items],
            descent: Move::new(space),
            repair: Move::new(space),
            centring: Move::new(space),
            measure: Measure { objective: 0.0, primal: 1.0, dual: 1.0, gap: 1.0 },
            mu: 1.0,
            short_step: SHORT_STEP,
            stall: Stall::new(PATIENCE),
            looks_infeasible: false,
            n: space.lp.n(),
        }
    }

    /// Factorises with the weights `Z^-2`.
    fn factor(&self, space: &mut Space<'_>, limits: &Limits<'_>) -> Result<(), Status> {
        let weights = &mut space.kkt.diagonal;
        update(weights, [&self.position.values], |_, [value]| free_weight(value));
        let mut heaviest = 1.0;
        for ((item, _), slack) in space.sides.iter().zip(&self.position.slack) {
            weights[item] = larger(weights[item], (slack * slack).recip());
            heaviest = larger(heaviest, weights[item]);
        }
        space.factor(|_| EQUALITY_GIVE / heaviest, limits)
    }

    /// What a move may miss by, if steps along it are about `1 / size` long.
    fn accuracy(&self, space: &Space<'_>, size: f64) -> Accuracy {
        let share = (1e-4 * self.measure.gap.min(1e-2)).max(1e-2 * self.measure.primal).max(1e-13);
        Accuracy { variables: share * space.cost_scale, rows: share * space.value_scale * size }
    }

    /// The Newton step of the logarithmic barrier, in the paper's metric.
    fn find_centring(&mut self, space: &mut Space<'_>) {
        self.force.fill(0.0);
        for ((item, sign), &slack) in space.sides.iter().zip(&self.position.slack) {
            self.force[item] += sign / slack * (self.reach / slack).min(1.0).powi(2);
        }
        let accuracy = Accuracy { variables: f64::INFINITY, ..self.accuracy(space, 1.0) };
        self.centring.follow(&mut self.force, space, &self.position, accuracy);
    }

    /// Works on the residual. Tells whether that took the whole iteration.
    fn repair(&mut self, space: &mut Space<'_>) -> bool {
        let accuracy = Accuracy { variables: f64::INFINITY, ..self.accuracy(space, 1.0) };
        self.repair.make_up(&self.residual, space, &self.position, accuracy);
        let (room, Measure { primal, gap, .. }) = (self.repair.room(), self.measure);
        // A feasible set without interior gets thinner with the residual, so that keeps pace with the gap.
        let is_pressing = primal > PRESSING_RESIDUAL * gap.min(1.0);
        let is_behind = primal > LAGGING_RESIDUAL.0 * gap && room < LAGGING_RESIDUAL.1;
        if is_pressing && (room < EASY_REPAIR || is_behind) {
            self.looks_infeasible = room < BLOCKED_REPAIR;
            self.find_centring(space);
            self.repair.add(1.0, &self.centring);
            self.repair.add(norm(&self.descent.relative).max(f64::MIN_POSITIVE).recip(), &self.descent);
            self.position.take((REPAIR_STEP * self.repair.room()).min(1.0), &self.repair);
            return true;
        }
        if is_pressing || REPAIR_STEP * room >= 1.0 {
            self.position.take((REPAIR_STEP * room).min(1.0), &self.repair);
            self.descent.relate(space, &self.position);
        }
        false
    }

    /// Goes toward the minimum of `c'x / mu - sum(log slack)`.
    fn recentre(&mut self, space: &mut Space<'_>) {
        let mu = BARRIER_SHRINKAGE * self.mu;
        self.find_centring(space);
        self.centring.add(mu.recip(), &self.descent);
        let cost = dot(&space.lp.cost, &self.centring.change) / mu;
        let is_past_minimum = |step: f64| cost > sum([&self.centring.relative], |[r]| r / (1.0 + step * r));
        let mut step = (STEP * self.centring.room()).min(LONGEST_CENTRING);
        for _ in 0..10 {
            if !is_past_minimum(step) {
                break;
            }
            step *= 0.8;
        }
        self.position.take(step, &self.centring);
    }
}

impl Iteration for Affine {
    fn measure(&mut self, space: &mut Space<'_>, limits: &Limits<'_>) -> Result<Measure, Status> {
        let (lp, n) = (space.lp, self.n);
        self.factor(space, limits)?;
        // The prices give the same descent as the costs, without cancelling its digits away near the optimum.
        update(&mut self.force, [&self.prices], |_, [price]| -price);
        let accuracy = self.accuracy(space, self.mu);
        self.descent.follow(&mut self.force, space, &self.position, accuracy);
        add_multiple(&mut self.prices[n..], 1.0, &self.descent.solution[n..]);
        space.price_variables(&mut self.prices);

        let values = &self.position.values;
        let (x, z) = values.split_at(n);
        lp.rows.combine(space.kkt.threads, x, &mut self.residual[n..], [z], |_, [z], activity| z - activity);
        let (mut gap, mut dual) = (0.0, 0.0);
        for (((&price, value), lower), upper) in self.prices.iter().zip(values).zip(&lp.lower).zip(&lp.upper)
        {
            let distance = if price > 0.0 { value - lower } else { upper - value };
            let is_near = distance <= FAR_BOUND * (1.0 + value.abs());
            gap += (price * if is_near { distance } else { *value }).abs();
            dual = larger(dual, if is_near { 0.0 } else { price.abs() });
        }
        let objective = dot(&lp.cost, values);
        let scale = space.objective_scale(objective);
        let measure = Measure {
            objective,
            primal: norm(&self.residual) / space.value_scale,
            dual: dual / space.cost_scale,
            gap: gap / scale,
        };
        self.stall.note([measure.primal, measure.dual, measure.error()]);
        if self.measure.objective - objective > REAL_DESCENT * scale
            && measure.primal < PRESSING_RESIDUAL * measure.gap
        {
            self.stall.forgive();
        }
        self.measure = measure;
        Ok(measure)
    }

    fn advance(&mut self, space: &mut Space<'_>, _: &Limits<'_>) -> Result<(), Status> {
        let relative = &self.descent.relative;
        self.mu = dot(relative, relative) / sum([relative], |[r]| r.abs()).max(f64::MIN_POSITIVE);
        self.looks_infeasible = false;
        if self.measure.primal > (1e-5 * self.measure.gap.min(1e-4)).max(1e-15) && self.repair(space) {
            return Ok(());
        }
        let room = self.descent.room();
        if room.is_infinite() {
            // Nothing limits the step, yet the descent has not passed as a ray.
            self.position.take(1.0, &self.descent);
        } else if self.mu * room < self.short_step {
            self.recentre(space);
        } else {
            self.position.take(STEP * room, &self.descent);
        }
        Ok(())
    }

    fn has_stalled(&self) -> bool {
        self.stall.is_reached()
    }

    fn x(&self) -> &[f64] {
        &self.position.values[..self.n]
    }

    fn y(&self) -> &[f64] {
        &self.prices[self.n..]
    }

    fn suspected_farkas(&self) -> Option<&[f64]> {
        self.looks_infeasible.then(|| &self.repair.solution[self.n..])
    }

    fn suspected_ray(&self) -> Option<&[f64]> {
        let outward = greatest([&self.descent.relative], |[r]| r);
        let is_open = self.descent.room() * outward.max(self.measure.dual) > OPEN_DESCENT;
        is_open.then(|| &self.descent.solution[..self.n])
    }
}
