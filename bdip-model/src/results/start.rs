//! Values for a search over integers to start from.

use bdip_core::Options;

use super::plan::LARGEST_INTEGER;
use super::solve::Start;
use super::{Error, Solution};
use crate::{Fault, FaultKind, Location, Model, Var};

impl Model {
    /// Solves the model, and lets a search over integers start from these values of some or all variables.
    ///
    /// The other values are filled in, and those of continuous variables mended, if that soon leads to a
    /// plan. [`used_start`](bdip_core::Statistics::used_start) tells whether it did. If not, the search runs
    /// as it would have without them. A continuous model has no use for them.
    ///
    /// ```
    /// use bdip::{Model, Options};
    ///
    /// let mut model = Model::new();
    /// let (open, ship) = (model.binary("open"), model.var("ship", 30..));
    /// model.minimize(100 * open + ship);
    /// model.constrain("link", ship.at_most(30 * open));
    ///
    /// let plan = model.solve_from_values([(open, 1.0)], &Options::new())?;
    /// assert_eq!(plan.objective(), 130.0);
    /// # Ok::<(), bdip::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Fault`] if a variable is of another model or has two values, if a value is not finite, or
    /// if that of an integer is beyond 2^53. Else unless the answer is a verified optimum.
    #[track_caller]
    pub fn solve_from_values(
        &self,
        start: impl IntoIterator<Item = (Var, f64)>,
        options: &Options,
    ) -> Result<Solution, Error> {
        let location = Location::caller();
        let values =
            self.by_column(start).map_err(|kind| Fault::of_call(kind, "the start", Some(location)))?;
        self.run(Start::Values(&values), options)
    }

    fn by_column(&self, start: impl IntoIterator<Item = (Var, f64)>) -> Result<Vec<Option<f64>>, FaultKind> {
        let mut values = vec![None; self.variables.len()];
        for (variable, value) in start {
            let column = self.variables.require(variable)?;
            if !value.is_finite() || (self.kinds.get(column).is_integer() && value.abs() > LARGEST_INTEGER) {
                return Err(self.bad_value(column, value));
            }
            if values[column].replace(value).is_some_and(|earlier| earlier != value) {
                return Err(FaultKind::TwoValues { variable: self.variables.name(column).to_string() });
            }
        }
        Ok(values)
    }

    /// The fault of a value that is not finite, or else too large for an integer.
    pub(super) fn bad_value(&self, column: usize, value: f64) -> FaultKind {
        let variable = self.variables.name(column).to_string();
        if value.is_finite() {
            FaultKind::LargeInteger { variable, value }
        } else {
            FaultKind::explaining(value, FaultKind::Value { variable, value })
        }
    }
}
