//! Branch and cut, in the manner of Achterberg, "Constraint integer programming" (2007).
//!
//! The search works on a presolved problem and proposes plans; its [`Host`] decides whether they count. All effort
//! is shared out by counted work, never by a clock, so a run repeats exactly.

mod branching;
mod charge;
mod collector;
mod cut;
mod cut_pool;
mod cutting;
mod domain;
mod heuristics;
mod host;
mod node;
mod objective;
mod plain;
mod probing;
mod pseudocosts;
mod random;
mod reduced_cost_fixing;
mod reduction;
mod relaxation;
mod restart;
mod root;
mod separators;
#[cfg(test)]
mod sketch;
mod state;
mod switching;
mod symmetry;
mod team;
#[cfg(test)]
mod tests;
mod tree;
mod walk;

pub(crate) use host::{Conclusion, Host, Report, Settings, Verdict};
pub(crate) use reduction::Reduction;

use crate::BasisStatus;
use crate::problem::{Limits, Mip};
use restart::{Ending, Inheritance};
use state::Search;

/// Looks for a plan of the reduced problem that is better than `settings.cutoff`, and for the proof that none is
/// better still. `basis` is a start for the root's relaxation.
pub(crate) fn branch_and_cut(
    reduction: Reduction,
    basis: Option<Vec<BasisStatus>>,
    settings: Settings,
    limits: &Limits,
    host: &dyn Host,
) -> Report {
    search_and_restart(reduction, Inheritance { basis, ..Inheritance::default() }, settings, limits, host)
}

/// Presolves `mip`, and searches it from the slack basis.
pub(crate) fn solve_subproblem(mip: Mip, settings: Settings, limits: &Limits, host: &dyn Host) -> Report {
    solve_within(mip, Inheritance::default(), settings, limits, host)
}

fn solve_within(
    mip: Mip,
    inheritance: Inheritance,
    settings: Settings,
    limits: &Limits,
    host: &dyn Host,
) -> Report {
    match Reduction::new(mip, &settings, limits) {
        Ok(Some(reduction)) => {
            let inheritance = inheritance.selected(&reduction);
            search_and_restart(reduction, inheritance, settings, limits, host)
        }
        Ok(None) => Report::before_root(Conclusion::Exhausted),
        Err(status) => Report::before_root(Conclusion::Stopped(status)),
    }
}

fn search_and_restart(
    mut reduction: Reduction,
    mut inheritance: Inheritance,
    mut settings: Settings,
    limits: &Limits,
    host: &dyn Host,
) -> Report {
    loop {
        let so_far = inheritance.past.report;
        let restart = match Search::new(&reduction, inheritance, settings, limits, host).map(Search::run) {
            Ok(Ending::Restart(restart)) => *restart,
            Ok(Ending::Final(report)) => return report,
            Err(status) => return Report { conclusion: Conclusion::Stopped(status), ..so_far },
        };
        settings = restart.settings;
        reduction = match reduction.continued(restart.mip, &settings, limits) {
            Ok(Some(reduction)) => reduction,
            Ok(None) => return restart.if_empty,
            Err(status) => {
                return Report { conclusion: Conclusion::Stopped(status), ..restart.inheritance.past.report };
            }
        };
        inheritance = restart.inheritance.selected(&reduction);
    }
}
