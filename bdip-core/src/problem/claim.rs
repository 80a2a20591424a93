//! The answers that the stages of a solve hand to each other.

use crate::{BasisStatus, Status};

/// Values and duals for an [`Lp`](super::Lp), which nothing has verified yet.
///
/// The reduced cost of a variable is `cost - A'y`, and that of a row is its dual `y`. At an
/// optimum a reduced cost is positive only at a lower bound and negative only at an upper one.
#[derive(Debug, Clone)]
pub(crate) struct Candidate {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// For a vertex, the status of each item; `m` of them are basic.
    pub basis: Option<Vec<BasisStatus>>,
}

/// What a stage believes about an [`Lp`](super::Lp). Only the check turns a claim into a status.
#[derive(Debug, Clone)]
pub(crate) enum Claim {
    Optimal(Candidate),
    /// Row multipliers `y` whose reduced costs `[-A'y; y]` have a positive sum of products with the
    /// bounds, taking the lower bound for a positive one and the upper for a negative one.
    Infeasible(Vec<f64>),
    /// A direction in `x` that lowers the cost and leaves no bound, and a feasible `x` if one is known.
    Ray {
        ray: Vec<f64>,
        feasible: Option<Vec<f64>>,
    },
    /// The stage ended on a limit or a numerical failure, with its best point.
    Stopped(Status, Option<Candidate>),
}

/// The numbers that settle an [`Lp`](super::Lp), in an arithmetic with more digits than `f64`. They mean what
/// those of a [`Claim`] do, and like them count only once they are checked.
#[derive(Debug, Clone)]
pub(crate) enum Proof<N> {
    Optimal { x: Vec<N>, y: Vec<N> },
    Infeasible(Vec<N>),
    Unbounded { x: Vec<N>, ray: Vec<N> },
}
