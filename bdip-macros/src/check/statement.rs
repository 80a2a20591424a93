//! Checking statements, and the names that they declare.

use std::mem::{Discriminant, discriminant};

use proc_macro2::Span;
use quote::quote;
use syn::{Expr, Pat};

use super::scope::{Declared, Meaning, Width};
use super::{Checker, Exit};
use crate::ast::{
    Bounds, Choice, Comparison, Extent, Jump, Kind, Relation, Statement, StatementKind, Test, declarations,
    spelling, ungrouped,
};
use crate::fallback::line;

/// Keys are tuples, for which Rust's traits stop at this length.
const MOST_INDICES: usize = 12;

/// A name that is declared.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    span: Span,
    shape: Shape,
    /// Whether it is of an earlier branch of the choice at hand. A later one may declare its like.
    is_alternative: bool,
}

/// What decides the type of a field: the kind of the statement and of its variable, and the number of indices.
type Shape = (Discriminant<StatementKind>, Option<Discriminant<Kind>>, usize);

impl Checker<'_> {
    pub(super) fn statement(&mut self, statement: &mut Statement) {
        // Taken first, since the check rewrites the keys.
        let widths = Width::of(&statement.indices);
        if widths.len() > MOST_INDICES {
            let advice = format!("a family takes at most {MOST_INDICES} indices");
            statement.kind = StatementKind::Broken(self.mistakes.add(statement.span, advice));
        }
        let is_open = statement.jump != Jump::OutOfLoop;
        let exit = Exit { site: self.runtime.site(statement), is_open, is_used: false };
        let (outer, depth) = (std::mem::replace(&mut self.exit, exit), self.scope.depth());
        self.clauses(&mut statement.indices.clauses);
        statement.indices.keys.iter_mut().for_each(|key| drop(self.borrowed_rust(&mut key.expr)));
        self.content(&mut statement.kind, statement.span);
        self.scope.leave(depth);
        statement.may_be_abandoned = std::mem::replace(&mut self.exit, outer).is_used;
        self.declare(statement, widths);
    }

    fn content(&mut self, kind: &mut StatementKind, span: Span) {
        match kind {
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
                    self.mistakes.add(span, advice);
                }
                self.objective.get_or_insert(span);
                self.term(value);
            }
            StatementKind::Constraint(relation) => self.relation(relation),
            StatementKind::Conditional(choice) => self.conditional(choice),
            StatementKind::Broken(_) => {}
        }
    }

    fn relation(&mut self, relation: &mut Relation) {
        match relation {
            Relation::Compared(comparison, parts) => {
                parts.iter_mut().for_each(|part| self.term(part));
                if let (Comparison::Between, [lower, _, upper]) = (comparison, parts.as_slice()) {
                    self.range(lower, upper);
                }
            }
            Relation::Chosen(choice) => self.choice(choice, Self::relation),
            Relation::Implied(binary, _, inner) => {
                let family =
                    if let Expr::Index(member) = ungrouped(binary) { &member.expr } else { &*binary };
                if let Some((name, _)) = self.declared(family).filter(|(_, declared)| declared.is_real) {
                    let advice = format!(
                        "the condition `{name}` is not a binary variable\ndeclare it as in `var {name}: binary;`"
                    );
                    let mistake = self.mistakes.add(Extent::of(binary), advice);
                    **binary = Expr::Verbatim(quote!((#mistake)));
                }
                self.borrowed_rust(binary);
                self.relation(inner);
            }
            Relation::Nothing | Relation::Broken(_) => {}
        }
    }

    fn conditional(&mut self, choice: &mut Choice<Vec<Statement>>) {
        let (before, mut after) = (self.objective, self.objective);
        let mut names = Vec::new();
        self.choice(choice, |this, block| {
            this.objective = before;
            block.iter_mut().for_each(|statement| this.statement(statement));
            after = after.or(this.objective);
            for name in declarations(block).into_iter().filter_map(|(statement, _)| statement.name.as_ref()) {
                this.scope.end(name);
                names.push(spelling(name));
            }
            this.set_alternative(&names, true);
        });
        self.set_alternative(&names, false);
        self.objective = after;
    }

    fn set_alternative(&mut self, names: &[String], is_alternative: bool) {
        for name in names {
            self.names.entry(name.clone()).and_modify(|taken| taken.is_alternative = is_alternative);
        }
    }

    fn choice<T>(&mut self, choice: &mut Choice<T>, mut branch: impl FnMut(&mut Self, &mut T)) {
        let depth = self.scope.depth();
        choice.subject.iter_mut().for_each(|subject| drop(self.mutable(subject)));
        for (test, body) in &mut choice.arms {
            match test {
                Test::If(condition) => drop(self.rust(condition)),
                Test::Pattern(pattern) => self.arm(pattern),
                Test::Else => {}
            }
            branch(self, body);
            self.scope.leave(depth);
        }
    }

    /// Checks the pattern of a `match`, and leaves its names in scope.
    pub(super) fn arm(&mut self, pattern: &mut Pat) {
        self.scope.bind(pattern, &Meaning::Other);
        if let Pat::Guard(guarded) = pattern {
            self.rust(&mut guarded.guard);
        }
    }

    fn declare(&mut self, statement: &mut Statement, indices: Vec<Width>) {
        let Some(name) = &statement.name else { return };
        let kind = if let StatementKind::Variable(_, kind) = &statement.kind { Some(kind) } else { None };
        let shape = (discriminant(&statement.kind), kind.map(discriminant), indices.len());
        let first = self.names.get(&spelling(name));
        if let Some(first) = first.filter(|first| !first.is_alternative || first.shape != shape) {
            // A broken statement's name is a guess.
            if !matches!(statement.kind, StatementKind::Broken(_)) {
                let advice = format!(
                    "`{name}` is already declared, on line {}: choose another name",
                    line(first.span)
                );
                self.mistakes.add(name.span(), advice);
            }
            statement.name = None;
            return;
        }
        self.names.insert(spelling(name), Taken { span: name.span(), shape, is_alternative: false });
        let is_real = matches!(kind, None | Some(Kind::Continuous));
        let (is_definition, holds_variable) = match &statement.kind {
            StatementKind::Variable(..) => (false, true),
            StatementKind::Definition(value) => (true, value.variable.is_some()),
            _ => return,
        };
        self.scope
            .declare(name, Meaning::Declared(Declared { is_definition, holds_variable, is_real, indices }));
    }
}
