//! Reliability branching, after Achterberg, Koch and Martin, "Branching rules revisited" (2005).
//!
//! A variable's pseudo-costs are trusted once it has been branched on often enough. Until then both its children
//! are tried for a few pivots, which is strong branching.

use super::domain::Bound;
use super::relaxation::{Snapshot, Solved};
use super::state::Search;
use crate::Side::{Lower, Upper};
use crate::Status;

/// The observations on each side after which pseudo-costs are trusted.
const RELIABLE_OBSERVATIONS: f64 = 4.0;
/// Strong branching ends once this many candidates in a row have not beaten the best.
const LOOKAHEAD: usize = 8;
/// The steps of the simplex method that one trial may take.
const TRIAL_STEPS: usize = 60;
/// Strong branching may take this share of all work, and this much more for each entry of the problem.
const STRONG_BRANCHING_SHARE: f64 = 0.4;
const STRONG_BRANCHING_START: u64 = 2000;

/// A split of a node in two.
#[derive(Debug, Clone, Copy)]
pub(super) struct Branching {
    /// The upper bound of the first child. The second has the rest.
    pub down: Bound,
    /// The variable's value at the node's optimum.
    pub value: f64,
    /// The expected rise of the objective in each child.
    pub gains: [f64; 2],
}

impl Search<'_> {
    /// Chooses among the `fractional` integers. It is `None` if a trial has tightened the node's bounds instead.
    pub fn choose_branching(&mut self, fractional: &[usize]) -> Result<Option<Branching>, Status> {
        let candidate = |&j: &usize| {
            let value = self.relaxation.x[j];
            let gains = self.pseudocosts.gains(j, value);
            (
                self.pseudocosts.score(j, gains),
                Branching { down: Bound::new(j, Upper, value.floor()), value, gains },
            )
        };
        let mut candidates: Vec<(f64, Branching)> = fractional.iter().map(candidate).collect();
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.other_work += 20 * candidates.len() as u64;

        let reliable = if self.settings.depth > 0 { 1.0 } else { RELIABLE_OBSERVATIONS };
        let mut snapshot = None;
        let (mut best, mut unimproved): (Option<(f64, Branching)>, usize) = (None, 0);
        let lookahead = LOOKAHEAD;
        for (mut score, mut branching) in candidates {
            let j = branching.down.column();
            if self.pseudocosts.observations(j) < reliable && self.may_branch_strongly() {
                let snapshot = snapshot.get_or_insert_with(|| self.relaxation.snapshot());
                for (gain, bound) in
                    branching.gains.iter_mut().zip([branching.down, branching.down.negated()])
                {
                    match self.try_child(bound, (bound.value - branching.value).abs(), snapshot)? {
                        Some(rise) => *gain = rise,
                        None => {
                            self.deduce(bound.negated());
                            return Ok(None);
                        }
                    }
                }
                score = self.pseudocosts.score(j, branching.gains);
            }
            unimproved += 1;
            if best.is_none_or(|(most, _)| score > most) {
                (best, unimproved) = (Some((score, branching)), 0);
            } else if unimproved >= lookahead {
                break;
            }
        }
        Ok(best.map(|(_, branching)| branching))
    }

    fn may_branch_strongly(&self) -> bool {
        let start =
            STRONG_BRANCHING_START as f64 * (self.mip.lp.rows.nonzeros() + self.mip.lp.lower.len()) as f64;
        (self.strong_branching_work as f64) < STRONG_BRANCHING_SHARE * self.work() as f64 + start
    }

    /// The rise of the objective in a child, or `None` if the child is ruled out.
    fn try_child(&mut self, bound: Bound, distance: f64, snapshot: &Snapshot) -> Result<Option<f64>, Status> {
        self.poll()?;
        let (mark, work) = (self.domain.mark(), self.work());
        self.domain.decide(bound);
        let solved = if self.domain.propagate() {
            self.relaxation.estimate(&mut self.domain, self.objective.cutoff, TRIAL_STEPS)?
        } else {
            Solved::Infeasible
        };
        self.pseudocosts.record_inferences(bound, self.domain.mark() - mark);
        let rise = (self.relaxation.objective - snapshot.objective).max(0.0);
        let is_ruled_out = solved == Solved::Infeasible
            || solved == Solved::Cutoff && self.objective.prunes(self.relaxation.bound);
        if is_ruled_out {
            self.pseudocosts.record_cutoff(bound);
        } else {
            self.pseudocosts.record_gain(bound, distance, rise);
        }
        if solved == Solved::Optimal && self.fractional().is_empty() {
            self.propose(self.relaxation.x.clone())?;
        }
        self.domain.undo(mark);
        self.relaxation.roll_back(snapshot);
        self.strong_branching_work += self.work() - work;
        Ok((!is_ruled_out).then_some(rise))
    }

    /// A split for a node whose relaxation gives no fractional integer and no proof, unless all integers are fixed.
    ///
    /// A value that is nearly whole can still hold a big-M row open, so the one that moves its rows most goes first.
    pub fn choose_blind_branching(&self) -> Option<Branching> {
        let x = &self.relaxation.x;
        let leak = |j: usize| {
            let largest =
                self.mip.lp.columns.line(j).fold(self.mip.lp.cost[j].abs(), |most, (_, a)| a.abs().max(most));
            (largest * (x[j] - x[j].round()).abs(), largest)
        };
        let open = self.integers.iter().copied().filter(|&j| !self.domain.is_fixed(j));
        let j = open.max_by(|&a, &b| leak(a).partial_cmp(&leak(b)).unwrap_or(std::cmp::Ordering::Equal))?;
        let value = x[j].max(self.domain.lower[j]).min(self.domain.upper[j]);
        let down = if value < self.domain.upper[j] {
            Bound::new(j, Upper, value.floor())
        } else {
            Bound::new(j, Lower, value).negated()
        };
        // Beyond 2^53 there is no next whole number to split at.
        (down.negated().value > down.value && down.value < self.domain.upper[j]).then_some(Branching {
            down,
            value,
            gains: [0.0; 2],
        })
    }
}
