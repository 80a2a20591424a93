//! From statements as written to checked columns, rows and costs.
//!
//! Each `push` adds its variable or constraint even if the data is bad, so that handles and names
//! stay in step. The fault keeps such a model from being lowered.

use bdip_core::Sense;

use super::costs::Costs;
use super::rows::Order;
use super::{Model, Objective};
use crate::functions::Premise;
use crate::growth::Grow;
use crate::relation::Comparison;
use crate::{Constraint, Expr, FaultKind, Location, Relation, Var};

type Checked = Result<(), FaultKind>;

pub(super) fn check_bounds(lower: f64, upper: f64) -> Checked {
    match [lower, upper].into_iter().find(|bound| bound.is_nan()) {
        Some(bound) => Err(FaultKind::explaining(bound, FaultKind::Bound)),
        None => Ok(()),
    }
}

impl Model {
    #[inline(always)]
    pub(crate) fn push_variable(&mut self, lower: f64, upper: f64) -> (Var, Checked) {
        // Adding zero turns -0.0 into 0.0, which is what a value on that bound should show.
        self.lower.push(lower + 0.0);
        self.upper.push(upper + 0.0);
        let checked = if lower.is_nan() || upper.is_nan() { check_bounds(lower, upper) } else { Ok(()) };
        (self.variables.issue(), checked)
    }

    pub(crate) fn push_constraint(&mut self, relation: &Relation) -> (Constraint, Checked) {
        let first_row = self.rows.len() as u32;
        let [left, middle, right] = &relation.parts;
        let mut comparison = relation.comparison;
        let mut checked = relation.parts.iter().try_for_each(|part| self.check_terms(part));
        for condition in &relation.conditions {
            checked = checked.and_then(|()| self.variables.require(condition.variable).map(drop));
        }
        if checked.is_err() {
            self.rows.push(f64::NEG_INFINITY, f64::INFINITY, std::iter::empty());
        } else if comparison != Comparison::Between {
            checked = if is_bound_first(left, middle) {
                comparison = comparison.mirrored();
                self.push_difference(middle, comparison, left)
            } else {
                self.push_difference(left, comparison, middle)
            };
        } else if left.is_number() && right.is_number() {
            let (lower, upper) = (left.constant - middle.constant, right.constant - middle.constant);
            checked = self.push_row(lower, upper, middle, &Expr::new());
        } else {
            let below = self.push_difference(middle, Comparison::AtLeast, left);
            let above = self.push_difference(middle, Comparison::AtMost, right);
            checked = below.and(above);
            self.middles.insert(self.layout.len(), middle.clone());
        }
        for row in (first_row as usize..self.rows.len())
            .filter(|_| !relation.conditions.is_empty() && checked.is_ok())
        {
            self.logic
                .premises
                .insert(row, Premise { conditions: relation.conditions.clone(), is_indicator: false });
        }
        self.layout.add((first_row, comparison));
        (self.constraints.issue(), checked)
    }

    /// Adds `left - right` as a row, with the constants moved to the bound.
    fn push_difference(&mut self, left: &Expr, comparison: Comparison, right: &Expr) -> Checked {
        let rhs = right.constant - left.constant;
        let (lower, upper) = comparison.bounds(rhs).unwrap_or((rhs, rhs));
        self.push_row(lower, upper, left, right)
    }

    fn push_row(&mut self, lower: f64, upper: f64, plus: &Expr, minus: &Expr) -> Checked {
        if !plus.is_linear() || !minus.is_linear() {
            let subtracted = minus.calls().iter().map(|(function, value)| (function.clone(), -value));
            self.logic
                .calls
                .insert(self.rows.len(), plus.calls().iter().cloned().chain(subtracted).collect());
        }
        let plus = plus.terms().map(|(variable, value)| (variable.0.index, value));
        let minus = minus.terms().map(|(variable, value)| (variable.0.index, -value));
        if self.rows.push(lower + 0.0, upper + 0.0, plus.chain(minus)) == Order::Mixed {
            // Finite coefficients of one variable can still add up to infinity.
            let mut sums = self.rows.terms(self.rows.len() - 1);
            sums.try_for_each(|(column, sum)| self.check_coefficient(column, sum))?;
        }
        check_bounds(lower, upper)
    }

    pub(crate) fn set_objective(&mut self, sense: Sense, objective: &Expr, location: Location) {
        self.start_objective(sense, location);
        self.add_to_objective(objective, location);
    }

    /// Replaces the objective by zero.
    pub(crate) fn start_objective(&mut self, sense: Sense, location: Location) {
        (self.cost, self.logic.objective) = (Costs::default(), Vec::new());
        self.objective = Objective { sense: Some(sense), offset: 0.0, name: None, location: Some(location) };
    }

    pub(crate) fn add_to_objective(&mut self, part: &Expr, location: Location) {
        self.objective.offset += part.constant;
        self.logic.objective.extend_from_slice(part.calls());
        let checked = self.check_terms(part).and_then(|()| {
            let costs = self.cost.all_mut(self.variables.len());
            // Finite costs of one variable can still add up to infinity.
            let overflow = part.terms().find(|&(variable, value)| {
                costs[variable.index()] += value;
                costs[variable.index()].is_infinite()
            });
            overflow.map_or(Ok(()), |(variable, _)| {
                self.check_coefficient(variable.index(), self.cost[variable.index()])
            })
        });
        let checked = checked.and_then(|()| match self.objective.offset {
            constant if constant.is_finite() => Ok(()),
            constant => Err(FaultKind::explaining(constant, FaultKind::Constant { value: constant })),
        });
        self.report(checked, location, |_| "the objective".to_owned());
    }

    /// Checks an expression that becomes no row.
    pub(crate) fn check_expr(&self, expr: &Expr) -> Checked {
        self.check_terms(expr)?;
        match expr.constant {
            constant if constant.is_nan() => {
                Err(FaultKind::explaining(constant, FaultKind::Constant { value: constant }))
            }
            _ => Ok(()),
        }
    }

    fn check_terms(&self, expr: &Expr) -> Checked {
        if let Some(&(_, value)) = expr.calls().iter().find(|(_, value)| !value.is_finite()) {
            return Err(FaultKind::explaining(value, FaultKind::FunctionOverflow));
        }
        // A pass without branches accepts nearly every expression.
        let is_plain = |(variable, value): (Var, f64)| self.variables.issued(variable) & value.is_finite();
        if expr.terms().fold(true, |all, term| all & is_plain(term)) {
            return Ok(());
        }
        expr.terms().try_for_each(|(variable, value)| {
            self.check_coefficient(self.variables.require(variable)?, value)
        })
    }

    #[inline]
    pub(super) fn check_coefficient(&self, column: usize, value: f64) -> Checked {
        if value.is_finite() { Ok(()) } else { Err(self.bad_coefficient(column, value)) }
    }

    #[cold]
    fn bad_coefficient(&self, column: usize, value: f64) -> FaultKind {
        let variable = self.variables.name(column).to_string();
        FaultKind::explaining(value, FaultKind::Coefficient { variable, value })
    }
}

/// Whether the left side is the bound, as in `demand <= x + y`. The row is then `x + y`, so that
/// its activity and its dual speak of `demand` and not of `-demand`.
fn is_bound_first(left: &Expr, right: &Expr) -> bool {
    let right_is_empty_sum = right.constant == 0.0 && left.constant != 0.0;
    left.is_number() && (!right.is_number() || right_is_empty_sum)
}
