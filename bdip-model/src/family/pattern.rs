//! What picks a slice of a family.

use std::hash::Hasher;
use std::ops::RangeFull;

use super::{Key, Lookup};

/// A key of the type `K` with `..` in some places, such as `(.., "Leeds")`, for [`Family::slice`](super::Family::slice).
///
/// Each other place holds [what finds that part](Lookup). As there, three places also fit the keys `((a, b), c)`
/// and `(a, (b, c))`. The compiler works out `Shape`. It is not for other crates to implement.
#[diagnostic::on_unimplemented(
    message = "this slice does not fit the family: its keys are `{K}`",
    label = "found `{Self}`",
    note = "a slice has one place for each index of the family, with `..` or a value of that index's type"
)]
pub trait Pattern<K, Shape> {
    /// Hashes the parts that are given, as `hash_key` does those of a key that fits.
    #[doc(hidden)]
    fn hash_given(&self, hasher: &mut impl Hasher);
    #[doc(hidden)]
    fn hash_key(key: &K, hasher: &mut impl Hasher);
    #[doc(hidden)]
    fn fits(&self, key: &K) -> bool;
    /// Whether two keys fit the same patterns of this shape.
    #[doc(hidden)]
    fn agree(key: &K, other: &K) -> bool;
    #[doc(hidden)]
    fn wrap_around(&self) -> bool;
}

/// One place of a [`Pattern`], with the same methods.
#[diagnostic::on_unimplemented(
    message = "this slice does not fit the family: this index is a `{K}`",
    label = "found `{Self}`"
)]
pub trait Place<K, Shape> {
    fn hash_given(&self, hasher: &mut impl Hasher);
    fn hash_key(key: &K, hasher: &mut impl Hasher);
    fn fits(&self, key: &K) -> bool;
    fn agree(key: &K, other: &K) -> bool;
    fn wrap_around(&self) -> bool;
}

/// The shape of a place that holds `..`.
#[derive(Debug)]
pub enum Every {}

/// The shape of a place that holds a value.
#[derive(Debug)]
pub enum One {}

macro_rules! every {
    ($($trait:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<K> $trait<K, Every> for RangeFull {
            fn hash_given(&self, _: &mut impl Hasher) {}

            fn hash_key(_: &K, _: &mut impl Hasher) {}

            fn fits(&self, _: &K) -> bool {
                true
            }

            fn agree(_: &K, _: &K) -> bool {
                true
            }

            fn wrap_around(&self) -> bool {
                false
            }
        }
    )*};
}

every!(Place Pattern);

#[diagnostic::do_not_recommend]
impl<K: Key, Q: Lookup<K>> Place<K, One> for Q {
    fn hash_given(&self, hasher: &mut impl Hasher) {
        self.hash(hasher);
    }

    fn hash_key(key: &K, hasher: &mut impl Hasher) {
        key.hash(hasher);
    }

    fn fits(&self, key: &K) -> bool {
        self.matches(key)
    }

    fn agree(key: &K, other: &K) -> bool {
        key == other
    }

    fn wrap_around(&self) -> bool {
        Lookup::wrap_around(self)
    }
}

/// It takes the types of the key and of the shape, and then for each place the types of the key's part, the
/// pattern's and the shape's, and its position in the pattern and in the key.
macro_rules! tuples {
    (@of $key:ty, $shape:ty: $(($part:ident $given:ident $own:ident $place:tt [$($path:tt)*]))*) => {
        #[diagnostic::do_not_recommend]
        impl<$($part, $own, $given: Place<$part, $own>),*> Pattern<$key, $shape> for ($($given),*) {
            fn hash_given(&self, hasher: &mut impl Hasher) {
                $(self.$place.hash_given(hasher);)*
            }

            fn hash_key(key: &$key, hasher: &mut impl Hasher) {
                $($given::hash_key(&key$(.$path)*, hasher);)*
            }

            fn fits(&self, key: &$key) -> bool {
                $(self.$place.fits(&key$(.$path)*))&&*
            }

            fn agree(key: &$key, other: &$key) -> bool {
                $($given::agree(&key$(.$path)*, &other$(.$path)*))&&*
            }

            fn wrap_around(&self) -> bool {
                $(self.$place.wrap_around())|*
            }
        }
    };
    ([$(($part:ident $given:ident $own:ident $place:tt))*]) => {};
    ([$(($part:ident $given:ident $own:ident $place:tt))*] ($next:ident $also:ident $shape:ident $at:tt) $($rest:tt)*) => {
        tuples!(@of ($($part,)* $next), ($($own,)* $shape): $(($part $given $own $place [$place]))* ($next $also $shape $at [$at]));
        tuples!([$(($part $given $own $place))* ($next $also $shape $at)] $($rest)*);
    };
}

tuples!(
    [(K0 Q0 S0 0)] (K1 Q1 S1 1) (K2 Q2 S2 2) (K3 Q3 S3 3) (K4 Q4 S4 4) (K5 Q5 S5 5)
    (K6 Q6 S6 6) (K7 Q7 S7 7) (K8 Q8 S8 8) (K9 Q9 S9 9) (K10 Q10 S10 10) (K11 Q11 S11 11)
);
// The length of the array tells these two shapes apart.
tuples!(@of ((A, B), C), [(SA, SB, SC); 0]: (A QA SA 0 [0 0]) (B QB SB 1 [0 1]) (C QC SC 2 [1]));
tuples!(@of (A, (B, C)), [(SA, SB, SC); 1]: (A QA SA 0 [0]) (B QB SB 1 [1 0]) (C QC SC 2 [1 1]));
