//! What a solve returns, in the user's names.
//!
//! Every result shares one copy of the model as it was solved. So it borrows nothing, outlives
//! later changes, and can work out names, ranges and conflicts when they are asked for.

mod accept;
mod bound;
mod conflict;
mod elastic;
mod error;
#[cfg(feature = "exact")]
mod exact;
mod infeasible;
mod plan;
mod ranges;
mod ray;
mod relaxation;
mod report;
#[cfg(feature = "serde")]
mod serialize;
mod solution;
mod solve;
mod start;
mod suspect;
mod unbounded;
mod unfinished;
mod value;

pub use accept::{Breach, Rejected};
pub use bound::{Bound, Item};
pub use conflict::Conflict;
pub use error::Error;
#[cfg(feature = "exact")]
pub use exact::ExactSolution;
pub use infeasible::Infeasible;
pub(crate) use plan::LARGEST_INTEGER;
pub use ranges::Ranges;
pub use relaxation::{Relaxation, Violation};
pub use solution::Solution;
pub use suspect::Suspect;
pub use unbounded::{Runaway, Unbounded};
pub use unfinished::Unfinished;
pub use value::{ConstraintValue, VariableValue};
