//! Results by name, for serde. The fields are those of `bdip solve --json`.
//!
//! Variables and constraints are lists and not maps, since names may repeat and order matters.

use std::ops::RangeInclusive;

use bdip_core::{Kind, Side, Status};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{
    Bound, Breach, Conflict, ConstraintValue, Error, Item, Ranges, Relaxation, Runaway, Solution,
    VariableValue, Violation,
};

/// Implements `Serialize` as a struct with the given fields. Those after a `;` are left out where they are `None`.
macro_rules! record {
    ($type:ty, $name:literal, |$this:pat_param| { $($field:ident: $value:expr),* $(,)? $(; $rare:ident: $option:expr)* }) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                $(let $rare = $option;)*
                let len = [$(stringify!($field)),*].len() $(+ usize::from($rare.is_some()))*;
                let mut record = serializer.serialize_struct($name, len)?;
                $(record.serialize_field(stringify!($field), &$value)?;)*
                $(match $rare {
                    Some(value) => record.serialize_field(stringify!($rare), &value)?,
                    None => record.skip_field(stringify!($rare))?,
                })*
                record.end()
            }
        }
    };
}

/// A list that is written as it is made.
struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

struct Named<T>(String, T);

fn status(status: Status) -> String {
    status.to_string().replace(' ', "_")
}

fn side(side: Side) -> &'static str {
    if side == Side::Lower { "lower" } else { "upper" }
}

/// JSON has no infinity, so no format is given one: a missing end or bound is none.
fn finite(number: f64) -> Option<f64> {
    number.is_finite().then_some(number)
}

fn ends(interval: RangeInclusive<f64>) -> [Option<f64>; 2] {
    [finite(*interval.start()), finite(*interval.end())]
}

record!(Solution, "Solution", |solution| {
    status: status(solution.status()),
    verified: solution.is_verified(),
    feasible: solution.is_feasible(),
    objective: solution.objective(),
    bound: finite(solution.bound()),
    gap: finite(solution.gap()),
    methods: List(solution.statistics().methods.iter().map(ToString::to_string)),
    problems: List(solution.statistics().problems.iter().map(ToString::to_string)),
    iterations: solution.statistics().iterations,
    pivots: solution.statistics().pivots,
    nodes: solution.statistics().nodes,
    vertex: solution.is_vertex(),
    seconds: solution.statistics().elapsed.as_secs_f64(),
    variables: List(solution.variables().enumerate().map(|(column, (name, variable))| {
        Named(name, (variable, solution.model().kinds.get(column)))
    })),
    constraints: List(solution.constraints().map(|(name, constraint)| Named(name, constraint))),
});

#[cfg(feature = "exact")]
record!(super::ExactSolution<'_>, "ExactSolution", |exact| {
    exact_objective: exact.objective().to_string(),
    exact_values: List(exact.point.values.iter().map(ToString::to_string)),
    exact_duals: List(exact.solution.model().constraints().map(|handle| exact.dual(handle).to_string())),
});

record!(VariableValue, "VariableValue", |variable| {
    value: variable.value,
    reduced_cost: variable.reduced_cost,
    binding: variable.binding.map(side),
});

record!(Named<(VariableValue, Kind)>, "Variable", |Named(name, (variable, kind))| {
    name: name,
    value: variable.value,
    reduced_cost: variable.reduced_cost,
    binding: variable.binding.map(side);
    kind: (*kind != Kind::Continuous).then(|| kind.to_string())
});

record!(ConstraintValue, "ConstraintValue", |constraint| {
    activity: constraint.activity,
    dual: constraint.dual,
    slack: finite(constraint.slack),
    binding: constraint.binding.map(side),
});

record!(Named<ConstraintValue>, "Constraint", |Named(name, constraint)| {
    name: name,
    activity: constraint.activity,
    dual: constraint.dual,
    slack: finite(constraint.slack),
    binding: constraint.binding.map(side),
});

struct VariableRanges<'a>(&'a Ranges, crate::Var);
struct ConstraintRanges<'a>(&'a Ranges, crate::Constraint);

record!(Ranges, "Ranges", |ranges| {
    variables: List(ranges.solution.model().variables().map(|handle| VariableRanges(ranges, handle))),
    constraints: List(ranges.solution.model().constraints().map(|handle| ConstraintRanges(ranges, handle)));
    integers_fixed: (!ranges.solution.is_continuous()).then_some(true)
});

record!(VariableRanges<'_>, "VariableRanges", |&VariableRanges(ranges, handle)| {
    name: ranges.solution.model().name(handle).unwrap_or_default(),
    cost: ends(ranges.cost(handle)),
    lower: ends(ranges.bound(handle, Side::Lower)),
    upper: ends(ranges.bound(handle, Side::Upper)),
});

record!(ConstraintRanges<'_>, "ConstraintRanges", |&ConstraintRanges(ranges, handle)| {
    name: ranges.solution.model().name(handle).unwrap_or_default(),
    lower: ends(ranges.bound(handle, Side::Lower)),
    upper: ends(ranges.bound(handle, Side::Upper)),
});

record!(Bound, "Bound", |bound| {
    kind: match bound.item {
        Item::Variable(_) => "variable",
        Item::Constraint(_) => "constraint",
    },
    index: match bound.item {
        Item::Variable(variable) => variable.index(),
        Item::Constraint(constraint) => constraint.index(),
    },
    name: bound.name,
    side: side(bound.side),
    value: finite(bound.value),
    location: bound.location.map(|location| location.to_string()),
});

/// The list of its members.
impl Serialize for Conflict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.members().serialize(serializer)
    }
}

record!(Violation, "Violation", |violation| {
    bound: violation.bound,
    amount: violation.amount,
    relaxed: violation.relaxed,
});

record!(Relaxation, "Relaxation", |relaxation| {
    total: relaxation.total(),
    violations: relaxation.violations(),
});

record!(Runaway, "Runaway", |runaway| {
    index: runaway.variable.index(),
    name: runaway.name,
    rate: runaway.rate,
    location: runaway.location.map(|location| location.to_string()),
});

record!(Breach, "Breach", |breach| {
    name: breach.subject().1,
    location: breach.subject().2.map(|location| location.to_string());
    fractional: if let Breach::Fractional { value, .. } = breach { Some(value) } else { None };
    bound: if let Breach::Bound { bound, .. } = breach { Some(bound) } else { None };
    amount: if let Breach::Bound { amount, .. } = breach { Some(amount) } else { None }
});

record!(Error, "Error", |error| {
    status: match error {
        Error::Rejected(_) => "rejected".to_owned(),
        _ => error.status().map_or_else(|| "fault".to_owned(), status),
    },
    message: error.to_string(),
    conflict: if let Error::Infeasible(why) = error { Some(why.conflict()) } else { None },
    runaways: if let Error::Unbounded(why) = error { Some(why.runaways()) } else { None },
    best_point: error.best_point();
    bound: if let Error::Stopped(stop) | Error::NumericalFailure(stop) = error { stop.bound() } else { None };
    integrality: matches!(error, Error::Infeasible(why) if why.conflict().needs_integrality()).then_some(true);
    breaches: if let Error::Rejected(why) = error { Some(why.breaches()) } else { None }
});
