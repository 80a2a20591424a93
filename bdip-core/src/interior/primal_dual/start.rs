//! Mehrotra's starting point, for sides.

use super::direction::Direction;
use super::iterate::Iterate;
use crate::Status;
use crate::interior::context::Context;
use crate::linalg::vectors::{greatest, norm, sum, update};
use crate::problem::{Candidate, Limits};

/// A bound this many times further than the largest value stands for none, and must not set the scale of the start.
const START_FAR_BOUND: f64 = 1e3;
/// The first shift is this multiple of the worst violation, and this much more.
const START_SHIFT: (f64, f64) = (1.1, 1e-2);

/// Least-squares values and duals, or what `from` has of them, with slacks and multipliers shifted to be positive and balanced.
pub(super) fn start(
    context: &mut Context<'_>,
    from: Option<&Candidate>,
    scratch: &mut Direction,
    limits: &Limits<'_>,
) -> Result<Iterate, Status> {
    let values = context.least_squares_values(from, limits)?;
    let (n, count) = (context.lp.n(), context.sides.len());
    update(&mut scratch.rhs[..n], [&context.lp.cost], |_, [cost]| -cost);
    context.kkt.solve(&scratch.rhs, &mut scratch.solution);
    if let Some(from) = from.filter(|from| !from.y.is_empty()) {
        scratch.solution[n..].copy_from_slice(&from.y);
    }
    let y = scratch.solution[n..].to_vec();
    let mut duals = scratch.solution.clone();
    context.compute_reduced_costs(&mut duals);

    let sides = &context.sides;
    let mut s: Vec<f64> =
        sides.iter().zip(&sides.bound).map(|((item, sign), bound)| sign * values[item] - bound).collect();
    let mut z: Vec<f64> = sides.iter().map(|(item, sign)| sign * duals[item]).collect();
    let far = START_FAR_BOUND * (1.0 + norm(&values));
    // An item with two near sides can have a dual of either sign.
    for k in (1..count).filter(|&k| sides.item[k] == sides.item[k - 1] && s[k].max(s[k - 1]) <= far) {
        (z[k - 1], z[k]) = (z[k - 1].max(0.0), z[k].max(0.0));
    }
    let mu = balance(&mut s, &mut z, far);
    Ok(Iterate {
        values,
        y,
        s,
        z,
        inverse_s: vec![0.0; count],
        side_residual: vec![0.0; count],
        dual_residuals: duals,
        mu,
        residuals: (0.0, 0.0),
    })
}

/// Shifts the sides within `far` until they are positive, and again until no product is tiny.
/// The others get the typical product, which is returned.
fn balance(s: &mut [f64], z: &mut [f64], far: f64) -> f64 {
    let near = |s: f64, term: f64| if s <= far { term } else { 0.0 };
    let s_shift = START_SHIFT.0 * greatest([s], |[s]| -s) + START_SHIFT.1;
    let z_shift = START_SHIFT.0 * greatest([s, z], |[s, z]| near(s, -z)) + START_SHIFT.1;
    let products = sum([s, z], |[s, z]| near(s, (s + s_shift) * (z + z_shift)));
    let (s_shift, z_shift, mu) = if products > 0.0 {
        (
            s_shift + 0.5 * products / sum([s, z], |[s, z]| near(s, z + z_shift)),
            z_shift + 0.5 * products / sum([s], |[s]| near(s, s + s_shift)),
            2.0 * products / sum([s], |[s]| near(s, 1.0)),
        )
    } else {
        (0.0, 0.0, 1.0)
    };
    update(z, [s], |z, [s]| if s <= far { z + z_shift } else { mu / s });
    update(s, [], |s, []| if s <= far { s + s_shift } else { s });
    mu
}
