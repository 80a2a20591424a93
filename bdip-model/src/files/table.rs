//! A problem with its names: what the readers produce and the writers consume.

use std::collections::TryReserveError;

use bdip_core::{Problem, ProblemError, Sense, SparseMatrix};
use foldhash::HashSet;

use super::draft::{Draft, Row};
use super::error::{FileError, FileErrorKind};
use super::limits::{probe_memory, try_collect, try_filled};
use super::name_list::NameList;
use super::notes::Renamings;
use super::refusal::Refusal;
use crate::Model;
use crate::functions::{Lowered, Purpose};

/// The most bytes that a step takes, if it grows its lists by doubling and cannot fail gracefully.
struct MemoryCost {
    /// For a variable or a row.
    per_item: usize,
    per_entry: usize,
    per_name_byte: usize,
}

const MODEL_COST: MemoryCost = MemoryCost { per_item: 240, per_entry: 24, per_name_byte: 2 };
const WRITING_COST: MemoryCost = MemoryCost { per_item: 480, per_entry: 40, per_name_byte: 6 };

pub(super) struct Table {
    pub problem: Problem,
    pub name: String,
    pub objective_name: String,
    pub column_names: NameList,
    pub row_names: NameList,
    pub set_names: Vec<String>,
}

impl Table {
    pub(super) fn from_draft<'t>(
        mut draft: Draft<'t>,
        renamings: &Renamings<'t>,
    ) -> Result<Self, Refusal<'t>> {
        let matrix = take_matrix(&mut draft)?;
        let (columns, rows) = (draft.columns.iter(), draft.rows.iter());
        // Adding zero turns -0.0 into 0.0.
        let cost = try_collect(columns.clone().map(|column| column.cost + 0.0))?;
        let lower = try_collect(columns.clone().map(|column| column.lower + 0.0))?;
        let upper = try_collect(columns.clone().map(|column| column.upper + 0.0))?;
        let row_lower = try_collect(rows.clone().map(|row| row.lower + 0.0))?;
        let row_upper = try_collect(rows.map(|row| row.upper + 0.0))?;
        let kinds = try_collect(columns.clone().map(|column| column.domain.kind()))?;
        let (indicators, sets) = draft.disjunctions.finished()?;
        // A new problem starts with bounds of its own.
        probe_memory(2 * size_of_val(cost.as_slice()))?;
        let problem = Problem::new(cost, row_lower, matrix, row_upper)
            .and_then(|problem| problem.with_bounds(lower, upper))
            .and_then(|problem| problem.with_kinds(kinds))
            .and_then(|problem| problem.with_indicators(indicators))
            .and_then(|problem| problem.with_ordered_sets(sets))
            .and_then(|problem| problem.with_offset(draft.constant + 0.0))?
            .with_sense(if draft.maximize { Sense::Maximize } else { Sense::Minimize });

        let mut column_names = NameList::default();
        for column in columns {
            column_names.push(&renamings.column(column.name))?;
        }
        Ok(Self {
            problem,
            name: draft.name.to_owned(),
            objective_name: renamings.row(draft.objective_name).into_owned(),
            column_names,
            row_names: row_names(&draft.rows, renamings)?,
            set_names: (1..)
                .zip(&draft.disjunctions.sets)
                .map(|(number, set)| match set.name {
                    "" => format!("sos{number}"),
                    name => renamings.row(name).into_owned(),
                })
                .collect(),
        })
    }

    pub(super) fn into_model(self) -> Result<Model, FileError> {
        self.probe_memory(MODEL_COST).map_err(FileError::out_of_memory)?;
        let objective_name = Some(self.objective_name.as_str()).filter(|name| !name.is_empty());
        let mut model = Model::from_problem(
            &self.problem,
            self.column_names.iter(),
            self.row_names.iter(),
            objective_name,
        );
        model.logic.sets =
            self.set_names.into_iter().zip(self.problem.ordered_sets().iter().cloned()).collect();
        Ok(model)
    }

    pub(super) fn of_model(model: &Model, name: &str) -> Result<Self, FileError> {
        let Lowered { problem, column_words, row_words, .. } =
            model.lower_to(Purpose::Export).map_err(|fault| {
                FileError::new(FileErrorKind::Model, format!("the model has a fault in {fault}"))
            })?;
        let (mut column_names, mut row_names) = (NameList::default(), NameList::default());
        for column in 0..model.variables.len() {
            column_names.push(&model.variables.name(column).to_string()).map_err(FileError::out_of_memory)?;
        }
        for position in 0..model.constraints.len() {
            let name = model.constraints.name(position);
            let sides: &[&str] =
                if model.rows_at(position).len() == 1 { &[""] } else { &[".lower", ".upper"] };
            for side in sides {
                row_names.push(&format!("{name}{side}")).map_err(FileError::out_of_memory)?;
            }
        }
        for (names, words) in [(&mut column_names, column_words), (&mut row_names, row_words)] {
            for (number, word) in (names.iter().count()..).zip(words) {
                names.push(&format!("~{word}{number}")).map_err(FileError::out_of_memory)?;
            }
        }
        let objective_name = model.objective.name.clone().unwrap_or_default();
        let set_names =
            model.logic.sets.iter().take(problem.ordered_sets().len()).map(|set| set.0.clone()).collect();
        let table =
            Self { problem, name: name.to_owned(), objective_name, column_names, row_names, set_names };
        table.probe_memory(WRITING_COST).map_err(FileError::out_of_memory)?;
        Ok(table)
    }

    fn probe_memory(&self, cost: MemoryCost) -> Result<(), TryReserveError> {
        let counts = [
            (self.problem.variable_count() + self.problem.row_count(), cost.per_item),
            (self.problem.matrix().nonzero_count(), cost.per_entry),
            (self.column_names.bytes() + self.row_names.bytes(), cost.per_name_byte),
        ];
        probe_memory(
            counts.iter().map(|(count, bytes)| count.saturating_mul(*bytes)).fold(0, usize::saturating_add),
        )
    }
}

/// Sorts the entries into rows.
fn take_matrix<'t>(draft: &mut Draft<'t>) -> Result<SparseMatrix, Refusal<'t>> {
    let entries = std::mem::take(&mut draft.entries);
    // Counted two places ahead, so that `starts[row + 1]` can serve as the row's write position.
    let mut starts = try_filled(0, draft.rows.len() + 2)?;
    for entry in &entries {
        starts[entry.row as usize + 2] += 1;
    }
    for row in 1..starts.len() {
        starts[row] += starts[row - 1];
    }
    let mut indices = try_filled(0, entries.len())?;
    let mut values = try_filled(0.0, entries.len())?;
    for entry in entries {
        let position = &mut starts[entry.row as usize + 1];
        (indices[*position], values[*position]) = (entry.column, entry.value);
        *position += 1;
    }
    starts.pop();
    // The matrix sorts each row in a buffer that grows by doubling.
    let longest_row = starts.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0);
    probe_memory(longest_row.saturating_mul(3 * size_of::<(u32, f64)>()))?;
    Ok(SparseMatrix::from_rows(draft.columns.len(), starts, indices, values)?)
}

/// A row without a name is called `c1`, `c2` and so on by its position, as in CPLEX.
fn row_names(rows: &[Row<'_>], renamings: &Renamings<'_>) -> Result<NameList, TryReserveError> {
    let mut taken = HashSet::default();
    if rows.iter().any(|row| row.name.is_empty()) {
        for row in rows.iter().filter(|row| row.name.starts_with('c')) {
            taken.try_reserve(1)?;
            taken.insert(row.name);
        }
    }
    let mut names = NameList::default();
    for (index, row) in rows.iter().enumerate() {
        if row.name.is_empty() {
            let mut name = format!("c{}", index + 1);
            while taken.contains(name.as_str()) {
                name.push('_');
            }
            names.push(&name)?;
        } else {
            names.push(&renamings.row(row.name))?;
        }
    }
    Ok(names)
}

impl From<ProblemError> for Refusal<'_> {
    fn from(error: ProblemError) -> Self {
        let kind = match error {
            ProblemError::TooLarge => FileErrorKind::TooLarge,
            _ => FileErrorKind::Malformed,
        };
        Self { kind, place: None, cause: error.to_string() }
    }
}
