//! The numerical core of bdip: `d <= Ax <= e` in, a verified answer out.
//!
//! ```
//! use bdip_core::{Options, Problem, Sense, SparseMatrix, Status};
//!
//! // maximise 3x + 2y  subject to  2 <= x + y <= 5,  x - y <= 1,  x >= 0,  0 <= y <= 4
//! let a = SparseMatrix::from_triplets(2, 2, &[(0, 0, 1.0), (0, 1, 1.0), (1, 0, 1.0), (1, 1, -1.0)])?;
//! let problem = Problem::new(vec![3.0, 2.0], vec![2.0, f64::NEG_INFINITY], a, vec![5.0, 1.0])?
//!     .with_bounds(vec![0.0, 0.0], vec![f64::INFINITY, 4.0])?
//!     .with_sense(Sense::Maximize);
//!
//! let outcome = problem.solve(&Options::new());
//! assert_eq!(outcome.status, Status::Optimal);
//! assert_eq!(outcome.point.unwrap().values, [3.0, 2.0]);
//! # Ok::<(), bdip_core::ProblemError>(())
//! ```

mod analysis;
mod check;
mod crossover;
#[cfg(feature = "exact")]
mod exact;
mod interior;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod linalg;
mod presolve;
mod problem;
mod refinement;
mod screening;
mod search;
mod simplex;
mod solve;

pub use analysis::*;
#[cfg(feature = "nalgebra")]
pub use interior::textbook;
pub use problem::{
    Basis, BasisStatus, Certificate, Formulation, Indicator, Item, Kind, Method, Options, OrderedSet,
    Outcome, ParseMethodError, Point, Problem, ProblemError, Progress, Sense, Side, SparseMatrix, Stage,
    Statistics, Status,
};
#[doc(hidden)]
pub use problem::{Entries, Instant};
#[cfg(feature = "exact")]
pub use problem::{ExactPoint, Fraction};
pub use solve::Breach;
