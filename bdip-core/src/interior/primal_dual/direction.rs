//! Newton steps from an iterate, and how far they may be followed.

use super::iterate::Iterate;
use crate::interior::blocks::{Block, Targets};
use crate::interior::context::Context;
use crate::interior::kkt::Accuracy;
use crate::linalg::vectors::{dot, greatest, larger, update};

/// A corrector leaves alone the products within these multiples of the target.
const CENTRAL_RANGE: (f64, f64) = (0.1, 10.0);
/// After a step, the side that blocked it keeps this share of the mean product.
const KEPT_PRODUCT: f64 = 0.1;
/// A step goes at least and at most these shares of the way to the boundary.
const STEP_RANGE: (f64, f64) = (0.9, 0.999_999);
/// A side counts as blocking if its step is within this share of the shortest, so that rounding cannot hide it.
const BLOCKING_TIE: f64 = 1e-9;

/// A length for the values and slacks, and one for the duals and multipliers.
#[derive(Debug, Clone, Copy)]
pub(super) struct Steps {
    pub primal: f64,
    pub dual: f64,
}

/// The target of a direction for each complementarity product `s z`.
#[derive(Debug, Clone, Copy)]
pub(super) enum StepKind<'a> {
    /// The predictor: zero.
    Predictor,
    /// Mehrotra's corrector: `target`, allowing for the predictor's second-order term.
    Mehrotra { predictor: &'a Direction, target: f64 },
    /// Gondzio's corrector: as `base`, but with the products at `steps` along it brought near `target`.
    Gondzio { base: &'a Direction, steps: Steps, target: f64 },
}

/// What the ratio test and the next `mu` need to know of a direction.
#[derive(Debug, Clone, Copy, Default)]
struct Summary {
    /// The greatest relative decreases of a slack and of a multiplier.
    slack_decrease: f64,
    multiplier_decrease: f64,
    /// The sums of `ds z`, `s dz` and `ds dz`.
    products: [f64; 3],
}

impl Summary {
    fn merge(self, other: Self) -> Self {
        Self {
            slack_decrease: larger(self.slack_decrease, other.slack_decrease),
            multiplier_decrease: larger(self.multiplier_decrease, other.multiplier_decrease),
            products: std::array::from_fn(|k| self.products[k] + other.products[k]),
        }
    }
}

/// A step for every part of the iterate.
#[derive(Debug)]
pub(super) struct Direction {
    /// The right-hand side of the complementarity equations: the intended change of each `s z`.
    product_change: Vec<f64>,
    pub rhs: Vec<f64>,
    /// `[dx; dy]`.
    pub solution: Vec<f64>,
    pub ds: Vec<f64>,
    pub dz: Vec<f64>,
    summary: Summary,
}

impl Direction {
    pub fn new(context: &Context<'_>) -> Self {
        let (by_item, by_side) = (|| vec![0.0; context.lp.lower.len()], || vec![0.0; context.sides.len()]);
        let summary = Summary::default();
        Self {
            product_change: by_side(),
            rhs: by_item(),
            solution: by_item(),
            ds: by_side(),
            dz: by_side(),
            summary,
        }
    }

    /// Becomes the Newton step that removes all residuals and changes the products as `kind` asks.
    pub fn find(
        &mut self,
        kind: StepKind<'_>,
        from: &Iterate,
        context: &mut Context<'_>,
        accuracy: Option<Accuracy>,
    ) {
        let Context { lp, sides, blocks, kkt, .. } = &*context;
        let targets = Targets {
            by_item: [&mut self.rhs[..]],
            by_side: [&mut self.product_change[..], &mut self.ds[..]],
        };
        let pass =
            |block: &Block, Targets { by_item: [rhs], by_side: [changes, gradient] }: Targets<'_, 1, 2>| {
                kind.write(block, from, changes);
                let [z, residual, inverse_s, sign] =
                    block.of_sides([&from.z, &from.side_residual, &from.inverse_s, &sides.sign]);
                update(
                    gradient,
                    [changes, z, residual, inverse_s, sign],
                    |_, [change, z, residual, inverse_s, sign]| sign * (change + z * residual) * inverse_s,
                );
                let [dual_residuals, row_diagonal] = block.of_items([&from.dual_residuals, &kkt.diagonal]);
                update(rhs, [dual_residuals], |_, [residual]| -residual);
                block.places(sides).zip(&*gradient).for_each(|(place, gradient)| rhs[place] += gradient);
                if block.holds_rows {
                    update(rhs, [row_diagonal], |gradient, [row_diagonal]| gradient * row_diagonal);
                }
                block.fixed(sides).for_each(|(place, item)| rhs[place] = lp.lower[item] - from.values[item]);
            };
        blocks.run(targets, pass, |(), ()| ());

        context.kkt.solve(&self.rhs, &mut self.solution);
        if let Some(accuracy) = accuracy {
            context.kkt.refine(&self.rhs, &mut self.solution, accuracy);
        }
        self.complete(from, context);
    }

    /// Derives the steps of the slacks and multipliers from `[dx; dy]`.
    pub fn complete(&mut self, from: &Iterate, Context { sides, blocks, kkt, .. }: &Context<'_>) {
        let targets = Targets { by_item: [], by_side: [&mut self.ds[..], &mut self.dz[..]] };
        let pass = |block: &Block, Targets { by_side: [ds, dz], .. }: Targets<'_, 0, 2>| {
            let [g, row_diagonal, solution] = block.of_items([&self.rhs, &kkt.diagonal, &self.solution]);
            let changes = ds.iter_mut().zip(block.places(sides));
            if block.holds_rows {
                // Not `A dx`: its rounding error, times the weight of an active row, would spoil the duals.
                changes.for_each(|(change, i)| *change = g[i] - row_diagonal[i] * solution[i]);
            } else {
                changes.for_each(|(change, j)| *change = solution[j]);
            }
            let [product_change, sign, residual, s, z, inverse_s] = block.of_sides([
                &self.product_change,
                &sides.sign,
                &from.side_residual,
                &from.s,
                &from.z,
                &from.inverse_s,
            ]);
            update(ds, [sign, residual], |change, [sign, residual]| sign * change - residual);
            update(dz, [product_change, z, ds, inverse_s], |_, [product_change, z, ds, inverse_s]| {
                (product_change - z * ds) * inverse_s
            });
            Summary {
                slack_decrease: greatest([ds, inverse_s], |[ds, inverse_s]| -ds * inverse_s),
                multiplier_decrease: greatest([dz, z], |[dz, z]| -dz / z),
                products: [dot(ds, z), dot(s, dz), dot(ds, dz)],
            }
        };
        self.summary = blocks.run(targets, pass, Summary::merge);
    }

    /// The longest steps, up to the full ones, that keep slacks and multipliers from turning negative.
    pub fn max_steps(&self) -> Steps {
        let Summary { slack_decrease, multiplier_decrease, .. } = self.summary;
        Steps { primal: slack_decrease.max(1.0).recip(), dual: multiplier_decrease.max(1.0).recip() }
    }

    /// The mean product after steps that reach the boundary, or the full ones.
    pub fn mu_after_max_steps(&self, from: &Iterate) -> f64 {
        let (Steps { primal, dual }, [by_slacks, by_multipliers, by_both]) =
            (self.max_steps(), self.summary.products);
        let change = primal * by_slacks + dual * by_multipliers + primal * dual * by_both;
        (from.mu + change / from.s.len().max(1) as f64).max(0.0)
    }

    /// Mehrotra's step lengths: the side that blocks keeps a product in proportion to the mean.
    pub fn steps(&self, from: &Iterate, context: &Context<'_>) -> Steps {
        let (max_steps, Summary { slack_decrease, multiplier_decrease, .. }) =
            (self.max_steps(), self.summary);
        let blocking_product = |decrease: f64, vectors: [&[f64]; 4], other_step: f64| {
            let just_beyond = (1.0 + BLOCKING_TIE) / decrease;
            greatest(
                vectors,
                |[v, dv, w, dw]| if v + just_beyond * dv < 0.0 { v * (w + other_step * dw) } else { 0.0 },
            )
        };
        let pass = |block: &Block, _: Targets<'_, 0, 0>| {
            let [s, ds, z, dz] = block.of_sides([&from.s, &self.ds, &from.z, &self.dz]);
            (
                blocking_product(slack_decrease, [s, ds, z, dz], max_steps.dual),
                blocking_product(multiplier_decrease, [z, dz, s, ds], max_steps.primal),
            )
        };
        let targets = Targets { by_item: [], by_side: [] };
        let products = context.blocks.run(targets, pass, |a, b| (larger(a.0, b.0), larger(a.1, b.1)));
        let kept = KEPT_PRODUCT * self.mu_after_max_steps(from);
        let length = |decrease: f64, product: f64| {
            ((1.0 - kept / product).max(STEP_RANGE.0).min(STEP_RANGE.1) / decrease).min(1.0)
        };
        Steps { primal: length(slack_decrease, products.0), dual: length(multiplier_decrease, products.1) }
    }
}

impl StepKind<'_> {
    /// Sets the change that each of the block's products is to have.
    fn write(self, block: &Block, from: &Iterate, changes: &mut [f64]) {
        let [s, z] = block.of_sides([&from.s, &from.z]);
        match self {
            Self::Predictor => update(changes, [s, z], |_, [s, z]| -s * z),
            Self::Mehrotra { predictor, target } => {
                let [ds, dz] = block.of_sides([&predictor.ds, &predictor.dz]);
                update(changes, [s, z, ds, dz], |_, [s, z, ds, dz]| target - s * z - ds * dz);
            }
            Self::Gondzio { base, steps, target } => {
                let [product_change, ds, dz] = block.of_sides([&base.product_change, &base.ds, &base.dz]);
                let (least, most) = (CENTRAL_RANGE.0 * target, CENTRAL_RANGE.1 * target);
                update(changes, [product_change, s, ds, z, dz], |_, [product_change, s, ds, z, dz]| {
                    let product = (s + steps.primal * ds) * (z + steps.dual * dz);
                    product_change
                        + larger(least - product, 0.0)
                        + larger(-larger(product - most, 0.0), -most)
                });
            }
        }
    }
}
