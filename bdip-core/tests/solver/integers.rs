//! A search's limits, starts and repeatability, and bounds that are hard to round.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bdip_core::{Item, Kind, Options, Outcome, Problem, Sense, SparseMatrix, Stage, Status};
use fastrand::Rng;

/// Binaries whose weights should add up to half their total in each row. Any choice is a plan, and a proof takes long.
fn market_split(rows: usize) -> Problem {
    let (mut rng, items) = (Rng::with_seed(1), 10 * (rows - 1));
    let (mut entries, mut halves) = (Vec::new(), Vec::new());
    for row in 0..rows {
        let weights: Vec<f64> = (0..items).map(|_| f64::from(rng.u8(..100))).collect();
        halves.push((0.5 * weights.iter().sum::<f64>()).floor());
        entries.extend(weights.into_iter().enumerate().map(|(item, weight)| (row, item, weight)));
        entries.extend([(row, items + 2 * row, 1.0), (row, items + 2 * row + 1, -1.0)]);
    }
    let each = |item: f64, miss: f64| [vec![item; items], vec![miss; 2 * rows]].concat();
    let a = SparseMatrix::from_triplets(rows, items + 2 * rows, &entries).unwrap();
    let problem = Problem::new(each(0.0, 1.0), halves.clone(), a, halves).unwrap();
    let kinds = [vec![Kind::Integer; items], vec![Kind::Continuous; 2 * rows]].concat();
    problem.with_bounds(each(0.0, 0.0), each(1.0, f64::INFINITY)).unwrap().with_kinds(kinds).unwrap()
}

#[track_caller]
fn assert_stopped_with_plan(problem: &Problem, outcome: &Outcome, status: Status) {
    let plan = outcome.point.as_ref().unwrap();
    assert_eq!((outcome.status, outcome.feasible), (status, true));
    assert!(problem.accept(&plan.values, &Options::new()).is_ok());
    assert!((0.0..plan.objective).contains(&outcome.bound.unwrap()));
}

#[test]
fn a_run_repeats_exactly_with_any_number_of_threads() {
    let problem = market_split(4);
    let [first, second] =
        [1, 2].map(|threads| problem.solve(&Options::new().threads(threads).node_limit(6000)));
    assert_stopped_with_plan(&problem, &first, Status::NodeLimit);
    assert_eq!((first.point, first.bound), (second.point, second.bound));
    assert_eq!((first.statistics.nodes, first.statistics.pivots), (6000, second.statistics.pivots));
}

#[test]
fn without_a_node_the_bound_is_the_relaxations() {
    let outcome = market_split(4).solve(&Options::new().node_limit(0));
    assert_eq!((outcome.status, outcome.statistics.nodes, outcome.bound), (Status::NodeLimit, 0, Some(0.0)));
}

#[test]
fn the_tree_obeys_the_memory_limit() {
    let problem = market_split(5);
    let outcome = problem.solve(&Options::new().memory_limit(200_000).node_limit(1_000_000));
    assert_stopped_with_plan(&problem, &outcome, Status::MemoryLimit);
}

#[test]
fn the_callback_sees_plans_fall_and_bounds_rise_and_can_cancel() {
    let (problem, seen) = (market_split(5), Arc::new(Mutex::new(Vec::new())));
    let log = Arc::clone(&seen);
    let outcome = problem.solve(&Options::new().on_iteration(move |progress| {
        if let (Stage::BranchAndCut, Some(best), Some(bound)) =
            (progress.stage, progress.best, progress.bound)
        {
            log.lock().unwrap().push((best, bound));
        }
        if progress.nodes < 2000 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }));
    assert_stopped_with_plan(&problem, &outcome, Status::Cancelled);
    let seen = seen.lock().unwrap();
    assert!(seen.len() > 2 && seen.windows(2).all(|pair| pair[1].0 <= pair[0].0 && pair[1].1 >= pair[0].1));
    assert_eq!(seen.last(), Some(&(outcome.point.unwrap().objective, outcome.bound.unwrap())));
}

#[test]
fn a_feasible_start_outlives_a_search_that_has_no_time() {
    let problem = market_split(4);
    let plan = problem.solve(&Options::new().node_limit(10)).point.unwrap();
    let start: Vec<Option<f64>> = plan.values.iter().copied().map(Some).collect();
    let outcome = problem.solve_from_values(&start, &Options::new().time_limit(Duration::ZERO)).unwrap();
    assert_eq!(
        (outcome.status, outcome.feasible, outcome.statistics.used_start),
        (Status::TimeLimit, true, true)
    );
    assert_eq!(outcome.point.unwrap().values, plan.values);
}

/// The greatest whole number from zero to `upper`.
fn greatest_up_to(upper: f64) -> Outcome {
    let problem =
        Problem::new(vec![1.0], vec![], SparseMatrix::from_triplets(0, 1, &[]).unwrap(), vec![]).unwrap();
    let problem = problem.with_bounds(vec![0.0], vec![upper]).unwrap().with_sense(Sense::Maximize);
    problem.with_kinds(vec![Kind::Integer]).unwrap().solve(&Options::new())
}

#[test]
fn a_bound_that_is_whole_but_for_rounding_is_reached() {
    assert_eq!(greatest_up_to(0.3 / 0.1).point.unwrap().values, [3.0]);
    assert_eq!(greatest_up_to(2.999).point.unwrap().values, [2.0]);
}

#[test]
fn an_optimum_on_a_bound_beyond_the_whole_numbers_of_f64_names_its_variable() {
    assert_eq!(greatest_up_to(1e15).point.unwrap().values, [1e15]);
    let outcome = greatest_up_to(1e17);
    assert_eq!((outcome.status, outcome.suspects), (Status::NumericalFailure, vec![Item::Variable(0)]));
}
