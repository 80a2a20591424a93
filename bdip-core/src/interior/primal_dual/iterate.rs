//! A primal-dual iterate: its residuals, its weights, and moving it.

use super::direction::{Direction, Steps};
use crate::Status;
use crate::interior::RESIDUAL_ROUNDING;
use crate::interior::blocks::{Block, Targets};
use crate::interior::context::{Context, regularisation};
use crate::linalg::vectors::{add_multiple, dot, larger, norm, update};
use crate::problem::Limits;

/// Without sides there are no products, and the regularisation that `mu` scales shrinks by this instead.
const MU_DECAY_WITHOUT_SIDES: f64 = 1e-3;

/// The iterate, with what [`Self::evaluate`] and [`Self::factor`] derive from it.
#[derive(Debug)]
pub(super) struct Iterate {
    /// `[x; Ax]`.
    pub values: Vec<f64>,
    pub y: Vec<f64>,
    pub s: Vec<f64>,
    pub z: Vec<f64>,
    pub inverse_s: Vec<f64>,
    /// By side: `bound + s - sign * value`.
    pub side_residual: Vec<f64>,
    /// By item: its dual or reduced cost, less its sides' multipliers.
    pub dual_residuals: Vec<f64>,
    /// The mean of `s z`.
    pub mu: f64,
    /// The largest primal and dual residuals.
    pub residuals: (f64, f64),
}

/// The largest residuals, the two objectives, and the sum of `s z`.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Evaluation {
    pub primal_residual: f64,
    pub dual_residual: f64,
    pub objective: f64,
    pub dual_objective: f64,
    pub products: f64,
}

impl Evaluation {
    fn merge(self, other: Self) -> Self {
        Self {
            primal_residual: larger(self.primal_residual, other.primal_residual),
            dual_residual: larger(self.dual_residual, other.dual_residual),
            objective: self.objective + other.objective,
            dual_objective: self.dual_objective + other.dual_objective,
            products: self.products + other.products,
        }
    }
}

impl Iterate {
    /// Sets the rows' values, the residuals and `mu`.
    pub fn evaluate(&mut self, context: &Context<'_>) -> Evaluation {
        let Context { lp, sides, blocks, kkt, .. } = context;
        let (x, activities) = self.values.split_at_mut(lp.n());
        lp.rows.combine(kkt.threads, x, activities, [], |_, [], activity| activity);
        self.dual_residuals[lp.n()..].copy_from_slice(&self.y);
        context.compute_reduced_costs(&mut self.dual_residuals);

        let targets =
            Targets { by_item: [&mut self.dual_residuals[..]], by_side: [&mut self.side_residual[..]] };
        let pass = |block: &Block, Targets { by_item: [duals], by_side: [residuals] }: Targets<'_, 1, 1>| {
            let [values] = block.of_items([&self.values]);
            let [sign, bound, s, z] = block.of_sides([&sides.sign, &sides.bound, &self.s, &self.z]);
            for (((place, value), sign), z) in block.places(sides).zip(&mut *residuals).zip(sign).zip(z) {
                *value = sign * values[place];
                duals[place] -= sign * z;
            }
            update(residuals, [bound, s], |value, [bound, s]| {
                let residual = (bound + s) - value;
                if residual.abs() > RESIDUAL_ROUNDING * s { residual } else { 0.0 }
            });
            let (mut primal_residual, mut dual_objective) = (norm(residuals), dot(bound, z));
            for (place, item) in block.fixed(sides) {
                primal_residual = larger(primal_residual, (lp.lower[item] - values[place]).abs());
                dual_objective += lp.lower[item] * std::mem::take(&mut duals[place]);
            }
            let objective = if block.holds_rows { 0.0 } else { dot(values, &lp.cost[block.items.clone()]) };
            Evaluation {
                primal_residual,
                dual_residual: norm(duals),
                objective,
                dual_objective,
                products: dot(s, z),
            }
        };
        let evaluation = blocks.run(targets, pass, Evaluation::merge);
        self.mu = if self.s.is_empty() {
            MU_DECAY_WITHOUT_SIDES * self.mu
        } else {
            evaluation.products / self.s.len() as f64
        };
        self.residuals = (evaluation.primal_residual, evaluation.dual_residual);
        evaluation
    }

    /// Factorises with the weights `sum(z / s)`.
    pub fn factor(&mut self, context: &mut Context<'_>, limits: &Limits<'_>) -> Result<(), Status> {
        let (sides, mu) = (&context.sides, self.mu);
        // Values and duals have yet to move by about their residuals, which regularisation must not hinder.
        let (value_move, dual_move) = self.residuals;
        let targets =
            Targets { by_item: [&mut context.kkt.diagonal[..]], by_side: [&mut self.inverse_s[..]] };
        let pass =
            |block: &Block, Targets { by_item: [weights], by_side: [inverse_s] }: Targets<'_, 1, 1>| {
                let [s, z] = block.of_sides([&self.s, &self.z]);
                update(inverse_s, [s], |_, [s]| s.recip());
                update(weights, block.of_items([&self.values]), |_, [value]| {
                    mu * regularisation(value.abs() + value_move)
                });
                for ((place, z), inverse_s) in block.places(sides).zip(z).zip(&*inverse_s) {
                    weights[place] += z * inverse_s;
                }
            };
        context.blocks.run(targets, pass, |(), ()| ());
        context.factor(|row| mu * regularisation(self.y[row].abs() + dual_move), limits)
    }

    pub fn take(&mut self, steps: Steps, direction: &Direction, context: &Context<'_>) {
        let targets =
            Targets { by_item: [&mut self.values[..]], by_side: [&mut self.s[..], &mut self.z[..]] };
        let pass = |block: &Block, Targets { by_item: [values], by_side: [s, z] }: Targets<'_, 1, 2>| {
            let [ds, dz] = block.of_sides([&direction.ds, &direction.dz]);
            add_multiple(s, steps.primal, ds);
            add_multiple(z, steps.dual, dz);
            if !block.holds_rows {
                add_multiple(values, steps.primal, &direction.solution[block.items.clone()]);
            }
        };
        context.blocks.run(targets, pass, |(), ()| ());
        add_multiple(&mut self.y, steps.dual, &direction.solution[context.lp.n()..]);
    }
}
