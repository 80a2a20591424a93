//! Reads and writes models as MPS and CPLEX LP files, gzipped or not.
//!
//! [`read`] and [`Reader`] bring a file in; [`Model::write_file`] and [`Model::write_to`] write any
//! model out. Nothing is printed: what was dropped, assumed or renamed comes back as [`Warning`]s.
//! [`Solution::write_file`] and [`Reader::read_start`] do the same for the values of a plan.
//!
//! ```
//! use bdip::files::{Format, Reader};
//!
//! let file = Reader::new().parse(
//!     "Maximize
//!        profit: 3 x + 2 y
//!      Subject To
//!        band: 2 <= x + y <= 5
//!        spread: x - y <= 1
//!      End",
//! )?;
//!
//! let mut mps = Vec::new();
//! file.model.write_to(&mut mps, Format::Mps)?;
//! let again = Reader::new().read_from(mps.as_slice())?;
//! assert_eq!(again.model.lower()?, file.model.lower()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// In: input (bytes), text (decoding), mps or lp (parsing into a draft), notes, table, model.
// Out: model, table, portable (with names and notes), mps or lp (printing), output.
mod disjunctions;
mod domain;
mod draft;
mod error;
mod escape;
mod excerpt;
mod format;
mod input;
mod limits;
mod lp;
mod mps;
mod name_index;
mod name_list;
mod names;
mod notes;
mod number;
pub(crate) mod output;
mod portable;
mod reader;
mod refusal;
mod sol;
mod table;
mod text;
mod writer;

pub use error::{FileError, FileErrorKind, Warning};
pub use format::Format;
pub use limits::Limits;
#[doc(hidden)]
pub use output::exit_without_litter;
pub use reader::{ModelFile, Reader, read};
pub use sol::Start;

#[cfg(doc)]
use crate::{Model, Solution};
