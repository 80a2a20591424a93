//! The pushes that turn a complementary pair of points into a vertex, after Megiddo.
//!
//! A basis fits the pair once every basic item has no price and every nonbasic one is on a bound. Each
//! push mends one item, by a move within the optimal face and at most one pivot.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::linalg::lu::Entry;
use crate::simplex::Block;
use crate::simplex::TOLERANCE;
use crate::simplex::Tableau;

/// A smaller entry blocks no push. What it spoils is cheaper to mend than an ill-conditioned basis.
const SMALLEST_PIVOT: f64 = 1e-6;
/// The error that a push may cause for the sake of a larger pivot.
const LEEWAY: f64 = 5e-10;

/// A move of a nonbasic item towards one of its bounds.
#[derive(Debug, Clone, Copy)]
struct Move {
    change: f64,
    side: BasisStatus,
    /// What ends it short of that bound.
    block: Option<Block>,
}

impl Tableau<'_> {
    /// Drives the price of each basic row to zero, or the row out of the basis. Basic variables have none.
    pub(super) fn push_prices(&mut self) -> Result<(), Status> {
        for item in self.lp.n()..self.status.len() {
            let price = self.price[item];
            if self.status[item] != Basic || price.abs() <= LEEWAY {
                continue;
            }
            self.step()?;
            self.compute_row(item);
            let block = self.price_block(price);
            let change = block.map_or(price, |entry| {
                (self.price[entry.index()] / entry.value).clamp(price.min(0.0), price.max(0.0))
            });
            self.move_along_row(item, change);
            if let Some(entry) = block {
                self.factor.note_entering(entry.index());
                self.exchange(item, entry.index(), entry.value, if price > 0.0 { AtLower } else { AtUpper });
            }
            if self.factor.is_worn(0) {
                self.factorize()?;
            }
        }
        Ok(())
    }

    /// The entry of `row` whose item's price would take the wrong sign before the duals move by `change`.
    fn price_block(&self, change: f64) -> Option<Entry> {
        let direction = change.signum();
        let candidates = || {
            let limits = |entry: &&Entry| {
                entry.value.abs() > SMALLEST_PIVOT && self.can_move(entry.index(), direction * entry.value)
            };
            self.row.iter().filter(limits)
        };
        let room = |entry: &Entry| (self.price[entry.index()] * (direction * entry.value).signum()).max(0.0);
        let mut reach = change.abs();
        for entry in candidates() {
            if room(entry) + LEEWAY < reach * entry.value.abs() {
                reach = (room(entry) + LEEWAY) / entry.value.abs();
            }
        }
        if reach >= change.abs() {
            return None;
        }
        let within_reach = candidates().filter(|entry| room(entry) / entry.value.abs() <= reach);
        within_reach
            .copied()
            .reduce(|best, entry| if entry.value.abs() > best.value.abs() { entry } else { best })
    }

    /// Drives each nonbasic item that lies between its bounds onto one, or into the basis.
    pub(super) fn push_values(&mut self) -> Result<(), Status> {
        for item in 0..self.status.len() {
            if self.status[item] != Free {
                continue;
            }
            let value = self.value[item];
            self.rest(item, Free);
            let nearest = Move { change: self.value[item] - value, side: self.status[item], block: None };
            if nearest.change.abs() <= LEEWAY {
                continue;
            }
            self.step()?;
            self.value[item] = value;
            self.compute_column(item);
            let Move { change, side, block } =
                self.downhill(item, nearest.change.signum()).unwrap_or_else(|| self.until_blocked(nearest));
            self.move_along_column(item, change);
            match block {
                None => self.rest(item, side),
                Some(block) => {
                    self.factor.note_leaving(block.leaving);
                    self.exchange(block.leaving, item, block.pivot, block.side);
                }
            }
            if self.factor.is_worn(0) {
                self.factorize()?;
            }
        }
        Ok(())
    }

    /// The move against `direction`, if that has an end and lowers the cost. A rough interior point leaves
    /// a face that is not quite level, and the simplex method would have to undo a push uphill.
    fn downhill(&self, item: usize, direction: f64) -> Option<Move> {
        let relief: f64 = self.column.iter().map(|entry| self.cost[entry.index()] * entry.value).sum();
        if direction * (self.cost[item] - relief) <= TOLERANCE {
            return None;
        }
        let side = if direction > 0.0 { AtLower } else { AtUpper };
        let whole = Move { change: -direction * self.headroom(item, -direction), side, block: None };
        Some(self.until_blocked(whole)).filter(|way| way.change.is_finite())
    }

    fn until_blocked(&self, Move { change, side, .. }: Move) -> Move {
        let block = self.block(change.signum(), change.abs(), LEEWAY, SMALLEST_PIVOT);
        Move { change: block.map_or(change, |block| block.step.copysign(change)), side, block }
    }
}
