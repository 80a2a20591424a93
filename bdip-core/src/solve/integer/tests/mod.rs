//! The search against exact enumeration, and with a known optimum sent along.
//!
//! `BDIP_SEEDS` sets how many small models are tried.

mod models;
mod oracle;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use models::{MEDIUM, Model, SMALL};
use oracle::Truth;

use crate::problem::KnownOptimum;
use crate::{Options, Outcome, Status};

fn seeds() -> u64 {
    std::env::var("BDIP_SEEDS").map_or(1600, |text| text.parse().unwrap())
}

/// With and without presolve, and with a limit on nodes, which keeps plain branch and bound from solving small models.
fn modes() -> [Options; 4] {
    let options = |presolve: bool| Options::new().presolve(presolve).gap(0.0);
    [options(true).node_limit(100_000), options(false).node_limit(100_000), options(true), options(false)]
}

/// Any step that loses `optimum` panics.
fn solve(model: &Model, options: &Options, optimum: Option<(Vec<f64>, f64)>) -> Outcome {
    let is_plain = model.kinds.iter().all(|kind| !kind.is_semi());
    KnownOptimum::send(optimum.filter(|_| is_plain));
    let outcome = model.problem().solve(options);
    KnownOptimum::send(None);
    outcome
}

/// The plan is exactly whole and within its bounds, its rows hold, and its objective and bound are `objective`.
#[track_caller]
fn assert_optimal(model: &Model, outcome: &Outcome, objective: f64) {
    assert_eq!((outcome.status, outcome.feasible), (Status::Optimal, true), "{model:?}");
    let point = outcome.point.as_ref().unwrap();
    let slack = (1e-8 * objective.abs()).clamp(1e-8, 1e-3);
    assert!((point.objective - objective).abs() <= slack, "{} for {objective}: {model:?}", point.objective);
    assert_eq!(outcome.bound, Some(point.objective), "{model:?}");
    for ((&x, kind), [lower, upper]) in point.values.iter().zip(&model.kinds).zip(&model.bounds) {
        assert!((*lower..=*upper).contains(&x) || kind.is_semi() && x == 0.0, "{x}: {model:?}");
        assert!(!kind.is_integer() || x.fract() == 0.0, "{x}: {model:?}");
    }
    for (line, [lower, upper]) in &model.rows {
        let terms = line.iter().zip(&point.values).map(|(a, x)| a * x);
        let (activity, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        assert!((lower - activity).max(activity - upper) <= 1e-7 + 1e-15 * size, "{activity}: {model:?}");
    }
}

/// Runs `test` on every seed, and then names all that failed.
fn each_seed(count: u64, mut test: impl FnMut(usize, &mut Rng)) {
    let fails = |&seed: &u64| {
        catch_unwind(AssertUnwindSafe(|| test(seed as usize, &mut Rng::with_seed(seed)))).is_err()
    };
    let failed: Vec<u64> = (0..count).filter(fails).collect();
    assert!(failed.is_empty(), "these seeds failed: {failed:?}");
}

#[test]
fn small_models_agree_with_exact_enumeration() {
    let (mut audited, mut infeasible, mut unbounded) = (0, 0, 0);
    each_seed(seeds(), |seed, rng| {
        let model = SMALL[seed % SMALL.len()](rng);
        let truth = oracle::solve(&model);
        for options in &modes() {
            match &truth {
                Truth::Optimal(objective, values) => {
                    audited += u64::from(values.is_some());
                    let optimum = values.clone().map(|x| (x, *objective));
                    assert_optimal(&model, &solve(&model, options, optimum), *objective);
                }
                Truth::Infeasible => {
                    infeasible += 1;
                    assert_eq!(solve(&model, options, None).status, Status::Infeasible, "{model:?}");
                }
                Truth::Unbounded => {
                    unbounded += 1;
                    assert_eq!(solve(&model, options, None).status, Status::Unbounded, "{model:?}");
                }
            }
        }
    });
    assert!(
        audited > 2 * seeds() && infeasible > seeds() / 20 && unbounded > 0,
        "{audited}, {infeasible}, {unbounded}"
    );
}

#[test]
fn a_closed_site_never_ships() {
    let mut closed = 0;
    for seed in 0..seeds() / 8 {
        let model = models::sites(&mut Rng::with_seed(seed));
        for point in modes().iter().filter_map(|options| solve(&model, options, None).point) {
            for site in point.values.chunks(2).filter(|site| site[0] == 0.0) {
                assert_eq!(site[1], 0.0, "seed {seed}");
                closed += 1;
            }
        }
    }
    assert!(closed > seeds() / 8);
}

#[test]
fn no_cut_reduction_or_pruning_loses_the_optimum_of_a_medium_model() {
    let mut nodes = 0;
    each_seed(seeds() / 20, |seed, rng| {
        let mut model = MEDIUM[seed % MEDIUM.len()](rng);
        model.cost.iter_mut().for_each(|cost| *cost += 0.01 * rng.f64());
        let first = solve(&model, &modes()[seed % 2], None).point.unwrap();
        for options in &modes()[..3] {
            let outcome = solve(&model, options, Some((first.values.clone(), first.objective)));
            assert_optimal(&model, &outcome, first.objective);
            nodes += outcome.statistics.nodes;
        }
    });
    assert!(nodes as u64 > seeds() / 5, "only {nodes} nodes");
}

#[test]
fn orbital_branching_saves_nodes_and_keeps_the_optimum() {
    let mut nodes = [0; 2];
    each_seed(seeds() / 200, |_, rng| {
        let symmetric = models::bins(rng);
        // A row that every point meets, with unequal entries, hides the symmetry if there is no presolve.
        let mut hidden = symmetric.clone();
        hidden.row((0..symmetric.cost.len()).zip((1..).map(f64::from)), [-1.0, f64::INFINITY]);
        let outcomes = [&symmetric, &hidden].map(|model| solve(model, &modes()[1], None));
        assert_optimal(&symmetric, &outcomes[0], outcomes[1].point.as_ref().unwrap().objective);
        nodes = [0, 1].map(|at| nodes[at] + outcomes[at].statistics.nodes);
    });
    assert!(nodes[0] < nodes[1], "{nodes:?}");
}

#[test]
#[should_panic(expected = "loses the known optimum")]
fn a_false_optimum_is_reported_as_lost() {
    let model = MEDIUM[0](&mut Rng::with_seed(0));
    let relaxed = model.problem().relaxed().solve(&Options::new()).point.unwrap();
    let _ = solve(&model, &modes()[1], Some((relaxed.values, relaxed.objective)));
}
