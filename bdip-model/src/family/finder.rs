//! The way from a key to its position.
//!
//! It sees keys only through [`KeyView`], so that it is compiled once, not for each type of key in a user's crate.

use std::hash::{BuildHasher, Hash};

use foldhash::quality::FixedState;

use super::Key;
use super::grid::{Grid, Point};
use super::key_index::KeyIndex;
use super::table::{Table, VACANT};

/// A box with up to this many cells for each key takes about the memory of a hash table. It covers
/// triangles, small steps and most guards.
const CELLS_PER_KEY: usize = 8;

/// A box this small is cheap however few keys it has.
const FREE_CELLS: usize = 1024;

/// A list of keys, by position.
pub(super) trait KeyView {
    fn count(&self) -> usize;
    fn point(&self, position: usize) -> Point;
    fn hash(&self, position: usize) -> u64;
    fn are_equal(&self, first: usize, second: usize) -> bool;
}

impl<K: Key> KeyView for Vec<K> {
    fn count(&self) -> usize {
        self.len()
    }

    fn point(&self, position: usize) -> Point {
        Point::of(&self[position])
    }

    fn hash(&self, position: usize) -> u64 {
        hash_of(&self[position])
    }

    fn are_equal(&self, first: usize, second: usize) -> bool {
        self[first] == self[second]
    }
}

#[inline]
pub(super) fn hash_of(key: &impl Hash) -> u64 {
    FixedState::default().hash_one(key)
}

pub(super) enum Finder {
    /// The keys fill a box in order: a key's cell is its position.
    Full(Grid),
    /// The position for each cell of a box, or [`VACANT`].
    Partial(Grid, Vec<u32>),
    /// Integers too far apart for a box, and types that wrap integers.
    Scattered(Table),
    /// Strings, and all other keys.
    Hashed(KeyIndex),
}

impl Finder {
    /// Indexes the keys, and gives the position of the first that repeats an earlier one.
    pub fn new(keys: &dyn KeyView, is_integral: bool) -> (Self, Option<usize>) {
        let count = keys.count();
        let most_cells = FREE_CELLS.max(count.saturating_mul(CELLS_PER_KEY));
        let points = || (0..count).map(|position| keys.point(position));
        let mut repeated = None;
        let finder = match is_integral.then(|| Grid::around(points(), most_cells)).flatten() {
            Some(grid) => {
                let cells = || points().filter_map(|point| grid.cell(&point));
                if cells().eq(0..grid.cells()) {
                    return (Self::Full(grid), None);
                }
                let mut positions = vec![VACANT; grid.cells()];
                for (position, cell) in cells().enumerate() {
                    if positions[cell] == VACANT {
                        positions[cell] = position as u32;
                    } else {
                        repeated.get_or_insert(position);
                    }
                }
                Self::Partial(grid, positions)
            }
            None if count > 0 && keys.point(0).coordinates().is_some() => {
                let mut table = Table::with_capacity(count);
                for position in 0..count {
                    if table.insert(keys.hash(position), position, |other| keys.are_equal(other, position))
                        != position
                    {
                        repeated.get_or_insert(position);
                    }
                }
                Self::Scattered(table)
            }
            None => {
                let index;
                (index, repeated) = KeyIndex::new(keys);
                Self::Hashed(index)
            }
        };
        (finder, repeated)
    }

    /// The position of a key, which is given by its `point`, its `hash`, and whether it `is_at` a position.
    pub fn search(
        &self,
        point: &dyn Fn() -> Point,
        hash: &dyn Fn() -> u64,
        is_at: &dyn Fn(usize) -> bool,
    ) -> Option<usize> {
        match self {
            Self::Full(grid) => grid.cell(&point()),
            Self::Partial(grid, positions) => {
                let position = positions[grid.cell(&point())?];
                (position != VACANT).then_some(position as usize)
            }
            Self::Scattered(table) => table.find(hash(), is_at),
            Self::Hashed(index) => index.find(hash, is_at),
        }
    }
}
