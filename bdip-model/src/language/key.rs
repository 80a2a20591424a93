//! Making the keys of a family from its indices.

use std::fmt;

use crate::Key;
use crate::family::key_list::{Coordinates, Recipe};
use crate::model::members::Members;

/// An item that is to be part of a key. `Candidate(&item).key()` gives a copy of it.
#[derive(Debug)]
pub struct Candidate<'a, T>(pub &'a T);

impl<K: Key> Candidate<'_, K> {
    #[inline]
    pub fn key(self) -> K {
        self.0.clone()
    }

    /// What tells the members of a statement without a name apart, in reports.
    #[inline]
    pub fn label(self, _: Position) -> K {
        self.0.clone()
    }
}

/// Nothing implements this. Its type stays unknown, so the compiler reports the item once and not
/// at every use of the family.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the key of a family",
    label = "a key must be `Clone + Eq + Hash + Debug`",
    note = "name the keys before `for`, and the item can be anything: `flow[r.from, r.to for r in roads]`, or \
            `x[i for (i, item) in items.iter().enumerate()]`"
)]
pub trait Keyed<'a> {
    type Key;

    fn refuse(&self) -> Self::Key;
}

/// The last resort, which exists to give the message of `Keyed`.
pub trait NoKey<T> {
    fn key<'a>(self) -> T::Key
    where
        T: Keyed<'a>;
}

impl<T> NoKey<T> for Candidate<'_, T> {
    fn key<'a>(self) -> T::Key
    where
        T: Keyed<'a>,
    {
        self.0.refuse()
    }
}

/// The place of an item in its set, which stands for an item that is no key. It shows as `#3`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Position(pub usize);

impl Position {
    /// Moves on to the next place, and gives this one.
    #[inline]
    pub fn advance(&mut self) -> Self {
        self.0 += 1;
        Self(self.0 - 1)
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

pub trait NoLabel: Sized {
    #[inline]
    fn label(self, position: Position) -> Position {
        position
    }
}

impl<T> NoLabel for Candidate<'_, T> {}

/// The key of a family over ranges, which need not be stored if it is made of integers.
impl<K: Coordinates + Key> Candidate<'_, K> {
    #[inline(always)]
    pub fn count_in<T>(self, members: &mut Members<K, T>) {
        members.keys.count_by(Recipe::OF_COORDINATES);
    }
}

pub trait NoCoordinates<K>: Sized {
    fn count_in<T>(self, _: &mut Members<K, T>) {}
}

impl<K> NoCoordinates<K> for Candidate<'_, K> {}
