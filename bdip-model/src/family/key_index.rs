//! From a key of any type to its position in a family.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;

use super::{Key, Lookup};

/// The position of each key, under that key's hash. A family lends its keys out as a slice, so they
/// stay in their list, and a map that owned them would need a clone of each.
pub(super) struct KeyIndex(IndexMap<u32, (), FixedState>);

impl KeyIndex {
    /// Indexes the keys, and gives the position of the first that repeats an earlier one.
    pub fn new<K: Key>(keys: &[K]) -> (Self, Option<usize>) {
        let mut positions = IndexMap::with_capacity_and_hasher(keys.len(), FixedState::default());
        let mut repeated = None;
        for (position, key) in keys.iter().enumerate() {
            let hash = positions.hasher().hash_one(key);
            match positions.raw_entry_mut_v1().from_hash(hash, |&known| keys[known as usize] == *key) {
                RawEntryMut::Vacant(entry) => _ = entry.insert_hashed_nocheck(hash, position as u32, ()),
                RawEntryMut::Occupied(_) => _ = repeated.get_or_insert(position),
            }
        }
        (Self(positions), repeated)
    }

    /// The position of `key` in `keys`, the list that was indexed.
    #[inline]
    pub fn find<K>(&self, key: &impl Lookup<K>, keys: &[K]) -> Option<usize> {
        let hash = self.0.hasher().hash_one(key);
        let found = self.0.raw_entry_v1().from_hash(hash, |&known| key.matches(&keys[known as usize]));
        found.map(|(&position, ())| position as usize)
    }
}
