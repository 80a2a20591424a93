//! An exact optimum as tables.

use std::fmt;

use super::table::Column::Words;
use super::table::Table;
use crate::ExactSolution;

impl fmt::Display for ExactSolution<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "objective {}", self.objective())?;
        let model = self.solution.model();
        let variables = model.variables().map(|variable| {
            let name = model.name(variable).unwrap_or_default();
            [name, self.value(variable).to_string(), self.reduced_cost(variable).to_string()]
        });
        Table::new([Words("variable"), Words("value"), Words("reduced cost")], variables).append_to(f)?;
        let constraints = model.constraints().map(|constraint| {
            [model.name(constraint).unwrap_or_default(), self.dual(constraint).to_string()]
        });
        Table::new([Words("constraint"), Words("dual")], constraints).append_to(f)
    }
}
