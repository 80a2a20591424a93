//! Rows of integers alone, after Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed
//! integer programming" (2020).
//!
//! Divided by the common divisor of its entries, such a row has a whole activity, so its bounds round inwards.
//! And a continuous column that an equation makes a whole combination of integers is an implied integer.

use super::redundant_row;
use crate::presolve::interval::{Interval, Side};
use crate::presolve::model::{EarlyExit, Model};
use crate::problem::{common_divisor, is_whole};

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    for row in model.rows() {
        model.poll()?;
        let mut continuous = model.matrix.line(row).iter().filter(|entry| !model.is_integer(entry.item()));
        match (continuous.next().copied(), continuous.next()) {
            (None, _) if model.matrix.len(row) > 1 => round_bounds(model, row)?,
            (Some(entry), None)
                if model.bounds[row].is_point() && is_whole_in(model, entry.item(), row, Side::Lower) =>
            {
                model.make_integer(entry.item())?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether `row`, held at its bound on `side`, makes `column` whole whenever the integers are.
pub(super) fn is_whole_in(model: &Model, column: usize, row: usize, side: Side) -> bool {
    let entries = model.matrix.line(row);
    entries.iter().find(|entry| entry.item() == column).is_some_and(|pivot| {
        is_whole(model.bounds[row][side] / pivot.value)
            && entries.iter().all(|entry| {
                entry.item() == column
                    || model.is_integer(entry.item()) && is_whole(entry.value / pivot.value)
            })
    })
}

fn round_bounds(model: &mut Model, row: usize) -> Result<(), EarlyExit> {
    let Some(divisor) = common_divisor(model.matrix.line(row).iter().map(|entry| entry.value)) else {
        return Ok(());
    };
    let (old, size) = (model.bounds[row], model.largest_term[row]);
    let new = Interval::from_fn(|side| model.round_inwards(old[side] / divisor, side, divisor, size));
    if new[Side::Lower] > new[Side::Upper] {
        return Err(EarlyExit::NoWholePoint);
    }
    if divisor != 1.0 {
        redundant_row::save_activity(model, row);
        for position in 0..model.matrix.len(row) {
            let entry = model.matrix.line(row)[position];
            model.set_entry(row, entry.item(), (entry.value / divisor).round());
        }
    }
    if new != old {
        model.largest_term[row] = 0.0;
        model.set_bounds(row, new);
        model.count_progress();
    }
    Ok(())
}
