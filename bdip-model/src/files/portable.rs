//! Restates a problem with only those parts of a format on which bdip, HiGHS and GLPK agree.

use std::borrow::Cow;

use bdip_core::{Indicator, Kind, OrderedSet, Problem, Sense, SparseMatrix};

use super::Format;
use super::error::{FileError, FileErrorKind, Warning};
use super::excerpt::quoted;
use super::names::Namespace;
use super::notes::Note;
use super::number::{INFINITE_BOUND, as_bound};
use super::table::Table;
use super::text::is_visible;
use crate::number::Exact;

/// The longest model name that is written, in characters. GLPK reads 255 bytes.
const LONGEST_TITLE: usize = 60;

pub(super) struct Portable<'a> {
    pub title: String,
    pub objective_name: Cow<'a, str>,
    pub sense: Sense,
    /// The model's own columns, then the devices.
    pub columns: Vec<Column<'a>>,
    pub rows: Vec<Row<'a>>,
    pub matrix: SparseMatrix,
    pub sets: Vec<(Cow<'a, str>, &'a OrderedSet)>,
    /// The text of the comments that lead back to the original problem.
    pub notes: Vec<String>,
    pub warnings: Vec<Warning>,
}

pub(super) struct Column<'a> {
    pub name: Cow<'a, str>,
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
    pub kind: Kind,
    /// Readers want such a column declared binary: to SCIP, an integer from 0 to 1 is not the same.
    pub is_indicator: bool,
}

impl<'a> Column<'a> {
    fn device(name: Cow<'a, str>, cost: f64, lower: f64, upper: f64) -> Self {
        Self { name, cost, lower, upper, kind: Kind::Continuous, is_indicator: false }
    }

    /// Readers differ on the bounds that an integer has by default, so its own are always written.
    pub(super) fn needs_bounds(&self) -> bool {
        self.kind != Kind::Continuous || (self.lower, self.upper) != (0.0, f64::INFINITY)
    }
}

pub(super) struct Row<'a> {
    pub name: Cow<'a, str>,
    pub relation: Relation,
    pub rhs: f64,
    /// The distance to the other side, in an MPS file.
    pub range: Option<f64>,
    pub indicator: Option<Indicator>,
}

#[derive(Clone, Copy)]
pub(super) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

impl<'a> Portable<'a> {
    pub(super) fn new(table: &'a Table, format: Format) -> Result<Self, FileError> {
        let problem = &table.problem;
        let (mut column_space, mut row_space) = (Namespace::new(format), Namespace::new(format));
        let objective = Some(table.objective_name.as_str()).filter(|name| !name.is_empty());
        let original_rows =
            table.row_names.iter().chain(table.set_names.iter().map(String::as_str)).chain(objective);
        let column_names = column_space.assign(table.column_names.iter());
        let mut row_names = row_space.assign(original_rows.clone());

        let mut warnings = huge_bounds(table)?;
        let renamed_columns =
            column_names.iter().zip(table.column_names.iter()).filter(|(new, old)| new != old);
        let renamed_rows = row_names.iter().zip(original_rows).filter(|(new, old)| new != old);
        warnings.extend(renaming_warning(renamed_columns.clone().chain(renamed_rows.clone()), format));
        let renamings: Vec<String> = renamed_columns
            .map(|(column, original)| Note::Variable { column, original })
            .chain(renamed_rows.map(|(row, original)| Note::Constraint { row, original }))
            .map(|note| note.to_string())
            .collect();
        warnings.extend(beyond_glpk(table, format));

        let objective_name =
            objective.and_then(|_| row_names.pop()).unwrap_or_else(|| row_space.invent("obj"));
        let sets = row_names.split_off(problem.row_count()).into_iter().zip(problem.ordered_sets()).collect();
        let mut indicators = vec![None; problem.row_count()];
        let mut is_indicator = vec![false; problem.variable_count()];
        for &indicator in problem.indicators() {
            indicators[indicator.row] = Some(indicator);
            is_indicator[indicator.variable] = true;
        }
        let columns = column_names.into_iter().enumerate().map(|(j, name)| Column {
            name,
            cost: problem.cost()[j],
            lower: as_bound(problem.lower()[j]),
            upper: as_bound(problem.upper()[j]),
            kind: problem.kind(j),
            is_indicator: is_indicator[j],
        });
        let mut restatement =
            Restatement { format, column_space, columns: columns.collect(), notes: Vec::new() };
        let (mut rows, mut slacks) = (Vec::new(), Vec::new());
        for (i, name) in row_names.into_iter().enumerate() {
            let (row, slack) = restatement.row(
                name,
                problem.row_lower()[i],
                problem.row_upper()[i],
                indicators[i].is_some(),
            );
            rows.push(Row { indicator: indicators[i], ..row });
            slacks.push(slack);
        }
        restatement.constant(problem.offset());
        // GLPK reads no LP file without a constraint.
        if rows.is_empty() && format == Format::Lp {
            let name = row_space.invent("~filler");
            restatement.notes.push(Note::Filler { row: &name }.to_string());
            rows.push(Row { name, relation: Relation::AtLeast, rhs: 0.0, range: None, indicator: None });
            slacks.push(None);
        }

        let Restatement { columns, mut notes, .. } = restatement;
        notes.extend(renamings);
        let matrix = with_slacks(problem, &slacks, columns.len())?;
        let title = table.name.chars().take(LONGEST_TITLE).map(|c| if is_visible(c) { c } else { ' ' });
        let title = title.collect::<String>().trim().to_owned();
        Ok(Self {
            title,
            objective_name,
            sense: problem.sense(),
            columns,
            rows,
            matrix,
            sets,
            notes,
            warnings,
        })
    }
}

/// The columns and notes, while devices are added to them.
struct Restatement<'a> {
    format: Format,
    column_space: Namespace<'a>,
    columns: Vec<Column<'a>>,
    notes: Vec<String>,
}

impl<'a> Restatement<'a> {
    /// A row, and the slack column that it needs if the format cannot hold its sides.
    fn row(
        &mut self,
        name: Cow<'a, str>,
        lower: f64,
        upper: f64,
        is_conditional: bool,
    ) -> (Row<'a>, Option<usize>) {
        let (lower, upper) = (as_bound(lower), as_bound(upper));
        let (relation, rhs) = match (lower.is_finite(), upper.is_finite()) {
            (true, false) => (Relation::AtLeast, lower),
            (false, true) => (Relation::AtMost, upper),
            (true, true) if lower == upper => (Relation::Equal, lower),
            (true, true)
                if self.format == Format::Mps
                    && !is_conditional
                    && (0.0..INFINITE_BOUND / 2.0).contains(&(upper - lower)) =>
            {
                return (self.ranged_row(name, lower, upper), None);
            }
            // A row without sides too: HiGHS drops an `N` row, and to GLPK 1e30 is a number.
            _ => {
                let column = self.column_space.invent(&format!("~{name}"));
                self.notes.push(Note::Slack { column: &column }.to_string());
                self.columns.push(Column::device(column, 0.0, lower, upper));
                let row = Row { name, relation: Relation::Equal, rhs: 0.0, range: None, indicator: None };
                return (row, Some(self.columns.len() - 1));
            }
        };
        (Row { name, relation, rhs, range: None, indicator: None }, None)
    }

    /// Of the ways to state both sides exactly, takes the shortest, as it may fit the fixed layout.
    fn ranged_row(&mut self, name: Cow<'a, str>, lower: f64, upper: f64) -> Row<'a> {
        let mut starts = [(Relation::AtLeast, lower, upper), (Relation::AtMost, upper, lower)];
        // A sum with the width would lose the digits of the side nearer to zero, so that one leads.
        if lower.abs() > upper.abs() {
            starts.reverse();
        }
        let width = upper - lower;
        let rounded = format!("{width:.10e}").parse().unwrap_or(width);
        let ways = starts.into_iter().flat_map(|start| {
            [rounded, width, width.next_up(), width.next_down()].map(|width| (start, width))
        });
        let exact = ways.filter(|&((_, rhs, far), width)| rhs + width.copysign(far - rhs) == far);
        let shortest = exact.min_by_key(|&((_, rhs, _), width)| {
            Exact(rhs).to_string().len().max(Exact(width).to_string().len())
        });
        let ((relation, rhs, far), width) = shortest.unwrap_or((starts[0], width));
        if shortest.is_none() {
            self.notes.push(Note::Side { row: &name, value: far }.to_string());
        }
        Row { name, relation, rhs, range: Some(width), indicator: None }
    }

    /// GLPK refuses a constant in an LP file, and in an MPS file gives it the opposite sign.
    /// A model without variables gets the column too, for its sums to have a term.
    fn constant(&mut self, cost: f64) {
        if cost != 0.0 || self.columns.is_empty() {
            let name = self.column_space.invent("~const");
            self.notes.push(Note::Constant { column: &name }.to_string());
            self.columns.push(Column::device(name, cost, 1.0, 1.0));
        }
    }
}

fn with_slacks(
    problem: &Problem,
    slacks: &[Option<usize>],
    columns: usize,
) -> Result<SparseMatrix, FileError> {
    let (mut starts, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
    for (row, slack) in slacks.iter().enumerate() {
        for (column, value) in problem.matrix().row(row).chain(slack.map(|column| (column, -1.0))) {
            // A problem's rows and columns together fit in 31 bits.
            indices.push(column as u32);
            values.push(value);
        }
        starts.push(indices.len());
    }
    SparseMatrix::from_rows(columns, starts, indices, values)
        .map_err(|error| FileError::new(FileErrorKind::TooLarge, error.to_string()))
}

/// Every reader takes a bound of 1e20 for infinity. That is a warning where it drops the bound,
/// and an error where it leaves nothing to satisfy.
fn huge_bounds(table: &Table) -> Result<Vec<Warning>, FileError> {
    let problem = &table.problem;
    let names = table.column_names.iter().chain(table.row_names.iter());
    let lowers = problem.lower().iter().chain(problem.row_lower());
    let uppers = problem.upper().iter().chain(problem.row_upper());
    let (mut first, mut count) = (None, 0);
    for (name, (&lower, &upper)) in names.zip(lowers.zip(uppers)) {
        for (side, value, absent) in [("lower", lower, f64::NEG_INFINITY), ("upper", upper, f64::INFINITY)] {
            if as_bound(value) == -absent {
                let cause = format!(
                    "the {side} bound {value:e} of {} cannot be written: in a file, 1e20 and more is infinite",
                    quoted(name)
                );
                return Err(FileError::new(FileErrorKind::Model, cause));
            }
            if as_bound(value) != value {
                first.get_or_insert((side, value, name));
                count += 1;
            }
        }
    }
    let warning = first.map(|(side, value, name)| {
        let (name, others) = (quoted(name), and_others(count));
        Warning::new(format!("the {side} bound {value:e} of {name} is written as infinite{others}"))
    });
    Ok(warning.into_iter().collect())
}

/// What GLPK, and some others, have no way to take.
fn beyond_glpk(table: &Table, format: Format) -> impl Iterator<Item = Warning> {
    let problem = &table.problem;
    let first = |holds: &dyn Fn(usize) -> bool| {
        table.column_names.iter().enumerate().find(|&(j, _)| holds(j)).map(|(_, name)| quoted(name))
    };
    let is_fractional =
        |j: usize| [problem.lower()[j], problem.upper()[j]].iter().any(|&bound| bound != bound.round());
    let messages = [
        ((format, problem.sense()) == (Format::Mps, Sense::Maximize)).then(|| {
            "a maximisation needs OBJSENSE, which GLPK refuses and cbc ignores: give those an LP file"
                .to_owned()
        }),
        (!problem.indicators().is_empty() || !problem.ordered_sets().is_empty())
            .then(|| "GLPK and HiGHS read neither special ordered sets nor indicator constraints".to_owned()),
        first(&|j| problem.kind(j).is_semi())
            .map(|name| format!("GLPK refuses semi-continuous variables, such as {name}")),
        first(&|j| problem.kind(j).is_integer() && is_fractional(j))
            .map(|name| format!("the integer {name} has a bound that is not whole, which GLPK refuses")),
    ];
    messages.into_iter().flatten().map(Warning::new)
}

fn renaming_warning<'n, 'a: 'n>(
    mut renamed: impl Iterator<Item = (&'n Cow<'a, str>, &'a str)>,
    format: Format,
) -> Option<Warning> {
    let (new, old) = renamed.next()?;
    let (old, new, others) = (quoted(old), quoted(new), and_others(1 + renamed.count()));
    Some(Warning::new(format!(
        "the name {old} is written as {new} to suit the {format} format{others}; comments in the file \
         keep the originals"
    )))
}

fn and_others(count: usize) -> String {
    if count > 1 { format!(" (and {} more like this)", count - 1) } else { String::new() }
}
