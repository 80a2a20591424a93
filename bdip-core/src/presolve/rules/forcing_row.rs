//! Forcing rows, which hold only with every column at one of its bounds, and rows that cannot hold.

use super::{Reduction, fixed_column, redundant_row};
use crate::presolve::interval::Side;
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::solution::Solution;
use crate::presolve::stack::{PostsolveStack, SavedLine};
use crate::presolve::tolerance::margin;

#[derive(Debug)]
pub(in crate::presolve) struct ForcingRow {
    row: usize,
    /// The bound that the row only just meets.
    side: Side,
    entries: SavedLine,
}

/// The least possible violation of the row's bound on `side`, and the magnitude of the terms in it.
#[inline]
fn least_violation(model: &Model, row: usize, side: Side) -> Option<(f64, f64)> {
    let (best, bound) = (model.activity(row)[side.opposite()], model.bounds[row][side]);
    best.value().filter(|_| bound.is_finite()).map(|value| (side.sign() * (value - bound), best.size))
}

/// Fails if no values of its columns satisfy the row.
#[inline]
pub(super) fn check_feasible(model: &Model, row: usize) -> Result<(), EarlyExit> {
    for side in Side::BOTH {
        if let Some((violation, size)) = least_violation(model, row, side)
            && model.is_violated(row, violation, model.bounds[row][side], size)
        {
            let columns = model.matrix.line(row).iter().map(|e| (e.item(), side.sign() * e.value));
            return Err(EarlyExit::Infeasible(columns.chain([(row, -side.sign())]).collect()));
        }
    }
    Ok(())
}

/// Fixes the columns of a forcing row and removes it. Tells whether the row was one.
#[inline]
pub(super) fn apply(model: &mut Model, row: usize) -> bool {
    let forces = |&side: &Side| {
        least_violation(model, row, side)
            .is_some_and(|(gap, size)| gap >= -margin(size, model.bounds[row][side]))
    };
    let Some(side) = Side::BOTH.into_iter().find(forces) else {
        return false;
    };
    let entries = model.stack.save(model.matrix.line(row));
    model.stack.push(Reduction::ForcingRow(ForcingRow { row, side, entries }));
    for index in entries.indices() {
        let entry = model.stack.entry(index);
        fixed_column::fix_at(model, entry.item(), side.opposite().times(entry.value));
    }
    redundant_row::remove(model, row);
    true
}

impl ForcingRow {
    /// A ratio test: the row gets the smallest dual that gives every reduced cost the sign of its bound.
    /// The column that decides it enters the basis, and the row leaves.
    pub(super) fn undo(&self, stack: &PostsolveStack, solution: &mut Solution) {
        let entries = stack.line(self.entries);
        let (mut dual, mut entering) = (0.0, None);
        for entry in entries {
            let needed = solution.duals[entry.item()] / entry.value;
            if self.side.sign() * (needed - dual) < 0.0 {
                (dual, entering) = (needed, Some(entry.item()));
            }
        }
        let Some(entering) = entering else { return };
        for entry in entries {
            solution.duals[entry.item()] = solution.add(solution.duals[entry.item()], -entry.value * dual);
        }
        solution.make_basic(entering);
        solution.duals[self.row] = dual;
        solution.statuses[self.row] = self.side.status();
    }
}
