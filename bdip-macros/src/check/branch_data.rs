//! The branches of an `if` or a `match` as a term: their arithmetic on data, and their common type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{BinOp, Block, Expr, Lit, Stmt, UnOp};

use super::Checker;
use super::rust::Holds;
use crate::ast::{Extent, is_place};
use crate::runtime::{Runtime, borrowed, generated_at};

impl Checker<'_> {
    /// Checks a branch in which no arithmetic is on a variable of the model.
    pub(super) fn branch_data(&mut self, expr: &mut Expr, divides: &mut bool) -> Holds {
        let is_open = |operand: &Expr| matches!(operand, Expr::Lit(syn::ExprLit { lit: Lit::Float(_), .. }));
        let (left, method, at, right) = match expr {
            Expr::Paren(inner) => {
                let holds = self.branch_data(&mut inner.expr, divides);
                *expr = std::mem::replace(&mut *inner.expr, Expr::PLACEHOLDER);
                return holds;
            }
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(minus), expr: operand, .. }) if !is_open(operand) => {
                (quote!(0), "minus", minus.span, operand)
            }
            Expr::Binary(syn::ExprBinary { left, op, right, .. }) if method(op).is_some() => {
                *divides |= matches!(op, BinOp::Div(_));
                (self.data_operand(left, divides), method(op)?, Extent::of(op).first, right)
            }
            _ => return self.rust(expr),
        };
        let right = self.data_operand(right, divides);
        *expr = Expr::Verbatim(operation(&left, method, at, &right, self.runtime));
        None
    }

    fn data_operand(&mut self, operand: &mut Expr, divides: &mut bool) -> TokenStream {
        self.branch_data(operand, divides);
        by_value(operand, self.runtime)
    }
}

fn method(operator: &BinOp) -> Option<&'static str> {
    match operator {
        BinOp::Add(_) => Some("plus"),
        BinOp::Sub(_) => Some("minus"),
        BinOp::Mul(_) => Some("times"),
        BinOp::Div(_) => Some("over"),
        _ => None,
    }
}

/// The types of the operands choose the function. That which divides integers is deprecated, and so warns at `at`.
fn operation(
    left: &TokenStream,
    method: &str,
    at: Span,
    right: &TokenStream,
    runtime: &Runtime,
) -> TokenStream {
    let span = generated_at(at);
    let (operands, method) = (runtime.item("Operands", at), Ident::new(method, span));
    quote_spanned!(span=> (match (#left, #right) {
        (__left, __right) => (&&&&#operands(&__left, &__right)).#method()(__left, __right),
    }))
}

fn by_value(expr: &Expr, runtime: &Runtime) -> TokenStream {
    let extent = Extent::of(expr);
    if is_place(expr) { runtime.call("copy", extent, borrowed(extent, expr)) } else { expr.to_token_stream() }
}

/// Calls `visit` on each expression whose value may become the whole's, with whether it has braces of its own
/// within those of its branch. An `if` without an `else` gets one that is zero.
fn each_result(expr: &mut Expr, depth: usize, visit: &mut dyn FnMut(&mut Expr, bool)) {
    const DIVERGING: &[&str] = &["panic", "unreachable", "todo", "unimplemented"];
    fn in_block(block: &mut Block, depth: usize, visit: &mut dyn FnMut(&mut Expr, bool)) {
        if let Some(Stmt::Expr(tail, None)) = block.stmts.last_mut() {
            each_result(tail, depth + 1, visit);
        }
    }
    match expr {
        Expr::Block(block) => {
            // Braces within braces mean something here, so rustc must not call them unnecessary.
            block.block.brace_token = syn::token::Brace(generated_at(block.block.brace_token.span.join()));
            in_block(&mut block.block, depth, visit);
        }
        Expr::If(branch) => {
            in_block(&mut branch.then_branch, 0, visit);
            let zero = || (<syn::Token![else]>::default(), syn::parse_quote!({ 0.0 }));
            each_result(&mut branch.else_branch.get_or_insert_with(zero).1, 0, visit);
        }
        Expr::Match(choice) => choice.arms.iter_mut().for_each(|arm| each_result(&mut arm.body, 0, visit)),
        Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => {}
        Expr::Macro(call) if DIVERGING.iter().any(|name| call.mac.path.is_ident(name)) => {}
        _ => visit(expr, depth > 1),
    }
}

/// Braces of its own ask for Rust's arithmetic, so such a result is put in a group that `branch_data` leaves alone.
pub fn set_braces_apart(choice: &mut Expr) {
    each_result(choice, 0, &mut |result, has_own_braces| {
        if has_own_braces {
            let expr = Box::new(std::mem::replace(result, Expr::PLACEHOLDER));
            *result =
                Expr::Group(syn::ExprGroup { attrs: Vec::new(), group_token: Default::default(), expr });
        }
    });
}

/// Makes each branch an `Expr`, so that `if t == 0 { initial } else { stock[t - 1] }` has a type.
pub fn unify_expressions(choice: &mut Expr, runtime: &Runtime) {
    each_result(choice, 0, &mut |result, _| {
        let extent = Extent::of(result);
        *result = Expr::Verbatim(runtime.call("expression", extent, borrowed(extent, &*result)));
    });
}

/// Makes the whole an `f64`, or an `Expr` if the type of some branch shows a variable.
pub fn unify_data(choice: &mut Expr, runtime: &Runtime) {
    let (extent, mut count, mut place) = (Extent::of(choice), 0, 0);
    each_result(choice, 0, &mut |_, _| count += 1);
    each_result(choice, 0, &mut |result, _| {
        let extent = Extent::of(result);
        let method = if let Expr::Verbatim(_) = result { "computed" } else { "given" };
        let (value, method) = (by_value(result, runtime), Ident::new(method, generated_at(extent.last)));
        let branch = runtime.call("Branch", extent, quote!(__shared, #value));
        let value = quote_spanned!(generated_at(extent.last)=> #branch.#method());
        let own = if place + 1 == count {
            quote!((#value,))
        } else {
            quote!(#runtime::language::Either::This(#value))
        };
        *result = Expr::Verbatim(
            (0..place).fold(own, |inner, _| quote!(#runtime::language::Either::Later(#inner))),
        );
        place += 1;
    });
    let block = quote!({
        let __shared = #runtime::language::shared_type();
        #[allow(unreachable_code)]
        let __choice = #choice;
        __choice
    });
    *choice = Expr::Verbatim(runtime.call("chosen", extent, block));
}
