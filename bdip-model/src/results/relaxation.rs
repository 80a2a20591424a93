//! The smallest change of bounds that makes a model feasible.

use bdip_core::Side;

use super::{Bound, Item};
use crate::functions::Values;
use crate::{Handle, Model};

/// The share of a row's terms by which rounding alone can make it miss a bound.
pub(super) const ACTIVITY_ROUNDING: f64 = 1e-12;

/// The constraints that must give for a model to be feasible, by the least amount in all.
///
/// Amounts are added as they are, each in its constraint's own units, and the objective plays no
/// part. [`Infeasible`](crate::Infeasible) finds it, among all constraints or among chosen bounds.
///
/// ```
/// use bdip::{Error, lp};
///
/// let mut model = lp! {
///     var x >= 0;
///     maximize x;
///     hours: 2 * x <= 6;
///     order: x >= 5;
/// };
/// let Err(Error::Infeasible(why)) = model.solve() else { panic!("five take ten hours") };
///
/// let relaxation = why.relaxation()?;
/// assert_eq!((relaxation.amount(model.order), relaxation.amount(model.hours)), (2.0, 0.0));
///
/// relaxation.apply_to(&mut model);
/// assert_eq!(model.solve()?.x, 3.0);
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Relaxation {
    violations: Vec<Violation>,
}

/// A bound that must give, in a [`Relaxation`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The bound as it is.
    pub bound: Bound,
    /// How far it must fall if it is a lower bound, or rise if it is an upper one. It is positive.
    pub amount: f64,
    /// Its value once it has given.
    pub relaxed: f64,
}

/// A side of a column or a row of the lowered model, and how far it gives.
#[derive(Debug, Clone, Copy)]
pub(super) struct Give {
    pub item: bdip_core::Item,
    pub side: Side,
    pub amount: f64,
}

impl Give {
    /// Adds each side of a row that `values` misses, though within the solve's tolerance. Left as
    /// it is, such a row can keep the relaxed model infeasible.
    pub fn add_near_misses(gives: &mut Vec<Self>, model: &Model, values: &[f64]) {
        let functions = model.function_values(values);
        for row in (0..model.rows.len()).filter(|&row| model.logic.is_in_force(row, values)) {
            let (activity, size) = model.activity(row, values, &functions);
            let misses = [
                (Side::Lower, model.rows.lower[row] - activity),
                (Side::Upper, activity - model.rows.upper[row]),
            ];
            let misses = misses.into_iter().filter(|&(_, amount)| amount > ACTIVITY_ROUNDING * size);
            gives.extend(misses.map(|(side, amount)| Self { item: bdip_core::Item::Row(row), side, amount }));
        }
        // The sort is stable, so a side that already gave keeps its amount.
        gives.sort_by_key(|give| (give.item, give.side));
        gives.dedup_by_key(|give| (give.item, give.side));
    }
}

impl Violation {
    fn new(model: &Model, gives: &[Give], (values, functions): (&[f64], &Values), index: usize) -> Self {
        let Give { item, side, amount } = gives[index];
        // Taken from the feasible point, since `bound - amount` loses the digits of a large bound.
        let (lower, reached, upper) = match item {
            bdip_core::Item::Variable(j) => (model.lower[j], values[j], model.upper[j]),
            bdip_core::Item::Row(i) => {
                (model.rows.lower[i], model.activity(i, values, functions).0, model.rows.upper[i])
            }
        };
        let neighbours = gives[index.saturating_sub(1)..].iter().take(3);
        let both_give = neighbours.filter(|other| other.item == item).count() == 2;
        // Rounding must not leave bounds crossed.
        let relaxed = match side {
            _ if both_give => reached,
            Side::Lower => reached.min(lower).min(upper),
            Side::Upper => reached.max(lower).max(upper),
        };
        Self { bound: Bound::new(model, item, side), amount, relaxed }
    }

    #[track_caller]
    fn apply(&self, handle: impl Handle, model: &mut Model) {
        // For a handle of another model the numbers do not matter: `set_bounds` reports the fault.
        let (lower, upper) = model.bounds(handle).unwrap_or_default();
        match self.bound.side {
            Side::Lower => model.set_bounds(handle, (self.relaxed, upper)),
            Side::Upper => model.set_bounds(handle, (lower, self.relaxed)),
        }
    }
}

impl Relaxation {
    /// `gives` is in the order of its items, and makes `values` feasible.
    pub(super) fn new(model: &Model, gives: &[Give], values: &[f64]) -> Self {
        let functions = model.function_values(values);
        let violations =
            (0..gives.len()).map(|index| Violation::new(model, gives, (values, &functions), index));
        Self { violations: violations.collect() }
    }

    /// The sum of the amounts.
    #[must_use]
    pub fn total(&self) -> f64 {
        self.violations.iter().fold(0.0, |total, violation| total + violation.amount)
    }

    /// The bounds that give: those of variables and then those of constraints, each in the order of
    /// declaration.
    #[must_use]
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// How far a variable or a constraint gives. It is zero for one that need not.
    #[must_use]
    pub fn amount(&self, handle: impl Handle) -> f64 {
        let own = Item::from(handle).entries_in(&self.violations, |violation| violation.bound.item);
        own.fold(0.0, |sum, violation| sum + violation.amount)
    }

    /// Moves each bound that must give, in the model that was solved or in a clone of it.
    ///
    /// An equality that gives becomes a range. The model is then only just feasible, with no room to
    /// spare for rounding. Any other model is left with a [`Fault`](crate::Fault).
    #[track_caller]
    pub fn apply_to(&self, model: &mut impl AsMut<Model>) {
        for violation in &self.violations {
            match violation.bound.item {
                Item::Variable(variable) => violation.apply(variable, model.as_mut()),
                Item::Constraint(constraint) => violation.apply(constraint, model.as_mut()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use bdip_core::Item::Row;

    use super::{Give, Model, Side};

    #[test]
    fn a_row_missed_by_more_than_rounding_gives_too() {
        let mut model = Model::new();
        let x = model.var("x", ..);
        model.constrain("near", x.at_most(1.0 - 1e-8));
        model.constrain("rounding", x.at_least(1.0 + 1e-15));
        model.constrain("far", x.at_least(3.0));

        let mut gives = vec![Give { item: Row(2), side: Side::Lower, amount: 2.0 }];
        Give::add_near_misses(&mut gives, &model, &[1.0]);
        let sides: Vec<_> = gives.iter().map(|give| (give.item, give.side)).collect();
        assert_eq!(sides, [(Row(0), Side::Upper), (Row(2), Side::Lower)]);
    }
}
