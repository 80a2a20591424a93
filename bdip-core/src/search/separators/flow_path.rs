//! Path inequalities, after Van Roy and Wolsey, "Valid inequalities for mixed 0-1 programs" (1986). In lot sizing they
//! are the (l, S) inequalities.
//!
//! Each sum of the first rows of a path says that some inflows cover a demand, which grows along the path. An inflow
//! that a switch turns on may be replaced by that switch times the demand that is still to come where it enters.

use super::Separator;
use super::aggregation::{next_row, usable_rows};
use super::base_row::BaseRow;
use super::point::{NearBound, Point};
use crate::Status;
use crate::problem::tolerance::{INTEGRALITY, ROUNDING};
use crate::search::cut::LEAST_EFFICACY;
use crate::search::state::{Search, is_fractional};

const LONGEST_FLOW_PATH: usize = 12;
/// A path ends once its sum has more entries than this.
const MOST_PATH_ENTRIES: usize = 200;

/// The distance of an item from one of its bounds, `sign * (item - bound)`.
#[derive(Debug, Clone, Copy)]
struct Inflow {
    item: usize,
    sign: f64,
    bound: f64,
    /// Its largest entry in any of the sums.
    entry: f64,
    /// The demand of the sums before the first that it is in.
    earlier_demand: f64,
}

/// `entry * (item - origin)`.
type Term = (usize, f64, f64);

impl Inflow {
    /// The lesser at the point of the inflow itself, and of its switch times the rest of the `demand`.
    fn term(&self, point: &Point, demand: f64) -> Term {
        let (own, rest) = ((self.item, self.sign * self.entry, self.bound), demand - self.earlier_demand);
        let switched = match point.switches.get(self.item) {
            _ if point.is_integer[self.item] => (self.item, self.sign * rest, self.bound),
            Some(Some(switch)) if self.sign > 0.0 => (switch.integer, switch.sign * rest, switch.off),
            _ => own,
        };
        let is_less =
            value(point, switched) < value(point, own) || point.is_integer[self.item] && rest < self.entry;
        if is_less { switched } else { own }
    }
}

fn value(point: &Point, (item, entry, origin): Term) -> f64 {
    entry * (point.value[item] - origin)
}

pub(super) struct FlowPath;

impl Separator for FlowPath {
    fn separate(&self, search: &mut Search, point: &Point) -> Result<(), Status> {
        let (is_usable, mut base) = (usable_rows(search, point), BaseRow::new(point));
        let is_half_open = |(j, _): (usize, f64)| {
            point.switches[j].map_or(point.is_integer[j] && is_fractional(point.value[j]), |switch| {
                is_fractional(point.value[switch.integer])
            })
        };
        let is_mixed = |row: usize| point.rows.line(row).any(|(j, _)| !point.is_integer[j]);
        for start in (0..is_usable.len())
            .filter(|&row| is_usable[row] && is_mixed(row) && point.rows.line(row).any(is_half_open))
        {
            search.poll()?;
            for sign in [1.0, -1.0] {
                if let Some((terms, demand)) = follow(search, point, &mut base, &is_usable, (start, sign)) {
                    let negated = terms
                        .into_iter()
                        .map(|(item, entry, origin)| (item, -entry, NearBound::simple(origin, 0.0)));
                    base.scratch.add_cut(search, point, negated, -demand);
                }
                base.sum.clear();
            }
        }
        Ok(())
    }
}

/// The most violated inequality along one path: terms whose sum is at least a demand.
fn follow(
    search: &mut Search,
    point: &Point,
    base: &mut BaseRow,
    is_usable: &[bool],
    start: (usize, f64),
) -> Option<(Vec<Term>, f64)> {
    let (mut path, mut inflows, mut demand) = (Vec::new(), Vec::<Inflow>::new(), 0.0);
    let (mut next, mut best, mut most) = (Some(start), None, LEAST_EFFICACY);
    while let Some((row, weight)) = next.filter(|_| path.len() < LONGEST_FLOW_PATH) {
        base.add_row(point, row, weight);
        path.push(row);
        search.other_work += 10 * base.sum.indices.len() as u64;
        if base.sum.indices.len() > MOST_PATH_ENTRIES {
            break;
        }
        let Some((needed, entering)) = read_sum(point, base, demand) else { break };
        if needed > demand + INTEGRALITY {
            for new in entering {
                match inflows.binary_search_by_key(&new.item, |old| old.item) {
                    Ok(at) => inflows[at].entry = inflows[at].entry.max(new.entry),
                    Err(at) => inflows.insert(at, new),
                }
            }
            demand = needed;
            let terms = inflows.iter().map(|inflow| inflow.term(point, demand));
            let violation = 1.0 - terms.clone().map(|term| value(point, term)).sum::<f64>() / demand;
            if violation > most {
                (most, best) = (violation, Some((terms.collect(), demand)));
            }
        }
        // Only an outflow, which the sum has to leave out, is worth following.
        next =
            next_row(search, point, base, |entry| entry < 0.0, |row| is_usable[row] && !path.contains(&row));
    }
    best
}

/// The demand and the inflows of `sum >= 0`, unless an item has no bound.
fn read_sum(point: &Point, base: &BaseRow, earlier_demand: f64) -> Option<(f64, Vec<Inflow>)> {
    let (mut demand, mut inflows) = (-base.sum.cancellation_error(point), Vec::new());
    for &item in &base.sum.indices {
        let (entry, lower, upper) = (base.sum.get(item), point.lower[item], point.upper[item]);
        let is_at_upper = lower.is_infinite() || point.value[item] > upper - INTEGRALITY;
        let (sign, bound) = if is_at_upper { (-1.0, upper) } else { (1.0, lower) };
        if entry != 0.0 {
            demand -= entry * bound + ROUNDING * (entry * bound).abs();
            if sign * entry > 0.0 && lower < upper {
                inflows.push(Inflow { item, sign, bound, entry: sign * entry, earlier_demand });
            }
        }
    }
    demand.is_finite().then_some((demand, inflows))
}
