//! Each separator alone, on a problem whose gap it closes.

use super::*;
use crate::search::sketch::{INF, Sketch, knapsack};

/// Asserts the root's objective before any cut, and after rounds of this separator.
#[track_caller]
fn assert_raises(separator: &dyn Separator, sketch: &Sketch, rounds: usize, expected: [f64; 2]) {
    let objectives = sketch.at_root(|mut search| {
        let (before, mut known) = (search.relaxation.objective, Separators::new(search.mip));
        for _ in 0..rounds {
            known.implications.extend(&mut search);
            let point = Point::of(&search, &known.variable_bounds, &known.implications);
            separator.separate(&mut search, &point).unwrap();
            search.exchange_cuts(1);
            search.relax_root().unwrap();
        }
        [before, search.relaxation.objective]
    });
    assert!(
        objectives.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6),
        "{objectives:?}"
    );
}

#[test]
fn a_lifted_cover_closes_a_knapsack() {
    assert_raises(&aggregation::Aggregation, &knapsack(), 1, [-22.0, -21.0]);
}

#[test]
fn mixed_integer_rounding_prices_the_last_truck() {
    // Trucks of 20 at 50, or single units at 4 or 5, for a load of 70.
    let sketch = Sketch::default().variables(&[50.0], 9.0, true).variables(&[4.0, 5.0], INF, false);
    let sketch = sketch.row(70.0, &[(0, 20.0), (1, 1.0), (2, 1.0)], INF).with_optimum(&[3.0, 10.0, 0.0]);
    assert_raises(&aggregation::Aggregation, &sketch, 1, [175.0, 190.0]);
}

#[test]
fn a_gomory_cut_rounds_an_odd_cycle() {
    let sketch = Sketch::binaries(&[-1.0; 5]).edges((0..5).map(|a| (a, (a + 1) % 5)));
    assert_raises(&gomory::Gomory, &sketch.with_optimum(&[1.0, 0.0, 1.0, 0.0, 0.0]), 1, [-2.5, -2.0]);
}

#[test]
fn a_clique_cut_joins_its_edges() {
    let edges = (0..5).flat_map(|a| (0..a).map(move |b| (a, b)));
    let sketch = Sketch::binaries(&[-5.0, -5.0, -6.0, -5.0, -5.0]).edges(edges);
    assert_raises(&clique::Clique, &sketch.with_optimum(&[0.0, 0.0, 1.0, 0.0, 0.0]), 1, [-13.0, -6.0]);
}

#[test]
fn an_implied_bound_splits_a_shared_capacity() {
    let sketch = Sketch::binaries(&[40.0]).variables(&[-5.0, 1.0], 10.0, false);
    let sketch = sketch.row(-INF, &[(0, -100.0), (1, 1.0), (2, 1.0)], 0.0).with_optimum(&[1.0, 10.0, 0.0]);
    assert_raises(&implied_bound::ImpliedBound, &sketch, 1, [-46.0, -10.0]);
}

#[test]
fn path_inequalities_close_a_lot_sizing_problem() {
    // Four periods need 10 each. A setup costs 100, and a unit of stock 3.
    let mut sketch =
        Sketch::binaries(&[100.0; 4]).variables(&[0.0; 4], INF, false).variables(&[3.0; 4], INF, false);
    for t in 0..4 {
        let balance = [(4 + t, 1.0), (8 + t, -1.0), (7 + t, f64::from(t > 0))];
        sketch = sketch.row(10.0, &balance, 10.0).row(-INF, &[(4 + t, 1.0), (t, -1000.0)], 0.0);
    }
    let sketch = sketch.with_optimum(&[1.0, 0.0, 1.0, 0.0, 20.0, 0.0, 20.0, 0.0, 10.0, 0.0, 10.0, 0.0]);
    assert_raises(&flow_path::FlowPath, &sketch, 8, [103.0, 260.0]);
}
