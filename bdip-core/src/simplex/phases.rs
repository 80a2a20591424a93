//! From any basis to an optimal one, by rounds of the dual and the primal simplex method.
//!
//! The dual method shifts the costs until the reduced costs are feasible, and the primal method the bounds
//! until the values are. Each round starts from the true data again.

use super::Engine;
use super::dual::Dual;
use super::perturbation::Perturbation;
use super::primal::Primal;
use super::solution::Accuracy::{self, Refined, Rough};
use super::tolerance::{SAFE_PIVOT, SMALL_PIVOT, UNREMOVABLE_VIOLATION};
use crate::BasisStatus::{AtLower, AtUpper, Basic};
use crate::Status;
use crate::problem::Claim;

/// Each round leaves less to do, unless rounding makes the two methods undo each other's work.
const MOST_ROUNDS: usize = 24;
/// The rounds after which the tolerance is taken to be out of reach, and doubles with each further one.
const PATIENT_ROUNDS: usize = 12;
/// The rounds that heed safe pivots only.
const SAFE_ROUNDS: usize = 3;
/// A solve is taken to be cycling after this many steps for each item, and these few more.
const CYCLING_STEPS_PER_ITEM: usize = 50;
const CYCLING_SPARE_STEPS: usize = 2000;

/// How far a solve is to go.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Goal {
    /// The error that a value or a reduced cost may have.
    pub tolerance: f64,
    pub accuracy: Accuracy,
    /// It may end once the objective is sure to be at least this.
    pub cutoff: f64,
    /// It ends after so many more steps, or so much more work.
    pub step_limit: usize,
    pub work_limit: u64,
}

impl Goal {
    /// An answer for the check.
    pub fn refined(tolerance: f64) -> Self {
        Self {
            tolerance,
            accuracy: Refined,
            cutoff: f64::INFINITY,
            step_limit: usize::MAX,
            work_limit: u64::MAX,
        }
    }

    /// An answer that is good to the tolerance, and takes no more than the pivots do.
    pub fn rough(tolerance: f64) -> Self {
        Self { accuracy: Rough, ..Self::refined(tolerance) }
    }
}

/// Why a solve ended. The engine holds a basis in every case, and can go on from it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum End {
    Optimal,
    /// These row multipliers look like a Farkas vector.
    Infeasible(Vec<f64>),
    /// The values are feasible, and this direction looks like an improving ray.
    Unbounded(Vec<f64>),
    /// The bound has reached the cut-off.
    Cutoff,
    /// The goal's steps or work are used up.
    OutOfWork,
    /// A limit of the whole solve was reached, or the method failed.
    Stopped(Status),
}

impl From<Status> for End {
    fn from(status: Status) -> Self {
        Self::Stopped(status)
    }
}

/// The settings of one run of either method.
#[derive(Debug, Clone)]
pub(super) struct Round {
    /// Its limits count from the engine's start.
    pub goal: Goal,
    pub tolerance: f64,
    pub smallest_pivot: f64,
    /// Whether a reduced cost of the wrong sign is mended by a move to the other bound.
    pub may_flip: bool,
    pub perturbation: Perturbation,
    cycling_step: usize,
}

impl Round {
    fn new(number: usize, goal: Goal, cycling_step: usize) -> Self {
        let tolerance = goal.tolerance * f64::from(1 << number.saturating_sub(PATIENT_ROUNDS));
        Self {
            goal,
            tolerance,
            smallest_pivot: if number < SAFE_ROUNDS { SAFE_PIVOT } else { SMALL_PIVOT },
            may_flip: number == 0,
            perturbation: Perturbation::new(number, tolerance),
            cycling_step,
        }
    }

    /// Counts a step against the limits.
    pub fn step(&self, engine: &mut Engine) -> Result<(), End> {
        if engine.steps >= self.goal.step_limit || engine.work >= self.goal.work_limit {
            Err(End::OutOfWork)
        } else if engine.steps >= self.cycling_step {
            Err(End::Stopped(Status::NumericalFailure))
        } else {
            Ok(engine.step()?)
        }
    }
}

impl Engine<'_> {
    /// Pivots from the current basis until the goal is reached.
    pub fn solve(&mut self, goal: Goal) -> End {
        let goal = Goal {
            step_limit: self.steps.saturating_add(goal.step_limit),
            work_limit: self.work.saturating_add(goal.work_limit),
            ..goal
        };
        let cycling_step = self.steps + CYCLING_STEPS_PER_ITEM * self.status.len() + CYCLING_SPARE_STEPS;
        let mut ray = None;
        for number in 0..MOST_ROUNDS {
            match self.round(Round::new(number, goal, cycling_step), number == 0, ray.is_some()) {
                Ok(false) => {}
                Ok(true) => return ray.map_or(End::Optimal, End::Unbounded),
                Err(End::Unbounded(direction)) => ray = Some(direction),
                Err(end) => return end,
            }
        }
        End::Stopped(Status::NumericalFailure)
    }

    /// What the engine believes after a solve that ended this way.
    pub fn claim(&self, end: End) -> Claim {
        match end {
            End::Optimal => Claim::Optimal(self.vertex()),
            End::Infeasible(y) => Claim::Infeasible(y),
            End::Unbounded(ray) => Claim::Ray { ray, feasible: Some(self.variable_values()) },
            End::Cutoff | End::OutOfWork => Claim::Stopped(Status::IterationLimit, Some(self.point())),
            End::Stopped(status) => Claim::Stopped(status, Some(self.point())),
        }
    }

    /// Goes back to the true data, with factors, values and reduced costs that are up to date.
    fn restore(&mut self, accuracy: Accuracy) -> Result<(), Status> {
        self.restore_costs();
        self.restore_bounds();
        if self.needs_refactorization() {
            self.factorize()?;
        }
        self.update_solution(accuracy);
        Ok(())
    }

    /// Runs the method that the basis calls for, and tells whether there was nothing left to do.
    fn round(&mut self, round: Round, is_first: bool, feasible_will_do: bool) -> Result<bool, End> {
        let (accuracy, tolerance) = (round.goal.accuracy, round.tolerance);
        self.restore(accuracy)?;
        self.charge(self.status.len() / 4 + self.lp.m());
        let before = (self.pivots, self.repairs);
        let mut has_given_up = false;
        let is_cold = is_first && self.status[self.lp.n()..].iter().all(|&status| status == Basic);
        if is_cold {
            self.dual_phase_one(round.clone())?;
        }
        if is_cold || !self.is_primal_feasible(tolerance) {
            Dual::new(self, round.clone()).run()?;
            let is_exact = accuracy == Rough && !self.has_shifted_costs && !self.has_shifted_bounds;
            if is_exact {
                return Ok(true);
            } else if (self.pivots, self.repairs) != before || !self.has_shifted_bounds {
                return Ok(false);
            }
            has_given_up = true;
            self.restore(accuracy)?;
        }
        if !feasible_will_do && self.dual_infeasible_items(tolerance).next().is_some() {
            if Primal::new(self, round).run()? || self.repairs != before.1 {
                return Ok(false);
            }
            self.restore(accuracy)?;
        }
        if has_given_up && !self.is_primal_feasible(UNREMOVABLE_VIOLATION) {
            return Err(End::Stopped(Status::NumericalFailure));
        }
        Ok(true)
    }

    /// Dual phase 1, by Fourer's (1994) subproblem: with each missing bound put at 1 and each other at 0,
    /// the objective is minus the sum of the dual infeasibilities.
    fn dual_phase_one(&mut self, round: Round) -> Result<(), End> {
        if self.dual_infeasible_items(round.tolerance).all(|item| self.width(item).is_finite()) {
            return Ok(());
        }
        for item in 0..self.status.len() {
            let (has_lower, has_upper) = (self.lower[item].is_finite(), self.upper[item].is_finite());
            let size = if has_lower || has_upper { 1.0 } else { 1000.0 };
            self.lower[item] = if has_lower { 0.0 } else { -size };
            self.upper[item] = if has_upper { 0.0 } else { size };
            if self.status[item] != Basic {
                self.make_nonbasic(item, if self.reduced_cost[item] < 0.0 { AtUpper } else { AtLower });
            }
        }
        (self.has_shifted_bounds, self.has_stale_values) = (true, true);
        let goal = Goal { cutoff: f64::INFINITY, ..round.goal };
        match Dual::new(self, Round { goal, ..round }).run() {
            Ok(()) | Err(End::Infeasible(_)) => {}
            Err(end) => return Err(end),
        }
        self.restore_bounds();
        self.update_solution(Rough);
        Ok(())
    }
}
