//! Forcing columns: without cost, and with neither a bound nor a lock in one direction.
//!
//! Such a column can satisfy its rows whatever the others do, so it is removed together with them.

use super::{Reduction, fixed_column, redundant_row};
use crate::BasisStatus;
use crate::presolve::interval::Side;
use crate::presolve::model::Model;
use crate::presolve::solution::Solution;
use crate::presolve::stack::{PostsolveStack, SavedLine};

#[derive(Debug)]
pub(in crate::presolve) struct ForcingColumn {
    column: usize,
    direction: Side,
    entries: SavedLine,
    /// The same rows, each with its one bound in place of the entry.
    row_bounds: SavedLine,
}

/// Removes a column that is open toward `direction`, and its rows.
pub(super) fn remove(model: &mut Model, column: usize, direction: Side) {
    let entries = model.stack.save(model.matrix.line(column));
    let row_bounds = model.stack.save(model.matrix.line(column));
    for entry in model.stack.line_mut(row_bounds) {
        entry.value = model.bounds[entry.item()][direction.opposite().times(entry.value)];
    }
    model.stack.push(Reduction::ForcingColumn(ForcingColumn { column, direction, entries, row_bounds }));
    for index in entries.indices() {
        redundant_row::remove(model, model.stack.entry(index).item());
    }
    fixed_column::fix(model, column, model.bounds[column].default_position());
}

impl ForcingColumn {
    /// Moves the column until all its rows hold. The last row to do so leaves the basis.
    pub(super) fn undo(&self, stack: &PostsolveStack, solution: &mut Solution) {
        let entries = stack.line(self.entries);
        let (mut step, mut leaving) = (0.0, None);
        for (entry, bound) in entries.iter().zip(stack.line(self.row_bounds)) {
            let needed =
                solution.add(solution.bound(bound.value), -solution.values[entry.item()]) / entry.value;
            if self.direction.sign() * (needed - step) > 0.0 {
                (step, leaving) = (needed, Some(entry));
            }
        }
        let Some(leaving) = leaving else { return };
        solution.values[self.column] += step;
        solution.move_rows(entries, step);
        solution.statuses[self.column] = BasisStatus::Basic;
        solution.statuses[leaving.item()] = self.direction.opposite().times(leaving.value).status();
    }
}
