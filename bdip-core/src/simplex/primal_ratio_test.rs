//! The primal ratio test, in the two passes of Harris (1973).

use super::Engine;
use crate::BasisStatus::{self, AtLower, AtUpper};

/// The basic item that ends a move along a column.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Blocker {
    pub leaving: usize,
    pub pivot: f64,
    /// The bound that it meets.
    pub side: BasisStatus,
    /// How far the entering item has moved by then.
    pub step: f64,
}

impl Engine<'_> {
    /// What blocks a move along `column` short of `longest`: the largest pivot among those that come
    /// before any value is wrong by `tolerance`.
    pub fn primal_ratio_test(
        &self,
        direction: f64,
        longest: f64,
        tolerance: f64,
        smallest_pivot: f64,
    ) -> Option<Blocker> {
        let candidates = || self.column.iter().filter(|entry| entry.value.abs() > smallest_pivot);
        let room = |item: usize, pivot: f64| self.distance_to_bound(item, -direction * pivot);
        let mut reach = longest;
        for entry in candidates() {
            let allowed = room(entry.index(), entry.value).max(0.0) + tolerance;
            if allowed < reach * entry.value.abs() {
                reach = allowed / entry.value.abs();
            }
        }
        if reach >= longest {
            return None;
        }
        let (mut best, mut largest) = (None, 0.0);
        for entry in candidates() {
            let (leaving, pivot) = (entry.index(), entry.value);
            if pivot.abs() > largest {
                let step = room(leaving, pivot).max(0.0) / pivot.abs();
                if step <= reach {
                    let side = if direction * pivot > 0.0 { AtLower } else { AtUpper };
                    (best, largest) = (Some(Blocker { leaving, pivot, side, step }), pivot.abs());
                }
            }
        }
        best
    }
}
