//! Elimination of a nucleus that has filled in, by panels and with partial pivoting.

use super::DROP_TOLERANCE;
use super::elimination::{Elimination, Pivot};
use super::lists::Entry;
use crate::linalg::Interrupt;
use crate::linalg::Watch;

/// The columns of a panel, which stays in cache while it updates the rest.
const PANEL: usize = 32;
/// So many dense multiplications take the time of one sparse one.
const DENSE_SPEED: usize = 5;

pub(super) struct Dense {
    /// By columns.
    pub values: Vec<f64>,
    pub row_names: Vec<u32>,
    pub column_names: Vec<u32>,
    /// A column with nothing larger left gets no pivot.
    pub smallest: f64,
}

/// A pivot within a panel: its column, and the row that was swapped into its place.
#[derive(Debug, Clone, Copy, Default)]
struct Step {
    column: usize,
    swapped: usize,
}

impl Dense {
    pub fn eliminate(mut self, steps: &mut Elimination, limits: &dyn Watch) -> Result<(), Interrupt> {
        let (height, width) = (self.row_names.len(), self.column_names.len());
        let (mut rank, mut next) = (0, 0);
        while rank < height && next < width {
            if rank > 0 {
                limits.poll()?;
            }
            let (mut panel, mut size) = ([Step::default(); PANEL], 0);
            while size < PANEL && rank + size < height && next < width {
                self.update(next, rank, &panel[..size]);
                if let Some(swapped) = self.pivot(next, rank + size, &panel[..size]) {
                    panel[size] = Step { column: next, swapped };
                    size += 1;
                } else {
                    let rest = &self.values[next * height..][rank + size..height];
                    steps.dropped = rest.iter().fold(steps.dropped, |most, entry| most.max(entry.abs()));
                }
                next += 1;
            }
            (next..width).for_each(|column| self.update(column, rank, &panel[..size]));
            self.record(rank, &panel[..size], steps);
            steps.work += size * (height - rank) * (width - next + size) / DENSE_SPEED;
            rank += size;
        }
        Ok(())
    }

    /// Applies a panel, whose first pivot is in row `top`, to a later column.
    fn update(&mut self, column: usize, top: usize, panel: &[Step]) {
        let height = self.row_names.len();
        let (earlier, later) = self.values.split_at_mut(column * height);
        let target = &mut later[..height];
        (top..).zip(panel).for_each(|(row, step)| target.swap(row, step.swapped));
        let bottom = top + panel.len();
        let (mut terms, mut count) = ([(0.0, &earlier[..0]); PANEL], 0);
        for (row, step) in (top..).zip(panel) {
            let (factor, multipliers) = (target[row], &earlier[step.column * height..][..height]);
            if factor.abs() > DROP_TOLERANCE {
                subtract(&mut target[row + 1..bottom], factor, &multipliers[row + 1..bottom]);
                terms[count] = (factor, &multipliers[bottom..]);
                count += 1;
            }
        }
        let target = &mut target[bottom..];
        let (fours, rest) = terms[..count].as_chunks::<4>();
        for &[(f0, l0), (f1, l1), (f2, l2), (f3, l3)] in fours {
            for ((((value, l0), l1), l2), l3) in target.iter_mut().zip(l0).zip(l1).zip(l2).zip(l3) {
                *value -= (f0 * l0 + f1 * l1) + (f2 * l2 + f3 * l3);
            }
        }
        rest.iter().for_each(|&(factor, multipliers)| subtract(target, factor, multipliers));
    }

    /// Swaps the largest entry of `column` into `row`, and tells where it was.
    fn pivot(&mut self, column: usize, row: usize, panel: &[Step]) -> Option<usize> {
        let height = self.row_names.len();
        let entries = &mut self.values[column * height..][..height];
        let (mut best, mut largest) = (None, self.smallest);
        for (i, entry) in entries.iter().enumerate().skip(row) {
            if entry.abs() > largest {
                (best, largest) = (Some(i), entry.abs());
            }
        }
        let best = best?;
        entries.swap(row, best);
        let pivot = entries[row];
        entries[row + 1..].iter_mut().for_each(|entry| *entry /= pivot);
        self.row_names.swap(row, best);
        for step in panel {
            self.values.swap(step.column * height + row, step.column * height + best);
        }
        Some(best)
    }

    fn record(&self, top: usize, panel: &[Step], steps: &mut Elimination) {
        let (height, width) = (self.row_names.len(), self.column_names.len());
        let matters = |entry: &Entry| entry.value.abs() > DROP_TOLERANCE;
        for (row, &Step { column, .. }) in (top..).zip(panel) {
            let at = |i: usize, j: usize| self.values[j * height + i];
            let lower = (row + 1..height).map(|i| Entry::new(self.row_names[i] as usize, at(i, column)));
            let upper = (column + 1..width).map(|j| Entry::new(self.column_names[j] as usize, at(row, j)));
            let pivot =
                Pivot { row: self.row_names[row], column: self.column_names[column], value: at(row, column) };
            steps.record(pivot, lower.filter(matters), upper.filter(matters));
        }
    }
}

#[inline]
fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(value, entry)| *value -= factor * entry);
}
