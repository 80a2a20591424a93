//! Single models whose answer hangs on digits that `f64` does not have.

use bdip_core::{Item, Options, Status};

use crate::model::{FREE, INF, Model, PLUS};
use crate::modes;
use crate::verify::Judge;

/// Whether every mode gives an answer. None may give a wrong one.
#[track_caller]
fn is_always_answered(model: &Model) -> bool {
    let (problem, judge) = (model.problem(), Judge::new(model));
    #[cfg(feature = "exact")]
    assert_eq!(crate::exact_faults(model, &judge), [""; 0]);
    let answers =
        modes().into_iter().map(|(mode, options)| judge.is_answer(&problem.solve(&options)).expect(&mode));
    answers.fold(true, |all, is_answer| all & is_answer)
}

/// The polynomial in plain powers with the least worst error at the points.
fn minimax(points: impl Iterator<Item = (f64, f64)>, degree: i32) -> Model {
    let mut model = Model::default();
    (0..=degree).for_each(|_| _ = model.variable(0.0, FREE));
    let error = model.variable(1.0, PLUS);
    for (t, reading) in points {
        let terms = || (0..=degree).map(|power| (power as usize, t.powi(power)));
        model.row(reading, terms().chain([(error, 1.0)]), INF);
        model.row(-INF, terms().chain([(error, -1.0)]), reading);
    }
    model
}

#[test]
fn the_line_through_three_seconds_misses_by_a_half() {
    let model = minimax([(1.7e9, 0.0), (1.7e9 + 1.0, 3.0), (1.7e9 + 2.0, 4.0)].into_iter(), 1);
    assert!(is_always_answered(&model));
    let point = model.problem().solve(&Options::new()).point.unwrap();
    assert_eq!((point.values, point.reduced_costs), (vec![0.5 - 3.4e9, 2.0, 0.5], vec![0.0; 3]));
}

/// The oracle takes minutes on this, so the exact solve stands in for it.
#[cfg(feature = "exact")]
#[test]
fn a_fit_of_high_degree_is_right_or_fails() {
    for (degree, must_answer) in [(12, true), (20, true), (24, true), (32, false)] {
        let points = (0..=60).map(|k| f64::from(k) / 60.0).map(|t| (t, (t - 0.4).abs()));
        let problem = minimax(points, degree).problem();
        let best = problem.solve(&Options::new().exact(true)).point.unwrap().objective;
        for (mode, options) in modes() {
            let outcome = problem.solve(&options);
            if outcome.status != Status::NumericalFailure || must_answer {
                assert_eq!(outcome.status, Status::Optimal, "degree {degree}, {mode}");
                assert!((outcome.point.unwrap().objective - best).abs() <= 2e-7, "degree {degree}, {mode}");
            }
        }
    }
}

#[test]
fn a_chain_never_shrinks_to_nothing() {
    for (factor, length) in [(0.1, 17), (0.1, 40), (1.0 / 3.0, 36)] {
        let mut model = Model::default();
        model.variable(1.0, (1.0, INF));
        for link in 1..=length {
            model.variable(0.0, if link < length { PLUS } else { (-INF, 0.0) });
            model.row(0.0, [(link, 1.0), (link - 1, -factor)], INF);
        }
        assert!(is_always_answered(&model));
    }
}

#[test]
fn an_optimum_leaves_a_bound_that_stands_for_none() {
    let mut model = Model::default();
    let [x, y] = [1.0, -1.0].map(|cost| model.variable(cost, (i64::MIN as f64, i64::MAX as f64)));
    model.row(1e8, [(x, 1.0), (y, -1.0)], 1e8);
    for (mode, options) in modes() {
        let values = model.problem().solve(&options).point.unwrap().values;
        assert!((values[x] - values[y] - 1e8).abs() <= 1e-7, "{mode}: {values:?}");
    }
}

#[test]
fn an_optimum_that_no_values_can_show_is_a_failure_that_names_them() {
    // The two ends of a task are a third apart, at a time whose last place is a quarter.
    let mut model = Model::default();
    let [start, end, _] =
        [(-1.0, (1.7e15, INF)), (1.0, PLUS), (0.0, PLUS)].map(|(cost, bounds)| model.variable(cost, bounds));
    model.row(1.0, [(end, 3.0), (start, -3.0)], INF);
    assert!(!is_always_answered(&model));
    let suspects = model.problem().solve(&Options::new()).suspects;
    assert_eq!(suspects, [Item::Variable(end), Item::Variable(start), Item::Row(0)]);
}

#[test]
fn a_bound_that_is_zero_but_for_rounding_proves_nothing() {
    let status = |least: f64, most: f64| {
        let mut model = Model::default();
        model.variable(0.0, (least, INF));
        model.row(-INF, [(0, 1.0)], most);
        model.problem().solve(&Options::new()).status
    };
    assert_eq!([status(1e-9, 0.0), status(1e-17, 0.0)], [Status::Infeasible; 2]);
    assert_eq!([status(0.1 + 0.2 - 0.3, 0.0), status(0.0, 0.3 - 0.1 - 0.2)], [Status::Optimal; 2]);
    assert_eq!(status(1.0 + f64::EPSILON, 1.0), Status::Optimal);
}

#[test]
fn a_total_that_was_added_up_in_floating_point_is_met() {
    let mut rng = fastrand::Rng::with_seed(0);
    for size in [1_000, 1_000_000_000_000, 10_000_000_000_000].repeat(20) {
        let needs = [(); 4].map(|()| rng.u64(size..2 * size) as f64 / 100.0);
        let status = |shortfall: f64, options: &Options| {
            let mut model = Model::default();
            for need in needs {
                let paid = model.variable(1.0, PLUS);
                model.row(need, [(paid, 1.0)], INF);
            }
            model.row(-INF, (0..4).map(|paid| (paid, 1.0)), needs.iter().sum::<f64>() - shortfall);
            model.problem().solve(options).status
        };
        for (mode, options) in modes() {
            let statuses = [status(0.0, &options), status(0.01, &options)];
            assert_eq!(statuses, [Status::Optimal, Status::Infeasible], "{mode}: {needs:?}");
        }
    }
}

#[test]
fn a_solve_from_a_basis_is_no_less_right() {
    let line = |start: f64| minimax([(start, 0.0), (start + 1.0, 3.0), (start + 2.0, 4.0)].into_iter(), 1);
    let mut level = line(0.0);
    level.bounds[1] = (0.0, 0.0);
    let basis = level.problem().solve(&Options::new()).basis.unwrap();
    assert_eq!(line(1.7e12).problem().solve_from(&basis, &Options::new()).point.unwrap().objective, 0.5);
}

#[cfg(feature = "exact")]
#[test]
fn an_exact_proof_obeys_the_limits_and_refuses_integers() {
    use std::time::{Duration, Instant};

    // A dense basis of long decimals, whose fractions run to thousands of digits.
    let (mut rng, mut model) = (fastrand::Rng::with_seed(1), Model::default());
    (0..120).for_each(|_| _ = model.variable(1.0, FREE));
    (0..120).for_each(|_| model.row(1.0, (0..120).map(|j| (j, rng.f64())), 1.0));
    let (problem, options) = (model.problem(), Options::new().memory_limit(3 << 20));
    let rounded = problem.solve(&options);
    assert_eq!(rounded.status, Status::Optimal);
    assert_eq!(problem.solve(&options.exact(true)).status, Status::MemoryLimit);

    let (limit, start) = (2 * rounded.statistics.elapsed + Duration::from_millis(100), Instant::now());
    assert_eq!(problem.solve(&Options::new().exact(true).time_limit(limit)).status, Status::TimeLimit);
    assert!(start.elapsed() < limit + Duration::from_secs(5));

    let integer = problem.with_kinds(vec![bdip_core::Kind::Integer; 120]).unwrap();
    assert_eq!(integer.solve(&Options::new().exact(true)).status, Status::InvalidOptions);
}
