//! Adding up the members of a family or a slice.

use super::{Family, Slice};
use crate::{Expr, Var};

macro_rules! sums {
    ($type:ident $(<$lifetime:lifetime>)?) => {
        sums!(@plain $type $(<$lifetime>)?: Var => Expr);
        sums!(@plain $type $(<$lifetime>)?: Expr => Expr);
        sums!(@plain $type $(<$lifetime>)?: f64 => f64);

        impl<$($lifetime,)? K> $type<$($lifetime,)? K, i64> {
            /// The sum of all the members, which is zero if there are none. It saturates at the ends of `i64`.
            #[must_use = "it leaves the members as they were"]
            pub fn sum(&self) -> i64 {
                let sum: i128 = self.values().map(|&member| i128::from(member)).sum();
                sum.clamp(i64::MIN.into(), i64::MAX.into()) as i64
            }
        }

        impl<$($lifetime,)? K> $type<$($lifetime,)? K, bool> {
            /// The number of members that are true.
            #[must_use = "it leaves the members as they were"]
            pub fn sum(&self) -> i64 {
                self.values().map(|&member| i64::from(member)).sum()
            }

            /// The keys of the members that are true, in the order of declaration.
            pub fn chosen(&self) -> impl DoubleEndedIterator<Item = &$($lifetime)? K> + Clone $(+ use<$lifetime, K>)? {
                self.iter().filter_map(|(key, &is_chosen)| is_chosen.then_some(key))
            }
        }
    };
    (@plain $type:ident $(<$lifetime:lifetime>)?: $member:ty => $sum:ty) => {
        impl<$($lifetime,)? K> $type<$($lifetime,)? K, $member> {
            /// The sum of all the members, which is zero if there are none.
            #[must_use = "it leaves the members as they were"]
            pub fn sum(&self) -> $sum {
                self.values().fold(<$sum>::default(), |sum, member| sum + member)
            }
        }
    };
}

sums!(Family);
sums!(Slice<'a>);
