//! `pub model Name(parameters) { ... }`

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::GenericParam;

use super::fields::fields;
use super::set::assumption;
use super::statement;
use super::types::Types;
use crate::ast::{IndexType, NamedModel};
use crate::runtime::{Runtime, generated_at};

pub fn model(model: &NamedModel, runtime: &Runtime) -> TokenStream {
    let NamedModel { attributes, visibility, name, generics, parameters, assumed, body } = model;
    let fields = fields(body, |family| {
        let types: Vec<_> = family.indices.key_types().into_iter().map(IndexType::known).collect();
        if types.len() == 1 { quote!(#(#types)*) } else { quote!((#(#types),*)) }
    });

    // A generic parameter belongs to the structs if a key needs it, and otherwise to `new` alone.
    let mut in_keys = HashSet::new();
    fields.iter().filter_map(|field| field.key.clone()).for_each(|key| words(key, &mut in_keys));
    let (of_types, of_new): (Vec<_>, Vec<_>) =
        generics.params.iter().partition(|parameter| in_keys.contains(&argument(parameter).to_string()));
    let arguments = of_types.iter().map(|parameter| argument(parameter));
    let unbounded = of_types.iter().map(|parameter| match parameter {
        GenericParam::Const(_) => parameter.to_token_stream(),
        _ => argument(parameter),
    });

    let with_path = |names: &[&str]| {
        let found =
            attributes.iter().filter(|attribute| names.iter().any(|name| attribute.path().is_ident(name)));
        quote!(#(#found)*)
    };
    let (docs, conditions) = (with_path(&["doc"]), with_path(&["cfg", "allow", "warn", "deny"]));
    let others = attributes.iter().filter(|attribute| {
        !["cfg", "allow", "warn", "deny"].iter().any(|name| attribute.path().is_ident(name))
    });
    let default_doc = docs.is_empty().then(|| quote!(#[doc = "A linear program."]));
    let solution_doc = format!(" A checked solution of [`{name}`].");

    let types = Types {
        runtime,
        visibility: visibility.to_token_stream(),
        model: name.clone(),
        solution: format_ident!("{}Solution", name, span = generated_at(name.span())),
        model_attributes: quote!(#default_doc #(#others)*),
        solution_attributes: quote!(#[doc = #solution_doc] #[doc = ""] #docs),
        conditions: conditions.clone(),
        parameters: quote!(#(#unbounded),*),
        arguments: quote!(#(#arguments),*),
        fields: &fields,
    };
    let (arguments, where_clause) = (&types.arguments, &generics.where_clause);
    let statements = statement::body(body, None, runtime);
    let assumption = |count| assumption(count, name.span());
    let (first, later, last) = (assumption(0), (1..=*assumed).map(assumption), assumption(*assumed));
    let initializers = fields.iter().map(|field| {
        let (name, value) = (field.name, field.stored(runtime));
        if field.key.is_some() {
            quote!(#name: #runtime::language::passed(#last, #value),)
        } else {
            quote!(#name: #value,)
        }
    });
    quote! {
        #types

        #conditions
        #[allow(dead_code, unreachable_pub)]
        impl<#(#of_types),*> #name<#arguments> {
            /// Builds the model from its data. A fault in the data comes back from `solve`.
            #[allow(clippy::too_many_arguments, clippy::needless_pass_by_value, clippy::implicit_hasher)]
            pub fn new<#(#of_new),*>(#parameters) -> Self #where_clause {
                #[allow(unused_mut)]
                let mut __model = #runtime::Model::new();
                let #first = ::core::marker::PhantomData::<::core::primitive::usize>;
                #(let #later = ::core::marker::PhantomData;)*
                #statements
                Self { #(#initializers)* __bdip_model: __model }
            }
        }
    }
}

/// A generic parameter as it is passed on: `T`, `'a` or `N`.
fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    }
}

/// Collects the identifiers and lifetimes in `tokens`.
fn words(tokens: TokenStream, found: &mut HashSet<String>) {
    let mut prefix = "";
    for token in tokens {
        match &token {
            TokenTree::Ident(word) => drop(found.insert(format!("{prefix}{word}"))),
            TokenTree::Group(group) => words(group.stream(), found),
            _ => {}
        }
        prefix = if matches!(token, TokenTree::Punct(punct) if punct.as_char() == '\'') { "'" } else { "" };
    }
}
