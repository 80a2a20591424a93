//! The mistakes that show once it is known which names are variables.
//!
//! The check also marks each term that surely holds a variable, and rewrites the Rust inside the
//! model (`rust`), since both need the same knowledge of what is in scope.

mod branches;
mod key_types;
mod member;
mod nonlinear;
mod rust;
mod scope;
mod subscript;
mod term;

use std::collections::HashMap;

use proc_macro2::Span;

use self::scope::{Declared, Meaning, Scope, Width};
use crate::ast::{Body, Bounds, Comparison, Extent, Input, Kind, Statement, StatementKind, Term, spelling};
use crate::fallback::{Mistakes, line};
use crate::runtime::Runtime;

/// Keys are tuples, for which Rust's traits stop at this length.
const MOST_INDICES: usize = 12;
/// A bound such as `0.3 / 0.1` may miss a whole number by rounding. That is for the solve to judge.
const ROUNDING: f64 = 1e-9;

pub fn input(input: &mut Input, runtime: &Runtime, mistakes: &mut Mistakes) {
    match input {
        Input::Inline(body) => Checker::new(runtime, mistakes).body(body),
        Input::Extension { body, .. } => {
            Checker::new(runtime, mistakes).body(body);
            // These variables are handed out so that others can use them.
            body.unused.clear();
        }
        Input::Named(models) => {
            for model in models {
                key_types::complete(&mut model.body, mistakes);
                Checker::new(runtime, mistakes).body(&mut model.body);
            }
        }
    }
}

struct Checker<'a> {
    runtime: &'a Runtime,
    mistakes: &'a mut Mistakes,
    scope: Scope,
    /// Where each name was first declared. Constraints are here but not in scope, so that one may
    /// be called after its data: `demand[t in 0..n]: x[t] >= demand[t]`.
    names: HashMap<String, Span>,
    objective: Option<Span>,
}

impl<'a> Checker<'a> {
    fn new(runtime: &'a Runtime, mistakes: &'a mut Mistakes) -> Self {
        Self { runtime, mistakes, scope: Scope::default(), names: HashMap::new(), objective: None }
    }

    fn body(mut self, body: &mut Body) {
        body.statements.iter_mut().for_each(|statement| self.statement(statement));
        // What a broken statement would have used is unknown.
        if self.mistakes.is_empty() {
            let variables =
                body.statements.iter().filter(|found| matches!(found.kind, StatementKind::Variable(..)));
            let names = variables.filter_map(|statement| statement.name.clone());
            body.unused = names.filter(|name| !self.scope.is_used(name)).collect();
        }
    }

    fn statement(&mut self, statement: &mut Statement) {
        if let Some(extra) = statement.indices.get(MOST_INDICES) {
            let advice = format!("a family takes at most {MOST_INDICES} indices");
            statement.kind = StatementKind::Broken(self.mistakes.add(Extent::of(&extra.pattern), advice));
        }
        let depth = self.scope.depth();
        self.binders(&mut statement.indices);
        match &mut statement.kind {
            StatementKind::Variable(Bounds::Fixed(value), kind) => {
                self.bound(value);
                self.whole_range(kind, Some(value), Some(value));
            }
            StatementKind::Variable(Bounds::Range { lower, upper }, kind) => {
                lower.iter_mut().chain(upper.iter_mut()).for_each(|bound| self.bound(bound));
                if let (Some(lower), Some(upper)) = (&lower, &upper) {
                    self.range(lower, upper);
                }
                self.whole_range(kind, lower.as_ref(), upper.as_ref());
            }
            StatementKind::Definition(value) => self.term(value),
            StatementKind::Objective(_, value) => {
                if let Some(first) = self.objective {
                    let advice = format!(
                        "the objective is already declared, on line {}: a model has one",
                        line(first)
                    );
                    self.mistakes.add(statement.span, advice);
                }
                self.objective.get_or_insert(statement.span);
                self.term(value);
            }
            StatementKind::Constraint(comparison, parts) => {
                parts.iter_mut().for_each(|part| self.term(part));
                if let (Comparison::Between, [lower, _, upper]) = (comparison, parts.as_slice()) {
                    self.range(lower, upper);
                }
            }
            StatementKind::Broken(_) => {}
        }
        self.scope.leave(depth);
        self.declare(statement);
    }

    fn declare(&mut self, statement: &mut Statement) {
        let Some(name) = &statement.name else { return };
        let is_broken = matches!(statement.kind, StatementKind::Broken(_));
        if let Some(&first) = self.names.get(&spelling(name)) {
            // A broken statement's name is a guess.
            if !is_broken {
                let advice =
                    format!("`{name}` is already declared, on line {}: choose another name", line(first));
                self.mistakes.add(name.span(), advice);
            }
            statement.name = None;
            return;
        }
        self.names.insert(spelling(name), name.span());
        let (is_definition, holds_variable) = match &statement.kind {
            StatementKind::Variable(..) => (false, true),
            StatementKind::Definition(value) => (true, value.variable.is_some()),
            _ => return,
        };
        let indices = statement.indices.iter().map(Width::of).collect();
        self.scope.declare(name, Meaning::Declared(Declared { is_definition, holds_variable, indices }));
    }

    fn bound(&mut self, bound: &mut Term) {
        self.term(bound);
        if let Some(variable) = &bound.variable {
            let advice = format!(
                "expected a number as the bound, but this holds the variable `{variable}`\n\
                 state this bound as a constraint of its own"
            );
            *bound = Term::broken(self.mistakes.add(bound.extent, advice));
        }
    }

    fn range(&mut self, lower: &Term, upper: &Term) {
        if let (Some(least), Some(most)) = (lower.literal(), upper.literal())
            && least > most
        {
            let advice =
                format!("this range is empty: its lower bound {least} is above its upper bound {most}");
            self.mistakes.add(spanning(lower, upper), advice);
        }
    }

    /// Refuses literal bounds that leave an integer or a binary no value. Crossed ones are refused already.
    fn whole_range(&mut self, kind: &Kind, lower: Option<&Term>, upper: Option<&Term>) {
        let (widest, values) = match kind {
            Kind::Integer => ((f64::NEG_INFINITY, f64::INFINITY), "no whole number"),
            Kind::Binary => ((0.0, 1.0), "neither 0 nor 1"),
            Kind::Continuous | Kind::Unknown(_) => return,
        };
        let least = lower.and_then(Term::literal).unwrap_or(f64::NEG_INFINITY);
        let most = upper.and_then(Term::literal).unwrap_or(f64::INFINITY);
        let is_empty = (least.max(widest.0) - ROUNDING).ceil() > (most.min(widest.1) + ROUNDING).floor();
        if let (Some(lower), Some(upper)) = (lower.or(upper), upper.or(lower))
            && least <= most
            && is_empty
        {
            let advice = format!("these bounds allow {values}\nwiden them, or leave the kind out");
            self.mistakes.add(spanning(lower, upper), advice);
        }
    }
}

/// From whichever bound is written first to the other.
fn spanning(lower: &Term, upper: &Term) -> Extent {
    let position = |extent: Extent| (line(extent.first), extent.first.unwrap().column());
    let ascending = position(lower.extent) <= position(upper.extent);
    if ascending { lower.extent.to(upper.extent) } else { upper.extent.to(lower.extent) }
}
