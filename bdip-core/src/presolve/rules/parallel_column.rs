//! Parallel columns.
//!
//! If their costs are in the same ratio they merge into one variable. If not, one is fixed where the other
//! is cheaper and has no bound to keep it from replacing the first, or where at most one of two binaries can be 1.

use super::{Reduction, fixed_column};
use crate::BasisStatus;
use crate::presolve::interval::{Interval, Side};
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::parallel::{Pair, for_each_pair};
use crate::presolve::solution::{Kind, Solution};
use crate::presolve::stack::PostsolveStack;
use crate::presolve::tolerance::{CANCELLATION, margin, snap_to_zero};

/// The item `kept`, a column or a row, came to stand for `kept + ratio * column`.
#[derive(Debug)]
pub(in crate::presolve) struct MergedColumn {
    kept: u32,
    column: u32,
    ratio: f64,
    kept_bounds: Interval,
    column_bounds: Interval,
}

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    for_each_pair(model, model.columns(), |model, Pair { first, second, ratio }| {
        let cost = model.cost[second];
        let cost_difference = snap_to_zero(cost - ratio * model.cost[first], CANCELLATION * cost.abs());
        // A column can replace a whole step of an integer only by a whole step of its own, if it is an integer too.
        let can_replace = |column: usize, other: usize, ratio: f64| {
            !model.is_integer(column) || model.is_integer(other) && ratio.fract() == 0.0
        };
        let (first_replaces, second_replaces) =
            (can_replace(first, second, ratio), can_replace(second, first, ratio.recip()));
        if ratio == 1.0 && exclude_each_other(model, first, second) {
            let (cheaper, dearer) = if cost < model.cost[first] { (second, first) } else { (first, second) };
            fixed_column::fix_at(model, dearer, Side::Lower);
            return Ok(cheaper);
        } else if cost_difference == 0.0 {
            // A free variable may be nonbasic at zero, which must then be a vertex of its parts.
            let start =
                model.bounds[first].default_position().0 + ratio * model.bounds[second].default_position().0;
            if first_replaces
                && second_replaces
                && (start == 0.0 || !merged_bounds(model, first, second, ratio).is_free())
            {
                merge(model, first, second, ratio);
            }
            return Ok(first);
        }
        // Trading one for the other changes no row, and lowers the cost when they move to these sides.
        let second_side = Side::of_dual(cost_difference);
        let first_side = second_side.opposite().times(ratio);
        match (model.bounds[first].is_open(first_side), model.bounds[second].is_open(second_side)) {
            (true, true) => {
                let step = second_side.sign();
                return Err(EarlyExit::Ray(vec![(second, step), (first, -ratio * step)]));
            }
            (true, false) if first_replaces => fixed_column::fix_at(model, second, second_side),
            (false, true) if second_replaces => fixed_column::fix_at(model, first, first_side),
            _ => {}
        }
        // An unbounded column is the one that may dominate those still to come.
        let is_unbounded = Side::BOTH.iter().any(|&side| model.bounds[first].is_open(side));
        Ok(if model.is_live(first) && (is_unbounded || !model.is_live(second)) { first } else { second })
    })
}

/// Whether two equal columns are binaries that some row keeps from both being 1.
fn exclude_each_other(model: &Model, first: usize, second: usize) -> bool {
    let is_binary =
        |column: usize| model.is_integer(column) && model.bounds[column] == Interval::new(0.0, 1.0);
    is_binary(first)
        && is_binary(second)
        && model.matrix.line(first).iter().any(|entry| {
            let (row, side) = (entry.item(), Side::Upper.times(entry.value));
            let (others, bound) = (model.activity(row)[side.opposite()], model.bounds[row][side]);
            // The margin is far above the rounding of an activity that has been updated.
            others.value().is_some_and(|least| {
                side.sign() * (least + 1.5 * entry.value - bound) > CANCELLATION * others.size
            })
        })
}

fn merged_bounds(model: &Model, kept: usize, column: usize, ratio: f64) -> Interval {
    let (own, added) = (model.bounds[kept], model.bounds[column].times(ratio));
    Interval::from_fn(|side| snap_to_zero(own[side] + added[side], margin(own[side].abs(), 0.0)))
}

/// Removes `column`, and lets `kept` stand for `kept + ratio * column`.
pub(super) fn merge(model: &mut Model, kept: usize, column: usize, ratio: f64) {
    let (kept_bounds, column_bounds) = (model.bounds[kept], model.bounds[column]);
    model.known = model.known.mapped(|values, _| {
        Some(
            (0..values.len())
                .map(|j| values[j] + if j == kept { ratio * values[column] } else { 0.0 })
                .collect(),
        )
    });
    model.discard(column);
    model.set_bounds(kept, merged_bounds(model, kept, column, ratio));
    let reduction =
        MergedColumn { kept: kept as u32, column: column as u32, ratio, kept_bounds, column_bounds };
    model.stack.push(Reduction::MergedColumn(reduction));
}

/// One of the two items that share a merged value, which holds `weight` times its own.
#[derive(Clone, Copy)]
struct Part {
    item: usize,
    weight: f64,
    bounds: Interval,
}

impl MergedColumn {
    /// Splits the merged value so that at most one part is off its bounds.
    pub(super) fn undo(&self, _: &PostsolveStack, solution: &mut Solution) {
        let part =
            |item: u32, weight, bounds| Part { item: item as usize, weight, bounds: solution.bounds(bounds) };
        let (kept, column) =
            (part(self.kept, 1.0, self.kept_bounds), part(self.column, self.ratio, self.column_bounds));
        let (total, status) = (solution.values[kept.item], solution.statuses[kept.item]);
        solution.duals[column.item] = self.ratio * solution.duals[kept.item];

        if solution.kind == Kind::Vertex && status != BasisStatus::Basic {
            let is_fixed = kept.bounds.is_point() && column.bounds.is_point();
            let side = solution.active_side(kept.item, is_fixed);
            for Part { item, weight, bounds } in [kept, column] {
                let at_bound = side.map(|side| side.times(weight)).map(|side| (bounds[side], side.status()));
                (solution.values[item], solution.statuses[item]) =
                    at_bound.unwrap_or(bounds.default_position());
            }
            return;
        }

        // An equation must be the nonbasic part, since a later undo may give it a dual. Otherwise the part
        // with a bound nearer zero is tried first, as a far bound would swamp the other's digits.
        let is_equality = self.kept_bounds.is_point();
        let distance = |part: Part| (part.weight * part.bounds.default_position().0).abs();
        let (mut held, mut moving) =
            if is_equality || distance(kept) < distance(column) { (kept, column) } else { (column, kept) };
        let remainder =
            |held: Part, value: f64, moving: Part| solution.add(total, -held.weight * value) / moving.weight;
        let (mut value, mut status) = held.bounds.default_position();
        if let Some(side) = moving.bounds.violated_by(remainder(held, value, moving)).filter(|_| !is_equality)
        {
            (value, status) = (moving.bounds[side], side.status());
            (held, moving) = (moving, held);
        }
        (solution.values[moving.item], solution.statuses[moving.item]) =
            (remainder(held, value, moving), BasisStatus::Basic);
        (solution.values[held.item], solution.statuses[held.item]) = (value, status);
    }
}
