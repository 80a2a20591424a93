//! Finding an entry of a long column without a search.
//!
//! A budget or a common bound meets nearly every pivot. Passing over it each time would be quadratic.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::lists::{Entry, Lists};

/// Where in its list each entry of one column is. Every change of the column must go through it.
pub(super) struct Directory {
    column: usize,
    places: HashMap<u32, u32, BuildHasherDefault<RowHasher>>,
}

impl Directory {
    pub fn of(columns: &Lists<Entry>, column: usize) -> Self {
        Self {
            column,
            places: columns.get(column).iter().map(|entry| entry.index() as u32).zip(0..).collect(),
        }
    }

    pub fn find(&self, columns: &Lists<Entry>, row: usize) -> Option<Entry> {
        self.places.get(&(row as u32)).map(|&place| columns.get(self.column)[place as usize])
    }

    pub fn take(&mut self, columns: &mut Lists<Entry>, row: usize) -> Option<Entry> {
        let place = self.places.remove(&(row as u32))?;
        let taken = columns.swap_remove(self.column, place as usize);
        if let Some(moved) = columns.get(self.column).get(place as usize) {
            self.places.insert(moved.index() as u32, place);
        }
        Some(taken)
    }

    /// Adds to the entry in `row`. Returns its value, and whether it is new.
    pub fn add(&mut self, columns: &mut Lists<Entry>, row: usize, change: f64) -> (f64, bool) {
        let end = columns.count(self.column);
        let place = *self.places.entry(row as u32).or_insert(end as u32) as usize;
        if place == end {
            columns.push(self.column, Entry::new(row, 0.0));
        }
        let entry = &mut columns.get_mut(self.column)[place];
        entry.value += change;
        (entry.value, place == end)
    }
}

/// Fibonacci hashing, with the good high bits folded into the low ones.
#[derive(Default)]
struct RowHasher(u64);

impl Hasher for RowHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |key, &byte| key << 8 | u64::from(byte));
    }

    fn finish(&self) -> u64 {
        let product = self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ (product >> 32)
    }
}
