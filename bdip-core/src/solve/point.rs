//! A precise point written in `f64`, with figures that are true of the values as written.

use super::Original;
use super::decimals::round_sum;
use super::original::outcome;
use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::check::{Figures, Sum, all_finite, objective_scale, precise_sum};
use crate::linalg::double::Double;
use crate::linalg::number::Number;
use crate::{Basis, Outcome, Point, Status};

/// A figure is rounded to a short decimal only if that moves it by less than this share of the tolerance.
const UNNOTICED_SHARE: f64 = 1e-2;
/// Values say nothing if their rounding, weighed by the duals, is worth more than this share of the objective.
const FIRST_DIGIT: f64 = 0.1;

/// Values and duals with more digits than `f64` has.
pub(super) struct Precise<N> {
    pub figures: Figures<N>,
    pub basis: Option<Vec<BasisStatus>>,
}

/// A point in `f64`, and what was lost on the way.
pub(super) struct Written {
    pub point: Point,
    /// The items at which the values miss the precise point by more than the tolerance, and by how much: rows, and
    /// the variables that make up the objective.
    pub misses: Vec<(usize, f64)>,
    /// Whether the values still give the objective, and stand for the precise point.
    pub is_faithful: bool,
}

impl Original<'_> {
    /// Writes `precise` with these `values` and `duals`, unless some figure is not finite.
    pub(super) fn write<N: Number>(
        &self,
        precise: &Precise<N>,
        mut values: Vec<f64>,
        mut duals: Vec<f64>,
    ) -> Option<Written> {
        let (lp, figures, sign) = (self.lp, &precise.figures, self.sense.sign());
        let status = |item: usize| precise.basis.as_ref().map(|basis| basis[item]);
        let mut sums =
            TrueSums { values: &values, doubles: None, unnoticed: UNNOTICED_SHARE * self.tolerance };
        let (mut activities, mut misses, mut loss) = (Vec::with_capacity(lp.m()), Vec::new(), 0.0);
        for (i, item) in (0..lp.m()).zip(lp.n()..) {
            let (lower, upper, activity) = (lp.lower[item], lp.upper[item], sums.of(lp.rows.line(i), 0.0));
            let target = match (status(item), figures.slacks[item].settled::<N>()) {
                (Some(AtLower), _) | (_, [0.0, _]) => lower,
                (Some(AtUpper), _) | (_, [_, 0.0]) => upper,
                (_, [above, below]) if above > 0.0 && below > 0.0 => activity.max(lower).min(upper),
                _ => activity,
            };
            let miss = (activity - target).abs();
            let is_met = miss <= self.tolerance + 2.0 * f64::EPSILON * activity.abs();
            if !is_met {
                misses.push((item, miss));
                loss += miss * duals[i].abs();
            }
            // Adding zero turns -0.0 into 0.0.
            activities.push(0.0 + if is_met { target } else { activity });
        }

        let (optimum, costs) = (figures.objective(lp), lp.cost.iter().copied().enumerate());
        let (attained, scale) = (sums.of(costs.clone(), lp.offset), objective_scale(lp, optimum.value));
        let gives_objective =
            (attained - optimum.value).abs() <= self.tolerance * scale + 2.0 * f64::EPSILON * attained.abs();
        if !gives_objective {
            let errors = costs.map(|(j, cost)| (j, f64::EPSILON * (cost * values[j]).abs()));
            misses.extend(errors.filter(|&(_, error)| error * lp.n() as f64 > self.tolerance * scale));
        }
        let objective = if gives_objective { shortened(optimum, sums.unnoticed * scale) } else { attained };

        let unnoticed = sums.unnoticed;
        let reduced_costs =
            figures.reduced_costs[..lp.n()].iter().enumerate().map(|(j, &sum)| match status(j) {
                Some(Basic) => 0.0,
                _ => {
                    0.0 + sign
                        * shortened(
                            Sum { value: sum.settled::<N>(), ..sum },
                            unnoticed + unnoticed * sum.value.abs(),
                        )
                }
            });
        values.iter_mut().for_each(|value| *value += 0.0);
        duals.iter_mut().for_each(|dual| *dual = 0.0 + sign * *dual);
        let point = Point {
            objective: 0.0 + sign * objective,
            values,
            activities,
            duals,
            reduced_costs: reduced_costs.collect(),
        };
        let parts = [&point.values, &point.activities, &point.duals, &point.reduced_costs];
        let is_finite = point.objective.is_finite() && parts.iter().all(|part| all_finite(part));
        is_finite.then_some(Written {
            point,
            misses,
            is_faithful: gives_objective && loss <= FIRST_DIGIT * scale,
        })
    }

    /// As `write`, with the nearest `f64` for each value and dual.
    pub(super) fn write_nearest<N: Number>(&self, precise: &Precise<N>) -> Option<Written> {
        let (mut x, mut y) = precise.nearest();
        self.confine(&mut x, &mut y, precise.basis.as_deref());
        self.write(precise, x, y)
    }

    /// The outcome of a proved optimum. It has a basis unless an item that has a bound is held at zero.
    pub(super) fn optimum<N: Number>(&self, precise: Precise<N>, point: Point) -> Outcome {
        let (lp, Precise { figures, mut basis }) = (self.lp, precise);
        let mut is_vertex = true;
        for (item, status) in basis.iter_mut().flatten().enumerate() {
            let (lower, upper) = (lp.lower[item], lp.upper[item]);
            match status {
                Free => is_vertex &= lower.is_infinite() && upper.is_infinite(),
                AtLower | AtUpper if lower == upper => {
                    *status =
                        if figures.reduced_costs[item].settled::<N>() < 0.0 { AtUpper } else { AtLower };
                }
                _ => {}
            }
        }
        let basis = basis.filter(|_| is_vertex).map(|statuses| Basis { variable_count: lp.n(), statuses });
        Outcome { basis, ..outcome(Status::Optimal, Some(point), None) }
    }
}

impl<N: Number> Precise<N> {
    pub fn nearest(&self) -> (Vec<f64>, Vec<f64>) {
        let nearest = |numbers: &[N]| numbers.iter().map(N::to_f64).collect();
        (nearest(&self.figures.x), nearest(&self.figures.y))
    }
}

/// Sums over values in `f64` that lose nothing which could be noticed.
struct TrueSums<'a> {
    values: &'a [f64],
    /// The same values, once a sum has needed more digits.
    doubles: Option<Vec<Double>>,
    unnoticed: f64,
}

impl TrueSums<'_> {
    #[inline]
    fn of(&mut self, data: impl Iterator<Item = (usize, f64)> + Clone, constant: f64) -> f64 {
        let mut sum = Sum::of(data.clone().map(|(j, datum)| datum * self.values[j]));
        sum = Sum { value: sum.value + constant, size: sum.size + constant.abs() };
        if f64::EPSILON * sum.size > self.unnoticed {
            let doubles = self
                .doubles
                .get_or_insert_with(|| self.values.iter().copied().map(Double::of_binary).collect());
            sum.value = precise_sum(data, doubles).plus(&Double::of(constant)).to_f64();
        }
        shortened(sum, self.unnoticed + f64::EPSILON * sum.value.abs())
    }
}

/// The round number that `sum` is but for rounding, if one is within `reach`.
#[inline]
fn shortened(Sum { value, size }: Sum, reach: f64) -> f64 {
    Some(round_sum(value, size)).filter(|round| (round - value).abs() <= reach).unwrap_or(value)
}
