//! Expressions in the model's arithmetic.

use proc_macro2::{Group, Ident, TokenTree};
use syn::parse::ParseStream;
use syn::{BinOp, Expr, Lit, Token, UnOp};

use super::indices::{Names, clauses};
use super::tokens::{self, COMPREHENSION};
use crate::ast::{Extent, Power, Sign, Term, TermKind, ungrouped};
use crate::fallback::{Mistake, Mistakes};

/// The macro whose input is in the model's arithmetic, though Rust surrounds it.
const ARITHMETIC: &str = "__bdip_arithmetic";

const NO_POWERS: &str = "expected `+`, `-`, `*` or `/`: there is no power operator\n\
    a power of a variable is not linear; for data, write `base.powi(2)`";

/// Parses one side of a comparison. `neighbour` is the token that is blamed if there is nothing.
pub fn term(source: &[TokenTree], neighbour: Extent, mistakes: &mut Mistakes) -> Term {
    let Some(last) = source.last() else {
        return Term::broken(mistakes.add(neighbour, "expected an expression beside this"));
    };
    let parsed = tokens::parse(source, last.span(), |input| {
        let expr = input.parse()?;
        expect_end(input)?;
        Ok(expr)
    });
    match parsed {
        Ok(expr) => from_expr(expr, false, mistakes),
        Err(error) => Term::broken(mistakes.add_syntax_error(&error)),
    }
}

fn expect_end(input: ParseStream) -> syn::Result<()> {
    if input.is_empty() {
        Ok(())
    } else if input.peek(Token![for]) {
        Err(input.error("expected an operator or `;`\nadd terms up with `sum(x[i] for i in 0..n)`"))
    } else {
        Err(input.error("expected an operator or `;` before this\na product needs its `*`, as in `2 * x`"))
    }
}

/// Takes the model's arithmetic off the top of a Rust expression.
fn from_expr(expr: Expr, enclosed: bool, mistakes: &mut Mistakes) -> Term {
    match expr {
        Expr::Group(group) => from_expr(*group.expr, true, mistakes),
        Expr::Paren(paren) => {
            Term { extent: paren.paren_token.span.join().into(), ..from_expr(*paren.expr, true, mistakes) }
        }
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(minus), expr, .. }) => {
            let term = from_expr(*expr, false, mistakes);
            Term::new(Extent::from(minus.span).to(term.extent), TermKind::Sum(vec![(Sign::Minus, term)]))
        }
        Expr::Binary(ref binary) if sign(&binary.op).is_some() => {
            let (extent, terms) = chain(expr, Sign::Plus, sign, mistakes);
            Term::new(extent, TermKind::Sum(terms))
        }
        Expr::Binary(ref binary) if power(&binary.op).is_some() => {
            let (extent, factors) = chain(expr, Power::Factor, power, mistakes);
            Term::new(extent, TermKind::Product(factors))
        }
        // In parentheses it may be Rust's exclusive or on data, unless both operands are literals.
        Expr::Binary(syn::ExprBinary { op: BinOp::BitXor(caret), ref left, ref right, .. })
            if !enclosed || matches!((&**left, &**right), (Expr::Lit(_), Expr::Lit(_))) =>
        {
            Term::broken(mistakes.add(caret.span, NO_POWERS))
        }
        Expr::Macro(call) if is_embedded(&call.mac) => embedded(&call.mac, mistakes),
        mut expr => {
            let extent = Extent::of(&expr);
            mark_real_receiver(&mut expr);
            let kind = match atom(&expr, extent, mistakes) {
                Ok(Some(value)) => TermKind::Number(value),
                Ok(None) => TermKind::Rust(Box::new(expr)),
                Err(mistake) => TermKind::Broken(mistake, Vec::new()),
            };
            Term::new(extent, kind)
        }
    }
}

/// Keeps the model's arithmetic in the parentheses of `(1 + rate).powi(t)`, where Rust's would
/// refuse the `1`. The literal and the method together show that these are plain numbers.
fn mark_real_receiver(expr: &mut Expr) {
    const REAL_METHODS: &[&str] = &["powi", "powf", "sqrt", "cbrt", "recip", "exp", "ln", "log2", "log10"];
    fn has_literal(expr: &Expr, integer: bool) -> bool {
        match ungrouped(expr) {
            Expr::Binary(binary) if sign(&binary.op).is_some() || power(&binary.op).is_some() => {
                has_literal(&binary.left, integer) || has_literal(&binary.right, integer)
            }
            Expr::Lit(literal) => !integer || matches!(literal.lit, Lit::Int(_)),
            _ => false,
        }
    }
    if let Expr::MethodCall(call) = expr
        && REAL_METHODS.iter().any(|method| call.method == method)
        && matches!(ungrouped(&call.receiver), Expr::Binary(_))
        // An exponent may be an `f32`, which only an `f32` takes.
        && has_literal(&call.receiver, call.method == "powf")
    {
        let (marker, receiver) = (Ident::new(ARITHMETIC, Extent::of(&call.receiver).first), &call.receiver);
        *call.receiver = syn::parse_quote!(#marker!(#receiver));
    }
}

fn sign(operator: &BinOp) -> Option<Sign> {
    match operator {
        BinOp::Add(_) => Some(Sign::Plus),
        BinOp::Sub(_) => Some(Sign::Minus),
        _ => None,
    }
}

fn power(operator: &BinOp) -> Option<Power> {
    match operator {
        BinOp::Mul(_) => Some(Power::Factor),
        BinOp::Div(_) => Some(Power::Divisor),
        _ => None,
    }
}

/// Flattens operators of one precedence. It loops down the left edge, which may be thousands long.
fn chain<Operator>(
    mut expr: Expr,
    first: Operator,
    classify: fn(&BinOp) -> Option<Operator>,
    mistakes: &mut Mistakes,
) -> (Extent, Vec<(Operator, Term)>) {
    let mut operands = Vec::new();
    let leftmost = loop {
        let Expr::Binary(binary) = expr else { break expr };
        let Some(operator) = classify(&binary.op) else { break Expr::Binary(binary) };
        operands.push((operator, from_expr(*binary.right, false, mistakes)));
        expr = *binary.left;
    };
    let leftmost = from_expr(leftmost, false, mistakes);
    let extent = operands.first().map_or(leftmost.extent, |(_, last)| leftmost.extent.to(last.extent));
    operands.push((first, leftmost));
    operands.reverse();
    (extent, operands)
}

/// The value of an operand that is a numeric literal, and the slips that look like one.
fn atom(expr: &Expr, extent: Extent, mistakes: &mut Mistakes) -> Result<Option<f64>, Mistake> {
    const SUFFIXES: &[&str] =
        &["", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];
    let (digits, suffix) = match expr {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(literal), .. }) => (literal.base10_digits(), literal.suffix()),
        Expr::Lit(syn::ExprLit { lit: Lit::Float(literal), .. }) => {
            (literal.base10_digits(), literal.suffix())
        }
        Expr::Call(call) if matches!(ungrouped(&call.func), Expr::Lit(_) | Expr::Binary(_)) => {
            return Err(mistakes.add(call.paren_token.span.open(), "expected `*` before this parenthesis"));
        }
        // The second half of `x ** 2`.
        Expr::Unary(syn::ExprUnary { op: UnOp::Deref(star), expr, .. }) if matches!(**expr, Expr::Lit(_)) => {
            return Err(mistakes.add(star.span, NO_POWERS));
        }
        _ => return Ok(None),
    };
    match suffix {
        "f32" => Ok(None),
        _ if SUFFIXES.contains(&suffix) => Ok(digits.parse().ok().filter(|value: &f64| value.is_finite())),
        _ => Err(mistakes
            .add(extent, format!("expected `*` between a number and a name: write `{digits} * {suffix}`"))),
    }
}

/// Whether a macro call stands for a term of the model in the midst of Rust.
pub fn is_embedded(call: &syn::Macro) -> bool {
    call.path.is_ident(COMPREHENSION) || call.path.is_ident(ARITHMETIC)
}

/// Reads an expression in the model's arithmetic.
pub fn arithmetic(expr: Expr, mistakes: &mut Mistakes) -> Term {
    from_expr(expr, true, mistakes)
}

pub fn embedded(call: &syn::Macro, mistakes: &mut Mistakes) -> Term {
    if call.path.is_ident(COMPREHENSION) {
        return comprehension(call, mistakes);
    }
    match call.parse_body() {
        Ok(expr) => arithmetic(expr, mistakes),
        Err(error) => Term::broken(mistakes.add_syntax_error(&error)),
    }
}

/// Parses a respelt `name(body for binders)`.
fn comprehension(call: &syn::Macro, mistakes: &mut Mistakes) -> Term {
    let parsed = call.parse_body_with(|input: ParseStream| {
        let (name, group): (Ident, Group) = (input.parse()?, input.parse()?);
        let (body, binders) = tokens::parse_respelt(group.stream(), group.span(), |input| {
            let body: Expr = input.parse()?;
            if input.parse::<Option<Token![for]>>()?.is_none() {
                return Err(input.error("expected an operator or `for` before this"));
            }
            Ok((body, clauses(input, Names::Needed)?))
        })?;
        Ok((Extent { first: name.span(), last: group.span() }, name, body, binders))
    });
    match parsed {
        Ok((extent, name, body, binders)) if name == "sum" => {
            Term::new(extent, TermKind::SumOver(Box::new(from_expr(body, false, mistakes)), binders))
        }
        Ok((extent, name, body, binders)) if name == "max" || name == "min" => {
            Term::new(extent, TermKind::CallOver(name, Box::new(from_expr(body, false, mistakes)), binders))
        }
        Ok((_, name, ..)) => {
            let advice =
                format!("expected `sum`, `max` or `min`, found `{name}`: only these range over a set");
            Term::broken(mistakes.add(name.span(), advice))
        }
        Err(error) => Term::broken(mistakes.add_syntax_error(&error)),
    }
}
