//! Farkas vectors and rays.
//!
//! Both are homogeneous, so no tolerance applies. A sum that points to a missing bound must be zero.

use super::{Sum, active_bound, precise_sum};
use crate::linalg::Compressed;
use crate::linalg::number::{Number, significant_digits};
use crate::problem::Lp;
use crate::problem::tolerance::ROUNDING;

/// A number with so many digits that is not whole came out of floating-point arithmetic. Rows that are parallel on
/// paper are not quite so in such numbers, and meet far away.
const COMPUTED_DIGITS: u32 = 15;

/// `-A'y`, if the row multipliers `y` prove that no point is feasible.
pub(crate) fn farkas_reduced_costs<N: Number>(lp: &Lp, y: &[N]) -> Option<Vec<f64>> {
    let (mut reduced_costs, mut total, mut size) = (vec![0.0; lp.n()], N::zero(), 0.0);
    let mut add = |item: usize, multiplier: &N, magnitudes: f64| {
        let bound = Some(active_bound(lp, item, multiplier.to_f64())).filter(|bound| bound.is_finite())?;
        total = total.plus(&multiplier.times(&N::of(bound)));
        size += magnitudes * bound.abs();
        Some(())
    };
    for (j, reduced_cost) in reduced_costs.iter_mut().enumerate() {
        let precise = precise_sum(lp.columns.line(j), y).negated();
        let sum = Sum { value: precise.to_f64(), ..Sum::of_line(&lp.columns, j, y) };
        if !has_cancelled(sum, &lp.columns, j, y) {
            *reduced_cost = sum.value;
            add(j, &precise, sum.size)?;
        }
    }
    for (item, multiplier) in (lp.n()..).zip(y).filter(|(_, multiplier)| !multiplier.is_zero()) {
        add(item, multiplier, multiplier.to_f64().abs())?;
    }
    (total.to_f64() > N::NOISE * size).then_some(reduced_costs)
}

/// Whether the objective falls along `ray`, and no bound ends it.
pub(crate) fn is_ray<N: Number>(lp: &Lp, ray: &[N]) -> bool {
    let is_open = |item: usize, rate: f64| !rate.is_nan() && active_bound(lp, item, -rate).is_infinite();
    let row_is_open = |i: usize| {
        let rough = Sum::of_line(&lp.rows, i, ray);
        let sum = Sum { value: rough.excess(&lp.rows, i, ray, 0.0), ..rough };
        is_open(lp.n() + i, sum.value) || has_cancelled(sum, &lp.rows, i, ray)
    };
    let size = Sum::of(lp.cost.iter().zip(ray).map(|(cost, rate)| cost * rate.to_f64())).size;
    precise_sum(lp.cost.iter().copied().enumerate(), ray).to_f64() < -N::NOISE * size
        && ray.iter().enumerate().all(|(j, rate)| rate.is_zero() || is_open(j, rate.to_f64()))
        && (0..lp.m()).all(row_is_open)
}

/// Whether the product of a line with `dense` is zero, or would be but for the rounding of computed entries.
fn has_cancelled<N: Number>(sum: Sum, lines: &Compressed, line: usize, dense: &[N]) -> bool {
    let mut used = lines.line(line).filter(|&(k, _)| !dense[k].is_zero());
    sum.settled::<N>() == 0.0
        || sum.value.abs() < ROUNDING * sum.size && used.any(|(_, entry)| is_computed(entry))
}

pub(crate) fn is_computed(datum: f64) -> bool {
    datum.fract() != 0.0 && significant_digits(datum) >= COMPUTED_DIGITS
}
