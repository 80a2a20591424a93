//! Three ways to take `L D L'` of a source from a panel, and the choice among them.

use super::kernels::{Block, PRODUCT_COST, set_negated_product, subtract_product};
use super::panels::{Panel, Panels, WIDEST_PANEL};

/// How many columns are gathered before one dense product applies them.
const BATCH: usize = 64;
/// The fixed time of a dense product, in scattered multiplications.
const CALL_COST: f64 = 200.0;
/// An update with fewer multiplications than this is applied directly, without weighing the ways.
const TINY_UPDATE: usize = 64;

/// Columns whose weighted outer products are to be taken from a panel.
pub(super) struct Source<'a, P> {
    /// The rows of the factor that `columns.rows` stand for. The first `count` are columns of the panel.
    pub rows: &'a [u32],
    pub count: usize,
    pub columns: Block<&'a [f64]>,
    pub width: usize,
    /// The weight of each column.
    pub pivot: P,
}

impl<P> Source<'_, P> {
    #[inline]
    fn column(&self, k: usize) -> &[f64] {
        &self.columns.values[k * self.columns.height + self.columns.rows.start..][..self.rows.len()]
    }
}

/// The buffers of one thread, set up for one panel at a time.
#[derive(Debug)]
pub(super) struct Updater {
    height: usize,
    width: usize,
    /// For each row of the factor that the panel has, its position in the panel.
    position: Vec<u32>,
    positions: Vec<u32>,
    product: Vec<f64>,
    pub scaled: Vec<f64>,
    batch: Vec<f64>,
    batch_scaled: Vec<f64>,
    batched: usize,
}

impl Updater {
    pub fn new(panels: &Panels) -> Self {
        let widest = panels.tallest.min(WIDEST_PANEL);
        let batch = if panels.tallest * panels.tallest < TINY_UPDATE { 0 } else { BATCH };
        Self {
            height: 0,
            width: 0,
            position: vec![0; panels.owner.len()],
            positions: vec![0; panels.tallest],
            product: vec![0.0; panels.tallest * widest],
            scaled: vec![0.0; widest * widest],
            batch: vec![0.0; panels.tallest * batch],
            batch_scaled: vec![0.0; widest * batch],
            batched: 0,
        }
    }

    #[inline]
    pub fn begin(&mut self, panel: &Panel, rows: &[u32]) {
        (self.height, self.width) = (panel.height as usize, panel.width as usize);
        (0..).zip(rows).for_each(|(position, &row)| self.position[row as usize] = position);
    }

    /// Applies the update, or keeps it for [`Self::flush`].
    #[inline]
    pub fn apply<P: Fn(usize) -> f64>(&mut self, target: &mut [f64], source: &Source<'_, P>) {
        let length = source.rows.len();
        if source.width == 1 && (source.count == 1 || length * source.count < TINY_UPDATE) {
            let (position, pivot) = (&self.position[..], (source.pivot)(0));
            let (mut rows, mut values) = (source.rows, source.column(0));
            for _ in 0..source.count {
                let factor = values[0] * pivot;
                let column = &mut target[position[rows[0] as usize] as usize * self.height..];
                for (&row, value) in rows.iter().zip(values) {
                    column[position[row as usize] as usize] -= factor * value;
                }
                (rows, values) = (&rows[1..], &values[1..]);
            }
            return;
        }
        for (position, &row) in self.positions.iter_mut().zip(source.rows) {
            *position = self.position[row as usize];
        }
        if length * source.count * source.width < TINY_UPDATE {
            return self.scatter(target, source);
        }
        let (depth, pairs) = (source.width as f64, (length * source.count) as f64);
        let triangle = (source.count * source.count / 2) as f64;
        let scattered =
            (pairs - triangle + 8.0 * source.count as f64) * (0.6 * (depth / 4.0).ceil() + 0.25 * depth);
        let multiplied = CALL_COST + pairs * (0.8 + depth * PRODUCT_COST) + 0.3 * depth * length as f64;
        let batched =
            depth * (self.height as f64 * (self.width as f64 * PRODUCT_COST + 0.3) + 0.7 * length as f64);
        let is_block = (self.positions[length - 1] - self.positions[0]) as usize == length - 1;
        if is_block && source.width >= 8 || multiplied < scattered.min(batched) {
            self.multiply(target, source, is_block);
        } else if batched < scattered && !self.batch.is_empty() {
            self.gather(target, source);
        } else {
            self.scatter(target, source);
        }
    }

    /// Works entry by entry, on up to four columns of the source at a time.
    fn scatter<P: Fn(usize) -> f64>(&self, target: &mut [f64], source: &Source<'_, P>) {
        for first in (0..source.width).step_by(4) {
            match source.width - first {
                1 => self.scatter_columns::<1, P>(target, source, first),
                2 => self.scatter_columns::<2, P>(target, source, first),
                3 => self.scatter_columns::<3, P>(target, source, first),
                _ => self.scatter_columns::<4, P>(target, source, first),
            }
        }
    }

    #[inline(always)]
    fn scatter_columns<const N: usize, P: Fn(usize) -> f64>(
        &self,
        target: &mut [f64],
        source: &Source<'_, P>,
        first: usize,
    ) {
        let positions = &self.positions[..source.rows.len()];
        let columns: [&[f64]; N] = std::array::from_fn(|k| source.column(first + k));
        let pivots: [f64; N] = std::array::from_fn(|k| (source.pivot)(first + k));
        for j in 0..source.count.min(positions.len()) {
            let factors: [f64; N] = std::array::from_fn(|k| columns[k][j] * pivots[k]);
            let column = &mut target[positions[j] as usize * self.height..];
            for i in j..positions.len() {
                let mut sum = factors[0] * columns[0][i];
                for k in 1..N {
                    sum += factors[k] * columns[k][i];
                }
                column[positions[i] as usize] -= sum;
            }
        }
    }

    /// Takes one dense product: in place if its rows are adjacent in the panel, else through a buffer.
    fn multiply<P: Fn(usize) -> f64>(&mut self, target: &mut [f64], source: &Source<'_, P>, is_block: bool) {
        let (length, count) = (source.rows.len(), source.count);
        let scaled = &mut self.scaled[..count * source.width];
        for (k, scaled) in scaled.chunks_exact_mut(count).enumerate() {
            let pivot = (source.pivot)(k);
            scaled.iter_mut().zip(source.column(k)).for_each(|(scaled, value)| *scaled = value * pivot);
        }
        let right = Block { values: &*scaled, height: count, rows: 0..count };
        if is_block {
            let first = self.positions[0] as usize;
            let values = &mut target[first * self.height..(first + count) * self.height];
            let block = Block { values, height: self.height, rows: first..first + length };
            return subtract_product(block, source.columns.clone(), right);
        }
        let product = &mut self.product[..length * count];
        set_negated_product(
            Block { values: product, height: length, rows: 0..length },
            source.columns.clone(),
            right,
        );
        // Four columns share each look at a position. What lands above the diagonal is never read.
        let positions = &self.positions[..length];
        let start = |j: usize| positions[j] as usize * self.height;
        let mut j = 0;
        while j + 4 <= count {
            let products: [&[f64]; 4] = std::array::from_fn(|k| &product[(j + k) * length..][..length]);
            let (a, rest) = target[start(j)..].split_at_mut(start(j + 1) - start(j));
            let (b, rest) = rest.split_at_mut(start(j + 2) - start(j + 1));
            let (c, d) = rest.split_at_mut(start(j + 3) - start(j + 2));
            let mut columns = [a, b, c, d].map(|column| &mut column[..self.height]);
            for i in j..length {
                let position = positions[i] as usize;
                (0..4).for_each(|k| columns[k][position] += products[k][i]);
            }
            j += 4;
        }
        for j in j..count {
            let column = &mut target[start(j)..];
            for (&position, value) in positions[j..].iter().zip(&product[j * length + j..]) {
                column[position as usize] += value;
            }
        }
    }

    /// Spreads the source's columns over the panel's rows, to be multiplied together with those of other sources.
    fn gather<P: Fn(usize) -> f64>(&mut self, target: &mut [f64], source: &Source<'_, P>) {
        for k in 0..source.width {
            let column = &mut self.batch[self.batched * self.height..][..self.height];
            if source.rows.len() == self.height {
                column.copy_from_slice(source.column(k));
            } else {
                column.fill(0.0);
                for (&position, &value) in self.positions.iter().zip(source.column(k)) {
                    column[position as usize] = value;
                }
            }
            let pivot = (source.pivot)(k);
            let scaled = &mut self.batch_scaled[self.batched * self.width..][..self.width];
            scaled.iter_mut().zip(&*column).for_each(|(scaled, value)| *scaled = value * pivot);
            self.batched += 1;
            if self.batched == BATCH {
                self.flush(target);
            }
        }
    }

    /// Applies the updates that were kept.
    #[inline]
    pub fn flush(&mut self, target: &mut [f64]) {
        let (height, width, depth) = (self.height, self.width, std::mem::take(&mut self.batched));
        if depth > 0 {
            subtract_product(
                Block { values: target, height, rows: 0..height },
                Block { values: &self.batch[..height * depth], height, rows: 0..height },
                Block { values: &self.batch_scaled[..width * depth], height: width, rows: 0..width },
            );
        }
    }
}
