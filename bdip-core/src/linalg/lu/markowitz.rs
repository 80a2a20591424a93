//! Elimination of what the singletons leave, by the rule of Markowitz (1957) with threshold pivoting.

use super::buckets::Buckets;
use super::dense::Dense;
use super::directory::Directory;
use super::elimination::{DONE, Elimination, Pivot, PivotRules};
use super::lists::{Entry, Lists};
use super::{BYTES_PER_ENTRY, DROP_TOLERANCE};
use crate::linalg::Interrupt;
use crate::linalg::Watch;

/// The search ends after this many lines have offered a pivot. Looking further saves little fill.
const SEARCHED_LINES: usize = 4;
/// With more than one entry in so many nonzero, dense elimination is faster and fills in little more.
const DENSE_FROM: usize = 4;
/// Room for fill that each line starts with.
const SPARE_ROOM: u32 = 4;
/// A longer line is not searched at each pivot that meets it.
const LONG_LINE: usize = 128;
/// A long column gets a directory if it also has this many times the mean number of entries.
const OUTLIER: usize = 16;
/// The work of finding and unlinking a pivot or one of its neighbours.
const BOOKKEEPING: usize = 30;
/// The work between two looks at the limits: about a millisecond.
const POLL_WORK: usize = 1 << 20;

/// The submatrix that has no pivots yet, numbered from zero.
pub(super) struct Nucleus {
    rules: PivotRules,
    /// The rows and columns of the whole matrix that these stand for.
    row_names: Vec<u32>,
    column_names: Vec<u32>,
    columns: Lists<Entry>,
    /// By column, once any has one.
    directories: Vec<Option<Box<Directory>>>,
    /// The pattern alone. A long row also lists columns that are gone, which `row_counts` leaves out.
    rows: Lists<u32>,
    row_counts: Vec<u32>,
    /// For a column with a directory it is only a bound.
    largest: Vec<f64>,
    columns_by_count: Buckets,
    rows_by_count: Buckets,
    /// The numbers of nonempty rows, nonempty columns, and entries.
    height: usize,
    width: usize,
    nonzeros: usize,
    /// The pivot's column divided by the pivot, scattered and packed.
    multipliers: Vec<f64>,
    pivot_column: Vec<Entry>,
    pivot_row: Vec<Entry>,
    /// For each row, the last column update that met it.
    met: Vec<usize>,
    updates: usize,
}

#[derive(Debug, Clone, Copy)]
struct PivotCandidate {
    row: usize,
    column: usize,
    /// A bound on the fill, and then the share by which it falls short of its column's largest entry.
    merit: f64,
}

impl Nucleus {
    /// Takes the lines of `matrix` whose counts are neither zero nor `DONE`.
    pub fn new(
        matrix: &Lists<Entry>,
        column_counts: &[u32],
        row_counts: &mut [u32],
        rules: PivotRules,
    ) -> Self {
        let open = |counts: &[u32]| -> Vec<u32> {
            (0..).zip(counts).filter(|&(_, &count)| count != 0 && count != DONE).map(|(k, _)| k).collect()
        };
        let (row_names, column_names) = (open(row_counts), open(column_counts));
        let (height, width) = (row_names.len(), column_names.len());
        let mut rows = Lists::with_room(row_names.iter().map(|&i| row_counts[i as usize] + SPARE_ROOM));
        let mut columns =
            Lists::with_room(column_names.iter().map(|&j| column_counts[j as usize] + SPARE_ROOM));
        let row_numbers = row_counts;
        (0..).zip(&row_names).for_each(|(number, &i)| row_numbers[i as usize] = number);
        let (mut largest, mut nonzeros) = (vec![0.0_f64; width], 0);
        for (j, &name) in column_names.iter().enumerate() {
            for entry in matrix.get(name as usize).iter().filter(|entry| row_numbers[entry.index()] != DONE) {
                let i = row_numbers[entry.index()] as usize;
                columns.push(j, Entry::new(i, entry.value));
                rows.push(i, j as u32);
                largest[j] = largest[j].max(entry.value.abs());
                nonzeros += 1;
            }
        }
        let mut nucleus = Self {
            rules,
            directories: Vec::new(),
            row_counts: (0..height).map(|i| rows.count(i) as u32).collect(),
            columns_by_count: Buckets::of(&columns, height.max(width)),
            rows_by_count: Buckets::of(&rows, height.max(width)),
            row_names,
            column_names,
            columns,
            rows,
            largest,
            height,
            width,
            nonzeros,
            multipliers: vec![0.0; height],
            pivot_column: Vec::new(),
            pivot_row: Vec::new(),
            met: vec![0; height],
            updates: 0,
        };
        (0..width).for_each(|j| nucleus.index_if_long(j));
        nucleus
    }

    #[inline]
    fn index_if_long(&mut self, j: usize) {
        let count = self.columns.count(j);
        if count > LONG_LINE && count > OUTLIER * (self.nonzeros / self.width).max(self.pivot_column.len()) {
            self.directories.resize_with(self.columns.len(), || None);
            self.directories[j] = Some(Box::new(Directory::of(&self.columns, j)));
        }
    }

    pub fn eliminate(mut self, steps: &mut Elimination, limits: &dyn Watch) -> Result<(), Interrupt> {
        let memory_limit = limits.memory_limit();
        let mut next_poll = steps.work + POLL_WORK;
        while self.nonzeros > 0 {
            let spare_bytes =
                memory_limit.checked_sub(steps.bytes() + self.bytes()).ok_or(Interrupt::MemoryLimit)?;
            let area = self.height.saturating_mul(self.width);
            if self.nonzeros.saturating_mul(DENSE_FROM) > area
                && area <= spare_bytes / (size_of::<f64>() + BYTES_PER_ENTRY)
            {
                return self.into_dense().eliminate(steps, limits);
            }
            if steps.work > next_poll {
                limits.poll()?;
                next_poll = steps.work + POLL_WORK;
            }
            match self.search() {
                Ok(candidate) => self.pivot(candidate.row, candidate.column, steps),
                Err(Some(dependent)) => {
                    steps.dropped = steps.dropped.max(self.largest[dependent]);
                    self.discard(dependent);
                }
                Err(None) => {
                    steps.dropped = f64::INFINITY;
                    break;
                }
            }
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of::<Entry>() * self.columns.size() + size_of::<u32>() * self.rows.size()
    }

    /// The best pivot in the shortest lines, or else a column that can have none.
    fn search(&mut self) -> Result<PivotCandidate, Option<usize>> {
        let mut best: Option<PivotCandidate> = None;
        let mut searched = 0;
        for count in 1..=self.height.max(self.width) {
            let unbeatable = ((count - 1) * (count - 1) + 1) as f64;
            let mut settles = |candidate: PivotCandidate| {
                let leader = best.filter(|best| best.merit <= candidate.merit).unwrap_or(candidate);
                best = Some(leader);
                searched += 1;
                (searched >= SEARCHED_LINES || leader.merit < unbeatable).then_some(leader)
            };
            let mut next = self.columns_by_count.first(count);
            while let Some(j) = next {
                next = self.columns_by_count.after(j);
                if self.directories.get_mut(j).and_then(Option::take).is_some() {
                    self.largest[j] =
                        self.columns.get(j).iter().fold(0.0, |most, entry| entry.value.abs().max(most));
                }
                let candidates = self.columns.get(j).iter().filter_map(|&entry| self.candidate(entry, j));
                if let Some(choice) = settles(best_of(candidates).ok_or(Some(j))?) {
                    return Ok(choice);
                }
            }
            let mut next = self.rows_by_count.first(count);
            while let Some(i) = next {
                next = self.rows_by_count.after(i);
                let candidates = self
                    .rows
                    .get(i)
                    .iter()
                    .filter_map(|&j| self.candidate(self.find(i, j as usize)?, j as usize));
                match best_of(candidates).map(&mut settles) {
                    Some(Some(choice)) => return Ok(choice),
                    Some(None) => {}
                    // It is searched again once it changes, and its entries stay within reach by column.
                    None => self.rows_by_count.remove(i),
                }
            }
        }
        best.ok_or(None)
    }

    #[inline]
    fn find(&self, row: usize, column: usize) -> Option<Entry> {
        match self.directories.get(column) {
            Some(Some(directory)) => directory.find(&self.columns, row),
            _ => self.columns.get(column).iter().copied().find(|entry| entry.index() == row),
        }
    }

    #[inline]
    fn candidate(&self, entry: Entry, column: usize) -> Option<PivotCandidate> {
        let (size, row) = (entry.value.abs(), entry.index());
        (size >= self.rules.threshold * self.largest[column] && size > self.rules.smallest).then(|| {
            let fill = (self.row_counts[row] as usize - 1) * (self.columns.count(column) - 1);
            PivotCandidate { row, column, merit: fill as f64 + (1.0 - size / self.largest[column]) }
        })
    }

    fn discard(&mut self, column: usize) {
        self.detach(column);
        self.refile_rows();
    }

    /// Moves a column out of the matrix and into `pivot_column`.
    fn detach(&mut self, column: usize) {
        self.pivot_column.clear();
        self.pivot_column.extend_from_slice(self.columns.get(column));
        self.columns.clear(column);
        self.directories.get_mut(column).and_then(Option::take);
        for i in self.pivot_column.iter().map(|entry| entry.index()) {
            self.row_counts[i] -= 1;
            if self.rows.count(i) <= LONG_LINE {
                self.rows.take(i, |j| j as usize == column);
            } else if self.rows.count(i) > 2 * self.row_counts[i] as usize {
                self.rows.filter_map(i, |j| (self.columns.count(j as usize) > 0).then_some(j));
            }
        }
        self.nonzeros -= self.pivot_column.len();
        self.width -= 1;
        self.columns_by_count.remove(column);
    }

    fn refile_rows(&mut self) {
        for entry in &self.pivot_column {
            let (i, count) = (entry.index(), self.row_counts[entry.index()] as usize);
            self.multipliers[i] = 0.0;
            self.rows_by_count.refile(i, count);
            self.height -= usize::from(count == 0);
        }
    }

    fn pivot(&mut self, row: usize, column: usize, steps: &mut Elimination) {
        let value = self.columns.take(column, |entry| entry.index() == row).map_or(1.0, |entry| entry.value);
        self.detach(column);
        for entry in &mut self.pivot_column {
            entry.value /= value;
            self.multipliers[entry.index()] = entry.value;
        }
        self.pivot_row.clear();
        for at in 0..self.rows.count(row) {
            let j = self.rows.get(row)[at] as usize;
            if self.columns.count(j) == 0 {
                continue;
            }
            let (factor, met) = match self.directories.get(j) {
                Some(Some(_)) => (self.update_long(row, j), OUTLIER * self.pivot_column.len()),
                _ => (self.update(row, j), self.columns.count(j)),
            };
            self.pivot_row.push(Entry::new(self.column_names[j] as usize, factor));
            self.columns_by_count.refile(j, self.columns.count(j));
            self.width -= usize::from(self.columns.count(j) == 0);
            steps.work += BOOKKEEPING + 3 * met;
        }
        self.nonzeros -= std::mem::take(&mut self.row_counts[row]) as usize;
        self.height -= 1;
        self.rows.clear(row);
        self.rows_by_count.remove(row);
        self.refile_rows();

        steps.work += BOOKKEEPING * (SEARCHED_LINES + self.pivot_column.len());
        let named = |entry: &Entry| Entry::new(self.row_names[entry.index()] as usize, entry.value);
        let pivot = Pivot { row: self.row_names[row], column: self.column_names[column], value };
        steps.record(pivot, self.pivot_column.iter().map(named), self.pivot_row.iter().copied());
    }

    /// Takes the entry in the pivot's `row` out of column `j`, and subtracts that multiple of the multipliers.
    #[inline]
    fn update(&mut self, row: usize, j: usize) -> f64 {
        let factor = self.columns.take(j, |entry| entry.index() == row).map_or(0.0, |entry| entry.value);
        self.updates += 1;
        let (mut largest, mut has_cancelled) = (0.0, false);
        for entry in self.columns.get_mut(j) {
            entry.value -= factor * self.multipliers[entry.index()];
            self.met[entry.index()] = self.updates;
            let size = entry.value.abs();
            largest = if size > largest { size } else { largest };
            has_cancelled |= size <= DROP_TOLERANCE;
        }
        if has_cancelled {
            self.columns.filter_map(j, |entry| {
                // Only the rows of the pivot's column are filed anew, so only they may shrink.
                let is_gone = entry.value.abs() <= DROP_TOLERANCE
                    && self.multipliers[entry.index()] != 0.0
                    && self.rows.count(entry.index()) <= LONG_LINE;
                if is_gone {
                    self.row_counts[entry.index()] -= 1;
                    self.rows.take(entry.index(), |column| column as usize == j);
                    self.nonzeros -= 1;
                }
                (!is_gone).then_some(entry)
            });
        }
        for entry in self.pivot_column.iter().filter(|entry| self.met[entry.index()] != self.updates) {
            let fill = -factor * entry.value;
            if fill.abs() > DROP_TOLERANCE {
                self.columns.push(j, Entry::new(entry.index(), fill));
                self.rows.push(entry.index(), j as u32);
                self.row_counts[entry.index()] += 1;
                self.nonzeros += 1;
                largest = if fill.abs() > largest { fill.abs() } else { largest };
            }
        }
        self.largest[j] = largest;
        self.index_if_long(j);
        factor
    }

    /// As `update`, through the column's directory.
    #[cold]
    fn update_long(&mut self, row: usize, j: usize) -> f64 {
        let Some(directory) = &mut self.directories[j] else {
            return 0.0;
        };
        let factor = directory.take(&mut self.columns, row).map_or(0.0, |entry| entry.value);
        for entry in &self.pivot_column {
            let (value, is_new) = directory.add(&mut self.columns, entry.index(), -factor * entry.value);
            self.largest[j] = self.largest[j].max(value.abs());
            if is_new {
                self.rows.push(entry.index(), j as u32);
                self.row_counts[entry.index()] += 1;
                self.nonzeros += 1;
            }
        }
        factor
    }

    fn into_dense(self) -> Dense {
        let Self { mut row_names, mut column_names, met: mut row_numbers, columns, row_counts, .. } = self;
        let mut height = 0;
        for i in (0..row_counts.len()).filter(|&i| row_counts[i] > 0) {
            (row_names[height], row_numbers[i]) = (row_names[i], height);
            height += 1;
        }
        row_names.truncate(height);
        // Short columns go first, which keeps what sparsity is left.
        let mut order: Vec<usize> = (0..columns.len()).filter(|&j| columns.count(j) > 0).collect();
        order.sort_unstable_by_key(|&j| (columns.count(j), j));
        let mut values = vec![0.0; height * order.len()];
        for (column, &j) in values.chunks_exact_mut(height).zip(&order) {
            columns.get(j).iter().for_each(|entry| column[row_numbers[entry.index()]] = entry.value);
        }
        column_names = order.iter().map(|&j| column_names[j]).collect();
        Dense { values, row_names, column_names, smallest: self.rules.smallest }
    }
}

#[inline]
fn best_of(candidates: impl Iterator<Item = PivotCandidate>) -> Option<PivotCandidate> {
    candidates.reduce(|best, candidate| if candidate.merit < best.merit { candidate } else { best })
}
