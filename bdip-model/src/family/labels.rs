//! What a model keeps of a family's keys, to name its members when asked.
//!
//! Keys may borrow and a model may not, so it cannot keep the keys themselves. Of a full box of
//! integers it keeps the corners; of other integers, the values; and of anything else, the text of
//! each item, which members share.

use std::fmt::{self, Debug, Write};

use foldhash::quality::FixedState;
use indexmap::IndexSet;

use super::Key;
use super::grid::{Grid, Point, is_integral};

/// Beyond this many, to look an item up costs more cache misses than to write it again.
const MOST_SHARED_ITEMS: usize = 4096;

#[derive(Debug)]
pub(crate) struct Labels(Shape);

#[derive(Debug)]
enum Shape {
    Grid(Grid),
    Columns(Vec<Column>),
}

impl Labels {
    pub(super) fn of_grid(grid: Grid) -> Self {
        Self(Shape::Grid(grid))
    }

    pub(super) fn of_columns(columns: Vec<Column>) -> Self {
        Self(Shape::Columns(columns))
    }

    /// Writes a member's key, as in `[north,2]`.
    pub fn write(&self, member: usize, out: &mut dyn Write) -> fmt::Result {
        out.write_char('[')?;
        match &self.0 {
            Shape::Grid(grid) => write_integers(grid.point(member).coordinates().unwrap_or_default(), out)?,
            Shape::Columns(columns) => {
                for (position, column) in columns.iter().enumerate() {
                    out.write_str(if position == 0 { "" } else { "," })?;
                    column.write(member, out)?;
                }
            }
        }
        out.write_char(']')
    }
}

/// One part of every key of a family.
#[derive(Debug)]
pub struct Column(Items);

#[derive(Debug)]
enum Items {
    Integers {
        rank: usize,
        coordinates: Vec<i64>,
    },
    /// Member `k` has item `i = of_member[k]`, whose `Debug` form is `text[ends[i]..ends[i + 1]]`.
    Texts {
        text: String,
        ends: Vec<usize>,
        of_member: Vec<u32>,
    },
}

impl Column {
    /// The one column of keys that are not taken apart.
    pub fn of_whole<K: Key>(keys: &[K]) -> Vec<Self> {
        vec![Self::of(keys, |key| key)]
    }

    /// The column of the `part` of each key.
    pub fn of<K, P: Key>(keys: &[K], part: impl Fn(&K) -> &P) -> Self {
        let integers = if is_integral::<P>() { Self::integers(keys, &part) } else { None };
        Self(integers.unwrap_or_else(|| Self::texts(keys, &part)))
    }

    fn integers<K, P: Key>(keys: &[K], part: &impl Fn(&K) -> &P) -> Option<Items> {
        let rank = Point::of(part(keys.first()?)).coordinates()?.len();
        let mut coordinates = Vec::with_capacity(rank * keys.len());
        for key in keys {
            coordinates.extend_from_slice(Point::of(part(key)).coordinates()?);
        }
        Some(Items::Integers { rank, coordinates })
    }

    fn texts<K, P: Key>(keys: &[K], part: &impl Fn(&K) -> &P) -> Items {
        let (mut text, mut ends, mut of_member) = (String::new(), vec![0], Vec::with_capacity(keys.len()));
        let mut items = IndexSet::with_hasher(FixedState::default());
        let (mut last, mut previous) = (0, None);
        for item in keys.iter().map(part) {
            // An outer set repeats its item and an inner set moves to its next, so few are hashed.
            if previous.replace(item) != Some(item) {
                let known = if items.get_index(last + 1) == Some(&item) {
                    Some(last + 1)
                } else {
                    items.get_index_of(&item)
                };
                last = known.unwrap_or(ends.len() - 1);
                if known.is_none() {
                    items.extend((items.len() < MOST_SHARED_ITEMS).then_some(item));
                    // A `Debug` that fails leaves a shorter name, which harms nothing.
                    let _ = write!(text, "{item:?}");
                    ends.push(text.len());
                }
            }
            of_member.push(last as u32);
        }
        Items::Texts { text, ends, of_member }
    }

    fn write(&self, member: usize, out: &mut dyn Write) -> fmt::Result {
        match &self.0 {
            Items::Integers { rank, coordinates } => {
                write_integers(&coordinates[member * rank..][..*rank], out)
            }
            Items::Texts { text, ends, of_member } => {
                let item = of_member[member] as usize;
                write_plainly(&text[ends[item]..ends[item + 1]], out)
            }
        }
    }
}

/// The name that the member of `family` at `key` has, or would have.
pub(crate) fn member_name(family: &str, key: &dyn Debug) -> String {
    let (mut debug, mut name) = (String::new(), format!("{family}["));
    let _ = write!(debug, "{key:?}");
    let _ = write_plainly(&debug, &mut name);
    name + "]"
}

fn write_integers(integers: &[i64], out: &mut dyn Write) -> fmt::Result {
    integers
        .iter()
        .enumerate()
        .try_for_each(|(position, integer)| write!(out, "{}{integer}", if position == 0 { "" } else { "," }))
}

/// Writes a key's `Debug` form without its quotes, the brackets of its tuples, or the spaces after
/// its commas: `("north", Week(2))` becomes `north,Week(2)`.
fn write_plainly(debug: &str, out: &mut dyn Write) -> fmt::Result {
    let mut kept_brackets = Vec::new();
    let mut previous = ',';
    let mut rest = debug.chars();
    while let Some(character) = rest.next() {
        let after_name = previous.is_alphanumeric() || previous == '_';
        let keep = match character {
            '"' | '\'' if !after_name => {
                write_unquoted(character, &mut rest, out)?;
                false
            }
            '(' => {
                kept_brackets.push(after_name);
                after_name
            }
            ')' => kept_brackets.pop().unwrap_or(true),
            ' ' => previous != ',',
            _ => true,
        };
        if keep {
            out.write_char(character)?;
        }
        previous = character;
    }
    Ok(())
}

/// Copies a literal up to its closing `quote` and undoes its escapes, except those of control
/// characters, which would break a report's lines.
fn write_unquoted(quote: char, rest: &mut std::str::Chars<'_>, out: &mut dyn Write) -> fmt::Result {
    while let Some(character) = rest.next().filter(|&character| character != quote) {
        if character != '\\' {
            out.write_char(character)?;
        } else if let Some((escaped, after)) = printable_escape(rest.as_str()) {
            out.write_char(escaped)?;
            *rest = after.chars();
        } else {
            out.write_char('\\')?;
        }
    }
    Ok(())
}

/// The character that follows a backslash at the start of `text`, and the text after it.
fn printable_escape(text: &str) -> Option<(char, &str)> {
    if let Some(after) = text.strip_prefix(['\\', '"', '\'']) {
        return Some((text.chars().next()?, after));
    }
    let (digits, after) = text.strip_prefix("u{")?.split_once('}')?;
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    (!character.is_control()).then_some((character, after))
}

#[cfg(test)]
mod tests {
    use super::member_name;

    #[test]
    fn names_drop_the_punctuation_of_debug() {
        assert_eq!(member_name("x", &("north", 2)), "x[north,2]");
        assert_eq!(member_name("x", &(("a", 'b'), Some((1, 2)))), "x[a,b,Some(1,2)]");
        assert_eq!(member_name("x", &"St. John's, (NL) \"old\" \\"), "x[St. John's, (NL) \"old\" \\]");
        assert_eq!(member_name("x", &"Sa\u{303}o\nPaulo"), "x[Sa\u{303}o\\nPaulo]");
    }
}
