//! The linear algebra of one pivot: a column and a row of the tableau, the moves along them, and the update.

use super::Engine;
use crate::BasisStatus;
use crate::linalg::lu::{DROP_TOLERANCE, Entry};

/// A pivot row is gathered by a pass over all variables once it touches one in so many.
const DENSE_ROW: usize = 4;
/// The work of a solve with the basis, for each nonzero of its result.
const SOLVE_WORK: usize = 4;

/// Entries in a buffer that only grows, so that it need not be initialised for each pivot.
#[derive(Debug, Clone, Default)]
pub(crate) struct PivotRow {
    buffer: Vec<Entry>,
    len: usize,
    /// The entries of variables come before those of rows.
    variables: usize,
}

impl PivotRow {
    #[inline]
    pub fn iter(&self) -> std::slice::Iter<'_, Entry> {
        self.buffer[..self.len].iter()
    }
}

impl Engine<'_> {
    /// FTRAN: sets `column` for an item that may enter.
    pub fn compute_column(&mut self, item: usize) {
        self.factor.ftran_entering(self.lp.matrix(), item, &mut self.column);
        self.charge(SOLVE_WORK * self.column.len());
    }

    /// BTRAN: sets `inverse_row` for a basic item that may leave.
    pub fn compute_inverse_row(&mut self, item: usize) {
        self.factor.btran_leaving(self.lp.matrix(), item, &mut self.inverse_row);
        self.charge(SOLVE_WORK * self.inverse_row.len());
    }

    /// Sets `inverse_row` and `row` for a basic item that may leave.
    pub fn compute_row(&mut self, item: usize) {
        self.compute_inverse_row(item);
        self.price();
    }

    /// PRICE: sets `row` from `inverse_row`, by the rows or by the columns of `A`, whichever meets fewer entries.
    pub(super) fn price(&mut self) {
        let Self { lp, freedom, row, scratch, inverse_row, .. } = self;
        let (lp, n, freedom) = (&**lp, lp.n(), &freedom[..]);
        let touched: usize = inverse_row.iter().map(|entry| lp.rows.count(entry.index())).sum();
        row.buffer.resize(row.buffer.len().max(touched.min(n) + inverse_row.len() + 1), Entry::default());

        // Whether an entry is kept is hard to predict, so each is written and then counted or not.
        let (places, mut count) = (&mut row.buffer[..], 0);
        let mut offer = |item: usize, value: f64| {
            places[count] = Entry::new(item, value);
            count += usize::from((value.abs() > DROP_TOLERANCE) & (freedom[item] != 0));
        };
        let (sums, dense_inverse_row) = scratch.split_at_mut(n);
        let by_columns = self.entering_entries + n;
        if by_columns < touched {
            inverse_row.iter().for_each(|entry| dense_inverse_row[entry.index()] = entry.value);
            for j in (0..n).filter(|&j| freedom[j] != 0) {
                offer(j, lp.columns.dot(j, dense_inverse_row));
            }
            inverse_row.iter().for_each(|entry| dense_inverse_row[entry.index()] = 0.0);
        } else {
            for entry in inverse_row.iter() {
                lp.rows.line(entry.index()).for_each(|(j, a)| sums[j] += entry.value * a);
            }
            if touched * DENSE_ROW > n {
                sums.iter_mut().enumerate().for_each(|(j, sum)| offer(j, std::mem::take(sum)));
            } else {
                for entry in inverse_row.iter() {
                    for &j in lp.rows.slices(entry.index()).0 {
                        offer(j as usize, std::mem::take(&mut sums[j as usize]));
                    }
                }
            }
        }
        row.variables = count;
        for entry in inverse_row.iter() {
            places[count] = Entry::new(n + entry.index(), -entry.value);
            count += usize::from(freedom[n + entry.index()] != 0);
        }
        row.len = count;
        self.charge(touched.min(by_columns) + touched.min(n) + 2 * count);
    }

    /// Raises the value of `item`, whose `column` is at hand, by `change`. The basic items follow.
    pub fn move_along_column(&mut self, item: usize, change: f64) {
        self.value[item] += change;
        for entry in &self.column {
            self.value[entry.index()] -= change * entry.value;
        }
    }

    /// Adds `change` times the `inverse_row` of `item` to the duals. The reduced costs follow.
    pub fn move_along_row(&mut self, item: usize, change: f64) {
        if change == 0.0 {
            return;
        }
        let (variables, rows) = self.reduced_cost.split_at_mut(self.lp.n());
        for entry in &self.row.buffer[..self.row.variables] {
            variables[entry.index()] -= change * entry.value;
        }
        self.inverse_row.iter().for_each(|entry| rows[entry.index()] += change * entry.value);
        if let Some(own) = variables.get_mut(item) {
            *own -= change;
        }
    }

    /// Lets the factors catch up on an entering item whose `column` was not computed.
    pub fn prepare_entering(&mut self, item: usize) {
        self.factor.prepare_entering(self.lp.matrix(), item);
    }

    /// Lets the factors catch up on a leaving item whose `row` was not computed.
    pub fn prepare_leaving(&mut self, item: usize) {
        self.factor.prepare_leaving(self.lp.matrix(), item);
    }

    /// Replaces `leaving`, which goes to `side`, by `entering`.
    pub fn exchange(&mut self, leaving: usize, entering: usize, pivot: f64, side: BasisStatus) {
        self.make_nonbasic(leaving, side);
        self.make_basic(entering);
        self.reduced_cost[entering] = 0.0;
        self.factor.update(leaving, entering, pivot);
        self.pivots += 1;
    }
}
