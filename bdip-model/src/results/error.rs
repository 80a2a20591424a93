//! Why a solve gave no verified optimum.

use std::fmt;

use bdip_core::{Statistics, Status};

use super::{Infeasible, Rejected, Solution, Unbounded, Unfinished};
use crate::Fault;

/// Why a model has no verified optimum, in the model's own names.
///
/// `Display` gives a report of a few lines, and `{:#}` the same with nothing left out. `Debug` gives
/// the report too, since that is what `main` and `unwrap` show.
///
/// ```
/// use bdip::{Error, lp};
///
/// let outcome = lp! {
///     var 0 <= x <= 3;
///     need: 2 * x >= 10;
/// }
/// .solve();
///
/// match outcome {
///     Ok(plan) => println!("{plan}"),
///     Err(Error::Infeasible(why)) => assert_eq!(why.relaxation()?.total(), 4.0),
///     Err(other) => return Err(other),
/// }
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub enum Error {
    /// The model's data makes no linear program, or a call was given options or values that it cannot use.
    Fault(Fault),
    /// It is proved that no point satisfies all the constraints and bounds.
    Infeasible(Infeasible),
    /// It is proved that the objective improves without end.
    Unbounded(Unbounded),
    /// A limit on time, iterations, nodes or memory was reached, or the solve was cancelled.
    Stopped(Unfinished),
    /// No answer passed the check on the model's own data.
    NumericalFailure(Unfinished),
    /// The values that [`Model::accept`](crate::Model::accept) was given are not feasible.
    Rejected(Rejected),
}

impl Error {
    /// How the solve ended. After a fault or a rejection there was none.
    #[must_use]
    pub fn status(&self) -> Option<Status> {
        match self {
            Self::Fault(_) | Self::Rejected(_) => None,
            Self::Infeasible(_) => Some(Status::Infeasible),
            Self::Unbounded(_) => Some(Status::Unbounded),
            Self::Stopped(unfinished) | Self::NumericalFailure(unfinished) => Some(unfinished.status()),
        }
    }

    /// The work that the solve took. After a fault or a rejection there was none.
    #[must_use]
    pub fn statistics(&self) -> Option<&Statistics> {
        match self {
            Self::Fault(_) | Self::Rejected(_) => None,
            Self::Infeasible(infeasible) => Some(infeasible.statistics()),
            Self::Unbounded(unbounded) => Some(unbounded.statistics()),
            Self::Stopped(unfinished) | Self::NumericalFailure(unfinished) => Some(unfinished.statistics()),
        }
    }

    /// The [best point](Unfinished::best_point) of an unfinished solve, or a feasible point of an
    /// unbounded model.
    #[must_use]
    pub fn best_point(&self) -> Option<&Solution> {
        match self {
            Self::Fault(_) | Self::Infeasible(_) | Self::Rejected(_) => None,
            Self::Unbounded(unbounded) => Some(unbounded.feasible_point()),
            Self::Stopped(unfinished) | Self::NumericalFailure(unfinished) => unfinished.best_point(),
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fault(fault) if fault.is_in_model() => write!(f, "the model has a fault in {fault}"),
            Self::Fault(fault) => write!(f, "there is a fault in {fault}"),
            Self::Rejected(rejected) => fmt::Display::fmt(rejected, f),
            Self::Infeasible(infeasible) => fmt::Display::fmt(infeasible, f),
            Self::Unbounded(unbounded) => fmt::Display::fmt(unbounded, f),
            Self::Stopped(unfinished) | Self::NumericalFailure(unfinished) => {
                fmt::Display::fmt(unfinished, f)
            }
        }
    }
}

/// Makes each type an error that shows its report through `Debug` as well.
///
/// None has a `source`: the report already holds the cause, which a chain would print twice.
macro_rules! reports {
    ($($type:ty),*) => {$(
        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{self}")
            }
        }

        impl std::error::Error for $type {}
    )*};
}

reports!(Error, Infeasible, Rejected, Unbounded, Unfinished);
