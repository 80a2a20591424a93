//! Functions that stay linear, and logic: `abs`, `min`, `max`, `piecewise` and implications.
//!
//! A model keeps them as they were written. Each lowering decides anew which uses are convex (`survey`), works out
//! the constants that the others need (`bounds`), and has each function add its columns and rows (`lowering`).

mod abs;
mod bounds;
mod extremum;
mod form;
mod implication;
mod lowering;
mod piecewise;
mod survey;
mod values;

use std::collections::BTreeMap;
use std::sync::Arc;

use bdip_core::OrderedSet;
use foldhash::HashSet;

pub use self::abs::abs;
pub use self::extremum::{max, max_of, min, min_of};
pub use self::implication::Condition;
pub(crate) use self::implication::Premise;
pub(crate) use self::lowering::{Domain, Lowered, Purpose};
pub use self::piecewise::{Breakpoint, piecewise};
pub(crate) use self::values::Values;
use crate::handle::Id;
use crate::{Expr, Location, Var};

/// A function with its arguments. Expressions share it, and it is lowered once however many hold it.
#[derive(Debug)]
pub(crate) struct Function {
    pub shape: Shape,
    pub arguments: Vec<Expr>,
}

#[derive(Debug)]
pub(crate) enum Shape {
    Abs,
    Max,
    Min,
    Piecewise(Vec<(f64, f64)>),
}

/// A function as a term, with its coefficient.
pub(crate) type Call = (Arc<Function>, f64);

impl Shape {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Abs => "abs",
            Self::Max => "max",
            Self::Min => "min",
            Self::Piecewise(_) => "piecewise",
        }
    }

    fn at(&self, mut arguments: impl Iterator<Item = f64>) -> f64 {
        match self {
            Self::Abs => arguments.next().map_or(0.0, f64::abs),
            Self::Max => arguments.fold(f64::NEG_INFINITY, f64::max),
            Self::Min => arguments.fold(f64::INFINITY, f64::min),
            Self::Piecewise(points) => piecewise::at(points, arguments.next().unwrap_or_default()),
        }
    }

    /// The function of these arguments. A spoilt argument takes its place, for the statement to report.
    fn of(self, mut arguments: Vec<Expr>) -> Expr {
        let is_spoilt = |argument: &Expr| {
            argument.constant.is_nan()
                || argument.terms().any(|(variable, value)| variable.0 == Id::ABSENT || !value.is_finite())
                || argument.calls().iter().any(|(_, value)| !value.is_finite())
        };
        if let Some(spoilt) = arguments.iter().position(is_spoilt) {
            return arguments.swap_remove(spoilt);
        }
        // A piecewise function of a number still has that number to keep between its ends.
        let is_known = |argument: &Expr| match &self {
            Self::Piecewise(points) => argument.is_number() && piecewise::covers(points, argument.constant),
            _ => argument.is_number(),
        };
        if arguments.iter().all(is_known) {
            return self.at(arguments.iter().map(Expr::constant)).into();
        }
        Expr::of_call((Arc::new(Function { shape: self, arguments }), 1.0))
    }
}

/// A recursion such as `stock = max(stock - demand, 0)` nests deeper than the stack would reach.
impl Drop for Function {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.arguments);
        while let Some(argument) = pending.pop() {
            for (function, _) in argument.into_calls() {
                pending.extend(
                    Arc::into_inner(function)
                        .into_iter()
                        .flat_map(|mut last| std::mem::take(&mut last.arguments)),
                );
            }
        }
    }
}

/// All that a model holds beyond linear rows.
#[derive(Debug, Clone, Default)]
pub(crate) struct Logic {
    pub objective: Vec<Call>,
    /// By row.
    pub calls: BTreeMap<usize, Vec<Call>>,
    pub premises: BTreeMap<usize, Premise>,
    /// The `let`s that hold functions. A `piecewise` in one limits its argument even if nothing uses it.
    pub definitions: Vec<(Vec<Call>, &'static str, Location)>,
    /// Only files declare special ordered sets.
    pub sets: Vec<(String, OrderedSet)>,
    /// Whether the binaries that lowering adds are to be continuous.
    pub is_relaxed: bool,
    /// Whether the model's bounds may give, and so may not be there to take a constant from.
    pub is_elastic: bool,
}

impl Logic {
    pub fn is_empty(&self) -> bool {
        self.objective.is_empty()
            && self.calls.is_empty()
            && self.premises.is_empty()
            && self.definitions.is_empty()
            && self.sets.is_empty()
    }

    pub fn calls_in(&self, row: usize) -> &[Call] {
        self.calls.get(&row).map_or(&[], Vec::as_slice)
    }

    /// Whether a row must hold at these values.
    pub fn is_in_force(&self, row: usize, values: &[f64]) -> bool {
        self.premises.get(&row).is_none_or(|premise| premise.holds(values))
    }
}

/// What tells one function from another, for as long as it lives.
fn address(function: &Function) -> usize {
    std::ptr::from_ref(function).addr()
}

/// The functions in `calls` that are not known yet, each after those in its arguments. `learn` is given each, and
/// must make it known.
fn visit<'f, State>(
    calls: &'f [Call],
    state: &mut State,
    is_known: impl Fn(&State, &Function) -> bool,
    mut learn: impl FnMut(&mut State, &'f Function),
) {
    let mut pending: Vec<(&Function, bool)> = calls.iter().rev().map(|call| (&*call.0, false)).collect();
    while let Some((function, is_ready)) = pending.pop() {
        if is_ready {
            learn(state, function);
        } else if !is_known(state, function) {
            pending.push((function, true));
            pending
                .extend(function.arguments.iter().flat_map(Expr::calls).rev().map(|call| (&*call.0, false)));
        }
    }
}

/// The variables of an expression, with those within its functions. Some may come twice.
pub(crate) fn variables_in(expr: &Expr) -> Vec<Var> {
    let mut found: Vec<Var> = expr.terms().map(|term| term.0).collect();
    let is_known = |seen: &HashSet<usize>, function: &Function| seen.contains(&address(function));
    visit(expr.calls(), &mut HashSet::default(), is_known, |seen, function| {
        seen.insert(address(function));
        found.extend(function.arguments.iter().flat_map(Expr::terms).map(|term| term.0));
    });
    found
}
