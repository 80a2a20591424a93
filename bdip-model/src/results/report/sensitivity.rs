//! Ranges as tables.

use std::fmt;

use bdip_core::Side;

use super::table::Column::{Numbers, Words};
use super::table::Table;
use crate::{Handle, Ranges};

/// Each cost, each finite bound of a constraint and each binding bound of a variable, with its
/// interval. Any other bound of a variable may come as near as the variable's value.
impl fmt::Display for Ranges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (solution, model) = (&self.solution, self.solution.model());
        let (amounts, marginals) = solution.roundings(f);
        if !solution.is_continuous() {
            f.write_str("with the integers fixed at their values, ")?;
        }
        f.write_str("the basis stays optimal while any one of these is within its range")?;

        let costs = model.variables().zip(solution.variables()).map(|(handle, (name, _))| {
            let (from, to) = self.cost(handle).into_inner();
            let [cost, from, to] = [model.cost[handle.index()], from, to].map(|cost| marginals.text(cost));
            [name, solution.value_text(handle.index(), amounts), cost, from, to]
        });
        let columns = [Words("variable"), Numbers("value"), Numbers("cost"), Numbers("from"), Numbers("to")];
        Table::new(columns, costs).append_to(f)?;

        let row = |name: &str, side: String, marginal: f64, numbers: [f64; 3]| {
            let [bound, from, to] = numbers.map(|amount| amounts.text(amount));
            [name.to_owned(), side, marginals.text(marginal), bound, from, to]
        };
        let columns = |item, marginal| {
            [Words(item), Words("side"), Numbers(marginal), Numbers("bound"), Numbers("from"), Numbers("to")]
        };

        let mut rows = Vec::new();
        for (handle, (name, constraint)) in model.constraints().zip(solution.constraints()) {
            if model.is_equality(handle.index()) {
                rows.push(row(&name, "equal".to_owned(), constraint.dual, self.numbers(handle, Side::Lower)));
                continue;
            }
            for side in [Side::Lower, Side::Upper] {
                let numbers = self.numbers(handle, side);
                // Each of two rows has a dual of its own; a range has one, which is the binding side's.
                let has_dual = constraint.binding == Some(side) || model.rows_at(handle.index()).len() > 1;
                let dual = solution.point().duals[model.row_of_side(handle.index(), side)];
                if numbers[0].is_finite() {
                    rows.push(row(&name, side.to_string(), if has_dual { dual } else { 0.0 }, numbers));
                }
            }
        }
        Table::new(columns("constraint", "dual"), rows).append_to(f)?;

        let bounds = model.variables().zip(solution.variables()).filter_map(|(handle, (name, variable))| {
            if solution.is_held(handle.index()) {
                let (from, to) = self.bound(handle, Side::Lower).into_inner();
                return Some(row(
                    &name,
                    "fixed".to_owned(),
                    variable.reduced_cost,
                    [variable.value, from, to],
                ));
            }
            let side = variable.binding?;
            let is_fixed = model.lower[handle.index()] == model.upper[handle.index()];
            let label = if is_fixed { "equal".to_owned() } else { side.to_string() };
            Some(row(&name, label, variable.reduced_cost, self.numbers(handle, side)))
        });
        Table::new(columns("variable", "reduced cost"), bounds).append_to(f)
    }
}

impl Ranges {
    /// A bound and the two ends of its interval.
    fn numbers(&self, handle: impl Handle, side: Side) -> [f64; 3] {
        let (lower, upper) = self.solution.model().bounds(handle).unwrap_or_default();
        let (from, to) = self.bound(handle, side).into_inner();
        [if side == Side::Lower { lower } else { upper }, from, to]
    }
}
