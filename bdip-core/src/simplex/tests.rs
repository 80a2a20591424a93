//! One engine, edited and solved again and again, must agree with a fresh solve of each problem.

use std::borrow::Cow;

use fastrand::Rng;

use super::{End, Engine, FEASIBILITY_TOLERANCE, Goal};
use crate::BasisStatus::Basic;
use crate::linalg::Compressed;
use crate::problem::{Limits, Lp};
use crate::{Options, Problem, SparseMatrix, Status};

const INF: f64 = f64::INFINITY;

fn whole(rng: &mut Rng, most: i8) -> f64 {
    f64::from(rng.i8(-most..=most))
}

/// Bounds of any kind around zero.
fn bounds(rng: &mut Rng) -> (f64, f64) {
    let (lower, upper) = (-whole(rng, 6).abs(), whole(rng, 6).abs());
    match rng.u8(..12) {
        0 => (0.0, 0.0),
        1 => (lower, INF),
        2 => (-INF, upper),
        _ => (lower, upper),
    }
}

fn random_rows(rng: &mut Rng, n: usize, m: usize) -> Compressed {
    let entries: Vec<_> = (0..4 * m).map(|k| (k / 4, rng.usize(..n), whole(rng, 5))).collect();
    SparseMatrix::from_triplets(m, n, &entries).unwrap().to_compressed()
}

/// A problem for which zero is feasible.
fn random_lp(rng: &mut Rng, n: usize, m: usize) -> Lp {
    let rows = random_rows(rng, n, m);
    let (lower, upper) = (0..n + m).map(|_| bounds(rng)).unzip();
    let cost = (0..n).map(|_| whole(rng, 9)).collect();
    Lp { cost, offset: 3.0, lower, upper, columns: rows.transpose(), rows }
}

/// The status and the objective that a whole solve, with its check, gives.
fn reference(lp: &Lp) -> (Status, f64) {
    let ((lower, d), (upper, e)) = (lp.lower.split_at(lp.n()), lp.upper.split_at(lp.n()));
    let problem = Problem::new(lp.cost.clone(), d.to_vec(), lp.rows.clone().into(), e.to_vec());
    let outcome =
        problem.unwrap().with_bounds(lower.to_vec(), upper.to_vec()).unwrap().solve(&Options::new());
    (outcome.status, outcome.point.map_or(INF, |point| point.objective + lp.offset))
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-7 * (1.0 + b.abs())
}

#[track_caller]
fn assert_solves(engine: &mut Engine) -> Status {
    let (status, objective) = reference(engine.lp());
    match (engine.solve(Goal::rough(FEASIBILITY_TOLERANCE)), status) {
        (End::Optimal, Status::Optimal) => {
            assert!(is_close(engine.objective(), objective), "{} for {objective}", engine.objective());
            assert!(is_close(engine.bound(), objective), "bound {} for {objective}", engine.bound());
        }
        (End::Infeasible(_), Status::Infeasible) | (End::Unbounded(_), Status::Unbounded) => {}
        (end, status) => panic!("{end:?}, but it is {status}"),
    }
    status
}

/// Runs `test` on engines at the slack basis of seeded problems.
fn each_engine(count: u64, mut test: impl FnMut(&mut Rng, Engine)) {
    let options = Options::new();
    for seed in 0..count {
        println!("seed {seed}");
        let rng = &mut Rng::with_seed(seed);
        let (n, m) = (rng.usize(4..30), rng.usize(2..25));
        let lp = random_lp(rng, n, m);
        test(rng, Engine::new(Cow::Owned(lp), &Limits::start(&options)).unwrap());
    }
}

#[test]
fn any_series_of_edits_is_followed() {
    let mut statuses = Vec::new();
    each_engine(40, |rng, mut engine| {
        let mut saved = engine.status.clone();
        for _ in 0..30 {
            let (n, m) = (engine.lp().n(), engine.lp().m());
            match rng.u8(1..10) {
                1 => {
                    let (lower, upper): (Vec<f64>, Vec<f64>) = (0..2).map(|_| bounds(rng)).unzip();
                    engine.add_rows(&random_rows(rng, n, 2), &lower, &upper);
                }
                2 => {
                    let parity = rng.usize(..2);
                    let removable =
                        (0..m).filter(|&i| i % 2 == parity && engine.status[n + i] == Basic).count();
                    engine.remove_rows(|row| row % 2 == parity);
                    assert_eq!(engine.lp().m(), m - removable);
                }
                3 => saved = engine.status.clone(),
                4 => engine.load_basis(&saved).unwrap(),
                _ => {
                    let ((lower, upper), shift) = (bounds(rng), whole(rng, 1) * f64::from(rng.bool()));
                    engine.set_bounds(rng.usize(..n + m), lower + shift, upper + shift);
                }
            }
            if rng.u8(..4) > 0 {
                statuses.push(assert_solves(&mut engine));
            }
        }
    });
    for status in [Status::Optimal, Status::Infeasible, Status::Unbounded] {
        assert!(statuses.contains(&status), "no problem was {status}");
    }
}

#[test]
fn the_bound_holds_wherever_a_solve_stops() {
    let mut finite = 0;
    each_engine(60, |_, mut engine| {
        let (Status::Optimal, objective) = reference(engine.lp()) else { return };
        for step_limit in 1.. {
            if engine.solve(Goal { step_limit, ..Goal::rough(FEASIBILITY_TOLERANCE) }) != End::OutOfWork {
                break;
            }
            let bound = engine.bound();
            assert!(bound <= objective + 1e-9, "{bound} cuts off {objective}");
            finite += usize::from(bound.is_finite());
        }
        assert!(is_close(engine.objective(), objective));
    });
    assert!(finite > 50, "only {finite} bounds said anything");
}

#[test]
fn a_cutoff_ends_a_solve_only_if_it_is_reached() {
    let mut cut_off = 0;
    each_engine(80, |rng, mut engine| {
        let (Status::Optimal, objective) = reference(engine.lp()) else { return };
        let cutoff = objective + 0.5 + 3.0 * whole(rng, 3);
        match engine.solve(Goal { cutoff, ..Goal::rough(FEASIBILITY_TOLERANCE) }) {
            End::Cutoff => {
                assert!(cutoff <= engine.bound() && engine.bound() <= objective + 1e-9);
                cut_off += 1;
            }
            end => assert!(end == End::Optimal && is_close(engine.objective(), objective), "{end:?}"),
        }
    });
    assert!(cut_off > 10, "only {cut_off} solves were cut off");
}

#[test]
fn a_work_limit_stops_a_solve_at_the_same_place_each_time() {
    let (options, lp) = (Options::new(), random_lp(&mut Rng::with_seed(1), 300, 200));
    let run = |work_limit| {
        let mut engine = Engine::new(Cow::Borrowed(&lp), &Limits::start(&options)).unwrap();
        let end = engine.solve(Goal { work_limit, ..Goal::rough(FEASIBILITY_TOLERANCE) });
        (end, engine.work, engine.status)
    };
    let all_work = run(u64::MAX).1;
    let half = run(all_work / 2);
    assert_eq!(half.0, End::OutOfWork);
    assert!(all_work / 2 <= half.1 && half.1 < all_work * 3 / 4, "{} of {all_work}", half.1);
    assert_eq!(half, run(all_work / 2));
}

#[test]
fn steepest_edge_weights_stay_exact_across_calls() {
    let (options, rng) = (Options::new(), &mut Rng::with_seed(2));
    let mut lp = random_lp(rng, 40, 30);
    // With every variable boxed and no ties in the costs, only the dual method pivots.
    (0..40).for_each(|j| (lp.lower[j], lp.upper[j], lp.cost[j]) = (-5.0, 5.0, rng.f64() - 0.5));
    let mut engine = Engine::new(Cow::Owned(lp), &Limits::start(&options)).unwrap();
    for j in 0..10 {
        engine.set_bounds(j, 0.0, 0.0);
        assert_solves(&mut engine);
    }
    assert!(engine.pivots > 20);
    for item in engine.basic_items() {
        engine.compute_inverse_row(item);
        let (kept, exact) = (engine.edge_weights[item], engine.exact_edge_weight());
        assert!((kept - exact).abs() <= 1e-6 * exact, "{kept} for {exact}");
    }
}

#[test]
fn the_memory_limit_ends_a_solve() {
    let lp = random_lp(&mut Rng::with_seed(3), 600, 500);
    let solve = |bytes| {
        let options = Options::new().memory_limit(bytes);
        Engine::new(Cow::Borrowed(&lp), &Limits::start(&options))
            .unwrap()
            .solve(Goal::rough(FEASIBILITY_TOLERANCE))
    };
    assert_eq!(solve(2000), End::Stopped(Status::MemoryLimit));
    assert!(matches!(solve(1 << 24), End::Optimal | End::Unbounded(_)));
}
