//! New factors. A basic row is its own pivot, so only the *kernel* is eliminated: the basic variables'
//! entries in the other rows.

use super::elimination::{Elimination, Pivot, PivotRules};
use super::lists::{Entry, Lists};
use super::{BYTES_PER_ENTRY, Factor, Matrix, NO_SLOT};
use crate::linalg::Interrupt;
use crate::linalg::Watch;

/// The usual compromise between sparse factors and stable ones.
const FACTORIZATION_RULES: PivotRules =
    PivotRules { threshold: 0.1, singleton_threshold: 0.0, smallest: 1e-11 };
/// The threshold once factors have proved inaccurate.
const CAUTIOUS_THRESHOLD: f64 = 0.5;
/// Choosing columns must reveal the rank, so it is stricter than factorising. A column that it wrongly
/// leaves out costs only a push.
const CHOICE_RULES: PivotRules = PivotRules { threshold: 0.3, singleton_threshold: 0.3, smallest: 1e-6 };
/// The elimination that chose a basis serves as its factors unless it dropped a larger entry than this.
const HARMLESS_DROP: f64 = 1e-13;
/// The work of copying one entry of a basic row, or one slot.
const COPYING: usize = 6;

impl Factor {
    /// Factorises the items that are basic. Variables that depend on the others give way to
    /// rows; it returns both.
    pub fn factorize(
        &mut self,
        matrix: Matrix<'_>,
        is_basic: impl Fn(usize) -> bool,
        limits: &dyn Watch,
    ) -> Result<Vec<usize>, Interrupt> {
        let (mut variables, mut count) = (vec![0; self.m + 1], 0);
        for j in 0..self.n {
            variables[count] = j as u32;
            count += usize::from(is_basic(j));
        }
        variables.truncate(count);

        let open_rows = self.take_basic_rows(is_basic);
        let columns = self.kernel(matrix, &variables);
        let threshold = if self.is_cautious { CAUTIOUS_THRESHOLD } else { FACTORIZATION_RULES.threshold };
        let rules = PivotRules { threshold, ..FACTORIZATION_RULES };
        let steps = Elimination::of(&columns, &columns.transpose(open_rows.len()), rules, limits)?;
        let rank = self.first_kernel + steps.pivots.len();
        self.adopt(matrix, steps, &open_rows, &variables, limits)?;
        if rank == self.m {
            return Ok(Vec::new());
        }
        let dependent = variables.iter().map(|&j| j as usize).filter(|&j| self.slot_of_item[j] == NO_SLOT);
        Ok(dependent.chain(self.items().skip(rank)).collect())
    }

    /// Makes a basis of the rows that are basic, of as many `variables` as are safely
    /// independent, and of rows for the rest. A variable with a greater weight is preferred.
    ///
    /// Eliminating the transpose takes pivots that are large within their rows, which keeps the columns
    /// left out small in terms of those taken.
    pub fn choose(
        &mut self,
        matrix: Matrix<'_>,
        is_basic: impl Fn(usize) -> bool,
        variables: &[u32],
        weights: &[f64],
        limits: &dyn Watch,
    ) -> Result<(), Interrupt> {
        let open_rows = self.take_basic_rows(is_basic);
        let mut columns = self.kernel(matrix, variables);
        for (column, &weight) in weights.iter().enumerate().filter(|&(_, &weight)| weight != 1.0) {
            columns.get_mut(column).iter_mut().for_each(|entry| entry.value *= weight);
        }
        let steps = Elimination::of(&columns.transpose(open_rows.len()), &columns, CHOICE_RULES, limits)?;
        let is_exact = steps.dropped <= HARMLESS_DROP;
        self.adopt(matrix, steps.transposed(weights), &open_rows, variables, limits)?;
        self.is_unstable = !is_exact;
        Ok(())
    }

    /// Gives the first slots to the basic rows, and returns the others, which get the next for now.
    fn take_basic_rows(&mut self, is_basic: impl Fn(usize) -> bool) -> Vec<u32> {
        // Should the elimination be interrupted, these factors are of no use.
        self.is_unstable = true;
        self.slots.drain(..).for_each(|slot| self.slot_of_item[slot.column as usize] = NO_SLOT);
        self.slots.reserve(self.m + self.m / 8);
        self.first_kernel = (self.n..self.n + self.m).filter(|&item| is_basic(item)).count();
        let mut open_rows = Vec::with_capacity(self.m - self.first_kernel);
        for row in 0..self.m {
            if is_basic(self.n + row) {
                self.open_slot(row, self.n + row, -1.0);
            } else {
                self.slot_of_row[row] = (self.first_kernel + open_rows.len()) as u32;
                open_rows.push(row as u32);
            }
        }
        open_rows
    }

    #[inline]
    fn open_slot(&mut self, row: usize, item: usize, inverse: f64) {
        self.slot_of_row[row] = self.slots.len() as u32;
        self.slot_of_item[item] = self.slots.len() as u32;
        self.slots.push(Pivot { row: row as u32, column: item as u32, value: inverse });
    }

    fn entry_count(matrix: Matrix<'_>, variables: &[u32]) -> usize {
        variables.iter().map(|&j| matrix.columns.count(j as usize)).sum()
    }

    /// The entries of `variables` in the open rows, with both numbered from zero.
    fn kernel(&self, matrix: Matrix<'_>, variables: &[u32]) -> Lists<Entry> {
        let (slots, first) = (&self.slot_of_row[..], self.first_kernel);
        let entry = move |(i, a): (usize, f64)| {
            let slot = slots[i] as usize;
            (Entry::new(slot.wrapping_sub(first), a), slot >= first)
        };
        let columns = variables.iter().map(|&j| (matrix.columns.line(j as usize).map(entry), 0));
        Lists::filtered(columns, Self::entry_count(matrix, variables))
    }

    /// Renumbers an elimination of the kernel by slots. Rows without a pivot become basic.
    fn adopt(
        &mut self,
        matrix: Matrix<'_>,
        steps: Elimination,
        open_rows: &[u32],
        variables: &[u32],
        limits: &dyn Watch,
    ) -> Result<(), Interrupt> {
        let spare_bytes = limits.memory_limit().checked_sub(steps.bytes()).ok_or(Interrupt::MemoryLimit)?;
        self.most_entries = spare_bytes / BYTES_PER_ENTRY;
        let Elimination { pivots, mut lower, mut upper, work, .. } = steps;
        let (n, m, first) = (self.n, self.m, self.first_kernel);
        open_rows.iter().for_each(|&row| self.slot_of_row[row as usize] = NO_SLOT);
        for Pivot { row, column, value } in &pivots {
            let (row, item) = (open_rows[*row as usize], variables[*column as usize]);
            self.open_slot(row as usize, item as usize, value.recip());
        }
        if pivots.len() < open_rows.len() {
            for row in open_rows.iter().map(|&row| row as usize) {
                if self.slot_of_row[row] == NO_SLOT {
                    self.open_slot(row, n + row, -1.0);
                }
            }
        }

        for entry in lower.all_mut() {
            *entry = Entry::new(self.slot_of_row[open_rows[entry.index()] as usize] as usize, entry.value);
        }
        // The entries of variables without a slot are counted in a spare place, and then go.
        let mut counts = vec![0; m + 1];
        for entry in upper.all_mut() {
            let slot = (self.slot_of_item[variables[entry.index()] as usize] as usize).min(m);
            counts[slot] += 1;
            *entry = Entry::new(slot, entry.value);
        }
        if counts[m] > 0 {
            (0..upper.len())
                .for_each(|line| upper.filter_map(line, |entry| (entry.index() < m).then_some(entry)));
        }

        let slots = &self.slot_of_row[..];
        let entry =
            move |(i, a): (usize, f64)| (Entry::new(slots[i] as usize, a), (slots[i] as usize) < first);
        let pivotal = self.slots[first..first + pivots.len()].iter().zip(&counts[first..]);
        let columns =
            pivotal.map(|(slot, &count)| (matrix.columns.line(slot.column as usize).map(entry), count));
        let mut columns = Lists::filtered(columns, Self::entry_count(matrix, variables) + upper.size());
        columns.pad(first, m);
        for line in 0..upper.len() {
            upper
                .get(line)
                .iter()
                .for_each(|entry| columns.push(entry.index(), Entry::new(first + line, entry.value)));
        }

        self.first_lower =
            (0..lower.len()).find(|&line| lower.count(line) > 0).map_or(m, |line| first + line);
        lower.pad(first, m);
        upper.pad(first, m);
        self.factorization_work = work + COPYING * (columns.size() + m);
        (self.lower_rows, self.lower_columns) = (lower.transpose(m), lower);
        (self.upper_columns, self.upper_rows) = (columns, upper);
        (self.row_etas, self.row_etas_by_slot) = (Lists::default(), Lists::default());
        self.workspace.resize(m);
        (self.update_work, self.spike_entries, self.is_unstable) = (0, 0, false);
        Ok(())
    }
}
