//! Between a model and the core's problem.

use bdip_core::{Problem, ProblemError};

use super::{Model, Objective};
use crate::functions::{Lowered, Premise, Purpose};
use crate::relation::Comparison;
use crate::{Condition, Fault, FaultKind};

impl Model {
    /// The numbers alone: `c`, `d`, `A`, `e` and the variables' bounds and kinds.
    ///
    /// Columns and rows are in the order of declaration; see [`Var::index`](crate::Var::index) and
    /// [`rows`](Self::rows). Bounds that cross are no fault: they make the problem infeasible.
    /// The columns and rows of functions and implications come last.
    ///
    /// ```
    /// let mut model = bdip::Model::new();
    /// let (x, y) = (model.var("x", 0.0..), model.var("y", 0.0..));
    /// model.constrain("band", (x + y).between(2.0, 5.0));
    ///
    /// let problem = model.lower()?;
    /// assert_eq!((problem.row_lower(), problem.row_upper()), (&[2.0][..], &[5.0][..]));
    /// # Ok::<(), bdip::Fault>(())
    /// ```
    ///
    /// # Errors
    /// The first fault that was met while the model was built or changed, or a bound that a function lacks.
    pub fn lower(&self) -> Result<Problem, Fault> {
        Ok(self.lower_to(Purpose::Export)?.problem)
    }

    pub(crate) fn lower_to(&self, purpose: Purpose) -> Result<Lowered, Fault> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        } else if !self.logic.is_empty() {
            return self.lower_logic(purpose);
        }
        // Every number was checked on its way in, which leaves only the size to refuse.
        let problem =
            self.assemble().map_err(|_| Fault::new(FaultKind::TooLarge, "the model".to_owned(), None))?;
        Ok(Lowered {
            problem,
            column_words: Vec::new(),
            row_words: Vec::new(),
            domains: Vec::new(),
            rests_on_bounds: false,
        })
    }

    fn assemble(&self) -> Result<Problem, ProblemError> {
        let width = self.variables.len();
        let (d, a, e) = (self.rows.lower.clone(), self.rows.matrix(width)?, self.rows.upper.clone());
        let problem =
            Problem::of_checked(self.cost.share(width), d, a, e, self.lower.to_vec(), self.upper.to_vec())
                .with_sense(self.objective.sense.unwrap_or_default())
                .with_offset(self.objective.offset)?;
        match self.kinds.to_vec(width) {
            Some(kinds) => problem.with_kinds(kinds),
            None => Ok(problem),
        }
    }

    /// The model that lowers to `problem`, with a constraint for each row and no source locations.
    /// Columns and rows beyond the given names are unnamed.
    pub(crate) fn from_problem(
        problem: &Problem,
        variable_names: impl IntoIterator<Item = impl AsRef<str>>,
        row_names: impl IntoIterator<Item = impl AsRef<str>>,
        objective_name: Option<&str>,
    ) -> Self {
        let mut model = Self::new();
        model.lower = problem.lower().into();
        model.upper = problem.upper().into();
        model.cost = problem.cost().into();
        model.objective = Objective {
            sense: Some(problem.sense()),
            offset: problem.offset(),
            name: objective_name.map(str::to_owned),
            location: None,
        };
        let mut names = variable_names.into_iter();
        for column in 0..problem.variable_count() {
            model.kinds.set(column, problem.kind(column));
            let variable = model.variables.issue();
            if let Some(name) = names.next() {
                model.variables.assign_names(&[variable], name.as_ref(), None, None);
            }
        }
        let mut names = row_names.into_iter();
        for (row, (&lower, &upper)) in problem.row_lower().iter().zip(problem.row_upper()).enumerate() {
            model.layout.push((row as u32, Comparison::of(lower, upper)));
            model.rows.push(
                lower,
                upper,
                problem.matrix().row(row).map(|(column, value)| (column as u32, value)),
            );
            let constraint = model.constraints.issue();
            if let Some(name) = names.next() {
                model.constraints.assign_names(&[constraint], name.as_ref(), None, None);
            }
        }
        for indicator in problem.indicators() {
            let condition =
                Condition { variable: model.variables.handle(indicator.variable), value: indicator.value };
            model
                .logic
                .premises
                .insert(indicator.row, Premise { conditions: vec![condition], is_indicator: true });
        }
        model
    }
}
