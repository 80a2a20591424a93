//! Statements as calls of the builder.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::set::{Keep, bind, key, loops};
use super::term::{number, value, write, write_with};
use crate::ast::{
    Body, Bounds, Choice, Comparison, Extent, Jump, Kind, Relation, Sense, Statement, StatementKind, Term,
    Test, declarations,
};
use crate::runtime::{Runtime, borrowed};

/// The borrow checker's time grows with the square of the loops in one function, and faster. In a
/// model with more statements than this, each has a closure to itself.
const MOST_STATEMENTS_IN_LINE: usize = 32;

/// The local that holds what a name stands for. Under a condition, it is an `Option` of that.
pub fn handle(name: &Ident) -> Ident {
    format_ident!("__handle_{}", name, span = Span::call_site())
}

/// A handle as its field holds it.
pub fn stored(statement: &Statement, handle: &Ident, runtime: &Runtime) -> TokenStream {
    match statement.kind {
        StatementKind::Definition(_) if statement.is_family() => {
            quote!(#runtime::language::stored_family(#handle))
        }
        StatementKind::Definition(_) => quote!(#runtime::language::stored(#handle)),
        _ => quote!(#handle),
    }
}

/// Whether a single constraint is stated only in some of its branches, and so is an `Option`.
pub fn is_partial(statement: &Statement) -> bool {
    matches!(&statement.kind, StatementKind::Constraint(relation) if relation.is_partial() && !statement.is_family())
}

/// The statements of a body, which add to the local `__model` or else to a `host`. That is an
/// expression for a `&mut Model`, evaluated after a statement's data, which may therefore borrow it too.
pub fn body(body: &Body, host: Option<TokenStream>, runtime: &Runtime) -> TokenStream {
    let all = declarations(&body.statements);
    let (is_own, is_long) = (host.is_none(), all.len() > MOST_STATEMENTS_IN_LINE);
    let expander = Expander { model: host.unwrap_or_else(|| quote!(&mut __model)), is_own, is_long, runtime };
    let statements = expander.statements(&body.statements, false);
    let optional = all.iter().filter(|(_, is_optional)| *is_optional);
    let mut optional: Vec<_> =
        optional.filter_map(|(statement, _)| statement.name.as_ref().map(handle)).collect();
    optional.sort();
    optional.dedup();
    // The real bindings are exempt from the lint, so a decoy draws rustc's own warning.
    let unused = &body.unused;
    quote! {
        #[allow(unused_imports)]
        use #runtime::language::dispatch::*;
        #({ #[allow(non_snake_case)] let #unused: #runtime::Var; })*
        #[allow(unused_mut)]
        let mut __relation = #runtime::language::scratch();
        #(#[allow(non_snake_case)] let mut #optional = ::core::option::Option::None;)*
        #statements
    }
}

/// Makes a statement's name visible to the later ones. A constraint's is not.
fn binding(statement: &Statement, handle: &Ident) -> Option<TokenStream> {
    let name = statement.name.as_ref()?;
    let value = match statement.kind {
        StatementKind::Objective(..) | StatementKind::Constraint(_) | StatementKind::Conditional(_) => {
            return None;
        }
        StatementKind::Variable(..) if !statement.is_family() => quote!(#handle),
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
    is_long: bool,
    runtime: &'a Runtime,
}

impl Expander<'_> {
    /// At the end of a block that `is_branch`, its handles move out into their `Option`s.
    fn statements(&self, statements: &[Statement], is_branch: bool) -> TokenStream {
        let runtime = self.runtime;
        let (mut code, mut exports) = (TokenStream::new(), TokenStream::new());
        for statement in statements {
            let declaration = self.guarded(statement);
            // A price of 3.14 is not meant to be pi.
            code.extend(quote!(#[allow(clippy::approx_constant, non_snake_case)]));
            let Some(name) = &statement.name else {
                code.extend(quote!(let _ = #declaration;));
                continue;
            };
            let outer = handle(name);
            let local = if is_branch { format_ident!("{outer}_here") } else { outer.clone() };
            let binding = binding(statement, &local);
            code.extend(quote!(let #local = #declaration; #binding));
            if is_branch && is_partial(statement) {
                exports.extend(quote!(#outer = #local;));
            } else if is_branch {
                let stored = stored(statement, &local, runtime);
                exports.extend(quote!(#outer = ::core::option::Option::Some(#stored);));
            }
        }
        quote!(#code #exports)
    }

    /// A statement with what it needs around it.
    fn guarded(&self, statement: &Statement) -> TokenStream {
        let Self { model, runtime, .. } = self;
        let (mut code, site) = (self.statement(statement), runtime.site(statement));
        if statement.may_be_abandoned {
            code = quote!(match '__statement: { ::core::result::Result::Ok(#code) } {
                ::core::result::Result::Ok(__declared) => __declared,
                ::core::result::Result::Err(__fault) => #runtime::language::abandon(#model, #site, __fault),
            });
        }
        if self.is_long && statement.has_loop() && statement.jump == Jump::Never {
            code = quote!(#runtime::language::apart(|| #code));
        }
        code
    }

    fn statement(&self, statement: &Statement) -> TokenStream {
        let Self { model, runtime, .. } = self;
        let site = runtime.site(statement);
        // Each kind works out its data, and then hands it to the function of its name.
        let (noun, prepare, data) = match &statement.kind {
            StatementKind::Broken(mistake) => return quote!((#mistake)),
            StatementKind::Variable(bounds, kind) => {
                let (noun, data) = match kind {
                    Kind::Continuous | Kind::Unknown(_) => ("variable", quote!(__bounds)),
                    Kind::Integer => ("integer", quote!(__bounds)),
                    Kind::Binary => ("integer", quote!(#runtime::language::binary_bounds(__bounds))),
                };
                (noun, self.bounds(bounds), data)
            }
            StatementKind::Definition(term) => {
                let value = value(term, runtime);
                ("definition", quote!(let __value = #value;), quote!(__value))
            }
            StatementKind::Constraint(relation) => {
                let relation = self.relation(relation);
                ("constraint", quote!(let __is_stated = #relation;), quote!(&__relation))
            }
            StatementKind::Objective(sense, term) => return self.objective(*sense, term, &site),
            StatementKind::Conditional(choice) => {
                return branches(choice, |block| self.statements(block, true));
            }
        };

        let call = |function: &str, arguments| runtime.call(function, statement.span.into(), arguments);
        if !statement.is_family() {
            let declare = call(noun, quote!(#model, #site, #data));
            return if is_partial(statement) {
                quote!({ #prepare if __is_stated { ::core::option::Option::Some(#declare) } else { ::core::option::Option::None } })
            } else {
                quote!({ #prepare #declare })
            };
        }

        let indices = &statement.indices;
        let key = key(indices, runtime);
        let push = call(&format!("push_{noun}"), quote!(#model, &mut __members, __key, #data));
        let push = match &statement.kind {
            StatementKind::Constraint(relation) if relation.is_partial() => quote!(if __is_stated { #push; }),
            _ => quote!(#push;),
        };
        let keep = match statement.name {
            _ if !indices.keys.is_empty() => Keep::Nothing,
            Some(_) => Keep::Key,
            None => Keep::Label,
        };
        let is_boxed = noun != "constraint"
            && indices.keys.is_empty()
            && indices.binders().all(|binder| binder.is_range);
        let count = is_boxed.then(|| quote!(#runtime::language::Candidate(&__key).count_in(&mut __members);));
        let loops = loops(&indices.clauses, keep, quote!(let __key = #key; #count #prepare #push), runtime);
        let columns = match (&statement.kind, indices.key_types().len()) {
            (StatementKind::Definition(_), _) => TokenStream::new(),
            (_, 1) => quote!(#runtime::language::one_index),
            _ => quote!(#runtime::language::several_indices),
        };
        let unnamed = if statement.name.is_none() && noun == "constraint" { "unnamed_" } else { "" };
        let declare = call(&format!("{unnamed}{noun}s"), quote!(#model, #site, __members, #columns));
        quote!({
            let mut __members = #runtime::language::members();
            #loops
            #declare
        })
    }

    fn objective(&self, sense: Sense, term: &Term, site: &TokenStream) -> TokenStream {
        let Self { model, runtime, is_own, .. } = self;
        let start = if let Sense::Minimize = sense { quote!(minimize) } else { quote!(maximize) };
        let start = quote!(#runtime::language::#start(#model, #site););
        // The data may read a model that the user lends, and its old objective with it.
        let (before, each_turn, after) = if *is_own {
            (start, quote!(#runtime::language::some_costs(#model, #site, __sum);), TokenStream::new())
        } else {
            (TokenStream::new(), TokenStream::new(), start)
        };
        let terms = write_with(term, &quote!(__sum), &each_turn, runtime);
        quote!({
            let __sum = &mut #runtime::Expr::new();
            #before #terms #after
            #runtime::language::costs(#model, #site, __sum);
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

    /// Writes a relation into `__relation`, and gives whether there is one.
    fn relation(&self, relation: &Relation) -> TokenStream {
        match relation {
            Relation::Compared(comparison, parts) => {
                let comparison = self.comparison(*comparison, parts);
                quote!({ #comparison true })
            }
            Relation::Chosen(choice) => branches(choice, |relation| self.relation(relation)),
            Relation::Implied(binary, value, inner) => {
                let (at, inner) = (Extent::of(binary), self.relation(inner));
                let binary = borrowed(at, binary);
                let require = self.runtime.call("require", at, quote!(&mut __relation, #binary, #value));
                quote!({ let __is_stated = #inner; if __is_stated { #require; } __is_stated })
            }
            Relation::Nothing => quote!(false),
            Relation::Broken(mistake) => quote!((#mistake)),
        }
    }

    fn comparison(&self, comparison: Comparison, parts: &[Term]) -> TokenStream {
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
            let [#(#sides),*] = #runtime::language::sides(&mut __relation, #runtime::language::Comparison::#comparison);
            #(#terms)*
        }
    }
}

fn branches<T>(choice: &Choice<T>, body: impl Fn(&T) -> TokenStream) -> TokenStream {
    let arms = choice.arms.iter().map(|(test, branch)| {
        let branch = body(branch);
        match test {
            Test::If(condition) => quote!(if #condition { #branch } else),
            Test::Else => quote!({ #branch }),
            Test::Pattern(pattern) => quote!(#pattern => { #branch }),
        }
    });
    match &choice.subject {
        Some(subject) => quote!(match #subject { #(#arms)* }),
        None => quote!(#(#arms)*),
    }
}
