//! Shifts and perturbations of costs and bounds, against infeasible starts and against stalling.

use super::Engine;
use crate::BasisStatus::{AtLower, AtUpper, Basic, Free};

/// The first perturbation, relative to the data: far above the tolerance, and small enough to leave an
/// optimal basis nearly optimal.
const PERTURBATION: f64 = 1e-6;
/// The pivots without progress that call for the first perturbation. Each costs a pass over all items, so
/// the next waits twice as long.
const STALLED_PIVOTS: usize = 4;

/// When to perturb, and by how much.
#[derive(Debug, Clone)]
pub(super) struct Perturbation {
    size: f64,
    stalled: usize,
    patience: usize,
    random: u64,
}

impl Perturbation {
    /// Later rounds perturb less, but always by more than the `tolerance`.
    pub fn new(round: usize, tolerance: f64) -> Self {
        Self {
            size: (PERTURBATION / f64::from(1 << round)).max(4.0 * tolerance),
            stalled: 0,
            patience: STALLED_PIVOTS,
            random: round as u64,
        }
    }

    /// Notes whether a pivot made progress, and tells whether it is time to perturb.
    pub fn is_due(&mut self, has_progressed: bool) -> bool {
        self.stalled = if has_progressed { self.stalled.saturating_sub(1) } else { self.stalled + 1 };
        let is_due = self.stalled >= self.patience;
        if is_due {
            (self.stalled, self.patience) = (0, 2 * self.patience);
        }
        is_due
    }

    /// A small positive amount by which to move a number of this size. The sequence always repeats.
    fn amount(&mut self, size: f64) -> f64 {
        // Knuth's 64-bit linear congruential generator, of which the high bits are good.
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let share = f64::from((self.random >> 32) as u32) / f64::from(u32::MAX);
        self.size * (1.0 + share) * (1.0 + size.abs().sqrt())
    }
}

impl Engine<'_> {
    /// Shifts the cost of an item that may enter, so that its reduced cost is clearly of the right sign.
    pub(super) fn perturb_cost(&mut self, item: usize, perturbation: &mut Perturbation) {
        if self.freedom[item] == 0 {
            return;
        }
        let margin = perturbation.amount(self.cost[item]);
        match self.status[item] {
            AtLower => self.shift_cost(item, self.reduced_cost[item].max(0.0) + margin),
            AtUpper => self.shift_cost(item, self.reduced_cost[item].min(0.0) - margin),
            Free | Basic => self.shift_cost(item, 0.0),
        }
    }

    /// Shifts the bounds of a basic item so that it lies clearly inside them.
    pub(super) fn perturb_bounds(&mut self, item: usize, perturbation: &mut Perturbation) {
        self.shift_bounds(item, perturbation.amount(self.value[item]));
    }

    /// Moves the cost of a nonbasic item so that it has this reduced cost.
    pub(super) fn shift_cost(&mut self, item: usize, reduced_cost: f64) {
        self.cost[item] += reduced_cost - self.reduced_cost[item];
        self.reduced_cost[item] = reduced_cost;
        self.has_shifted_costs = true;
    }

    /// Widens the bounds of a basic item until it lies `margin` inside them.
    pub(super) fn shift_bounds(&mut self, item: usize, margin: f64) {
        self.lower[item] = self.lower[item].min(self.value[item] - margin);
        self.upper[item] = self.upper[item].max(self.value[item] + margin);
        self.has_shifted_bounds = true;
    }

    /// Takes back every shift and perturbation of the costs.
    pub(super) fn restore_costs(&mut self) {
        if std::mem::take(&mut self.has_shifted_costs) {
            let (variables, rows) = self.cost.split_at_mut(self.lp.n());
            variables.copy_from_slice(&self.lp.cost);
            rows.fill(0.0);
            self.has_stale_duals = true;
        }
    }

    /// Takes back every shift and perturbation of the bounds, and puts every nonbasic item on one.
    pub(super) fn restore_bounds(&mut self) {
        if std::mem::take(&mut self.has_shifted_bounds) {
            self.lower.copy_from_slice(&self.lp.lower);
            self.upper.copy_from_slice(&self.lp.upper);
            for item in 0..self.status.len() {
                if self.status[item] != Basic {
                    self.make_nonbasic(item, self.status[item]);
                }
            }
            (self.has_stale_values, self.has_stale_duals) = (true, true);
        }
    }
}
