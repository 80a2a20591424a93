//! Feasibility jump, after Luteberget and Sartor (2023): a local search that lessens the weighted violation of the
//! rows one variable at a time, and raises the weights of the rows that stay violated.

use super::{Heuristic, Moment, Record};
use crate::Status;
use crate::problem::Lp;
use crate::search::state::Search;

const JUMP_SHARE: f64 = 0.05;
/// One run may take this much work for each entry of the problem.
const JUMP_WORK_PER_ENTRY: u64 = 100;
/// A step looks at so many variables of one violated row.
const SAMPLED_JUMPS: usize = 12;

pub(super) struct FeasibilityJump;

impl Heuristic for FeasibilityJump {
    fn share(&self, search: &Search, moment: Moment) -> f64 {
        let is_due = matches!(moment, Moment::CutRound(0) | Moment::Root | Moment::PlungeStart);
        if is_due && search.objective.best == f64::INFINITY { JUMP_SHARE } else { 0.0 }
    }

    fn run(&self, search: &mut Search, _: &mut Record) -> Result<(), Status> {
        let mut x = search.relaxation.x.clone();
        search.integers.iter().for_each(|&j| x[j] = x[j].round());
        let mut walk = Walk::new(&search.mip.lp, x, search.settings.tolerance);
        let last_work = search.other_work + JUMP_WORK_PER_ENTRY * walk.lp.rows.nonzeros() as u64;
        while let Some(row) = walk.violated_row(search) {
            if search.other_work > last_work {
                return search.poll();
            }
            walk.step(search, row);
        }
        search.propose(walk.x)
    }
}

struct Walk<'a> {
    lp: &'a Lp,
    tolerance: f64,
    x: Vec<f64>,
    activities: Vec<f64>,
    /// A row's weight starts at its unit, which is one over its largest entry, and grows by that.
    weights: Vec<f64>,
    units: Vec<f64>,
    /// It may also list rows that hold by now.
    violated: Vec<usize>,
    is_listed: Vec<bool>,
}

impl<'a> Walk<'a> {
    fn new(lp: &'a Lp, x: Vec<f64>, tolerance: f64) -> Self {
        let units: Vec<f64> =
            (0..lp.m()).map(|row| crate::linalg::vectors::norm(lp.rows.slices(row).1).recip()).collect();
        let activities = (0..lp.m()).map(|row| lp.rows.dot(row, &x)).collect();
        Self {
            lp,
            tolerance,
            x,
            activities,
            weights: units.clone(),
            units,
            violated: (0..lp.m()).collect(),
            is_listed: vec![true; lp.m()],
        }
    }

    /// By how much a row's activity would have to rise, or fall, after this `change` of it.
    #[inline]
    fn shortfall(&self, row: usize, change: f64) -> f64 {
        let (activity, item) = (self.activities[row] + change, self.lp.n() + row);
        (self.lp.lower[item] - activity).max(0.0) - (activity - self.lp.upper[item]).max(0.0)
    }

    fn violated_row(&mut self, search: &mut Search) -> Option<usize> {
        while !self.violated.is_empty() {
            let at = search.random.below(self.violated.len());
            if self.shortfall(self.violated[at], 0.0).abs() > self.tolerance {
                return Some(self.violated[at]);
            }
            self.is_listed[self.violated.swap_remove(at)] = false;
        }
        None
    }

    /// Makes the best of some jumps that mend `row`, or raises its weight if none lessens the violation.
    fn step(&mut self, search: &mut Search, row: usize) {
        let (lp, shortfall) = (self.lp, self.shortfall(row, 0.0));
        let (indices, entries) = lp.rows.slices(row);
        let first = search.random.below(indices.len().max(1));
        let jumps = (first..indices.len()).chain(0..first).filter_map(|at| {
            let (j, step) = (indices[at] as usize, shortfall / entries[at]);
            let step = if search.domain.is_integer[j] {
                (step.abs() - self.tolerance).ceil().max(1.0).copysign(step)
            } else {
                step
            };
            let step =
                (self.x[j] + step).max(search.domain.global_lower[j]).min(search.domain.global_upper[j])
                    - self.x[j];
            search.other_work += 4 + if step == 0.0 { 0 } else { 3 * lp.columns.count(j) as u64 };
            let gain = |(i, a): (usize, f64)| {
                self.weights[i] * (self.shortfall(i, 0.0).abs() - self.shortfall(i, a * step).abs())
            };
            (step != 0.0).then(|| (lp.columns.line(j).map(gain).sum::<f64>(), j, step))
        });
        let best = jumps.take(SAMPLED_JUMPS).max_by(|a, b| a.0.total_cmp(&b.0));
        search.other_work += 10;
        let Some((_, j, step)) = best.filter(|best| best.0 > self.tolerance) else {
            self.weights[row] += self.units[row];
            return;
        };
        self.x[j] += step;
        for (i, a) in lp.columns.line(j) {
            self.activities[i] += a * step;
            if !std::mem::replace(&mut self.is_listed[i], true) {
                self.violated.push(i);
            }
        }
    }
}
