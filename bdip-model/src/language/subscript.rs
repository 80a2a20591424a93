//! Indexing data, so that a map takes `cost[p, t]` as a matrix does, and names a key that it lacks.
//!
//! `Subscript(&data, &index).entry()` gives a container and an index for Rust's own brackets. Those of a map are
//! its value alone and zero, so that it is searched once. `key()` gives an index for the data itself, which is
//! for where the element may be written to.

use std::array;
use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};
use std::ops::{Deref, Index};
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use super::item::{IntoIndex, typed};
use crate::{Family, FaultKind, Pattern, Slice};

#[derive(Debug)]
pub struct Subscript<'d, 'i, D: ?Sized, I>(pub &'d D, pub &'i I);

pub trait Map {
    type Key;
    type Value;
}

/// A map that a `&Q` can search.
pub trait Searched<Q: ?Sized>: Map {
    fn search(&self, key: &Q) -> Option<(&Self::Key, &Self::Value)>;
}

impl<K, V, S> Map for HashMap<K, V, S> {
    type Key = K;
    type Value = V;
}

impl<K: Borrow<Q> + Eq + Hash, V, S: BuildHasher, Q: Eq + Hash + ?Sized> Searched<Q> for HashMap<K, V, S> {
    #[inline]
    fn search(&self, key: &Q) -> Option<(&K, &V)> {
        self.get_key_value(key)
    }
}

impl<K, V> Map for BTreeMap<K, V> {
    type Key = K;
    type Value = V;
}

impl<K: Borrow<Q> + Ord, V, Q: Ord + ?Sized> Searched<Q> for BTreeMap<K, V> {
    #[inline]
    fn search(&self, key: &Q) -> Option<(&K, &V)> {
        self.get_key_value(key)
    }
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<M: Map> Map for $pointer {
            type Key = M::Key;
            type Value = M::Value;
        }

        impl<M: Searched<Q>, Q: ?Sized> Searched<Q> for $pointer {
            #[inline]
            fn search(&self, key: &Q) -> Option<(&M::Key, &M::Value)> {
                M::search(self, key)
            }
        }
    )*};
}

pointers!(&M, &mut M, Box<M>, Rc<M>, Arc<M>, LazyLock<M>);

/// An index from which a key can be made, such as `(&str, &u32)` for `(String, u32)`.
pub trait ToKey<'i, K> {
    fn to_key(&'i self) -> K;
}

macro_rules! keys {
    ($(($($part:ident $key:ident $place:tt),*))*) => {$(
        impl<'i, $($part: 'i, $key),*> ToKey<'i, ($($key),*)> for ($($part),*)
        where
            $(&'i $part: IntoIndex<$key>),*
        {
            fn to_key(&'i self) -> ($($key),*) {
                ($(typed(&self.$place)),*)
            }
        }
    )*};
}

keys!((A KA 0, B KB 1) (A KA 0, B KB 1, C KC 2) (A KA 0, B KB 1, C KC 2, D KD 3));

impl<'i, K, Q: ToKey<'i, K>> ToKey<'i, K> for &Q {
    fn to_key(&'i self) -> K {
        Q::to_key(self)
    }
}

impl<'i> ToKey<'i, String> for str {
    fn to_key(&'i self) -> String {
        self.to_owned()
    }
}

impl<'i> ToKey<'i, &'i str> for String {
    fn to_key(&'i self) -> &'i str {
        self
    }
}

/// The index that a map lacks.
#[derive(Debug)]
pub struct Lacking<'i, I>(&'i I);

impl<I: Debug> Lacking<'_, I> {
    #[cold]
    pub fn fault(self, map: &'static str) -> FaultKind {
        FaultKind::MissingData { map, key: Some(format!("{:?}", self.0)) }
    }
}

pub trait Unshown: Sized {
    fn fault(self, map: &'static str) -> FaultKind {
        FaultKind::MissingData { map, key: None }
    }
}

impl<I> Unshown for Lacking<'_, I> {}

/// What data other than a map lacks is for Rust's brackets to find.
#[derive(Debug)]
pub enum Nothing {}

impl Nothing {
    pub fn fault(self, _: &'static str) -> FaultKind {
        match self {}
    }
}

type Entry<'d, 'i, D, I> = Result<(&'d [<D as Map>::Value; 1], usize), Lacking<'i, I>>;

macro_rules! searches {
    ($($visibility:ident)?; $index:ty, |$this:ident| $search:expr) => {
        #[inline]
        $($visibility)? fn entry(self) -> Entry<'d, 'i, D, $index> {
            let $this = &self;
            $search.map(|(_, value)| (array::from_ref(value), 0)).ok_or(Lacking(self.1))
        }

        #[inline]
        $($visibility)? fn key(self) -> Result<&'d D::Key, Lacking<'i, $index>> {
            let $this = &self;
            $search.map(|(key, _)| key).ok_or(Lacking(self.1))
        }
    };
}

/// A reference is what a map takes already.
impl<'d, 'i, 'q, D: Searched<Q>, Q: ?Sized> Subscript<'d, 'i, D, &'q Q> {
    searches!(pub; &'q Q, |this| this.0.search(*this.1));
}

macro_rules! ways {
    ($($trait:ident)*) => {$(
        pub trait $trait<'d, 'i, D: Map, I> {
            fn entry(self) -> Entry<'d, 'i, D, I>;
            fn key(self) -> Result<&'d D::Key, Lacking<'i, I>>;
        }
    )*};
}

ways!(Borrowed Converted);

impl<'d, 'i, D: Searched<I>, I> Borrowed<'d, 'i, D, I> for Subscript<'d, 'i, D, I> {
    searches!(; I, |this| this.0.search(this.1));
}

impl<'d, 'i, D, I> Converted<'d, 'i, D, I> for &Subscript<'d, 'i, D, I>
where
    D: Searched<<D as Map>::Key>,
    I: ToKey<'i, D::Key>,
{
    searches!(; I, |this| this.0.search(&this.1.to_key()));
}

pub trait AsWritten<'d, D: ?Sized, I> {
    fn entry(self) -> Result<(&'d D, I), Nothing>;
    fn key(self) -> Result<I, Nothing>;
}

impl<'d, D: ?Sized, I: Clone> AsWritten<'d, D, I> for &mut Subscript<'d, '_, D, I> {
    #[inline]
    fn entry(self) -> Result<(&'d D, I), Nothing> {
        Ok((self.0, self.1.clone()))
    }

    #[inline]
    fn key(self) -> Result<I, Nothing> {
        Ok(self.1.clone())
    }
}

/// `data[.., j]`, for data that is no family and gives those brackets a meaning of its own.
pub trait Sliced<I>: Index<I> {
    #[inline]
    fn bracketed(&self, index: I) -> &Self::Output {
        &self[index]
    }
}

impl<D: Index<I> + ?Sized, I> Sliced<I> for D {}

/// A slice in the shape of a reference.
#[derive(Debug)]
pub struct Held<T>(T);

impl<T> Deref for Held<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<K, T> Family<K, T> {
    #[doc(hidden)]
    pub fn bracketed<Shape: 'static>(&self, pattern: impl Pattern<K, Shape>) -> Held<Slice<'_, K, T>> {
        Held(self.slice(pattern))
    }
}
