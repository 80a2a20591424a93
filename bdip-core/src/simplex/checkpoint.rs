//! A copy of the engine's state, to come back to after a trial without factorising again.

use super::Engine;
use super::solution::Accuracy::Rough;
use crate::BasisStatus;
use crate::linalg::lu::Factor;

/// It holds for as long as the rows and the costs stay the same.
#[derive(Debug)]
pub(crate) struct Checkpoint {
    lower: Vec<f64>,
    upper: Vec<f64>,
    status: Vec<BasisStatus>,
    freedom: Vec<u8>,
    value: Vec<f64>,
    reduced_cost: Vec<f64>,
    edge_weights: Vec<f64>,
    factor: Factor,
    entering_entries: usize,
}

impl Engine<'_> {
    /// The basis must be factorised, as it is after a solve that no limit has ended.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.restore_costs();
        self.restore_bounds();
        self.update_solution(Rough);
        Checkpoint {
            lower: self.lower.clone(),
            upper: self.upper.clone(),
            status: self.status.clone(),
            freedom: self.freedom.clone(),
            value: self.value.clone(),
            reduced_cost: self.reduced_cost.clone(),
            edge_weights: self.edge_weights.clone(),
            factor: self.factor.clone(),
            entering_entries: self.entering_entries,
        }
    }

    /// Goes back to the bounds and the basis of `checkpoint`.
    pub fn roll_back(&mut self, checkpoint: &Checkpoint) {
        self.restore_costs();
        let lp = self.lp.to_mut();
        [&mut lp.lower, &mut self.lower].into_iter().for_each(|lower| lower.clone_from(&checkpoint.lower));
        [&mut lp.upper, &mut self.upper].into_iter().for_each(|upper| upper.clone_from(&checkpoint.upper));
        self.status.clone_from(&checkpoint.status);
        self.freedom.clone_from(&checkpoint.freedom);
        self.value.clone_from(&checkpoint.value);
        self.reduced_cost.clone_from(&checkpoint.reduced_cost);
        self.edge_weights.clone_from(&checkpoint.edge_weights);
        self.factor.clone_from(&checkpoint.factor);
        self.entering_entries = checkpoint.entering_entries;
        self.pending_moves.clear();
        (self.has_shifted_bounds, self.has_stale_values, self.has_stale_duals) = (false, false, false);
        self.charge(self.status.len() + self.factor.factorization_work() / 16);
    }
}
