//! The bound on the error of an optimum.
//!
//! For any duals `y`, a point costs `(c - A'y)'x + y'Ax`. So no feasible point beats this one by more than the
//! *gap*: the sum over the variables and rows of the reduced cost times the distance to the bound that its sign
//! belongs to. If that bound is missing and the rows imply none, the gap is infinite.

use super::implied::Implied;
use super::{Slacks, Sum, precise_sum, small_change};
use crate::linalg::number::Number;
use crate::linalg::vectors::norm;
use crate::problem::Lp;
use crate::problem::tolerance::ROUNDING;

/// Values and duals, with all that follows from them.
#[derive(Debug, Clone)]
pub(crate) struct Figures<N> {
    pub x: Vec<N>,
    pub y: Vec<N>,
    /// One for each item.
    pub slacks: Vec<Slacks>,
    /// One for each item: `c - A'y`, and then `y`.
    pub reduced_costs: Vec<Sum>,
}

impl<N: Number> Figures<N> {
    pub fn of(lp: &Lp, x: Vec<N>, y: Vec<N>) -> Self {
        Self { slacks: Slacks::of_all(lp, &x), reduced_costs: reduced_costs(lp, &y), x, y }
    }

    /// `c'x` with the objective's constant.
    pub fn objective(&self, lp: &Lp) -> Sum {
        let size =
            Sum::of(lp.cost.iter().zip(&self.x).map(|(cost, x)| cost * x.to_f64())).size + lp.offset.abs();
        let costs = lp.cost.iter().copied().enumerate().filter(|&(_, cost)| cost != 0.0);
        Sum { value: precise_sum(costs, &self.x).plus(&N::of(lp.offset)).to_f64(), size }
    }

    /// The items that are not shown to be within their bounds.
    pub fn violated<'a>(&'a self, lp: &'a Lp, tolerance: f64) -> impl Iterator<Item = usize> + 'a {
        (0..self.slacks.len()).filter(move |&item| !self.slacks[item].hold::<N>(lp, item, tolerance))
    }

    /// The part that `item` has in the gap, with all that the noise of `N` may hide.
    #[inline]
    pub fn gap_at(&self, item: usize) -> f64 {
        self.gap_within(item, [f64::NEG_INFINITY, f64::INFINITY])
    }

    /// The same, if the item is known to stay within `implied` bounds as well.
    #[inline]
    fn gap_within(&self, item: usize, implied: [f64; 2]) -> f64 {
        let (reduced_cost, slacks) = (self.reduced_costs[item], self.slacks[item]);
        let (rate, noise) = (reduced_cost.settled::<N>(), N::NOISE * reduced_cost.size * slacks.size);
        let (slack, end) =
            if rate > 0.0 { (slacks.above_lower, -implied[0]) } else { (slacks.below_upper, implied[1]) };
        noise + if rate == 0.0 { 0.0 } else { rate.abs() * slack.abs().min((end + slacks.size).abs()) }
    }

    /// Whether the gap is within the tolerance. Its terms count by magnitude, so that errors cannot cancel.
    pub fn has_no_gap(&self, lp: &Lp, tolerance: f64) -> bool {
        let items = || 0..self.slacks.len();
        let gap: f64 = items().map(|item| self.gap_at(item)).sum();
        // Most gaps are too small for the objective's size to matter.
        if gap <= tolerance * norm(&lp.cost).min(1.0) {
            return true;
        }
        let objective = self.objective(lp);
        let allowed = (tolerance * objective_scale(lp, objective.value)).min(f64::MAX);
        let suffice = |Implied { lower, upper }: &Implied| {
            items().map(|item| self.gap_within(item, [lower[item], upper[item]])).sum::<f64>() <= allowed
        };
        gap <= allowed || Implied::any(lp, objective.value - lp.offset + ROUNDING * objective.size, suffice)
    }

    /// Whether the point is feasible, and no other is better by more than the tolerance.
    pub fn prove_optimum(&self, lp: &Lp, tolerance: f64) -> bool {
        self.violated(lp, tolerance).next().is_none() && self.has_no_gap(lp, tolerance)
    }
}

/// `c - A'y`, and then `y`.
pub(crate) fn reduced_costs<N: Number>(lp: &Lp, y: &[N]) -> Vec<Sum> {
    let mut sums = Vec::with_capacity(lp.lower.len());
    sums.extend((0..lp.n()).map(|j| reduced_cost(lp, j, y)));
    sums.extend(y.iter().map(|y| Sum::of([y.to_f64()].into_iter())));
    sums
}

/// Brings the `reduced_costs` up to date, now that `y` has moved by `changes`.
pub(crate) fn follow_duals<N: Number>(reduced_costs: &mut [Sum], lp: &Lp, y: &[N], changes: &[f64]) {
    let (variables, rows) = reduced_costs.split_at_mut(lp.n());
    for (j, sum) in variables.iter_mut().enumerate() {
        match small_change::<N>(&lp.columns, j, changes, sum.size) {
            Some(change) => sum.value -= change,
            None => *sum = reduced_cost(lp, j, y),
        }
    }
    rows.iter_mut().zip(y).for_each(|(sum, y)| *sum = Sum::of([y.to_f64()].into_iter()));
}

#[inline(always)]
fn reduced_cost<N: Number>(lp: &Lp, variable: usize, y: &[N]) -> Sum {
    let (cost, sum) = (lp.cost[variable], Sum::of_line(&lp.columns, variable, y));
    Sum { value: -sum.excess(&lp.columns, variable, y, cost), size: cost.abs() + sum.size }
}

/// What the error of an objective is measured against: the lesser of its sizes with and without its constant.
/// Near zero that is 1, or the largest cost if all are small.
pub(crate) fn objective_scale(lp: &Lp, objective: f64) -> f64 {
    (objective - lp.offset).abs().max(norm(&lp.cost).min(1.0)).min(objective.abs().max(1.0))
}
