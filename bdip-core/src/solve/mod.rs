//! A solve from end to end: presolve, scaling, iteration, vertex, postsolve, check.

mod accept;
mod attempt;
mod decimals;
mod elastic;
#[cfg(feature = "exact")]
mod exact;
mod integer;
mod marginal;
mod monitor;
#[cfg(test)]
mod tests;
mod transformed;
mod verdict;

pub use accept::Breach;
pub(crate) use decimals::round_sum;
pub(crate) use verdict::Check;

use crate::check;
use crate::presolve::{Presolved, presolve};
use crate::problem::Limits;
use crate::problem::{Claim, Lp};
use crate::{BasisStatus, Options, Outcome, Problem, Stage, Statistics, Status};

impl Problem {
    /// Solves the problem. The [crate's front page](crate) has an example.
    ///
    /// The status is optimal, infeasible or unbounded only if the answer has passed the check on
    /// this problem's own data.
    pub fn solve(&self, options: &Options) -> Outcome {
        if self.validate(options).is_err() {
            return verdict::outcome(Status::InvalidOptions, None, None);
        } else if !self.is_continuous() {
            return integer::solve(self, None, options);
        }
        let mut run = Run {
            options,
            wants_vertex: options.vertex || options.exact,
            last_basis: None,
            limits: Limits::start(options),
            statistics: Statistics::default(),
        };
        let lp = Lp::new(self);
        let check = Check { lp: &lp, sense: self.sense(), tolerance: options.tolerance };
        let outcome = check.crossed_bounds().unwrap_or_else(|| {
            let outcome = run.solve(check);
            #[cfg(feature = "exact")]
            if options.exact {
                if let Some(basis) = &outcome.basis {
                    run.last_basis = Some(basis.statuses.clone());
                }
                return run.prove_exactly(check, outcome);
            }
            run.reconsider(check, outcome)
        });
        Outcome { statistics: Statistics { elapsed: run.limits.elapsed(), ..run.statistics }, ..outcome }
    }
}

/// What lasts for a whole solve.
struct Run<'a> {
    options: &'a Options,
    wants_vertex: bool,
    /// The last vertex of the original problem, whether or not it passed the check.
    last_basis: Option<Vec<BasisStatus>>,
    limits: Limits<'a>,
    statistics: Statistics,
}

impl Run<'_> {
    /// Makes an attempt with presolve, and one without if the first does not pass the check.
    fn solve(&mut self, check: Check<'_>) -> Outcome {
        let presolved = if self.options.presolve {
            presolve(check.lp, self.options.tolerance, &self.limits)
        } else {
            Presolved::Unchanged
        };
        let first = match presolved {
            Presolved::Unchanged => None,
            Presolved::Decided(claim) => Some(self.settle(check, claim)),
            Presolved::Reduced(lp, postsolve) => Some(self.attempt(check, lp, Some(&postsolve))),
        };
        first.filter(is_final).unwrap_or_else(|| self.attempt(check, check.lp.clone(), None))
    }

    /// Decides a claim about the original problem. A ray proves it unbounded only together with a
    /// feasible point, so the problem is solved without its objective if that is lacking.
    fn settle(&mut self, check: Check<'_>, claim: Claim) -> Outcome {
        let outcome = check.decide(&claim);
        let Claim::Ray { ray, .. } = claim else {
            return outcome;
        };
        if is_final(&outcome) || check::ray(check.lp, &ray).is_none() {
            return outcome;
        }
        let search = self.solve(Check { lp: &check.lp.without_costs(), ..check });
        match search.point {
            Some(point) if search.status == Status::Optimal => {
                check.unbounded(&ray, point.values, search.basis.map(|basis| basis.statuses))
            }
            _ => Outcome { point: None, ..search },
        }
    }

    fn enter(&mut self, stage: Stage) {
        if self.statistics.methods.last() != Some(&stage) {
            self.statistics.methods.push(stage);
        }
    }
}

/// Whether there is nothing more to try.
fn is_final(outcome: &Outcome) -> bool {
    outcome.status != Status::NumericalFailure
}
