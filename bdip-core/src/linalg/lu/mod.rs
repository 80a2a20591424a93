//! The factors `B = LU` of a basis, kept current by Forrest and Tomlin's update.
//!
//! A column of `B` is known by its item. Inside, rows and columns alike are numbered by *slot*, which is
//! their pivot's place in the triangles. An update retires one slot and opens a new last one. Nothing is
//! deleted: the inverse of a retired diagonal is zero, which swallows what still reaches it.

mod buckets;
mod dense;
mod directory;
mod elimination;
mod kernel;
mod lists;
mod markowitz;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use lists::Entry;

use crate::problem::Lp;
use elimination::Pivot;
use lists::Lists;
use sweep::Workspace;

/// In a scaled problem a computed entry this small is what rounding left of a zero.
pub(crate) const NEGLIGIBLE: f64 = 1e-14;
/// The relative difference between two computations of one pivot that shows the factors to be spoilt.
const PIVOT_DISAGREEMENT: f64 = 1e-8;
/// Rounding errors pile up over updates, however cheap they are. A larger basis may have one more for
/// so many rows, since few of its updates meet.
const MOST_UPDATES: usize = 2000;
const ROWS_PER_UPDATE: usize = 4;
/// Up to this many, a solve passes over all updates. Beyond, it pays to find those that it meets.
const FEW_UPDATES: usize = 100;
const NO_SLOT: u32 = u32::MAX;

#[derive(Debug, Clone)]
pub(crate) struct Factor<'a> {
    lp: &'a Lp,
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
    /// For each update, the combination of rows that makes its new row. The retired slot comes first.
    combinations: Lists<Entry>,
    /// The same negated and by slots, once the updates are no longer few.
    shares: Lists<Entry>,
    work: Workspace,
    /// The entering column before its solve with `U`, and the leaving row after it.
    spike: Vec<Entry>,
    leaving: Vec<Entry>,
    /// The effort of factorising, and that which the updates have added to solves since.
    effort: usize,
    waste: usize,
    spike_entries: usize,
    is_spoilt: bool,
    is_cautious: bool,
}

impl<'a> Factor<'a> {
    /// Room for the factors of a basis of `lp`.
    pub fn new(lp: &'a Lp) -> Self {
        Self {
            lp,
            slot_of_row: vec![NO_SLOT; lp.m()],
            slot_of_item: vec![NO_SLOT; lp.n() + lp.m()],
            slots: Vec::new(),
            first_kernel: 0,
            first_lower: 0,
            lower_columns: Lists::default(),
            lower_rows: Lists::default(),
            upper_columns: Lists::default(),
            upper_rows: Lists::default(),
            combinations: Lists::default(),
            shares: Lists::default(),
            work: Workspace::new(),
            spike: Vec::new(),
            leaving: Vec::new(),
            effort: 0,
            waste: 0,
            spike_entries: 0,
            is_spoilt: false,
            is_cautious: false,
        }
    }

    /// The basic items.
    pub fn items(&self) -> impl Iterator<Item = usize> + '_ {
        self.slots.iter().filter(|slot| slot.value != 0.0).map(|slot| slot.column as usize)
    }

    pub fn updates(&self) -> usize {
        self.combinations.len()
    }

    /// Whether it is time to factorise again, if that brings `other_effort` with it.
    pub fn is_worn(&self, other_effort: usize) -> bool {
        self.is_spoilt
            || self.updates() >= MOST_UPDATES + self.lp.m() / ROWS_PER_UPDATE
            || self.waste > self.effort + other_effort
    }

    /// Asks for new factors, and for more stable ones if these have had few updates to blame.
    pub fn distrust(&mut self) {
        self.is_spoilt = true;
        self.is_cautious |= self.updates() <= 2;
    }

    /// Solves `B x = rhs`, from entries by row to nonzeros by item.
    pub fn solve(&mut self, rhs: impl IntoIterator<Item = Entry>, x: &mut Vec<Entry>) {
        rhs.into_iter()
            .for_each(|entry| self.work.add(self.slot_of_row[entry.index()] as usize, entry.value));
        self.forward();
        self.backward(x);
    }

    /// As `solve`, for the item that the next update brings in.
    pub fn solve_entering(&mut self, item: usize, x: &mut Vec<Entry>) {
        self.find_spike(item);
        self.backward(x);
    }

    /// The part of `solve_entering` that an update needs.
    pub fn note_entering(&mut self, item: usize) {
        self.find_spike(item);
        self.work.clear();
    }

    /// Solves `B'y = rhs`, from entries by basic item to nonzeros by row.
    pub fn solve_transposed(&mut self, rhs: impl IntoIterator<Item = Entry>, y: &mut Vec<Entry>) {
        rhs.into_iter().for_each(|entry| self.load_transposed(entry.index(), entry.value));
        self.forward_transposed();
        self.backward_transposed(y);
    }

    /// Finds the row of the inverse for the item that the next update takes out.
    pub fn solve_leaving(&mut self, item: usize, y: &mut Vec<Entry>) {
        self.find_leaving(item);
        self.backward_transposed(y);
    }

    /// The part of `solve_leaving` that an update needs.
    pub fn note_leaving(&mut self, item: usize) {
        self.find_leaving(item);
        self.work.clear();
    }

    /// Puts the noted `entering` item in the place of the noted `leaving` one, where its solve has `pivot`.
    pub fn update(&mut self, leaving: usize, entering: usize, pivot: f64) {
        let old = std::mem::replace(&mut self.slot_of_item[leaving], NO_SLOT) as usize;
        let new = self.slots.len();
        let agrees = (product(&self.spike, &self.leaving) - pivot).abs() <= PIVOT_DISAGREEMENT * pivot.abs();
        if !agrees {
            self.distrust();
        }

        let inverse = std::mem::take(&mut self.slots[old].value);
        let others = self.leaving.iter().filter(|entry| entry.index() != old);
        let others = others.map(|entry| Entry::new(entry.index(), entry.value / inverse));
        self.combinations.append([Entry::new(old, 1.0)].into_iter().chain(others));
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
        self.work.resize(new + 1);
    }

    fn find_spike(&mut self, item: usize) {
        match item.checked_sub(self.lp.n()) {
            Some(row) => self.work.add(self.slot_of_row[row] as usize, -1.0),
            None => {
                self.lp.columns.line(item).for_each(|(i, a)| self.work.add(self.slot_of_row[i] as usize, a))
            }
        }
        self.forward();
        self.work.copy_to(&mut self.spike, |slot| self.slots[slot].value != 0.0);
    }

    fn find_leaving(&mut self, item: usize) {
        self.load_transposed(item, 1.0);
        self.forward_transposed();
        self.work.copy_to(&mut self.leaving, |_| true);
    }

    fn forward(&mut self) {
        let m = self.lp.m();
        self.work.ascend(&self.lower_columns, self.first_lower, |_| 1.0);
        if self.updates() > FEW_UPDATES {
            let known = self.shares.len().saturating_sub(m);
            self.shares.pad(0, self.slots.len());
            for update in known..self.updates() {
                for entry in self.combinations.get(update) {
                    self.shares.push(entry.index(), Entry::new(m + update, -entry.value));
                }
            }
            self.waste += 2 * self.work.ascend(&self.shares, 0, |_| 1.0);
            return;
        }
        for update in 0..self.updates() {
            let combination = self.combinations.get(update);
            let value = self.work.dot(combination);
            self.work.take(combination[0].index());
            if value != 0.0 {
                self.work.add(m + update, value);
            }
        }
        self.waste += self.combinations.size();
    }

    fn backward(&mut self, x: &mut Vec<Entry>) {
        x.clear();
        let receive = |pivot: &Pivot, value| x.push(Entry::new(pivot.column as usize, value));
        self.work.descend(&self.upper_columns, &self.slots, |pivot| pivot.value, receive);
        self.charge_spikes(x.len());
    }

    #[inline]
    fn load_transposed(&mut self, item: usize, value: f64) {
        let slot = self.slot_of_item[item] as usize;
        self.work.add(slot, value);
        if slot < self.first_kernel {
            for (j, a) in self.lp.rows.line(item - self.lp.n()) {
                let slot = self.slot_of_item[j] as usize;
                if slot < self.lp.m() {
                    self.work.add(slot, value * a);
                }
            }
        }
    }

    fn forward_transposed(&mut self) {
        self.work.ascend(&self.upper_rows, 0, |slot| self.slots[slot].value);
    }

    fn backward_transposed(&mut self, y: &mut Vec<Entry>) {
        self.waste += self.work.unfold(&self.combinations, self.lp.m());
        y.clear();
        let receive = |pivot: &Pivot, value| y.push(Entry::new(pivot.row as usize, value));
        self.work.descend(&self.lower_rows, &self.slots, |_| 1.0, receive);
        self.charge_spikes(y.len());
    }

    /// A solve meets the updates' columns roughly as often as its result has nonzeros.
    fn charge_spikes(&mut self, nonzeros: usize) {
        let share = (2.0 * nonzeros as f64 / self.slots.len() as f64).min(1.0);
        self.waste += (share * (self.spike_entries + 2 * self.updates()) as f64) as usize;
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
