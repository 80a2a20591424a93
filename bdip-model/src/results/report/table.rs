//! Columns of words and numbers, aligned.

use crate::printable::printable;
use std::fmt;

/// A name longer than this pushes its own line out, and not every other.
const WIDEST_NAME: usize = 60;

/// A column's heading, and how its cells line up.
#[derive(Debug, Clone, Copy)]
pub(super) enum Column {
    /// On the left.
    Words(&'static str),
    /// On the decimal point, and as a block on the right.
    Numbers(&'static str),
}

/// Shown as a line of headings and a line for each row, with no line break at either end.
pub(super) struct Table<const N: usize> {
    columns: [Column; N],
    rows: Vec<[String; N]>,
}

impl<const N: usize> Table<N> {
    pub fn new(columns: [Column; N], rows: impl IntoIterator<Item = [String; N]>) -> Self {
        Self { columns, rows: rows.into_iter().map(|row| row.map(printable)).collect() }
    }

    /// Writes a blank line and the table, or nothing if it has no rows.
    pub fn append_to(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows.is_empty() { Ok(()) } else { write!(f, "\n\n{self}") }
    }
}

impl<const N: usize> fmt::Display for Table<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let layouts: [Layout; N] =
            std::array::from_fn(|k| Layout::of(self.columns[k], self.rows.iter().map(|row| row[k].as_str())));
        let mut line = String::new();
        layouts.iter().for_each(|layout| layout.push_heading(&mut line));
        f.write_str(line.trim_end())?;
        for row in &self.rows {
            line.clear();
            layouts.iter().zip(row).for_each(|(layout, cell)| layout.push_cell(cell, &mut line));
            write!(f, "\n{}", line.trim_end())?;
        }
        Ok(())
    }
}

struct Layout {
    column: Column,
    width: usize,
    /// The room from the decimal point on.
    fraction: usize,
}

impl Layout {
    fn of<'a>(column: Column, cells: impl Iterator<Item = &'a str> + Clone) -> Self {
        match column {
            Column::Words(heading) => {
                let widths = cells.map(width).filter(|&width| width <= WIDEST_NAME);
                Self { column, width: widths.fold(heading.len(), usize::max), fraction: 0 }
            }
            Column::Numbers(heading) => {
                let whole = cells.clone().map(|cell| cell.len() - fraction(cell)).fold(0, usize::max);
                let fraction = cells.map(fraction).fold(0, usize::max);
                Self { column, width: heading.len().max(whole + fraction), fraction }
            }
        }
    }

    fn push_heading(&self, line: &mut String) {
        match self.column {
            Column::Words(heading) => self.push(0, heading, line),
            Column::Numbers(heading) => self.push(self.width - heading.len(), heading, line),
        }
    }

    fn push_cell(&self, cell: &str, line: &mut String) {
        match self.column {
            Column::Words(_) => self.push(0, cell, line),
            Column::Numbers(_) => {
                self.push(self.width - self.fraction + fraction(cell) - cell.len(), cell, line)
            }
        }
    }

    fn push(&self, indent: usize, text: &str, line: &mut String) {
        line.extend(std::iter::repeat_n(' ', indent));
        line.push_str(text);
        line.extend(std::iter::repeat_n(' ', self.width.saturating_sub(indent + width(text)) + 2));
    }
}

/// The columns that `text` takes on a terminal.
pub(super) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { unicode_width::UnicodeWidthStr::width(text) }
}

/// The length of a number from its decimal point or its exponent on.
fn fraction(number: &str) -> usize {
    number.find(['.', 'e']).map_or(0, |point| number.len() - point)
}
