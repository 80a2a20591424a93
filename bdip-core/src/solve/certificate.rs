//! From a Farkas vector or a ray in `f64` to a proved outcome.

use super::original::outcome;
use super::point::Precise;
use super::{Original, Run, is_final};
use crate::check::{self, Figures, all_finite};
use crate::crossover::crossover;
use crate::linalg::Compressed;
use crate::linalg::double::Double;
use crate::linalg::number::Number;
use crate::linalg::vectors::norm;
use crate::linalg::wide::Wide;
use crate::problem::Candidate;
use crate::refinement::project;
use crate::{Certificate, Outcome, Point, Status, screening};

impl Run<'_> {
    /// The outcome that the row multipliers `y` prove, as they stand or once their sums are made to cancel.
    pub(super) fn prove_farkas(&mut self, original: Original<'_>, y: Vec<f64>) -> Result<Outcome, Status> {
        let y = screening::farkas_multipliers(original.lp, &y).unwrap_or(y);
        match original.checked_infeasible(&doubles(&y)) {
            Some(outcome) => Ok(outcome),
            None => self.first_projection(&original.lp.columns, &y, |y| original.checked_infeasible(y)),
        }
    }

    /// The outcome that an improving `direction` proves. That takes a feasible point too, so the problem is solved
    /// without its objective unless `start` is one, or is next to one.
    pub(super) fn prove_ray(
        &mut self,
        original: Original<'_>,
        direction: Vec<f64>,
        start: Option<Vec<f64>>,
    ) -> Result<Outcome, Status> {
        let lp = original.lp;
        let mut ray = screening::ray(lp, &direction).unwrap_or(direction);
        if !check::is_ray(lp, &doubles(&ray)) {
            let nearest =
                |ray: &[Wide]| check::is_ray(lp, ray).then(|| ray.iter().map(Wide::to_f64).collect());
            ray = self.first_projection(&lp.rows, &ray, nearest)?;
        }
        if let Some(start) = start.as_ref().and_then(|x| original.feasible_point(doubles(x))) {
            return Ok(unbounded(start, &doubles(&ray)));
        }
        let costless = Original { lp: &lp.without_costs(), ..original };
        let nearby = start.map(|x| {
            let claim = self.record(crossover(
                costless.lp,
                &Candidate { x, y: vec![0.0; lp.m()], basis: None },
                &self.limits,
            ));
            self.prove(costless, claim)
        });
        let search = nearby.filter(is_final).unwrap_or_else(|| self.solve(costless));
        let search = self.reconsider(costless, search);
        Ok(match search.point {
            Some(point) if search.status == Status::Optimal => {
                let start = Candidate { x: point.values, y: point.duals, basis: None };
                unbounded(original.unverified(&start).ok_or(Status::NumericalFailure)?, &doubles(&ray))
            }
            _ => Outcome { point: None, ..search },
        })
    }

    /// What `accept` makes of `vector`, once its products with the `lines` are zero where they nearly are.
    ///
    /// Lines with computed entries may be dependent on paper only, so they are left as they are at first.
    fn first_projection<T>(
        &mut self,
        lines: &Compressed,
        vector: &[f64],
        accept: impl Fn(&[Wide]) -> Option<T>,
    ) -> Result<T, Status> {
        let is_computed =
            |line: usize| lines.line(line).any(|(k, entry)| vector[k] != 0.0 && check::is_computed(entry));
        if all_finite(vector) {
            for spares_computed in [true, false] {
                let is_wanted = |line: usize| !(spares_computed && is_computed(line));
                if let Some(found) =
                    accept(&self.with_effort(|effort| project(lines, is_wanted, vector, effort))?)
                {
                    return Ok(found);
                }
            }
        }
        Err(Status::NumericalFailure)
    }
}

impl Original<'_> {
    /// The outcome that the row multipliers `y` prove, if they pass the check.
    pub(super) fn checked_infeasible<N: Number>(&self, y: &[N]) -> Option<Outcome> {
        Some(infeasible(y, check::farkas_reduced_costs(self.lp, y)?))
    }

    /// The figures of `x`, if it passes the check as a feasible point.
    pub(super) fn feasible_point<N: Number>(&self, x: Vec<N>) -> Option<Point> {
        let figures = Figures::of(self.lp, x, vec![N::zero(); self.lp.m()]);
        let is_feasible = figures.violated(self.lp, self.tolerance).next().is_none();
        Some(is_feasible.then(|| self.write_nearest(&Precise { figures, basis: None }))??.point)
    }
}

/// The outcome of row multipliers that have passed the check, with `-A'y` as the `variables`' own.
pub(super) fn infeasible<N: Number>(y: &[N], mut variables: Vec<f64>) -> Outcome {
    let (rows, largest) = normalised(y);
    variables.iter_mut().for_each(|multiplier| *multiplier /= largest);
    outcome(Status::Infeasible, None, Some(Certificate::Farkas { rows, variables }))
}

/// The outcome of a feasible point and a ray that have passed the check.
pub(super) fn unbounded<N: Number>(start: Point, ray: &[N]) -> Outcome {
    outcome(Status::Unbounded, Some(start), Some(Certificate::Ray(normalised(ray).0)))
}

fn doubles(vector: &[f64]) -> Vec<Double> {
    vector.iter().copied().map(Double::of_result).collect()
}

/// The vector in `f64` with a largest entry of size 1, and what it was divided by.
fn normalised<N: Number>(vector: &[N]) -> (Vec<f64>, f64) {
    let nearest: Vec<f64> = vector.iter().map(N::to_f64).collect();
    let largest = norm(&nearest);
    (nearest.iter().map(|entry| 0.0 + entry / largest).collect(), largest)
}
