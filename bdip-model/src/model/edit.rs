//! Changing a model's data, to ask what if.

use super::Model;
use super::normalize::check_bounds;
use crate::handle::sealed::Kind;
use crate::relation::Comparison;
use crate::{Constraint, FaultKind, Handle, IntoBounds, Location, Number, Setting, Var};

/// No change moves a variable or a constraint, so handles, columns and rows keep their meaning. A
/// change with bad data leaves a [`Fault`](crate::Fault) that no later change removes, so try
/// unchecked data on a clone.
///
/// ```
/// let mut model = bdip::Model::new();
/// let x = model.var("x", 0.0..);
/// model.maximize(3.0 * x);
/// let hours = model.constrain("hours", (2.0 * x).at_most(8.0));
///
/// model.set_rhs(hours, 10.0);
/// let y = model.var("y", 0.0..=2.0);
/// model.set_cost(y, 5.0);
/// model.set_coefficient(hours, y, 1.0);
/// assert_eq!(model.solve()?.objective(), 22.0);
/// # Ok::<(), bdip::Error>(())
/// ```
impl Model {
    /// Replaces both [`bounds`](Self::bounds) of a variable or a constraint.
    #[track_caller]
    pub fn set_bounds<H: Handle>(&mut self, handle: H, bounds: impl IntoBounds) {
        let (lower, upper) = bounds.into_bounds();
        self.edit(handle, "set_bounds", |model, position| {
            check_bounds(lower, upper)?;
            match H::KIND {
                Kind::Variable => (model.lower[position], model.upper[position]) = (lower + 0.0, upper + 0.0),
                Kind::Constraint => {
                    model.bound_rows(position, lower, upper);
                    let (_, comparison) = &mut model.layout[position];
                    // Lifting `<=` to infinity leaves it a `<=`, whose right-hand side can be set again.
                    if ![lower, upper].iter().any(|&rhs| comparison.bounds(rhs) == Some((lower, upper))) {
                        *comparison = Comparison::of(lower, upper);
                    }
                }
            }
            Ok(())
        });
    }

    /// Holds a variable at a value, by making that both its bounds. [`set_bounds`](Self::set_bounds) frees it.
    #[track_caller]
    pub fn fix(&mut self, variable: Var, value: impl Setting) {
        self.set_bounds(variable, (value.to_f64(), value.to_f64()));
    }

    /// Replaces the one bound of a `<=`, `>=` or `==` constraint, in which all its constants are
    /// gathered. A range takes [`set_bounds`](Self::set_bounds).
    ///
    /// A constant that is subtracted on the right, or added on the left, is in it with a minus sign: that of
    /// `stock == make - demand` is `-demand`. [`bounds`](Self::bounds) shows it.
    #[track_caller]
    pub fn set_rhs(&mut self, constraint: Constraint, rhs: impl Number) {
        self.edit(constraint, "set_rhs", |model, position| {
            let (lower, upper) =
                model.layout[position].1.bounds(rhs.to_f64()).ok_or(FaultKind::RightHandSide)?;
            check_bounds(lower, upper)?;
            model.bound_rows(position, lower, upper);
            Ok(())
        });
    }

    /// Replaces a variable's coefficient in the objective. A model that states no objective
    /// minimises its costs.
    #[track_caller]
    pub fn set_cost(&mut self, variable: Var, cost: impl Number) {
        self.edit(variable, "set_cost", |model, column| {
            model.check_coefficient(column, cost.to_f64())?;
            model.cost.all_mut(model.variables.len())[column] = cost.to_f64();
            model.objective.sense.get_or_insert_default();
            Ok(())
        });
    }

    /// Replaces a variable's coefficient in a constraint's [`expression`](Self::expression). The
    /// variable may be newer than the constraint.
    #[track_caller]
    pub fn set_coefficient(&mut self, constraint: Constraint, variable: Var, coefficient: impl Number) {
        let value = coefficient.to_f64();
        self.edit(constraint, "set_coefficient", |model, position| {
            let column = model.variables.require(variable)?;
            model.check_coefficient(column, value)?;
            let rows = model.rows_at(position);
            let Some(middle) = model.middles.get_mut(&position) else {
                model.rows.set_coefficient(rows.start, column, value);
                return Ok(());
            };
            let mut old = 0.0;
            for (_, coefficient) in middle.terms.iter_mut().filter(|(other, _)| *other == variable) {
                old += std::mem::take(coefficient);
            }
            *middle += value * variable;
            rows.into_iter().try_for_each(|row| {
                let changed = model.rows.coefficient(row, column) - old + value;
                model.rows.set_coefficient(row, column, changed);
                model.check_coefficient(column, changed)
            })
        });
    }

    fn bound_rows(&mut self, position: usize, lower: f64, upper: f64) {
        let rows = self.rows_at(position);
        self.rows.lower[rows.start] = lower + 0.0;
        self.rows.upper[rows.end - 1] = upper + 0.0;
    }

    /// Runs `change` on the position of `handle`, and reports a fault of either.
    #[track_caller]
    pub(super) fn edit<H: Handle>(
        &mut self,
        handle: H,
        method: &str,
        change: impl FnOnce(&mut Self, usize) -> Result<(), FaultKind>,
    ) {
        let position = match H::KIND {
            Kind::Variable => self.variables.require(Var(handle.id())),
            Kind::Constraint => self.constraints.require(Constraint(handle.id())),
        };
        let outcome = position.and_then(|position| change(self, position));
        self.report(outcome, Location::caller(), |model| {
            model.name(handle).unwrap_or_else(|| method.to_owned())
        });
    }
}
