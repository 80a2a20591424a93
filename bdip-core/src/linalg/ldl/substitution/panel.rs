//! One panel's step of a substitution.

use super::{Factor, VALUES_PER_UNIT};
use crate::linalg::ldl::kernels::{Block, dot, subtract_columns};
use crate::linalg::ldl::panels::Panel;
use crate::linalg::simd::vectorised;
use crate::linalg::threads::Threads;

/// Finds the panel's unknowns in `L x = b`, and takes them from the later rows.
#[inline(always)]
pub(super) fn forward(
    panel: &Panel,
    factor: Factor<'_>,
    x: &mut [f64],
    gathered: &mut [f64],
    threads: Threads,
) {
    let (rows, values) = (factor.panels.rows(panel), &factor.values[panel.span()]);
    let (height, width) = (rows.len(), panel.width as usize);
    match width {
        1 => return forward_narrow::<1>(rows, values, x),
        2 => return forward_narrow::<2>(rows, values, x),
        3 => return forward_narrow::<3>(rows, values, x),
        4 => return forward_narrow::<4>(rows, values, x),
        _ => {}
    }
    let own = &mut x[panel.columns()];
    for k in 0..width - 1 {
        let known = own[k];
        own[k + 1..].iter_mut().zip(&values[k * height + k + 1..]).for_each(|(x, value)| *x -= known * value);
    }
    let (own, below) = (&*own, &mut gathered[..height - width]);
    below.fill(0.0);
    let block = |first: usize| Block { values, height, rows: width + first..height };
    if threads.would_share(values.len() / VALUES_PER_UNIT) {
        threads.for_runs(
            below,
            |rows| rows * width / VALUES_PER_UNIT,
            |first, below| {
                vectorised(
                    height,
                    #[inline(always)]
                    || subtract_columns(below, &block(first), |k| own[k]),
                );
            },
        );
    } else {
        subtract_columns(below, &block(0), |k| own[k]);
    }
    for (&row, change) in rows[width..].iter().zip(&*below) {
        x[row as usize] += change;
    }
}

/// A panel of `N` columns, in one pass over its rows.
#[inline(always)]
fn forward_narrow<const N: usize>(rows: &[u32], values: &[f64], x: &mut [f64]) {
    let columns: [&[f64]; N] = std::array::from_fn(|k| &values[k * rows.len()..][..rows.len()]);
    let own = &mut x[rows[0] as usize..][..N];
    for k in 1..N {
        own[k] -= (1..k).fold(columns[0][k] * own[0], |sum, j| sum + columns[j][k] * own[j]);
    }
    let own: [f64; N] = std::array::from_fn(|k| own[k]);
    for i in N..rows.len() {
        x[rows[i] as usize] -= (1..N).fold(columns[0][i] * own[0], |sum, k| sum + columns[k][i] * own[k]);
    }
}

/// Finds the panel's unknowns in `D L' x = b`, given all later ones.
#[inline(always)]
pub(super) fn backward(
    panel: &Panel,
    factor: Factor<'_>,
    x: &mut [f64],
    gathered: &mut [f64],
    threads: Threads,
) {
    let (rows, values) = (factor.panels.rows(panel), &factor.values[panel.span()]);
    let (height, width) = (rows.len(), panel.width as usize);
    match width {
        1 => return backward_narrow::<1>(rows, values, x),
        2 => return backward_narrow::<2>(rows, values, x),
        3 => return backward_narrow::<3>(rows, values, x),
        4 => return backward_narrow::<4>(rows, values, x),
        _ => {}
    }
    let known = &mut gathered[..height - width];
    known.iter_mut().zip(&rows[width..]).for_each(|(value, &row)| *value = x[row as usize]);
    let (known, own) = (&*known, &mut x[panel.columns()]);
    if threads.would_share(values.len() / VALUES_PER_UNIT) {
        threads.for_runs(
            own,
            |columns| columns * height / VALUES_PER_UNIT,
            |first, own| {
                vectorised(
                    height,
                    #[inline(always)]
                    || remove_known(own, first, values, height, known),
                );
            },
        );
    } else {
        remove_known(own, 0, values, height, known);
    }
    for k in (0..width - 1).rev() {
        own[k] -= dot(&values[k * height..][k + 1..width], &own[k + 1..]);
    }
}

/// Divides the unknowns from column `first` on by their pivots, and takes the rows below the panel's own from them.
#[inline(always)]
fn remove_known(own: &mut [f64], first: usize, values: &[f64], height: usize, known: &[f64]) {
    for ((k, x), column) in (first..).zip(own).zip(values[first * height..].chunks_exact(height)) {
        *x = *x / column[k] - dot(&column[height - known.len()..], known);
    }
}

#[inline(always)]
fn backward_narrow<const N: usize>(rows: &[u32], values: &[f64], x: &mut [f64]) {
    let columns: [&[f64]; N] = std::array::from_fn(|k| &values[k * rows.len()..][..rows.len()]);
    let mut sums = [0.0; N];
    for i in (N..rows.len()).rev() {
        let known = x[rows[i] as usize];
        (0..N).for_each(|k| sums[k] += columns[k][i] * known);
    }
    let own = &mut x[rows[0] as usize..][..N];
    for k in (0..N).rev() {
        own[k] = own[k] / columns[k][k] - (k + 1..N).fold(sums[k], |sum, j| sum + columns[k][j] * own[j]);
    }
}
