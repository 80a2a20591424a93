//! A quick test of whether presolve could reduce a problem, made before the matrix is copied.
//!
//! It looks for what the fast rules and the rules on parallel lines need, and for the shape in which the
//! search for dependent equations pays. It does not look for dominated columns, or for bounds implied across
//! several lines, which seldom remove much where nothing simpler applies.

use super::interval::{Activity, Interval, Side};
use super::parallel::{MOST_PROBES, hash_line};
use super::rules::dependent_equation;
use super::tolerance::CANCELLATION;
use crate::linalg::Compressed;
use crate::problem::Lp;

/// Lines of one length that are parallel in this many entries are taken for parallel.
const COMPARED_ENTRIES: usize = 16;

/// Whether some rule may apply.
pub(super) fn may_reduce(lp: &Lp) -> bool {
    let equations = (lp.n()..lp.lower.len()).filter(|&row| bounds(lp, row).is_point()).count();
    dependent_equation::is_worthwhile(equations, lp.rows.nonzeros())
        || (0..lp.n()).any(|column| may_reduce_column(lp, column, equations > 0))
        || (0..lp.m()).any(|row| may_reduce_row(lp, row))
        || may_have_parallel(&lp.rows)
        || may_have_parallel(&lp.columns)
}

#[inline]
fn bounds(lp: &Lp, item: usize) -> Interval {
    Interval::new(lp.lower[item], lp.upper[item])
}

/// Whether a column is a singleton, is fixed, has few enough locks to be fixed or substituted, or is free
/// and in an equation.
#[inline]
fn may_reduce_column(lp: &Lp, column: usize, has_equations: bool) -> bool {
    let own = bounds(lp, column);
    let rows = || lp.columns.line(column).map(|(row, entry)| (bounds(lp, lp.n() + row), entry));
    let has_few_locks = |side: Side| {
        let mut locking = rows().filter(|&(row, entry)| !row.is_open(side.times(entry)));
        side.sign() * lp.cost[column] <= 0.0 && locking.nth(usize::from(own.is_open(side))).is_none()
    };
    lp.columns.count(column) <= 1
        || own.is_point()
        || has_few_locks(Side::Lower)
        || has_few_locks(Side::Upper)
        || (has_equations && own.is_free() && rows().any(|(row, _)| row.is_point()))
}

/// Whether a row is short, has a side that is redundant or forcing, or implies a bound of a column.
fn may_reduce_row(lp: &Lp, row: usize) -> bool {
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
        let noise = CANCELLATION * (worst.size + best.size + own[side].abs());
        let excess = |value: f64| side.sign() * (value - own[side]);
        let implies_bound = |term: Interval| {
            !term.is_open(side)
                && best
                    .without(term[side.opposite()])
                    .is_some_and(|residual| excess(residual + term[side]) >= -noise)
        };
        worst.value().is_some_and(|value| excess(value) <= noise)
            || best.value().is_some_and(|value| excess(value) >= -noise)
            || (best.infinite <= 1
                && (worst.infinite as usize) < lp.rows.count(row)
                && terms().any(implies_bound))
    })
}

/// Whether two lines have the same hash.
fn may_have_parallel(lines: &Compressed) -> bool {
    let hash =
        |line| hash_line(lines.line(line).take(COMPARED_ENTRIES)).wrapping_add(lines.count(line) as u64);
    // They are all made first, so that the table's cache misses overlap.
    let hashes: Vec<u64> = (0..lines.len()).map(hash).collect();
    let mask = (2 * hashes.len()).next_power_of_two() - 1;
    let mut table = vec![0_u32; mask + 1];
    hashes.into_iter().any(|hash| {
        let tag = (hash >> 32) as u32 | 1;
        for probe in 0..MOST_PROBES {
            match &mut table[(hash as usize).wrapping_add(probe) & mask] {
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
