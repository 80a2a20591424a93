//! The verifier of exact proofs.
//!
//! An exact answer is right if this file is, with `Number::of` for rationals and the big-number crate. How the
//! numbers were found does not matter.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::Status;
use crate::linalg::Compressed;
use crate::linalg::number::Number;
use crate::problem::{Limits, Lp, Proof};

/// Whether `proof` holds for `lp`, with each datum read as its shortest decimal. Only a limit makes it fail.
pub(super) fn holds(lp: &Lp, proof: &Proof<RBig>, limits: &Limits) -> Result<bool, Status> {
    let cost: Vec<RBig> = lp.cost.iter().map(|&cost| RBig::of(cost)).collect();
    Ok(match proof {
        // No feasible point costs less than the dual bound, and this one costs just that.
        Proof::Optimal { x, y } => {
            is_feasible(lp, x, limits)? && dual_bound(lp, &cost, y, limits)? == Some(dot(&cost, x))
        }
        // Without costs every feasible point costs zero, so a positive bound leaves none.
        Proof::Infeasible(y) => {
            dual_bound(lp, &vec![RBig::ZERO; lp.n()], y, limits)?.is_some_and(|bound| bound > RBig::ZERO)
        }
        Proof::Unbounded { x, ray } => {
            is_feasible(lp, x, limits)? && meets_no_bound(lp, ray, limits)? && dot(&cost, ray) < RBig::ZERO
        }
    })
}

/// Whether `lower <= [x; Ax] <= upper`.
fn is_feasible(lp: &Lp, x: &[RBig], limits: &Limits) -> Result<bool, Status> {
    let activities = products(&lp.rows, x, limits)?;
    Ok(x.iter().chain(&activities).zip(lp.lower.iter().zip(&lp.upper)).all(|(value, (&lower, &upper))| {
        (lower == f64::NEG_INFINITY || lower.is_finite() && *value >= RBig::of(lower))
            && (upper == f64::INFINITY || upper.is_finite() && *value <= RBig::of(upper))
    }))
}

/// Whether each entry of `[ray; A ray]` is zero, or points to a side that has no bound.
fn meets_no_bound(lp: &Lp, ray: &[RBig], limits: &Limits) -> Result<bool, Status> {
    let rates = products(&lp.rows, ray, limits)?;
    Ok(ray.iter().chain(&rates).zip(lp.lower.iter().zip(&lp.upper)).all(|(rate, (&lower, &upper))| {
        (*rate >= RBig::ZERO || lower == f64::NEG_INFINITY) && (*rate <= RBig::ZERO || upper == f64::INFINITY)
    }))
}

/// A number below which `cost'x` cannot be for a feasible `x`, if `y` gives one.
///
/// `cost'x` is `(cost - A'y)'x + y'Ax`, and each term of that is least at one of its item's bounds.
fn dual_bound(lp: &Lp, cost: &[RBig], y: &[RBig], limits: &Limits) -> Result<Option<RBig>, Status> {
    let reduced_costs = cost.iter().zip(products(&lp.columns, y, limits)?).map(|(cost, sum)| cost - sum);
    let multipliers: Vec<RBig> = reduced_costs.chain(y.iter().cloned()).collect();
    let bounds =
        multipliers.iter().zip(lp.lower.iter().zip(&lp.upper)).map(|(multiplier, (&lower, &upper))| {
            let bound = if *multiplier > RBig::ZERO { lower } else { upper };
            if multiplier.is_zero() { Some(RBig::ZERO) } else { bound.is_finite().then(|| RBig::of(bound)) }
        });
    Ok(bounds.collect::<Option<Vec<_>>>().map(|bounds| dot(&bounds, &multipliers)))
}

/// The product of each line with `vector`.
pub(super) fn products(lines: &Compressed, vector: &[RBig], limits: &Limits) -> Result<Vec<RBig>, Status> {
    if vector.len() != lines.width {
        return Err(Status::NumericalFailure);
    }
    let (numerators, denominator) = over_one_denominator(vector);
    let product =
        |line| lines.line(line).fold(RBig::ZERO, |sum, (k, entry)| sum + RBig::of(entry) * &numerators[k]);
    (0..lines.len()).map(|line| limits.check().map(|()| product(line) / &denominator)).collect()
}

pub(super) fn dot(data: &[RBig], vector: &[RBig]) -> RBig {
    let (numerators, denominator) = over_one_denominator(vector);
    data.iter().zip(numerators).fold(RBig::ZERO, |sum, (datum, numerator)| sum + datum * numerator)
        / denominator
}

/// The entries times a positive number, and that number. It makes them whole, so their sums need no reducing.
fn over_one_denominator(vector: &[RBig]) -> (Vec<RBig>, RBig) {
    let common = vector.iter().fold(RBig::ONE, |common, entry| {
        let missing = IBig::from((entry * &common).denominator().clone());
        common * missing
    });
    (vector.iter().map(|entry| entry * &common).collect(), common)
}
