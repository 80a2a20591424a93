//! The rules together, the screening before them, and the limits on them.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use fastrand::Rng;

use super::random::{SMALL_INTEGERS, random_lp, restored_status};
use super::{INF, PLUS, lp, model, status};
use crate::presolve::model::{EarlyExit, Model};
use crate::presolve::rules::{parallel_column, parallel_row, run_fast_rules, slack_column, substitution};
use crate::presolve::{Presolved, presolve, schedule, screening};
use crate::problem::Limits;
use crate::problem::{Claim, Lp};
use crate::{BasisStatus, Options, Status, simplex};

const SEEDS: u64 = 3000;

fn presolved(lp: &Lp) -> Presolved {
    presolved_with(lp, &Options::new())
}

fn presolved_with(lp: &Lp, options: &Options) -> Presolved {
    presolve(lp, options.tolerance, &Limits::start(options))
}

fn assert_well_formed(reduced: &Lp) {
    let n = reduced.n();
    assert_eq!(reduced.crossed_item(), None);
    assert_eq!(reduced.rows.transpose(), reduced.columns);
    assert_eq!(reduced.columns.transpose(), reduced.rows);
    assert!(reduced.rows.values.iter().all(|entry| entry.is_finite() && *entry != 0.0));
    assert!((0..n).all(|j| reduced.columns.count(j) > 0 && reduced.lower[j] < reduced.upper[j]));
    let is_bounded = |k: usize| reduced.lower[k].is_finite() || reduced.upper[k].is_finite();
    assert!((0..reduced.m()).all(|i| reduced.rows.count(i) > 0 && is_bounded(n + i)));
}

#[test]
fn every_kind_of_claim_is_restored() {
    let restored =
        |seed| restored_status(&random_lp(&mut Rng::with_seed(seed), SMALL_INTEGERS), schedule::reduce);
    let seen: Vec<_> = (0..SEEDS).filter_map(restored).collect();
    assert!([Status::Optimal, Status::Infeasible, Status::Unbounded].iter().all(|s| seen.contains(s)));
}

#[test]
fn the_reduced_problem_is_well_formed_even_where_numbers_overflow() {
    let extremes = [0.0, 0.0, 1.0, -1.0, 1e300, -1e300, f64::MAX, 1e-300, -5e-324, 1e160];
    for numbers in [SMALL_INTEGERS, &extremes] {
        for seed in 0..SEEDS {
            if let Presolved::Reduced(reduced, _) = presolved(&random_lp(&mut Rng::with_seed(seed), numbers))
            {
                assert_well_formed(&reduced);
            }
        }
    }
}

#[test]
fn screening_misses_nothing_on_single_or_parallel_lines() {
    let mut passed_over = 0;
    for seed in 0..10 * SEEDS {
        let original = random_lp(&mut Rng::with_seed(seed), &[0.0, 1.0, -1.0, 2.0, -3.0, 5.0]);
        if !screening::may_reduce(&original) {
            passed_over += 1;
            let mut model = model(&original);
            for pass in [
                run_fast_rules,
                parallel_row::pass,
                parallel_column::pass,
                substitution::pass,
                slack_column::pass,
            ] {
                pass(&mut model).unwrap();
            }
            assert!(model.stack.is_empty(), "seed {seed}");
        }
    }
    assert!(passed_over >= 10, "only {passed_over} problems were passed over");
}

#[test]
fn screening_passes_over_a_transport_problem() {
    let rows: [(f64, &[f64], f64); 4] = [
        (-INF, &[1.0, 1.0, 0.0, 0.0], 20.0),
        (-INF, &[0.0, 0.0, 1.0, 1.0], 30.0),
        (10.0, &[1.0, 0.0, 1.0, 0.0], 15.0),
        (25.0, &[0.0, 1.0, 0.0, 1.0], 30.0),
    ];
    assert!(!screening::may_reduce(&lp(&[1.0, 2.0, 4.0, 3.0], &[PLUS; 4], &rows)));
}

/// Presolve must leave at most so many rows and columns, and their optimal vertex must come back as one.
#[track_caller]
fn assert_solved_within(original: &Lp, rows: usize, columns: usize) {
    let Presolved::Reduced(reduced, postsolve) = presolved(original) else { panic!("nothing was reduced") };
    assert!(reduced.m() <= rows && reduced.n() <= columns, "{} x {} are left", reduced.m(), reduced.n());
    let options = Options::new();
    let slack_basis =
        [vec![BasisStatus::AtLower; reduced.n()], vec![BasisStatus::Basic; reduced.m()]].concat();
    let claim =
        simplex::resume(&reduced, &slack_basis, simplex::FEASIBILITY_TOLERANCE, &Limits::start(&options))
            .claim;
    assert_eq!(status(original, &postsolve.restore(original, claim)), Status::Optimal);
}

#[test]
fn a_large_network_loses_an_equation() {
    const NODES: usize = 200;
    const ARCS: usize = 4 * NODES;
    // Each node has arcs to and from four others, so that no simpler rule applies.
    let head = |arc: usize| (arc % NODES + [1, 7, 31, 90][arc / NODES]) % NODES;
    let line =
        |node| (0..ARCS).map(|arc| f64::from(arc % NODES == node) - f64::from(head(arc) == node)).collect();
    let lines: Vec<Vec<f64>> = (0..NODES).map(line).collect();
    let rows: Vec<_> =
        lines.iter().zip([1.0, -1.0].repeat(NODES)).map(|(line, net)| (net, &line[..], net)).collect();
    let mut rng = Rng::with_seed(0);
    let cost: Vec<_> = (0..ARCS).map(|_| f64::from(rng.u8(1..10))).collect();
    assert_solved_within(&lp(&cost, &[(0.0, 1.0); ARCS], &rows), NODES - 1, ARCS);
}

#[test]
fn a_covering_problem_loses_most_of_its_columns() {
    const SETS: usize = 400;
    let mut rng = Rng::with_seed(0);
    let lines: Vec<Vec<f64>> =
        (0..14).map(|_| (0..SETS).map(|_| f64::from(rng.u8(..3) == 0)).collect()).collect();
    let rows: Vec<_> = lines.iter().map(|line| (1.0, &line[..], INF)).collect();
    assert_solved_within(&lp(&[1.0; SETS], &[(0.0, 1.0); SETS], &rows), lines.len(), SETS / 3);
}

#[test]
fn the_violation_that_makes_a_row_infeasible_follows_the_tolerance() {
    let is_infeasible = |violation: f64, tolerance: f64| {
        let problem = lp(&[1.0; 2], &[(0.0, 1.0); 2], &[(2.0 + violation, &[1.0, 1.0], INF)]);
        let presolved = presolved_with(&problem, &Options::new().tolerance(tolerance));
        matches!(presolved, Presolved::Decided(Claim::Infeasible(_)))
    };
    for tolerance in [1e-10, 1e-7, 1e-3] {
        assert!(is_infeasible(tolerance, tolerance), "{tolerance}");
        assert!(!is_infeasible(0.1 * tolerance, tolerance), "{tolerance}");
    }
}

#[test]
fn limits_end_presolve_in_the_middle_of_its_queue() {
    let problem = lp(&[1.0; 5000], &[PLUS; 5000], &[]);
    let cancelled = Options::new().cancel_on(Arc::new(AtomicBool::new(true)));
    for (options, status) in
        [(cancelled, Status::Cancelled), (Options::new().time_limit(Duration::ZERO), Status::TimeLimit)]
    {
        let limits = Limits::start(&options);
        let mut model = Model::new(&problem, options.tolerance, limits);
        assert!(matches!(run_fast_rules(&mut model), Err(EarlyExit::Stopped(found)) if found == status));
        assert!(model.size() > 4000);
        assert!(
            matches!(presolved_with(&problem, &options), Presolved::Decided(Claim::Stopped(found, None)) if found == status)
        );
    }
}
