//! The modelling layer of bdip: expressions, families, named solutions and model files.
//!
//! Use it through the `bdip` crate, which adds the `lp!` macro.

mod bounds;
mod expr;
mod family;
mod fault;
pub mod files;
mod functions;
mod growth;
mod handle;
#[doc(hidden)]
pub mod language;
mod location;
mod model;
mod number;
#[cfg(feature = "plot")]
pub mod plot;
mod printable;
mod register;
mod relation;
mod results;

pub use bounds::IntoBounds;
pub use expr::{Coefficient, Expr};
pub use family::{Family, Key, Lookup, Pattern, Slice};
pub use fault::{Fault, FaultKind};
pub use functions::{Breakpoint, Condition, abs, max, max_of, min, min_of, piecewise};
pub use handle::{Constraint, Handle, Var};
pub use location::Location;
pub use model::Model;
pub use number::{Number, Setting};
pub use relation::Relation;
pub use results::*;
