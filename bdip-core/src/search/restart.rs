//! Restarts (Achterberg, 2007): once many integers are fixed for good, the rest is presolved and searched anew.

use super::pseudocosts::Pseudocosts;
use super::state::Search;
use super::{Conclusion, Host, Reduction, Settings, Verdict};
use crate::BasisStatus::{self, Basic};
use crate::Status;
use crate::problem::Mip;

/// The share of the integers that must be fixed, at the root and once there is a tree to give up.
const RESTART_SHARE: f64 = 0.1;
const TREE_RESTART_SHARE: f64 = 0.3;
/// Each restart keeps the search before it in memory.
const MOST_RESTARTS: usize = 8;

/// What a search that is a heuristic within another, or a restart of it, takes over. It is in that one's variables.
pub(super) struct Inheritance<'a> {
    pub pseudocosts: &'a Pseudocosts,
    pub incumbent: Option<&'a [f64]>,
    pub basis: Option<&'a [BasisStatus]>,
}

impl Search<'_> {
    pub fn is_restart_due(&self) -> bool {
        let fixed = self
            .integers
            .iter()
            .filter(|&&j| self.domain.global_lower[j] == self.domain.global_upper[j])
            .count();
        let share = if self.nodes <= 1 { RESTART_SHARE } else { TREE_RESTART_SHARE };
        self.settings.presolves
            && self.settings.depth == 0
            && self.settings.restarts < MOST_RESTARTS
            && fixed > 0
            && fixed as f64 >= share * self.integers.len() as f64
    }

    /// Finishes the search as a new one on the global bounds, with the cuts as rows.
    pub fn restart(&mut self, basis: &[BasisStatus]) -> Conclusion {
        let mut lp = self.mip.lp.clone();
        for j in (0..lp.n())
            .filter(|&j| self.mip.is_integer[j] || self.domain.global_lower[j] == self.domain.global_upper[j])
        {
            (lp.lower[j], lp.upper[j]) = (self.domain.global_lower[j], self.domain.global_upper[j]);
        }
        lp.add_rows(self.relaxation.cuts().map(|cut| (f64::NEG_INFINITY, cut.terms(), cut.safe_rhs())));
        let mip = Mip { lp, is_integer: self.mip.is_integer.clone(), known: self.domain.known.clone() };
        // The new root is the same node as the old.
        self.nodes -= 1;
        let settings = Settings {
            cutoff: self.objective.best,
            node_limit: self.settings.node_limit - self.nodes,
            work_limit: self.settings.work_limit.saturating_sub(self.work()),
            restarts: self.settings.restarts + 1,
            ..self.settings
        };
        let (pseudocosts, incumbent, limits) =
            (self.pseudocosts.clone(), self.incumbent.clone(), self.limits);
        let inheritance =
            Inheritance { pseudocosts: &pseudocosts, incumbent: incumbent.as_deref(), basis: Some(basis) };
        let report = super::solve_within(mip, Some(inheritance), settings, &limits, &mut Restarted(self));
        self.nodes += report.nodes.max(1);
        self.other_work += report.work;
        self.relaxation.engine.pivots += report.pivots;
        self.has_disagreed |= report.has_disagreed;
        self.open_bound = self.open_bound.max(report.bound);
        match report.conclusion {
            Conclusion::Unbounded => Conclusion::Stopped(Status::NumericalFailure),
            conclusion => conclusion,
        }
    }

    pub fn inherit(&mut self, inheritance: &Inheritance, reduction: &Reduction) {
        self.pseudocosts = inheritance.pseudocosts.selected(reduction);
        self.incumbent = inheritance.incumbent.map(|plan| reduction.select(plan));
    }
}

impl Inheritance<'_> {
    pub fn basis_for(&self, reduction: &Reduction) -> Option<Vec<BasisStatus>> {
        let basis = self.basis?;
        Some(reduction.origins.iter().map(|origin| origin.map_or(Basic, |item| basis[item])).collect())
    }
}

/// The search before a restart, as the host of the one after it.
struct Restarted<'s, 'a>(&'s mut Search<'a>);

impl Host for Restarted<'_, '_> {
    fn offer(&mut self, x: &[f64]) -> Result<Verdict, Status> {
        self.0.submit(x.to_vec())
    }

    fn observe(&mut self, bound: f64, nodes: usize) -> Result<(), Status> {
        let search = &mut *self.0;
        search.host.observe(search.objective.bound(search.open_bound.max(bound)), search.nodes + nodes)
    }
}
