//! Names as messages and tables show them.

use std::fmt::{self, Display, Write};

/// Shows text with an escape, such as `\n` or `\u{202e}`, for each character that could start a line, steer a
/// terminal or turn the text around.
pub(crate) struct Printable<T>(pub T);

pub(crate) fn is_printable(character: char) -> bool {
    let steers = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    !character.is_control() && !steers
}

pub(crate) fn printable(text: String) -> String {
    if text.chars().all(is_printable) { text } else { Printable(text).to_string() }
}

struct Escaper<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl Write for Escaper<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for piece in text.split_inclusive(|character| !is_printable(character)) {
            match piece.chars().next_back().filter(|&last| !is_printable(last)) {
                Some(last) => {
                    write!(self.0, "{}{}", &piece[..piece.len() - last.len_utf8()], last.escape_default())?
                }
                None => self.0.write_str(piece)?,
            }
        }
        Ok(())
    }
}

impl<T: Display> Display for Printable<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper(f), "{}", self.0)
    }
}
