//! From what a set yields to the value of an index.

use std::marker::PhantomData;
use std::ops::Deref;

/// What a set yields. `Item(item).itself()` takes it out from behind a reference where it can.
#[derive(Debug)]
pub struct Item<T>(pub T);

impl<'a, T: Clone> Item<&'a T> {
    #[inline]
    pub fn itself(self) -> T {
        self.0.clone()
    }

    #[inline]
    pub fn lazily(self) -> Lazy<'a, T> {
        Lazy::Borrowed(self.0, T::clone)
    }
}

/// An item that is no reference, or a reference to what cannot be cloned, such as a `&str`.
pub trait Kept<T>: Sized {
    fn itself(self) -> T;

    #[inline]
    fn lazily<'a>(self) -> Lazy<'a, T> {
        Lazy::Owned(self.itself())
    }
}

impl<T> Kept<T> for Item<T> {
    #[inline]
    fn itself(self) -> T {
        self.0
    }
}

/// The value of an index, which a guard can read before it is cloned.
#[derive(Debug)]
pub enum Lazy<'a, T> {
    Borrowed(&'a T, fn(&T) -> T),
    Owned(T),
}

impl<T> Lazy<'_, T> {
    #[inline]
    pub fn into_owned(self) -> T {
        match self {
            Self::Borrowed(item, clone) => clone(item),
            Self::Owned(item) => item,
        }
    }
}

impl<T> Deref for Lazy<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match self {
            Self::Borrowed(item, _) => item,
            Self::Owned(item) => item,
        }
    }
}

/// An item that a pattern takes apart by reference. `part` gives a reference to what the pattern would
/// bind if it took the item by value.
#[derive(Debug)]
pub struct Lent<'a, T>(pub &'a T);

/// The parts of a reference are references already.
impl<T: ?Sized> Lent<'_, &T> {
    #[inline]
    pub fn part<'p, P>(&self, part: &'p P) -> &'p P {
        part
    }
}

pub trait Owned {
    #[inline]
    fn part<'p, P>(&self, part: &&'p P) -> &'p P {
        part
    }
}

impl<T> Owned for Lent<'_, T> {}

#[diagnostic::on_unimplemented(
    message = "this is `{Self}`, but the index has the type `{T}`",
    label = "expected `{T}`",
    note = "an index takes the type last written for its set, unless it has its own"
)]
pub trait IntoIndex<T>: Sized {
    fn lazily<'a>(self) -> Lazy<'a, T>
    where
        Self: 'a;
}

macro_rules! indices {
    ($([$($generics:tt)*] $item:ty => $index:ty, |$this:ident| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> IntoIndex<$index> for $item {
            #[inline]
            fn lazily<'a>(self) -> Lazy<'a, $index>
            where
                Self: 'a,
            {
                let $this = self;
                $convert
            }
        }
    )*};
}

indices! {
    [T] T => T, |item| Lazy::Owned(item);
    [T: Clone] &T => T, |item| Lazy::Borrowed(item, T::clone);
    [T: Clone] &&T => T, |item| Lazy::Borrowed(item, T::clone);
    [T: Clone] &&&T => T, |item| Lazy::Borrowed(item, T::clone);
    // These let a model that may borrow nothing be given borrowed names.
    [] &str => String, |item| Lazy::Owned(item.to_owned());
    [] &&str => String, |item| Lazy::Owned((*item).to_owned());
    [] &&&str => String, |item| Lazy::Owned((**item).to_owned());
    ['s] &'s String => &'s str, |item| Lazy::Owned(item);
    ['s] &&'s String => &'s str, |item| Lazy::Owned(item);
}

#[inline]
pub fn typed<T, I: IntoIndex<T>>(item: I) -> T {
    item.lazily().into_owned()
}

#[inline]
pub fn lazily<'a, T, I: IntoIndex<T> + 'a>(item: I) -> Lazy<'a, T> {
    item.lazily()
}

/// The conversion of an item of a named model that is taken for a `usize`, since no type is written.
///
/// `Self` is what the last such conversion gave. If that failed, its type stays unknown, and so does all that
/// follows from it. The compiler then reports the first set without a type, and nothing else.
#[diagnostic::on_unimplemented(
    message = "this is `{I}`, but in a named model an index is a `usize` unless its type is written",
    label = "expected `usize`",
    note = "write the type where a set is first used: `name: String in names`, `(a, b): (Town, Town) in pairs`, or \
            `r.name: String for r in records`"
)]
pub trait Assumed<I> {
    type Index;

    fn position(item: I) -> Self::Index;
}

macro_rules! positions {
    ($($item:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Assumed<$item> for usize {
            type Index = usize;

            #[inline]
            fn position(item: $item) -> usize {
                typed(item)
            }
        }
    )*};
}

positions!(usize, &usize, &&usize);

#[inline]
pub fn assumed<Last: Assumed<I>, I>(
    _: PhantomData<Last>,
    _: PhantomData<Last::Index>,
    item: I,
) -> Last::Index {
    Last::position(item)
}

/// Keeps a field's type from settling those of the keys, unless the last conversion has passed.
pub trait Passed<T> {
    type Same;

    fn pass(value: T) -> Self::Same;
}

impl<T> Passed<T> for usize {
    type Same = T;

    fn pass(value: T) -> T {
        value
    }
}

pub fn passed<Last: Passed<T>, T>(_: PhantomData<Last>, handles: T) -> Last::Same {
    Last::pass(handles)
}
