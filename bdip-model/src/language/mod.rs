//! What the expansion of `lp!` calls. It is not public API, and changes with the macro.
//!
//! These are free functions rather than methods because the type of a literal such as the `3` in
//! `let demand = [3, 5];` stays open until the end of the user's function, and rustc looks up no
//! method on an open type. Compiler messages quote their names, so they are named for users to read.

mod branch;
mod exact;
mod function;
mod index;
mod item;
mod key;
mod linear;
pub mod names;
mod set;
mod statement;
mod subscript;
mod total;
mod value;
mod whole;

pub use bdip_core::{Options, Problem};
#[cfg(feature = "serde")]
pub use serde;

pub use self::branch::{Branch, Either, Operands, chosen, shared_type};
pub use self::exact::{Leaf, Operator, combine, range_through, range_to, settle};
pub use self::function::{abs, literal, max, min, require};
pub use self::index::{Given, Nested, Parts, copy, member, member_variable};
pub use self::item::{Item, Lent, assumed, lazily, passed, typed};
pub use self::key::{Candidate, Position};
pub use self::linear::{bound, divisor, factor, times};
pub use self::set::Set;
pub use self::statement::*;
pub use self::subscript::Subscript;
pub use self::total::{Total, total};
pub use self::value::{
    accumulate, add, expression, minus, negative, over, plus, product, quotient, same, scaled, value, zero,
};
pub use self::whole::{binary_bounds, integer, integers, push_integer, whole, whole_family};
pub use crate::relation::Comparison;

/// Traits whose methods pick a meaning by type: the first that applies wins.
pub mod dispatch {
    pub use std::convert::AsMut as _;

    pub use super::branch::methods::{
        AnyType as _, Floats as _, Integers as _, Models as _, RustMinus as _, RustOver as _, RustPlus as _,
        RustTimes as _, SameType as _,
    };
    pub use super::exact::{NoInteger as _, SomeInteger as _};
    pub use super::item::{Kept as _, Owned as _};
    pub use super::key::{NoCoordinates as _, NoKey as _, NoLabel as _};
    pub use super::set::{
        ByClone as _, ByReference as _, CloneBehind as _, NoSet as _, ReferenceBehind as _,
    };
    pub use super::subscript::{AsWritten as _, Borrowed as _, Converted as _, Sliced as _, Unshown as _};
    pub use super::total::OfMembers as _;
}
