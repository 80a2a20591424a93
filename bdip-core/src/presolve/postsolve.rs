//! From a claim about the reduced problem to one about the original.

use super::answer::{Answer, Kind};
use super::interval::Side;
use super::journal::Journal;
use super::model::Verdict;
use crate::linalg::Compressed;
use crate::problem::{Candidate, Claim, Lp};
use crate::{BasisStatus, check};

/// The way back from a reduced problem.
#[derive(Debug)]
pub(crate) struct Postsolve {
    journal: Journal,
    /// The reduced problem, as it was before scaling. Its matrix is only kept by rows.
    cost: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    rows: Compressed,
    /// The original item of each reduced one.
    items: Vec<u32>,
}

impl Postsolve {
    pub(super) fn new(journal: Journal, reduced: &Lp, items: Vec<u32>) -> Self {
        let Lp { cost, lower, upper, rows, .. } = reduced;
        Self {
            journal,
            cost: cost.clone(),
            lower: lower.clone(),
            upper: upper.clone(),
            rows: rows.clone(),
            items,
        }
    }

    /// Turns a claim about the reduced problem, unscaled, into one about the `original`.
    pub fn restore(&self, original: &Lp, claim: Claim) -> Claim {
        // A certificate is cleaned first, as undoing would spread its noise to where it cannot be cut off.
        match claim {
            Claim::Optimal(candidate) => Claim::Optimal(self.candidate(original, &candidate)),
            Claim::Stopped(status, best) => {
                Claim::Stopped(status, best.map(|best| self.candidate(original, &best)))
            }
            Claim::Infeasible(y) => {
                let y = check::farkas_multipliers(&self.reduced(), &y).unwrap_or(y);
                let mut answer = Answer::new(Kind::Farkas, original.lower.len());
                self.load_prices(&y, &mut answer);
                self.journal.undo(&mut answer);
                Claim::Infeasible(answer.prices.split_off(original.n()))
            }
            Claim::Ray { ray, feasible } => Claim::Ray {
                ray: self.values(original, Kind::Ray, &check::ray(&self.reduced(), &ray).unwrap_or(ray)),
                feasible: feasible.map(|x| self.values(original, Kind::Point, &x)),
            },
        }
    }

    /// The reduced problem without its offset, to check a certificate on.
    fn reduced(&self) -> Lp {
        let (cost, lower, upper) = (self.cost.clone(), self.lower.clone(), self.upper.clone());
        Lp { cost, offset: 0.0, lower, upper, rows: self.rows.clone(), columns: self.rows.transpose() }
    }

    fn values(&self, original: &Lp, kind: Kind, x: &[f64]) -> Vec<f64> {
        let mut answer = Answer::new(kind, original.lower.len());
        self.load_values(x, &mut answer);
        self.journal.undo(&mut answer);
        answer.values.truncate(original.n());
        answer.values
    }

    fn candidate(&self, original: &Lp, Candidate { x, y, basis }: &Candidate) -> Candidate {
        let kind = if basis.is_some() { Kind::Vertex } else { Kind::Point };
        let mut answer = Answer::new(kind, original.lower.len());
        self.load_values(x, &mut answer);
        self.load_prices(y, &mut answer);
        for (&item, &status) in self.items.iter().zip(basis.iter().flatten()) {
            match status {
                BasisStatus::Basic => answer.make_basic(item as usize),
                _ => answer.statuses[item as usize] = status,
            }
        }
        self.journal.undo(&mut answer);

        let Answer { values: mut x, prices, mut statuses, .. } = answer;
        for (item, status) in statuses.iter_mut().enumerate() {
            if *status != BasisStatus::Basic && original.lower[item] == original.upper[item] {
                *status = Side::priced(prices[item]).status();
            }
        }
        x.truncate(original.n());
        Candidate { x, y: prices[original.n()..].to_vec(), basis: basis.is_some().then_some(statuses) }
    }

    fn load_values(&self, x: &[f64], answer: &mut Answer) {
        let (columns, rows) = self.items.split_at(self.cost.len());
        for (&column, &value) in columns.iter().zip(x) {
            answer.values[column as usize] = value;
        }
        for (i, &row) in rows.iter().enumerate() {
            let terms = self.rows.line(i).map(|(j, entry)| entry * x[j]);
            answer.values[row as usize] = answer.sum(0.0, terms);
        }
    }

    /// Like the check, it drops a dual that prices a missing side.
    fn load_prices(&self, y: &[f64], answer: &mut Answer) {
        let (columns, rows) = self.items.split_at(self.cost.len());
        // For each column, its price and the magnitude of that price's terms.
        let mut sums: Vec<_> =
            self.cost.iter().map(|&cost| answer.cost(cost)).map(|cost| (cost, cost.abs())).collect();
        for (i, (&row, &price)) in rows.iter().zip(y).enumerate() {
            let bounds = if price > 0.0 { &self.lower } else { &self.upper };
            if price != 0.0 && bounds[columns.len() + i].is_finite() {
                answer.prices[row as usize] = price;
                for (j, entry) in self.rows.line(i) {
                    sums[j] = (sums[j].0 - entry * price, sums[j].1 + (entry * price).abs());
                }
            }
        }
        for (&column, (price, size)) in columns.iter().zip(sums) {
            answer.prices[column as usize] = answer.denoised(price, size);
        }
    }
}

/// The claim about the `original` that a verdict on the model after the journal's last step amounts to.
pub(super) fn restore_verdict(original: &Lp, journal: &Journal, verdict: Verdict) -> Claim {
    match verdict {
        Verdict::Stopped(status) => Claim::Stopped(status, None),
        Verdict::Infeasible(prices) => {
            let mut answer = Answer::new(Kind::Farkas, original.lower.len());
            prices.into_iter().for_each(|(item, price)| answer.prices[item] = price);
            journal.undo(&mut answer);
            Claim::Infeasible(answer.prices.split_off(original.n()))
        }
        Verdict::Ray(steps) => {
            let mut answer = Answer::new(Kind::Ray, original.lower.len());
            steps.into_iter().for_each(|(item, step)| answer.values[item] = step);
            journal.undo(&mut answer);
            answer.values.truncate(original.n());
            Claim::Ray { ray: answer.values, feasible: None }
        }
    }
}
