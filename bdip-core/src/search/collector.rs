//! The host of a search within another.

use std::sync::Mutex;

use super::{Host, Verdict};
use crate::Status;
use crate::linalg::vectors::dot;
use crate::problem::Lp;
use crate::problem::tolerance::INTEGRALITY;

/// Keeps the best point that seems feasible. Only that one is then judged properly.
pub(super) struct Collector<'a> {
    lp: &'a Lp,
    best: Mutex<Option<(f64, Vec<f64>)>>,
}

impl<'a> Collector<'a> {
    pub fn new(lp: &'a Lp) -> Self {
        Self { lp, best: Mutex::new(None) }
    }

    pub fn into_best(self) -> Option<Vec<f64>> {
        Some(self.best.into_inner().ok()??.1)
    }
}

impl Host for Collector<'_> {
    fn offer(&self, x: &[f64]) -> Result<Verdict, Status> {
        let lp = self.lp;
        let holds = |row: usize| {
            let activity = lp.rows.dot(row, x);
            (lp.lower[lp.n() + row] - activity).max(activity - lp.upper[lp.n() + row])
                <= 10.0 * INTEGRALITY * (1.0 + activity.abs().sqrt())
        };
        if !(0..lp.m()).all(holds) {
            return Ok(Verdict::Unknown);
        }
        let objective = dot(&lp.cost, x) + lp.offset;
        if let Ok(mut best) = self.best.lock()
            && best.as_ref().is_none_or(|best| objective < best.0)
        {
            *best = Some((objective, x.to_vec()));
        }
        Ok(Verdict::Feasible(objective))
    }

    fn observe(&self, _: f64, _: usize) -> Result<(), Status> {
        Ok(())
    }
}
