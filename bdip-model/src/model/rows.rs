//! The rows `d <= a'x <= e` of a model, with their terms in the order written.

use std::ops::Range;
use std::sync::Arc;

use bdip_core::{Entries, ProblemError, SparseMatrix};

use crate::growth::Grow;

/// Up to this length, searching a row for a repeated column beats marking its columns.
const SHORT_ROW: usize = 8;

#[derive(Debug, Clone, Default)]
pub(crate) struct Rows {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    extents: Vec<Extent>,
    entries: Arc<Entries>,
    /// Whether some row's columns do not ascend, or the rows no longer follow each other without gaps.
    is_untidy: bool,
    /// For each column, one more than its place in the row being merged. Zero between merges.
    places: Vec<u32>,
}

/// How a row's columns were written. Only mixed ones can repeat.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Ascending,
    Mixed,
}

/// Where a row's terms are. A row that outgrows its room moves to the end of the arrays.
#[derive(Debug, Clone, Copy)]
struct Extent {
    start: usize,
    len: u32,
    room: u32,
}

impl Extent {
    fn range(self) -> Range<usize> {
        self.start..self.start + self.len as usize
    }
}

impl Rows {
    pub fn len(&self) -> usize {
        self.extents.len()
    }

    /// The `(column, coefficient)` terms of a row: no column twice, and no zero.
    pub fn terms(&self, row: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone + '_ {
        let (columns, values) = self.slices(row);
        columns.iter().zip(values).map(|(&column, &value)| (column as usize, value))
    }

    pub fn slices(&self, row: usize) -> (&[u32], &[f64]) {
        let range = self.extents[row].range();
        (&self.entries.columns[range.clone()], &self.entries.values[range])
    }

    /// Adds a row. Repeated columns add up, and zeros are dropped.
    pub fn push(&mut self, lower: f64, upper: f64, terms: impl Iterator<Item = (u32, f64)> + Clone) -> Order {
        let entries = Arc::make_mut(&mut self.entries);
        let start = entries.columns.len();
        entries.columns.make_room(terms.size_hint().0);
        entries.values.make_room(terms.size_hint().0);
        entries.columns.extend(terms.clone().map(|(column, _)| column));
        entries.values.extend(terms.map(|(_, value)| value));
        let ascends = entries.columns[start..].windows(2).fold(true, |all, pair| all & (pair[0] < pair[1]));
        if !ascends {
            merge_repeats(&entries.columns[start..], &mut entries.values[start..], &mut self.places);
            self.is_untidy = true;
        }
        if entries.values[start..].contains(&0.0) {
            drop_zeros(entries, start);
        }
        let len = (entries.columns.len() - start) as u32;
        self.extents.add(Extent { start, len, room: len });
        self.lower.add(lower);
        self.upper.add(upper);
        if ascends { Order::Ascending } else { Order::Mixed }
    }

    pub fn coefficient(&self, row: usize, column: usize) -> f64 {
        self.terms(row).find(|&(other, _)| other == column).map_or(0.0, |(_, value)| value)
    }

    pub fn set_coefficient(&mut self, row: usize, column: usize, value: f64) {
        let range = self.extents[row].range();
        let place = self.slices(row).0.iter().position(|&other| other as usize == column);
        let Entries { columns, values } = Arc::make_mut(&mut self.entries);
        match place.map(|place| range.start + place) {
            Some(place) if value == 0.0 => {
                columns.copy_within(place + 1..range.end, place);
                values.copy_within(place + 1..range.end, place);
                self.extents[row].len -= 1;
                self.is_untidy = true;
            }
            Some(place) => values[place] = value,
            None if value == 0.0 => {}
            None => self.append(row, column as u32, value),
        }
    }

    fn append(&mut self, row: usize, column: u32, value: f64) {
        let (extent, Entries { columns, values }) =
            (&mut self.extents[row], Arc::make_mut(&mut self.entries));
        if extent.len == extent.room {
            let start = columns.len();
            columns.extend_from_within(extent.range());
            values.extend_from_within(extent.range());
            // Doubling keeps the abandoned room in proportion to the row.
            (extent.start, extent.room) = (start, extent.len.saturating_mul(2).max(4));
            columns.resize(start + extent.room as usize, 0);
            values.resize(start + extent.room as usize, 0.0);
        }
        let place = extent.range().end;
        (columns[place], values[place]) = (column, value);
        extent.len += 1;
        self.is_untidy = true;
    }

    /// The matrix of `width` columns. It shares the entries if they are in its order.
    pub fn matrix(&self, width: usize) -> Result<SparseMatrix, ProblemError> {
        let mut starts = Vec::with_capacity(self.len() + 1);
        starts.push(0);
        self.extents.iter().for_each(|extent| starts.push(starts[starts.len() - 1] + extent.len as usize));
        if !self.is_untidy {
            return SparseMatrix::sharing(width, starts, Arc::clone(&self.entries));
        }
        let (mut columns, mut values) =
            (Vec::with_capacity(starts[self.len()]), Vec::with_capacity(starts[self.len()]));
        for (row_columns, row_values) in (0..self.len()).map(|row| self.slices(row)) {
            columns.extend_from_slice(row_columns);
            values.extend_from_slice(row_values);
        }
        SparseMatrix::from_rows(width, starts, columns, values)
    }
}

/// Moves each repeated column's coefficient to its first appearance, and leaves a zero behind.
fn merge_repeats(columns: &[u32], values: &mut [f64], places: &mut Vec<u32>) {
    if columns.len() <= SHORT_ROW {
        for (place, column) in columns.iter().enumerate() {
            if let Some(first) = columns[..place].iter().position(|earlier| earlier == column) {
                values[first] += std::mem::take(&mut values[place]);
            }
        }
        return;
    }
    let width = columns.iter().max().map_or(0, |&last| last as usize + 1);
    if places.len() < width {
        places.resize(width, 0);
    }
    for (place, &column) in columns.iter().enumerate() {
        match places[column as usize] {
            0 => places[column as usize] = place as u32 + 1,
            first => values[first as usize - 1] += std::mem::take(&mut values[place]),
        }
    }
    for &column in columns {
        places[column as usize] = 0;
    }
}

fn drop_zeros(Entries { columns, values }: &mut Entries, start: usize) {
    let mut kept = start;
    for place in start..columns.len() {
        if values[place] != 0.0 {
            (columns[kept], values[kept]) = (columns[place], values[place]);
            kept += 1;
        }
    }
    columns.truncate(kept);
    values.truncate(kept);
}
