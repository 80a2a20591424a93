//! The first basis, from an interior point.

use crate::BasisStatus::{AtLower, AtUpper, Free};
use crate::Status;
use crate::linalg::lu::Entry;
use crate::problem::{Candidate, Lp};
use crate::simplex::Engine;

/// Gives the engine of `lp` the values and duals of an interior point, made complementary, and a basis to suit them.
pub(super) fn start(engine: &mut Engine, lp: &Lp, interior: &Candidate) -> Result<(), Status> {
    let n = lp.n();
    let finite = |value: f64| if value.is_finite() { value } else { 0.0 };
    let (x, activities) = engine.value.split_at_mut(n);
    let (reduced_costs, y) = engine.reduced_cost.split_at_mut(n);
    x.iter_mut().zip(&interior.x).for_each(|(x, &value)| *x = finite(value));
    y.iter_mut().zip(&interior.y).for_each(|(y, &dual)| *y = finite(dual));
    lp.rows.for_each_product(x, activities.iter_mut(), |activity, sum| *activity = finite(sum));
    let targets = reduced_costs.iter_mut().zip(&lp.cost);
    lp.columns.for_each_product(y, targets, |(reduced_cost, cost), sum| *reduced_cost = finite(cost - sum));

    let mut candidates = Vec::with_capacity(lp.m());
    for item in 0..engine.status.len() {
        let reduced_cost = engine.reduced_cost[item];
        if engine.distance_to_bound(item, -reduced_cost) <= reduced_cost.abs() || engine.is_fixed(item) {
            engine.make_nonbasic(item, if reduced_cost > 0.0 { AtLower } else { AtUpper });
            continue;
        }
        engine.reduced_cost[item] = 0.0;
        match -engine.primal_infeasibility(item) {
            ..=0.0 => engine.make_nonbasic(item, Free),
            _ if item >= n => engine.make_basic(item),
            distance => candidates.push(Entry::new(item, distance)),
        }
    }
    engine.choose_basis(candidates)
}
