//! Rules on random problems. Those this small, of integers this few, are full of coincidences.

use fastrand::Rng;

use super::{INF, Rule, assert_optima_restore, enumerate, finish, lp, model, status};
use crate::presolve::postsolve;
use crate::problem::{Claim, Lp};
use crate::{Status, screening};

pub const SMALL_INTEGERS: &[f64] = &[0.0, 0.0, 0.0, 1.0, 1.0, -1.0, -1.0, 2.0, -3.0];
const EACH_KIND: usize = 5;
const MOST_SEEDS: u64 = 100_000;

pub fn random_lp(rng: &mut Rng, numbers: &[f64]) -> Lp {
    let (m, n) = (rng.usize(1..=4), rng.usize(1..=6));
    let number = |rng: &mut Rng| numbers[rng.usize(..numbers.len())];
    let x: Vec<f64> = (0..n).map(|_| number(rng)).collect();
    let around = |rng: &mut Rng, value: f64| {
        let mut room = || [0.0, 0.0, 1.0, 2.0, INF, INF][rng.usize(..6)];
        (value - room(), value + room())
    };
    let entries: Vec<Vec<f64>> = (0..m).map(|_| (0..n).map(|_| number(rng)).collect()).collect();
    let mut rows = Vec::new();
    for row in &entries {
        let activity: f64 = row.iter().zip(&x).map(|(entry, x)| entry * x).sum();
        let value = if rng.u8(..5) == 0 || !activity.is_finite() { number(rng) } else { activity };
        let (lower, upper) = around(rng, value);
        rows.push((lower, &row[..], upper));
    }
    let bounds: Vec<_> = x.iter().map(|&value| around(rng, value)).collect();
    lp(&(0..n).map(|_| number(rng)).collect::<Vec<_>>(), &bounds, &rows)
}

/// The proof that a problem without an optimum has none.
fn certificate(lp: &Lp) -> Claim {
    let costless = Lp { cost: vec![0.0; lp.n()], ..lp.clone() };
    let Some(point) = enumerate::optimal_vertices(&costless).pop() else {
        return Claim::Infeasible(least_violation_duals(lp));
    };
    // The best direction within a unit box.
    let mut cone = lp.clone();
    for (item, (lower, upper)) in cone.lower.iter_mut().zip(&mut cone.upper).enumerate() {
        let reach = if item < lp.n() { 1.0 } else { INF };
        *lower = if lower.is_finite() { 0.0 } else { -reach };
        *upper = if upper.is_finite() { 0.0 } else { reach };
    }
    Claim::Ray { ray: enumerate::optimal_vertices(&cone).remove(0).x, feasible: Some(point.x) }
}

/// The duals of the problem that moves every row toward a point within the variables' bounds, by the
/// least share of the way that makes it feasible.
fn least_violation_duals(lp: &Lp) -> Vec<f64> {
    let nearest = |item: usize, value: f64| value.clamp(lp.lower[item], lp.upper[item]);
    let x: Vec<f64> = (0..lp.n()).map(|j| nearest(j, 0.0)).collect();
    let violation = |i: usize| nearest(lp.n() + i, lp.rows.dot(i, &x)) - lp.rows.dot(i, &x);
    let mut relaxed = Lp { cost: [vec![0.0; lp.n()], vec![1.0]].concat(), ..lp.clone() };
    (0..lp.m()).for_each(|i| relaxed.columns.push(i, violation(i)));
    relaxed.columns.end_line();
    relaxed.rows = relaxed.columns.transpose();
    relaxed.lower.insert(lp.n(), 0.0);
    relaxed.upper.insert(lp.n(), INF);
    enumerate::optimal_vertices(&relaxed).remove(0).y
}

/// Checks all that comes of `rule` on a problem. If it reduced the problem, tells which status was restored.
pub fn restored_status(original: &Lp, rule: Rule) -> Option<Status> {
    let mut model = model(original);
    if let Err(exit) = rule(&mut model) {
        match postsolve::restore_exit(original, &model.stack, exit) {
            Claim::Ray { ray, .. } => assert!(screening::ray(original, &ray).is_some(), "{original:?}"),
            claim => assert_eq!(status(original, &claim), Status::Infeasible, "{original:?}"),
        }
        return None;
    }
    if model.stack.is_empty() {
        return None;
    }
    let (reduced, postsolve) = finish(model);
    if assert_optima_restore(original, &reduced, &postsolve) > 0 {
        return Some(Status::Optimal);
    }
    let restored = status(original, &postsolve.restore(original, certificate(&reduced)));
    assert_ne!(restored, Status::NumericalFailure, "{original:?}");
    Some(restored)
}

/// Takes optima, Farkas vectors and rays back through `rule`, several of each.
pub fn assert_restores_every_claim(rule: Rule) {
    let mut wanted = [Status::Optimal, Status::Infeasible, Status::Unbounded].repeat(EACH_KIND);
    for seed in 0..MOST_SEEDS {
        let restored = restored_status(&random_lp(&mut Rng::with_seed(seed), SMALL_INTEGERS), rule);
        if let Some(place) = wanted.iter().position(|&status| Some(status) == restored) {
            wanted.swap_remove(place);
        }
        if wanted.is_empty() {
            return;
        }
    }
    panic!("the rule never met {wanted:?}");
}
