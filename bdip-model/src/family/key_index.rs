//! From a key of any type to its position in a family.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::quality::FixedState;
use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;

use super::{Key, Lookup};

/// The position of each key, under that key's hash. A family lends its keys out as a slice, so they
/// stay in their list, and a map that owned them would need a clone of each.
pub(super) struct KeyIndex {
    positions: IndexMap<u32, (), FixedState>,
    /// The position after the last one found. Sums tend to walk a family in its own order, and so need no hashing.
    next: AtomicUsize,
}

impl KeyIndex {
    /// Indexes the keys, and gives the position of the first that repeats an earlier one.
    pub fn new<K: Key>(keys: &[K]) -> (Self, Option<usize>) {
        let mut positions = IndexMap::with_capacity_and_hasher(keys.len(), FixedState::default());
        let mut repeated = None;
        // With the hashes at hand, the processor can wait for many cache misses at once.
        let hashes: Vec<u64> = keys.iter().map(|key| positions.hasher().hash_one(key)).collect();
        for (position, (key, hash)) in keys.iter().zip(hashes).enumerate() {
            match positions.raw_entry_mut_v1().from_hash(hash, |&known| keys[known as usize] == *key) {
                RawEntryMut::Vacant(entry) => _ = entry.insert_hashed_nocheck(hash, position as u32, ()),
                RawEntryMut::Occupied(_) => _ = repeated.get_or_insert(position),
            }
        }
        (Self { positions, next: AtomicUsize::new(0) }, repeated)
    }

    /// The position of `key` in `keys`, the list that was indexed.
    #[inline]
    pub fn find<K>(&self, key: &impl Lookup<K>, keys: &[K]) -> Option<usize> {
        let mut position = self.next.load(Ordering::Relaxed);
        // Of repeated keys, only the first is found.
        if self.positions.len() < keys.len() || !keys.get(position).is_some_and(|next| key.matches(next)) {
            let hash = self.positions.hasher().hash_one(key);
            let found =
                self.positions.raw_entry_v1().from_hash(hash, |&known| key.matches(&keys[known as usize]));
            position = *found?.0 as usize;
        }
        self.next.store(position + 1, Ordering::Relaxed);
        Some(position)
    }
}
