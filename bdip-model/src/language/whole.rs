//! Integer and binary variables: their declarations, and their values as `i64` and `bool`.

use bdip_core::Kind;

use super::statement::{Site, variable};
use crate::model::members::Members;
use crate::results::LARGEST_INTEGER;
use crate::{Family, Fault, FaultKind, Key, Model, Solution, Var};

pub use super::statement::variables as integers;

pub fn integer(model: &mut Model, site: Site, bounds: (f64, f64)) -> Var {
    let integer = variable(model, site, bounds);
    model.kinds.set(integer.index(), Kind::Integer);
    integer
}

#[inline]
pub fn push_integer<K: Key>(model: &mut Model, members: &mut Members<K, Var>, key: K, bounds: (f64, f64)) {
    let (integer, checked) = model.push_variable(bounds.0, bounds.1);
    model.kinds.set(integer.index(), Kind::Integer);
    members.push(key, (integer, checked));
}

/// What both a binary's kind and its written bounds allow. A NaN stays, to be reported.
#[inline]
pub fn binary_bounds((lower, upper): (f64, f64)) -> (f64, f64) {
    (if lower < 0.0 { 0.0 } else { lower }, if upper > 1.0 { 1.0 } else { upper })
}

/// The type of an integer's or a binary's field in a solution.
pub trait Whole: Sized {
    const NAME: &'static str;

    fn fits(value: f64) -> bool;
    fn cast(value: f64) -> Self;
}

impl Whole for i64 {
    const NAME: &'static str = "i64";

    fn fits(value: f64) -> bool {
        value.fract() == 0.0 && value.abs() <= LARGEST_INTEGER
    }

    fn cast(value: f64) -> Self {
        value as Self
    }
}

impl Whole for bool {
    const NAME: &'static str = "bool";

    fn fits(value: f64) -> bool {
        value == 0.0 || value == 1.0
    }

    fn cast(value: f64) -> Self {
        value == 1.0
    }
}

/// The field's type was settled at compile time, but the variable's kind and bounds can change later.
pub fn whole<T: Whole>(variable: &Var, solution: &Solution) -> Result<T, Fault> {
    let (value, variables) = (solution[variable], &solution.model().variables);
    if T::fits(value) {
        return Ok(T::cast(value));
    }
    let (name, location) = (variables.name(variable.index()), variables.location(variable.index()));
    Err(Fault::new(FaultKind::Field { field: T::NAME, value }, name.to_string(), location))
}

pub fn whole_family<K, T: Whole>(
    family: &Family<K, Var>,
    solution: &Solution,
) -> Result<Family<K, T>, Fault> {
    family.values().try_for_each(|member| whole::<T>(member, solution).map(drop))?;
    Ok(family.map(|member| T::cast(solution[member])))
}
