//! What a search takes from its caller, and gives back.

use super::objective::Grid;
use crate::Status;

/// Whoever owns the problem before presolve. All values and objectives are that problem's, as a minimum.
///
/// Two threads may offer plans at once. Which is kept must not depend on their order.
pub(crate) trait Host: Sync {
    /// Judges the plan that has the integers of `x`.
    fn offer(&self, x: &[f64]) -> Result<Verdict, Status>;
    /// Learns how far the search is, and may end it.
    fn observe(&self, bound: f64, nodes: usize) -> Result<(), Status>;
}

/// What a choice of the integers is worth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    /// The best point with them has this objective.
    Feasible(f64),
    Infeasible,
    Unknown,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings {
    pub tolerance: f64,
    pub gap: f64,
    pub presolves: bool,
    /// The objective of a plan that is already known, or infinity.
    pub cutoff: f64,
    /// That of the objective before presolve.
    pub grid: Option<Grid>,
    pub node_limit: usize,
    pub work_limit: u64,
    /// The number of searches that this one is a heuristic within.
    pub depth: usize,
    /// Whether it does without cuts, and without heuristics after the first rounding.
    pub is_plain: bool,
    /// The most threads, or zero for no limit.
    pub threads: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conclusion {
    /// No plan is better than the best by more than the gap.
    Exhausted,
    /// The root's relaxation seems to have an improving ray.
    Unbounded,
    /// A limit was reached, or some node could not be settled.
    Stopped(Status),
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Report {
    pub conclusion: Conclusion,
    /// No plan has a lower objective.
    pub bound: f64,
    pub nodes: usize,
    pub pivots: usize,
    pub work: u64,
    /// Whether the host refused a point that the presolved problem allows, which casts doubt on presolve.
    pub has_disagreed: bool,
}

impl Report {
    /// The report of a search that ended before its root.
    pub fn before_root(conclusion: Conclusion) -> Self {
        let bound = if conclusion == Conclusion::Exhausted { f64::INFINITY } else { f64::NEG_INFINITY };
        Self { conclusion, bound, nodes: 0, pivots: 0, work: 0, has_disagreed: false }
    }
}
