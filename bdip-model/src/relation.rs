//! Comparisons of expressions, before they join a model.

use crate::{Condition, Expr, Var};

/// A comparison that [`Model::constrain`](crate::Model::constrain) turns into a constraint.
///
/// It comes from `at_most`, `at_least`, `equal_to` or `between` on a [`Var`] or an [`Expr`].
/// Variables may stand on any side.
///
/// ```
/// let mut model = bdip::Model::new();
/// let (x, y) = (model.var("x", 0.0..), model.var("y", 0.0..));
/// model.constrain("band", (x + y).between(2.0, 5.0));
/// model.constrain("order", x.at_most(y + 1.0));
/// assert_eq!(model.lower()?.row_count(), 2);
/// # Ok::<(), bdip::Fault>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "a relation does nothing until it is given to `Model::constrain`"]
pub struct Relation {
    pub(crate) comparison: Comparison,
    /// From left to right. Only a range uses the third.
    pub(crate) parts: [Expr; 3],
    /// It must hold only where all these do.
    pub(crate) conditions: Vec<Condition>,
}

/// How the parts of a relation compare.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    /// `a <= b`
    AtMost,
    /// `a >= b`
    AtLeast,
    /// `a == b`
    EqualTo,
    /// `a <= b <= c`
    Between,
}

impl Comparison {
    /// The comparison that holds once the two sides have changed places.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            symmetric => symmetric,
        }
    }

    /// The simplest comparison that gives these bounds.
    pub(crate) fn of(lower: f64, upper: f64) -> Self {
        match (lower == f64::NEG_INFINITY, upper == f64::INFINITY) {
            (true, false) => Self::AtMost,
            (false, true) => Self::AtLeast,
            _ if lower == upper => Self::EqualTo,
            _ => Self::Between,
        }
    }

    /// The bounds that a right-hand side gives. A range has no single one.
    pub(crate) fn bounds(self, rhs: f64) -> Option<(f64, f64)> {
        match self {
            Self::AtMost => Some((f64::NEG_INFINITY, rhs)),
            Self::AtLeast => Some((rhs, f64::INFINITY)),
            Self::EqualTo => Some((rhs, rhs)),
            Self::Between => None,
        }
    }
}

macro_rules! comparisons {
    ($($type:ty)*) => {$(
        impl $type {
            /// `self <= upper`
            pub fn at_most(self, upper: impl Into<Expr>) -> Relation {
                Relation { comparison: Comparison::AtMost, parts: [self.into(), upper.into(), Expr::new()], conditions: Vec::new() }
            }

            /// `self >= lower`
            pub fn at_least(self, lower: impl Into<Expr>) -> Relation {
                Relation { comparison: Comparison::AtLeast, parts: [self.into(), lower.into(), Expr::new()], conditions: Vec::new() }
            }

            /// `self == other`
            pub fn equal_to(self, other: impl Into<Expr>) -> Relation {
                Relation { comparison: Comparison::EqualTo, parts: [self.into(), other.into(), Expr::new()], conditions: Vec::new() }
            }

            /// `lower <= self <= upper`: one row, or two if `lower` or `upper` holds a variable.
            pub fn between(self, lower: impl Into<Expr>, upper: impl Into<Expr>) -> Relation {
                Relation { comparison: Comparison::Between, parts: [lower.into(), self.into(), upper.into()], conditions: Vec::new() }
            }
        }
    )*};
}

comparisons!(Var Expr);
