//! Propagation, and what is learnt from its failures.

use super::*;
use crate::search::sketch::{INF, Sketch};

fn on(column: usize) -> Bound {
    Bound::new(column, Lower, 1.0)
}

fn domain_of(sketch: &Sketch) -> Domain {
    let mut domain = Domain::new(&sketch.mip(), 1e-7);
    assert!(domain.propagate());
    domain.commit();
    domain
}

fn decide_all(domain: &mut Domain, columns: &[usize]) -> bool {
    columns.iter().all(|&j| {
        domain.decide(on(j));
        domain.propagate()
    })
}

/// The first two binaries together switch on the next two, which exclude each other. The last is idle.
fn trap() -> Sketch {
    let both_imply = |j: usize| [(0, 1.0), (1, 1.0), (j, -1.0)];
    Sketch::binaries(&[0.0; 5]).row(-INF, &both_imply(2), 1.0).row(-INF, &both_imply(3), 1.0).edges([(2, 3)])
}

#[test]
fn a_bound_passes_through_a_continuous_variable_and_is_undone() {
    let sketch = Sketch::binaries(&[0.0]).variables(&[0.0], 100.0, false).variables(&[0.0], 9.0, true);
    let mut domain =
        domain_of(&sketch.row(0.0, &[(0, -70.0), (1, 1.0)], INF).row(0.0, &[(1, -1.0), (2, 20.0)], INF));
    assert!(decide_all(&mut domain, &[0]));
    assert_eq!(domain.lower[2], 4.0);
    domain.undo(0);
    assert_eq!(domain.lower, [0.0; 3]);
}

#[test]
fn a_failure_gives_a_clause_without_the_idle_decision_and_it_propagates() {
    let mut domain = domain_of(&trap());
    assert!(!decide_all(&mut domain, &[0, 4, 1]));
    assert_eq!(domain.analyse_failure(), [on(1), on(0)]);
    for (first, other) in [(0, 1), (1, 0)] {
        domain.undo(0);
        assert!(decide_all(&mut domain, &[first]));
        assert_eq!(domain.upper[other], 0.0);
    }
}

#[test]
fn a_proof_keeps_only_the_bounds_that_its_surplus_cannot_spare() {
    let mut domain = domain_of(&Sketch::binaries(&[0.0; 4]));
    assert!(decide_all(&mut domain, &[0, 1, 2, 3]));
    let slopes = [5.0, 1.0, -7.0, 2.0];
    assert_eq!(domain.analyse_proof(|j| slopes[j], 2.9), [on(3), on(0)]);
    assert_eq!(domain.analyse_proof(|j| slopes[j], 3.0), [on(0)]);

    domain.undo(0);
    assert!(domain.has_clauses_to_review());
    domain.review_clauses();
    assert_eq!(domain.upper, [0.0, 1.0, 1.0, 1.0]);
}
