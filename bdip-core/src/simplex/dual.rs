//! The dual simplex method, with steepest-edge pricing and a ratio test that flips bounds.

use super::round::{DESPERATE_PIVOT, Halt, Round, Suspects, is_usable};
use super::solution::Accuracy::Refined;
use super::tableau::{Tableau, column_of};
use crate::BasisStatus::{AtLower, AtUpper, Basic, Free};
use crate::check;
use crate::linalg::lu::Entry;

/// The relative error of a weight that is taken for rounding.
const WEIGHT_ERROR: f64 = 1e-6;
/// Weights start at 1 rather than at their true values, so an update can drive one to zero.
const LEAST_WEIGHT: f64 = 1e-4;
/// A longer step is not worth a pivot below this share of one that a shorter step offers.
const PIVOT_SHARE: f64 = 0.1;

/// The step of the duals at which the price of a nonbasic item changes sign.
#[derive(Debug, Clone, Copy)]
struct Breakpoint {
    item: usize,
    /// Its entry in the pivot row.
    entry: f64,
    step: f64,
    /// By how much moving it to its other bound lessens the violation.
    relief: f64,
}

pub(crate) struct Dual<'t, 'a> {
    tableau: &'t mut Tableau<'a>,
    round: Round,
    /// For each basic item, the squared norm of its row of the inverse.
    weights: Vec<f64>,
    suspects: Suspects,
    /// After the ratio test, those that the step passes.
    breakpoints: Vec<Breakpoint>,
    solved: Vec<Entry>,
}

impl<'t, 'a> Dual<'t, 'a> {
    pub fn new(tableau: &'t mut Tableau<'a>, round: Round) -> Self {
        let items = tableau.status.len();
        let (weights, suspects) = (vec![1.0; items], Suspects::none(items));
        Self { tableau, round, weights, suspects, breakpoints: Vec::new(), solved: Vec::new() }
    }

    /// Pivots until no basic item violates a bound.
    pub fn run(mut self) -> Result<(), Halt> {
        self.survey();
        while let Some(leaving) = self.leaving() {
            self.round.step(self.tableau)?;
            self.tableau.compute_row(leaving);
            let mut entering = self.ratio_test(leaving, self.round.smallest_pivot);
            if entering.is_none() {
                self.try_proof(leaving)?;
                self.tableau.compute_row(leaving);
                entering = self.ratio_test(leaving, DESPERATE_PIVOT);
            }
            if !entering.is_some_and(|entering| self.pivot(leaving, entering)) {
                self.give_up_on(leaving);
            }
            if self.tableau.is_worn() {
                self.tableau.refresh()?;
                self.survey();
            }
        }
        Ok(())
    }

    /// Makes every price feasible, and lists the values that are not.
    fn survey(&mut self) {
        self.tableau.mispriced(self.round.tolerance).into_iter().for_each(|item| self.perturb(item));
        self.tableau.violated(self.round.tolerance).into_iter().for_each(|item| self.suspects.add(item));
    }

    /// Shifts the cost of a nonbasic item so that its price is clearly of the right sign.
    fn perturb(&mut self, item: usize) {
        let margin = self.round.nudge(self.tableau.cost[item]);
        match self.tableau.status[item] {
            AtLower => self.tableau.shift_cost(item, self.tableau.price[item].max(0.0) + margin),
            AtUpper => self.tableau.shift_cost(item, self.tableau.price[item].min(0.0) - margin),
            Free => self.tableau.shift_cost(item, 0.0),
            Basic => {}
        }
    }

    fn leaving(&mut self) -> Option<usize> {
        let (t, tolerance) = (&*self.tableau, self.round.tolerance);
        self.suspects.worst(&self.weights, |item| t.violation(item, tolerance))
    }

    /// 1 if `item` is above its bounds, and -1 if it is below.
    fn direction(&self, item: usize) -> f64 {
        if self.tableau.value[item] > self.tableau.upper[item] { 1.0 } else { -1.0 }
    }

    /// Chooses the entering item, and leaves in `breakpoints` the items to flip.
    fn ratio_test(&mut self, leaving: usize, smallest_pivot: f64) -> Option<Breakpoint> {
        let (t, tolerance, direction) = (&*self.tableau, self.round.tolerance, self.direction(leaving));
        let mut violation = t.bound_error(leaving);
        // Harris's bound: the step at which a price is wrong by half the tolerance.
        let overshoot = |point: &Breakpoint| point.step + 0.5 * tolerance / point.entry.abs();

        let points = &mut self.breakpoints;
        points.clear();
        let mut longest = f64::INFINITY;
        for entry in t.row.iter() {
            let (item, fall) = (entry.index(), direction * entry.value);
            if fall.abs() > smallest_pivot && t.can_move(item, fall) {
                let step = t.price[item] / fall;
                if step <= longest {
                    let width =
                        if t.status[item] == Free { f64::INFINITY } else { t.upper[item] - t.lower[item] };
                    let point = Breakpoint {
                        item,
                        entry: entry.value,
                        step: step.max(0.0),
                        relief: fall.abs() * width,
                    };
                    if point.relief >= violation {
                        longest = longest.min(overshoot(&point));
                    }
                    points.push(point);
                }
            }
        }
        points.retain(|point| point.step <= longest);
        points.sort_unstable_by(|a, b| a.step.total_cmp(&b.step).then(a.item.cmp(&b.item)));

        let last = points.iter().position(|point| {
            violation -= point.relief;
            violation <= tolerance
        })?;
        let reach = points[last..].iter().map(overshoot).fold(f64::INFINITY, f64::min);
        let size = |at: usize| points[at].entry.abs();
        let within_reach = (last..points.len()).take_while(|&at| points[at].step <= reach);
        let mut chosen = within_reach.reduce(|best, at| if size(at) > size(best) { at } else { best })?;
        let enough = PIVOT_SHARE * (0..last).map(size).fold(0.0, f64::max).min(1.0);
        if size(chosen) < enough {
            chosen = (0..last).rfind(|&at| size(at) >= enough)?;
        }
        let entering = points[chosen];
        points.truncate(chosen.min(last));
        Some(entering)
    }

    /// Halts if the row of `leaving` proves the problem infeasible.
    fn try_proof(&mut self, leaving: usize) -> Result<(), Halt> {
        let direction = self.direction(leaving);
        let mut y = vec![0.0; self.tableau.lp.m()];
        self.tableau.complete_duals(&mut y, Refined, |_, item| if item == leaving { direction } else { 0.0 });
        if check::farkas(self.tableau.lp, &y).is_some() { Err(Halt::Infeasible(y)) } else { Ok(()) }
    }

    /// Blames the factors for a row without a pivot, or if they are new, excuses its violation.
    fn give_up_on(&mut self, leaving: usize) {
        if self.tableau.factor.updates() > 0 {
            self.tableau.factor.distrust();
        } else {
            self.tableau.shift_bounds(leaving, 0.0);
        }
    }

    /// Tells whether the pivot was accurate enough to be made.
    fn pivot(&mut self, leaving: usize, Breakpoint { item: entering, entry, .. }: Breakpoint) -> bool {
        self.tableau.compute_column(entering);
        let pivot = self.tableau.column.iter().find(|entry| entry.index() == leaving);
        let Some(pivot) = pivot.map(|entry| entry.value).filter(|&pivot| is_usable(entry, pivot)) else {
            return false;
        };
        let direction = self.direction(leaving);
        self.flip_bounds();

        let t = &mut *self.tableau;
        if t.price[entering] * direction * entry < 0.0 {
            t.shift_cost(entering, 0.0);
        }
        let progress = t.price[entering].abs();
        t.move_along_row(leaving, t.price[entering] / entry);
        let (side, bound) =
            if direction > 0.0 { (AtUpper, t.upper[leaving]) } else { (AtLower, t.lower[leaving]) };
        t.move_along_column(entering, (t.value[leaving] - bound) / pivot);
        t.rest(leaving, side);
        for item in t.column.iter().chain(&self.solved).map(|entry| entry.index()).chain([entering]) {
            if t.bound_error(item) > self.round.tolerance {
                self.suspects.add(item);
            }
        }
        self.solved.clear();
        // The last pivot, which in a re-solve is often the first, needs no weights.
        if self.suspects.count() > 1 {
            self.update_weights(entering, pivot);
        }
        self.tableau.exchange(leaving, entering, pivot, side);
        if self.round.has_stalled(progress) {
            (0..self.tableau.status.len()).for_each(|item| self.perturb(item));
        }
        true
    }

    /// Forrest and Goldfarb's recurrence.
    fn update_weights(&mut self, entering: usize, pivot: f64) {
        let t = &mut *self.tableau;
        let weight: f64 = t.inverse_row.iter().map(|entry| entry.value * entry.value).sum();
        t.factor.solve(t.inverse_row.iter().copied(), &mut self.solved);
        self.solved.iter().for_each(|entry| t.scratch[entry.index()] = entry.value);
        for entry in &t.column {
            let (at, ratio) = (entry.index(), entry.value / pivot);
            // The part of the row that is at right angles to the leaving one stays. If that comes out
            // negative, the weight was still the first guess, and far too small.
            let (product, old) = (t.scratch[at], self.weights[at]);
            let across = old - product * product / weight;
            let across = if across < -WEIGHT_ERROR * old { old } else { across };
            self.weights[at] = (across + (product - ratio * weight).powi(2) / weight).max(LEAST_WEIGHT);
        }
        self.weights[entering] = (weight / (pivot * pivot)).max(LEAST_WEIGHT);
        self.solved.drain(..).for_each(|entry| t.scratch[entry.index()] = 0.0);
    }

    /// Moves the items that the step passes to their other bounds. `solved` tells which basic items follow.
    fn flip_bounds(&mut self) {
        if self.breakpoints.is_empty() {
            return;
        }
        let t = &mut *self.tableau;
        let mut moves = Vec::new();
        for &Breakpoint { item, .. } in &self.breakpoints {
            let before = t.value[item];
            t.rest(item, if t.status[item] == AtLower { AtUpper } else { AtLower });
            let change = t.value[item] - before;
            moves.extend(column_of(t.lp, item).map(|entry| Entry::new(entry.index(), change * entry.value)));
        }
        t.factor.solve(moves, &mut self.solved);
        self.solved.iter().for_each(|entry| t.value[entry.index()] -= entry.value);
    }
}
