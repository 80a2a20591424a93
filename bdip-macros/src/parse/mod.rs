//! From tokens to the syntax tree.
//!
//! Statements are cut apart as bare tokens, so that a mistake in one leaves the others whole. syn
//! then parses the pieces.

mod choice;
mod comparison;
mod indices;
mod kind;
mod relation;
mod statement;
mod term;
mod tokens;
mod variable;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::{ParseStream, Parser};

pub use self::term::{arithmetic, embedded, is_embedded};
use self::tokens::{contents, is_keyword, is_punct, is_word};
use crate::ast::{Input, NamedModel};
use crate::fallback::Mistakes;
use crate::runtime::Runtime;

pub fn input(tokens: TokenStream, mistakes: &mut Mistakes) -> (Runtime, Input) {
    let mut tokens = tokens.into_iter();
    let root = tokens.next().unwrap_or_else(|| Ident::new("bdip", Span::call_site()).into());
    let tokens: Vec<_> = tokens.collect();

    let input = if is_word(tokens.first(), "in") {
        extension(&tokens, mistakes)
    } else if starts_named_model(&tokens) {
        let mut models = Vec::new();
        let parser = |input: ParseStream| {
            while !input.is_empty() {
                models.push(named_model(input, mistakes)?);
            }
            Ok(())
        };
        if let Err(error) = parser.parse2(tokens.into_iter().collect()) {
            mistakes.add_syntax_error(&error);
        }
        Input::Named(models)
    } else {
        Input::Inline(statement::body(&tokens, mistakes))
    };
    (Runtime(root), input)
}

fn extension(tokens: &[TokenTree], mistakes: &mut Mistakes) -> Input {
    let end = tokens.iter().position(|token| is_punct(Some(token), ';')).unwrap_or(tokens.len());
    let mut after_host = 0;
    let parsed = tokens::parse(&tokens[1..end], tokens[0].span(), |input| {
        let host = input.parse()?;
        after_host = input.parse::<TokenStream>()?.into_iter().count();
        Ok(host)
    });
    let host_end = end.saturating_sub(after_host).max(1);
    let host = match parsed {
        Ok(host) => {
            if !is_punct(tokens.get(host_end), ';') {
                mistakes.add(tokens[host_end - 1].span(), "expected `;` after this, as in `in model;`");
            }
            host
        }
        Err(_) => {
            let mistake = mistakes.add(tokens[0].span(), "expected the model to add to, as in `in model;`");
            syn::Expr::Verbatim(quote::quote!((#mistake)))
        }
    };
    Input::Extension { host: Box::new(host), body: statement::body(&tokens[host_end..], mistakes) }
}

/// Whether `pub`, or `model Name`, follows the attributes. A constraint may begin with `model` too.
fn starts_named_model(mut tokens: &[TokenTree]) -> bool {
    while statement::attribute(tokens).is_some() {
        tokens = &tokens[2..];
    }
    let is_model = |tokens: &[TokenTree]| {
        is_word(tokens.first(), "model")
            && matches!(tokens.get(1), Some(TokenTree::Ident(name)) if !is_keyword(name))
    };
    // A `$visibility:vis` of another macro arrives as an invisible group.
    let after_visibility =
        tokens::as_group(tokens.first(), Delimiter::None).is_some() && is_model(&tokens[1..]);
    is_word(tokens.first(), "pub") || is_model(tokens) || after_visibility
}

fn named_model(input: ParseStream, mistakes: &mut Mistakes) -> syn::Result<NamedModel> {
    let expected = |at: Span| syn::Error::new(at, "expected `model Name(parameters) { statements }`");
    let group = |delimiter| match input.parse::<Group>() {
        Ok(group) if group.delimiter() == delimiter => Ok(group),
        Ok(group) => Err(expected(group.span())),
        Err(error) => Err(expected(error.span())),
    };

    let attributes = input.call(syn::Attribute::parse_outer)?;
    let visibility = input.parse()?;
    let at = input.span();
    if !input.parse::<Ident>().is_ok_and(|keyword| keyword == "model") {
        return Err(expected(at));
    }
    let name = input.parse()?;
    let mut generics: syn::Generics = input.parse()?;
    let parameters = if input.peek(syn::token::Brace) {
        TokenStream::new()
    } else {
        group(Delimiter::Parenthesis)?.stream()
    };
    if input.peek(Token![where]) {
        generics.where_clause = Some(input.parse()?);
    }
    let body = statement::body(&contents(&group(Delimiter::Brace)?), mistakes);
    Ok(NamedModel { attributes, visibility, name, generics, parameters, assumed: 0, body })
}
