//! Sums of sparse rows, which know how much of each entry has cancelled.

use std::sync::Arc;

use super::point::{NearBound, Point};
use crate::problem::tolerance::{INTEGRALITY, ROUNDING};
use crate::search::cut::{Cut, LEAST_EFFICACY};
use crate::search::state::Search;

/// A sum of entries has cancelled below this share of its terms.
const CANCELLED_ENTRY: f64 = 1e-11;

/// A sparse vector under construction, with the magnitudes that went into each entry.
#[derive(Debug, Default)]
pub(super) struct Accumulator {
    entries: Vec<(f64, f64)>,
    pub indices: Vec<usize>,
}

impl Accumulator {
    pub fn new(size: usize) -> Self {
        Self { entries: vec![(0.0, 0.0); size], indices: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, index: usize, value: f64) {
        let (sum, size) = &mut self.entries[index];
        if *size == 0.0 {
            self.indices.push(index);
        }
        (*sum, *size) = (*sum + value, *size + value.abs() + f64::MIN_POSITIVE);
    }

    /// An entry, or zero if it has cancelled.
    #[inline]
    pub fn get(&self, index: usize) -> f64 {
        let (sum, size) = self.entries[index];
        if sum.abs() > CANCELLED_ENTRY * size { sum } else { 0.0 }
    }

    /// The most by which leaving out the cancelled entries changes the product with a point within finite bounds.
    pub fn cancellation_error(&self, point: &Point) -> f64 {
        let error = |&k: &usize| self.entries[k].0.abs() * point.lower[k].abs().max(point.upper[k].abs());
        self.indices
            .iter()
            .filter(|&&k| self.get(k) == 0.0)
            .map(error)
            .filter(|&error| error < INTEGRALITY.recip())
            .sum()
    }

    /// Writes `sum of entry * (item - bound) <= rhs` in the problem's variables, and adds it to the pool if it is short
    /// enough and the point violates it. Tells whether it did.
    pub fn add_cut(
        &mut self,
        search: &mut Search,
        point: &Point,
        terms: impl Iterator<Item = (usize, f64, NearBound)>,
        mut rhs: f64,
    ) -> bool {
        let mut size = 0.0;
        self.clear();
        for (item, entry, bound) in terms {
            (rhs, size) = (rhs + entry * bound.constant, size + (entry * bound.constant).abs());
            if bound.factor != 0.0 {
                self.add(bound.integer as usize, -entry * bound.factor);
            }
            match item.checked_sub(point.n()) {
                Some(row) => {
                    point.rows.line(row).for_each(|(j, a)| self.add(j, entry * a));
                    search.other_work += 2 * point.rows.count(row) as u64;
                }
                None => self.add(item, entry),
            }
        }
        let is_entry = |&&j: &&usize| self.get(j) != 0.0 && point.lower[j] < point.upper[j];
        if self.indices.iter().filter(is_entry).count() > point.longest_cut() {
            return false;
        }
        self.sort();
        let terms = self.indices.iter().map(|&j| (j, self.get(j))).collect();
        let cut = Cut::new(terms, rhs + self.cancellation_error(point) + ROUNDING * size, &search.domain);
        let cut = cut.filter(|cut| cut.efficacy(&point.value) > LEAST_EFFICACY);
        cut.map(|cut| search.pool.add(Arc::new(cut))).is_some()
    }

    /// Puts the indices in order.
    fn sort(&mut self) {
        if self.indices.len() * self.indices.len().max(1).ilog2() as usize > self.entries.len() {
            self.indices.clear();
            self.indices.extend((0..self.entries.len()).filter(|&index| self.entries[index].1 != 0.0));
        } else {
            self.indices.sort_unstable();
        }
    }

    pub fn clear(&mut self) {
        self.indices.drain(..).for_each(|index| self.entries[index] = (0.0, 0.0));
    }
}
