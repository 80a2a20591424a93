//! The Rust inside a model.
//!
//! It keeps Rust's rules, and is rewritten only so that sums and a family's members work in it and
//! so that using an index or a `let` by value does not move it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{BinOp, Block, Expr, UnOp};

use super::arithmetic::is_comparison;
use super::scope::{Declared, Meaning};
use super::{Checker, member, nonlinear, subscript};
use crate::ast::{Extent, Term, bare_name, is_place};
use crate::runtime::{borrowed, generated_at};
use crate::{expand, parse};

/// A name of the model by which an expression surely holds a variable.
pub(super) type Holds = Option<Ident>;

impl Checker<'_> {
    /// Checks and rewrites an expression that is used by value.
    pub(super) fn rust(&mut self, expr: &mut Expr) -> Holds {
        if self.lent_place(expr) {
            self.copy(expr);
            return None;
        }
        let base = if let Expr::Index(index) = &*expr { &index.expr } else { &*expr };
        let is_member = matches!(expr, Expr::Index(_));
        let is_definition = self
            .declared(base)
            .is_some_and(|(_, declared)| declared.is_definition && declared.indices.is_empty() != is_member);
        if !is_definition {
            return self.borrowed_rust(expr);
        }
        let extent = Extent::of(expr);
        let holds = self.borrowed_rust(expr);
        *expr = Expr::Verbatim(self.runtime.call("copy", extent, borrowed(extent, &*expr)));
        holds
    }

    /// As `rust`, where an operator or a subscript takes the expression, and borrows it if it can.
    pub(super) fn operand(&mut self, expr: &mut Expr) -> Holds {
        if self.lent_place(expr) { None } else { self.rust(expr) }
    }

    /// As `operand`, where the expression may be written to, as the receiver of a method may.
    pub(super) fn mutable(&mut self, expr: &mut Expr) -> Holds {
        if !self.is_element(expr) {
            return self.operand(expr);
        }
        match expr {
            Expr::Index(indexed) => self.element_in_place(indexed),
            Expr::Field(syn::ExprField { base: inner, .. })
            | Expr::Paren(syn::ExprParen { expr: inner, .. }) => {
                self.mutable(inner);
            }
            _ => {}
        }
        None
    }

    /// Whether this is an element of plain data, or a field of one.
    fn is_element(&mut self, expr: &Expr) -> bool {
        match expr {
            Expr::Index(indexed) => {
                let root = if let Expr::Index(inner) = &*indexed.expr { &inner.expr } else { &indexed.expr };
                self.declared(root).is_none()
                    && subscript::is_plain(&indexed.expr)
                    && !subscript::is_slice(&indexed.index)
            }
            Expr::Field(syn::ExprField { base: inner, .. })
            | Expr::Paren(syn::ExprParen { expr: inner, .. }) => self.is_element(inner),
            _ => false,
        }
    }

    /// Whether this is an index that is lent to its guard, or a field of one. If so, it is made that place.
    fn lent_place(&mut self, expr: &mut Expr) -> bool {
        if let Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Paren(syn::ExprParen { expr: inner, .. }) = expr
        {
            return self.lent_place(inner);
        }
        let is_lent = bare_name(expr).is_some_and(|name| matches!(self.scope.resolve(name), Meaning::Lent));
        if is_lent {
            *expr = dereferenced(Extent::of(expr), &*expr);
        }
        is_lent
    }

    /// Checks and rewrites an expression that is only borrowed.
    pub(super) fn borrowed_rust(&mut self, expr: &mut Expr) -> Holds {
        let depth = self.scope.depth();
        // Taken first, since the walk replaces some of the user's tokens.
        let extent = Extent::of_expr(expr);
        let outcome = self.walk(expr);
        // The names of a `let` condition last to the end of the `if` around it.
        if !matches!(expr, Expr::Let(_) | Expr::Binary(_)) {
            self.scope.leave(depth);
        }
        outcome.unwrap_or_else(|advice| {
            let mistake = self.mistakes.add(extent, advice);
            *expr = Expr::Verbatim(quote!((#mistake)));
            None
        })
    }

    /// Gives the advice for a mistake that is the whole of `expr`.
    fn walk(&mut self, expr: &mut Expr) -> Result<Holds, String> {
        if matches!(expr, Expr::Binary(_)) && self.is_index_arithmetic(expr) {
            self.make_exact(expr);
            return Ok(None);
        }
        if let Some(holds) = self.total(expr)?.or_else(|| self.function(expr)) {
            return Ok(holds);
        }
        Ok(match expr {
            Expr::Path(_) => self.name(expr)?,
            Expr::Index(_) => self.index(expr, false)?,
            Expr::Macro(call) if parse::is_embedded(&call.mac) => {
                let term = parse::embedded(&call.mac, self.mistakes);
                self.embed(term, expr)
            }
            Expr::Paren(inner) => self.rust(&mut inner.expr),
            Expr::Group(inner) => self.rust(&mut inner.expr),
            Expr::Reference(reference) => {
                // The expansion binds a family by reference, and clippy would object to a second.
                if self.declared(&reference.expr).is_some_and(|(_, declared)| !declared.indices.is_empty()) {
                    reference.and_token.span = generated_at(reference.and_token.span);
                    *reference.expr = dereferenced(Extent::of(&reference.expr), &reference.expr);
                    None
                } else if self.lent_place(&mut reference.expr) {
                    None
                } else if reference.mutability.is_some() {
                    self.mutable(&mut reference.expr)
                } else {
                    self.borrowed_rust(&mut reference.expr)
                }
            }
            Expr::Unary(unary) => self.rust(&mut unary.expr).filter(|_| matches!(unary.op, UnOp::Neg(_))),
            Expr::Cast(cast) => {
                self.arguments([&mut *cast.expr]);
                None
            }
            Expr::Binary(binary) => {
                let (left, right) = match binary.op.to_token_stream().to_string() {
                    _ if is_comparison(&binary.op) => {
                        (self.operand(&mut binary.left), self.operand(&mut binary.right))
                    }
                    assigns if assigns.ends_with('=') => {
                        (self.mutable(&mut binary.left), self.rust(&mut binary.right))
                    }
                    _ => (self.rust(&mut binary.left), self.rust(&mut binary.right)),
                };
                nonlinear::operator(&binary.op, left.as_ref(), right.as_ref()).map_or(Ok(()), Err)?;
                left.or(right).filter(|_| {
                    matches!(binary.op, BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_))
                })
            }
            Expr::MethodCall(call) => {
                let (receiver, arguments) =
                    (self.mutable(&mut call.receiver), self.arguments(&mut call.args));
                let is_method = receiver.is_some();
                let advice = receiver
                    .or(arguments)
                    .and_then(|held| nonlinear::function(&call.method, is_method, &held));
                advice.map_or(Ok(None), Err)?
            }
            Expr::Call(call) => {
                self.mutable(&mut call.func);
                let advice = self.arguments(&mut call.args).and_then(|held| {
                    let (name, is_method) = mathematical_name(&call.func)?;
                    nonlinear::function(name, is_method, &held)
                });
                advice.map_or(Ok(None), Err)?
            }
            Expr::Tuple(syn::ExprTuple { elems, .. }) | Expr::Array(syn::ExprArray { elems, .. }) => {
                self.arguments(elems);
                None
            }
            _ => self.control_flow(expr, &mut Self::rust),
        })
    }

    /// Checks a term of the model, and puts its value in the place of `expr`.
    pub(super) fn embed(&mut self, mut term: Term, expr: &mut Expr) -> Holds {
        self.term(&mut term);
        *expr = Expr::Verbatim(parenthesized(term.extent, expand::value(&term, self.runtime)));
        term.variable
    }

    /// The `var` or `let` that an expression is the bare name of.
    pub(super) fn declared(&mut self, expr: &Expr) -> Option<(Ident, Declared)> {
        let name = bare_name(expr)?;
        match self.scope.resolve(name) {
            Meaning::Declared(declared) => Some((name.clone(), declared)),
            _ => None,
        }
    }

    fn name(&mut self, expr: &mut Expr) -> Result<Holds, String> {
        self.refuse_ended(expr)?;
        let Some((name, declared)) = self.declared(expr).filter(|(_, declared)| declared.indices.is_empty())
        else {
            return Ok(None);
        };
        // The expansion binds a `let` by reference.
        if declared.is_definition {
            *expr = dereferenced(name.span().into(), &name);
        }
        Ok(declared.holds_variable.then_some(name))
    }

    fn refuse_ended(&mut self, expr: &Expr) -> Result<(), String> {
        match bare_name(expr).filter(|name| matches!(self.scope.resolve(name), Meaning::Ended)) {
            Some(name) => Err(format!(
                "`{name}` exists only in the branch that declares it\ndeclare it before the branch, or use it there"
            )),
            None => Ok(()),
        }
    }

    /// A member that `is_term` need not be a place, and a variable is quicker to find without one.
    pub(super) fn index(&mut self, expr: &mut Expr, is_term: bool) -> Result<Holds, String> {
        let extent = Extent::of(expr);
        let Expr::Index(indexed) = expr else { return Ok(None) };
        self.refuse_ended(&indexed.expr)?;
        let Some((name, declared)) = self.declared(&indexed.expr) else {
            if let Expr::Index(inner) = &*indexed.expr
                && let Some((name, declared)) = self.declared(&inner.expr)
                && declared.indices.len() > 1
            {
                return Err(member::split_brackets(&name, &declared.indices));
            }
            self.element(expr);
            return Ok(None);
        };
        let is_slice = member::is_slice(&indexed.index);
        let key = self.key(&name, &mut indexed.index, &declared.indices)?;
        *expr = Expr::Verbatim(if is_slice {
            quote_spanned!(generated_at(extent.last)=> #name.slice(#key))
        } else if is_term && !declared.is_definition {
            self.runtime.call("member_variable", extent, quote!(#name, #key))
        } else {
            dereferenced(extent, self.runtime.call("member", extent, quote!(#name, #key))).to_token_stream()
        });
        Ok((declared.holds_variable && !is_slice).then_some(name))
    }

    /// Clones the parts of a key that would be moved into it.
    pub(super) fn copy_places(&mut self, key: &mut Expr) {
        match key {
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.copy_places(part)),
            Expr::Reference(reference) if matches!(*reference.expr, Expr::Tuple(_)) => {
                self.copy_places(&mut reference.expr);
            }
            _ if is_place(key) && !self.is_index(key, true) => self.copy(key),
            _ => {}
        }
    }

    /// Checks values that are handed on, and clones the indices among them.
    pub(super) fn arguments<'e>(&mut self, arguments: impl IntoIterator<Item = &'e mut Expr>) -> Holds {
        arguments.into_iter().fold(None, |holds, argument| {
            if self.is_index(argument, false) {
                self.copy(argument);
            }
            holds.or(self.rust(argument))
        })
    }

    fn is_index(&mut self, expr: &Expr, copy: bool) -> bool {
        bare_name(expr).is_some_and(
            |name| matches!(self.scope.resolve(name), Meaning::Index { is_copy } if is_copy == copy),
        )
    }

    fn copy(&self, expr: &mut Expr) {
        let extent = Extent::of(expr);
        *expr = Expr::Verbatim(self.runtime.call("copy", extent, borrowed(extent, &*expr)));
    }

    /// Counts every word in another macro's input as a use, since it may be one.
    fn mention(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Ident(name) => drop(self.scope.resolve(&name)),
                TokenTree::Group(group) => self.mention(group.stream()),
                _ => {}
            }
        }
    }
}

impl VisitMut for Checker<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.rust(expr);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.block(block, &mut Self::rust);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.mention(call.tokens.clone());
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.arguments([&mut field.expr]);
        // `Arc { from }` must be spelt out once `from` is rewritten.
        if matches!(field.expr, Expr::Verbatim(_)) {
            field.colon_token.get_or_insert_default();
        }
    }
}

/// The name in `sqrt(x)` or `f64::sqrt(x)`, and whether it is the latter.
pub(super) fn mathematical_name(function: &Expr) -> Option<(&Ident, bool)> {
    let Expr::Path(path) = function else { return None };
    match path.path.segments.iter().collect::<Vec<_>>().as_slice() {
        [name] => Some((&name.ident, false)),
        [owner, name] if owner.ident == "f64" || owner.ident == "f32" => Some((&name.ident, true)),
        _ => None,
    }
}

/// `(*reference)`, which later steps know for a place.
pub(super) fn dereferenced(at: Extent, reference: impl ToTokens) -> Expr {
    let (span, expr) = (generated_at(at.first), Box::new(Expr::Verbatim(reference.to_token_stream())));
    let place = syn::ExprUnary { attrs: Vec::new(), op: UnOp::Deref(syn::Token![*](span)), expr };
    Expr::Paren(syn::ExprParen {
        attrs: Vec::new(),
        paren_token: syn::token::Paren(span),
        expr: Box::new(Expr::Unary(place)),
    })
}

fn parenthesized(at: Extent, expr: impl ToTokens) -> TokenStream {
    quote_spanned!(generated_at(at.first)=> (#expr))
}
