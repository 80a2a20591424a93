//! Columns whose value is known.

use super::Reduction;
use crate::BasisStatus;
use crate::presolve::interval::Side;
use crate::presolve::model::Model;
use crate::presolve::solution::Solution;
use crate::presolve::stack::{PostsolveStack, SavedLine};

#[derive(Debug)]
pub(in crate::presolve) struct FixedColumn {
    column: usize,
    value: f64,
    cost: f64,
    status: BasisStatus,
    entries: SavedLine,
}

/// Removes a column whose bounds coincide. Tells whether they do.
#[inline]
pub(super) fn apply(model: &mut Model, column: usize) -> bool {
    let is_fixed = model.bounds[column].is_point();
    if is_fixed {
        fix_at(model, column, Side::Lower);
    }
    is_fixed
}

/// Removes a column at a bound, which must be finite.
pub(super) fn fix_at(model: &mut Model, column: usize, side: Side) {
    fix(model, column, (model.bounds[column][side], side.status()));
}

/// Removes a column that is to come back with this value and this nonbasic status.
pub(super) fn fix(model: &mut Model, column: usize, (value, status): (f64, BasisStatus)) {
    let (entries, cost) = (model.remove(column), model.cost[column]);
    if value != 0.0 {
        for index in entries.indices() {
            let entry = model.stack.entry(index);
            model.shift_row(entry.item(), entry.value * value);
        }
        model.offset += cost * value;
    }
    model.stack.push(Reduction::FixedColumn(FixedColumn { column, value, cost, status, entries }));
}

impl FixedColumn {
    pub(super) fn undo(&self, stack: &PostsolveStack, solution: &mut Solution) {
        let (entries, value) = (stack.line(self.entries), solution.bound(self.value));
        solution.values[self.column] = value;
        solution.duals[self.column] = solution.reduced_cost(self.cost, entries);
        solution.statuses[self.column] = self.status;
        solution.move_rows(entries, value);
    }
}
