//! Writes an LP file.

use std::fmt::Write as _;
use std::io::{self, Write};

use bdip_core::{Kind, Sense};

use crate::files::portable::{Column, Portable, Relation};
use crate::number::Exact;

/// A line is broken once it is longer. With the longest name it stays within CPLEX's 560 characters.
const LINE_WIDTH: usize = 80;

pub(in crate::files) fn write(model: &Portable<'_>, out: &mut impl Write) -> io::Result<()> {
    if !model.title.is_empty() {
        writeln!(out, "\\Problem name: {}", model.title)?;
    }
    writeln!(out, "{}", if model.sense == Sense::Maximize { "Maximize" } else { "Minimize" })?;
    let costs = model.columns.iter().map(|column| column.cost).enumerate();
    let listed = columns_to_list(model);
    sum(
        out,
        model,
        format!(" {}:", model.objective_name),
        costs.filter(|&(index, cost)| cost != 0.0 || index < listed),
    )?;

    writeln!(out, "\nSubject To")?;
    for (index, row) in model.rows.iter().enumerate() {
        let condition = row
            .indicator
            .map(|on| format!(" {} = {} ->", model.columns[on.variable].name, u8::from(on.value)));
        sum(out, model, format!(" {}:{}", row.name, condition.unwrap_or_default()), model.matrix.row(index))?;
        let comparison = match row.relation {
            Relation::AtMost => "<=",
            Relation::AtLeast => ">=",
            Relation::Equal => "=",
        };
        writeln!(out, " {comparison} {}", Exact(row.rhs))?;
    }

    let mut bounded = model.columns.iter().filter(|column| column.needs_bounds()).peekable();
    if bounded.peek().is_some() {
        writeln!(out, "Bounds")?;
    }
    for column in bounded {
        bounds(out, column)?;
    }
    list(out, model, "Binaries", |column| column.is_indicator)?;
    list(out, model, "Generals", |column| column.kind.is_integer() && !column.is_indicator)?;
    list(out, model, "Semi-Continuous", |column| column.kind.is_semi())?;
    if !model.sets.is_empty() {
        writeln!(out, "SOS")?;
    }
    for (name, set) in &model.sets {
        writeln!(out, " {name}: S{}::", set.width)?;
        (1..)
            .zip(&set.members)
            .try_for_each(|(weight, &column)| writeln!(out, "  {}:{weight}", model.columns[column].name))?;
    }

    for note in &model.notes {
        writeln!(out, "\\ {note}")?;
    }
    writeln!(out, "End")
}

/// Readers number the variables as they meet them. This many of the first ones must stand in the
/// objective, at no cost if need be, for the rest to be met in their own order.
fn columns_to_list(model: &Portable<'_>) -> usize {
    let mut listed = model.columns.iter().rposition(|column| column.cost != 0.0).map_or(1, |last| last + 1);
    let mut next = listed;
    let condition = |row: usize| model.rows[row].indicator.map(|indicator| indicator.variable);
    for column in (0..model.rows.len())
        .flat_map(|row| condition(row).into_iter().chain(model.matrix.row(row).map(|term| term.0)))
    {
        if column > next {
            listed = column;
        }
        next = next.max(column + 1);
    }
    if next < model.columns.len() { model.columns.len() } else { listed }
}

/// Writes the start of a `line` and the terms, and leaves the last line open.
fn sum(
    out: &mut impl Write,
    model: &Portable<'_>,
    mut line: String,
    terms: impl Iterator<Item = (usize, f64)>,
) -> io::Result<()> {
    let mut terms = terms.peekable();
    // GLPK reads no sum without a term.
    let placeholder = terms.peek().is_none().then_some((0, 0.0));
    for (position, (column, value)) in terms.chain(placeholder).enumerate() {
        if line.len() > LINE_WIDTH && position > 0 {
            writeln!(out, "{line}")?;
            line.replace_range(.., "  ");
        }
        match (value < 0.0, position) {
            (true, _) => line.push_str(" -"),
            (false, 0) => {}
            (false, _) => line.push_str(" +"),
        }
        if value.abs() != 1.0 {
            write!(line, " {}", Exact(value.abs())).map_err(io::Error::other)?;
        }
        line.push(' ');
        line.push_str(&model.columns[column].name);
    }
    out.write_all(line.as_bytes())
}

fn bounds(out: &mut impl Write, column: &Column<'_>) -> io::Result<()> {
    let (name, lower, upper) = (&column.name, Exact(column.lower), Exact(column.upper));
    match (column.lower.is_finite(), column.upper.is_finite()) {
        (false, false) => writeln!(out, " {name} free"),
        (true, false) if column.kind != Kind::Continuous => writeln!(out, " {lower} <= {name} <= +inf"),
        (true, false) => writeln!(out, " {name} >= {lower}"),
        (false, true) => writeln!(out, " -inf <= {name} <= {upper}"),
        (true, true) if column.lower == column.upper => writeln!(out, " {name} = {lower}"),
        (true, true) => writeln!(out, " {lower} <= {name} <= {upper}"),
    }
}

/// Writes the variables of some kinds under a heading, if there are any.
fn list(
    out: &mut impl Write,
    model: &Portable<'_>,
    heading: &str,
    holds: fn(&Column<'_>) -> bool,
) -> io::Result<()> {
    let mut members = model.columns.iter().filter(|column| holds(column)).peekable();
    if members.peek().is_none() {
        return Ok(());
    }
    writeln!(out, "{heading}")?;
    let mut width = 0;
    for Column { name, .. } in members {
        if width > LINE_WIDTH {
            writeln!(out)?;
            width = 0;
        }
        write!(out, " {name}")?;
        width += 1 + name.len();
    }
    writeln!(out)
}
