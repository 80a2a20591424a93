//! Presolve: a smaller problem with the same answer, and the way back from it.
//!
//! The rules edit a model of the problem, in the order of the schedule. Each writes what its undo needs to
//! a journal, which postsolve reads backwards.

mod answer;
mod interval;
mod journal;
mod matrix;
mod model;
mod parallel;
mod postsolve;
mod rules;
mod schedule;
mod survey;
#[cfg(test)]
mod tests;
mod tolerance;

pub(crate) use postsolve::Postsolve;

use crate::problem::Limits;
use crate::problem::{Claim, Lp};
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

/// Reduces `lp`, whose bounds must not cross.
pub(crate) fn presolve(lp: &Lp, limits: &Limits) -> Presolved {
    if !survey::is_promising(lp) {
        return Presolved::Unchanged;
    }
    let mut model = Model::new(lp, *limits);
    if let Err(verdict) = schedule::reduce(&mut model) {
        return Presolved::Decided(postsolve::restore_verdict(lp, &model.journal, verdict));
    }
    if model.journal.is_empty() {
        return Presolved::Unchanged;
    }
    let Some((reduced, items)) = model.reduced() else {
        return Presolved::Unchanged;
    };
    let journal = std::mem::take(&mut model.journal);
    drop(model);
    let postsolve = Postsolve::new(journal, &reduced, items);
    Presolved::Reduced(reduced, postsolve)
}
