//! Finding members without moving the indices.

use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};

use crate::family::labels::Column;
use crate::family::pattern::Place;
use crate::{Family, Key, Lookup, Pattern, Var};

/// A clone that no lint objects to.
#[inline]
pub fn copy<T: Clone>(value: &T) -> T {
    value.clone()
}

#[inline]
pub fn member<'a, K, T>(family: &'a Family<K, T>, key: &impl Lookup<K>) -> &'a T {
    family.member(key)
}

#[inline(always)]
pub fn member_variable<K>(family: &Family<K, Var>, key: &impl Lookup<K>) -> Var {
    family.variable(key)
}

/// A tuple of references to the indices of one lookup.
#[derive(Hash)]
pub struct Parts<T>(pub T);

impl<T: Debug> Debug for Parts<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The key of a family with several indices.
pub trait Tuple: Sized {
    fn columns(keys: &[Self]) -> Vec<Column>;
}

macro_rules! tuples {
    ([$(($key:ident $query:ident $place:tt))*]) => {};
    ([$(($key:ident $query:ident $place:tt))*] $next:tt $($rest:tt)*) => {
        tuples!(@implement $(($key $query $place))* $next);
        tuples!([$(($key $query $place))* $next] $($rest)*);
    };
    (@implement $(($key:ident $query:ident $place:tt))*) => {
        #[diagnostic::do_not_recommend]
        impl<$($key, $query: Lookup<$key>),*> Lookup<($($key),*)> for Parts<($(&$query),*)> {
            #[inline]
            fn matches(&self, key: &($($key),*)) -> bool {
                let Self(parts) = self;
                $($query::matches(parts.$place, &key.$place))&&*
            }

            fn wrap_around(&self) -> bool {
                let Self(parts) = self;
                $($query::wrap_around(parts.$place))|*
            }
        }

        impl<$($key: Key),*> Tuple for ($($key),*) {
            fn columns(keys: &[Self]) -> Vec<Column> {
                vec![$(Column::of(keys, |key| &key.$place)),*]
            }
        }
    };
}

tuples!(
    [(K0 Q0 0)] (K1 Q1 1) (K2 Q2 2) (K3 Q3 3) (K4 Q4 4) (K5 Q5 5)
    (K6 Q6 6) (K7 Q7 7) (K8 Q8 8) (K9 Q9 9) (K10 Q10 10) (K11 Q11 11)
);

/// An index that is given in a slice.
#[derive(Hash)]
pub struct Given<'a, Q>(pub &'a Q);

impl<Q: Debug> Debug for Given<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[diagnostic::do_not_recommend]
impl<K, Q: Lookup<K>> Lookup<K> for Given<'_, Q> {
    #[inline]
    fn matches(&self, key: &K) -> bool {
        self.0.matches(key)
    }

    fn wrap_around(&self) -> bool {
        self.0.wrap_around()
    }
}

/// The pattern of a tuple within a key.
#[derive(Debug)]
pub struct Nested<P>(pub P);

#[diagnostic::do_not_recommend]
impl<K, Shape, P: Pattern<K, Shape>> Place<K, Nested<Shape>> for Nested<P> {
    fn hash_given(&self, hasher: &mut impl Hasher) {
        self.0.hash_given(hasher);
    }

    fn hash_key(key: &K, hasher: &mut impl Hasher) {
        P::hash_key(key, hasher);
    }

    fn fits(&self, key: &K) -> bool {
        self.0.fits(key)
    }

    fn agree(key: &K, other: &K) -> bool {
        P::agree(key, other)
    }

    fn wrap_around(&self) -> bool {
        self.0.wrap_around()
    }
}
