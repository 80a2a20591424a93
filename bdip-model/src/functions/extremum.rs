//! `max` is a variable that is at least each argument. Where it is pressed up, binaries pick one that it is at most.
//!
//! `min` is its mirror image, so the code takes a `sign`: 1 for `max` and -1 for `min`.

use super::Shape;
use super::form::{FREE, Form, Interval, scaled};
use super::lowering::Lowering;
use super::survey::{Node, Owner};
use crate::number::Poison;
use crate::{Expr, Fault};

/// Up to this many arguments are compared in pairs, where shared terms cancel and leave a smaller constant.
const MOST_PAIRED: usize = 32;

/// The greater of two expressions. `lp!` knows it without an import, and there it takes any number.
pub fn max(first: impl Into<Expr>, second: impl Into<Expr>) -> Expr {
    max_of([first.into(), second.into()])
}

/// The lesser of two expressions. `lp!` knows it without an import, and there it takes any number.
pub fn min(first: impl Into<Expr>, second: impl Into<Expr>) -> Expr {
    min_of([first.into(), second.into()])
}

/// The greatest of some expressions. That of none is a [`Fault`](crate::Fault) of the statement that uses it.
///
/// ```
/// let mut model = bdip::Model::new();
/// let load = model.vars("load", 0..3, 0.0..);
/// model.constrain("work", load.sum().equal_to(12));
/// model.minimize(bdip::max_of(load.values()));
/// assert_eq!(model.solve()?.objective(), 4.0);
/// # Ok::<(), bdip::Error>(())
/// ```
pub fn max_of(arguments: impl IntoIterator<Item = impl Into<Expr>>) -> Expr {
    of(Shape::Max, FREE.1, arguments.into_iter().map(Into::into).collect())
}

/// As [`max_of`], for the least.
pub fn min_of(arguments: impl IntoIterator<Item = impl Into<Expr>>) -> Expr {
    of(Shape::Min, FREE.0, arguments.into_iter().map(Into::into).collect())
}

/// An argument that is `winning` decides, and its negative counts for nothing.
fn of(shape: Shape, winning: f64, mut arguments: Vec<Expr>) -> Expr {
    if arguments.is_empty() {
        return Poison::NoArguments.value().into();
    }
    let is_decided = arguments.iter().any(|argument| argument.constant == winning);
    arguments.retain(|argument| argument.constant.is_nan() || (argument.constant.is_finite() && !is_decided));
    match arguments.len() {
        0 => if is_decided { winning } else { -winning }.into(),
        1 => arguments.swap_remove(0),
        _ => shape.of(arguments),
    }
}

/// The argument that the bounds show to win everywhere, if there is one.
pub(super) fn piece(arguments: &[Form], sign: f64, bounds: &[Interval]) -> Option<Form> {
    let range = |form: &Form| scaled(form.range(bounds), sign);
    let lead = |winner: &Form, other: &Form| match arguments.len() {
        ..=MOST_PAIRED => range(&winner.plus(-1.0, other)).0,
        _ => range(winner).0 - range(other).1,
    };
    let best = arguments.iter().reduce(|best, other| if lead(other, best) >= 0.0 { other } else { best })?;
    arguments.iter().all(|other| std::ptr::eq(other, best) || lead(best, other) >= 0.0).then(|| best.clone())
}

pub(super) fn lower(lowering: &mut Lowering, node: &Node, sign: f64) -> Result<Form, Fault> {
    let (value, pressure) = (Form::new([(lowering.column(FREE), 1.0)], 0.0), node.pressure.through(sign));
    let leads: Vec<Form> = node
        .arguments
        .iter()
        .map(|argument| value.plus(-1.0, &lowering.lowered(argument)).times(sign))
        .collect();
    if pressure.down.is_some() {
        leads.iter().for_each(|lead| _ = lowering.row(lead.clone(), (0.0, FREE.1)));
    }
    if let Some(owner) = pressure.up {
        let picks = picks(lowering, leads.len());
        for ((lead, most), (binary, is_picked)) in
            leads.into_iter().zip(greatest_leads(lowering, node, sign, owner)?).zip(picks)
        {
            let row = lowering.row(lead, (FREE.0, 0.0));
            lowering.switch(row, binary, is_picked, (0.0, most));
        }
    }
    Ok(value)
}

/// For each argument, a binary and the value at which it picks that one.
fn picks(lowering: &mut Lowering, count: usize) -> Vec<(usize, bool)> {
    if count == 2 {
        let binary = lowering.binary();
        return vec![(binary, true), (binary, false)];
    }
    let binaries: Vec<usize> = (0..count).map(|_| lowering.binary()).collect();
    lowering.row(Form::new(binaries.iter().map(|&binary| (binary, 1.0)), 0.0), (1.0, 1.0));
    binaries.into_iter().map(|binary| (binary, true)).collect()
}

/// By how much the function can be beyond each argument.
fn greatest_leads(lowering: &Lowering, node: &Node, sign: f64, owner: Owner) -> Result<Vec<f64>, Fault> {
    let top = scaled(lowering.bounds()[node.symbol], sign).1;
    let lead = |argument: &Form| {
        let by_bounds = top - scaled(argument.range(lowering.bounds()), sign).0;
        if by_bounds.is_finite() && node.arguments.len() > MOST_PAIRED {
            return Ok(by_bounds.max(0.0));
        }
        let mut by_pairs = node
            .arguments
            .iter()
            .map(|other| lowering.greatest(&other.plus(-1.0, argument).times(sign), owner));
        match by_pairs.try_fold(0.0, |most, lead| lead.map(|lead| lead.max(most))) {
            Err(_) if by_bounds.is_finite() => Ok(by_bounds.max(0.0)),
            by_pairs => by_pairs.map(|most: f64| most.min(by_bounds.max(0.0))),
        }
    };
    node.arguments.iter().map(lead).collect()
}
