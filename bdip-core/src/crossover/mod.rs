//! Crossover: from an interior point to an optimal vertex.

mod push;
mod start;

use std::borrow::Cow;

use crate::problem::{Candidate, Claim, Limits, Lp};
use crate::simplex::{Engine, FEASIBILITY_TOLERANCE, Finish};

/// Finds an optimal vertex, or a proof that there is none. The better `interior` is, the less it takes.
pub(crate) fn crossover(lp: &Lp, interior: &Candidate, limits: &Limits) -> Finish {
    let mut engine = Engine::without_basis(Cow::Borrowed(lp), limits);
    let pushed = start::start(&mut engine, lp, interior)
        .and_then(|()| push::dual_pushes(&mut engine))
        .and_then(|()| push::primal_pushes(&mut engine));
    match pushed {
        Ok(()) => engine.finish(FEASIBILITY_TOLERANCE),
        Err(status) => {
            let best = Candidate { basis: None, ..interior.clone() };
            Finish { claim: Claim::Stopped(status, Some(best)), pivots: engine.pivots, simplex_pivots: 0 }
        }
    }
}
