//! What a solve returns.

use std::fmt;
use std::time::Duration;

use crate::{Basis, Item};

/// How a solve ended. The first three have passed the check on the original data.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The point is feasible, and its duals prove that none is better. With integers, the search has
    /// shown that none is better by more than the gap.
    Optimal,
    /// The certificate proves that no point is feasible.
    Infeasible,
    /// The point is feasible, and the objective improves without end along the certificate's ray.
    Unbounded,
    /// The time limit was reached.
    TimeLimit,
    /// The iteration limit was reached.
    IterationLimit,
    /// A factorisation or the search tree would take more memory than the limit, or than the system grants.
    MemoryLimit,
    /// The callback or the cancellation flag ended the solve.
    Cancelled,
    /// No answer passed the check.
    NumericalFailure,
    /// The node limit was reached.
    NodeLimit,
    /// The point was [given](crate::Problem::accept), and is feasible. Nothing is known of better ones.
    Feasible,
    /// The options do not suit the problem, and [`Problem::validate`](crate::Problem::validate) tells why.
    InvalidOptions,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Infeasible => "infeasible",
            Self::Unbounded => "unbounded",
            Self::TimeLimit => "time limit",
            Self::IterationLimit => "iteration limit",
            Self::MemoryLimit => "memory limit",
            Self::Cancelled => "cancelled",
            Self::NumericalFailure => "numerical failure",
            Self::NodeLimit => "node limit",
            Self::Feasible => "feasible",
            Self::InvalidOptions => "invalid options",
        })
    }
}

/// A status is the error of an analysis that a limit or a failure has ended.
impl std::error::Error for Status {}

/// A method that took part in a solve.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The ranged affine-scaling method.
    AffineScaling,
    /// The primal-dual method.
    PrimalDual,
    /// The vertex finish, or a solve from a basis.
    Simplex,
    /// The search over integers.
    BranchAndCut,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::AffineScaling => "affine-scaling",
            Self::PrimalDual => "primal-dual",
            Self::Simplex => "simplex",
            Self::BranchAndCut => "branch-and-cut",
        })
    }
}

/// A problem that the methods work on, on the way to the answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formulation {
    /// The problem as it was given.
    Original,
    /// What presolve left of it.
    Presolved,
    /// The least total violation of its rows, which is sought when no feasible point turns up.
    Feasibility,
}

impl fmt::Display for Formulation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Original => "original",
            Self::Presolved => "presolved",
            Self::Feasibility => "feasibility",
        })
    }
}

/// Values and duals, all finite and in the problem's own sense.
///
/// A dual or reduced cost is the change of the objective per unit rise of the binding bound. With
/// integers, they are those of the linear program that is left when the integers are fixed.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// `c'x` plus the objective's constant.
    pub objective: f64,
    /// `x`.
    pub values: Vec<f64>,
    /// `Ax`.
    pub activities: Vec<f64>,
    /// `y`, one a row.
    pub duals: Vec<f64>,
    /// `c - A'y`.
    pub reduced_costs: Vec<f64>,
}

/// The proof that a problem has no optimum.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Certificate {
    /// The bounds of one item leave no value between them.
    CrossedBounds(Item),
    /// Multipliers under which the rows and bounds add up to `0 >= something positive`.
    ///
    /// A positive multiplier takes its item's lower bound, and a negative one the upper.
    #[non_exhaustive]
    Farkas {
        /// `y`, one a row.
        rows: Vec<f64>,
        /// `-A'y`, one a variable, with zeros where the terms cancel.
        variables: Vec<f64>,
    },
    /// A direction, one entry a variable, that improves the objective and never meets a bound.
    Ray(Vec<f64>),
    /// The relaxation is feasible, but the search has ruled out every point of it with whole values.
    Integrality,
}

/// The work that a solve took.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The methods that ran, in order. It is empty if presolve left nothing to do.
    pub methods: Vec<Stage>,
    /// The problems that a continuous solve worked on, in order. With more than one, the solve was repeated.
    pub problems: Vec<Formulation>,
    /// Interior-point iterations.
    pub iterations: usize,
    /// Changes of basis, in the crossover and the simplex method together.
    pub pivots: usize,
    /// Those of the pivots that the simplex method made.
    pub simplex_pivots: usize,
    /// The nodes of a search over integers.
    pub nodes: usize,
    /// Whether a start gave the search its first plan.
    pub used_start: bool,
    /// The time from the problem to the checked answer.
    pub elapsed: Duration,
}

impl Statistics {
    /// Counts the work of a solve within this one.
    pub(crate) fn add(&mut self, inner: &Self) {
        self.methods.extend(&inner.methods);
        self.methods.dedup();
        self.iterations += inner.iterations;
        self.pivots += inner.pivots;
        self.simplex_pivots += inner.simplex_pivots;
        self.nodes += inner.nodes;
    }
}

/// The result of a solve. [`Problem::solve`](crate::Problem::solve) has an example.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Outcome {
    /// How it ended.
    pub status: Status,
    /// The optimum; a feasible point if unbounded; else the best point so far.
    pub point: Option<Point>,
    /// Whether the point has passed the feasibility check. If not, it is unverified.
    pub feasible: bool,
    /// No feasible point is better than this, if anything is known. It is in the problem's own sense.
    pub bound: Option<f64>,
    /// The optimal basis, if the optimum is a vertex. With integers, it is one of the problem with those fixed.
    pub basis: Option<Basis>,
    /// The proof, if the problem is infeasible or unbounded.
    pub certificate: Option<Certificate>,
    /// The optimum in fractions, after a solve with [`Options::exact`](crate::Options::exact).
    #[cfg(feature = "exact")]
    pub exact: Option<crate::ExactPoint>,
    /// After a numerical failure, the rows and variables at which the check or the arithmetic fell short, with
    /// the worst first.
    pub suspects: Vec<Item>,
    /// The work done.
    pub statistics: Statistics,
}

impl Outcome {
    /// `|objective - bound| / |objective|`, if there are a feasible point and a bound.
    #[must_use]
    pub fn gap(&self) -> Option<f64> {
        Some(relative_gap(self.point.as_ref().filter(|_| self.feasible)?.objective, self.bound?))
    }
}

pub(crate) fn relative_gap(objective: f64, bound: f64) -> f64 {
    if objective == bound { 0.0 } else { ((objective - bound) / objective).abs() }
}
