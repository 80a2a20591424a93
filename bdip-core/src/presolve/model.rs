//! The problem while it is being reduced, and the edits that rules are made of.
//!
//! Rows and columns keep their numbers as items of the original. Every edit keeps the activities
//! current and queues the items that it may have made reducible.

use std::collections::VecDeque;

use super::interval::{Activity, Interval, Side};
use super::matrix::Matrix;
use super::stack::{PostsolveStack, SavedLine};
use super::tolerance::{CANCELLATION, margin, short_decimal, snap_to_zero, tolerated_violation};
use crate::Status;
use crate::problem::{KnownOptimum, Limits, Lp};

/// A line is read again once it has had one edit for this many entries, so that reading costs a
/// constant for each edit, however long the line is.
const ENTRIES_PER_EDIT: usize = 8;
/// Substitutions and changes of bounds may read this many entries for each of the original's. It is
/// several times what real models take, and keeps the worst case linear.
const SEARCH_PER_ENTRY: usize = 200;
/// The clock is read once in this many steps, which take well under a millisecond on sparse lines.
const STEPS_PER_POLL: u32 = 256;

/// What ends presolve early: a limit, or a proof that the current model has no optimum.
#[derive(Debug)]
pub(super) enum EarlyExit {
    /// The nonzero duals of a Farkas vector, by item.
    Infeasible(Vec<(usize, f64)>),
    /// The nonzero steps along an improving ray, by item.
    Ray(Vec<(usize, f64)>),
    /// Rounding has left no value for an integer, or for a row of integers.
    NoWholePoint,
    Stopped(Status),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Idle,
    Queued,
    Removed,
}

#[derive(Debug)]
pub(super) struct Model<'a> {
    pub original: &'a Lp,
    /// The user's tolerance.
    tolerance: f64,
    limits: Limits<'a>,
    steps: u32,
    pub matrix: Matrix,
    pub bounds: Vec<Interval>,
    pub cost: Vec<f64>,
    pub offset: f64,
    /// For each column; empty if the problem is continuous.
    pub is_integer: Vec<bool>,
    pub known: KnownOptimum,
    /// For each item, the largest term that was added to a column's cost or to a row's bounds. It sets the
    /// scale of their rounding errors.
    pub largest_term: Vec<f64>,
    pub stack: PostsolveStack,
    /// The entries that substitutions and changes of bounds may still read.
    search_budget: usize,
    activities: Vec<Activity>,
    states: Vec<State>,
    /// For each item, the edits since its line was last read.
    edits: Vec<u32>,
    queue: VecDeque<u32>,
    live_count: usize,
    progress: usize,
}

impl<'a> Model<'a> {
    /// The whole of `lp`, with every item queued.
    pub fn new(lp: &'a Lp, tolerance: f64, limits: Limits<'a>) -> Self {
        let (n, items) = (lp.n(), lp.n() + lp.m());
        let bounds: Vec<_> = lp.lower.iter().zip(&lp.upper).map(|(&l, &u)| Interval::new(l, u)).collect();
        let activity = |i| Activity::of(lp.rows.line(i).map(|(j, entry)| bounds[j].times(entry)));
        let mut edits = vec![0; items];
        edits[..n].fill(u32::MAX);
        Self {
            original: lp,
            tolerance,
            limits,
            steps: 0,
            matrix: Matrix::new(lp),
            activities: (0..lp.m()).map(activity).collect(),
            bounds,
            cost: lp.cost.clone(),
            offset: lp.offset,
            is_integer: Vec::new(),
            known: KnownOptimum::default(),
            largest_term: vec![0.0; items],
            stack: PostsolveStack::default(),
            search_budget: lp.rows.nonzeros().saturating_mul(SEARCH_PER_ENTRY),
            states: vec![State::Queued; items],
            edits,
            queue: (0..items as u32).collect(),
            live_count: items,
            progress: 0,
        }
    }

    /// The items that are columns, including removed ones.
    #[inline]
    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.cost.len()
    }

    /// The items that are rows, including removed ones.
    #[inline]
    pub fn rows(&self) -> std::ops::Range<usize> {
        self.cost.len()..self.bounds.len()
    }

    #[inline]
    pub fn is_live(&self, item: usize) -> bool {
        self.states[item] != State::Removed
    }

    /// The number of rows, columns and entries that are left.
    pub fn size(&self) -> usize {
        self.live_count + self.matrix.nonzeros()
    }

    /// The number of rows, columns and entries that have been removed.
    pub fn progress(&self) -> usize {
        self.progress
    }

    /// Counts a tightening that removes nothing, so that the rules run again.
    pub fn count_progress(&mut self) {
        self.progress += 1;
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Counts a step of a long loop, and fails once the solve must end.
    #[inline]
    pub fn poll(&mut self) -> Result<(), EarlyExit> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STEPS_PER_POLL) { self.check_limits() } else { Ok(()) }
    }

    pub fn check_limits(&self) -> Result<(), EarlyExit> {
        self.limits.check().map_err(EarlyExit::Stopped)
    }

    /// Whether a rule may still do work that is out of proportion to the entries that it removes.
    #[inline]
    pub fn has_budget(&self) -> bool {
        self.search_budget > 0
    }

    /// Charges the budget for reading so many entries.
    #[inline]
    pub fn spend(&mut self, entries: usize) {
        self.search_budget = self.search_budget.saturating_sub(entries);
    }

    /// The least and the greatest activity that the bounds of its columns allow a row.
    #[inline]
    pub fn activity(&self, row: usize) -> &Activity {
        &self.activities[row - self.cost.len()]
    }

    #[inline]
    fn activity_mut(&mut self, row: usize) -> &mut Activity {
        &mut self.activities[row - self.cost.len()]
    }

    /// Sums a row's activity afresh, which removes the rounding errors of earlier updates.
    pub fn refresh_activity(&mut self, row: usize) {
        let terms = self.matrix.line(row).iter().map(|entry| self.bounds[entry.item()].times(entry.value));
        *self.activity_mut(row) = Activity::of(terms);
    }

    /// Whether missing its `bound` by `violation`, among terms of this `size`, makes a row infeasible.
    pub fn is_violated(&self, row: usize, violation: f64, bound: f64, size: f64) -> bool {
        violation > 0.0 && {
            let entries = self.original.rows.slices(row - self.cost.len()).1;
            let unit = entries.iter().fold(0.0, |most, entry| entry.abs().max(most));
            violation > tolerated_violation(self.tolerance, size + self.largest_term[row], bound, unit)
        }
    }

    /// The next item that an edit may have made reducible.
    #[inline]
    pub fn next_queued(&mut self) -> Option<usize> {
        loop {
            let item = self.queue.pop_front()? as usize;
            if self.is_live(item) {
                self.states[item] = State::Idle;
                return Some(item);
            }
        }
    }

    /// Whether a line has changed enough to be worth scanning again. If so, its count of edits is reset.
    #[inline]
    pub fn take_rescan(&mut self, item: usize) -> bool {
        let is_due = self.edits[item] as usize >= self.matrix.len(item).div_ceil(ENTRIES_PER_EDIT);
        if is_due {
            self.edits[item] = 0;
        }
        is_due
    }

    /// Counts an edit of `item`, and queues it.
    #[inline]
    pub fn mark_changed(&mut self, item: usize) {
        self.edits[item] = self.edits[item].saturating_add(1);
        if self.states[item] == State::Idle {
            self.states[item] = State::Queued;
            self.queue.push_back(item as u32);
        }
    }

    /// Removes a row or a column, and returns its entries as saved on the postsolve stack.
    pub fn remove(&mut self, item: usize) -> SavedLine {
        let saved = self.stack.save(self.matrix.line(item));
        self.discard(item);
        saved
    }

    /// Removes a row or a column whose entries no undo needs.
    pub fn discard(&mut self, item: usize) {
        let is_column = self.columns().contains(&item);
        for position in 0..self.matrix.len(item) {
            let entry = self.matrix.line(item)[position];
            if is_column {
                let term = self.bounds[item].times(entry.value);
                self.activity_mut(entry.item()).remove(term);
            }
            self.mark_changed(entry.item());
        }
        self.progress += 1 + self.matrix.len(item);
        self.matrix.clear(item);
        self.states[item] = State::Removed;
        self.live_count -= 1;
    }

    pub fn set_bounds(&mut self, item: usize, new: Interval) {
        let old = std::mem::replace(&mut self.bounds[item], new);
        self.mark_changed(item);
        let is_column = self.columns().contains(&item);
        // A row's bounds matter to its columns only as locks, so only the loss of a bound queues them.
        let affects_neighbours = if is_column {
            old != new
        } else {
            Side::BOTH.iter().any(|&s| new.is_open(s) && !old.is_open(s))
        };
        let affected_entries = if affects_neighbours { self.matrix.len(item) } else { 0 };
        self.spend(affected_entries);
        for position in 0..affected_entries {
            let entry = self.matrix.line(item)[position];
            if is_column {
                let activity = self.activity_mut(entry.item());
                activity.remove(old.times(entry.value));
                activity.add(new.times(entry.value));
            }
            self.mark_changed(entry.item());
        }
    }

    /// Moves a constant term of a row over to its bounds.
    #[inline]
    pub fn shift_row(&mut self, row: usize, constant: f64) {
        if constant != 0.0 {
            self.largest_term[row] = self.largest_term[row].max(constant.abs());
            let (old, noise) = (self.bounds[row], margin(self.largest_term[row], 0.0));
            self.bounds[row] = Interval::from_fn(|side| snap_to_zero(old[side] - constant, noise));
            if !self.is_integer.is_empty() {
                let new = self.bounds[row];
                self.bounds[row] =
                    Interval::from_fn(|side| short_decimal(new[side], constant.abs()).unwrap_or(new[side]));
            }
        }
    }

    #[inline]
    pub fn add_cost(&mut self, column: usize, term: f64) {
        if term != 0.0 {
            self.largest_term[column] = self.largest_term[column].max(term.abs());
            self.cost[column] =
                snap_to_zero(self.cost[column] + term, CANCELLATION * self.largest_term[column]);
            self.mark_changed(column);
        }
    }

    /// Adds `term` to an entry, which may appear or vanish.
    pub fn add_entry(&mut self, row: usize, column: usize, term: f64) {
        self.change_entry(row, column, |old| snap_to_zero(old + term, CANCELLATION * old.abs()));
    }

    pub fn set_entry(&mut self, row: usize, column: usize, value: f64) {
        self.change_entry(row, column, |_| value);
    }

    #[inline]
    fn change_entry(&mut self, row: usize, column: usize, change: impl FnOnce(f64) -> f64) {
        let search = self.matrix.len(row).min(self.matrix.len(column));
        self.spend(1 + search);
        let bounds = self.bounds[column];
        let (old, new) = self.matrix.update(row, column, change);
        if old != 0.0 {
            self.activity_mut(row).remove(bounds.times(old));
        }
        if new != 0.0 {
            self.activity_mut(row).add(bounds.times(new));
        }
        self.mark_changed(row);
        self.mark_changed(column);
    }

    /// What is left, with the original item of each of its items; or nothing if a number has overflowed.
    pub fn reduced(&self) -> Option<(Lp, Vec<u32>)> {
        let mut items = Vec::with_capacity(self.live_count);
        items.extend((0..self.bounds.len() as u32).filter(|&item| self.is_live(item as usize)));
        let (columns, rows) =
            items.split_at(items.partition_point(|&item| (item as usize) < self.cost.len()));
        let mut index = vec![0; self.bounds.len()];
        for (place, &item) in (0..).zip(columns).chain((0..).zip(rows)) {
            index[item as usize] = place;
        }
        let bounds = |side| items.iter().map(|&item| self.bounds[item as usize][side]).collect();
        let lp = Lp {
            cost: columns.iter().map(|&column| self.cost[column as usize]).collect(),
            offset: self.offset,
            lower: bounds(Side::Lower),
            upper: bounds(Side::Upper),
            rows: self.matrix.compress(rows, columns, &index),
            columns: self.matrix.compress(columns, rows, &index),
        };
        let is_valid = lp.offset.is_finite()
            && lp.cost.iter().chain(&lp.rows.values).all(|value| value.is_finite())
            && !lp.lower.iter().chain(&lp.upper).any(|bound| bound.is_nan())
            && lp.crossed_item().is_none();
        is_valid.then_some((lp, items))
    }
}
