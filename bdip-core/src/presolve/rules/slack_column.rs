//! Slack columns: singletons without cost, which only widen the range of their row.
//!
//! In an equality the cost can first be moved to the row's other columns.

use super::{Reduction, parallel_column};
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::solution::Solution;
use crate::presolve::stack::PostsolveStack;

/// A cost is only moved off an entry of at least this share of its row's largest. Through a smaller one
/// it would swamp the costs that it is added to.
const LEAST_SLACK_ENTRY: f64 = 1e-3;

/// `dual` times an equality was taken off the objective.
#[derive(Debug)]
pub(in crate::presolve) struct MovedCost {
    row: usize,
    dual: f64,
}

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    for column in model.columns() {
        // A row that an earlier slack has made free must come back basic, so it takes no more.
        if let &[entry] = model.matrix.line(column)
            && model.cost[column] == 0.0
            && !model.bounds[entry.item()].is_free()
            && !model.is_integer(column)
        {
            parallel_column::merge(model, entry.item(), column, -entry.value);
        }
    }
    for row in model.rows() {
        if model.bounds[row].is_point() {
            remove_costly_slack(model, row);
        }
    }
    Ok(())
}

/// Removes the singleton that would add the least cost to the others in an equality.
fn remove_costly_slack(model: &mut Model, row: usize) {
    let singletons = model
        .matrix
        .line(row)
        .iter()
        .filter(|entry| model.matrix.len(entry.item()) == 1 && !model.is_integer(entry.item()));
    let duals = singletons.map(|&entry| (entry, model.cost[entry.item()] / entry.value));
    let Some((slack, dual)) = duals.min_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) else { return };
    if slack.value.abs() < LEAST_SLACK_ENTRY * model.matrix.largest(row) {
        return;
    }
    for position in 0..model.matrix.len(row) {
        let entry = model.matrix.line(row)[position];
        model.add_cost(entry.item(), -dual * entry.value);
    }
    model.offset += dual * model.bounds[row].default_position().0;
    model.stack.push(Reduction::MovedCost(MovedCost { row, dual }));
    parallel_column::merge(model, row, slack.item(), -slack.value);
}

impl MovedCost {
    pub(super) fn undo(&self, _: &PostsolveStack, solution: &mut Solution) {
        solution.duals[self.row] = solution.add(solution.duals[self.row], solution.cost(self.dual));
    }
}
