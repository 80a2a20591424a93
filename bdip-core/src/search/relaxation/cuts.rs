//! The cuts that are rows of the relaxation.

use std::sync::Arc;

use super::Relaxation;
use crate::BasisStatus::Basic;
use crate::linalg::Compressed;
use crate::problem::scaling::power_of_two;
use crate::search::cut::Cut;

impl Relaxation<'_> {
    /// The number of rows that are not cuts.
    pub fn model_rows(&self) -> usize {
        self.engine.lp().m() - self.cuts.len()
    }

    pub fn cuts(&self) -> impl ExactSizeIterator<Item = &Cut> {
        self.cuts.iter().map(|cut| &**cut)
    }

    pub fn add_cuts(&mut self, cuts: Vec<Arc<Cut>>) {
        if cuts.is_empty() {
            return;
        }
        self.cuts = self.cuts.iter().chain(&cuts).cloned().collect();
        self.ages.resize(self.cuts.len(), 0);
        let mut rows = Compressed::with_capacity(self.x.len(), cuts.len(), 0);
        let mut upper = Vec::with_capacity(cuts.len());
        for cut in cuts {
            let unit =
                power_of_two(cut.terms().fold(0.0, |most, (j, a)| (a * self.units[j]).abs().max(most)));
            cut.terms().for_each(|(j, a)| rows.push(j, a * self.units[j] / unit));
            rows.end_line();
            upper.push(cut.rhs / unit);
            self.units.push(unit);
        }
        self.engine.add_rows(&rows, &vec![f64::NEG_INFINITY; upper.len()], &upper);
    }

    /// Counts a solve against the cuts that are slack.
    pub fn age_cuts(&mut self) {
        let statuses = &self.engine.status[self.x.len() + self.model_rows()..];
        for (age, &status) in self.ages.iter_mut().zip(statuses) {
            *age = if status == Basic { (*age + 1).min(u32::MAX - 1) } else { 0 };
        }
    }

    /// Removes and returns the slack cuts that are older than `oldest`.
    pub fn remove_cuts(&mut self, oldest: u32) -> Vec<Arc<Cut>> {
        let first_row = self.model_rows();
        let first_item = self.x.len() + first_row;
        let ages = self.ages.iter().zip(&self.engine.status[first_item..]);
        let is_old: Vec<bool> = ages.map(|(&age, &status)| age > oldest && status == Basic).collect();
        if !is_old.contains(&true) {
            return Vec::new();
        }
        self.engine.remove_rows(|row| row >= first_row && is_old[row - first_row]);
        let (old, kept): (Vec<usize>, Vec<usize>) = (0..is_old.len()).partition(|&at| is_old[at]);
        let units = self.units.split_off(first_item);
        self.units.extend(kept.iter().map(|&at| units[at]));
        self.ages = kept.iter().map(|&at| self.ages[at]).collect();
        let removed = old.iter().map(|&at| Arc::clone(&self.cuts[at])).collect();
        self.cuts = kept.iter().map(|&at| Arc::clone(&self.cuts[at])).collect();
        removed
    }
}
