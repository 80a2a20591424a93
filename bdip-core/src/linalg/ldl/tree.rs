//! The tree of an order of elimination, and the size of the factor that it gives.

use super::ordering::{self, Size};
use super::shape::{Graph, Shape};
use crate::linalg::Interrupt;
use crate::linalg::Watch;

/// Marks the parent of a root.
pub(super) const NONE: u32 = u32::MAX;
/// Up to this many nodes, finding an order costs more than it saves.
const ALWAYS_DENSE: usize = 32;
/// A matrix with this share of its entries present fills in almost completely under any order.
const DENSE_SHARE: f64 = 0.7;

/// The elimination tree in postorder, with each node's heaviest child just before it.
#[derive(Debug)]
pub(crate) struct Tree {
    /// The node at each place, and the place of each node.
    pub(super) order: Vec<u32>,
    pub(super) place: Vec<u32>,
    /// By place: the parent's place, and the entries in the column of `L`, its diagonal included.
    pub(super) parent: Vec<u32>,
    pub(super) counts: Vec<u32>,
    /// `None` if the matrix is treated as full.
    pub(super) graph: Option<Graph>,
    /// The entries of `L`.
    pub nonzeros: f64,
    /// The multiplications of one factorisation.
    pub multiplications: f64,
}

impl Tree {
    /// It fails with `MemoryLimit` if it finds that the factor would exceed `most`.
    pub fn new(shape: &Shape<'_>, most: Size, limits: &dyn Watch) -> Result<Self, Interrupt> {
        let size = shape.size();
        let is_dense = |entries: f64| entries >= DENSE_SHARE * (size as f64).powi(2);
        if size <= ALWAYS_DENSE || is_dense((shape.largest_clique() as f64).powi(2)) {
            return Ok(Self::full(size as u32));
        }
        let graph = shape.graph(most, limits)?;
        if is_dense(graph.neighbours.len() as f64) {
            return Ok(Self::full(size as u32));
        }
        let mut order = ordering::order(&graph, most, limits)?;
        if shape.kept_wait && !shape.kept.is_empty() {
            let place = inverse(&order);
            order.sort_by_cached_key(|&node| {
                let is_kept = node as usize >= shape.lines.width;
                let awaited = graph.of(node as usize).filter(|_| is_kept).map(|other| place[other]);
                (awaited.fold(place[node as usize], u32::max), is_kept)
            });
        }
        let parent = parents(&graph, &order, &inverse(&order));
        let (order, parent) = postordered(&order, &parent, 0..size as u32);
        let counts = column_counts(&graph, &order, &inverse(&order), &parent);

        // Only a child just before its parent can share its supernode, so the heaviest goes there.
        let mut by_count: Vec<u32> = (0..size as u32).collect();
        by_count.sort_by_key(|&place| counts[place as usize]);
        let old_place = inverse(&order);
        let (order, parent) = postordered(&order, &parent, by_count.into_iter());
        let counts = order.iter().map(|&node| counts[old_place[node as usize] as usize]).collect();
        Ok(Self::from_parts(order, parent, counts, Some(graph)))
    }

    fn full(size: u32) -> Self {
        let parent = (1..=size).map(|next| if next < size { next } else { NONE }).collect();
        Self::from_parts((0..size).collect(), parent, (1..=size).rev().collect(), None)
    }

    fn from_parts(order: Vec<u32>, parent: Vec<u32>, counts: Vec<u32>, graph: Option<Graph>) -> Self {
        let nonzeros = counts.iter().map(|&count| f64::from(count)).sum();
        let multiplications = counts.iter().map(|&count| f64::from(count).powi(2) / 2.0).sum();
        Self { place: inverse(&order), order, parent, counts, graph, nonzeros, multiplications }
    }
}

fn inverse(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    for (place, &node) in permutation.iter().enumerate() {
        inverse[node as usize] = place as u32;
    }
    inverse
}

/// The elimination tree, by Liu's algorithm with path compression.
fn parents(graph: &Graph, order: &[u32], place: &[u32]) -> Vec<u32> {
    let mut parent = vec![NONE; order.len()];
    let mut ancestor = vec![NONE; order.len()];
    for (current, &node) in (0..).zip(order) {
        for other in graph.of(node as usize) {
            let mut climber = place[other];
            while climber < current {
                let above = std::mem::replace(&mut ancestor[climber as usize], current);
                if above == NONE {
                    parent[climber as usize] = current;
                }
                climber = above;
            }
        }
    }
    parent
}

/// The same order and tree with every subtree contiguous. Siblings follow the order of `places`.
fn postordered(order: &[u32], parent: &[u32], places: impl Iterator<Item = u32>) -> (Vec<u32>, Vec<u32>) {
    let size = order.len();
    let slot = |place: usize| (parent[place] as usize).min(size);
    let mut subtree = vec![1; size + 1];
    for place in 0..size {
        subtree[slot(place)] += subtree[place];
    }
    // Where each subtree begins: first within its parent's, then overall.
    let (mut begin, mut filled) = (vec![0; size + 1], vec![0; size + 1]);
    for place in places.map(|place| place as usize) {
        begin[place] = filled[slot(place)];
        filled[slot(place)] += subtree[place];
    }
    let (mut new_order, mut new_parent) = (vec![0; size], vec![NONE; size]);
    for place in (0..size).rev() {
        let above = slot(place);
        begin[place] += begin[above];
        let new_place = (begin[place] + subtree[place] - 1) as usize;
        new_order[new_place] = order[place];
        if above < size {
            new_parent[new_place] = begin[above] + subtree[above] - 1;
        }
    }
    (new_order, new_parent)
}

/// The column counts of `L` in almost linear time, after Gilbert, Ng and Peyton.
///
/// Each row of `L` is a subtree. Adding 1 at its leaves, and taking 1 at the meeting point of
/// consecutive leaves and above its root, makes the sum over a node's descendants 1 inside it and 0 outside.
fn column_counts(graph: &Graph, order: &[u32], place: &[u32], parent: &[u32]) -> Vec<u32> {
    let size = order.len();
    let mut first_descendant: Vec<u32> = (0..size as u32).collect();
    let mut change = vec![0_i64; size];
    for column in 0..size {
        change[column] += i64::from(first_descendant[column] as usize == column);
        if let Some(first) = first_descendant.get(parent[column] as usize).copied() {
            first_descendant[parent[column] as usize] = first.min(first_descendant[column]);
            change[parent[column] as usize] -= 1;
        }
    }
    let mut set: Vec<u32> = (0..size as u32).collect();
    let (mut last_neighbour, mut last_leaf) = (vec![NONE; size], vec![NONE; size]);
    for column in 0..size {
        for row in
            graph.of(order[column] as usize).map(|node| place[node] as usize).filter(|&row| row > column)
        {
            let previous = std::mem::replace(&mut last_neighbour[row], column as u32);
            if previous == NONE || previous < first_descendant[column] {
                change[column] += 1;
                let mut meeting = std::mem::replace(&mut last_leaf[row], column as u32) as usize;
                if meeting < size {
                    while set[meeting] as usize != meeting {
                        set[meeting] = set[set[meeting] as usize];
                        meeting = set[meeting] as usize;
                    }
                    change[meeting] -= 1;
                }
            }
        }
        if parent[column] != NONE {
            set[column] = parent[column];
        }
    }
    for column in (0..size).filter(|&column| parent[column] != NONE) {
        change[parent[column] as usize] += change[column];
    }
    change.into_iter().map(|count| count as u32).collect()
}
