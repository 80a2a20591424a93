//! Proofs in rational arithmetic. They are searched for here, and count only once [`verify`] has passed them.

mod rational;
#[cfg(test)]
mod tests;
mod verify;

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;
use dashu_ratio::RBig;

use crate::linalg::number::{Field, Number};
use crate::linalg::wide::Wide;
use crate::problem::{Limits, Lp, Proof};
use crate::refinement::{Effort, project, simplex};
use crate::{BasisStatus, Certificate, ExactPoint, Fraction, Sense, Status};

/// The operations that pivots in wide floating point may take for each entry and item, before rationals take
/// over. Rounding could make those pivots go on without end.
const WIDE_EFFORT: usize = 100_000;

/// A verified proof, found with the help of a floating-point solve's `certificate` and last `basis`. Any will do.
///
/// After an optimum, `basis` is the optimal one.
pub(crate) fn prove(
    lp: &Lp,
    certificate: Option<&Certificate>,
    basis: &mut [BasisStatus],
    effort: &mut Effort,
) -> Result<Proof<RBig>, Status> {
    let guess = match certificate {
        Some(Certificate::Farkas { rows, .. }) => {
            Some(Proof::Infeasible(project(&lp.columns, |_| true, rows, effort)?))
        }
        Some(Certificate::Ray(ray)) => Some(match pivot(&lp.without_costs(), basis, effort)? {
            Proof::Optimal { x, .. } => {
                Proof::Unbounded { x, ray: project(&lp.rows, |_| true, ray, effort)? }
            }
            proof => proof,
        }),
        _ => None,
    };
    if let Some(proof) = guess
        && verify::holds(lp, &proof, &effort.limits)?
    {
        return Ok(proof);
    }
    let proof = pivot(lp, basis, effort)?;
    if verify::holds(lp, &proof, &effort.limits)? { Ok(proof) } else { Err(Status::NumericalFailure) }
}

/// Pivots cost far less in wide floating point, and nearly always leave none for rationals.
fn pivot(lp: &Lp, basis: &mut [BasisStatus], effort: &mut Effort) -> Result<Proof<RBig>, Status> {
    let mut trial = Effort::new(effort.limits, WIDE_EFFORT.saturating_mul(lp.rows.nonzeros() + basis.len()));
    let end = simplex::solve::<Wide>(lp, basis, &mut trial);
    effort.pivots += trial.pivots;
    match end {
        Ok(_) | Err(Status::NumericalFailure) => simplex::solve(lp, basis, effort),
        Err(limit) => Err(limit),
    }
}

/// The figures of the point with values `x` and duals `y`, in the problem's own sense.
pub(crate) fn point(
    lp: &Lp,
    sense: Sense,
    x: &[RBig],
    y: &[RBig],
    limits: &Limits,
) -> Result<ExactPoint, Status> {
    let signed = |number: RBig| Fraction(if sense == Sense::Maximize { -number } else { number });
    let cost: Vec<RBig> = lp.cost.iter().map(|&cost| RBig::of(cost)).collect();
    let column_sums = verify::products(&lp.columns, y, limits)?;
    Ok(ExactPoint {
        objective: signed(verify::dot(&cost, x) + RBig::of(lp.offset)),
        values: x.iter().cloned().map(Fraction).collect(),
        activities: verify::products(&lp.rows, x, limits)?.into_iter().map(Fraction).collect(),
        duals: y.iter().cloned().map(signed).collect(),
        reduced_costs: cost.iter().zip(column_sums).map(|(cost, sum)| signed(cost - sum)).collect(),
    })
}

/// The numbers in wide floating point, in which their sums cost far less.
pub(crate) fn rounded(numbers: &[RBig]) -> Vec<Wide> {
    let leading = |whole: &UBig| Wide::of_bytes(&whole.to_be_bytes());
    let round = |number: &RBig| {
        let quotient =
            leading(&number.numerator().unsigned_abs()).times(&leading(number.denominator()).inverse());
        if Field::sign(number).is_lt() { quotient.negated() } else { quotient }
    };
    numbers.iter().map(round).collect()
}
