//! Questions about the Rust in a model.

use proc_macro2::Ident;
use syn::ext::IdentExt;

/// An expression without the parentheses around it, visible or not.
pub fn ungrouped(mut expr: &syn::Expr) -> &syn::Expr {
    loop {
        match expr {
            syn::Expr::Paren(inner) => expr = &inner.expr,
            syn::Expr::Group(inner) => expr = &inner.expr,
            _ => return expr,
        }
    }
}

/// Whether an expression names a place in memory, which using it by value would move from.
pub fn is_place(expr: &syn::Expr) -> bool {
    match ungrouped(expr) {
        syn::Expr::Path(_) | syn::Expr::Field(_) | syn::Expr::Index(_) => true,
        syn::Expr::Unary(unary) => matches!(unary.op, syn::UnOp::Deref(_)),
        _ => false,
    }
}

/// A name as reports show it: `r#type` is `type`.
pub fn spelling(name: &Ident) -> String {
    name.unraw().to_string()
}

pub fn bare_name(expr: &syn::Expr) -> Option<&Ident> {
    match ungrouped(expr) {
        syn::Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

/// Whether an index is `..`.
pub fn is_every(index: &syn::Expr) -> bool {
    matches!(ungrouped(index), syn::Expr::Range(range) if range.start.is_none() && range.end.is_none())
}

/// The operands of the `+ - * / %` at the top of an expression, or else the expression itself.
pub fn operands(expr: &syn::Expr) -> Vec<&syn::Expr> {
    use syn::BinOp::{Add, Div, Mul, Rem, Sub};
    let (mut pending, mut found) = (vec![expr], Vec::new());
    while let Some(expr) = pending.pop() {
        match ungrouped(expr) {
            syn::Expr::Binary(binary) if matches!(binary.op, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_)) => {
                pending.extend([&*binary.right, &*binary.left]);
            }
            operand => found.push(operand),
        }
    }
    found
}
