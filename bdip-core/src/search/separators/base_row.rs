//! From a combination of rows to a cut: bound substitution, rounding, and the way back.
//!
//! Each item is measured from a near bound, so that the combination becomes a mixed knapsack in variables that are
//! at least zero, and mostly zero at the point. `mir` and `cover` make a cut of such a knapsack.

use super::accumulator::Accumulator;
use super::point::{NearBound, Point};
use super::{cover, mir};
use crate::problem::tolerance::{INTEGRALITY, ROUNDING};
use crate::search::cut::LEAST_EFFICACY;
use crate::search::state::Search;

/// An integer is measured from a bound only if that is nearer than this. Others count as free.
const FARTHEST_SUBSTITUTION: f64 = 1e7;

/// A variable `y = sign * (item - bound) >= 0` of a knapsack.
#[derive(Debug, Clone, Copy)]
pub(super) struct Term {
    item: usize,
    sign: f64,
    bound: NearBound,
    pub entry: f64,
    /// At the point.
    pub value: f64,
    /// Its upper bound. It is NaN for a free integer, which has no lower bound either.
    pub range: f64,
}

/// `sum of entry * y <= rhs`. The continuous entries are negative.
#[derive(Debug, Clone, Default)]
pub(super) struct Knapsack {
    pub integers: Vec<Term>,
    pub continuous: Vec<Term>,
    pub rhs: f64,
    /// The magnitude of the terms in `rhs`.
    pub size: f64,
}

impl Knapsack {
    /// Measures an integer from its other bound.
    pub fn complement(&mut self, at: usize) {
        let term = &mut self.integers[at];
        self.rhs -= term.entry * term.range;
        term.bound.constant += term.sign * term.range;
        (term.sign, term.entry, term.value) = (-term.sign, -term.entry, term.range - term.value);
    }

    fn efficacy(&self) -> f64 {
        let terms = self.integers.iter().chain(&self.continuous);
        let (activity, squares) = terms.fold((0.0, 0.0), |(sum, squares), term| {
            (sum + term.entry * term.value, squares + term.entry * term.entry)
        });
        (activity - self.rhs) / f64::sqrt(squares)
    }
}

/// A combination of the equations `Ax - r = 0`, by item.
#[derive(Debug)]
pub(super) struct BaseRow {
    pub sum: Accumulator,
    pub scratch: Accumulator,
    knapsack: Knapsack,
    cover: Knapsack,
}

impl BaseRow {
    pub fn new(point: &Point) -> Self {
        let accumulator = || Accumulator::new(point.value.len());
        Self {
            sum: accumulator(),
            scratch: accumulator(),
            knapsack: Knapsack::default(),
            cover: Knapsack::default(),
        }
    }

    pub fn add_row(&mut self, point: &Point, row: usize, weight: f64) {
        point.rows.line(row).for_each(|(j, a)| self.sum.add(j, weight * a));
        self.sum.add(point.n() + row, -weight);
    }

    /// Adds a cut from `sign * sum <= 0` to the pool if it finds a violated one, and tells whether it did.
    pub fn separate(&mut self, search: &mut Search, point: &Point, sign: f64) -> bool {
        search.other_work += 12 * self.sum.indices.len() as u64;
        if self.substitute_bounds(point, sign).is_none() {
            return false;
        }
        search.other_work += 30 * self.knapsack.integers.len() as u64;
        let efficacy = |has_cut: bool, cut: &Knapsack| if has_cut { cut.efficacy() } else { 0.0 };
        let by_cover = efficacy(cover::lift(&self.knapsack, &mut self.cover), &self.cover);
        let by_mir = efficacy(mir::round(&mut self.knapsack), &self.knapsack);
        if by_cover >= by_mir {
            std::mem::swap(&mut self.knapsack, &mut self.cover);
        }
        let terms =
            self.knapsack.integers.iter().chain(&self.knapsack.continuous).filter(|term| term.entry != 0.0);
        let terms = terms.map(|term| (term.item, term.sign * term.entry, term.bound));
        by_cover.max(by_mir) > LEAST_EFFICACY && self.scratch.add_cut(search, point, terms, self.knapsack.rhs)
    }

    /// Fills the knapsack. It fails if a continuous item is free, or no integer is off its bounds.
    fn substitute_bounds(&mut self, point: &Point, sign: f64) -> Option<()> {
        let Self { sum, scratch: integers, knapsack, .. } = self;
        integers.clear();
        knapsack.integers.clear();
        knapsack.continuous.clear();
        let (mut rhs, mut size) = (sum.cancellation_error(point), 0.0);
        let mut measure_from = |item: usize, entry: f64, is_upper: bool, bound: NearBound, range: f64| {
            (rhs, size) = (rhs - entry * bound.constant, size + (entry * bound.constant).abs());
            let sign = if is_upper { -1.0 } else { 1.0 };
            Term { item, sign, bound, entry: sign * entry, value: bound.distance, range }
        };

        for (item, entry) in
            sum.indices.iter().map(|&item| (item, sign * sum.get(item))).filter(|term| term.1 != 0.0)
        {
            let ([lower, upper], range) = (point.near_bounds[item], point.upper[item] - point.lower[item]);
            if point.is_integer[item] && range > 0.0 {
                integers.add(item, entry);
                continue;
            }
            // At equal distances a variable bound is better, and else the bound from which the term may be dropped.
            let is_upper = match (lower.factor != 0.0, upper.factor != 0.0) {
                _ if (upper.distance - lower.distance).abs() > INTEGRALITY => upper.distance < lower.distance,
                (false, true) => true,
                (true, false) => false,
                _ => entry < 0.0,
            };
            let bound =
                Some(if is_upper { upper } else { lower }).filter(|bound| bound.constant.is_finite())?;
            let term = measure_from(item, entry, is_upper, bound, range);
            if bound.factor != 0.0 {
                integers.add(bound.integer as usize, entry * bound.factor);
            }
            if term.entry < 0.0 && (range > 0.0 || bound.factor != 0.0) {
                knapsack.continuous.push(term);
            }
        }
        for (item, entry) in
            integers.indices.iter().map(|&item| (item, integers.get(item))).filter(|term| term.1 != 0.0)
        {
            let ([lower, upper], range) = (point.near_bounds[item], point.upper[item] - point.lower[item]);
            let is_upper = upper.distance < lower.distance || upper.distance == lower.distance && entry < 0.0;
            let bound = if is_upper { upper } else { lower };
            knapsack.integers.push(if bound.distance < FARTHEST_SUBSTITUTION {
                measure_from(item, entry, is_upper, bound, range)
            } else {
                let constant = point.value[item].floor();
                measure_from(
                    item,
                    entry,
                    false,
                    NearBound { constant, distance: point.value[item] - constant, ..bound },
                    f64::NAN,
                )
            });
        }
        (knapsack.rhs, knapsack.size) = (rhs + integers.cancellation_error(point) + ROUNDING * size, size);
        knapsack.integers.iter().any(|term| term.value > INTEGRALITY).then_some(())
    }
}
