//! RENS, after Berthold, "RENS: the optimal rounding" (2014): the best of all roundings of the relaxation's optimum.

use super::neighbourhood::{Hold, search_within};
use super::{Heuristic, Moment, Record};
use crate::Status;
use crate::problem::tolerance::INTEGRALITY;
use crate::search::state::Search;

const RENS_SHARE: f64 = 0.02;

pub(super) struct Rens;

impl Heuristic for Rens {
    fn share(&self, search: &Search, moment: Moment) -> f64 {
        match moment {
            _ if search.settings.depth > 0 => 0.0,
            Moment::Root => f64::INFINITY,
            Moment::PlungeStart if search.incumbent.is_none() => 5.0 * RENS_SHARE,
            Moment::PlungeStart => RENS_SHARE,
            Moment::CutRound(_) | Moment::Node => 0.0,
        }
    }

    fn run(&self, search: &mut Search, record: &mut Record) -> Result<(), Status> {
        search_within(search, record, |search, j| {
            let x = search.relaxation.x[j];
            Hold { range: [(x + INTEGRALITY).floor(), (x - INTEGRALITY).ceil()], value: x.round() }
        })
    }
}
