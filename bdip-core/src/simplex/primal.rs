//! The primal simplex method, with Devex pricing and Harris's ratio test.

use super::round::{DESPERATE_PIVOT, Halt, Round, Suspects, is_usable};
use super::solution::Accuracy::Refined;
use super::tableau::Tableau;
use crate::BasisStatus::{self, AtLower, AtUpper};
use crate::check;

/// Devex weights only grow. Beyond this they say little, and start afresh.
const LARGEST_WEIGHT: f64 = 1e8;

/// The basic item that ends a move along a column.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Block {
    pub leaving: usize,
    pub pivot: f64,
    /// The bound that it meets.
    pub side: BasisStatus,
    /// How far the entering item has moved by then.
    pub step: f64,
}

impl Tableau<'_> {
    /// How far a nonbasic item can move in `direction` before it meets its own bound.
    pub(crate) fn headroom(&self, item: usize, direction: f64) -> f64 {
        if direction > 0.0 {
            self.upper[item] - self.value[item]
        } else {
            self.value[item] - self.lower[item]
        }
    }

    /// What blocks a move along `column` short of `longest`: the largest pivot among those that come
    /// before any value is wrong by `tolerance`.
    pub(crate) fn block(
        &self,
        direction: f64,
        longest: f64,
        tolerance: f64,
        smallest_pivot: f64,
    ) -> Option<Block> {
        let candidates = || self.column.iter().filter(|entry| entry.value.abs() > smallest_pivot);
        let room = |item: usize, pivot: f64| self.headroom(item, -direction * pivot);
        let mut reach = longest;
        for entry in candidates() {
            let allowed = room(entry.index(), entry.value).max(0.0) + tolerance;
            if allowed < reach * entry.value.abs() {
                reach = allowed / entry.value.abs();
            }
        }
        if reach >= longest {
            return None;
        }
        let (mut best, mut largest) = (None, 0.0);
        for entry in candidates() {
            let (leaving, pivot) = (entry.index(), entry.value);
            if pivot.abs() > largest {
                let step = room(leaving, pivot).max(0.0) / pivot.abs();
                if step <= reach {
                    let side = if direction * pivot > 0.0 { AtLower } else { AtUpper };
                    (best, largest) = (Some(Block { leaving, pivot, side, step }), pivot.abs());
                }
            }
        }
        best
    }
}

pub(crate) struct Primal<'t, 'a> {
    tableau: &'t mut Tableau<'a>,
    round: Round,
    /// For each item, an estimate of the squared length of its edge.
    weights: Vec<f64>,
    suspects: Suspects,
}

impl<'t, 'a> Primal<'t, 'a> {
    pub fn new(tableau: &'t mut Tableau<'a>, round: Round) -> Self {
        let items = tableau.status.len();
        Self { tableau, round, weights: vec![1.0; items], suspects: Suspects::none(items) }
    }

    /// Pivots until no price has the wrong sign, and tells whether anything moved.
    pub fn run(mut self) -> Result<bool, Halt> {
        self.survey();
        let mut has_moved = false;
        while let Some(entering) = self.entering() {
            self.round.step(self.tableau)?;
            if self.advance(entering)? {
                has_moved = true;
            } else {
                self.give_up_on(entering);
            }
            if self.tableau.is_worn() {
                self.tableau.refresh()?;
                self.survey();
            }
        }
        Ok(has_moved)
    }

    /// Makes every value feasible, and lists the prices that are not.
    fn survey(&mut self) {
        for item in self.tableau.violated(self.round.tolerance) {
            self.perturb(item);
        }
        self.tableau.mispriced(self.round.tolerance).into_iter().for_each(|item| self.suspects.add(item));
    }

    /// Shifts the bounds of a basic item so that it lies clearly inside them.
    fn perturb(&mut self, item: usize) {
        self.tableau.shift_bounds(item, self.round.nudge(self.tableau.value[item]));
    }

    fn entering(&mut self) -> Option<usize> {
        let (t, tolerance) = (&*self.tableau, self.round.tolerance);
        self.suspects
            .worst(&self.weights, |item| Some(t.price_error(item)).filter(|&error| error > tolerance))
    }

    /// Moves `entering` as far as it can go, and tells whether that could be done accurately.
    fn advance(&mut self, entering: usize) -> Result<bool, Halt> {
        let direction = -self.tableau.price[entering].signum();
        let (longest, tolerance) = (self.tableau.headroom(entering, direction), 0.5 * self.round.tolerance);
        self.tableau.compute_column(entering);
        let mut block = self.tableau.block(direction, longest, tolerance, self.round.smallest_pivot);
        if block.is_none() && longest.is_infinite() {
            self.try_proof(entering, direction)?;
            self.tableau.compute_column(entering);
            block = self.tableau.block(direction, longest, tolerance, DESPERATE_PIVOT);
        }
        Ok(match block {
            Some(block) => self.pivot(entering, direction, block),
            None if longest.is_finite() => {
                self.tableau.move_along_column(entering, direction * longest);
                self.tableau.rest(entering, if direction > 0.0 { AtUpper } else { AtLower });
                true
            }
            None => false,
        })
    }

    /// Halts if the edge of `entering` is a ray.
    fn try_proof(&mut self, entering: usize, direction: f64) -> Result<(), Halt> {
        let mut ray = vec![0.0; self.weights.len()];
        ray[entering] = direction;
        self.tableau.complete(&mut ray, Refined);
        ray.truncate(self.tableau.lp.n());
        if check::ray(self.tableau.lp, &ray).is_some() { Err(Halt::Ray(ray)) } else { Ok(()) }
    }

    /// Blames the factors for a column without a pivot, or if they are new, excuses its price.
    fn give_up_on(&mut self, entering: usize) {
        if self.tableau.factor.updates() > 0 {
            self.tableau.factor.distrust();
        } else {
            self.tableau.shift_cost(entering, 0.0);
        }
    }

    fn pivot(
        &mut self,
        entering: usize,
        direction: f64,
        Block { leaving, pivot, side, step }: Block,
    ) -> bool {
        let t = &mut *self.tableau;
        t.compute_row(leaving);
        if !t.row.iter().any(|entry| entry.index() == entering && is_usable(entry.value, pivot)) {
            return false;
        }
        if step == 0.0 {
            t.shift_bounds(leaving, 0.0);
        }
        t.move_along_column(entering, direction * step);
        t.move_along_row(leaving, t.price[entering] / pivot);
        t.exchange(leaving, entering, pivot, side);

        let weight = self.weights[entering] / (pivot * pivot);
        for entry in t.row.iter() {
            let item = entry.index();
            self.weights[item] = self.weights[item].max(weight * entry.value * entry.value);
            if t.price_error(item) > self.round.tolerance {
                self.suspects.add(item);
            }
        }
        self.weights[leaving] = weight.max(1.0);
        self.suspects.add(leaving);
        if weight > LARGEST_WEIGHT {
            self.weights.fill(1.0);
        }
        if self.round.has_stalled(step * pivot.abs()) {
            self.tableau.basic_items().into_iter().for_each(|item| self.perturb(item));
        }
        true
    }
}
