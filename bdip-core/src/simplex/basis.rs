//! Taking up a basis, and factorising it.

use std::borrow::Cow;

use super::Engine;
use super::engine::{FALL, RISE};
use crate::BasisStatus::{self, Basic, Free};
use crate::Status;
use crate::linalg::lu::Entry;
use crate::problem::{Limits, Lp};

/// The candidates for each open row that take part in the choice of a basis. More would mostly add fill.
const CANDIDATES_PER_ROW: usize = 3;
/// The weight of a candidate next to its bound, where one far inside has 1.
const LEAST_CANDIDATE_WEIGHT: f64 = 1e-2;

impl<'a> Engine<'a> {
    /// An engine at the slack basis, in which every row is basic.
    pub fn new(lp: Cow<'a, Lp>, limits: &Limits<'a>) -> Result<Self, Status> {
        let slack_basis = [vec![Free; lp.n()], vec![Basic; lp.m()]].concat();
        Self::from_basis(lp, &slack_basis, limits)
    }

    /// An engine at the basis nearest to `statuses`.
    pub fn from_basis(
        lp: Cow<'a, Lp>,
        statuses: &[BasisStatus],
        limits: &Limits<'a>,
    ) -> Result<Self, Status> {
        let mut engine = Self::without_basis(lp, limits);
        engine.load_basis(statuses)?;
        Ok(engine)
    }

    /// Moves to the basis nearest to `statuses`, which may be too few, too many or impossible. Items that stay
    /// basic keep their steepest-edge weights.
    pub fn load_basis(&mut self, statuses: &[BasisStatus]) -> Result<(), Status> {
        self.restore_bounds();
        self.restore_costs();
        let wanted = |item: usize| statuses.get(item).copied().unwrap_or(Free);
        let (mut basic, mut is_same) = (0, !self.needs_refactorization());
        for item in 0..self.status.len() {
            if wanted(item) != Basic {
                self.make_nonbasic(item, wanted(item));
                continue;
            }
            basic += 1;
            if self.status[item] != Basic {
                is_same = false;
                self.make_basic(item);
                self.reset_edge_weight(item);
            }
        }
        (self.has_stale_values, self.has_stale_duals) = (true, true);
        self.charge(self.status.len());
        if basic == self.lp.m() {
            return if is_same { Ok(()) } else { self.factorize() };
        }
        let variables = (0..self.lp.n()).filter(|&j| wanted(j) == Basic);
        let candidates: Vec<_> = variables.map(|j| Entry::new(j, 1.0)).collect();
        candidates.iter().for_each(|candidate| self.make_nonbasic(candidate.index(), Free));
        self.choose_basis(candidates)
    }

    /// Completes the basic rows to a basis. Each candidate is a variable with its distance from its bounds.
    pub fn choose_basis(&mut self, mut candidates: Vec<Entry>) -> Result<(), Status> {
        let open_rows = self.status[self.lp.n()..].iter().filter(|&&status| status != Basic).count();
        let most = CANDIDATES_PER_ROW * open_rows;
        if candidates.len() > most {
            candidates.select_nth_unstable_by(most, |a, b| f64::total_cmp(&{ b.value }, &{ a.value }));
            candidates.truncate(most);
        }
        let weighted =
            |entry: &Entry| (entry.index() as u32, entry.value.sqrt().clamp(LEAST_CANDIDATE_WEIGHT, 1.0));
        let (variables, weights): (Vec<u32>, Vec<f64>) = candidates.iter().map(weighted).unzip();
        let is_basic = |item: usize| self.status[item] == Basic;
        self.factor.choose(self.lp.matrix(), is_basic, &variables, &weights, &self.limits)?;
        self.charge(self.factor.factorization_work());
        self.basic_items().into_iter().for_each(|item| self.make_basic(item));
        if self.needs_refactorization() { self.factorize() } else { Ok(()) }
    }

    /// Whether new factors, with the new values and reduced costs that they bring, are due.
    pub(super) fn needs_refactorization(&self) -> bool {
        self.factor.needs_refactorization(self.lp.rows.nonzeros() + 4 * self.status.len())
    }

    /// Factorises the basis. Variables whose columns depend on the others give way to rows, and stay where
    /// they are.
    pub fn factorize(&mut self) -> Result<(), Status> {
        (self.has_stale_values, self.has_stale_duals) = (true, true);
        let is_basic = |item: usize| self.status[item] == Basic;
        for item in self.factor.factorize(self.lp.matrix(), is_basic, &self.limits)? {
            if self.status[item] == Basic {
                self.release(item);
                self.repairs += 1;
            } else {
                self.make_basic(item);
                self.reset_edge_weight(item);
            }
        }
        self.charge(self.factor.factorization_work());
        Ok(())
    }

    /// Makes `item` nonbasic at the nearest value within its bounds.
    fn release(&mut self, item: usize) {
        if self.primal_infeasibility(item) < 0.0 {
            self.set_status(item, Free, RISE | FALL);
            self.has_shifted_bounds = true;
        } else {
            self.make_nonbasic(item, Free);
        }
    }
}
