//! The presolved problem of a search, with the way back from it.

use super::Settings;
use crate::Status;
use crate::presolve::{Postsolve, PresolvedMip, presolve_mip};
use crate::problem::{Limits, Mip};

#[derive(Debug)]
pub(crate) struct Reduction {
    pub mip: Mip,
    /// In the order of the presolves that they undo.
    postsolves: Vec<Postsolve>,
}

impl Reduction {
    /// Presolves `mip` if the settings say so. It is `None` if there is no optimum.
    pub fn new(mip: Mip, settings: &Settings, limits: &Limits) -> Result<Option<Self>, Status> {
        let mut reduction = Self { mip, postsolves: Vec::new() };
        if settings.presolves {
            match presolve_mip(&reduction.mip, settings.tolerance, limits)? {
                PresolvedMip::Unchanged => {}
                PresolvedMip::NoOptimum => return Ok(None),
                PresolvedMip::Reduced(reduced) => {
                    reduction.mip = reduced.0;
                    reduction.postsolves.push(reduced.1);
                }
            }
        }
        Ok(Some(reduction))
    }

    /// The original values of a point of the presolved problem.
    pub fn restore(&self, x: &[f64]) -> Vec<f64> {
        self.postsolves.iter().rev().fold(x.to_vec(), |x, postsolve| postsolve.restore_values(&x))
    }
}
