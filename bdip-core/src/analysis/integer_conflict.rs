//! A small set of bounds that no whole point meets, by the deletion filter of Guieu and Chinneck, "Analyzing
//! infeasible mixed-integer and integer linear programs" (1999). Bounds are dropped in halving runs.

use std::collections::HashSet;

use super::Conflict;
use super::proof::Effort;
use crate::problem::Limits;
use crate::{Item, Options, Problem, Side, Status};

/// The nodes that one trial may take, in a quick search and in a full one.
const QUICK_TRIAL_NODES: usize = 200;
const FULL_TRIAL_NODES: usize = 20_000;
/// A quick search makes as many trials as would pass over this many entries, if each read them all once.
const QUICK_TRIAL_ENTRIES: usize = 40_000;

struct Filter<'a> {
    /// The problem without costs, and without the bounds that have been dropped.
    problem: Problem,
    options: Options,
    limits: &'a Limits<'a>,
    trials_left: usize,
    is_irreducible: bool,
}

impl Problem {
    /// A conflict among the first `variables` and the `rows` that are picked, while all other bounds hold. The search
    /// is quick without `options`. It is `None` if the problem has a plan, and else comes with whether it needs
    /// integrality.
    #[doc(hidden)]
    #[must_use]
    pub fn conflict_among(
        &self,
        variables: usize,
        rows: &[usize],
        options: Option<&Options>,
    ) -> Option<(Conflict, bool)> {
        let (effort, quick) = (if options.is_some() { Effort::Full } else { Effort::Quick }, Options::new());
        let options = options.unwrap_or(&quick);
        let (mut problem, mut rows) = (self.clone(), rows.to_vec());
        // A linear proof names the rows that matter at once.
        let linear = self.relaxed().without_costs();
        let proof = linear.solve(&Options { callback: None, ..options.clone() }).certificate;
        if let Some(Conflict { members, .. }) = proof.and_then(|proof| linear.quick_conflict(&proof)) {
            problem = linear;
            let used: HashSet<Item> = members.into_iter().map(|(item, _)| item).collect();
            for row in rows.extract_if(.., |row| !used.contains(&Item::Row(*row))) {
                problem.set_bounds(Item::Row(row), f64::NEG_INFINITY, f64::INFINITY).ok()?;
            }
        }
        Some((
            among(&problem, variables, &rows, options, &Limits::start(options), effort)?,
            !problem.is_continuous(),
        ))
    }
}

/// It is `None` if the problem turns out to have a plan.
pub(super) fn find(
    problem: &Problem,
    options: &Options,
    limits: &Limits,
    effort: Effort,
) -> Option<Conflict> {
    among(problem, problem.variable_count(), &Vec::from_iter(0..problem.row_count()), options, limits, effort)
}

fn among(
    problem: &Problem,
    variables: usize,
    candidates: &[usize],
    options: &Options,
    limits: &Limits,
    effort: Effort,
) -> Option<Conflict> {
    let size = problem.matrix().nonzero_count() + problem.variable_count() + 1;
    let (node_limit, trials_left) = match effort {
        Effort::Quick => (QUICK_TRIAL_NODES, QUICK_TRIAL_ENTRIES / size),
        Effort::Full => (FULL_TRIAL_NODES, usize::MAX),
    };
    let options = Options { callback: None, iteration_limit: None, exact: false, ..options.clone() }
        .node_limit(node_limit);
    let mut filter =
        Filter { problem: problem.without_costs(), options, limits, trials_left, is_irreducible: true };
    if filter.status() == Some(Status::Optimal) {
        return None;
    }
    let mut rows = filter.keep_needed(&filter.sides(candidates.iter().copied().map(Item::Row)));

    // Of the variables outside those rows, only one whose own bounds hold no whole number can matter.
    let mut is_used: Vec<bool> =
        (0..problem.variable_count()).map(|j| problem.lower()[j].ceil() > problem.upper()[j]).collect();
    let is_bounded =
        |&row: &usize| bounds(&filter.problem, Item::Row(row)).iter().any(|bound| bound.is_finite());
    for row in (0..problem.row_count()).filter(is_bounded) {
        problem.matrix().row(row).for_each(|(j, _)| is_used[j] = true);
    }
    let switched = problem.indicators().iter().map(|indicator| &indicator.variable);
    switched
        .chain(problem.ordered_sets().iter().flat_map(|set| &set.members))
        .for_each(|&j| is_used[j] = true);
    let mut members =
        filter.keep_needed(&filter.sides((0..variables).filter(|&j| is_used[j]).map(Item::Variable)));
    members.append(&mut rows);
    Some(Conflict { members, irreducible: filter.is_irreducible })
}

impl Filter<'_> {
    fn sides(&self, items: impl Iterator<Item = Item>) -> Vec<(Item, Side)> {
        let sides = items.flat_map(|item| [(item, Side::Lower), (item, Side::Upper)]);
        sides.filter(|&(item, side)| bounds(&self.problem, item)[side as usize].is_finite()).collect()
    }

    fn status(&mut self) -> Option<Status> {
        self.limits.check().ok()?;
        self.trials_left = self.trials_left.checked_sub(1)?;
        Some(self.problem.solve(&self.options.remaining(self.limits)).status)
    }

    /// Drops what it can of `sides`, and returns the rest.
    fn keep_needed(&mut self, sides: &[(Item, Side)]) -> Vec<(Item, Side)> {
        if sides.is_empty() {
            return Vec::new();
        }
        let old: Vec<f64> =
            sides.iter().map(|&(item, side)| bounds(&self.problem, item)[side as usize]).collect();
        sides.iter().for_each(|&(item, side)| {
            self.set(item, side, [f64::NEG_INFINITY, f64::INFINITY][side as usize])
        });
        let status = self.status();
        if status == Some(Status::Infeasible) {
            return Vec::new();
        }
        sides.iter().zip(old).for_each(|(&(item, side), bound)| self.set(item, side, bound));
        if sides.len() == 1 || status.is_none() {
            self.is_irreducible &= status == Some(Status::Optimal);
            return sides.to_vec();
        }
        let (first, second) = sides.split_at(sides.len() / 2);
        [self.keep_needed(first), self.keep_needed(second)].concat()
    }

    fn set(&mut self, item: Item, side: Side, bound: f64) {
        let mut both = bounds(&self.problem, item);
        both[side as usize] = bound;
        // The item and its bounds come from this problem, so they are valid.
        let _ = self.problem.set_bounds(item, both[0], both[1]);
    }
}

fn bounds(problem: &Problem, item: Item) -> [f64; 2] {
    match item {
        Item::Variable(j) => [problem.lower()[j], problem.upper()[j]],
        Item::Row(i) => [problem.row_lower()[i], problem.row_upper()[i]],
    }
}
