//! Sparse matrices, dense vectors, the two factorisations, and threads. Nothing here knows what a linear program is.

mod compressed;
mod interrupt;
pub(crate) mod ldl;
pub(crate) mod lu;
#[cfg(feature = "exact")]
pub(crate) mod number;
pub(crate) mod simd;
pub(crate) mod threads;
pub(crate) mod vectors;
#[cfg(feature = "exact")]
pub(crate) mod wide;

pub(crate) use compressed::{Compressed, accumulate};
pub(crate) use interrupt::{Interrupt, Watch};
