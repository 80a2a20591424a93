//! The linear relaxation of a node: the simplex engine in the search's units, with the cuts as further rows.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::cut::Cut;
use super::domain::Domain;
use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::linalg::Compressed;
use crate::problem::scaling::{Scaling, power_of_two};
use crate::problem::{Limits, Mip};
use crate::simplex::{Checkpoint, End, Engine, FEASIBILITY_TOLERANCE, Goal};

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

/// A basis, with the cuts that were rows then.
#[derive(Debug)]
pub(super) struct SavedBasis {
    /// Two bits for each item.
    statuses: Box<[u8]>,
    pub cuts: Arc<[Arc<Cut>]>,
}

impl SavedBasis {
    const STATUSES: [BasisStatus; 4] = [Basic, AtLower, AtUpper, Free];

    pub fn bytes(&self) -> usize {
        self.statuses.len()
    }

    /// One for each item, and up to three more.
    pub fn statuses(&self) -> impl Iterator<Item = BasisStatus> + '_ {
        self.statuses
            .iter()
            .flat_map(|&byte| [0, 2, 4, 6].map(|shift| Self::STATUSES[usize::from(byte >> shift & 3)]))
    }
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
            End::Unbounded(_) => Solved::Unbounded,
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

    /// The number of rows that are not cuts.
    pub fn model_rows(&self) -> usize {
        self.engine.lp().m() - self.cuts.len()
    }

    pub fn cuts(&self) -> impl ExactSizeIterator<Item = &Cut> {
        self.cuts.iter().map(|cut| &**cut)
    }

    pub fn add_cuts(&mut self, cuts: Vec<Arc<Cut>>) {
        if cuts.is_empty() {
            return;
        }
        self.cuts = self.cuts.iter().chain(&cuts).cloned().collect();
        self.ages.resize(self.cuts.len(), 0);
        let mut rows = Compressed::with_capacity(self.x.len(), cuts.len(), 0);
        let mut upper = Vec::with_capacity(cuts.len());
        for cut in cuts {
            let unit =
                power_of_two(cut.terms().fold(0.0, |most, (j, a)| (a * self.units[j]).abs().max(most)));
            cut.terms().for_each(|(j, a)| rows.push(j, a * self.units[j] / unit));
            rows.end_line();
            upper.push(cut.rhs / unit);
            self.units.push(unit);
        }
        self.engine.add_rows(&rows, &vec![f64::NEG_INFINITY; upper.len()], &upper);
    }

    /// Counts a solve against the cuts that are slack.
    pub fn age_cuts(&mut self) {
        let statuses = &self.engine.status[self.x.len() + self.model_rows()..];
        for (age, &status) in self.ages.iter_mut().zip(statuses) {
            *age = if status == Basic { (*age + 1).min(u32::MAX - 1) } else { 0 };
        }
    }

    /// Removes and returns the slack cuts that are older than `oldest`.
    pub fn remove_cuts(&mut self, oldest: u32) -> Vec<Arc<Cut>> {
        let first_row = self.model_rows();
        let first_item = self.x.len() + first_row;
        let ages = self.ages.iter().zip(&self.engine.status[first_item..]);
        let is_old: Vec<bool> = ages.map(|(&age, &status)| age > oldest && status == Basic).collect();
        if !is_old.contains(&true) {
            return Vec::new();
        }
        self.engine.remove_rows(|row| row >= first_row && is_old[row - first_row]);
        let (old, kept): (Vec<usize>, Vec<usize>) = (0..is_old.len()).partition(|&at| is_old[at]);
        let units = self.units.split_off(first_item);
        self.units.extend(kept.iter().map(|&at| units[at]));
        self.ages = kept.iter().map(|&at| self.ages[at]).collect();
        let removed = old.iter().map(|&at| Arc::clone(&self.cuts[at])).collect();
        self.cuts = kept.iter().map(|&at| Arc::clone(&self.cuts[at])).collect();
        removed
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

    pub fn save_basis(&self) -> SavedBasis {
        let pack = |four: &[BasisStatus]| four.iter().rev().fold(0, |byte, &status| byte << 2 | status as u8);
        SavedBasis {
            statuses: self.engine.status.chunks(4).map(pack).collect(),
            cuts: Arc::clone(&self.cuts),
        }
    }

    /// Takes the bounds of the domain, and a basis. Its tight cuts become rows again, and those that it lacks go.
    pub fn load_basis(&mut self, basis: &SavedBasis, domain: &mut Domain) -> Result<(), Status> {
        let mut statuses: Vec<BasisStatus> = basis.statuses().collect();
        if !Arc::ptr_eq(&self.cuts, &basis.cuts) {
            let first_item = self.x.len() + self.model_rows();
            let saved = statuses.split_off(first_item);
            let mut missing: BTreeMap<_, _> = basis.cuts.iter().map(Arc::as_ptr).zip(0..).collect();
            for (at, cut) in self.cuts.iter().enumerate() {
                let place: Option<usize> = missing.remove(&Arc::as_ptr(cut));
                statuses.extend(place.map(|place| saved[place]));
                if place.is_none() {
                    self.engine.make_basic(first_item + at);
                    self.ages[at] = u32::MAX;
                }
            }
            self.remove_cuts(u32::MAX - 1);
            let mut tight: Vec<usize> =
                missing.into_values().filter(|&place| saved[place] != Basic).collect();
            tight.sort_unstable();
            statuses.extend(tight.iter().map(|&place| saved[place]));
            self.add_cuts(tight.into_iter().map(|place| Arc::clone(&basis.cuts[place])).collect());
        }
        self.engine.forget_solution();
        self.follow(domain);
        self.engine.load_basis(&statuses)
    }
}
