//! What the expansion of `lp!` calls. It is not public API, and changes with the macro.
//!
//! These are free functions rather than methods because the type of a literal such as the `3` in
//! `let demand = [3, 5];` stays open until the end of the user's function, and rustc looks up no
//! method on an open type.

mod index;
mod linear;
mod set;
mod statement;
mod subscript;
mod value;
mod whole;

pub use bdip_core::{Options, Problem};
#[cfg(feature = "serde")]
pub use serde;

pub use self::index::{Candidate, Difference, Parts, copy, member, member_variable, typed};
pub use self::linear::{bound, divisor, factor, times};
pub use self::set::{Item, Set};
pub use self::statement::*;
pub use self::subscript::Subscript;
pub use self::value::{
    accumulate, add, expression, minus, negative, over, plus, product, quotient, same, scaled, value, zero,
};
pub use self::whole::{binary_bounds, integer, integers, push_integer, whole, whole_family};
pub use crate::relation::Comparison;

/// Traits whose methods pick a meaning by type: the first that applies wins.
pub mod dispatch {
    pub use std::convert::AsMut as _;

    pub use super::index::{NoKey as _, Unchecked as _};
    pub use super::set::{
        ByClone as _, ByReference as _, CloneBehind as _, Kept as _, NoSet as _, ReferenceBehind as _,
    };
    pub use super::subscript::{AsWritten as _, Borrowed as _};
}
