//! The key that a family was last asked for in vain.
//!
//! `Index` must return a reference and has no model to report to. So a family answers a key that
//! it lacks with a stand-in that every statement refuses, and leaves the key here for the message.

use std::cell::Cell;

use super::{KeyList, Keys};
use crate::handle::Id;
use crate::number::Poison;
use crate::{Constraint, Expr, Family, Key, Var};

thread_local! {
    static LAST: Cell<Option<String>> = const { Cell::new(None) };
}

pub(super) fn note(member: String) {
    // While a thread shuts down there is nowhere to keep it, and the fault goes without the key.
    let _ = LAST.try_with(|last| last.set(Some(member)));
}

pub(crate) fn take() -> Option<String> {
    LAST.try_with(Cell::take).ok().flatten()
}

/// A part of a model that can stand in for a member that does not exist.
pub trait Absent {
    fn absent() -> Self;
}

impl Absent for Var {
    fn absent() -> Self {
        Self(Id::ABSENT)
    }
}

impl Absent for Constraint {
    fn absent() -> Self {
        Self(Id::ABSENT)
    }
}

impl Absent for Expr {
    fn absent() -> Self {
        Var::absent().into()
    }
}

impl Absent for f64 {
    fn absent() -> Self {
        Poison::MissingKey.value()
    }
}

impl Absent for () {
    fn absent() {}
}

impl<T> Absent for Option<T> {
    fn absent() -> Self {
        None
    }
}

impl<K: Key, T: Absent> Absent for Family<K, T> {
    fn absent() -> Self {
        Self::new(Keys::new("", KeyList::Listed(Vec::new())).0, Vec::new())
    }
}
