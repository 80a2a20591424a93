//! RINS, after Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods to improve MIP solutions"
//! (2005): the integers on which the relaxation agrees with the best plan are fixed.

use super::neighbourhood::search_within;
use super::{Heuristic, Moment, Record};
use crate::Status;
use crate::problem::tolerance::INTEGRALITY;
use crate::search::state::Search;

const RINS_SHARE: f64 = 0.08;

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
        let (x, Some(plan)) = (&search.relaxation.x, &search.incumbent) else { return Ok(()) };
        let agreed = search.integers.iter().filter(|&&j| (x[j] - plan[j]).abs() <= INTEGRALITY);
        let ranges: Vec<_> = agreed.map(|&j| (j, plan[j], plan[j])).collect();
        search_within(search, record, ranges)
    }
}
