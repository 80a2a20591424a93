//! A direction that moves few variables, from one that moves many.
//!
//! An interior-point method finds a blend of all the ways in which a model runs away. The simplex method
//! finds an edge of their cone, which is one of them alone.

use bdip_core::{Certificate, Options, Problem, SparseMatrix};

use crate::Model;

/// The search takes two solves, which must stay cheap enough to run inside `Display`.
const MOST_ENTRIES: usize = 50_000;

/// The `(column, rate)` pairs of a verified ray that moves fewer variables than `ray`, if one is found.
pub(super) fn simplified(model: &Model, ray: &[(usize, f64)]) -> Option<Vec<(usize, f64)>> {
    if ray.len() < 2 || !model.logic.is_empty() {
        return None;
    }
    let mut cone = cone(model, ray)?;
    // This runs under a lock, which a pool's thread could ask for again while it waits for others.
    let options = Options::new().threads(1);
    let apex = cone.solve(&options).basis?;
    for (place, &(column, _)) in ray.iter().enumerate() {
        cone.set_cost(place, model.cost[column]).ok()?;
    }
    // The cone has the model's entries and costs and no fewer bounds, so its rays are the model's.
    let Certificate::Ray(edge) = cone.solve_from(&apex, &options).certificate? else {
        return None;
    };
    let moving = ray.iter().zip(edge).filter(|&(_, rate)| rate != 0.0);
    Some(moving.map(|(&(column, _), rate)| (column, rate)).collect())
        .filter(|edge: &Vec<_>| edge.len() < ray.len())
}

/// The directions that meet no bound and move each variable as `ray` does or not at all, without costs.
fn cone(model: &Model, ray: &[(usize, f64)]) -> Option<Problem> {
    let at_origin = |bound: f64| if bound.is_finite() { 0.0 } else { bound };
    let (mut entries, mut d, mut e) = (Vec::new(), Vec::new(), Vec::new());
    for row in 0..model.rows.len() {
        let before = entries.len();
        entries.extend(model.rows.terms(row).filter_map(|(column, entry)| {
            Some((d.len(), ray.binary_search_by_key(&column, |&(column, _)| column).ok()?, entry))
        }));
        if entries.len() > MOST_ENTRIES {
            return None;
        }
        if entries.len() > before {
            d.push(at_origin(model.rows.lower[row]));
            e.push(at_origin(model.rows.upper[row]));
        }
    }
    let half_line = |rate: f64| if rate > 0.0 { (0.0, f64::INFINITY) } else { (f64::NEG_INFINITY, 0.0) };
    let (lower, upper) = ray.iter().map(|&(_, rate)| half_line(rate)).unzip();
    let a = SparseMatrix::from_triplets(d.len(), ray.len(), &entries).ok()?;
    let cone = Problem::new(vec![0.0; ray.len()], d, a, e).ok()?.with_bounds(lower, upper).ok()?;
    Some(cone.with_sense(model.sense().unwrap_or_default()))
}
