//! Greedy elimination on the quotient graph, with approximate degrees after Amestoy, Davis and Duff.
//!
//! An eliminated node leaves a *clique* of its neighbours. Cliques are kept as lists, never as
//! edges, so the graph does not grow. Nodes with the same neighbours merge into one heavier node.

use std::ops::Range;

use super::queue::Queue;
use super::score::{Neighbourhood, Score};
use crate::linalg::ldl::shape::Graph;

const NONE: u32 = u32::MAX;

#[derive(Debug, Clone, Copy, Default)]
struct Node {
    /// Its list in `links`: first `clique_count` cliques, then the neighbours that no clique covers.
    start: u32,
    length: u32,
    clique_count: u32,
    /// How many original nodes it stands for; 0 once it is eliminated, merged or set aside.
    weight: u32,
    /// A bound on the weight of its neighbours.
    degree: u32,
    /// The last step whose clique held it.
    step: u32,
}

#[derive(Debug, Clone, Copy, Default)]
struct Clique {
    /// The weight of its members; 0 once a later clique covers it.
    weight: u32,
    /// The weight of its members outside the clique of `step`.
    outside: u32,
    step: u32,
}

/// A member of the newest clique that has other neighbours too.
#[derive(Debug, Clone, Copy)]
struct Survivor {
    node: u32,
    /// Equal for nodes with equal lists.
    hash: u32,
    /// The survivor before it with a like hash.
    earlier: u32,
    around: Neighbourhood,
}

#[derive(Debug)]
pub(super) struct Greedy {
    score: Score,
    nodes: Vec<Node>,
    links: Vec<u32>,
    /// One for each step, with its list in `members`.
    cliques: Vec<Clique>,
    spans: Vec<Range<usize>>,
    members: Vec<u32>,
    /// The length of `members` at which the lists of covered cliques are cleared out.
    tidy_at: usize,
    queue: Queue,
    /// The nodes merged into each form a ring.
    ring: Vec<u32>,
    survivors: Vec<Survivor>,
    last_by_hash: Vec<u32>,
    /// By node and then by clique: the last node whose list held it, in a search for twins.
    marks: Vec<u32>,
    mark: u32,
    remaining: u32,
    pub order: Vec<u32>,
}

/// What one step did.
#[derive(Debug, Clone, Copy)]
pub(super) struct Step {
    /// The nodes that it eliminated, and the neighbours that they share.
    pub width: u32,
    pub below: u32,
    /// The list entries that it read.
    pub work: usize,
}

impl Greedy {
    /// Prepares to order the nodes with at most `most_degree` neighbours.
    pub fn new(graph: &Graph, score: Score, most_degree: usize) -> Self {
        let size = graph.size();
        let mut nodes: Vec<Node> = (0..size)
            .map(|node| (graph.starts[node], graph.of(node).len()))
            .map(|(start, length)| Node {
                start,
                length: length as u32,
                weight: u32::from(length <= most_degree),
                ..Node::default()
            })
            .collect();
        let remaining = nodes.iter().map(|node| node.weight).sum();
        let mut queue = Queue::new(size, score.of_lone_node(remaining));
        for node in 0..size {
            if nodes[node].weight > 0 {
                let is_whole = remaining as usize == size;
                nodes[node].degree = if is_whole {
                    nodes[node].length
                } else {
                    graph.of(node).map(|other| nodes[other].weight).sum()
                };
                queue.insert(node as u32, score.of_lone_node(nodes[node].degree));
            }
        }
        Self {
            score,
            nodes,
            links: graph.neighbours.clone(),
            cliques: Vec::with_capacity(size),
            spans: Vec::with_capacity(size),
            members: Vec::with_capacity(4 * size),
            tidy_at: 4 * size + graph.neighbours.len(),
            queue,
            ring: (0..size as u32).collect(),
            survivors: Vec::new(),
            last_by_hash: Vec::new(),
            marks: vec![0; 2 * size],
            mark: 0,
            remaining,
            order: Vec::with_capacity(size),
        }
    }

    /// Eliminates the node with the least score, and all that then have no neighbours of their own.
    pub fn step(&mut self) -> Option<Step> {
        let pivot = self.queue.pop()?;
        if self.members.len() > self.tidy_at {
            self.tidy();
        }
        let (step, before, first) = (self.cliques.len() as u32 + 1, self.remaining, self.members.len());
        self.eliminate(pivot);
        self.gather(pivot, step);
        let work = self.measure_overlaps(first, step);
        self.survivors.clear();
        for k in first..self.members.len() {
            self.prune(self.members[k], step);
        }
        self.merge_twins();

        self.members.truncate(first);
        self.survivors.retain(|survivor| self.nodes[survivor.node as usize].weight > 0);
        let below: u32 =
            self.survivors.iter().map(|survivor| self.nodes[survivor.node as usize].weight).sum();
        for Survivor { node: index, around, .. } in &self.survivors {
            let node = &mut self.nodes[*index as usize];
            let outside = node.degree.min(around.outside).min(self.remaining - below);
            node.degree = outside + below - node.weight;
            self.queue.insert(*index, self.score.of(node.weight, below, outside, around));
            self.members.push(*index);
        }
        self.cliques.push(Clique { weight: below, ..Clique::default() });
        self.spans.push(first..self.members.len());
        Some(Step { width: before - self.remaining, below, work })
    }

    fn eliminate(&mut self, node: u32) {
        self.remaining -= std::mem::take(&mut self.nodes[node as usize].weight);
        self.order.extend(std::iter::successors(Some(node), |&last| {
            Some(self.ring[last as usize]).filter(|&next| next != node)
        }));
    }

    /// Appends the pivot's neighbours to `members`. Its cliques are covered by the new one.
    fn gather(&mut self, pivot: u32, step: u32) {
        let Node { start, length, clique_count, .. } = self.nodes[pivot as usize];
        let (cliques, neighbours) =
            self.links[start as usize..][..length as usize].split_at(clique_count as usize);
        let mut admit = |index: u32, members: &mut Vec<u32>| {
            let node = &mut self.nodes[index as usize];
            if node.weight > 0 && std::mem::replace(&mut node.step, step) != step {
                self.queue.remove(index);
                members.push(index);
            }
        };
        for &clique in cliques {
            if std::mem::take(&mut self.cliques[clique as usize].weight) > 0 {
                self.spans[clique as usize].clone().for_each(|k| admit(self.members[k], &mut self.members));
            }
        }
        neighbours.iter().for_each(|&node| admit(node, &mut self.members));
    }

    /// Finds how much of each clique that meets the new one lies outside it. Returns the length of its members' lists.
    fn measure_overlaps(&mut self, first: usize, step: u32) -> usize {
        let mut work = 1;
        for &member in &self.members[first..] {
            let node = self.nodes[member as usize];
            work += node.length as usize;
            for &clique in &self.links[node.start as usize..][..node.clique_count as usize] {
                let clique = &mut self.cliques[clique as usize];
                let outside = if clique.step == step { clique.outside } else { clique.weight };
                (clique.outside, clique.step) = (outside.saturating_sub(node.weight), step);
            }
        }
        work
    }

    /// Replaces all that the new clique covers in a member's list by that clique.
    fn prune(&mut self, member: u32, step: u32) {
        let node = self.nodes[member as usize];
        let list = &mut self.links[node.start as usize..][..node.length as usize];
        let (mut kept, mut hash, mut around) = (0, 0_u32, Neighbourhood::default());
        for k in 0..node.clique_count as usize {
            let clique = &mut self.cliques[list[k] as usize];
            if clique.outside == 0 {
                clique.weight = 0;
            } else {
                around.add_clique(clique.weight, clique.outside);
                (hash, list[kept]) = (hash.wrapping_add(list[k]), list[k]);
                kept += 1;
            }
        }
        let clique_count = kept;
        for k in node.clique_count as usize..list.len() {
            let (index, other) = (list[k], &self.nodes[list[k] as usize]);
            let weight = if other.step == step { 0 } else { other.weight };
            around.uncovered += weight;
            list[kept] = index;
            hash = hash.wrapping_add(if weight > 0 { index } else { 0 });
            kept += usize::from(weight > 0);
        }
        if kept == 0 {
            return self.eliminate(member);
        }
        around.outside = around.outside.saturating_add(around.uncovered);
        // The pivot, or a clique of it, has left the list, so there is room.
        list[kept] = list[clique_count];
        list[clique_count] = step - 1;
        self.nodes[member as usize] =
            Node { length: kept as u32 + 1, clique_count: clique_count as u32 + 1, ..node };
        self.survivors.push(Survivor { node: member, hash, earlier: NONE, around });
    }

    /// Merges the survivors whose lists are equal.
    fn merge_twins(&mut self) {
        let slots = (2 * self.survivors.len()).next_power_of_two();
        self.last_by_hash.clear();
        self.last_by_hash.resize(slots, NONE);
        for k in 0..self.survivors.len() {
            let Survivor { node, hash, .. } = self.survivors[k];
            let slot = hash as usize & (slots - 1);
            let mut other = self.last_by_hash[slot];
            while let Some(&rival) = self.survivors.get(other as usize) {
                if rival.hash == hash && self.are_twins(rival.node, node) {
                    self.nodes[rival.node as usize].weight +=
                        std::mem::take(&mut self.nodes[node as usize].weight);
                    self.ring.swap(rival.node as usize, node as usize);
                    break;
                }
                other = rival.earlier;
            }
            if other == NONE {
                self.survivors[k].earlier = std::mem::replace(&mut self.last_by_hash[slot], k as u32);
            }
        }
    }

    fn are_twins(&mut self, a: u32, b: u32) -> bool {
        let (a, b, size) = (self.nodes[a as usize], self.nodes[b as usize], self.nodes.len());
        if (a.length, a.clique_count) != (b.length, b.clique_count) || self.mark == u32::MAX {
            return false;
        }
        let keys = |node: Node| {
            let list = (0..).zip(&self.links[node.start as usize..][..node.length as usize]);
            list.map(move |(k, &entry)| entry as usize + if k < node.clique_count { size } else { 0 })
        };
        self.mark += 1;
        keys(a).for_each(|key| self.marks[key] = self.mark);
        keys(b).all(|key| self.marks[key] == self.mark)
    }

    fn tidy(&mut self) {
        let mut end = 0;
        for (span, _) in self.spans.iter_mut().zip(&self.cliques).filter(|(_, clique)| clique.weight > 0) {
            self.members.copy_within(span.clone(), end);
            *span = end..end + span.len();
            end = span.end;
        }
        self.members.truncate(end);
        self.tidy_at = self.tidy_at.max(2 * end);
    }
}
