//! How good a plan is, what given values break, and what a search had reached when it ended.

use std::fmt;

use bdip_core::Status;

use super::figure::Rounding;
use super::listing::{self, Line};
use crate::number::Exact;
use crate::printable::Printable;
use crate::{Breach, Rejected, Solution, Suspect, Unfinished};

/// A smaller gap does not show in the digits of the objective.
const VISIBLE_GAP: f64 = 1e-6;

impl Solution {
    /// What a reader must know beside the objective, if anything.
    pub(super) fn caveat(&self, rounding: Rounding) -> Option<String> {
        Some(match self.status() {
            Status::Optimal if self.gap() > VISIBLE_GAP && !self.is_continuous() => {
                format!("optimal within the gap: {}", self.bound_and_gap(rounding))
            }
            Status::Optimal if self.is_vertex() || self.lacks_duals() => return None,
            Status::Optimal => "an interior point, not a vertex".to_owned(),
            Status::Unbounded => "not optimal: the model is unbounded".to_owned(),
            Status::Feasible => "feasible, not proved optimal".to_owned(),
            status if self.is_plan() && self.is_continuous() => {
                format!("feasible, but unverified as an optimum: {status}")
            }
            status if self.is_plan() => {
                format!("feasible, not proved optimal: {status}; {}", self.bound_and_gap(rounding))
            }
            status => format!("unverified: {status}"),
        })
    }

    /// `bound 95, gap 5%`.
    fn bound_and_gap(&self, rounding: Rounding) -> String {
        match (self.bound(), self.gap()) {
            (bound, _) if bound.is_infinite() => "no bound is known".to_owned(),
            (bound, gap) if gap.is_infinite() => format!("bound {}", rounding.text(bound)),
            (bound, gap) => {
                // Three digits, however small it is, so that an open gap never reads as zero.
                let percent = format!("{:.2e}", 100.0 * gap).parse().unwrap_or(f64::INFINITY);
                format!("bound {}, gap {}%", rounding.text(bound), Rounding::new(None).text(percent))
            }
        }
    }
}

impl Unfinished {
    /// Writes a line on the best plan, or on the bound if there is none. An unverified point is no plan.
    pub(super) fn write_search(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounding = Rounding::new(f.precision());
        match (self.best_point().filter(|best| best.is_plan()), self.bound()) {
            (Some(plan), _) => write!(
                f,
                "\n  the best plan so far is feasible: objective {}, {}",
                rounding.text(plan.objective()),
                plan.bound_and_gap(rounding)
            ),
            (None, Some(bound)) => {
                write!(f, "\n  no plan was found, and none is better than {}", rounding.text(bound))
            }
            (None, None) => Ok(()),
        }
    }

    /// Writes the whole report, if the cause of a failure is an integer beyond 2^53.
    ///
    /// The search then suspects integers alone. Any other failure is that of a linear program in which they are fixed.
    pub(super) fn write_too_large(&self, f: &mut fmt::Formatter<'_>) -> Option<fmt::Result> {
        let suspects = self.suspects();
        if suspects.is_empty() || !suspects.iter().all(|suspect| suspect.is_integer) {
            return None;
        }
        let line = |suspect: &Suspect| Line::new(format!("{} is that large", suspect.name), suspect.location);
        let mut write = || {
            f.write_str("numerical failure: an integer is beyond 2^53, where f64 skips whole numbers")?;
            listing::write(f, suspects.iter().map(line).collect())?;
            f.write_str("\n  bound it, count it in larger units, or make it continuous")
        };
        Some(write())
    }
}

/// `trucks = 2.5 is not whole`, `need >= 70 is missed by 10`.
impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OrderedSet { name, nonzero } => {
                write!(
                    f,
                    "{}: the ordered set does not allow these {} members to differ from zero",
                    Printable(name),
                    nonzero.len()
                )
            }
            Self::Fractional { name, value, .. } => {
                write!(f, "{} = {} is not whole", Printable(name), Exact(*value))
            }
            Self::Bound { bound, amount } => {
                write!(f, "{bound} is missed by {}", Rounding::new(None).text(*amount))
            }
        }
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the values are not feasible")?;
        let lines = self.breaches().iter().map(|breach| Line::new(breach.to_string(), breach.subject().2));
        let mut lines: Vec<Line> = lines.collect();
        lines.sort_by_key(|line| line.location);
        listing::write(f, lines)
    }
}
