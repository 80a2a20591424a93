//! Dense products: faer's where it is built in, plain loops otherwise.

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

/// Below this many multiplications, faer's dispatch costs more than its kernels save.
#[cfg(feature = "sparse")]
const SMALL: usize = 512;

/// `target = -left * right'`, for a target that is all of its matrix.
pub(super) fn set_negated_product(target: Block<&mut [f64]>, left: Block<&[f64]>, right: Block<&[f64]>) {
    #[cfg(feature = "sparse")]
    if target.rows.len() * right.values.len() > SMALL {
        return faer_product(target, faer::Accum::Replace, left, right);
    }
    target.values.fill(0.0);
    subtract_product(target, left, right);
}

/// `target -= left * right'`.
pub(super) fn subtract_product(target: Block<&mut [f64]>, left: Block<&[f64]>, right: Block<&[f64]>) {
    #[cfg(feature = "sparse")]
    if target.rows.len() * right.values.len() > SMALL {
        return faer_product(target, faer::Accum::Add, left, right);
    }
    for (column, row) in target.values.chunks_exact_mut(target.height).zip(right.rows) {
        let factor = |k: usize| right.values[k * right.height + row];
        subtract_columns(&mut column[target.rows.clone()], &left, factor);
    }
}

#[cfg(feature = "sparse")]
fn faer_product(target: Block<&mut [f64]>, accum: faer::Accum, left: Block<&[f64]>, right: Block<&[f64]>) {
    use faer::{MatMut, MatRef, Par};

    fn view(block: Block<&[f64]>) -> MatRef<'_, f64> {
        MatRef::from_column_major_slice(block.values, block.height, block.values.len() / block.height)
            .subrows(block.rows.start, block.rows.len())
    }
    let target = MatMut::from_column_major_slice_mut(target.values, target.height, right.rows.len())
        .subrows_mut(target.rows.start, target.rows.len());
    faer::linalg::matmul::matmul(target, accum, view(left), view(right).transpose(), -1.0, Par::Seq);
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
