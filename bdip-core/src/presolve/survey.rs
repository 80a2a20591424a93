//! A quick look at the untouched problem, which spares one that will not reduce the cost of a model.
//!
//! It looks for what the rules on single lines and parallel ones start from, and for the shapes in which
//! the searches pay. Bounds implied across several lines are not looked for: they seldom remove much where
//! nothing simpler does.

use super::interval::{Activity, Interval, Side};
use super::parallel::{MOST_PROBES, fingerprint};
use super::rules::{dependent_equation, outdone_column};
use super::tolerance::CANCELLED;
use crate::linalg::Compressed;
use crate::problem::Lp;

/// Lines of one length that are parallel in this many entries are taken for parallel.
const COMPARED_ENTRIES: usize = 16;

/// Whether some rule may apply.
pub(super) fn is_promising(lp: &Lp) -> bool {
    let equations = (lp.n()..lp.lower.len()).filter(|&row| bounds(lp, row).is_point()).count();
    dependent_equation::is_worthwhile(equations, lp.rows.nonzeros())
        || (0..lp.n()).any(|column| is_promising_column(lp, column, equations > 0))
        || (0..lp.m()).any(|row| is_promising_row(lp, row))
        || (outdone_column::is_worthwhile(lp.n(), lp.m()) && is_covering(lp))
        || may_have_parallel(&lp.rows)
        || may_have_parallel(&lp.columns)
}

#[inline]
fn bounds(lp: &Lp, item: usize) -> Interval {
    Interval::new(lp.lower[item], lp.upper[item])
}

/// Whether a column is short, fixed or dominated, or has no bound to keep it from being substituted.
#[inline]
fn is_promising_column(lp: &Lp, column: usize, has_equations: bool) -> bool {
    let own = bounds(lp, column);
    let rows = || lp.columns.line(column).map(|(row, entry)| (bounds(lp, lp.n() + row), entry));
    let is_hardly_blocked = |side: Side| {
        let mut blockers = rows().filter(|&(row, entry)| !row.is_open(side.times(entry)));
        side.sign() * lp.cost[column] <= 0.0 && blockers.nth(usize::from(own.is_open(side))).is_none()
    };
    lp.columns.count(column) <= 1
        || own.is_point()
        || is_hardly_blocked(Side::Lower)
        || is_hardly_blocked(Side::Upper)
        || (has_equations && own.is_free() && rows().any(|(row, _)| row.is_point()))
}

/// Whether a row is short, has a side that is redundant or forcing, or keeps a bound of a column.
fn is_promising_row(lp: &Lp, row: usize) -> bool {
    let own = bounds(lp, lp.n() + row);
    if lp.rows.count(row) <= 1 + usize::from(own.is_point()) || own.is_free() {
        return true;
    }
    let terms = || lp.rows.line(row).map(|(column, entry)| bounds(lp, column).times(entry));
    let mut activity = Activity::default();
    for term in terms() {
        activity.add(term);
        if activity[Side::Lower].infinite > 1 && activity[Side::Upper].infinite > 1 {
            return false;
        }
    }
    Side::BOTH.into_iter().filter(|&side| !own.is_open(side)).any(|side| {
        let (worst, best) = (activity[side], activity[side.opposite()]);
        let doubt = CANCELLED * (worst.size + best.size + own[side].abs());
        let excess = |value: f64| side.sign() * (value - own[side]);
        let keeps = |term: Interval| {
            !term.is_open(side)
                && best.without(term[side.opposite()]).is_some_and(|rest| excess(rest + term[side]) >= -doubt)
        };
        worst.value().is_some_and(|value| excess(value) <= doubt)
            || best.value().is_some_and(|value| excess(value) >= -doubt)
            || (best.infinite <= 1 && (worst.infinite as usize) < lp.rows.count(row) && terms().any(keeps))
    })
}

/// Whether no row keeps any column from rising.
fn is_covering(lp: &Lp) -> bool {
    let is_eased = |row: usize| {
        let own = bounds(lp, lp.n() + row);
        lp.rows.line(row).all(|(_, entry)| own.is_open(Side::Upper.times(entry)))
    };
    (0..lp.m()).all(is_eased)
}

/// Whether two lines have the same fingerprint.
fn may_have_parallel(lines: &Compressed) -> bool {
    let print =
        |line| fingerprint(lines.line(line).take(COMPARED_ENTRIES)).wrapping_add(lines.count(line) as u64);
    // They are all made first, so that the table's cache misses overlap.
    let prints: Vec<u64> = (0..lines.len()).map(print).collect();
    let mask = (2 * prints.len()).next_power_of_two() - 1;
    let mut table = vec![0_u32; mask + 1];
    prints.into_iter().any(|print| {
        let tag = (print >> 32) as u32 | 1;
        for probe in 0..MOST_PROBES {
            match &mut table[(print as usize).wrapping_add(probe) & mask] {
                known if *known == tag => return true,
                free @ 0 => {
                    *free = tag;
                    break;
                }
                _ => {}
            }
        }
        false
    })
}
