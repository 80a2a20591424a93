//! Two searches that share a tree.
//!
//! Each works on nodes of its own for a shift of counted work. Then they trade plans, pseudo-costs and nodes. Neither
//! sees the other in between, so the result is the same whether they run side by side or by turns.

use super::state::Search;
use super::walk::{Shift, Walk};
use crate::Status;
use crate::linalg::Watch;
use crate::linalg::threads::Threads;

/// The tree gets a second search after this much work, some ten milliseconds' worth, and with so many open nodes.
const SOLO_WORK: u64 = 4_000_000;
const LEAST_SHARED_NODES: usize = 4;
/// A shift is this share of the work in the tree so far, and so many mean nodes long, within these limits. At its end
/// one search waits for the other to finish a node.
const SHIFT_SHARE: f64 = 0.05;
const NODES_PER_SHIFT: f64 = 6.0;
const SHORTEST_SHIFT: f64 = 2e6;
const LONGEST_SHIFT: f64 = 2e8;
/// Of each search's nodes, so many with the best bounds are dealt out anew, and as many more as it has just solved.
const LEAST_DEALT_NODES: usize = 16;

struct Partner<'a> {
    search: Search<'a>,
    walk: Walk,
    threads: Threads,
}

impl<'a> Search<'a> {
    /// Searches the tree, and tells whether that came to its end. If not, a restart is due.
    pub fn explore(&mut self, mut walk: Walk) -> Result<bool, Status> {
        let (mut partner, root_work, root_nodes) = (None::<Partner>, self.work(), self.nodes);
        let mut bytes = 0;
        loop {
            let nodes = self.settings.node_limit - self.nodes;
            let shift = Shift { work: SOLO_WORK, nodes, bytes: self.limits.memory_limit() - bytes };
            if let Some(partner) = &mut partner {
                let tree_work = (self.work() - root_work) as f64;
                let node_work = 2.0 * tree_work / (self.nodes - root_nodes).max(1) as f64;
                let work = (SHIFT_SHARE * tree_work)
                    .max(NODES_PER_SHIFT * node_work)
                    .clamp(SHORTEST_SHIFT, LONGEST_SHIFT);
                self.advance_with(&mut walk, partner, Shift { work: work as u64, ..shift })?;
            } else {
                self.advance(&mut walk, shift)?;
            }

            let walks = || [&walk].into_iter().chain(partner.as_ref().map(|partner| &partner.walk));
            bytes = walk.tree.bytes(partner.as_ref().map(|partner| &partner.walk.tree));
            if walks().any(|walk| walk.is_refuted) || walks().all(|walk| walk.open_nodes() == 0) {
                self.open_bound = f64::INFINITY;
                return Ok(true);
            } else if walk.wants_restart {
                return Ok(false);
            } else if self.nodes >= self.settings.node_limit {
                return Err(Status::NodeLimit);
            } else if bytes > self.limits.memory_limit() {
                return Err(Status::MemoryLimit);
            } else if partner.is_none() && self.settings.depth == 0 && walk.open_nodes() >= LEAST_SHARED_NODES
            {
                partner = Some(self.fork(&mut walk));
            }
        }
    }

    fn fork(&mut self, walk: &mut Walk) -> Partner<'a> {
        self.pseudocosts.start_journal();
        let mut search = self.clone();
        (search.random, search.relaxation.engine.pivots, search.is_in_team) = (self.random.fork(), 0, true);
        let mut partner =
            Partner { search, walk: walk.fork(), threads: Threads::new(2, self.settings.threads) };
        deal(walk, &mut partner.walk, LEAST_DEALT_NODES);
        partner
    }

    /// One shift of both searches, and the trade after it.
    fn advance_with(&mut self, walk: &mut Walk, partner: &mut Partner, shift: Shift) -> Result<(), Status> {
        let Partner { search: other, walk: other_walk, threads } = partner;
        let own_nodes = if walk.open_nodes() == 0 { 0 } else { shift.nodes.div_ceil(2) };
        let half = |nodes: usize| Shift { nodes, bytes: shift.bytes / 2, ..shift };
        let first_node = self.nodes;
        (other.nodes, other_walk.wants_restart, self.is_in_team) = (first_node, false, true);
        let (own_end, other_end) = threads.join(
            |_| self.advance(walk, half(own_nodes)),
            |_| other.advance(other_walk, half(shift.nodes - own_nodes)),
        );
        self.is_in_team = false;

        self.nodes += other.nodes - first_node;
        self.relaxation.engine.pivots += std::mem::take(&mut other.relaxation.engine.pivots);
        self.has_disagreed |= other.has_disagreed;
        self.open_bound = self.open_bound.min(other.open_bound);
        self.objective.discard(other.objective.least_discarded);
        self.learn_from(other);
        other.learn_from(self);
        own_end.and(other_end)?;
        deal(walk, other_walk, LEAST_DEALT_NODES + (self.nodes - first_node) / 2);
        self.tell_host()
    }

    fn learn_from(&mut self, other: &mut Search) {
        self.pseudocosts.replay(&mut other.pseudocosts);
        if let Some(plan) = other.incumbent.as_ref().filter(|_| other.objective.best < self.objective.best) {
            self.adopt(plan.clone(), other.objective.best);
        }
    }
}

/// Deals out up to `count` of each walk's best nodes by turns.
fn deal(first: &mut Walk, second: &mut Walk, count: usize) {
    if first.open_nodes() < second.open_nodes() {
        return deal(second, first, count);
    }
    if first.tree.len() + second.tree.len() < LEAST_DEALT_NODES {
        let waiting = first.plunge.len().saturating_sub(1);
        first.plunge.drain(..waiting).for_each(|node| first.tree.push(node));
    }
    let mut nodes: Vec<_> = std::iter::from_fn(|| first.tree.pop_best_bound()).take(count).collect();
    nodes.extend(std::iter::from_fn(|| second.tree.pop_best_bound()).take(count));
    nodes.sort_by(|a, b| a.bound.total_cmp(&b.bound));
    for (at, node) in nodes.into_iter().enumerate() {
        if at % 2 == 0 { &mut second.tree } else { &mut first.tree }.push(node);
    }
}
