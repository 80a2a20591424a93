//! A solve over integers.

mod disjunctions;
mod extension;
mod formulation;
mod referee;
mod run;
#[cfg(test)]
mod tests;

pub(super) use run::solve;

use crate::{Kind, Options, Outcome, Problem, ProblemError};

impl Problem {
    /// Solves the problem, and lets the search start from these values, one for each variable.
    ///
    /// Missing values are filled in, and those of continuous variables mended, if that leads to a feasible
    /// point soon. [`Statistics::used_start`](crate::Statistics::used_start) tells whether it did; if not, the
    /// search runs as it would have without them. A continuous problem has no use for them.
    ///
    /// # Errors
    /// If the length is not the number of variables.
    pub fn solve_from_values(
        &self,
        start: &[Option<f64>],
        options: &Options,
    ) -> Result<Outcome, ProblemError> {
        ProblemError::expect_length("the start's values", self.variable_count(), start.len())?;
        let is_search = !self.is_continuous() && self.validate(options).is_ok();
        Ok(if is_search { solve(self, Some(start), options) } else { self.solve(options) })
    }

    /// Tells why a solve with these options would end as [`Status::InvalidOptions`](crate::Status::InvalidOptions).
    ///
    /// # Errors
    /// If the gap is negative or NaN, or an exact proof is asked of a problem with integers.
    pub fn validate(&self, options: &Options) -> Result<(), ProblemError> {
        if options.gap.is_nan() || options.gap < 0.0 {
            return Err(ProblemError::Gap(options.gap));
        }
        if options.exact
            && let Some(variable) = (0..self.variable_count())
                .find(|&j| self.kind(j) != Kind::Continuous)
                .or_else(|| self.ordered_sets().iter().find_map(|set| set.members.first().copied()))
        {
            return Err(ProblemError::ExactWithIntegers(variable));
        }
        Ok(())
    }
}
