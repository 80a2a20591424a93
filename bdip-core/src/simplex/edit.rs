//! Changes of the problem between solves. The basis, and whatever else still holds, is kept.

use super::Engine;
use crate::BasisStatus::{self, AtLower, AtUpper, Basic};
use crate::linalg::Compressed;
use crate::linalg::lu::{Entry, Factor};

/// After a longer move the basic values are computed anew, since an update would leave its rounding in them.
const LONGEST_UPDATED_MOVE: f64 = 1e4;

impl Engine<'_> {
    /// Changes the bounds of an item. A nonbasic one goes to the bound that suits its reduced cost.
    pub fn set_bounds(&mut self, item: usize, lower: f64, upper: f64) {
        let lp = self.lp.to_mut();
        (lp.lower[item], lp.upper[item]) = (lower, upper);
        (self.lower[item], self.upper[item]) = (lower, upper);
        if self.status[item] == Basic {
            return;
        }
        let mut side = self.status[item];
        if self.freedom[item] == 0 && !self.has_stale_duals {
            self.reduced_cost[item] = self.fresh_reduced_cost(item);
            side = if self.reduced_cost[item] < 0.0 { AtUpper } else { AtLower };
        }
        let before = self.value[item];
        self.move_nonbasic(item, side);
        self.has_stale_values |= (self.value[item] - before).abs() > LONGEST_UPDATED_MOVE;
    }

    /// Puts a nonbasic item on `side`, and leaves it to `apply_pending_moves` to make the basic values follow.
    pub(super) fn move_nonbasic(&mut self, item: usize, side: BasisStatus) {
        let before = self.value[item];
        self.make_nonbasic(item, side);
        let change = self.value[item] - before;
        if change != 0.0 && !self.has_stale_values {
            let column = self.lp.matrix().column(item);
            self.pending_moves.extend(column.map(|entry| Entry::new(entry.index(), change * entry.value)));
        }
    }

    /// Updates the basic values. Afterwards `solved` holds those that changed.
    pub(super) fn apply_pending_moves(&mut self) {
        self.solved.clear();
        if !self.pending_moves.is_empty() {
            self.charge(self.pending_moves.len());
            self.factor.ftran(self.pending_moves.drain(..), &mut self.solved);
            self.solved.iter().for_each(|entry| self.value[entry.index()] -= entry.value);
        }
    }

    /// Saves the work of keeping the values and reduced costs current, before many changes.
    pub fn forget_solution(&mut self) {
        (self.has_stale_values, self.has_stale_duals) = (true, true);
    }

    /// Adds basic rows after the others. Their indices must ascend.
    pub fn add_rows(&mut self, rows: &Compressed, lower: &[f64], upper: &[f64]) {
        let lp = self.lp.to_mut();
        for row in 0..rows.len() {
            rows.line(row).for_each(|(j, entry)| lp.rows.push(j, entry));
            lp.rows.end_line();
        }
        for bounds in [&mut lp.lower, &mut self.lower] {
            bounds.extend_from_slice(lower);
        }
        for bounds in [&mut lp.upper, &mut self.upper] {
            bounds.extend_from_slice(upper);
        }
        let items = self.lower.len();
        self.status.resize(items, Basic);
        self.freedom.resize(items, 0);
        for numbers in [&mut self.cost, &mut self.value, &mut self.reduced_cost, &mut self.scratch] {
            numbers.resize(items, 0.0);
        }
        self.adopt_rows();
    }

    /// Removes the basic rows that are `unwanted`. The others keep their order.
    pub fn remove_rows(&mut self, unwanted: impl Fn(usize) -> bool) {
        let (n, lp) = (self.lp.n(), self.lp.to_mut());
        let stays = |item: usize| item < n || self.status[item] != Basic || !unwanted(item - n);
        let stays: Vec<bool> = (0..self.status.len()).map(stays).collect();
        let mut rows = Compressed::with_capacity(n, lp.m(), lp.rows.nonzeros());
        for row in (0..lp.m()).filter(|&row| stays[n + row]) {
            lp.rows.line(row).for_each(|(j, entry)| rows.push(j, entry));
            rows.end_line();
        }
        lp.rows = rows;
        let Self { lower, upper, cost, value, reduced_cost, scratch, edge_weights, .. } = self;
        for numbers in
            [&mut lp.lower, &mut lp.upper, lower, upper, cost, value, reduced_cost, scratch, edge_weights]
        {
            retain(numbers, &stays);
        }
        retain(&mut self.status, &stays);
        retain(&mut self.freedom, &stays);
        self.adopt_rows();
    }

    /// Brings what depends on the rows up to date. The next solve factorises.
    fn adopt_rows(&mut self) {
        let lp = self.lp.to_mut();
        lp.columns = lp.rows.transpose();
        self.entering_entries =
            (0..lp.n()).filter(|&j| self.freedom[j] != 0).map(|j| lp.columns.count(j)).sum();
        self.factor = Factor::new(lp.matrix());
        (self.has_stale_values, self.has_stale_duals) = (true, true);
        self.charge(2 * self.lp.rows.nonzeros());
    }
}

fn retain<T>(items: &mut Vec<T>, stays: &[bool]) {
    let mut stays = stays.iter();
    items.retain(|_| stays.next() == Some(&true));
}
