//! What the engine keeps from one call to the next, and the status of each item.

use std::borrow::Cow;

use super::pricing::Infeasibilities;
use super::tableau::PivotRow;
use super::tolerance::SOLVE_ROUNDING;
use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::linalg::lu::{Entry, Factor};
use crate::problem::{Limits, Lp};

/// The steps between two looks at the clock.
const POLL_STEPS: usize = 8;

/// The bits of an item's freedom: the ways in which it may enter the basis.
pub(super) const RISE: u8 = 1;
pub(super) const FALL: u8 = 2;

/// A problem with a basis, its factors, values, reduced costs and steepest-edge weights.
///
/// A nonbasic item with the status `Free` may stand anywhere between its bounds.
#[derive(Debug, Clone)]
pub(crate) struct Engine<'a> {
    /// A borrowed problem is copied when it is first edited.
    pub(super) lp: Cow<'a, Lp>,
    pub limits: Limits<'a>,
    /// The bounds and costs of the items, as shifted and perturbed.
    pub(super) lower: Vec<f64>,
    pub(super) upper: Vec<f64>,
    pub(super) cost: Vec<f64>,
    /// Whether the bounds, or the costs, differ from the problem's.
    pub(super) has_shifted_bounds: bool,
    pub(super) has_shifted_costs: bool,

    pub status: Vec<BasisStatus>,
    /// None if the item is basic or fixed.
    pub(super) freedom: Vec<u8>,
    pub value: Vec<f64>,
    /// Pivots leave those of fixed variables stale, since they never enter.
    pub reduced_cost: Vec<f64>,
    /// Whether the basic values, and whether the reduced costs, must be computed anew.
    pub(super) has_stale_values: bool,
    pub(super) has_stale_duals: bool,
    /// The columns of the nonbasic items that have moved, times their moves. The basic values have yet to follow.
    pub(super) pending_moves: Vec<Entry>,
    pub factor: Factor,
    /// For each basic item, the squared norm of its row of the inverse.
    pub(super) edge_weights: Vec<f64>,
    /// The items that pricing chooses among.
    pub(super) infeasibilities: Infeasibilities,

    /// `B^-1 a` for the entering item, by basic item.
    pub column: Vec<Entry>,
    /// The leaving item's row of `B^-1`.
    pub inverse_row: Vec<Entry>,
    /// The product of `inverse_row` with the nonbasic items that are not fixed.
    pub row: PivotRow,
    /// The result of any other FTRAN.
    pub(super) solved: Vec<Entry>,
    /// For each variable, by how much the last bound rises for each unit that the variable does.
    pub slopes: Vec<f64>,
    /// One number an item, all zero between uses.
    pub(super) scratch: Vec<f64>,
    /// The entries of `A` in the columns that may enter.
    pub(super) entering_entries: usize,

    /// Changes of basis.
    pub pivots: usize,
    /// Pivots, and the moves and attempts that change no basis.
    pub(super) steps: usize,
    /// The number of dependent columns that have been replaced.
    pub repairs: usize,
    /// About how many entries of matrices and vectors have been passed over: a clock that repeats exactly.
    pub work: u64,
}

impl<'a> Engine<'a> {
    /// An engine without a basis, in which every item is `Free` at zero.
    pub fn without_basis(lp: Cow<'a, Lp>, limits: &Limits<'a>) -> Self {
        let items = lp.n() + lp.m();
        let mut cost = Vec::with_capacity(items);
        cost.extend_from_slice(&lp.cost);
        cost.resize(items, 0.0);
        Self {
            limits: *limits,
            lower: lp.lower.clone(),
            upper: lp.upper.clone(),
            cost,
            has_shifted_bounds: false,
            has_shifted_costs: false,
            status: vec![Free; items],
            freedom: vec![RISE | FALL; items],
            value: vec![0.0; items],
            reduced_cost: vec![0.0; items],
            has_stale_values: true,
            has_stale_duals: true,
            pending_moves: Vec::new(),
            factor: Factor::new(lp.matrix()),
            edge_weights: Vec::new(),
            infeasibilities: Infeasibilities::default(),
            column: Vec::with_capacity(lp.m()),
            inverse_row: Vec::with_capacity(lp.m()),
            row: PivotRow::default(),
            solved: Vec::new(),
            slopes: Vec::new(),
            scratch: vec![0.0; items],
            entering_entries: lp.columns.nonzeros(),
            pivots: 0,
            steps: 0,
            repairs: 0,
            work: 0,
            lp,
        }
    }

    #[inline]
    pub fn lp(&self) -> &Lp {
        &self.lp
    }

    /// Counts a step, and now and then asks whether the solve must end.
    pub fn step(&mut self) -> Result<(), Status> {
        self.steps += 1;
        if self.steps.is_multiple_of(POLL_STEPS) { self.limits.check() } else { Ok(()) }
    }

    #[inline]
    pub(super) fn charge(&mut self, entries: usize) {
        self.work += entries as u64;
    }

    #[inline]
    pub fn is_fixed(&self, item: usize) -> bool {
        self.lower[item] == self.upper[item]
    }

    pub fn basic_items(&self) -> Vec<usize> {
        let mut items = Vec::with_capacity(self.lp.m());
        items.extend(self.factor.items());
        items
    }

    #[inline(always)]
    pub(super) fn set_status(&mut self, item: usize, status: BasisStatus, freedom: u8) {
        self.status[item] = status;
        let could_enter = std::mem::replace(&mut self.freedom[item], freedom) != 0;
        if could_enter != (freedom != 0) && item < self.lp.n() {
            let count = self.lp.columns.count(item);
            self.entering_entries =
                if could_enter { self.entering_entries - count } else { self.entering_entries + count };
        }
    }

    #[inline]
    pub fn make_basic(&mut self, item: usize) {
        self.set_status(item, Basic, 0);
    }

    /// Makes `item` nonbasic at the bound that `wanted` names, or else at the nearest that it has.
    #[inline(always)]
    pub fn make_nonbasic(&mut self, item: usize, wanted: BasisStatus) {
        let (lower, upper, value) = (self.lower[item], self.upper[item], self.value[item]);
        let is_high = match wanted {
            AtLower => lower == f64::NEG_INFINITY,
            AtUpper => upper < f64::INFINITY,
            Basic | Free => upper - value < value - lower || lower == f64::NEG_INFINITY,
        };
        let (status, bound, freedom) = if is_high { (AtUpper, upper, FALL) } else { (AtLower, lower, RISE) };
        if bound.abs() < f64::INFINITY {
            self.value[item] = bound;
            self.set_status(item, status, if lower == upper { 0 } else { freedom });
        } else {
            self.value[item] = 0.0;
            self.set_status(item, Free, RISE | FALL);
        }
    }

    /// Whether `item` may enter in this direction. If so, its reduced cost must not pass zero against it.
    #[inline]
    pub fn can_move(&self, item: usize, direction: f64) -> bool {
        self.freedom[item] & if direction > 0.0 { RISE } else { FALL } != 0
    }

    /// How far an item can move in `direction` before it meets its own bound.
    #[inline]
    pub fn distance_to_bound(&self, item: usize, direction: f64) -> f64 {
        if direction > 0.0 {
            self.upper[item] - self.value[item]
        } else {
            self.value[item] - self.lower[item]
        }
    }

    /// By how much the reduced cost of an item has the wrong sign.
    #[inline]
    pub(super) fn dual_infeasibility(&self, item: usize) -> f64 {
        let reduced_cost = self.reduced_cost[item];
        if self.can_move(item, -reduced_cost) { reduced_cost.abs() } else { 0.0 }
    }

    /// By how much an item lies outside its bounds; negative if it is inside.
    #[inline]
    pub fn primal_infeasibility(&self, item: usize) -> f64 {
        let (below, above) = (self.lower[item] - self.value[item], self.value[item] - self.upper[item]);
        if below > above { below } else { above }
    }

    /// Whether `item` violates a bound by more than `tolerance` and rounding excuse.
    #[inline]
    pub(super) fn is_violated(&self, item: usize, tolerance: f64) -> bool {
        self.primal_infeasibility(item) > tolerance + SOLVE_ROUNDING * self.value[item].abs()
    }

    /// The items whose reduced costs are wrong by more than `tolerance`.
    pub(super) fn dual_infeasible_items(&self, tolerance: f64) -> impl Iterator<Item = usize> + '_ {
        let is_wrong = move |&(_, (&reduced_cost, &freedom)): &(usize, (&f64, &u8))| {
            (freedom & RISE != 0) & (reduced_cost < -tolerance)
                | (freedom & FALL != 0) & (reduced_cost > tolerance)
        };
        self.reduced_cost.iter().zip(&self.freedom).enumerate().filter(is_wrong).map(|(item, _)| item)
    }

    pub(super) fn is_primal_feasible(&self, tolerance: f64) -> bool {
        self.factor.items().all(|item| !self.is_violated(item, tolerance))
    }
}
