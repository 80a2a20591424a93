//! Branch and cut, in the manner of Achterberg, "Constraint integer programming" (2007).
//!
//! The search works on a presolved problem and proposes plans; its [`Host`] decides whether they count. All effort
//! is shared out by counted work, never by a clock, so a run repeats exactly.

mod branching;
mod cut;
mod cut_pool;
mod domain;
mod heuristics;
mod host;
mod node;
mod objective;
mod probing;
mod pseudocosts;
mod random;
mod reduced_cost_fixing;
mod reduction;
mod relaxation;
mod restart;
mod root;
mod separators;
mod state;
mod tree;
mod walk;

pub(crate) use host::{Conclusion, Host, Report, Settings, Verdict};
pub(crate) use reduction::Reduction;

use crate::BasisStatus;
use crate::problem::{Limits, Mip};
use restart::Inheritance;
use state::Search;

/// Looks for a plan of the reduced problem that is better than `settings.cutoff`, and for the proof that none is
/// better still. `basis` is a start for the root's relaxation.
pub(crate) fn branch_and_cut(
    reduction: &Reduction,
    basis: Option<&[BasisStatus]>,
    settings: Settings,
    limits: &Limits,
    host: &mut dyn Host,
) -> Report {
    match Search::new(reduction, basis, settings, limits, host) {
        Ok(search) => search.run(),
        Err(status) => Report::before_root(Conclusion::Stopped(status)),
    }
}

/// Presolves `mip`, and searches it from the slack basis.
pub(crate) fn solve_subproblem(mip: Mip, settings: Settings, limits: &Limits, host: &mut dyn Host) -> Report {
    solve_within(mip, None, settings, limits, host)
}

fn solve_within(
    mip: Mip,
    inheritance: Option<Inheritance>,
    settings: Settings,
    limits: &Limits,
    host: &mut dyn Host,
) -> Report {
    let solve = || {
        let Some(reduction) = Reduction::new(mip, &settings, limits)? else {
            return Ok(Report::before_root(Conclusion::Exhausted));
        };
        let basis = inheritance.as_ref().and_then(|inheritance| inheritance.basis_for(&reduction));
        let mut search = Search::new(&reduction, basis.as_deref(), settings, limits, host)?;
        inheritance.iter().for_each(|inheritance| search.inherit(inheritance, &reduction));
        Ok(search.run())
    };
    solve().unwrap_or_else(|status| Report::before_root(Conclusion::Stopped(status)))
}
