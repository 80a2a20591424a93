//! Comments by which a written file tells bdip how to get the original problem back.
//!
//! What other solvers cannot read is written as an equivalent that they can, and a note names the
//! device. A note is followed only if the model still has the shape that it describes, so no
//! comment, however stale, can change an optimum.

use std::borrow::Cow;
use std::fmt;

use bdip_core::Kind;
use foldhash::{HashMap, HashSet};

use super::draft::Draft;
use super::escape::{Escaped, unescaped};
use super::limits::try_filled;
use super::refusal::Refusal;
use crate::number::Exact;

const PREFIX: &str = "bdip:";

/// How far, relative to its size, `side` may move a row's side: the rounding of a sum.
const SIDE_ROUNDING: f64 = 4.0 * f64::EPSILON;

pub(super) enum Note<'a> {
    /// A column fixed at 1, whose cost is the objective's constant.
    Constant { column: &'a str },
    /// A column that equals one row's terms and carries that row's sides.
    Slack { column: &'a str },
    /// The row `0 >= 0`, in a model that has no other.
    Filler { row: &'a str },
    /// The far side of a ranged row, where no width adds up to it exactly.
    Side { row: &'a str, value: f64 },
    /// The name that a column had before it was made fit for the file.
    Variable { column: &'a str, original: &'a str },
    /// The same for a row, or for a special ordered set.
    Constraint { row: &'a str, original: &'a str },
}

impl fmt::Display for Note<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant { column } => write!(f, "{PREFIX} constant {column}"),
            Self::Slack { column } => write!(f, "{PREFIX} slack {column}"),
            Self::Filler { row } => write!(f, "{PREFIX} filler {row}"),
            Self::Side { row, value } => write!(f, "{PREFIX} side {row} {}", Exact(*value)),
            Self::Variable { column, original } => {
                write!(f, "{PREFIX} column {column} {}", Escaped(original))
            }
            Self::Constraint { row, original } => write!(f, "{PREFIX} row {row} {}", Escaped(original)),
        }
    }
}

impl<'a> Note<'a> {
    /// An original name is left escaped.
    fn parse(note: &'a str) -> Option<Self> {
        let (kind, rest) = note.split_once(' ')?;
        let (name, detail) = rest.split_once(' ').unwrap_or((rest, ""));
        let original = || detail.strip_prefix('"')?.strip_suffix('"');
        Some(match kind {
            "constant" => Self::Constant { column: name },
            "slack" => Self::Slack { column: name },
            "filler" => Self::Filler { row: name },
            "side" => Self::Side { row: name, value: detail.parse().ok()? },
            "column" => Self::Variable { column: name, original: original()? },
            "row" => Self::Constraint { row: name, original: original()? },
            _ => return None,
        })
    }
}

/// The note in a comment, which is given without its comment mark.
pub(super) fn in_comment(comment: &str) -> Option<&str> {
    comment.trim_ascii().strip_prefix(PREFIX).map(str::trim_ascii)
}

/// From the names in a file to the original ones.
#[derive(Default)]
pub(super) struct Renamings<'t> {
    columns: HashMap<&'t str, &'t str>,
    rows: HashMap<&'t str, &'t str>,
}

impl<'t> Renamings<'t> {
    pub(super) fn column(&self, name: &'t str) -> Cow<'t, str> {
        self.columns.get(name).map_or(Cow::Borrowed(name), |original| unescaped(original))
    }

    pub(super) fn row(&self, name: &'t str) -> Cow<'t, str> {
        self.rows.get(name).map_or(Cow::Borrowed(name), |original| unescaped(original))
    }
}

/// Undoes the devices that the draft's notes name, and returns the names to restore.
pub(super) fn follow<'t>(draft: &mut Draft<'t>) -> Result<Renamings<'t>, Refusal<'t>> {
    let mut renamings = Renamings::default();
    let (mut devices, mut sides, mut filler) = (HashSet::default(), HashMap::default(), None);
    for note in std::mem::take(&mut draft.notes).into_iter().filter_map(Note::parse) {
        match note {
            Note::Constant { column } | Note::Slack { column } => {
                devices.try_reserve(1)?;
                devices.extend(draft.find_column(column));
            }
            Note::Filler { row } => filler = Some(row),
            Note::Side { row, value } => {
                sides.try_reserve(1)?;
                sides.insert(row, value);
            }
            Note::Variable { column, original } => {
                renamings.columns.try_reserve(1)?;
                renamings.columns.insert(column, original);
            }
            Note::Constraint { row, original } => {
                renamings.rows.try_reserve(1)?;
                renamings.rows.insert(row, original);
            }
        }
    }

    for row in draft.rows.iter_mut().filter(|row| row.lower < row.upper) {
        let Some(&exact) = sides.get(row.name) else { continue };
        let is_lower = (row.lower - exact).abs() < (row.upper - exact).abs();
        let side = if is_lower { &mut row.lower } else { &mut row.upper };
        if side.is_finite() && (*side - exact).abs() <= SIDE_ROUNDING * side.abs() {
            *side = exact;
        }
    }
    if let [row] = draft.rows.as_slice()
        && filler == Some(row.name)
        && !draft.disjunctions.has_indicators()
        && (row.lower..=row.upper).contains(&0.0)
        && draft.entries.iter().all(|entry| entry.value == 0.0)
    {
        draft.rows.clear();
        draft.entries.clear();
    }
    draft.disjunctions.columns().for_each(|column| _ = devices.remove(&column));
    if !devices.is_empty() {
        fold_columns(draft, &devices)?;
    }
    Ok(renamings)
}

/// Removes those of the `devices` that are a constant or a slack, moving their data to where it belongs.
fn fold_columns<'t>(draft: &mut Draft<'t>, devices: &HashSet<u32>) -> Result<(), Refusal<'t>> {
    #[derive(Clone, Copy)]
    enum Appearances {
        None,
        Subtracted { row: u32 },
        Other,
    }
    draft.entries.retain(|entry| entry.value != 0.0);
    let mut appearances = try_filled(Appearances::None, draft.columns.len())?;
    for entry in &draft.entries {
        let seen = &mut appearances[entry.column as usize];
        *seen = match seen {
            Appearances::None if entry.value == -1.0 => Appearances::Subtracted { row: entry.row },
            _ => Appearances::Other,
        };
    }

    let mut new_numbers = try_filled(None, draft.columns.len())?;
    let mut kept = 0;
    for (number, column) in (0..).zip(&draft.columns) {
        match appearances[number as usize] {
            _ if !devices.contains(&number) || column.domain.kind() != Kind::Continuous => {}
            Appearances::None if (column.lower, column.upper) == (1.0, 1.0) => {
                draft.constant += column.cost;
                continue;
            }
            Appearances::Subtracted { row } if column.cost == 0.0 => {
                let row = &mut draft.rows[row as usize];
                if (row.lower, row.upper) == (0.0, 0.0) {
                    (row.lower, row.upper) = (column.lower, column.upper);
                    continue;
                }
            }
            _ => {}
        }
        new_numbers[number as usize] = Some(kept);
        kept += 1;
    }

    draft.disjunctions.renumber(|column| new_numbers[column as usize].unwrap_or(column));
    let mut survivors = new_numbers.iter();
    draft.columns.retain(|_| survivors.next().is_some_and(Option::is_some));
    draft
        .entries
        .retain_mut(|entry| new_numbers[entry.column as usize].map(|new| entry.column = new).is_some());
    Ok(())
}
