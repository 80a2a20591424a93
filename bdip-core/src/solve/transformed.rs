//! The problem that is iterated on, and the transformation back to the caller's.

use super::Original;
use crate::presolve::Postsolve;
use crate::problem::scaling::Scaling;
use crate::problem::{Candidate, Claim, Lp};
use crate::{Formulation, Status};

/// A presolved and scaled problem, with all that undoes both.
pub(super) struct Transformed<'a> {
    pub lp: Lp,
    pub original: Original<'a>,
    scaling: Scaling,
    postsolve: Option<&'a Postsolve>,
}

impl<'a> Transformed<'a> {
    pub fn new(original: Original<'a>, mut lp: Lp, postsolve: Option<&'a Postsolve>) -> Self {
        Self { scaling: Scaling::apply(&mut lp), lp, original, postsolve }
    }

    pub fn formulation(&self) -> Formulation {
        if self.postsolve.is_some() { Formulation::Presolved } else { Formulation::Original }
    }

    /// The same claim about the original problem.
    pub fn restore(&self, claim: Claim) -> Claim {
        let claim = self.scaling.unscale(claim);
        match self.postsolve {
            Some(postsolve) => postsolve.restore(self.original.lp, claim),
            None => claim,
        }
    }

    pub fn original_objective(&self, x: &[f64]) -> f64 {
        let objective = self.lp.cost.iter().zip(x).map(|(cost, x)| cost * x).sum::<f64>() + self.lp.offset;
        objective * self.scaling.objective_unit * self.original.sense.sign()
    }

    pub fn original_values(&self, x: &[f64]) -> Vec<f64> {
        let point = Candidate { x: x[..self.lp.n()].to_vec(), y: vec![0.0; self.lp.m()], basis: None };
        match self.restore(Claim::Stopped(Status::Cancelled, Some(point))) {
            Claim::Stopped(_, Some(point)) => point.x,
            _ => Vec::new(),
        }
    }
}
