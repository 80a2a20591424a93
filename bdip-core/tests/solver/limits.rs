//! Limits, cancellation and the callback.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bdip_core::{Options, Sense, Status};

use crate::models::{METHODS, transport};

#[test]
fn an_iteration_limit_gives_the_best_point_so_far() {
    for method in METHODS {
        let outcome = transport(10).solve(&Options::new().method(method).iteration_limit(2));
        assert_eq!((outcome.status, outcome.statistics.iterations), (Status::IterationLimit, 2));
        assert_eq!(outcome.point.unwrap().values.len(), 100);
    }
}

#[test]
fn a_time_limit_or_a_flag_ends_the_solve() {
    let problem = transport(10);
    let outcome = problem.solve(&Options::new().time_limit(Duration::ZERO));
    assert_eq!((outcome.status, outcome.statistics.iterations), (Status::TimeLimit, 0));
    let outcome = problem.solve(&Options::new().cancel_on(Arc::new(AtomicBool::new(true))));
    assert_eq!((outcome.status, outcome.statistics.iterations), (Status::Cancelled, 0));
    assert_eq!(problem.solve(&Options::new().time_limit(Duration::MAX)).status, Status::Optimal);
}

#[test]
fn the_callback_can_cancel() {
    let options = Options::new().on_iteration(|progress| {
        if progress.iteration < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let outcome = transport(10).solve(&options);
    assert_eq!((outcome.status, outcome.statistics.iterations), (Status::Cancelled, 3));
    assert!(outcome.point.is_some());
}

#[test]
fn the_callback_sees_each_iterate_in_the_problems_own_terms() {
    let problem = transport(6).with_sense(Sense::Maximize).with_offset(7.0).unwrap();
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let outcome = problem.solve(&Options::new().on_iteration(move |progress| {
        log.lock().unwrap().push((progress.iteration, progress.objective, progress.values()));
        ControlFlow::Continue(())
    }));
    let seen = seen.lock().unwrap();
    assert_eq!(seen.len(), outcome.statistics.iterations + 1);
    for (count, (iteration, objective, values)) in seen.iter().enumerate() {
        let direct = 7.0 + values.iter().zip(problem.cost()).map(|(x, c)| x * c).sum::<f64>();
        assert_eq!(*iteration, count);
        assert!((objective - direct).abs() < 1e-9 * direct.abs());
    }
}

#[test]
fn a_memory_limit_is_reported() {
    assert_eq!(transport(40).solve(&Options::new().memory_limit(100)).status, Status::MemoryLimit);
}

#[test]
fn callbacks_add_up() {
    let calls = Arc::new(Mutex::new(Vec::new()));
    let noting = |name: char, flow: ControlFlow<()>| {
        let calls = Arc::clone(&calls);
        move |_: &bdip_core::Progress<'_>| {
            calls.lock().unwrap().push(name);
            flow
        }
    };
    let options = Options::new()
        .on_iteration(noting('a', ControlFlow::Continue(())))
        .on_iteration(noting('b', ControlFlow::Break(())));
    assert_eq!(transport(10).solve(&options).status, Status::Cancelled);
    assert_eq!(*calls.lock().unwrap(), ['a', 'b']);
}

/// Large enough that the passes, the products and the factor are all shared out.
#[test]
fn the_number_of_threads_changes_no_digit() {
    let problem = transport(150);
    let point = |threads| {
        let outcome = problem.solve(&Options::new().threads(threads).vertex(false));
        assert_eq!(outcome.status, Status::Optimal);
        outcome.point
    };
    assert!(point(1) == point(0));
}

#[test]
fn a_point_at_a_limit_is_called_feasible_once_it_has_passed_the_check() {
    let (problem, options) = (transport(10), Options::new().vertex(false));
    let mut verdicts = Vec::new();
    for limit in 0..problem.solve(&options).statistics.iterations {
        let outcome = problem.solve(&options.clone().iteration_limit(limit));
        let Some(point) = outcome.point else { continue };
        assert_eq!(outcome.feasible, problem.accept(&point.values, &options).is_ok(), "after {limit}");
        verdicts.push(outcome.feasible);
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false), "{verdicts:?}");
}
