//! Walking a set without consuming it.
//!
//! `(&&&&&Set(&set)).items()` tries the traits below from the most references to the fewest.

use std::iter::Empty;
use std::ops::Deref;

#[derive(Debug)]
pub struct Set<'a, S: ?Sized>(pub &'a S);

macro_rules! walk {
    ($(#[$doc:meta])* $trait:ident for $receiver:ty, $walked:ty, [$($bounds:tt)*], |$set:ident| $items:expr) => {
        $(#[$doc])*
        pub trait $trait {
            type Items;

            fn items(&self) -> Self::Items;
        }

        impl<'a, S: ?Sized> $trait for $receiver
        where
            $($bounds)*
        {
            type Items = <$walked as IntoIterator>::IntoIter;

            #[inline]
            fn items(&self) -> Self::Items {
                let $set: &'a S = self.0;
                IntoIterator::into_iter($items)
            }
        }
    };
}

walk! {
    /// A collection.
    ByReference for &&&&Set<'a, S>, &'a S, [&'a S: IntoIterator], |set| set
}
walk! {
    /// A range, an iterator, or a reference to a collection.
    ByClone for &&&Set<'a, S>, S, [S: IntoIterator + Clone], |set| set.clone()
}
walk! {
    /// A collection behind `&mut`, `Arc` and the like.
    ReferenceBehind for &&Set<'a, S>, &'a S::Target, [S: Deref, &'a S::Target: IntoIterator], |set| &**set
}
walk! {
    /// A range, an iterator or a reference, behind a pointer.
    CloneBehind for &Set<'a, S>, S::Target, [S: Deref<Target: IntoIterator + Clone>], |set| (**set).clone()
}

/// Nothing implements this. The lifetime defers the failure to the user's code.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set that can be walked more than once",
    label = "expected a range, a collection, or an iterator that is `Clone`",
    note = "for the numbers below `n`, write `0..n`; collect any other iterator into a `Vec` first"
)]
pub trait Walkable<'a> {
    type Item;
}

/// The last resort, which exists to give the message of `Walkable`.
pub trait NoSet<S: ?Sized> {
    fn items<'a>(&self) -> Empty<S::Item>
    where
        S: Walkable<'a>,
    {
        std::iter::empty()
    }
}

impl<S: ?Sized> NoSet<S> for Set<'_, S> {}
