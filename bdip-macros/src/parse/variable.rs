//! The `var` statement.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::comparison::{Chain, chain};
use super::kind::{Split, is_kind, missing_colon};
use super::statement::Head;
use super::term::term;
use super::tokens::{as_group, contents, is_keyword, is_pair, is_punct, is_word, outer_positions};
use crate::ast::{Bounds, Comparison, Extent, Kind, Statement, StatementKind};
use crate::fallback::{Mistake, Mistakes};

/// Parses what follows `var`: one declaration, or several between commas.
pub fn declarations(
    docs: &TokenStream,
    keyword: Span,
    tokens: &[TokenTree],
    mistakes: &mut Mistakes,
) -> Vec<Statement> {
    let commas = outer_positions(tokens).into_iter().filter(|&position| is_punct(tokens.get(position), ','));
    let mut statements: Vec<Statement> = Vec::new();
    let mut start = 0;
    for end in commas.chain([tokens.len()]) {
        match &tokens[start..end] {
            [] if start > 0 => {}
            // `var n >= 0, integer` would otherwise declare a second variable.
            [word] if start > 0 && is_kind(word) => {
                let more = format!("\na variable called `{word}` takes a `var` of its own");
                let mistake = missing_colon(word, &more, mistakes);
                kinds(&mut statements).for_each(|(_, kind)| *kind = Kind::Unknown(mistake.clone()));
            }
            piece => statements.push(declaration(docs, keyword, Split::of(piece, mistakes), mistakes)),
        }
        start = end + 1;
    }
    refuse_mixed(&mut statements, mistakes);
    statements
}

fn kinds(list: &mut [Statement]) -> impl Iterator<Item = (&Ident, &mut Kind)> {
    list.iter_mut().filter_map(|statement| match &mut statement.kind {
        StatementKind::Variable(_, kind) => Some((statement.name.as_ref()?, kind)),
        _ => None,
    })
}

/// In `var a >= 0, b >= 0: integer;` a reader cannot tell what `a` is.
fn refuse_mixed(list: &mut [Statement], mistakes: &mut Mistakes) {
    let (with, without): (Vec<_>, Vec<_>) =
        kinds(list).partition(|(_, kind)| !matches!(kind, Kind::Continuous));
    let stated = with.iter().find(|(_, kind)| !matches!(kind, Kind::Unknown(_)));
    let (Some((other, _)), Some((name, _))) = (stated, without.first()) else { return };
    let advice = format!(
        "`{name}` has no kind, but `{other}` has one: in a list, either every variable has a kind or none has\n\
         give `{name}` its kind, or declare it in a `var` of its own"
    );
    let mistake = mistakes.add(name.span(), advice);
    without.into_iter().for_each(|(_, kind)| *kind = Kind::Unknown(mistake.clone()));
}

fn declaration(docs: &TokenStream, keyword: Span, split: Split, mistakes: &mut Mistakes) -> Statement {
    let tokens = &split.rest;
    let chain = if tokens.is_empty() {
        Err(expected_name(keyword.into(), mistakes))
    } else {
        chain(tokens, mistakes)
    };
    match chain.and_then(|chain| bounded_name(chain, mistakes)) {
        Ok((head, bounds)) => {
            split.check_place(head.name.as_ref(), mistakes);
            head.statement(docs, keyword, StatementKind::Variable(bounds, split.kind), mistakes)
        }
        Err(mistake) => {
            // The likeliest name, so that its uses raise no further errors.
            let name = tokens.iter().find_map(|token| match token {
                TokenTree::Ident(name) if !is_keyword(name) => Some(name.clone()),
                _ => None,
            });
            Head { name, indices: None }.statement(docs, keyword, StatementKind::Broken(mistake), mistakes)
        }
    }
}

fn bounded_name(
    Chain { parts, comparison }: Chain,
    mistakes: &mut Mistakes,
) -> Result<(Head, Bounds), Mistake> {
    let place = match parts.as_slice() {
        [_, _, _] => 1,
        [(left, _), (right, _)] if has_indices(right) || (name(left).is_none() && name(right).is_some()) => 1,
        _ => 0,
    };
    let (declared, neighbour) = &parts[place];
    let Some(head) = name(declared) else {
        return Err(expected_name(
            if declared.is_empty() { *neighbour } else { Extent::of_tokens(declared) },
            mistakes,
        ));
    };
    let mut bound = |place: usize| term(&parts[place].0, parts[place].1, mistakes);
    let bounds = match (comparison, place) {
        (None, _) => Bounds::Range { lower: None, upper: None },
        (Some(Comparison::Between), _) => Bounds::Range { lower: Some(bound(0)), upper: Some(bound(2)) },
        (Some(Comparison::EqualTo), _) => Bounds::Fixed(bound(1 - place)),
        (Some(Comparison::AtLeast), 0) | (Some(Comparison::AtMost), 1) => {
            Bounds::Range { lower: Some(bound(1 - place)), upper: None }
        }
        (Some(_), _) => Bounds::Range { lower: None, upper: Some(bound(1 - place)) },
    };
    Ok((head, bounds))
}

fn expected_name(at: Extent, mistakes: &mut Mistakes) -> Mistake {
    mistakes.add(
        at,
        "expected a name and its bounds, as in `var x >= 0;` or `var 0 <= x[i in 0..n, j in 0..m] <= 9;`",
    )
}

/// The head that these tokens are, and no more.
fn name(tokens: &[TokenTree]) -> Option<Head> {
    Head::split(tokens).filter(|(head, rest)| head.name.is_some() && rest.is_empty()).map(|(head, _)| head)
}

/// Whether brackets declare indices, as no member of data can.
fn has_indices(tokens: &[TokenTree]) -> bool {
    let inner = as_group(tokens.last(), Delimiter::Bracket).map(contents).unwrap_or_default();
    name(tokens).is_some()
        && (0..inner.len())
            .any(|position| is_word(inner.get(position), "in") || is_pair(&inner, position, ['.', '.']))
}
