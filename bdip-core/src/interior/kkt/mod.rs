//! The linear system that every interior-point iteration solves:
//!
//! ```text
//! Dx dx - A' dy = f
//!  A dx + Dy dy = g
//! ```
//!
//! `Dx` and `Dy` are positive diagonals. In the paper's method `Dy = Z^2`, so a ranged row is one
//! row here, and an equality is a row whose `Dy` is all but zero. Vectors hold the variables and
//! then the rows: `[Dx; Dy]`, `[f; g]`, `[dx; dy]`.

mod form;
mod reduced;
#[cfg(test)]
mod tests;

use crate::linalg::threads::Threads;
use crate::linalg::vectors::{add_multiple, dot, greatest, larger, update};
use crate::problem::Limits;
use crate::problem::Lp;
use crate::{Options, Status};
pub(crate) use form::Form;
use reduced::Reduced;

/// Refinement ends after this many steps, or after so many in a row without halving the error.
const MOST_REFINEMENTS: usize = 10;
const IDLE_REFINEMENTS: usize = 3;
/// The work of an iteration, in scattered multiplications, that each thread must have to be worth waking.
const WORK_PER_THREAD: f64 = 4e5;

/// The system of one problem: analysed once, and factorised for each new diagonal.
#[derive(Debug)]
pub(crate) struct Kkt<'a> {
    variable_count: usize,
    /// `[Dx; Dy]`, to be set before [`Self::factor`].
    pub diagonal: Vec<f64>,
    /// The predicted work of a factorisation and of a solve, in scattered multiplications.
    pub factor_work: f64,
    pub solve_work: f64,
    pub threads: Threads,
    reduced: Reduced<'a>,
    /// The vectors of the refinement.
    residual: Vec<f64>,
    search: Vec<f64>,
    scratch: Vec<f64>,
    iterate: Vec<f64>,
}

/// How far a solution may miss the equations of the variables and of the rows.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Accuracy {
    pub variables: f64,
    pub rows: f64,
}

impl<'a> Kkt<'a> {
    pub fn new(lp: &'a Lp, options: &Options, limits: &Limits<'_>) -> Result<Self, Status> {
        Self::in_form(lp, Form::choose(lp, options.memory_limit, limits)?, options)
    }

    pub fn in_form(lp: &Lp, form: Form<'a>, options: &Options) -> Result<Self, Status> {
        let by_item = || vec![0.0; lp.lower.len()];
        let wanted = (form.work() / WORK_PER_THREAD) as usize;
        let threads = Threads::new(wanted, options.threads);
        Ok(Self {
            variable_count: lp.n(),
            diagonal: by_item(),
            factor_work: form.factor_work,
            solve_work: form.solve_work,
            reduced: Reduced::new(form, threads, options.memory_limit)?,
            threads,
            residual: by_item(),
            search: by_item(),
            scratch: by_item(),
            iterate: by_item(),
        })
    }

    pub fn factor(&mut self, limits: &Limits<'_>) -> Result<(), Status> {
        self.reduced.factor(&self.diagonal, limits)
    }

    pub fn solve(&mut self, rhs: &[f64], solution: &mut [f64]) {
        self.reduced.solve(rhs, solution);
    }

    /// Improves `solution` until it has the accuracy asked, or no longer gains. Tells whether it had to.
    ///
    /// The factor is wrong in the few directions where a pivot was lost to cancellation. Preconditioned
    /// conjugate gradients correct about one of those a step, much faster than plain iterative refinement.
    pub fn refine(&mut self, rhs: &[f64], solution: &mut [f64], accuracy: Accuracy) -> bool {
        let mut least = self.measure(rhs, solution, accuracy);
        if least <= 1.0 {
            return false;
        }
        let mut iterate = std::mem::take(&mut self.iterate);
        iterate.copy_from_slice(solution);
        self.search.fill(0.0);
        let (mut previous, mut idle) = (f64::INFINITY, 0);
        for _ in 0..MOST_REFINEMENTS {
            self.reduced.solve(&self.residual, &mut self.scratch);
            let energy = dot(&self.residual, &self.scratch);
            update(&mut self.search, [&self.scratch], |search, [fresh]| fresh + energy / previous * search);
            self.reduced.multiply(&self.diagonal, &self.search, &mut self.scratch);
            let runs = self.reduced.equations();
            let curvature: f64 = runs.map(|run| dot(&self.scratch[run.clone()], &self.search[run])).sum();
            add_multiple(&mut iterate, energy / curvature, &self.search);
            previous = energy;

            let error = self.measure(rhs, &iterate, accuracy);
            idle = if error < 0.5 * least { 0 } else { idle + 1 };
            if error < least {
                least = error;
                solution.copy_from_slice(&iterate);
            }
            if least <= 1.0 || idle == IDLE_REFINEMENTS || error.is_infinite() {
                break;
            }
        }
        self.iterate = iterate;
        true
    }

    /// Sets the residual, and returns its size as a multiple of the accuracy asked.
    fn measure(&mut self, rhs: &[f64], solution: &[f64], accuracy: Accuracy) -> f64 {
        let mut worst = 0.0;
        self.reduced.multiply(&self.diagonal, solution, &mut self.residual);
        for run in self.reduced.equations() {
            let allowed = if run.start < self.variable_count { accuracy.variables } else { accuracy.rows };
            let residual = &mut self.residual[run.clone()];
            update(residual, [&rhs[run]], |side, [rhs]| rhs - side);
            let size =
                greatest([residual], |[entry]| if entry.is_nan() { f64::INFINITY } else { entry.abs() });
            worst = larger(worst, size / allowed);
        }
        worst
    }
}
