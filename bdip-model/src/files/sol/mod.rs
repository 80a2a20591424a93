//! Solution files, as MIPLIB and Gurobi have them: a line of `name value` for each variable.

mod read;
mod write;

pub use read::Start;

/// Opens the line with the objective in MIPLIB's files.
const OBJECTIVE_MARK: &str = "=obj=";
