//! The types of a named model's keys, which its structs must spell out.

use std::collections::HashMap;

use proc_macro2::Ident;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;

use crate::ast::{
    Clause, Extent, IndexType, Indices, NamedModel, Statement, StatementKind, bare_name, ungrouped,
};
use crate::fallback::Mistakes;

/// Gives a type to each part of the keys of the named families: the one written there, or else the one last
/// written for the same set or the same key, or else `usize`.
pub fn complete(model: &mut NamedModel, mistakes: &mut Mistakes) {
    let mut completer = Completer { written: HashMap::new(), assumed: 0, mistakes };
    completer.statements(&mut model.body.statements);
    model.assumed = completer.assumed;
}

struct Completer<'a> {
    /// By the text of a set, or of a key and its sets.
    written: HashMap<String, Box<syn::Type>>,
    assumed: usize,
    mistakes: &'a mut Mistakes,
}

impl Completer<'_> {
    fn statements(&mut self, statements: &mut [Statement]) {
        for statement in statements {
            if let StatementKind::Conditional(choice) = &mut statement.kind {
                choice.arms.iter_mut().for_each(|(_, block)| self.statements(block));
            } else if statement.name.is_some() && statement.indices.keys.is_empty() {
                self.sets(&mut statement.indices);
            } else if statement.name.is_some() {
                self.keys(&mut statement.indices);
            }
        }
    }

    fn sets(&mut self, indices: &mut Indices) {
        for clause in &mut indices.clauses {
            let Clause::Each(binder) = clause else { continue };
            // A range of literals takes whichever type it is given, so its own default must hold.
            let source = (!binder.is_range).then(|| text(&binder.set));
            self.settle(&mut binder.ty, source, default_key(&binder.pattern));
        }
    }

    fn keys(&mut self, indices: &mut Indices) {
        let sets: String = indices.binders().map(|binder| text(&binder.set)).collect();
        for mut key in std::mem::take(&mut indices.keys) {
            if let IndexType::Open = key.ty {
                key.ty = self.evident_type(&key.expr, indices).map_or(IndexType::Open, IndexType::Written);
            }
            let default = match ungrouped(&key.expr) {
                syn::Expr::Tuple(tuple) => {
                    let parts = tuple.elems.iter().map(|_| quote!(::core::primitive::usize));
                    syn::parse_quote!((#(#parts,)*))
                }
                _ => syn::parse_quote!(::core::primitive::usize),
            };
            self.settle(&mut key.ty, Some(format!("{} for {sets}", text(&key.expr))), default);
            indices.keys.push(key);
        }
    }

    /// The type of a key that is a cast, or an index whose type is written.
    fn evident_type(&self, key: &syn::Expr, indices: &Indices) -> Option<Box<syn::Type>> {
        if let syn::Expr::Cast(cast) = ungrouped(key) {
            return Some(cast.ty.clone());
        }
        indices.binders().find_map(|binder| {
            let ty = binder.ty.known().or_else(|| self.written.get(&text(&binder.set)).map(|ty| &**ty))?;
            type_in_pattern(bare_name(key)?, &binder.pattern, ty).cloned().map(Box::new)
        })
    }

    fn settle(&mut self, ty: &mut IndexType, source: Option<String>, default: syn::Type) {
        if let IndexType::Written(written) = ty {
            Borrows(self.mistakes).visit_type_mut(written);
            self.written.extend(source.map(|source| (source, written.clone())));
        } else if let Some(earlier) = source.and_then(|source| self.written.get(&source)) {
            *ty = IndexType::Written(earlier.clone());
        } else {
            let parts = if let syn::Type::Tuple(tuple) = &default { tuple.elems.len() } else { 1 };
            *ty = IndexType::Assumed(Box::new(default), self.assumed);
            self.assumed += parts;
        }
    }
}

/// A set is the same whether or not it is borrowed.
fn text(expr: &syn::Expr) -> String {
    expr.to_token_stream().to_string().trim_start_matches(['&', ' ']).to_owned()
}

fn type_in_pattern<'t>(name: &Ident, pattern: &syn::Pat, ty: &'t syn::Type) -> Option<&'t syn::Type> {
    match (pattern, ty) {
        (syn::Pat::Ident(pattern), _) => (pattern.ident == *name).then_some(ty),
        (syn::Pat::Tuple(parts), syn::Type::Tuple(types)) if parts.elems.len() == types.elems.len() => {
            parts.elems.iter().zip(&types.elems).find_map(|(part, ty)| type_in_pattern(name, part, ty))
        }
        _ => None,
    }
}

/// `usize`, in the pattern's shape.
fn default_key(pattern: &syn::Pat) -> syn::Type {
    match pattern {
        syn::Pat::Tuple(tuple) => {
            let parts = tuple.elems.iter().map(default_key);
            syn::parse_quote!((#(#parts,)*))
        }
        _ => syn::parse_quote!(::core::primitive::usize),
    }
}

/// Finds the references without a lifetime in the key of a named model.
struct Borrows<'a>(&'a mut Mistakes);

impl VisitMut for Borrows<'_> {
    fn visit_type_mut(&mut self, ty: &mut syn::Type) {
        if matches!(ty, syn::Type::Reference(reference) if reference.lifetime.is_none()) {
            let advice =
                "a named model borrows nothing: write an owned key such as `String`, or `&'static str`";
            let mistake = self.0.add(Extent::of(ty), advice);
            *ty = syn::Type::Verbatim(mistake.as_type());
        } else {
            syn::visit_mut::visit_type_mut(self, ty);
        }
    }
}
