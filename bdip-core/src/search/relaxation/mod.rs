//! The linear relaxation of a node: the simplex engine in the search's units, with the cuts as further rows.

mod cuts;
mod saved_basis;

use std::borrow::Cow;
use std::sync::Arc;

pub(super) use saved_basis::SavedBasis;

use super::cut::Cut;
use super::domain::Domain;
use crate::problem::scaling::Scaling;
use crate::problem::{Limits, Mip};
use crate::simplex::{Checkpoint, End, Engine, FEASIBILITY_TOLERANCE, Goal};
use crate::{BasisStatus, Status};

/// A bound that is short of the objective by more than this share calls for a refined solve.
const BOUND_LAG: f64 = 1e-7;

/// How a solve of the relaxation ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Solved {
    Optimal,
    /// A Farkas vector has been checked.
    Infeasible,
    /// The bound has reached the cut-off.
    Cutoff,
    /// The steps are used up. The objective is an estimate.
    OutOfSteps,
    Unbounded,
    Failed,
}

/// A solved relaxation, to come back to after a trial.
#[derive(Debug)]
pub(super) struct Snapshot {
    checkpoint: Checkpoint,
    x: Vec<f64>,
    pub objective: f64,
    bound: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Relaxation<'a> {
    pub engine: Engine<'a>,
    /// For each item, the search's value of one unit of the engine's.
    pub units: Vec<f64>,
    objective_unit: f64,
    /// The rows after the model's, and for each the number of solves in a row in which it has been slack.
    cuts: Arc<[Arc<Cut>]>,
    ages: Vec<u32>,
    tolerance: f64,
    /// The values at the last optimum, within the domain.
    pub x: Vec<f64>,
    /// The direction in which the last unbounded solve ran away, in the engine's units.
    pub ray: Vec<f64>,
    /// The objective where the last solve ended.
    pub objective: f64,
    /// What the duals of the last solve prove.
    pub bound: f64,
    /// By how much the Farkas vector of the last solve is violated, if the engine has its slopes.
    farkas_surplus: Option<f64>,
}

impl<'a> Relaxation<'a> {
    pub fn new(
        mip: &Mip,
        basis: Option<&[BasisStatus]>,
        tolerance: f64,
        limits: &Limits<'a>,
    ) -> Result<Self, Status> {
        let mut lp = mip.lp.clone();
        let Scaling { units, objective_unit, .. } = Scaling::apply(&mut lp);
        let engine = match basis {
            Some(basis) => Engine::from_basis(Cow::Owned(lp), basis, limits)?,
            None => Engine::new(Cow::Owned(lp), limits)?,
        };
        let (x, unknown) = (vec![0.0; mip.lp.n()], f64::NEG_INFINITY);
        Ok(Self {
            engine,
            units,
            objective_unit,
            cuts: Arc::default(),
            ages: Vec::new(),
            farkas_surplus: None,
            tolerance,
            x,
            ray: Vec::new(),
            objective: unknown,
            bound: unknown,
        })
    }

    /// Gives the engine the bounds of the domain. A continuous variable's are implied by the rows, so they are
    /// passed on only once they fix it.
    pub fn follow(&mut self, domain: &mut Domain) {
        domain.drain_changed(|domain, j| {
            let (lower, upper) = if domain.is_integer[j] || domain.is_fixed(j) {
                (domain.lower[j], domain.upper[j])
            } else {
                (domain.global_lower[j], domain.global_upper[j])
            };
            let (lower, upper, lp) = (lower / self.units[j], upper / self.units[j], self.engine.lp());
            if (lower, upper) != (lp.lower[j], lp.upper[j]) {
                self.engine.set_bounds(j, lower, upper);
            }
        });
    }

    /// Solves the relaxation within the domain, and works out the bound.
    pub fn solve(&mut self, domain: &mut Domain, cutoff: f64) -> Result<Solved, Status> {
        let solved = self.estimate(domain, cutoff, usize::MAX)?;
        if solved == Solved::Optimal {
            self.prove_bound();
        }
        let lags = self.objective - self.bound > BOUND_LAG * self.objective.abs().max(self.objective_unit);
        if solved == Solved::Failed || solved == Solved::Optimal && lags {
            self.refine(domain)
        } else {
            Ok(solved)
        }
    }

    /// Solves again from new factors, with a tighter tolerance and refined values.
    pub fn refine(&mut self, domain: &Domain) -> Result<Solved, Status> {
        self.engine.factor.mark_unstable();
        let end = self.engine.solve(Goal::refined(FEASIBILITY_TOLERANCE.min(self.tolerance)));
        let solved = match end {
            // The engine has had this vector checked.
            End::Infeasible(_) => {
                self.farkas_surplus = None;
                Solved::Infeasible
            }
            end => self.conclude(end, domain)?,
        };
        if solved == Solved::Optimal {
            self.prove_bound();
        }
        Ok(solved)
    }

    /// As `solve`, within so many steps, and with a bound only if the cut-off is reached.
    pub fn estimate(
        &mut self,
        domain: &mut Domain,
        cutoff: f64,
        step_limit: usize,
    ) -> Result<Solved, Status> {
        self.follow(domain);
        let end = self.engine.solve(Goal {
            cutoff: cutoff / self.objective_unit,
            step_limit,
            ..Goal::rough(self.tolerance)
        });
        let solved = self.conclude(end, domain)?;
        if solved == Solved::Cutoff || solved == Solved::Optimal && self.objective >= cutoff {
            self.prove_bound();
        }
        Ok(match solved {
            Solved::Cutoff | Solved::Optimal if self.bound >= cutoff => Solved::Cutoff,
            Solved::Cutoff => Solved::Failed,
            solved => solved,
        })
    }

    fn conclude(&mut self, end: End, domain: &Domain) -> Result<Solved, Status> {
        (self.objective, self.bound) = (self.objective_unit * self.engine.objective(), f64::NEG_INFINITY);
        Ok(match end {
            End::Optimal if self.objective.is_finite() => {
                let values =
                    self.engine.value.iter().zip(&self.units).zip(domain.lower.iter().zip(&domain.upper));
                for (x, ((value, unit), (&lower, &upper))) in self.x.iter_mut().zip(values) {
                    let value = value * unit;
                    *x = if value < lower {
                        lower
                    } else if value > upper {
                        upper
                    } else {
                        value
                    };
                }
                Solved::Optimal
            }
            End::Infeasible(y) => {
                let surplus = self.engine.least_violation(&y) - 0.5 * self.tolerance;
                self.farkas_surplus = Some(surplus);
                if surplus > 0.0 { Solved::Infeasible } else { Solved::Failed }
            }
            End::Cutoff => Solved::Cutoff,
            End::OutOfWork => Solved::OutOfSteps,
            End::Unbounded(ray) => {
                self.ray = ray;
                Solved::Unbounded
            }
            End::Optimal | End::Stopped(Status::NumericalFailure) => Solved::Failed,
            End::Stopped(status) => return Err(status),
        })
    }

    /// Works out the bound after an `estimate` that has not reached the cut-off.
    pub fn prove_bound(&mut self) -> f64 {
        self.bound = self.objective_unit * self.engine.bound();
        self.bound
    }

    /// After a solve that found no point, by how much its proof has succeeded, in the units of `slope`.
    pub fn farkas_surplus(&self) -> Option<f64> {
        self.farkas_surplus.map(|surplus| surplus * self.objective_unit)
    }

    /// By how much `bound` rises for each unit that a variable does.
    #[inline]
    pub fn slope(&self, column: usize) -> f64 {
        self.engine.slopes[column] * self.objective_unit / self.units[column]
    }

    pub fn snapshot(&mut self) -> Snapshot {
        Snapshot {
            checkpoint: self.engine.checkpoint(),
            x: self.x.clone(),
            objective: self.objective,
            bound: self.bound,
        }
    }

    /// The domain must be back where it was too. The slopes stay those of the trial.
    pub fn roll_back(&mut self, snapshot: &Snapshot) {
        self.engine.roll_back(&snapshot.checkpoint);
        self.x.clone_from(&snapshot.x);
        (self.objective, self.bound) = (snapshot.objective, snapshot.bound);
    }
}
