//! The bounds at a node, with a trail to undo them, and propagation along the rows and the learnt clauses.

mod bound;
mod clauses;
mod conflict_analysis;
mod propagation;
mod switches;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::sync::Arc;

pub(super) use bound::Bound;
use clauses::Clauses;

use crate::Side::{self, Lower, Upper};
use crate::linalg::Compressed;
use crate::problem::{KnownOptimum, Mip, Switches};

/// A larger bound counts as missing in an activity, whose other terms it would swamp.
const HUGE_BOUND: f64 = 1e12;
/// The place on the trail of a bound that is global.
const GLOBAL: u32 = u32::MAX;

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
    /// The times that it has been queued since it last tightened a bound.
    idle: u16,
}

/// What implied a bound, or left no point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Reason {
    /// Something outside the domain, such as a branching.
    Decision,
    Row(u32),
    Clause(u32),
    Switch(u32),
}

/// A change on the trail, with the bound that it replaced.
#[derive(Debug, Clone, Copy)]
struct Change {
    bound: Bound,
    old: f64,
    reason: Reason,
    /// The places on the trail of the old bound, and of the last decision up to here.
    old_place: u32,
    decision_place: u32,
}

#[derive(Debug, Clone)]
pub(super) struct Domain {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The bounds at the root, which hold throughout the tree.
    pub global_lower: Vec<f64>,
    pub global_upper: Vec<f64>,
    pub is_integer: Vec<bool>,
    trail: Vec<Change>,
    /// By key, the place on the trail of each bound.
    places: Vec<u32>,
    /// Why no point is left, if none is.
    failure: Option<Reason>,
    clauses: Clauses,
    switches: Arc<Switches>,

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
            places: vec![GLOBAL; 2 * n],
            failure: None,
            clauses: Clauses::default(),
            switches: Arc::clone(&mip.switches),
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

    #[inline]
    pub fn bound(&self, column: usize, side: Side) -> f64 {
        if side == Lower { self.lower[column] } else { self.upper[column] }
    }

    #[inline]
    pub fn global_bound(&self, column: usize, side: Side) -> f64 {
        if side == Lower { self.global_lower[column] } else { self.global_upper[column] }
    }

    /// Whether every point within the bounds satisfies this one.
    #[inline]
    pub fn holds(&self, bound: Bound) -> bool {
        match bound.side {
            Lower => self.lower[bound.column()] >= bound.value,
            Upper => self.upper[bound.column()] <= bound.value,
        }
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
            self.places[bound.key()] = GLOBAL;
        }
        self.clauses.seen = 0;
    }

    /// Whether the known optimum of a test lies within the bounds.
    pub fn contains(&self, x: &[f64]) -> bool {
        self.failure.is_none()
            && (0..x.len())
                .all(|j| !KnownOptimum::is_outside(self.lower[j], [x[j]].into_iter(), self.upper[j]))
    }

    /// Sets a bound that every plan worth finding within the current bounds satisfies.
    #[cfg_attr(test, track_caller)]
    pub fn deduce(&mut self, bound: Bound) {
        self.imply(bound, Reason::Decision);
    }

    #[cfg_attr(test, track_caller)]
    #[inline]
    fn imply(&mut self, bound: Bound, reason: Reason) {
        self.known.audit("a bound", |x| bound.excludes(x) && self.contains(x));
        self.tighten(bound, reason);
    }

    #[cfg_attr(test, track_caller)]
    fn fail(&mut self, reason: Reason) {
        self.known.audit("propagation", |x| self.contains(x));
        self.failure = Some(reason);
    }

    /// Sets a bound, unless the present one is as tight.
    #[inline]
    pub fn decide(&mut self, bound: Bound) {
        self.tighten(bound, Reason::Decision);
    }

    #[inline]
    fn tighten(&mut self, bound: Bound, reason: Reason) {
        let j = bound.column();
        let (old, is_tighter, crosses) = match bound.side {
            Lower => (self.lower[j], bound.value > self.lower[j], bound.value > self.upper[j]),
            Upper => (self.upper[j], bound.value < self.upper[j], bound.value < self.lower[j]),
        };
        if crosses {
            self.failure = Some(Reason::Decision);
        } else if is_tighter {
            let place = self.trail.len() as u32;
            let old_place = std::mem::replace(&mut self.places[bound.key()], place);
            let before = self.trail.last().filter(|_| reason != Reason::Decision);
            let decision_place = before.map_or(place, |before| before.decision_place);
            self.trail.push(Change { bound, old, reason, old_place, decision_place });
            self.set::<true>(bound, old);
        }
    }

    /// Takes back everything since `mark`.
    pub fn undo(&mut self, mark: usize) {
        for at in (mark..self.trail.len()).rev() {
            let Change { bound, old, old_place, .. } = self.trail[at];
            self.places[bound.key()] = old_place;
            self.set::<false>(Bound::new(bound.column(), bound.side, old), bound.value);
        }
        self.trail.truncate(mark);
        self.queue.drain(..).for_each(|row| self.inequalities[row as usize].is_queued = false);
        self.clauses.seen = self.clauses.seen.min(mark);
        self.failure = None;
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
        while self.failure.is_none() {
            if let Some(row) = self.queue.pop_front() {
                self.inequalities[row as usize].is_queued = false;
                self.propagate_row(row as usize);
            } else if !self.propagate_clauses() && !self.propagate_switches() {
                return true;
            }
        }
        false
    }
}
