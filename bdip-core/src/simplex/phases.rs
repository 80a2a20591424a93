//! From any basis to an optimal one, by turns of the dual and the primal simplex method.
//!
//! Neither has a first phase. The dual method shifts the costs until the prices are feasible, and the
//! primal method the bounds until the values are. Each round starts from the true data again.

use super::dual::Dual;
use super::primal::Primal;
use super::round::{Halt, Round};
use super::solution::Accuracy::{Refined, Rough};
use super::solution::ROUNDING;
use super::tableau::Tableau;
use crate::BasisStatus::Basic;
use crate::Status;
use crate::problem::Claim;

/// Each round leaves less to do, unless rounding makes the two methods undo each other's work.
const MOST_ROUNDS: usize = 24;
/// An error that no pivot can remove, and that proves nothing, is left for the check up to this size.
const EXCUSABLE: f64 = 1e-5;
/// Refining an answer with no more entries behind it takes microseconds, and someone may read every digit.
const FEW_ENTRIES: usize = 400;

impl Tableau<'_> {
    /// Pivots to an optimal basis or a proof that there is none, in at most `most_steps` steps.
    ///
    /// The basis must be factorised.
    pub fn optimize(&mut self, tolerance: f64, most_steps: usize) -> Claim {
        let last_step = self.steps.saturating_add(most_steps);
        let mut ray = None;
        for number in 0..MOST_ROUNDS {
            match self.round(Round::new(number, tolerance, last_step), ray.is_some()) {
                Ok(false) => {}
                Ok(true) => return self.conclusion(ray),
                Err(Halt::Ray(direction)) => ray = Some(direction),
                Err(Halt::Infeasible(y)) => return Claim::Infeasible(y),
                Err(Halt::Stopped(status)) => return self.stopped(status),
            }
        }
        self.stopped(Status::NumericalFailure)
    }

    /// As `optimize`, for a basis that is likely to be a few pivots from the optimum.
    ///
    /// Refinement would then cost more than the pivots, so there is none unless they run into trouble, or the problem is small.
    pub fn reoptimize(&mut self, tolerance: f64, most_steps: usize) -> Claim {
        let last_step = self.steps.saturating_add(most_steps);
        let round = Round::new(0, tolerance, last_step);
        self.compute_values(Rough);
        self.compute_prices(Rough);
        let end = if self.violated(tolerance).is_empty() {
            Primal::new(self, round).run().map(drop)
        } else {
            Dual::new(self, round).run()
        };
        let was_smooth =
            !self.has_shifted_bounds && !self.has_shifted_costs && self.factor.updates() == self.pivots;
        match end {
            Ok(()) if was_smooth && self.lp.rows.nonzeros() > FEW_ENTRIES => Claim::Optimal(self.vertex()),
            Ok(()) | Err(Halt::Ray(_)) => self.optimize(tolerance, last_step - self.steps),
            Err(Halt::Infeasible(y)) => Claim::Infeasible(y),
            Err(Halt::Stopped(status)) => self.stopped(status),
        }
    }

    /// Runs the method that the basis calls for, and tells whether there was nothing left to do.
    fn round(&mut self, round: Round, feasible_will_do: bool) -> Result<bool, Halt> {
        self.restore_data();
        if self.is_worn() {
            self.factorize()?;
        }
        self.compute_values(Refined);
        self.compute_prices(Refined);
        let before = (self.pivots, self.repairs);
        if !self.violated(round.tolerance).is_empty() {
            Dual::new(self, round.clone()).run()?;
            if (self.pivots, self.repairs) != before {
                return Ok(false);
            }
            self.restore_data();
            self.compute_prices(Refined);
        }
        if feasible_will_do || self.mispriced(round.tolerance).is_empty() {
            return Ok(true);
        }
        let has_moved = Primal::new(self, round).run()?;
        if has_moved || self.repairs != before.1 {
            return Ok(false);
        }
        self.restore_data();
        self.compute_values(Refined);
        self.compute_prices(Refined);
        Ok(true)
    }

    fn conclusion(&mut self, ray: Option<Vec<f64>>) -> Claim {
        if !self.violated(EXCUSABLE).is_empty() {
            return self.stopped(Status::NumericalFailure);
        }
        match ray {
            Some(ray) => Claim::Ray { ray, feasible: Some(self.variable_values()) },
            None => Claim::Optimal(self.vertex()),
        }
    }

    pub(crate) fn stopped(&self, status: Status) -> Claim {
        Claim::Stopped(status, Some(self.point()))
    }

    /// Takes back every shift and perturbation, and puts every nonbasic item on a bound.
    fn restore_data(&mut self) {
        if std::mem::take(&mut self.has_shifted_costs) {
            let (variables, rows) = self.cost.split_at_mut(self.lp.n());
            variables.copy_from_slice(&self.lp.cost);
            rows.fill(0.0);
        }
        if std::mem::take(&mut self.has_shifted_bounds) {
            self.lower.copy_from_slice(&self.lp.lower);
            self.upper.copy_from_slice(&self.lp.upper);
            for item in 0..self.status.len() {
                if self.status[item] != Basic {
                    self.rest(item, self.status[item]);
                }
            }
        }
    }

    /// The items that have a `violation`, just after the values have been computed.
    pub(crate) fn violated(&self, tolerance: f64) -> Vec<usize> {
        self.stray_values.iter().copied().filter(|&item| self.violation(item, tolerance).is_some()).collect()
    }

    /// The items whose prices are wrong by more than `tolerance`, just after they have been computed.
    pub(crate) fn mispriced(&self, tolerance: f64) -> Vec<usize> {
        self.stray_prices.iter().copied().filter(|&item| self.price_error(item) > tolerance).collect()
    }

    /// By how much `item` violates a bound, if neither `tolerance` nor rounding excuses it.
    #[inline]
    pub fn violation(&self, item: usize, tolerance: f64) -> Option<f64> {
        Some(self.bound_error(item)).filter(|&error| error > tolerance + ROUNDING * self.value[item].abs())
    }

    /// Moves the cost of a nonbasic item so that its price is `price`.
    pub(crate) fn shift_cost(&mut self, item: usize, price: f64) {
        self.cost[item] += price - self.price[item];
        self.price[item] = price;
        self.has_shifted_costs = true;
    }

    /// Widens the bounds of a basic item until it lies `margin` inside them.
    pub(crate) fn shift_bounds(&mut self, item: usize, margin: f64) {
        self.lower[item] = self.lower[item].min(self.value[item] - margin);
        self.upper[item] = self.upper[item].max(self.value[item] + margin);
        self.has_shifted_bounds = true;
    }

    /// Factorises anew, and recomputes the values and prices.
    pub(crate) fn refresh(&mut self) -> Result<(), Status> {
        self.factorize()?;
        self.compute_values(Rough);
        self.compute_prices(Rough);
        Ok(())
    }
}
