//! The check must pass right answers and refuse each way of spoiling one.

use super::Check;
use crate::BasisStatus::{AtLower, AtUpper, Basic};
use crate::problem::{Candidate, Claim, Lp};
use crate::{Problem, Sense, SparseMatrix, Status};

const INF: f64 = f64::INFINITY;

fn lp(cost: &[f64], bounds: &[(f64, f64)], rows: &[(f64, &[f64], f64)]) -> Lp {
    let entries: Vec<_> = rows
        .iter()
        .enumerate()
        .flat_map(|(i, row)| row.1.iter().enumerate().map(move |(j, &a)| (i, j, a)))
        .collect();
    let a = SparseMatrix::from_triplets(rows.len(), cost.len(), &entries).unwrap();
    let (d, e) = rows.iter().map(|row| (row.0, row.2)).unzip();
    let (lower, upper) = bounds.iter().copied().unzip();
    Lp::new(&Problem::new(cost.to_vec(), d, a, e).unwrap().with_bounds(lower, upper).unwrap())
}

fn status(lp: &Lp, claim: &Claim) -> Status {
    Check { lp, sense: Sense::Minimize, tolerance: 1e-7 }.decide(claim).status
}

fn is_optimum(lp: &Lp, x: &[f64], y: &[f64]) -> bool {
    status(lp, &Claim::Optimal(Candidate { x: x.to_vec(), y: y.to_vec(), basis: None })) == Status::Optimal
}

fn is_farkas(lp: &Lp, y: &[f64]) -> bool {
    status(lp, &Claim::Infeasible(y.to_vec())) == Status::Infeasible
}

fn is_ray(lp: &Lp, ray: &[f64], from: Option<&[f64]>) -> bool {
    status(lp, &Claim::Ray { ray: ray.to_vec(), feasible: from.map(<[f64]>::to_vec) }) == Status::Unbounded
}

#[test]
fn a_spoiled_optimum_is_refused() {
    let lp =
        lp(&[-3.0, -2.0], &[(0.0, INF), (0.0, 4.0)], &[(2.0, &[1.0, 1.0], 5.0), (-INF, &[1.0, -1.0], 1.0)]);
    let (x, y) = ([3.0, 2.0], [-2.5, -0.5]);
    assert!(is_optimum(&lp, &x, &y));
    for spoiled in [[3.0, 2.00001], [2.99999, 2.0], [1.0, 4.0], [f64::NAN, 2.0], [INF, 2.0]] {
        assert!(!is_optimum(&lp, &spoiled, &y), "{spoiled:?}");
    }
    for spoiled in [[2.5, 0.5], [-2.5, -0.49999], [0.0, 0.0], [-3.0, 0.0], [f64::NAN, -0.5], [-INF, -0.5]] {
        assert!(!is_optimum(&lp, &x, &spoiled), "{spoiled:?}");
    }
}

#[test]
fn a_point_that_has_blown_up_hides_no_violation() {
    let free = [(-INF, INF); 2];
    let lp = lp(&[0.0, 0.0], &free, &[(1.0, &[1.0, -1.0], INF), (-INF, &[1.0, -1.0], 0.0)]);
    assert!(!is_optimum(&lp, &[1e18, 1e18], &[0.0, 0.0]));

    // The sum loses the middle term, and comes out as the zero that the row asks for.
    let bounds = [(-INF, INF), (1.0, 1e20), (-INF, INF)];
    let absorbing = self::lp(&[0.0; 3], &bounds, &[(0.0, &[1.0, 1.0, -1.0], 0.0)]);
    assert!(!is_optimum(&absorbing, &[1e18, 1.0, 1e18], &[0.0]));
}

#[test]
fn small_units_are_held_to_their_own_scale() {
    let cheap = lp(&[-1e-9, 1.0], &[(0.0, INF); 2], &[(-INF, &[1.0, 0.0], 1e9), (1.0, &[0.0, 1.0], INF)]);
    assert!(is_optimum(&cheap, &[1e9, 1.0], &[-1e-9, 1.0]));
    assert!(!is_optimum(&cheap, &[0.0, 1.0], &[0.0, 1.0]));

    let faint = lp(&[1.0], &[(0.0, INF)], &[(1e-9, &[1e-9], INF)]);
    assert!(is_optimum(&faint, &[1.0], &[1e9]));
    assert!(!is_optimum(&faint, &[0.0], &[0.0]));
}

#[test]
fn a_large_bound_excuses_only_rounding() {
    let lp = lp(&[0.0], &[(0.0, INF)], &[(-INF, &[1.0], 1e9)]);
    assert!(is_optimum(&lp, &[1e9 + 1e-6], &[0.0]));
    assert!(!is_optimum(&lp, &[1e9 + 0.01], &[0.0]));
}

#[test]
fn a_vertex_has_its_nonbasic_rows_on_their_bounds() {
    let lp = lp(&[0.0], &[(0.0, INF)], &[(1.0, &[1.0], 2.0)]);
    let vertex =
        |row| Claim::Optimal(Candidate { x: vec![1.0], y: vec![0.0], basis: Some(vec![Basic, row]) });
    assert_eq!(status(&lp, &vertex(AtLower)), Status::Optimal);
    assert_eq!(status(&lp, &vertex(AtUpper)), Status::NumericalFailure);
}

#[test]
fn a_bound_that_is_zero_but_for_rounding_proves_nothing() {
    let row: (f64, &[f64], f64) = (-INF, &[1.0], 0.0);
    assert!(is_farkas(&lp(&[0.0], &[(1e-9, INF)], &[row]), &[-1.0]));
    assert!(!is_farkas(&lp(&[0.0], &[(0.1 + 0.2 - 0.3, INF)], &[row]), &[-1.0]));
    assert!(!is_farkas(&lp(&[0.0], &[(0.0, INF)], &[(-INF, &[1.0], 0.3 - 0.1 - 0.2)]), &[-1.0]));
}

#[test]
fn a_spoiled_farkas_vector_is_refused() {
    let rows = |least| [(-INF, &[1.0, 1.0][..], 1.0), (least, &[1.0, 1.0][..], INF)];
    let free = [(-INF, INF); 2];
    let infeasible = lp(&[0.0, 0.0], &free, &rows(2.0));
    assert!(is_farkas(&infeasible, &[-1.0, 1.0]));
    for spoiled in [[1.0, -1.0], [-1.0, 1.00001], [0.0, 1.0], [0.0, 0.0], [f64::NAN, 1.0], [-INF, INF]] {
        assert!(!is_farkas(&infeasible, &spoiled), "{spoiled:?}");
    }
    assert!(!is_farkas(&lp(&[0.0, 0.0], &free, &rows(1.0)), &[-1.0, 1.0]));
    assert!(!is_farkas(&lp(&[0.0, 0.0], &free, &rows(1.0 + f64::EPSILON)), &[-1.0, 1.0]));
}

#[test]
fn a_vector_that_proves_nothing_does_not_cover_for_a_false_one() {
    // The first two rows cancel and prove nothing. Beside them, the third row's `x` is below the noise.
    let rows = [(0.0, &[1.0, -1.0][..], INF), (-INF, &[1.0, -1.0], 0.0), (5.0, &[1.0, 0.0], INF)];
    assert!(!is_farkas(&lp(&[0.0, 0.0], &[(0.0, INF); 2], &rows), &[1.0, -1.0, 5e-11]));

    let bounded = lp(
        &[0.0, 0.0, -5.0],
        &[(0.0, INF); 3],
        &[(-INF, &[1.0, -1.0, 1.0], 1.0), (0.0, &[1.0, -1.0, 0.0], INF)],
    );
    assert!(!is_ray(&bounded, &[1.0, 1.0, 5e-11], Some(&[0.0; 3])));
}

#[test]
fn a_spoiled_ray_is_refused() {
    let lp = lp(&[-1.0, 0.5], &[(0.0, INF); 2], &[(-INF, &[1.0, -1.0], 1.0)]);
    let origin = Some(&[0.0, 0.0][..]);
    assert!(is_ray(&lp, &[1.0, 1.0], origin));
    for spoiled in [[1.0, 0.99999], [1.0, 2.0], [-1.0, -1.0], [0.0, 0.0], [f64::NAN, 1.0]] {
        assert!(!is_ray(&lp, &spoiled, origin), "{spoiled:?}");
    }
    assert!(!is_ray(&lp, &[1.0, 1.0], None));
    assert!(!is_ray(&lp, &[1.0, 1.0], Some(&[5.0, 0.0])));
}
