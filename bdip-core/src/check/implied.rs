//! Bounds that the rows imply. They limit what a reduced cost can gain where its own bound is missing.

use crate::problem::Lp;

/// Each pass carries a bound through the rows in one direction. Few go much further.
const MOST_PASSES: usize = 8;
/// A derived bound is widened by this share of its terms' magnitudes, which is far more than their rounding.
const PADDING: f64 = 1e-6;

/// Bounds for each item, which hold at every feasible point whose `c'x` is at most `cutoff`.
pub(super) struct Implied {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Implied {
    /// Whether bounds are found that `suffice`.
    pub fn any(lp: &Lp, cutoff: f64, suffice: impl Fn(&Self) -> bool) -> bool {
        let mut bounds = Self { lower: lp.lower.clone(), upper: lp.upper.clone() };
        (0..MOST_PASSES).any(|pass| {
            let costs = lp.cost.iter().copied().enumerate().filter(|&(_, cost)| cost != 0.0);
            bounds.propagate(costs, [f64::NEG_INFINITY, cutoff]);
            for k in 0..lp.m() {
                let row = if pass % 2 == 0 { k } else { lp.m() - 1 - k };
                let item = lp.n() + row;
                let reach = bounds.propagate(lp.rows.line(row), [lp.lower[item], lp.upper[item]]);
                bounds.tighten(item, reach);
            }
            suffice(&bounds)
        })
    }

    /// Tightens the variables of a sum that lies within `sides`, and returns the range that they gave it before.
    fn propagate(&mut self, terms: impl Iterator<Item = (usize, f64)> + Clone, sides: [f64; 2]) -> [f64; 2] {
        let (mut least, mut most) = (End::default(), End::default());
        for (j, entry) in terms.clone() {
            let [low, high] = self.range(j, entry);
            least.add(low);
            most.add(-high);
        }
        for (j, entry) in terms {
            let [low, high] = self.range(j, entry);
            let [lower, upper] = [sides[0] - PADDING * sides[0].abs(), sides[1] + PADDING * sides[1].abs()];
            let ends = [(lower + most.without(-high)) / entry, (upper - least.without(low)) / entry];
            self.tighten(j, if entry > 0.0 { ends } else { [ends[1], ends[0]] });
        }
        [least.without(0.0), -most.without(0.0)]
    }

    fn range(&self, variable: usize, entry: f64) -> [f64; 2] {
        let ends = [entry * self.lower[variable], entry * self.upper[variable]];
        if entry > 0.0 { ends } else { [ends[1], ends[0]] }
    }

    /// An end that overflow has made NaN, or infinite on the wrong side, changes nothing.
    fn tighten(&mut self, item: usize, [lower, upper]: [f64; 2]) {
        if lower.is_finite() {
            self.lower[item] = self.lower[item].max(lower);
        }
        if upper.is_finite() {
            self.upper[item] = self.upper[item].min(upper);
        }
    }
}

/// The least that a sum can be, with the terms that have no least counted apart.
#[derive(Default)]
struct End {
    total: f64,
    size: f64,
    endless: usize,
}

impl End {
    fn add(&mut self, term: f64) {
        if term.is_finite() {
            self.total += term;
            self.size += term.abs();
        } else {
            self.endless += 1;
        }
    }

    /// A number below the sum of the terms but one.
    fn without(&self, term: f64) -> f64 {
        match (self.endless, term.is_finite()) {
            (0, _) => self.total - term - PADDING * self.size,
            (1, false) => self.total - PADDING * self.size,
            _ => f64::NEG_INFINITY,
        }
    }
}
