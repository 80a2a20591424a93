//! Linear and integer programming written as on paper, and solved in pure Rust.
//!
//! ```
//! let (profit, hours, demand) = ([45, 120, 38], [2.0, 4.0, 1.0], [100, 30, 60]);
//!
//! let plan = bdip::lp! {
//!     var 0 <= make[i in 0..3] <= demand[i];
//!     maximize sum(profit[i] * make[i] for i in 0..3);
//!     workshop: 150 <= sum(hours[i] * make[i] for i in 0..3) <= 240;
//! }
//! .solve()?;
//!
//! assert_eq!((plan.make[0], plan.objective()), (30.0, 7230.0));
//! assert_eq!(plan.workshop.dual, 22.5); // what one more hour would earn
//! # Ok::<(), bdip::Error>(())
//! ```
//!
//! The compiler refuses a model that is not linear. A solve is `Ok` only for an optimum that has passed
//! a check on the original data; otherwise the [`Error`] says why, in the model's own names. Variables
//! may be `integer` or `binary`, and [`Model::best_within`] gives the best checked plan within limits.
//!
//! | to | see |
//! |---|---|
//! | write a model, or export one from a crate | [`lp!`] |
//! | count things, or choose among them | [integers](lp!#integers), [`Model::integer`], [`Kind`] |
//! | write absolute values, piecewise costs or logic | [functions](lp!#functions-that-stay-linear), [implications](lp!#implications), [`piecewise()`] |
//! | build one at run time, or change one | [`Model`] |
//! | read values, duals and sensitivity | [`Solution`], [`Family`], [`Ranges`] |
//! | learn why there is no optimum | [`Error`], [`Infeasible`], [`Unbounded`] |
//! | set limits, or follow a solve | [`Options`] |
//! | read and write MPS and LP files | [`files`] |
//! | solve matrices, without names | [`solver`] |
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `sparse` | yes | vector kernels and threads in the factorisation, for large models |
//! | `gzip` | yes | gzipped model files |
//! | `exact` | no | `Options::exact`: proofs in rational arithmetic, and optima as fractions |
//! | `nalgebra` | no | `Problem::from_dense` and the textbook iteration. Matrices as data in `lp!` need no feature |
//! | `plot` | no | pictures of a solve, as SVG |
//! | `serde` | no | results that serialise by name |

#[cfg(doctest)]
mod manual;

#[doc(inline)]
pub use bdip_core as solver;
#[cfg(feature = "exact")]
pub use bdip_core::Fraction;
pub use bdip_core::{
    Formulation, Kind, Method, Options, Problem, Progress, Sense, Side, Stage, Statistics, Status,
};
pub use bdip_model::*;

/// Writes a linear program as on paper.
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! lp {
    ($($model:tt)*) => {
        $crate::language::model! { $crate $($model)* }
    };
}

/// What the expansion of [`lp!`] calls. It is not public API.
#[doc(hidden)]
pub mod language {
    pub use bdip_macros::model;
    pub use bdip_model::language::*;

    pub use crate::__serialize_solution as serialize_solution;
}

// The expansion cannot ask which features this crate has, so it calls a macro that knows.

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serialize_solution {
    ([$($parameters:tt)*] $solution:ty) => {
        impl<$($parameters)*> $crate::language::serde::Serialize for $solution
        where
            for<'__a> $crate::Solution: $crate::language::serde::Serialize,
        {
            fn serialize<__S>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error>
            where
                __S: $crate::language::serde::Serializer,
            {
                $crate::language::serde::Serialize::serialize(self.solution(), serializer)
            }
        }
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serialize_solution {
    ($($ignored:tt)*) => {};
}
