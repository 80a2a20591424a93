//! Parallel rows. One stays, and takes over the bounds of the other.

use super::Reduction;
use super::bound_transfer::BoundTransfer;
use crate::presolve::interval::Side;
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::parallel::{Pair, for_each_pair};
use crate::presolve::solution::Solution;
use crate::presolve::stack::PostsolveStack;

/// `row = ratio * kept`.
#[derive(Debug)]
pub(in crate::presolve) struct ParallelRow {
    row: usize,
    kept: usize,
    ratio: f64,
    transfer: BoundTransfer,
}

/// Merges each set of parallel rows into one.
pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    for_each_pair(model, model.rows(), |model, Pair { first, second, ratio }| {
        // The row in the larger units stays, so that a violation of it shrinks in postsolve.
        let (row, kept, ratio) =
            if ratio.abs() > 1.0 { (first, second, ratio.recip()) } else { (second, first, ratio) };
        let (bounds, reach) = (model.bounds[row], model.bounds[kept].times(ratio));
        for side in Side::BOTH {
            let violation = side.sign() * (reach[side.opposite()] - bounds[side]);
            if model.is_violated(row, violation, bounds[side], ratio.abs() * model.largest_term[kept]) {
                return Err(EarlyExit::Infeasible(vec![(row, -side.sign()), (kept, side.sign() * ratio)]));
            }
        }
        model.largest_term[kept] = model.largest_term[kept].max(model.largest_term[row] / ratio.abs());
        merge(model, row, kept, ratio)?;
        Ok(kept)
    })
}

/// Removes `row`, which is `ratio` times the row or column `kept`, and gives its bounds to `kept`.
pub(super) fn merge(model: &mut Model, row: usize, kept: usize, ratio: f64) -> Result<(), EarlyExit> {
    let offered = model.admissible(kept, model.bounds[row].over(ratio), row, ratio)?;
    model.discard(row);
    let transfer = BoundTransfer::apply(model, kept, offered);
    model.stack.push(Reduction::ParallelRow(ParallelRow { row, kept, ratio, transfer }));
    Ok(())
}

impl ParallelRow {
    pub(super) fn undo(&self, _: &PostsolveStack, solution: &mut Solution) {
        solution.values[self.row] = self.ratio * solution.values[self.kept];
        if let Some((side, dual)) = self.transfer.undo(self.kept, solution) {
            solution.duals[self.row] = dual / self.ratio;
            solution.statuses[self.row] = side.times(self.ratio).status();
        }
    }
}
