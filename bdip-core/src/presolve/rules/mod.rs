//! The presolve rules, each with its undo.
//!
//! An undo receives a solution that is optimal for the model after its reduction. It leaves one that is
//! optimal for the model before it, with one more basic item for each row that it restores. With integers only
//! the values count.

mod bound_transfer;
pub(super) mod coefficient_strengthening;
pub(super) mod dependent_equation;
pub(super) mod dominated_column;
mod doubleton_equation;
pub(super) mod dual_bounds;
mod dual_fixing;
mod fixed_column;
mod forcing_column;
mod forcing_row;
pub(super) mod implied_bounds;
pub(super) mod integer_bounds;
pub(super) mod integral_row;
pub(super) mod parallel_column;
pub(super) mod parallel_row;
mod redundant_bound;
mod redundant_row;
mod singleton_row;
pub(super) mod slack_column;
pub(super) mod substitution;
#[cfg(test)]
mod tests;

use super::model::{EarlyExit, Model};
use super::solution::Solution;
use super::stack::PostsolveStack;

/// Applies the rules that look at a single row or column, until the queue is empty.
pub(super) fn run_fast_rules(model: &mut Model) -> Result<(), EarlyExit> {
    while let Some(item) = model.next_queued() {
        model.poll()?;
        if model.columns().contains(&item) { reduce_column(model, item)? } else { reduce_row(model, item)? }
    }
    Ok(())
}

fn reduce_row(model: &mut Model, row: usize) -> Result<(), EarlyExit> {
    if model.take_rescan(row) {
        model.refresh_activity(row);
    }
    forcing_row::check_feasible(model, row)?;
    let is_removed = redundant_row::apply(model, row);
    model.audit("redundant_row");
    if is_removed {
        return Ok(());
    }
    if model.matrix.len(row) == 1 {
        singleton_row::apply(model, row)?;
        model.audit("singleton_row");
    } else if forcing_row::apply(model, row) {
        model.audit("forcing_row");
    } else {
        doubleton_equation::apply(model, row)?;
        model.audit("doubleton_equation");
    }
    Ok(())
}

fn reduce_column(model: &mut Model, column: usize) -> Result<(), EarlyExit> {
    if !fixed_column::apply(model, column)
        && model.take_rescan(column)
        && !dual_fixing::apply(model, column)?
        && model.matrix.len(column) == 1
    {
        substitution::apply(model, column);
        model.audit("substitution");
    }
    model.audit("dual_fixing");
    Ok(())
}

/// Declares [`Reduction`] from the types that have an `undo`.
macro_rules! reductions {
    ($($rule:ident::$name:ident,)*) => {
        /// An entry of the postsolve stack.
        #[derive(Debug)]
        pub(super) enum Reduction {
            $($name($rule::$name),)*
        }

        impl Reduction {
            #[inline]
            pub fn undo(&self, stack: &PostsolveStack, solution: &mut Solution) {
                match self {
                    $(Self::$name(reduction) => reduction.undo(stack, solution),)*
                }
            }
        }
    };
}

reductions! {
    doubleton_equation::MovedBounds,
    dual_bounds::TightRow,
    fixed_column::FixedColumn,
    forcing_column::ForcingColumn,
    forcing_row::ForcingRow,
    parallel_column::MergedColumn,
    parallel_row::ParallelRow,
    redundant_bound::RedundantBound,
    redundant_row::RedundantRow,
    slack_column::MovedCost,
    substitution::Substitution,
}
