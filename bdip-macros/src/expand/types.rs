//! The two structs of a model: its handles, and their values in a solution.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::fields::{Field, clone_and_debug, struct_attributes};
use crate::runtime::Runtime;

/// A model's struct and its solution's.
pub struct Types<'a> {
    pub runtime: &'a Runtime,
    pub visibility: TokenStream,
    pub model: Ident,
    pub solution: Ident,
    pub model_attributes: TokenStream,
    pub solution_attributes: TokenStream,
    /// Attributes such as `cfg`, which go on every item.
    pub conditions: TokenStream,
    /// The generic parameters as they are declared, and as they are passed on.
    pub parameters: TokenStream,
    pub arguments: TokenStream,
    pub fields: &'a [Field<'a>],
}

impl ToTokens for Types<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.model());
        tokens.extend(self.solution());
        tokens.extend(self.wrapper(&self.model, quote!(__bdip_model), quote!(Model)));
        tokens.extend(self.wrapper(&self.solution, quote!(__bdip_solution), quote!(Solution)));
    }
}

impl Types<'_> {
    /// The traits by which the struct `name` passes for the `inner` type in its `hidden` field.
    fn wrapper(&self, name: &Ident, hidden: TokenStream, inner: TokenStream) -> TokenStream {
        let Self { runtime, conditions, parameters, arguments, fields, .. } = self;
        let common = clone_and_debug(name, (parameters, arguments), conditions, fields, Some(hidden.clone()));
        quote! {
            #common

            #conditions
            impl<#parameters> ::core::fmt::Display for #name<#arguments> {
                fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Display::fmt(&self.#hidden, __formatter)
                }
            }

            #conditions
            impl<#parameters> ::core::ops::Deref for #name<#arguments> {
                type Target = #runtime::#inner;

                fn deref(&self) -> &#runtime::#inner {
                    &self.#hidden
                }
            }

            #conditions
            impl<#parameters> ::core::convert::AsRef<#runtime::#inner> for #name<#arguments> {
                fn as_ref(&self) -> &#runtime::#inner {
                    &self.#hidden
                }
            }
        }
    }

    fn model(&self) -> TokenStream {
        let Self {
            runtime,
            visibility,
            model,
            solution,
            model_attributes,
            conditions,
            parameters,
            arguments,
            ..
        } = self;
        let attributes = struct_attributes();
        let fields = self.fields.iter().map(|field| field.declaration(false, runtime));
        let readings = self.fields.iter().map(|field| field.reading(runtime));
        let options = quote!(#runtime::language::Options);
        let previous = quote!(&impl ::core::convert::AsRef<#runtime::Solution>);
        let solved = quote!(::core::result::Result<#solution<#arguments>, #runtime::Error>);
        quote! {
            #conditions
            #model_attributes
            #attributes
            #[must_use = "a model does nothing until it is solved"]
            #visibility struct #model<#parameters> {
                #(#fields)*
                __bdip_model: #runtime::Model,
            }

            #conditions
            #[allow(dead_code, unreachable_pub)]
            impl<#parameters> #model<#arguments> {
                /// Solves the model with the default options.
                ///
                /// # Errors
                /// Unless the answer is a verified optimum.
                pub fn solve(&self) -> #solved {
                    self.__bdip_read(self.__bdip_model.solve())
                }

                /// Solves the model with the given options.
                ///
                /// # Errors
                /// Unless the answer is a verified optimum.
                pub fn solve_with(&self, options: &#options) -> #solved {
                    self.__bdip_read(self.__bdip_model.solve_with(options))
                }

                /// Solves the model again after a change, starting from an earlier solution.
                ///
                /// # Errors
                /// Unless the answer is a verified optimum.
                pub fn solve_from(&self, previous: #previous) -> #solved {
                    self.__bdip_read(self.__bdip_model.solve_from(previous.as_ref()))
                }

                /// As `solve_from`, with the given options.
                ///
                /// # Errors
                /// Unless the answer is a verified optimum.
                pub fn solve_from_with(&self, previous: #previous, options: &#options) -> #solved {
                    self.__bdip_read(self.__bdip_model.solve_from_with(previous.as_ref(), options))
                }

                /// Solves the model, and lets a search over integers start from these values.
                ///
                /// # Errors
                /// If the values have a fault, and unless the answer is a verified optimum.
                #[track_caller]
                pub fn solve_from_values(
                    &self,
                    start: impl ::core::iter::IntoIterator<Item = (#runtime::Var, ::core::primitive::f64)>,
                    options: &#options,
                ) -> #solved {
                    self.__bdip_read(self.__bdip_model.solve_from_values(start, options))
                }

                /// The best plan that is found within the limits of `options`, proved optimal or not.
                ///
                /// # Errors
                /// If the solve ends without a checked plan, or the model is unbounded.
                pub fn best_within(&self, options: &#options) -> #solved {
                    self.__bdip_read(self.__bdip_model.best_within(options))
                }

                /// As `best_within`, starting from an earlier solution.
                ///
                /// # Errors
                /// If the solve ends without a checked plan, or the model is unbounded.
                pub fn best_within_from(&self, previous: #previous, options: &#options) -> #solved {
                    self.__bdip_read(self.__bdip_model.best_within_from(previous.as_ref(), options))
                }

                /// Checks values that were found elsewhere, one for each column of `lower`.
                ///
                /// # Errors
                /// Unless they are feasible.
                #[track_caller]
                pub fn accept(&self, values: &[::core::primitive::f64]) -> #solved {
                    self.__bdip_read(self.__bdip_model.accept(values))
                }

                /// As `accept`, with the tolerance of `options`.
                ///
                /// # Errors
                /// Unless the values are feasible.
                #[track_caller]
                pub fn accept_with(&self, values: &[::core::primitive::f64], options: &#options) -> #solved {
                    self.__bdip_read(self.__bdip_model.accept_with(values, options))
                }

                /// The numbers alone: `c`, `d`, `A`, `e` and the variables' bounds and kinds.
                ///
                /// # Errors
                /// If the model's data has a fault.
                pub fn lower(&self) -> ::core::result::Result<#runtime::language::Problem, #runtime::Fault> {
                    self.__bdip_model.lower()
                }

                /// The model behind these handles, to inspect or to write to a file.
                #[must_use]
                pub fn model(&self) -> &#runtime::Model {
                    &self.__bdip_model
                }

                /// The model behind these handles, to change or to add to.
                pub fn model_mut(&mut self) -> &mut #runtime::Model {
                    &mut self.__bdip_model
                }

                /// Adds a constraint.
                #[track_caller]
                pub fn constrain(&mut self, name: impl ::core::convert::AsRef<::core::primitive::str>, relation: #runtime::Relation) -> #runtime::Constraint {
                    self.__bdip_model.constrain(name, relation)
                }

                /// Makes `objective` the thing to minimise, in place of any earlier objective.
                #[track_caller]
                pub fn minimize(&mut self, objective: impl ::core::convert::Into<#runtime::Expr>) {
                    self.__bdip_model.minimize(objective);
                }

                /// Makes `objective` the thing to maximise, in place of any earlier objective.
                #[track_caller]
                pub fn maximize(&mut self, objective: impl ::core::convert::Into<#runtime::Expr>) {
                    self.__bdip_model.maximize(objective);
                }

                /// Holds a variable at a value, by making that both its bounds.
                #[track_caller]
                pub fn fix(&mut self, variable: #runtime::Var, value: impl #runtime::Setting) {
                    self.__bdip_model.fix(variable, value);
                }

                /// Replaces both bounds of a variable or a constraint.
                #[track_caller]
                pub fn set_bounds(&mut self, handle: impl #runtime::Handle, bounds: impl #runtime::IntoBounds) {
                    self.__bdip_model.set_bounds(handle, bounds);
                }

                /// Replaces the one bound of a `<=`, `>=` or `==` constraint.
                #[track_caller]
                pub fn set_rhs(&mut self, constraint: #runtime::Constraint, rhs: impl #runtime::Number) {
                    self.__bdip_model.set_rhs(constraint, rhs);
                }

                /// Replaces a variable's coefficient in the objective.
                #[track_caller]
                pub fn set_cost(&mut self, variable: #runtime::Var, cost: impl #runtime::Number) {
                    self.__bdip_model.set_cost(variable, cost);
                }

                /// Replaces a variable's coefficient in a constraint.
                #[track_caller]
                pub fn set_coefficient(
                    &mut self,
                    constraint: #runtime::Constraint,
                    variable: #runtime::Var,
                    coefficient: impl #runtime::Number,
                ) {
                    self.__bdip_model.set_coefficient(constraint, variable, coefficient);
                }

                /// The model without its handles.
                #[must_use]
                pub fn into_model(self) -> #runtime::Model {
                    self.__bdip_model
                }

                fn __bdip_read(&self, outcome: ::core::result::Result<#runtime::Solution, #runtime::Error>) -> #solved {
                    let __solution = outcome?;
                    ::core::result::Result::Ok(#solution {
                        #(#readings)*
                        __bdip_solution: __solution,
                    })
                }
            }

            #conditions
            impl<#parameters> ::core::convert::AsMut<#runtime::Model> for #model<#arguments> {
                fn as_mut(&mut self) -> &mut #runtime::Model {
                    &mut self.__bdip_model
                }
            }
        }
    }

    fn solution(&self) -> TokenStream {
        let Self {
            runtime,
            visibility,
            solution,
            solution_attributes,
            conditions,
            parameters,
            arguments,
            ..
        } = self;
        let attributes = struct_attributes();
        let fields = self.fields.iter().map(|field| field.declaration(true, runtime));
        quote! {
            #conditions
            #solution_attributes
            #attributes
            #visibility struct #solution<#parameters> {
                #(#fields)*
                __bdip_solution: #runtime::Solution,
            }

            #conditions
            #[allow(dead_code, unreachable_pub)]
            impl<#parameters> #solution<#arguments> {
                /// The objective's value.
                #[must_use]
                pub fn objective(&self) -> ::core::primitive::f64 {
                    self.__bdip_solution.objective()
                }

                /// The solution by handle and by name, with its sensitivity and statistics.
                #[must_use]
                pub fn solution(&self) -> &#runtime::Solution {
                    &self.__bdip_solution
                }
            }

            #conditions
            #runtime::language::serialize_solution! { [#parameters] #solution<#arguments> }
        }
    }
}
