//! Which method runs on which problem, and that it does not give up.

use bdip_core::{Formulation, Method, Options, Outcome, Problem, SparseMatrix, Stage, Status};

use crate::models::{INF, transport};

/// A cyclic plan for a plant, its fuel and a reservoir that never falls below `reserve` in the first hour. The flows
/// are some tens, so the optimum does not depend on the reserve.
fn reservoir(hours: usize, reserve: f64) -> Problem {
    let (mut cost, mut lower, mut upper) = (vec![1.0], vec![0.0], vec![INF]);
    let (mut entries, mut d, mut e) = (Vec::new(), Vec::new(), Vec::new());
    for hour in 0..hours {
        let [fuel, unserved, release, pumped, level, spill] = std::array::from_fn(|k| 1 + 6 * hour + k);
        let last_level = 5 + 6 * ((hour + hours - 1) % hours);
        cost.extend([(1 + hour % 7) as f64, 1000.0, 0.0, 0.0, 0.0, 0.0]);
        lower.extend([0.0, 0.0, 0.0, 0.0, if hour == 0 { reserve } else { 0.0 }, 0.0]);
        upper.extend([INF, INF, INF, INF, 100.0 * reserve, INF]);
        let (demand, availability) = ((10 + hour * 37 % 23) as f64, (2 + hour * 13 % 10) as f64 / 10.0);
        for (least, terms, most) in [
            (demand, &[(fuel, 1.0), (unserved, 1.0), (release, 1.0), (pumped, -1.0)][..], demand),
            (-INF, &[(fuel, 1.0), (release, 1.0), (0, -availability)], 0.0),
            (5.0, &[(level, 1.0), (last_level, -1.0), (release, 1.0), (pumped, -0.8), (spill, 1.0)], 5.0),
        ] {
            entries.extend(terms.iter().map(|&(column, entry)| (d.len(), column, entry)));
            d.push(least);
            e.push(most);
        }
    }
    let a = SparseMatrix::from_triplets(d.len(), cost.len(), &entries).unwrap();
    Problem::new(cost, d, a, e).unwrap().with_bounds(lower, upper).unwrap()
}

/// Cover `size` rows by random columns of eight entries, which ties all rows together. Few rows need covering.
fn random_covering(size: usize) -> Problem {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut entries = Vec::new();
    for column in 0..2 * size {
        let rows = rng.choose_multiple(0..size, 8);
        entries.extend(rows.into_iter().map(|row| (row, column, 1.0 + rng.f64())));
    }
    let a = SparseMatrix::from_triplets(size, 2 * size, &entries).unwrap();
    let d = (0..size).map(|row| if row % 20 == 0 { 1.0 } else { 0.0 }).collect();
    let cost = (0..2 * size).map(|_| 1.0 + rng.f64()).collect();
    let problem = Problem::new(cost, d, a, vec![50.0; size]).unwrap();
    problem.with_bounds(vec![0.0; 2 * size], vec![INF; 2 * size]).unwrap()
}

#[track_caller]
fn assert_same_optimum(found: &Outcome, expected: &Outcome) {
    assert_eq!((found.status, expected.status), (Status::Optimal, Status::Optimal));
    let [found, expected] = [found, expected].map(|outcome| outcome.point.as_ref().unwrap().objective);
    assert!((found - expected).abs() <= 1e-8 * expected.abs(), "{found} for {expected}");
}

#[test]
fn auto_starts_with_the_papers_method_where_an_iteration_is_cheap() {
    let methods = |size| transport(size).solve(&Options::new()).statistics.methods;
    assert_eq!(methods(60), [Stage::AffineScaling, Stage::Simplex]);
    assert_eq!(methods(250), [Stage::PrimalDual, Stage::Simplex]);
}

#[test]
fn the_simplex_method_goes_first_where_the_factor_is_dense() {
    let (problem, options) = (random_covering(1500), Options::new().presolve(false));
    let outcome = problem.solve(&options);
    assert_eq!((&outcome.statistics.methods[..], outcome.statistics.iterations), (&[Stage::Simplex][..], 0));
    assert_same_optimum(&outcome, &problem.solve(&Options::new()));

    let forced = problem.solve(&options.method(Method::PrimalDual).iteration_limit(0));
    assert_eq!(forced.statistics.methods, [Stage::PrimalDual]);
}

#[test]
fn a_start_far_from_feasible_does_not_hold_the_iteration_back() {
    let options = Options::new().presolve(false).method(Method::PrimalDual);
    let outcome = reservoir(100, 1e6).solve(&options);
    assert_same_optimum(&outcome, &reservoir(100, 1e3).solve(&options));
    assert!(outcome.statistics.iterations <= 25, "{:?}", outcome.statistics);
    assert_eq!(outcome.statistics.problems, [Formulation::Original]);
}
