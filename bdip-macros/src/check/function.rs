//! Calls of `abs`, `max`, `min` and `piecewise`, which may also be functions of the user's.
//!
//! A call of the first three is the model's if an argument surely holds a variable. If one only may, it is the
//! model's unless the user has such a function. `piecewise` is whatever has been imported.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, Lit, UnOp};

use super::Checker;
use super::rust::Holds;
use super::scope::Meaning;
use crate::ast::{Extent, Term, TermKind, bare_name, operands};
use crate::parse;

impl Checker<'_> {
    /// Checks and rewrites `expr` if it is such a call.
    pub(super) fn function(&mut self, expr: &mut Expr) -> Option<Holds> {
        if let Expr::Call(call) = expr
            && matches!(&*call.func, Expr::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == "piecewise"))
            && call.args.len() == 2
        {
            self.argument(&mut call.args[0]);
            self.rust(&mut call.args[1]);
            self.blend_literals(&mut call.args[1]);
            return Some(None);
        }
        let (name, arguments) = parts(expr)?;
        let is_own = matches!(self.scope.resolve(name), Meaning::Index { .. } | Meaning::Local);
        if (is_own && matches!(expr, Expr::Call(_)))
            || !arguments.iter().any(|argument| self.may_hold_variable(argument))
        {
            return None;
        }
        let (name, extent) = (name.clone(), Extent::of(expr));
        let is_long =
            arguments.len() > 2 && !arguments.iter().any(|argument| matches!(argument, Expr::Reference(_)));
        if is_long || arguments.iter().any(|argument| self.surely_holds_variable(argument)) {
            if name == "abs" && arguments.len() > 1 {
                let mistake = self.mistakes.add(extent, "`abs` takes one argument");
                return Some(self.embed(Term::broken(mistake), expr));
            }
            let arguments =
                arguments.into_iter().map(|argument| parse::arithmetic(argument.clone(), self.mistakes));
            let term = Term::new(extent, TermKind::Call(name, arguments.collect()));
            return Some(self.embed(term, expr));
        }
        let Expr::Call(call) = expr else { return None };
        bare_name(&call.func).filter(|_| call.args.len() == if name == "abs" { 1 } else { 2 })?;
        call.args.iter_mut().for_each(|argument| self.argument(argument));
        let (function, arguments) = (self.own_function(&name.to_string()), &call.args);
        *expr = Expr::Verbatim(quote!((#function)(#arguments)));
        Some(None)
    }

    /// The user's function of this name, or else the stand-in for it.
    pub(super) fn own_function(&self, name: &str) -> TokenStream {
        let (runtime, name, own) = (self.runtime, format_ident!("{name}"), format_ident!("own_{name}"));
        quote!({
            use #runtime::language::names::*;
            {
                #[allow(unused_imports)]
                use #name as #own;
                #own
            }
        })
    }

    /// Arithmetic on variables is the model's, where Rust's would make `1 / 2 * x` zero.
    fn argument(&mut self, argument: &mut Expr) {
        if operands(argument).len() > 1 && self.shows_variable(argument) {
            let term = parse::arithmetic(argument.clone(), self.mistakes);
            self.embed(term, argument);
        } else {
            self.arguments([argument]);
        }
    }

    fn may_hold_variable(&mut self, argument: &Expr) -> bool {
        self.shows_variable(argument) || self.surely_holds_variable(argument)
    }

    /// Whether the check of a copy finds a variable, or a mistake.
    fn surely_holds_variable(&mut self, argument: &Expr) -> bool {
        let (earlier, exit_was_used) = (std::mem::take(self.mistakes), self.exit.is_used);
        let holds = self.rust(&mut argument.clone());
        self.exit.is_used = exit_was_used;
        let found = std::mem::replace(self.mistakes, earlier);
        holds.is_some() || !found.is_empty()
    }

    /// Lets the integer literals of a written-out list of points take the type of the other numbers in their place.
    fn blend_literals(&self, points: &mut Expr) {
        let is_integer = |expr: &Expr| {
            let size = if let Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) = expr {
                expr
            } else {
                expr
            };
            matches!(size, Expr::Lit(syn::ExprLit { lit: Lit::Int(literal), .. }) if literal.suffix().is_empty())
        };
        let list = match points {
            Expr::Reference(reference) => return self.blend_literals(&mut reference.expr),
            Expr::Array(list) => list,
            _ => return,
        };
        for place in 0..2 {
            let points = list
                .elems
                .iter_mut()
                .filter_map(|point| if let Expr::Tuple(point) = point { Some(point) } else { None });
            let (literals, others): (Vec<_>, Vec<_>) = points
                .filter_map(|point| point.elems.iter_mut().nth(place))
                .partition(|number| is_integer(number));
            for literal in literals.into_iter().filter(|_| !others.is_empty()) {
                *literal = Expr::Verbatim(self.runtime.call(
                    "literal",
                    Extent::of(literal),
                    literal.to_token_stream(),
                ));
            }
        }
    }
}

/// The name and the arguments of `max(a, b)`, `a.max(b)`, `f64::max(a, b)` and the like.
pub fn parts(expr: &Expr) -> Option<(&Ident, Vec<&Expr>)> {
    let (name, arguments) = match expr {
        Expr::MethodCall(call) => {
            (&call.method, std::iter::once(&*call.receiver).chain(&call.args).collect())
        }
        Expr::Call(call) => (super::rust::mathematical_name(&call.func)?.0, call.args.iter().collect()),
        _ => return None,
    };
    ["abs", "max", "min"].iter().any(|known| name == known).then_some((name, arguments))
}
