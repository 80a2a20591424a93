//! What can be a key, and what can find one.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

/// What a [`Family`](crate::Family) can be indexed by: integers, strings, enums, tuples, and any
/// other type that is `Clone + Eq + Hash + Debug`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the key of a family",
    label = "a key must be `Clone + Eq + Hash + Debug`",
    note = "key the family by an item's name or position instead"
)]
pub trait Key: Clone + Eq + Hash + Debug {}

#[diagnostic::do_not_recommend]
impl<K: Clone + Eq + Hash + Debug> Key for K {}

/// What finds a key of type `K`: the key, a reference to it, or a `&str` for a `String`; and in a
/// tuple of up to four, any of these in each place. `(a, b, c)` also finds the keys `((a, b), c)`
/// and `(a, (b, c))`. It is not for other crates to implement.
///
/// ```
/// let mut model = bdip::Model::new();
/// let north = String::from("north");
/// let make = model.vars("make", [(north.clone(), 2)], 0.0..);
/// assert_eq!(make[("north", 2)], make[(&north, 2)]);
/// ```
#[diagnostic::on_unimplemented(
    message = "these indices do not fit the family: its keys are `{K}`",
    label = "found `{Self}`",
    note = "a family takes as many indices as it was declared with, and of the same types"
)]
pub trait Lookup<K>: Hash + Debug {
    /// Whether this stands for `key`. If so, the two must hash alike.
    #[doc(hidden)]
    fn matches(&self, key: &K) -> bool;

    /// Switches a negative remainder to the one that is not, after a search in vain. Whether there was one.
    #[doc(hidden)]
    fn wrap_around(&self) -> bool {
        false
    }
}

/// A key that holds a string and hashes as that string, other than `&str` itself.
pub trait Text {
    fn text(&self) -> &str;
}

macro_rules! texts {
    ($($type:ty),*) => {$(
        impl Text for $type {
            #[inline]
            fn text(&self) -> &str {
                self
            }
        }
    )*};
}

texts!(String, &String, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

macro_rules! lookups {
    ($([$($generics:tt)*] $query:ty => $key:ty, |$this:ident, $other:ident| $test:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Lookup<$key> for $query {
            #[inline]
            fn matches(&self, $other: &$key) -> bool {
                let $this = self;
                $test
            }
        }
    )*};
}

lookups! {
    [K: Key] K => K, |query, key| query == key;
    [K: Key] &K => K, |query, key| *query == key;
    [K: Key] &&K => K, |query, key| **query == key;
    [K: Key] K => &K, |query, key| query == *key;
    [K: Text] &str => K, |query, key| *query == key.text();
    [] &&str => String, |query, key| **query == key;
    [] String => &str, |query, key| query == key;
    [] &String => &str, |query, key| query == key;
}

/// Implements `Lookup` for a flat tuple with the key, a reference or a `&str` in each place. One
/// implementation over the places would overlap with that of a key for itself.
///
/// It takes the key's type, and then for each place its type and its position in the query and in
/// the key.
macro_rules! tuples {
    (@each $shape:tt $differs:tt [$($done:tt)*] $key:ident $place:tt $path:tt $($rest:tt)*) => {
        tuples!(@each $shape $differs [$($done)* ($key: Key, $key, $place $path)] $($rest)*);
        tuples!(@each $shape true [$($done)* ($key: Key, &$key, $place $path)] $($rest)*);
        tuples!(@each $shape true [$($done)* ($key: Text, &str, $place $path)] $($rest)*);
    };
    (@each $shape:tt false $done:tt) => {};
    (@each $shape:tt true [$(($key:ident: $bound:ident, $query:ty, $place:tt [$($path:tt)*]))*]) => {
        lookups! {
            [$($key: $bound),*] ($($query),*) => $shape,
            |query, key| $(<$query as Lookup<$key>>::matches(&query.$place, &key$(.$path)*))&&*;
        }
    };
    (flat $shape:tt: $($places:tt)*) => {
        tuples!(@each $shape false [] $($places)*);
    };
    (nested $shape:tt: $($places:tt)*) => {
        tuples!(@each $shape true [] $($places)*);
    };
}

tuples!(flat (A, B): A 0 [0] B 1 [1]);
tuples!(flat (A, B, C): A 0 [0] B 1 [1] C 2 [2]);
tuples!(flat (A, B, C, D): A 0 [0] B 1 [1] C 2 [2] D 3 [3]);
// A family over `(from, to) in arcs, k in goods` has keys `((from, to), k)`, and reads better flat.
tuples!(nested ((A, B), C): A 0 [0 0] B 1 [0 1] C 2 [1]);
tuples!(nested (A, (B, C)): A 0 [0] B 1 [1 0] C 2 [1 1]);
