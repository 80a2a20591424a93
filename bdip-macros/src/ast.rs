//! The syntax tree of a model.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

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
    /// Empty unless the statement declares a family.
    pub indices: Vec<Binder>,
    pub kind: StatementKind,
    /// Whether its Rust may jump out of it, by `?`, `return` or the like.
    pub may_jump: bool,
}

pub enum StatementKind {
    Variable(Bounds, Kind),
    Definition(Term),
    Objective(Sense, Term),
    /// The parts are in ascending order for a range, and as written otherwise.
    Constraint(Comparison, Vec<Term>),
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

/// `pattern: Type in set if guard`
pub struct Binder {
    pub pattern: syn::Pat,
    pub ty: Option<syn::Type>,
    pub set: syn::Expr,
    pub set_extent: Extent,
    pub guard: Option<syn::Expr>,
}

/// An expression in the model's own arithmetic.
pub struct Term {
    pub extent: Extent,
    pub kind: TermKind,
    /// A name of the model by which this surely holds a variable. The check fills it in. Without
    /// one, only the type can tell.
    pub variable: Option<Ident>,
}

/// Sums and products are flat, so that no stage recurses along a long one.
pub enum TermKind {
    Number(f64),
    Rust(Box<syn::Expr>),
    Sum(Vec<(Sign, Term)>),
    Product(Vec<(Power, Term)>),
    /// `sum(body for binders)`
    SumOver(Box<Term>, Vec<Binder>),
    /// A mistake, with the parts that the compiler should still look at.
    Broken(Mistake, Vec<Term>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Power {
    Factor,
    Divisor,
}

/// The first and the last token of a piece of source. Stable Rust cannot join them into one span,
/// but generated code that begins at one and ends at the other has the same effect.
#[derive(Clone, Copy)]
pub struct Extent {
    pub first: Span,
    pub last: Span,
}

impl Extent {
    pub fn of(syntax: &impl ToTokens) -> Self {
        Self::of_tokens(&syntax.to_token_stream().into_iter().collect::<Vec<_>>())
    }

    /// As `of`, without printing the middle of a long chain of operators.
    pub fn of_expr(expr: &syn::Expr) -> Self {
        let (mut leftmost, mut rightmost) = (expr, expr);
        while let syn::Expr::Binary(binary) = leftmost {
            leftmost = &binary.left;
        }
        while let syn::Expr::Binary(binary) = rightmost {
            rightmost = &binary.right;
        }
        if std::ptr::eq(leftmost, rightmost) {
            Self::of(expr)
        } else {
            Self::of(leftmost).to(Self::of(rightmost))
        }
    }

    pub fn of_tokens(tokens: &[TokenTree]) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self { first: span(tokens.first()), last: span(tokens.last()) }
    }

    pub fn to(self, end: Self) -> Self {
        Self { first: self.first, last: end.last }
    }
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

impl Statement {
    pub fn has_loop(&self) -> bool {
        !self.indices.is_empty()
            || match &self.kind {
                StatementKind::Definition(term) | StatementKind::Objective(_, term) => term.has_loop(),
                StatementKind::Constraint(_, parts) => parts.iter().any(Term::has_loop),
                StatementKind::Variable(..) | StatementKind::Broken(_) => false,
            }
    }
}

impl Term {
    pub fn new(extent: Extent, kind: TermKind) -> Self {
        Self { extent, kind, variable: None }
    }

    pub fn broken(mistake: Mistake) -> Self {
        Self::new(mistake.extent, TermKind::Broken(mistake, Vec::new()))
    }

    fn has_loop(&self) -> bool {
        match &self.kind {
            TermKind::SumOver(..) => true,
            TermKind::Sum(terms) => terms.iter().any(|(_, term)| term.has_loop()),
            TermKind::Product(factors) => factors.iter().any(|(_, factor)| factor.has_loop()),
            TermKind::Number(_) | TermKind::Rust(_) | TermKind::Broken(..) => false,
        }
    }

    /// The value of a term that is made of literals alone.
    pub fn literal(&self) -> Option<f64> {
        match &self.kind {
            TermKind::Number(value) => Some(*value),
            TermKind::Sum(terms) => terms.iter().try_fold(0.0, |sum, (sign, term)| match sign {
                Sign::Plus => Some(sum + term.literal()?),
                Sign::Minus => Some(sum - term.literal()?),
            }),
            TermKind::Product(factors) => {
                factors.iter().try_fold(1.0, |product, (power, term)| match power {
                    Power::Factor => Some(product * term.literal()?),
                    Power::Divisor => Some(product / term.literal().filter(|&divisor| divisor != 0.0)?),
                })
            }
            _ => None,
        }
    }
}

impl Binder {
    /// Whether the set is written as a range, whose items are surely `Copy` and no tuples.
    pub fn is_range(&self) -> bool {
        matches!(ungrouped(&self.set), syn::Expr::Range(_))
    }

    /// The number of parts, if the pattern takes a tuple apart and names them all.
    pub fn tuple_len(&self) -> Option<usize> {
        let syn::Pat::Tuple(tuple) = &self.pattern else { return None };
        let has_rest = tuple.elems.iter().any(|part| matches!(part, syn::Pat::Rest(_)));
        (!has_rest).then_some(tuple.elems.len())
    }
}

/// An expression without the parentheses around it, visible or not.
pub fn ungrouped(mut expr: &syn::Expr) -> &syn::Expr {
    loop {
        match expr {
            syn::Expr::Paren(inner) => expr = &inner.expr,
            syn::Expr::Group(inner) => expr = &inner.expr,
            _ => return expr,
        }
    }
}

/// Whether an expression names a place in memory, which using it by value would move from.
pub fn is_place(expr: &syn::Expr) -> bool {
    match ungrouped(expr) {
        syn::Expr::Path(_) | syn::Expr::Field(_) | syn::Expr::Index(_) => true,
        syn::Expr::Unary(unary) => matches!(unary.op, syn::UnOp::Deref(_)),
        _ => false,
    }
}

/// A name as reports show it: `r#type` is `type`.
pub fn spelling(name: &Ident) -> String {
    name.unraw().to_string()
}
