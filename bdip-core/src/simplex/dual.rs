//! The dual simplex method, as Koberstein (2005) describes it.

use super::Engine;
use super::dual_ratio_test::Breakpoint;
use super::phases::{End, Round};
use super::solution::Accuracy::{Refined, Rough};
use super::tolerance::{LAST_RESORT_PIVOT, pivots_agree};
use crate::BasisStatus::{AtLower, AtUpper};
use crate::linalg::vectors::dot;
use crate::screening;

/// An item whose weight turns out this many times what pricing took it for is priced again.
const WEIGHT_UNDERESTIMATE: f64 = 4.0;
/// Against infeasible reduced costs, only bounds that are at most this far apart are flipped. Others
/// often stand for "no bound", and would blow up the values.
const WIDEST_FLIP: f64 = 1e6;

pub(super) struct Dual<'e, 'a> {
    engine: &'e mut Engine<'a>,
    round: Round,
    /// After the ratio test, those that the step passes.
    breakpoints: Vec<Breakpoint>,
    /// How much further the objective must rise before it is worth testing the bound against the cut-off.
    rise_to_cutoff: f64,
}

impl<'e, 'a> Dual<'e, 'a> {
    pub fn new(engine: &'e mut Engine<'a>, round: Round) -> Self {
        engine.edge_weights.resize(engine.status.len(), 1.0);
        Self { engine, round, breakpoints: Vec::new(), rise_to_cutoff: f64::INFINITY }
    }

    /// Pivots until no basic item violates a bound.
    pub fn run(mut self) -> Result<(), End> {
        self.rebuild();
        while let Some(leaving) = self.choose_leaving() {
            self.test_cutoff()?;
            self.round.step(self.engine)?;
            self.engine.compute_inverse_row(leaving);
            let weight = self.engine.exact_edge_weight();
            let assumed = std::mem::replace(&mut self.engine.edge_weights[leaving], weight);
            if weight > WEIGHT_UNDERESTIMATE * assumed {
                self.relist(leaving);
                if self.choose_leaving() != Some(leaving) {
                    continue;
                }
            }
            self.engine.price();
            let mut entering = self.ratio_test(leaving, self.round.smallest_pivot);
            if entering.is_none() {
                self.try_farkas(leaving)?;
                self.engine.compute_row(leaving);
                entering = self.ratio_test(leaving, LAST_RESORT_PIVOT);
            }
            if !entering.is_some_and(|entering| self.pivot(leaving, entering)) {
                self.give_up_on(leaving);
            }
            if self.engine.needs_refactorization() {
                self.engine.refactorize()?;
                self.rebuild();
            }
        }
        Ok(())
    }

    /// Makes every reduced cost feasible, by a flip or a shift, and lists the values that are not.
    fn rebuild(&mut self) {
        let engine = &mut *self.engine;
        let infeasible: Vec<usize> = engine.dual_infeasible_items(self.round.tolerance).collect();
        for item in infeasible {
            if engine.width(item) <= WIDEST_FLIP && self.round.may_flip {
                engine.flip(item);
            } else {
                engine.perturb_cost(item, &mut self.round.perturbation);
            }
        }
        engine.update_solution(Rough);
        engine.infeasibilities.reset(engine.status.len());
        engine.basic_items().into_iter().for_each(|item| self.relist(item));
        self.measure_rise_to_cutoff();
    }

    fn measure_rise_to_cutoff(&mut self) {
        if self.round.goal.cutoff < f64::INFINITY {
            let objective = dot(&self.engine.cost, &self.engine.value) + self.engine.lp.offset;
            self.rise_to_cutoff = self.round.goal.cutoff - objective;
        }
    }

    /// Ends the solve once the bound reaches the cut-off. Shifted costs can make the objective pass it sooner.
    fn test_cutoff(&mut self) -> Result<(), End> {
        if self.rise_to_cutoff <= 0.0 {
            let shortfall = self.round.goal.cutoff - self.engine.bound();
            if shortfall <= 0.0 {
                return Err(End::Cutoff);
            }
            self.rise_to_cutoff = shortfall;
        }
        Ok(())
    }

    #[inline(always)]
    fn relist(&mut self, item: usize) {
        let engine = &mut *self.engine;
        if engine.is_violated(item, self.round.tolerance) {
            engine.infeasibilities.set(item, engine.primal_infeasibility(item), engine.edge_weights[item]);
        } else {
            engine.infeasibilities.remove(item);
        }
    }

    /// CHUZR, by dual steepest edge.
    fn choose_leaving(&mut self) -> Option<usize> {
        self.engine.charge(self.engine.infeasibilities.len() / 4);
        self.engine.infeasibilities.best()
    }

    /// By how much a violated item is above its bounds. It is negative if it is below them.
    fn excess(&self, item: usize) -> f64 {
        let Engine { value, lower, upper, .. } = &*self.engine;
        value[item] - if value[item] > upper[item] { upper[item] } else { lower[item] }
    }

    /// CHUZC.
    fn ratio_test(&mut self, leaving: usize, smallest_pivot: f64) -> Option<Breakpoint> {
        let excess = self.excess(leaving);
        self.engine.dual_ratio_test(excess, self.round.tolerance, smallest_pivot, &mut self.breakpoints)
    }

    /// Ends the solve if the row of `leaving` proves the problem infeasible.
    fn try_farkas(&mut self, leaving: usize) -> Result<(), End> {
        let excess = self.excess(leaving);
        let (engine, direction) = (&mut *self.engine, excess.signum());
        let mut y = vec![0.0; engine.lp.m()];
        if self.round.goal.accuracy == Rough {
            let helpful =
                engine.row.iter().filter(|entry| engine.can_move(entry.index(), direction * entry.value));
            let relief: f64 = helpful.map(|entry| entry.value.abs() * engine.width(entry.index())).sum();
            if excess.abs() - relief > self.round.tolerance {
                engine.inverse_row.iter().for_each(|entry| y[entry.index()] = direction * entry.value);
                return Err(End::Infeasible(y));
            }
        }
        engine.solve_dual(&mut y, Refined, |_, item| if item == leaving { direction } else { 0.0 });
        if screening::farkas(&engine.lp, &y).is_some() { Err(End::Infeasible(y)) } else { Ok(()) }
    }

    /// Blames the factors for a row without a pivot, or if they are new, shifts its violation away.
    fn give_up_on(&mut self, leaving: usize) {
        if self.engine.factor.updates() > 0 {
            self.engine.factor.mark_unstable();
        } else {
            self.engine.shift_bounds(leaving, 0.0);
            self.relist(leaving);
        }
    }

    /// Tells whether the pivot was accurate enough to be made.
    fn pivot(&mut self, leaving: usize, Breakpoint { item: entering, entry, .. }: Breakpoint) -> bool {
        self.engine.compute_column(entering);
        let pivot = self.engine.column.iter().find(|entry| entry.index() == leaving);
        let Some(pivot) = pivot.map(|entry| entry.value).filter(|&pivot| pivots_agree(entry, pivot)) else {
            return false;
        };
        let direction = self.excess(leaving).signum();
        self.engine.update_edge_weights(entering, pivot, self.engine.edge_weights[leaving]);
        self.flip_bounds();

        let engine = &mut *self.engine;
        if engine.reduced_cost[entering] * direction * entry < 0.0 {
            engine.shift_cost(entering, 0.0);
        }
        let reduced_cost = engine.reduced_cost[entering];
        engine.move_along_row(leaving, reduced_cost / entry);
        let (side, bound) =
            if direction > 0.0 { (AtUpper, engine.upper[leaving]) } else { (AtLower, engine.lower[leaving]) };
        let change = (engine.value[leaving] - bound) / pivot;
        self.rise_to_cutoff -= reduced_cost * change;
        engine.move_along_column(entering, change);
        engine.exchange(leaving, entering, pivot, side);

        let (column, flipped) = (std::mem::take(&mut engine.column), std::mem::take(&mut engine.solved));
        column.iter().for_each(|entry| self.relist(entry.index()));
        flipped.iter().for_each(|entry| self.relist(entry.index()));
        self.relist(entering);
        (self.engine.column, self.engine.solved) = (column, flipped);

        if self.round.perturbation.is_due(reduced_cost.abs() > self.round.tolerance) {
            for item in 0..self.engine.status.len() {
                self.engine.perturb_cost(item, &mut self.round.perturbation);
            }
        }
        true
    }

    /// Moves the items that the step passes to their other bounds.
    fn flip_bounds(&mut self) {
        let engine = &mut *self.engine;
        for &Breakpoint { item, .. } in &self.breakpoints {
            self.rise_to_cutoff -= engine.reduced_cost[item].abs() * engine.width(item);
            engine.flip(item);
        }
        engine.apply_pending_moves();
    }
}

impl Engine<'_> {
    fn flip(&mut self, item: usize) {
        self.move_nonbasic(item, if self.status[item] == AtLower { AtUpper } else { AtLower });
    }
}
