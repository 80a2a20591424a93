//! From a key of any type to its position in a family.

use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::quality::FixedState;
use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;

use super::finder::KeyView;

/// The position of each key, under that key's hash. A family lends its keys out as a slice, so they
/// stay in their list, and a map that owned them would need a clone of each.
pub(super) struct KeyIndex {
    positions: IndexMap<u32, (), FixedState>,
    /// The position after the last one found. Sums tend to walk a family in its own order, and so need no hashing.
    next: AtomicUsize,
    has_repeats: bool,
}

impl KeyIndex {
    /// Indexes the keys, and gives the position of the first that repeats an earlier one.
    pub fn new(keys: &dyn KeyView) -> (Self, Option<usize>) {
        let mut positions = IndexMap::with_capacity_and_hasher(keys.count(), FixedState::default());
        let mut repeated = None;
        // With the hashes at hand, the processor can wait for many cache misses at once.
        let hashes: Vec<u64> = (0..keys.count()).map(|position| keys.hash(position)).collect();
        for (position, hash) in hashes.into_iter().enumerate() {
            match positions
                .raw_entry_mut_v1()
                .from_hash(hash, |&known| keys.are_equal(known as usize, position))
            {
                RawEntryMut::Vacant(entry) => _ = entry.insert_hashed_nocheck(hash, position as u32, ()),
                RawEntryMut::Occupied(_) => _ = repeated.get_or_insert(position),
            }
        }
        (Self { positions, next: AtomicUsize::new(0), has_repeats: repeated.is_some() }, repeated)
    }

    /// The position of the key that has this `hash`.
    pub fn find(&self, hash: &dyn Fn() -> u64, is_at: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mut position = self.next.load(Ordering::Relaxed);
        // Of repeated keys, only the first is found.
        if self.has_repeats || position >= self.positions.len() || !is_at(position) {
            let found = self.positions.raw_entry_v1().from_hash(hash(), |&known| is_at(known as usize));
            position = *found?.0 as usize;
        }
        self.next.store(position + 1, Ordering::Relaxed);
        Some(position)
    }
}
