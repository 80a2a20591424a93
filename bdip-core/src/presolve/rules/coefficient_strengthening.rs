//! Coefficient strengthening, after Savelsbergh (1994).
//!
//! If one step of an integer away from its worst bound makes an inequality redundant, its entry can shrink until
//! that step only just does. The whole points stay the same, and the relaxation gets tighter.

use super::redundant_row;
use crate::presolve::interval::Side;
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::tolerance::{FEW_ROUNDINGS, short_decimal};

/// An entry changes only if it loses this share. Less is not worth the rounding errors.
const LEAST_SHRINKAGE: f64 = 1e-4;

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    for row in model.rows() {
        model.poll()?;
        let bounds = model.bounds[row];
        let only_side =
            Side::BOTH.into_iter().find(|&side| !bounds.is_open(side) && bounds.is_open(side.opposite()));
        if let Some(side) = only_side.filter(|_| model.matrix.len(row) > 1) {
            strengthen(model, row, side);
        }
    }
    Ok(())
}

fn strengthen(model: &mut Model, row: usize, side: Side) {
    model.refresh_activity(row);
    let (worst, bound) = (model.activity(row)[side], model.bounds[row][side]);
    let Some(worst_activity) = worst.value() else { return };
    let (excess, size) = (side.sign() * (worst_activity - bound), worst.size + bound.abs());
    if !model.is_violated(row, excess, bound, worst.size) {
        return;
    }
    // Any entry from the true excess up gives the same whole points, so it may be rounded up.
    let excess = short_decimal(excess, size).unwrap_or(excess + FEW_ROUNDINGS * size);

    let shrinks = |model: &Model, position: usize| {
        let entry = model.matrix.line(row)[position];
        model.is_integer(entry.item()) && (1.0 - LEAST_SHRINKAGE) * entry.value.abs() > excess
    };
    if !(0..model.matrix.len(row)).any(|position| shrinks(model, position)) {
        return;
    }
    redundant_row::save_activity(model, row);
    for position in 0..model.matrix.len(row) {
        if shrinks(model, position) {
            let entry = model.matrix.line(row)[position];
            let new = excess.copysign(entry.value);
            let at = model.bounds[entry.item()][side.times(entry.value)];
            model.set_entry(row, entry.item(), new);
            // The large parts cancel first, which keeps the digits of the small one.
            model.shift_row(row, entry.value * at);
            model.shift_row(row, -new * at);
        }
    }
    model.mark_changed(row);
    model.count_progress();
}
