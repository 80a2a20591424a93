//! Restarts (Achterberg, 2007): once many integers are fixed for good, the rest is presolved and searched anew.

use std::sync::Arc;

use super::pseudocosts::Pseudocosts;
use super::relaxation::SavedBasis;
use super::state::Search;
use super::symmetry::Symmetry;
use super::{Conclusion, Reduction, Report, Settings};
use crate::BasisStatus::{self, Basic};
use crate::Status;
use crate::problem::Mip;

/// The share of the integers that must be fixed, at the root and once there is a tree to give up.
const RESTART_SHARE: f64 = 0.2;
const TREE_RESTART_SHARE: f64 = 0.5;
/// A restart makes rows of the cuts, which hides all symmetry. So there is none if that moves this share of the free integers.
const SYMMETRIC_SHARE: f64 = 0.5;

/// What a search takes over from the one that it restarts, or is a heuristic within.
#[derive(Debug, Default)]
pub(super) struct Inheritance {
    pub pseudocosts: Option<Pseudocosts>,
    pub incumbent: Option<Vec<f64>>,
    pub basis: Option<Vec<BasisStatus>>,
    pub past: Past,
}

/// What the searches before a restart have done.
#[derive(Debug, Clone, Copy)]
pub(super) struct Past {
    pub report: Report,
    pub least_discarded: f64,
    /// That of the first relaxation, before any cut.
    pub first_objective: Option<f64>,
}

impl Default for Past {
    fn default() -> Self {
        let report = Report::before_root(Conclusion::Stopped(Status::NodeLimit));
        Self { report, least_discarded: f64::INFINITY, first_objective: None }
    }
}

impl Inheritance {
    /// The same, in the variables and rows that `reduction` has kept.
    pub fn selected(self, reduction: &Reduction) -> Self {
        let statuses = |basis: Vec<BasisStatus>| {
            reduction.origins.iter().map(|origin| origin.map_or(Basic, |item| basis[item])).collect()
        };
        Self {
            pseudocosts: self.pseudocosts.map(|pseudocosts| pseudocosts.selected(reduction)),
            incumbent: self.incumbent.map(|plan| reduction.select(&plan)),
            basis: self.basis.map(statuses),
            past: self.past,
        }
    }
}

pub(super) enum Ending {
    Final(Report),
    Restart(Box<Restart>),
}

pub(super) struct Restart {
    pub mip: Mip,
    pub settings: Settings,
    pub inheritance: Inheritance,
    /// The result, should presolve find that no plan is left.
    pub if_empty: Report,
}

impl Search<'_> {
    pub fn is_restart_due(&mut self, has_tree: bool) -> Result<bool, Status> {
        if !self.settings.presolves || self.settings.depth > 0 || self.has_switches() {
            return Ok(false);
        }
        let (domain, share) = (&self.domain, if has_tree { TREE_RESTART_SHARE } else { RESTART_SHARE });
        let free: Vec<usize> = self
            .integers
            .iter()
            .copied()
            .filter(|&j| domain.global_lower[j] < domain.global_upper[j])
            .collect();
        let first_free =
            self.integers.iter().filter(|&&j| self.mip.lp.lower[j] < self.mip.lp.upper[j]).count();
        if free.len() as f64 >= (1.0 - share) * first_free as f64 {
            return Ok(false);
        }
        let symmetry = self.symmetry()?;
        Ok(free.iter().filter(|&&j| symmetry.moves(j)).count() as f64 <= SYMMETRIC_SHARE * free.len() as f64)
    }

    /// It is sought when first asked for, and only in the main search.
    pub fn symmetry(&mut self) -> Result<Arc<Symmetry>, Status> {
        if self.symmetry.is_none() && self.settings.depth == 0 && !self.has_switches() {
            let symmetry = Symmetry::of(self.mip, &self.limits)?;
            self.other_work += symmetry.work;
            self.symmetry = Some(Arc::new(symmetry));
        }
        Ok(Arc::clone(self.symmetry.get_or_insert_default()))
    }

    /// The rest of the search as a new one on the global bounds, with the cuts of the `root` as rows.
    pub fn restart(mut self, root: &SavedBasis) -> Restart {
        let (mut lp, domain) = (self.mip.lp.clone(), &self.domain);
        for j in
            (0..lp.n()).filter(|&j| domain.is_integer[j] || domain.global_lower[j] == domain.global_upper[j])
        {
            (lp.lower[j], lp.upper[j]) = (domain.global_lower[j], domain.global_upper[j]);
        }
        lp.add_rows(root.cuts.iter().map(|cut| (f64::NEG_INFINITY, cut.terms(), cut.safe_rhs())));
        let past = Past {
            report: self.report(Conclusion::Stopped(Status::NodeLimit)),
            least_discarded: self.objective.least_discarded,
            ..self.past
        };
        self.open_bound = f64::INFINITY;
        Restart {
            if_empty: self.report(Conclusion::Exhausted),
            mip: Mip {
                lp,
                is_integer: self.mip.is_integer.clone(),
                switches: self.mip.switches.clone(),
                known: self.domain.known,
            },
            settings: Settings { cutoff: self.objective.best, ..self.settings },
            inheritance: Inheritance {
                pseudocosts: Some(self.pseudocosts),
                incumbent: self.incumbent,
                basis: Some(root.statuses().collect()),
                past,
            },
        }
    }
}
