//! What both methods share: the problem's sides, its linear system, and the least-squares start.

use super::blocks::Blocks;
use super::sides::Sides;
use crate::Status;
use crate::interior::kkt::Kkt;
use crate::linalg::vectors::{larger, norm, update};
use crate::problem::{Candidate, Limits, Lp};

/// The weight that holds a fixed variable in place.
const FIXED_WEIGHT: f64 = 1e60;
/// `Dy` of an equality in the least-squares start, where every other weight is 1.
const START_REGULARISATION: f64 = 1e-8;
/// The work of a direction for each side, beside the solve, in scattered multiplications.
const SIDE_COST: f64 = 8.0;

/// A problem, prepared for iteration.
///
/// The methods think in *items*: each variable and each row has a value and a weight, and a step
/// minimises the weighted squares of all changes, less a linear term.
#[derive(Debug)]
pub(crate) struct Context<'a> {
    pub(super) lp: &'a Lp,
    pub(super) sides: Sides,
    pub(super) blocks: Blocks,
    pub kkt: Kkt<'a>,
    /// One more than the largest value that the bounds force, and than the largest cost.
    pub(super) value_scale: f64,
    pub(super) cost_scale: f64,
}

impl<'a> Context<'a> {
    pub fn new(lp: &'a Lp, kkt: Kkt<'a>) -> Self {
        let forced = lp
            .lower
            .iter()
            .zip(&lp.upper)
            .fold(0.0, |most, (&lower, &upper)| larger(most, larger(lower, -upper)));
        let sides = Sides::new(lp);
        let blocks = Blocks::new(lp, &sides, kkt.threads);
        Self { lp, sides, blocks, kkt, value_scale: 1.0 + forced, cost_scale: 1.0 + norm(&lp.cost) }
    }

    /// Factorises with the items' weights, which the caller has left in `kkt.diagonal`.
    /// `row_diagonal` is `Dy` for an equality row, by its index.
    pub(super) fn factor(
        &mut self,
        row_diagonal: impl Fn(usize) -> f64,
        limits: &Limits<'_>,
    ) -> Result<(), Status> {
        let (n, diagonal) = (self.lp.n(), &mut self.kkt.diagonal);
        update(&mut diagonal[n..], [], |weight, []| weight.recip());
        for item in self.sides.fixed() {
            diagonal[item] = item.checked_sub(n).map_or(FIXED_WEIGHT, &row_diagonal);
        }
        self.kkt.factor(limits)
    }

    /// How often the work of a direction doubles before it is that of a factorisation.
    pub(super) fn factor_doublings(&self) -> f64 {
        let direction_work = self.kkt.solve_work + SIDE_COST * self.sides.len() as f64;
        (self.kkt.factor_work / direction_work).max(1.0).log2()
    }

    /// The values of all items that satisfy the equations and are nearest to `from`, or to zero, clamped into
    /// the bounds. It leaves the system factorised with unit weights.
    pub(super) fn least_squares_values(
        &mut self,
        from: Option<&Candidate>,
        limits: &Limits<'_>,
    ) -> Result<Vec<f64>, Status> {
        let (lp, n) = (self.lp, self.lp.n());
        self.kkt.diagonal.fill(1.0);
        self.factor(|_| START_REGULARISATION, limits)?;
        let mut values = vec![0.0; lp.lower.len()];
        if let Some(Candidate { x, .. }) = from {
            values[..n].copy_from_slice(x);
            lp.rows.combine(self.kkt.threads, x, &mut values[n..], [], |_, [], activity| activity);
        }
        update(&mut values, [&lp.lower, &lp.upper], |value, [lower, upper]| value.max(lower).min(upper));
        let (mut rhs, mut step) = (vec![0.0; values.len()], vec![0.0; values.len()]);
        let (x, z) = values.split_at_mut(n);
        lp.rows.combine(self.kkt.threads, x, &mut rhs[n..], [z], |_, [z], activity| z - activity);
        self.kkt.solve(&rhs, &mut step);
        update(x, [&step], |x, [dx]| x + dx);
        lp.rows.combine(self.kkt.threads, x, z, [], |_, [], activity| activity);
        self.sides.fixed().for_each(|item| values[item] = lp.lower[item]);
        Ok(values)
    }

    /// Completes `[c - A'y; y]`, the reduced costs and the duals, from its second part.
    pub(super) fn compute_reduced_costs(&self, duals: &mut [f64]) {
        let (variables, y) = duals.split_at_mut(self.lp.n());
        self.lp.columns.combine(self.kkt.threads, y, variables, [&self.lp.cost], |_, [cost], sum| cost - sum);
    }

    /// What the gap is measured against, given `c'x`.
    pub(super) fn objective_scale(&self, objective: f64) -> f64 {
        1.0 + objective.abs().min((objective + self.lp.offset).abs())
    }
}

/// Regularisation, as the least weight of an item: that of a bound a hundred times as far away as the item is large.
///
/// It stands in for the bounds of a free variable, and keeps a rank-deficient system regular. It only
/// damps the step, so the optimum stays where it is.
#[inline]
pub(super) fn regularisation(value: f64) -> f64 {
    const TYPICAL_SIZE: f64 = 10.0;
    const RELATIVE_DISTANCE: f64 = 100.0;
    (RELATIVE_DISTANCE * (TYPICAL_SIZE + value.abs())).powi(2).recip()
}
