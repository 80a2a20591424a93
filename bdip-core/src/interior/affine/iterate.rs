//! A strictly interior point, and the directions that lead from it.

use crate::Status;
use crate::interior::context::Context;
use crate::interior::kkt::Accuracy;
use crate::linalg::vectors::{add_multiple, greatest, larger, norm, update};
use crate::problem::{Candidate, Limits};

/// The start keeps this share of the largest value or violation, or of a narrow range, away from each bound.
const MARGIN_OF_VALUES: f64 = 0.1;
const MARGIN_OF_RANGE: f64 = 0.4;
/// A start on a bound, as rounding gives in a very thin range, counts as this far inside.
const LEAST_SLACK: f64 = 1e-100;

/// Values strictly inside the bounds. The rows' values `z` may still differ from `Ax`.
#[derive(Debug)]
pub(super) struct Iterate {
    /// `[x; z]`.
    pub values: Vec<f64>,
    /// The distance to each side. It is carried along, since a difference of values would lose its digits.
    pub slack: Vec<f64>,
}

impl Iterate {
    /// The least-squares point, or `from`, pushed inside the bounds.
    pub fn start(
        context: &mut Context<'_>,
        from: Option<&Candidate>,
        limits: &Limits<'_>,
    ) -> Result<Self, Status> {
        let mut values = context.least_squares_values(from, limits)?;
        let (lower, upper) = (&context.lp.lower, &context.lp.upper);
        let violation =
            greatest([&values, lower, upper], |[value, lower, upper]| larger(lower - value, value - upper));
        let margin = (MARGIN_OF_VALUES * violation.max(norm(&values))).max(1.0);
        update(&mut values, [lower, upper], |value, [lower, upper]| {
            let margin = margin.min(MARGIN_OF_RANGE * (upper - lower));
            value.max(lower + margin).min(upper - margin)
        });
        Ok(Self::at(context, values))
    }

    pub fn at(context: &Context<'_>, values: Vec<f64>) -> Self {
        let sides = context.sides.iter().zip(&context.sides.bound);
        let slack =
            sides.map(|((item, sign), bound)| (sign * values[item] - bound).max(LEAST_SLACK)).collect();
        Self { values, slack }
    }

    pub fn take(&mut self, step: f64, direction: &Direction) {
        add_multiple(&mut self.values, step, &direction.change);
        update(&mut self.slack, [&direction.relative], |slack, [relative]| slack * (1.0 + step * relative));
    }
}

/// A direction, from the system that is factorised at the current iterate.
#[derive(Debug)]
pub(super) struct Direction {
    /// `[dx; dy]`.
    pub solution: Vec<f64>,
    /// `[dx; dz]`.
    pub change: Vec<f64>,
    /// The change of each side's slack, over that slack.
    pub relative: Vec<f64>,
}

impl Direction {
    pub fn new(context: &Context<'_>) -> Self {
        let items = context.lp.lower.len();
        Self {
            solution: vec![0.0; items],
            change: vec![0.0; items],
            relative: vec![0.0; context.sides.len()],
        }
    }

    /// The direction with `A dx = dz` that goes furthest along `gradient`, within the
    /// ellipsoid. It overwrites `gradient`, and tells whether it needed refinement to reach `accuracy`.
    pub fn solve_for_gradient(
        &mut self,
        gradient: &mut [f64],
        context: &mut Context<'_>,
        from: &Iterate,
        accuracy: Option<Accuracy>,
    ) -> bool {
        let n = context.lp.n();
        update(&mut gradient[n..], [&context.kkt.diagonal[n..]], |gradient, [row_diagonal]| {
            gradient * row_diagonal
        });
        context.sides.fixed().for_each(|item| gradient[item] = 0.0);
        self.change[n..].copy_from_slice(&gradient[n..]);
        self.solve(gradient, context, from, accuracy)
    }

    /// The shortest direction with `A dx - dz` equal to the rows' part of `residual`, whose first part is zero.
    pub fn solve_for_residual(
        &mut self,
        residual: &[f64],
        context: &mut Context<'_>,
        from: &Iterate,
        accuracy: Option<Accuracy>,
    ) {
        self.change[context.lp.n()..].fill(0.0);
        self.solve(residual, context, from, accuracy);
    }

    fn solve(
        &mut self,
        rhs: &[f64],
        context: &mut Context<'_>,
        from: &Iterate,
        accuracy: Option<Accuracy>,
    ) -> bool {
        context.kkt.solve(rhs, &mut self.solution);
        let is_refined =
            accuracy.is_some_and(|accuracy| context.kkt.refine(rhs, &mut self.solution, accuracy));
        let (n, row_diagonal) = (context.lp.n(), &context.kkt.diagonal);
        self.change[..n].copy_from_slice(&self.solution[..n]);
        update(&mut self.change[n..], [&row_diagonal[n..], &self.solution[n..]], |dz, [row_diagonal, dy]| {
            dz - row_diagonal * dy
        });
        context.sides.fixed().for_each(|item| self.change[item] = 0.0);
        self.update_relative(context, from);
        is_refined
    }

    /// Measures the change against the slacks of `from`.
    pub fn update_relative(&mut self, context: &Context<'_>, from: &Iterate) {
        for (relative, (item, sign)) in self.relative.iter_mut().zip(context.sides.iter()) {
            *relative = sign * self.change[item];
        }
        update(&mut self.relative, [&from.slack], |change, [slack]| change / slack);
    }

    /// The longest step that stays within the bounds.
    pub fn max_step(&self) -> f64 {
        greatest([&self.relative], |[relative]| -relative).recip()
    }

    pub fn add(&mut self, factor: f64, other: &Self) {
        add_multiple(&mut self.change, factor, &other.change);
        add_multiple(&mut self.relative, factor, &other.relative);
    }
}
