//! The presolved problem of a search, with the way back from it.

use std::sync::Arc;

use super::Settings;
use super::objective::Grid;
use super::probing::{self, Probed};
use crate::Status;
use crate::presolve::{Postsolve, PresolvedMip, presolve_mip};
use crate::problem::{Limits, Mip};

/// Probing and presolve take turns, for as long as a turn removes one variable in so many.
const VARIABLES_PER_REMOVAL: usize = 50;
const MOST_PROBING_TURNS: usize = 4;
const NESTED_PROBING_TURNS: usize = 1;

/// In the order of the presolves that they undo.
#[derive(Debug, Clone, Default)]
pub(crate) struct Postsolves(Vec<Arc<Postsolve>>);

impl Postsolves {
    /// The original values of a point of the presolved problem.
    pub fn restore(&self, x: &[f64]) -> Vec<f64> {
        self.0.iter().rev().fold(x.to_vec(), |x, postsolve| postsolve.restore_values(&x))
    }
}

#[derive(Debug)]
pub(crate) struct Reduction {
    pub mip: Mip,
    /// That of the objective before presolve.
    pub(super) grid: Option<Grid>,
    pub postsolves: Postsolves,
    /// For each item, the one that it was before presolve. A row that probing has added has none.
    pub(super) origins: Vec<Option<usize>>,
}

impl Reduction {
    /// Presolves `mip` if the settings say so. It is `None` if there is no optimum.
    pub fn new(mip: Mip, settings: &Settings, limits: &Limits) -> Result<Option<Self>, Status> {
        let origins = (0..mip.lp.lower.len()).map(Some).collect();
        let mut reduction = Self {
            grid: settings.grid.or_else(|| Grid::of(&mip)),
            mip,
            postsolves: Postsolves::default(),
            origins,
        };
        if !settings.presolves || !reduction.mip.switches.all.is_empty() {
            return Ok(Some(reduction));
        } else if !reduction.presolve(settings, limits)? {
            return Ok(None);
        }
        for _ in 0..if settings.depth == 0 { MOST_PROBING_TURNS } else { NESTED_PROBING_TURNS } {
            let variables = reduction.mip.lp.n();
            match probing::tighten(&mut reduction.mip, settings.tolerance, limits)? {
                Probed::Unchanged => break,
                Probed::Tightened if reduction.presolve(settings, limits)? => {}
                _ => return Ok(None),
            }
            if (variables - reduction.mip.lp.n()) * VARIABLES_PER_REMOVAL < variables {
                break;
            }
        }
        Ok(Some(reduction))
    }

    /// The same for `mip`, which has the variables of this reduced problem. The way back leads through both.
    pub(super) fn continued(
        mut self,
        mip: Mip,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Option<Self>, Status> {
        drop(self.mip);
        Ok(Self::new(mip, settings, limits)?.map(|mut next| {
            self.postsolves.0.append(&mut next.postsolves.0);
            Self { postsolves: self.postsolves, ..next }
        }))
    }

    /// Tells whether there may be an optimum.
    fn presolve(&mut self, settings: &Settings, limits: &Limits) -> Result<bool, Status> {
        self.origins.resize(self.mip.lp.lower.len(), None);
        match presolve_mip(&self.mip, settings.tolerance, limits)? {
            PresolvedMip::Unchanged => {}
            PresolvedMip::NoOptimum => return Ok(false),
            PresolvedMip::Reduced(reduced) => {
                self.origins = reduced.1.items().map(|item| self.origins[item]).collect();
                self.mip = reduced.0;
                self.postsolves.0.push(Arc::new(reduced.1));
            }
        }
        Ok(true)
    }

    /// For each variable, what `by_variable` has for the one that it was.
    pub(super) fn select<T: Copy>(&self, by_variable: &[T]) -> Vec<T> {
        self.origins[..self.mip.lp.n()].iter().flatten().map(|&j| by_variable[j]).collect()
    }
}
