//! Loops over dense vectors, written in lanes so that they vectorise.

use crate::linalg::simd::vectorised;
use crate::linalg::threads::Threads;

const LANES: usize = 8;

/// Folds `term` of the vectors' entries with `combine`, starting from zero.
#[inline(always)]
pub(crate) fn reduce<const N: usize>(
    vectors: [&[f64]; N],
    term: impl Fn([f64; N]) -> f64,
    combine: impl Fn(f64, f64) -> f64,
) -> f64 {
    let length = vectors[0].len();
    let vectors = vectors.map(|vector| &vector[..length]);
    let whole = length - length % LANES;
    let mut total = 0.0;
    if whole > 0 {
        total = vectorised(
            length,
            #[inline(always)]
            || {
                let parts = vectors.map(|vector| &vector.as_chunks::<LANES>().0[..whole / LANES]);
                let mut lanes = [0.0; LANES];
                #[allow(clippy::needless_range_loop, reason = "it indexes every part")]
                for chunk in 0..whole / LANES {
                    let chunks: [&[f64; LANES]; N] = std::array::from_fn(|v| &parts[v][chunk]);
                    for (lane, total) in lanes.iter_mut().enumerate() {
                        *total = combine(*total, term(std::array::from_fn(|v| chunks[v][lane])));
                    }
                }
                lanes
            },
        )
        .into_iter()
        .fold(0.0, &combine);
    }
    (whole..length).fold(total, |total, k| combine(total, term(std::array::from_fn(|v| vectors[v][k]))))
}

#[inline(always)]
pub(crate) fn sum<const N: usize>(vectors: [&[f64]; N], term: impl Fn([f64; N]) -> f64) -> f64 {
    reduce(vectors, term, |a, b| a + b)
}

/// The greatest term, or zero if that is greater. NaN terms are passed over.
#[inline(always)]
pub(crate) fn greatest<const N: usize>(vectors: [&[f64]; N], term: impl Fn([f64; N]) -> f64) -> f64 {
    reduce(vectors, term, larger)
}

/// `f64::max` without its care for NaN, which costs several instructions.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// Sets each entry of `target` to `rule` of its old value and the vectors' entries.
#[inline(always)]
pub(crate) fn update<const N: usize>(
    target: &mut [f64],
    vectors: [&[f64]; N],
    rule: impl Fn(f64, [f64; N]) -> f64,
) {
    vectorised(
        target.len(),
        #[inline(always)]
        move || {
            let length = target.len();
            let vectors: [&[f64]; N] = std::array::from_fn(|v| &vectors[v][..length]);
            for k in 0..length {
                target[k] = rule(target[k], std::array::from_fn(|v| vectors[v][k]));
            }
        },
    );
}

/// [`update`], shared among threads if the vectors are long.
#[inline(always)]
pub(crate) fn update_on<const N: usize>(
    threads: Threads,
    target: &mut [f64],
    vectors: [&[f64]; N],
    rule: impl Fn(f64, [f64; N]) -> f64 + Sync,
) {
    threads.for_runs(
        target,
        |length| length,
        |first, part| update(part, vectors.map(|vector| &vector[first..]), &rule),
    );
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    sum([a, b], |[a, b]| a * b)
}

/// The largest magnitude.
pub(crate) fn norm(vector: &[f64]) -> f64 {
    greatest([vector], |[entry]| entry.abs())
}

/// `target += factor * vector`.
pub(crate) fn add_multiple(target: &mut [f64], factor: f64, vector: &[f64]) {
    update(target, [vector], |entry, [other]| entry + factor * other);
}
