//! One side of a variable or a constraint, with its name.

use std::fmt;

use bdip_core::Side;

use crate::handle::sealed::Kind;
use crate::number::Exact;
use crate::printable::Printable;
use crate::{Constraint, Handle, Location, Model, Var};

/// A variable or a constraint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// A variable.
    Variable(Var),
    /// A constraint.
    Constraint(Constraint),
}

impl Item {
    /// Its entries in a list that has the variables and then the constraints, each in their order.
    pub(super) fn entries_in<T>(self, list: &[T], item: fn(&T) -> Self) -> impl Iterator<Item = &T> {
        let place = |item| match item {
            Self::Variable(variable) => (0, variable.index()),
            Self::Constraint(constraint) => (1, constraint.index()),
        };
        let first = list.partition_point(|entry| place(item(entry)) < place(self));
        list[first..].iter().take_while(move |entry| item(entry) == self)
    }
}

impl<H: Handle> From<H> for Item {
    fn from(handle: H) -> Self {
        match H::KIND {
            Kind::Variable => Self::Variable(Var(handle.id())),
            Kind::Constraint => Self::Constraint(Constraint(handle.id())),
        }
    }
}

impl From<&Var> for Item {
    fn from(variable: &Var) -> Self {
        Self::Variable(*variable)
    }
}

impl From<&Constraint> for Item {
    fn from(constraint: &Constraint) -> Self {
        Self::Constraint(*constraint)
    }
}

/// The lower or the upper bound of a variable or a constraint, shown as `serve[1] >= 80`.
///
/// A [`Conflict`](crate::Conflict) and a [`Relaxation`](crate::Relaxation) are made of these.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Bound {
    /// Whose bound it is.
    pub item: Item,
    /// The item's name, such as `serve[1]`.
    pub name: String,
    /// Which of the item's two bounds it is.
    pub side: Side,
    /// The bound, as [`Model::bounds`] gives it.
    pub value: f64,
    /// Where the item was declared, unless it was read from a file.
    pub location: Option<Location>,
}

impl Bound {
    /// Names one side of a column or a row of the lowered model.
    pub(super) fn new(model: &Model, item: bdip_core::Item, side: Side) -> Self {
        let pick = |lower: f64, upper: f64| if side == Side::Lower { lower } else { upper };
        match item {
            bdip_core::Item::Variable(column) => Self {
                item: Item::Variable(model.variables.handle(column)),
                name: model.variables.name(column).to_string(),
                side,
                value: pick(model.lower[column], model.upper[column]),
                location: model.variables.location(column),
            },
            bdip_core::Item::Row(row) => {
                let position = model.owner_of_row(row);
                Self {
                    item: Item::Constraint(model.constraints.handle(position)),
                    name: model.constraints.name(position).to_string(),
                    side,
                    value: pick(model.rows.lower[row], model.rows.upper[row]),
                    location: model.constraints.location(position),
                }
            }
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comparison = if self.side == Side::Lower { ">=" } else { "<=" };
        write!(f, "{} {comparison} {}", Printable(&self.name), Exact(self.value))
    }
}

impl Model {
    /// Whether a column or a row is the user's, and not one that lowering has added.
    pub(super) fn owns(&self, item: bdip_core::Item) -> bool {
        match item {
            bdip_core::Item::Variable(column) => column < self.variables.len(),
            bdip_core::Item::Row(row) => row < self.rows.len(),
        }
    }

    /// The row that holds one side of the constraint at a position.
    pub(super) fn row_of_side(&self, position: usize, side: Side) -> usize {
        let rows = self.rows_at(position);
        if side == Side::Lower { rows.start } else { rows.end - 1 }
    }

    /// Whether the constraint at a position is one row whose two bounds are the same.
    pub(super) fn is_equality(&self, position: usize) -> bool {
        let rows = self.rows_at(position);
        rows.len() == 1 && self.rows.lower[rows.start] == self.rows.upper[rows.start]
    }
}
