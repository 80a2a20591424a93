//! Redundant rows and sides of rows, which the bounds of their columns imply. Empty and free rows are among them.

use super::Reduction;
use crate::presolve::interval::{Activity, Interval, Side, Sides};
use crate::presolve::model::Model;
use crate::presolve::solution::Solution;
use crate::presolve::stack::{PostsolveStack, SavedLine};
use crate::presolve::tolerance::margin;

#[derive(Debug)]
pub(in crate::presolve) struct RedundantRow {
    row: usize,
    entries: SavedLine,
}

/// Removes what is redundant of a row that is not infeasible. Tells whether that was all of it.
#[inline]
pub(super) fn apply(model: &mut Model, row: usize) -> bool {
    apply_within(model, row, *model.activity(row))
}

/// The same, for a row that the rest of the model keeps within `activity`.
#[inline]
pub(super) fn apply_within(model: &mut Model, row: usize, activity: Activity) -> bool {
    let bounds = model.bounds[row];
    let is_redundant = Sides::from_fn(|side| {
        let extreme = activity[side];
        let is_kept = |value: f64| side.sign() * (value - bounds[side]) <= margin(extreme.size, bounds[side]);
        bounds.is_open(side) || extreme.value().is_some_and(is_kept)
    });
    if model.matrix.len(row) == 0 || is_redundant == Sides::new(true, true) {
        remove(model, row);
        return true;
    }
    // Dropping one side needs no undo: the row can only come back at the other, or basic.
    if !bounds.is_point() && Side::BOTH.iter().any(|&side| is_redundant[side] && !bounds.is_open(side)) {
        let needed = |side: Side| if is_redundant[side] { side.sign() * f64::INFINITY } else { bounds[side] };
        model.set_bounds(row, Interval::from_fn(needed));
    }
    false
}

/// Removes a row that is to come back basic.
pub(super) fn remove(model: &mut Model, row: usize) {
    let entries = model.remove(row);
    model.stack.push(Reduction::RedundantRow(RedundantRow { row, entries }));
}

/// Lets postsolve work out the activity of a row as it stands, before its entries change.
pub(super) fn save_activity(model: &mut Model, row: usize) {
    let entries = model.stack.save(model.matrix.line(row));
    model.stack.push(Reduction::RedundantRow(RedundantRow { row, entries }));
}

impl RedundantRow {
    pub(super) fn undo(&self, stack: &PostsolveStack, solution: &mut Solution) {
        solution.values[self.row] = solution.activity(0.0, stack.line(self.entries));
    }
}
