//! A solution as a table.

use std::fmt;

use super::figure::Rounding;
use super::table::Column::{self, Numbers, Words};
use super::table::Table;
use crate::{ConstraintValue, Solution};

impl Solution {
    /// The rounding of values and activities, and that of marginals: costs, reduced costs and duals.
    pub(super) fn roundings(&self, f: &fmt::Formatter<'_>) -> (Rounding, Rounding) {
        let (point, rounding) = (self.point(), Rounding::new(f.precision()));
        (
            rounding.beside(point.values.iter().chain(&point.activities)),
            rounding.beside(point.duals.iter().chain(&point.reduced_costs).chain(self.model().cost.listed())),
        )
    }

    /// A variable's value. That of an integer keeps all its digits, and gets no decimals.
    pub(super) fn value_text(&self, column: usize, amounts: Rounding) -> String {
        let value = self.point().values[column];
        if self.is_feasible() && self.model().kinds.get(column).is_integer() {
            format!("{:.0}", value + 0.0)
        } else {
            amounts.text(value)
        }
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (amounts, marginals) = self.roundings(f);
        let model = self.model();
        if model.sense().is_none() && self.is_verified() {
            f.write_str("a feasible point: the model has no objective")?;
        } else {
            let size: f64 = model.cost_terms().map(|(j, cost)| (cost * self.point().values[j]).abs()).sum();
            write!(f, "objective {}", Rounding::new(f.precision()).beside(&[size]).text(self.objective()))?;
        }
        if let Some(caveat) = self.caveat(Rounding::new(f.precision())) {
            write!(f, " ({caveat})")?;
        }

        // A zero would pass for a dual that was worked out.
        let lacks_duals = self.lacks_duals();
        let known = |marginal: String| if lacks_duals { String::new() } else { marginal };
        let variables = self.variables().enumerate().map(|(column, (name, variable))| {
            let value = self.value_text(column, amounts);
            [name, value, known(marginals.text(variable.reduced_cost))]
        });
        let [name, value, reduced_cost] = [Words("variable"), Numbers("value"), Numbers("reduced cost")];
        if (0..model.variables.len()).all(|column| model.kind_word(column).is_none()) {
            Table::new([name, value, reduced_cost], variables).append_to(f)?;
        } else {
            let rows = variables.enumerate().map(|(column, [name, value, reduced_cost])| {
                [name, value, reduced_cost, model.kind_word(column).unwrap_or_default()]
            });
            Table::new([name, value, reduced_cost, Words("kind")], rows).append_to(f)?;
        }

        let constraints = self.constraints().map(|(name, constraint)| {
            let [name, activity, slack, dual, binding] = constraint.cells(name, amounts, marginals);
            [name, activity, slack, known(dual), binding]
        });
        Table::new(ConstraintValue::COLUMNS, constraints).append_to(f)
    }
}

impl ConstraintValue {
    pub(super) const COLUMNS: [Column; 5] =
        [Words("constraint"), Numbers("activity"), Numbers("slack"), Numbers("dual"), Words("binding")];

    pub(super) fn cells(&self, name: String, amounts: Rounding, marginals: Rounding) -> [String; 5] {
        let binding = match self.binding {
            Some(_) if self.is_equality => "equal".to_owned(),
            Some(side) => side.to_string(),
            None => String::new(),
        };
        [name, amounts.text(self.activity), amounts.text(self.slack), marginals.text(self.dual), binding]
    }
}
