//! Rows that are redundant within the bounds that other rows imply for their columns.
//!
//! The implied bounds are not kept: they would cost the iteration work, and make duals hard to restore.

use super::redundant_row;
use crate::presolve::interval::{Activity, Interval, Side, Sides};
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::tolerance::margin;

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    let is_inequality = |model: &Model, row: usize| model.is_live(row) && !model.bounds[row].is_point();
    if !model.rows().any(|row| is_inequality(model, row)) {
        return Ok(());
    }
    let (implied, is_source) = implied_bounds(model);
    for row in model.rows() {
        if is_inequality(model, row) && !is_source[row] {
            let terms = model.matrix.line(row).iter().map(|entry| implied[entry.item()].times(entry.value));
            redundant_row::apply_within(model, row, Activity::of(terms));
        }
    }
    Ok(())
}

/// The tightest bounds that single rows give the columns, and for each item whether it is such a row.
/// Those rows must stay for the bounds to hold.
fn implied_bounds(model: &Model) -> (Vec<Interval>, Vec<bool>) {
    let mut implied = model.bounds[model.columns()].to_vec();
    // Item 0 is a column, so it can stand for no row.
    let mut sources = vec![Sides::new(0_u32, 0); implied.len()];
    for row in model.rows() {
        for row_side in Side::BOTH {
            let (bound, others) = (model.bounds[row][row_side], model.activity(row)[row_side.opposite()]);
            // A negative margin tells that the row's terms are too large to trust.
            if bound.is_infinite() || others.infinite > 1 || margin(others.size, bound) < 0.0 {
                continue;
            }
            for entry in model.matrix.line(row) {
                let (column, side) = (entry.item(), row_side.times(entry.value));
                if let Some(residual) = others.without(entry.value * model.bounds[column][side.opposite()])
                    && row_side.sign() * (entry.value * implied[column][side] - (bound - residual)) > 0.0
                {
                    implied[column][side] = (bound - residual) / entry.value;
                    sources[column][side] = row as u32;
                }
            }
        }
    }
    let mut is_source = vec![false; model.bounds.len()];
    for (bounds, (own, source)) in implied.iter_mut().zip(model.bounds.iter().zip(sources)) {
        // Bounds that cross show that there is no feasible point; the solver finds the proof.
        if bounds[Side::Lower] > bounds[Side::Upper] {
            *bounds = *own;
        }
        Side::BOTH.into_iter().for_each(|side| is_source[source[side] as usize] = true);
    }
    (implied, is_source)
}
