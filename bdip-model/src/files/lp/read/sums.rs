//! Sums of terms, in the objective and in constraints.

use super::Parser;
use crate::files::draft::Entry;
use crate::files::limits::try_push;
use crate::files::lp::headings::Heading;
use crate::files::lp::tokens::Kind;
use crate::files::number::finite;
use crate::files::refusal::Parsed;

/// Where the terms of a sum go.
#[derive(Clone, Copy)]
pub(super) enum Destination {
    Objective,
    /// The row that is added next.
    Row,
}

/// What remains of a sum once its terms are stored.
#[derive(Default)]
pub(super) struct Sum {
    pub constant: f64,
    pub has_variables: bool,
}

impl<'t> Parser<'t> {
    /// Reads terms for as long as signs join them. There may be none.
    pub(super) fn sum(&mut self, destination: Destination) -> Parsed<'t, Sum> {
        let mut sum = Sum::default();
        self.take_term_as_name(false);
        if !matches!(self.cursor.token.kind, Kind::Sign(_) | Kind::Number(_) | Kind::Name) {
            return Ok(sum);
        }
        loop {
            let mut factor = 1.0;
            while let Kind::Sign(sign) = self.cursor.token.kind {
                factor *= sign;
                self.advance();
                self.take_term_as_name(false);
            }
            let place = self.cursor.token.text;
            let mut has_variable = true;
            if let Kind::Number(value) = self.cursor.token.kind {
                factor *= value;
                self.advance();
                self.take_term_as_name(!self.cursor.token.starts_line);
                has_variable = self.variable_follows(destination)?;
            }
            if has_variable {
                let name = self.name("a number or a variable")?;
                self.term(destination, name, finite(factor, place)?, place)?;
                sum.has_variables = true;
            } else {
                sum.constant += factor;
            }
            if !matches!(self.cursor.token.kind, Kind::Sign(_)) {
                return Ok(sum);
            }
        }
    }

    /// Whether the number just read is a coefficient rather than a constant.
    #[inline]
    fn variable_follows(&mut self, destination: Destination) -> Parsed<'t, bool> {
        Ok(match (self.cursor.token.kind, destination) {
            (Kind::Times, _) => {
                self.advance();
                true
            }
            (Kind::Name, _) if !self.cursor.token.starts_line => true,
            (Kind::Name, _) if self.cursor.label().is_some() => false,
            (Kind::Name, Destination::Objective) => !self.cursor.ends_objective()?,
            (Kind::Name, Destination::Row) => {
                self.cursor.meant_heading(Some(Heading::Constraints))?.is_none()
            }
            _ => false,
        })
    }

    #[inline]
    fn term(&mut self, destination: Destination, name: &'t str, value: f64, place: &'t str) -> Parsed<'t> {
        let column = self.variable(name)?;
        let total = match destination {
            Destination::Objective => &mut self.draft.column(column).cost,
            Destination::Row => {
                // Rows and entries are counted against limits that fit in 32 bits.
                let (row, next) = (self.draft.rows.len() as u32, self.draft.entries.len() as u32);
                let last = &mut self.last_entries[column as usize];
                if !(self.row_start..next).contains(last) {
                    *last = next;
                    return self.draft.add_entry(Entry { row, column, value }, place);
                }
                &mut self.draft.entries[*last as usize].value
            }
        };
        *total = finite(*total + value, place)?;
        Ok(())
    }

    /// The column with this name, which is added if it is new.
    #[inline]
    pub(super) fn variable(&mut self, name: &'t str) -> Parsed<'t, u32> {
        if let Some(column) = self.draft.find_column(name) {
            return Ok(column);
        }
        try_push(&mut self.last_entries, u32::MAX)?;
        self.draft.add_column(name)
    }
}
