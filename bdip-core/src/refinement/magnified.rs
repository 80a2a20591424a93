//! Pivots in `f64` on errors that are too small for it to see, after Gleixner, Steffy and Wolter (2016).
//!
//! With its origin moved to the vertex, a problem has the same bases. Its violations, or its reduced costs of the
//! wrong sign, can then be magnified until the simplex method heeds them.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic};
use crate::check::Figures;
use crate::linalg::double::Double;
use crate::problem::scaling::Scaling;
use crate::problem::{Claim, Limits, Lp};
use crate::screening;
use crate::simplex::{FEASIBILITY_TOLERANCE, Finish, resume};

/// Beside errors of size 1, a bound that is further away is left out, and an item with a larger reduced cost is
/// held where it is. Their rounding would otherwise reach the tolerance.
const OUT_OF_REACH: f64 = 1e6;

/// A scaled copy of a problem, whose bounds and costs are set anew for each correction.
pub(crate) struct Magnifier<'a> {
    lp: &'a Lp,
    scaled: Lp,
    scaling: Scaling,
}

impl<'a> Magnifier<'a> {
    pub fn new(lp: &'a Lp) -> Self {
        let mut scaled = lp.clone();
        Self { lp, scaling: Scaling::apply(&mut scaled), scaled }
    }

    /// The scaled matrix and its units.
    pub fn scaled(&self) -> (&Lp, &Scaling) {
        (&self.scaled, &self.scaling)
    }

    /// Pivots the largest violations away. Of an optimum that it claims, only the basis means anything.
    pub fn correct_values(
        &mut self,
        figures: &Figures<Double>,
        basis: &[BasisStatus],
        limits: &Limits,
    ) -> Finish {
        let Scaling { units, objective_unit, .. } = &self.scaling;
        let slacks = |item: usize| figures.slacks[item].settled::<Double>().map(|slack| slack / units[item]);
        let worst =
            (0..basis.len()).flat_map(slacks).fold(f64::MIN_POSITIVE, |worst, slack| worst.max(-slack));
        for item in 0..basis.len() {
            let [below, above] = slacks(item)
                .map(|slack| if slack > OUT_OF_REACH * worst { f64::INFINITY } else { slack / worst });
            (self.scaled.lower[item], self.scaled.upper[item]) = (-below, above.max(-below));
        }
        for ((scaled, cost), unit) in self.scaled.cost.iter_mut().zip(&self.lp.cost).zip(units) {
            *scaled = cost * unit / objective_unit;
        }
        self.pivot(basis, limits)
    }

    /// Pivots the largest reduced costs of the wrong sign away. Of an optimum that it claims, only the basis
    /// means anything.
    pub fn correct_duals(
        &mut self,
        figures: &Figures<Double>,
        basis: &[BasisStatus],
        limits: &Limits,
    ) -> Finish {
        let (lp, units) = (self.lp, &self.scaling.units);
        let reduced_cost = |item: usize| figures.reduced_costs[item].settled::<Double>() * units[item];
        let gain = |item: usize| match basis[item] {
            _ if lp.lower[item] == lp.upper[item] => f64::NEG_INFINITY,
            AtLower => -reduced_cost(item),
            AtUpper => reduced_cost(item),
            _ => reduced_cost(item).abs(),
        };
        let worst = (0..basis.len()).map(gain).fold(f64::MIN_POSITIVE, f64::max);
        let Lp { lower, upper, cost, rows, .. } = &mut self.scaled;
        cost.fill(0.0);
        for (item, &status) in basis.iter().enumerate() {
            (lower[item], upper[item]) = (lp.lower[item] / units[item], lp.upper[item] / units[item]);
            let rate = reduced_cost(item) / worst;
            match (status, item.checked_sub(lp.n())) {
                (AtLower, _) if gain(item) < -OUT_OF_REACH * worst => upper[item] = lower[item],
                (AtUpper, _) if gain(item) < -OUT_OF_REACH * worst => lower[item] = upper[item],
                (Basic, _) => {}
                (_, None) => cost[item] += rate,
                (_, Some(row)) => rows.line(row).for_each(|(j, entry)| cost[j] += rate * entry),
            }
        }
        let mut finish = self.pivot(basis, limits);
        if let Claim::Optimal(vertex) = &mut finish.claim {
            // An item that was held has two equal bounds, and may have been given the other.
            let held =
                vertex.basis.iter_mut().flatten().enumerate().filter(|&(item, _)| basis[item] != Basic);
            held.filter(|(item, _)| self.scaled.lower[*item] == self.scaled.upper[*item])
                .filter(|(_, status)| **status != Basic)
                .for_each(|(item, status)| *status = basis[item]);
        }
        finish
    }

    fn pivot(&self, basis: &[BasisStatus], limits: &Limits) -> Finish {
        let mut finish = resume(&self.scaled, basis, FEASIBILITY_TOLERANCE, limits);
        // Only here is a certificate large enough to be told from its noise.
        let claim = match finish.claim {
            Claim::Infeasible(y) => {
                Claim::Infeasible(screening::farkas_multipliers(&self.scaled, &y).unwrap_or(y))
            }
            Claim::Ray { ray, .. } => {
                Claim::Ray { ray: screening::ray(&self.scaled, &ray).unwrap_or(ray), feasible: None }
            }
            claim => claim,
        };
        finish.claim = self.scaling.unscale(claim);
        finish
    }
}
