//! What the tests of the rules share. A solve would hide a faulty undo by trying again without presolve,
//! so these tests restore and check claims themselves.

mod enumerate;
mod random;
mod whole;

use std::sync::LazyLock;

pub(super) use random::assert_restores_every_claim;

use super::model::{EarlyExit, Model};
use super::{Postsolve, postsolve};
use crate::problem::Limits;
use crate::problem::{Candidate, Claim, Lp};
use crate::solve::Original;
use crate::{Options, Problem, Sense, SparseMatrix, Status, check, screening};

pub(super) type Rule = fn(&mut Model) -> Result<(), EarlyExit>;

pub(super) const INF: f64 = f64::INFINITY;
pub(super) const FREE: (f64, f64) = (-INF, INF);
pub(super) const PLUS: (f64, f64) = (0.0, INF);

/// A problem from its costs, its variables' bounds and dense rows between their bounds.
pub(super) fn lp(cost: &[f64], bounds: &[(f64, f64)], rows: &[(f64, &[f64], f64)]) -> Lp {
    let entries: Vec<_> = (0..rows.len())
        .flat_map(|i| rows[i].1.iter().enumerate().map(move |(j, &entry)| (i, j, entry)))
        .collect();
    let a = SparseMatrix::from_triplets(rows.len(), cost.len(), &entries).unwrap();
    let (d, e) = rows.iter().map(|row| (row.0, row.2)).unzip();
    let (lower, upper) = bounds.iter().copied().unzip();
    Lp::new(&Problem::new(cost.to_vec(), d, a, e).unwrap().with_bounds(lower, upper).unwrap())
}

pub(super) fn model(lp: &Lp) -> Model<'_> {
    static OPTIONS: LazyLock<Options> = LazyLock::new(Options::new);
    Model::new(lp, OPTIONS.tolerance, Limits::start(&OPTIONS))
}

fn finish(model: Model) -> (Lp, Postsolve) {
    let (reduced, items) = model.reduced().unwrap();
    let postsolve = Postsolve::new(model.stack, model.original, &reduced, items);
    (reduced, postsolve)
}

/// What a claim shows as it stands, without the repairs that a solve would make.
fn status(lp: &Lp, claim: &Claim) -> Status {
    let original = Original { lp, sense: Sense::Minimize, tolerance: 1e-9 };
    match claim {
        Claim::Optimal(_) if original.screened_optimum(claim.clone()).is_some() => Status::Optimal,
        Claim::Infeasible(y) if screening::farkas(lp, y).is_some() => Status::Infeasible,
        Claim::Ray { ray, feasible: Some(x) }
            if screening::ray(lp, ray).is_some() && check::is_feasible(lp, x, original.tolerance) =>
        {
            Status::Unbounded
        }
        _ => Status::NumericalFailure,
    }
}

/// Restores every optimal basis of the reduced problem, and the centre of them all without a basis.
/// Returns how many bases there were.
#[track_caller]
fn assert_optima_restore(original: &Lp, reduced: &Lp, postsolve: &Postsolve) -> usize {
    let objective = |lp: &Lp, x: &[f64]| lp.offset + lp.cost.iter().zip(x).map(|(c, x)| c * x).sum::<f64>();
    let vertices = enumerate::optimal_vertices(reduced);
    for candidate in vertices.iter().cloned().chain(enumerate::centre(&vertices)) {
        let (reduced_objective, is_vertex) = (objective(reduced, &candidate.x), candidate.basis.is_some());
        let claim = postsolve.restore(original, Claim::Optimal(candidate));
        assert_eq!(status(original, &claim), Status::Optimal, "{claim:?} of {original:?}");
        let Claim::Optimal(restored @ Candidate { x, basis, .. }) = &claim else { unreachable!() };
        assert!((objective(original, x) - reduced_objective).abs() < 1e-9, "the offset of {original:?}");
        assert_eq!(basis.is_some(), is_vertex);
        assert!(!is_vertex || enumerate::is_optimal_vertex(original, restored), "{claim:?} of {original:?}");
    }
    vertices.len()
}

/// What `rule` leaves of a problem with an optimum, after checking its undo.
#[track_caller]
pub(super) fn reduced_by(original: &Lp, rule: Rule) -> Lp {
    let mut model = model(original);
    rule(&mut model).unwrap();
    let (reduced, postsolve) = finish(model);
    assert!(assert_optima_restore(original, &reduced, &postsolve) > 0, "the reduced problem has no optimum");
    reduced
}

/// The status that the early exit of `rule` proves, given a `feasible` point for a ray.
#[track_caller]
pub(super) fn decided_by(original: &Lp, feasible: &[f64], rule: Rule) -> Status {
    let mut model = model(original);
    let exit = rule(&mut model).unwrap_err();
    match postsolve::restore_exit(original, &model.stack, exit) {
        Claim::Ray { ray, .. } => status(original, &Claim::Ray { ray, feasible: Some(feasible.to_vec()) }),
        claim => status(original, &claim),
    }
}
