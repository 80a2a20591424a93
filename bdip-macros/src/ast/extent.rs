//! Where a piece of source is.

use proc_macro2::{Span, TokenTree};
use quote::ToTokens;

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
