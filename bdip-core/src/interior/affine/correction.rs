//! Correctors for a direction that a few sides cut short.
//!
//! They follow Gondzio's idea of aiming at a longer step and mending what it would break. Here that is the slacks
//! alone: their shortfall is projected in the paper's metric, with the factorisation at hand.

use super::iterate::{Direction, Iterate};
use crate::interior::context::Context;
use crate::interior::kkt::Accuracy;
use crate::linalg::vectors::{dot, greatest, larger, sum};

/// The correctors allowed: this many, and one more each time a factorisation's work doubles against a solve's.
const LEAST_CORRECTORS: f64 = 1.0;
const MOST_CORRECTORS: f64 = 8.0;
/// A step of this share of the full one needs no corrector.
const LONG_STEP: f64 = 0.7;
/// A corrector aims at this multiple of the step, and this share of the full step more.
const TRIAL_GROWTH: f64 = 1.5;
const TRIAL_INCREMENT: f64 = 0.1;
/// The step aimed at should use up no more than this share of any slack.
const USED_SLACK: f64 = 0.8;
/// A projection that has lost more than this factor of the shortfall is mostly rounding.
const LARGEST_WEIGHT: f64 = 100.0;
/// Another corrector follows only if the last made the step gain this factor.
const LEAST_GAIN: f64 = 1.1;

#[derive(Debug)]
pub(super) struct Corrector {
    pub count: usize,
    gradient: Vec<f64>,
    correction: Direction,
}

impl Corrector {
    pub fn new(context: &Context<'_>) -> Self {
        Self {
            count: (LEAST_CORRECTORS + context.factor_doublings()).min(MOST_CORRECTORS) as usize,
            gradient: vec![0.0; context.lp.lower.len()],
            correction: Direction::new(context),
        }
    }

    /// Brings the longest step along `direction` nearer to `full`. With `duals`, what counts is the fall of the objective.
    pub fn lengthen(
        &mut self,
        direction: &mut Direction,
        full: f64,
        duals: Option<&[f64]>,
        context: &mut Context<'_>,
        from: &Iterate,
        accuracy: Option<Accuracy>,
    ) {
        let mut step = direction.max_step();
        let fall = |direction: &Direction| duals.map(|duals| -dot(duals, &direction.change));
        for _ in 0..self.count {
            if step > LONG_STEP * full {
                return;
            }
            let aim = (TRIAL_GROWTH * step + TRIAL_INCREMENT * full).min(full);
            let shortfall = |relative: f64| larger(-USED_SLACK - aim * relative, 0.0);
            self.gradient.fill(0.0);
            for (side, &relative) in direction.relative.iter().enumerate() {
                if shortfall(relative) > 0.0 {
                    self.gradient[context.sides.item[side] as usize] +=
                        context.sides.sign[side] * shortfall(relative) / from.slack[side];
                }
            }
            self.correction.solve_for_gradient(&mut self.gradient, context, from, accuracy);

            // The projection shortens the shortfall. This weight makes up for that, on average.
            let both = [&direction.relative[..], &self.correction.relative];
            let wanted = sum([both[0]], |[relative]| shortfall(relative).powi(2));
            let mended = sum(both, |[relative, correction]| shortfall(relative) * correction);
            let weight = (wanted / mended).min(LARGEST_WEIGHT) / aim;
            let longer = greatest(both, |[relative, correction]| -relative - weight * correction).recip();
            let steepness = fall(direction).zip(fall(&self.correction));
            let gain =
                longer.min(full) / step * steepness.map_or(1.0, |(old, added)| 1.0 + weight * added / old);
            if !(mended > 0.0 && gain > 1.0) {
                return;
            }
            direction.add(weight, &self.correction);
            step = longer;
            if gain < LEAST_GAIN {
                return;
            }
        }
    }
}
