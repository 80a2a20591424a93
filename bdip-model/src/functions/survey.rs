//! Which way the objective and the constraints press on each function.
//!
//! A function that is pressed only down needs a variable that is at least its value, and no more: the solve
//! gains nothing by taking it higher. For a convex function that is linear. The other way it takes binaries.

use bdip_core::Sense;
use foldhash::HashMap;

use super::form::{FREE, Form, Interval};
use super::{Call, Function, Shape, abs, address, extremum, piecewise, visit};
use crate::{Expr, Fault, FaultKind, Location, Model};

/// A statement that holds functions.
#[derive(Debug, Clone, Copy)]
pub(super) enum Owner {
    Objective,
    Row(usize),
    Definition(&'static str, Location),
}

impl Owner {
    /// Its name and its source line.
    pub fn place(self, model: &Model) -> (String, Option<Location>) {
        match self {
            Self::Objective => ("the objective".to_owned(), model.objective.location),
            Self::Definition(name, location) => (name.to_owned(), Some(location)),
            Self::Row(row) => {
                let (position, constraints) = (model.owner_of_row(row), &model.constraints);
                let name = constraints.name(position).to_string();
                let is_anonymous = !constraints.is_named(position) && !name.contains('[');
                (
                    if is_anonymous { "the constraint".to_owned() } else { name },
                    constraints.location(position),
                )
            }
        }
    }

    pub fn fault(self, kind: FaultKind, model: &Model) -> Fault {
        let (statement, location) = self.place(model);
        Fault::new(kind, statement, location)
    }
}

/// The first statement that would gain from a lower value, and the first that would from a higher one.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Pressure {
    pub down: Option<Owner>,
    pub up: Option<Owner>,
}

impl Pressure {
    /// The pressure on a term with this coefficient.
    pub fn through(self, coefficient: f64) -> Self {
        if coefficient > 0.0 { self } else { Self { down: self.up, up: self.down } }
    }

    pub fn and(self, other: Self) -> Self {
        Self { down: self.down.or(other.down), up: self.up.or(other.up) }
    }

    pub fn both_ways(self) -> Self {
        self.and(self.through(-1.0))
    }

    pub fn is_none(self) -> bool {
        self.down.or(self.up).is_none()
    }
}

pub(super) struct Node<'m> {
    pub function: &'m Function,
    pub symbol: usize,
    /// The first statement that holds it.
    pub owner: Owner,
    pub arguments: Vec<Form>,
    pub pressure: Pressure,
    /// What it equals, if the bounds of its arguments leave it only one piece.
    pub piece: Option<Form>,
}

pub(super) struct Survey<'m> {
    pub model: &'m Model,
    /// Each after those in its arguments. Their symbols follow the model's columns, in this order.
    pub nodes: Vec<Node<'m>>,
    symbols: HashMap<usize, usize>,
    /// Whether some pressure or piece would be another if the variables had no bounds.
    pub rests_on_bounds: bool,
}

impl<'m> Survey<'m> {
    /// Unless it `trusts_bounds`, its findings hold whatever the bounds of the variables.
    pub fn of(model: &'m Model, trusts_bounds: bool) -> Result<Self, Fault> {
        let mut survey =
            Self { model, nodes: Vec::new(), symbols: HashMap::default(), rests_on_bounds: false };
        let logic = &model.logic;
        let rows = logic.calls.iter().map(|(&row, calls)| (calls, Owner::Row(row)));
        let definitions = logic
            .definitions
            .iter()
            .map(|(calls, name, location)| (calls, Owner::Definition(name, *location)));
        let statements: Vec<_> =
            definitions.chain([(&logic.objective, Owner::Objective)]).chain(rows).collect();
        for &(calls, owner) in &statements {
            survey.collect(calls, owner).map_err(|kind| owner.fault(kind, model))?;
        }
        for (calls, owner) in statements {
            let (down, up) = match owner {
                Owner::Objective => {
                    (model.sense() != Some(Sense::Maximize), model.sense() == Some(Sense::Maximize))
                }
                Owner::Row(row) => (model.rows.upper[row] < FREE.1, model.rows.lower[row] > FREE.0),
                Owner::Definition(..) => continue,
            };
            survey.press(
                &survey.form([], calls, 0.0),
                Pressure { down: down.then_some(owner), up: up.then_some(owner) },
            );
        }
        let free = survey.ranges(vec![FREE; model.variables.len()]);
        let bounded = trusts_bounds.then(|| survey.ranges(model.relaxed_bounds()));
        (0..survey.nodes.len())
            .rev()
            .for_each(|node| survey.pass_on(node, &free, bounded.as_ref().unwrap_or(&free)));
        Ok(survey)
    }

    fn collect(&mut self, calls: &'m [Call], owner: Owner) -> Result<(), FaultKind> {
        let mut checked = Ok(());
        let is_known = |this: &Self, function: &Function| this.symbols.contains_key(&address(function));
        visit(calls, self, is_known, |this, function| {
            let variables = &this.model.variables;
            let all = function.arguments.iter().flat_map(Expr::terms);
            if let Some(kind) = all.map(|(variable, _)| variables.require(variable)).find_map(Result::err) {
                checked = Err(kind);
            }
            let form = |argument: &Expr| {
                let terms = argument.terms().map(|(variable, value)| (variable.index(), value));
                this.form(terms, argument.calls(), argument.constant)
            };
            let arguments = function.arguments.iter().map(form).collect();
            let symbol = variables.len() + this.nodes.len();
            this.symbols.insert(address(function), symbol);
            this.nodes.push(Node {
                function,
                symbol,
                owner,
                arguments,
                pressure: Pressure::default(),
                piece: None,
            });
        });
        checked
    }

    pub fn form(&self, terms: impl IntoIterator<Item = (usize, f64)>, calls: &[Call], constant: f64) -> Form {
        let calls = calls.iter().map(|(function, value)| (self.symbols[&address(function)], *value));
        Form::new(terms.into_iter().chain(calls), constant)
    }

    pub fn row(&self, row: usize) -> Form {
        self.form(self.model.rows.terms(row), self.model.logic.calls_in(row), 0.0)
    }

    /// The bounds of the columns, and after them those that follow for the functions.
    pub fn ranges(&self, mut bounds: Vec<Interval>) -> Vec<Interval> {
        for node in &self.nodes {
            bounds.push(node.range(&bounds));
        }
        bounds
    }

    fn press(&mut self, form: &Form, pressure: Pressure) {
        for &(symbol, coefficient) in &form.terms {
            if let Some(node) = symbol.checked_sub(self.model.variables.len()) {
                self.nodes[node].pressure = self.nodes[node].pressure.and(pressure.through(coefficient));
            }
        }
    }

    /// Hands the pressure on a function to those in its arguments.
    fn pass_on(&mut self, index: usize, free: &[Interval], bounded: &[Interval]) {
        let (node, columns) = (&self.nodes[index], self.model.variables.len());
        let is_nested =
            node.arguments.iter().any(|argument| argument.terms.last().is_some_and(|last| last.0 >= columns));
        // A convex use of plain arguments is linear as it is, and its ranges then reach across the kink.
        let needs_piece = is_nested || node.needs_binaries();
        let piece = node
            .piece(free)
            .or_else(|| node.piece(bounded).filter(|_| needs_piece).inspect(|_| self.rests_on_bounds = true));
        let mut pressure = node.pressure;
        match &node.function.shape {
            _ if piece.is_some() => {}
            Shape::Abs => pressure = pressure.both_ways(),
            Shape::Max | Shape::Min => {}
            Shape::Piecewise(points) => {
                let within = |bounds| piecewise::pressure(points, node, node.arguments[0].range(bounds));
                let (sure, loose) = (within(bounded), within(free));
                self.rests_on_bounds |= is_nested
                    && (sure.down.is_some(), sure.up.is_some()) != (loose.down.is_some(), loose.up.is_some());
                pressure = sure;
            }
        }
        let arguments = if is_nested {
            piece.as_ref().map_or(&node.arguments[..], std::slice::from_ref).to_vec()
        } else {
            Vec::new()
        };
        arguments.iter().for_each(|argument| self.press(argument, pressure));
        self.nodes[index].piece = piece;
    }

    /// Whether lowering adds no binary for any function.
    pub fn is_convex(&self) -> bool {
        self.nodes.iter().all(|node| node.piece.is_some() || !node.needs_binaries())
    }
}

impl Node<'_> {
    pub fn range(&self, bounds: &[Interval]) -> Interval {
        let mut ranges = self.arguments.iter().map(|argument| argument.range(bounds));
        match &self.function.shape {
            Shape::Abs => abs::range(ranges.next().unwrap_or(FREE)),
            Shape::Max => {
                ranges.fold((FREE.0, FREE.0), |most, range| (most.0.max(range.0), most.1.max(range.1)))
            }
            Shape::Min => {
                ranges.fold((FREE.1, FREE.1), |least, range| (least.0.min(range.0), least.1.min(range.1)))
            }
            Shape::Piecewise(points) => piecewise::range(points, ranges.next().unwrap_or(FREE)),
        }
    }

    fn piece(&self, bounds: &[Interval]) -> Option<Form> {
        match self.function.shape {
            Shape::Abs => abs::piece(&self.arguments[0], bounds),
            Shape::Max => extremum::piece(&self.arguments, 1.0, bounds),
            Shape::Min => extremum::piece(&self.arguments, -1.0, bounds),
            Shape::Piecewise(_) => None,
        }
    }

    fn needs_binaries(&self) -> bool {
        match &self.function.shape {
            Shape::Abs | Shape::Max => self.pressure.up.is_some(),
            Shape::Min => self.pressure.down.is_some(),
            Shape::Piecewise(points) => {
                points.windows(3).any(|corner| piecewise::is_kink(corner, self.pressure))
            }
        }
    }
}
