//! Statements as calls of the builder.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::set::{bind, key, loops};
use super::term::{number, value, write, write_with};
use crate::ast::{Body, Bounds, Comparison, Kind, Sense, Statement, StatementKind, Term, spelling};
use crate::fallback::line;
use crate::runtime::Runtime;

/// The borrow checker's time grows with the square of the loops in one function, and faster. In a
/// model with more statements than this, each has a closure to itself.
const MOST_STATEMENTS_IN_LINE: usize = 32;

/// The local that holds what the statement at `position` declared.
pub fn handle(position: usize) -> Ident {
    format_ident!("__handle{position}")
}

/// The statements of a body, which add to the local `__model` or else to a `host`. That is an
/// expression for a `&mut Model`, evaluated after a statement's data, which may therefore borrow it too.
pub fn body(body: &Body, host: Option<TokenStream>, runtime: &Runtime) -> TokenStream {
    let is_own = host.is_none();
    let expander = Expander { model: host.unwrap_or_else(|| quote!(&mut __model)), is_own, runtime };
    let statements = body.statements.iter().enumerate().map(|(position, statement)| {
        let (handle, mut declaration) = (handle(position), expander.statement(statement));
        if body.statements.len() > MOST_STATEMENTS_IN_LINE && statement.has_loop() && !statement.may_jump {
            declaration = quote!(#runtime::__private::apart(|| #declaration));
        }
        let binding = binding(statement, &handle);
        // A price of 3.14 is not meant to be pi.
        quote!(#[allow(clippy::approx_constant)] let #handle = #declaration; #binding)
    });
    // The real bindings are exempt from the lint, so a decoy draws rustc's own warning.
    let unused = &body.unused;
    quote! {
        #[allow(unused_imports)]
        use #runtime::__private::dispatch::*;
        #({ #[allow(non_snake_case)] let #unused: #runtime::Var; })*
        #[allow(unused_mut)]
        let mut __relation = #runtime::__private::scratch();
        #(#statements)*
    }
}

/// Makes a statement's name visible to the later ones. A constraint's is not.
fn binding(statement: &Statement, handle: &Ident) -> Option<TokenStream> {
    let name = statement.name.as_ref()?;
    let value = match statement.kind {
        StatementKind::Objective(..) | StatementKind::Constraint(..) => return None,
        StatementKind::Variable(..) if statement.indices.is_empty() => quote!(#handle),
        StatementKind::Broken(_) => quote!(#handle),
        StatementKind::Variable(..) | StatementKind::Definition(_) => quote!(&#handle),
    };
    let pattern = syn::PatIdent {
        attrs: Vec::new(),
        by_ref: None,
        mutability: None,
        ident: name.clone(),
        subpat: None,
    };
    Some(bind(syn::Pat::Ident(pattern), value))
}

struct Expander<'a> {
    model: TokenStream,
    /// Whether the model is out of the user's reach.
    is_own: bool,
    runtime: &'a Runtime,
}

impl Expander<'_> {
    fn statement(&self, statement: &Statement) -> TokenStream {
        let Self { model, runtime, .. } = self;
        let name = statement.name.as_ref().map(spelling).unwrap_or_default();
        let (file, line) = (statement.span.unwrap().file(), Literal::usize_unsuffixed(line(statement.span)));
        let site = quote!(#runtime::__private::site(#name, #file, #line));
        // Each kind works out its data, and then hands it to the function of its name.
        let (noun, prepare, data) = match &statement.kind {
            StatementKind::Broken(mistake) => return quote!((#mistake)),
            StatementKind::Variable(bounds, kind) => {
                let (noun, data) = match kind {
                    Kind::Continuous | Kind::Unknown(_) => ("variable", quote!(__bounds)),
                    Kind::Integer => ("integer", quote!(__bounds)),
                    Kind::Binary => ("integer", quote!(#runtime::__private::binary_bounds(__bounds))),
                };
                (noun, self.bounds(bounds), data)
            }
            StatementKind::Definition(term) => {
                let value = value(term, runtime);
                ("definition", quote!(let __value = #value;), quote!(__value))
            }
            StatementKind::Constraint(comparison, parts) => {
                ("constraint", self.relation(*comparison, parts), quote!(&__relation))
            }
            StatementKind::Objective(sense, term) => return self.objective(*sense, term, &site),
        };

        let call = |function: &str, arguments| runtime.call(function, statement.span.into(), arguments);
        if statement.indices.is_empty() {
            let declare = call(noun, quote!(#model, #site, #data));
            return quote!({ #prepare #declare });
        }

        let key = key(&statement.indices, runtime);
        let push = call(&format!("push_{noun}"), quote!(#model, &mut __members, #key, #data));
        let loops = loops(&statement.indices, true, quote!(#prepare #push;), runtime);
        let columns = match (&statement.kind, statement.indices.len()) {
            (StatementKind::Definition(_), _) => TokenStream::new(),
            (_, 1) => quote!(#runtime::__private::one_index),
            _ => quote!(#runtime::__private::several_indices),
        };
        let declare = call(&format!("{noun}s"), quote!(#model, #site, __members, #columns));
        quote!({
            let mut __members = #runtime::__private::members();
            #loops
            #declare
        })
    }

    fn objective(&self, sense: Sense, term: &Term, site: &TokenStream) -> TokenStream {
        let Self { model, runtime, is_own } = self;
        let start = if let Sense::Minimize = sense { quote!(minimize) } else { quote!(maximize) };
        let start = quote!(#runtime::__private::#start(#model, #site););
        // The data may read a model that the user lends, and its old objective with it.
        let (before, each_turn, after) = if *is_own {
            (start, quote!(#runtime::__private::some_costs(#model, #site, __sum);), TokenStream::new())
        } else {
            (TokenStream::new(), TokenStream::new(), start)
        };
        let terms = write_with(term, &quote!(__sum), &each_turn, runtime);
        quote!({
            let __sum = &mut #runtime::Expr::new();
            #before #terms #after
            #runtime::__private::costs(#model, #site, __sum);
        })
    }

    fn bounds(&self, bounds: &Bounds) -> TokenStream {
        let bound = |term: &Term| number(term, "bound", self.runtime);
        match bounds {
            Bounds::Fixed(term) => {
                let value = bound(term);
                quote!(let __value = #value; let __bounds = (__value, __value);)
            }
            Bounds::Range { lower, upper } => {
                let lower =
                    lower.as_ref().map_or_else(|| quote!(::core::primitive::f64::NEG_INFINITY), bound);
                let upper = upper.as_ref().map_or_else(|| quote!(::core::primitive::f64::INFINITY), bound);
                quote!(let __bounds = (#lower, #upper);)
            }
        }
    }

    fn relation(&self, comparison: Comparison, parts: &[Term]) -> TokenStream {
        let runtime = self.runtime;
        let comparison = match comparison {
            Comparison::AtMost => quote!(AtMost),
            Comparison::AtLeast => quote!(AtLeast),
            Comparison::EqualTo => quote!(EqualTo),
            Comparison::Between => quote!(Between),
        };
        let sides = [quote!(__first), quote!(__second), quote!(__third)];
        let terms = parts.iter().zip(&sides).map(|(part, side)| write(part, side, runtime));
        quote! {
            let [#(#sides),*] = #runtime::__private::sides(&mut __relation, #runtime::__private::Comparison::#comparison);
            #(#terms)*
        }
    }
}
