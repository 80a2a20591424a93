//! Dense products: in vector tiles with the feature `sparse`, and in plain loops otherwise.

use std::ops::Range;

/// Some rows of a matrix that is stored by columns of length `height`.
#[derive(Debug, Clone)]
pub(super) struct Block<T> {
    pub values: T,
    pub height: usize,
    pub rows: Range<usize>,
}

/// The time of one multiplication in [`subtract_product`], where one in a scattered loop takes 1.
pub(crate) const PRODUCT_COST: f64 = if cfg!(feature = "sparse") { 0.06 } else { 0.3 };

/// Up to this many multiplications, setting up tiles costs more than they save.
#[cfg(feature = "sparse")]
const LARGEST_UNTILED: usize = 512;

/// `target = -left * right'`.
pub(super) fn set_negated_product(target: Block<&mut [f64]>, left: Block<&[f64]>, right: Block<&[f64]>) {
    Product { target, left, right, overwrite: true }.run();
}

/// `target -= left * right'`.
pub(super) fn subtract_product(target: Block<&mut [f64]>, left: Block<&[f64]>, right: Block<&[f64]>) {
    Product { target, left, right, overwrite: false }.run();
}

/// `target -= left * right'`, where the target counts as zero with `overwrite`.
pub(super) struct Product<'a> {
    pub target: Block<&'a mut [f64]>,
    pub left: Block<&'a [f64]>,
    pub right: Block<&'a [f64]>,
    pub overwrite: bool,
}

impl Product<'_> {
    #[inline]
    fn run(self) {
        // Without optimisation every vector operation is a call, and the plain loops are four times faster.
        #[cfg(feature = "sparse")]
        if !cfg!(unoptimised) && self.target.rows.len() * self.right.values.len() > LARGEST_UNTILED {
            return pulp::Arch::new().dispatch(self);
        }
        self.run_by_columns();
    }

    pub fn run_by_columns(self) {
        let Self { target, left, right, overwrite } = self;
        for (column, row) in target.values.chunks_exact_mut(target.height).zip(right.rows) {
            let column = &mut column[target.rows.clone()];
            if overwrite {
                column.fill(0.0);
            }
            subtract_columns(column, &left, |k| right.values[k * right.height + row]);
        }
    }
}

/// Takes `factor(k)` times each column `k` of `block` from `target`.
#[inline(always)]
pub(super) fn subtract_columns(target: &mut [f64], block: &Block<&[f64]>, factor: impl Fn(usize) -> f64) {
    let length = target.len();
    let column = |k: usize| &block.values[k * block.height + block.rows.start..][..length];
    let mut k = 0;
    while (k + 4) * block.height <= block.values.len() {
        let (a, b, c, d) = (column(k), column(k + 1), column(k + 2), column(k + 3));
        let (p, q, r, s) = (factor(k), factor(k + 1), factor(k + 2), factor(k + 3));
        for i in 0..length {
            target[i] -= (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
        k += 4;
    }
    while k * block.height < block.values.len() {
        let p = factor(k);
        target.iter_mut().zip(column(k)).for_each(|(target, a)| *target -= p * a);
        k += 1;
    }
}

/// An inner product in several running sums, which lets it vectorise.
#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let total = ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
    a_rest.iter().zip(b_rest).fold(total, |total, (a, b)| total + a * b)
}
