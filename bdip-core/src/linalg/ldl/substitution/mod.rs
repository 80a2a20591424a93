//! Solving with the factor.
//!
//! A large factor's subtrees are dealt into *branches*, each with a vector of its own, so that
//! threads can take them side by side. The panels above them are the *trunk*.

mod panel;

use std::ops::Range;

use super::panels::{Panel, Panels};
use super::tree::Tree;
use crate::linalg::simd::vectorised;
use crate::linalg::threads::Threads;
use panel::{backward, forward};

/// The work, in scattered multiplications, that makes a branch worth its vector.
const BRANCH_WORK: usize = 40_000;
const MOST_BRANCHES: usize = 4;
/// A subtree goes to a branch if it has at most this share of a branch's work.
const SUBTREES_PER_BRANCH: usize = 8;
/// The fixed work of a panel, and how many of its values cost one scattered multiplication.
const PANEL_COST: usize = 12;
const VALUES_PER_UNIT: usize = 2;

/// Some of the panels, with a vector in the order of elimination.
#[derive(Debug)]
struct Part {
    /// Runs of panels, ascending.
    panels: Vec<Range<usize>>,
    x: Vec<f64>,
    gathered: Vec<f64>,
}

#[derive(Debug)]
pub(super) struct Substitution {
    /// The node at each place.
    order: Vec<u32>,
    trunk: Part,
    branches: Vec<Part>,
}

impl Substitution {
    pub fn new(panels: &Panels, tree: &Tree) -> Self {
        let part = || Part {
            panels: Vec::new(),
            x: vec![0.0; tree.order.len()],
            gathered: vec![0.0; panels.tallest],
        };
        let mut this = Self { order: tree.order.clone(), trunk: part(), branches: Vec::new() };
        let total: usize = panels.list.iter().map(work).sum();
        if total < 2 * BRANCH_WORK {
            this.trunk.panels.push(0..panels.list.len());
            return this;
        }
        let count = if total < MOST_BRANCHES * MOST_BRANCHES * BRANCH_WORK { 2 } else { MOST_BRANCHES };
        this.branches.resize_with(count, part);
        let below = panels.subtree_sums(|index| work(&panels.list[index]) as f64);
        let is_low = |index: usize| below[index] <= (total / (count * SUBTREES_PER_BRANCH)) as f64;
        let low_work: usize = (0..below.len()).filter(|&k| is_low(k)).map(|k| work(&panels.list[k])).sum();
        let (mut branch, mut dealt) = (0, 0);
        for (index, panel) in panels.list.iter().enumerate() {
            let runs = if is_low(index) { &mut this.branches[branch].panels } else { &mut this.trunk.panels };
            match runs.last_mut() {
                Some(run) if run.end == index => run.end += 1,
                _ => runs.push(index..index + 1),
            }
            if is_low(index) {
                dealt += work(panel);
                if !panels.parent(index).is_some_and(is_low) {
                    branch = (dealt * count / low_work).min(count - 1);
                }
            }
        }
        this
    }

    /// Overwrites a right-hand side with the solution.
    pub fn solve(&mut self, factor: Factor<'_>, vector: &mut [f64], threads: Threads) {
        let Self { order, trunk, branches } = self;
        let shared = |branch: usize| branch * BRANCH_WORK;
        trunk.load(factor, order, vector);
        threads.for_runs(branches, shared, |_, branches| {
            for branch in branches {
                trunk.places(factor).for_each(|places| branch.x[places].fill(0.0));
                branch.load(factor, order, vector);
                branch.forward(factor, Threads::ONE);
            }
        });
        for branch in &*branches {
            for places in places(&trunk.panels, factor) {
                trunk.x[places.clone()]
                    .iter_mut()
                    .zip(&branch.x[places])
                    .for_each(|(x, change)| *x += change);
            }
        }
        trunk.forward(factor, threads);
        trunk.backward(factor, threads);
        threads.for_runs(branches, shared, |_, branches| {
            for branch in branches {
                trunk
                    .places(factor)
                    .for_each(|places| branch.x[places.clone()].copy_from_slice(&trunk.x[places]));
                branch.backward(factor, Threads::ONE);
            }
        });
        for part in branches.iter().chain([&*trunk]) {
            for places in part.places(factor) {
                order[places.clone()]
                    .iter()
                    .zip(&part.x[places])
                    .for_each(|(&node, &x)| vector[node as usize] = x);
            }
        }
    }
}

/// The layout and the values of a factor.
#[derive(Debug, Clone, Copy)]
pub(super) struct Factor<'a> {
    pub panels: &'a Panels,
    pub values: &'a [f64],
}

fn work(panel: &Panel) -> usize {
    PANEL_COST + panel.height as usize + panel.span().len() / VALUES_PER_UNIT
}

/// The columns of each run of panels.
fn places<'a>(runs: &'a [Range<usize>], factor: Factor<'a>) -> impl Iterator<Item = Range<usize>> + 'a {
    let list = &factor.panels.list;
    runs.iter()
        .filter(|run| !run.is_empty())
        .map(|run| list[run.start].first as usize..list[run.end - 1].columns().end)
}

impl Part {
    fn places<'a>(&'a self, factor: Factor<'a>) -> impl Iterator<Item = Range<usize>> + 'a {
        places(&self.panels, factor)
    }

    fn load(&mut self, factor: Factor<'_>, order: &[u32], vector: &[f64]) {
        for places in places(&self.panels, factor) {
            self.x[places.clone()]
                .iter_mut()
                .zip(&order[places])
                .for_each(|(x, &node)| *x = vector[node as usize]);
        }
    }

    /// This part's share of solving `L x = b`.
    fn forward(&mut self, factor: Factor<'_>, threads: Threads) {
        let (x, gathered) = (&mut self.x[..], &mut self.gathered[..]);
        for run in &self.panels {
            vectorised(
                factor.panels.tallest,
                #[inline(always)]
                || {
                    for panel in &factor.panels.list[run.clone()] {
                        forward(panel, factor, x, gathered, threads);
                    }
                },
            );
        }
    }

    /// This part's share of solving `D L' x = b`.
    fn backward(&mut self, factor: Factor<'_>, threads: Threads) {
        let (x, gathered) = (&mut self.x[..], &mut self.gathered[..]);
        for run in self.panels.iter().rev() {
            vectorised(
                factor.panels.tallest,
                #[inline(always)]
                || {
                    for panel in factor.panels.list[run.clone()].iter().rev() {
                        backward(panel, factor, x, gathered, threads);
                    }
                },
            );
        }
    }
}
