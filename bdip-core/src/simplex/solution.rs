//! The values and duals that a basis implies.
//!
//! Each is found by correcting a guess with a solve on its residual. Residuals are summed in extended
//! precision, so a value that is a whole number comes out as one.

use super::Engine;
use super::engine::{FALL, RISE};
use super::tolerance::SOLVE_ROUNDING;
use crate::BasisStatus::{AtLower, AtUpper, Basic};
use crate::Status;
use crate::linalg::lu::Entry;
use crate::linalg::vectors::dot;
use crate::problem::Candidate;

/// A correction below this share of the solution leaves nothing for another to find.
const REFINED_SHARE: f64 = 1e-7;
/// The first solve, and up to three refinements for an ill-conditioned basis.
const MOST_SOLVES: usize = 4;
/// What the rounding of the data leaves of a difference that is zero on paper.
const DATA_RESIDUE: f64 = 1e-15;

/// How well a solution must fit its basis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Accuracy {
    /// One solve in the working precision.
    Rough,
    /// To the last place, if the basis allows.
    Refined,
}

/// A sum of products, with the rounding errors kept apart.
#[derive(Debug, Clone, Copy)]
struct LongSum {
    sum: f64,
    error: f64,
}

impl LongSum {
    #[inline]
    fn new(start: f64) -> Self {
        Self { sum: start, error: 0.0 }
    }

    /// The leading halves of two numbers have an exact product, which needs no fused multiplication.
    #[inline]
    fn add(&mut self, a: f64, b: f64) {
        let leading = |value: f64| f64::from_bits(value.to_bits() & (u64::MAX << 27));
        let product = leading(a) * leading(b);
        let rest = leading(a) * (b - leading(b)) + (a - leading(a)) * b;
        let sum = self.sum + product;
        let taken = sum - self.sum;
        self.error += (self.sum - (sum - taken)) + (product - taken) + rest;
        self.sum = sum;
    }

    #[inline]
    fn total(self) -> f64 {
        self.sum + self.error
    }
}

/// The largest magnitude.
fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, |most, value| if value.abs() > most { value.abs() } else { most })
}

/// Brings a residual to a size that the solves do not neglect, and returns the power of two that undoes this.
fn magnify(residual: &mut [Entry]) -> f64 {
    let size = largest(residual.iter().map(|entry| entry.value)).clamp(f64::MIN_POSITIVE, 1.0);
    let unit = f64::from_bits(size.to_bits() & f64::INFINITY.to_bits());
    let factor = unit.recip();
    residual.iter_mut().for_each(|entry| entry.value *= factor);
    unit
}

/// Adds `unit` times `correction` to `solution`, and tells whether another would find nothing.
fn correct(solution: &mut [f64], correction: &[Entry], unit: f64) -> bool {
    correction.iter().fold(true, |has_converged, entry| {
        let (value, change) = (&mut solution[entry.index()], unit * entry.value);
        *value += change;
        has_converged & (change.abs() <= REFINED_SHARE * (1.0 + value.abs()))
    })
}

/// Replaces `entries` by the nonzeros among `values`.
fn gather(entries: &mut Vec<Entry>, values: impl Iterator<Item = (usize, f64)>) {
    entries.clear();
    entries.extend(values.filter(|&(_, value)| value != 0.0).map(|(index, value)| Entry::new(index, value)));
}

impl Engine<'_> {
    /// Corrects the basic entries of `point`, one an item, until it satisfies `Ax - r = 0`.
    pub(super) fn solve_primal(&mut self, point: &mut [f64], accuracy: Accuracy) {
        let (lp, residual) = (&*self.lp, &mut self.inverse_row);
        for _ in 0..MOST_SOLVES {
            let (x, activities) = point.split_at(lp.n());
            let nonzeros = x.iter().enumerate().filter(|&(_, &x)| x != 0.0);
            if accuracy == Accuracy::Rough {
                let mut sums = activities.to_vec();
                nonzeros.for_each(|(j, x)| lp.columns.line(j).for_each(|(i, a)| sums[i] -= a * x));
                gather(residual, sums.into_iter().enumerate());
            } else {
                let mut sums: Vec<LongSum> = activities.iter().copied().map(LongSum::new).collect();
                nonzeros.for_each(|(j, x)| lp.columns.line(j).for_each(|(i, a)| sums[i].add(a, -x)));
                gather(residual, sums.into_iter().map(LongSum::total).enumerate());
            }
            let unit = magnify(residual);
            self.factor.ftran(residual.iter().copied(), &mut self.solved);
            if correct(point, &self.solved, unit) || accuracy == Accuracy::Rough {
                break;
            }
        }
        self.charge(self.lp.rows.nonzeros() / 2 + point.len());
    }

    /// Corrects `y` until its product with the column of each basic item is `target` of that item.
    pub(super) fn solve_dual(
        &mut self,
        y: &mut [f64],
        accuracy: Accuracy,
        target: impl Fn(&Self, usize) -> f64,
    ) {
        let n = self.lp.n();
        let mut residual = std::mem::take(&mut self.solved);
        for _ in 0..MOST_SOLVES {
            // A basic row's dual is known, and a correction that leaves it alone is cheaper.
            self.factor.items().filter(|&item| item >= n).for_each(|item| y[item - n] = -target(self, item));
            let (is_zero, columns) = (y.iter().all(|&y| y == 0.0), &self.lp.columns);
            let shortfall = |j: usize| match accuracy {
                _ if is_zero => target(self, j),
                Accuracy::Rough => target(self, j) - columns.dot(j, y),
                Accuracy::Refined => {
                    let mut sum = LongSum::new(target(self, j));
                    columns.line(j).for_each(|(i, a)| sum.add(a, -y[i]));
                    sum.total()
                }
            };
            gather(&mut residual, self.factor.items().filter(|&item| item < n).map(|j| (j, shortfall(j))));
            let unit = magnify(&mut residual);
            self.factor.btran(self.lp.matrix(), residual.iter().copied(), &mut self.inverse_row);
            if correct(y, &self.inverse_row, unit) || accuracy == Accuracy::Rough {
                break;
            }
        }
        self.solved = residual;
        self.charge(8 * y.len());
    }

    /// Brings the values and the reduced costs up to date. `Refined` computes both anew.
    pub fn update_solution(&mut self, accuracy: Accuracy) {
        if self.has_stale_values || accuracy == Accuracy::Refined {
            self.compute_values(accuracy);
        } else {
            self.apply_pending_moves();
        }
        if self.has_stale_duals || accuracy == Accuracy::Refined {
            self.compute_reduced_costs(accuracy);
        }
    }

    /// Factorises anew, and recomputes the values and reduced costs.
    pub(super) fn refactorize(&mut self) -> Result<(), Status> {
        self.factorize()?;
        self.update_solution(Accuracy::Rough);
        Ok(())
    }

    /// Sets the basic values from the nonbasic ones.
    fn compute_values(&mut self, accuracy: Accuracy) {
        let mut value = std::mem::take(&mut self.value);
        self.solve_primal(&mut value, accuracy);
        self.value = value;
        self.pending_moves.clear();
        self.has_stale_values = false;
    }

    /// Sets the reduced costs so that those of the basic items are zero.
    fn compute_reduced_costs(&mut self, accuracy: Accuracy) {
        let n = self.lp.n();
        let mut reduced_cost = std::mem::take(&mut self.reduced_cost);
        let (variables, y) = reduced_cost.split_at_mut(n);
        y.iter_mut().zip(&self.cost[n..]).for_each(|(y, cost)| *y -= cost);
        self.solve_dual(y, accuracy, |this, item| this.cost[item]);
        let lp = &*self.lp;
        variables.copy_from_slice(&self.cost[..n]);
        for (i, y) in y.iter().enumerate().filter(|&(_, &y)| y != 0.0) {
            lp.rows.line(i).for_each(|(j, a)| variables[j] -= a * y);
        }
        // With large terms, rounding alone can give a wrong sign that exceeds any tolerance.
        for (j, (reduced_cost, freedom)) in variables.iter_mut().zip(&self.freedom).enumerate() {
            let improving = if reduced_cost.is_sign_negative() { RISE } else { FALL };
            if (freedom & improving != 0) & (*reduced_cost != 0.0) {
                let size: f64 = lp.columns.line(j).map(|(i, a)| (a * y[i]).abs()).sum();
                if reduced_cost.abs() <= SOLVE_ROUNDING * size {
                    *reduced_cost = 0.0;
                }
            }
        }
        y.iter_mut().zip(&self.cost[n..]).for_each(|(y, cost)| *y += cost);
        self.factor.items().for_each(|item| reduced_cost[item] = 0.0);
        self.charge(self.lp.rows.nonzeros() / 2 + reduced_cost.len());
        self.reduced_cost = reduced_cost;
        self.has_stale_duals = false;
    }

    /// The reduced cost of an item from the duals, which is right for a fixed variable too.
    pub(super) fn fresh_reduced_cost(&self, item: usize) -> f64 {
        let n = self.lp.n();
        if item >= n {
            return self.reduced_cost[item];
        }
        let dual = |i: usize| self.reduced_cost[n + i] - self.cost[n + i];
        self.lp.columns.line(item).fold(self.cost[item], |sum, (i, a)| sum - a * dual(i))
    }

    /// The objective at the current values, which need not be feasible.
    pub fn objective(&self) -> f64 {
        dot(&self.lp.cost, &self.value[..self.lp.n()]) + self.lp.offset
    }

    /// The values of the variables, with those that are all but on a bound put on it.
    pub(super) fn variable_values(&self) -> Vec<f64> {
        let mut values = self.value[..self.lp.n()].to_vec();
        for j in self.factor.items().filter(|&item| item < self.lp.n()) {
            let value = values[j];
            let is_near = |mark: &f64| (value - mark).abs() <= DATA_RESIDUE * (1.0 + value.abs());
            values[j] = [self.lp.lower[j], self.lp.upper[j], 0.0].into_iter().find(is_near).unwrap_or(value);
        }
        values
    }

    /// The current point, without its basis.
    pub(super) fn point(&self) -> Candidate {
        let duals = &self.reduced_cost[self.lp.n()..];
        let residue = DATA_RESIDUE * largest(duals.iter().copied()).min(1.0);
        let y = duals.iter().map(|&y| if y.abs() <= residue { 0.0 } else { y }).collect();
        Candidate { x: self.variable_values(), y, basis: None }
    }

    /// The current vertex. A fixed item is at the side that its reduced cost belongs to.
    pub fn vertex(&self) -> Candidate {
        let mut basis = self.status.clone();
        for (item, status) in basis.iter_mut().enumerate() {
            if self.is_fixed(item) && *status != Basic {
                *status = if self.fresh_reduced_cost(item) < 0.0 { AtUpper } else { AtLower };
            }
        }
        Candidate { basis: Some(basis), ..self.point() }
    }
}
