//! A solution while postsolve extends it, one reduction at a time.
//!
//! One undo serves every kind of claim. A ray is a point of the problem whose finite bounds are zero,
//! and a Farkas vector is a dual of the problem whose costs are zero.

use super::interval::{Interval, Side};
use super::matrix::Entry;
use super::tolerance::{CANCELLATION, snap_to_zero};
use crate::BasisStatus;

/// In a point, a sum below this share of its terms becomes zero. It is in the last bits, so no accuracy is
/// lost.
const POINT_CANCELLATION: f64 = 4.0 * f64::EPSILON;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Values, duals and statuses all count.
    Vertex,
    /// Values and duals count, and only a dual's sign tells which bound it belongs to.
    Point,
    /// Only duals count.
    Farkas,
    /// Only values count.
    Ray,
}

/// The value, dual and status of each item of the model between two reductions. A row's value is its
/// activity, and a column's dual is its reduced cost. An item that is not restored yet is basic, with zeros.
///
/// An item whose bounds coincide may have either nonbasic status, whatever its dual.
#[derive(Debug)]
pub(super) struct Solution {
    pub kind: Kind,
    pub values: Vec<f64>,
    pub duals: Vec<f64>,
    pub statuses: Vec<BasisStatus>,
}

impl Solution {
    pub fn new(kind: Kind, items: usize) -> Self {
        let statuses = vec![BasisStatus::Basic; items];
        Self { kind, values: vec![0.0; items], duals: vec![0.0; items], statuses }
    }

    /// A bound, as this kind of solution sees it.
    #[inline]
    pub fn bound(&self, bound: f64) -> f64 {
        if self.kind == Kind::Ray && bound.is_finite() { 0.0 } else { bound }
    }

    pub fn bounds(&self, bounds: Interval) -> Interval {
        Interval::from_fn(|side| self.bound(bounds[side]))
    }

    /// A cost, as this kind of solution sees it.
    #[inline]
    pub fn cost(&self, cost: f64) -> f64 {
        if self.kind == Kind::Farkas { 0.0 } else { cost }
    }

    /// `start` plus the `terms`, or zero if they cancel.
    #[inline]
    pub fn sum(&self, start: f64, terms: impl Iterator<Item = f64>) -> f64 {
        let (sum, size) =
            terms.fold((start, start.abs()), |(sum, size), term| (sum + term, size + term.abs()));
        self.snap_to_zero(sum, size)
    }

    /// A `sum` of terms of this `size`, or zero if they cancel. In a certificate no noise may remain,
    /// since the check has no absolute tolerance there.
    #[inline]
    pub fn snap_to_zero(&self, sum: f64, size: f64) -> f64 {
        let share =
            if matches!(self.kind, Kind::Farkas | Kind::Ray) { CANCELLATION } else { POINT_CANCELLATION };
        snap_to_zero(sum, share * size)
    }

    #[inline]
    pub fn add(&self, first: f64, second: f64) -> f64 {
        self.sum(first, std::iter::once(second))
    }

    /// `start` plus the activity of a row with these entries.
    #[inline]
    pub fn activity(&self, start: f64, row: &[Entry]) -> f64 {
        self.sum(start, row.iter().map(|entry| entry.value * self.values[entry.item()]))
    }

    /// The reduced cost of a column with this cost and these entries.
    #[inline]
    pub fn reduced_cost(&self, cost: f64, column: &[Entry]) -> f64 {
        self.sum(self.cost(cost), column.iter().map(|entry| -entry.value * self.duals[entry.item()]))
    }

    /// Adds to the activities of a column's rows what a `step` of its variable does.
    #[inline]
    pub fn move_rows(&mut self, column: &[Entry], step: f64) {
        if step != 0.0 {
            for entry in column {
                self.values[entry.item()] = self.add(self.values[entry.item()], entry.value * step);
            }
        }
    }

    /// The bound that holds `item`, if any. `is_fixed` tells whether its bounds coincide.
    pub fn active_side(&self, item: usize, is_fixed: bool) -> Option<Side> {
        let dual = self.duals[item];
        match (self.kind, self.statuses[item]) {
            (Kind::Vertex, BasisStatus::Basic | BasisStatus::Free) => None,
            (Kind::Vertex, _) if is_fixed => Some(Side::of_dual(dual)),
            (Kind::Vertex, BasisStatus::AtLower) => Some(Side::Lower),
            (Kind::Vertex, BasisStatus::AtUpper) => Some(Side::Upper),
            _ => (dual != 0.0).then(|| Side::of_dual(dual)),
        }
    }

    pub fn make_basic(&mut self, item: usize) {
        self.statuses[item] = BasisStatus::Basic;
        self.duals[item] = 0.0;
    }
}
