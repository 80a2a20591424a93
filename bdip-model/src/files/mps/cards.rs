//! One line of an MPS file: which section it opens, or which fields it holds.

use std::ops::Range;

use crate::files::number;
use crate::files::refusal::Refusal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// Blanks separate the fields.
    Free,
    /// Each field has its columns, so a name may hold blanks.
    Fixed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Name,
    Sense,
    ObjectiveName,
    /// The row by which the markers of ordered sets are weighted. Without those it says nothing.
    ReferenceRow,
    Rows,
    /// Lazy constraints and user cuts hold like any other row; only the way to enforce them differs.
    LaterRows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    OrderedSets,
    Indicators,
    End,
    /// Not part of a linear program; holds what the section describes.
    Foreign(&'static str),
}

const HEADINGS: [(&str, Section); 24] = [
    ("NAME", Section::Name),
    ("OBJSENSE", Section::Sense),
    ("OBJSENS", Section::Sense),
    ("OBJNAME", Section::ObjectiveName),
    ("ROWS", Section::Rows),
    ("LAZYCONS", Section::LaterRows),
    ("USERCUTS", Section::LaterRows),
    ("REFROW", Section::ReferenceRow),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::Rhs),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("ENDATA", Section::End),
    ("QUADOBJ", Section::Foreign("quadratic terms")),
    ("QMATRIX", Section::Foreign("quadratic terms")),
    ("QSECTION", Section::Foreign("quadratic terms")),
    ("QCMATRIX", Section::Foreign("quadratic constraints")),
    ("CSECTION", Section::Foreign("conic constraints")),
    ("SOS", Section::OrderedSets),
    ("SETS", Section::OrderedSets),
    ("INDICATORS", Section::Indicators),
    ("GENCONS", Section::Foreign("general constraints")),
    ("PWLOBJ", Section::Foreign("piecewise-linear objectives")),
    ("SCENARIOS", Section::Foreign("scenarios")),
];

/// The columns of the six fields, from 0. Numbers may run on into the gap behind them.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..39, 39..47, 49..72];

/// Punched cards carried a serial number in their last eight columns.
const CARD_WIDTH: usize = 80;

pub(super) fn section_named(word: &str) -> Option<Section> {
    let found = HEADINGS.iter().find(|(heading, _)| word.eq_ignore_ascii_case(heading));
    found.map(|&(_, section)| section)
}

pub(in crate::files) fn is_heading(word: &str) -> bool {
    section_named(word).is_some()
}

/// Whether a word says to maximise, or to minimise.
pub(super) fn maximizes(word: &str) -> Option<bool> {
    let is_one_of = |words: [&str; 4]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    if is_one_of(["MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM"]) {
        Some(true)
    } else {
        is_one_of(["MIN", "MINIMIZE", "MINIMISE", "MINIMUM"]).then_some(false)
    }
}

/// The fields of a line that are not blank.
pub(super) struct Card<'t> {
    /// One more than any line may have, so that a surplus is seen.
    fields: [&'t str; 7],
    count: usize,
    /// A fixed line that leaves its first name blank, to repeat that of the line before.
    pub continues: bool,
}

impl<'t> Card<'t> {
    fn empty() -> Self {
        Self { fields: [""; 7], count: 0, continues: false }
    }

    #[inline]
    pub(super) fn free(line: &'t str) -> Self {
        let mut card = Self::empty();
        for (field, word) in card.fields.iter_mut().zip(line.split_ascii_whitespace()) {
            *field = word;
            card.count += 1;
        }
        card
    }

    pub(super) fn fixed(line: &'t str) -> Result<Self, Refusal<'t>> {
        let line = line.trim_ascii_end();
        let is_ascii = line.is_ascii();
        let offset = |column: usize| match is_ascii {
            true => column.min(line.len()),
            false => line.char_indices().nth(column).map_or(line.len(), |(offset, _)| offset),
        };
        let misplaced = |text: &'t str| {
            let cause = "this stands outside the fields of the fixed layout, which start in columns \
                         2, 5, 15, 25, 40 and 50; names with blanks need that layout";
            Refusal::malformed(text.trim_ascii_start(), cause)
        };

        let mut card = Self::empty();
        let mut previous_end = 0;
        for (position, columns) in FIXED_FIELDS.iter().enumerate() {
            let (start, end) = (offset(columns.start), offset(columns.end));
            let gap = &line[previous_end..start];
            // A field that runs straight into the next one has lost its end.
            let runs_on = gap.is_empty() && start < end && !line[..start].ends_with(' ');
            if !gap.trim_ascii().is_empty() || runs_on {
                return Err(misplaced(gap));
            }
            previous_end = end;
            match line[start..end].trim_ascii() {
                "" => card.continues |= position == 1,
                field => {
                    card.fields[card.count] = field;
                    card.count += 1;
                    if field.starts_with('$') && field.contains(' ') && position >= 2 {
                        return Ok(card);
                    }
                }
            }
        }
        let (fields, serial) = line.split_at(previous_end);
        if serial.is_empty() || (fields.ends_with(' ') && offset(CARD_WIDTH) == line.len()) {
            Ok(card)
        } else {
            Err(misplaced(serial))
        }
    }

    pub(super) fn fields(&self) -> &[&'t str] {
        &self.fields[..self.count]
    }

    /// Drops a comment: a field from `first` on that starts with `$` and is not a name.
    #[inline]
    pub(super) fn drop_comment(&mut self, first: usize, is_name: impl Fn(&str) -> bool) {
        let starts_comment = |field: &str| field.starts_with('$') && !is_name(field);
        if let Some(position) = (first..self.count).find(|&at| starts_comment(self.fields[at])) {
            self.count = position;
        }
    }

    /// The section that this line opens, if it is a heading.
    ///
    /// Indentation alone cannot tell, since free files have data at the margin and pasted ones
    /// have indented headings; and a column or a set may well be called `RHS` or `name`.
    #[inline]
    pub(super) fn heading(&self, line: &str, current: Section) -> Option<Section> {
        let in_preamble = matches!(
            current,
            Section::Name | Section::Sense | Section::ObjectiveName | Section::ReferenceRow
        );
        let at_margin = !line.starts_with([' ', '\t']);
        if self.count > 1 && !at_margin && !in_preamble {
            return None;
        }
        let section = section_named(self.fields[0])?;
        let is_heading = match (section, self.fields()) {
            _ if in_preamble => true,
            (_, [_]) | (Section::Foreign(_), _) => true,
            (_, [_, comment, ..]) if comment.starts_with(['$', '*']) && section != current => {
                section != Section::Name
            }
            (Section::LaterRows, [_, level]) => {
                number::parse(level).is_ok() && !matches!(current, Section::OrderedSets)
            }
            (Section::Sense, [_, sense]) => maximizes(sense).is_some(),
            (Section::Rhs | Section::Ranges | Section::Bounds, [_, set]) => number::parse(set).is_err(),
            _ => false,
        };
        is_heading.then_some(section)
    }
}
