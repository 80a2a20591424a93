//! What row multipliers prove: a bound on the objective, or that no point is feasible.

use super::Engine;
use super::solution::Accuracy::Rough;
use super::tolerance::SOLVE_ROUNDING;
use crate::problem::tolerance::ROUNDING;

/// A bound this far from a variable's value may stand for "none". Rounding in a reduced cost is not charged for it.
const FAR_BOUND: f64 = 1e5;
/// A reduced cost is rounding if it is below this share of its terms. The duals come from many updates.
const UPDATED_DUALS_ROUNDING: f64 = 1e-10;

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
    pub fn bound(&mut self) -> f64 {
        let y = self.duals();
        self.lagrangian(&y, 1.0)
    }

    /// By how much the rows, combined with the multipliers `y`, are violated at best. If that is positive, no
    /// point is feasible.
    pub fn least_violation(&mut self, y: &[f64]) -> f64 {
        self.lagrangian(y, 0.0)
    }

    /// The least value within the bounds of `weight` times the objective, less `y` times the rows. It leaves the
    /// slope for each variable in `slopes`.
    fn lagrangian(&mut self, y: &[f64], weight: f64) -> f64 {
        let (lp, n, slopes) = (&*self.lp, self.lp.n(), &mut self.slopes);
        slopes.clear();
        slopes.extend(lp.cost.iter().map(|cost| weight * cost));
        let (mut least, mut size, mut entries) = (weight * lp.offset, weight * lp.offset.abs(), n);
        for (i, &y) in y.iter().enumerate().filter(|&(_, &y)| y != 0.0) {
            let side = if y > 0.0 { lp.lower[n + i] } else { lp.upper[n + i] };
            if (side - self.value[n + i]).abs() < FAR_BOUND || side.is_finite() && y.abs() > ROUNDING {
                (least, size) = (least + y * side, size + (y * side).abs());
                lp.rows.line(i).for_each(|(j, a)| slopes[j] -= a * y);
                entries += lp.rows.count(i);
            }
        }
        for (j, (slope, &value)) in slopes.iter_mut().zip(&self.value).enumerate() {
            let mut side = if *slope > 0.0 { lp.lower[j] } else { lp.upper[j] };
            let rate = *slope;
            if (side - value).abs() > FAR_BOUND {
                let terms = || lp.columns.line(j).map(|(i, a)| (a * y[i]).abs()).sum::<f64>();
                if rate.abs() <= ROUNDING || rate.abs() <= UPDATED_DUALS_ROUNDING * terms() {
                    (side, *slope) = (value, 0.0);
                }
            }
            (least, size) = (least + rate * side, size + (rate * side).abs());
        }
        self.charge(entries);
        let least = least - SOLVE_ROUNDING * size;
        if least.is_nan() { f64::NEG_INFINITY } else { least }
    }
}
