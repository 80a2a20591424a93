//! The layout of the factor in dense panels.

use std::ops::Range;

use super::per_panel::{PerPanel, Update};
use super::tree::{NONE, Tree};

/// Wider supernodes are cut into panels, which threads can share and which waste less on the unused triangle.
pub(super) const WIDEST_PANEL: usize = 96;

/// Consecutive columns of `L` with the same rows. Its first rows are its own columns.
#[derive(Debug, Clone, Copy)]
pub(super) struct Panel {
    pub first: u32,
    pub width: u32,
    pub height: u32,
    row_start: usize,
    /// Where its values begin.
    pub offset: usize,
}

impl Panel {
    #[inline]
    pub fn columns(&self) -> Range<usize> {
        self.first as usize..(self.first + self.width) as usize
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.offset..self.offset + self.width as usize * self.height as usize
    }
}

/// All panels, children before parents.
#[derive(Debug)]
pub(super) struct Panels {
    pub list: Vec<Panel>,
    rows: Vec<u32>,
    /// The panel of each column.
    pub owner: Vec<u32>,
    pub updates: PerPanel<Update>,
    pub tallest: usize,
}

impl Panels {
    pub fn new(tree: &Tree) -> Self {
        let supernodes = supernodes(tree);
        let (rows, row_starts) = supernode_rows(tree, &supernodes);
        let (mut list, mut owner) =
            (Vec::with_capacity(supernodes.len()), Vec::with_capacity(tree.order.len()));
        let mut offset = 0;
        for (columns, span) in supernodes.iter().zip(row_starts.windows(2)) {
            let step = columns.len().div_ceil(columns.len().div_ceil(WIDEST_PANEL)).next_multiple_of(8);
            for first in columns.clone().step_by(step) {
                let (width, row_start) = (step.min(columns.end - first), span[0] + first - columns.start);
                let height = span[1] - row_start;
                owner.resize(first + width, list.len() as u32);
                list.push(Panel {
                    first: first as u32,
                    width: width as u32,
                    height: height as u32,
                    row_start,
                    offset,
                });
                offset += width * height;
            }
        }
        let mut updates = PerPanel::collect(list.len(), |sink| {
            for (source, panel) in list.iter().enumerate() {
                sink.put_runs(source, &rows[panel.row_start..][..panel.height as usize], panel.width, &owner);
            }
        });
        updates.group_alike(|source| (list[source].height as usize, list[source].width as usize));
        let tallest = list.iter().map(|panel| panel.height as usize).max().unwrap_or(0);
        Self { list, rows, owner, updates, tallest }
    }

    #[inline]
    pub fn rows(&self, panel: &Panel) -> &[u32] {
        &self.rows[panel.row_start..][..panel.height as usize]
    }

    pub fn parent(&self, index: usize) -> Option<usize> {
        let panel = &self.list[index];
        self.rows(panel).get(panel.width as usize).map(|&row| self.owner[row as usize] as usize)
    }

    /// For each panel, the sum of `amount` over it and all below it.
    pub fn subtree_sums(&self, amount: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.list.len()];
        for index in 0..sums.len() {
            sums[index] += amount(index);
            if let Some(above) = self.parent(index) {
                sums[above] += sums[index];
            }
        }
        sums
    }

    pub fn value_count(&self) -> usize {
        self.list.last().map_or(0, |panel| panel.span().end)
    }
}

/// The share of stored zeros that a supernode of this width may have. Dense arithmetic on them is
/// cheaper than handling narrow panels one by one, but every solve pays for them too.
fn tolerated_zeros(width: usize) -> f64 {
    match width {
        0..=4 => 0.3,
        5..=16 => 0.2,
        17..=48 => 0.1,
        _ => 0.04,
    }
}

/// Relaxed supernodes: first the columns whose rows nest exactly are grouped, and then children are
/// amalgamated with their parents while few zeros are stored.
fn supernodes(tree: &Tree) -> Vec<Range<usize>> {
    let Tree { parent, counts, .. } = tree;
    let mut groups: Vec<Range<usize>> = Vec::new();
    let (mut start, mut last_entries) = (0, 0.0);
    while start < parent.len() {
        let mut end = start + 1;
        while parent[end - 1] as usize == end && counts[end - 1] == counts[end] + 1 {
            end += 1;
        }
        let entries: f64 = counts[start..end].iter().map(|&count| f64::from(count)).sum();
        let merges = groups.last().is_some_and(|child| {
            let width = (end - child.start) as f64;
            let stored = width * ((width - 1.0) / 2.0 + f64::from(counts[end - 1]));
            parent[start - 1] as usize == start
                && stored - entries - last_entries <= tolerated_zeros(end - child.start) * stored
        });
        match groups.last_mut() {
            Some(child) if merges => (child.end, last_entries) = (end, last_entries + entries),
            _ => {
                groups.push(start..end);
                last_entries = entries;
            }
        }
        start = end;
    }
    groups
}

/// The ascending rows of each supernode: its columns, their neighbours, and its children's rows.
fn supernode_rows(tree: &Tree, supernodes: &[Range<usize>]) -> (Vec<u32>, Vec<usize>) {
    let size = tree.order.len();
    let Some(graph) = &tree.graph else {
        return ((0..size as u32).collect(), vec![0, size]);
    };
    let total =
        supernodes.iter().map(|columns| columns.len() + tree.counts[columns.end - 1] as usize - 1).sum();
    let (mut rows, mut starts) = (Vec::<u32>::with_capacity(total), vec![0]);
    let mut seen_by = vec![NONE; size];
    // In postorder, a supernode's children are the last ones that still lack a parent.
    let mut roots: Vec<usize> = Vec::new();
    for (index, columns) in supernodes.iter().enumerate() {
        rows.extend(columns.start as u32..columns.end as u32);
        let below = rows.len();
        let full = below + tree.counts[columns.end - 1] as usize - 1;
        let mut is_new = |row: u32| {
            row as usize >= columns.end
                && std::mem::replace(&mut seen_by[row as usize], index as u32) != index as u32
        };
        while let Some(child) =
            roots.pop_if(|child| (tree.parent[supernodes[*child].end - 1] as usize) < columns.end)
        {
            for k in starts[child]..starts[child + 1] {
                if rows.len() == full {
                    break;
                } else if is_new(rows[k]) {
                    rows.push(rows[k]);
                }
            }
        }
        for &node in &tree.order[columns.clone()] {
            if rows.len() < full {
                rows.extend(
                    graph.of(node as usize).map(|other| tree.place[other]).filter(|&row| is_new(row)),
                );
            }
        }
        rows[below..].sort_unstable();
        starts.push(rows.len());
        roots.push(index);
    }
    (rows, starts)
}
