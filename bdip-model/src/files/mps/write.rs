//! Writes an MPS file: free layout, lined up so that it is also fixed while names and numbers are short.

use std::io::{self, Write};

use bdip_core::{Kind, Sense};

use crate::files::portable::{Column, Portable, Relation};
use crate::number::Exact;

/// The room for a number in the fixed layout. One that just misses it can spare its leading zero.
const FIXED_NUMBER_WIDTH: usize = 12;

/// Stands for infinity where a line must have a number.
const NO_BOUND: f64 = 1e30;

// Readers tell a set's name from a row's or a column's by looking it up, so these are reserved.
const RHS_SET: &str = "RHS";
pub(in crate::files) const RANGE_SET: &str = "RNG";
pub(in crate::files) const BOUND_SET: &str = "BND";

pub(in crate::files) fn write(model: &Portable<'_>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}", format!("NAME          {}", model.title).trim_end())?;
    if model.sense == Sense::Maximize {
        writeln!(out, "OBJSENSE\n    MAX")?;
    }

    writeln!(out, "ROWS\n N  {}", model.objective_name)?;
    for row in &model.rows {
        let kind = match row.relation {
            Relation::AtMost => 'L',
            Relation::AtLeast => 'G',
            Relation::Equal => 'E',
        };
        writeln!(out, " {kind}  {}", row.name)?;
    }

    writeln!(out, "COLUMNS")?;
    let by_columns = model.matrix.transpose();
    let mut is_marked = false;
    for (index, column) in model.columns.iter().enumerate() {
        if column.kind.is_integer() != is_marked {
            is_marked = !is_marked;
            marker(out, is_marked)?;
        }
        let entries = by_columns.row(index);
        // A column exists only through its entries.
        if column.cost != 0.0 || entries.len() == 0 {
            card(out, "", &column.name, &model.objective_name, column.cost)?;
        }
        for (row, value) in entries {
            card(out, "", &column.name, &model.rows[row].name, value)?;
        }
    }
    if is_marked {
        marker(out, false)?;
    }

    writeln!(out, "RHS")?;
    for row in model.rows.iter().filter(|row| row.rhs != 0.0) {
        card(out, "", RHS_SET, &row.name, row.rhs)?;
    }
    if model.rows.iter().any(|row| row.range.is_some()) {
        writeln!(out, "RANGES")?;
        for (row, range) in model.rows.iter().filter_map(|row| Some((row, row.range?))) {
            card(out, "", RANGE_SET, &row.name, range)?;
        }
    }
    if model.columns.iter().any(Column::needs_bounds) {
        writeln!(out, "BOUNDS")?;
        for column in &model.columns {
            bounds(out, column)?;
        }
    }
    if !model.sets.is_empty() {
        writeln!(out, "SOS")?;
    }
    for (name, set) in &model.sets {
        writeln!(out, " S{} {name}", set.width)?;
        (1..).zip(&set.members).try_for_each(|(weight, &column)| {
            writeln!(out, "    {:8}  {weight}", model.columns[column].name)
        })?;
    }
    if model.rows.iter().any(|row| row.indicator.is_some()) {
        writeln!(out, "INDICATORS")?;
        for (row, on) in model.rows.iter().filter_map(|row| Some((row, row.indicator?))) {
            card(out, "IF", &row.name, &model.columns[on.variable].name, on.value.into())?;
        }
    }

    for note in &model.notes {
        writeln!(out, "* {note}")?;
    }
    writeln!(out, "ENDATA")
}

fn marker(out: &mut impl Write, opens: bool) -> io::Result<()> {
    writeln!(out, "    MARKER    'MARKER'                 '{}'", if opens { "INTORG" } else { "INTEND" })
}

fn bounds(out: &mut impl Write, column: &Column<'_>) -> io::Result<()> {
    let Column { ref name, lower, upper, kind, .. } = *column;
    if column.is_indicator {
        writeln!(out, " BV {BOUND_SET:8}  {name}")?;
        if lower <= 0.0 && upper >= 1.0 && !kind.is_semi() {
            return Ok(());
        }
    }
    match (lower.is_finite(), upper.is_finite()) {
        (false, false) if !kind.is_semi() => return writeln!(out, " FR {BOUND_SET:8}  {name}"),
        (true, true) if !kind.is_semi() && lower == upper => return card(out, "FX", BOUND_SET, name, lower),
        (false, _) => writeln!(out, " MI {BOUND_SET:8}  {name}")?,
        // Beside a negative upper bound, even a lower bound of zero has to be said.
        (true, _) if lower != 0.0 || upper < 0.0 || kind != Kind::Continuous => {
            card(out, "LO", BOUND_SET, name, lower)?;
        }
        (true, _) => {}
    }
    match kind {
        Kind::SemiContinuous => card(out, "SC", BOUND_SET, name, upper.min(NO_BOUND)),
        // HiGHS takes `SC` between markers as semi-continuous.
        Kind::SemiInteger => card(out, "SI", BOUND_SET, name, upper.min(NO_BOUND)),
        _ if upper.is_finite() => card(out, "UP", BOUND_SET, name, upper),
        Kind::Integer => writeln!(out, " PL {BOUND_SET:8}  {name}"),
        _ => Ok(()),
    }
}

fn card(out: &mut impl Write, kind: &str, first: &str, second: &str, value: f64) -> io::Result<()> {
    let mut number = Exact(value).to_string();
    if number.len() == FIXED_NUMBER_WIDTH + 1 && value.abs() < 1.0 && !number.contains('e') {
        number = number.replacen("0.", ".", 1);
    }
    writeln!(out, " {kind:2} {first:8}  {second:8}  {number}")
}
