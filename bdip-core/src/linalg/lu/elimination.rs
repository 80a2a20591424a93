//! Gaussian elimination of a sparse matrix of any shape and rank.

use super::BYTES_PER_ENTRY;
use super::lists::{Entry, Lists};
use super::markowitz::Nucleus;
use crate::linalg::Interrupt;
use crate::linalg::Watch;

/// Which entries may be pivots.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PivotRules {
    /// The least share of its column's largest entry.
    pub threshold: f64,
    /// The same for an entry that is alone in its row, and so changes no other.
    pub singleton_threshold: f64,
    /// A column with nothing larger left depends on the others, and gets no pivot.
    pub smallest: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Pivot {
    pub row: u32,
    pub column: u32,
    pub value: f64,
}

/// The steps of an elimination, in the matrix's own indices.
#[derive(Debug, Clone)]
pub(crate) struct Elimination {
    pub pivots: Vec<Pivot>,
    /// For each pivot, the rest of its column divided by it.
    pub lower: Lists<Entry>,
    /// For each pivot, the rest of its row.
    pub upper: Lists<Entry>,
    /// The work, in units of one entry of a triangular solve.
    pub work: usize,
    /// The largest entry that went with a column that got no pivot.
    pub dropped: f64,
}

/// The work of copying, transposing and renumbering one entry or line.
const HANDLING: usize = 12;
/// The count of a line that has its pivot.
pub(super) const DONE: u32 = u32::MAX;

impl Elimination {
    /// Eliminates the matrix that has these `columns`, and these `rows`.
    pub fn of(
        columns: &Lists<Entry>,
        rows: &Lists<Entry>,
        rules: PivotRules,
        limits: &dyn Watch,
    ) -> Result<Self, Interrupt> {
        let height = rows.len();
        let mut steps = Self {
            pivots: Vec::with_capacity(height),
            lower: Lists::with_capacity(height, columns.size()),
            upper: Lists::with_capacity(height, columns.size()),
            work: HANDLING * (columns.size() + 2 * height),
            dropped: 0.0,
        };
        let mut counts: Vec<u32> = Vec::with_capacity(columns.len() + height);
        counts.extend((0..columns.len()).map(|j| columns.count(j) as u32));
        counts.extend((0..height).map(|i| rows.count(i) as u32));
        let (column_counts, row_counts) = counts.split_at_mut(columns.len());
        let mut singletons = Singletons { columns, rows, column_counts, row_counts, rules };
        let mut queue = Vec::with_capacity(height.max(columns.len()));
        singletons.take_columns(&mut steps, &mut queue);
        singletons.take_rows(&mut steps, &mut queue);
        if steps.pivots.len() < height.min(columns.len()) {
            Nucleus::new(columns, column_counts, row_counts, rules).eliminate(&mut steps, limits)?;
        }
        steps.work += HANDLING * (steps.lower.size() + steps.upper.size()) / 2;
        Ok(steps)
    }

    /// The memory that the steps so far will take as factors.
    pub fn bytes(&self) -> usize {
        BYTES_PER_ENTRY * (self.lower.size() + self.upper.size())
    }

    /// The elimination of the transposed matrix, with its columns divided by `weights`.
    pub fn transposed(mut self, weights: &[f64]) -> Self {
        for (step, pivot) in self.pivots.iter_mut().enumerate() {
            self.upper.get_mut(step).iter_mut().for_each(|entry| entry.value /= pivot.value);
            for entry in self.lower.get_mut(step) {
                entry.value *= pivot.value / weights[entry.index()];
            }
            *pivot = Pivot {
                row: pivot.column,
                column: pivot.row,
                value: pivot.value / weights[pivot.row as usize],
            };
        }
        Self { lower: self.upper, upper: self.lower, ..self }
    }

    #[inline]
    pub(super) fn record(
        &mut self,
        pivot: Pivot,
        lower: impl IntoIterator<Item = Entry>,
        upper: impl IntoIterator<Item = Entry>,
    ) {
        self.pivots.push(pivot);
        self.lower.append(lower);
        self.upper.append(upper);
    }
}

/// The pivots that need no arithmetic. In most bases they are nearly all.
struct Singletons<'a> {
    columns: &'a Lists<Entry>,
    rows: &'a Lists<Entry>,
    column_counts: &'a mut [u32],
    row_counts: &'a mut [u32],
    rules: PivotRules,
}

impl Singletons<'_> {
    fn take_columns(&mut self, steps: &mut Elimination, queue: &mut Vec<u32>) {
        queue.extend((0..).zip(&*self.column_counts).filter(|&(_, &count)| count == 1).map(|(j, _)| j));
        let mut next = 0;
        while let Some(&column) = queue.get(next) {
            next += 1;
            let j = column as usize;
            let alone = self.columns.get(j).iter().find(|entry| self.row_counts[entry.index()] != DONE);
            let Some(&alone) = alone.filter(|entry| entry.value.abs() > self.rules.smallest) else {
                continue;
            };
            let i = alone.index();
            (self.row_counts[i], self.column_counts[j]) = (DONE, DONE);
            let rest = self.rows.get(i).iter().copied().filter(|entry| entry.index() != j).inspect(|entry| {
                self.column_counts[entry.index()] -= 1;
                if self.column_counts[entry.index()] == 1 {
                    queue.push(entry.index() as u32);
                }
            });
            steps.record(Pivot { row: i as u32, column, value: alone.value }, [], rest);
        }
        queue.clear();
    }

    fn take_rows(&mut self, steps: &mut Elimination, queue: &mut Vec<u32>) {
        queue.extend((0..).zip(&*self.row_counts).filter(|&(_, &count)| count == 1).map(|(i, _)| i));
        let mut next = 0;
        while let Some(&row) = queue.get(next) {
            next += 1;
            let i = row as usize;
            let alone = self.rows.get(i).iter().find(|entry| self.column_counts[entry.index()] != DONE);
            let Some(&alone) = alone.filter(|entry| entry.value.abs() > self.rules.smallest) else {
                continue;
            };
            let (j, value) = (alone.index(), alone.value);
            let outweighs = |entry: &Entry| {
                self.rules.singleton_threshold * entry.value.abs() > value.abs()
                    && self.row_counts[entry.index()] != DONE
            };
            if self.columns.get(j).iter().any(outweighs) {
                continue;
            }
            (self.row_counts[i], self.column_counts[j]) = (DONE, DONE);
            let rest = self.columns.get(j).iter().filter_map(|entry| {
                let count = &mut self.row_counts[entry.index()];
                (*count != DONE).then(|| {
                    *count -= 1;
                    if *count == 1 {
                        queue.push(entry.index() as u32);
                    }
                    Entry::new(entry.index(), entry.value / value)
                })
            });
            steps.record(Pivot { row, column: j as u32, value }, rest, []);
        }
    }
}
