//! The bounds that a row implies, from the least activity of its other terms.

use super::{Bound, Domain, HUGE_BOUND, Inequality, Reason};
use crate::Side::{Lower, Upper};
use crate::problem::tolerance::{LARGEST_DERIVED_BOUND, ROUNDING};

/// Propagation keeps a bound only if it takes this share off a range, or off the old bound where there is no
/// range. Smaller steps could go on without end.
const LEAST_CONTINUOUS_STEP: f64 = 0.3;
const LEAST_INTEGER_STEP: f64 = 0.02;

/// After so many turns without a gain, a row of at least so many entries is read in one of so many.
const RESTING_TURNS: u16 = 32;
const SHORTEST_RESTING_ROW: usize = 20;

impl Domain {
    /// Adds `a'x <= rhs`, which must hold throughout the tree.
    pub(super) fn add_inequality(&mut self, terms: impl Iterator<Item = (usize, f64)>, rhs: f64) {
        let (row, mut widest_term) = (self.inequalities.len(), 0.0_f64);
        for (j, a) in terms {
            self.rows.push(j, a);
            self.watches[j][usize::from(a < 0.0)].push((row as u32, a));
            let share = if self.is_integer[j] { 1.0 } else { 1.0 - LEAST_CONTINUOUS_STEP };
            widest_term = widest_term.max(share * a.abs() * (self.global_upper[j] - self.global_lower[j]));
        }
        self.rows.end_line();
        self.right_sides.push(rhs);
        self.inequalities.push(Inequality {
            slack: rhs,
            widest_term,
            infinite_terms: 0,
            is_queued: true,
            idle: 0,
        });
        self.queue.push_back(row as u32);
        self.measure(row);
    }

    /// Sums the least activity of a row afresh, and returns the magnitude of its terms.
    fn measure(&mut self, row: usize) -> f64 {
        let rhs = self.right_sides[row];
        let (mut slack, mut size, mut infinite_terms) = (rhs, rhs.abs(), 0);
        for (j, a) in self.rows.line(row) {
            let bound = if a > 0.0 { self.lower[j] } else { self.upper[j] };
            if bound.abs() < HUGE_BOUND {
                (slack, size) = (slack - a * bound, size + (a * bound).abs());
            } else {
                infinite_terms += 1;
            }
        }
        self.inequalities[row] = Inequality { slack, infinite_terms, ..self.inequalities[row] };
        self.work += 2 * self.rows.count(row) as u64;
        size
    }

    /// A long row that has long tightened nothing is read only now and then, unless it seems violated.
    fn is_resting(&mut self, row: usize) -> bool {
        let Inequality { slack, infinite_terms, idle, .. } = &mut self.inequalities[row];
        *idle = idle.checked_add(1).unwrap_or(RESTING_TURNS);
        self.rows.count(row) >= SHORTEST_RESTING_ROW
            && *idle > RESTING_TURNS
            && !idle.is_multiple_of(RESTING_TURNS)
            && (*slack >= 0.0 || *infinite_terms > 0)
    }

    pub(super) fn propagate_row(&mut self, row: usize) {
        if self.is_resting(row) {
            return;
        }
        let rounding = ROUNDING * self.measure(row);
        let Inequality { slack, infinite_terms, .. } = self.inequalities[row];
        if infinite_terms > 1 || !rounding.is_finite() {
            return;
        } else if infinite_terms == 0 && slack < -(self.tolerance + rounding) {
            return self.fail(Reason::Row(row as u32));
        }
        for at in self.rows.starts[row]..self.rows.starts[row + 1] {
            let (j, a) = (self.rows.indices[at] as usize, self.rows.values[at]);
            let range = self.upper[j] - self.lower[j];
            if infinite_terms == 0 && a.abs() * range <= slack.max(0.0) {
                continue;
            }
            // With the sign of its entry, the variable is bounded from above.
            let (sign, side, from, old) = if a > 0.0 {
                (1.0, Upper, self.lower[j], self.upper[j])
            } else {
                (-1.0, Lower, -self.upper[j], -self.lower[j])
            };
            let (start, room) = match infinite_terms {
                0 => (from, slack.max(0.0)),
                _ if from.abs() >= HUGE_BOUND => (0.0, slack),
                _ => continue,
            };
            let (new, least_step) = if self.is_integer[j] {
                (start + ((room + rounding + self.tolerance) / a.abs()).floor(), LEAST_INTEGER_STEP)
            } else {
                (start + (room + rounding) / a.abs(), LEAST_CONTINUOUS_STEP)
            };
            let scale = if range < HUGE_BOUND { range } else { old.abs() };
            let is_worthwhile = old - new >= least_step * scale && old - new > self.tolerance;
            if is_worthwhile && (new - start).abs() <= LARGEST_DERIVED_BOUND && new >= from {
                self.inequalities[row].idle = 0;
                self.imply(Bound::new(j, side, 0.0 + sign * new), Reason::Row(row as u32));
            }
        }
    }
}
