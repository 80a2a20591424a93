//! Expressions in the model's own arithmetic.

use proc_macro2::Ident;

use super::{Clause, Extent};
use crate::fallback::Mistake;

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
    SumOver(Box<Term>, Vec<Clause>),
    /// `abs`, `max` or `min`, with its arguments.
    Call(Ident, Vec<Term>),
    /// `max(body for clauses)` or `min(...)`
    CallOver(Ident, Box<Term>, Vec<Clause>),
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

impl Term {
    pub fn new(extent: Extent, kind: TermKind) -> Self {
        Self { extent, kind, variable: None }
    }

    pub fn broken(mistake: Mistake) -> Self {
        Self::new(mistake.extent, TermKind::Broken(mistake, Vec::new()))
    }

    pub(super) fn has_loop(&self) -> bool {
        match &self.kind {
            TermKind::SumOver(..) | TermKind::CallOver(..) => true,
            TermKind::Call(_, arguments) => arguments.iter().any(Term::has_loop),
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
