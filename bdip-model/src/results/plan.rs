//! How good a solution is known to be, and the best plan within limits.

use bdip_core::{Options, Sense, Status};

use super::{Error, Solution};
use crate::Model;

/// Beyond this, `f64` cannot tell a whole number from the next.
pub(crate) const LARGEST_INTEGER: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

impl Model {
    /// The best plan that is found within the limits of `options`, whether or not it is proved optimal.
    ///
    /// It has passed the feasibility check. [`Solution::is_optimal`], [`bound`](Solution::bound) and
    /// [`gap`](Solution::gap) tell how good it is, and [`status`](Solution::status) what ended the solve.
    ///
    /// ```
    /// use std::time::Duration;
    /// use bdip::{Model, Options};
    ///
    /// let mut model = Model::new();
    /// let trucks = model.integer("trucks", 0..);
    /// model.minimize(50 * trucks);
    /// model.constrain("load", (20 * trucks).at_least(70));
    ///
    /// let plan = model.best_within(&Options::new().time_limit(Duration::from_secs(60)).gap(0.01))?;
    /// assert!(plan.is_optimal() && plan.gap() <= 0.01 && plan.bound() <= 200.0);
    /// # Ok::<(), bdip::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the solve ends without a checked plan, or the model is unbounded and so has no best one.
    pub fn best_within(&self, options: &Options) -> Result<Solution, Error> {
        self.solve_with(options).or_else(Error::into_plan)
    }

    /// As [`best_within`](Self::best_within), from an earlier solution as in [`solve_from`](Self::solve_from).
    ///
    /// # Errors
    /// As for `best_within`.
    pub fn best_within_from(
        &self,
        previous: &impl AsRef<Solution>,
        options: &Options,
    ) -> Result<Solution, Error> {
        self.solve_from_with(previous, options).or_else(Error::into_plan)
    }
}

impl Error {
    /// The checked plan of a solve that proved no optimum, if it has one.
    pub(super) fn into_plan(self) -> Result<Solution, Self> {
        self.best_point().filter(|best| best.is_plan()).cloned().ok_or(self)
    }
}

impl Solution {
    /// Whether it is proved optimal: with integers, to within the [gap](Options::gap) that was asked for.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.status() == Status::Optimal
    }

    /// Whether it has passed the feasibility check, as every solution in an `Ok` has.
    #[must_use]
    pub fn is_feasible(&self) -> bool {
        self.quality().feasible
    }

    /// No feasible point has a better objective than this. It is infinite if nothing is known.
    #[must_use]
    pub fn bound(&self) -> f64 {
        self.quality().bound.unwrap_or(match self.model().sense() {
            Some(Sense::Maximize) => f64::INFINITY,
            _ => f64::NEG_INFINITY,
        })
    }

    /// `|objective - bound| / |objective|`, and zero if the two are equal.
    ///
    /// It is infinite if no bound is known, if the point is not known to be feasible, or if only the objective is zero.
    #[must_use]
    pub fn gap(&self) -> f64 {
        self.quality().gap.unwrap_or(f64::INFINITY)
    }

    /// Whether it is a checked answer to act on, which the feasible point of an unbounded model is not.
    pub(super) fn is_plan(&self) -> bool {
        self.is_feasible() && self.status() != Status::Unbounded
    }

    /// Whether it is the optimum of a continuous model.
    pub(super) fn is_linear_optimum(&self) -> bool {
        self.is_optimal() && self.is_continuous()
    }

    /// Whether it is a plan whose duals are zero only because none were worked out.
    pub(super) fn lacks_duals(&self) -> bool {
        self.is_plan() && !self.is_linear_optimum() && !self.is_vertex() && self.quality().duals_are_zero
    }
}

/// What the solve has established about its point.
#[derive(Debug, Clone, Copy)]
pub(super) struct Quality {
    feasible: bool,
    bound: Option<f64>,
    gap: Option<f64>,
    duals_are_zero: bool,
    /// The solve's tolerance, as a multiple of the default one.
    pub looseness: f64,
}

impl Quality {
    pub fn of(outcome: &bdip_core::Outcome, options: &Options) -> Self {
        let looseness = options.chosen_tolerance() / Options::new().chosen_tolerance();
        let duals_are_zero = outcome.point.iter().flat_map(|point| &point.duals).all(|&dual| dual == 0.0);
        Self {
            feasible: outcome.feasible,
            bound: outcome.bound,
            gap: outcome.gap(),
            duals_are_zero,
            looseness,
        }
    }
}
