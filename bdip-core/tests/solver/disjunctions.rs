//! Ordered sets and indicator constraints, against one linear program for each choice that they leave.

use bdip_core::{Indicator, Item, Kind, Options, OrderedSet, Problem, Sense, SparseMatrix, Status};
use fastrand::Rng;

const INF: f64 = f64::INFINITY;
const BINARIES: usize = 3;
const COLUMNS: usize = BINARIES + 5;

/// A problem without its disjunctions, and those.
fn random(rng: &mut Rng) -> (Problem, Vec<Indicator>, Vec<OrderedSet>) {
    let (is_bounded, rows) = (rng.bool(), rng.usize(2..7));
    let mut small = |most: i32| f64::from(rng.i32(-most..=most));
    let entries: Vec<_> =
        (0..rows * COLUMNS).map(|at| (at / COLUMNS, at % COLUMNS, small(1) * small(3))).collect();
    let sides = (0..rows)
        .map(|_| [(-INF, 5.0), (-4.0, INF), (1.0, 6.0), (2.0, 2.0), (-9.0, 9.0)][(small(2) + 2.0) as usize]);
    let (d, e) = sides.unzip();
    let far = if is_bounded { 7.0 } else { INF };
    let bounds = (0..COLUMNS).map(|j| {
        if j < BINARIES {
            (0.0, 1.0)
        } else {
            [(0.0, far), (-far, far), (-2.0, 4.0)][(small(1) + 1.0) as usize]
        }
    });
    let (lower, upper) = bounds.unzip();
    let costs = (0..COLUMNS).map(|_| small(4)).collect();
    let problem =
        Problem::new(costs, d, SparseMatrix::from_triplets(rows, COLUMNS, &entries).unwrap(), e).unwrap();
    let kinds = (0..COLUMNS).map(|j| if j < BINARIES { Kind::Integer } else { Kind::Continuous }).collect();
    let problem = problem.with_bounds(lower, upper).unwrap().with_kinds(kinds).unwrap();

    let indicators = (0..rng.usize(..=rows)).map(|row| Indicator {
        row,
        variable: rng.usize(..BINARIES),
        value: rng.bool(),
    });
    let indicators = indicators.collect();
    let sets = (0..rng.usize(..3)).map(|_| {
        let mut members: Vec<usize> = (BINARIES - 1..COLUMNS).collect();
        rng.shuffle(&mut members);
        members.truncate(rng.usize(2..=6));
        OrderedSet { width: rng.usize(1..=2), members }
    });
    let sets = sets.collect();
    (problem.with_sense(if rng.bool() { Sense::Minimize } else { Sense::Maximize }), indicators, sets)
}

/// The least objective, as a minimum. It is infinite if there is no plan or no bound.
fn enumerated(problem: &Problem, indicators: &[Indicator], sets: &[OrderedSet]) -> f64 {
    if let [set, rest @ ..] = sets {
        let each = set.members.windows(set.width).map(|window| {
            let mut within = problem.clone();
            for &j in set.members.iter().filter(|j| !window.contains(j)) {
                within.set_bounds(Item::Variable(j), 0.0, 0.0).unwrap();
            }
            enumerated(&within, indicators, rest)
        });
        return each.fold(INF, f64::min);
    }
    let each = (0..1 << BINARIES).map(|bits: u8| {
        let (mut linear, is_set) = (problem.relaxed(), |j: usize| bits >> j & 1 == 1);
        for j in 0..BINARIES {
            let value = f64::from(is_set(j));
            linear.set_bounds(Item::Variable(j), value, value.min(problem.upper()[j])).unwrap();
        }
        for off in indicators.iter().filter(|indicator| is_set(indicator.variable) != indicator.value) {
            linear.set_bounds(Item::Row(off.row), -INF, INF).unwrap();
        }
        least(&linear, &Options::new())
    });
    each.fold(INF, f64::min)
}

fn least(problem: &Problem, options: &Options) -> f64 {
    let outcome = problem.solve(options);
    match (outcome.status, outcome.point) {
        (Status::Optimal, Some(point)) => {
            assert!(problem.accept(&point.values, options).is_ok());
            if problem.sense() == Sense::Minimize { point.objective } else { -point.objective }
        }
        (Status::Infeasible, _) => INF,
        (Status::Unbounded, _) => -INF,
        (status, _) => panic!("{status}"),
    }
}

#[test]
fn the_search_agrees_with_enumeration() {
    let mut seen = [false; 3];
    for seed in 0..std::env::var("BDIP_SEEDS").map_or(200, |count| count.parse().unwrap()) {
        let (problem, indicators, sets) = random(&mut Rng::with_seed(seed));
        let expected = enumerated(&problem, &indicators, &sets);
        let whole = problem.with_indicators(indicators).unwrap().with_ordered_sets(sets).unwrap();
        println!("seed {seed}");
        let found = least(&whole, &Options::new().presolve(seed % 4 > 0));
        assert!(
            found == expected || (found - expected).abs() <= 1e-6 * (1.0 + found.abs().min(expected.abs())),
            "{found} for {expected}"
        );
        seen[if expected.is_finite() { 0 } else { 1 + usize::from(expected > 0.0) }] = true;
    }
    assert_eq!(seen, [true; 3]);
}
