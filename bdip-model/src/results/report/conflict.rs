//! A conflict as algebra.

use std::collections::BTreeSet;
use std::fmt;

use bdip_core::{Kind, Side};

use super::figure::shortened;
use super::listing::{self, Line};
use super::table::width;
use crate::functions::variables_in;
use crate::model::display::Algebra;
use crate::number::Exact;
use crate::{Bound, Conflict, Constraint, Item, Location, Model, Var};

/// A longer sum is shown by its first terms and its last.
const MOST_TERMS: usize = 6;
const LEADING_TERMS: usize = 3;
/// The bounds of one statement's variables share a line until it is this wide.
const BOUNDS_WIDTH: usize = 72;

/// The order in which a conflict reads: what is asked for, how things are linked, and what limits them.
#[derive(Debug, Clone, Copy)]
enum Part {
    Demand,
    Equality,
    Limit,
    Variables,
    Kinds,
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_alone = self.members().len() + self.domains.len() == 1 && !self.rests_on_kinds();
        f.write_str(if is_alone { "this cannot hold" } else { "these cannot all hold" })?;
        if !self.is_irreducible() {
            f.write_str(" (fewer of them may already clash)")?;
        }
        let mut lines: Vec<Line> = Vec::new();
        for member in self.distinct_members() {
            match member.item {
                Item::Variable(variable) => {
                    let text = bound_text(&self.model, variable.index(), member);
                    push_shared(&mut lines, Part::Variables, text, member.location);
                }
                Item::Constraint(constraint) => {
                    lines.push(constraint_line(&self.model, constraint, member, f.alternate()));
                }
            }
        }
        for domain in &self.domains {
            let text = format!("{}: piecewise keeps {}", domain.statement, domain.text);
            lines.push(Line { part: Part::Limit as u8, ..Line::new(text, domain.location) });
        }
        let columns = self.columns();
        for (number, (_, set)) in self.model.logic.sets.iter().enumerate() {
            if set.members.iter().filter(|member| columns.contains(member)).count() > 1 {
                lines.push(Line { part: Part::Kinds as u8, ..Line::new(self.model.set_text(number), None) });
            }
        }
        for column in columns.into_iter().filter(|&column| self.model.kinds.get(column) != Kind::Continuous) {
            let variables = &self.model.variables;
            let kind = self.model.kinds.get(column);
            let text = format!(
                "{} is {}",
                variables.name(column),
                if kind == Kind::Integer { &"whole" } else { &kind as &dyn fmt::Display }
            );
            push_shared(&mut lines, Part::Kinds, text, variables.location(column));
        }
        // One statement's lines stay together, also where a loop declares several in turn.
        lines.sort_by_key(|line| (line.part, line.location));
        listing::write(f, lines)
    }
}

impl Conflict {
    /// The members, with an equality once: whole numbers can clash with both its sides together.
    fn distinct_members(&self) -> Vec<&Bound> {
        let is_equality = |item| match item {
            Item::Variable(variable) => {
                self.model.lower[variable.index()] == self.model.upper[variable.index()]
            }
            Item::Constraint(constraint) => self.model.is_equality(constraint.index()),
        };
        let mut members: Vec<&Bound> = self.members().iter().collect();
        members.dedup_by(|a, b| self.needs_integrality() && a.item == b.item && is_equality(a.item));
        members
    }

    /// Whether it needs integrality, and not only the binaries that functions add.
    pub(in crate::results) fn rests_on_kinds(&self) -> bool {
        let is_discrete = |&column: &usize| self.model.kinds.get(column) != Kind::Continuous;
        self.needs_integrality() && (self.model.logic.is_empty() || self.columns().iter().any(is_discrete))
    }

    /// The variables of the members, if it needs integrality.
    fn columns(&self) -> BTreeSet<usize> {
        let (model, mut columns) = (&self.model, BTreeSet::new());
        for member in self.members().iter().filter(|_| self.needs_integrality()) {
            match member.item {
                Item::Variable(variable) => columns.extend([variable.index()]),
                Item::Constraint(constraint) => {
                    let row = model.row_of_side(constraint.index(), member.side);
                    let conditions =
                        model.logic.premises.get(&row).into_iter().flat_map(|premise| &premise.conditions);
                    let variables = variables_in(&model.row_expr(row)).into_iter();
                    columns.extend(
                        variables.chain(conditions.map(|condition| condition.variable)).map(Var::index),
                    );
                }
            }
        }
        columns
    }
}

fn bound_text(model: &Model, column: usize, bound: &Bound) -> String {
    let (lower, upper) = (model.lower[column], model.upper[column]);
    let text =
        if lower == upper { format!("{} == {}", bound.name, Exact(bound.value)) } else { bound.to_string() };
    let excludes_zero = match bound.side {
        _ if lower == upper => lower != 0.0,
        Side::Lower => lower > 0.0,
        Side::Upper => upper < 0.0,
    };
    if model.kinds.get(column).is_semi() && excludes_zero {
        format!("{text} or {} == 0", bound.name)
    } else {
        text
    }
}

/// Adds `text` to the last line, if that is of the same part and statement and has room.
fn push_shared(lines: &mut Vec<Line>, part: Part, text: String, location: Option<Location>) {
    let part = part as u8;
    match lines.last_mut() {
        Some(line)
            if (line.part, line.location) == (part, location)
                && width(&line.text) + width(&text) < BOUNDS_WIDTH =>
        {
            line.text.extend([", ", &text]);
            line.members += 1;
        }
        _ => lines.push(Line { part, ..Line::new(text, location) }),
    }
}

/// The side of a constraint that takes part, the way round that it is usually written.
fn constraint_line(model: &Model, constraint: Constraint, bound: &Bound, in_full: bool) -> Line {
    let position = constraint.index();
    let row = model.row_of_side(position, bound.side);
    let sum = sum(model, row, in_full);
    let is_range = model.bounds(constraint).is_some_and(|(_, upper)| upper < f64::INFINITY);
    let value = Exact(bound.value);
    let (part, relation) = match bound.side {
        _ if model.is_equality(position) => (Part::Equality, format!("{sum} == {value}")),
        Side::Lower if is_range => (Part::Demand, format!("{value} <= {sum}")),
        Side::Lower => (Part::Demand, format!("{sum} >= {value}")),
        Side::Upper => (Part::Limit, format!("{sum} <= {value}")),
    };
    let relation = model.premise_text(row) + &relation;
    // A made-up name says nothing that the source line does not.
    let is_anonymous = !model.constraints.is_named(position) && bound.location.is_some();
    let text = if is_anonymous && !bound.name.contains('[') {
        relation
    } else {
        format!("{}: {relation}", bound.name)
    };
    Line { part: part as u8, ..Line::new(text, bound.location) }
}

fn sum(model: &Model, row: usize, in_full: bool) -> String {
    let terms = model.rows.terms(row);
    let terms = terms.map(|(column, entry)| (column, if in_full { entry } else { shortened(entry) }));
    let calls = model.logic.calls_in(row);
    let (linear, count) = (terms.len(), terms.len() + calls.len());
    let text = |skip: usize, take: usize| {
        let calls = &calls[skip.saturating_sub(linear)..(skip + take).saturating_sub(linear)];
        Algebra::new(model, terms.clone().skip(skip).take(take), calls, 0.0).to_string()
    };
    if count == 0 {
        return "0 (no variables)".to_owned();
    }
    if in_full || count <= MOST_TERMS {
        return text(0, count);
    }
    let (first, last) = (text(0, LEADING_TERMS), text(count - 1, 1));
    let is_negative = calls.last().map_or_else(|| model.rows.slices(row).1[count - 1], |call| call.1) < 0.0;
    let last = if is_negative { last.replacen('-', "- ", 1) } else { format!("+ {last}") };
    format!("{first} + ({} more) {last}", count - LEADING_TERMS - 1)
}
