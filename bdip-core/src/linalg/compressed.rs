//! Sparse lines, and their products with dense vectors.

use crate::linalg::threads::Threads;
use crate::linalg::vectors::dot;

/// A long product runs in four sums, so that the additions need not wait for each other.
#[inline(always)]
fn sparse_dot(indices: &[u32], values: &[f64], dense: &[f64]) -> f64 {
    let simple = |indices: &[u32], values: &[f64]| {
        indices.iter().zip(values).fold(0.0, |sum, (&index, value)| sum + value * dense[index as usize])
    };
    if indices.len() == dense.len() {
        return dot(values, dense);
    } else if indices.len() < 16 {
        return simple(indices, values);
    }
    let ((index_chunks, index_rest), (value_chunks, value_rest)) =
        (indices.as_chunks::<4>(), values.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (indices, values) in index_chunks.iter().zip(value_chunks) {
        for lane in 0..4 {
            sums[lane] += values[lane] * dense[indices[lane] as usize];
        }
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3]) + simple(index_rest, value_rest)
}

/// Turns counts into running totals.
pub(crate) fn accumulate(counts: &mut [usize]) {
    let mut total = 0;
    for count in counts {
        total += *count;
        *count = total;
    }
}

/// A matrix as a list of sparse lines, which are its rows or its columns.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Compressed {
    /// The length of a line; every index is below it.
    pub width: usize,
    pub starts: Vec<usize>,
    pub indices: Vec<u32>,
    pub values: Vec<f64>,
}

impl Compressed {
    /// A matrix without lines, to be filled by `push` and `end_line`.
    pub fn with_capacity(width: usize, lines: usize, nonzeros: usize) -> Self {
        let mut starts = Vec::with_capacity(lines + 1);
        starts.push(0);
        Self { width, starts, indices: Vec::with_capacity(nonzeros), values: Vec::with_capacity(nonzeros) }
    }

    #[inline]
    pub fn push(&mut self, index: usize, value: f64) {
        self.indices.push(index as u32);
        self.values.push(value);
    }

    #[inline]
    pub fn end_line(&mut self) {
        self.starts.push(self.indices.len());
    }

    /// The number of lines.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn nonzeros(&self) -> usize {
        self.indices.len()
    }

    /// The number of entries in a line.
    #[inline]
    pub fn count(&self, line: usize) -> usize {
        self.starts[line + 1] - self.starts[line]
    }

    #[inline]
    pub fn slices(&self, line: usize) -> (&[u32], &[f64]) {
        let span = self.starts[line]..self.starts[line + 1];
        (&self.indices[span.clone()], &self.values[span])
    }

    #[inline]
    pub fn line(&self, line: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone + '_ {
        let (indices, values) = self.slices(line);
        indices.iter().zip(values).map(|(&index, &value)| (index as usize, value))
    }

    /// The product of one line with a dense vector.
    #[inline]
    pub fn dot(&self, line: usize, dense: &[f64]) -> f64 {
        self.line(line).fold(0.0, |sum, (index, value)| sum + value * dense[index])
    }

    /// Sets each entry of `target` to `rule` of its old value, the vectors' entries, and the product
    /// of its line with `dense`.
    #[inline]
    pub fn combine<const N: usize>(
        &self,
        threads: Threads,
        dense: &[f64],
        target: &mut [f64],
        vectors: [&[f64]; N],
        rule: impl Fn(f64, [f64; N], f64) -> f64 + Sync,
    ) {
        let work = |lines: usize| self.starts[lines] / 2 + lines;
        threads.for_runs(target, work, |first, target| {
            let vectors = vectors.map(|vector| &vector[first..][..target.len()]);
            self.products_from(first, dense, target.iter_mut().enumerate(), |(k, entry), product| {
                *entry = rule(*entry, std::array::from_fn(|v| vectors[v][k]), product);
            });
        });
    }

    /// Hands `take` the product of each line with `dense`, together with the matching one of `targets`.
    #[inline]
    pub fn for_each_product<T>(
        &self,
        dense: &[f64],
        targets: impl Iterator<Item = T>,
        take: impl FnMut(T, f64),
    ) {
        self.products_from(0, dense, targets, take);
    }

    #[inline(always)]
    fn products_from<T>(
        &self,
        first: usize,
        dense: &[f64],
        targets: impl Iterator<Item = T>,
        mut take: impl FnMut(T, f64),
    ) {
        let entries = self.starts[first]..self.nonzeros();
        let (mut indices, mut values) = (&self.indices[entries.clone()], &self.values[entries]);
        for (span, target) in self.starts[first..].windows(2).zip(targets) {
            let (own_indices, own_values);
            (own_indices, indices) = indices.split_at(span[1] - span[0]);
            (own_values, values) = values.split_at(span[1] - span[0]);
            take(target, sparse_dot(own_indices, own_values, dense));
        }
    }

    /// The same matrix by its other lines, with ascending indices.
    pub fn transpose(&self) -> Self {
        let mut starts = vec![0; self.width + 2];
        for &index in &self.indices {
            starts[index as usize + 2] += 1;
        }
        accumulate(&mut starts);
        let (mut indices, mut values) = (vec![0; self.nonzeros()], vec![0.0; self.nonzeros()]);
        for line in 0..self.len() {
            for (index, value) in self.line(line) {
                let slot = &mut starts[index + 1];
                indices[*slot] = line as u32;
                values[*slot] = value;
                *slot += 1;
            }
        }
        starts.pop();
        Self { width: self.len(), starts, indices, values }
    }

    /// Sorts each line, adds up repeated entries in their given order, and drops zeros.
    pub fn canonicalize(&mut self) {
        let mut entries: Vec<(u32, f64)> = Vec::new();
        let (mut begin, mut kept) = (0, 0);
        for line in 0..self.len() {
            let end = self.starts[line + 1];
            entries.clear();
            entries.extend((begin..end).map(|k| (self.indices[k], self.values[k])));
            entries.sort_by_key(|entry| entry.0);
            for run in entries.chunk_by(|a, b| a.0 == b.0) {
                let value: f64 = run.iter().map(|entry| entry.1).sum();
                if value != 0.0 {
                    (self.indices[kept], self.values[kept]) = (run[0].0, value);
                    kept += 1;
                }
            }
            begin = end;
            self.starts[line + 1] = kept;
        }
        self.indices.truncate(kept);
        self.values.truncate(kept);
    }
}
