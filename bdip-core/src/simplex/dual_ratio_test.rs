//! The dual ratio test, with bound flipping (Fourer, 1994) and the tolerance of Harris (1973).

use super::Engine;
use super::engine::{FALL, RISE};
use crate::BasisStatus::Free;

/// A longer step is not worth a pivot below this share of one that a shorter step offers.
const PIVOT_SHARE: f64 = 0.1;
/// Most steps pass few breakpoints. So many are picked out one by one before the rest is sorted.
const PICKED_BREAKPOINTS: usize = 4;

/// The step of the duals at which the reduced cost of a nonbasic item changes sign.
#[derive(Debug, Clone, Copy)]
pub(super) struct Breakpoint {
    pub item: usize,
    /// Its entry in the pivot row.
    pub entry: f64,
    step: f64,
    /// By how much moving it to its other bound lessens the violation, and so the dual objective's slope.
    slope_change: f64,
}

impl Engine<'_> {
    /// Chooses the entering item from `row`, and leaves in `points` the items to flip. The leaving item is
    /// `excess` above its bounds, or below them if that is negative.
    pub(super) fn dual_ratio_test(
        &self,
        excess: f64,
        tolerance: f64,
        smallest_pivot: f64,
        points: &mut Vec<Breakpoint>,
    ) -> Option<Breakpoint> {
        let (direction, mut slope) = (excess.signum(), excess.abs());
        // Harris's bound: the step at which a reduced cost is wrong by half the tolerance.
        let harris_bound = |point: &Breakpoint| point.step + 0.5 * tolerance / point.entry.abs();

        points.clear();
        let mut longest = f64::INFINITY;
        let (freedom, reduced_cost) = (&self.freedom[..], &self.reduced_cost[..]);
        for entry in self.row.iter() {
            let (item, rate) = (entry.index(), direction * entry.value);
            let (size, room) = (rate.abs(), reduced_cost[item] * 1_f64.copysign(rate));
            let way = if rate > 0.0 { RISE } else { FALL };
            // One test that mostly fails is quicker than three that are hard to predict.
            if (freedom[item] & way != 0) & (size > smallest_pivot) & (room <= longest * size) {
                let point = Breakpoint {
                    item,
                    entry: entry.value,
                    step: (room / size).max(0.0),
                    slope_change: size * self.width(item),
                };
                if point.slope_change >= slope {
                    longest = longest.min(harris_bound(&point));
                }
                points.push(point);
            }
        }
        points.retain(|point| point.step <= longest);

        let order = |a: &Breakpoint, b: &Breakpoint| a.step.total_cmp(&b.step).then(a.item.cmp(&b.item));
        let last = (0..points.len()).find(|&at| {
            if at < PICKED_BREAKPOINTS {
                let least = (at + 1..points.len()).fold(at, |least, next| {
                    if points[next].step < points[least].step { next } else { least }
                });
                points.swap(at, least);
            } else if at == PICKED_BREAKPOINTS {
                points[at..].sort_unstable_by(order);
            }
            slope -= points[at].slope_change;
            slope <= tolerance
        })?;

        let reach = points[last..].iter().map(harris_bound).fold(f64::INFINITY, f64::min);
        let size = |at: usize| points[at].entry.abs();
        let within_reach = (last..points.len()).filter(|&at| points[at].step <= reach);
        let mut chosen = within_reach.reduce(|best, at| if size(at) > size(best) { at } else { best })?;
        let enough = PIVOT_SHARE * (0..last).map(size).fold(0.0, f64::max).min(1.0);
        if size(chosen) < enough {
            chosen = (0..last).rfind(|&at| size(at) >= enough)?;
        }
        let entering = points[chosen];
        points.truncate(chosen.min(last));
        Some(entering)
    }

    /// How far a nonbasic item is from its other bound.
    #[inline]
    pub(super) fn width(&self, item: usize) -> f64 {
        if self.status[item] == Free { f64::INFINITY } else { self.upper[item] - self.lower[item] }
    }
}
