//! One variable or constraint at a solution, and which of its bounds binds.

use std::fmt;

use bdip_core::{BasisStatus, Sense, Side};

use super::Solution;
use super::relaxation::ACTIVITY_ROUNDING;

/// At a vertex, a value within this relative distance of a bound is on it: the rest is rounding error.
const VERTEX_BINDING_TOLERANCE: f64 = 1e-9;
/// An interior point stops short of the bounds that bind, by some multiple of the tolerance. This and the next
/// are for the default one.
const INTERIOR_BINDING_TOLERANCE: f64 = 1e-6;
/// The smaller the dual, the further short it stops. Beyond this distance no bound counts as binding.
const LOOSEST_BINDING_TOLERANCE: f64 = 1e-3;

/// A variable at a solution.
///
/// ```
/// use bdip::{Model, Side};
///
/// let mut model = Model::new();
/// let x = model.var("x", 0.0..=4.0);
/// model.maximize(3.0 * x);
///
/// let x = model.solve()?.variable(x);
/// assert_eq!((x.value, x.reduced_cost, x.binding), (4.0, 3.0, Some(Side::Upper)));
/// # Ok::<(), bdip::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct VariableValue {
    /// Its value.
    pub value: f64,
    /// The change of the objective per unit rise of the binding bound. For an integer, it is that per
    /// unit rise of its value, as if that were free to be a fraction and the other integers stayed.
    pub reduced_cost: f64,
    /// The bound that the value is on, if any. Of a fixed variable's two, it is the one that holds
    /// the objective back, and the lower if neither does.
    pub binding: Option<Side>,
}

/// A constraint at a solution.
///
/// ```
/// use bdip::{Side, lp};
///
/// let plan = lp! {
///     var x >= 0;
///     maximize 3 * x;
///     band: 2 <= x <= 5;
///     spare: 2 * x <= 14;
/// }
/// .solve()?;
///
/// assert_eq!((plan.band.dual, plan.band.binding), (3.0, Some(Side::Upper)));
/// assert_eq!((plan.spare.activity, plan.spare.slack, plan.spare.binding), (10.0, 4.0, None));
/// # Ok::<(), bdip::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct ConstraintValue {
    /// The value of its [expression](crate::Model::expression): its terms gathered on one side, or
    /// its middle part if it takes two rows.
    pub activity: f64,
    /// The change of the objective per unit rise of the binding bound. If the constraint takes two
    /// rows, it is the sum of theirs.
    pub dual: f64,
    /// The distance to the nearer bound: zero if one binds, and infinite if there is none, or if the constraint is an
    /// implication whose condition fails. It is
    /// negative where an unverified point breaks the constraint.
    pub slack: f64,
    /// The bound that the activity is on, if any. Of an equality's two, it is the one that holds
    /// the objective back, and the lower if neither does.
    pub binding: Option<Side>,
    pub(super) is_equality: bool,
}

impl fmt::Debug for ConstraintValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConstraintValue")
            .field("activity", &self.activity)
            .field("dual", &self.dual)
            .field("slack", &self.slack)
            .field("binding", &self.binding)
            .finish()
    }
}

impl Solution {
    pub(super) fn variable_at(&self, column: usize) -> VariableValue {
        let (model, point) = (self.model(), self.point());
        let (value, reduced_cost) = (point.values[column], point.reduced_costs[column]);
        let (lower, upper) = (model.lower[column], model.upper[column]);
        if self.is_plan() && model.kinds.get(column).is_integer() {
            let binding = self.binding(value == lower, value == upper, reduced_cost);
            return VariableValue { value, reduced_cost, binding };
        }
        let unit = (upper - lower).min(1.0);
        let on_lower = self.is_near(value, lower, reduced_cost, || unit);
        let on_upper = self.is_near(value, upper, reduced_cost, || unit);
        VariableValue { value, reduced_cost, binding: self.binding(on_lower, on_upper, reduced_cost) }
    }

    pub(super) fn constraint_at(&self, position: usize) -> ConstraintValue {
        let (model, activities) = (self.model(), &self.point().activities);
        let rows = model.rows_at(position);
        let (first, last) = (rows.start, rows.end - 1);
        let activity = match model.middles.get(&position) {
            Some(middle) => self.evaluate(middle),
            None => activities[first],
        };
        let (dual, is_equality) = (self.dual_at(position), model.is_equality(position));
        if !model.logic.is_in_force(first, &self.point().values) && !model.logic.is_relaxed {
            return ConstraintValue { activity, dual, slack: f64::INFINITY, binding: None, is_equality };
        }
        let binding =
            self.binding(self.row_is_on(first, Side::Lower), self.row_is_on(last, Side::Upper), dual);
        let room = self.room(position, Side::Lower).min(self.room(position, Side::Upper));
        let slack = if binding.is_some() && self.is_plan() { 0.0 } else { room };
        ConstraintValue { activity, dual, slack, binding, is_equality }
    }

    pub(super) fn dual_at(&self, position: usize) -> f64 {
        self.point().duals[self.model().rows_at(position)].iter().fold(0.0, |sum, dual| sum + dual)
    }

    /// How far the constraint at a position is from one of its bounds.
    pub(super) fn room(&self, position: usize, side: Side) -> f64 {
        let (model, row) = (self.model(), self.model().row_of_side(position, side));
        match side {
            Side::Lower => self.point().activities[row] - model.rows.lower[row],
            Side::Upper => model.rows.upper[row] - self.point().activities[row],
        }
    }

    fn row_is_on(&self, row: usize, side: Side) -> bool {
        let rows = &self.model().rows;
        let (bound, held) = match side {
            Side::Lower => (rows.lower[row], BasisStatus::AtLower),
            Side::Upper => (rows.upper[row], BasisStatus::AtUpper),
        };
        // A row written in small units is held to its own scale.
        let unit = || rows.terms(row).fold(0.0, |most, (_, entry)| entry.abs().max(most)).min(1.0);
        let activity = self.point().activities[row];
        let room = if side == Side::Lower { activity - bound } else { bound - activity };
        // A plan may miss a bound by the tolerance, and is then on it.
        let is_past = room < 0.0 && self.is_plan() && !self.is_linear_optimum();
        let is_linear = self.model().logic.calls_in(row).is_empty();
        self.basis().is_some_and(|basis| basis.rows()[row] == held && is_linear)
            || (self.is_plan() && rows.lower[row] == rows.upper[row])
            || is_past
            || (self.is_near(activity, bound, self.point().duals[row], unit)
                && !(is_linear && self.has_whole_room(row, room)))
    }

    /// Whether a row holds only integers and is `room` from a bound by more than rounding. Its activity has no
    /// other error, so a knapsack of 1e10 with one unit to spare does not bind.
    fn has_whole_room(&self, row: usize, room: f64) -> bool {
        let (model, values) = (self.model(), &self.point().values);
        let size = model.rows.terms(row).try_fold(0.0, |size, (column, entry)| {
            model.kinds.get(column).is_integer().then(|| size + (entry * values[column]).abs())
        });
        self.is_plan() && size.is_some_and(|size| size > 0.0 && room > ACTIVITY_ROUNDING * size)
    }

    /// `unit`, which is at most 1, is the size against which a distance from zero is measured.
    fn is_near(&self, value: f64, bound: f64, dual: f64, unit: impl FnOnce() -> f64) -> bool {
        let is_within = |unit: f64| {
            let size = unit + bound.abs();
            let looseness = self.quality().looseness;
            let interior = INTERIOR_BINDING_TOLERANCE * looseness;
            let share = if self.is_vertex() || self.lacks_duals() {
                VERTEX_BINDING_TOLERANCE
            } else if self.is_verified() {
                // By complementary slackness the distance or the dual is zero. Take it to be the smaller.
                let relative_dual = dual.abs() * size / (1.0 + self.objective().abs());
                // Their product follows the tolerance, so the smaller is at most its square root.
                relative_dual.clamp(interior, interior.max(LOOSEST_BINDING_TOLERANCE * looseness.sqrt()))
            } else {
                interior
            };
            (value - bound).abs() <= share * size
        };
        bound.is_finite() && (value == bound || (is_within(1.0) && is_within(unit())))
    }

    fn binding(&self, on_lower: bool, on_upper: bool, dual: f64) -> Option<Side> {
        let rise_would_help = match self.model().sense() {
            Some(Sense::Maximize) => dual > 0.0,
            _ => dual < 0.0,
        };
        match (on_lower, on_upper) {
            (false, false) => None,
            (true, true) if rise_would_help => Some(Side::Upper),
            (true, _) => Some(Side::Lower),
            (false, true) => Some(Side::Upper),
        }
    }
}
