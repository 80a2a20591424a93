//! Learnt clauses: sets of bounds of integers that cannot all hold.
//!
//! Only two bounds of each are watched, as in Moskewicz and others, "Chaff" (2001), so undoing costs nothing.

use super::{Bound, Domain, Reason};

/// The clauses may have so many bounds for each entry of the rows. Then the half that has been idle longest is forgotten.
const CLAUSE_BOUNDS_PER_ENTRY: f64 = 3.0;

#[derive(Debug, Clone)]
pub(super) struct Clause {
    /// The first two are watched.
    pub bounds: Box<[Bound]>,
    /// The domain's work when it was last of use.
    last_use: u64,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Clauses {
    pub all: Vec<Clause>,
    size: usize,
    /// By key, the clauses that watch a bound.
    watchers: Vec<Vec<u32>>,
    /// The number of changes on the trail that they have seen, and of clauses that have been looked at once.
    pub seen: usize,
    tried: usize,
    /// Bounds that hold throughout the tree, and wait for the domain to come back to the root.
    global: Vec<Bound>,
}

impl Clauses {
    fn watch(&mut self, index: usize) {
        self.all[index].bounds[..2].iter().for_each(|bound| self.watchers[bound.key()].push(index as u32));
    }
}

impl Domain {
    /// The two `bounds` that were set last come first.
    #[cfg_attr(test, track_caller)]
    pub(super) fn add_clause(&mut self, bounds: Vec<Bound>) {
        self.known.audit("a conflict", |x| !bounds.iter().any(|bound| bound.excludes(x)));
        let clauses = &mut self.clauses;
        if bounds.len() < 2 {
            return clauses.global.extend(bounds.first().map(|bound| bound.negated()));
        }
        clauses.watchers.resize(self.places.len(), Vec::new());
        clauses.size += bounds.len();
        clauses.all.push(Clause { bounds: bounds.into(), last_use: self.work });
        clauses.watch(clauses.all.len() - 1);
    }

    /// Whether `review_clauses` has anything to do.
    pub fn has_clauses_to_review(&self) -> bool {
        !self.clauses.global.is_empty() || self.has_too_many_clauses()
    }

    fn has_too_many_clauses(&self) -> bool {
        self.clauses.size as f64 > CLAUSE_BOUNDS_PER_ENTRY * self.rows.nonzeros() as f64
    }

    /// Sets the global bounds that were learnt, and forgets idle clauses. The trail must be empty.
    pub fn review_clauses(&mut self) {
        let (has_too_many, clauses) = (self.has_too_many_clauses(), &mut self.clauses);
        if has_too_many {
            clauses.all.sort_by_key(|clause| std::cmp::Reverse(clause.last_use));
            clauses.all.truncate(clauses.all.len() / 2);
            clauses.size = clauses.all.iter().map(|clause| clause.bounds.len()).sum();
            clauses.watchers.iter_mut().for_each(Vec::clear);
            (0..clauses.all.len()).for_each(|index| clauses.watch(index));
            clauses.tried = clauses.all.len();
        }
        std::mem::take(&mut clauses.global).into_iter().for_each(|bound| self.deduce(bound));
    }

    /// Shows the clauses one more change, and tells whether there was one.
    pub(super) fn propagate_clauses(&mut self) -> bool {
        let key = match self.trail.get(self.clauses.seen) {
            Some(change) if !self.clauses.all.is_empty() => {
                self.clauses.seen += 1;
                change.bound.key()
            }
            // The watched bounds of a new clause may hold already.
            _ if self.clauses.tried < self.clauses.all.len() => {
                self.clauses.tried += 1;
                self.clauses.all[self.clauses.tried - 1].bounds[1].key()
            }
            _ => return false,
        };
        let mut watchers = std::mem::take(&mut self.clauses.watchers[key]);
        self.work += 1 + 4 * watchers.len() as u64;
        watchers.retain(|&index| self.failure.is_some() || self.visit_clause(index, key));
        self.clauses.watchers[key] = watchers;
        true
    }

    /// Follows up a change of the bound with this key, and tells whether the clause still watches it.
    fn visit_clause(&mut self, index: u32, key: usize) -> bool {
        let clause = index as usize;
        if self.clauses.all[clause].bounds[0].key() == key {
            self.clauses.all[clause].bounds.swap(0, 1);
        }
        let bounds = &self.clauses.all[clause].bounds;
        let other = bounds[0];
        if !self.holds(bounds[1]) || self.holds(other.negated()) {
            return true;
        }
        if let Some(open) = (2..bounds.len()).find(|&at| !self.holds(bounds[at])) {
            self.work += open as u64;
            self.clauses.watchers[bounds[open].key()].push(index);
            self.clauses.all[clause].bounds.swap(1, open);
            return false;
        }
        self.clauses.all[clause].last_use = self.work;
        if self.holds(other) {
            self.fail(Reason::Clause(index));
        } else {
            self.imply(other.negated(), Reason::Clause(index));
        }
        true
    }
}
