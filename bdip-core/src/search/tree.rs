//! The open nodes, and the paths of bounds that lead to them.

use std::collections::BTreeSet;
use std::mem::take;
use std::sync::Arc;

use super::charge::{Account, Charge};
use super::domain::Bound;
use super::relaxation::SavedBasis;

/// What an open node takes besides its path and its basis: itself, and its places in two ordered sets.
const NODE_BYTES: usize = size_of::<Node>() + 96;

/// So many take some tens of milliseconds.
const MOST_NODES_FREED_IN_PLACE: usize = 30_000;

/// The bounds that a node adds to those of its parent, with what its children start from.
#[derive(Debug)]
pub(super) struct Path {
    pub parent: Option<Arc<Path>>,
    /// The number of paths above it.
    pub depth: usize,
    /// The bounds of the branching that led to the node, and then those that were deduced there.
    pub bounds: Box<[Bound]>,
    branchings: usize,
    _charge: Charge,
}

impl Path {
    /// The bounds that were set by branching, from here up to the root.
    pub fn branchings(&self) -> impl Iterator<Item = Bound> + '_ {
        let paths = std::iter::successors(Some(self), |path| path.parent.as_deref());
        paths.flat_map(|path| &path.bounds[..path.branchings]).copied()
    }
}

impl Drop for Path {
    // Dropping the parents by recursion would overflow the stack in a deep tree.
    fn drop(&mut self) {
        let mut parent = self.parent.take();
        while let Some(mut path) = parent.and_then(Arc::into_inner) {
            parent = path.parent.take();
        }
    }
}

/// A child that is yet to be solved.
#[derive(Debug)]
pub(super) struct Node {
    pub parent: Arc<Path>,
    /// The parent's optimal basis.
    pub basis: Arc<(SavedBasis, Charge)>,
    pub branching: Bound,
    /// The variables that are symmetric to the branching's, and get the same bound.
    pub twins: Box<[usize]>,
    /// How far the branching moves its variable from the parent's optimum, and that optimum's objective.
    pub distance: f64,
    pub parent_objective: f64,
    pub bound: f64,
    /// A guess at the best plan below it.
    pub estimate: f64,
}

impl Node {
    pub fn branchings(&self) -> impl Iterator<Item = Bound> + '_ {
        let Bound { side, value, .. } = self.branching;
        [self.branching].into_iter().chain(self.twins.iter().map(move |&j| Bound::new(j, side, value)))
    }
}

/// A number as an integer of the same order, a tie-breaker, and the node's slot.
type Key = (i64, i64, u32);

fn ordered(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    bits ^ (((bits >> 63) as u64) >> 1) as i64
}

#[derive(Debug, Default)]
pub(super) struct Tree {
    slots: Vec<Option<Node>>,
    free_slots: Vec<u32>,
    by_bound: BTreeSet<Key>,
    by_estimate: BTreeSet<Key>,
    /// The bytes of the paths, bases and cuts that exist, in this tree and in its forks.
    account: Account,
    /// The bytes that this tree has ever taken.
    pub taken: usize,
}

impl Drop for Tree {
    // Freeing millions of nodes takes seconds, by which the answer would pass its time limit.
    fn drop(&mut self) {
        if self.slots.len() > MOST_NODES_FREED_IN_PLACE {
            let parts = (take(&mut self.slots), take(&mut self.by_bound), take(&mut self.by_estimate));
            // If there is no thread to be had, they are freed here.
            let _ = std::thread::Builder::new().spawn(move || drop(parts));
        }
    }
}

impl Tree {
    /// An empty tree that may trade nodes with this one.
    pub fn fork(&self) -> Self {
        let mut fork = Self::default();
        fork.account = self.account.clone();
        fork
    }

    fn charge(&mut self, bytes: usize) -> Charge {
        self.taken += bytes + 2 * NODE_BYTES;
        self.account.charge(bytes)
    }

    /// The memory of this tree and its `fork`.
    pub fn bytes(&self, fork: Option<&Self>) -> usize {
        self.account.bytes() + NODE_BYTES * (self.slots.len() + fork.map_or(0, |fork| fork.slots.len()))
    }

    pub fn len(&self) -> usize {
        self.by_bound.len()
    }

    /// The path to `node`, or to the root, with what was `deduced` there.
    pub fn path(&mut self, node: Option<&Node>, deduced: &[Bound]) -> Arc<Path> {
        let bounds: Box<[Bound]> =
            node.into_iter().flat_map(Node::branchings).chain(deduced.iter().copied()).collect();
        Arc::new(Path {
            parent: node.map(|node| Arc::clone(&node.parent)),
            depth: node.map_or(0, |node| node.parent.depth + 1),
            _charge: self.charge(2 * size_of::<Path>() + size_of_val(&*bounds)),
            branchings: bounds.len() - deduced.len(),
            bounds,
        })
    }

    pub fn share(&mut self, basis: SavedBasis) -> Arc<(SavedBasis, Charge)> {
        for cut in basis.cuts.iter() {
            cut.charge.get_or_init(|| self.account.charge(cut.bytes()));
        }
        let charge = self.charge(2 * size_of::<(SavedBasis, Charge)>() + basis.bytes());
        Arc::new((basis, charge))
    }

    /// Among equal bounds the shallowest comes first, so that no endless branch can starve the others.
    fn keys(node: &Node, slot: u32) -> (Key, Key) {
        let depth = node.parent.depth as i64;
        ((ordered(node.bound), depth, slot), (ordered(node.estimate), -depth, slot))
    }

    pub fn push(&mut self, node: Node) {
        let slot = self.free_slots.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() as u32 - 1
        });
        let (by_bound, by_estimate) = Self::keys(&node, slot);
        self.by_bound.insert(by_bound);
        self.by_estimate.insert(by_estimate);
        self.slots[slot as usize] = Some(node);
    }

    fn remove(&mut self, key: Option<Key>) -> Option<Node> {
        let slot = key?.2;
        let node = self.slots[slot as usize].take()?;
        let (by_bound, by_estimate) = Self::keys(&node, slot);
        self.by_bound.remove(&by_bound);
        self.by_estimate.remove(&by_estimate);
        self.free_slots.push(slot);
        Some(node)
    }

    pub fn pop_best_bound(&mut self) -> Option<Node> {
        self.remove(self.by_bound.first().copied())
    }

    pub fn pop_best_estimate(&mut self) -> Option<Node> {
        self.remove(self.by_estimate.first().copied())
    }

    /// Removes a node whose bound is at least `cutoff`, if there is one.
    pub fn pop_beyond(&mut self, cutoff: f64) -> Option<Node> {
        self.remove(self.by_bound.last().copied().filter(|key| key.0 >= ordered(cutoff)))
    }

    /// The least bound of the open nodes.
    pub fn bound(&self) -> f64 {
        let best = self.by_bound.first().and_then(|key| self.slots[key.2 as usize].as_ref());
        best.map_or(f64::INFINITY, |node| node.bound)
    }
}
