//! A solution as a table.

use std::fmt;

use bdip_core::Status;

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
            rounding.beside(point.duals.iter().chain(&point.reduced_costs).chain(&self.model().cost)),
        )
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
        match self.status() {
            Status::Optimal if self.is_vertex() => {}
            Status::Optimal => f.write_str(" (an interior point, not a vertex)")?,
            Status::Unbounded => f.write_str(" (not optimal: the model is unbounded)")?,
            status => write!(f, " (unverified: {status})")?,
        }

        let variables = self.variables().map(|(name, variable)| {
            [name, amounts.text(variable.value), marginals.text(variable.reduced_cost)]
        });
        Table::new([Words("variable"), Numbers("value"), Numbers("reduced cost")], variables).append_to(f)?;

        let constraints =
            self.constraints().map(|(name, constraint)| constraint.cells(name, amounts, marginals));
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
