//! Each heuristic alone.

use super::*;
use crate::search::sketch::{INF, Sketch, knapsack};

/// The best objective after one run at the root, which must leave the root as it was.
fn best_after(heuristic: &dyn Heuristic, sketch: &Sketch, start: Option<&[f64]>, mut record: Record) -> f64 {
    sketch.at_root(|mut search| {
        start.into_iter().for_each(|plan| search.propose(plan.to_vec()).unwrap());
        let root = |search: &Search| {
            (search.domain.lower.clone(), search.domain.upper.clone(), search.relaxation.x.clone())
        };
        let before = root(&search);
        heuristic.run(&mut search, &mut record).unwrap();
        assert_eq!(root(&search), before);
        search.objective.best
    })
}

#[test]
fn rounding_goes_the_way_that_breaks_no_row() {
    assert_eq!(best_after(&rounding::Rounding, &knapsack(), None, Record::default()), -19.0);
}

#[test]
fn a_dive_by_any_rule_ends_in_a_plan() {
    let sketch = Sketch::binaries(&[-3.0; 5]).edges((0..5).map(|a| (a, (a + 1) % 5)));
    for calls in 0..4 {
        assert_eq!(best_after(&diving::Diving, &sketch, None, Record { calls, ..Record::default() }), -6.0);
    }
}

#[test]
fn jumps_mend_what_rounding_breaks() {
    // The relaxation has a half everywhere, which rounds to no stable set.
    let sketch = Sketch::binaries(&[-1.0; 3]).edges([(0, 1), (1, 2), (0, 2)]).row(
        1.0,
        &[(0, 1.0), (1, 1.0), (2, 1.0)],
        INF,
    );
    assert_eq!(best_after(&feasibility_jump::FeasibilityJump, &sketch, None, Record::default()), -1.0);
}

#[test]
fn rens_finds_the_best_rounding_and_more_once_it_is_wider() {
    let sketch =
        knapsack().variables(&[9.0; 4], 1.0, true).with_optimum(&[0.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0]);
    assert_eq!(best_after(&rens::Rens, &sketch, None, Record::default()), -19.0);
    assert_eq!(best_after(&rens::Rens, &sketch, None, Record { widenings: 9, ..Record::default() }), -21.0);
}

#[test]
fn rins_searches_where_the_plan_and_the_relaxation_differ() {
    let sketch = knapsack()
        .variables(&[9.0; 6], 1.0, true)
        .with_optimum(&[0.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    let start = [0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    assert_eq!(best_after(&rins::Rins, &sketch, Some(&start), Record::default()), -21.0);
}
