//! A short try of plain branch and bound. With few integers, it often ends sooner than the rounds of cuts would.

use super::collector::Collector;
use super::restart::Inheritance;
use super::state::Search;
use super::{Settings, solve_within};
use crate::Status;
use crate::problem::Mip;

const MOST_PLAIN_INTEGERS: usize = 60;
/// The try may take this much work for each entry and item of the problem, up to some milliseconds' worth.
const PLAIN_WORK_PER_ENTRY: u64 = 1500;
const MOST_PLAIN_WORK: u64 = 2_000_000;

impl Search<'_> {
    /// Its many poor nodes would use up a limit on nodes, so with one there is no try.
    pub fn is_plain_try_due(&self) -> bool {
        self.integers.len() <= MOST_PLAIN_INTEGERS
            && self.settings.node_limit == usize::MAX
            && self.settings.depth == 0
            && self.past.report.nodes == 0
    }

    /// Takes the plan and the bound that the try ends with. Only its best plan is judged, as that may cost more than
    /// the whole tree. The bound holds whatever the verdict.
    pub fn try_plainly(&mut self) -> Result<(), Status> {
        let (lp, collector) = (&self.mip.lp, Collector::new(&self.mip.lp));
        let work_limit =
            MOST_PLAIN_WORK.min(PLAIN_WORK_PER_ENTRY * (lp.rows.nonzeros() + lp.lower.len()) as u64);
        let settings = Settings {
            presolves: false,
            cutoff: self.objective.best,
            work_limit,
            depth: 1,
            is_plain: true,
            ..self.settings
        };
        let inheritance =
            Inheritance { basis: Some(self.relaxation.engine.status.clone()), ..Inheritance::default() };
        let mip = Mip { known: self.domain.known.clone(), ..self.mip.clone() };
        let report = solve_within(mip, inheritance, settings, &self.limits, &collector);
        self.nodes = report.nodes.max(1);
        self.relaxation.engine.pivots += report.pivots;
        self.open_bound = self.open_bound.max(report.bound);
        collector.into_best().map_or(Ok(()), |plan| self.propose(plan))
    }
}
