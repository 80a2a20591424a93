//! Linearly dependent equations, found by sparse Gaussian elimination. Every closed network has one.
//!
//! While one remains, the duals of its group can drift together without end, so they cannot be bounded.

use super::redundant_row;
use crate::presolve::interval::Side;
use crate::presolve::matrix::{Entry, Matrix};
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::tolerance::{CANCELLATION, snap_to_zero};
use crate::problem::tolerance::ROUNDING;

/// The search pays only if a dense matrix on the equations has this many entries for each of the
/// problem's. Below that, factorising is too cheap for a few rows to matter.
const LEAST_DENSE_RATIO: usize = 20;
/// The elimination may read this many entries for each of the problem's, which is enough for a network.
const ELIMINATION_WORK_PER_ENTRY: usize = 40;
/// Finding dependent equations extends the budget: by this much for each entry of the problem, times the
/// share of the rows found. Work on a dense factor grows with the cube of the rows, so a search that finds some pays.
const REWARD_PER_ENTRY: usize = 20_000;
/// A pivot is at least this share of the largest entry in its column, as is usual in sparse elimination.
const PIVOT_THRESHOLD: f64 = 0.1;
/// Columns of this length or more are taken in any order.
const LAST_BUCKET: usize = 64;

/// Whether a problem of this size is searched.
pub(in crate::presolve) fn is_worthwhile(equations: usize, nonzeros: usize) -> bool {
    equations.saturating_mul(equations) > nonzeros.saturating_mul(LEAST_DENSE_RATIO)
}

pub(in crate::presolve) fn pass(model: &mut Model) -> Result<(), EarlyExit> {
    if is_worthwhile(equations(model).count(), model.matrix.nonzeros()) { remove_all(model) } else { Ok(()) }
}

/// Removes the equations that follow from others. One that contradicts them stays for the solver to find.
pub(super) fn remove_all(model: &mut Model) -> Result<(), EarlyExit> {
    let (candidates, lengths) = candidates(model);
    if candidates.is_empty() {
        return Ok(());
    }
    let mut system = System::new(model, &candidates, &lengths);
    while let Some(column) = system.shortest_column() {
        model.poll()?;
        system.eliminate(column);
    }
    for row in candidates {
        if let Some(WorkingRow { representative, right_side, size, .. }) = system.rows[row - system.first_row]
            && system.matrix.len(row) == 0
            && size.is_finite()
            && right_side.abs() <= ROUNDING * size
        {
            redundant_row::remove(model, representative);
        }
    }
    Ok(())
}

fn equations<'a>(model: &'a Model) -> impl Iterator<Item = usize> + 'a {
    model.rows().filter(|&row| model.matrix.len(row) > 0 && model.bounds[row].is_point())
}

/// The equations that may be dependent, and the length of each line within them. An equation with a
/// singleton column is independent, and leaving it out may create further singletons.
fn candidates(model: &Model) -> (Vec<usize>, Vec<u32>) {
    let mut lengths = vec![0_u32; model.bounds.len()];
    // The exclusive or of a column's rows, which is the row itself once there is only one.
    let mut owners = vec![0_u32; model.columns().len()];
    for row in equations(model) {
        lengths[row] = model.matrix.len(row) as u32;
        for entry in model.matrix.line(row) {
            lengths[entry.item()] += 1;
            owners[entry.item()] ^= row as u32;
        }
    }
    let mut singletons: Vec<usize> = model.columns().filter(|&column| lengths[column] == 1).collect();
    while let Some(column) = singletons.pop() {
        if lengths[column] == 1 {
            let row = owners[column];
            lengths[row as usize] = 0;
            for entry in model.matrix.line(row as usize) {
                lengths[entry.item()] -= 1;
                owners[entry.item()] ^= row;
                if lengths[entry.item()] == 1 {
                    singletons.push(entry.item());
                }
            }
        }
    }
    (model.rows().filter(|&row| lengths[row] > 0).collect(), lengths)
}

/// A row under elimination: one equation, plus multiples of pivot rows.
#[derive(Debug, Clone, Copy)]
struct WorkingRow {
    /// The equation to remove if this row becomes empty, and its length in the model.
    representative: usize,
    representative_length: usize,
    right_side: f64,
    /// The magnitudes of the terms that made the right side.
    size: f64,
}

/// A copy of the candidates, each with a largest entry of 1, under Gaussian elimination.
struct System {
    matrix: Matrix,
    first_row: usize,
    /// For each row that is still in the system.
    rows: Vec<Option<WorkingRow>>,
    /// The columns of each length. A column is listed anew when it changes, so some entries are stale.
    by_length: Vec<Vec<u32>>,
    work_left: usize,
    /// The work that each dependent row earns.
    reward: usize,
    pivot_row: Vec<Entry>,
}

impl System {
    fn new(model: &Model, rows: &[usize], lengths: &[u32]) -> Self {
        let mut system = Self {
            matrix: Matrix::with_room(lengths),
            first_row: model.rows().start,
            rows: vec![None; model.rows().len()],
            by_length: vec![Vec::new(); LAST_BUCKET + 1],
            work_left: model.matrix.nonzeros().saturating_mul(ELIMINATION_WORK_PER_ENTRY),
            reward: model.matrix.nonzeros().saturating_mul(REWARD_PER_ENTRY) / model.rows().len(),
            pivot_row: Vec::new(),
        };
        for &row in rows {
            let unit = model.matrix.largest(row);
            for entry in model.matrix.line(row) {
                system.matrix.insert(row, entry.item(), entry.value / unit);
            }
            let right_side = model.bounds[row][Side::Lower] / unit;
            let size = right_side.abs() + model.largest_term[row] / unit;
            system.rows[row - system.first_row] = Some(WorkingRow {
                representative: row,
                representative_length: model.matrix.len(row),
                right_side,
                size,
            });
        }
        model.columns().for_each(|column| system.list(column));
        system
    }

    fn list(&mut self, column: usize) {
        if self.matrix.len(column) > 0 {
            self.by_length[self.matrix.len(column).min(LAST_BUCKET)].push(column as u32);
        }
    }

    fn shortest_column(&mut self) -> Option<usize> {
        for (length, columns) in self.by_length.iter_mut().enumerate().filter(|_| self.work_left > 0) {
            while let Some(column) = columns.pop() {
                if self.matrix.len(column as usize).min(LAST_BUCKET) == length {
                    return Some(column as usize);
                }
            }
        }
        None
    }

    /// Eliminates a column. The pivot is in its shortest stable row, which then leaves the system.
    fn eliminate(&mut self, column: usize) {
        let least = PIVOT_THRESHOLD * self.matrix.largest(column);
        let stable = self.matrix.line(column).iter().filter(|entry| entry.value.abs() >= least);
        let Some(&pivot) = stable.min_by_key(|entry| self.matrix.len(entry.item())) else { return };
        let mut sources = std::mem::take(&mut self.pivot_row);
        sources.clear();
        sources.extend(self.matrix.line(pivot.item()).iter().filter(|entry| entry.item() != column));
        self.matrix.clear(pivot.item());
        let added = self.rows[pivot.item() - self.first_row].take();
        let is_pair = self.matrix.len(column) == 1;

        while let Some(&target) = self.matrix.line(column).first() {
            self.matrix.remove(column, 0);
            let (row, factor) = (target.item(), -target.value / pivot.value);
            if let (Some(own), Some(added)) = (&mut self.rows[row - self.first_row], added) {
                own.right_side += factor * added.right_side;
                own.size += factor.abs() * added.size;
                // Either of a pair could have been the pivot, and removing the longer saves more.
                if is_pair && factor.abs() >= 1.0 && added.representative_length > own.representative_length {
                    (own.representative, own.representative_length) =
                        (added.representative, added.representative_length);
                }
            }
            for source in &sources {
                let search = self.matrix.len(row).min(self.matrix.len(source.item()));
                self.work_left = self.work_left.saturating_sub(1 + search);
                let term = factor * source.value;
                self.matrix
                    .update(row, source.item(), |old| snap_to_zero(old + term, CANCELLATION * old.abs()));
            }
            if self.matrix.len(row) == 0 {
                self.work_left = self.work_left.saturating_add(self.reward);
            }
        }
        sources.iter().for_each(|source| self.list(source.item()));
        self.pivot_row = sources;
    }
}
