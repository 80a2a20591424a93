//! Minimum degree and minimum fill on the quotient graph, after Amestoy, Davis and Duff, "An approximate
//! minimum degree ordering algorithm" (1996).
//!
//! An eliminated node becomes an *element*: the clique of its neighbours, kept as a list and never as edges,
//! so the graph does not grow. Indistinguishable nodes merge into a supervariable, whose weight counts them.

use std::ops::Range;

use super::queue::Queue;
use super::score::{Neighbourhood, Score};
use crate::linalg::ldl::shape::Graph;

const NONE: u32 = u32::MAX;

#[derive(Debug, Clone, Copy, Default)]
struct Node {
    /// Its list in `links`: first `element_count` elements, then the neighbours that no element covers.
    start: u32,
    length: u32,
    element_count: u32,
    /// How many original nodes it stands for; 0 once it is eliminated, merged or set aside.
    weight: u32,
    /// A bound on the weight of its neighbours.
    degree: u32,
    /// The last step whose element held it.
    step: u32,
}

#[derive(Debug, Clone, Copy, Default)]
struct Element {
    /// The weight of its members; 0 once a later element absorbs it.
    weight: u32,
    /// The weight of its members outside the element of `step`.
    outside: u32,
    step: u32,
}

/// A member of the newest element that has other neighbours too.
#[derive(Debug, Clone, Copy)]
struct Member {
    node: u32,
    /// Equal for nodes with equal lists.
    hash: u32,
    /// The member before it with a like hash.
    earlier: u32,
    around: Neighbourhood,
}

#[derive(Debug)]
pub(super) struct QuotientGraph {
    score: Score,
    nodes: Vec<Node>,
    links: Vec<u32>,
    /// One for each step, with its list in `members`.
    elements: Vec<Element>,
    spans: Vec<Range<usize>>,
    members: Vec<u32>,
    /// The length of `members` at which the lists of absorbed elements are cleared out.
    collect_at: usize,
    queue: Queue,
    /// The nodes merged into each form a ring.
    ring: Vec<u32>,
    active: Vec<Member>,
    last_by_hash: Vec<u32>,
    /// By node and then by element: the last node whose list held it, in a search for indistinguishable nodes.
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

impl QuotientGraph {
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
        let mut queue = Queue::new(size, score.initial(remaining));
        for node in 0..size {
            if nodes[node].weight > 0 {
                let is_whole = remaining as usize == size;
                nodes[node].degree = if is_whole {
                    nodes[node].length
                } else {
                    graph.of(node).map(|other| nodes[other].weight).sum()
                };
                queue.insert(node as u32, score.initial(nodes[node].degree));
            }
        }
        Self {
            score,
            nodes,
            links: graph.neighbours.clone(),
            elements: Vec::with_capacity(size),
            spans: Vec::with_capacity(size),
            members: Vec::with_capacity(4 * size),
            collect_at: 4 * size + graph.neighbours.len(),
            queue,
            ring: (0..size as u32).collect(),
            active: Vec::new(),
            last_by_hash: Vec::new(),
            marks: vec![0; 2 * size],
            mark: 0,
            remaining,
            order: Vec::with_capacity(size),
        }
    }

    /// Eliminates the node with the least score, and by mass elimination all that then have no other neighbours.
    pub fn step(&mut self) -> Option<Step> {
        let pivot = self.queue.pop()?;
        if self.members.len() > self.collect_at {
            self.collect_garbage();
        }
        let (step, before, first) = (self.elements.len() as u32 + 1, self.remaining, self.members.len());
        self.eliminate(pivot);
        self.gather(pivot, step);
        let work = self.measure_overlaps(first, step);
        self.active.clear();
        for k in first..self.members.len() {
            self.prune(self.members[k], step);
        }
        self.merge_indistinguishable();

        self.members.truncate(first);
        self.active.retain(|member| self.nodes[member.node as usize].weight > 0);
        let below: u32 = self.active.iter().map(|member| self.nodes[member.node as usize].weight).sum();
        for Member { node: index, around, .. } in &self.active {
            let node = &mut self.nodes[*index as usize];
            let outside = node.degree.min(around.outside).min(self.remaining - below);
            node.degree = outside + below - node.weight;
            self.queue.insert(*index, self.score.of(node.weight, below, outside, around));
            self.members.push(*index);
        }
        self.elements.push(Element { weight: below, ..Element::default() });
        self.spans.push(first..self.members.len());
        Some(Step { width: before - self.remaining, below, work })
    }

    fn eliminate(&mut self, node: u32) {
        self.remaining -= std::mem::take(&mut self.nodes[node as usize].weight);
        self.order.extend(std::iter::successors(Some(node), |&last| {
            Some(self.ring[last as usize]).filter(|&next| next != node)
        }));
    }

    /// Appends the pivot's neighbours to `members`. Its elements are absorbed by the new one.
    fn gather(&mut self, pivot: u32, step: u32) {
        let Node { start, length, element_count, .. } = self.nodes[pivot as usize];
        let (elements, neighbours) =
            self.links[start as usize..][..length as usize].split_at(element_count as usize);
        let mut admit = |index: u32, members: &mut Vec<u32>| {
            let node = &mut self.nodes[index as usize];
            if node.weight > 0 && std::mem::replace(&mut node.step, step) != step {
                self.queue.remove(index);
                members.push(index);
            }
        };
        for &element in elements {
            if std::mem::take(&mut self.elements[element as usize].weight) > 0 {
                self.spans[element as usize].clone().for_each(|k| admit(self.members[k], &mut self.members));
            }
        }
        neighbours.iter().for_each(|&node| admit(node, &mut self.members));
    }

    /// Finds how much of each element that meets the new one lies outside it. Returns the length of its members' lists.
    fn measure_overlaps(&mut self, first: usize, step: u32) -> usize {
        let mut work = 1;
        for &member in &self.members[first..] {
            let node = self.nodes[member as usize];
            work += node.length as usize;
            for &element in &self.links[node.start as usize..][..node.element_count as usize] {
                let element = &mut self.elements[element as usize];
                let outside = if element.step == step { element.outside } else { element.weight };
                (element.outside, element.step) = (outside.saturating_sub(node.weight), step);
            }
        }
        work
    }

    /// Replaces all that the new element covers in a member's list by that element.
    fn prune(&mut self, member: u32, step: u32) {
        let node = self.nodes[member as usize];
        let list = &mut self.links[node.start as usize..][..node.length as usize];
        let (mut kept, mut hash, mut around) = (0, 0_u32, Neighbourhood::default());
        for k in 0..node.element_count as usize {
            let element = &mut self.elements[list[k] as usize];
            if element.outside == 0 {
                element.weight = 0;
            } else {
                around.add_element(element.weight, element.outside);
                (hash, list[kept]) = (hash.wrapping_add(list[k]), list[k]);
                kept += 1;
            }
        }
        let element_count = kept;
        for k in node.element_count as usize..list.len() {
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
        // The pivot, or an element of it, has left the list, so there is room.
        list[kept] = list[element_count];
        list[element_count] = step - 1;
        self.nodes[member as usize] =
            Node { length: kept as u32 + 1, element_count: element_count as u32 + 1, ..node };
        self.active.push(Member { node: member, hash, earlier: NONE, around });
    }

    /// Merges the active members whose lists are equal.
    fn merge_indistinguishable(&mut self) {
        let slots = (2 * self.active.len()).next_power_of_two();
        self.last_by_hash.clear();
        self.last_by_hash.resize(slots, NONE);
        for k in 0..self.active.len() {
            let Member { node, hash, .. } = self.active[k];
            let slot = hash as usize & (slots - 1);
            let mut other = self.last_by_hash[slot];
            while let Some(&earlier) = self.active.get(other as usize) {
                if earlier.hash == hash && self.are_indistinguishable(earlier.node, node) {
                    self.nodes[earlier.node as usize].weight +=
                        std::mem::take(&mut self.nodes[node as usize].weight);
                    self.ring.swap(earlier.node as usize, node as usize);
                    break;
                }
                other = earlier.earlier;
            }
            if other == NONE {
                self.active[k].earlier = std::mem::replace(&mut self.last_by_hash[slot], k as u32);
            }
        }
    }

    fn are_indistinguishable(&mut self, a: u32, b: u32) -> bool {
        let (a, b, size) = (self.nodes[a as usize], self.nodes[b as usize], self.nodes.len());
        if (a.length, a.element_count) != (b.length, b.element_count) || self.mark == u32::MAX {
            return false;
        }
        let keys = |node: Node| {
            let list = (0..).zip(&self.links[node.start as usize..][..node.length as usize]);
            list.map(move |(k, &entry)| entry as usize + if k < node.element_count { size } else { 0 })
        };
        self.mark += 1;
        keys(a).for_each(|key| self.marks[key] = self.mark);
        keys(b).all(|key| self.marks[key] == self.mark)
    }

    fn collect_garbage(&mut self) {
        let mut end = 0;
        for (span, _) in self.spans.iter_mut().zip(&self.elements).filter(|(_, element)| element.weight > 0) {
            self.members.copy_within(span.clone(), end);
            *span = end..end + span.len();
            end = span.end;
        }
        self.members.truncate(end);
        self.collect_at = self.collect_at.max(2 * end);
    }
}
