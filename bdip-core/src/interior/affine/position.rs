//! A strictly interior point, and the moves that lead from it.

use crate::Status;
use crate::interior::kkt::Accuracy;
use crate::interior::space::Space;
use crate::linalg::vectors::{add_multiple, greatest, larger, norm, update};
use crate::problem::Limits;

/// The start keeps this share of the largest value, or of a narrow range, away from each bound.
const MARGIN_OF_VALUES: f64 = 0.1;
const MARGIN_OF_RANGE: f64 = 0.4;
/// A start on a bound, as rounding gives in a very thin range, counts as this far inside.
const LEAST_SLACK: f64 = 1e-100;

/// Values strictly inside the bounds. The rows' values `z` may still differ from `Ax`.
#[derive(Debug)]
pub(super) struct Position {
    /// `[x; z]`.
    pub values: Vec<f64>,
    /// The distance to each side. It is carried along, since a difference of values would lose its digits.
    pub slack: Vec<f64>,
}

impl Position {
    /// The least-squares point, pushed inside the bounds by at least as much as it violates them.
    pub fn start(space: &mut Space<'_>, limits: &Limits<'_>) -> Result<Self, Status> {
        let mut values = space.least_squares_values(limits)?;
        let (lower, upper) = (&space.lp.lower, &space.lp.upper);
        let violation =
            greatest([&values, lower, upper], |[value, lower, upper]| larger(lower - value, value - upper));
        let margin = violation.max(MARGIN_OF_VALUES * norm(&values)).max(1.0);
        update(&mut values, [lower, upper], |value, [lower, upper]| {
            let margin = margin.min(MARGIN_OF_RANGE * (upper - lower));
            value.max(lower + margin).min(upper - margin)
        });
        Ok(Self::at(space, values))
    }

    pub fn at(space: &Space<'_>, values: Vec<f64>) -> Self {
        let sides = space.sides.iter().zip(&space.sides.bound);
        let slack =
            sides.map(|((item, sign), bound)| (sign * values[item] - bound).max(LEAST_SLACK)).collect();
        Self { values, slack }
    }

    pub fn take(&mut self, step: f64, direction: &Move) {
        add_multiple(&mut self.values, step, &direction.change);
        update(&mut self.slack, [&direction.relative], |slack, [relative]| slack * (1.0 + step * relative));
    }
}

/// A direction, from the system that is factorised at the current position.
#[derive(Debug)]
pub(super) struct Move {
    /// `[dx; dy]`.
    pub solution: Vec<f64>,
    /// `[dx; dz]`.
    pub change: Vec<f64>,
    /// The change of each side's slack, over that slack.
    pub relative: Vec<f64>,
}

impl Move {
    pub fn new(space: &Space<'_>) -> Self {
        let items = space.lp.lower.len();
        Self { solution: vec![0.0; items], change: vec![0.0; items], relative: vec![0.0; space.sides.len()] }
    }

    /// The move with `A dx = dz` that goes furthest along the force on each item, within the
    /// ellipsoid. It overwrites `force`.
    pub fn follow(&mut self, force: &mut [f64], space: &mut Space<'_>, from: &Position, accuracy: Accuracy) {
        let n = space.lp.n();
        update(&mut force[n..], [&space.kkt.diagonal[n..]], |force, [give]| force * give);
        space.sides.pinned().for_each(|item| force[item] = 0.0);
        self.change[n..].copy_from_slice(&force[n..]);
        self.solve(force, space, from, accuracy);
    }

    /// The shortest move with `A dx - dz` equal to the rows' part of `shortfall`, whose first part is zero.
    pub fn make_up(&mut self, shortfall: &[f64], space: &mut Space<'_>, from: &Position, accuracy: Accuracy) {
        self.change[space.lp.n()..].fill(0.0);
        self.solve(shortfall, space, from, accuracy);
    }

    fn solve(&mut self, rhs: &[f64], space: &mut Space<'_>, from: &Position, accuracy: Accuracy) {
        space.kkt.solve(rhs, &mut self.solution);
        space.kkt.refine(rhs, &mut self.solution, accuracy);
        let (n, give) = (space.lp.n(), &space.kkt.diagonal);
        self.change[..n].copy_from_slice(&self.solution[..n]);
        update(&mut self.change[n..], [&give[n..], &self.solution[n..]], |dz, [give, dy]| dz - give * dy);
        space.sides.pinned().for_each(|item| self.change[item] = 0.0);
        self.relate(space, from);
    }

    /// Measures the change against the slacks of `from`.
    pub fn relate(&mut self, space: &Space<'_>, from: &Position) {
        for (relative, (item, sign)) in self.relative.iter_mut().zip(space.sides.iter()) {
            *relative = sign * self.change[item];
        }
        update(&mut self.relative, [&from.slack], |change, [slack]| change / slack);
    }

    /// The longest step that stays within the bounds.
    pub fn room(&self) -> f64 {
        greatest([&self.relative], |[relative]| -relative).recip()
    }

    pub fn add(&mut self, factor: f64, other: &Self) {
        add_multiple(&mut self.change, factor, &other.change);
        add_multiple(&mut self.relative, factor, &other.relative);
    }
}
