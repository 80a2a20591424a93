//! Reliability branching, after Achterberg, Koch and Martin, "Branching rules revisited" (2005).
//!
//! A variable's pseudo-costs are trusted once it has been branched on often enough. Until then both its children
//! are tried for a few pivots, which is strong branching.

use super::domain::Bound;
use super::pseudocosts::Observation;
use super::relaxation::{Snapshot, Solved};
use super::state::{Search, is_fractional};
use crate::Side::{Lower, Upper};
use crate::Status;

/// The observations on each side after which pseudo-costs are trusted.
const RELIABLE_OBSERVATIONS: f64 = 4.0;
/// The same in a search within another.
const NESTED_RELIABLE_OBSERVATIONS: f64 = 1.0;
/// Strong branching ends once this many candidates in a row have not beaten the best.
const LOOKAHEAD: usize = 4;
/// The steps of the simplex method that one trial may take.
const TRIAL_STEPS: usize = 40;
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
    /// What a trial has proved of each child's objective.
    pub bounds: [f64; 2],
}

impl Search<'_> {
    /// Chooses among the `fractional` integers. It is `None` if a trial has tightened the node's bounds instead.
    ///
    /// `tried` has the variables that have had their trial at this node, whose `bound` the trials may raise.
    pub fn choose_branching(
        &mut self,
        fractional: &[usize],
        tried: &mut Vec<usize>,
        bound: &mut f64,
    ) -> Result<Option<Branching>, Status> {
        let candidate = |&j: &usize| {
            // The binary of a broken switch is whole.
            let value = Some(self.relaxation.x[j]).filter(|&value| is_fractional(value)).unwrap_or(0.5);
            let gains = self.pseudocosts.gains(j, value);
            (
                self.pseudocosts.score(j, gains),
                Branching { down: Bound::new(j, Upper, value.floor()), value, gains, bounds: [*bound; 2] },
            )
        };
        let mut candidates: Vec<(f64, Branching)> = fractional.iter().map(candidate).collect();
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.other_work += 20 * candidates.len() as u64;

        let reliable =
            if self.settings.depth > 0 { NESTED_RELIABLE_OBSERVATIONS } else { RELIABLE_OBSERVATIONS };
        let mut snapshot = None;
        let (mut best, mut unimproved): (Option<(f64, Branching)>, usize) = (None, 0);
        for (mut score, mut branching) in candidates {
            let j = branching.down.column();
            if self.pseudocosts.observations(j) < reliable
                && self.may_branch_strongly()
                && !tried.contains(&j)
            {
                tried.push(j);
                let snapshot = snapshot.get_or_insert_with(|| self.relaxation.snapshot());
                for (side, child) in [branching.down, branching.down.negated()].into_iter().enumerate() {
                    let Some(trial) =
                        self.try_child(child, (child.value - branching.value).abs(), snapshot)?
                    else {
                        self.deduce(child.negated());
                        return Ok(None);
                    };
                    (branching.gains[side], branching.bounds[side]) = trial;
                }
                *bound = bound.max(branching.bounds[0].min(branching.bounds[1]));
                score = self.pseudocosts.score(j, branching.gains);
            }
            unimproved += 1;
            if best.is_none_or(|(most, _)| score > most) {
                (best, unimproved) = (Some((score, branching)), 0);
            } else if unimproved >= LOOKAHEAD {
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

    /// The rise of the objective in a child and its bound, or `None` if the child is ruled out.
    fn try_child(
        &mut self,
        bound: Bound,
        distance: f64,
        snapshot: &Snapshot,
    ) -> Result<Option<(f64, f64)>, Status> {
        self.poll()?;
        let (mark, work) = (self.domain.mark(), self.work());
        self.domain.decide(bound);
        let solved = match self.propagate() {
            true => Some(self.relaxation.estimate(&mut self.domain, self.objective.cutoff, TRIAL_STEPS)?),
            false => None,
        };
        self.pseudocosts.record(bound, Observation::Inferences(self.domain.mark() - mark));
        let rise = (self.relaxation.objective - snapshot.objective).max(0.0);
        let proved = match solved {
            None | Some(Solved::Infeasible) => f64::INFINITY,
            Some(Solved::Cutoff) => self.relaxation.bound,
            Some(Solved::Optimal | Solved::OutOfSteps) if rise > 0.0 => self.relaxation.prove_bound(),
            Some(_) => f64::NEG_INFINITY,
        };
        let is_ruled_out = self.objective.prunes(proved);
        if is_ruled_out {
            self.pseudocosts.record(bound, Observation::Cutoff);
            solved.into_iter().for_each(|solved| self.learn_from_relaxation(solved));
        } else {
            self.pseudocosts.record_gain(bound, distance, rise);
        }
        if solved == Some(Solved::Optimal)
            && self.fractional().is_empty()
            && self.broken_switches().is_empty()
        {
            self.propose(self.relaxation.x.clone())?;
        }
        self.domain.undo(mark);
        self.relaxation.roll_back(snapshot);
        self.strong_branching_work += self.work() - work;
        Ok((!is_ruled_out).then_some((rise, proved)))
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
            bounds: [f64::NEG_INFINITY; 2],
        })
    }
}
