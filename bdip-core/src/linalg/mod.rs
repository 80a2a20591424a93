//! Sparse matrices, dense vectors, the two factorisations, and threads. Nothing here knows what a linear program is.

mod compressed;
pub(crate) mod double;
mod interrupt;
pub(crate) mod ldl;
pub(crate) mod lu;
pub(crate) mod number;
pub(crate) mod simd;
pub(crate) mod threads;
pub(crate) mod vectors;
pub(crate) mod wide;

pub(crate) use compressed::{Compressed, accumulate};
pub(crate) use interrupt::{Interrupt, Watch};
