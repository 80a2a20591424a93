//! Primal heuristics. Each is a [`Heuristic`] in a file of its own, and is listed in [`all`].

mod diving;
mod feasibility_jump;
mod neighbourhood;
mod rens;
mod rins;
mod rounding;

use super::Settings;
use super::state::Search;
use crate::Status;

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

trait Heuristic {
    /// The share of the search's work that it may have taken, if it is to run now.
    fn share(&self, search: &Search, moment: Moment) -> f64;
    /// Proposes plans. It leaves the domain and the relaxation as it found them.
    fn run(&mut self, search: &mut Search) -> Result<(), Status>;
}

struct Account {
    heuristic: Box<dyn Heuristic>,
    work: u64,
    calls: u32,
    successes: u32,
}

#[derive(Default)]
pub(super) struct Heuristics(Vec<Account>);

pub(super) fn all(settings: &Settings) -> Heuristics {
    let mut all: Vec<Box<dyn Heuristic>> = vec![
        Box::new(rounding::Rounding),
        Box::new(diving::Diving::default()),
        Box::new(feasibility_jump::FeasibilityJump),
    ];
    if settings.depth == 0 {
        all.extend([Box::new(rens::Rens) as Box<dyn Heuristic>, Box::new(rins::Rins)]);
    }
    Heuristics(
        all.into_iter().map(|heuristic| Account { heuristic, work: 0, calls: 0, successes: 0 }).collect(),
    )
}

impl Search<'_> {
    /// Runs the heuristics that are due, and tells whether they found a better plan.
    pub fn run_heuristics(&mut self, moment: Moment) -> Result<bool, Status> {
        let (mut heuristics, first_best) = (std::mem::take(&mut self.heuristics), self.objective.best);
        for account in &mut heuristics.0 {
            // One that finds plans may take up to three times its share.
            let merit = 1.0 + 2.0 * f64::from(account.successes) / f64::from(account.calls + 1);
            let (work, best) = (self.work(), self.objective.best);
            let share = account.heuristic.share(self, moment);
            if share > 0.0
                && account.work as f64 <= merit * share * work as f64
                && self.relaxation.bound < self.objective.cutoff
            {
                account.heuristic.run(self)?;
                account.work += self.work() - work;
                account.calls += 1;
                account.successes += u32::from(self.objective.best < best);
            }
        }
        self.heuristics = heuristics;
        Ok(self.objective.best < first_best)
    }

    /// Runs `trial`, which may change the domain and solve the relaxation, and then takes that back.
    fn tentatively(&mut self, trial: impl FnOnce(&mut Self) -> Result<(), Status>) -> Result<(), Status> {
        let (mark, snapshot) = (self.domain.mark(), self.relaxation.snapshot());
        trial(self)?;
        self.domain.undo(mark);
        self.relaxation.roll_back(&snapshot);
        Ok(())
    }
}
