//! The syntax tree of a model.

mod extent;
mod indices;
mod rust;
mod term;

use proc_macro2::{Ident, Span, TokenStream};

pub use self::extent::Extent;
pub use self::indices::{Binder, Clause, IndexType, Indices, KeyPart, Local};
pub use self::rust::{bare_name, is_every, is_place, operands, spelling, ungrouped};
pub use self::term::{Power, Sign, Term, TermKind};
use crate::fallback::Mistake;

pub enum Input {
    /// `lp! { ... }`
    Inline(Body),
    /// `lp! { in host; ... }`
    Extension { host: Box<syn::Expr>, body: Body },
    /// `lp! { pub model Name(...) { ... } }`
    Named(Vec<NamedModel>),
}

pub struct NamedModel {
    pub attributes: Vec<syn::Attribute>,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub generics: syn::Generics,
    pub parameters: TokenStream,
    /// How many parts of keys are taken for `usize`. The check counts them.
    pub assumed: usize,
    pub body: Body,
}

#[derive(Default)]
pub struct Body {
    pub statements: Vec<Statement>,
    /// Variables that no statement mentions. The check finds them.
    pub unused: Vec<Ident>,
}

pub struct Statement {
    pub docs: TokenStream,
    /// The token whose line is the statement's.
    pub span: Span,
    pub name: Option<Ident>,
    pub indices: Indices,
    pub kind: StatementKind,
    pub jump: Jump,
    /// Whether a fault in its data may end it early. The check fills it in.
    pub may_be_abandoned: bool,
}

/// How the Rust in a statement may leave it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Jump {
    Never,
    /// By `?`, `return` or `await`, which a closure would catch.
    OutOfFunction,
    /// By `break` or `continue`, which a labelled block does not allow either.
    OutOfLoop,
}

pub enum StatementKind {
    Variable(Bounds, Kind),
    Definition(Term),
    Objective(Sense, Term),
    Constraint(Relation),
    Conditional(Choice<Vec<Statement>>),
    /// Beyond repair. Its name, if known, stands for anything.
    Broken(Mistake),
}

pub enum Bounds {
    Range { lower: Option<Term>, upper: Option<Term> },
    Fixed(Term),
}

/// Which values a variable takes, and so the type of its field in a solution.
#[derive(Clone)]
pub enum Kind {
    Continuous,
    Integer,
    Binary,
    /// A mistake hides it. The field then passes for any type.
    Unknown(Mistake),
}

#[derive(Clone, Copy)]
pub enum Sense {
    Minimize,
    Maximize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    AtMost,
    AtLeast,
    EqualTo,
    Between,
}

/// An `if` with its `else`s, or a `match`, whose branches are statements or constraints.
pub struct Choice<T> {
    /// What a `match` looks at.
    pub subject: Option<Box<syn::Expr>>,
    pub arms: Vec<(Test, T)>,
}

pub enum Test {
    If(Box<syn::Expr>),
    Else,
    Pattern(Box<syn::Pat>),
}

/// What a constraint states.
pub enum Relation {
    /// The parts are in ascending order for a range, and as written otherwise.
    Compared(Comparison, Vec<Term>),
    Chosen(Choice<Relation>),
    /// `binary => relation`, and the value at which the binary sets it off.
    Implied(Box<syn::Expr>, bool, Box<Relation>),
    /// An empty branch, or a missing `else`.
    Nothing,
    Broken(Mistake),
}

impl Relation {
    /// Whether some branch states nothing.
    pub fn is_partial(&self) -> bool {
        match self {
            Self::Nothing => true,
            Self::Implied(_, _, relation) => relation.is_partial(),
            Self::Chosen(choice) => choice.arms.iter().any(|(_, relation)| relation.is_partial()),
            Self::Compared(..) | Self::Broken(_) => false,
        }
    }

    fn has_loop(&self) -> bool {
        match self {
            Self::Compared(_, parts) => parts.iter().any(Term::has_loop),
            Self::Chosen(choice) => choice.arms.iter().any(|(_, relation)| relation.has_loop()),
            Self::Implied(_, _, relation) => relation.has_loop(),
            Self::Nothing | Self::Broken(_) => false,
        }
    }
}

impl Statement {
    pub fn is_family(&self) -> bool {
        !self.indices.clauses.is_empty()
    }

    pub fn has_loop(&self) -> bool {
        self.is_family()
            || match &self.kind {
                StatementKind::Definition(term) | StatementKind::Objective(_, term) => term.has_loop(),
                StatementKind::Constraint(relation) => relation.has_loop(),
                StatementKind::Variable(..) | StatementKind::Conditional(_) | StatementKind::Broken(_) => {
                    false
                }
            }
    }
}

/// The statements that declare something, in the order written, and whether each is under a condition.
pub fn declarations(statements: &[Statement]) -> Vec<(&Statement, bool)> {
    let each = statements.iter().flat_map(|statement| match &statement.kind {
        StatementKind::Conditional(choice) => {
            let inner = choice.arms.iter().flat_map(|(_, block)| declarations(block));
            inner.map(|(statement, _)| (statement, true)).collect()
        }
        _ => vec![(statement, false)],
    });
    each.collect()
}
