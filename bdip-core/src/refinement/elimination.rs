//! Sparse Gaussian elimination in any field, of a matrix of any shape and rank.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Effort;
use crate::Status;
use crate::linalg::number::Field;

/// Where numbers are rounded, a pivot may be this many bits smaller than the largest entry of its row. There
/// are bits to spare, so sparsity comes first.
const PIVOT_BITS: f64 = 16.0;

/// The nonzeros of a row or column, by ascending index.
pub(super) type Line<N> = Vec<(usize, N)>;

pub(super) fn bytes_of<N: Field>(line: &Line<N>) -> usize {
    line.iter().map(|(_, entry)| size_of::<usize>() + entry.bytes()).sum()
}

struct Step<N> {
    row: usize,
    column: usize,
    inverse: N,
    /// The rest of the pivot's row, and the multiples of that row which were taken from others.
    upper: Line<N>,
    lower: Line<N>,
}

/// The factors `L` and `U`, as the steps that made them.
pub(super) struct Elimination<N> {
    steps: Vec<Step<N>>,
    pub bytes: usize,
}

/// The part of the matrix that has no pivots yet.
struct Active<N> {
    rows: Vec<Line<N>>,
    /// For each column, the rows that have or once had an entry in it, and how many have one now.
    holders: Vec<Vec<usize>>,
    counts: Vec<usize>,
    /// Lines by their lengths. An entry whose length is out of date is passed over.
    short_rows: BinaryHeap<Reverse<(usize, usize)>>,
    short_columns: BinaryHeap<Reverse<(usize, usize)>>,
}

impl<N: Field> Elimination<N> {
    pub fn of(rows: Vec<Line<N>>, width: usize, effort: &mut Effort) -> Result<Self, Status> {
        let mut bytes: usize = rows.iter().map(bytes_of).sum();
        let (mut active, mut steps) = (Active::new(rows, width), Vec::new());
        while let Some((row, column)) = active.choose_pivot() {
            let Some(pivot) = active.take_entry(row, column) else { break };
            let (inverse, upper, mut lower) =
                (pivot.inverse(), std::mem::take(&mut active.rows[row]), Vec::new());
            for other in std::mem::take(&mut active.holders[column]) {
                let Some(entry) = active.take_entry(other, column) else { continue };
                let multiple = entry.times(&inverse);
                bytes -= bytes_of(&active.rows[other]) + entry.bytes();
                active.subtract(other, &multiple, &upper);
                bytes += bytes_of(&active.rows[other]) + multiple.bytes();
                lower.push((other, multiple));
                effort.spend(1 + upper.len() + active.rows[other].len() / 8)?;
                effort.hold(bytes)?;
            }
            for &(column, _) in &upper {
                active.counts[column] -= 1;
                active.short_columns.push(Reverse((active.counts[column], column)));
            }
            effort.spend(1)?;
            steps.push(Step { row, column, inverse, upper, lower });
        }
        effort.hold(bytes)?;
        Ok(Self { steps, bytes })
    }

    /// The row and the column of each pivot. Their number is the rank.
    pub fn pivots(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + '_ {
        self.steps.iter().map(|step| (step.row, step.column))
    }

    /// Sets the entries of `x` whose columns have pivots, so that `Ax = rhs` in the rows that have.
    pub fn solve(&self, mut rhs: Vec<N>, x: &mut [N], effort: &mut Effort) -> Result<(), Status> {
        for Step { row, lower, .. } in &self.steps {
            let value = rhs[*row].clone();
            subtract_multiple(&mut rhs, &value, lower, effort)?;
        }
        for Step { row, column, inverse, upper, .. } in self.steps.iter().rev() {
            subtract_dot(&mut rhs[*row], upper, x, effort)?;
            x[*column] = rhs[*row].times(inverse);
        }
        Ok(())
    }

    /// Solves `A'y = rhs`, for a square matrix of full rank.
    pub fn solve_transposed(&self, mut rhs: Vec<N>, effort: &mut Effort) -> Result<Vec<N>, Status> {
        let mut y = vec![N::zero(); rhs.len()];
        for Step { row, column, inverse, upper, .. } in &self.steps {
            y[*row] = rhs[*column].times(inverse);
            subtract_multiple(&mut rhs, &y[*row], upper, effort)?;
        }
        for Step { row, lower, .. } in self.steps.iter().rev() {
            let mut value = y[*row].clone();
            subtract_dot(&mut value, lower, &y, effort)?;
            y[*row] = value;
        }
        Ok(y)
    }
}

/// `dense -= multiple * line`.
pub(super) fn subtract_multiple<N: Field>(
    dense: &mut [N],
    multiple: &N,
    line: &Line<N>,
    effort: &mut Effort,
) -> Result<(), Status> {
    if multiple.is_zero() {
        return Ok(());
    }
    line.iter().for_each(|(k, entry)| dense[*k].subtract_product(multiple, entry));
    effort.spend(line.len())
}

/// `sum -= line' dense`.
pub(super) fn subtract_dot<N: Field>(
    sum: &mut N,
    line: &Line<N>,
    dense: &[N],
    effort: &mut Effort,
) -> Result<(), Status> {
    let terms = line.iter().filter(|(k, _)| !dense[*k].is_zero());
    effort.spend(terms.map(|(k, entry)| sum.subtract_product(entry, &dense[*k])).count())
}

impl<N: Field> Active<N> {
    fn new(rows: Vec<Line<N>>, width: usize) -> Self {
        let mut holders = vec![Vec::new(); width];
        for (i, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(column, _)| holders[column].push(i));
        }
        let counts: Vec<usize> = holders.iter().map(Vec::len).collect();
        let short_rows = rows.iter().map(Vec::len).zip(0..).map(Reverse).collect();
        let short_columns = counts.iter().copied().zip(0..).map(Reverse).collect();
        Self { rows, holders, counts, short_rows, short_columns }
    }

    fn place(&self, row: usize, column: usize) -> Option<usize> {
        self.rows[row].binary_search_by_key(&column, |entry| entry.0).ok()
    }

    fn take_entry(&mut self, row: usize, column: usize) -> Option<N> {
        let place = self.place(row, column)?;
        self.counts[column] -= 1;
        Some(self.rows[row].remove(place).1)
    }

    /// Markowitz's rule, among the entries of the shortest row and the shortest column.
    fn choose_pivot(&mut self) -> Option<(usize, usize)> {
        let column = shortest(&mut self.short_columns, |column| self.counts[column])?;
        let row = shortest(&mut self.short_rows, |row| self.rows[row].len())?;
        let floor = |row: usize| {
            let largest = || self.rows[row].iter().map(|entry| entry.1.log2()).fold(f64::MIN, f64::max);
            if N::NOISE == 0.0 || self.counts[column] == 1 { f64::MIN } else { largest() - PIVOT_BITS }
        };
        let in_column = self.holders[column].iter().filter_map(|&row| {
            (self.rows[row][self.place(row, column)?].1.log2() >= floor(row)).then_some((row, column))
        });
        if self.counts[column] == 1 {
            return in_column.min();
        }
        let least = floor(row);
        let in_row =
            self.rows[row].iter().filter(|entry| entry.1.log2() >= least).map(|entry| (row, entry.0));
        in_row
            .chain(in_column)
            .min_by_key(|&(row, column)| (self.rows[row].len() - 1) * (self.counts[column] - 1))
    }

    /// Takes a multiple of `line` from a row.
    fn subtract(&mut self, row: usize, multiple: &N, line: &Line<N>) {
        if !line.is_empty() {
            let mut old = std::mem::take(&mut self.rows[row]).into_iter().peekable();
            let mut new = Vec::with_capacity(old.len() + line.len());
            for &(column, ref factor) in line {
                new.extend(std::iter::from_fn(|| old.next_if(|entry| entry.0 < column)));
                let mut value =
                    old.next_if(|entry| entry.0 == column).map(|entry| entry.1).unwrap_or_else(|| {
                        self.holders[column].push(row);
                        self.counts[column] += 1;
                        N::zero()
                    });
                value.subtract_product(multiple, factor);
                if value.is_zero() { self.counts[column] -= 1 } else { new.push((column, value)) }
            }
            new.extend(old);
            self.rows[row] = new;
        }
        self.short_rows.push(Reverse((self.rows[row].len(), row)));
    }
}

/// The shortest line that is not empty.
fn shortest(
    heap: &mut BinaryHeap<Reverse<(usize, usize)>>,
    length: impl Fn(usize) -> usize,
) -> Option<usize> {
    loop {
        let &Reverse((noted, line)) = heap.peek()?;
        if noted > 0 && noted == length(line) {
            return Some(line);
        }
        heap.pop();
    }
}
