//! Tiny problems solved by trying every basis, so that an undo meets the degenerate ones too.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::problem::{Candidate, Lp};

/// The data are small integers, so anything below this is rounding.
const ZERO: f64 = 1e-9;

/// Every optimal basis, with its values and duals.
pub fn optimal_vertices(lp: &Lp) -> Vec<Candidate> {
    let items = lp.lower.len();
    let mut vertices = Vec::new();
    for basic in (0..1_u32 << items).filter(|set| set.count_ones() as usize == lp.m()) {
        let statuses: Vec<_> = (0..items).map(|k| if basic >> k & 1 == 1 { Basic } else { Free }).collect();
        let Some(duals) = duals(lp, &statuses) else { continue };
        let mut bases = vec![statuses];
        for item in (0..items).filter(|k| basic >> k & 1 == 0) {
            let choices = [AtLower, AtUpper, Free].into_iter().filter(|&s| suits(lp, item, s, duals[item]));
            let with = |status, basis: &Vec<_>| [&basis[..item], &[status], &basis[item + 1..]].concat();
            bases = choices.flat_map(|status| bases.iter().map(move |basis| with(status, basis))).collect();
        }
        vertices.extend(bases.into_iter().filter_map(|basis| {
            Some(Candidate {
                x: feasible_values(lp, &basis)?,
                y: duals[lp.n()..].to_vec(),
                basis: Some(basis),
            })
        }));
    }
    vertices
}

/// The mean of some optima, which is one too.
pub fn centre(optima: &[Candidate]) -> Option<Candidate> {
    let mean = |part: fn(&Candidate) -> &[f64]| -> Option<Vec<f64>> {
        let entry =
            |k: usize| optima.iter().map(|optimum| part(optimum)[k]).sum::<f64>() / optima.len() as f64;
        Some((0..part(optima.first()?).len()).map(entry).collect())
    };
    Some(Candidate { x: mean(|optimum| &optimum.x)?, y: mean(|optimum| &optimum.y)?, basis: None })
}

/// Whether the candidate's basis is regular and optimal, and gives its values and duals.
pub fn is_optimal_vertex(lp: &Lp, Candidate { x, y, basis }: &Candidate) -> bool {
    let agree = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(a, b)| (a - b).abs() < ZERO);
    let Some(basis) = basis else { return false };
    basis.iter().filter(|&&status| status == Basic).count() == lp.m()
        && duals(lp, basis).is_some_and(|duals| {
            agree(&duals[lp.n()..], y) && (0..basis.len()).all(|k| suits(lp, k, basis[k], duals[k]))
        })
        && feasible_values(lp, basis).is_some_and(|values| agree(&values, x))
}

fn suits(lp: &Lp, item: usize, status: BasisStatus, dual: f64) -> bool {
    let (lower, upper) = (lp.lower[item], lp.upper[item]);
    match status {
        Basic => true,
        AtLower => lower.is_finite() && (dual > -ZERO || lower == upper),
        AtUpper => upper.is_finite() && (dual < ZERO || lower == upper),
        // Presolve leaves no free row, so none can come back nonbasic.
        Free => item < lp.n() && lower.is_infinite() && upper.is_infinite() && dual.abs() < ZERO,
    }
}

/// The item's column of `[A -I]`.
fn column(lp: &Lp, item: usize) -> Vec<f64> {
    let mut dense = vec![0.0; lp.m()];
    match item.checked_sub(lp.n()) {
        Some(row) => dense[row] = -1.0,
        None => lp.columns.line(item).for_each(|(row, entry)| dense[row] = entry),
    }
    dense
}

fn duals(lp: &Lp, basis: &[BasisStatus]) -> Option<Vec<f64>> {
    let cost = |item: usize| lp.cost.get(item).copied().unwrap_or(0.0);
    let basic = (0..basis.len()).filter(|&k| basis[k] == Basic);
    let y = solve(basic.map(|k| [column(lp, k), vec![cost(k)]].concat()).collect())?;
    Some((0..lp.n()).map(|j| lp.cost[j] - lp.columns.dot(j, &y)).chain(y.iter().copied()).collect())
}

fn feasible_values(lp: &Lp, basis: &[BasisStatus]) -> Option<Vec<f64>> {
    let (mut values, mut system) = (vec![0.0; basis.len()], vec![Vec::new(); lp.m()]);
    for (item, status) in basis.iter().enumerate() {
        match status {
            AtLower => values[item] = lp.lower[item],
            AtUpper => values[item] = lp.upper[item],
            Basic => system.iter_mut().zip(column(lp, item)).for_each(|(row, entry)| row.push(entry)),
            Free => {}
        }
    }
    for (i, row) in system.iter_mut().enumerate() {
        row.push(values[lp.n() + i] - lp.rows.dot(i, &values));
    }
    for (item, value) in (0..basis.len()).filter(|&k| basis[k] == Basic).zip(solve(system)?) {
        values[item] = value;
    }
    let is_within = |k: usize| lp.lower[k] - ZERO < values[k] && values[k] < lp.upper[k] + ZERO;
    (0..basis.len()).all(is_within).then(|| values[..lp.n()].to_vec())
}

/// Solves a square system whose rows end in their right side, unless it is singular.
fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let size = rows.len();
    for k in 0..size {
        let best = (k..size).max_by(|&a, &b| rows[a][k].abs().total_cmp(&rows[b][k].abs()))?;
        rows.swap(k, best);
        let pivots = rows[k].clone();
        if pivots[k].abs() < ZERO {
            return None;
        }
        for i in (0..size).filter(|&i| i != k) {
            let factor = rows[i][k] / pivots[k];
            rows[i].iter_mut().zip(&pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
    }
    let unknowns = (0..size).map(|k| rows[k][size] / rows[k][k]);
    Some(unknowns.map(|value| if value.abs() < ZERO { 0.0 } else { value }).collect())
}
