//! Pricing: the choice of the item to pivot on, by its squared infeasibility over its weight.

use super::Engine;
use crate::linalg::vectors::greatest;

/// The relative error of a weight that is taken for rounding.
const WEIGHT_ERROR: f64 = 1e-6;
/// Outside the slack basis weights start at 1 rather than at their true values, so an update can drive one to zero.
const LEAST_EDGE_WEIGHT: f64 = 1e-4;
const UNLISTED: u32 = u32::MAX;

/// The infeasible items with their merits, packed so that finding the best is one pass over an array.
#[derive(Debug, Clone, Default)]
pub(super) struct Infeasibilities {
    items: Vec<u32>,
    merits: Vec<f64>,
    places: Vec<u32>,
}

impl Infeasibilities {
    /// Empties the list, and makes room for so many items.
    pub fn reset(&mut self, items: usize) {
        self.items.drain(..).for_each(|item| self.places[item as usize] = UNLISTED);
        self.merits.clear();
        self.places.resize(items, UNLISTED);
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    #[inline(always)]
    pub fn set(&mut self, item: usize, infeasibility: f64, weight: f64) {
        // A weight that has overflowed must not hide its item.
        let merit = (infeasibility * infeasibility / weight).max(f64::MIN_POSITIVE);
        match self.merits.get_mut(self.places[item] as usize) {
            Some(old) => *old = merit,
            None => {
                self.places[item] = self.items.len() as u32;
                self.items.push(item as u32);
                self.merits.push(merit);
            }
        }
    }

    #[inline(always)]
    pub fn remove(&mut self, item: usize) {
        let place = self.places[item];
        if place != UNLISTED {
            self.items.swap_remove(place as usize);
            self.merits.swap_remove(place as usize);
            if let Some(&moved) = self.items.get(place as usize) {
                self.places[moved as usize] = place;
            }
            self.places[item] = UNLISTED;
        }
    }

    pub fn best(&self) -> Option<usize> {
        let most = greatest([&self.merits], |[merit]| merit);
        self.merits.iter().position(|&merit| merit == most).map(|place| self.items[place] as usize)
    }
}

impl Engine<'_> {
    /// About the squared norm of a basic item's row of the inverse.
    pub fn edge_weight(&self, item: usize) -> f64 {
        self.edge_weights.get(item).copied().unwrap_or(1.0)
    }

    pub(super) fn reset_edge_weight(&mut self, item: usize) {
        if let Some(weight) = self.edge_weights.get_mut(item) {
            *weight = 1.0;
        }
    }

    /// The exact weight of the item whose `inverse_row` is at hand.
    pub(super) fn exact_edge_weight(&self) -> f64 {
        self.inverse_row.iter().map(|entry| entry.value * entry.value).sum()
    }

    /// Dual steepest edge, by the recurrence of Forrest and Goldfarb (1992). `weight` is the leaving item's.
    pub(super) fn update_edge_weights(&mut self, entering: usize, pivot: f64, weight: f64) {
        let Self { factor, inverse_row, column, solved, scratch, edge_weights, .. } = self;
        factor.ftran(inverse_row.iter().copied(), solved);
        solved.iter().for_each(|entry| scratch[entry.index()] = entry.value);
        let (per_pivot, per_weight) = (pivot.recip(), weight.recip());
        for entry in column.iter() {
            let (item, ratio) = (entry.index(), entry.value * per_pivot);
            // The part of the row that is at right angles to the leaving one stays. If that comes out
            // negative, the weight was still the first guess, and far too small.
            let (product, old) = (scratch[item], edge_weights[item]);
            let across = old - product * product * per_weight;
            let across = if across < -WEIGHT_ERROR * old { old } else { across };
            let new = across + (product - ratio * weight).powi(2) * per_weight;
            edge_weights[item] = if new > LEAST_EDGE_WEIGHT { new } else { LEAST_EDGE_WEIGHT };
        }
        solved.iter().for_each(|entry| scratch[entry.index()] = 0.0);
        self.set_entering_weight(entering, pivot, weight);
        self.charge(4 * self.solved.len() + self.column.len());
    }

    pub(super) fn set_entering_weight(&mut self, entering: usize, pivot: f64, leaving_weight: f64) {
        if let Some(weight) = self.edge_weights.get_mut(entering) {
            *weight = (leaving_weight / (pivot * pivot)).max(LEAST_EDGE_WEIGHT);
        }
    }
}
