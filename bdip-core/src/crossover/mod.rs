//! From an interior point to an optimal vertex.

mod push;
mod start;

use crate::Status;
use crate::problem::{Candidate, Claim, Limits, Lp};
use crate::simplex::{Finish, TOLERANCE, Tableau, clean_up};

/// Finds an optimal vertex, or a proof that there is none. The better `interior` is, the less it takes.
pub(crate) fn crossover(lp: &Lp, interior: &Candidate, limits: &Limits) -> Finish {
    let mut tableau = Tableau::new(lp, limits);
    match push_to_vertex(&mut tableau, interior) {
        Ok(()) => clean_up(tableau, TOLERANCE),
        Err(status) => {
            let best = Candidate { basis: None, ..interior.clone() };
            Finish { claim: Claim::Stopped(status, Some(best)), pivots: tableau.pivots, simplex_pivots: 0 }
        }
    }
}

fn push_to_vertex(tableau: &mut Tableau, interior: &Candidate) -> Result<(), Status> {
    tableau.start_inside(interior)?;
    tableau.push_prices()?;
    tableau.push_values()
}
