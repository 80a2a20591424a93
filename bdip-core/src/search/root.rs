//! The root: rounds of cuts for as long as they raise the bound.

use super::heuristics::Moment;
use super::node::Standing;
use super::separators::Separators;
use super::state::Search;
use crate::Status;

/// The rounds of cuts at the root of the main search, and of one within a heuristic.
const MOST_CUT_ROUNDS: usize = 60;
const MOST_NESTED_CUT_ROUNDS: usize = 5;
/// A round has stalled if it adds less than this share to what the cuts have gained. So many in a row end them.
const STALLING_GAIN: f64 = 0.01;
const MOST_STALLED_ROUNDS: usize = 3;
/// A cut leaves the relaxation once it has been slack for more rounds than this.
const OLDEST_SLACK_CUT: u32 = 1;
/// A round adds at most so many cuts, and as many more as there are fractional integers.
const CUTS_PER_ROUND: usize = 50;
/// It adds at most so many entries, and this share of the model's more.
const ENTRIES_PER_ROUND: usize = 2000;
const ENTRY_SHARE_PER_ROUND: f64 = 0.5;

impl Search<'_> {
    /// Solves and strengthens the root's relaxation. Whatever is deduced here holds throughout the tree.
    pub fn strengthen_root(&mut self) -> Result<Standing, Status> {
        let mut standing = self.relax_root()?;
        let (first_objective, mut stalled) = (self.relaxation.objective, 0);
        let mut separators = Separators::new(self.mip);
        let rounds = if self.settings.depth == 0 { MOST_CUT_ROUNDS } else { MOST_NESTED_CUT_ROUNDS };
        for round in 0..rounds {
            if standing == Standing::Open && self.run_heuristics(Moment::CutRound(round))? {
                standing = self.relax_root()?;
            }
            let fractional = self.fractional().len();
            if standing != Standing::Open
                || fractional == 0
                || stalled >= MOST_STALLED_ROUNDS
                || self.is_restart_due()
            {
                break;
            }
            separators.separate(self)?;
            let entries =
                ENTRIES_PER_ROUND + (ENTRY_SHARE_PER_ROUND * self.mip.lp.rows.nonzeros() as f64) as usize;
            let cuts = self.pool.select(&self.relaxation.x, CUTS_PER_ROUND + fractional, entries);
            if cuts.is_empty() && self.domain.mark() == 0 && self.domain.propagate() {
                break;
            }
            let before = self.relaxation.objective;
            self.relaxation.age_cuts(OLDEST_SLACK_CUT).into_iter().for_each(|cut| self.pool.add(cut));
            self.relaxation.add_cuts(cuts);
            standing = self.relax_root()?;
            let has_gained = self.relaxation.objective - before
                > STALLING_GAIN * (before - first_objective) + self.settings.tolerance * before.abs();
            stalled = if has_gained { 0 } else { stalled + 1 };
        }
        if standing == Standing::Open && !self.relaxation.age_cuts(0).is_empty() {
            standing = self.relax_root()?;
        }
        if standing == Standing::Open
            && !self.is_restart_due()
            && !self.fractional().is_empty()
            && self.run_heuristics(Moment::Root)?
        {
            standing = self.relax_root()?;
        }
        Ok(standing)
    }

    pub fn relax_root(&mut self) -> Result<Standing, Status> {
        let mut bound = self.open_bound;
        let standing = self.relax(&mut bound)?;
        self.open_bound = bound;
        if standing == Standing::Open {
            self.domain.commit();
            self.deductions.clear();
            self.save_root_duals();
        }
        Ok(standing)
    }
}
