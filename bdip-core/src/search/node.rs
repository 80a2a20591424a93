//! The work at one node: propagate, solve, tighten, and then close it or branch.

use super::Verdict;
use super::branching::Branching;
use super::heuristics::Moment;
use super::pseudocosts::Observation;
use super::relaxation::Solved;
use super::state::{Search, is_fractional};
use super::tree::Node;
use crate::Status;

/// What a node's relaxation leaves to do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// It holds no plan worth finding.
    Closed,
    /// The relaxation has an optimum below the cut-off.
    Open,
    /// The relaxation has no optimum, and no proof.
    Unsolved(Solved),
}

impl Search<'_> {
    /// Propagates and solves until the bounds hold still. `bound` is raised to what is proved.
    pub fn relax(&mut self, bound: &mut f64) -> Result<Standing, Status> {
        loop {
            self.poll()?;
            if !self.propagate() {
                return Ok(Standing::Closed);
            }
            let solved = self.relaxation.solve(&mut self.domain, self.objective.cutoff)?;
            let standing = self.judge(solved, bound);
            if standing != Standing::Open {
                return Ok(standing);
            }
            let mark = self.domain.mark();
            self.fix_by_reduced_costs();
            if !self.propagate() {
                return Ok(Standing::Closed);
            }
            let (x, domain) = (&self.relaxation.x, &self.domain);
            let is_cut_off =
                |j: usize| domain.is_integer[j] && (x[j] < domain.lower[j] || x[j] > domain.upper[j]);
            if !domain.changes_since(mark).any(|change| is_cut_off(change.column())) {
                self.relaxation.follow(&mut self.domain);
                return Ok(Standing::Open);
            }
        }
    }

    /// As the domain's, and learns from a failure.
    #[must_use]
    pub fn propagate(&mut self) -> bool {
        self.domain.propagate() || {
            let clause = self.domain.analyse_failure();
            clause.into_iter().for_each(|bound| self.pseudocosts.record(bound, Observation::Conflict));
            false
        }
    }

    /// Learns from a relaxation that has just ruled the current bounds out.
    pub fn learn_from_relaxation(&mut self, solved: Solved) {
        let bound = self.relaxation.bound;
        let surplus = match solved {
            Solved::Infeasible => self.relaxation.farkas_surplus(),
            _ => (bound >= self.objective.cutoff).then(|| bound - self.objective.level_reached_by(bound)),
        };
        let clause = surplus.map(|surplus| self.domain.analyse_proof(|j| self.relaxation.slope(j), surplus));
        clause.into_iter().flatten().for_each(|bound| self.pseudocosts.record(bound, Observation::Conflict));
    }

    fn judge(&mut self, solved: Solved, bound: &mut f64) -> Standing {
        *bound = bound.max(self.relaxation.bound);
        if solved == Solved::Infeasible || self.objective.prunes(*bound) {
            self.domain.known.audit("a pruning", |x| self.domain.contains(x));
            self.learn_from_relaxation(solved);
            Standing::Closed
        } else if solved == Solved::Optimal {
            Standing::Open
        } else {
            Standing::Unsolved(solved)
        }
    }

    /// Works on the node of the current domain until it is closed, or gives the branching that splits it.
    pub fn process(
        &mut self,
        bound: &mut f64,
        mut child: Option<&Node>,
        moment: Moment,
    ) -> Result<Option<Branching>, Status> {
        let (mut may_cut, mut moment, mut tried) = (moment == Moment::PlungeStart, Some(moment), Vec::new());
        loop {
            let standing = self.relax(bound)?;
            match (child.take(), standing) {
                (Some(node), Standing::Closed) => {
                    self.pseudocosts.record(node.branching, Observation::Cutoff)
                }
                (Some(node), Standing::Open) => {
                    let gain = self.relaxation.objective - node.parent_objective;
                    self.pseudocosts.record_gain(node.branching, node.distance, gain);
                    self.relaxation.age_cuts();
                }
                _ => {}
            }
            match standing {
                Standing::Closed => return Ok(None),
                Standing::Unsolved(Solved::Unbounded) if self.has_switches() => {
                    return self.split_unbounded(*bound);
                }
                Standing::Unsolved(_) => return self.split_blindly(*bound),
                Standing::Open => {}
            }
            let mut candidates = self.fractional();
            let is_whole = candidates.is_empty();
            candidates
                .extend(self.broken_switches().into_iter().filter(|&j| !is_fractional(self.relaxation.x[j])));
            if candidates.is_empty() {
                return self.settle_whole_optimum(bound);
            }
            if std::mem::take(&mut may_cut) && !is_whole && self.cut_node()? {
                continue;
            }
            if let Some(moment) = moment.take().filter(|_| !is_whole)
                && self.run_heuristics(moment)?
            {
                continue;
            }
            if let Some(branching) = self.choose_branching(&candidates, &mut tried, bound)? {
                return Ok(Some(branching));
            }
        }
    }

    /// A whole optimum closes its node only if the plan that it leads to is as good as the bound.
    fn settle_whole_optimum(&mut self, bound: &mut f64) -> Result<Option<Branching>, Status> {
        self.offer(self.relaxation.x.clone())?;
        if self.judge(Solved::Optimal, bound) == Standing::Closed {
            return Ok(None);
        }
        let solved = self.relaxation.refine(&self.domain)?;
        if self.judge(solved, bound) == Standing::Closed { Ok(None) } else { self.split_blindly(*bound) }
    }

    /// Splits a node whose relaxation has no bound, which switches may yet give it.
    fn split_unbounded(&mut self, bound: f64) -> Result<Option<Branching>, Status> {
        let is_endless = |&j: &usize| (self.domain.upper[j] - self.domain.lower[j]).is_infinite();
        match self.branch_against_ray() {
            None if self.integers.iter().any(is_endless) => {
                self.objective.discard(bound);
                Ok(None)
            }
            None => self.split_blindly(bound),
            branching => Ok(branching),
        }
    }

    /// Splits a node without help from its relaxation. Once every integer is fixed, the host has the last word.
    fn split_blindly(&mut self, bound: f64) -> Result<Option<Branching>, Status> {
        if let Some(branching) = self.choose_blind_branching() {
            return Ok(Some(branching));
        }
        let mut x = self.relaxation.x.clone();
        (0..x.len()).for_each(|j| x[j] = x[j].max(self.domain.lower[j]).min(self.domain.upper[j]));
        // The host of a search within another does not solve for the continuous variables.
        let is_leaf = self.settings.depth == 0 && self.integers.iter().all(|&j| self.domain.is_fixed(j));
        match self.offer(x)? {
            Verdict::Feasible(objective) if is_leaf => {
                // Presolve's integers may lead to a worse plan of the original than they do here.
                self.has_disagreed |= self.objective.is_clearly_worse(objective, self.relaxation.objective);
            }
            Verdict::Infeasible if is_leaf => self.has_disagreed = true,
            _ => self.objective.discard(bound),
        }
        Ok(None)
    }
}
