//! The order of the nodes: plunges from a promising node, depth first for as long as that stays promising.

use std::rc::Rc;

use super::Conclusion;
use super::branching::Branching;
use super::heuristics::Moment;
use super::node::Standing;
use super::relaxation::Solved;
use super::state::Search;
use super::tree::{Node, Path, Tree};
use crate::Status;
use crate::linalg::Watch;

/// One plunge in so many starts from the best bound, and the others from the best estimate.
const PLUNGES_PER_BEST_BOUND: usize = 4;
/// A plunge takes only nodes whose bounds lie within this share of the way from the tree's bound to the cut-off.
const PLUNGE_GAP_SHARE: f64 = 0.5;
/// A plunge ends after so many backtracks, or so many nodes more than there are integers.
const MOST_BACKTRACKS: usize = 20;
const SPARE_PLUNGE_NODES: usize = 100;

/// Without a plan to follow, a plunge goes down first only below this fraction. Going up tends to decide more.
const DOWN_FIRST_FRACTION: f64 = 0.3;

/// The part of the tree that is open, and the way to the current node.
#[derive(Default)]
struct Walk {
    tree: Tree,
    /// The open nodes of the current plunge, the next one last.
    plunge: Vec<Node>,
    /// The paths that the domain holds, each with the mark after it.
    active: Vec<(Rc<Path>, usize)>,
    /// The cut-off with which the global bounds were last tightened.
    fixed_for: f64,
}

impl Search<'_> {
    pub fn walk(&mut self) -> Result<Conclusion, Status> {
        if self.settings.node_limit == 0 {
            self.relax_root()?;
            return Err(Status::NodeLimit);
        }
        self.nodes = 1;
        let mut walk = Walk { fixed_for: f64::INFINITY, ..Walk::default() };
        let standing = self.strengthen_root()?;
        let root_basis = self.relaxation.engine.status.clone();
        match standing {
            Standing::Open if self.is_restart_due() => return Ok(self.restart(&root_basis)),
            Standing::Unsolved(Solved::Unbounded) => return Ok(Conclusion::Unbounded),
            Standing::Closed => {}
            _ => {
                let mut bound = self.open_bound;
                if let Some(branching) = self.process(&mut bound, None, Moment::Node)? {
                    self.domain.commit();
                    self.deductions.clear();
                    self.branch(&mut walk, None, branching, bound);
                }
            }
        }
        for plunges in 1.. {
            self.plunge(&mut walk)?;
            walk.plunge.drain(..).for_each(|node| walk.tree.push(node));
            if self.objective.cutoff < walk.fixed_for {
                if !self.tighten_globally(&mut walk) {
                    break;
                } else if walk.tree.bound() < f64::INFINITY && self.is_restart_due() {
                    drop(walk);
                    return Ok(self.restart(&root_basis));
                }
            }
            let is_bound_due = plunges % PLUNGES_PER_BEST_BOUND == 0;
            match if is_bound_due { walk.tree.pop_best_bound() } else { walk.tree.pop_best_estimate() } {
                Some(node) => walk.plunge.push(node),
                None => break,
            }
        }
        self.open_bound = f64::INFINITY;
        Ok(Conclusion::Exhausted)
    }

    fn plunge(&mut self, walk: &mut Walk) -> Result<(), Status> {
        let (mut backtracks, mut is_child, first_node) = (0, false, self.nodes);
        while let Some(node) = walk.plunge.pop() {
            if self.objective.prunes(node.bound) {
                is_child = false;
                continue;
            }
            self.open_bound = walk
                .plunge
                .iter()
                .fold(walk.tree.bound().min(node.bound), |least, node| node.bound.min(least));
            let reach = self.open_bound + PLUNGE_GAP_SHARE * (self.objective.cutoff - self.open_bound);
            let is_first = self.nodes == first_node;
            backtracks += usize::from(!is_child);
            let is_long = backtracks > MOST_BACKTRACKS
                || self.nodes - first_node > self.integers.len() + SPARE_PLUNGE_NODES;
            if !is_first && (node.bound > reach || is_long) {
                walk.tree.push(node);
                is_child = false;
                continue;
            } else if self.nodes >= self.settings.node_limit {
                return Err(Status::NodeLimit);
            } else if walk.tree.bytes() > self.limits.memory_limit() {
                return Err(Status::MemoryLimit);
            }
            self.nodes += 1;
            is_child =
                self.visit(walk, &node, is_child, if is_first { Moment::PlungeStart } else { Moment::Node })?;
        }
        Ok(())
    }

    /// Solves a node, and tells whether it has children. The engine still holds the basis of a child's parent.
    fn visit(
        &mut self,
        walk: &mut Walk,
        node: &Node,
        is_child: bool,
        moment: Moment,
    ) -> Result<bool, Status> {
        if !self.activate(walk, &node.parent) {
            return Ok(false);
        }
        let mark = self.domain.mark();
        self.domain.decide(node.branching);
        self.deductions.clear();
        self.deductions.push(node.branching);
        let is_feasible = self.domain.propagate();
        self.pseudocosts.record_inferences(node.branching, self.domain.mark() - mark);
        if is_feasible && !is_child {
            self.relaxation.load_basis(&node.basis.0, &mut self.domain)?;
        }
        let mut bound = node.bound;
        let branching = self.process(&mut bound, Some(node), moment)?;
        if let Some(branching) = branching {
            self.branch(walk, Some(Rc::clone(&node.parent)), branching, bound);
        }
        Ok(branching.is_some())
    }

    /// Gives the domain the bounds of `path`, and tells whether they leave any point.
    fn activate(&mut self, walk: &mut Walk, path: &Rc<Path>) -> bool {
        let is_active =
            |path: &Rc<Path>| walk.active.get(path.depth).is_some_and(|active| Rc::ptr_eq(&active.0, path));
        let ancestors = std::iter::successors(Some(path), |path| path.parent.as_ref());
        let missing: Vec<&Rc<Path>> = ancestors.take_while(|path| !is_active(path)).collect();
        walk.active.truncate(path.depth + 1 - missing.len());
        self.domain.undo(walk.active.last().map_or(0, |active| active.1));
        missing.into_iter().rev().all(|path| {
            path.bounds.iter().for_each(|&bound| self.domain.decide(bound));
            let is_feasible = self.domain.propagate();
            if is_feasible {
                walk.active.push((Rc::clone(path), self.domain.mark()));
            }
            is_feasible
        })
    }

    /// Opens the two children of the current node. The one to be tried first comes last.
    fn branch(&mut self, walk: &mut Walk, parent: Option<Rc<Path>>, branching: Branching, bound: f64) {
        let path = walk.tree.path(parent, self.deductions.as_slice().into());
        walk.active.push((Rc::clone(&path), self.domain.mark()));
        let basis = walk.tree.share(self.relaxation.save_basis());
        let Branching { down, value, gains } = branching;
        let objective = self.relaxation.objective.max(bound);
        let least_gain = |[down, up]: [f64; 2]| down.min(up);
        let x = &self.relaxation.x;
        let others = self.fractional().into_iter().filter(|&j| j != down.column());
        let estimate = objective + others.map(|j| least_gain(self.pseudocosts.gains(j, x[j]))).sum::<f64>();
        let child = |branching: super::domain::Bound, gain: f64| Node {
            parent: Rc::clone(&path),
            basis: Rc::clone(&basis),
            branching,
            distance: (branching.value - value).abs(),
            parent_objective: objective,
            bound,
            estimate: f64::midpoint(bound, estimate + gain),
        };
        let mut children = [child(down, gains[0]), child(down.negated(), gains[1])];
        let prefers_down = match &self.incumbent {
            Some(plan) => plan[down.column()] <= down.value,
            _ => value - down.value < DOWN_FIRST_FRACTION,
        };
        if prefers_down {
            children.reverse();
        }
        walk.plunge.extend(children);
    }

    /// Makes use of a lower cut-off, and tells whether any point is left.
    fn tighten_globally(&mut self, walk: &mut Walk) -> bool {
        walk.fixed_for = self.objective.cutoff;
        while let Some(node) = walk.tree.pop_beyond(self.objective.cutoff) {
            self.objective.discard(node.bound);
        }
        walk.active.clear();
        self.domain.undo(0);
        self.fix_by_root_duals();
        let is_feasible = self.domain.propagate();
        self.domain.commit();
        is_feasible
    }
}
