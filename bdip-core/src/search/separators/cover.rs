//! Lifted cover inequalities: some binaries cannot all be 1.
//!
//! Without continuous variables the lifting is that of Letchford and Souli, "On lifted cover inequalities" (2019).
//! With them it is that of Marchand and Wolsey, "The 0-1 knapsack problem with a single continuous variable" (1999),
//! which after bound substitution gives flow covers.

use super::base_row::Knapsack;
use crate::problem::tolerance::{INTEGRALITY, ROUNDING};

/// Makes `cut` a lifted cover of the knapsack, if its integers are binary and the point has a cover.
pub(super) fn lift(knapsack: &Knapsack, cut: &mut Knapsack) -> bool {
    if knapsack.integers.iter().any(|term| term.range != 1.0) {
        return false;
    }
    cut.integers.clone_from(&knapsack.integers);
    cut.continuous.clone_from(&knapsack.continuous);
    cut.rhs = knapsack.rhs;
    for at in 0..cut.integers.len() {
        if cut.integers[at].entry < 0.0 {
            cut.complement(at);
        }
    }
    let terms = &cut.integers;
    let margin = ROUNDING * terms.iter().map(|term| term.entry).sum::<f64>();
    let (capacity, least_excess) = (cut.rhs + margin, 10.0 * (INTEGRALITY + margin));

    let mut cover: Vec<usize> = (0..terms.len()).filter(|&at| terms[at].value > INTEGRALITY).collect();
    let rank = |at: usize| (terms[at].value > 1.0 - INTEGRALITY, terms[at].value * terms[at].entry);
    cover.sort_unstable_by(|&a, &b| {
        rank(b).0.cmp(&rank(a).0).then(rank(b).1.total_cmp(&rank(a).1)).then(a.cmp(&b))
    });
    let mut excess = -capacity;
    let last = cover.iter().position(|&at| {
        excess += terms[at].entry;
        excess > least_excess
    });
    let Some(last) = last.filter(|_| capacity > least_excess) else { return false };
    cover.truncate(last + 1);
    cover.sort_unstable_by(|&a, &b| terms[b].entry.total_cmp(&terms[a].entry).then(a.cmp(&b)));
    if cut.continuous.is_empty() {
        lift_binary(cut, &cover, capacity, least_excess);
        true
    } else {
        lift_mixed(cut, &cover, excess)
    }
}

/// The `cover` is sorted with its heaviest first.
fn lift_binary(cut: &mut Knapsack, cover: &[usize], capacity: f64, margin: f64) {
    let weights: Vec<f64> = cover.iter().map(|&at| cut.integers[at].entry).collect();
    // The level to which the heaviest must be cut down for the cover just to fit.
    let mut rest: f64 = weights.iter().sum();
    let level = (1..=weights.len()).find_map(|heavy| {
        rest -= weights[heavy - 1];
        let level = (capacity - rest) / heavy as f64;
        weights.get(heavy).is_none_or(|&next| level >= next).then_some(level)
    });
    let sums = partial_sums(weights.iter().map(|weight| weight.min(level.unwrap_or(*weight))));
    for term in &mut cut.integers {
        term.entry = sums.partition_point(|&sum| sum + margin < term.entry) as f64;
    }
    cover.iter().for_each(|&at| cut.integers[at].entry = cut.integers[at].entry.max(1.0));
    cut.rhs = cover.len() as f64 - 1.0;
}

fn lift_mixed(cut: &mut Knapsack, cover: &[usize], excess: f64) -> bool {
    let weights: Vec<f64> = cover.iter().map(|&at| cut.integers[at].entry).collect();
    let sums = partial_sums(weights.iter().copied().take_while(|&weight| weight > excess));
    if sums.is_empty() {
        return false;
    }
    for term in &mut cut.integers {
        let passed = sums.partition_point(|&sum| sum < term.entry).min(sums.len() - 1);
        term.entry = passed as f64 * excess + (term.entry - (sums[passed] - excess)).max(0.0);
    }
    cover.iter().zip(&weights).for_each(|(&at, weight)| cut.integers[at].entry = weight.min(excess));
    cut.rhs = weights.iter().map(|weight| weight.min(excess)).sum::<f64>() - excess;
    true
}

fn partial_sums(weights: impl Iterator<Item = f64>) -> Vec<f64> {
    let add = |sum: &mut f64, weight: f64| {
        *sum += weight;
        Some(*sum)
    };
    weights.scan(0.0, add).collect()
}
