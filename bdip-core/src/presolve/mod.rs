//! Presolve and postsolve, after Andersen and Andersen, "Presolving in linear programming" (1995).
//!
//! The rules edit a model of the problem, in the order of the schedule. Each pushes what its undo needs on
//! the postsolve stack, which postsolve unwinds.

mod integer;
mod interval;
mod matrix;
mod model;
mod parallel;
mod postsolve;
mod rules;
mod schedule;
mod screening;
mod solution;
mod stack;
#[cfg(test)]
mod tests;
mod tolerance;

pub(crate) use integer::{PresolvedMip, presolve_mip};
pub(crate) use postsolve::Postsolve;

use crate::problem::{Claim, Limits, Lp};
use model::Model;

/// What presolve made of a problem.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each solve, and it is taken apart at once")]
pub(crate) enum Presolved {
    /// Nothing could be removed.
    Unchanged,
    /// A problem without empty or free rows, empty or fixed columns and crossed bounds. It may be 0 x 0.
    Reduced(Lp, Postsolve),
    /// A Farkas vector, or a ray without a feasible point, of the original problem; or the limit that
    /// was reached.
    Decided(Claim),
}

/// Reduces `lp`, whose bounds must not cross. `tolerance` is the user's: a row that the check would accept
/// under it is never called infeasible.
pub(crate) fn presolve(lp: &Lp, tolerance: f64, limits: &Limits) -> Presolved {
    if !screening::may_reduce(lp) {
        return Presolved::Unchanged;
    }
    let mut model = Model::new(lp, tolerance, *limits);
    if let Err(exit) = schedule::reduce(&mut model) {
        return Presolved::Decided(postsolve::restore_exit(lp, &model.stack, exit));
    }
    if model.stack.is_empty() {
        return Presolved::Unchanged;
    }
    let Some((reduced, items)) = model.reduced() else {
        return Presolved::Unchanged;
    };
    let stack = std::mem::take(&mut model.stack);
    drop(model);
    let postsolve = Postsolve::new(stack, lp, &reduced, items);
    Presolved::Reduced(reduced, postsolve)
}
