//! The computation of one panel.

use std::ops::Range;

use super::assembly::Assembly;
use super::kernels::{Block, subtract_columns, subtract_product};
use super::panels::{Panels, WIDEST_PANEL};
use super::update::{Source, Updater};
use crate::linalg::simd::vectorised;

/// Blocks up to this width are eliminated column by column.
const NARROW_BLOCK: usize = 8;
/// Static regularisation: every pivot grows by this share of its diagonal entry, about its rounding error,
/// so that dependent rows keep a positive pivot.
const PIVOT_SHIFT: f64 = 1e-14;
/// Dynamic regularisation: a pivot below this share of its diagonal entry is noise, and is replaced.
const LOST_PIVOT: f64 = 1e-15;
/// The share that replaces it. This damps its unknown, which refinement then recovers.
const REPLACEMENT_PIVOT: f64 = 1e-8;

/// What one factorisation reads.
#[derive(Debug, Clone, Copy)]
pub(super) struct Job<'a> {
    pub panels: &'a Panels,
    pub assembly: &'a Assembly,
    pub signs: &'a [f64],
    pub weights: &'a [f64],
}

/// The buffers of one thread.
#[derive(Debug)]
pub(super) struct Workspace {
    updater: Updater,
    /// The panel's diagonal as the data gives it, which is the scale of a pivot's rounding error.
    diagonal: Vec<f64>,
}

impl Workspace {
    pub fn new(panels: &Panels) -> Self {
        Self { updater: Updater::new(panels), diagonal: vec![0.0; WIDEST_PANEL.min(panels.tallest)] }
    }
}

impl Job<'_> {
    /// Computes panel `index` in `target`. `finished` gives the values of an earlier panel.
    #[inline]
    pub fn compute<'v>(
        &self,
        index: usize,
        target: &mut [f64],
        finished: impl Fn(usize) -> &'v [f64],
        workspace: &mut Workspace,
    ) {
        let Workspace { updater, diagonal } = workspace;
        let panel = &self.panels.list[index];
        let (height, width) = (panel.height as usize, panel.width as usize);
        let (line_updates, panel_updates) = (self.assembly.updates.of(index), self.panels.updates.of(index));
        if line_updates.len() + panel_updates.len() > 0 {
            updater.begin(panel, self.panels.rows(panel));
        }

        target.fill(0.0);
        for term in self.assembly.terms.of(index) {
            target[term.slot as usize] += term.coefficient * self.weights[term.weight as usize];
        }
        for update in line_updates {
            let (rows, values) = self.assembly.long_lines.slices(update.source as usize);
            let weight = self.weights[self.assembly.long_weights[update.source as usize] as usize];
            let (start, count) = (update.start as usize, update.count as usize);
            let columns = Block { values, height: rows.len(), rows: start..rows.len() };
            updater.apply(
                target,
                &Source { rows: &rows[start..], count, columns, width: 1, pivot: |_| -weight },
            );
        }
        updater.flush(target);
        (0..width).for_each(|k| diagonal[k] = target[k * (height + 1)].abs());

        for update in panel_updates {
            let (source, values) =
                (&self.panels.list[update.source as usize], finished(update.source as usize));
            let (rows, start, count) =
                (self.panels.rows(source), update.start as usize, update.count as usize);
            let columns = Block { values, height: rows.len(), rows: start..rows.len() };
            let pivot = |k: usize| values[k * (rows.len() + 1)];
            updater.apply(
                target,
                &Source { rows: &rows[start..], count, columns, width: source.width as usize, pivot },
            );
        }
        updater.flush(target);

        let signs = &self.signs[panel.columns()];
        Elimination { height, signs, diagonal, scaled: &mut updater.scaled }.run(target, 0..width);
    }
}

/// The dense factorisation of a panel that has received all its updates.
struct Elimination<'a> {
    height: usize,
    signs: &'a [f64],
    diagonal: &'a [f64],
    scaled: &'a mut [f64],
}

impl Elimination<'_> {
    /// Halves the columns until they are few, so that most of the work is dense products.
    fn run(&mut self, panel: &mut [f64], columns: Range<usize>) {
        if columns.len() <= NARROW_BLOCK {
            return vectorised(
                self.height - columns.start,
                #[inline(always)]
                || self.run_narrow(panel, columns),
            );
        }
        let (height, middle) = (self.height, columns.start + (columns.len() / 2).next_multiple_of(4));
        self.run(panel, columns.start..middle);
        let (left, right) = panel[columns.start * height..columns.end * height]
            .split_at_mut((middle - columns.start) * height);
        let count = columns.end - middle;
        let scaled = &mut self.scaled[..count * (middle - columns.start)];
        for ((k, column), scaled) in
            (columns.start..).zip(left.chunks_exact(height)).zip(scaled.chunks_exact_mut(count))
        {
            scaled.iter_mut().zip(&column[middle..]).for_each(|(scaled, value)| *scaled = value * column[k]);
        }
        subtract_product(
            Block { values: right, height, rows: middle..height },
            Block { values: left, height, rows: middle..height },
            Block { values: scaled, height: count, rows: 0..count },
        );
        self.run(panel, middle..columns.end);
    }

    #[inline(always)]
    fn run_narrow(&self, panel: &mut [f64], columns: Range<usize>) {
        let height = self.height;
        for j in columns.clone() {
            let (left, column) =
                panel[columns.start * height..(j + 1) * height].split_at_mut((j - columns.start) * height);
            let factor = |k: usize| left[k * height + j] * left[k * height + columns.start + k];
            subtract_columns(&mut column[j..], &Block { values: left, height, rows: j..height }, factor);
            column[j] = self.signs[j] * regularised_pivot(self.signs[j] * column[j], self.diagonal[j]);
            let inverse = column[j].recip();
            column[j + 1..].iter_mut().for_each(|value| *value *= inverse);
        }
    }
}

/// The pivot to use, where it should be positive and cancellation may have left only noise.
#[inline(always)]
fn regularised_pivot(pivot: f64, diagonal: f64) -> f64 {
    let pivot = pivot + PIVOT_SHIFT * diagonal;
    if pivot > LOST_PIVOT * diagonal {
        pivot
    } else {
        (REPLACEMENT_PIVOT * diagonal).max(-pivot).max(f64::MIN_POSITIVE)
    }
}
