//! What a solve takes and gives: the problem, options, limits and outcome, and their forms between its stages.

mod basis;
mod claim;
mod definition;
mod disjunction;
mod error;
#[cfg(feature = "exact")]
mod fraction;
mod kind;
mod known_optimum;
mod limits;
mod lp;
mod matrix;
mod mip;
mod options;
mod outcome;
mod progress;
pub(crate) mod scaling;
pub(crate) mod tolerance;

pub use basis::{Basis, BasisStatus};
pub(crate) use claim::{Candidate, Claim, Proof};
pub use definition::{Item, Problem, Sense, Side};
pub use disjunction::{Indicator, OrderedSet};
pub use error::ProblemError;
#[cfg(feature = "exact")]
pub use fraction::{ExactPoint, Fraction};
pub use kind::Kind;
pub(crate) use kind::LARGEST_INTEGER;
pub(crate) use known_optimum::KnownOptimum;
pub(crate) use limits::Limits;
pub(crate) use lp::Lp;
pub use matrix::{Entries, SparseMatrix};
pub(crate) use mip::{Mip, Switch, Switches, Window, common_divisor, is_whole};
pub use options::{Method, Options, ParseMethodError};
pub(crate) use outcome::relative_gap;
pub use outcome::{Certificate, Formulation, Outcome, Point, Stage, Statistics, Status};
pub use progress::Progress;

// In a browser, the standard clock panics.
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub use std::time::Instant;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub use web_time::Instant;
