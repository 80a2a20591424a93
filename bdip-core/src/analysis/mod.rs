//! Questions about a solved problem: ranges, conflicts, relaxations, and solves from its basis.

mod conflict;
mod integer_conflict;
mod proof;
mod ranges;
mod relaxation;
mod warm;

pub use conflict::Conflict;
pub use ranges::Ranges;
pub use relaxation::{Relaxation, Violation};
