//! Dual fixing: a column goes to a bound if its cost does not oppose that and no row locks it.
//!
//! Empty columns are a special case. Locks are as in Achterberg, "Constraint integer programming" (2007).

use super::{fixed_column, forcing_column};
use crate::presolve::interval::{Side, Sides};
use crate::presolve::matrix::Entry;
use crate::presolve::model::{EarlyExit, Model};

/// Whether the row of a column's `entry` locks it toward `side`: moving that way takes the row toward a
/// finite bound.
#[inline]
pub(super) fn locks(model: &Model, entry: Entry, side: Side) -> bool {
    !model.bounds[entry.item()].is_open(side.times(entry.value))
}

/// Removes the column if dual fixing applies, and tells whether it did.
#[inline]
pub(super) fn apply(model: &mut Model, column: usize) -> Result<bool, EarlyExit> {
    let (cost, bounds, entries) = (model.cost[column], model.bounds[column], model.matrix.line(column));
    let may_move =
        Sides::from_fn(|side| side.sign() * cost <= 0.0 && !entries.iter().any(|&e| locks(model, e, side)));
    let side = match (may_move[Side::Lower], may_move[Side::Upper]) {
        (false, false) => return Ok(false),
        (true, false) => Side::Lower,
        (false, true) => Side::Upper,
        (true, true) => {
            fixed_column::fix(model, column, bounds.default_position());
            return Ok(true);
        }
    };
    if !bounds.is_open(side) {
        fixed_column::fix_at(model, column, side);
    } else if cost == 0.0 && model.is_integer(column) {
        return Ok(false);
    } else if cost == 0.0 {
        forcing_column::remove(model, column, side);
    } else {
        let rows = entries.iter().map(|entry| (entry.item(), side.sign() * entry.value));
        return Err(EarlyExit::Ray(rows.chain([(column, side.sign())]).collect()));
    }
    Ok(true)
}
