//! Special ordered sets, and the conditions of indicator constraints.

use super::Parser;
use crate::files::disjunctions::set_width;
use crate::files::lp::tokens::{Comparison, Cursor, Kind};
use crate::files::number::finite;
use crate::files::refusal::Parsed;

impl<'t> Cursor<'t> {
    /// The width that an `S1::` or an `S2::` here gives, and what follows it.
    fn set_type(&self) -> Option<(usize, Self)> {
        let (width, first) = (set_width(self.token.text)?, self.next());
        let second = first.next();
        (first.token.kind == Kind::Colon && second.token.kind == Kind::Colon).then(|| (width, second.next()))
    }

    /// The name, the width and what follows, if a set starts here.
    fn set_head(&self) -> Option<(&'t str, usize, Self)> {
        let named = || {
            self.label().and_then(|(name, after)| after.set_type().map(|(width, rest)| (name, width, rest)))
        };
        self.set_type().map(|(width, rest)| ("", width, rest)).or_else(named)
    }
}

impl<'t> Parser<'t> {
    /// Reads `name: S2:: x:1 y:2`, and tells whether a set stood here.
    pub(super) fn ordered_set(&mut self) -> Parsed<'t, bool> {
        let Some((name, width, after)) = self.cursor.set_head() else { return Ok(false) };
        self.cursor = after;
        self.draft.disjunctions.open_set(name, width)?;
        loop {
            self.take_known_as_name();
            let (place, colon) = (self.cursor.token.text, self.cursor.next());
            let weight = colon.next().signed_number().filter(|_| colon.token.kind == Kind::Colon);
            // What is no member is the label of a constraint such as `c: 2 x >= 1`.
            let is_member = |after: &Cursor| {
                after.token.starts_line || after.next().token.kind == Kind::Colon || after.heading().is_some()
            };
            let Some((weight, after)) = weight.filter(|(_, after)| is_member(after)) else { return Ok(true) };
            let column = self.declared_variable()?;
            self.draft.disjunctions.add_member(column, Some(finite(weight, place)?), place)?;
            self.cursor = after;
        }
    }

    /// Reads the `binary = 1 ->` of the row that is added next, if it has one.
    pub(super) fn condition(&mut self) -> Parsed<'t> {
        self.take_known_as_name();
        let (token, equals) = (self.cursor.token, self.cursor.next());
        if token.kind == Kind::Name
            && equals.token.kind == Kind::Comparison(Comparison::Equal)
            && let Some((value, arrow)) =
                equals.next().signed_number().filter(|(_, after)| after.token.text == "->")
        {
            let column = self.variable(token.text)?;
            self.draft.disjunctions.add_indicator(self.draft.rows.len() as u32, column, value, token.text)?;
            self.cursor = arrow.next();
        }
        Ok(())
    }
}
