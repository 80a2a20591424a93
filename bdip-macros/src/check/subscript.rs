//! Indexing data that may be a map, which Rust indexes only by a reference, and which may lack the key.

use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprIndex};

use super::Checker;
use super::rust::dereferenced;
use crate::ast::{Extent, is_every, is_place, operands, ungrouped};
use crate::runtime::{borrowed, generated_at};

impl Checker<'_> {
    /// Checks and rewrites `data[index]`, whose element is only read.
    pub(super) fn element(&mut self, expr: &mut Expr) {
        let extent = Extent::of(expr);
        let Expr::Index(indexed) = expr else { return };
        let (may_be_map, map) = (may_be_map(indexed), written(&indexed.expr));
        let is_slice = is_slice(&indexed.index);
        self.operand(&mut indexed.expr);
        self.data_index(&mut indexed.index, may_be_map);
        let (data, index, at) = (&indexed.expr, &indexed.index, generated_at(extent.last));
        if is_slice {
            *expr = dereferenced(extent, quote_spanned!(at=> (#data).bracketed(#index)));
        } else if may_be_map {
            let subscript = self.subscript(data, index);
            let leave = self.leave_with(quote!(__lacking.fault(#map)));
            let element = quote_spanned!(at=> match #subscript.entry() {
                ::core::result::Result::Ok((__data, __index)) => &__data[__index],
                ::core::result::Result::Err(__lacking) => #leave,
            });
            *expr = dereferenced(extent, element);
        }
    }

    /// As `element`, where the element may be written to. The data is then named twice, so it must be plain.
    pub(super) fn element_in_place(&mut self, indexed: &mut ExprIndex) {
        // Rust lends a `Vec` out before it works out the index, which a look at the data would then clash with.
        let is_call = matches!(ungrouped(&indexed.index), Expr::Call(_) | Expr::MethodCall(_));
        let (may_be_map, map) = (may_be_map(indexed) && !is_call, written(&indexed.expr));
        let mut data = (*indexed.expr).clone();
        self.mutable(&mut indexed.expr);
        self.data_index(&mut indexed.index, may_be_map);
        if may_be_map {
            self.operand(&mut data);
            let (subscript, at) =
                (self.subscript(&data, &indexed.index), generated_at(Extent::of(&indexed.index).last));
            let leave = self.leave_with(quote!(__lacking.fault(#map)));
            *indexed.index = Expr::Verbatim(quote_spanned!(at=> match #subscript.key() {
                ::core::result::Result::Ok(__index) => __index,
                ::core::result::Result::Err(__lacking) => #leave,
            }));
        }
    }

    fn subscript(&self, data: &Expr, index: &Expr) -> impl ToTokens + use<> {
        let at = Extent::of(index);
        let (data, index) = (borrowed(Extent::of(data), data), borrowed(at, index));
        self.runtime.call("Subscript", at, quote!(#data, #index))
    }

    fn data_index(&mut self, index: &mut Expr, is_borrowed: bool) {
        self.index_part(index);
        if !is_borrowed || !is_place(index) {
            self.copy_places(index);
        }
    }

    /// Checks what stands between square brackets, and clones none of a tuple's parts.
    pub(super) fn index_part(&mut self, index: &mut Expr) {
        match index {
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.index_part(part)),
            _ if self.is_arithmetic(index) => self.make_exact(index),
            _ => drop(self.operand(index)),
        }
    }
}

/// Whether some of several indices are `..`.
pub fn is_slice(index: &Expr) -> bool {
    matches!(ungrouped(index), Expr::Tuple(tuple) if tuple.elems.iter().any(is_every))
}

/// Whether the data has a name, and the index is not one of those that only a slice takes.
fn may_be_map(indexed: &ExprIndex) -> bool {
    fn is_named(data: &Expr) -> bool {
        match ungrouped(data) {
            Expr::Path(_) => true,
            Expr::Field(field) => is_named(&field.base),
            Expr::Index(index) => is_named(&index.expr),
            _ => false,
        }
    }
    is_named(&indexed.expr)
        && !matches!(ungrouped(&indexed.index), Expr::Range(_))
        && !is_slice(&indexed.index)
}

/// Whether evaluating this twice does no more than once.
pub fn is_plain(data: &Expr) -> bool {
    operands(data).into_iter().all(|operand| match operand {
        Expr::Path(_) | Expr::Lit(_) => true,
        Expr::Field(field) => is_plain(&field.base),
        Expr::Unary(unary) => is_plain(&unary.expr),
        Expr::Reference(reference) => is_plain(&reference.expr),
        Expr::Cast(cast) => is_plain(&cast.expr),
        Expr::Tuple(tuple) => tuple.elems.iter().all(is_plain),
        Expr::Index(index) => is_plain(&index.expr) && is_plain(&index.index),
        _ => false,
    })
}

/// Data as a message names it.
fn written(data: &Expr) -> String {
    data.to_token_stream().to_string().replace([' ', '\n'], "")
}
