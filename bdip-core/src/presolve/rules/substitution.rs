//! Substitution of implied free columns, whose bounds follow from the rows.
//!
//! The column is solved for in one row, and substituted in the others. That row is an equation, or else the
//! column's only lock in the direction of its cost, and so tight at some optimum. A free column singleton is
//! the simplest case.

use super::Reduction;
use super::dual_fixing::locks;
use crate::presolve::interval::{Interval, Side};
use crate::presolve::matrix::Entry;
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::solution::Solution;
use crate::presolve::stack::{PostsolveStack, SavedLine};
use crate::presolve::tolerance::margin;

/// A pivot is at least this share of the largest entry in its row or in its column, which bounds the
/// growth of the entries that it changes.
pub(super) const SUBSTITUTION_THRESHOLD: f64 = 1e-2;
/// The entries that a substitution may add, net. A row less in every factorisation is worth a few.
const MOST_FILL: usize = 4;
/// Fill is only counted for substitutions that change at most this many entries.
const MOST_COUNTED: usize = 200;

#[derive(Debug)]
pub(in crate::presolve) struct Substitution {
    row: u32,
    column: u32,
    side: Side,
    pivot: f64,
    right_side: f64,
    cost: f64,
    /// Both lines, without the pivot.
    row_entries: SavedLine,
    column_entries: SavedLine,
}

/// Substitutes columns, those that change the fewest entries first.
pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    let mut candidates: Vec<(usize, usize)> = model
        .columns()
        .filter_map(|column| Some((changed_entries(model, column, pivot(model, column)?.0.item()), column)))
        .collect();
    candidates.sort_unstable();
    for (_, column) in candidates {
        model.poll()?;
        apply(model, column);
    }
    Ok(())
}

/// Substitutes a column if that is valid, stable and sparse.
#[inline]
pub(super) fn apply(model: &mut Model, column: usize) {
    let Some((entry, side)) = pivot(model, column).filter(|_| model.has_budget()) else { return };
    let row = entry.item();
    let is_stable = [column, row].into_iter().any(|line| {
        model.spend(model.matrix.len(line));
        entry.value.abs() >= SUBSTITUTION_THRESHOLD * model.matrix.largest(line)
    });
    if is_stable && is_sparse(model, column, row) {
        eliminate(model, column, row, side);
    }
}

/// The entry of the shortest row that the column can be solved for in, and the bound that row is held at.
#[inline]
fn pivot(model: &Model, column: usize) -> Option<(Entry, Side)> {
    let (entries, bounds) = (model.matrix.line(column), model.bounds[column]);
    let is_implied = |side: Side| {
        let implies = |&entry: &Entry| implies_bound(model, column, side, entry, model.bounds[entry.item()]);
        bounds.is_open(side) || entries.iter().any(implies)
    };
    let mut explicit_side = None;
    for side in Side::BOTH {
        if !is_implied(side) && explicit_side.replace(side).is_some() {
            return None;
        }
    }
    let equalities =
        entries.iter().filter(|entry| explicit_side.is_none() && model.bounds[entry.item()].is_point());
    let single_locks = Side::BOTH.into_iter().filter_map(|direction| {
        if direction.sign() * model.cost[column] > 0.0 || explicit_side == Some(direction) {
            return None;
        }
        let mut locking = entries.iter().filter(|&&entry| locks(model, entry, direction));
        let (Some(&entry), None) = (locking.next(), locking.next()) else { return None };
        let side = direction.times(entry.value);
        // Held at its bound, the row also limits the column the other way.
        let bound = model.bounds[entry.item()][side];
        let is_free = explicit_side.is_none_or(|explicit| {
            implies_bound(model, column, explicit, entry, Interval::new(bound, bound))
        });
        is_free.then_some((entry, side))
    });
    let choices = equalities.map(|&entry| (entry, Side::Lower)).chain(single_locks);
    choices
        .filter(|&(entry, side)| keeps_integrality(model, column, entry.item(), side))
        .min_by_key(|(entry, _)| model.matrix.len(entry.item()))
}

/// Whether a column may be solved for in a row that is held at its bound on `side`, and is then whole if it must be.
#[inline]
pub(super) fn keeps_integrality(model: &Model, column: usize, row: usize, side: Side) -> bool {
    !model.is_integer(column) || super::integral_row::is_whole_in(model, column, row, side)
}

/// Whether the row of `entry`, within `row_bounds`, implies the bound of the column on `side`.
#[inline]
fn implies_bound(model: &Model, column: usize, side: Side, entry: Entry, row_bounds: Interval) -> bool {
    let (bounds, row_side) = (model.bounds[column], side.times(entry.value));
    let others = model.activity(entry.item())[row_side.opposite()];
    !row_bounds.is_open(row_side)
        && others.without(entry.value * bounds[side.opposite()]).is_some_and(|residual| {
            let reach = (row_bounds[row_side] - residual) / entry.value;
            side.sign() * (reach - bounds[side]) <= margin(others.size / entry.value.abs(), bounds[side])
        })
}

fn changed_entries(model: &Model, column: usize, row: usize) -> usize {
    (model.matrix.len(column) - 1).saturating_mul(model.matrix.len(row) - 1)
}

fn is_sparse(model: &mut Model, column: usize, row: usize) -> bool {
    let (matrix, changed) = (&model.matrix, changed_entries(model, column, row));
    let allowed = matrix.len(column) + matrix.len(row) - 1 + MOST_FILL;
    if changed <= allowed || changed > MOST_COUNTED {
        return changed <= allowed;
    }
    let (mut fill, mut search) = (0, 0);
    for other_row in matrix.line(column).iter().map(|entry| entry.item()).filter(|&item| item != row) {
        for other_column in matrix.line(row).iter().map(|entry| entry.item()).filter(|&item| item != column) {
            search += matrix.len(other_row).min(matrix.len(other_column));
            fill += usize::from(matrix.find(other_row, other_column).is_none());
        }
        if fill > allowed {
            break;
        }
    }
    model.spend(search);
    fill <= allowed
}

/// Removes a column, whose bounds do not matter, and one of its rows, held at its bound on `side`.
pub(super) fn eliminate(model: &mut Model, column: usize, row: usize, side: Side) {
    let Some(position) = model.matrix.find(row, column) else { return };
    let (pivot, right_side, cost) =
        (model.matrix.line(row)[position].value, model.bounds[row][side], model.cost[column]);
    model.matrix.remove(row, position);
    let (row_entries, column_entries) = (model.remove(row), model.remove(column));

    model.offset += cost * (right_side / pivot);
    for index in column_entries.indices() {
        let target = model.stack.entry(index);
        model.shift_row(target.item(), target.value * (right_side / pivot));
    }
    for index in row_entries.indices() {
        let source = model.stack.entry(index);
        let factor = -source.value / pivot;
        model.add_cost(source.item(), factor * cost);
        for index in column_entries.indices() {
            let target = model.stack.entry(index);
            model.add_entry(target.item(), source.item(), factor * target.value);
        }
    }
    let (row, column) = (row as u32, column as u32);
    let reduction = Substitution { row, column, side, pivot, right_side, cost, row_entries, column_entries };
    model.stack.push(Reduction::Substitution(reduction));
}

impl Substitution {
    /// The row gives the column its value, and the column, which is basic, gives the row its dual.
    pub(super) fn undo(&self, stack: &PostsolveStack, solution: &mut Solution) {
        let (row, column) = (self.row as usize, self.column as usize);
        let (right_side, other_rows) = (solution.bound(self.right_side), stack.line(self.column_entries));
        solution.values[column] = -solution.activity(-right_side, stack.line(self.row_entries)) / self.pivot;
        solution.values[row] = right_side;
        solution.move_rows(other_rows, right_side / self.pivot);
        solution.duals[row] = solution.reduced_cost(self.cost, other_rows) / self.pivot;
        solution.statuses[row] = self.side.status();
    }
}
