//! Work on bare tokens: finding where to cut, and respelling what is not Rust so that syn reads it.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

use crate::ast::Jump;
use crate::runtime::generated_at;

/// `name(body for ...)` is respelt as a call of this macro, with the input `name (body for ...)`.
pub const COMPREHENSION: &str = "__bdip_comprehension";

pub fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

pub fn as_group(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<&Group> {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

pub fn contents(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// Whether the two-character operator `pair` starts at `position`.
pub fn is_pair(tokens: &[TokenTree], position: usize, pair: [char; 2]) -> bool {
    matches!(tokens.get(position), Some(TokenTree::Punct(first))
        if first.as_char() == pair[0] && first.spacing() == Spacing::Joint)
        && is_punct(tokens.get(position + 1), pair[1])
}

/// Whether there is a `:` at `position` that is no half of a `::`.
pub fn is_colon(tokens: &[TokenTree], position: usize) -> bool {
    is_punct(tokens.get(position), ':')
        && !is_pair(tokens, position, [':', ':'])
        && !(position > 0 && is_pair(tokens, position - 1, [':', ':']))
}

/// A word after which an operand begins.
pub fn is_keyword(ident: &Ident) -> bool {
    const KEYWORDS: &[&str] = &[
        "as", "break", "const", "else", "for", "if", "in", "let", "loop", "match", "move", "mut", "ref",
        "return", "unsafe", "while",
    ];
    KEYWORDS.contains(&ident.to_string().as_str())
}

pub fn ends_operand(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(ident) => !is_keyword(ident),
        TokenTree::Punct(punct) => punct.as_char() == '?',
        TokenTree::Group(_) | TokenTree::Literal(_) => true,
    }
}

/// How these tokens may leave the code around them. An unknown macro may do so in any way.
pub fn jump(tokens: &[TokenTree]) -> Jump {
    const PLAIN_MACROS: &[&str] = &["vec", "format", "matches", "panic", "unreachable", "todo"];
    let each = tokens.iter().enumerate().map(|(position, token)| match token {
        TokenTree::Punct(punct) if punct.as_char() == '?' => Jump::OutOfFunction,
        TokenTree::Ident(word) if word == "return" || word == "await" => Jump::OutOfFunction,
        TokenTree::Ident(word) if word == "break" || word == "continue" => Jump::OutOfLoop,
        TokenTree::Group(_)
            if ends_with_macro_name(&tokens[..position])
                && !PLAIN_MACROS.iter().any(|name| is_word(tokens.get(position - 2), name)) =>
        {
            Jump::OutOfLoop
        }
        TokenTree::Group(group) => jump(&contents(group)),
        _ => Jump::Never,
    });
    each.max().unwrap_or(Jump::Never)
}

/// The positions at which a statement may be cut: all but those between the angle brackets of a
/// path and in the head of an `if` or a `match`, which no group encloses.
pub fn outer_positions(tokens: &[TokenTree]) -> Vec<usize> {
    let mut positions = Vec::with_capacity(tokens.len());
    let mut position = 0;
    while position < tokens.len() {
        let skipped = end_of_angles(tokens, position).or_else(|| end_of_head(tokens, position));
        if skipped.is_none() || !is_punct(tokens.get(position), '<') {
            positions.push(position);
        }
        position = skipped.unwrap_or(position + 1);
    }
    positions
}

/// The position after the `<...>` of `f::<T>` or `<T as Trait>::X`, if one opens at `start`.
fn end_of_angles(tokens: &[TokenTree], start: usize) -> Option<usize> {
    if !is_punct(tokens.get(start), '<') || is_pair(tokens, start, ['<', '=']) {
        return None;
    }
    let previous = tokens[..start].last();
    let closes_angles = is_punct(previous, '>') && !is_punct(tokens[..start - 1].last(), '=');
    if previous.is_some_and(ends_operand) || is_punct(previous, '<') || closes_angles {
        return None;
    }
    let mut depth = 0;
    for position in start..tokens.len() {
        if is_punct(tokens.get(position), '<') {
            depth += 1;
        } else if is_punct(tokens.get(position), '>') && !is_pair(tokens, position - 1, ['-', '>']) {
            depth -= 1;
            if depth == 0 {
                return Some(position + 1);
            }
        }
    }
    None
}

/// The position of the block that belongs to an `if` or a `match` at `start`.
pub fn end_of_head(tokens: &[TokenTree], start: usize) -> Option<usize> {
    if !is_word(tokens.get(start), "if") && !is_word(tokens.get(start), "match") {
        return None;
    }
    // The pattern of an `if let` may have braces of its own.
    let mut in_pattern = false;
    (start + 1..tokens.len()).find(|&position| {
        let token = tokens.get(position);
        in_pattern = (in_pattern || is_word(token, "let")) && !is_punct(token, '=');
        !in_pattern && as_group(token, Delimiter::Brace).is_some()
    })
}

/// Respells `a[i, j]` as `a[(i, j)]`, and `name(body for ...)` as a [`COMPREHENSION`].
fn respell(tokens: &[TokenTree]) -> TokenStream {
    let mut respelt: Vec<TokenTree> = Vec::with_capacity(tokens.len());
    for (position, token) in tokens.iter().enumerate() {
        let (TokenTree::Group(group), before) = (token, &tokens[..position]) else {
            respelt.push(token.clone());
            continue;
        };
        if ends_with_macro_name(before) {
            respelt.push(token.clone());
            continue;
        }
        let inner = contents(group);
        let mut stream = respell(&inner);
        let mut span = group.span();
        match group.delimiter() {
            Delimiter::Bracket if is_index(before, &inner) => {
                stream = enclose(Delimiter::Parenthesis, stream, generated_at(span)).into();
            }
            Delimiter::Parenthesis if is_comprehension(before, &inner) => {
                let name = respelt.pop().expect("a comprehension follows its name");
                respelt.push(Ident::new(COMPREHENSION, name.span()).into());
                respelt.push(Punct::new('!', Spacing::Alone).into());
                stream = [name, enclose(Delimiter::Parenthesis, stream, span)].into_iter().collect();
            }
            // The compiler ignores invisible groups that a macro has rebuilt, and with them the
            // precedence of a `$fragment:expr`.
            Delimiter::None if inner.len() > 1 && is_operation(&stream) => {
                span = generated_at(span);
                respelt.push(enclose(Delimiter::Parenthesis, stream, span));
                continue;
            }
            _ => {}
        }
        respelt.push(enclose(group.delimiter(), stream, span));
    }
    respelt.into_iter().collect()
}

fn enclose(delimiter: Delimiter, stream: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, stream);
    group.set_span(span);
    group.into()
}

fn ends_with_macro_name(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Ident(name), bang] if is_punct(Some(bang), '!') && !is_keyword(name))
}

fn is_index(before: &[TokenTree], inner: &[TokenTree]) -> bool {
    let after_block = as_group(before.last(), Delimiter::Brace).is_some();
    before.last().is_some_and(ends_operand)
        && !after_block
        && inner.iter().any(|token| is_punct(Some(token), ','))
}

fn is_comprehension(before: &[TokenTree], inner: &[TokenTree]) -> bool {
    let [rest @ .., TokenTree::Ident(name)] = before else { return false };
    let is_member =
        is_punct(rest.last(), '.') && !(rest.len() > 1 && is_pair(rest, rest.len() - 2, ['.', '.']));
    let in_path = rest.len() > 1 && is_pair(rest, rest.len() - 2, [':', ':']);
    let has_for = inner.windows(2).any(|pair| is_word(pair.get(1), "for") && !is_punct(pair.first(), '|'));
    has_for && !is_keyword(name) && !is_member && !in_path
}

fn is_operation(stream: &TokenStream) -> bool {
    use syn::Expr::{Binary, Cast, Closure, Range, Reference, Unary};
    matches!(
        syn::parse2(stream.clone()),
        Ok(Binary(_) | Cast(_) | Closure(_) | Range(_) | Reference(_) | Unary(_))
    )
}

/// Parses a piece of a statement. If it ends too soon, the error is shown at `end`.
pub fn parse<T>(
    tokens: &[TokenTree],
    end: Span,
    parser: impl FnOnce(ParseStream) -> syn::Result<T>,
) -> syn::Result<T> {
    parse_respelt(respell(tokens), end, parser)
}

pub fn parse_respelt<T>(
    tokens: TokenStream,
    end: Span,
    parser: impl FnOnce(ParseStream) -> syn::Result<T>,
) -> syn::Result<T> {
    let enclosed = |input: ParseStream| {
        let content;
        syn::parenthesized!(content in input);
        parser(&content)
    };
    enclosed.parse2(enclose(Delimiter::Parenthesis, tokens, end).into())
}
