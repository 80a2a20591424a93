//! `sum(family)` and `sum(slice)`.

use proc_macro2::Ident;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::rust::Holds;
use super::scope::{Declared, Meaning};
use super::{Checker, member, subscript};
use crate::ast::{Extent, bare_name, ungrouped};
use crate::runtime::generated_at;

impl Checker<'_> {
    /// Checks and rewrites `expr` if it is such a `sum(...)`.
    pub(super) fn total(&mut self, expr: &mut Expr) -> Result<Option<Holds>, String> {
        let extent = Extent::of_expr(expr);
        let Some(members) = self.summed(expr) else { return Ok(None) };
        let (mut members, family) = (members.clone(), self.family(members));
        let is_own_slice = family.is_some() && matches!(members, Expr::Index(_));
        if let Expr::Index(_) = members {
            self.index(&mut members, false)?;
        }
        let runtime = self.runtime;
        *expr = Expr::Verbatim(if is_own_slice {
            runtime.call("total", extent, members)
        } else {
            // The argument may be meant for a function of the user's.
            let own = self.own_function("sum");
            let total = runtime.call("Total", extent, quote!(#own, #members));
            quote_spanned!(generated_at(extent.last)=> #total.total())
        });
        Ok(Some(family.and_then(|(name, declared)| declared.holds_variable.then_some(name))))
    }

    /// The family or the slice in `sum(...)`.
    pub(super) fn summed<'e>(&mut self, expr: &'e Expr) -> Option<&'e Expr> {
        let Expr::Call(call) = expr else { return None };
        let name = bare_name(&call.func).filter(|name| *name == "sum" && call.args.len() == 1)?;
        let members = ungrouped(&call.args[0]);
        let is_outer_slice = matches!(members, Expr::Index(indexed) if subscript::is_slice(&indexed.index));
        let is_hidden = matches!(self.scope.resolve(name), Meaning::Index { .. } | Meaning::Local);
        (!is_hidden && (is_outer_slice || self.family(members).is_some())).then_some(members)
    }

    /// The family of the model that this is, or is a slice of.
    pub(super) fn family(&mut self, members: &Expr) -> Option<(Ident, Declared)> {
        let family = match members {
            Expr::Index(indexed) if member::has_range(&indexed.index) => &indexed.expr,
            whole => whole,
        };
        self.declared(family).filter(|(_, declared)| !declared.indices.is_empty())
    }
}
