//! The section `COLUMNS`: the variables, their coefficients, and the markers around integer ones.

use bdip_core::Kind;
use foldhash::HashSet;

use super::rows::{Rows, Target};
use crate::files::domain::Declaration;
use crate::files::draft::{Draft, Entry};
use crate::files::excerpt::quoted;
use crate::files::limits::{try_lengthen, try_push};
use crate::files::mps::cards::Card;
use crate::files::number::{self, finite};
use crate::files::refusal::{Parsed, Refusal};

#[derive(Default)]
pub(super) struct Columns {
    current: Option<u32>,
    has_cost: Vec<bool>,
    /// For each row, the last column with a coefficient in it.
    last_columns: Vec<Option<u32>>,
    /// Every position filled so far. Kept only once a column's lines turn out to be scattered.
    filled: Option<HashSet<(u32, u32)>>,
    within_integer_markers: bool,
    marked: Vec<u32>,
}

impl Columns {
    #[inline]
    pub(super) fn read<'t>(
        &mut self,
        draft: &mut Draft<'t>,
        rows: &Rows<'t>,
        card: &Card<'t>,
        place: &'t str,
    ) -> Parsed<'t> {
        try_lengthen(&mut self.last_columns, draft.rows.len(), None)?;
        let is_marker = |field| unquoted(field).eq_ignore_ascii_case("MARKER") && !rows.knows(field);
        let (column, pairs) = match (card.fields(), self.current) {
            ([_, marker, kind] | [marker, kind], _) if is_marker(marker) => return self.marker(kind),
            (pairs @ ([_, _] | [_, _, _, _]), Some(column)) if card.continues => (column, pairs),
            ([name, pairs @ ..], _) if matches!(pairs.len(), 2 | 4) => (self.enter(draft, name)?, pairs),
            _ => {
                let cause = "expected a column's name, then one or two pairs of a row and a number";
                let surplus = card.fields().get(5).copied();
                return Err(Refusal::malformed(surplus.unwrap_or(place), cause));
            }
        };
        for &[row_name, word] in pairs.as_chunks().0 {
            let target = rows.target(row_name)?;
            let value = finite(number::parse(word)?, word)?;
            let is_repeated = match target {
                Target::Dropped => false,
                Target::Objective => {
                    draft.column(column).cost = value;
                    std::mem::replace(&mut self.has_cost[column as usize], true)
                }
                Target::Constraint(row) => {
                    draft.add_entry(Entry { row, column, value }, word)?;
                    self.fill(row, column)?
                }
            };
            if is_repeated {
                // Other readers add them, keep the first or refuse, so any choice may be wrong.
                let (column, row) = (quoted(draft.column(column).name), quoted(row_name));
                let cause = format!("the column {column} has a second coefficient in the row {row}");
                return Err(Refusal::malformed(row_name, cause));
            }
        }
        Ok(())
    }

    /// Records a position of the matrix, and tells whether it was filled before.
    #[inline]
    fn fill(&mut self, row: u32, column: u32) -> Parsed<'static, bool> {
        Ok(match &mut self.filled {
            None => self.last_columns[row as usize].replace(column) == Some(column),
            Some(filled) => {
                filled.try_reserve(1)?;
                !filled.insert((row, column))
            }
        })
    }

    #[inline]
    fn enter<'t>(&mut self, draft: &mut Draft<'t>, name: &'t str) -> Parsed<'t, u32> {
        if let Some(column) = self.current.filter(|&column| draft.column(column).name == name) {
            return Ok(column);
        }
        let column = match draft.find_column(name) {
            None => {
                try_push(&mut self.has_cost, false)?;
                draft.add_column(name)?
            }
            Some(column) if self.filled.is_some() => column,
            Some(column) => {
                let mut filled = HashSet::default();
                filled.try_reserve(draft.entries.len())?;
                filled.extend(draft.entries.iter().map(|entry| (entry.row, entry.column)));
                self.filled = Some(filled);
                column
            }
        };
        if self.within_integer_markers {
            draft.declare(column, Declaration::Integer, name);
            try_push(&mut self.marked, column)?;
        }
        self.current = Some(column);
        Ok(column)
    }

    fn marker<'t>(&mut self, kind: &'t str) -> Parsed<'t> {
        self.current = None;
        self.within_integer_markers = match unquoted(kind).to_ascii_uppercase().as_str() {
            "INTORG" => true,
            "INTEND" => false,
            "SOSORG" | "SOSEND" => return Err(Refusal::not_linear(kind, "special ordered sets (SOS)")),
            _ => {
                let cause = format!("expected 'INTORG' or 'INTEND', found {}", quoted(kind));
                return Err(Refusal::malformed(kind, cause));
            }
        };
        Ok(())
    }

    /// A marked column without bounds is in `[0, 1]`.
    pub(super) fn finish(&self, draft: &mut Draft<'_>) {
        for &column in &self.marked {
            let column = draft.column(column);
            if column.domain.kind() == Kind::Integer && !column.lower_given && !column.upper_given {
                column.upper = 1.0;
            }
        }
    }
}

#[inline]
fn unquoted(field: &str) -> &str {
    field.trim_matches(['\'', '"'])
}
