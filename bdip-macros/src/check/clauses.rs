//! Checking an index list, and finding how much of a guard can run before its item is cloned.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::token::Comma;
use syn::{Expr, Pat, UnOp};

use super::Checker;
use super::scope::Meaning;
use crate::ast::{Binder, Clause, IndexType, spelling, ungrouped};

impl Checker<'_> {
    /// Checks a list of indices, and leaves them in scope.
    pub(super) fn clauses(&mut self, clauses: &mut Vec<Clause>) {
        let mut seen = HashSet::new();
        let mut rest = std::mem::take(clauses).into_iter().peekable();
        while let Some(mut clause) = rest.next() {
            let names = match &mut clause {
                Clause::Each(binder) => {
                    self.set(&mut binder.set);
                    if can_lend(binder) {
                        let depth = self.scope.depth();
                        let names = self.scope.bind(&mut binder.pattern, &Meaning::Lent);
                        let is_early =
                            |next: &Clause| matches!(next, Clause::If(guard) if only_reads(guard, &names));
                        while let Some(Clause::If(mut guard)) = rest.next_if(is_early) {
                            self.rust(&mut guard);
                            binder.early_guard.push(*guard);
                        }
                        self.scope.leave(depth);
                    }
                    self.scope.bind(&mut binder.pattern, &Meaning::Index { is_copy: binder.is_range })
                }
                Clause::Let(local) => {
                    self.rust(&mut local.value);
                    if let Expr::Tuple(_) = local.value {
                        self.copy_places(&mut local.value);
                    }
                    self.scope.bind(&mut local.pattern, &Meaning::Local)
                }
                Clause::If(guard) => {
                    self.rust(guard);
                    Vec::new()
                }
            };
            for name in names.into_iter().filter(|name| !seen.insert(spelling(name))) {
                self.mistakes
                    .add(name.span(), format!("the index `{name}` is already declared in this list"));
            }
            clauses.push(clause);
        }
    }

    fn set(&mut self, set: &mut Expr) {
        match set {
            Expr::Paren(inner) => self.set(&mut inner.expr),
            Expr::Range(_) => self.counting_range(set),
            // `(0..n).rev()`, but also `(0.0..n).contains(..)` has this shape.
            Expr::MethodCall(call)
                if matches!(ungrouped(&call.receiver), Expr::Range(_)) && call.method != "contains" =>
            {
                self.set(&mut call.receiver);
                self.arguments(&mut call.args);
            }
            _ => drop(self.mutable(set)),
        }
        // The items of a written-out array would be moved into it.
        if let Expr::Array(array) = set {
            array.elems.iter_mut().for_each(|item| self.copy_places(item));
        }
    }
}

/// Whether the item may need a clone, and its pattern can be bound by reference.
fn can_lend(binder: &Binder) -> bool {
    let is_plain = |pattern: &Pat| match pattern {
        Pat::Ident(name) => name.by_ref.is_none() && name.mutability.is_none() && name.subpat.is_none(),
        other => matches!(other, Pat::Wild(_) | Pat::Rest(_)),
    };
    let is_flat = match &binder.pattern {
        Pat::Tuple(tuple) => tuple.elems.iter().all(is_plain),
        Pat::TupleStruct(tuple) => tuple.elems.iter().all(is_plain),
        Pat::Struct(record) => record.fields.iter().all(|field| is_plain(&field.pat)),
        pattern => is_plain(pattern),
    };
    // The parts of a tuple are converted to their types one by one.
    let is_whole = match &binder.ty {
        IndexType::Open => true,
        IndexType::Written(ty) => !matches!(**ty, syn::Type::Tuple(_)),
        IndexType::Assumed(..) => false,
    };
    is_flat && is_whole && !binder.is_range
}

/// Whether a guard surely binds nothing and consumes none of these indices.
fn only_reads(guard: &Expr, names: &[Ident]) -> bool {
    let all = |parts: &Punctuated<Expr, Comma>| parts.iter().all(|part| only_reads(part, names));
    match ungrouped(guard) {
        Expr::Path(_) => true,
        Expr::Let(_) => false,
        Expr::Field(field) => only_reads(&field.base, names),
        Expr::Unary(unary) => only_reads(&unary.expr, names),
        Expr::Cast(cast) => only_reads(&cast.expr, names),
        Expr::Reference(reference) if reference.mutability.is_none() => only_reads(&reference.expr, names),
        Expr::Binary(binary) => only_reads(&binary.left, names) && only_reads(&binary.right, names),
        Expr::Index(index) => only_reads(&index.expr, names) && only_reads(&index.index, names),
        Expr::Tuple(tuple) => all(&tuple.elems),
        Expr::Call(call) => !mentions(call.func.to_token_stream(), names) && all(&call.args),
        Expr::MethodCall(call) => {
            (borrows(&call.method) || !is_part_of(&call.receiver, names))
                && only_reads(&call.receiver, names)
                && all(&call.args)
        }
        other => !mentions(other.to_token_stream(), names),
    }
}

/// Whether a method, by Rust's conventions for names, leaves its receiver whole.
fn borrows(method: &Ident) -> bool {
    const PREFIXES: &[&str] = &["is_", "has_", "as_", "contains", "starts_with", "ends_with", "eq_"];
    let name = method.to_string();
    let consumes = name.ends_with("_and") || name.ends_with("_or") || name.contains("_mut");
    ["len", "get", "iter"].contains(&name.as_str())
        || (!consumes && PREFIXES.iter().any(|start| name.starts_with(start)))
}

fn is_part_of(place: &Expr, names: &[Ident]) -> bool {
    match ungrouped(place) {
        Expr::Field(field) => is_part_of(&field.base, names),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => is_part_of(&unary.expr, names),
        Expr::Path(path) => names.iter().any(|name| path.path.is_ident(name)),
        _ => false,
    }
}

/// A string may name an index too, as in `format!("{name}")`.
fn mentions(tokens: TokenStream, names: &[Ident]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => names.contains(&word),
        TokenTree::Group(group) => mentions(group.stream(), names),
        TokenTree::Literal(literal) => literal.to_string().contains('{'),
        TokenTree::Punct(_) => false,
    })
}
