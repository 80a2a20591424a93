//! Stall detection: telling slow progress from none.

/// A measure makes progress when it falls below this share of its least value so far.
const PROGRESS_RATIO: f64 = 0.9;
/// Below this, a relative measure is at the mercy of rounding, and falling further is no progress.
const NOISE_FLOOR: f64 = 1e-11;
/// No run of either method that converges takes this many iterations.
const MOST_ITERATIONS: usize = 500;

#[derive(Debug)]
pub(super) struct Stall {
    least: [f64; 3],
    idle: usize,
    total: usize,
    patience: usize,
}

impl Stall {
    /// A stall is `patience` iterations in a row without progress.
    pub fn new(patience: usize) -> Self {
        Self { least: [f64::INFINITY; 3], idle: 0, total: 0, patience }
    }

    /// Counts an iteration, with three measures that should fall to zero.
    pub fn record(&mut self, measures: [f64; 3]) {
        self.idle += 1;
        self.total += 1;
        for (record, value) in self.least.iter_mut().zip(measures) {
            if value < PROGRESS_RATIO * *record && *record > NOISE_FLOOR {
                (*record, self.idle) = (value, 0);
            }
        }
    }

    /// Does not count the last iteration as idle, because it made progress of another kind.
    pub fn credit_progress(&mut self) {
        self.idle = self.idle.saturating_sub(1);
    }

    pub fn is_reached(&self) -> bool {
        self.idle >= self.patience || self.total > MOST_ITERATIONS
    }
}
