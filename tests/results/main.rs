//! What a solve returns, through the public API.

mod conflicts;
mod functions;
mod integers;
mod messages;
mod plans;
mod random;
mod relaxations;
mod sensitivity;
#[cfg(feature = "serde")]
mod serialize;
mod solution;
mod unbounded;
mod unfinished;
mod what_if;

use bdip::{Error, Infeasible, Item, Model, Side, Unbounded};

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-7 * (1.0 + expected.abs()), "found {found}, expected {expected}");
}

#[track_caller]
fn infeasible(model: &impl AsRef<Model>) -> Infeasible {
    match model.as_ref().solve() {
        Err(Error::Infeasible(why)) => why,
        other => panic!("expected an infeasible model, found {other:?}"),
    }
}

#[track_caller]
fn unbounded(model: &impl AsRef<Model>) -> Unbounded {
    match model.as_ref().solve() {
        Err(Error::Unbounded(why)) => why,
        other => panic!("expected an unbounded model, found {other:?}"),
    }
}

/// The text with each source location in the caller's file as its distance in lines from `base`.
#[track_caller]
fn relative(text: impl ToString, base: u32) -> String {
    let file = format!("{}:", std::panic::Location::caller().file());
    let shorten = |line: &str| match line.split_once(&file) {
        Some((start, number)) => format!("{start}+{}", number.parse::<u32>().unwrap() - base),
        None => line.to_owned(),
    };
    text.to_string().lines().map(shorten).collect::<Vec<_>>().join("\n")
}

fn items(model: &Model) -> Vec<Item> {
    model.variables().map(Item::from).chain(model.constraints().map(Item::from)).collect()
}

fn bounds(model: &Model, item: Item) -> (f64, f64) {
    match item {
        Item::Variable(variable) => model.bounds(variable).unwrap(),
        Item::Constraint(constraint) => model.bounds(constraint).unwrap(),
        _ => unreachable!(),
    }
}

fn set_side(model: &mut Model, item: Item, side: Side, value: f64) {
    let (lower, upper) = bounds(model, item);
    let moved = if side == Side::Lower { (value, upper) } else { (lower, value) };
    match item {
        Item::Variable(variable) => model.set_bounds(variable, moved),
        Item::Constraint(constraint) => model.set_bounds(constraint, moved),
        _ => unreachable!(),
    }
}
