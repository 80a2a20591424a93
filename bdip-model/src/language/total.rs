//! `sum(family)` and `sum(slice)`, which give way to a user's own function of that name.

use super::value::{Operand, Value};
use crate::Expr;

/// The sum of the members of a family or a slice.
pub fn total<'a, K: 'a, T: Operand<V> + 'a, V: Value>(
    members: impl IntoIterator<Item = (&'a K, &'a T)>,
) -> V {
    let mut sum = Expr::new();
    members.into_iter().for_each(|(_, member)| member.add_to(&mut sum, 1.0));
    V::from_expr(sum)
}

/// What [`own_sum`](super::names) is, and the argument. `Total(own_sum, members).total()` calls the function if it takes that.
#[derive(Debug)]
pub struct Total<F, Members>(pub F, pub Members);

impl<F: FnOnce(Members) -> R, Members, R> Total<F, Members> {
    #[inline]
    pub fn total(self) -> R {
        self.0(self.1)
    }
}

pub trait OfMembers<Members> {
    fn total<'a, K: 'a, T: Operand<V> + 'a, V: Value>(self) -> V
    where
        Members: IntoIterator<Item = (&'a K, &'a T)>;
}

impl<F, Members> OfMembers<Members> for Total<F, Members> {
    #[inline]
    fn total<'a, K: 'a, T: Operand<V> + 'a, V: Value>(self) -> V
    where
        Members: IntoIterator<Item = (&'a K, &'a T)>,
    {
        total(self.1)
    }
}
