//! Bounds that no optimum would pass, such as the 1 of `0 <= x <= 1` in a covering problem.
//!
//! The cost pushes the column away from the bound, and at the bound the column already satisfies every row
//! that pushes it further.

use super::Reduction;
use super::dual_fixing::locks;
use crate::presolve::interval::Side;
use crate::presolve::matrix::Entry;
use crate::presolve::model::Model;
use crate::presolve::solution::Solution;
use crate::presolve::stack::{PostsolveStack, SavedLine};

#[derive(Debug)]
pub(in crate::presolve) struct RedundantBound {
    column: usize,
    side: Side,
    bound: f64,
    entries: SavedLine,
}

/// Drops the redundant bound of a column that has two.
#[inline]
pub(super) fn apply(model: &mut Model, column: usize) {
    let (cost, mut bounds) = (model.cost[column], model.bounds[column]);
    if cost == 0.0 || Side::BOTH.iter().any(|&side| bounds.is_open(side)) {
        return;
    }
    let side = Side::of_dual(cost).opposite();
    let is_satisfied = |&entry: &Entry| {
        let row_side = side.opposite().times(entry.value);
        let others = model.activity(entry.item())[row_side].without(entry.value * bounds[side.opposite()]);
        let excess = |residual| {
            row_side.sign() * (residual + entry.value * bounds[side] - model.bounds[entry.item()][row_side])
        };
        !locks(model, entry, side.opposite()) || others.is_some_and(|residual: f64| excess(residual) <= 0.0)
    };
    if model.matrix.line(column).iter().all(is_satisfied) {
        let entries = model.stack.save(model.matrix.line(column));
        model.stack.push(Reduction::RedundantBound(RedundantBound {
            column,
            side,
            bound: bounds[side],
            entries,
        }));
        bounds[side] = side.sign() * f64::INFINITY;
        model.set_bounds(column, bounds);
    }
}

impl RedundantBound {
    /// A point that is not optimal, or a ray, may have passed the bound. Moving it back keeps it feasible, at no cost.
    pub(super) fn undo(&self, stack: &PostsolveStack, solution: &mut Solution) {
        let step = solution.bound(self.bound) - solution.values[self.column];
        if self.side.sign() * step < 0.0 {
            solution.values[self.column] = solution.bound(self.bound);
            solution.move_rows(stack.line(self.entries), step);
        }
    }
}
