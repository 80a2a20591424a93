//! A family's keys in order, with their finder.

use super::finder::{Finder, hash_of};
use super::grid::{Point, is_integral};
use super::grouping::Groupings;
use super::key_list::KeyList;
use super::labels::{Column, Labels};
use super::{Key, Lookup};

pub(crate) struct Keys<K> {
    pub name: Box<str>,
    pub list: KeyList<K>,
    finder: Finder,
    pub(super) groupings: Groupings,
}

impl<K: Key> Keys<K> {
    /// Indexes the keys, and gives the position of the first that repeats an earlier one.
    pub fn new(name: &str, list: KeyList<K>) -> (Self, Option<usize>) {
        let (finder, repeated) = match &list {
            KeyList::Listed(list) => Finder::new(list, is_integral::<K>()),
            KeyList::Boxed(parts, _) => (Finder::Full(parts.0.clone()), None),
        };
        (Self { name: name.into(), list, finder, groupings: Groupings::default() }, repeated)
    }

    /// What a model keeps in order to name the members. `columns` splits the keys into their parts.
    pub fn labels(&self, columns: impl FnOnce(&[K]) -> Vec<Column>) -> Labels {
        match &self.finder {
            Finder::Full(grid) => Labels::of_grid(grid.clone()),
            _ => Labels::of_columns(columns(self.list.as_slice())),
        }
    }
}

impl<K> Keys<K> {
    #[inline(always)]
    pub fn position(&self, key: &impl Lookup<K>) -> Option<usize> {
        let position =
            if let Finder::Full(grid) = &self.finder { grid.cell(&Point::of(key)) } else { self.search(key) };
        position.or_else(|| key.wrap_around().then(|| self.search(key))?)
    }

    fn search(&self, key: &impl Lookup<K>) -> Option<usize> {
        let is_at = |position: usize| key.matches(&self.list.as_slice()[position]);
        self.finder.search(&|| Point::of(key), &|| hash_of(key), &is_at)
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
