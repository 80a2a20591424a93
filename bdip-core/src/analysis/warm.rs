//! Solving again from a basis.

use std::borrow::Cow;

use crate::linalg::vectors;
use crate::problem::Limits;
use crate::problem::scaling::Scaling;
use crate::problem::{Claim, Lp};
use crate::simplex::{Engine, FEASIBILITY_TOLERANCE, Finish, Goal};
use crate::solve::{Original, Run};
use crate::{Basis, BasisStatus, Options, Outcome, Problem, Status};

/// A basis is given up after about as many steps as take the time of a cold solve: one for so many rows,
/// and these few more.
const ROWS_PER_STEP: usize = 2;
const SPARE_STEPS: usize = 300;
/// Scaling costs as much as all else in a short re-solve. So the first steps go without it, unless an entry,
/// a cost or a bound is nearer to zero than this, or an entry is larger than its inverse.
const SMALLEST_UNSCALED: f64 = 1e-6;
const UNSCALED_STEPS: usize = 40;
/// Refinement would cost more than the pivots of a short re-solve. With no more entries than this it takes
/// microseconds, and someone may read every digit.
const FEW_ENTRIES: usize = 400;

impl Problem {
    /// Solves the problem by the simplex method, from the basis of a problem like it.
    ///
    /// Bounds, costs and entries may have changed since, and variables and rows may have been added
    /// after the others. After a small change this takes a few pivots. Any basis gives the right answer:
    /// if it leads nowhere soon, or the result fails the check, [`Problem::solve`] takes over. So it does
    /// for a problem with integers, which starts [from values](Problem::solve_from_values) instead.
    ///
    /// ```
    /// use bdip_core::{Item, Options, Problem, SparseMatrix};
    ///
    /// // minimise x + 2y  subject to  x + y >= 4,  0 <= x <= 5,  y >= 0
    /// let a = SparseMatrix::from_triplets(1, 2, &[(0, 0, 1.0), (0, 1, 1.0)])?;
    /// let mut problem = Problem::new(vec![1.0, 2.0], vec![4.0], a, vec![f64::INFINITY])?
    ///     .with_bounds(vec![0.0, 0.0], vec![5.0, f64::INFINITY])?;
    /// let basis = problem.solve(&Options::new()).basis.unwrap();
    ///
    /// problem.set_bounds(Item::Row(0), 7.0, f64::INFINITY)?;
    /// let outcome = problem.solve_from(&basis, &Options::new());
    /// assert_eq!(outcome.point.unwrap().values, [5.0, 2.0]);
    /// assert_eq!((outcome.statistics.iterations, outcome.statistics.pivots), (0, 1));
    /// # Ok::<(), bdip_core::ProblemError>(())
    /// ```
    pub fn solve_from(&self, basis: &Basis, options: &Options) -> Outcome {
        if !self.is_continuous() || self.validate(options).is_err() {
            return self.solve(options);
        }
        let limits = Limits::start(options);
        let lp = Lp::new(self);
        let (original, mut run) =
            (Original::new(self, &lp, options.tolerance), Run::new(&lp, options, limits));
        let outcome = original.crossed_bounds().unwrap_or_else(|| {
            let warm = pivot_from(&mut run, original, basis, &limits);
            let outcome = if has_failed(&warm) { run.solve(original) } else { warm };
            run.complete(original, outcome)
        });
        run.with_statistics(outcome)
    }
}

fn has_failed(outcome: &Outcome) -> bool {
    matches!(outcome.status, Status::NumericalFailure | Status::IterationLimit)
}

/// What the simplex method makes of the problem.
fn pivot_from(run: &mut Run, original: Original<'_>, basis: &Basis, limits: &Limits) -> Outcome {
    let (lp, tolerance) = (original.lp, FEASIBILITY_TOLERANCE.min(original.tolerance));
    // New rows are basic and new variables are not, which keeps the old columns a basis.
    let mut statuses = basis.variables().to_vec();
    statuses.resize(lp.n(), BasisStatus::Free);
    statuses.extend_from_slice(basis.rows());
    statuses.resize(lp.n() + lp.m(), BasisStatus::Basic);

    let goal = if lp.rows.nonzeros() > FEW_ENTRIES { Goal::rough } else { Goal::refined }(tolerance);
    let mut pivot = |lp: &Lp, step_limit: usize| match limits
        .check()
        .and_then(|()| Engine::from_basis(Cow::Borrowed(lp), &statuses, limits))
    {
        Ok(mut engine) => {
            let end = engine.solve(Goal { step_limit, ..goal });
            let finish =
                Finish { claim: engine.claim(end), pivots: engine.pivots, simplex_pivots: engine.pivots };
            statuses = engine.status;
            finish
        }
        Err(status) => Finish { claim: Claim::Stopped(status, None), pivots: 0, simplex_pivots: 0 },
    };
    let unscaled = has_plain_units(lp).then(|| {
        let claim = run.record(pivot(lp, UNSCALED_STEPS));
        run.prove(original, claim)
    });
    unscaled.filter(|outcome| !has_failed(outcome)).unwrap_or_else(|| {
        let mut scaled = lp.clone();
        let scaling = Scaling::apply(&mut scaled);
        let claim = run.record(pivot(&scaled, lp.m() / ROWS_PER_STEP + SPARE_STEPS));
        run.prove(original, scaling.unscale(claim))
    })
}

/// Whether absolute tolerances mean something in the problem's own units.
fn has_plain_units(lp: &Lp) -> bool {
    let tiny = |[value]: [f64; 1]| if value.abs() < SMALLEST_UNSCALED { value.abs() } else { 0.0 };
    [&lp.rows.values, &lp.cost, &lp.lower, &lp.upper]
        .iter()
        .all(|data| vectors::greatest([data], tiny) == 0.0)
        && vectors::norm(&lp.rows.values) <= SMALLEST_UNSCALED.recip()
}
