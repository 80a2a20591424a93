//! The check must pass right answers and refuse each way of spoiling one.

use super::{Figures, farkas_reduced_costs, is_feasible};
use crate::linalg::double::Double;
use crate::linalg::number::Number;
use crate::problem::Lp;
use crate::{Problem, SparseMatrix};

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

const TOLERANCE: f64 = 1e-7;

fn doubles(numbers: &[f64]) -> Vec<Double> {
    numbers.iter().copied().map(Double::of).collect()
}

fn is_optimum(lp: &Lp, x: &[f64], y: &[f64]) -> bool {
    Figures::of(lp, doubles(x), doubles(y)).prove_optimum(lp, TOLERANCE)
}

fn is_farkas(lp: &Lp, y: &[f64]) -> bool {
    farkas_reduced_costs(lp, &doubles(y)).is_some()
}

fn is_ray(lp: &Lp, ray: &[f64]) -> bool {
    super::is_ray(lp, &doubles(ray))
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

    let small = lp(&[1.0], &[(0.0, INF)], &[(1e-9, &[1e-9], INF)]);
    assert!(is_optimum(&small, &[1.0], &[1e9]));
    assert!(!is_optimum(&small, &[0.0], &[0.0]));
}

#[test]
fn large_terms_excuse_no_reduced_cost() {
    // The slope has a reduced cost of 2 beside terms of 3.4e15, and is free to go as far as it takes.
    let rows = [(-INF, &[1.7e15, 1.0, -1.0][..], 0.0), (2.0, &[1.7e15 + 1.0, 1.0, 1.0], INF)];
    let line = lp(&[0.0, 0.0, 1.0], &[(-INF, INF), (-INF, INF), (0.0, INF)], &rows);
    assert!(is_optimum(&line, &[2.0, -3.4e15, 0.0], &[0.0, 0.0]));
    assert!(!is_optimum(&line, &[0.0, 1.0, 1.0], &[-0.5, 0.5]));
    assert!(!is_farkas(&lp(&[0.0; 3], &[(-INF, INF), (-INF, INF), (0.0, 0.0)], &rows), &[-1.0, 1.0]));
}

#[test]
fn a_reduced_cost_counts_by_the_way_that_its_variable_can_go() {
    let is_best = |most| is_optimum(&lp(&[1.0, -1e-12], &[(1.0, 2.0), (0.0, most)], &[]), &[1.0, 0.0], &[]);
    assert_eq!([1e4, 1e6, INF].map(is_best), [true, false, false]);
}

#[test]
fn whole_numbers_and_decimals_are_exact() {
    let funds = lp(&[0.0; 2], &[(0.0, 4e15); 2], &[(8e15 + 1.0, &[1.0, 1.0], INF)]);
    assert!(is_farkas(&funds, &[1.0]));
    assert!(!is_optimum(&funds, &[4e15; 2], &[0.0]) && !is_feasible(&funds, &[4e15; 2], TOLERANCE));

    let tenths = lp(&[0.0; 2], &[(1.0, 2.0); 2], &[(-INF, &[0.1, 0.2], 0.3)]);
    assert!(is_optimum(&tenths, &[1.0; 2], &[0.0]) && !is_farkas(&tenths, &[-1.0]));
}

#[test]
fn a_large_bound_excuses_only_the_last_places_of_values() {
    let lp = lp(&[0.0], &[(0.0, INF)], &[(-INF, &[1.0], 1e9)]);
    assert_eq!([5e-7, 2e-6].map(|excess| is_feasible(&lp, &[1e9 + excess], TOLERANCE)), [true, false]);
    assert!([-1e-300, f64::NAN, INF].iter().all(|&value| !is_feasible(&lp, &[value], TOLERANCE)));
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
    assert!(!is_ray(&bounded, &[1.0, 1.0, 5e-11]));
}

#[test]
fn a_spoiled_ray_is_refused() {
    let lp = lp(&[-1.0, 0.5], &[(0.0, INF); 2], &[(-INF, &[1.0, -1.0], 1.0)]);
    assert!(is_ray(&lp, &[1.0, 1.0]));
    for spoiled in [[1.0, 0.99999], [1.0, 2.0], [-1.0, -1.0], [0.0, 0.0], [f64::NAN, 1.0]] {
        assert!(!is_ray(&lp, &spoiled), "{spoiled:?}");
    }
}
