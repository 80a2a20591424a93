//! A cold solve ends at a vertex, with clean numbers.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use bdip_core::{Method, Options, Status};

use crate::random::{assignment, each_seed, plan, solvable};
use crate::sketch::{ANY, INF, POSITIVE, Sketch, is_close};

/// Without presolve the finish has all the work to do.
fn settings() -> [Options; 3] {
    let whole = |method| Options::new().method(method).presolve(false);
    [Options::new(), whole(Method::AffineScaling), whole(Method::PrimalDual)]
}

#[test]
fn the_vertex_is_as_good_as_the_interior_optimum() {
    each_seed(60, |rng| {
        let sketch = solvable(rng, 30);
        let inside = sketch.problem().solve(&Options::new().vertex(false).tolerance(1e-9)).point.unwrap();
        for options in settings() {
            let (point, _) = sketch.vertex(sketch.problem().solve(&options));
            assert!(is_close(point.objective, inside.objective), "{} {}", point.objective, inside.objective);
        }
    });
}

#[test]
fn a_tie_is_not_split() {
    each_seed(12, |rng| {
        let dearest = rng.u8(1..=3);
        let sketch = assignment(rng, 12, dearest);
        for options in settings() {
            let (point, _) = sketch.vertex(sketch.problem().solve(&options));
            assert!(point.values.iter().all(|&value| value == 0.0 || value == 1.0), "{:?}", point.values);
        }
    });
}

/// Equations with a dominant diagonal, whose only point and duals are multiples of `1 / parts`, as are
/// their entries. All of it is as near to the decimal as typing it would be.
fn planted(rng: &mut fastrand::Rng, parts: f64) -> (Sketch, Vec<f64>, Vec<f64>) {
    let (n, density) = (rng.usize(2..9), rng.f64());
    let [x, y] = [(); 2].map(|()| (0..n).map(|_| f64::from(rng.i8(-30..=30))).collect::<Vec<_>>());
    let divided = |numbers: &[f64], by: f64| numbers.iter().map(|number| number / by).collect::<Vec<_>>();
    let mut sketch = Sketch::new(&vec![0.0; n], ANY);
    for (i, dual) in y.iter().enumerate() {
        let mut entry =
            |j| if i == j { rng.i8(57..70) } else { rng.i8(-7..=7) * i8::from(rng.f64() < density) };
        let row: Vec<f64> = (0..n).map(|j| f64::from(entry(j))).collect();
        sketch.cost.iter_mut().zip(&row).for_each(|(cost, entry)| *cost += dual * entry);
        let activity = row.iter().zip(&x).map(|(entry, x)| entry * x).sum::<f64>() / (parts * parts);
        sketch = sketch.row(activity, &divided(&row, parts), activity);
    }
    sketch.cost = divided(&sketch.cost, parts * parts);
    (sketch, divided(&x, parts), divided(&y, parts))
}

#[test]
fn whole_and_decimal_answers_come_out_round() {
    each_seed(120, |rng| {
        let parts = rng.choice([1.0, 10.0, 100.0]).unwrap();
        let (sketch, x, y) = planted(rng, parts);
        for presolve in [true, false] {
            let (point, _) = sketch.vertex(sketch.problem().solve(&Options::new().presolve(presolve)));
            assert_eq!((&point.values, &point.duals), (&x, &y));
        }
    });
}

#[test]
fn no_number_of_a_whole_model_is_almost_whole() {
    each_seed(200, |rng| {
        let (point, _) = solvable(rng, 12).optimum();
        let numbers =
            [point.values, point.activities, point.duals, point.reduced_costs, vec![point.objective]];
        for number in numbers.concat() {
            assert!(number == number.round() || !is_close(number, number.round()), "{number:?}");
        }
    });
}

#[test]
fn a_number_that_is_truly_almost_round_stays() {
    for (large, small) in [(1e9, 1e-4), (1.0, 2e-13), (0.0, 1e-13)] {
        let mut sketch = Sketch::new(&[1.0, 0.0], ANY).row(small, &[1.0, -1.0], INF);
        sketch.variables[1] = [large; 2];
        assert_eq!(sketch.optimum().0.values, [large + small, large]);
    }
}

#[test]
fn a_finish_that_is_cut_short_leaves_the_interior_point_unverified() {
    let problem = assignment(&mut fastrand::Rng::with_seed(0), 20, 1).problem();
    let options = Options::new().presolve(false).tolerance(1e-2);
    let last = problem.solve(&options).statistics.iterations;
    let flag = Arc::new(AtomicBool::new(false));
    let outcome = problem.solve(&options.cancel_on(Arc::clone(&flag)).on_iteration(move |progress| {
        flag.store(progress.iteration == last, Ordering::Relaxed);
        ControlFlow::Continue(())
    }));
    assert_eq!((outcome.status, outcome.basis), (Status::Cancelled, None));
    assert!(outcome.statistics.pivots < 10, "{:?}", outcome.statistics);
    assert!((outcome.point.unwrap().objective - 20.0).abs() < 0.2);
}

#[test]
fn dependent_rows_leave_a_full_basis() {
    let sketch = Sketch::new(&[1.0, 2.0, 4.0], POSITIVE).row(3.0, &[1.0, 1.0, 0.0], 3.0).row(
        5.0,
        &[0.0, 1.0, 1.0],
        5.0,
    );
    let sketch = sketch.row(8.0, &[1.0, 2.0, 1.0], 8.0).row(-0.2, &[0.1, 0.0, -0.1], -0.2);
    for options in settings() {
        assert_eq!(sketch.vertex(sketch.problem().solve(&options)).0.values, [0.0, 3.0, 2.0]);
    }
}

#[test]
fn a_face_without_a_vertex_rests_at_zero() {
    let sketch = Sketch::new(&[1.0, 1.0], ANY).row(3.0, &[1.0, 1.0], INF);
    for options in settings() {
        let (point, _) = sketch.vertex(sketch.problem().solve(&options));
        assert!(point.values == [3.0, 0.0] || point.values == [0.0, 3.0], "{:?}", point.values);
    }
}

#[test]
fn the_pivots_are_reported() {
    let sketch = assignment(&mut fastrand::Rng::with_seed(0), 8, 1);
    let statistics = sketch.problem().solve(&Options::new().presolve(false)).statistics;
    assert!(statistics.iterations > 0 && statistics.pivots > statistics.simplex_pivots, "{statistics:?}");
    let inside = sketch.problem().solve(&Options::new().presolve(false).vertex(false));
    // A vertex has vouched for the interior point, which still splits the ties.
    assert!(inside.statistics.pivots > 0 && inside.basis.is_none());
    assert!(inside.point.unwrap().values.iter().any(|value| (0.1..0.9).contains(value)));
}

#[test]
fn budgets_that_span_a_long_chain_end_at_a_vertex() {
    each_seed(2, |rng| {
        let periods = 600;
        let mut sketch = plan(periods, 40.0, |t| (5 + t * 7 % 11) as f64);
        for _ in 0..rng.usize(1..4) {
            let stores: Vec<_> = (0..periods).map(|t| (2 * t + 1, f64::from(rng.u8(..4)))).collect();
            sketch = sketch.sparse_row(9000.0, stores, 9000.0);
            sketch.entries.extend((0..periods).map(|t| (t, sketch.cost.len(), f64::from(rng.u8(..3)))));
            sketch.variables.push(POSITIVE);
            sketch.cost.push(f64::from(rng.u16(550..650)));
        }
        let inside = sketch.problem().solve(&Options::new().vertex(false).tolerance(1e-9)).point.unwrap();
        let (point, basis) = sketch.vertex(sketch.problem().solve(&Options::new().presolve(false)));
        assert!(is_close(point.objective, inside.objective));
        assert_eq!(sketch.problem().solve_from(&basis, &Options::new()).statistics.pivots, 0);
    });
}

#[test]
fn a_long_chain_of_ties_ends_at_a_vertex() {
    // Making and storing cost the same in every period, so nearly every variable is inside its bounds.
    let sketch = plan(1500, 40.0, |t| (5 + t * 7 % 11) as f64);
    let (point, _) = sketch.vertex(sketch.problem().solve(&Options::new().presolve(false)));
    assert_eq!(point.objective, sketch.rows.iter().map(|row| row[0]).sum::<f64>());
    assert!(point.values.iter().all(|value| value.fract() == 0.0));
}
