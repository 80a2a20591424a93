//! Rounding with propagation: the integers are fixed one by one, each as near to its value as the others allow.

use super::{Heuristic, Moment, Record};
use crate::Side::{Lower, Upper};
use crate::Status;
use crate::search::domain::{Bound, Domain};
use crate::search::relaxation::Solved;
use crate::search::state::{Search, is_fractional};

const ROUNDING_SHARE: f64 = 0.02;

pub(super) struct Rounding;

impl Heuristic for Rounding {
    fn share(&self, _: &Search, moment: Moment) -> f64 {
        match moment {
            Moment::CutRound(0) | Moment::Root => f64::INFINITY,
            Moment::CutRound(_) => 3.0 * ROUNDING_SHARE,
            Moment::PlungeStart | Moment::Node => ROUNDING_SHARE,
        }
    }

    fn run(&self, search: &mut Search, _: &mut Record) -> Result<(), Status> {
        let x = search.relaxation.x.clone();
        let targets: Vec<(usize, f64)> = (0..search.integers.len())
            .map(|at| (search.integers[at], rounded(search, search.integers[at])))
            .collect();
        // Those that are whole and off their lower bounds go first, as they tend to decide many others.
        let (mut order, rest): (Vec<_>, Vec<_>) =
            targets.into_iter().partition(|&(j, _)| x[j] > search.domain.lower[j]);
        order.sort_by(|a, b| (x[a.0] - a.1).abs().total_cmp(&(x[b.0] - b.1).abs()));
        search.other_work += 10 * search.integers.len() as u64;
        search.tentatively(|search| {
            if order.into_iter().chain(rest).all(|(j, target)| fix_near(&mut search.domain, j, target)) {
                complete(search)?;
            }
            Ok(())
        })
    }
}

/// The whole value that breaks no row if there is one, and else one of the two neighbours by chance.
fn rounded(search: &mut Search, column: usize) -> f64 {
    let value = search.relaxation.x[column];
    match search.locks[column] {
        _ if !is_fractional(value) => value.round(),
        [0, _] => value.floor(),
        [_, 0] => value.ceil(),
        _ => (value + 0.1 + 0.8 * search.random.share()).floor(),
    }
}

/// Fixes an integer at the value nearest to `target`, or next to that, and tells whether propagation allows either.
pub(super) fn fix_near(domain: &mut Domain, column: usize, target: f64) -> bool {
    let (lower, upper, mark) = (domain.lower[column], domain.upper[column], domain.mark());
    let nearest = target.max(lower).min(upper);
    lower == upper
        || [nearest, if nearest < upper { nearest + 1.0 } else { nearest - 1.0 }].into_iter().any(|value| {
            domain.undo(mark);
            domain.decide(Bound::new(column, Lower, value));
            domain.decide(Bound::new(column, Upper, value));
            domain.propagate()
        })
}

/// Proposes the plan of a domain in which all integers are fixed.
pub(super) fn complete(search: &mut Search) -> Result<(), Status> {
    if search.integers.len() == search.mip.lp.n() {
        search.propose(search.domain.lower.clone())
    } else if search.relaxation.estimate(&mut search.domain, search.objective.cutoff, usize::MAX)?
        == Solved::Optimal
    {
        search.propose(search.relaxation.x.clone())
    } else {
        Ok(())
    }
}
