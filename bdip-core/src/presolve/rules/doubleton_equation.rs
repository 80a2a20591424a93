//! Doubleton equations. One variable passes its bounds to the other, and is then free and substituted.

use super::Reduction;
use super::bound_transfer::BoundTransfer;
use super::substitution::{self, SUBSTITUTION_THRESHOLD};
use crate::presolve::interval::{Interval, Side};
use crate::presolve::matrix::Entry;
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::solution::Solution;
use crate::presolve::stack::PostsolveStack;
use crate::presolve::tolerance::{margin, snap_to_zero};

/// In `row`, `kept` took over the bounds of `freed`.
#[derive(Debug)]
pub(in crate::presolve) struct MovedBounds {
    row: usize,
    kept: usize,
    freed: usize,
    kept_entry: f64,
    freed_entry: f64,
    transfer: BoundTransfer,
}

/// Removes a row that is a feasible equation in two variables, and one of the two.
#[inline]
pub(super) fn apply(model: &mut Model, row: usize) -> Result<(), EarlyExit> {
    let &[mut freed, mut kept] = model.matrix.line(row) else { return Ok(()) };
    if !model.bounds[row].is_point() || !model.has_budget() {
        return Ok(());
    }
    // Moving the shorter column into the longer keeps a chain of equations from taking quadratic time.
    if model.matrix.len(freed.item()) > model.matrix.len(kept.item()) {
        (freed, kept) = (kept, freed);
    }
    let can_go = |freed: Entry, kept: Entry| {
        freed.value.abs() >= SUBSTITUTION_THRESHOLD * kept.value.abs()
            && substitution::keeps_integrality(model, freed.item(), row, Side::Lower)
    };
    if !can_go(freed, kept) {
        (freed, kept) = (kept, freed);
        if !can_go(freed, kept) {
            return Ok(());
        }
    }
    let (right_side, term) = (model.bounds[row][Side::Lower], model.bounds[freed.item()].times(-freed.value));
    let noise = margin(right_side.abs().max(model.largest_term[row]), 0.0);
    let offered = Interval::from_fn(|side| snap_to_zero(right_side + term[side], noise)).over(kept.value);
    let offered = model.admissible(kept.item(), offered, row, kept.value)?;
    let transfer = BoundTransfer::apply(model, kept.item(), offered);
    model.stack.push(Reduction::MovedBounds(MovedBounds {
        row,
        kept: kept.item(),
        freed: freed.item(),
        kept_entry: kept.value,
        freed_entry: freed.value,
        transfer,
    }));
    substitution::eliminate(model, freed.item(), row, Side::Lower);
    Ok(())
}

impl MovedBounds {
    /// Where the kept variable is held by a bound of the freed one, the two change places in the basis.
    pub(super) fn undo(&self, _: &PostsolveStack, solution: &mut Solution) {
        if let Some((side, dual)) = self.transfer.undo(self.kept, solution) {
            let change = dual / self.kept_entry;
            solution.duals[self.row] = solution.add(solution.duals[self.row], change);
            solution.duals[self.freed] = -self.freed_entry * change;
            solution.statuses[self.freed] = side.times(self.kept_entry).times(-self.freed_entry).status();
        }
    }
}
