//! Coefficient strengthening, after Savelsbergh (1994).
//!
//! If one step of an integer away from its worst bound makes an inequality redundant, its entry can shrink until
//! that step only just does. The whole points stay the same, and the relaxation gets tighter.

use super::redundant_row;
use crate::presolve::interval::{Interval, Side};
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::tolerance::FEW_ROUNDINGS;
use crate::problem::tolerance::ROUNDING;

/// An entry changes only if it loses this share. Less is not worth the rounding errors.
const LEAST_SHRINKAGE: f64 = 1e-4;
/// A new entry is at least this share of the terms that it was computed from, which leaves it nine digits.
const LEAST_KEPT_SHARE: f64 = 1e-7;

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
    let size = worst.size + bound.abs() + model.largest_term[row];
    let worst_bound = |model: &Model, column: usize, entry: f64| model.bounds[column][side.times(entry)];
    // Any entry from the true excess up gives the same whole points, so it may be rounded up.
    let mut excess = side.sign() * (worst_activity - bound);
    let mut terms = model
        .matrix
        .line(row)
        .iter()
        .map(|entry| entry.value * worst_bound(model, entry.item(), entry.value));
    let is_whole = |number: f64| number.fract() == 0.0;
    let is_exact = ROUNDING * size < 1.0 && is_whole(bound) && terms.all(is_whole);
    if excess <= ROUNDING * size {
        return;
    } else if !is_exact {
        excess = excess.max(LEAST_KEPT_SHARE * size);
    }

    let shrinks = |model: &Model, position: usize| {
        let entry = model.matrix.line(row)[position];
        model.is_integer(entry.item()) && (1.0 - LEAST_SHRINKAGE) * entry.value.abs() > excess
    };
    if !(0..model.matrix.len(row)).any(|position| shrinks(model, position)) {
        return;
    }
    redundant_row::save_activity(model, row);
    let mut shifted = 0.0;
    for position in 0..model.matrix.len(row) {
        if shrinks(model, position) {
            let entry = model.matrix.line(row)[position];
            let new = excess.copysign(entry.value);
            let at = worst_bound(model, entry.item(), entry.value);
            model.set_entry(row, entry.item(), new);
            // The large parts cancel first, which keeps the digits of the small one.
            model.shift_row(row, entry.value * at);
            model.shift_row(row, -new * at);
            shifted += (entry.value * at).abs();
        }
    }
    // Rounding in the large terms, which have gone, must not cut off a point that they allowed.
    let new = model.bounds[row][side] + if is_exact { 0.0 } else { side.sign() * FEW_ROUNDINGS * shifted };
    model
        .set_bounds(row, Interval::from_fn(|end| if end == side { new } else { end.sign() * f64::INFINITY }));
    model.count_progress();
}
