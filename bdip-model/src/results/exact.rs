//! An optimum in fractions.

use bdip_core::{ExactPoint, Fraction};

use super::Solution;
use crate::{Constraint, Var};

/// The figures of an optimum that was proved in rational arithmetic, by [`Options::exact`](bdip_core::Options::exact).
///
/// ```
/// use bdip::{Model, Options};
///
/// let mut model = Model::new();
/// let x = model.var("x", 0.0..);
/// let share = model.constrain("share", (0.3 * x).at_most(0.1));
/// model.maximize(2.0 * x);
///
/// let solution = model.solve_with(&Options::new().exact(true))?;
/// let exact = solution.exact().expect("it was asked for");
/// assert_eq!(exact.value(x).to_string(), "1/3");
/// assert_eq!(exact.dual(share).to_string(), "20/3");
/// # Ok::<(), bdip::Error>(())
/// ```
///
/// A method that takes a handle panics if it is [of another model](Solution#handles-of-another-model).
#[derive(Debug, Clone, Copy)]
pub struct ExactSolution<'a> {
    pub(super) solution: &'a Solution,
    pub(super) point: &'a ExactPoint,
}

impl<'a> ExactSolution<'a> {
    /// The objective's value, with its constant.
    #[must_use]
    pub fn objective(&self) -> &'a Fraction {
        &self.point.objective
    }

    /// The value of a variable.
    #[must_use]
    #[track_caller]
    pub fn value(&self, variable: Var) -> &'a Fraction {
        &self.point.values[self.solution.position(variable)]
    }

    /// The change of the objective per unit rise of a variable's binding bound.
    #[must_use]
    #[track_caller]
    pub fn reduced_cost(&self, variable: Var) -> &'a Fraction {
        &self.point.reduced_costs[self.solution.position(variable)]
    }

    /// The change of the objective per unit rise of a constraint's binding bound.
    #[must_use]
    #[track_caller]
    pub fn dual(&self, constraint: Constraint) -> Fraction {
        let rows = self.solution.model().rows_at(self.solution.position(constraint));
        self.point.duals[rows].iter().sum()
    }
}
