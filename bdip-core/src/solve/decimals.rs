//! Round numbers for a vertex: 3 and 0.3, where arithmetic left 2.9999999999999996 and 0.30000000000000004.
//!
//! A guess that is round often needs no refinement. And where the data is computed, as a third is, even the
//! refined numbers are a last place away from the round ones.
//! A number changes only if the equations that define the vertex hold as well afterwards as before.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic};
use crate::linalg::Compressed;
use crate::linalg::number::{POWERS_OF_TEN, nearest_whole};
use crate::problem::Lp;

/// The share of its terms' magnitudes that a sum owes to the rounding of its data and of itself.
const LAST_PLACES: f64 = 2.0 * f64::EPSILON;
/// About so many digits, and the relative distance from which a number is drawn to them. The shorter a
/// decimal, the less likely is it to be near by chance.
const DECIMALS: [(i32, f64); 4] = [(5, 1e-9), (7, 1e-11), (9, 1e-13), (11, 1e-15)];
/// The distance from which a number is drawn to zero.
const NEAR_ZERO: f64 = 1e-10;
/// Taking one change back can upset the equations of others. After so many waves of that, all go back.
const MOST_WAVES: usize = 4;

/// Rounds the basic values and the duals of a vertex of `lp`.
pub(super) fn round_vertex(lp: &Lp, basis: &[BasisStatus], x: &mut [f64], y: &mut [f64]) {
    let (n, (variables, rows)) = (lp.n(), basis.split_at(lp.n()));
    let bound = |i: usize| match rows[i] {
        AtLower => Some(lp.lower[n + i]),
        AtUpper => Some(lp.upper[n + i]),
        _ => None,
    };
    round_solution(x, |j| variables[j] == Basic, [&lp.rows, &lp.columns], bound);
    let cost = |j: usize| (variables[j] == Basic).then(|| lp.cost[j]);
    round_solution(y, |i| rows[i] != Basic, [&lp.columns, &lp.rows], cost);
}

/// The round number that `sum` is but for rounding, if any. `size` adds up the magnitudes of its terms.
#[inline]
pub(crate) fn round_sum(sum: f64, size: f64) -> f64 {
    let error = LAST_PLACES * size;
    if sum.abs() < error {
        return 0.0;
    }
    // Without much cancellation, the longest decimal is also any shorter one that is near enough.
    let [_, _, (_, short_distance), (most_digits, _)] = DECIMALS;
    let decimal = if error <= short_distance * sum.abs() {
        decimal_near(sum, &[(most_digits, short_distance)])
    } else {
        decimal_near(sum, &DECIMALS)
    };
    decimal.filter(|decimal| (decimal - sum).abs() <= error).unwrap_or(sum)
}

/// The first of `decimals` that `value` is next to, unless it is a whole number already.
#[inline(always)]
fn decimal_near(value: f64, decimals: &[(i32, f64)]) -> Option<f64> {
    if nearest_whole(value) == value {
        return None;
    }
    let binary_digits = (value.abs().to_bits() >> 52) as i32 - 1022;
    let whole_digits = binary_digits * 3 / 10;
    decimals.iter().find_map(|&(digits, distance)| {
        let power = POWERS_OF_TEN.get((digits - whole_digits).max(0) as usize)?;
        let (scaled, whole) = (value * power, nearest_whole(value * power));
        ((scaled - whole).abs() <= distance * scaled.abs()).then(|| whole / power)
    })
}

/// Rounds the unknown entries of `solution`, which is defined by those `equations` that have a `target`.
/// `uses` is their transpose.
fn round_solution(
    solution: &mut [f64],
    is_unknown: impl Fn(usize) -> bool,
    [equations, uses]: [&Compressed; 2],
    target: impl Fn(usize) -> Option<f64>,
) {
    // The entries that have moved by more than their last places, with what they were.
    let mut moved = Vec::new();
    for (k, value) in solution.iter_mut().enumerate().filter(|(k, value)| **value != 0.0 && is_unknown(*k)) {
        if let Some(round) =
            if value.abs() <= NEAR_ZERO { Some(0.0) } else { decimal_near(*value, &DECIMALS) }
        {
            if (round - *value).abs() > LAST_PLACES * value.abs() {
                moved.push((k, *value));
            }
            *value = round;
        }
    }

    for _ in 0..MOST_WAVES {
        if moved.is_empty() {
            return;
        }
        let mut drifts = vec![0.0; equations.len()];
        for &(k, old) in &moved {
            uses.line(k).for_each(|(equation, a)| drifts[equation] += a * (solution[k] - old));
        }
        let is_worse = |(equation, &drift): (usize, &f64)| {
            drift != 0.0
                && target(equation).is_some_and(|target| {
                    let terms = equations.line(equation).map(|(k, a)| a * solution[k]);
                    let (error, size) = terms
                        .fold((-target, target.abs()), |(sum, size), term| (sum + term, size + term.abs()));
                    error.abs() > (error - drift).abs().max(2.0 * LAST_PLACES * size)
                })
        };
        let upset: Vec<bool> = drifts.iter().enumerate().map(is_worse).collect();
        if !upset.contains(&true) {
            return;
        }
        let is_to_blame = |&mut (k, _): &mut (usize, f64)| uses.line(k).any(|(equation, _)| upset[equation]);
        moved.extract_if(.., is_to_blame).for_each(|(k, old)| solution[k] = old);
    }
    moved.into_iter().for_each(|(k, old)| solution[k] = old);
}
