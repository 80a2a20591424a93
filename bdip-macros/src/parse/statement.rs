//! Cutting a body into statements, and telling their kinds apart.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::choice::Pieces;
use super::comparison::chain;
use super::indices::{Names, indices};
use super::relation::relation;
use super::term::term;
use super::tokens::{
    as_group, contents, ends_operand, is_colon, is_keyword, is_punct, is_word, jump, outer_positions,
};
use super::variable::declarations;
use crate::ast::{Body, Extent, Indices, Jump, Relation, Sense, Statement, StatementKind, Term};
use crate::fallback::{Mistakes, line};

pub const NO_LOOPS: &str = "expected a statement without `for`: a model has families in place of loops\n\
    repeat a constraint with `name[i in 0..n]: ...`, and add terms up with `sum(x[i] for i in 0..n)`";

/// `name[indices]`, of which either may be missing.
#[derive(Default)]
pub struct Head {
    pub name: Option<Ident>,
    pub indices: Option<Group>,
}

impl Head {
    /// The head at the start of `tokens`, and what follows it.
    pub fn split(tokens: &[TokenTree]) -> Option<(Self, &[TokenTree])> {
        let name = match tokens.first()? {
            TokenTree::Ident(name) => Some(name.clone()),
            // A `$name:expr` or `$name:path` of another macro.
            token => {
                as_group(Some(token), Delimiter::None).and_then(|group| syn::parse2(group.stream()).ok())
            }
        };
        let rest = &tokens[usize::from(name.is_some())..];
        let indices = as_group(rest.first(), Delimiter::Bracket).cloned();
        let rest = &rest[usize::from(indices.is_some())..];
        (rest.len() < tokens.len()).then_some((Self { name, indices }, rest))
    }

    /// The `name[indices]:` that labels a constraint, and what follows it.
    fn label(tokens: &[TokenTree]) -> Option<(Self, &[TokenTree])> {
        Self::split(tokens).filter(|(_, rest)| is_colon(rest, 0)).map(|(head, rest)| (head, &rest[1..]))
    }

    pub fn statement(
        self,
        docs: &TokenStream,
        start: Span,
        kind: StatementKind,
        mistakes: &mut Mistakes,
    ) -> Statement {
        let name = self.name.map(|name| usable(name, mistakes));
        let names = if let StatementKind::Variable(..) = kind { Names::Optional } else { Names::Needed };
        let (indices, kind) = match self.indices.map(|brackets| indices(&brackets, names, mistakes)) {
            Some(Ok(indices)) => (indices, kind),
            Some(Err(mistake)) => (Indices::default(), StatementKind::Broken(mistake)),
            None => (Indices::default(), kind),
        };
        let span = name.as_ref().map_or(start, Ident::span);
        Statement {
            docs: docs.clone(),
            span,
            name,
            indices,
            kind,
            jump: Jump::Never,
            may_be_abandoned: false,
        }
    }
}

/// Refuses a name that cannot be a field, and mends it.
fn usable(name: Ident, mistakes: &mut Mistakes) -> Ident {
    if syn::parse2::<Ident>(TokenTree::Ident(name.clone()).into()).is_ok() {
        name
    } else if ["_", "self", "Self", "super", "crate"].iter().any(|word| name == word) {
        mistakes.add(name.span(), format!("expected a name, found `{name}`"));
        Ident::new(&format!("{name}_"), name.span())
    } else {
        mistakes.add(name.span(), format!("expected a name, found the keyword `{name}`: write `r#{name}`"));
        Ident::new_raw(&name.to_string(), name.span())
    }
}

pub fn body(tokens: &[TokenTree], mistakes: &mut Mistakes) -> Body {
    Body { statements: block(tokens, false, mistakes), unused: Vec::new() }
}

/// The last statement of a block that `is_branch` needs no `;`.
fn block(tokens: &[TokenTree], is_branch: bool, mistakes: &mut Mistakes) -> Vec<Statement> {
    let mut found = Vec::new();
    for piece in tokens.split_inclusive(|token| is_punct(Some(token), ';')) {
        let terminated = is_punct(piece.last(), ';');
        let mut rest = &piece[..piece.len() - usize::from(terminated)];
        while !rest.is_empty() {
            let (docs, tokens) = preamble(rest, mistakes);
            if is_word(tokens.first(), "for") {
                mistakes.add(tokens[0].span(), NO_LOOPS);
                let block = tokens.iter().position(|token| as_group(Some(token), Delimiter::Brace).is_some());
                rest = block.map_or(&[], |block| &tokens[block + 1..]);
                continue;
            }
            if let Some((choice, later)) = Pieces::split(tokens).filter(is_conditional) {
                let choice = choice.parse(mistakes, |branch, mistakes| block(branch, true, mistakes));
                let kind = StatementKind::Conditional(choice);
                let statement = Head::default().statement(&docs, tokens[0].span(), kind, mistakes);
                found.push(Statement { jump: jump(&tokens[..tokens.len() - later.len()]), ..statement });
                rest = later;
                continue;
            }
            let end = next_statement(tokens);
            let (tokens, later) = tokens.split_at(end.unwrap_or(tokens.len()));
            if let Some(last) = tokens.last() {
                if end.is_some() || !(terminated || is_branch) {
                    mistakes.add(last.span(), "expected `;` after this, to end the statement");
                }
                let (parsed, jump) = (statements(&docs, tokens, mistakes), jump(tokens));
                found.extend(parsed.into_iter().map(|statement| Statement { jump, ..statement }));
            }
            rest = later;
        }
    }
    found
}

/// Whether an `if` or a `match` at the start of a statement holds statements, and is not its first term.
fn is_conditional((choice, later): &(Pieces, &[TokenTree])) -> bool {
    match later.first() {
        Some(TokenTree::Punct(_)) if attribute(later).is_none() => choice.holds_statements(),
        Some(TokenTree::Group(_)) if Head::label(later).is_none() => choice.holds_statements(),
        word => !is_word(word, "as"),
    }
}

/// Takes doc comments and `subject to` off the front.
fn preamble<'a>(mut tokens: &'a [TokenTree], mistakes: &mut Mistakes) -> (TokenStream, &'a [TokenTree]) {
    let mut docs = TokenStream::new();
    loop {
        if is_word(tokens.first(), "subject") && is_word(tokens.get(1), "to") {
            tokens = &tokens[2 + usize::from(is_colon(tokens, 2))..];
        } else if let Some(attribute) = attribute(tokens) {
            if is_doc(attribute) {
                docs.extend(tokens[..2].iter().cloned());
            } else {
                mistakes.add(
                    Extent::of_tokens(&tokens[..2]),
                    "a statement takes doc comments, but no other attribute",
                );
            }
            tokens = &tokens[2..];
        } else {
            return (docs, tokens);
        }
    }
}

pub fn attribute(tokens: &[TokenTree]) -> Option<&Group> {
    as_group(tokens.get(1), Delimiter::Bracket).filter(|_| is_punct(tokens.first(), '#'))
}

fn is_doc(attribute: &Group) -> bool {
    let inner = contents(attribute);
    as_group(inner.first(), Delimiter::None).map_or_else(|| is_word(inner.first(), "doc"), is_doc)
}

fn sense(token: Option<&TokenTree>) -> Option<Sense> {
    let Some(TokenTree::Ident(word)) = token else { return None };
    match word.to_string().as_str() {
        "minimize" | "minimise" => Some(Sense::Minimize),
        "maximize" | "maximise" => Some(Sense::Maximize),
        _ => None,
    }
}

fn starts_with_keyword(tokens: &[TokenTree]) -> bool {
    is_word(tokens.first(), "var") || is_word(tokens.first(), "let") || sense(tokens.first()).is_some()
}

/// Where a second statement begins, if the `;` before it is missing: right after an operand comes
/// a keyword, a label, or another operand on a new line.
fn next_statement(tokens: &[TokenTree]) -> Option<usize> {
    let earliest = 1 + usize::from(starts_with_keyword(tokens));
    outer_positions(tokens).into_iter().filter(|&position| position >= earliest).find(|&position| {
        let (previous, rest) = (&tokens[position - 1], &tokens[position..]);
        let on_new_line = || line(rest[0].span()) > previous.span().unwrap().end().line();
        ends_operand(previous)
            && match &rest[0] {
                _ if starts_with_keyword(rest) || attribute(rest).is_some() => true,
                TokenTree::Ident(word) if word == "subject" && is_word(rest.get(1), "to") => true,
                TokenTree::Ident(word) => {
                    !is_keyword(word) && position > 1 && (Head::label(rest).is_some() || on_new_line())
                }
                TokenTree::Literal(_) => on_new_line(),
                _ => false,
            }
    })
}

/// Parses the tokens before one `;`, of which there is at least one.
fn statements(docs: &TokenStream, tokens: &[TokenTree], mistakes: &mut Mistakes) -> Vec<Statement> {
    let (start, rest) = (tokens[0].span(), &tokens[1..]);
    let (head, kind) = if let Some((label, rest)) = Head::label(tokens) {
        (label, constraint(rest, Extent::of_tokens(tokens), mistakes))
    } else if is_word(tokens.first(), "var") {
        return declarations(docs, start, rest, mistakes);
    } else if is_word(tokens.first(), "let") {
        definition(start, rest, mistakes)
    } else if let Some(sense) = sense(tokens.first()) {
        (Head::default(), StatementKind::Objective(sense, objective(start, rest, mistakes)))
    } else if let [TokenTree::Ident(word), second @ (TokenTree::Ident(_) | TokenTree::Literal(_)), ..] =
        tokens
        && ends_operand(&tokens[0])
        && ends_operand(second)
    {
        let advice = format!("expected `var`, `let`, `minimize`, `maximize` or a constraint, found `{word}`");
        let name = if let TokenTree::Ident(name) = second { Some(name.clone()) } else { None };
        (Head { name, indices: None }, StatementKind::Broken(mistakes.add(start, advice)))
    } else {
        (Head::default(), constraint(tokens, Extent::of_tokens(tokens), mistakes))
    };
    vec![head.statement(docs, start, kind, mistakes)]
}

fn definition(keyword: Span, tokens: &[TokenTree], mistakes: &mut Mistakes) -> (Head, StatementKind) {
    let (head, rest) = Head::split(tokens).unwrap_or((Head::default(), tokens));
    let kind = match rest {
        [equals, value @ ..] if head.name.is_some() && is_punct(Some(equals), '=') => {
            StatementKind::Definition(uncompared(
                value,
                equals.span(),
                "a `let` names an expression",
                mistakes,
            ))
        }
        _ => {
            let at = rest.first().or(tokens.last()).map_or(keyword, TokenTree::span);
            StatementKind::Broken(mistakes.add(at, "expected `let name = expression;`"))
        }
    };
    (head, kind)
}

fn objective(keyword: Span, tokens: &[TokenTree], mistakes: &mut Mistakes) -> Term {
    let Some((_, rest)) = Head::label(tokens) else {
        return uncompared(tokens, keyword, "an objective is an expression", mistakes);
    };
    let label = Extent::of_tokens(&tokens[..tokens.len() - rest.len()]);
    mistakes.add(label, "expected an expression: an objective has no name\nto name its value, use a `let`");
    term(rest, label, mistakes)
}

/// Parses an expression in a place where a comparison makes no sense.
fn uncompared(tokens: &[TokenTree], before: Span, rule: &str, mistakes: &mut Mistakes) -> Term {
    let mut ignored = Mistakes::default();
    match chain(tokens, &mut ignored) {
        Ok(chain) if chain.comparison.is_some() => {
            Term::broken(mistakes.add(chain.parts[0].1, format!("expected `;`, found a comparison: {rule}")))
        }
        _ => term(tokens, before.into(), mistakes),
    }
}

fn constraint(tokens: &[TokenTree], whole: Extent, mistakes: &mut Mistakes) -> StatementKind {
    match relation(tokens, whole, mistakes) {
        Relation::Broken(mistake) => StatementKind::Broken(mistake),
        relation => StatementKind::Constraint(relation),
    }
}
