//! The search for lines that are multiples of each other, by hashing.
//!
//! See Tomlin and Welch, "Finding duplicate rows in a linear programming model" (1986).

use std::ops::Range;

use super::matrix::Entry;
use super::model::{EarlyExit, Model};
use crate::problem::tolerance::ROUNDING;

/// The low bits of a line's weighted sum that its hash leaves out, as rounding may change them.
const NOISY_BITS: u32 = 24;
/// A line is skipped after this many occupied slots, so that no data can make the search quadratic.
pub(super) const MOST_PROBES: usize = 16;
/// An odd number with well-mixed bits: 2^64 over the golden ratio.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// Two lines with `second = ratio * first`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pair {
    pub first: usize,
    pub second: usize,
    pub ratio: f64,
}

/// Calls `reduce` with each of `lines` that is parallel to an earlier one. It returns the one of the two
/// that later lines are to be paired with, and may remove the other.
pub(super) fn for_each_pair(
    model: &mut Model,
    lines: Range<usize>,
    mut reduce: impl FnMut(&mut Model, Pair) -> Result<usize, EarlyExit>,
) -> Result<(), EarlyExit> {
    let mut hashes = Vec::with_capacity(lines.len());
    let filled = lines.filter(|&item| model.matrix.len(item) > 0);
    let hash = |line: &[Entry]| hash_line(line.iter().map(|entry| (entry.item(), entry.value)));
    hashes.extend(filled.map(|item| ((hash(model.matrix.line(item)) >> 32) as u32 | 1, item as u32)));

    // An open-addressed table of hashes, which are never zero, and their lines.
    let mask = (2 * hashes.len()).next_power_of_two() - 1;
    let mut table = vec![(0, 0); mask + 1];
    let mut scattered = Vec::new();
    for (hash, second) in hashes {
        model.poll()?;
        for probe in 0..MOST_PROBES {
            let (known, first) = &mut table[((hash >> 1) as usize + probe) & mask];
            if *known == 0 {
                (*known, *first) = (hash, second);
                break;
            }
            if *known == hash
                && let Some(pair) = compare(model, *first as usize, second as usize, &mut scattered)
            {
                *first = reduce(model, pair)? as u32;
                break;
            }
        }
    }
    Ok(())
}

/// A hash that does not depend on a line's scale, nor on the order of its entries.
#[inline]
pub(super) fn hash_line(line: impl Iterator<Item = (usize, f64)>) -> u64 {
    let (mut pattern, mut sum, mut norm) = (0_u64, 0.0, 0.0);
    for (index, value) in line {
        let mixed = mix(index as u64 + 1);
        pattern = pattern.wrapping_add(mixed);
        sum += value * f64::from((mixed >> 32) as u32);
        norm += value.abs() * f64::from(mixed as u32);
    }
    mix(pattern ^ ((sum / norm).abs().to_bits() >> NOISY_BITS))
}

#[inline]
fn mix(key: u64) -> u64 {
    let product = key.wrapping_mul(MIXER);
    let product = (product ^ (product >> 29)).wrapping_mul(MIXER);
    product ^ (product >> 32)
}

/// `scattered` is a buffer of zeros, which is only allocated once some lines need comparing.
fn compare(model: &Model, first: usize, second: usize, scattered: &mut Vec<f64>) -> Option<Pair> {
    let (base, line) = (model.matrix.line(first), model.matrix.line(second));
    if base.len() != line.len() {
        return None;
    }
    scattered.resize(model.bounds.len(), 0.0);
    base.iter().for_each(|entry| scattered[entry.item()] = entry.value);
    let ratio = line[0].value / scattered[line[0].item()];
    let agrees = |e: &Entry| (e.value - ratio * scattered[e.item()]).abs() <= ROUNDING * e.value.abs();
    let is_parallel = ratio.is_normal() && line.iter().all(agrees);
    base.iter().for_each(|entry| scattered[entry.item()] = 0.0);
    is_parallel.then_some(Pair { first, second, ratio })
}
