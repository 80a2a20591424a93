use fastrand::Rng;

use super::*;
use crate::BasisStatus::{self, AtLower, Basic};
use crate::Options;
use crate::linalg::Compressed;
use crate::linalg::Interrupt;
use crate::problem::{Limits, Lp};

/// By columns.
type Columns = Vec<Vec<Entry>>;

fn random_column(rng: &mut Rng, m: usize, count: usize) -> Vec<Entry> {
    let mut rows: Vec<usize> = (0..count).map(|_| rng.usize(..m)).collect();
    rows.sort_unstable();
    rows.dedup();
    rows.into_iter().map(|i| Entry::new(i, 2.0 * rng.f64() - 1.0)).collect()
}

/// A regular matrix with up to `count` entries a column beside a shuffled, dominant diagonal.
fn random_matrix(rng: &mut Rng, m: usize, count: usize) -> Columns {
    let column = |j: usize| {
        let count = rng.usize(..=count);
        let mut column = random_column(rng, m, count);
        column.retain(|entry| entry.index() != j);
        column.push(Entry::new(j, 0.5 + column.iter().map(|entry| entry.value.abs()).sum::<f64>()));
        column
    };
    let mut matrix: Columns = (0..m).map(column).collect();
    rng.shuffle(&mut matrix);
    matrix
}

/// A problem with these columns, and `m` rows.
fn problem(matrix: &Columns, m: usize) -> Lp {
    let mut columns = Compressed::with_capacity(m, matrix.len(), 0);
    for column in matrix {
        column.iter().for_each(|entry| columns.push(entry.index(), entry.value));
        columns.end_line();
    }
    let (cost, bounds) = (vec![0.0; matrix.len()], vec![0.0; matrix.len() + m]);
    Lp { cost, offset: 0.0, lower: bounds.clone(), upper: bounds, rows: columns.transpose(), columns }
}

/// The basis of the first variables.
fn first_variables(lp: &Lp) -> Vec<BasisStatus> {
    (0..lp.n() + lp.m()).map(|item| if item < lp.m() { Basic } else { AtLower }).collect()
}

/// The factors, and the items that repairs moved in or out.
fn factorize(lp: &Lp, status: &[BasisStatus]) -> (Factor, Vec<usize>) {
    let mut factor = Factor::new(lp.matrix());
    let repairs =
        factor.factorize(lp.matrix(), |item| status[item] == Basic, &Limits::start(&Options::new())).unwrap();
    (factor, repairs)
}

fn dense(entries: &[Entry], size: usize) -> Vec<f64> {
    let mut values = vec![0.0; size];
    entries.iter().for_each(|entry| values[entry.index()] += entry.value);
    values
}

/// Solves with the basis and its transpose, on a sparse and a dense right side, and multiplies back.
fn assert_solves(rng: &mut Rng, lp: &Lp, factor: &mut Factor) {
    let mut solution = Vec::new();
    let items: Vec<usize> = factor.items().collect();
    assert_eq!(items.len(), lp.m());
    for count in [1, lp.m()] {
        let rhs = random_column(rng, lp.m(), count);
        factor.ftran(rhs.iter().copied(), &mut solution);
        let mut residual = dense(&rhs, lp.m());
        for x in &solution {
            lp.matrix().column(x.index()).for_each(|entry| residual[entry.index()] -= entry.value * x.value);
        }
        assert!(residual.iter().all(|error| error.abs() < 1e-8), "{residual:?}");

        factor.btran(
            lp.matrix(),
            rhs.iter().map(|entry| Entry::new(items[entry.index()], entry.value)),
            &mut solution,
        );
        let y = dense(&solution, lp.m());
        for (&item, wanted) in items.iter().zip(dense(&rhs, lp.m())) {
            let found: f64 = lp.matrix().column(item).map(|entry| entry.value * y[entry.index()]).sum();
            assert!((found - wanted).abs() < 1e-8, "{found} for {wanted}");
        }
    }
}

/// Orders and column counts that end in the singletons, in Markowitz's rule and in several dense panels.
const SHAPES: [(usize, usize); 7] = [(1, 0), (3, 3), (64, 0), (65, 1), (200, 5), (100, 100), (5000, 1)];

#[test]
fn factors_solve_both_ways() {
    let rng = &mut Rng::with_seed(1);
    for (m, count) in SHAPES {
        let lp = problem(&random_matrix(rng, m, count), m);
        let (mut factor, repairs) = factorize(&lp, &first_variables(&lp));
        assert_eq!(repairs, []);
        assert_solves(rng, &lp, &mut factor);
    }
}

#[test]
fn long_rows_and_columns_cost_no_more_than_their_entries() {
    let (rng, m) = (&mut Rng::with_seed(6), 4000);
    // A ring has no singletons. Its first lines meet most of the others.
    let entry = |rng: &mut Rng, i: usize, j: usize| match (i + m - j) % m {
        0 => Some(Entry::new(i, 2.0 + rng.f64())),
        1 => Some(Entry::new(i, rng.f64())),
        _ => rng.bool().then(|| Entry::new(i, 0.1 * rng.f64())),
    };
    let column = |j: usize| {
        let mut rows: Vec<usize> = if j < 3 { (0..m).collect() } else { vec![0, 1, 2, j, (j + 1) % m] };
        rows.sort_unstable();
        rows.dedup();
        rows.into_iter().filter_map(|i| entry(rng, i, j)).collect()
    };
    let lp = problem(&(0..m).map(column).collect(), m);
    let (mut factor, repairs) = factorize(&lp, &first_variables(&lp));
    assert_eq!(repairs, []);
    assert!(factor.factorization_work < 500 * lp.rows.nonzeros(), "{}", factor.factorization_work);
    assert_solves(rng, &lp, &mut factor);
}

#[test]
fn updates_keep_the_factors_current() {
    let rng = &mut Rng::with_seed(2);
    for (m, count) in SHAPES {
        let mut matrix = random_matrix(rng, m, count);
        matrix.extend((0..m).map(|_| random_column(rng, m, 4)));
        let lp = problem(&matrix, m);
        let (mut status, mut solved) = (first_variables(&lp), Vec::new());
        let (mut factor, _) = factorize(&lp, &status);
        // The second basis has rows in it.
        for _ in 0..2 {
            for update in 1..=FEW_UPDATES + 50 {
                let entering =
                    std::iter::repeat_with(|| rng.usize(..3 * m)).find(|&k| status[k] != Basic).unwrap();
                factor.ftran_entering(lp.matrix(), entering, &mut solved);
                let pivot = *solved.iter().max_by(|a, b| a.value.abs().total_cmp(&b.value.abs())).unwrap();
                if rng.bool() {
                    factor.prepare_leaving(lp.matrix(), pivot.index());
                } else {
                    factor.btran_leaving(lp.matrix(), pivot.index(), &mut solved);
                    factor.prepare_entering(lp.matrix(), entering);
                }
                factor.update(pivot.index(), entering, pivot.value);
                status.swap(pivot.index(), entering);
                assert_eq!((factor.updates(), factor.is_unstable), (update, false));
                if update % 24 == 1 {
                    assert_solves(rng, &lp, &mut factor);
                }
            }
            assert_eq!(
                factor.factorize(lp.matrix(), |item| status[item] == Basic, &Limits::start(&Options::new())),
                Ok(Vec::new())
            );
        }
    }
}

#[test]
fn dependent_columns_give_way_to_rows() {
    let rng = &mut Rng::with_seed(3);
    for (m, count) in SHAPES.into_iter().filter(|&(m, _)| m >= 3) {
        let mut matrix = random_matrix(rng, m, count);
        matrix[0].clear();
        matrix[1] = matrix[2].iter().map(|entry| Entry::new(entry.index(), 3.0 * entry.value)).collect();
        let lp = problem(&matrix, m);
        let (mut factor, repairs) = factorize(&lp, &first_variables(&lp));
        assert!(matches!(repairs[..], [0, 1 | 2, first, second] if first.min(second) >= m), "{repairs:?}");
        assert_solves(rng, &lp, &mut factor);
    }
}

#[test]
fn choosing_a_basis_factorises_it() {
    let rng = &mut Rng::with_seed(5);
    for ((m, count), halves) in SHAPES.into_iter().flat_map(|shape| [(shape, 1), (shape, 4)]) {
        let matrix = [random_matrix(rng, m, count), random_matrix(rng, m, count)].concat();
        let lp = problem(&matrix, m);
        let variables: Vec<u32> = (0..(m * halves / 2) as u32).collect();
        let weights: Vec<f64> = variables.iter().map(|_| 0.1 + rng.f64()).collect();
        let mut factor = Factor::new(lp.matrix());
        factor
            .choose(
                lp.matrix(),
                |item| (item - lp.n()) % 5 == 4,
                &variables,
                &weights,
                &Limits::start(&Options::new()),
            )
            .unwrap();
        assert!(!factor.is_unstable);
        let basic_rows = factor.items().filter(|&item| item >= lp.n()).count();
        assert!(
            if halves == 4 { basic_rows == m / 5 } else { basic_rows >= m - m / 2 },
            "{basic_rows} of {m}"
        );
        assert_solves(rng, &lp, &mut factor);
    }
}

#[test]
fn a_choice_that_neglects_an_entry_asks_for_new_factors() {
    let column = |second| vec![Entry::new(0, 1.0), Entry::new(1, second)];
    let lp = problem(&vec![column(1.0), column(1.0 + 1e-8)], 2);
    let mut factor = Factor::new(lp.matrix());
    factor.choose(lp.matrix(), |_| false, &[0, 1], &[1.0; 2], &Limits::start(&Options::new())).unwrap();
    assert_eq!(factor.items().filter(|&item| item < 2).count(), 1);
    assert!(factor.needs_refactorization(1000));
}

#[test]
fn a_pivot_that_disagrees_asks_for_new_factors() {
    let lp = problem(&vec![vec![Entry::new(0, 2.0)], vec![Entry::new(0, 1.0)]], 1);
    let (mut factor, _) = factorize(&lp, &first_variables(&lp));
    factor.prepare_entering(lp.matrix(), 1);
    factor.prepare_leaving(lp.matrix(), 0);
    assert!(!factor.needs_refactorization(1000));
    factor.update(0, 1, 0.5001);
    assert!(factor.needs_refactorization(1000));
}

#[test]
fn a_long_factorisation_heeds_the_time_limit() {
    let lp = problem(&random_matrix(&mut Rng::with_seed(4), 100, 100), 100);
    let late = Options::new().time_limit(std::time::Duration::ZERO);
    assert_eq!(
        Factor::new(lp.matrix()).factorize(lp.matrix(), |item| item < lp.m(), &Limits::start(&late)),
        Err(Interrupt::TimeLimit)
    );
}

#[test]
fn factors_stay_within_the_memory_limit() {
    let (rng, m) = (&mut Rng::with_seed(7), 400);
    let lp = problem(&random_matrix(rng, m, 12), m);
    let within = |bytes: usize| {
        let (mut factor, options) = (Factor::new(lp.matrix()), Options::new().memory_limit(bytes as u64));
        factor.factorize(lp.matrix(), |item| item < m, &Limits::start(&options)).map(|_| factor)
    };
    let bytes = |factor: &Factor| BYTES_PER_ENTRY * (factor.lower_columns.size() + factor.upper_rows.size());
    let needed = bytes(&within(usize::MAX).unwrap());
    assert!(needed > 4 * BYTES_PER_ENTRY * lp.rows.nonzeros(), "the matrix must fill in");
    assert_eq!(within(needed / 2).err(), Some(Interrupt::MemoryLimit));
    let mut factor = within(8 * needed).unwrap();
    assert_solves(rng, &lp, &mut factor);
}
