//! Diving: round one integer, propagate and solve again, until the optimum is whole. The rules for which to round
//! are those in Berthold, "Primal heuristics for mixed integer programs" (2006), taken in turn.

use super::{Heuristic, Moment, Record};
use crate::Side::{Lower, Upper};
use crate::Status;
use crate::search::domain::Bound;
use crate::search::relaxation::Solved;
use crate::search::state::Search;

const DIVING_SHARE: f64 = 0.025;
/// Without a plan, finding one matters more than the bound does.
const PLANLESS_DIVING_SHARE: f64 = 0.3;
/// A dive rounds one in so many of the fractional integers between two solves.
const FRACTIONALS_PER_ROUNDING: usize = 25;
/// A dive is given up after this much work for each entry of the problem, and this share of the search's work more.
const DIVE_WORK_PER_ENTRY: u64 = 1000;
const DIVE_WORK_SHARE: f64 = 0.3;

#[derive(Debug, Clone, Copy)]
enum Rule {
    /// The least rise of the objective for each row that the variable is in.
    VectorLength,
    /// The fewest rows that the rounding can break.
    Coefficient,
    /// The greatest gain of the other direction over this one.
    Pseudocost,
    /// The nearest to its value in the best plan, or else to a whole number.
    Guided,
}

pub(super) struct Diving;

impl Heuristic for Diving {
    fn share(&self, search: &Search, moment: Moment) -> f64 {
        match moment {
            Moment::Root => f64::INFINITY,
            Moment::PlungeStart if search.objective.best == f64::INFINITY => PLANLESS_DIVING_SHARE,
            Moment::PlungeStart => DIVING_SHARE,
            Moment::CutRound(_) | Moment::Node => 0.0,
        }
    }

    fn run(&self, search: &mut Search, record: &mut Record) -> Result<(), Status> {
        let rules = [Rule::VectorLength, Rule::Guided, Rule::Pseudocost, Rule::Coefficient];
        search.tentatively(|search| dive(search, rules[record.calls as usize % rules.len()]))
    }
}

fn dive(search: &mut Search, rule: Rule) -> Result<(), Status> {
    let last_work = ((1.0 + DIVE_WORK_SHARE) * search.work() as f64) as u64
        + DIVE_WORK_PER_ENTRY * search.mip.lp.rows.nonzeros() as u64;
    let mut may_round_many = true;
    while search.work() < last_work {
        search.poll()?;
        let mut roundings: Vec<(f64, Bound)> =
            search.fractional().into_iter().map(|j| rounding(search, rule, j)).collect();
        search.other_work += (search.integers.len() + 10 * roundings.len()) as u64;
        roundings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let Some(&(_, first)) = roundings.first() else {
            return search.propose(search.relaxation.x.clone());
        };
        let count = if may_round_many { roundings.len().div_ceil(FRACTIONALS_PER_ROUNDING) } else { 1 };
        let many: Vec<Bound> = roundings[..count].iter().map(|&(_, bound)| bound).collect();
        if count > 1 {
            may_round_many = descend(search, &many)?;
            if may_round_many {
                continue;
            }
        }
        if !descend(search, &[first])? && !descend(search, &[first.negated()])? {
            break;
        }
    }
    Ok(())
}

/// Sets the bounds if the relaxation then has an optimum below the cut-off, and tells whether it has.
fn descend(search: &mut Search, bounds: &[Bound]) -> Result<bool, Status> {
    let mark = search.domain.mark();
    bounds.iter().for_each(|&bound| search.domain.decide(bound));
    let is_open = search.propagate() && {
        let solved = search.relaxation.estimate(&mut search.domain, search.objective.cutoff, usize::MAX)?;
        search.learn_from_relaxation(solved);
        solved == Solved::Optimal
    };
    if !is_open {
        search.domain.undo(mark);
    }
    Ok(is_open)
}

/// How the rule would round a fractional integer, with a score that is least for the one to round first.
fn rounding(search: &Search, rule: Rule, column: usize) -> (f64, Bound) {
    let (value, lp) = (search.relaxation.x[column], &search.mip.lp);
    let distances = [value - value.floor(), value.ceil() - value];
    let locks = search.locks[column];
    let (is_up, score) = match rule {
        Rule::VectorLength => {
            let is_up = lp.cost[column] >= 0.0;
            let rise = distances[usize::from(is_up)] * (lp.cost[column].abs() + search.settings.tolerance);
            (is_up, rise / (1 + lp.columns.count(column)) as f64)
        }
        Rule::Coefficient => {
            // A variable that can be rounded one way at any time is pushed the other way, while that is possible.
            let is_up = match locks {
                [0, _] | [_, 0] => locks[0] == 0,
                [down, up] => up < down || up == down && distances[1] < distances[0],
            };
            (is_up, f64::from(locks[usize::from(is_up)]) + distances[usize::from(is_up)])
        }
        Rule::Pseudocost => {
            let gains = search.pseudocosts.gains(column, value);
            let is_up = distances[0] > 0.7 || distances[0] > 0.3 && gains[1] < gains[0];
            let (own, other) = (usize::from(is_up), usize::from(!is_up));
            (is_up, (1.0 + gains[own]) / (1.0 + gains[other]) / distances[other].sqrt())
        }
        Rule::Guided => {
            let is_up =
                search.incumbent.as_ref().map_or(distances[1] < distances[0], |plan| plan[column] > value);
            (is_up, distances[usize::from(is_up)])
        }
    };
    (
        score,
        if is_up {
            Bound::new(column, Lower, value.ceil())
        } else {
            Bound::new(column, Upper, value.floor())
        },
    )
}
