//! The transfer of bounds to an item, from another whose value depends on it alone.

use crate::presolve::interval::{Interval, Side, Sides};
use crate::presolve::model::Model;
use crate::presolve::solution::Solution;
use crate::presolve::tolerance::margin;

/// Which of an item's bounds are not its own.
#[derive(Debug, Clone, Copy)]
pub(super) struct BoundTransfer {
    is_taken: Sides<bool>,
    is_fixed: bool,
}

impl BoundTransfer {
    /// Narrows the bounds of `item` to `offered`, which must overlap them but for a tolerated violation.
    pub fn apply(model: &mut Model, item: usize, offered: Interval) -> Self {
        let own = model.bounds[item];
        let is_taken = Sides::from_fn(|side| side.sign() * (own[side] - offered[side]) > 0.0);
        let mut new = Interval::from_fn(|side| if is_taken[side] { offered[side] } else { own[side] });
        let size = new[Side::Lower].abs().min(new[Side::Upper].abs());
        if size.is_finite() && new[Side::Upper] - new[Side::Lower] <= margin(size, size) {
            // The item's own bound is the one to keep: it is data, where the other has been computed.
            let value = if is_taken[Side::Lower] { new[Side::Upper] } else { new[Side::Lower] };
            new = Interval::new(value, value);
        }
        model.set_bounds(item, new);
        Self { is_taken, is_fixed: new.is_point() }
    }

    /// If `item` is held by a bound that it took, makes it basic and returns that side and its dual,
    /// which now belong to the other item.
    pub fn undo(self, item: usize, solution: &mut Solution) -> Option<(Side, f64)> {
        let side = solution.active_side(item, self.is_fixed)?;
        solution.statuses[item] = side.status();
        self.is_taken[side].then(|| {
            let dual = solution.duals[item];
            solution.make_basic(item);
            (side, dual)
        })
    }
}
