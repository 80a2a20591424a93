//! Places in a file's text, and how a message quotes them.

use std::fmt;

use crate::printable::{Printable, is_printable};

/// Characters of a line that a message quotes. Generated files have lines of many megabytes.
const EXCERPT_WIDTH: usize = 100;

/// Characters of a name or number that a message quotes.
const QUOTE_WIDTH: usize = 80;

/// The part of a line around a fault.
pub(super) struct Excerpt {
    pub line: usize,
    pub text: String,
    /// Characters of `text` before the fault.
    column: usize,
}

impl Excerpt {
    /// `offset` is a character boundary of `text`.
    pub(super) fn of(text: &str, offset: usize) -> Self {
        let (before, after) = text.split_at(offset);
        let line = line_at(text, offset);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default().trim_end();

        let kept = before.char_indices().rev().nth(EXCERPT_WIDTH * 2 / 3);
        let mut shown = match kept {
            Some((start, _)) => format!("...{}", &before[start..]),
            None => before.to_owned(),
        };
        let column = shown.chars().count();
        shown += &shortened(after, EXCERPT_WIDTH - column);
        Self { line, text: shown.chars().map(printable).collect(), column }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = self.line.to_string();
        let (margin, column) = (number.len(), self.column);
        write!(f, " {number} | {}\n {:margin$} | {:column$}^", self.text, "", "")
    }
}

/// The line, counted from 1, that holds the byte at `offset`.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + count_lines(&text.as_bytes()[..offset])
}

pub(super) fn count_lines(bytes: &[u8]) -> usize {
    // Sums that fit in a byte compile to vector instructions.
    let count = |block: &[u8]| block.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    bytes.chunks(128).map(|block| usize::from(count(block))).sum()
}

fn shortened(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// Keeps a file's bytes from steering the terminal that shows the message.
fn printable(character: char) -> char {
    match character {
        _ if character.is_whitespace() => ' ',
        _ if !is_printable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// A word of the file as a message shows it.
pub(super) fn quoted(word: &str) -> String {
    format!("`{}`", Printable(shortened(word, QUOTE_WIDTH)))
}

/// Where `part` starts, if it is a slice of `text`.
pub(super) fn offset_of(part: &str, text: &str) -> Option<usize> {
    let offset = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
    text.is_char_boundary(offset).then_some(offset)
}
