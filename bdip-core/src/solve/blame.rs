//! The rows and variables to name in a numerical failure.

use super::{Original, Run};
use crate::check::Figures;
use crate::linalg::number::Number;
use crate::linalg::vectors::norm;
use crate::{Item, Outcome, Status};

/// A message names no more than these.
const MOST_SUSPECTS: usize = 5;

impl Run<'_> {
    /// Notes the items with the largest of these faults.
    pub(super) fn blame(&mut self, original: Original<'_>, mut faults: Vec<(usize, f64)>) {
        faults.sort_by(|a, b| b.1.total_cmp(&a.1));
        self.suspects =
            faults.iter().take(MOST_SUSPECTS).map(|&(item, _)| Item::at(item, original.lp.n())).collect();
    }

    /// Notes the items at which `figures` fail the check: those that are violated, or else those that leave a gap.
    pub(super) fn blame_check<N: Number>(&mut self, original: Original<'_>, figures: &Figures<N>) {
        let violated = figures.violated(original.lp, original.tolerance);
        let mut faults: Vec<_> = violated.map(|item| (item, figures.slacks[item].size)).collect();
        if faults.is_empty() {
            let gaps = (0..figures.slacks.len()).map(|item| (item, figures.gap_at(item)));
            faults.extend(gaps.filter(|&(_, gap)| gap.is_nan() || gap > original.tolerance));
        }
        self.blame(original, faults);
    }

    /// Adds the suspects to a numerical failure. If no step named any, they are the rows with the most unequal entries.
    pub(super) fn with_suspects(&mut self, original: Original<'_>, outcome: Outcome) -> Outcome {
        if outcome.status != Status::NumericalFailure {
            return outcome;
        }
        if self.suspects.is_empty() {
            let lp = original.lp;
            let spread = |entries: &[f64]| {
                entries.iter().fold(0.0, |most, entry| entry.abs().recip().max(most)) * norm(entries)
            };
            self.blame(original, (0..lp.m()).map(|i| (lp.n() + i, spread(lp.rows.slices(i).1))).collect());
        }
        Outcome { suspects: std::mem::take(&mut self.suspects), ..outcome }
    }
}
