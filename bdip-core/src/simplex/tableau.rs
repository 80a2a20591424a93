//! A basis with its factors, values and prices, and the linear algebra of one pivot.
//!
//! Each row is an item of its own, tied to the variables by `Ax - r = 0`. So the column of row `i` is
//! minus a unit vector, its price is `y[i]`, and a range is nothing but a pair of bounds.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::linalg::lu::{Entry, Factor, NEGLIGIBLE};
use crate::problem::Limits;
use crate::problem::Lp;

/// The steps between two looks at the clock.
const POLL_STEPS: usize = 8;
/// A pivot row is gathered by a pass over all variables once it touches one in so many.
const DENSE_ROW: usize = 4;

/// The bits of an item's freedom.
pub(crate) const RISE: u8 = 1;
pub(crate) const FALL: u8 = 2;

/// The state that the crossover and both simplex methods work on.
///
/// A nonbasic item with the status `Free` may stand anywhere between its bounds.
pub(crate) struct Tableau<'a> {
    pub lp: &'a Lp,
    pub(crate) limits: Limits<'a>,
    /// The bounds and costs of the items, as shifted and perturbed.
    pub(crate) lower: Vec<f64>,
    pub(crate) upper: Vec<f64>,
    pub(crate) cost: Vec<f64>,
    /// Whether the bounds, or the costs, differ from the problem's.
    pub(crate) has_shifted_bounds: bool,
    pub(crate) has_shifted_costs: bool,
    pub status: Vec<BasisStatus>,
    /// The ways in which each item may enter: none if it is basic or fixed.
    pub(crate) freedom: Vec<u8>,
    pub value: Vec<f64>,
    /// Pivots leave the prices of fixed variables stale, since those never enter.
    pub price: Vec<f64>,
    /// The items whose values, and those whose prices, were at all wrong when last computed.
    pub(crate) stray_values: Vec<usize>,
    pub(crate) stray_prices: Vec<usize>,
    pub(crate) factor: Factor<'a>,
    /// `B^-1 a` for the entering item, by basic item.
    pub column: Vec<Entry>,
    /// The leaving item's row of `B^-1`.
    pub(crate) inverse_row: Vec<Entry>,
    /// The product of `inverse_row` with the nonbasic items that are not fixed.
    pub row: Row,
    /// One number an item, all zero between uses.
    pub(crate) scratch: Vec<f64>,
    /// Changes of basis.
    pub pivots: usize,
    /// Pivots, and the moves and attempts that change no basis.
    pub(crate) steps: usize,
    /// The number of dependent columns that have been replaced.
    pub repairs: usize,
}

/// Entries in a buffer that only grows, so that it need not be initialised for each pivot.
#[derive(Default)]
pub(crate) struct Row {
    buffer: Vec<Entry>,
    len: usize,
}

impl Row {
    #[inline]
    pub fn iter(&self) -> std::slice::Iter<'_, Entry> {
        self.buffer[..self.len].iter()
    }
}

/// The column of `item` in `[A, -I]`.
#[inline]
pub(crate) fn column_of(lp: &Lp, item: usize) -> impl Iterator<Item = Entry> + '_ {
    let row = item.checked_sub(lp.n());
    let (indices, values) = if row.is_none() { lp.columns.slices(item) } else { (&[][..], &[][..]) };
    let entries = indices.iter().zip(values).map(|(&i, &value)| Entry::new(i as usize, value));
    entries.chain(row.map(|i| Entry::new(i, -1.0)))
}

impl<'a> Tableau<'a> {
    /// A tableau without a basis, in which every item is `Free` at zero.
    pub(crate) fn new(lp: &'a Lp, limits: &Limits<'a>) -> Self {
        let items = lp.n() + lp.m();
        let mut cost = Vec::with_capacity(items);
        cost.extend_from_slice(&lp.cost);
        cost.resize(items, 0.0);
        Self {
            lp,
            limits: *limits,
            lower: lp.lower.clone(),
            upper: lp.upper.clone(),
            cost,
            has_shifted_bounds: false,
            has_shifted_costs: false,
            status: vec![Free; items],
            freedom: vec![RISE | FALL; items],
            value: vec![0.0; items],
            price: vec![0.0; items],
            stray_values: Vec::new(),
            stray_prices: Vec::new(),
            factor: Factor::new(lp),
            column: Vec::with_capacity(lp.m()),
            inverse_row: Vec::with_capacity(lp.m()),
            row: Row::default(),
            scratch: vec![0.0; items],
            pivots: 0,
            steps: 0,
            repairs: 0,
        }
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

    #[inline]
    pub(crate) fn make_basic(&mut self, item: usize) {
        (self.status[item], self.freedom[item]) = (Basic, 0);
    }

    /// Makes `item` nonbasic at the bound that `wanted` names, or else at the nearest that it has.
    #[inline(always)]
    pub(crate) fn rest(&mut self, item: usize, wanted: BasisStatus) {
        let (lower, upper, value) = (self.lower[item], self.upper[item], self.value[item]);
        let is_high = match wanted {
            AtLower => lower == f64::NEG_INFINITY,
            AtUpper => upper < f64::INFINITY,
            Basic | Free => upper - value < value - lower || lower == f64::NEG_INFINITY,
        };
        let (status, bound, freedom) = if is_high { (AtUpper, upper, FALL) } else { (AtLower, lower, RISE) };
        (self.status[item], self.value[item], self.freedom[item]) = if bound.abs() < f64::INFINITY {
            (status, bound, if lower == upper { 0 } else { freedom })
        } else {
            (Free, 0.0, RISE | FALL)
        };
    }

    /// Factorises the basis. Variables whose columns depend on the others give way to rows, and stay where
    /// they are.
    pub(crate) fn factorize(&mut self) -> Result<(), Status> {
        for item in self.factor.factorize(&self.status, &self.limits)? {
            if self.status[item] == Basic {
                self.release(item);
                self.repairs += 1;
            } else {
                self.make_basic(item);
            }
        }
        Ok(())
    }

    /// Makes `item` nonbasic at the nearest value within its bounds.
    fn release(&mut self, item: usize) {
        if self.bound_error(item) < 0.0 {
            (self.status[item], self.freedom[item]) = (Free, RISE | FALL);
            self.has_shifted_bounds = true;
        } else {
            self.rest(item, Free);
        }
    }

    /// Whether new factors, with the new values and prices that they bring, are due.
    pub(crate) fn is_worn(&self) -> bool {
        self.factor.is_worn(self.lp.rows.nonzeros() + 4 * self.status.len())
    }

    /// Counts a step, and now and then asks whether the solve must end.
    pub fn step(&mut self) -> Result<(), Status> {
        self.steps += 1;
        if self.steps.is_multiple_of(POLL_STEPS) { self.limits.check() } else { Ok(()) }
    }

    /// Sets `column` for an item that may enter.
    pub fn compute_column(&mut self, item: usize) {
        self.factor.solve_entering(item, &mut self.column);
    }

    /// Sets `inverse_row` and `row` for a basic item that may leave.
    pub fn compute_row(&mut self, item: usize) {
        self.factor.solve_leaving(item, &mut self.inverse_row);
        let Self { lp, freedom, row, scratch, inverse_row, .. } = self;
        let n = lp.n();
        let (scratch, freedom) = (&mut scratch[..n], &freedom[..]);
        let touched: usize = inverse_row.iter().map(|entry| lp.rows.count(entry.index())).sum();
        for entry in inverse_row.iter() {
            lp.rows.line(entry.index()).for_each(|(j, a)| scratch[j] += entry.value * a);
        }

        // Whether an entry is kept is hard to predict, so each is written and then counted or not.
        row.buffer.resize(row.buffer.len().max(touched.min(n) + inverse_row.len() + 1), Entry::default());
        let (places, mut count) = (&mut row.buffer[..], 0);
        let mut offer = |item: usize, value: f64| {
            places[count] = Entry::new(item, value);
            count += usize::from((value.abs() > NEGLIGIBLE) & (freedom[item] != 0));
        };
        if touched * DENSE_ROW > n {
            scratch.iter_mut().enumerate().for_each(|(j, sum)| offer(j, std::mem::take(sum)));
        } else {
            for entry in inverse_row.iter() {
                for &j in lp.rows.slices(entry.index()).0 {
                    offer(j as usize, std::mem::take(&mut scratch[j as usize]));
                }
            }
        }
        inverse_row.iter().for_each(|entry| offer(n + entry.index(), -entry.value));
        row.len = count;
    }

    /// Raises the value of `item`, whose `column` is at hand, by `change`. The basic items follow.
    pub(crate) fn move_along_column(&mut self, item: usize, change: f64) {
        self.value[item] += change;
        for entry in &self.column {
            self.value[entry.index()] -= change * entry.value;
        }
    }

    /// Adds `change` times the `inverse_row` of `item` to the duals. The prices follow.
    pub(crate) fn move_along_row(&mut self, item: usize, change: f64) {
        let (price, n) = (&mut self.price[..], self.lp.n());
        for entry in self.row.iter().take_while(|entry| entry.index() < n) {
            price[entry.index()] -= change * entry.value;
        }
        self.inverse_row.iter().for_each(|entry| price[n + entry.index()] += change * entry.value);
        if item < n {
            price[item] -= change;
        }
    }

    /// Replaces `leaving`, which comes to rest at `side`, by `entering`.
    pub(crate) fn exchange(&mut self, leaving: usize, entering: usize, pivot: f64, side: BasisStatus) {
        self.rest(leaving, side);
        self.make_basic(entering);
        self.price[entering] = 0.0;
        self.factor.update(leaving, entering, pivot);
        self.pivots += 1;
    }

    /// Whether `item` may enter in this direction. If so, its price must not fall in that direction past zero.
    #[inline]
    pub(crate) fn can_move(&self, item: usize, direction: f64) -> bool {
        self.freedom[item] & if direction > 0.0 { RISE } else { FALL } != 0
    }

    /// By how much the price of an item has the wrong sign.
    #[inline]
    pub(crate) fn price_error(&self, item: usize) -> f64 {
        let price = self.price[item];
        if self.can_move(item, -price) { price.abs() } else { 0.0 }
    }

    /// By how much an item lies outside its bounds; negative if it is inside.
    #[inline]
    pub fn bound_error(&self, item: usize) -> f64 {
        let (below, above) = (self.lower[item] - self.value[item], self.value[item] - self.upper[item]);
        if below > above { below } else { above }
    }
}
