//! The interior-point methods and the driver, through the public API.

mod allocation;
mod awkward;
mod choice;
mod disjunctions;
mod integers;
mod limits;
mod models;
#[cfg(feature = "nalgebra")]
mod paper;
