//! Pseudo-costs (Benichou and others, 1971): what branching on each variable has gained so far.

use super::Reduction;
use super::domain::Bound;
use crate::Side;

/// A smaller gain counts as this share of the mean, so that a product still tells the other side's gains apart.
const LEAST_GAIN_SHARE: f64 = 1e-6;
/// The weights, beside the gain's, of how often a branching ends a node and of how many bounds it implies.
const CUTOFF_WEIGHT: f64 = 1e-2;
const INFERENCE_WEIGHT: f64 = 1e-4;
/// The same for its part in conflicts, where each bound counts this many times as much as the one before.
const CONFLICT_WEIGHT: f64 = 1e-2;
const CONFLICT_GROWTH: f64 = 1.002;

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
    /// The clauses that such a bound was in, with more weight for the later ones.
    conflicts: f64,
}

/// What is learnt of a bound.
#[derive(Debug, Clone, Copy)]
pub(super) enum Observation {
    /// It raised the objective by so much for each unit that it moved its variable.
    UnitGain(f64),
    /// It left no plan worth finding.
    Cutoff,
    /// It implied so many others.
    Inferences(usize),
    /// It was in a conflict.
    Conflict,
}

#[derive(Debug, Clone)]
pub(super) struct Pseudocosts {
    histories: Vec<[History; 2]>,
    overall: History,
    conflict_weight: f64,
    /// The observations that another search is yet to learn, if there is one.
    journal: Option<Vec<(Bound, Observation)>>,
}

impl Pseudocosts {
    pub fn new(columns: usize) -> Self {
        Self {
            histories: vec![Default::default(); columns],
            overall: History::default(),
            conflict_weight: 1.0,
            journal: None,
        }
    }

    /// What is known of the variables that `reduction` has kept. Each counts as one observation, as the problem differs.
    pub fn selected(&self, reduction: &Reduction) -> Self {
        let once = |mean: Mean| if mean.count > 0.0 { Mean { sum: mean.or(0.0), count: 1.0 } } else { mean };
        let faded = |History { unit_gain, cutoff, inferences, conflicts }| History {
            conflicts,
            unit_gain: once(unit_gain),
            cutoff: once(cutoff),
            inferences: once(inferences),
        };
        Self {
            histories: reduction.select(&self.histories).into_iter().map(|both| both.map(faded)).collect(),
            overall: faded(self.overall),
            conflict_weight: self.conflict_weight,
            journal: None,
        }
    }

    pub fn record(&mut self, bound: Bound, observation: Observation) {
        self.journal.iter_mut().for_each(|journal| journal.push((bound, observation)));
        self.apply(bound, observation);
    }

    /// Notes that moving a variable by `distance` raised the objective by `gain`.
    pub fn record_gain(&mut self, branching: Bound, distance: f64, gain: f64) {
        let unit_gain = gain.max(0.0) / distance;
        if unit_gain.is_finite() {
            self.record(branching, Observation::UnitGain(unit_gain));
        }
    }

    fn apply(&mut self, bound: Bound, observation: Observation) {
        for history in [&mut self.histories[bound.column()][bound.side as usize], &mut self.overall] {
            match observation {
                Observation::UnitGain(gain) => {
                    history.unit_gain.add(gain);
                    history.cutoff.add(0.0);
                }
                Observation::Cutoff => history.cutoff.add(1.0),
                Observation::Inferences(count) => history.inferences.add(count as f64),
                Observation::Conflict => history.conflicts += self.conflict_weight,
            }
        }
        if let Observation::Conflict = observation {
            self.conflict_weight *= CONFLICT_GROWTH;
            if self.conflict_weight > f64::MAX.sqrt() {
                let all = self.histories.iter_mut().flatten().chain([&mut self.overall]);
                all.for_each(|history| history.conflicts /= self.conflict_weight);
                self.conflict_weight = 1.0;
            }
        }
    }

    pub fn start_journal(&mut self) {
        self.journal = Some(Vec::new());
    }

    /// Learns what is in the `other` one's journal, and empties it.
    pub fn replay(&mut self, other: &mut Self) {
        let observations = other.journal.iter_mut().flat_map(|journal| journal.drain(..));
        observations.for_each(|(bound, observation)| self.apply(bound, observation));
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
            + CONFLICT_WEIGHT
                * relative(
                    histories.map(|history| history.conflicts),
                    overall.conflicts / self.histories.len() as f64,
                )
            + CUTOFF_WEIGHT
                * relative(histories.map(|history| history.cutoff.or(0.0)), overall.cutoff.or(1.0))
            + INFERENCE_WEIGHT
                * relative(histories.map(|history| history.inferences.or(0.0)), overall.inferences.or(1.0))
    }
}
