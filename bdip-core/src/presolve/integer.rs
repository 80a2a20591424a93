//! Presolve for a problem with integers, and what the model knows of them.

use super::interval::{Interval, Side};
use super::model::{EarlyExit, Model};
use super::tolerance::rounding_slack;
use super::{Postsolve, schedule};
use crate::Status;
use crate::problem::{KnownOptimum, Limits, Mip};

/// What presolve made of a problem with integers.
#[derive(Debug)]
pub(crate) enum PresolvedMip {
    /// A number overflowed, so the reductions are of no use.
    Unchanged,
    /// Only the values of its points can be restored. It may be 0 x 0.
    Reduced(Box<(Mip, Postsolve)>),
    /// There is no whole point, or the relaxation has an improving ray.
    NoOptimum,
}

/// Reduces `mip` by the rules that hold for the kind of each column.
pub(crate) fn presolve_mip(mip: &Mip, tolerance: f64, limits: &Limits) -> Result<PresolvedMip, Status> {
    let mut model = Model::new(&mip.lp, tolerance, *limits);
    (model.is_integer, model.known) = (mip.is_integer.clone(), mip.known.clone());
    match schedule::reduce_mip(&mut model) {
        Ok(()) => {}
        Err(EarlyExit::Stopped(status)) => return Err(status),
        Err(_) => {
            model.known.audit("presolve's proof that there is no optimum", |_| true);
            return Ok(PresolvedMip::NoOptimum);
        }
    }
    let Some((lp, items)) = model.reduced() else {
        return Ok(PresolvedMip::Unchanged);
    };
    let columns = || items[..lp.n()].iter().map(|&column| column as usize);
    let is_integer = columns().map(|column| model.is_integer(column)).collect();
    let known = model.known.mapped(|values, _| Some(columns().map(|column| values[column]).collect()));
    let postsolve = Postsolve::new(std::mem::take(&mut model.stack), &mip.lp, &lp, items);
    Ok(PresolvedMip::Reduced(Box::new((
        Mip { lp, is_integer, switches: Default::default(), known },
        postsolve,
    ))))
}

impl Model<'_> {
    #[inline]
    pub fn is_integer(&self, item: usize) -> bool {
        self.is_integer.get(item) == Some(&true)
    }

    /// The whole bound on `side` that `bound` implies. It comes from a row with this `entry`, and terms of this `size`.
    pub fn round_inwards(&self, bound: f64, side: Side, entry: f64, size: f64) -> f64 {
        let slack = rounding_slack(self.tolerance(), size + (bound * entry).abs(), entry);
        match side {
            _ if (bound - bound.round()).abs() <= slack => 0.0 + bound.round(),
            Side::Lower => 0.0 + bound.ceil(),
            Side::Upper => bound.floor(),
        }
    }

    /// The part of `offered`, which `row` implies through this `entry`, that `item` can take.
    pub fn admissible(
        &self,
        item: usize,
        offered: Interval,
        row: usize,
        entry: f64,
    ) -> Result<Interval, EarlyExit> {
        if !self.is_integer(item) {
            return Ok(offered);
        }
        let whole =
            Interval::from_fn(|side| self.round_inwards(offered[side], side, entry, self.largest_term[row]));
        let own = self.bounds[item];
        let is_empty = whole[Side::Lower].max(own[Side::Lower]) > whole[Side::Upper].min(own[Side::Upper]);
        if is_empty { Err(EarlyExit::NoWholePoint) } else { Ok(whole) }
    }

    /// Marks a column that is whole at every feasible point.
    pub fn make_integer(&mut self, column: usize) -> Result<(), EarlyExit> {
        let whole = Interval::from_fn(|side| self.round_inwards(self.bounds[column][side], side, 1.0, 0.0));
        if whole[Side::Lower] > whole[Side::Upper] {
            return Err(EarlyExit::NoWholePoint);
        }
        self.is_integer[column] = true;
        self.set_bounds(column, whole);
        Ok(())
    }

    /// In tests, panics if `rule` has made the known optimum infeasible or changed its objective.
    #[inline(always)]
    pub fn audit(&self, rule: &str) {
        self.known.audit_with_objective(rule, |x, objective| {
            let live = |items: std::ops::Range<usize>| items.filter(|&item| self.is_live(item));
            let is_outside = |item: usize, terms: &mut dyn Iterator<Item = f64>| {
                KnownOptimum::is_outside(
                    self.bounds[item][Side::Lower],
                    terms,
                    self.bounds[item][Side::Upper],
                )
            };
            let costs = live(self.columns()).map(|column| self.cost[column] * x[column]).chain([self.offset]);
            KnownOptimum::is_outside(objective, costs, objective)
                || live(self.columns()).any(|column| is_outside(column, &mut [x[column]].into_iter()))
                || live(self.rows()).any(|row| {
                    is_outside(
                        row,
                        &mut self.matrix.line(row).iter().map(|entry| entry.value * x[entry.item()]),
                    )
                })
        });
    }
}
