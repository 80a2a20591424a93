//! The order of the nodes: plunges from a promising node, depth first for as long as that stays promising.

use std::sync::Arc;

use super::branching::Branching;
use super::domain::Bound;
use super::heuristics::Moment;
use super::pseudocosts::Observation;
use super::state::Search;
use super::tree::{Node, Path, Tree};
use crate::Status;

/// One plunge in so many starts from the best bound, and the others from the best estimate.
const PLUNGES_PER_BEST_BOUND: usize = 3;
/// A plunge takes only nodes whose bounds lie within this share of the way from the tree's bound to the cut-off.
const PLUNGE_GAP_SHARE: f64 = 0.7;
/// A plunge ends after so many backtracks, or so many nodes more than there are integers.
const MOST_BACKTRACKS: usize = 4;
const SPARE_PLUNGE_NODES: usize = 100;

/// A plunge goes down first only below this fraction. Going up tends to decide more.
const DOWN_FIRST_FRACTION: f64 = 0.3;
/// After a child that took fewer pivots than this, its sibling goes on from there and saves a factorisation.
const NEAR_PIVOTS: usize = 12;

/// A part of the tree that is open, and the way to the current node.
#[derive(Default)]
pub(super) struct Walk {
    pub tree: Tree,
    /// The open nodes of the current plunge, the next one last.
    pub plunge: Vec<Node>,
    plunges: usize,
    plunge_nodes: usize,
    backtracks: usize,
    /// The depth of the last node that was branched on, and the engine's pivots then.
    last_branch: (usize, usize),
    /// Whether the engine still holds the basis of the next node's parent.
    is_at_parent: bool,
    /// The paths that the domain holds, each with the mark after it.
    active: Vec<(Arc<Path>, usize)>,
    /// The cut-off with which the global bounds were last tightened.
    fixed_for: Option<f64>,
    /// Whether those have left no point, or so few integers that a restart is due.
    pub is_refuted: bool,
    pub wants_restart: bool,
}

impl Walk {
    pub fn fork(&self) -> Self {
        Self { tree: self.tree.fork(), ..Self::default() }
    }

    pub fn open_nodes(&self) -> usize {
        self.tree.len() + self.plunge.len()
    }

    fn bound(&self) -> f64 {
        self.plunge.iter().fold(self.tree.bound(), |least, node| node.bound.min(least))
    }
}

/// How much more work, nodes and memory a stretch of a walk may take.
#[derive(Debug, Clone, Copy)]
pub(super) struct Shift {
    pub work: u64,
    pub nodes: usize,
    pub bytes: usize,
}

impl Search<'_> {
    /// Solves nodes until the shift is over, none is left, or a restart is due.
    pub fn advance(&mut self, walk: &mut Walk, shift: Shift) -> Result<(), Status> {
        let (work, nodes, bytes) = (self.work(), self.nodes, walk.tree.taken);
        loop {
            self.line_up_next(walk)?;
            self.open_bound = walk.bound();
            let is_over = self.work() - work >= shift.work
                || self.nodes - nodes >= shift.nodes
                || walk.tree.taken - bytes > shift.bytes;
            let Some(node) = walk.plunge.pop_if(|_| !is_over && !walk.wants_restart) else { return Ok(()) };
            self.nodes += 1;
            walk.plunge_nodes += 1;
            walk.backtracks += usize::from(!walk.is_at_parent);
            walk.is_at_parent = self.visit(walk, &node)?;
        }
    }

    /// Leaves the next node to be solved at the end of the plunge, if there is one.
    fn line_up_next(&mut self, walk: &mut Walk) -> Result<(), Status> {
        loop {
            let least = walk.bound();
            let Some(node) = walk.plunge.pop() else {
                if self.start_plunge(walk)? {
                    continue;
                }
                return Ok(());
            };
            if !self.objective.prunes(node.bound) {
                let is_promising = node.bound - least <= PLUNGE_GAP_SHARE * (self.objective.cutoff - least)
                    || least.is_infinite();
                let is_long = walk.backtracks > MOST_BACKTRACKS
                    || walk.plunge_nodes > self.integers.len() + SPARE_PLUNGE_NODES;
                if walk.plunge_nodes == 0 || is_promising && !is_long {
                    walk.plunge.push(node);
                    return Ok(());
                }
                walk.tree.push(node);
            }
            walk.is_at_parent = false;
        }
    }

    /// Tells whether there is a node to start from.
    fn start_plunge(&mut self, walk: &mut Walk) -> Result<bool, Status> {
        if walk.fixed_for != Some(self.objective.cutoff) || self.domain.has_clauses_to_review() {
            walk.is_refuted |= !self.tighten_globally(walk);
            walk.wants_restart = walk.tree.len() > 0 && !walk.is_refuted && self.is_restart_due(true)?;
        }
        (walk.plunges, walk.plunge_nodes, walk.backtracks, walk.is_at_parent) =
            (walk.plunges + 1, 0, 0, false);
        let is_bound_due = walk.plunges.is_multiple_of(PLUNGES_PER_BEST_BOUND);
        let node = if is_bound_due { walk.tree.pop_best_bound() } else { walk.tree.pop_best_estimate() };
        walk.plunge.extend(node.filter(|_| !walk.is_refuted));
        Ok(!walk.plunge.is_empty())
    }

    /// Solves a node, and tells whether it has children.
    fn visit(&mut self, walk: &mut Walk, node: &Node) -> Result<bool, Status> {
        if !self.activate(walk, &node.parent) {
            return Ok(false);
        }
        let mark = self.domain.mark();
        node.branchings().for_each(|bound| self.domain.decide(bound));
        self.deductions.clear();
        let is_feasible = self.domain.propagate();
        self.pseudocosts.record(node.branching, Observation::Inferences(self.domain.mark() - mark));
        let (depth, pivots) = walk.last_branch;
        let is_near = walk.plunge_nodes > 1
            && depth == node.parent.depth
            && self.relaxation.engine.pivots.abs_diff(pivots) < NEAR_PIVOTS;
        if is_feasible && !walk.is_at_parent && !is_near {
            self.relaxation.load_basis(&node.basis.0, &mut self.domain)?;
        }
        let moment = if walk.plunge_nodes == 1 { Moment::PlungeStart } else { Moment::Node };
        let mut bound = node.bound;
        let branching = self.process(&mut bound, Some(node), moment)?;
        if let Some(branching) = branching {
            self.branch(walk, Some(node), branching, bound)?;
        }
        Ok(branching.is_some())
    }

    /// Gives the domain the bounds of `path`, and tells whether they leave any point.
    fn activate(&mut self, walk: &mut Walk, path: &Arc<Path>) -> bool {
        let is_active =
            |path: &Arc<Path>| walk.active.get(path.depth).is_some_and(|active| Arc::ptr_eq(&active.0, path));
        let ancestors = std::iter::successors(Some(path), |path| path.parent.as_ref());
        let missing: Vec<&Arc<Path>> = ancestors.take_while(|path| !is_active(path)).collect();
        walk.active.truncate(path.depth + 1 - missing.len());
        self.domain.undo(walk.active.last().map_or(0, |active| active.1));
        missing.into_iter().rev().all(|path| {
            path.bounds.iter().for_each(|&bound| self.domain.decide(bound));
            let is_feasible = self.domain.propagate();
            if is_feasible {
                walk.active.push((Arc::clone(path), self.domain.mark()));
            }
            is_feasible
        })
    }

    /// Opens the two children of the current node. The one to be tried first comes last.
    pub fn branch(
        &mut self,
        walk: &mut Walk,
        node: Option<&Node>,
        branching: Branching,
        bound: f64,
    ) -> Result<(), Status> {
        let path = walk.tree.path(node, &self.deductions);
        walk.active.push((Arc::clone(&path), self.domain.mark()));
        walk.last_branch = (path.depth, self.relaxation.engine.pivots);
        let basis = walk.tree.share(self.relaxation.save_basis());
        let Branching { down, value, gains, bounds } = branching;
        let twins = self.symmetry()?.orbit(down.column(), path.branchings()).split_off(1);
        let objective = self.relaxation.objective.max(bound);
        let least_gain = |[down, up]: [f64; 2]| down.min(up);
        let x = &self.relaxation.x;
        let others = self.fractional().into_iter().filter(|&j| j != down.column());
        let estimate = objective + others.map(|j| least_gain(self.pseudocosts.gains(j, x[j]))).sum::<f64>();
        let child = |branching: Bound, side: usize, twins: &[usize]| Node {
            parent: Arc::clone(&path),
            basis: Arc::clone(&basis),
            branching,
            twins: twins.into(),
            distance: (branching.value - value).abs(),
            parent_objective: objective,
            bound: bound.max(bounds[side]),
            estimate: f64::midpoint(bound, estimate + gains[side]),
        };
        let mut children = vec![child(down, 0, &twins)];
        // What keeps a twin down keeps this variable down too.
        if twins.iter().all(|&j| self.domain.upper[j] > down.value) {
            children.push(child(down.negated(), 1, &[]));
        }
        if value - down.value < DOWN_FIRST_FRACTION {
            children.reverse();
        }
        walk.plunge.extend(children);
        Ok(())
    }

    /// Makes use of a lower cut-off and of what has been learnt, and tells whether any point is left.
    fn tighten_globally(&mut self, walk: &mut Walk) -> bool {
        walk.fixed_for = Some(self.objective.cutoff);
        while let Some(node) = walk.tree.pop_beyond(self.objective.cutoff) {
            self.objective.discard(node.bound);
        }
        walk.active.clear();
        self.domain.undo(0);
        self.domain.review_clauses();
        self.fix_by_root_duals();
        let is_feasible = self.domain.propagate();
        self.domain.commit();
        is_feasible
    }
}
