//! Pseudo-costs (Benichou and others, 1971): what branching on each variable has gained so far.

use super::Reduction;
use super::domain::Bound;
use crate::Side;

/// A smaller gain counts as this share of the mean, so that a product still tells the other side's gains apart.
const LEAST_GAIN_SHARE: f64 = 1e-6;
/// The weights, beside the gain's, of how often a branching ends a node and of how many bounds it implies.
const CUTOFF_WEIGHT: f64 = 1e-2;
const INFERENCE_WEIGHT: f64 = 1e-4;

#[derive(Debug, Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, value: f64) {
        (self.sum, self.count) = (self.sum + value, self.count + 1.0);
    }

    fn or(self, default: f64) -> f64 {
        if self.count > 0.0 { self.sum / self.count } else { default }
    }
}

/// What is known of the branchings that set one bound of one variable.
#[derive(Debug, Clone, Copy, Default)]
struct History {
    unit_gain: Mean,
    cutoff: Mean,
    inferences: Mean,
}

#[derive(Debug, Clone)]
pub(super) struct Pseudocosts {
    histories: Vec<[History; 2]>,
    overall: History,
}

impl Pseudocosts {
    pub fn new(columns: usize) -> Self {
        Self { histories: vec![Default::default(); columns], overall: History::default() }
    }

    /// What is known of the variables that `reduction` has kept. Each counts as one observation, as the problem differs.
    pub fn selected(&self, reduction: &Reduction) -> Self {
        let once = |mean: Mean| if mean.count > 0.0 { Mean { sum: mean.or(0.0), count: 1.0 } } else { mean };
        let faded = |History { unit_gain, cutoff, inferences }| History {
            unit_gain: once(unit_gain),
            cutoff: once(cutoff),
            inferences: once(inferences),
        };
        Self {
            histories: reduction.select(&self.histories).into_iter().map(|both| both.map(faded)).collect(),
            overall: faded(self.overall),
        }
    }

    fn record(&mut self, branching: Bound, add: impl Fn(&mut History)) {
        add(&mut self.histories[branching.column()][branching.side as usize]);
        add(&mut self.overall);
    }

    /// Notes that moving a variable by `distance` raised the objective by `gain`.
    pub fn record_gain(&mut self, branching: Bound, distance: f64, gain: f64) {
        let unit_gain = gain.max(0.0) / distance;
        if unit_gain.is_finite() {
            self.record(branching, |history| {
                history.unit_gain.add(unit_gain);
                history.cutoff.add(0.0);
            });
        }
    }

    pub fn record_cutoff(&mut self, branching: Bound) {
        self.record(branching, |history| history.cutoff.add(1.0));
    }

    pub fn record_inferences(&mut self, branching: Bound, count: usize) {
        self.record(branching, |history| history.inferences.add(count as f64));
    }

    /// The number of branchings on the side of `column` that has had fewer.
    pub fn observations(&self, column: usize) -> f64 {
        let [up, down] = &self.histories[column];
        up.cutoff.count.min(down.cutoff.count)
    }

    /// The expected gains of rounding `value` down and up.
    pub fn gains(&self, column: usize, value: f64) -> [f64; 2] {
        let unit_gain =
            |side: Side| self.histories[column][side as usize].unit_gain.or(self.overall.unit_gain.or(1.0));
        let fraction = value - value.floor();
        [fraction * unit_gain(Side::Upper), (1.0 - fraction) * unit_gain(Side::Lower)]
    }

    /// The worth of a branching with these gains: the hybrid rule of Achterberg and Berthold (2009).
    pub fn score(&self, column: usize, gains: [f64; 2]) -> f64 {
        let relative = |[down, up]: [f64; 2], mean: f64| {
            let mean = mean.max(f64::MIN_POSITIVE.sqrt());
            let product = (down / mean).max(LEAST_GAIN_SHARE) * (up / mean).max(LEAST_GAIN_SHARE);
            product / (1.0 + product)
        };
        let (histories, overall) = (&self.histories[column], &self.overall);
        relative(gains, overall.unit_gain.or(1.0))
            + CUTOFF_WEIGHT
                * relative(histories.map(|history| history.cutoff.or(0.0)), overall.cutoff.or(1.0))
            + INFERENCE_WEIGHT
                * relative(histories.map(|history| history.inferences.or(0.0)), overall.inferences.or(1.0))
    }
}
