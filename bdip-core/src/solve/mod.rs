//! A solve from end to end: presolve, scaling, iteration, vertex, postsolve, refinement, check.

mod accept;
mod attempt;
mod blame;
mod certificate;
mod decimals;
mod elastic;
#[cfg(feature = "exact")]
mod exact;
mod integer;
mod interior;
mod marginal;
mod monitor;
mod original;
mod point;
mod share;
mod transformed;
mod vertex;
mod wide;

pub use accept::Breach;
pub(crate) use decimals::round_sum;
pub(crate) use original::Original;

use crate::presolve::{Presolved, presolve};
use crate::problem::{Candidate, Claim, Limits, Lp};
use crate::refinement::Effort;
use crate::simplex::Finish;
use crate::{BasisStatus, Item, Options, Outcome, Problem, Stage, Statistics, Status};
use marginal::Leniency;

/// The operations in wide arithmetic that a solve may take: some ten seconds' worth, and more for each entry.
const WIDE_OPERATIONS: (usize, usize) = (200_000_000, 1000);

impl Problem {
    /// Solves the problem. The [crate's front page](crate) has an example.
    ///
    /// The status is optimal, infeasible or unbounded only if the answer has passed the check on
    /// this problem's own data.
    pub fn solve(&self, options: &Options) -> Outcome {
        if self.validate(options).is_err() {
            return original::outcome(Status::InvalidOptions, None, None);
        } else if !self.is_continuous() {
            return integer::solve(self, None, options);
        }
        let limits = Limits::start(options);
        let lp = Lp::new(self);
        let (original, mut run) =
            (Original::new(self, &lp, options.tolerance), Run::new(&lp, options, limits));
        let outcome = original.crossed_bounds().unwrap_or_else(|| {
            let outcome = run.solve(original);
            run.complete(original, outcome)
        });
        run.with_statistics(outcome)
    }
}

/// What lasts for a whole solve of a continuous problem.
pub(crate) struct Run<'a> {
    options: &'a Options,
    wants_vertex: bool,
    limits: Limits<'a>,
    effort: Effort<'a>,
    statistics: Statistics,
    /// The last vertex of the original problem, whether or not it passed the check.
    last_basis: Option<Vec<BasisStatus>>,
    /// Where the last proof fell short.
    suspects: Vec<Item>,
}

impl<'a> Run<'a> {
    pub fn new(lp: &Lp, options: &'a Options, limits: Limits<'a>) -> Self {
        let operations =
            WIDE_OPERATIONS.1.saturating_mul(lp.rows.nonzeros()).saturating_add(WIDE_OPERATIONS.0);
        Self {
            options,
            wants_vertex: options.vertex || options.exact,
            limits,
            effort: Effort::new(limits, operations),
            statistics: Statistics::default(),
            last_basis: None,
            suspects: Vec::new(),
        }
    }

    /// Makes an attempt with presolve, one without, and one in wide arithmetic, until one passes the check.
    pub fn solve(&mut self, original: Original<'_>) -> Outcome {
        let lp = original.lp;
        let presolved = if self.options.presolve {
            presolve(lp, self.options.tolerance, &self.limits)
        } else {
            Presolved::Unchanged
        };
        let first = match presolved {
            Presolved::Unchanged => None,
            Presolved::Decided(claim) => Some(self.prove(original, claim)),
            Presolved::Reduced(reduced, postsolve) => Some(self.attempt(original, reduced, Some(&postsolve))),
        };
        let outcome = first.filter(is_final).unwrap_or_else(|| self.attempt(original, lp.clone(), None));
        if is_final(&outcome) {
            return outcome;
        }
        let mut basis = self.last_basis.take().unwrap_or_else(|| vec![BasisStatus::Free; lp.lower.len()]);
        let last = self.prove_widely(original, &mut basis);
        self.last_basis = Some(basis);
        last.unwrap_or_else(|status| Outcome { status, ..outcome })
    }

    /// The outcome that a claim about the original problem leads to, with whatever repair it needs. It may have
    /// another status than the claim. Where nothing passes the check, it is `NumericalFailure`.
    pub fn prove(&mut self, original: Original<'_>, claim: Claim) -> Outcome {
        let proved = match claim {
            Claim::Optimal(vertex @ Candidate { basis: Some(_), .. }) => {
                return self.prove_vertex(original, vertex, Leniency::NONE);
            }
            Claim::Optimal(interior) => return original.prove_interior(interior),
            Claim::Stopped(status, best) => return original.unfinished(status, best),
            Claim::Infeasible(y) => self.prove_farkas(original, y),
            Claim::Ray { ray, feasible } => self.prove_ray(original, ray, feasible),
        };
        proved.unwrap_or_else(|status| original.unfinished(status, None))
    }

    /// The last steps, whichever way the `outcome` was reached.
    pub fn complete(&mut self, original: Original<'_>, outcome: Outcome) -> Outcome {
        let outcome = self.reconsider(original, outcome);
        #[cfg(feature = "exact")]
        let outcome = if self.options.exact { self.prove_exactly(original, outcome) } else { outcome };
        self.with_suspects(original, outcome)
    }

    pub fn with_statistics(self, outcome: Outcome) -> Outcome {
        Outcome { statistics: Statistics { elapsed: self.limits.elapsed(), ..self.statistics }, ..outcome }
    }

    /// Counts the work of the simplex method, and returns its claim.
    pub fn record(&mut self, finish: Finish) -> Claim {
        self.enter(Stage::Simplex);
        self.statistics.pivots += finish.pivots;
        self.statistics.simplex_pivots += finish.simplex_pivots;
        finish.claim
    }

    /// Does `work` in wide arithmetic, and counts its pivots.
    fn with_effort<T>(&mut self, work: impl FnOnce(&mut Effort) -> T) -> T {
        let result = work(&mut self.effort);
        let pivots = std::mem::take(&mut self.effort.pivots);
        self.count_pivots(pivots);
        result
    }

    fn count_pivots(&mut self, pivots: usize) {
        if pivots > 0 {
            self.enter(Stage::Simplex);
            self.statistics.pivots += pivots;
            self.statistics.simplex_pivots += pivots;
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
