//! Primal heuristics. Each is a [`Heuristic`] in a file of its own, and is listed in [`ALL`].

mod diving;
mod feasibility_jump;
mod neighbourhood;
mod rens;
mod rins;
mod rounding;
#[cfg(test)]
mod tests;

use super::state::Search;
use crate::Status;

/// A heuristic's share is multiplied by this times its rate of success, within these limits.
const MERIT_PER_SUCCESS_RATE: f64 = 6.0;
const LEAST_MERIT: f64 = 0.3;
const MOST_MERIT: f64 = 2.0;

/// When the heuristics are asked. The relaxation of the current node then has a fractional optimum.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Moment {
    /// Before this round of cuts at the root.
    CutRound(usize),
    /// After the last of them.
    Root,
    PlungeStart,
    Node,
}

trait Heuristic: Sync {
    /// The share of the search's work that it may have taken, if it is to run now.
    fn share(&self, search: &Search, moment: Moment) -> f64;
    /// Proposes plans. It leaves the domain and the relaxation as it found them.
    fn run(&self, search: &mut Search, record: &mut Record) -> Result<(), Status>;
}

/// What a heuristic has done so far.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Record {
    work: u64,
    calls: u32,
    successes: u32,
    /// How many times more often its neighbourhood has been too small than too large.
    widenings: i32,
}

const ALL: [&dyn Heuristic; 5] =
    [&rounding::Rounding, &diving::Diving, &feasibility_jump::FeasibilityJump, &rens::Rens, &rins::Rins];

pub(super) type Records = [Record; ALL.len()];

impl Search<'_> {
    /// Runs the heuristics that are due, and tells whether they found a better plan.
    pub fn run_heuristics(&mut self, moment: Moment) -> Result<bool, Status> {
        if self.settings.is_plain && moment != Moment::CutRound(0) {
            return Ok(false);
        }
        let first_best = self.objective.best;
        for (at, heuristic) in ALL.into_iter().enumerate() {
            let (mut record, work, best) = (self.heuristics[at], self.work(), self.objective.best);
            let rate = f64::from(record.successes + 1) / f64::from(record.calls + 1);
            let merit = (MERIT_PER_SUCCESS_RATE * rate).clamp(LEAST_MERIT, MOST_MERIT);
            let share = heuristic.share(self, moment);
            if share > 0.0
                && record.work as f64 <= merit * share * work as f64
                && self.relaxation.bound < self.objective.cutoff
            {
                heuristic.run(self, &mut record)?;
                record.work += self.work() - work;
                record.calls += 1;
                record.successes += u32::from(self.objective.best < best);
                self.heuristics[at] = record;
            }
        }
        Ok(self.objective.best < first_best)
    }

    /// Runs `trial`, which may change the domain and solve the relaxation, and then takes that back.
    fn tentatively(&mut self, trial: impl FnOnce(&mut Self) -> Result<(), Status>) -> Result<(), Status> {
        let (mark, snapshot) = (self.domain.mark(), self.relaxation.snapshot());
        let slopes = self.relaxation.engine.slopes.clone();
        trial(self)?;
        self.domain.undo(mark);
        self.relaxation.roll_back(&snapshot);
        self.relaxation.engine.slopes = slopes;
        Ok(())
    }
}
