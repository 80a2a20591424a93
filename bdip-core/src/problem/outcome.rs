//! What a solve returns.

use std::fmt;
use std::time::Duration;

use crate::{Basis, Item};

/// How a solve ended. The first three have passed the check on the original data.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The point is feasible, and its duals prove that none is better.
    Optimal,
    /// The certificate proves that no point is feasible.
    Infeasible,
    /// The point is feasible, and the objective improves without end along the certificate's ray.
    Unbounded,
    /// The time limit was reached.
    TimeLimit,
    /// The iteration limit was reached.
    IterationLimit,
    /// A factorisation would take more memory than the limit, or than the system grants.
    MemoryLimit,
    /// The callback or the cancellation flag ended the solve.
    Cancelled,
    /// No answer passed the check.
    NumericalFailure,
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
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::AffineScaling => "affine-scaling",
            Self::PrimalDual => "primal-dual",
            Self::Simplex => "simplex",
        })
    }
}

/// Values and duals, all finite and in the problem's own sense.
///
/// A dual or reduced cost is the change of the objective per unit rise of the binding bound.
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
}

/// The work that a solve took.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The methods that ran, in order. It is empty if presolve left nothing to do.
    pub methods: Vec<Stage>,
    /// Interior-point iterations.
    pub iterations: usize,
    /// Changes of basis, in the crossover and the simplex method together.
    pub pivots: usize,
    /// Those of the pivots that the simplex method made.
    pub simplex_pivots: usize,
    /// The time from the problem to the checked answer.
    pub elapsed: Duration,
}

/// The result of a solve. [`Problem::solve`](crate::Problem::solve) has an example.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Outcome {
    /// How it ended.
    pub status: Status,
    /// The optimum; a feasible point if unbounded; else the best point so far, which is unverified.
    pub point: Option<Point>,
    /// The optimal basis, if the optimum is a vertex.
    pub basis: Option<Basis>,
    /// The proof, if the problem is infeasible or unbounded.
    pub certificate: Option<Certificate>,
    /// The work done.
    pub statistics: Statistics,
}
