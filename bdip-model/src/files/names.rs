//! Maps any names, one to one, to names that every reader of a format takes as they are.

use std::borrow::Cow;
use std::fmt::Write as _;

use foldhash::HashSet;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::disjunctions::set_width;
use super::{Format, lp, mps, text};

/// The longest name, in bytes. CPLEX misreads one of 255 in an LP file, and cbc has room for 160 in an MPS file.
const fn longest(format: Format) -> usize {
    match format {
        Format::Lp => 254,
        Format::Mps => 159,
    }
}

/// Room at the end of a shortened name for the number that makes it unique.
const SUFFIX_ROOM: usize = 24;

/// The punctuation in an LP name. The format also allows `/`, `;` and `|`, which not all readers do.
const LP_PUNCTUATION: &str = "!\"#$%&(),.?@_`'{}~";

/// The names in use among a file's rows, or among its columns.
pub(super) struct Namespace<'a> {
    format: Format,
    taken: HashSet<Cow<'a, str>>,
    /// Shared by all names, so that a million equal ones do not each count up from 2.
    collisions: usize,
}

impl<'a> Namespace<'a> {
    pub(super) fn new(format: Format) -> Self {
        Self { format, taken: HashSet::default(), collisions: 1 }
    }

    /// The name in the file for each of `names`. Those that can stay are served first.
    pub(super) fn assign(&mut self, names: impl Iterator<Item = &'a str> + Clone) -> Vec<Cow<'a, str>> {
        let stays = |name| is_fit(name, self.format) && self.taken.insert(Cow::Borrowed(name));
        let staying: Vec<bool> = names.clone().map(stays).collect();
        names.zip(staying).map(|(name, stays)| if stays { name.into() } else { self.invent(name) }).collect()
    }

    /// An unused name that resembles `model`.
    pub(super) fn invent(&mut self, model: &str) -> Cow<'a, str> {
        let stem = made_fit(model, self.format);
        let mut name = stem.clone();
        while self.taken.contains(name.as_str()) {
            self.collisions += 1;
            name = format!("{stem}~{}", self.collisions);
        }
        self.taken.insert(Cow::Owned(name.clone()));
        Cow::Owned(name)
    }
}

fn is_fit(name: &str, format: Format) -> bool {
    let is_allowed = |character| is_allowed(character, format);
    (1..=longest(format)).contains(&name.len())
        && name.chars().all(is_allowed)
        && is_nfc(name)
        && !needs_prefix(name, format)
}

fn is_allowed(character: char, format: Format) -> bool {
    match format {
        Format::Mps => text::is_visible(character),
        Format::Lp => character.is_ascii_alphanumeric() || LP_PUNCTUATION.contains(character),
    }
}

/// Whether a reader could take the name for a number, a comment or a keyword.
fn needs_prefix(name: &str, format: Format) -> bool {
    let is_one_of = |words: &[&str]| words.iter().any(|word| name.eq_ignore_ascii_case(word));
    match format {
        Format::Mps => {
            name.starts_with(['$', '*'])
                || mps::is_heading(name)
                || set_width(name).is_some()
                || is_one_of(&[mps::RANGE_SET, mps::BOUND_SET])
                || name.trim_matches(['\'', '"']).eq_ignore_ascii_case("MARKER")
        }
        Format::Lp => {
            name.starts_with(|first: char| first.is_ascii_digit() || ".(#".contains(first))
                || lp::is_keyword(name)
                || is_one_of(&["free", "scenario"])
                // CPLEX keeps these for exponents.
                || matches!(name.as_bytes(), [b'e' | b'E'] | [b'e' | b'E', b'e' | b'E' | b'0'..=b'9', ..])
                // Readers built on C's `strtod` see a number at the start of `inflow`.
                || name.get(..3).is_some_and(|start| ["inf", "nan"].iter().any(|n| start.eq_ignore_ascii_case(n)))
        }
    }
}

fn made_fit(name: &str, format: Format) -> String {
    let mut fit = String::new();
    for character in name.nfc() {
        match character {
            _ if fit.len() >= longest(format) - 2 * SUFFIX_ROOM => break,
            _ if is_allowed(character, format) => fit.push(character),
            '[' => fit.push('('),
            ']' => fit.push(')'),
            _ if character.is_ascii() || !text::is_visible(character) => fit.push('_'),
            // Writing to a string cannot fail.
            _ => _ = write!(fit, "#{:x}", u32::from(character)),
        }
    }
    if fit.is_empty() || needs_prefix(&fit, format) {
        fit.insert(0, '_');
    }
    fit
}
