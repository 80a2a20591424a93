//! From an answer in `f64` to one with enough digits to be checked.

mod effort;
mod elimination;
mod inverse;
mod iterative;
mod magnified;
mod projection;
pub(crate) mod simplex;

pub(crate) use effort::Effort;
pub(crate) use iterative::Refiner;
pub(crate) use magnified::Magnifier;
pub(crate) use projection::project;
