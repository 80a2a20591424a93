//! What the data contributes to each panel, worked out once.

use super::panels::Panels;
use super::per_panel::{PerPanel, Update};
use super::shape::Shape;
use crate::linalg::Compressed;

/// Lines up to this length are multiplied out in advance. Their loops would be too short to run
/// well, while longer ones would take too much memory that way.
const LONGEST_EXPANDED: usize = 4;

/// Adds `coefficient * weights[weight]` to one value of a panel.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Term {
    pub slot: u32,
    pub weight: u32,
    pub coefficient: f64,
}

#[derive(Debug)]
pub(super) struct Assembly {
    /// The diagonal, the kept lines, and the products of the short lines.
    pub terms: PerPanel<Term>,
    /// The long lines, indexed by place and ascending.
    pub long_lines: Compressed,
    /// The weight of each long line.
    pub long_weights: Vec<u32>,
    pub updates: PerPanel<Update>,
}

impl Assembly {
    pub fn new(shape: &Shape<'_>, place: &[u32], panels: &Panels) -> Self {
        let is_long = |&line: &usize| shape.lines.count(line) > LONGEST_EXPANDED;
        let long_weights: Vec<u32> = shape.eliminated().filter(is_long).map(|line| line as u32).collect();
        let entry_count = long_weights.iter().map(|&line| shape.lines.count(line as usize)).sum();
        let mut long_lines = Compressed::with_capacity(place.len(), long_weights.len(), entry_count);
        let mut entries = Vec::new();
        for &line in &long_weights {
            entries.clear();
            entries.extend(shape.lines.line(line as usize).map(|(node, value)| (place[node], value)));
            entries.sort_unstable_by_key(|entry| entry.0);
            entries.iter().for_each(|&(row, value)| long_lines.push(row as usize, value));
            long_lines.end_line();
        }
        let mut updates = PerPanel::collect(panels.list.len(), |sink| {
            (0..long_lines.len())
                .for_each(|line| sink.put_runs(line, long_lines.slices(line).0, 0, &panels.owner));
        });
        updates.group_alike(|line| (long_lines.count(line), 1));
        Self { terms: terms(shape, place, panels), long_lines, long_weights, updates }
    }
}

fn terms(shape: &Shape<'_>, place: &[u32], panels: &Panels) -> PerPanel<Term> {
    // While the terms are collected, `slot` holds the row times `WIDEST_PANEL` plus the column within the panel.
    let stride = super::panels::WIDEST_PANEL as u32;
    let mut terms = PerPanel::collect(panels.list.len(), |sink| {
        let mut put = |a: u32, b: u32, weight: usize, coefficient: f64| {
            let (row, column) = (a.max(b), a.min(b));
            let panel = panels.owner[column as usize];
            let slot = row * stride + column - panels.list[panel as usize].first;
            sink.put(panel, Term { slot, weight: weight as u32, coefficient });
        };
        for (node, &place) in place.iter().enumerate() {
            put(place, place, shape.lines.len() + node, 1.0);
        }
        for (node, &line) in (shape.lines.width..).zip(&shape.kept) {
            for (other, value) in shape.lines.line(line as usize) {
                put(place[node], place[other], shape.weight_count() - 1, value);
            }
        }
        for line in shape.eliminated().filter(|&line| shape.lines.count(line) <= LONGEST_EXPANDED) {
            for (k, (node, value)) in shape.lines.line(line).enumerate() {
                for (other, other_value) in shape.lines.line(line).take(k + 1) {
                    put(place[node], place[other], line, value * other_value);
                }
            }
        }
    });
    let mut position = vec![0; place.len()];
    for (index, panel) in panels.list.iter().enumerate() {
        (0..).zip(panels.rows(panel)).for_each(|(k, &row)| position[row as usize] = k);
        for term in terms.of_mut(index) {
            term.slot = term.slot % stride * panel.height + position[(term.slot / stride) as usize];
        }
    }
    terms
}

/// The most nodes whose slots fit in a `u32`.
pub(super) const MOST_NODES: usize = u32::MAX as usize / super::panels::WIDEST_PANEL;
