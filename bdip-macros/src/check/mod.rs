//! The mistakes that show once it is known which names are variables.
//!
//! The check also marks each term that surely holds a variable, and rewrites the Rust inside the
//! model (`rust`), since both need the same knowledge of what is in scope.

mod arithmetic;
mod bounds;
mod branch_data;
mod branches;
mod clauses;
mod function;
mod key_types;
mod member;
mod nonlinear;
mod rust;
mod scope;
mod statement;
mod subscript;
mod term;
mod total;

use std::collections::HashMap;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

use self::scope::Scope;
use self::statement::Taken;
use crate::ast::{Body, Input, StatementKind, declarations};
use crate::fallback::Mistakes;
use crate::runtime::Runtime;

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
                key_types::complete(model, mistakes);
                Checker::new(runtime, mistakes).body(&mut model.body);
            }
        }
    }
}

struct Checker<'a> {
    runtime: &'a Runtime,
    mistakes: &'a mut Mistakes,
    scope: Scope,
    /// Constraints are here but not in scope, so that one may be called after its data:
    /// `demand[t in 0..n]: x[t] >= demand[t]`.
    names: HashMap<String, Taken>,
    objective: Option<Span>,
    exit: Exit,
}

/// How the statement at hand is left if its data has a fault.
#[derive(Default)]
struct Exit {
    site: TokenStream,
    /// Whether a `break` reaches the end of the statement from here. From a closure it does not.
    is_open: bool,
    is_used: bool,
}

impl<'a> Checker<'a> {
    fn new(runtime: &'a Runtime, mistakes: &'a mut Mistakes) -> Self {
        let (scope, exit) = Default::default();
        Self { runtime, mistakes, scope, names: HashMap::new(), objective: None, exit }
    }

    fn body(mut self, body: &mut Body) {
        body.statements.iter_mut().for_each(|statement| self.statement(statement));
        // What a broken statement would have used is unknown.
        if self.mistakes.is_empty() {
            let all = declarations(&body.statements).into_iter().map(|(statement, _)| statement);
            let variables = all.filter(|found| matches!(found.kind, StatementKind::Variable(..)));
            let names = variables.filter_map(|statement| statement.name.clone());
            body.unused = names.filter(|name| !self.scope.is_used(name)).collect();
        }
    }

    /// An expression that leaves the statement with a `FaultKind`.
    fn leave_with(&mut self, fault: impl ToTokens) -> TokenStream {
        let (runtime, site) = (self.runtime, &self.exit.site);
        if !self.exit.is_open {
            return quote!(#runtime::language::panic_at(#site, #fault));
        }
        self.exit.is_used = true;
        quote!(break '__statement ::core::result::Result::Err(#fault))
    }

    /// What `result` holds. If that is a `FaultKind`, the statement is left with it.
    fn or_leave(&mut self, result: impl ToTokens) -> TokenStream {
        let leave = self.leave_with(quote!(__fault));
        quote!(match #result {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__fault) => #leave,
        })
    }
}
