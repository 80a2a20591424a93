//! Whether an outcome is right, in rational arithmetic.

use bdip_core::{Outcome, Point, Status};
use dashu_ratio::RBig;

use crate::kinds::FAR;
use crate::model::Model;
use crate::oracle::{self, Truth, decimal};

/// Twice the solver's default, as an interior point is measured against a vertex.
const TOLERANCE: f64 = 2e-7;
/// The share of a number that writing it in `f64`, and as a short decimal, may cost.
const LAST_PLACES: f64 = 8.0 * f64::EPSILON;

/// The truth about a model.
pub struct Judge<'a> {
    model: &'a Model,
    pub truth: Truth,
    /// Whether the optimum is as good with small numbers for the huge bounds, so that `f64` can hold one.
    has_small_optimum: bool,
}

impl<'a> Judge<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (truth, mut small) = (oracle::solve(model), model.clone());
        let is_huge = |&(lower, upper): &(f64, f64)| {
            [-lower, upper].iter().any(|bound| bound.is_finite() && *bound >= FAR)
        };
        small.bounds.iter_mut().for_each(|bounds| *bounds = (bounds.0.max(-1e7), bounds.1.min(1e7)));
        Self {
            model,
            has_small_optimum: model.bounds.iter().all(is_huge) && oracle::solve(&small) == truth,
            truth,
        }
    }

    /// Whether the outcome is an answer. It is an error if it is a wrong one, or fails without naming a place.
    pub fn is_answer(&self, outcome: &Outcome) -> Result<bool, String> {
        match (&self.truth, outcome.status, &outcome.point) {
            (_, Status::NumericalFailure, _) if !outcome.suspects.is_empty() => Ok(false),
            (Truth::Infeasible, Status::Infeasible, _) => Ok(true),
            (Truth::Unbounded, Status::Unbounded, Some(point)) => self.figures_hold(point).map(|()| true),
            (Truth::Optimal(best), Status::Optimal, Some(point)) => {
                let best = best.to_f64().value();
                let is_near = |objective: f64| (objective - best).abs() <= TOLERANCE * best.abs().max(1.0);
                let attained = sum(&self.model.cost, &point.values).0.to_f64().value();
                #[cfg(feature = "exact")]
                let attained = if outcome.exact.is_some() { point.objective } else { attained };
                if !is_near(point.objective) || !is_near(attained) {
                    return Err(format!(
                        "objective {} with values that give {attained}, but it is {best}",
                        point.objective
                    ));
                }
                self.figures_hold(point).map(|()| true)
            }
            (truth, status, _) => Err(format!("{status}, but it is {truth:?}")),
        }
    }

    /// The values are feasible but for their last places, and the activities are theirs.
    fn figures_hold(&self, point: &Point) -> Result<(), String> {
        let Model { bounds, rows, sides, .. } = self.model;
        if let Some(j) = (0..bounds.len()).find(|&j| !(bounds[j].0..=bounds[j].1).contains(&point.values[j]))
        {
            return Err(format!("variable {j} is {}", point.values[j]));
        }
        for (i, (row, &(lower, upper))) in rows.iter().zip(sides).enumerate() {
            let (activity, size) = sum(row, &point.values);
            let (activity, shown) = (activity.to_f64().value(), point.activities[i]);
            let rounding = LAST_PLACES * if self.has_small_optimum { activity.abs() } else { size };
            if (activity - shown).abs() > TOLERANCE + LAST_PLACES * activity.abs()
                || (activity - activity.clamp(lower, upper)).abs() > TOLERANCE + rounding
            {
                return Err(format!(
                    "row {i} is {activity}, shown as {shown}, and belongs in {lower}..{upper}"
                ));
            }
        }
        Ok(())
    }
}

/// The exact sum of data times values, and the sum of its terms' magnitudes.
fn sum(data: &[f64], values: &[f64]) -> (RBig, f64) {
    let terms = data.iter().zip(values).filter(|&(&datum, _)| datum != 0.0);
    terms.fold((RBig::ZERO, 0.0), |(sum, size), (&datum, &value)| {
        (sum + decimal(datum) * RBig::try_from(value).unwrap(), size + (datum * value).abs())
    })
}
