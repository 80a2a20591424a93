//! Small problems of the kinds that break interior-point codes, under every setting.

use bdip_core::{Certificate, Item, Method, Options, Problem, Stage, Status};

use crate::models::{INF, all_settings, small, transport};

const PLUS: (f64, f64) = (0.0, INF);
const FREE: (f64, f64) = (-INF, INF);

#[track_caller]
fn assert_optimum(problem: &Problem, objective: f64) {
    for options in all_settings() {
        let outcome = problem.solve(&options);
        assert_eq!(outcome.status, Status::Optimal, "{options:?}");
        let found = outcome.point.unwrap().objective;
        assert!((found - objective).abs() <= 1e-6 * objective.abs().max(1e-3), "{found} with {options:?}");
    }
}

#[track_caller]
fn assert_proved(problem: &Problem, status: Status) {
    for options in all_settings() {
        let outcome = problem.solve(&options);
        assert_eq!(outcome.status, status, "{options:?}");
        assert!(outcome.certificate.is_some());
    }
}

#[test]
fn problems_without_rows_or_variables() {
    assert_optimum(&small(&[], &[], &[]), 0.0);
    assert_optimum(&small(&[], &[], &[(-1.0, &[], 0.0)]), 0.0);
    assert_optimum(&small(&[-2.0, 3.0, 0.0], &[(-1.0, 4.0), (2.0, 9.0), FREE], &[]), -2.0);
    assert_proved(&small(&[], &[], &[(2.0, &[], 2.0)]), Status::Infeasible);
    assert_proved(&small(&[1.0], &[FREE], &[]), Status::Unbounded);
}

#[test]
fn feasible_sets_without_interior() {
    let plane =
        [(-INF, &[1.0, 1.0, 1.0][..], 6.0), (6.0, &[1.0, 1.0, 1.0], INF), (-INF, &[-1.0, 0.0, 1.0], 0.0)];
    assert_optimum(&small(&[2.0, 3.0, 1.0], &[PLUS; 3], &plane), 9.0);
    assert_optimum(&small(&[-1.0, -4.0], &[(1.0, INF), (2.0, INF)], &[(-INF, &[1.0, 1.0], 3.0)]), -9.0);
    assert_optimum(&small(&[1.0, -1.0], &[(3.0, 3.0), (1.0, 1.0)], &[(-INF, &[3.0, -1.0], 8.0)]), 2.0);
}

#[test]
fn rank_deficiency() {
    assert_optimum(
        &small(&[1.0, 1.0], &[FREE; 2], &[(2.0, &[1.0, 1.0], INF), (-INF, &[2.0, 2.0], 10.0)]),
        2.0,
    );
    assert_optimum(&small(&[1.0, 2.0], &[PLUS; 2], &[(4.0, &[1.0, 1.0], 4.0), (8.0, &[2.0, 2.0], 8.0)]), 4.0);
    assert_proved(&small(&[1.0, 2.0], &[FREE; 2], &[(2.0, &[1.0, 1.0], 5.0)]), Status::Unbounded);
}

#[test]
fn extreme_sizes() {
    let chain = [(-INF, &[-1e4, 1.0, 0.0][..], 0.0), (-INF, &[0.0, -1e4, 1.0], 0.0)];
    assert_optimum(&small(&[0.0, 0.0, -1.0], &[(0.0, 1e3), PLUS, PLUS], &chain), -1e11);
    assert_optimum(&small(&[-1e-9, -2e-9], &[PLUS; 2], &[(-INF, &[1.0, 4.0], 1e9)]), -1.0);
    for far in [1e12, 1e30, f64::MAX] {
        let rows = [(0.003, &[1.0, 1.0][..], far), (-far, &[1.0, -1.0], 0.001)];
        assert_optimum(&small(&[1.0, 2.0], &[(-far, far); 2], &rows), 0.004);
    }
}

#[test]
fn numbers_near_overflow_give_the_answer_or_an_honest_failure() {
    for size in [1e-300, 1e-150, 1e150, 1e300] {
        let problem =
            small(&[size, 1.0], &[PLUS; 2], &[(size, &[size, 1.0 / size], INF), (1.0, &[1.0, 0.0], INF)]);
        for options in all_settings() {
            let outcome = problem.solve(&options);
            match outcome.status {
                Status::Optimal => {
                    assert!((outcome.point.unwrap().objective - size).abs() <= 1e-6 * size.max(1.0))
                }
                status => assert_eq!(status, Status::NumericalFailure),
            }
        }
    }
}

#[test]
fn a_ray_without_a_feasible_point_is_infeasible() {
    let rows = [(-INF, &[1.0, 1.0, 0.0][..], 1.0), (2.0, &[1.0, 1.0, 0.0], INF)];
    assert_proved(&small(&[0.0, 0.0, -1.0], &[PLUS; 3], &rows), Status::Infeasible);
    assert_proved(&small(&[-1.0, 0.9999], &[PLUS; 2], &[(-INF, &[1.0, -1.0], 1.0)]), Status::Unbounded);
}

#[test]
fn bounds_that_cross_are_infeasible() {
    let outcome = small(&[1.0], &[PLUS], &[(2.0, &[1.0], 1.0)]).solve(&Options::new());
    assert_eq!(outcome.status, Status::Infeasible);
    assert_eq!(outcome.certificate, Some(Certificate::CrossedBounds(Item::Row(0))));
}

#[test]
fn both_methods_reach_a_verified_optimum_by_themselves() {
    let problem = transport(25);
    let best = problem.solve(&Options::new()).point.unwrap().objective;
    for method in crate::models::METHODS {
        let outcome = problem.solve(&Options::new().method(method).vertex(false));
        // A vertex may have vouched for the point. Were it the answer, there would be a basis.
        let methods = outcome.statistics.methods.iter().filter(|&&stage| stage != Stage::Simplex);
        assert_eq!((outcome.status, methods.count(), outcome.basis), (Status::Optimal, 1, None));
        assert!((outcome.point.unwrap().objective - best).abs() < 1e-6 * best);
    }
}

/// The best fit to `t^8` on `[0, 1]` by a lower degree misses by `2^-15`, at the Chebyshev points.
/// The powers of the smallest points reach down to 1e-30.
#[test]
fn a_polynomial_fit_whose_powers_all_but_vanish() {
    let points = (0..=200).map(|k| (f64::from(k) * std::f64::consts::PI / 400.0).sin().powi(2));
    let rows: Vec<(Vec<f64>, f64)> = points
        .flat_map(|t| [1.0, -1.0].map(|sign| (t, sign)))
        .map(|(t, sign)| ((0..8).map(|power| sign * t.powi(power)).chain([1.0]).collect(), sign * t.powi(8)))
        .collect();
    let rows: Vec<_> = rows.iter().map(|(entries, least)| (*least, &entries[..], INF)).collect();
    let problem = small(&[0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0], &[FREE; 9], &rows);
    let outcome = problem.solve(&Options::new().method(Method::PrimalDual));
    assert_eq!(outcome.status, Status::Optimal);
    assert!((outcome.point.unwrap().objective * 32768.0 - 1.0).abs() < 1e-6);
    assert!(outcome.statistics.iterations < 40, "{:?}", outcome.statistics);
}
