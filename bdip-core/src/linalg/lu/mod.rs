//! The factors `B = LU` of a basis, with FTRAN, BTRAN and the update of Forrest and Tomlin (1972).
//!
//! A column of `B` is known by its item. Inside, rows and columns alike are numbered by *slot*, which is
//! their pivot's place in the triangles. An update retires one slot and opens a new last one. Nothing is
//! deleted: the inverse of a retired diagonal is zero, which swallows what still reaches it.

mod buckets;
mod dense;
mod directory;
mod elimination;
mod factorize;
mod lists;
mod markowitz;
#[cfg(test)]
mod tests;
mod triangular;

pub(crate) use lists::Entry;

use super::Compressed;
use elimination::Pivot;
use lists::Lists;
use triangular::Workspace;

/// In a scaled problem a computed entry this small is what rounding left of a zero.
pub(crate) const DROP_TOLERANCE: f64 = 1e-14;
/// The relative difference between two computations of one pivot that shows the factors to be inaccurate.
const PIVOT_DISAGREEMENT: f64 = 1e-8;
/// Rounding errors pile up over updates, however cheap they are. A larger basis may have one more for
/// so many rows, since few of its updates meet.
const MOST_UPDATES: usize = 2000;
const ROWS_PER_UPDATE: usize = 4;
/// Up to this many, a solve passes over all updates. Beyond, it pays to find those that it meets.
const FEW_UPDATES: usize = 100;
const NO_SLOT: u32 = u32::MAX;

/// The factors hold each entry twice, by rows and by columns.
const BYTES_PER_ENTRY: usize = 2 * size_of::<Entry>();

/// `A` by rows and by columns. A basis takes its columns from `[A, -I]`, whose columns are the *items*.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Matrix<'a> {
    pub rows: &'a Compressed,
    pub columns: &'a Compressed,
}

impl<'a> Matrix<'a> {
    /// The column of `item` in `[A, -I]`.
    #[inline]
    pub fn column(self, item: usize) -> impl Iterator<Item = Entry> + 'a {
        let row = item.checked_sub(self.columns.len());
        let (indices, values) = if row.is_none() { self.columns.slices(item) } else { (&[][..], &[][..]) };
        let entries = indices.iter().zip(values).map(|(&i, &value)| Entry::new(i as usize, value));
        entries.chain(row.map(|i| Entry::new(i, -1.0)))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Factor {
    /// The numbers of columns and rows of `A`.
    n: usize,
    m: usize,
    slot_of_row: Vec<u32>,
    slot_of_item: Vec<u32>,
    /// For each slot its row and item, and the inverse of its diagonal entry as the value.
    slots: Vec<Pivot>,
    /// The slots before this are basic rows. Their rows of `U` are those of `A`, so `upper_rows` holds
    /// only what updates add to them.
    first_kernel: usize,
    /// `L` is the identity before this slot.
    first_lower: usize,
    lower_columns: Lists<Entry>,
    lower_rows: Lists<Entry>,
    upper_columns: Lists<Entry>,
    upper_rows: Lists<Entry>,
    /// For each update its row eta: the combination of rows that makes its new row. The retired slot comes first.
    row_etas: Lists<Entry>,
    /// The same negated and by slots, once the updates are no longer few.
    row_etas_by_slot: Lists<Entry>,
    workspace: Workspace,
    /// The entering column before its solve with `U`, and the leaving row after it.
    spike: Vec<Entry>,
    leaving: Vec<Entry>,
    /// The work of factorising, and that which the updates have added to solves since.
    factorization_work: usize,
    update_work: usize,
    spike_entries: usize,
    /// The entries that updates may add within the memory limit.
    most_entries: usize,
    is_unstable: bool,
    is_cautious: bool,
}

impl Factor {
    /// Room for the factors of a basis of `matrix`, which every later call must be given too.
    pub fn new(matrix: Matrix<'_>) -> Self {
        let (n, m) = (matrix.columns.len(), matrix.rows.len());
        Self {
            n,
            m,
            slot_of_row: vec![NO_SLOT; m],
            slot_of_item: vec![NO_SLOT; n + m],
            slots: Vec::new(),
            first_kernel: 0,
            first_lower: 0,
            lower_columns: Lists::default(),
            lower_rows: Lists::default(),
            upper_columns: Lists::default(),
            upper_rows: Lists::default(),
            row_etas: Lists::default(),
            row_etas_by_slot: Lists::default(),
            workspace: Workspace::new(),
            spike: Vec::new(),
            leaving: Vec::new(),
            factorization_work: 0,
            most_entries: 0,
            update_work: 0,
            spike_entries: 0,
            is_unstable: true,
            is_cautious: false,
        }
    }

    /// The basic items.
    pub fn items(&self) -> impl Iterator<Item = usize> + '_ {
        self.slots.iter().filter(|slot| slot.value != 0.0).map(|slot| slot.column as usize)
    }

    pub fn updates(&self) -> usize {
        self.row_etas.len()
    }

    /// Whether it is time to factorise again, if that brings `other_work` with it.
    pub fn needs_refactorization(&self, other_work: usize) -> bool {
        self.is_unstable
            || self.updates() >= MOST_UPDATES + self.m / ROWS_PER_UPDATE
            || self.spike_entries + self.row_etas.size() > self.most_entries
            || self.update_work > self.factorization_work + other_work
    }

    /// The work that the last factorisation took.
    pub fn factorization_work(&self) -> usize {
        self.factorization_work
    }

    /// Asks for new factors, and for more stable ones if these have had few updates to blame.
    pub fn mark_unstable(&mut self) {
        self.is_unstable = true;
        self.is_cautious |= self.updates() <= 2;
    }

    /// FTRAN: solves `B x = rhs`, from entries by row to nonzeros by item.
    pub fn ftran(&mut self, rhs: impl IntoIterator<Item = Entry>, x: &mut Vec<Entry>) {
        rhs.into_iter()
            .for_each(|entry| self.workspace.add(self.slot_of_row[entry.index()] as usize, entry.value));
        self.forward();
        self.backward(x);
    }

    /// As `ftran`, for the item that the next update brings in.
    pub fn ftran_entering(&mut self, matrix: Matrix<'_>, item: usize, x: &mut Vec<Entry>) {
        self.find_spike(matrix, item);
        self.backward(x);
    }

    /// The part of `ftran_entering` that an update needs.
    pub fn prepare_entering(&mut self, matrix: Matrix<'_>, item: usize) {
        self.find_spike(matrix, item);
        self.workspace.clear();
    }

    /// BTRAN: solves `B'y = rhs`, from entries by basic item to nonzeros by row.
    pub fn btran(&mut self, matrix: Matrix<'_>, rhs: impl IntoIterator<Item = Entry>, y: &mut Vec<Entry>) {
        rhs.into_iter().for_each(|entry| self.load_transposed(matrix, entry.index(), entry.value));
        self.forward_transposed();
        self.backward_transposed(y);
    }

    /// Finds the row of the inverse for the item that the next update takes out.
    pub fn btran_leaving(&mut self, matrix: Matrix<'_>, item: usize, y: &mut Vec<Entry>) {
        self.find_leaving(matrix, item);
        self.backward_transposed(y);
    }

    /// The part of `btran_leaving` that an update needs.
    pub fn prepare_leaving(&mut self, matrix: Matrix<'_>, item: usize) {
        self.find_leaving(matrix, item);
        self.workspace.clear();
    }

    /// Puts the prepared `entering` item in the place of the prepared `leaving` one, where its solve has `pivot`.
    pub fn update(&mut self, leaving: usize, entering: usize, pivot: f64) {
        let old = std::mem::replace(&mut self.slot_of_item[leaving], NO_SLOT) as usize;
        let new = self.slots.len();
        let agrees = (product(&self.spike, &self.leaving) - pivot).abs() <= PIVOT_DISAGREEMENT * pivot.abs();
        if !agrees {
            self.mark_unstable();
        }

        let inverse = std::mem::take(&mut self.slots[old].value);
        let others = self.leaving.iter().filter(|entry| entry.index() != old);
        let others = others.map(|entry| Entry::new(entry.index(), entry.value / inverse));
        self.row_etas.append([Entry::new(old, 1.0)].into_iter().chain(others));
        self.slots.push(Pivot { row: self.slots[old].row, column: entering as u32, value: inverse / pivot });
        self.slot_of_item[entering] = new as u32;

        self.upper_columns.append(self.spike.iter().copied().filter(|entry| entry.index() != old));
        self.upper_rows.append([]);
        for entry in self.upper_columns.get(new) {
            self.upper_rows.push(entry.index(), Entry::new(new, entry.value));
        }
        self.upper_columns.clear(old);
        self.upper_rows.clear(old);
        self.spike_entries += self.spike.len();
        self.workspace.resize(new + 1);
    }

    fn find_spike(&mut self, matrix: Matrix<'_>, item: usize) {
        match item.checked_sub(self.n) {
            Some(row) => self.workspace.add(self.slot_of_row[row] as usize, -1.0),
            None => matrix
                .columns
                .line(item)
                .for_each(|(i, a)| self.workspace.add(self.slot_of_row[i] as usize, a)),
        }
        self.forward();
        self.workspace.copy_to(&mut self.spike, |slot| self.slots[slot].value != 0.0);
    }

    fn find_leaving(&mut self, matrix: Matrix<'_>, item: usize) {
        self.load_transposed(matrix, item, 1.0);
        self.forward_transposed();
        self.workspace.copy_to(&mut self.leaving, |_| true);
    }

    fn forward(&mut self) {
        let m = self.m;
        self.workspace.solve_ascending(&self.lower_columns, self.first_lower, |_| 1.0);
        if self.updates() > FEW_UPDATES {
            let known = self.row_etas_by_slot.len().saturating_sub(m);
            self.row_etas_by_slot.pad(0, self.slots.len());
            for update in known..self.updates() {
                for entry in self.row_etas.get(update) {
                    self.row_etas_by_slot.push(entry.index(), Entry::new(m + update, -entry.value));
                }
            }
            self.update_work += 2 * self.workspace.solve_ascending(&self.row_etas_by_slot, 0, |_| 1.0);
            return;
        }
        for update in 0..self.updates() {
            let eta = self.row_etas.get(update);
            let value = self.workspace.dot(eta);
            self.workspace.take(eta[0].index());
            if value != 0.0 {
                self.workspace.add(m + update, value);
            }
        }
        self.update_work += self.row_etas.size();
    }

    fn backward(&mut self, x: &mut Vec<Entry>) {
        x.clear();
        let receive = |pivot: &Pivot, value| x.push(Entry::new(pivot.column as usize, value));
        self.workspace.solve_descending(&self.upper_columns, &self.slots, |pivot| pivot.value, receive);
        self.charge_spikes(x.len());
    }

    #[inline]
    fn load_transposed(&mut self, matrix: Matrix<'_>, item: usize, value: f64) {
        let slot = self.slot_of_item[item] as usize;
        self.workspace.add(slot, value);
        if slot < self.first_kernel {
            for (j, a) in matrix.rows.line(item - self.n) {
                let slot = self.slot_of_item[j] as usize;
                if slot < self.m {
                    self.workspace.add(slot, value * a);
                }
            }
        }
    }

    fn forward_transposed(&mut self) {
        self.workspace.solve_ascending(&self.upper_rows, 0, |slot| self.slots[slot].value);
    }

    fn backward_transposed(&mut self, y: &mut Vec<Entry>) {
        self.update_work += self.workspace.apply_transposed_etas(&self.row_etas, self.m);
        y.clear();
        let receive = |pivot: &Pivot, value| y.push(Entry::new(pivot.row as usize, value));
        self.workspace.solve_descending(&self.lower_rows, &self.slots, |_| 1.0, receive);
        self.charge_spikes(y.len());
    }

    /// A solve meets the updates' columns roughly as often as its result has nonzeros.
    fn charge_spikes(&mut self, nonzeros: usize) {
        let share = (2.0 * nonzeros as f64 / self.slots.len() as f64).min(1.0);
        self.update_work += (share * (self.spike_entries + 2 * self.updates()) as f64) as usize;
    }
}

/// The product of two vectors whose entries ascend.
fn product(mut a: &[Entry], mut b: &[Entry]) -> f64 {
    let mut sum = 0.0;
    while let (Some(first), Some(second)) = (a.last(), b.last()) {
        if first.index() == second.index() {
            sum += first.value * second.value;
        }
        a = &a[..a.len() - usize::from(first.index() >= second.index())];
        b = &b[..b.len() - usize::from(second.index() >= first.index())];
    }
    sum
}
