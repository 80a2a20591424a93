//! The names `nan`, `inf` and `x;`, which other writers let through, in the places where they can only be names.

use super::Parser;
use crate::files::draft::Topic;
use crate::files::excerpt::quoted;
use crate::files::lp::tokens::{Cursor, Kind};

impl<'t> Cursor<'t> {
    /// The same place, with its token taken as a name, if that differs.
    #[inline]
    fn as_odd_name(&self) -> Option<Self> {
        let text = match self.token.kind {
            Kind::Name if self.rest.as_bytes().get(self.token.text.len()) == Some(&b';') => {
                let after = self.rest[self.token.text.len()..].trim_start_matches(';');
                &self.rest[..self.rest.len() - after.len()]
            }
            Kind::Number(_) | Kind::Stray
                if self.token.text.starts_with(|c: char| c.is_ascii_alphabetic()) =>
            {
                self.token.text
            }
            _ => return None,
        };
        let mut name = *self;
        (name.token.kind, name.token.text) = (Kind::Name, text);
        Some(name)
    }

    /// Whether the token may be the first side of a comparison with variables, as in `-inf <= x + y <= 5`.
    fn is_side(&self) -> bool {
        let comparison = self.next();
        let ends_with_number =
            comparison.next().signed_number().is_some_and(|(_, after)| after.token.starts_line);
        matches!(comparison.token.kind, Kind::Comparison(_)) && !ends_with_number
    }
}

impl Parser<'_> {
    /// Takes the token as a name if a variable is called that.
    #[inline]
    pub(super) fn take_known_as_name(&mut self) {
        if let Some(name) =
            self.cursor.as_odd_name().filter(|name| self.draft.find_column(name.token.text).is_some())
        {
            self.cursor = name;
        }
    }

    /// At the start of a bound, `inf <= 5` is about a variable, and `inf >= x` is not.
    pub(super) fn take_bounded_as_name(&mut self) {
        if self.cursor.as_odd_name().is_some_and(|name| !name.is_side()) {
            self.take_known_as_name();
        }
    }

    /// Takes the token as a name if it can be nothing else in a sum. After a coefficient, it is no number.
    #[inline]
    pub(super) fn take_term_as_name(&mut self, follows_coefficient: bool) {
        let Some(name) = self.cursor.as_odd_name() else { return };
        let (word, next) = (name.token.text, name.next());
        let is_known = self.draft.find_column(word).is_some();
        let is_name = if word.ends_with(';') {
            // It does not end a statement if an operator follows it, here or elsewhere.
            let goes_on = |after: Cursor| {
                !after.token.starts_line && matches!(after.token.kind, Kind::Sign(_) | Kind::Comparison(_))
            };
            is_known
                || goes_on(next)
                || self
                    .text
                    .match_indices(word)
                    .any(|(at, _)| goes_on(Cursor::at(&self.text[at + word.len()..])))
        } else {
            let is_coefficient =
                !next.token.starts_line && matches!(next.token.kind, Kind::Name | Kind::Times);
            follows_coefficient || !(is_coefficient || name.is_side())
        };
        if is_name && !is_known {
            self.draft.warn(Topic::DoubtfulName, word, || {
                let how = if word.ends_with(';') { "with `;` in its name" } else { "and not as a number" };
                format!("{} is read as a variable, {how}", quoted(word))
            });
        }
        if is_name {
            self.cursor = name;
        }
    }
}
