//! Rust's arithmetic on indices, rewritten so that it never wraps.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{BinOp, Expr, Lit, RangeLimits};

use super::Checker;
use super::scope::Meaning;
use crate::ast::{Extent, bare_name, operands, ungrouped};
use crate::runtime::{borrowed, generated_at};

/// The longest expression that is rewritten. The compiler recurses on what it becomes.
const MOST_OPERANDS: usize = 32;

/// An expression, twice over, in terms of locals that hold its operands.
struct Twins {
    exact: TokenStream,
    as_written: TokenStream,
}

impl Checker<'_> {
    /// Whether `expr` is arithmetic that may be on integers.
    pub(super) fn is_arithmetic(&mut self, expr: &Expr) -> bool {
        let operands = operands(expr);
        let is_real = |operand: &Expr| match operand {
            Expr::Lit(literal) => !matches!(literal.lit, Lit::Int(_)),
            Expr::Cast(cast) => ["f64", "f32"].contains(&cast.ty.to_token_stream().to_string().as_str()),
            _ => false,
        };
        (2..=MOST_OPERANDS).contains(&operands.len())
            && !operands.iter().any(|operand| is_real(operand) || self.is_of_model(operand))
    }

    /// Whether `expr` is arithmetic on an index, or compares such.
    pub(super) fn is_index_arithmetic(&mut self, expr: &Expr) -> bool {
        let mut counts = |side: &Expr| {
            self.is_arithmetic(side) && operands(side).into_iter().any(|operand| self.is_of_index(operand))
        };
        match expr {
            Expr::Binary(binary) if is_comparison(&binary.op) => {
                (counts(&binary.left) || counts(&binary.right))
                    && [&binary.left, &binary.right].into_iter().all(|side| {
                        self.is_arithmetic(side) || (operands(side).len() == 1 && !self.is_of_model(side))
                    })
            }
            _ => counts(expr),
        }
    }

    fn is_of_index(&mut self, operand: &Expr) -> bool {
        match ungrouped(operand) {
            Expr::Field(field) => self.is_of_index(&field.base),
            Expr::Unary(unary) => self.is_of_index(&unary.expr),
            name => bare_name(name).is_some_and(|name| {
                matches!(self.scope.resolve(name), Meaning::Index { .. } | Meaning::Lent | Meaning::Local)
            }),
        }
    }

    /// Whether an operand is a variable, a `let` or a sum, none of which is an integer.
    fn is_of_model(&mut self, operand: &Expr) -> bool {
        let base = if let Expr::Index(index) = ungrouped(operand) { &index.expr } else { operand };
        self.declared(base).is_some() || self.shows_variable(operand)
    }

    /// Checks arithmetic, and gives its result as a `Checked`.
    pub(super) fn checked(&mut self, expr: &mut Expr) -> TokenStream {
        let (extent, mut values) = (Extent::of_expr(expr), Vec::new());
        let Twins { exact, as_written } = self.twins(expr, None, &mut values);
        let locals = (0..values.len()).map(|place| local(place, extent));
        let settled = self.runtime.call("settle", extent, quote!(#exact, || #as_written));
        quote_spanned!(generated_at(extent.first)=> match (#(#values,)*) { (#(#locals,)*) => #settled })
    }

    /// Checks arithmetic, and puts its value in its place. One that its type cannot hold is a fault.
    pub(super) fn make_exact(&mut self, expr: &mut Expr) {
        let (extent, checked) = (Extent::of_expr(expr), self.checked(expr));
        let value = self.or_leave(quote!((#checked).fit()));
        *expr = Expr::Verbatim(quote_spanned!(generated_at(extent.first)=> (#value)));
    }

    /// `above` is the operator that takes `expr` as an operand.
    fn twins(&mut self, expr: &mut Expr, above: Option<&BinOp>, values: &mut Vec<TokenStream>) -> Twins {
        let (runtime, is_inner) = (self.runtime, operands(expr).len() > 1);
        match expr {
            Expr::Paren(inner) => self.twins(&mut inner.expr, above, values),
            Expr::Group(inner) => self.twins(&mut inner.expr, above, values),
            Expr::Binary(syn::ExprBinary { left, op, right, .. }) if is_inner || above.is_none() => {
                let (left, right) = (self.twins(left, Some(op), values), self.twins(right, Some(op), values));
                let (name, at) = (format_ident!("{}", operator_name(op)), Extent::of(op));
                let (first, second) = (left.exact, right.exact);
                let exact =
                    runtime.call("combine", at, quote!(#first, #runtime::language::Operator::#name, #second));
                let (first, second) = (left.as_written, right.as_written);
                Twins { exact, as_written: quote_spanned!(generated_at(at.first)=> (#first #op #second)) }
            }
            _ => {
                let extent = Extent::of(expr);
                let (name, at) = (local(values.len(), extent), generated_at(extent.first));
                // A comparison does not move its operands.
                let operand = if above.is_some_and(is_comparison) {
                    self.operand(expr);
                    values.push(borrowed(extent, &*expr));
                    quote_spanned!(at=> (*#name))
                } else {
                    self.rust(expr);
                    values.push(expr.to_token_stream());
                    name.to_token_stream()
                };
                let leaf = runtime.call("Leaf", extent, borrowed(extent, &operand));
                Twins { exact: quote_spanned!(at=> #leaf.exact()), as_written: operand }
            }
        }
    }

    /// Checks a range that is a set. One that ends below zero is empty, as on paper.
    pub(super) fn counting_range(&mut self, set: &mut Expr) {
        let extent = Extent::of(set);
        let Expr::Range(syn::ExprRange { start: Some(start), limits, end: Some(end), .. }) = set else {
            return drop(self.rust(set));
        };
        if let Some(advice) = self.real_index(start).or_else(|| self.real_index(end)) {
            let mistake = self.mistakes.add(extent, advice);
            return *set = Expr::Verbatim(quote!((#mistake)));
        }
        self.index_part(start);
        if !self.is_arithmetic(end) {
            return drop(self.rust(end));
        }
        let function = if let RangeLimits::HalfOpen(_) = limits { "range_to" } else { "range_through" };
        let end = self.checked(end);
        let range = self.runtime.call(function, extent, quote!(#start, #end));
        *set = Expr::Verbatim(self.or_leave(range));
    }

    /// The advice for a `let` of the model in a place that takes an integer.
    pub(super) fn real_index(&mut self, index: &Expr) -> Option<String> {
        let declared = operands(index).into_iter().filter_map(|operand| self.declared(operand));
        let (name, _) =
            declared.into_iter().find(|(_, declared)| declared.is_definition && !declared.holds_variable)?;
        Some(format!(
            "`{name}` is a `let` of the model, and so a real number, which can neither count nor index\n\
             move `let {name} = ...;` out of `lp!`, before it; in a named model, make `{name}` a parameter, \
             or write its value here"
        ))
    }
}

fn local(place: usize, at: Extent) -> Ident {
    format_ident!("__operand{place}", span = generated_at(at.first))
}

pub fn is_comparison(operator: &BinOp) -> bool {
    use BinOp::{Eq, Ge, Gt, Le, Lt, Ne};
    matches!(operator, Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_))
}

fn operator_name(operator: &BinOp) -> &'static str {
    match operator {
        BinOp::Add(_) => "Add",
        BinOp::Sub(_) => "Sub",
        BinOp::Mul(_) => "Mul",
        BinOp::Div(_) => "Div",
        BinOp::Rem(_) => "Rem",
        BinOp::Eq(_) => "Eq",
        BinOp::Ne(_) => "Ne",
        BinOp::Lt(_) => "Lt",
        BinOp::Le(_) => "Le",
        BinOp::Gt(_) => "Gt",
        _ => "Ge",
    }
}
