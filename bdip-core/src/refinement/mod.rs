//! From an answer in `f64` to one with enough digits to be checked.

mod effort;
mod elimination;
mod inverse;
pub(crate) mod projection;
pub(crate) mod simplex;

pub(crate) use effort::Effort;
