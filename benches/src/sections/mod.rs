//! One table each.

pub mod abs;
#[cfg(feature = "peers")]
pub mod build;
pub mod growth;
#[cfg(feature = "peers")]
pub mod inline;
pub mod resolve;
pub mod simplex;
#[cfg(feature = "peers")]
pub mod small;
pub mod tall;
pub mod write;
