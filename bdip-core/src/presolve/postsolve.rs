//! From a claim about the reduced problem to one about the original.

use super::interval::Side;
use super::model::EarlyExit;
use super::solution::{Kind, Solution};
use super::stack::PostsolveStack;
use crate::linalg::Compressed;
use crate::problem::{Candidate, Claim, Lp};
use crate::{BasisStatus, Status, screening};

/// What maps a claim about the reduced problem back to the original.
#[derive(Debug)]
pub(crate) struct Postsolve {
    stack: PostsolveStack,
    /// The reduced problem, as it was before scaling. Its matrix is only kept by rows.
    cost: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    rows: Compressed,
    /// The original item of each reduced one.
    items: Vec<u32>,
    /// The numbers of variables and of items in the original.
    original_size: (usize, usize),
}

impl Postsolve {
    pub(super) fn new(stack: PostsolveStack, original: &Lp, reduced: &Lp, items: Vec<u32>) -> Self {
        let Lp { cost, lower, upper, rows, .. } = reduced;
        Self {
            stack,
            cost: cost.clone(),
            lower: lower.clone(),
            upper: upper.clone(),
            rows: rows.clone(),
            items,
            original_size: (original.n(), original.lower.len()),
        }
    }

    /// Turns a claim about the reduced problem, unscaled, into one about the `original`.
    pub fn restore(&self, original: &Lp, claim: Claim) -> Claim {
        // A certificate is cleaned first, because postsolve would add its noise to entries that matter.
        match claim {
            Claim::Optimal(candidate) => Claim::Optimal(self.candidate(original, &candidate)),
            Claim::Stopped(status, best) => {
                Claim::Stopped(status, best.map(|best| self.candidate(original, &best)))
            }
            Claim::Infeasible(y) => {
                let y = screening::farkas_multipliers(&self.reduced(), &y).unwrap_or(y);
                let mut solution = Solution::new(Kind::Farkas, original.lower.len());
                self.load_duals(&y, &mut solution);
                self.stack.undo(&mut solution);
                Claim::Infeasible(solution.duals.split_off(original.n()))
            }
            Claim::Ray { ray, feasible } => Claim::Ray {
                ray: self.values(Kind::Ray, &screening::ray(&self.reduced(), &ray).unwrap_or(ray)),
                feasible: feasible.map(|x| self.values(Kind::Point, &x)),
            },
        }
    }

    /// The reduced problem without its offset, to check a certificate on.
    fn reduced(&self) -> Lp {
        let (cost, lower, upper) = (self.cost.clone(), self.lower.clone(), self.upper.clone());
        Lp { cost, offset: 0.0, lower, upper, rows: self.rows.clone(), columns: self.rows.transpose() }
    }

    /// The original values of a point of the reduced problem.
    pub fn restore_values(&self, x: &[f64]) -> Vec<f64> {
        self.values(Kind::Point, x)
    }

    /// The original item of each reduced one.
    pub fn items(&self) -> impl Iterator<Item = usize> + '_ {
        self.items.iter().map(|&item| item as usize)
    }

    fn values(&self, kind: Kind, x: &[f64]) -> Vec<f64> {
        let (variables, items) = self.original_size;
        let mut solution = Solution::new(kind, items);
        self.load_values(x, &mut solution);
        self.stack.undo(&mut solution);
        solution.values.truncate(variables);
        solution.values
    }

    fn candidate(&self, original: &Lp, Candidate { x, y, basis }: &Candidate) -> Candidate {
        let kind = if basis.is_some() { Kind::Vertex } else { Kind::Point };
        let mut solution = Solution::new(kind, original.lower.len());
        self.load_values(x, &mut solution);
        self.load_duals(y, &mut solution);
        for (&item, &status) in self.items.iter().zip(basis.iter().flatten()) {
            match status {
                BasisStatus::Basic => solution.make_basic(item as usize),
                _ => solution.statuses[item as usize] = status,
            }
        }
        self.stack.undo(&mut solution);

        let Solution { values: mut x, duals, mut statuses, .. } = solution;
        for (item, status) in statuses.iter_mut().enumerate() {
            if *status != BasisStatus::Basic && original.lower[item] == original.upper[item] {
                *status = Side::of_dual(duals[item]).status();
            }
        }
        x.truncate(original.n());
        Candidate { x, y: duals[original.n()..].to_vec(), basis: basis.is_some().then_some(statuses) }
    }

    fn load_values(&self, x: &[f64], solution: &mut Solution) {
        let (columns, rows) = self.items.split_at(self.cost.len());
        for (&column, &value) in columns.iter().zip(x) {
            solution.values[column as usize] = value;
        }
        for (i, &row) in rows.iter().enumerate() {
            let terms = self.rows.line(i).map(|(j, entry)| entry * x[j]);
            solution.values[row as usize] = solution.sum(0.0, terms);
        }
    }

    /// Loads the duals and the reduced costs. Like the check, it drops a dual whose bound is infinite.
    fn load_duals(&self, y: &[f64], solution: &mut Solution) {
        let (columns, rows) = self.items.split_at(self.cost.len());
        // For each column, its reduced cost and the magnitude of the terms in it.
        let mut sums: Vec<_> =
            self.cost.iter().map(|&cost| solution.cost(cost)).map(|cost| (cost, cost.abs())).collect();
        for (i, (&row, &dual)) in rows.iter().zip(y).enumerate() {
            let bounds = if dual > 0.0 { &self.lower } else { &self.upper };
            if dual != 0.0 && bounds[columns.len() + i].is_finite() {
                solution.duals[row as usize] = dual;
                for (j, entry) in self.rows.line(i) {
                    sums[j] = (sums[j].0 - entry * dual, sums[j].1 + (entry * dual).abs());
                }
            }
        }
        for (&column, (reduced_cost, size)) in columns.iter().zip(sums) {
            solution.duals[column as usize] = solution.snap_to_zero(reduced_cost, size);
        }
    }
}

/// Turns an early exit, which is about the model after the last reduction, into a claim about the
/// `original`.
pub(super) fn restore_exit(original: &Lp, stack: &PostsolveStack, exit: EarlyExit) -> Claim {
    match exit {
        EarlyExit::Stopped(status) => Claim::Stopped(status, None),
        // Without integers no rule says this.
        EarlyExit::NoWholePoint => Claim::Stopped(Status::NumericalFailure, None),
        EarlyExit::Infeasible(duals) => {
            let mut solution = Solution::new(Kind::Farkas, original.lower.len());
            duals.into_iter().for_each(|(item, dual)| solution.duals[item] = dual);
            stack.undo(&mut solution);
            Claim::Infeasible(solution.duals.split_off(original.n()))
        }
        EarlyExit::Ray(steps) => {
            let mut solution = Solution::new(Kind::Ray, original.lower.len());
            steps.into_iter().for_each(|(item, step)| solution.values[item] = step);
            stack.undo(&mut solution);
            solution.values.truncate(original.n());
            Claim::Ray { ray: solution.values, feasible: None }
        }
    }
}
