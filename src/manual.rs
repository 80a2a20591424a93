//! Runs the Rust in the README and in the manual as doctests. The language's page is `lp!`'s own doc.

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/builder.md")]
mod builder {}

#[doc = include_str!("../docs/files.md")]
mod files {}

#[doc = include_str!("../docs/integers.md")]
mod integers {}

#[doc = include_str!("../docs/migrating.md")]
mod migrating {}

#[doc = include_str!("../docs/recipes.md")]
mod recipes {}

#[doc = include_str!("../docs/results.md")]
mod results {}

#[doc = include_str!("../docs/method.md")]
mod method {}

#[doc = include_str!("../docs/presolve.md")]
mod presolve {}

#[doc = include_str!("../docs/vertex.md")]
mod vertex {}

#[doc = include_str!("../docs/exact.md")]
mod exact {}
