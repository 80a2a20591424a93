//! Bounds and ranges that no value can meet.

use super::Checker;
use crate::ast::{Extent, Kind, Term};
use crate::fallback::line;

/// A bound such as `0.3 / 0.1` may miss a whole number by rounding. That is for the solve to judge.
const ROUNDING: f64 = 1e-9;

impl Checker<'_> {
    pub(super) fn bound(&mut self, bound: &mut Term) {
        self.term(bound);
        if let Some(variable) = &bound.variable {
            let advice = format!(
                "expected a number as the bound, but this holds the variable `{variable}`\n\
                 state this bound as a constraint of its own"
            );
            *bound = Term::broken(self.mistakes.add(bound.extent, advice));
        }
    }

    pub(super) fn range(&mut self, lower: &Term, upper: &Term) {
        if let (Some(least), Some(most)) = (lower.literal(), upper.literal())
            && least > most
        {
            let advice =
                format!("this range is empty: its lower bound {least} is above its upper bound {most}");
            self.mistakes.add(spanning(lower, upper), advice);
        }
    }

    /// Refuses literal bounds that leave an integer or a binary no value. Crossed ones are refused already.
    pub(super) fn whole_range(&mut self, kind: &Kind, lower: Option<&Term>, upper: Option<&Term>) {
        let (widest, values) = match kind {
            Kind::Integer => ((f64::NEG_INFINITY, f64::INFINITY), "no whole number"),
            Kind::Binary => ((0.0, 1.0), "neither 0 nor 1"),
            Kind::Continuous | Kind::Unknown(_) => return,
        };
        let least = lower.and_then(Term::literal).unwrap_or(f64::NEG_INFINITY);
        let most = upper.and_then(Term::literal).unwrap_or(f64::INFINITY);
        let is_empty = (least.max(widest.0) - ROUNDING).ceil() > (most.min(widest.1) + ROUNDING).floor();
        if let (Some(lower), Some(upper)) = (lower.or(upper), upper.or(lower))
            && least <= most
            && is_empty
        {
            let advice = format!("these bounds allow {values}\nwiden them, or leave the kind out");
            self.mistakes.add(spanning(lower, upper), advice);
        }
    }
}

/// From whichever bound is written first to the other.
fn spanning(lower: &Term, upper: &Term) -> Extent {
    let position = |extent: Extent| (line(extent.first), extent.first.unwrap().column());
    let ascending = position(lower.extent) <= position(upper.extent);
    if ascending { lower.extent.to(upper.extent) } else { upper.extent.to(lower.extent) }
}
