//! The primal simplex method, with the Devex pricing of Harris (1973).

use super::phases::{End, Round};
use super::solution::Accuracy::Refined;
use super::tolerance::{LAST_RESORT_PIVOT, pivots_agree};
use super::{Blocker, Engine};
use crate::BasisStatus::{AtLower, AtUpper};
use crate::screening;

/// Devex weights only grow. Beyond this they say little, and start afresh.
const LARGEST_DEVEX_WEIGHT: f64 = 1e8;

pub(super) struct Primal<'e, 'a> {
    engine: &'e mut Engine<'a>,
    round: Round,
    /// For each item, an estimate of the squared length of its edge.
    weights: Vec<f64>,
}

impl<'e, 'a> Primal<'e, 'a> {
    pub fn new(engine: &'e mut Engine<'a>, round: Round) -> Self {
        Self { weights: vec![1.0; engine.status.len()], engine, round }
    }

    /// Pivots until no reduced cost has the wrong sign, and tells whether anything moved.
    pub fn run(mut self) -> Result<bool, End> {
        self.rebuild();
        let mut has_moved = false;
        while let Some(entering) = self.engine.infeasibilities.best() {
            self.round.step(self.engine)?;
            if self.advance(entering)? {
                has_moved = true;
            } else {
                self.give_up_on(entering);
            }
            self.relist(entering);
            if self.engine.needs_refactorization() {
                self.engine.refactorize()?;
                self.rebuild();
            }
        }
        Ok(has_moved)
    }

    /// Shifts the bounds that are violated, and lists the reduced costs that are infeasible.
    fn rebuild(&mut self) {
        let (engine, tolerance) = (&mut *self.engine, self.round.tolerance);
        for item in engine.basic_items() {
            if engine.is_violated(item, tolerance) {
                engine.perturb_bounds(item, &mut self.round.perturbation);
            }
        }
        engine.infeasibilities.reset(engine.status.len());
        let infeasible: Vec<usize> = engine.dual_infeasible_items(tolerance).collect();
        infeasible.into_iter().for_each(|item| self.relist(item));
    }

    #[inline(always)]
    fn relist(&mut self, item: usize) {
        let infeasibility = self.engine.dual_infeasibility(item);
        if infeasibility > self.round.tolerance {
            self.engine.infeasibilities.set(item, infeasibility, self.weights[item]);
        } else {
            self.engine.infeasibilities.remove(item);
        }
    }

    /// Moves `entering` as far as it can go, and tells whether that could be done accurately.
    fn advance(&mut self, entering: usize) -> Result<bool, End> {
        let direction = -self.engine.reduced_cost[entering].signum();
        let longest = self.engine.distance_to_bound(entering, direction);
        let tolerance = 0.5 * self.round.tolerance;
        self.engine.compute_column(entering);
        let mut blocker =
            self.engine.primal_ratio_test(direction, longest, tolerance, self.round.smallest_pivot);
        if blocker.is_none() && longest.is_infinite() {
            self.try_ray(entering, direction)?;
            self.engine.compute_column(entering);
            blocker = self.engine.primal_ratio_test(direction, longest, tolerance, LAST_RESORT_PIVOT);
        }
        Ok(match blocker {
            Some(blocker) => self.pivot(entering, direction, blocker),
            None if longest.is_finite() => {
                self.engine.move_along_column(entering, direction * longest);
                self.engine.make_nonbasic(entering, if direction > 0.0 { AtUpper } else { AtLower });
                true
            }
            None => false,
        })
    }

    /// Ends the solve if the edge of `entering` is a ray.
    fn try_ray(&mut self, entering: usize, direction: f64) -> Result<(), End> {
        let mut ray = vec![0.0; self.weights.len()];
        ray[entering] = direction;
        self.engine.solve_primal(&mut ray, Refined);
        ray.truncate(self.engine.lp.n());
        if screening::ray(&self.engine.lp, &ray).is_some() { Err(End::Unbounded(ray)) } else { Ok(()) }
    }

    /// Blames the factors for a column without a pivot, or if they are new, shifts its reduced cost away.
    fn give_up_on(&mut self, entering: usize) {
        if self.engine.factor.updates() > 0 {
            self.engine.factor.mark_unstable();
        } else {
            self.engine.shift_cost(entering, 0.0);
        }
    }

    /// Tells whether the pivot was accurate enough to be made.
    fn pivot(&mut self, entering: usize, direction: f64, blocker: Blocker) -> bool {
        let (engine, Blocker { leaving, pivot, side, step }) = (&mut *self.engine, blocker);
        engine.compute_row(leaving);
        if !engine.row.iter().any(|entry| entry.index() == entering && pivots_agree(entry.value, pivot)) {
            return false;
        }
        if step == 0.0 && engine.primal_infeasibility(leaving) > 0.0 {
            engine.shift_bounds(leaving, 0.0);
        }
        engine.move_along_column(entering, direction * step);
        engine.move_along_row(leaving, engine.reduced_cost[entering] / pivot);
        engine.set_entering_weight(entering, pivot, engine.exact_edge_weight());
        engine.exchange(leaving, entering, pivot, side);

        let (weight, row) = (self.weights[entering] / (pivot * pivot), std::mem::take(&mut engine.row));
        for entry in row.iter() {
            let item = entry.index();
            self.weights[item] = self.weights[item].max(weight * entry.value * entry.value);
            self.relist(item);
        }
        self.engine.row = row;
        self.weights[leaving] = weight.max(1.0);
        self.relist(leaving);
        if self.round.perturbation.is_due(step * pivot.abs() > self.round.tolerance) {
            for item in self.engine.basic_items() {
                self.engine.perturb_bounds(item, &mut self.round.perturbation);
            }
        }
        if weight > LARGEST_DEVEX_WEIGHT {
            self.weights.fill(1.0);
            self.rebuild();
        }
        true
    }
}
