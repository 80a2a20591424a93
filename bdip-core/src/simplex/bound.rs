//! The bound on the objective that the duals of any basis give.

use super::solution::Accuracy::Rough;
use super::tolerance::SOLVE_ROUNDING;
use super::{Engine, FEASIBILITY_TOLERANCE};

impl Engine<'_> {
    /// The duals of the current basis for the problem's own costs, however those have been shifted.
    pub fn duals(&mut self) -> Vec<f64> {
        let n = self.lp.n();
        let mut y = self.reduced_cost[n..].to_vec();
        if self.has_shifted_costs || self.has_stale_duals {
            self.solve_dual(&mut y, Rough, |this, item| this.lp.cost.get(item).copied().unwrap_or(0.0));
        }
        y
    }

    /// No feasible point has a lower objective, by weak duality. It holds wherever a solve has stopped, since
    /// it is worked out from the problem's data and uses the duals only as multipliers.
    ///
    /// A reduced cost that points to a missing bound makes it `-inf`, unless it is within the tolerance.
    pub fn bound(&mut self) -> f64 {
        let y = self.duals();
        let (lp, n) = (&*self.lp, self.lp.n());
        let reduced_costs = &mut self.scratch[..n];
        let (mut bound, mut size, mut entries) = (lp.offset, lp.offset.abs(), n);
        for (i, &y) in y.iter().enumerate().filter(|&(_, &y)| y != 0.0) {
            let side = if y > 0.0 { lp.lower[n + i] } else { lp.upper[n + i] };
            if side.is_finite() {
                (bound, size) = (bound + y * side, size + (y * side).abs());
                lp.rows.line(i).for_each(|(j, a)| reduced_costs[j] -= a * y);
                entries += lp.rows.count(i);
            }
        }
        for (j, (sum, cost)) in reduced_costs.iter_mut().zip(&lp.cost).enumerate() {
            let reduced_cost = cost + std::mem::take(sum);
            let side = if reduced_cost > 0.0 { lp.lower[j] } else { lp.upper[j] };
            let is_noise = side.is_infinite() && reduced_cost.abs() <= FEASIBILITY_TOLERANCE;
            let term = reduced_cost * if is_noise { self.value[j] } else { side };
            (bound, size) = (bound + term, size + term.abs());
        }
        self.charge(entries);
        let bound = bound - SOLVE_ROUNDING * size;
        if bound.is_nan() { f64::NEG_INFINITY } else { bound }
    }
}
