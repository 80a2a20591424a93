//! Bound strengthening, after Savelsbergh, "Preprocessing and probing techniques for mixed integer programming
//! problems" (1994).
//!
//! A row's bounds on an integer are rounded inwards, and so say more than the row does. Those on a continuous
//! column are kept too if they are much tighter, since they let coefficient strengthening shrink a big M.

use crate::presolve::interval::{Interval, Side};
use crate::presolve::model::{EarlyExit, Model};
use crate::problem::tolerance::{LARGEST_DERIVED_BOUND, ROUNDING};

/// A finite bound is replaced only if that takes this share off the column's range, or makes it fixed. Smaller
/// steps could go on for long.
const LEAST_INTEGER_GAIN: f64 = 0.01;
const LEAST_CONTINUOUS_GAIN: f64 = 0.3;

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    tighten_all(model, false)
}

/// As `pass`, for continuous columns too. Their new bounds hide dual reductions, so it runs late.
pub(in crate::presolve) fn continuous_pass(model: &mut Model) -> Result<(), EarlyExit> {
    tighten_all(model, true)
}

fn tighten_all(model: &mut Model, includes_continuous: bool) -> Result<(), EarlyExit> {
    for row in model.rows() {
        model.poll()?;
        if model.matrix.len(row) > 1 && model.has_budget() {
            model.refresh_activity(row);
            Side::BOTH.into_iter().try_for_each(|side| tighten(model, row, side, includes_continuous))?;
        }
    }
    Ok(())
}

fn tighten(
    model: &mut Model,
    row: usize,
    row_side: Side,
    includes_continuous: bool,
) -> Result<(), EarlyExit> {
    let (bound, others) = (model.bounds[row][row_side], model.activity(row)[row_side.opposite()]);
    if bound.is_infinite() || others.infinite > 1 {
        return Ok(());
    }
    let size = others.size + model.largest_term[row];
    for position in 0..model.matrix.len(row) {
        let entry = model.matrix.line(row)[position];
        let (column, side, old) = (entry.item(), row_side.times(entry.value), model.bounds[entry.item()]);
        let is_integer = model.is_integer(column);
        let residual = others.without(entry.value * old[side.opposite()]);
        let Some(residual) = residual.filter(|_| is_integer || includes_continuous) else { continue };
        let exact = (bound - residual) / entry.value;
        let new = if is_integer {
            model.round_inwards(exact, side, entry.value, size)
        } else {
            exact + side.sign() * ROUNDING * (size + bound.abs()) / entry.value.abs()
        };
        let (gain, range) = (side.sign() * (old[side] - new), old[Side::Upper] - old[Side::Lower]);
        let least_gain = if is_integer { LEAST_INTEGER_GAIN } else { LEAST_CONTINUOUS_GAIN };
        let scale = if range.is_finite() { range } else { old[side].abs() };
        if gain > 0.0 && gain >= least_gain * scale && new.abs() <= LARGEST_DERIVED_BOUND {
            if gain > range && is_integer {
                return Err(EarlyExit::NoWholePoint);
            }
            // A continuous column with next to no room would be fixed by rounding errors.
            if is_integer || side.sign() * (new - old[side.opposite()]) > model.tolerance() * (1.0 + size) {
                model.set_bounds(column, Interval::from_fn(|end| if end == side { new } else { old[end] }));
                model.count_progress();
            }
        }
    }
    Ok(())
}
