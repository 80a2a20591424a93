//! What stands for a variable or a constraint outside its model.

use std::fmt;

/// A position in a model's list of variables or constraints, and the list that gave it out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Id {
    pub(crate) issuer: u32,
    pub(crate) index: u32,
}

impl Id {
    /// What a family gives for a key that it lacks. No list has this issuer.
    pub(crate) const ABSENT: Self = Self { issuer: 0, index: 0 };
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::ABSENT { f.write_str("absent") } else { self.index.fmt(f) }
    }
}

/// A decision variable: a small handle that is valid in its [`Model`](crate::Model), and in the
/// clones made of that model afterwards.
///
/// Arithmetic on variables gives an [`Expr`](crate::Expr). Rust's `<=` can only give a `bool`, so
/// outside `lp!` a comparison is [`at_most`](Self::at_most), [`at_least`](Self::at_least),
/// [`equal_to`](Self::equal_to) or [`between`](Self::between).
///
/// ```
/// let mut model = bdip::Model::new();
/// let x = model.var("x", 0.0..=4.0);
/// model.maximize(3.0 * x);
/// assert_eq!(model.solve()?[x], 4.0);
/// # Ok::<(), bdip::Error>(())
/// ```
// Never ordered: `x <= y` would compile to a `bool`, and `Ord::max` would pick a handle.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Var(pub(crate) Id);

impl Var {
    /// The position among the model's variables, which is its column in the lowered problem.
    #[must_use]
    pub fn index(self) -> usize {
        self.0.index as usize
    }
}

/// A constraint: a small handle that is valid in its [`Model`](crate::Model), and in the clones
/// made of that model afterwards.
///
/// ```
/// let mut model = bdip::Model::new();
/// let x = model.var("x", 0.0..);
/// model.maximize(3.0 * x);
/// let limit = model.constrain("limit", x.at_most(4.0));
/// assert_eq!(model.solve()?.dual(limit), 3.0);
/// # Ok::<(), bdip::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Constraint(pub(crate) Id);

impl Constraint {
    /// The position among the model's constraints. [`Model::rows`](crate::Model::rows) gives its
    /// rows in the lowered problem.
    #[must_use]
    pub fn index(self) -> usize {
        self.0.index as usize
    }
}

/// A [`Var`] or a [`Constraint`]: something that has a name, a source line and two bounds.
pub trait Handle: Copy + sealed::Sealed {}

impl Handle for Var {}
impl Handle for Constraint {}

pub(crate) mod sealed {
    use super::{Constraint, Id, Var};

    /// Which of a model's two lists a handle points into.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub enum Kind {
        Variable,
        Constraint,
    }

    pub trait Sealed {
        const KIND: Kind;
        fn id(self) -> Id;
        fn from_id(id: Id) -> Self;
    }

    impl Sealed for Var {
        const KIND: Kind = Kind::Variable;

        fn id(self) -> Id {
            self.0
        }

        fn from_id(id: Id) -> Self {
            Self(id)
        }
    }

    impl Sealed for Constraint {
        const KIND: Kind = Kind::Constraint;

        fn id(self) -> Id {
            self.0
        }

        fn from_id(id: Id) -> Self {
            Self(id)
        }
    }
}
