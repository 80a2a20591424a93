//! Sparse matrices, dense vectors, the two factorisations, and threads. Nothing here knows what a linear program is.

mod compressed;
mod interrupt;
pub(crate) mod ldl;
pub(crate) mod lu;
pub(crate) mod simd;
pub(crate) mod threads;
pub(crate) mod vectors;

pub(crate) use compressed::{Compressed, accumulate};
pub(crate) use interrupt::{Interrupt, Watch};
