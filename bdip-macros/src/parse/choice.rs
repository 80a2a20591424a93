//! An `if` or a `match` whose branches are statements or constraints, and so no Rust.

use proc_macro2::{Delimiter, Span, TokenTree};
use quote::quote;

use super::tokens::{self, as_group, contents, end_of_head, is_pair, is_punct, is_word, outer_positions};
use crate::ast::{Choice, Test};
use crate::fallback::Mistakes;

/// The condition or the pattern, which an `else` lacks, and the branch.
type Arm = (Option<Vec<TokenTree>>, Vec<TokenTree>);

/// A choice that is cut apart, and not yet parsed.
pub struct Pieces {
    keyword: Span,
    subject: Option<Vec<TokenTree>>,
    arms: Vec<Arm>,
}

impl Pieces {
    /// The choice at the start of `tokens`, and what follows it.
    pub fn split(mut tokens: &[TokenTree]) -> Option<(Self, &[TokenTree])> {
        let block_at =
            |tokens: &[TokenTree], position| as_group(tokens.get(position), Delimiter::Brace).map(contents);
        let mut pieces = Self { keyword: tokens.first()?.span(), subject: None, arms: Vec::new() };
        if is_word(tokens.first(), "match") {
            let block = end_of_head(tokens, 0)?;
            (pieces.subject, pieces.arms) =
                (Some(tokens[1..block].to_vec()), arms(&block_at(tokens, block)?)?);
            return Some((pieces, &tokens[block + 1..]));
        }
        loop {
            let block = end_of_head(tokens, 0).filter(|_| is_word(tokens.first(), "if"))?;
            pieces.arms.push((Some(tokens[1..block].to_vec()), block_at(tokens, block)?));
            tokens = &tokens[block + 1..];
            if !is_word(tokens.first(), "else") {
                pieces.arms.push((None, Vec::new()));
                return Some((pieces, tokens));
            } else if let Some(otherwise) = block_at(tokens, 1) {
                pieces.arms.push((None, otherwise));
                return Some((pieces, &tokens[2..]));
            }
            tokens = &tokens[1..];
        }
    }

    /// Whether the branches hold statements of the model, and so have no value.
    pub fn holds_statements(&self) -> bool {
        let is_statement = |piece: &[TokenTree]| {
            let compares = |at: usize| ['<', '>', '='].iter().any(|&sign| is_pair(piece, at, [sign, '=']));
            !is_word(piece.first(), "let")
                && (outer_positions(piece).into_iter().any(compares)
                    || Self::split(piece).is_some_and(|(inner, _)| inner.holds_statements()))
        };
        let mut branches = self.arms.iter().map(|(_, branch)| branch);
        branches.clone().all(|branch| branch.is_empty() || is_punct(branch.last(), ';'))
            || branches.any(|branch| branch.split(|token| is_punct(Some(token), ';')).any(is_statement))
    }

    pub fn parse<T>(
        self,
        mistakes: &mut Mistakes,
        mut branch: impl FnMut(&[TokenTree], &mut Mistakes) -> T,
    ) -> Choice<T> {
        let expression = |source: &[TokenTree], mistakes: &mut Mistakes| {
            Box::new(tokens::parse(source, self.keyword, |input| input.parse()).unwrap_or_else(|error| {
                let mistake = mistakes.add_syntax_error(&error);
                syn::Expr::Verbatim(quote!((#mistake)))
            }))
        };
        let subject = self.subject.as_ref().map(|subject| expression(subject, mistakes));
        let arms = self.arms.iter().map(|(test, body)| {
            let test = match test {
                None => Test::Else,
                Some(condition) if subject.is_none() => Test::If(expression(condition, mistakes)),
                Some(pattern) => Test::Pattern(Box::new(arm_pattern(pattern, self.keyword, mistakes))),
            };
            (test, branch(body, mistakes))
        });
        Choice { arms: arms.collect(), subject }
    }
}

/// A pattern, perhaps with a guard.
fn arm_pattern(source: &[TokenTree], end: Span, mistakes: &mut Mistakes) -> syn::Pat {
    let arm: Vec<_> = quote!(#(#source)* => (),).into_iter().collect();
    tokens::parse(&arm, end, |input| input.parse::<syn::Arm>()).map(|arm| arm.pat).unwrap_or_else(|error| {
        mistakes.add_syntax_error(&error);
        syn::parse_quote!(_)
    })
}

fn arms(mut tokens: &[TokenTree]) -> Option<Vec<Arm>> {
    let mut arms = Vec::new();
    while !tokens.is_empty() {
        let arrow = (0..tokens.len()).find(|&position| is_pair(tokens, position, ['=', '>']))?;
        let (pattern, rest) = (&tokens[..arrow], &tokens[arrow + 2..]);
        let block = as_group(rest.first(), Delimiter::Brace);
        let is_comma = |position: &usize| is_punct(rest.get(*position), ',');
        let end = block
            .map_or_else(|| outer_positions(rest).into_iter().find(is_comma).unwrap_or(rest.len()), |_| 1);
        let is_unit = end == 1
            && as_group(rest.first(), Delimiter::Parenthesis).is_some_and(|unit| unit.stream().is_empty());
        let body = if is_unit { Vec::new() } else { block.map_or_else(|| rest[..end].to_vec(), contents) };
        arms.push((Some(pattern.to_vec()), body));
        tokens = &rest[end + usize::from(is_comma(&end))..];
    }
    Some(arms)
}
