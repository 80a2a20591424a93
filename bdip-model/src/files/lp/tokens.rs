//! Splits an LP file into numbers, names and operators.

use crate::files::excerpt::quoted;
use crate::files::number::{self, MINUS_SIGN};
use crate::files::refusal::Refusal;

/// How far to look for the bracket that closes an index. No tool writes a longer name.
const LONGEST_INDEX: usize = 255;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Without its sign; `inf` and `infinity` are numbers too.
    Number(f64),
    Name,
    /// `+1.0` or `-1.0`.
    Sign(f64),
    Comparison(Comparison),
    Colon,
    Times,
    /// Anything that has no place in a linear program.
    Stray,
    EndOfFile,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comparison {
    AtMost,
    AtLeast,
    Equal,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub starts_line: bool,
}

/// A place in the text, always at the start of a token. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    /// The text from the current token on.
    pub rest: &'t str,
    pub token: Token<'t>,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        let mut cursor = Self::at(text);
        cursor.token.starts_line = true;
        cursor
    }

    #[inline]
    pub(super) fn at(text: &'t str) -> Self {
        let (rest, starts_line) = skip_blanks(text);
        let (kind, length) = scan(rest);
        let starts_line = starts_line || kind == Kind::EndOfFile;
        Self { rest, token: Token { kind, text: &rest[..length], starts_line } }
    }

    /// The cursor one token further on.
    #[inline]
    pub(super) fn next(&self) -> Self {
        Self::at(&self.rest[self.token.text.len()..])
    }

    pub(super) fn starts_with(&self, spelling: &str) -> bool {
        self.rest.get(..spelling.len()).is_some_and(|start| start.eq_ignore_ascii_case(spelling))
    }

    /// The number that stands here, with its signs, and what follows it.
    pub(super) fn signed_number(&self) -> Option<(f64, Self)> {
        let (mut cursor, mut factor) = (*self, 1.0);
        loop {
            match cursor.token.kind {
                Kind::Sign(sign) => factor *= sign,
                Kind::Number(value) => return Some((factor * value, cursor.next())),
                _ => return None,
            }
            cursor = cursor.next();
        }
    }

    /// The label that stands here, and what follows its colon. Nothing can be mistaken for a
    /// label, so it may hold characters that a variable's name may not.
    pub(super) fn label(&self) -> Option<(&'t str, Self)> {
        let ends_label = |byte: u8| byte.is_ascii_whitespace() || b":\\<>=".contains(&byte);
        let word = self.rest.bytes().take(LONGEST_INDEX).position(ends_label).unwrap_or(0);
        let name = if self.token.kind == Kind::Name { self.token.text.len() } else { 0 };
        let (label, rest) = self.rest.split_at(word.max(name));
        let rest = rest.trim_start_matches([' ', '\t']).strip_prefix(':')?;
        (!label.is_empty()).then(|| (label, Self::at(rest)))
    }

    /// The complaint for a token that does not belong here.
    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> Refusal<'t> {
        let text = self.token.text;
        let cause = match (self.token.kind, text) {
            (Kind::Stray, "[" | "^" | "²") | (Kind::Times, _) => {
                return Refusal::not_linear(text, "quadratic terms and other products");
            }
            (Kind::Stray, "<->") => return Refusal::not_linear(text, "indicators that hold both ways"),
            (Kind::Stray, "->") => {
                "an indicator constraint starts with `binary = 1 ->` or `binary = 0 ->`".to_owned()
            }
            (Kind::Stray, ";") => "`;` ends statements in lp_solve's format; bdip reads the CPLEX LP \
                                   format, which has none"
                .to_owned(),
            (Kind::Stray, "/" | "(") => {
                format!("{} is not part of the LP format: write each coefficient as one number", quoted(text))
            }
            (Kind::Stray, _) if text.starts_with(is_dash) => {
                format!("{} is a dash: write the minus sign `-`", quoted(text))
            }
            (Kind::Stray, _) if text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '.') => {
                return number::not_a_number(text);
            }
            _ => format!("expected {expected}, found {}", quoted(text)),
        };
        Refusal::malformed(text, cause)
    }
}

/// Skips blanks and comments, and tells whether a line ended among them.
#[inline]
fn skip_blanks(text: &str) -> (&str, bool) {
    let bytes = text.as_bytes();
    let (mut at, mut new_line) = (0, false);
    while let Some(&byte) = bytes.get(at) {
        at += match byte {
            b' ' | b'\t' | b'\r' => 1,
            b'\n' => {
                new_line = true;
                1
            }
            b'\\' => text[at..].find('\n').unwrap_or(text.len() - at),
            _ => break,
        };
    }
    (&text[at..], new_line)
}

/// The kind and length of the token that `text` starts with.
#[inline]
fn scan(text: &str) -> (Kind, usize) {
    use Comparison::{AtLeast, AtMost, Equal};
    match text.as_bytes() {
        [] => (Kind::EndOfFile, 0),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => scan_number(text),
        [b'<', b'-', b'>', ..] => (Kind::Stray, 3),
        [b'-', b'>', ..] | [b'<', b'>', ..] | [b'!', b'=', ..] => (Kind::Stray, 2),
        [b'+', ..] => (Kind::Sign(1.0), 1),
        [b'-', ..] => (Kind::Sign(-1.0), 1),
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Comparison(AtMost), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Comparison(AtLeast), 2),
        [b'=', b'=', ..] => (Kind::Comparison(Equal), 2),
        [b'<', ..] => (Kind::Comparison(AtMost), 1),
        [b'>', ..] => (Kind::Comparison(AtLeast), 1),
        [b'=', ..] => (Kind::Comparison(Equal), 1),
        [b':', ..] => (Kind::Colon, 1),
        [b'/' | b'[' | b';', ..] => (Kind::Stray, 1),
        _ => {
            let first = text.chars().next().unwrap_or_default();
            let kind = match first {
                MINUS_SIGN => Kind::Sign(-1.0),
                '≤' => Kind::Comparison(AtMost),
                '≥' => Kind::Comparison(AtLeast),
                '*' | '×' => Kind::Times,
                '∞' => Kind::Number(f64::INFINITY),
                _ if is_in_name(first) => return scan_name(text),
                _ => Kind::Stray,
            };
            (kind, first.len_utf8())
        }
    }
}

#[inline]
fn scan_number(text: &str) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let digits_from = |at: usize| at + bytes[at..].iter().take_while(|b| b.is_ascii_digit()).count();
    let mut end = digits_from(0);
    if bytes.get(end) == Some(&b'.') {
        end = digits_from(end + 1);
    }
    // Without digits behind it, an `e` starts a name: `2e + x`.
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => end = digits_from(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end = digits_from(end + 2),
        // `3D+2` has a variable `D`, but only Fortran writes `3D+02`.
        [b'd' | b'D', b'+' | b'-', b'0', b'0'..=b'9', ..] => return (Kind::Stray, digits_from(end + 2)),
        _ => {}
    }
    // These may start a name, but nobody means `2,5x` as twice the variable `,5x`.
    if let [b',' | b'.' | b'\'' | b'_', b'0'..=b'9', ..] = bytes[end..] {
        let in_number = |byte: &&u8| byte.is_ascii_digit() || b",.'_".contains(byte);
        return (Kind::Stray, end + bytes[end..].iter().take_while(in_number).count());
    }
    (text[..end].parse().map_or(Kind::Stray, Kind::Number), end)
}

#[inline]
fn scan_name(text: &str) -> (Kind, usize) {
    // Most names are no more than this, which needs no decoding.
    let mut end = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    while let Some(character) = text[end..].chars().next().filter(|&c| is_in_name(c)) {
        end += match character {
            '[' | '(' if end > 0 => index_length(&text[end..]).unwrap_or(1),
            _ => character.len_utf8(),
        };
    }
    let name = &text[..end];
    if name.eq_ignore_ascii_case("inf") || name.eq_ignore_ascii_case("infinity") {
        (Kind::Number(f64::INFINITY), end)
    } else if name.eq_ignore_ascii_case("nan") {
        (Kind::Stray, end)
    } else if name.starts_with('(') && !name.contains(')') {
        // `2 (x + y)` would otherwise be about the variables `(x` and `y)`.
        (Kind::Stray, 1)
    } else {
        match name.trim_end_matches(';').len() {
            length if length < end => (scan_name(&name[..length]).0, length),
            _ => (Kind::Name, end),
        }
    }
}

/// The length of an index such as `[a-b, 2]` or `(-1)`, inside which operators are just text.
fn index_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (close, allows_blanks) = if bytes[0] == b'[' { (b']', true) } else { (b')', false) };
    for (at, &byte) in bytes.iter().enumerate().take(LONGEST_INDEX).skip(1) {
        match byte {
            _ if byte == close => return Some(at + 1),
            b' ' if allows_blanks || bytes[at - 1] == b',' => {}
            b' ' | b'\t' | b'\r' | b'\n' | b'\\' | b'<' | b'=' | b'^' | b'*' => return None,
            _ => {}
        }
    }
    None
}

#[inline]
pub(super) fn is_in_name(character: char) -> bool {
    match character {
        '+' | '-' | '*' | '^' | '<' | '>' | '=' | ':' | '\\' | '\0'..=' ' => false,
        '!'..='~' => true,
        MINUS_SIGN | '≤' | '≥' | '×' | '²' | '∞' => false,
        _ => !is_dash(character),
    }
}

/// Word processors put these for a minus, but they also stand inside names. Neither is assumed.
fn is_dash(character: char) -> bool {
    matches!(character, '\u{2010}'..='\u{2015}')
}
