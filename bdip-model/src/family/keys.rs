//! A family's keys in order, and the way from a key to its position.

use super::grid::{Grid, Point, is_integral};
use super::grouping::Groupings;
use super::key_index::KeyIndex;
use super::key_list::KeyList;
use super::labels::{Column, Labels};
use super::table::{Table, VACANT};
use super::{Key, Lookup};

/// A box with up to this many cells for each key takes about the memory of a hash table. It covers
/// triangles, small steps and most guards.
const CELLS_PER_KEY: usize = 8;

/// A box this small is cheap however few keys it has.
const FREE_CELLS: usize = 1024;

pub(crate) struct Keys<K> {
    pub name: Box<str>,
    pub list: KeyList<K>,
    finder: Finder,
    pub(super) groupings: Groupings,
}

enum Finder {
    /// The keys fill a box in order: a key's cell is its position.
    Full(Grid),
    /// The position for each cell of a box, or [`VACANT`].
    Partial(Grid, Vec<u32>),
    /// Integers too far apart for a box, and types that wrap integers.
    Scattered(Table),
    /// Strings, and all other keys.
    Hashed(KeyIndex),
}

impl<K: Key> Keys<K> {
    /// Indexes the keys, and gives the position of the first that repeats an earlier one.
    pub fn new(name: &str, list: KeyList<K>) -> (Self, Option<usize>) {
        let (finder, repeated) = match &list {
            KeyList::Listed(list) => Self::finder(list),
            KeyList::Boxed(parts, _) => (Finder::Full(parts.0.clone()), None),
        };
        (Self { name: name.into(), list, finder, groupings: Groupings::default() }, repeated)
    }

    fn finder(list: &[K]) -> (Finder, Option<usize>) {
        let most_cells = FREE_CELLS.max(list.len().saturating_mul(CELLS_PER_KEY));
        let grid = if is_integral::<K>() { Grid::around(list, most_cells) } else { None };
        let mut repeated = None;
        let finder = match grid {
            Some(grid) if fills(&grid, list) => Finder::Full(grid),
            Some(grid) => {
                let mut positions = vec![VACANT; grid.cells()];
                for (position, cell) in list.iter().filter_map(|key| grid.cell(key)).enumerate() {
                    if positions[cell] == VACANT {
                        positions[cell] = position as u32;
                    } else {
                        repeated.get_or_insert(position);
                    }
                }
                Finder::Partial(grid, positions)
            }
            None if list.first().is_some_and(|key| Point::of(key).coordinates().is_some()) => {
                let mut table = Table::with_capacity(list.len());
                for (position, key) in list.iter().enumerate() {
                    if table.insert(key, position, |other| list[other] == *key) != position {
                        repeated.get_or_insert(position);
                    }
                }
                Finder::Scattered(table)
            }
            None => {
                let index;
                (index, repeated) = KeyIndex::new(list);
                Finder::Hashed(index)
            }
        };
        (finder, repeated)
    }

    /// What a model keeps in order to name the members. `columns` splits the keys into their parts.
    pub fn labels(&self, columns: impl FnOnce(&[K]) -> Vec<Column>) -> Labels {
        match &self.finder {
            Finder::Full(grid) => Labels::of_grid(grid.clone()),
            _ => Labels::of_columns(columns(self.list.as_slice())),
        }
    }
}

fn fills<K: Key>(grid: &Grid, keys: &[K]) -> bool {
    grid.cells() == keys.len()
        && keys.iter().enumerate().all(|(position, key)| grid.cell(key) == Some(position))
}

impl<K> Keys<K> {
    #[inline(always)]
    pub fn position(&self, key: &impl Lookup<K>) -> Option<usize> {
        let position = if let Finder::Full(grid) = &self.finder { grid.cell(key) } else { self.search(key) };
        position.or_else(|| key.wrap_around().then(|| self.search(key))?)
    }

    fn search(&self, key: &impl Lookup<K>) -> Option<usize> {
        match &self.finder {
            Finder::Full(grid) => grid.cell(key),
            Finder::Partial(grid, positions) => {
                let position = positions[grid.cell(key)?];
                (position != VACANT).then_some(position as usize)
            }
            Finder::Scattered(table) => {
                table.find(key, |position| key.matches(&self.list.as_slice()[position]))
            }
            Finder::Hashed(index) => index.find(key, self.list.as_slice()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Finder, Key, KeyList, Keys};

    /// Indexes 500 keys and two repeats, and checks every lookup.
    fn checked<K: Key>(key: impl Fn(usize) -> K) -> Finder {
        let list = (0..300).chain([7]).chain(300..500).chain([8]).map(&key).collect();
        let (keys, repeated) = Keys::<K>::new("x", KeyList::Listed(list));
        assert_eq!(repeated, Some(300));
        for i in 0..500 {
            assert_eq!(keys.position(&key(i)), Some(if i < 300 { i } else { i + 1 }));
        }
        assert_eq!(keys.position(&key(500)), None);
        keys.finder
    }

    #[test]
    fn each_kind_of_key_is_found_where_it_first_came() {
        assert!(matches!(checked(|i| 2 * i), Finder::Partial(..)));
        assert!(matches!(checked(|i| (i, i * i)), Finder::Scattered(_)));
        assert!(matches!(checked(|i| (format!("plant {i}"), i % 3)), Finder::Hashed(_)));
    }
}
