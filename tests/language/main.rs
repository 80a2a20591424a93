//! The modelling language and the builder, through the public API.
//!
//! Warnings are errors here, since an expansion must raise none.

#![deny(warnings, clippy::pedantic)]
#![allow(clippy::float_cmp, reason = "lowering copies numbers, and a vertex is exact")]
#![allow(clippy::reversed_empty_ranges, reason = "empty sets are tested")]

mod arithmetic;
mod branches;
mod builder;
mod classics;
mod composition;
mod conditions;
mod faults;
mod functions;
mod hygiene;
mod index_arithmetic;
mod kinds;
mod named;
mod nesting;
mod programs;
mod properties;
mod records;
mod sets;
mod size;
mod slices;
mod statements;

use bdip::Model;

/// A model's rows as it displays them.
fn rows(model: &impl AsRef<Model>) -> Vec<String> {
    let text = model.as_ref().to_string();
    let lines = text.lines().skip_while(|line| *line != "subject to").skip(1);
    lines.map_while(|line| line.strip_prefix("  ")).map(str::to_owned).collect()
}

/// A model's objective as it displays it.
fn objective(model: &impl AsRef<Model>) -> String {
    model.as_ref().to_string().lines().next().unwrap().to_owned()
}

fn variable_names(model: &impl AsRef<Model>) -> Vec<String> {
    let model = model.as_ref();
    model.variables().map(|variable| model.name(variable).unwrap()).collect()
}

/// A model's fault, as its statement and its cause.
#[track_caller]
fn fault(model: &impl AsRef<Model>) -> String {
    let fault = model.as_ref().lower().unwrap_err();
    format!("{}: {}", fault.statement(), fault.kind())
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-6 * (1.0 + expected.abs()), "found {found}, expected {expected}");
}
