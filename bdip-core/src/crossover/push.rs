//! The pushes that turn a complementary pair of points into a vertex, after Megiddo (1991).
//!
//! A basis fits the pair once no basic item has a reduced cost and every nonbasic one is on a bound. Each
//! push mends one item, by a move within the optimal face and at most one pivot.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::linalg::lu::Entry;
use crate::simplex::Blocker;
use crate::simplex::Engine;
use crate::simplex::FEASIBILITY_TOLERANCE;

/// A smaller entry blocks no push. What it spoils is cheaper to mend than an ill-conditioned basis.
const SMALLEST_PUSH_PIVOT: f64 = 1e-6;
/// The error that a push may cause for the sake of a larger pivot.
const PUSH_TOLERANCE: f64 = 0.5 * FEASIBILITY_TOLERANCE;

/// A move of a nonbasic item towards one of its bounds.
#[derive(Debug, Clone, Copy)]
struct Move {
    change: f64,
    side: BasisStatus,
    /// What ends it short of that bound.
    blocker: Option<Blocker>,
}

/// Drives the dual of each basic row to zero, or the row out of the basis. Basic variables have no reduced cost.
pub(super) fn dual_pushes(engine: &mut Engine) -> Result<(), Status> {
    for item in engine.lp().n()..engine.status.len() {
        let dual = engine.reduced_cost[item];
        if engine.status[item] != Basic || dual.abs() <= PUSH_TOLERANCE {
            continue;
        }
        engine.step()?;
        engine.compute_row(item);
        let blocker = dual_blocker(engine, dual);
        let change = blocker.map_or(dual, |entry| {
            (engine.reduced_cost[entry.index()] / entry.value).clamp(dual.min(0.0), dual.max(0.0))
        });
        engine.move_along_row(item, change);
        if let Some(entry) = blocker {
            engine.prepare_entering(entry.index());
            engine.exchange(item, entry.index(), entry.value, if dual > 0.0 { AtLower } else { AtUpper });
        }
        if engine.factor.needs_refactorization(0) {
            engine.factorize()?;
        }
    }
    Ok(())
}

/// The entry of `row` whose item's reduced cost would take the wrong sign before the duals move by `change`.
fn dual_blocker(engine: &Engine, change: f64) -> Option<Entry> {
    let direction = change.signum();
    let candidates = || {
        let limits = |entry: &&Entry| {
            entry.value.abs() > SMALLEST_PUSH_PIVOT && engine.can_move(entry.index(), direction * entry.value)
        };
        engine.row.iter().filter(limits)
    };
    let room =
        |entry: &Entry| (engine.reduced_cost[entry.index()] * (direction * entry.value).signum()).max(0.0);
    let mut reach = change.abs();
    for entry in candidates() {
        if room(entry) + PUSH_TOLERANCE < reach * entry.value.abs() {
            reach = (room(entry) + PUSH_TOLERANCE) / entry.value.abs();
        }
    }
    if reach >= change.abs() {
        return None;
    }
    let within_reach = candidates().filter(|entry| room(entry) / entry.value.abs() <= reach);
    within_reach
        .copied()
        .reduce(|best, entry| if entry.value.abs() > best.value.abs() { entry } else { best })
}

/// Drives each nonbasic item that lies between its bounds onto one, or into the basis.
pub(super) fn primal_pushes(engine: &mut Engine) -> Result<(), Status> {
    for item in 0..engine.status.len() {
        if engine.status[item] != Free {
            continue;
        }
        let value = engine.value[item];
        engine.make_nonbasic(item, Free);
        let nearest = Move { change: engine.value[item] - value, side: engine.status[item], blocker: None };
        if nearest.change.abs() <= PUSH_TOLERANCE {
            continue;
        }
        engine.step()?;
        engine.value[item] = value;
        engine.compute_column(item);
        let Move { change, side, blocker } =
            downhill(engine, item, nearest.change.signum()).unwrap_or_else(|| until_blocked(engine, nearest));
        engine.move_along_column(item, change);
        match blocker {
            None => engine.make_nonbasic(item, side),
            Some(blocker) => {
                engine.prepare_leaving(blocker.leaving);
                engine.exchange(blocker.leaving, item, blocker.pivot, blocker.side);
            }
        }
        if engine.factor.needs_refactorization(0) {
            engine.factorize()?;
        }
    }
    Ok(())
}

/// The move against `direction`, if that has an end and lowers the cost. A rough interior point leaves
/// a face that is not quite level, and the simplex method would have to undo a push uphill.
fn downhill(engine: &Engine, item: usize, direction: f64) -> Option<Move> {
    let cost = |item: usize| engine.lp().cost.get(item).copied().unwrap_or(0.0);
    let saving: f64 = engine.column.iter().map(|entry| cost(entry.index()) * entry.value).sum();
    if direction * (cost(item) - saving) <= FEASIBILITY_TOLERANCE {
        return None;
    }
    let side = if direction > 0.0 { AtLower } else { AtUpper };
    let whole = Move { change: -direction * engine.distance_to_bound(item, -direction), side, blocker: None };
    Some(until_blocked(engine, whole)).filter(|push| push.change.is_finite())
}

fn until_blocked(engine: &Engine, Move { change, side, .. }: Move) -> Move {
    let blocker =
        engine.primal_ratio_test(change.signum(), change.abs(), PUSH_TOLERANCE, SMALLEST_PUSH_PIVOT);
    Move { change: blocker.map_or(change, |blocker| blocker.step.copysign(change)), side, blocker }
}
