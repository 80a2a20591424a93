//! The dense product `left * right'`, in tiles that stay in vector registers.
//!
//! It follows Goto and van de Geijn, "Anatomy of high-performance matrix multiplication" (2008), but a
//! panel is narrow enough that only `left` needs packing. Every entry is summed in the order of the
//! columns, so the digits do not depend on how the target is tiled.

use pulp::{Simd, WithSimd};

use super::kernels::Product;
use super::panels::WIDEST_PANEL;

/// The largest tile: its sums and operands take 15 of the 16 registers of AVX2. With all 16 in use, the
/// compiler spills sums to memory, which halves the speed.
const TILE_VECTORS: usize = 2;
const TILE_COLUMNS: usize = 6;
/// `left` is packed if `right` has this many rows, and the product this many multiplications. Its
/// columns lie far apart, so that the cache cannot keep a strip of them from tile to tile.
const PACK_FROM: (usize, usize) = (16, 100_000);

/// Consecutive rows of the product. The first `finished` of them overlap the strip before.
#[derive(Clone, Copy)]
struct Strip {
    first: usize,
    finished: usize,
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let (rows, depth) = (self.left.rows.len(), self.left.values.len() / self.left.height);
        if rows < S::F64_LANES {
            return self.run_by_columns();
        }
        let (count, tall) = (self.right.rows.len(), TILE_VECTORS * S::F64_LANES);
        let mut done = 0;
        if count >= PACK_FROM.0 && rows * count * depth >= PACK_FROM.1 && depth <= WIDEST_PANEL {
            let packed = &mut [[simd.splat_f64s(0.0); TILE_VECTORS]; WIDEST_PANEL][..depth];
            while done + tall <= rows {
                for (packed, column) in packed.iter_mut().zip(self.left_columns::<S, TILE_VECTORS>(done)) {
                    *packed = *column;
                }
                self.strip(simd, packed.iter(), Strip { first: done, finished: 0 });
                done += tall;
            }
        }
        while done < rows {
            let vectors = (rows - done).div_ceil(S::F64_LANES).min(rows / S::F64_LANES).min(TILE_VECTORS);
            // The last strip ends at the last row, so that it is made of whole vectors too.
            let first = done.min(rows - vectors * S::F64_LANES);
            let strip = Strip { first, finished: done - first };
            match vectors {
                1 => self.strip(simd, self.left_columns::<S, 1>(first), strip),
                _ => self.strip(simd, self.left_columns::<S, TILE_VECTORS>(first), strip),
            }
            done += vectors * S::F64_LANES;
        }
    }
}

impl<'a> Product<'a> {
    /// `V` vectors of each column of `left`, from row `first` on.
    #[inline(always)]
    fn left_columns<S: Simd, const V: usize>(
        &self,
        first: usize,
    ) -> impl Iterator<Item = &'a [S::f64s; V]> + Clone + use<'a, S, V> {
        let rows = self.left.rows.start + first..self.left.rows.start + first + V * S::F64_LANES;
        self.left.values.chunks_exact(self.left.height).map(
            #[inline(always)]
            move |column| &S::as_simd_f64s(&column[rows.clone()]).0.as_chunks().0[0],
        )
    }

    #[inline(always)]
    fn strip<'l, S: Simd, const V: usize>(
        &mut self,
        simd: S,
        left: impl Iterator<Item = &'l [S::f64s; V]> + Clone,
        strip: Strip,
    ) {
        let (mut column, count) = (0, self.right.rows.len());
        while column + TILE_COLUMNS <= count {
            self.tile::<S, V, TILE_COLUMNS>(simd, left.clone(), strip, column);
            column += TILE_COLUMNS;
        }
        match count - column {
            1 => self.tile::<S, V, 1>(simd, left, strip, column),
            2 => self.tile::<S, V, 2>(simd, left, strip, column),
            3 => self.tile::<S, V, 3>(simd, left, strip, column),
            4 => self.tile::<S, V, 4>(simd, left, strip, column),
            5 => self.tile::<S, V, 5>(simd, left, strip, column),
            _ => {}
        }
    }

    /// Computes `N` columns of a strip, from `column` on.
    #[inline(always)]
    fn tile<'l, S: Simd, const V: usize, const N: usize>(
        &mut self,
        simd: S,
        left: impl Iterator<Item = &'l [S::f64s; V]>,
        Strip { first, finished }: Strip,
        column: usize,
    ) {
        let mut sums = [[simd.splat_f64s(0.0); V]; N];
        let mut start = self.right.rows.start + column;
        for left in left {
            let right = &self.right.values[start..start + N];
            for j in 0..N {
                let factor = simd.splat_f64s(right[j]);
                for i in 0..V {
                    sums[j][i] = simd.mul_add_e_f64s(left[i], factor, sums[j][i]);
                }
            }
            start += self.right.height;
        }
        for (j, sums) in sums.into_iter().enumerate() {
            let start = (column + j) * self.target.height + self.target.rows.start + first;
            let target = &mut self.target.values[start..start + V * S::F64_LANES];
            if finished > 0 && !self.overwrite {
                let sums: &[f64] = pulp::bytemuck::cast_slice(&sums);
                target[finished..].iter_mut().zip(&sums[finished..]).for_each(|(entry, sum)| *entry -= sum);
                continue;
            }
            for (entry, sum) in S::as_mut_simd_f64s(target).0.iter_mut().zip(sums) {
                *entry = simd.sub_f64s(if self.overwrite { simd.splat_f64s(0.0) } else { *entry }, sum);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::ldl::kernels::Block;

    /// Small integers make every order of summation exact, and the margins show a write out of place.
    fn assert_matches_the_definition(run: impl Fn(Product<'_>)) {
        let mut rng = fastrand::Rng::with_seed(0);
        let small = (1..36).flat_map(|rows| (1..14).map(move |count| (rows, count, 1 + (rows + count) % 5)));
        for (rows, count, depth) in
            small.chain([(67, 17, WIDEST_PANEL), (96, 23, 50), (70, 16, WIDEST_PANEL + 1)])
        {
            let mut matrix = |size: usize| (0..size).map(|_| f64::from(rng.i8(-9..10))).collect::<Vec<_>>();
            let (left, right) = (matrix((rows + 3) * depth), matrix((count + 2) * depth));
            for overwrite in [false, true] {
                let mut target = matrix((rows + 2) * count);
                let mut expected = target.clone();
                for (i, j) in (0..rows).flat_map(|i| (0..count).map(move |j| (i, j))) {
                    let term = |k: usize| left[k * (rows + 3) + 2 + i] * right[k * (count + 2) + 1 + j];
                    let entry = &mut expected[j * (rows + 2) + 1 + i];
                    *entry = if overwrite { 0.0 } else { *entry } - (0..depth).map(term).sum::<f64>();
                }
                run(Product {
                    target: Block { values: &mut target, height: rows + 2, rows: 1..rows + 1 },
                    left: Block { values: &left, height: rows + 3, rows: 2..rows + 2 },
                    right: Block { values: &right, height: count + 2, rows: 1..count + 1 },
                    overwrite,
                });
                assert_eq!(target, expected, "{rows} x {count} x {depth}");
            }
        }
    }

    #[test]
    fn the_product_is_right_on_this_processor() {
        assert_matches_the_definition(|product| pulp::Arch::new().dispatch(product));
    }

    #[test]
    fn the_product_is_right_for_every_length_of_vector() {
        assert_matches_the_definition(|product| product.with_simd(pulp::Scalar));
        assert_matches_the_definition(|product| product.with_simd(pulp::Scalar128b));
        assert_matches_the_definition(|product| product.with_simd(pulp::Scalar512b));
    }
}
