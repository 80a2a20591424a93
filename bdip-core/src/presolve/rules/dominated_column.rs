//! Dominated columns, after Gamrath, Koch, Martin, Miltenberger and Weninger, "Progress in presolving for
//! mixed integer programming" (2015).
//!
//! A column is fixed at its lower bound if another has no upper bound, costs no more, and is at least as
//! good in every row. Covering problems with generated columns have many of them.

use super::{fixed_column, redundant_bound};
use crate::presolve::interval::Side;
use crate::presolve::matrix::Entry;
use crate::presolve::model::{EarlyExit, Model};

/// The search pays only with this many columns for each row. With fewer, the rows decide the solve's time.
const LEAST_WIDTH: usize = 8;
/// The search starts with a budget of this many comparisons of signatures for each entry of the problem.
const COMPARISONS_PER_ENTRY: usize = 4;
/// Each dominated column adds this many, which take about half the time that its removal saves.
const COMPARISONS_PER_FIND: usize = 4000;
/// The cost, in comparisons of signatures, of reading a column or an entry from elsewhere in memory.
const CACHE_MISS_COST: usize = 4;

/// Whether a problem of this size is searched.
fn is_worthwhile(columns: usize, rows: usize) -> bool {
    columns > rows.saturating_mul(LEAST_WIDTH)
}

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    let count = |items: std::ops::Range<usize>| items.filter(|&item| model.is_live(item)).count();
    if is_worthwhile(count(model.columns()), count(model.rows())) { remove_all(model) } else { Ok(()) }
}

/// A summary of a column, which rules out most pairs quickly. A row with two bounds locks both ways.
#[derive(Debug, Clone, Copy)]
struct Signature {
    /// The rows that lock it in each direction, as sets of 64 hashed bits.
    down_locks: u64,
    up_locks: u64,
    /// The shortest row with a down-lock, if the column has a lower bound to be fixed at. A dominating
    /// column must be in that row too.
    shortest_row: Option<u32>,
}

impl Signature {
    #[inline]
    fn of(model: &Model, column: usize) -> Self {
        let (mut signature, mut shortest) =
            (Self { down_locks: 0, up_locks: 0, shortest_row: None }, usize::MAX);
        for &entry in model.matrix.line(column) {
            let (row, bit) = (entry.item(), 1 << (entry.item() % 64));
            signature.up_locks |= if relieves(model, entry, -entry.value) { bit } else { 0 };
            if relieves(model, entry, entry.value) {
                signature.down_locks |= bit;
                if model.matrix.len(row) < shortest {
                    (signature.shortest_row, shortest) = (Some(row as u32), model.matrix.len(row));
                }
            }
        }
        Self {
            shortest_row: signature.shortest_row.filter(|_| !model.bounds[column].is_open(Side::Lower)),
            ..signature
        }
    }
}

pub(super) fn remove_all(model: &mut Model) -> Result<(), EarlyExit> {
    let mut search = Search {
        signatures: Vec::with_capacity(model.columns().len()),
        candidates: Vec::new(),
        candidate_locks: Vec::new(),
        scattered: vec![0.0; model.bounds.len()],
        work_left: model.matrix.nonzeros().saturating_mul(COMPARISONS_PER_ENTRY),
    };
    for column in model.columns() {
        model.poll()?;
        if model.is_live(column) {
            redundant_bound::apply(model, column);
        }
        search.signatures.push(Signature::of(model, column));
    }
    for row in model.rows() {
        search.load_row(model, row);
        for place in 0..search.candidates.len() {
            if search.work_left == 0 {
                return Ok(());
            }
            model.poll()?;
            let column = search.candidates[place];
            if search.signatures[column].shortest_row == Some(row as u32)
                && search.is_dominated(model, column)
            {
                fixed_column::fix_at(model, column, Side::Lower);
                search.candidate_locks[place] = 0;
                search.work_left = search.work_left.saturating_add(COMPARISONS_PER_FIND);
            }
        }
    }
    Ok(())
}

struct Search {
    signatures: Vec<Signature>,
    /// The columns of one row, and their down-locks in adjacent memory for speed. A column that is removed
    /// or has an upper bound cannot dominate, and gets no locks.
    candidates: Vec<usize>,
    candidate_locks: Vec<u64>,
    /// Zeros, between comparisons.
    scattered: Vec<f64>,
    work_left: usize,
}

impl Search {
    fn load_row(&mut self, model: &Model, row: usize) {
        self.candidates.clear();
        self.candidates.extend(model.matrix.line(row).iter().map(|entry| entry.item()));
        let locks = |&candidate: &usize| {
            if model.bounds[candidate].is_open(Side::Upper) {
                self.signatures[candidate].down_locks
            } else {
                0
            }
        };
        self.candidate_locks.clear();
        self.candidate_locks.extend(self.candidates.iter().map(locks));
    }

    fn is_dominated(&mut self, model: &Model, column: usize) -> bool {
        let (own, entries) = (self.signatures[column], model.matrix.line(column));
        let mut work = 0;
        let mut dominates = |candidate: usize| {
            work += CACHE_MISS_COST;
            candidate != column
                && self.signatures[candidate].up_locks & !own.up_locks == 0
                && model.cost[candidate] <= model.cost[column]
                && {
                    work += CACHE_MISS_COST * (entries.len() + model.matrix.len(candidate));
                    is_no_worse(model, model.matrix.line(candidate), entries, &mut self.scattered)
                }
        };
        let mut candidates = self.candidate_locks.iter().zip(&self.candidates);
        let place = candidates
            .position(|(&down_locks, &candidate)| own.down_locks & !down_locks == 0 && dominates(candidate));
        self.work_left = self.work_left.saturating_sub(work + place.unwrap_or(self.candidates.len()));
        place.is_some()
    }
}

/// Whether the row of `entry` has a bound that a `change` of its value moves it away from.
#[inline]
fn relieves(model: &Model, entry: Entry, change: f64) -> bool {
    change != 0.0 && !model.bounds[entry.item()].is_open(Side::Lower.times(change))
}

/// Whether trading the `old` column for the `new` one takes no row toward a bound.
fn is_no_worse(model: &Model, new: &[Entry], old: &[Entry], scattered: &mut [f64]) -> bool {
    old.iter().for_each(|entry| scattered[entry.item()] = entry.value);
    new.iter().for_each(|entry| scattered[entry.item()] -= entry.value);
    let mut holds = true;
    for &entry in old.iter().chain(new) {
        holds &= !relieves(model, entry, std::mem::take(&mut scattered[entry.item()]));
    }
    holds
}
