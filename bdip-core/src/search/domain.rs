//! The bounds at a node, with a trail to undo them and propagation along the rows.

use std::collections::VecDeque;

use crate::Side::{self, Lower, Upper};
use crate::linalg::Compressed;
use crate::problem::tolerance::{LARGEST_DERIVED_BOUND, ROUNDING};
use crate::problem::{KnownOptimum, Mip};

/// A larger bound counts as missing in an activity, whose other terms it would swamp.
const HUGE_BOUND: f64 = 1e12;
/// Propagation keeps a bound only if it takes this share off a range, or off the old bound where there is no
/// range. Smaller steps could go on without end.
const LEAST_CONTINUOUS_STEP: f64 = 0.3;
const LEAST_INTEGER_STEP: f64 = 0.02;

/// One bound of one variable.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Bound {
    pub value: f64,
    column: u32,
    pub side: Side,
}

impl Bound {
    #[inline]
    pub fn new(column: usize, side: Side, value: f64) -> Self {
        Self { value, column: column as u32, side }
    }

    #[inline]
    pub fn column(self) -> usize {
        self.column as usize
    }

    /// What is left for an integer if this bound does not hold.
    pub fn negated(self) -> Self {
        match self.side {
            Lower => Self { value: self.value - 1.0, side: Upper, ..self },
            Upper => Self { value: self.value + 1.0, side: Lower, ..self },
        }
    }

    fn excludes(self, x: &[f64]) -> bool {
        let (lower, upper) =
            if self.side == Lower { (self.value, f64::INFINITY) } else { (f64::NEG_INFINITY, self.value) };
        KnownOptimum::is_outside(lower, [x[self.column()]].into_iter(), upper)
    }
}

/// One side of a row, as `a'x <= rhs`.
#[derive(Debug, Clone, Copy)]
struct Inequality {
    /// `rhs` less the finite terms of the least activity. Updates leave their rounding in it, so it only decides
    /// whether the row is looked at.
    slack: f64,
    /// With more slack than this, the row tightens nothing.
    widest_term: f64,
    infinite_terms: u32,
    is_queued: bool,
}

/// A change on the trail, with the bound that it replaced.
#[derive(Debug, Clone, Copy)]
struct Change {
    bound: Bound,
    old: f64,
}

#[derive(Debug)]
pub(super) struct Domain {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The bounds at the root, which hold throughout the tree.
    pub global_lower: Vec<f64>,
    pub global_upper: Vec<f64>,
    pub is_integer: Vec<bool>,
    trail: Vec<Change>,
    is_empty: bool,

    rows: Compressed,
    right_sides: Vec<f64>,
    inequalities: Vec<Inequality>,
    /// For each bound of each variable, the inequalities whose least activity uses it, with their entries.
    watches: Vec<[Vec<(u32, f64)>; 2]>,
    queue: VecDeque<u32>,
    tolerance: f64,

    /// The variables whose bounds have changed since `drain_changed`.
    changed: Vec<u32>,
    has_changed: Vec<bool>,
    pub work: u64,
    pub known: KnownOptimum,
}

impl Domain {
    /// The bounds of `mip`, with every row waiting to be propagated.
    pub fn new(mip: &Mip, tolerance: f64) -> Self {
        let (lp, n) = (&mip.lp, mip.lp.n());
        let mut domain = Self {
            lower: lp.lower[..n].to_vec(),
            upper: lp.upper[..n].to_vec(),
            global_lower: lp.lower[..n].to_vec(),
            global_upper: lp.upper[..n].to_vec(),
            is_integer: mip.is_integer.clone(),
            trail: Vec::new(),
            is_empty: false,
            rows: Compressed::with_capacity(n, lp.m(), lp.rows.nonzeros()),
            right_sides: Vec::new(),
            inequalities: Vec::new(),
            watches: vec![Default::default(); n],
            queue: VecDeque::new(),
            tolerance,
            changed: Vec::new(),
            has_changed: vec![false; n],
            work: 0,
            known: mip.known.clone(),
        };
        for row in 0..lp.m() {
            for (sign, bound) in [(1.0, lp.upper[n + row]), (-1.0, lp.lower[n + row])] {
                if bound.is_finite() {
                    domain.add_inequality(lp.rows.line(row).map(|(j, a)| (j, sign * a)), sign * bound);
                }
            }
        }
        domain
    }

    /// Adds `a'x <= rhs`, which must hold throughout the tree.
    pub fn add_inequality(&mut self, terms: impl Iterator<Item = (usize, f64)>, rhs: f64) {
        let (row, mut widest_term) = (self.inequalities.len(), 0.0_f64);
        for (j, a) in terms {
            self.rows.push(j, a);
            self.watches[j][usize::from(a < 0.0)].push((row as u32, a));
            let share = if self.is_integer[j] { 1.0 } else { 1.0 - LEAST_CONTINUOUS_STEP };
            widest_term = widest_term.max(share * a.abs() * (self.global_upper[j] - self.global_lower[j]));
        }
        self.rows.end_line();
        self.right_sides.push(rhs);
        self.inequalities.push(Inequality { slack: rhs, widest_term, infinite_terms: 0, is_queued: true });
        self.queue.push_back(row as u32);
        self.measure(row);
    }

    #[inline]
    pub fn bound(&self, column: usize, side: Side) -> f64 {
        if side == Lower { self.lower[column] } else { self.upper[column] }
    }

    #[inline]
    pub fn is_fixed(&self, column: usize) -> bool {
        self.lower[column] == self.upper[column]
    }

    #[inline]
    pub fn is_binary(&self, column: usize) -> bool {
        self.is_integer[column] && self.global_lower[column] == 0.0 && self.global_upper[column] == 1.0
    }

    /// The place on the trail to which `undo` can come back. Nothing may be waiting to be propagated.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The bounds that were set since `mark`.
    pub fn changes_since(&self, mark: usize) -> impl Iterator<Item = Bound> + '_ {
        self.trail.iter().skip(mark).map(|change| change.bound)
    }

    /// Makes the current bounds the global ones.
    pub fn commit(&mut self) {
        for Change { bound, .. } in self.trail.drain(..) {
            let j = bound.column();
            (self.global_lower[j], self.global_upper[j]) = (self.lower[j], self.upper[j]);
        }
    }

    /// Whether the known optimum of a test lies within the bounds.
    pub fn contains(&self, x: &[f64]) -> bool {
        !self.is_empty
            && (0..x.len())
                .all(|j| !KnownOptimum::is_outside(self.lower[j], [x[j]].into_iter(), self.upper[j]))
    }

    /// Sets a bound that every plan worth finding within the current bounds satisfies.
    #[cfg_attr(test, track_caller)]
    pub fn deduce(&mut self, bound: Bound) {
        self.known.audit("a bound", |x| bound.excludes(x) && self.contains(x));
        self.decide(bound);
    }

    /// Sets a bound, unless the present one is as tight.
    #[inline]
    pub fn decide(&mut self, bound: Bound) {
        let j = bound.column();
        let (old, is_tighter, crosses) = match bound.side {
            Lower => (self.lower[j], bound.value > self.lower[j], bound.value > self.upper[j]),
            Upper => (self.upper[j], bound.value < self.upper[j], bound.value < self.lower[j]),
        };
        if crosses {
            self.is_empty = true;
        } else if is_tighter {
            self.trail.push(Change { bound, old });
            self.set::<true>(bound, old);
        }
    }

    /// Takes back everything since `mark`.
    pub fn undo(&mut self, mark: usize) {
        for at in (mark..self.trail.len()).rev() {
            let Change { bound, old } = self.trail[at];
            self.set::<false>(Bound { value: old, ..bound }, bound.value);
        }
        self.trail.truncate(mark);
        self.queue.drain(..).for_each(|row| self.inequalities[row as usize].is_queued = false);
        self.is_empty = false;
    }

    #[inline]
    fn set<const TIGHTENS: bool>(&mut self, bound: Bound, old: f64) {
        let (j, new) = (bound.column(), bound.value);
        *if bound.side == Lower { &mut self.lower[j] } else { &mut self.upper[j] } = new;
        if !std::mem::replace(&mut self.has_changed[j], true) {
            self.changed.push(j as u32);
        }
        let finite = |value: f64| if value.abs() < HUGE_BOUND { (value, 0) } else { (0.0, 1) };
        let ((old, was_infinite), (new, is_infinite)) = (finite(old), finite(new));
        let watches = &self.watches[j][bound.side as usize];
        for &(row, entry) in watches {
            let inequality = &mut self.inequalities[row as usize];
            inequality.slack -= entry * (new - old);
            inequality.infinite_terms = inequality.infinite_terms + is_infinite - was_infinite;
            let may_tighten = match inequality.infinite_terms {
                0 => inequality.slack < inequality.widest_term,
                count => count == 1,
            };
            if TIGHTENS && may_tighten && !std::mem::replace(&mut inequality.is_queued, true) {
                self.queue.push_back(row);
            }
        }
        self.work += 4 + watches.len() as u64;
    }

    /// Hands over the variables whose bounds may have changed since the last call.
    pub fn drain_changed(&mut self, mut take: impl FnMut(&Self, usize)) {
        let mut changed = std::mem::take(&mut self.changed);
        for j in changed.drain(..) {
            self.has_changed[j as usize] = false;
            take(self, j as usize);
        }
        self.changed = changed;
    }

    /// Tightens bounds until the rows imply no more. Tells whether any point may be left.
    #[must_use]
    pub fn propagate(&mut self) -> bool {
        while !self.is_empty
            && let Some(row) = self.queue.pop_front()
        {
            self.inequalities[row as usize].is_queued = false;
            self.propagate_row(row as usize);
        }
        !self.is_empty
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

    fn propagate_row(&mut self, row: usize) {
        let rounding = ROUNDING * self.measure(row);
        let Inequality { slack, infinite_terms, .. } = self.inequalities[row];
        if infinite_terms > 1 || !rounding.is_finite() {
            return;
        } else if infinite_terms == 0 && slack < -(self.tolerance + rounding) {
            self.known.audit("propagation", |x| self.contains(x));
            self.is_empty = true;
            return;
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
                self.deduce(Bound::new(j, side, 0.0 + sign * new));
            }
        }
    }
}
