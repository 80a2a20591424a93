//! RINS, after Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods to improve MIP solutions"
//! (2005): the integers on which the relaxation agrees with the best plan are fixed.

use super::neighbourhood::{Hold, search_within};
use super::{Heuristic, Moment, Record};
use crate::Status;
use crate::problem::tolerance::INTEGRALITY;
use crate::search::state::Search;

const RINS_SHARE: f64 = 0.05;

pub(super) struct Rins;

impl Heuristic for Rins {
    fn share(&self, search: &Search, moment: Moment) -> f64 {
        match moment {
            _ if search.settings.depth > 0 => 0.0,
            _ if search.incumbent.is_none() => 0.0,
            Moment::Root => f64::INFINITY,
            Moment::PlungeStart => RINS_SHARE,
            Moment::CutRound(_) | Moment::Node => 0.0,
        }
    }

    fn run(&self, search: &mut Search, record: &mut Record) -> Result<(), Status> {
        let Some(plan) = search.incumbent.clone() else { return Ok(()) };
        search_within(search, record, |search, j| {
            let agrees = (search.relaxation.x[j] - plan[j]).abs() <= INTEGRALITY;
            Hold {
                range: if agrees { [plan[j]; 2] } else { [f64::NEG_INFINITY, f64::INFINITY] },
                value: plan[j],
            }
        })
    }
}
