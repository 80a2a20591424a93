//! Which matrix is factorised, and its graph.

use super::ordering::Size;
use crate::linalg::Compressed;
use crate::linalg::Interrupt;
use crate::linalg::Watch;

/// While the graph is built, the limits are polled at every so many nodes.
const POLLED_NODES: usize = 256;

/// The matrix `[Q + sum(w_l b_l b_l'), K; K', -P]`, where the `b_l` are the `lines` that are not
/// kept, the columns of `K` are those that are, and `Q` and `P` are positive diagonals.
///
/// Its *nodes* are the positions along a line, and then the kept lines. Its *weights* are one `w`
/// for each line, then the diagonal entry of each node with its sign, then the number 1.
#[derive(Debug, Clone)]
pub(crate) struct Shape<'a> {
    pub lines: &'a Compressed,
    /// The transpose of `lines`.
    pub across: &'a Compressed,
    /// The lines that stay in the matrix, ascending.
    pub kept: Vec<u32>,
    /// Whether a kept line is eliminated only after all its nodes, because its own diagonal is too small a pivot.
    pub kept_wait: bool,
}

/// The neighbours of each node, without the node itself.
#[derive(Debug, Default)]
pub(super) struct Graph {
    pub starts: Vec<u32>,
    pub neighbours: Vec<u32>,
}

impl Graph {
    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn of(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.neighbours[self.starts[node] as usize..self.starts[node + 1] as usize]
            .iter()
            .map(|&k| k as usize)
    }
}

impl Shape<'_> {
    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.lines.width + self.kept.len()
    }

    pub fn weight_count(&self) -> usize {
        self.lines.len() + self.size() + 1
    }

    pub fn sign(&self, node: usize) -> f64 {
        if node < self.lines.width { 1.0 } else { -1.0 }
    }

    /// The lines that enter through their outer products.
    pub fn eliminated(&self) -> impl Iterator<Item = usize> + '_ {
        let mut kept = self.kept.iter().peekable();
        (0..self.lines.len()).filter(move |&line| kept.next_if(|&&next| next as usize == line).is_none())
    }

    /// The multiplications that forming the matrix takes, which also bounds its entries.
    pub fn assembly_work(&self) -> f64 {
        let products =
            self.eliminated().map(|line| self.lines.count(line) as f64).map(|k| k * (k + 1.0) / 2.0);
        let couplings = self.kept.iter().map(|&line| self.lines.count(line as usize) as f64);
        products.sum::<f64>() + couplings.sum::<f64>() + self.size() as f64
    }

    /// The longest eliminated line, whose nodes are all neighbours.
    pub fn largest_clique(&self) -> usize {
        self.eliminated().map(|line| self.lines.count(line)).max().unwrap_or(0)
    }

    pub(super) fn graph(&self, most: Size, limits: &dyn Watch) -> Result<Graph, Interrupt> {
        let (width, size) = (self.lines.width, self.size());
        // With the ordering's copy, an entry takes as much memory as one of the factor.
        let most_entries = (most.entries as usize).min(u32::MAX as usize);
        let mut node_of_line = vec![0; self.lines.len()];
        for (node, &line) in (width..).zip(&self.kept) {
            node_of_line[line as usize] = node as u32;
        }
        let mut graph = Graph { starts: Vec::with_capacity(size + 1), neighbours: Vec::new() };
        let mut seen_by = vec![u32::MAX; width];
        let mut found = vec![0; size + 1];
        graph.starts.push(0);
        for node in 0..size {
            if node % POLLED_NODES == 0 {
                limits.poll()?;
            }
            let mut count = 0;
            if node < width {
                seen_by[node] = node as u32;
                for &line in self.across.slices(node).0 {
                    if node_of_line[line as usize] != 0 {
                        found[count] = node_of_line[line as usize];
                        count += 1;
                    } else if count + 1 < size {
                        for &other in self.lines.slices(line as usize).0 {
                            found[count] = other;
                            count += usize::from(seen_by[other as usize] != node as u32);
                            seen_by[other as usize] = node as u32;
                        }
                    }
                }
            } else {
                for &other in self.lines.slices(self.kept[node - width] as usize).0 {
                    found[count] = other;
                    count += 1;
                }
            }
            if graph.neighbours.len() + count > most_entries || graph.neighbours.try_reserve(count).is_err() {
                return Err(Interrupt::MemoryLimit);
            }
            graph.neighbours.extend_from_slice(&found[..count]);
            graph.starts.push(graph.neighbours.len() as u32);
        }
        Ok(graph)
    }
}
