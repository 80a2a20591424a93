//! Bounds on the duals, which fix columns and turn inequalities into equations.
//!
//! A column without an upper bound has a reduced cost of at least zero, and one without a lower bound at
//! most zero. That bounds the duals of its rows, which in turn bound the reduced costs of other columns.
//! A column or row whose dual can have only one sign is at the matching bound.

use super::{Reduction, fixed_column};
use crate::BasisStatus;
use crate::presolve::interval::{Activity, Interval, Side};
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::solution::Solution;
use crate::presolve::stack::PostsolveStack;
use crate::presolve::tolerance::{CANCELLATION, snap_to_zero};
use crate::problem::tolerance::ROUNDING;

/// A bound on a dual is replaced only by one that is tighter by this share, well clear of a solve's errors.
const LEAST_TIGHTENING: f64 = 1e-6;

/// An inequality that became an equality.
#[derive(Debug)]
pub(in crate::presolve) struct TightRow {
    row: usize,
    side: Side,
}

struct Duals {
    first_row: usize,
    bounds: Vec<Interval>,
    /// For each item, whether a bound was derived from the sign of its dual. Such an item is left as it
    /// is, so that the bounds still hold in the reduced problem.
    is_source: Vec<bool>,
}

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    let signs = |row: usize| {
        let bounds = model.bounds[row];
        Interval::from_fn(|s| if bounds.is_open(s.opposite()) { 0.0 } else { s.sign() * f64::INFINITY })
    };
    let first_row = model.rows().start;
    let mut duals = Duals {
        first_row,
        bounds: model.rows().map(signs).collect(),
        is_source: vec![false; model.bounds.len()],
    };
    // Singletons go first, since they need no other bound to give one.
    for column in model.columns().filter(|&column| model.matrix.len(column) == 1) {
        duals.tighten(model, column, &duals.dual_activity(model, column));
    }
    // A second sweep would find next to nothing, and lengthen the chains along which errors grow.
    for column in model.columns() {
        if model.matrix.len(column) > 0 {
            let dual_activity = duals.dual_activity(model, column);
            match duals.dominated_side(model, column, &dual_activity) {
                Some(side) => fixed_column::fix_at(model, column, side),
                None => duals.tighten(model, column, &dual_activity),
            }
        }
    }
    for (row, dual) in model.rows().zip(duals.bounds) {
        let bounds = model.bounds[row];
        if bounds.is_point() || duals.is_source[row] {
            continue;
        }
        let has_strict_dual = |&side: &Side| side.sign() * dual[side] < 0.0 && !bounds.is_open(side);
        if let Some(side) = Side::BOTH.into_iter().find(has_strict_dual) {
            model.set_bounds(row, Interval::new(bounds[side], bounds[side]));
            model.stack.push(Reduction::TightRow(TightRow { row, side }));
        }
    }
    Ok(())
}

impl Duals {
    /// The range of a column's `a'y`, where its reduced cost is `c - a'y`.
    #[inline]
    fn dual_activity(&self, model: &Model, column: usize) -> Activity {
        let entries = model.matrix.line(column).iter();
        Activity::of(entries.map(|entry| self.bounds[entry.item() - self.first_row].times(entry.value)))
    }

    /// The finite bound toward which every possible reduced cost pushes the column, if there is one.
    #[inline]
    fn dominated_side(&self, model: &Model, column: usize, dual_activity: &Activity) -> Option<Side> {
        let cost = model.cost[column];
        Side::BOTH.into_iter().find(|&side| {
            let extreme = dual_activity[side.opposite()];
            let pushes = |sum: f64| side.sign() * (sum - cost) > -ROUNDING * (extreme.size + cost.abs());
            extreme.value().is_some_and(pushes)
                && !model.bounds[column].is_open(side)
                && !self.is_source[column]
        })
    }

    /// Bounds the duals of a column's rows by the sign of its reduced cost.
    #[inline]
    fn tighten(&mut self, model: &Model, column: usize, dual_activity: &Activity) {
        // An integer cannot take a small step, so its reduced cost may have either sign.
        if model.is_integer(column) {
            return;
        }
        let (cost, mut is_tighter) = (model.cost[column], false);
        // The cost limits `a'y` on each side on which the column is open.
        let is_useful =
            |&side: &Side| model.bounds[column].is_open(side) && dual_activity[side.opposite()].infinite <= 1;
        let Some(side) = Side::BOTH.into_iter().find(is_useful) else {
            return;
        };
        let others = dual_activity[side.opposite()];
        for entry in model.matrix.line(column) {
            let dual = &mut self.bounds[entry.item() - self.first_row];
            let Some(residual) = others.without(dual.times(entry.value)[side.opposite()]) else { continue };
            let bound =
                snap_to_zero(cost - residual, CANCELLATION * (others.size + model.largest_term[column]))
                    / entry.value;
            let end = side.times(entry.value);
            // Bounds that would cross show that there is no optimum; the solver finds the proof.
            if end.sign() * (dual[end] - bound) > LEAST_TIGHTENING * bound.abs()
                && dual.violated_by(bound).is_none()
            {
                dual[end] = bound;
                is_tighter = true;
            }
        }
        if is_tighter {
            self.is_source[column] = true;
            for entry in model.matrix.line(column) {
                let used = self.bounds[entry.item() - self.first_row][side.opposite().times(entry.value)];
                self.is_source[entry.item()] |= used == 0.0;
            }
        }
    }
}

impl TightRow {
    pub(super) fn undo(&self, _: &PostsolveStack, solution: &mut Solution) {
        if solution.statuses[self.row] != BasisStatus::Basic {
            solution.statuses[self.row] = self.side.status();
        }
    }
}
