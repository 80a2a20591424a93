//! The root: rounds of cuts for as long as they raise the bound, heuristics, and then a restart or the tree.

use super::Conclusion;
use super::heuristics::Moment;
use super::node::Standing;
use super::relaxation::{SavedBasis, Solved};
use super::state::Search;
use super::walk::Walk;
use crate::Status;

/// The rounds of cuts at the root of the main search, and of one within a heuristic.
const MOST_CUT_ROUNDS: usize = 100;
const MOST_NESTED_CUT_ROUNDS: usize = 3;
/// The cuts have stalled once so many rounds add less than this share of what they have gained, or of the gap.
const STALLING_ROUNDS: usize = 3;
const STALLING_GAIN: f64 = 0.03;
/// A cut leaves the relaxation once it has been slack for more rounds than this.
const OLDEST_SLACK_CUT: u32 = 1;

pub(super) enum Explored {
    Concluded(Conclusion),
    /// With the root's basis.
    RestartFrom(SavedBasis),
}

impl Search<'_> {
    pub fn solve(&mut self) -> Result<Explored, Status> {
        if self.settings.node_limit == 0 {
            self.relax_root()?;
            return Err(Status::NodeLimit);
        }
        // The root after a restart is the same node as the first.
        self.nodes = self.nodes.max(1);
        let (standing, mut walk) = (self.strengthen_root()?, Walk::default());
        let root = self.relaxation.save_basis();
        match standing {
            Standing::Open if self.is_restart_due(false)? => return Ok(Explored::RestartFrom(root)),
            Standing::Unsolved(Solved::Unbounded) if !self.has_switches() => {
                return Ok(Explored::Concluded(Conclusion::Unbounded));
            }
            Standing::Closed => {}
            _ => {
                let mut bound = self.open_bound;
                if let Some(branching) = self.process(&mut bound, None, Moment::Node)? {
                    self.domain.commit();
                    self.deductions.clear();
                    self.branch(&mut walk, None, branching, bound)?;
                }
            }
        }
        let is_exhausted = self.explore(walk)?;
        Ok(if is_exhausted {
            Explored::Concluded(Conclusion::Exhausted)
        } else {
            Explored::RestartFrom(root)
        })
    }

    /// Solves and strengthens the root's relaxation. Whatever is deduced here holds throughout the tree.
    fn strengthen_root(&mut self) -> Result<Standing, Status> {
        let mut standing = self.relax_root()?;
        if self.settings.is_plain {
            let has_plan = self.is_root_unfinished(standing)? && self.run_heuristics(Moment::CutRound(0))?;
            return if has_plan { self.relax_root() } else { Ok(standing) };
        } else if standing == Standing::Open && self.is_plain_try_due() && !self.fractional().is_empty() {
            self.try_plainly()?;
            standing = self.relax_root()?;
        }
        let mut objectives = vec![self.relaxation.objective];
        if standing == Standing::Open {
            self.past.first_objective.get_or_insert(objectives[0]);
        }
        // A good plan can show that the last rounds closed much of the gap, after all.
        for _ in 0..2 {
            standing = self.cut_root(standing, &mut objectives)?;
            if !self.is_root_unfinished(standing)? {
                break;
            } else if self.run_heuristics(Moment::Root)? {
                standing = self.relax_root()?;
            }
            if self.have_cuts_stalled(&objectives) {
                break;
            }
        }
        Ok(standing)
    }

    /// `objectives` has the relaxation's after each round.
    fn cut_root(&mut self, mut standing: Standing, objectives: &mut Vec<f64>) -> Result<Standing, Status> {
        while !self.have_cuts_stalled(objectives) {
            if self.is_root_unfinished(standing)?
                && self.run_heuristics(Moment::CutRound(objectives.len() - 1))?
            {
                standing = self.relax_root()?;
            }
            if !self.is_root_unfinished(standing)? {
                break;
            }
            self.separate(true)?;
            self.relaxation.age_cuts();
            if !self.exchange_cuts(OLDEST_SLACK_CUT) && self.domain.mark() == 0 && self.domain.propagate() {
                // Further rounds would find nothing either.
                objectives.resize(objectives.len() + STALLING_ROUNDS, self.relaxation.objective);
            }
            standing = self.relax_root()?;
            objectives.push(self.relaxation.objective);
        }
        if standing == Standing::Open {
            self.relaxation.age_cuts();
            self.retire_cuts(0);
            standing = self.relax_root()?;
        }
        Ok(standing)
    }

    fn is_root_unfinished(&mut self, standing: Standing) -> Result<bool, Status> {
        Ok(standing == Standing::Open && !self.fractional().is_empty() && !self.is_restart_due(false)?)
    }

    fn have_cuts_stalled(&self, objectives: &[f64]) -> bool {
        let most_rounds = if self.settings.depth == 0 { MOST_CUT_ROUNDS } else { MOST_NESTED_CUT_ROUNDS };
        if objectives.len() > most_rounds {
            return true;
        }
        let Some(&[before, .., now]) = objectives.windows(STALLING_ROUNDS + 1).next_back() else {
            return false;
        };
        let at_stake = (now - self.past.first_objective.unwrap_or(now)).min(self.objective.cutoff - now);
        now - before <= STALLING_GAIN * at_stake + self.settings.tolerance * now.abs()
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
