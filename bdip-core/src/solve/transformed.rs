//! The way back from the problem that is iterated on to the caller's.

use super::Check;
use crate::presolve::Postsolve;
use crate::problem::scaling::Scaling;
use crate::problem::{Candidate, Claim, Lp};
use crate::{Outcome, Status};

/// A presolved and scaled problem, with all that undoes both.
pub(super) struct Transformed<'a> {
    pub lp: Lp,
    pub check: Check<'a>,
    scaling: Scaling,
    postsolve: Option<&'a Postsolve>,
}

impl<'a> Transformed<'a> {
    pub fn new(check: Check<'a>, mut lp: Lp, postsolve: Option<&'a Postsolve>) -> Self {
        Self { scaling: Scaling::apply(&mut lp), lp, check, postsolve }
    }

    /// The same claim about the original problem.
    pub fn restore(&self, claim: Claim) -> Claim {
        let claim = self.scaling.unscale(claim);
        match self.postsolve {
            Some(postsolve) => postsolve.restore(self.check.lp, claim),
            None => claim,
        }
    }

    /// What the check makes of a point as an optimum.
    pub fn decide_optimum(&self, point: Candidate) -> Outcome {
        self.check.decide(&self.restore(Claim::Optimal(point)))
    }

    pub fn original_objective(&self, x: &[f64]) -> f64 {
        let objective = self.lp.cost.iter().zip(x).map(|(cost, x)| cost * x).sum::<f64>() + self.lp.offset;
        objective * self.scaling.objective_unit * self.check.sense.sign()
    }

    pub fn original_values(&self, x: &[f64]) -> Vec<f64> {
        let point = Candidate { x: x[..self.lp.n()].to_vec(), y: vec![0.0; self.lp.m()], basis: None };
        match self.restore(Claim::Stopped(Status::Cancelled, Some(point))) {
            Claim::Stopped(_, Some(point)) => point.x,
            _ => Vec::new(),
        }
    }
}
