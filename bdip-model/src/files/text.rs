//! From bytes to text whose lines end in `\n`, whose blanks are ASCII and whose accents are composed.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::error::{FileError, FileErrorKind};
use super::excerpt::Excerpt;
use crate::printable::is_printable;

/// What Windows-1252 has at 0x80 to 0x9F; everywhere else it agrees with Unicode. Its five unused
/// bytes stay control characters.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}',
    '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// DOS programs close a file with this character.
const END_OF_FILE_MARK: char = '\x1a';

/// The byte-order mark, and characters that only guide line breaking.
const WIDTHLESS: [char; 4] = ['\u{feff}', '\u{200b}', '\u{2060}', '\u{ad}'];

/// Whether a character is no blank, and is not tidied away by [`decode`].
pub(super) fn is_visible(character: char) -> bool {
    !character.is_whitespace() && is_printable(character) && !WIDTHLESS.contains(&character)
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<String, FileError> {
    let mut text = match bytes.as_slice() {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            let cause = "the file is in UTF-32: save it as UTF-8";
            return Err(FileError::new(FileErrorKind::Unsupported, cause));
        }
        [0xff, 0xfe, units @ ..] => from_utf16(units, u16::from_le_bytes)?,
        [0xfe, 0xff, units @ ..] => from_utf16(units, u16::from_be_bytes)?,
        _ => match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => from_legacy(error.as_bytes())?,
        },
    };
    text.truncate(text.trim_end_matches([END_OF_FILE_MARK, '\0', '\r', '\n']).len());
    if is_plain(&text) { Ok(text) } else { compose(tidy(&text)?) }
}

/// `é` may be stored as one character or as two. They look alike, so they must be one name.
fn compose(text: String) -> Result<String, FileError> {
    if is_nfc(&text) {
        return Ok(text);
    }
    let mut composed = with_capacity(text.len())?;
    text.nfc().try_for_each(|character| push(&mut composed, character))?;
    Ok(composed)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, FileError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = with_capacity(pairs.len())?;
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => push(&mut text, character)?,
            Err(_) => return Err(stops_after(&text, "this is not valid UTF-16")),
        }
    }
    match odd_byte {
        [] => Ok(text),
        _ => Err(stops_after(&text, "the file is cut short inside a UTF-16 character")),
    }
}

fn from_legacy(bytes: &[u8]) -> Result<String, FileError> {
    if bytes.starts_with("\u{feff}".as_bytes()) {
        let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        return Err(stops_after(valid, "the file is marked as UTF-8, but what follows here is not"));
    }
    // In a file pasted together from two encodings, one name would become two variables. A code
    // page's text can look like UTF-8 by chance, so only that very symptom is refused.
    let mut is_stray = [false; 256];
    for &byte in bytes.utf8_chunks().flat_map(|chunk| chunk.invalid()) {
        is_stray[usize::from(byte)] = true;
    }
    let strays: Vec<char> =
        (0..=u8::MAX).filter(|&byte| is_stray[usize::from(byte)]).map(windows_1252).collect();
    let mut as_utf8 = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    if let Some(character) = as_utf8
        .find(|character| character.is_alphabetic() && !character.is_ascii() && strays.contains(character))
    {
        let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let cause = format!(
            "the file mixes encodings: it has `{character}` both in UTF-8 and in Windows-1252; save it as UTF-8"
        );
        return Err(stops_after(valid, &cause));
    }

    let mut text = with_capacity(bytes.len())?;
    bytes.iter().try_for_each(|&byte| push(&mut text, windows_1252(byte)))?;
    Ok(text)
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

/// Whether the text is printable ASCII, tabs, and lines that end in `\n` or `\r\n`.
fn is_plain(text: &str) -> bool {
    let bytes = text.as_bytes();
    let following = bytes.iter().skip(1);
    // Without an early exit this compiles to vector instructions.
    let body = bytes.iter().zip(following).fold(true, |plain, (&byte, &next)| {
        let printable = (b' '..=b'~').contains(&byte) | (byte == b'\t') | (byte == b'\n');
        plain & (printable | ((byte == b'\r') & (next == b'\n')))
    });
    body && bytes.last().is_none_or(|byte| (b' '..=b'~').contains(byte))
}

/// Undoes what editors and web pages do to blanks and line ends, and refuses binary data.
fn tidy(raw: &str) -> Result<String, FileError> {
    let mut text = with_capacity(raw.len())?;
    let mut characters = raw.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => text.push('\n'),
            '\t' => text.push('\t'),
            _ if WIDTHLESS.contains(&character) => {}
            _ if character.is_whitespace() => text.push(' '),
            '\0' => {
                let cause = "a zero byte: the file is binary, or UTF-16 without a byte-order mark; \
                             save it as UTF-8";
                return Err(stops_after(&text, cause));
            }
            _ if character.is_ascii_control() => {
                let code = u32::from(character);
                let cause = format!("the control character U+{code:04X}: this is not a text file");
                return Err(stops_after(&text, &cause));
            }
            _ => text.push(character),
        }
    }
    Ok(text)
}

fn stops_after(text: &str, cause: &str) -> FileError {
    FileError::new(FileErrorKind::Malformed, cause).at(Excerpt::of(text, text.len()))
}

fn with_capacity(bytes: usize) -> Result<String, FileError> {
    let mut text = String::new();
    text.try_reserve_exact(bytes).map_err(FileError::out_of_memory)?;
    Ok(text)
}

fn push(text: &mut String, character: char) -> Result<(), FileError> {
    text.try_reserve(character.len_utf8()).map_err(FileError::out_of_memory)?;
    text.push(character);
    Ok(())
}
