//! How far each cost and each bound can move before the plan takes another shape.

use std::fmt;
use std::ops::RangeInclusive;

use bdip_core::Side;

use super::{Item, Solution};
use crate::{Constraint, Handle, Var};

/// The intervals over which a solution's basis stays optimal, as one cost or one bound moves and all
/// else stays.
///
/// While a cost is in its interval, the values stay as they are. While a bound is in its interval,
/// the duals do, so the objective changes by the dual for each unit. At a degenerate vertex the same
/// may hold further out. `Display` gives a table.
///
/// With integers, they hold only while those stay fixed at their values, and while the semi-continuous
/// variables that are off stay so. Such a variable counts as one whose two bounds are its value. Another
/// choice of integers may be better well within an interval.
///
/// ```
/// let mut model = bdip::Model::new();
/// let (own, hired) = (model.var("own", 0.0..=5.0), model.var("hired", 0.0..));
/// model.minimize(own + 2.0 * hired);
/// let need = model.constrain("need", (own + hired).at_least(4.0));
///
/// let ranges = model.solve()?.ranges().expect("the solution is a vertex");
/// assert_eq!(ranges.cost(own), 0.0..=2.0);
/// assert_eq!(ranges.rhs(need), 0.0..=5.0);
/// assert_eq!(ranges.cost_of("hired"), Some(1.0..=f64::INFINITY));
/// # Ok::<(), bdip::Error>(())
/// ```
#[derive(Clone)]
pub struct Ranges {
    pub(super) solution: Solution,
    intervals: bdip_core::Ranges,
}

/// The core has an interval for each column and row of the solved model, so this is never seen.
const UNKNOWN: RangeInclusive<f64> = f64::NAN..=f64::NAN;

impl Ranges {
    pub(super) fn new(solution: Solution, intervals: bdip_core::Ranges) -> Self {
        Self { solution, intervals }
    }

    /// The interval of a variable's coefficient in the objective.
    ///
    /// # Panics
    /// If the variable is [of another model](Solution#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn cost(&self, variable: Var) -> RangeInclusive<f64> {
        self.intervals.cost(self.solution.position(variable)).unwrap_or(UNKNOWN)
    }

    /// The interval of one of the [`bounds`](crate::Model::bounds) of a variable or a constraint.
    ///
    /// The two bounds of an equality or a fixed variable move together, and have the same interval.
    ///
    /// # Panics
    /// If the handle is [of another model](Solution#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn bound(&self, handle: impl Handle, side: Side) -> RangeInclusive<f64> {
        let position = self.solution.position(handle);
        let item = match Item::from(handle) {
            Item::Variable(_) => bdip_core::Item::Variable(position),
            Item::Constraint(_) => bdip_core::Item::Row(self.solution.model().row_of_side(position, side)),
        };
        self.intervals.bound(item, side).unwrap_or(UNKNOWN)
    }

    /// The interval of a constraint's right-hand side. Of a range's two bounds, that is the one that
    /// binds, or else the nearer.
    ///
    /// # Panics
    /// If the constraint is [of another model](Solution#handles-of-another-model).
    #[must_use]
    #[track_caller]
    pub fn rhs(&self, constraint: Constraint) -> RangeInclusive<f64> {
        let (solution, position) = (&self.solution, self.solution.position(constraint));
        let is_lower_nearer = solution.room(position, Side::Lower) < solution.room(position, Side::Upper);
        let nearer = if is_lower_nearer { Side::Lower } else { Side::Upper };
        self.bound(constraint, solution.constraint_at(position).binding.unwrap_or(nearer))
    }

    /// As [`cost`](Self::cost), for the variable called `name`, if there is exactly one.
    #[must_use]
    pub fn cost_of(&self, name: &str) -> Option<RangeInclusive<f64>> {
        Some(self.cost(self.solution.model().find_variable(name)?))
    }

    /// As [`rhs`](Self::rhs), for the constraint called `name`, if there is exactly one.
    #[must_use]
    pub fn rhs_of(&self, name: &str) -> Option<RangeInclusive<f64>> {
        Some(self.rhs(self.solution.model().find_constraint(name)?))
    }
}

impl Solution {
    /// Whether a variable's kind fixes it in the linear program of the duals and the ranges.
    pub(super) fn is_held(&self, column: usize) -> bool {
        let model = self.model();
        let kind = model.kinds.get(column);
        let is_off =
            self.point().values[column] == 0.0 && (model.lower[column] > 0.0 || model.upper[column] < 0.0);
        kind.is_integer() || (kind.is_semi() && is_off)
    }
}

impl fmt::Debug for Ranges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ranges").field("intervals", &self.intervals).finish_non_exhaustive()
    }
}
