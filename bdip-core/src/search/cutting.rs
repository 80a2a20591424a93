//! A round of cuts, and when one is due in the tree. Every cut holds throughout the tree.

use super::separators::Separators;
use super::state::Search;
use crate::Status;

/// A round adds at most so many cuts, and as many more as there are fractional integers.
const CUTS_PER_ROUND: usize = 50;
/// It adds at most so many entries, and this share of the model's more.
const ENTRIES_PER_ROUND: usize = 2000;
const ENTRY_SHARE_PER_ROUND: f64 = 0.5;
/// The same for all cuts in the relaxation.
const MOST_CUT_ENTRIES: usize = 1500;
const MOST_CUT_ENTRY_SHARE: f64 = 2.0;
/// In the tree, a cut leaves the relaxation once it has been slack at so many nodes in a row.
const OLDEST_TREE_CUT: u32 = 20;
/// Rounds in the tree may take this share of the work, times the mean share of a node's gap that one has closed.
const TREE_CUT_REWARD: f64 = 0.3;
const LEAST_TREE_CUT_SHARE: f64 = 0.01;
const MOST_TREE_CUT_SHARE: f64 = 0.3;

/// What the rounds in the tree have cost and gained.
#[derive(Debug, Clone, Default)]
pub(super) struct TreeCuts {
    rounds: u32,
    work: u64,
    closed_shares: f64,
}

impl Search<'_> {
    /// Adds cuts that the relaxation's optimum violates to the pool. At the root, it may also tighten bounds.
    pub fn separate(&mut self, is_root: bool) -> Result<(), Status> {
        let mut separators = self.separators.take().unwrap_or_else(|| Separators::new(self.mip));
        separators.separate(self, is_root)?;
        self.separators = Some(separators);
        Ok(())
    }

    /// Moves the slack cuts that are older than `oldest` back to the pool, and tells whether there were any.
    pub fn retire_cuts(&mut self, oldest: u32) -> bool {
        let old = self.relaxation.remove_cuts(oldest);
        let has_any = !old.is_empty();
        old.into_iter().for_each(|cut| self.pool.add(cut));
        has_any
    }

    /// Moves the pool's best cuts into the relaxation, and those that are older than `oldest` out of it. Tells
    /// whether any came in.
    pub fn exchange_cuts(&mut self, oldest: u32) -> bool {
        self.retire_cuts(oldest);
        let model_entries = self.mip.lp.rows.nonzeros();
        let room =
            (MOST_CUT_ENTRIES + (MOST_CUT_ENTRY_SHARE * model_entries as f64) as usize + model_entries)
                .saturating_sub(self.relaxation.engine.lp().rows.nonzeros());
        let entries = ENTRIES_PER_ROUND + (ENTRY_SHARE_PER_ROUND * model_entries as f64) as usize;
        let most_cuts = CUTS_PER_ROUND + self.fractional().len();
        let cuts = self.pool.select(&self.relaxation.x, most_cuts, entries.min(room));
        let has_cuts = !cuts.is_empty();
        self.relaxation.add_cuts(cuts);
        has_cuts
    }

    /// Renews the cuts at a node of the tree, and tells whether its relaxation must be solved again.
    pub fn cut_node(&mut self) -> Result<bool, Status> {
        let TreeCuts { rounds, work, closed_shares } = self.tree_cuts;
        let share = TREE_CUT_REWARD * closed_shares / f64::from(rounds.max(1));
        if self.settings.depth > 0
            || work as f64 > share.clamp(LEAST_TREE_CUT_SHARE, MOST_TREE_CUT_SHARE) * self.work() as f64
        {
            return Ok(self.retire_cuts(OLDEST_TREE_CUT));
        }
        let (first_work, before) = (self.work(), self.relaxation.objective);
        self.separate(false)?;
        self.exchange_cuts(OLDEST_TREE_CUT);
        self.relaxation.estimate(&mut self.domain, self.objective.cutoff, usize::MAX)?;
        let closed = (self.relaxation.objective - before) / (self.objective.cutoff - before);
        self.tree_cuts = TreeCuts {
            rounds: rounds + 1,
            work: work + self.work() - first_work,
            closed_shares: closed_shares + if closed > 0.0 { closed.min(1.0) } else { 0.0 },
        };
        Ok(true)
    }
}
