//! A hash table of positions in a list of integer keys, such as the arcs of a sparse network.
//!
//! Such keys are so cheap to compare that a lookup costs only its cache misses. An `IndexMap` has
//! two more of them, and takes twice as long to build a large network.

pub(super) const VACANT: u32 = u32::MAX;

/// Open addressing with linear probing. It is sized once, and never more than half full.
pub(super) struct Table {
    slots: Vec<u32>,
}

impl Table {
    pub fn with_capacity(entries: usize) -> Self {
        Self { slots: vec![VACANT; (2 * entries + 1).next_power_of_two()] }
    }

    /// The slot of the entry that `matches` accepts, or else the vacant one where it belongs.
    #[inline]
    fn slot(&self, hash: u64, matches: impl Fn(usize) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot] != VACANT && !matches(self.slots[slot] as usize) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    pub fn find(&self, hash: u64, matches: impl Fn(usize) -> bool) -> Option<usize> {
        let position = self.slots[self.slot(hash, matches)];
        (position != VACANT).then_some(position as usize)
    }

    /// Enters `position` unless the key is known, and returns the position that the key now has.
    pub fn insert(&mut self, hash: u64, position: usize, matches: impl Fn(usize) -> bool) -> usize {
        let slot = self.slot(hash, matches);
        if self.slots[slot] == VACANT {
            self.slots[slot] = position as u32;
        }
        self.slots[slot] as usize
    }
}
