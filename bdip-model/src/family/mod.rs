//! Variables, constraints and results that are indexed by keys.

pub(crate) mod absent;
mod finder;
mod grid;
mod grouping;
mod key_index;
pub(crate) mod key_list;
mod keys;
pub(crate) mod labels;
mod lookup;
pub(crate) mod pattern;
mod slice;
mod sums;
mod table;

use std::fmt::{self, Debug};
use std::iter::Zip;
use std::ops::Index;
use std::slice::Iter;
use std::sync::Arc;
use std::vec;

use self::absent::Absent;
use self::key_list::KeyList;
pub(crate) use self::keys::Keys;
use self::labels::member_name;
pub use self::lookup::{Key, Lookup};
pub use self::pattern::Pattern;
pub use self::slice::Slice;
use crate::Var;
use crate::handle::Id;

/// One `T` for each key, in the order of declaration: variables, expressions or constraints in a
/// model, and their values in a solution.
///
/// It is indexed by a key or by [anything that stands for one](Lookup). Keys that come from integer
/// ranges are found by arithmetic, and others by hashing.
///
/// ```
/// let mut model = bdip::Model::new();
/// let make = model.vars("make", ["north", "south"], 0.0..=5.0);
/// model.maximize(make["north"] - make["south"]);
///
/// let solution = model.solve()?;
/// let made = make.map(|&variable| solution[variable]);
/// assert_eq!(made["north"], 5.0);
/// assert_eq!(made.get("west"), None);
/// for (plant, amount) in &made {
///     println!("{plant}: {amount}");
/// }
/// # Ok::<(), bdip::Error>(())
/// ```
///
/// # A key that the family lacks
///
/// A model's family answers with a stand-in, and the statement that uses it becomes a
/// [`Fault`](crate::Fault). A family of results panics, as a `HashMap` does; use [`get`](Self::get).
pub struct Family<K, T = Var> {
    keys: Arc<Keys<K>>,
    members: Vec<T>,
    stand_in: Option<T>,
    /// The first member, if the members are variables that follow each other in their model.
    first: Option<Id>,
}

impl<K> Family<K, Var> {
    pub(crate) fn of_variables(keys: Keys<K>, members: Vec<Var>) -> Self {
        let ends = members.first().zip(members.last());
        let is_run = |(first, last): &(&Var, &Var)| {
            first.0.issuer == last.0.issuer
                && last.index().checked_sub(first.index()) == Some(members.len() - 1)
        };
        Self { first: ends.filter(is_run).map(|(first, _)| first.0), ..Self::new(keys, members) }
    }

    /// As `member`. Counting on from the first spares a cache miss on each step down a column.
    #[inline(always)]
    pub(crate) fn variable(&self, key: &impl Lookup<K>) -> Var {
        match (self.keys.position(key), self.first) {
            (Some(position), Some(first)) => Var(Id { index: first.index + position as u32, ..first }),
            (Some(position), None) => self.members[position],
            (None, _) => *self.lacking(key),
        }
    }
}

impl<K, T> Family<K, T> {
    pub(crate) fn new(keys: Keys<K>, members: Vec<T>) -> Self
    where
        T: Absent,
    {
        Self { keys: Arc::new(keys), members, stand_in: Some(T::absent()), first: None }
    }

    /// As `map`, for a result that is still part of a model.
    pub(crate) fn convert<U: Absent>(&self, change: impl FnMut(&T) -> U) -> Family<K, U> {
        Family { stand_in: Some(U::absent()), ..self.map(change) }
    }

    /// The name that it was declared with.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.keys.name
    }

    /// The number of members.
    #[must_use]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether it has no members.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// The member at `key`, if there is one.
    #[inline]
    #[must_use]
    pub fn get(&self, key: impl Lookup<K>) -> Option<&T> {
        self.members.get(self.keys.position(&key)?)
    }

    /// Whether there is a member at `key`.
    #[must_use]
    pub fn contains_key(&self, key: impl Lookup<K>) -> bool {
        self.get(key).is_some()
    }

    /// The keys, in the order of declaration.
    pub fn keys(&self) -> Iter<'_, K> {
        self.keys.list.as_slice().iter()
    }

    /// The members, in the order of declaration.
    pub fn values(&self) -> Iter<'_, T> {
        self.members.iter()
    }

    /// The keys and their members, in the order of declaration.
    pub fn iter(&self) -> Zip<Iter<'_, K>, Iter<'_, T>> {
        self.keys().zip(self.values())
    }

    /// A family of results with the same keys, which the two share.
    #[must_use]
    pub fn map<U>(&self, change: impl FnMut(&T) -> U) -> Family<K, U> {
        Family {
            keys: Arc::clone(&self.keys),
            members: self.values().map(change).collect(),
            stand_in: None,
            first: None,
        }
    }

    #[inline]
    #[track_caller]
    pub(crate) fn member(&self, key: &impl Lookup<K>) -> &T {
        match self.keys.position(key).and_then(|position| self.members.get(position)) {
            Some(member) => member,
            None => self.lacking(key),
        }
    }

    #[cold]
    #[track_caller]
    fn lacking(&self, key: &dyn Debug) -> &T {
        let member = member_name(self.name(), key);
        let Some(stand_in) = &self.stand_in else {
            panic!("there is no {member}: its family lacks that key");
        };
        absent::note(member);
        stand_in
    }
}

impl<K, T, Q: Lookup<K>> Index<Q> for Family<K, T> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, key: Q) -> &T {
        self.member(&key)
    }
}

impl<'a, K, T> IntoIterator for &'a Family<K, T> {
    type Item = (&'a K, &'a T);
    type IntoIter = Zip<Iter<'a, K>, Iter<'a, T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K: Clone, T> IntoIterator for Family<K, T> {
    type Item = (K, T);
    type IntoIter = Zip<vec::IntoIter<K>, vec::IntoIter<T>>;

    fn into_iter(self) -> Self::IntoIter {
        let keys = match Arc::try_unwrap(self.keys).map(|own| own.list) {
            Ok(KeyList::Listed(list)) => list,
            Ok(boxed) => boxed.as_slice().to_vec(),
            Err(shared) => shared.list.as_slice().to_vec(),
        };
        keys.into_iter().zip(self.members)
    }
}

impl<K, T: Clone> Clone for Family<K, T> {
    fn clone(&self) -> Self {
        Self {
            keys: Arc::clone(&self.keys),
            members: self.members.clone(),
            stand_in: self.stand_in.clone(),
            first: self.first,
        }
    }
}

impl<K: Debug, T: Debug> Debug for Family<K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// Two families are equal if they have the same keys and members in the same order.
impl<K: PartialEq, T: PartialEq> PartialEq for Family<K, T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<K: Eq, T: Eq> Eq for Family<K, T> {}

/// A map from the members' names, such as `make[north,2]`, to the members.
#[cfg(feature = "serde")]
impl<K: Debug, T: serde::Serialize> serde::Serialize for Family<K, T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(key, member)| (member_name(self.name(), key), member)))
    }
}
