//! Data that makes no linear program.

use std::fmt;

use bdip_core::Side;

use crate::Location;
use crate::family::absent;
use crate::number::{Exact, Poison};
use crate::printable::Printable;

/// A mistake in a model's data, with the statement in which it was met.
///
/// Building never panics on data. The model keeps its first fault, and gives it back from
/// [`solve`](crate::Model::solve) and [`lower`](crate::Model::lower). Options or values that a solve
/// cannot use are a fault of that call alone.
///
/// ```
/// use bdip::{FaultKind, Model};
///
/// let mut model = Model::new();
/// let x = model.var("x", 0.0..);
/// model.constrain("share", (x / 0.0).at_most(1.0));
///
/// let fault = model.lower().unwrap_err();
/// assert_eq!(fault.statement(), "share");
/// assert_eq!(*fault.kind(), FaultKind::DivisionByZero);
/// ```
#[derive(Clone, PartialEq)]
pub struct Fault(Box<Details>);

#[derive(Clone, PartialEq)]
struct Details {
    kind: FaultKind,
    statement: String,
    location: Option<Location>,
    is_in_model: bool,
}

impl Fault {
    pub(crate) fn new(kind: FaultKind, statement: String, location: Option<Location>) -> Self {
        Self(Box::new(Details { kind, statement, location, is_in_model: true }))
    }

    /// A fault in what a call was given, which leaves the model as it was.
    pub(crate) fn of_call(kind: FaultKind, argument: &str, location: Option<Location>) -> Self {
        Self(Box::new(Details { kind, statement: argument.to_owned(), location, is_in_model: false }))
    }

    pub(crate) fn is_in_model(&self) -> bool {
        self.0.is_in_model
    }

    /// What is wrong.
    #[must_use]
    pub fn kind(&self) -> &FaultKind {
        &self.0.kind
    }

    /// The statement's name with its key, such as `limit[north,2]`, or else a description of it,
    /// such as `the objective`.
    #[must_use]
    pub fn statement(&self) -> &str {
        &self.0.statement
    }

    /// The statement's source line.
    #[must_use]
    pub fn location(&self) -> Option<Location> {
        self.0.location
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Printable(self.statement()))?;
        if let Some(location) = self.location() {
            write!(f, " at {location}")?;
        }
        write!(f, ": {}", Printable(self.kind()))
    }
}

// `main` and `unwrap` show an error through `Debug`.
impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Fault {}

/// The cause of a [`Fault`].
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FaultKind {
    /// A coefficient is NaN or infinite.
    #[error("the coefficient of {variable} is {}", describe(*value))]
    #[non_exhaustive]
    Coefficient {
        /// The name of its variable.
        variable: String,
        /// The coefficient.
        value: f64,
    },
    /// A constant term is NaN, or the objective's is infinite.
    #[error("the constant term is {}", describe(*value))]
    #[non_exhaustive]
    Constant {
        /// The constant.
        value: f64,
    },
    /// A bound or a right-hand side is NaN.
    #[error("a bound is NaN")]
    Bound,
    /// A divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A family was indexed with a key that it lacks.
    #[error("{}", describe_missing(member.as_deref()))]
    #[non_exhaustive]
    MissingKey {
        /// The name that the member would have, such as `stock[12]`. It is unknown if the family
        /// was indexed on another thread.
        member: Option<String>,
    },
    /// A map among the data of `lp!` was indexed with a key that it lacks.
    #[error("`{map}` has no key {}", key.as_deref().unwrap_or("like that"))]
    #[non_exhaustive]
    MissingData {
        /// The map, as it is written.
        map: &'static str,
        /// The key, if it is `Debug`.
        key: Option<String>,
    },
    /// Arithmetic on indices has a result that its type cannot hold, where Rust's would wrap.
    #[error("an index works out to {value}, which is no `{integer}`: add a guard, or use a signed type")]
    #[non_exhaustive]
    Overflow {
        /// The result.
        value: String,
        /// The type.
        integer: &'static str,
    },
    /// A family's sets yield the same key more than once.
    #[error("this key is declared twice")]
    DuplicateKey,
    /// A variable belongs to another model.
    #[error("a variable belongs to another model")]
    ForeignVariable,
    /// A constraint belongs to another model.
    #[error("the constraint belongs to another model")]
    ForeignConstraint,
    /// [`Model::set_rhs`](crate::Model::set_rhs) was given a constraint with a range.
    #[error("a range has no single right-hand side; use `set_bounds`")]
    RightHandSide,
    /// The model has more variables, rows or coefficients than a problem can hold.
    #[error("the model has more than {} variables and rows, or coefficients", i32::MAX)]
    TooLarge,
    /// The [gap](bdip_core::Options::gap) is negative or NaN.
    #[error("the gap is {value}, but it must be zero or more, such as 0.01 for one percent")]
    #[non_exhaustive]
    Gap {
        /// The gap.
        value: f64,
    },
    /// The options do not suit the model in some other way.
    #[error("{reason}")]
    #[non_exhaustive]
    Options {
        /// In which way.
        reason: String,
    },
    /// [`Model::accept`](crate::Model::accept) was not given one value for each variable.
    #[error("expected {expected}, one for each variable of the model, but found {found}")]
    #[non_exhaustive]
    Length {
        /// The number of variables.
        expected: usize,
        /// The number of values.
        found: usize,
    },
    /// A value that was given for a variable is NaN or infinite.
    #[error("the value of {variable} is {}", describe(*value))]
    #[non_exhaustive]
    Value {
        /// The name of the variable.
        variable: String,
        /// The value.
        value: f64,
    },
    /// A value that was given for an integer is beyond 2^53.
    #[error("the value {} of the integer {variable} is beyond 2^53, where f64 skips whole numbers", Exact(*value))]
    #[non_exhaustive]
    LargeInteger {
        /// The name of the variable.
        variable: String,
        /// The value.
        value: f64,
    },
    /// A start gives one variable two different values.
    #[error("{variable} is given two different values")]
    #[non_exhaustive]
    TwoValues {
        /// The name of the variable.
        variable: String,
    },
    /// The kind or the bounds of a variable of `lp!` were changed, and its field cannot hold its value.
    #[error(
        "its value {} does not fit its field, which is `{field}`: after a change of its kind or its bounds, \
         solve `model()` and read it by handle",
        Exact(*value)
    )]
    #[non_exhaustive]
    Field {
        /// The type of the field: `i64` or `bool`.
        field: &'static str,
        /// The value.
        value: f64,
    },
    /// `max` or `min` ranges over an empty set.
    #[error("`max` or `min` of nothing has no value: its set is empty")]
    NoArguments,
    /// The points of [`piecewise`](crate::piecewise()) make no function.
    #[error("`piecewise` needs {flaw}")]
    #[non_exhaustive]
    Points {
        /// What it needs.
        flaw: &'static str,
    },
    /// A value that was given puts the argument of [`piecewise`](crate::piecewise()) beyond its points.
    #[error("`piecewise` needs {domain}")]
    #[non_exhaustive]
    Domain {
        /// The range that is broken, as algebra.
        domain: String,
    },
    /// The condition of an implication is not a binary variable.
    #[error("the condition {variable} is not a binary variable")]
    #[non_exhaustive]
    Condition {
        /// Its name.
        variable: String,
    },
    /// An implication, or a use of a function that is not convex, needs a constant that no bound gives.
    #[error(
        "this use of `{function}` takes a binary and a constant, for which {variable} needs {} bound, declared or \
         implied by the constraints",
        if *side == Side::Lower { "a lower" } else { "an upper" }
    )]
    #[non_exhaustive]
    MissingBound {
        /// The name of the variable.
        variable: String,
        /// The bound that it lacks.
        side: Side,
        /// `abs`, `min`, `max` or `=>`.
        function: &'static str,
    },
    /// A function has an infinite coefficient, or numbers whose product is.
    #[error("the numbers of a function are not finite")]
    FunctionOverflow,
    /// A relaxation was asked to move the bounds of a semi-continuous variable.
    #[error("the bounds of a semi-continuous variable cannot give: state them as constraints, with a binary")]
    SemiContinuous,
}

impl FaultKind {
    /// The cause that a bad `value` carries, or else `otherwise`.
    pub(crate) fn explaining(value: f64, otherwise: Self) -> Self {
        match Poison::of(value) {
            Some(Poison::DivisionByZero) => Self::DivisionByZero,
            Some(Poison::MissingKey) => Self::missing_key(),
            Some(Poison::NoArguments) => Self::NoArguments,
            Some(Poison::FewPoints) => Self::Points { flaw: "at least two points" },
            Some(Poison::PointNotFinite) => {
                Self::Points { flaw: "finite numbers, but has one that is NaN or infinite" }
            }
            Some(Poison::PointsOutOfOrder) => {
                Self::Points { flaw: "each point to the right of the one before" }
            }
            None => otherwise,
        }
    }

    pub(crate) fn missing_key() -> Self {
        Self::MissingKey { member: absent::take() }
    }
}

fn describe(value: f64) -> &'static str {
    if value.is_nan() { "NaN" } else { "infinite" }
}

fn describe_missing(member: Option<&str>) -> String {
    match member {
        Some(member) => format!("there is no {member}: its family lacks that key"),
        None => "a family was indexed with a key that it lacks".to_owned(),
    }
}
