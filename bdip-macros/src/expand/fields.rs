//! A model's names as the fields of a struct.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::statement::{handle, is_partial, stored};
use crate::ast::{Body, Kind, Statement, StatementKind, declarations, spelling};
use crate::runtime::Runtime;

pub struct Field<'a> {
    statement: &'a Statement,
    pub name: &'a Ident,
    /// The type of the key, for a family.
    pub key: Option<TokenStream>,
    /// Whether it is declared in a branch.
    is_conditional: bool,
}

/// A field for each name. `key` gives the key type of a family.
pub fn fields(body: &Body, mut key: impl FnMut(&Statement) -> TokenStream) -> Vec<Field<'_>> {
    let mut names = HashSet::new();
    let named = declarations(&body.statements).into_iter().filter_map(|(statement, is_conditional)| {
        let name = statement.name.as_ref().filter(|name| names.insert(spelling(name)))?;
        let is_family = statement.is_family() && !matches!(statement.kind, StatementKind::Broken(_));
        Some(Field { statement, name, key: is_family.then(|| key(statement)), is_conditional })
    });
    named.collect()
}

impl Field<'_> {
    fn is_optional(&self) -> bool {
        self.is_conditional || is_partial(self.statement)
    }

    /// The field as it is declared among the handles or, if `solved`, in the solution.
    pub fn declaration(&self, solved: bool, runtime: &Runtime) -> TokenStream {
        let (noun, member) = match (&self.statement.kind, solved) {
            (StatementKind::Broken(mistake), _) => ("name", mistake.as_type()),
            (StatementKind::Variable(..), false) => ("variable", quote!(#runtime::Var)),
            (StatementKind::Variable(_, kind), true) => match kind {
                Kind::Continuous => ("variable", quote!(::core::primitive::f64)),
                Kind::Integer => ("variable", quote!(::core::primitive::i64)),
                Kind::Binary => ("variable", quote!(::core::primitive::bool)),
                Kind::Unknown(mistake) => ("variable", mistake.as_type()),
            },
            (StatementKind::Definition(_), false) => ("expression", quote!(#runtime::Expr)),
            (StatementKind::Definition(_), true) => ("expression", quote!(::core::primitive::f64)),
            (_, false) => ("constraint", quote!(#runtime::Constraint)),
            (_, true) => ("constraint", quote!(#runtime::ConstraintValue)),
        };
        let (plural, ty) = match &self.key {
            Some(key) => ("s", quote!(#runtime::Family<#key, #member>)),
            None => ("", member),
        };
        let (ty, condition) = if self.is_optional() {
            (quote!(::core::option::Option<#ty>), ", if its condition holds")
        } else {
            (ty, "")
        };
        let docs = if self.statement.docs.is_empty() {
            let text = format!("The {noun}{plural} `{}`{condition}.", spelling(self.name));
            quote!(#[doc = #text])
        } else {
            self.statement.docs.clone()
        };
        let name = self.name;
        quote!(#docs pub #name: #ty,)
    }

    /// The field as it is filled in once the statements have run.
    pub fn initializer(&self, runtime: &Runtime) -> TokenStream {
        let (name, value) = (self.name, self.stored(runtime));
        quote!(#name: #value,)
    }

    pub fn stored(&self, runtime: &Runtime) -> TokenStream {
        let handle = handle(self.name);
        if self.is_conditional { quote!(#handle) } else { stored(self.statement, &handle, runtime) }
    }

    /// The field as a method of the model fills it in from its local `__solution`.
    pub fn reading(&self, runtime: &Runtime) -> TokenStream {
        let name = self.name;
        let arguments = if self.is_optional() {
            quote!((__handle, &__solution))
        } else {
            quote!((&self.#name, &__solution))
        };
        let value = match (&self.statement.kind, &self.key) {
            (StatementKind::Variable(_, Kind::Unknown(mistake)), _) => quote!((#mistake)),
            (StatementKind::Variable(_, Kind::Integer | Kind::Binary), None) => {
                quote!(#runtime::language::whole #arguments?)
            }
            (StatementKind::Variable(_, Kind::Integer | Kind::Binary), Some(_)) => {
                quote!(#runtime::language::whole_family #arguments?)
            }
            _ => quote!(#runtime::language::Solved::solved #arguments),
        };
        if !self.is_optional() {
            return quote!(#name: #value,);
        }
        quote!(#name: match &self.#name {
            ::core::option::Option::Some(__handle) => ::core::option::Option::Some(#value),
            ::core::option::Option::None => ::core::option::Option::None,
        },)
    }
}

/// The attributes that every generated struct has.
pub fn struct_attributes() -> TokenStream {
    quote! {
        #[allow(dead_code, non_snake_case, unreachable_pub, clippy::pub_underscore_fields, clippy::struct_field_names)]
    }
}

/// `Clone` and `Debug` for a struct of `fields` and perhaps a `hidden` one, which `Debug` leaves out.
///
/// A derive would show that field, and would add an error of its own to a model with a mistake.
pub fn clone_and_debug(
    name: &Ident,
    (parameters, arguments): (&TokenStream, &TokenStream),
    conditions: &TokenStream,
    fields: &[Field],
    hidden: Option<TokenStream>,
) -> TokenStream {
    let names: Vec<_> = fields.iter().map(|field| field.name).collect();
    let (title, labels) = (spelling(name), names.iter().map(|name| spelling(name)));
    let keys = fields.iter().filter_map(|field| field.key.as_ref());
    let finish = if hidden.is_some() { quote!(finish_non_exhaustive) } else { quote!(finish) };
    let hidden = hidden.iter();
    quote! {
        #conditions
        #[automatically_derived]
        impl<#parameters> ::core::clone::Clone for #name<#arguments> {
            fn clone(&self) -> Self {
                Self {
                    #(#names: ::core::clone::Clone::clone(&self.#names),)*
                    #(#hidden: ::core::clone::Clone::clone(&self.#hidden),)*
                }
            }
        }

        #conditions
        #[automatically_derived]
        impl<#parameters> ::core::fmt::Debug for #name<#arguments>
        where
            #(#keys: ::core::fmt::Debug,)*
        {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let __fields = &mut __formatter.debug_struct(#title);
                #(__fields.field(#labels, &self.#names);)*
                __fields.#finish()
            }
        }
    }
}
