//! The values and prices that a basis implies.
//!
//! Each is found by correcting a guess with a solve on its residual. Residuals are summed in extended
//! precision, so a value that is a whole number comes out as one.

use super::tableau::{FALL, RISE, Tableau};
use crate::BasisStatus::{AtLower, AtUpper, Basic};
use crate::linalg::lu::Entry;
use crate::problem::Candidate;

/// A correction below this share of the solution leaves nothing for another to find.
const CONVERGED: f64 = 1e-7;
/// The first solve, and up to three refinements for an ill-conditioned basis.
const MOST_SOLVES: usize = 4;
/// The share of a sum's magnitudes that rounding may cost.
pub(crate) const ROUNDING: f64 = 1e-14;
/// What the rounding of the data leaves of a difference that is zero on paper.
const RESIDUE: f64 = 1e-15;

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
pub(crate) fn largest(values: impl Iterator<Item = f64>) -> f64 {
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
        has_converged & (change.abs() <= CONVERGED * (1.0 + value.abs()))
    })
}

/// Replaces `entries` by the nonzeros among `values`.
fn gather(entries: &mut Vec<Entry>, values: impl Iterator<Item = (usize, f64)>) {
    entries.clear();
    entries.extend(values.filter(|&(_, value)| value != 0.0).map(|(index, value)| Entry::new(index, value)));
}

impl Tableau<'_> {
    /// Corrects the basic entries of `point`, one an item, until it satisfies `Ax - r = 0`.
    pub(crate) fn complete(&mut self, point: &mut [f64], accuracy: Accuracy) {
        let (lp, residual) = (self.lp, &mut self.inverse_row);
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
            self.factor.solve(residual.iter().copied(), &mut self.column);
            if correct(point, &self.column, unit) || accuracy == Accuracy::Rough {
                break;
            }
        }
    }

    /// Corrects `y` until its product with the column of each basic item is `target` of that item.
    pub(crate) fn complete_duals(
        &mut self,
        y: &mut [f64],
        accuracy: Accuracy,
        target: impl Fn(&Self, usize) -> f64,
    ) {
        let (lp, n) = (self.lp, self.lp.n());
        let mut residual = std::mem::take(&mut self.column);
        for _ in 0..MOST_SOLVES {
            // A basic row's dual is known, and a correction that leaves it alone is cheaper.
            self.factor.items().filter(|&item| item >= n).for_each(|item| y[item - n] = -target(self, item));
            let is_zero = y.iter().all(|&y| y == 0.0);
            let shortfall = |j: usize| match accuracy {
                _ if is_zero => target(self, j),
                Accuracy::Rough => target(self, j) - lp.columns.dot(j, y),
                Accuracy::Refined => {
                    let mut sum = LongSum::new(target(self, j));
                    lp.columns.line(j).for_each(|(i, a)| sum.add(a, -y[i]));
                    sum.total()
                }
            };
            gather(&mut residual, self.factor.items().filter(|&item| item < n).map(|j| (j, shortfall(j))));
            let unit = magnify(&mut residual);
            self.factor.solve_transposed(residual.iter().copied(), &mut self.inverse_row);
            if correct(y, &self.inverse_row, unit) || accuracy == Accuracy::Rough {
                break;
            }
        }
        self.column = residual;
    }

    /// Sets the basic values from the nonbasic ones.
    pub fn compute_values(&mut self, accuracy: Accuracy) {
        let mut value = std::mem::take(&mut self.value);
        self.complete(&mut value, accuracy);
        self.value = value;
        let mut strays = Vec::new();
        self.factor.items().filter(|&item| self.bound_error(item) > 0.0).for_each(|item| strays.push(item));
        self.stray_values = strays;
    }

    /// Sets the prices so that those of the basic items are zero.
    pub fn compute_prices(&mut self, accuracy: Accuracy) {
        let (lp, n) = (self.lp, self.lp.n());
        let mut price = std::mem::take(&mut self.price);
        let (reduced_costs, y) = price.split_at_mut(n);
        y.iter_mut().zip(&self.cost[n..]).for_each(|(y, cost)| *y -= cost);
        self.complete_duals(y, accuracy, |this, item| this.cost[item]);
        reduced_costs.copy_from_slice(&self.cost[..n]);
        for (i, y) in y.iter().enumerate().filter(|&(_, &y)| y != 0.0) {
            lp.rows.line(i).for_each(|(j, a)| reduced_costs[j] -= a * y);
        }
        y.iter_mut().zip(&self.cost[n..]).for_each(|(y, cost)| *y += cost);
        self.factor.items().for_each(|item| price[item] = 0.0);
        self.price = price;

        self.stray_prices.clear();
        for (item, (&price, freedom)) in self.price.iter().zip(&self.freedom).enumerate() {
            let gains = if price.is_sign_negative() { RISE } else { FALL };
            if (freedom & gains != 0) & (price != 0.0) {
                self.stray_prices.push(item);
            }
        }
        // With large terms, rounding alone can exceed any tolerance.
        for &j in self.stray_prices.iter().take_while(|&&item| item < n) {
            let size: f64 = lp.columns.line(j).map(|(i, a)| (a * self.price[n + i]).abs()).sum();
            if self.price[j].abs() <= ROUNDING * size {
                self.price[j] = 0.0;
            }
        }
    }

    /// The values of the variables, with those that are all but on a bound put on it.
    pub(crate) fn variable_values(&self) -> Vec<f64> {
        let mut values = self.value[..self.lp.n()].to_vec();
        for j in self.factor.items().filter(|&item| item < self.lp.n()) {
            let value = values[j];
            let is_near = |mark: &f64| (value - mark).abs() <= RESIDUE * (1.0 + value.abs());
            values[j] = [self.lp.lower[j], self.lp.upper[j], 0.0].into_iter().find(is_near).unwrap_or(value);
        }
        values
    }

    /// The current point, without its basis.
    pub(crate) fn point(&self) -> Candidate {
        let duals = &self.price[self.lp.n()..];
        let residue = RESIDUE * largest(duals.iter().copied()).min(1.0);
        let y = duals.iter().map(|&y| if y.abs() <= residue { 0.0 } else { y }).collect();
        Candidate { x: self.variable_values(), y, basis: None }
    }

    /// The current vertex. A fixed item is at the side that its price belongs to.
    pub fn vertex(&self) -> Candidate {
        let (n, mut basis) = (self.lp.n(), self.status.clone());
        let y = &self.price[n..];
        for (item, (lower, upper)) in self.lower.iter().zip(&self.upper).enumerate() {
            if lower == upper && basis[item] != Basic {
                let price =
                    if item < n { self.cost[item] - self.lp.columns.dot(item, y) } else { y[item - n] };
                basis[item] = if price < 0.0 { AtUpper } else { AtLower };
            }
        }
        Candidate { basis: Some(basis), ..self.point() }
    }
}
