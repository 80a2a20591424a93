//! Whether values and duals satisfy the conditions of an optimum to within the tolerance.

use super::Product;
use crate::BasisStatus::{AtLower, AtUpper};
use crate::check::{active_bound, all_finite, objective_scale, row_unit};
use crate::linalg::vectors::{dot, norm};
use crate::problem::tolerance::ROUNDING;
use crate::problem::{Candidate, Lp};

/// The share of the tolerance that a reduced cost may take from terms that are large, or not its own.
const DUAL_SHARE: f64 = 1e-2;
/// However small a cost is, this share of it is never noise: its variable may have far to go.
const COST_SHARE: f64 = 1e-3;

/// Whether the candidate is nearly feasible, its reduced costs nearly have the right signs, and they leave no gap.
///
/// Only a vertex may miss by rounding. An interior point can drift far along a ray, where any violation would
/// look like rounding.
pub(crate) fn is_optimal(lp: &Lp, Candidate { x, y, basis }: &Candidate, tolerance: f64) -> bool {
    let rounding = if basis.is_some() { ROUNDING } else { -f64::EPSILON };
    let mut gap = 0.0;
    for (i, item) in (0..lp.m()).zip(lp.n()..) {
        let row = Product::of(&lp.rows, i, x);
        let (lower, upper) = match basis.as_ref().map(|basis| basis[item]) {
            Some(AtLower) => (lp.lower[item], lp.lower[item]),
            Some(AtUpper) => (lp.upper[item], lp.upper[item]),
            _ => (lp.lower[item], lp.upper[item]),
        };
        let allowed = tolerance * row_unit(lp, i) + rounding * row.size;
        let holds =
            |excess: f64, bound: f64| excess <= allowed + ROUNDING * bound.abs() && excess < f64::INFINITY;
        if !(holds(lower - row.value, lower) && holds(row.value - upper, upper)) {
            return false;
        }
        if y[i] != 0.0 {
            let distance = (row.value - active_bound(lp, item, y[i])).abs();
            gap += y[i].abs() * (distance - rounding.max(0.0) * row.size).max(0.0);
        }
    }

    let dual_scale = norm(y).max(norm(&lp.cost) / norm(&lp.rows.values).max(1.0));
    for (j, &cost) in lp.cost.iter().enumerate() {
        let column = Product::of(&lp.columns, j, y);
        let (reduced_cost, size) = (cost - column.value, cost.abs() + column.size);
        let distance = (x[j] - active_bound(lp, j, reduced_cost)).abs();
        gap += if reduced_cost.abs() > noise(cost, size, dual_scale * column.largest_entry, tolerance) {
            reduced_cost.abs() * distance
        } else {
            (reduced_cost.abs() - ROUNDING * size).max(0.0) * distance.min(x[j].abs())
        };
    }
    all_finite(x) && all_finite(y) && gap <= tolerance * objective_scale(lp, dot(&lp.cost, x) + lp.offset)
}

/// The largest reduced cost that counts as zero.
///
/// `size` is the magnitude of its own terms, and `reach` what the largest dual would add to it.
fn noise(cost: f64, size: f64, reach: f64, tolerance: f64) -> f64 {
    let mut foreign = DUAL_SHARE * tolerance * reach;
    if cost != 0.0 {
        foreign = foreign.min((COST_SHARE * cost.abs()).max(ROUNDING * reach));
    }
    (tolerance * size + foreign).min(tolerance * (1.0 + DUAL_SHARE * size))
}
