//! The first basis: from an interior point, or from statuses that may be faulty.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::linalg::lu::Entry;
use crate::problem::Limits;
use crate::problem::{Candidate, Lp};
use crate::simplex::Tableau;

/// The candidates for each open row that take part in the choice. More would mostly add fill.
const CANDIDATES_PER_ROW: usize = 3;
/// The weight of a candidate next to its bound, where one far inside has 1.
const LEAST_WEIGHT: f64 = 1e-2;

impl<'a> Tableau<'a> {
    /// The factorised basis nearest to `statuses`, which may be too few, too many or impossible.
    pub fn from_statuses(lp: &'a Lp, statuses: &[BasisStatus], limits: &Limits<'a>) -> Result<Self, Status> {
        let mut tableau = Self::new(lp, limits);
        let wanted = |item: usize| statuses.get(item).copied().unwrap_or(Free);
        let mut basic = 0;
        for item in 0..tableau.status.len() {
            if wanted(item) == Basic {
                tableau.make_basic(item);
                basic += 1;
            } else {
                tableau.rest(item, wanted(item));
            }
        }
        if basic == lp.m() {
            tableau.factorize()?;
        } else {
            let variables = (0..lp.n()).filter(|&j| wanted(j) == Basic);
            let candidates: Vec<_> = variables.map(|j| Entry::new(j, 1.0)).collect();
            candidates.iter().for_each(|candidate| tableau.rest(candidate.index(), Free));
            tableau.choose_basis(candidates)?;
        }
        Ok(tableau)
    }

    /// Takes the values and prices of an interior point, made complementary, and a basis to suit them.
    pub(super) fn start_inside(&mut self, interior: &Candidate) -> Result<(), Status> {
        let (lp, n) = (self.lp, self.lp.n());
        let finite = |value: f64| if value.is_finite() { value } else { 0.0 };
        let ((x, activities), (reduced_costs, y)) = (self.value.split_at_mut(n), self.price.split_at_mut(n));
        x.iter_mut().zip(&interior.x).for_each(|(x, &value)| *x = finite(value));
        y.iter_mut().zip(&interior.y).for_each(|(y, &price)| *y = finite(price));
        lp.rows.for_each_product(x, activities.iter_mut(), |activity, sum| *activity = finite(sum));
        let targets = reduced_costs.iter_mut().zip(&lp.cost);
        lp.columns.for_each_product(y, targets, |(price, cost), sum| *price = finite(cost - sum));

        let mut candidates = Vec::with_capacity(lp.m());
        for item in 0..self.status.len() {
            let price = self.price[item];
            if self.headroom(item, -price) <= price.abs() || self.is_fixed(item) {
                self.rest(item, if price > 0.0 { AtLower } else { AtUpper });
                continue;
            }
            self.price[item] = 0.0;
            match -self.bound_error(item) {
                ..=0.0 => self.rest(item, Free),
                _ if item >= n => self.make_basic(item),
                distance => candidates.push(Entry::new(item, distance)),
            }
        }
        self.choose_basis(candidates)
    }

    /// Completes the basic rows to a basis. Each candidate is a variable with its distance from its bounds.
    fn choose_basis(&mut self, mut candidates: Vec<Entry>) -> Result<(), Status> {
        let row_status = &self.status[self.lp.n()..];
        let most = CANDIDATES_PER_ROW * row_status.iter().filter(|&&status| status != Basic).count();
        if candidates.len() > most {
            candidates.select_nth_unstable_by(most, |a, b| f64::total_cmp(&{ b.value }, &{ a.value }));
            candidates.truncate(most);
        }
        let weighted = |entry: &Entry| (entry.index() as u32, entry.value.sqrt().clamp(LEAST_WEIGHT, 1.0));
        let (variables, weights): (Vec<u32>, Vec<f64>) = candidates.iter().map(weighted).unzip();
        self.factor.choose(row_status, &variables, &weights, &self.limits)?;
        self.basic_items().into_iter().for_each(|item| self.make_basic(item));
        if self.is_worn() { self.factorize() } else { Ok(()) }
    }
}
