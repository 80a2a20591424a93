//! Newton steps from an iterate, and how far they may be followed.

use super::iterate::Iterate;
use crate::interior::blocks::{Block, Targets};
use crate::interior::kkt::Accuracy;
use crate::interior::space::Space;
use crate::linalg::vectors::{dot, greatest, larger, update};

/// A corrector leaves alone the products within these multiples of the target.
const CENTRAL_RANGE: (f64, f64) = (0.1, 10.0);
/// After a step, the side that blocked it keeps this share of the mean product.
const KEPT_PRODUCT: f64 = 0.1;
/// A step goes at least and at most these shares of the way to the boundary.
const STEP_RANGE: (f64, f64) = (0.9, 0.999_999);

/// A length for the values and slacks, and one for the duals and multipliers.
#[derive(Debug, Clone, Copy)]
pub(super) struct Steps {
    pub primal: f64,
    pub dual: f64,
}

/// What a direction is to make of each product `s z`.
#[derive(Debug, Clone, Copy)]
pub(super) enum Aim<'a> {
    /// The predictor: zero.
    Optimum,
    /// Mehrotra's corrector: `target`, allowing for the predictor's second-order term.
    Centre { predictor: &'a Direction, target: f64 },
    /// Gondzio's corrector: as `base`, but with the products at `steps` along it brought near `target`.
    Further { base: &'a Direction, steps: Steps, target: f64 },
}

/// What the changes of all sides amount to.
#[derive(Debug, Clone, Copy, Default)]
struct Summary {
    /// The greatest relative falls of a slack and of a multiplier.
    slack_fall: f64,
    multiplier_fall: f64,
    /// The sums of `ds z`, `s dz` and `ds dz`.
    products: [f64; 3],
}

impl Summary {
    fn merge(self, other: Self) -> Self {
        Self {
            slack_fall: larger(self.slack_fall, other.slack_fall),
            multiplier_fall: larger(self.multiplier_fall, other.multiplier_fall),
            products: std::array::from_fn(|k| self.products[k] + other.products[k]),
        }
    }
}

/// A step for every part of the iterate.
#[derive(Debug)]
pub(super) struct Direction {
    /// The change of each product `s z` that it aims at.
    aim: Vec<f64>,
    pub rhs: Vec<f64>,
    /// `[dx; dy]`.
    pub solution: Vec<f64>,
    pub ds: Vec<f64>,
    pub dz: Vec<f64>,
    summary: Summary,
}

impl Direction {
    pub fn new(space: &Space<'_>) -> Self {
        let (by_item, by_side) = (|| vec![0.0; space.lp.lower.len()], || vec![0.0; space.sides.len()]);
        let summary = Summary::default();
        Self { aim: by_side(), rhs: by_item(), solution: by_item(), ds: by_side(), dz: by_side(), summary }
    }

    /// Becomes the Newton step that removes all residuals and reaches `aim`.
    pub fn find(&mut self, aim: Aim<'_>, from: &Iterate, space: &mut Space<'_>, accuracy: Option<Accuracy>) {
        let Space { lp, sides, blocks, kkt, .. } = &*space;
        let targets =
            Targets { by_item: [&mut self.rhs[..]], by_side: [&mut self.aim[..], &mut self.ds[..]] };
        let pass =
            |block: &Block, Targets { by_item: [rhs], by_side: [changes, force] }: Targets<'_, 1, 2>| {
                aim.write(block, from, changes);
                let [z, residual, inverse_s, sign] =
                    block.of_sides([&from.z, &from.side_residual, &from.inverse_s, &sides.sign]);
                update(
                    force,
                    [changes, z, residual, inverse_s, sign],
                    |_, [change, z, residual, inverse_s, sign]| sign * (change + z * residual) * inverse_s,
                );
                let [price_residual, give] = block.of_items([&from.price_residual, &kkt.diagonal]);
                update(rhs, [price_residual], |_, [residual]| -residual);
                block.places(sides).zip(&*force).for_each(|(place, force)| rhs[place] += force);
                if block.holds_rows {
                    update(rhs, [give], |force, [give]| force * give);
                }
                block.pinned(sides).for_each(|(place, item)| rhs[place] = lp.lower[item] - from.values[item]);
            };
        blocks.run(targets, pass, |(), ()| ());

        space.kkt.solve(&self.rhs, &mut self.solution);
        if let Some(accuracy) = accuracy {
            space.kkt.refine(&self.rhs, &mut self.solution, accuracy);
        }
        self.complete(from, space);
    }

    /// Derives the steps of the slacks and multipliers from `[dx; dy]`.
    pub fn complete(&mut self, from: &Iterate, Space { sides, blocks, kkt, .. }: &Space<'_>) {
        let targets = Targets { by_item: [], by_side: [&mut self.ds[..], &mut self.dz[..]] };
        let pass = |block: &Block, Targets { by_side: [ds, dz], .. }: Targets<'_, 0, 2>| {
            let [g, give, solution] = block.of_items([&self.rhs, &kkt.diagonal, &self.solution]);
            let changes = ds.iter_mut().zip(block.places(sides));
            if block.holds_rows {
                // Not `A dx`: its rounding error, times the weight of an active row, would spoil the duals.
                changes.for_each(|(change, i)| *change = g[i] - give[i] * solution[i]);
            } else {
                changes.for_each(|(change, j)| *change = solution[j]);
            }
            let [aim, sign, residual, s, z, inverse_s] = block.of_sides([
                &self.aim,
                &sides.sign,
                &from.side_residual,
                &from.s,
                &from.z,
                &from.inverse_s,
            ]);
            update(ds, [sign, residual], |change, [sign, residual]| sign * change - residual);
            update(dz, [aim, z, ds, inverse_s], |_, [aim, z, ds, inverse_s]| (aim - z * ds) * inverse_s);
            Summary {
                slack_fall: greatest([ds, inverse_s], |[ds, inverse_s]| -ds * inverse_s),
                multiplier_fall: greatest([dz, z], |[dz, z]| -dz / z),
                products: [dot(ds, z), dot(s, dz), dot(ds, dz)],
            }
        };
        self.summary = blocks.run(targets, pass, Summary::merge);
    }

    /// The longest steps, up to the full ones, that keep slacks and multipliers from turning negative.
    pub fn room(&self) -> Steps {
        let Summary { slack_fall, multiplier_fall, .. } = self.summary;
        Steps { primal: slack_fall.max(1.0).recip(), dual: multiplier_fall.max(1.0).recip() }
    }

    /// The mean product after steps that use all the room.
    pub fn mu_reached(&self, from: &Iterate) -> f64 {
        let (Steps { primal, dual }, [by_slacks, by_multipliers, by_both]) =
            (self.room(), self.summary.products);
        let change = primal * by_slacks + dual * by_multipliers + primal * dual * by_both;
        (from.mu + change / from.s.len().max(1) as f64).max(0.0)
    }

    /// Mehrotra's step lengths: the side that blocks keeps a product in proportion to the mean.
    pub fn steps(&self, from: &Iterate, space: &Space<'_>) -> Steps {
        let (room, Summary { slack_fall, multiplier_fall, .. }) = (self.room(), self.summary);
        let blocking_product = |fall: f64, vectors: [&[f64]; 4], other_step: f64| {
            let just_beyond = (1.0 + 1e-9) / fall;
            greatest(
                vectors,
                |[v, dv, w, dw]| if v + just_beyond * dv < 0.0 { v * (w + other_step * dw) } else { 0.0 },
            )
        };
        let pass = |block: &Block, _: Targets<'_, 0, 0>| {
            let [s, ds, z, dz] = block.of_sides([&from.s, &self.ds, &from.z, &self.dz]);
            (
                blocking_product(slack_fall, [s, ds, z, dz], room.dual),
                blocking_product(multiplier_fall, [z, dz, s, ds], room.primal),
            )
        };
        let targets = Targets { by_item: [], by_side: [] };
        let products = space.blocks.run(targets, pass, |a, b| (larger(a.0, b.0), larger(a.1, b.1)));
        let kept = KEPT_PRODUCT * self.mu_reached(from);
        let length = |fall: f64, product: f64| {
            ((1.0 - kept / product).max(STEP_RANGE.0).min(STEP_RANGE.1) / fall).min(1.0)
        };
        Steps { primal: length(slack_fall, products.0), dual: length(multiplier_fall, products.1) }
    }
}

impl Aim<'_> {
    /// Sets the change that each of the block's products is to have.
    fn write(self, block: &Block, from: &Iterate, changes: &mut [f64]) {
        let [s, z] = block.of_sides([&from.s, &from.z]);
        match self {
            Self::Optimum => update(changes, [s, z], |_, [s, z]| -s * z),
            Self::Centre { predictor, target } => {
                let [ds, dz] = block.of_sides([&predictor.ds, &predictor.dz]);
                update(changes, [s, z, ds, dz], |_, [s, z, ds, dz]| target - s * z - ds * dz);
            }
            Self::Further { base, steps, target } => {
                let [aim, ds, dz] = block.of_sides([&base.aim, &base.ds, &base.dz]);
                let (least, most) = (CENTRAL_RANGE.0 * target, CENTRAL_RANGE.1 * target);
                update(changes, [aim, s, ds, z, dz], |_, [aim, s, ds, z, dz]| {
                    let product = (s + steps.primal * ds) * (z + steps.dual * dz);
                    aim + larger(least - product, 0.0) + larger(-larger(product - most, 0.0), -most)
                });
            }
        }
    }
}
