//! Paths into `bdip`, and the spans of generated code.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use crate::ast::{Extent, Statement, StatementKind, spelling};
use crate::fallback::line;

/// A span that errors show at the user's token, but that lints and hygiene know as generated.
pub fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The `$crate` of `bdip::lp!`, which holds under any name that the crate is given.
pub struct Runtime(pub TokenTree);

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl Runtime {
    /// The path to an item of the hidden module.
    pub fn item(&self, name: &str, at: Span) -> TokenStream {
        // A path whose ends came from different expansions would be blamed as the whole macro.
        let mut root = self.0.clone();
        root.set_span(generated_at(at));
        let name = Ident::new(name, generated_at(at));
        quote_spanned!(generated_at(at)=> #root::language::#name)
    }

    /// A statement's name and source line.
    pub fn site(&self, statement: &Statement) -> TokenStream {
        let name = match statement.kind {
            StatementKind::Objective(..) => "the objective".to_owned(),
            _ => statement.name.as_ref().map(spelling).unwrap_or_default(),
        };
        let (file, line) = (statement.span.unwrap().file(), Literal::usize_unsuffixed(line(statement.span)));
        quote!(#self::language::site(#name, #file, #line))
    }

    /// A call of a hidden function, whose errors underline `at`.
    pub fn call(&self, name: &str, at: Extent, arguments: impl ToTokens) -> TokenStream {
        let function = self.item(name, at.first);
        let arguments = quote_spanned!(generated_at(at.last)=> (#arguments));
        quote!(#function #arguments)
    }
}

/// `&(expr)`, whose errors underline `at`.
pub fn borrowed(at: Extent, expr: impl ToTokens) -> TokenStream {
    let mut tokens = quote_spanned!(generated_at(at.first)=> &);
    tokens.extend(quote_spanned!(generated_at(at.last)=> (#expr)));
    tokens
}
