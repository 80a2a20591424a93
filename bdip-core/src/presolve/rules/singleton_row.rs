//! Singleton rows, which become bounds of their column.

use super::forcing_row;
use super::parallel_row::merge;
use crate::presolve::interval::Side;
use crate::presolve::matrix::Entry;
use crate::presolve::model::{EarlyExit, Model};

/// From this length on, changing a column's bounds for each of its singleton rows would take longer than
/// looking for the tightest.
const TIGHTEST_FIRST_FROM: usize = 32;

/// Turns a row of one entry, which is not infeasible, into bounds.
pub(super) fn apply(model: &mut Model, row: usize) -> Result<(), EarlyExit> {
    let entry = model.matrix.line(row)[0];
    let column = entry.item();
    if model.matrix.len(column) >= TIGHTEST_FIRST_FROM {
        if !model.has_budget() {
            return Ok(());
        }
        for side in Side::BOTH {
            if let Some(tightest) = tightest_singleton(model, column, side) {
                forcing_row::check_feasible(model, tightest.item())?;
                merge(model, tightest.item(), column, tightest.value)?;
            }
        }
        if !model.is_live(row) {
            return Ok(());
        }
        forcing_row::check_feasible(model, row)?;
    }
    merge(model, row, column, entry.value)
}

/// The entry of the singleton row that bounds a column most on `side`.
fn tightest_singleton(model: &mut Model, column: usize, side: Side) -> Option<Entry> {
    model.spend(model.matrix.len(column));
    let reach = |entry: &Entry| side.sign() * model.bounds[entry.item()].over(entry.value)[side];
    let singletons = model.matrix.line(column).iter().filter(|entry| model.matrix.len(entry.item()) == 1);
    singletons.min_by(|a, b| reach(a).total_cmp(&reach(b))).copied()
}
