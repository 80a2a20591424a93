//! The signs of the duals, and the gap.

use super::feasibility::{ROUNDING, is_feasible};
use super::{Products, all_finite, priced_bound};
use crate::linalg::vectors::{dot, norm, sum};
use crate::problem::{Candidate, Lp};

/// The share of the tolerance that a price may take from terms that are large, or not its own.
const PRICE_SHARE: f64 = 1e-2;
/// However small a cost is, this share of it is never noise: its variable may have far to go.
const COST_SHARE: f64 = 1e-3;
/// A tiny price may be real unless its terms have cancelled, which at a vertex they do to rounding. It is
/// charged for this share of the variable's travel, which is a generous guess.
const TRAVEL_SHARE: f64 = 1e-2;
/// The last place of the objective's terms may be this many times the allowed gap. A vertex on bounds
/// that stand for "none", such as `1e18`, has terms so large that their sum says nothing.
const LAST_PLACE_ALLOWANCE: f64 = 1e4;
/// The share of a row's magnitudes that is too fine to show in its distance from a bound. At an interior
/// point a huge dual can hide a gap there.
const UNSEEN: f64 = 0.1 * f64::EPSILON;

/// Whether the candidate is feasible, its prices have the right signs, and they leave no gap.
pub(crate) fn is_optimal(lp: &Lp, candidate: &Candidate, products: &Products, tolerance: f64) -> bool {
    let Candidate { x, y, basis } = candidate;
    if !is_feasible(lp, candidate, products, tolerance) || !all_finite(y) {
        return false;
    }
    let largest_cost = norm(&lp.cost);
    let dual_scale = norm(y).max(largest_cost / norm(&lp.rows.values).max(1.0));

    // Every term of the gap counts by its magnitude, so that errors cannot cancel.
    let mut gap = 0.0;
    for (j, (&cost, column)) in lp.cost.iter().zip(&products.columns).enumerate() {
        let price = cost - column.value;
        if price == 0.0 {
            continue;
        }
        let distance = (x[j] - priced_bound(lp, j, price)).abs();
        if distance == 0.0 && price.is_finite() {
            continue;
        }
        let size = cost.abs() + column.size;
        if price.abs() > price_noise(cost, size, dual_scale * column.largest_entry, tolerance) {
            gap += price.abs() * distance;
        } else {
            gap += (price.abs() - ROUNDING * size).max(0.0) * distance.min(x[j].abs());
            if price.abs() > if basis.is_some() { ROUNDING } else { tolerance } * size {
                gap += price.abs() * distance.min(TRAVEL_SHARE * travel(lp, j, products));
            }
        }
    }
    for (k, (&price, row)) in (lp.n()..).zip(y.iter().zip(&products.rows)) {
        if price != 0.0 {
            let distance = (row.value - priced_bound(lp, k, price)).abs();
            let rounding = if basis.is_some() { ROUNDING } else { -UNSEEN } * row.size;
            gap += price.abs() * (distance - rounding).max(0.0);
        }
    }
    let objective = dot(&lp.cost, x);
    let scale = objective.abs().max(largest_cost.min(1.0)).min((objective + lp.offset).abs().max(1.0));
    let last_place = f64::EPSILON * sum([&lp.cost, x], |[cost, x]| (cost * x).abs());
    gap <= tolerance * scale && last_place <= LAST_PLACE_ALLOWANCE * tolerance * scale
}

/// How far a variable may have to go before it counts in all its rows.
fn travel(lp: &Lp, column: usize, products: &Products) -> f64 {
    lp.columns.line(column).fold(0.0, |most, (i, entry)| (products.rows[i].size / entry.abs()).max(most))
}

/// The largest reduced cost that counts as zero.
///
/// `size` is the magnitude of its own terms, and `reach` what the largest dual would add to it.
fn price_noise(cost: f64, size: f64, reach: f64, tolerance: f64) -> f64 {
    let mut foreign = PRICE_SHARE * tolerance * reach;
    if cost != 0.0 {
        foreign = foreign.min((COST_SHARE * cost.abs()).max(ROUNDING * reach));
    }
    (tolerance * size + foreign).min(tolerance * (1.0 + PRICE_SHARE * size))
}
