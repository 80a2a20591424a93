//! Variables and rows that are to follow those of a problem.

use std::collections::BTreeMap;

use crate::problem::Lp;

pub(super) struct Extension {
    first: usize,
    /// The bounds of each variable, and whether it is an integer.
    variables: Vec<(f64, f64, bool)>,
    rows: Vec<(f64, BTreeMap<usize, f64>, f64)>,
}

impl Extension {
    pub fn after(variables: usize) -> Self {
        Self { first: variables, variables: Vec::new(), rows: Vec::new() }
    }

    /// The number that the next variable gets.
    pub fn next(&self) -> usize {
        self.first + self.variables.len()
    }

    pub fn variable(&mut self, lower: f64, upper: f64, is_integer: bool) -> usize {
        self.variables.push((lower, upper, is_integer));
        self.next() - 1
    }

    /// Repeated variables add up.
    pub fn row(&mut self, lower: f64, terms: Vec<(usize, f64)>, upper: f64) {
        let mut sums = BTreeMap::new();
        terms.into_iter().for_each(|(j, entry)| *sums.entry(j).or_default() += entry);
        sums.retain(|_, entry| *entry != 0.0);
        self.rows.push((lower, sums, upper));
    }

    pub fn apply(self, lp: &mut Lp, is_integer: &mut Vec<bool>) {
        let n = self.first;
        lp.cost.resize(self.next(), 0.0);
        lp.lower.splice(n..n, self.variables.iter().map(|variable| variable.0));
        lp.upper.splice(n..n, self.variables.iter().map(|variable| variable.1));
        is_integer.extend(self.variables.iter().map(|variable| variable.2));
        lp.rows.width = lp.n();
        if self.rows.is_empty() && lp.n() > n {
            lp.columns = lp.rows.transpose();
        }
        lp.add_rows(self.rows);
    }
}
