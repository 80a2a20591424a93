//! Any name on one line of a file, and back.

use std::borrow::Cow;
use std::fmt::{self, Write as _};

use unicode_normalization::is_nfc;

/// Displays a name in quotes, with `\u{..}` for whatever could end a line or be tidied away.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let is_composed = is_nfc(self.0);
        for character in self.0.chars() {
            let is_safe = character.is_ascii_graphic() || (is_composed && super::text::is_visible(character));
            if character != '\\' && (character == ' ' || is_safe) {
                f.write_char(character)?;
            } else {
                write!(f, "{}", character.escape_unicode())?;
            }
        }
        f.write_char('"')
    }
}

/// The name that stands between the quotes.
pub(super) fn unescaped(escaped: &str) -> Cow<'_, str> {
    let Some((start, escapes)) = escaped.split_once("\\u{") else {
        return Cow::Borrowed(escaped);
    };
    let mut name = start.to_owned();
    for piece in escapes.split("\\u{") {
        let (code, rest) = piece.split_once('}').unwrap_or(("", piece));
        let character = u32::from_str_radix(code, 16).ok().and_then(char::from_u32);
        name.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        name.push_str(rest);
    }
    Cow::Owned(name)
}
