//! What a run of the dual and a run of the primal simplex method have in common.

use super::tableau::Tableau;
use crate::Status;

/// The rounds after which the tolerance is taken to be out of reach, and doubles with each further one.
const PATIENT_ROUNDS: usize = 12;
/// The first perturbation, relative to the data: far above the tolerance, and small enough to leave an
/// optimal basis nearly optimal.
const PERTURBATION: f64 = 1e-6;
/// The pivots without progress that call for the first perturbation. Each costs a pass over all items, so
/// the next waits twice as long.
const STALL: usize = 4;
/// The smallest pivots that a ratio test heeds: at first, once skipping them has failed to settle
/// matters, and when nothing else limits a step that cannot be proved endless.
const SAFE_PIVOT: f64 = 1e-7;
const SMALL_PIVOT: f64 = 1e-9;
pub(crate) const DESPERATE_PIVOT: f64 = 1e-12;
/// The rounds that heed safe pivots only.
const SAFE_ROUNDS: usize = 3;
/// The relative difference between a pivot in its row and in its column that makes it unusable.
const UNUSABLE_PIVOT: f64 = 1e-4;

/// Why a simplex method ended short of its goal.
#[derive(Debug)]
pub(crate) enum Halt {
    Infeasible(Vec<f64>),
    Ray(Vec<f64>),
    Stopped(Status),
}

impl From<Status> for Halt {
    fn from(status: Status) -> Self {
        Self::Stopped(status)
    }
}

/// The settings of one round, and its guards against cycling.
#[derive(Debug, Clone)]
pub(crate) struct Round {
    /// The error that a value or a price may have.
    pub tolerance: f64,
    pub smallest_pivot: f64,
    perturbation: f64,
    last_step: usize,
    stalled: usize,
    patience: usize,
    random: u64,
}

impl Round {
    pub fn new(number: usize, tolerance: f64, last_step: usize) -> Self {
        let tolerance = tolerance * f64::from(1 << number.saturating_sub(PATIENT_ROUNDS));
        Self {
            tolerance,
            smallest_pivot: if number < SAFE_ROUNDS { SAFE_PIVOT } else { SMALL_PIVOT },
            perturbation: (PERTURBATION / f64::from(1 << number)).max(4.0 * tolerance),
            last_step,
            stalled: 0,
            patience: STALL,
            random: number as u64,
        }
    }

    /// Counts a step against the limits.
    pub fn step(&self, tableau: &mut Tableau) -> Result<(), Status> {
        if tableau.steps >= self.last_step { Err(Status::IterationLimit) } else { tableau.step() }
    }

    /// Notes how far a pivot moved, and tells whether it is time to perturb.
    pub fn has_stalled(&mut self, progress: f64) -> bool {
        self.stalled =
            if progress > self.tolerance { self.stalled.saturating_sub(1) } else { self.stalled + 1 };
        let has_stalled = self.stalled >= self.patience;
        if has_stalled {
            (self.stalled, self.patience) = (0, 2 * self.patience);
        }
        has_stalled
    }

    /// A small positive amount by which to move a number of this size. The sequence always repeats.
    pub fn nudge(&mut self, size: f64) -> f64 {
        // Knuth's 64-bit linear congruential generator, of which the high bits are good.
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let share = (self.random >> 32) as f64 / f64::from(u32::MAX);
        self.perturbation * (1.0 + share) * (1.0 + size.abs().sqrt())
    }
}

/// Whether the two computations of a pivot agree well enough to use it.
pub(crate) fn is_usable(in_row: f64, in_column: f64) -> bool {
    (in_row - in_column).abs() < UNUSABLE_PIVOT * in_column.abs()
}

/// Indices that may be infeasible. Few are, so choosing among them beats a pass over all.
pub(crate) struct Suspects {
    list: Vec<u32>,
    is_listed: Vec<bool>,
}

impl Suspects {
    pub fn none(size: usize) -> Self {
        Self { list: Vec::new(), is_listed: vec![false; size] }
    }

    #[inline]
    pub fn add(&mut self, index: usize) {
        if !std::mem::replace(&mut self.is_listed[index], true) {
            self.list.push(index as u32);
        }
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    /// The index with the greatest squared error for its weight. Those without an error are forgotten.
    #[inline]
    pub fn worst(&mut self, weights: &[f64], error: impl Fn(usize) -> Option<f64>) -> Option<usize> {
        let (mut worst, mut most) = (None, 0.0);
        self.list.retain(|&index| {
            let index = index as usize;
            let Some(error) = error(index) else {
                self.is_listed[index] = false;
                return false;
            };
            if error * error > most * weights[index] || worst.is_none() {
                (worst, most) = (Some(index), error * error / weights[index]);
            }
            true
        });
        worst
    }
}
