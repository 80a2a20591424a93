//! The linear relaxation of a node: the simplex engine in the search's units, with the cuts as further rows.

use std::borrow::Cow;
use std::rc::Rc;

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

/// The statuses of a basis, at two bits each.
#[derive(Debug)]
pub(super) struct SavedBasis(Box<[u8]>);

impl SavedBasis {
    const STATUSES: [BasisStatus; 4] = [Basic, AtLower, AtUpper, Free];

    pub fn bytes(&self) -> usize {
        self.0.len()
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

#[derive(Debug)]
pub(super) struct Relaxation<'a> {
    pub engine: Engine<'a>,
    /// For each item, the search's value of one unit of the engine's.
    pub units: Vec<f64>,
    objective_unit: f64,
    /// The rows after the model's, each with the number of rounds in which it has been slack.
    cuts: Vec<(Rc<Cut>, u32)>,
    tolerance: f64,
    /// The values at the last optimum, within the domain.
    pub x: Vec<f64>,
    /// The objective where the last solve ended.
    pub objective: f64,
    /// What the duals of the last solve prove.
    pub bound: f64,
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
            cuts: Vec::new(),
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
            self.bound = self.objective_unit * self.engine.bound();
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
            End::Infeasible(_) => Solved::Infeasible,
            end => self.conclude(end, domain)?,
        };
        if solved == Solved::Optimal {
            self.bound = self.objective_unit * self.engine.bound();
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
            self.bound = self.objective_unit * self.engine.bound();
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
            End::Infeasible(y) if self.engine.least_violation(&y) > 0.5 * self.tolerance => {
                Solved::Infeasible
            }
            End::Cutoff => Solved::Cutoff,
            End::OutOfWork => Solved::OutOfSteps,
            End::Unbounded(_) => Solved::Unbounded,
            End::Optimal | End::Infeasible(_) | End::Stopped(Status::NumericalFailure) => Solved::Failed,
            End::Stopped(status) => return Err(status),
        })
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
        self.cuts.iter().map(|(cut, _)| &**cut)
    }

    pub fn add_cuts(&mut self, cuts: Vec<Rc<Cut>>) {
        let mut rows = Compressed::with_capacity(self.x.len(), cuts.len(), 0);
        let mut upper = Vec::with_capacity(cuts.len());
        for cut in cuts {
            let unit =
                power_of_two(cut.terms().fold(0.0, |most, (j, a)| (a * self.units[j]).abs().max(most)));
            cut.terms().for_each(|(j, a)| rows.push(j, a * self.units[j] / unit));
            rows.end_line();
            upper.push(cut.rhs / unit);
            self.units.push(unit);
            self.cuts.push((cut, 0));
        }
        self.engine.add_rows(&rows, &vec![f64::NEG_INFINITY; upper.len()], &upper);
    }

    /// Ages the cuts that are slack, and removes and returns those that get older than `oldest`.
    pub fn age_cuts(&mut self, oldest: u32) -> Vec<Rc<Cut>> {
        let first_row = self.model_rows();
        let first_item = self.x.len() + first_row;
        for ((_, age), &status) in self.cuts.iter_mut().zip(&self.engine.status[first_item..]) {
            *age = if status == Basic { *age + 1 } else { 0 };
        }
        if self.cuts.iter().all(|&(_, age)| age <= oldest) {
            return Vec::new();
        }
        self.engine.remove_rows(|row| row >= first_row && self.cuts[row - first_row].1 > oldest);
        let units = self.units.split_off(first_item);
        self.units
            .extend(units.iter().zip(&self.cuts).filter(|(_, cut)| cut.1 <= oldest).map(|(unit, _)| unit));
        self.cuts.extract_if(.., |(_, age)| *age > oldest).map(|(cut, _)| cut).collect()
    }

    pub fn snapshot(&mut self) -> Snapshot {
        Snapshot {
            checkpoint: self.engine.checkpoint(),
            x: self.x.clone(),
            objective: self.objective,
            bound: self.bound,
        }
    }

    /// The domain must be back where it was too.
    pub fn roll_back(&mut self, snapshot: &Snapshot) {
        self.engine.roll_back(&snapshot.checkpoint);
        self.x.clone_from(&snapshot.x);
        (self.objective, self.bound) = (snapshot.objective, snapshot.bound);
    }

    pub fn save_basis(&self) -> SavedBasis {
        let pack = |four: &[BasisStatus]| four.iter().rev().fold(0, |byte, &status| byte << 2 | status as u8);
        SavedBasis(self.engine.status.chunks(4).map(pack).collect())
    }

    /// Takes the bounds of the domain, and a basis that was saved with the same rows.
    pub fn load_basis(&mut self, basis: &SavedBasis, domain: &mut Domain) -> Result<(), Status> {
        let unpack =
            |&byte: &u8| [0, 2, 4, 6].map(|shift| SavedBasis::STATUSES[usize::from(byte >> shift & 3)]);
        let statuses: Vec<BasisStatus> = basis.0.iter().flat_map(unpack).collect();
        self.engine.forget_solution();
        self.follow(domain);
        self.engine.load_basis(&statuses)
    }
}
