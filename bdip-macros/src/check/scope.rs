//! What each name means at a point of a model.

use std::collections::HashMap;

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;

use crate::ast::{Binder, Indices, KeyPart, spelling, ungrouped};

#[derive(Clone)]
pub enum Meaning {
    /// A `var` or a `let` of the model.
    Declared(Declared),
    /// An index, which must be cloned to be used by value unless it is surely `Copy`.
    Index { is_copy: bool },
    /// A `let` of an index list, which is as Rust would have it.
    Local,
    /// An index in a guard that runs before its item is cloned. The expansion binds it by reference.
    Lent,
    /// A `var` or a `let` of a branch that has ended.
    Ended,
    /// Whatever else hides a name of the model: a closure's parameter, say.
    Other,
}

#[derive(Clone)]
pub struct Declared {
    pub is_definition: bool,
    pub holds_variable: bool,
    /// Whether it is surely no binary variable.
    pub is_real: bool,
    /// One for each index. Empty for a scalar.
    pub indices: Vec<Width>,
}

/// How many values one index of a family consists of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    One,
    Tuple(usize),
    /// The pattern does not take the item apart, though it may be a tuple.
    Unknown,
}

impl Width {
    /// One for each part of the key.
    pub fn of(indices: &Indices) -> Vec<Self> {
        let of_set = |binder: &Binder| match binder.tuple_len() {
            _ if binder.is_range => Self::One,
            len => len.map_or(Self::Unknown, Self::Tuple),
        };
        let of_key = |key: &KeyPart| match ungrouped(&key.expr) {
            syn::Expr::Tuple(tuple) => Self::Tuple(tuple.elems.len()),
            _ => Self::Unknown,
        };
        if indices.keys.is_empty() {
            indices.binders().map(of_set).collect()
        } else {
            indices.keys.iter().map(of_key).collect()
        }
    }

    /// The number of indices that it is written as.
    pub fn count(self) -> usize {
        if let Self::Tuple(count) = self { count } else { 1 }
    }
}

#[derive(Default)]
pub struct Scope {
    /// The model's names, with whether anything has used them.
    declared: HashMap<String, (Meaning, bool)>,
    /// Innermost last.
    locals: Vec<(String, Meaning)>,
}

impl Scope {
    pub fn declare(&mut self, name: &Ident, meaning: Meaning) {
        self.declared.entry(spelling(name)).or_insert((Meaning::Other, false)).0 = meaning;
    }

    /// The meaning of a name, which counts as a use of it.
    pub fn resolve(&mut self, name: &Ident) -> Meaning {
        let name = spelling(name);
        if let Some((_, meaning)) = self.locals.iter().rfind(|(local, _)| *local == name) {
            return meaning.clone();
        }
        self.declared.get_mut(&name).map_or(Meaning::Other, |(meaning, used)| {
            *used = true;
            meaning.clone()
        })
    }

    pub fn is_used(&self, name: &Ident) -> bool {
        self.declared.get(&spelling(name)).is_none_or(|&(_, used)| used)
    }

    /// Hides what a branch has declared.
    pub fn end(&mut self, name: &Ident) {
        if let Some((meaning, _)) = self.declared.get_mut(&spelling(name)) {
            *meaning = Meaning::Ended;
        }
    }

    /// Brings the names of a pattern into scope, and returns them.
    pub fn bind(&mut self, pattern: &mut syn::Pat, meaning: &Meaning) -> Vec<Ident> {
        let mut names = Names(Vec::new());
        names.visit_pat_mut(pattern);
        self.locals.extend(names.0.iter().map(|name| (spelling(name), meaning.clone())));
        names.0
    }

    pub fn depth(&self) -> usize {
        self.locals.len()
    }

    /// Forgets what was bound since the scope had this depth.
    pub fn leave(&mut self, depth: usize) {
        self.locals.truncate(depth);
    }
}

struct Names(Vec<Ident>);

impl VisitMut for Names {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        self.0.push(pattern.ident.clone());
        syn::visit_mut::visit_pat_ident_mut(self, pattern);
    }

    /// A guard binds nothing.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
