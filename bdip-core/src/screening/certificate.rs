//! Farkas vectors and rays in `f64`, freed of their noise.
//!
//! Both are homogeneous, so no absolute tolerance applies: a sum counts as zero only if its own
//! terms cancel. What is left of such a sum is charged against the proof, because a large vector
//! that proves nothing could otherwise hide the faults of a small one added to it.

use super::Product;
use crate::Certificate;
use crate::check::{active_bound, all_finite};
use crate::linalg::vectors::norm;
use crate::problem::Lp;

/// A sum has cancelled when it is below this share of its terms' magnitudes.
const NEARLY_CANCELLED: f64 = 1e-10;
/// The share of its terms' magnitudes that is left of a sum by rounding alone.
const LAST_PLACES_LEFT: f64 = 2e-15;
/// What is left of a cancelled sum is taken to meet values this many times the proof's own data:
/// the first for what rounding explains, the second for the rest.
const REACH: (f64, f64) = (10.0, 1e6);
/// The share of its terms' magnitudes by which a proof must hold, so that rounding cannot make one.
const MARGIN: f64 = 1e-13;
/// The least violation, in the units of the rows, that a Farkas vector must prove. A bound may be this
/// far off because it was computed, unless it is zero.
const LEAST_VIOLATION: f64 = 1e-12;
/// Entries below these shares of the largest may be noise. Each is tried as a cut-off in turn,
/// which is sound because what is checked is the vector that remains.
const CUT_OFFS: [f64; 6] = [1e-7, 1e-9, 1e-11, 1e-13, 1e-15, 0.0];

/// A sum of weights times data that has to be positive.
#[derive(Debug, Default)]
struct Total {
    total: f64,
    size: f64,
    largest_datum: f64,
    /// What the cancelled sums may cost, per unit of data.
    doubt: f64,
}

impl Total {
    fn add(&mut self, weight: f64, datum: f64) {
        if weight != 0.0 {
            self.total += weight * datum;
            self.size += (weight * datum).abs();
            self.largest_datum = self.largest_datum.max(datum.abs());
        }
    }

    /// Takes `sum` as zero, if it has cancelled.
    fn excuse(&mut self, sum: Product) -> bool {
        let left = sum.value.abs();
        let has_cancelled = left <= NEARLY_CANCELLED * sum.size && sum.size.is_finite();
        if has_cancelled && left > 0.0 {
            let charge = REACH.0 * left + REACH.1 * (left - LAST_PLACES_LEFT * sum.size).max(0.0);
            self.doubt += charge / sum.largest_entry.min(1.0);
        }
        has_cancelled
    }

    fn exceeds(&self, least: f64) -> bool {
        self.total > least + MARGIN * self.size + self.doubt * self.largest_datum
    }
}

/// The proof of infeasibility that the row multipliers `y` give, if any.
pub(crate) fn farkas(lp: &Lp, y: &[f64]) -> Option<Certificate> {
    denoised_farkas(lp, y).map(|(rows, variables)| Certificate::Farkas { rows, variables })
}

/// The row multipliers of the proof that `y` gives, if any: `y` without its noise.
pub(crate) fn farkas_multipliers(lp: &Lp, y: &[f64]) -> Option<Vec<f64>> {
    denoised_farkas(lp, y).map(|(rows, _)| rows)
}

fn denoised_farkas(lp: &Lp, y: &[f64]) -> Option<(Vec<f64>, Vec<f64>)> {
    let usable = |i: usize, y: f64| active_bound(lp, lp.n() + i, y).is_finite();
    denoised(y, usable).find_map(|rows| {
        let mut proof = Total::default();
        let mut units = 0.0;
        let mut variables = vec![0.0; lp.n()];
        for (j, multiplier) in variables.iter_mut().enumerate() {
            let column = Product::of(&lp.columns, j, &rows);
            let bound = active_bound(lp, j, -column.value);
            // A remainder that meets a bound of zero costs nothing, and needs no excuse.
            let is_noise = if bound == 0.0 {
                column.value.abs() <= NEARLY_CANCELLED * column.size
            } else {
                proof.excuse(column)
            };
            if !is_noise {
                *multiplier = -column.value;
                proof.add(*multiplier, Some(bound).filter(|bound| bound.is_finite())?);
                if bound != 0.0 {
                    units += multiplier.abs().min(1.0);
                }
            }
        }
        for (i, &multiplier) in rows.iter().enumerate().filter(|&(_, &multiplier)| multiplier != 0.0) {
            let bound = active_bound(lp, lp.n() + i, multiplier);
            proof.add(multiplier, bound);
            if bound != 0.0 {
                units += multiplier.abs() * norm(lp.rows.slices(i).1).min(1.0);
            }
        }
        proof.exceeds(LEAST_VIOLATION * units).then_some((rows, variables))
    })
}

/// The improving ray that `direction` gives, if any, with a largest entry of size 1.
pub(crate) fn ray(lp: &Lp, direction: &[f64]) -> Option<Vec<f64>> {
    let is_open = |item: usize, step: f64| active_bound(lp, item, -step).is_infinite();
    denoised(direction, is_open).find(|ray| {
        let mut proof = Total::default();
        ray.iter().zip(&lp.cost).for_each(|(step, &cost)| proof.add(-step, cost));
        let mut rows = (0..lp.m()).map(|i| (lp.n() + i, Product::of(&lp.rows, i, ray)));
        proof.total > 0.0
            && rows.all(|(item, row)| is_open(item, row.value) || proof.excuse(row))
            && proof.exceeds(0.0)
    })
}

/// Versions of `vector` without the entries that are not `usable`, normalised, and with ever less noise cut off.
fn denoised(vector: &[f64], usable: impl Fn(usize, f64) -> bool) -> impl Iterator<Item = Vec<f64>> {
    let kept: Vec<f64> =
        vector.iter().enumerate().map(|(k, &entry)| if usable(k, entry) { entry } else { 0.0 }).collect();
    let most = norm(&kept);
    let is_sound = all_finite(vector) && most.is_normal();
    let mut last_count = 0;
    CUT_OFFS.into_iter().filter_map(move |cut_off| {
        let survives = |entry: f64| entry.abs() > cut_off * most;
        let count = kept.iter().filter(|&&entry| survives(entry)).count();
        let is_new = std::mem::replace(&mut last_count, count) != count;
        (is_sound && is_new).then(|| kept.iter().map(|&e| if survives(e) { e / most } else { 0.0 }).collect())
    })
}
