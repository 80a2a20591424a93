//! Probing, reduced-cost fixing, the pool, restarts and the plain try, each alone.

use std::sync::Arc;

use super::cut::Cut;
use super::cut_pool::CutPool;
use super::domain::Domain;
use super::probing::{Probed, tighten};
use super::restart::Ending;
use super::sketch::{INF, SETTINGS, Sketch, knapsack};
use crate::Options;
use crate::problem::Limits;

#[test]
fn probing_fixes_a_binary_and_ties_another() {
    // The first implies the second and the third, which exclude each other. The last two rows make the fourth the second.
    let sketch =
        Sketch::binaries(&[0.0; 4]).row(-INF, &[(0, 2.0), (1, -1.0), (2, -1.0)], 0.0).edges([(1, 2)]);
    let mut mip = sketch.row(-INF, &[(1, 3.0), (3, -2.0)], 1.0).row(-INF, &[(1, -2.0), (3, 3.0)], 1.0).mip();
    assert_eq!(tighten(&mut mip, SETTINGS.tolerance, &Limits::start(&Options::new())), Ok(Probed::Tightened));
    assert_eq!((mip.lp.upper[0], mip.lp.m()), (0.0, 5));
    assert_eq!(
        (mip.lp.rows.slices(4), mip.lp.lower[8], mip.lp.upper[8]),
        ((&[1, 3][..], &[-1.0, 1.0][..]), 0.0, 0.0)
    );
}

/// The knapsack, with items whose reduced costs are 1, 3 and 9.
fn with_poor_items() -> Sketch {
    knapsack().variables(&[1.0, 3.0, 9.0], 5.0, true).with_optimum(&[0.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0])
}

#[test]
fn a_plan_limits_each_integer_by_its_reduced_cost() {
    with_poor_items().at_root(|mut search| {
        search.propose(vec![1.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0]).unwrap();
        search.fix_by_root_duals();
        // The bound is -22, and a plan must reach -19 to be of use.
        assert_eq!(search.domain.upper[4..], [3.0, 1.0, 0.0]);
    });
}

#[test]
fn a_restart_keeps_the_fixings_the_plan_and_the_bound() {
    with_poor_items().at_root(|mut search| {
        (search.settings.presolves, search.settings.node_limit) = (true, 100);
        search.propose(vec![1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0]).unwrap();
        let Ending::Restart(restart) = search.run() else { panic!("two of seven are fixed") };
        assert_eq!(restart.mip.lp.upper[4..7], [2.0, 0.0, 0.0]);
        assert_eq!((restart.settings.cutoff, restart.inheritance.past.report.bound), (-19.0, -22.0));
        assert_eq!(restart.if_empty.bound, -19.0);
    });
}

#[test]
fn the_plain_try_leaves_the_optimum_and_its_proof() {
    knapsack().at_root(|mut search| {
        search.try_plainly().unwrap();
        assert_eq!((search.objective.best, search.open_bound), (-21.0, -21.0));
    });
}

#[test]
fn the_pool_gives_the_deepest_of_parallel_cuts_and_keeps_those_that_hold() {
    let domain = Domain::new(&Sketch::default().variables(&[0.0; 2], 9.0, false).mip(), SETTINGS.tolerance);
    let mut pool = CutPool::default();
    for (column, rhs) in [(0, 3.0), (0, 2.0), (1, 4.0), (1, 6.0)] {
        pool.add(Arc::new(Cut::new(vec![(column, 1.0)], rhs, &domain).unwrap()));
    }
    let mut chosen = |x: [f64; 2]| pool.select(&x, 9, 99).iter().map(|cut| cut.rhs).collect::<Vec<_>>();
    assert_eq!(chosen([5.0, 5.0]), [2.0, 4.0]);
    assert_eq!(chosen([5.0, 7.0]), [6.0]);
}
