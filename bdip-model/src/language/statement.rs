//! One function for each kind of statement, on the same path as the builder's methods.

use bdip_core::Sense;

use super::index::Tuple;
use super::value::Value;
use crate::family::absent::Absent;
use crate::family::labels::Column;
use crate::model::members::Members;
use crate::relation::Comparison;
use crate::{
    Constraint, ConstraintValue, Expr, Family, Fault, FaultKind, Key, Location, Model, Relation, Solution,
    Var,
};

/// A statement's name and source line.
#[derive(Debug, Clone, Copy)]
pub struct Site(&'static str, Location);

impl Site {
    fn statement(self) -> String {
        if self.0.is_empty() { "the statement" } else { self.0 }.to_owned()
    }
}

#[inline]
pub const fn site(name: &'static str, file: &'static str, line: u32) -> Site {
    Site(name, Location::new(file, line))
}

/// Runs a statement that the compiler has checked as a function of its own.
#[inline]
pub fn apart<T>(statement: impl FnOnce() -> T) -> T {
    statement()
}

/// Gives up a statement whose data has a fault, and stands in for what it would have declared.
#[cold]
pub fn abandon<T: Absent>(model: &mut Model, site: Site, kind: FaultKind) -> T {
    model.report(Err(kind), site.1, |_| site.statement());
    T::absent()
}

/// The fault of data in a place that a statement cannot be left from, such as a closure.
#[cold]
#[track_caller]
pub fn panic_at(site: Site, kind: FaultKind) -> ! {
    panic!("{}", Fault::new(kind, site.statement(), Some(site.1)))
}

/// Room for the parts of a relation, which one model's statements all reuse.
pub fn scratch() -> Relation {
    Expr::new().at_most(0.0)
}

/// Starts a relation afresh, and lends out its parts from left to right.
#[inline]
pub fn sides(relation: &mut Relation, comparison: Comparison) -> [&mut Expr; 3] {
    relation.comparison = comparison;
    relation.conditions.clear();
    relation.parts.iter_mut().for_each(Expr::clear);
    relation.parts.each_mut()
}

pub fn variable(model: &mut Model, Site(name, location): Site, (lower, upper): (f64, f64)) -> Var {
    model.declare_variable(name, location, lower, upper)
}

pub fn constraint(model: &mut Model, Site(name, location): Site, relation: &Relation) -> Constraint {
    model.declare_constraint(name, location, relation)
}

pub fn definition<V: Value>(model: &mut Model, Site(name, location): Site, value: V) -> V {
    value.with_expr(|expr| model.declare_expression(name, location, expr));
    value
}

pub fn minimize(model: &mut Model, Site(_, location): Site) {
    model.start_objective(Sense::Minimize, location);
}

pub fn maximize(model: &mut Model, Site(_, location): Site) {
    model.start_objective(Sense::Maximize, location);
}

/// Moves the terms that have been written so far into the objective.
pub fn costs(model: &mut Model, Site(_, location): Site, terms: &mut Expr) {
    model.add_to_objective(terms, location);
    terms.clear();
}

/// As `costs`, once there is a batch of them, so that a long objective never leaves the cache.
#[inline]
pub fn some_costs(model: &mut Model, site: Site, terms: &mut Expr) {
    const BATCH: usize = 512;
    if terms.terms.len() >= BATCH {
        costs(model, site, terms);
    }
}

pub fn members<K: Key, T: Absent>() -> Members<K, T> {
    Members::new()
}

#[inline(always)]
pub fn push_variable<K: Key>(model: &mut Model, members: &mut Members<K, Var>, key: K, bounds: (f64, f64)) {
    members.push(key, model.push_variable(bounds.0, bounds.1));
}

#[inline]
pub fn push_constraint<K: Key>(
    model: &mut Model,
    members: &mut Members<K, Constraint>,
    key: K,
    relation: &Relation,
) {
    members.push(key, model.push_constraint(relation));
}

#[inline]
pub fn push_definition<K: Key, V: Value>(model: &mut Model, members: &mut Members<K, V>, key: K, value: V) {
    let checked = value.with_expr(|expr| model.check_expr(expr));
    members.push(key, (value, checked));
}

type Columns<K> = fn(&[K]) -> Vec<Column>;

pub fn one_index<K: Key>(keys: &[K]) -> Vec<Column> {
    Column::of_whole(keys)
}

pub fn several_indices<K: Tuple>(keys: &[K]) -> Vec<Column> {
    K::columns(keys)
}

pub fn variables<K: Key>(
    model: &mut Model,
    Site(name, location): Site,
    members: Members<K, Var>,
    columns: Columns<K>,
) -> Family<K, Var> {
    model.declare_variables(name, location, members, columns)
}

pub fn constraints<K: Key>(
    model: &mut Model,
    Site(name, location): Site,
    members: Members<K, Constraint>,
    columns: Columns<K>,
) -> Family<K, Constraint> {
    model.declare_constraints(name, location, members, columns)
}

/// Nothing looks these up, so their keys may repeat.
pub fn unnamed_constraints<K: Key>(
    model: &mut Model,
    site: Site,
    members: Members<K, Constraint>,
    columns: Columns<K>,
) {
    constraints(model, site, members.with_repeats(), columns);
}

pub fn definitions<K: Key, V: Value>(
    model: &mut Model,
    Site(name, location): Site,
    members: Members<K, V>,
) -> Family<K, V> {
    let (keys, members) = members.close(model, name, location);
    members.iter().for_each(|member| member.with_expr(|expr| model.keep_functions(name, location, expr)));
    Family::new(keys, members)
}

/// A `let` is an `Expr` among a model's handles, even if it holds only data.
pub fn stored(value: impl Value) -> Expr {
    value.into()
}

pub fn stored_family<K, V: Value>(family: Family<K, V>) -> Family<K, Expr> {
    V::into_expressions(family)
}

/// A field of a model, and what it becomes in the solution.
pub trait Solved {
    type Result;

    fn solved(&self, solution: &Solution) -> Self::Result;
}

impl Solved for Var {
    type Result = f64;

    fn solved(&self, solution: &Solution) -> f64 {
        solution[*self]
    }
}

impl Solved for Expr {
    type Result = f64;

    fn solved(&self, solution: &Solution) -> f64 {
        solution.evaluate(self)
    }
}

impl Solved for Constraint {
    type Result = ConstraintValue;

    fn solved(&self, solution: &Solution) -> ConstraintValue {
        solution.constraint(*self)
    }
}

impl<K, T: Solved> Solved for Family<K, T> {
    type Result = Family<K, T::Result>;

    fn solved(&self, solution: &Solution) -> Self::Result {
        self.map(|member| member.solved(solution))
    }
}
