//! A solve from a basis agrees with a cold one, and needs no help from it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use bdip_core::{Basis, Item, Options, Outcome, Stage, Status};
use fastrand::Rng;

use crate::random::{assignment, bounds, each_seed, in_other_units, plan, solvable, whole};
use crate::sketch::{INF, POSITIVE, Sketch, is_close};

#[track_caller]
fn resolve(sketch: &Sketch, basis: &Basis) -> Outcome {
    let (warm, cold) = (sketch.problem().solve_from(basis, &Options::new()), sketch.solve());
    assert_eq!(warm.status, cold.status, "{sketch:?}");
    assert_eq!((&warm.statistics.methods[..], warm.statistics.iterations), (&[Stage::Simplex][..], 0));
    if warm.status == Status::Optimal {
        let (point, basis) = sketch.vertex(warm.clone());
        assert!(is_close(point.objective, cold.point.unwrap().objective));
        assert!(point.values.iter().all(|x| *x == x.round() || (x - x.round()).abs() > 1e-9), "{point:?}");
        assert!(sketch.problem().ranges(&basis).is_some());
    }
    warm
}

/// Makes a series of changes, each to the last problem that had an optimum, and from its basis.
/// Returns how they ended.
fn follows(change: impl Fn(&mut Rng, &mut Sketch)) -> Vec<Status> {
    let (mut pivots, mut statuses) = (0, Vec::new());
    each_seed(40, |rng| {
        let mut sketch = solvable(rng, 20);
        let (_, mut basis) = sketch.optimum();
        for _ in 0..4 {
            let mut changed = sketch.clone();
            change(rng, &mut changed);
            let outcome = resolve(&changed, &basis);
            pivots += outcome.statistics.pivots;
            statuses.push(outcome.status);
            if let Some(next) = outcome.basis {
                (sketch, basis) = (changed, next);
            }
        }
    });
    assert!(pivots >= 20, "the changes took only {pivots} pivots");
    statuses
}

fn change_bounds(rng: &mut Rng, sketch: &mut Sketch) {
    let item = if rng.bool() {
        Item::Variable(rng.usize(..sketch.cost.len()))
    } else {
        Item::Row(rng.usize(..sketch.rows.len()))
    };
    let centre = whole(rng, 6);
    *sketch.bounds_mut(item) = bounds(rng, centre);
}

fn change_cost(rng: &mut Rng, sketch: &mut Sketch) {
    let j = rng.usize(..sketch.cost.len());
    sketch.cost[j] += whole(rng, 20);
}

fn change_entry(rng: &mut Rng, sketch: &mut Sketch) {
    let k = rng.usize(..sketch.entries.len());
    sketch.entries[k].2 = whole(rng, 1) * whole(rng, 100);
}

fn add_row(rng: &mut Rng, sketch: &mut Sketch) {
    sketch.entries.extend((0..4).map(|_| (sketch.rows.len(), rng.usize(..sketch.cost.len()), whole(rng, 4))));
    sketch.rows.push(bounds(rng, 0.0));
}

fn add_variable(rng: &mut Rng, sketch: &mut Sketch) {
    sketch.entries.extend((0..3).map(|_| (rng.usize(..sketch.rows.len()), sketch.cost.len(), whole(rng, 4))));
    sketch.variables.push(bounds(rng, 1.0));
    sketch.cost.push(whole(rng, 9));
}

#[test]
fn bounds_may_change() {
    let statuses = follows(change_bounds);
    assert!(statuses.contains(&Status::Infeasible) && statuses.contains(&Status::Unbounded));
}

#[test]
fn costs_may_change() {
    assert!(follows(change_cost).contains(&Status::Unbounded));
}

#[test]
fn entries_may_change() {
    follows(|rng, sketch| (0..3).for_each(|_| change_entry(rng, sketch)));
}

#[test]
fn rows_may_be_added() {
    assert!(follows(add_row).contains(&Status::Infeasible));
}

#[test]
fn variables_may_be_added() {
    assert!(follows(add_variable).contains(&Status::Unbounded));
}

#[test]
fn everything_may_change_at_once() {
    follows(|rng, sketch| {
        for change in [change_bounds, change_cost, change_entry, add_row, add_variable] {
            change(rng, sketch);
        }
    });
}

#[test]
fn a_local_change_in_a_large_problem_takes_few_pivots() {
    each_seed(10, |rng| {
        let mut sketch = plan(300, 20.0, |t| (50 + t * 7 % 61) as f64 / 10.0);
        sketch.cost.iter_mut().for_each(|cost| *cost = 0.5 + *cost * f64::from(rng.u8(..9)));
        let (point, basis) = sketch.optimum();
        let j = (2 * rng.usize(10..200)..).step_by(2).find(|&j| point.values[j] > 5.0).unwrap();
        if rng.bool() {
            sketch.variables[j][1] = 4.5;
        } else {
            sketch.cost[j] = 50.0;
        }
        let outcome = resolve(&sketch, &basis);
        assert!(outcome.statistics.pivots < 10, "{:?}", outcome.statistics);
        let values = outcome.point.unwrap().values;
        assert!(values[j] < point.values[j] || sketch.cost[j] == 50.0);
        assert!(values.iter().all(|x| *x == (10.0 * x).round() / 10.0));
    });
}

#[test]
fn the_units_do_not_matter() {
    let (mut optima, mut pivots) = (0, 0);
    each_seed(150, |rng| {
        let mut sketch = solvable(rng, 20);
        let (_, basis) = sketch.optimum();
        change_bounds(rng, &mut sketch);
        change_cost(rng, &mut sketch);
        let most = rng.i32(1..=3);
        let ((other, unit), cold) = (in_other_units(rng, &sketch, most), sketch.solve());
        let warm = other.problem().solve_from(&basis, &Options::new());
        assert_eq!(warm.status, cold.status);
        // A cold solve would hide a failure of the warm one.
        assert_eq!((&warm.statistics.methods[..], warm.statistics.iterations), (&[Stage::Simplex][..], 0));
        pivots += warm.statistics.pivots;
        if warm.status == Status::Optimal {
            optima += 1;
            assert!(is_close(other.vertex(warm).0.objective / unit, cold.point.unwrap().objective));
        }
    });
    assert!(optima >= 50 && (100..600).contains(&pivots), "{optima} optima in {pivots} pivots");
}

#[test]
fn extreme_data_ends_in_an_answer_or_an_honest_failure() {
    let referee = Options::new();
    #[cfg(feature = "exact")]
    let referee = referee.exact(true);
    let mut compared = 0;
    each_seed(100, |rng| {
        let mut sketch = solvable(rng, 12);
        let (_, basis) = sketch.optimum();
        let bounds = sketch.variables.iter_mut().chain(&mut sketch.rows).flatten();
        let most = rng.choice([20, 100, 290]).unwrap();
        for number in
            sketch.entries.iter_mut().map(|entry| &mut entry.2).chain(&mut sketch.cost).chain(bounds)
        {
            if number.is_finite() && rng.u8(..6) == 0 {
                *number = format!("{number}e{}", rng.i32(-most..=most)).parse().unwrap();
            }
        }
        sketch.variables.iter_mut().chain(&mut sketch.rows).for_each(|bounds| bounds.sort_by(f64::total_cmp));
        let problem = sketch.problem();
        let outcome = problem.solve_from(&basis, &Options::new());
        let truth = problem.solve(&referee);
        if ![outcome.status, truth.status].contains(&Status::NumericalFailure) {
            compared += 1;
            assert_eq!(outcome.status, truth.status, "{sketch:?}");
            if let (Some(found), Some(best)) = (outcome.bound, truth.bound) {
                assert!(is_close(found, best), "{found} for {best}: {sketch:?}");
            }
        }
        for ranges in [Some(basis), outcome.basis].iter().flatten().filter_map(|basis| problem.ranges(basis))
        {
            assert!(sketch.cost.iter().enumerate().all(|(j, cost)| ranges.cost(j).unwrap().contains(cost)));
        }
        if let (Status::Infeasible, Some(certificate)) = (outcome.status, &outcome.certificate) {
            assert!(!problem.conflict(certificate, &Options::new()).unwrap().members.is_empty());
        }
    });
    assert!(compared >= 90, "only {compared} were answered");
}

#[test]
fn a_change_in_tiny_data_is_not_lost_in_the_tolerance() {
    let mut sketch = Sketch::new(&[1e-12, 2e-12], [0.0, 5e-12]).row(4e-12, &[1.0, 1.0], INF);
    let (_, basis) = sketch.optimum();
    sketch.rows[0][0] = 7e-12;
    sketch.cost[0] = 3e-12;
    let (point, _) = sketch.vertex(sketch.problem().solve_from(&basis, &Options::new()));
    assert!(is_close(1e12 * point.values[0], 2.0) && point.values[1] == 5e-12, "{point:?}");
}

#[test]
fn the_basis_of_any_other_problem_will_do() {
    each_seed(100, |rng| {
        let (_, foreign) = solvable(rng, 20).optimum();
        assert_eq!(resolve(&solvable(rng, 20), &foreign).status, Status::Optimal);
    });
}

#[test]
fn an_unchanged_problem_takes_no_pivot() {
    each_seed(60, |rng| {
        let sketch = solvable(rng, 20);
        assert_eq!(resolve(&sketch, &sketch.optimum().1).statistics.pivots, 0);
    });
}

/// The basis that all rows make together.
fn slack_basis() -> Basis {
    Sketch::default().optimum().1
}

#[test]
fn beales_example_does_not_cycle() {
    let sketch = Sketch::new(&[-0.75, 150.0, -0.02, 6.0], POSITIVE)
        .row(-INF, &[0.25, -60.0, -0.04, 9.0], 0.0)
        .row(-INF, &[0.5, -90.0, -0.02, 3.0], 0.0)
        .row(-INF, &[0.0, 0.0, 1.0, 0.0], 1.0);
    assert!(is_close(resolve(&sketch, &slack_basis()).point.unwrap().objective, -0.05));
}

#[test]
fn kuhns_example_does_not_cycle() {
    let sketch = Sketch::new(&[-2.0, -3.0, 1.0, 12.0], POSITIVE)
        .row(-INF, &[-2.0, -9.0, 1.0, 9.0], 0.0)
        .row(-INF, &[1.0 / 3.0, 1.0, -1.0 / 3.0, -2.0], 0.0)
        .row(-INF, &[2.0, 3.0, -1.0, -12.0], 2.0);
    assert!(is_close(resolve(&sketch, &slack_basis()).point.unwrap().objective, -2.0));
}

#[test]
fn degenerate_problems_are_solved_from_the_slack_basis() {
    each_seed(6, |rng| {
        let sketch = assignment(rng, 25, 2);
        for sketch in [sketch.clone(), sketch.maximized()] {
            let values = resolve(&sketch, &slack_basis()).point.unwrap().values;
            assert!(values.iter().all(|&value| value == 0.0 || value == 1.0));
        }
    });
}

#[test]
fn limits_end_a_solve_from_a_basis() {
    let problem = assignment(&mut Rng::with_seed(0), 10, 9).problem();
    let late = Options::new().time_limit(Duration::ZERO);
    let cancelled = Options::new().cancel_on(Arc::new(AtomicBool::new(true)));
    for (options, status) in [(late, Status::TimeLimit), (cancelled, Status::Cancelled)] {
        let outcome = problem.solve_from(&slack_basis(), &options);
        assert_eq!((outcome.status, outcome.basis), (status, None));
    }
}
