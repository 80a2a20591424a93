//! Reduced-cost fixing (Nemhauser and Wolsey, 1988): an integer stays near its bound if moving it further would
//! raise the relaxation's bound to the cut-off.

use super::domain::Bound;
use super::state::Search;
use crate::Side::{Lower, Upper};

/// What the root's duals say, which holds throughout the tree and tightens more with each better plan.
#[derive(Debug, Clone, Default)]
pub(super) struct RootDuals {
    bound: f64,
    /// Each integer that has a slope, with it and with the bound that it was measured from.
    slopes: Vec<(usize, f64, f64)>,
}

impl Search<'_> {
    /// Tightens the bounds of the current node, whose relaxation has just been solved.
    pub fn fix_by_reduced_costs(&mut self) {
        let (bound, room) = (self.relaxation.bound, self.objective.cutoff - self.relaxation.bound);
        if !room.is_finite() {
            return;
        }
        for at in 0..self.integers.len() {
            let j = self.integers[at];
            let (lower, upper) = (self.domain.lower[j], self.domain.upper[j]);
            if lower < upper {
                let slope = self.relaxation.slope(j);
                if slope.abs() * (upper - lower) >= room {
                    self.limit_move(bound, j, slope, if slope > 0.0 { lower } else { upper });
                }
            }
        }
    }

    pub fn save_root_duals(&mut self) {
        let slopes =
            self.integers.iter().map(|&j| (j, self.relaxation.slope(j))).filter(|&(_, slope)| slope != 0.0);
        let from =
            |j: usize, slope: f64| if slope > 0.0 { self.domain.lower[j] } else { self.domain.upper[j] };
        let slopes = slopes.map(|(j, slope)| (j, slope, from(j, slope))).collect();
        self.root_duals = RootDuals { bound: self.relaxation.bound, slopes };
    }

    /// Tightens the global bounds. The domain must be the root's.
    pub fn fix_by_root_duals(&mut self) {
        let duals = std::mem::take(&mut self.root_duals);
        duals.slopes.iter().for_each(|&(j, slope, from)| self.limit_move(duals.bound, j, slope, from));
        self.root_duals = duals;
    }

    fn limit_move(&mut self, bound: f64, column: usize, slope: f64, from: f64) {
        let steps = ((self.objective.cutoff - bound) / slope.abs()).ceil().max(1.0);
        let limit = from + (steps - 1.0).copysign(slope);
        let is_tighter =
            if slope > 0.0 { limit < self.domain.upper[column] } else { limit > self.domain.lower[column] };
        if is_tighter && self.objective.prunes(bound + steps * slope.abs()) {
            self.deduce(Bound::new(column, if slope > 0.0 { Upper } else { Lower }, limit));
        }
    }
}
