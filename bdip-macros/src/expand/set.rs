//! Index lists as nested loops.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{Expr, Pat, Type};

use crate::ast::{Binder, Clause, Extent, IndexType, Indices, KeyPart, is_place, ungrouped};
use crate::runtime::{Runtime, borrowed, generated_at};

/// What the loops keep of each item, in the local `key_part`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    Nothing,
    Key,
    /// The item if it can be a key, and else its position.
    Label,
}

fn key_part(position: usize) -> Ident {
    format_ident!("__key{position}")
}

/// The key of the member that `loops` has reached. Those before a `for` need no `Keep`.
pub fn key(indices: &Indices, runtime: &Runtime) -> TokenStream {
    if !indices.keys.is_empty() {
        let parts = indices.keys.iter().map(|key| written_key(key, runtime));
        return quote!((#(#parts),*));
    }
    let sets = indices.clauses.iter().enumerate().filter(|(_, clause)| matches!(clause, Clause::Each(_)));
    let mut outer: Vec<_> = sets.map(|(position, _)| key_part(position)).collect();
    let innermost = outer.pop();
    quote!((#(#runtime::language::copy(&#outer),)* #innermost))
}

fn written_key(KeyPart { expr, extent, ty }: &KeyPart, runtime: &Runtime) -> TokenStream {
    let owned = |expr: &Expr| {
        let candidate = runtime.call("Candidate", *extent, borrowed(*extent, expr));
        quote_spanned!(generated_at(extent.last)=> #candidate.key())
    };
    match (ungrouped(expr), ty) {
        (Expr::Tuple(tuple), _) if tuple.elems.len() > 1 => {
            let parts = tuple.elems.iter().map(|part| itself(owned(part), *extent, runtime));
            item(quote!((#(#parts),*)), ty, *extent, runtime)
        }
        (_, IndexType::Open) => itself(owned(expr), *extent, runtime),
        _ => item(borrowed(*extent, expr), ty, *extent, runtime),
    }
}

/// The local whose type is what the first `count` conversions to an assumed `usize` have given.
pub fn assumption(count: usize, at: Span) -> Ident {
    format_ident!("__assumed{count}", span = generated_at(at))
}

/// Runs `body` for each choice of the indices that passes the guards.
pub fn loops(clauses: &[Clause], keep: Keep, body: TokenStream, runtime: &Runtime) -> TokenStream {
    clauses.iter().enumerate().rfold(body, |body, (position, clause)| match clause {
        Clause::Each(binder) => each(binder, keep, &key_part(position), &body, runtime),
        Clause::If(guard) => quote!(if #guard { #body }),
        Clause::Let(local) => {
            let (pattern, ty, value) = (&local.pattern, local.ty.iter(), &local.value);
            quote!({ #[allow(non_snake_case)] let #pattern #(: #ty)* = #value; #body })
        }
    })
}

fn each(binder: &Binder, keep: Keep, part: &Ident, body: &TokenStream, runtime: &Runtime) -> TokenStream {
    let (at, items) = (binder.set_extent, items(binder, runtime));
    let yielded = quote_spanned!(generated_at(at.first)=> __item);
    let key = (keep != Keep::Nothing).then(|| {
        let key = kept(binder, keep, runtime);
        quote!(let #part = #key;)
    });
    let binding = bind(binder.pattern.clone(), quote!(__item));
    let rest = quote!(#key #binding #body);
    let turn = match (binder.early_guard.as_slice(), &binder.ty) {
        ([], IndexType::Open) if binder.is_range => rest,
        ([], ty) => {
            let item = item(yielded, ty, at, runtime);
            quote!(let __item = #item; #rest)
        }
        (guard, ty) => {
            let lazy = match ty.known() {
                Some(ty) => with_type("lazily", ty, &yielded, at, runtime),
                None => {
                    let item = runtime.call("Item", at, yielded);
                    quote_spanned!(generated_at(at.last)=> #item.lazily())
                }
            };
            let lent = lend(&binder.pattern, runtime);
            quote!(let __item = #lazy; if { #lent #((#guard))&&* } { let __item = __item.into_owned(); #rest })
        }
    };
    if keep != Keep::Label {
        return quote!(for __item in #items { #turn });
    }
    quote!({
        let mut __next = #runtime::language::Position(0);
        for __item in #items { let __position = __next.advance(); #turn }
    })
}

/// Binds each name of a flat pattern to a reference into the lazy `__item`.
fn lend(pattern: &Pat, runtime: &Runtime) -> TokenStream {
    let parts: Vec<&Pat> = match pattern {
        Pat::Tuple(tuple) => tuple.elems.iter().collect(),
        Pat::TupleStruct(tuple) => tuple.elems.iter().collect(),
        Pat::Struct(record) => record.fields.iter().map(|field| &*field.pat).collect(),
        _ => Vec::new(),
    };
    let parts = parts.into_iter().filter(|part| matches!(part, Pat::Ident(_)));
    let parts = parts.map(|name| bind(name.clone(), quote!(#runtime::language::Lent(&*__item).part(&#name))));
    let whole = bind(pattern.clone(), quote!(&*__item));
    quote!(#whole #(#parts)*)
}

/// What an index of the type `ty` is bound to, made from what its set yields.
fn item(yielded: TokenStream, ty: &IndexType, at: Extent, runtime: &Runtime) -> TokenStream {
    let typed = |place: usize, part: &Type, item: TokenStream| match ty {
        IndexType::Assumed(_, before) => {
            let (last, next) =
                (assumption(before + place, at.first), assumption(before + place + 1, at.first));
            if let Type::Tuple(_) = part {
                // Nested tuples are converted whole.
                let item = with_type("typed", part, &item, at, runtime);
                return quote!({ let _ = [#last, #next]; #item });
            }
            runtime.call("assumed", at, quote_spanned!(generated_at(at.first)=> #last, #next, #item))
        }
        _ => with_type("typed", part, &item, at, runtime),
    };
    match ty.known() {
        Some(Type::Tuple(tuple)) if tuple.elems.len() > 1 => {
            let types: Vec<_> = tuple.elems.iter().collect();
            each_part(itself(yielded, at, runtime), types.len(), at, |place, part| {
                typed(place, types[place], part)
            })
        }
        Some(ty) => typed(0, ty, yielded),
        None => itself(yielded, at, runtime),
    }
}

fn with_type(function: &str, ty: &Type, item: &TokenStream, at: Extent, runtime: &Runtime) -> TokenStream {
    let function = runtime.item(function, at.first);
    quote_spanned!(generated_at(at.last)=> #function::<#ty, _>(#item))
}

/// A copy of the bound `__item` to keep in a key. Of `(i, plant) in plants.iter().enumerate()` it
/// keeps the plant and not the reference, so that results can be indexed by a plant.
fn kept(binder: &Binder, keep: Keep, runtime: &Runtime) -> TokenStream {
    let at = binder.set_extent;
    let copy = |reference: TokenStream| {
        let candidate = runtime.call("Candidate", at, reference);
        let method = if keep == Keep::Label {
            quote!(label(__position))
        } else {
            quote_spanned!(generated_at(at.first)=> key())
        };
        quote_spanned!(generated_at(at.first)=> #candidate.#method)
    };
    let whole = borrowed(at, quote!(__item));
    match binder.tuple_len().filter(|&len| len > 1 && binder.ty.known().is_none()) {
        Some(len) if keep == Keep::Label => {
            each_part(whole, len, at, |_, part| itself(copy(part), at, runtime))
        }
        Some(len) => each_part(copy(whole), len, at, |_, part| itself(part, at, runtime)),
        None => copy(whole),
    }
}

fn itself(item: TokenStream, at: Extent, runtime: &Runtime) -> TokenStream {
    let wrapped = runtime.call("Item", at, item);
    quote_spanned!(generated_at(at.last)=> #wrapped.itself())
}

/// The tuple of what `change` makes of each part of `tuple`.
fn each_part(
    tuple: TokenStream,
    len: usize,
    at: Extent,
    change: impl Fn(usize, TokenStream) -> TokenStream,
) -> TokenStream {
    let span = generated_at(at.first);
    let parts: Vec<_> = (0..len).map(|place| format_ident!("__part{place}", span = span)).collect();
    let changed = parts.iter().enumerate().map(|(place, part)| change(place, quote!(#part)));
    quote_spanned!(span=> { let (#(#parts),*) = #tuple; (#(#changed),*) })
}

/// An iterator over a set that leaves the set as it was.
fn items(binder: &Binder, runtime: &Runtime) -> TokenStream {
    let (at, set) = (binder.set_extent, ungrouped(&binder.set));
    let place = match set {
        Expr::Reference(reference) if reference.mutability.is_none() => &*reference.expr,
        set => set,
    };
    if !is_place(place) {
        return quote_spanned!(generated_at(at.first)=> (#set));
    }
    let set = runtime.call("Set", at, borrowed(at, place));
    quote_spanned!(generated_at(at.first)=> (&&&&&#set).items())
}

/// Binds the user's names, which need not be used and need not look like Rust's locals.
pub fn bind(mut pattern: Pat, value: TokenStream) -> TokenStream {
    Generated.visit_pat_mut(&mut pattern);
    quote! {
        #[allow(unused_variables, non_snake_case, clippy::redundant_pattern)]
        let #pattern = #value;
    }
}

/// Turns each `x` of a pattern into `x @ _`. That makes it generated code to the lints that judge a
/// function's names together, such as clippy's `many_single_char_names`, which no `allow` on the
/// `let` can reach. The name itself keeps the user's span.
struct Generated;

impl VisitMut for Generated {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        let span = generated_at(pattern.ident.span());
        let anything = || (syn::Token![@](span), Box::new(Pat::Verbatim(quote_spanned!(span=> _))));
        pattern.subpat.get_or_insert_with(anything);
    }

    /// The shorthand in `Arc { from, to }` has no room for it, and those lints pass over it.
    fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
        if field.colon_token.is_some() {
            self.visit_pat_mut(&mut field.pat);
        }
    }
}
