//! Terms as code.
//!
//! A term that is part of a row is written straight into it, with the product of the numbers
//! around it as its scale. Only a product whose variable is not in sight is evaluated on its own.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::set::{Keep, loops};
use crate::ast::{Extent, Power, Sign, Term, TermKind};
use crate::runtime::{Runtime, borrowed};

/// The longest run of additions that is nested as calls. The compiler recurses on nesting.
const DEEPEST_SUM: usize = 32;

/// Statements that add `term` to `sum`, which is a `&mut Expr`.
pub fn write(term: &Term, sum: &TokenStream, runtime: &Runtime) -> TokenStream {
    write_with(term, sum, &TokenStream::new(), runtime)
}

/// As `write`, with the statement `each_turn` at the end of each loop's body.
pub fn write_with(term: &Term, sum: &TokenStream, each_turn: &TokenStream, runtime: &Runtime) -> TokenStream {
    Writer { sum, each_turn, runtime }.term(term, Scale { is_negated: false, is_local: false })
}

/// One or the local `__scale`, perhaps negated. It is cheap to repeat.
#[derive(Clone, Copy)]
struct Scale {
    is_negated: bool,
    is_local: bool,
}

impl ToTokens for Scale {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let minus = self.is_negated.then(|| quote!(-));
        tokens.extend(if self.is_local { quote!(#minus __scale) } else { quote!(#minus 1.0_f64) });
    }
}

struct Writer<'a> {
    sum: &'a TokenStream,
    each_turn: &'a TokenStream,
    runtime: &'a Runtime,
}

impl Writer<'_> {
    fn term(&self, term: &Term, scale: Scale) -> TokenStream {
        match &term.kind {
            TermKind::Sum(terms) => {
                let signed = |sign| Scale { is_negated: scale.is_negated != (sign == Sign::Minus), ..scale };
                terms.iter().map(|(sign, term)| self.term(term, signed(*sign))).collect()
            }
            TermKind::SumOver(body, binders) => {
                let (body, each_turn) = (self.term(body, scale), self.each_turn);
                loops(binders, Keep::Nothing, quote!(#body #each_turn), self.runtime)
            }
            TermKind::Product(factors) if term.variable.is_some() => self.product(factors, scale),
            _ => self.operand(term, scale),
        }
    }

    fn operand(&self, term: &Term, scale: impl ToTokens) -> TokenStream {
        let operand = match &term.kind {
            TermKind::Rust(expr) => borrowed(term.extent, expr),
            _ => borrowed(term.extent, value(term, self.runtime)),
        };
        let sum = self.sum;
        let call = self.runtime.call("add", term.extent, quote!(#sum, #scale, #operand));
        quote!(#call;)
    }

    /// A product of numbers and exactly one factor that holds variables.
    fn product(&self, factors: &[(Power, Term)], scale: Scale) -> TokenStream {
        let Self { sum, runtime, .. } = self;
        let mut scale = scale.to_token_stream();
        // Calls, since clippy judges operators even in generated code.
        for (power, factor) in factors.iter().filter(|(_, factor)| factor.variable.is_none()) {
            let (function, role) = match power {
                Power::Factor => ("product", "factor"),
                Power::Divisor => ("quotient", "divisor"),
            };
            let number = number(factor, role, runtime);
            scale = runtime.call(function, factor.extent, quote!(#scale, #number));
        }
        let linear = factors.iter().map(|(_, factor)| factor).filter(|factor| factor.variable.is_some());
        let code = linear.map(|factor| {
            if let TermKind::Rust(_) | TermKind::Call(..) | TermKind::CallOver(..) = factor.kind {
                return self.operand(factor, &scale);
            }
            let terms = self.term(factor, Scale { is_negated: false, is_local: true });
            quote!({
                let __scale = #runtime::language::scaled(#sum, #scale);
                #terms
            })
        });
        code.collect()
    }
}

/// An `f64`. `role` names the function that refuses a variable in this place.
pub fn number(term: &Term, role: &str, runtime: &Runtime) -> TokenStream {
    let value = value(term, runtime);
    if let TermKind::Number(_) = term.kind { value } else { runtime.call(role, term.extent, value) }
}

/// An `f64`, or an `Expr` if the term holds variables.
pub fn value(term: &Term, runtime: &Runtime) -> TokenStream {
    match &term.kind {
        TermKind::Number(number) => {
            let literal = Literal::f64_suffixed(*number);
            quote!(#literal)
        }
        TermKind::Rust(expr) => runtime.call("value", term.extent, borrowed(term.extent, expr)),
        TermKind::Broken(mistake, parts) => {
            let parts = parts.iter().map(|part| value(part, runtime));
            quote!(({ #(let _ = #parts;)* (#mistake) }))
        }
        TermKind::Call(name, arguments) => {
            let arguments = arguments.iter().map(|argument| {
                runtime.call(
                    "expression",
                    argument.extent,
                    borrowed(argument.extent, value(argument, runtime)),
                )
            });
            let arguments =
                if name == "abs" { quote!(#(#arguments)*) } else { quote!(::std::vec![#(#arguments),*]) };
            runtime.call(&name.to_string(), term.extent, arguments)
        }
        TermKind::CallOver(name, body, binders) => {
            let body = value(body, runtime);
            let loops = loops(binders, Keep::Nothing, quote!(__arguments.push(#body);), runtime);
            let arguments = quote!({ let mut __arguments = ::std::vec::Vec::new(); #loops __arguments });
            runtime.call(&name.to_string(), term.extent, arguments)
        }
        _ if term.variable.is_some() => {
            let terms = write(term, &quote!(__sum), runtime);
            quote!(({
                let mut __value = #runtime::Expr::new();
                let __sum = &mut __value;
                #terms
                __value
            }))
        }
        TermKind::Sum(terms) => {
            let terms = terms.iter().map(|(sign, term)| (*sign, value(term, runtime))).collect();
            total(terms, term.extent, runtime)
        }
        TermKind::Product(factors) => {
            let first = value(&factors[0].1, runtime);
            factors[1..].iter().fold(first, |product, (power, factor)| {
                let (function, operand) = match power {
                    Power::Factor => ("times", value(factor, runtime)),
                    Power::Divisor => ("over", number(factor, "divisor", runtime)),
                };
                runtime.call(function, term.extent.to(factor.extent), quote!(#product, #operand))
            })
        }
        TermKind::SumOver(body, binders) => {
            let body = value(body, runtime);
            let loops = loops(
                binders,
                Keep::Nothing,
                quote!(#runtime::language::accumulate(&mut __total, #body);),
                runtime,
            );
            let block = quote!({
                let mut __total = #runtime::language::zero();
                #loops
                __total
            });
            runtime.call("same", term.extent, block)
        }
    }
}

fn total(terms: Vec<(Sign, TokenStream)>, extent: Extent, runtime: &Runtime) -> TokenStream {
    if terms.len() > DEEPEST_SUM {
        let runs = terms.chunks(DEEPEST_SUM).map(|run| (Sign::Plus, total(run.to_vec(), extent, runtime)));
        return total(runs.collect(), extent, runtime);
    }
    let sum = terms.into_iter().fold(None, |sum, (sign, term)| {
        Some(match (sum, sign) {
            (None, Sign::Plus) => term,
            (None, Sign::Minus) => runtime.call("negative", extent, term),
            (Some(sum), Sign::Plus) => runtime.call("plus", extent, quote!(#sum, #term)),
            (Some(sum), Sign::Minus) => runtime.call("minus", extent, quote!(#sum, #term)),
        })
    });
    sum.unwrap_or_default()
}
