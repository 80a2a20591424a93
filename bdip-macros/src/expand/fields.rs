//! A model's names as the fields of a struct.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::statement::handle;
use crate::ast::{Body, Kind, Statement, StatementKind, spelling};
use crate::runtime::Runtime;

pub struct Field<'a> {
    statement: &'a Statement,
    pub name: &'a Ident,
    handle: Ident,
    /// The type of the key, for a family.
    pub key: Option<TokenStream>,
}

/// A field for each statement with a name. `key` gives the key type of a family.
pub fn fields(body: &Body, mut key: impl FnMut(&Statement) -> TokenStream) -> Vec<Field<'_>> {
    let named = body.statements.iter().enumerate().filter_map(|(position, statement)| {
        let name = statement.name.as_ref()?;
        let is_family = !statement.indices.is_empty() && !matches!(statement.kind, StatementKind::Broken(_));
        Some(Field { statement, name, handle: handle(position), key: is_family.then(|| key(statement)) })
    });
    named.collect()
}

impl Field<'_> {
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
        let docs = if self.statement.docs.is_empty() {
            let text = format!("The {noun}{plural} `{}`.", spelling(self.name));
            quote!(#[doc = #text])
        } else {
            self.statement.docs.clone()
        };
        let name = self.name;
        quote!(#docs pub #name: #ty,)
    }

    /// The field as it is filled in once the statements have run.
    pub fn initializer(&self, runtime: &Runtime) -> TokenStream {
        let Self { name, handle, .. } = self;
        match (&self.statement.kind, &self.key) {
            (StatementKind::Definition(_), None) => quote!(#name: #runtime::__private::stored(#handle),),
            (StatementKind::Definition(_), Some(_)) => {
                quote!(#name: #runtime::__private::stored_family(#handle),)
            }
            _ => quote!(#name: #handle,),
        }
    }

    /// The field as a method of the model fills it in from its local `__solution`.
    pub fn reading(&self, runtime: &Runtime) -> TokenStream {
        let name = self.name;
        let arguments = quote!((&self.#name, &__solution));
        let value = match (&self.statement.kind, &self.key) {
            (StatementKind::Variable(_, Kind::Unknown(mistake)), _) => quote!((#mistake)),
            (StatementKind::Variable(_, Kind::Integer | Kind::Binary), None) => {
                quote!(#runtime::__private::whole #arguments?)
            }
            (StatementKind::Variable(_, Kind::Integer | Kind::Binary), Some(_)) => {
                quote!(#runtime::__private::whole_family #arguments?)
            }
            _ => quote!(#runtime::__private::Solved::solved #arguments),
        };
        quote!(#name: #value,)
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
