//! The simplex method's share of a solve whose factor is dense.

use std::borrow::Cow;

use super::transformed::Transformed;
use super::{Run, is_final};
use crate::simplex::{End, Engine, FEASIBILITY_TOLERANCE, Finish, Goal};
use crate::{Method, Outcome};

/// A factor is dense if computing it takes this much work for each row of the problem, and for each entry. With less,
/// the engine would seldom finish.
const DENSE_WORK_PER_ROW: f64 = 8000.0;
const DENSE_WORK_PER_ENTRY: f64 = 100.0;

impl Run<'_> {
    /// Lets the simplex method try first, with as much counted work as a factorisation has. A unit of the
    /// engine takes some four times as long, so a try in vain costs about four iterations.
    pub(super) fn try_simplex(&mut self, problem: &Transformed<'_>, factor_work: f64) -> Option<Outcome> {
        let lp = &problem.lp;
        let entries = lp.rows.nonzeros() + lp.lower.len();
        let is_dense =
            factor_work >= (DENSE_WORK_PER_ROW * lp.m() as f64).max(DENSE_WORK_PER_ENTRY * entries as f64);
        if !(is_dense && self.wants_vertex && self.options.method == Method::Auto) {
            return None;
        }
        // A limit that ends it is met again by the interior method, which has a better point to show.
        let mut engine = Engine::new(Cow::Borrowed(lp), &self.limits).ok()?;
        let end =
            engine.solve(Goal { work_limit: factor_work as u64, ..Goal::refined(FEASIBILITY_TOLERANCE) });
        let is_over = !matches!(end, End::OutOfWork | End::Stopped(_));
        let pivots = engine.pivots;
        let claim = self.record(Finish { claim: engine.claim(end), pivots, simplex_pivots: pivots });
        is_over.then(|| self.prove(problem.original, problem.restore(claim))).filter(is_final)
    }
}
