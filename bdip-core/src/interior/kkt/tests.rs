use fastrand::Rng;

use super::form::{Form, Side, shape};
use super::{Accuracy, Kkt};
use crate::linalg::ldl::Size;
use crate::problem::Limits;
use crate::problem::Lp;
use crate::{Options, Problem, SparseMatrix, Status};

/// Ranged rows with about `per_row` entries near the diagonal, and `dense` full columns. Every
/// `equality_every`-th row is an equality.
fn problem(rng: &mut Rng, (m, n): (usize, usize), per_row: usize, dense: usize, equality_every: usize) -> Lp {
    let mut entries = Vec::new();
    for i in 0..m {
        let reach = if rng.u8(..10) == 0 { n } else { n.min(40) };
        entries.extend((0..per_row).map(|_| (i, (i * n / m + rng.usize(..reach)) % n, rng.f64() - 0.5)));
        entries.extend((0..dense).map(|j| (i, j, rng.f64() + 0.5)));
    }
    let upper = (1..=m).map(|i| if i % equality_every == 0 { 0.0 } else { 1.0 }).collect();
    let a = SparseMatrix::from_triplets(m, n, &entries).unwrap();
    Lp::new(&Problem::new(vec![0.0; n], vec![0.0; m], a, upper).unwrap())
}

fn solved(mut kkt: Kkt<'_>, diagonal: &[f64], rhs: &[f64]) -> Vec<f64> {
    kkt.diagonal.copy_from_slice(diagonal);
    kkt.factor(&Limits::start(&Options::new())).unwrap();
    let mut solution = vec![0.0; rhs.len()];
    kkt.solve(rhs, &mut solution);
    solution
}

/// The largest error in any equation, from the matrix itself.
fn error(lp: &Lp, diagonal: &[f64], rhs: &[f64], solution: &[f64]) -> f64 {
    let (dx, dy) = solution.split_at(lp.n());
    let couplings =
        (0..lp.n()).map(|j| -lp.columns.dot(j, dy)).chain((0..lp.m()).map(|i| lp.rows.dot(i, dx)));
    let errors =
        couplings.enumerate().map(|(k, coupling)| (diagonal[k] * solution[k] + coupling - rhs[k]).abs());
    errors.max_by(f64::total_cmp).unwrap()
}

fn random_system(rng: &mut Rng, lp: &Lp) -> (Vec<f64>, Vec<f64>) {
    lp.lower.iter().map(|_| (10_f64.powf(4.0 * rng.f64() - 2.0), rng.f64() - 0.5)).unzip()
}

#[test]
fn every_form_solves_the_same_system() {
    let mut rng = Rng::with_seed(1);
    let options = Options::new();
    let limits = Limits::start(&options);
    let cases = [
        ((1, 1), 1, 0),
        ((5, 9), 3, 0),
        ((70, 50), 2, 1),
        ((150, 400), 6, 3),
        ((260, 120), 30, 0),
        ((300, 300), 1, 0),
    ];
    for (size, per_row, dense) in cases {
        let lp = problem(&mut rng, size, per_row, dense, 7);
        let (diagonal, rhs) = random_system(&mut rng, &lp);
        for side in [Side::Rows, Side::Columns] {
            // The product, the product with its long lines kept, and the whole augmented system.
            for dense_length in [usize::MAX, 8, 0] {
                let form =
                    Form::analyse(side, shape(&lp, side, dense_length), Size::within(usize::MAX), &limits)
                        .unwrap();
                let solution = solved(Kkt::in_form(&lp, form, &options).unwrap(), &diagonal, &rhs);
                let error = error(&lp, &diagonal, &rhs, &solution);
                assert!(error < 1e-8, "{size:?} {side:?} {dense_length}: {error}");
            }
        }
    }
}

#[test]
fn the_form_follows_the_shape_of_the_problem() {
    let mut rng = Rng::with_seed(2);
    let mut chosen = |size, per_row, dense| {
        let lp = problem(&mut rng, size, per_row, dense, usize::MAX);
        let form = Form::choose(&lp, usize::MAX, &Limits::start(&Options::new())).unwrap();
        (form.side, form.shape.size())
    };
    assert_eq!(chosen((2000, 40), 10, 0), (Side::Columns, 40));
    assert_eq!(chosen((40, 2000), 500, 0), (Side::Rows, 40));
    // One node for each ranged row, and one for each dense column.
    assert_eq!(chosen((600, 6000), 20, 3), (Side::Rows, 603));
}

#[cfg(feature = "sparse")]
#[test]
fn threads_do_not_change_the_result_even_inside_a_busy_pool() {
    use rayon::prelude::*;

    let mut rng = Rng::with_seed(3);
    let lp = problem(&mut rng, (900, 1500), 14, 0, 3);
    let (diagonal, rhs) = random_system(&mut rng, &lp);
    let with = |threads: usize| {
        let options = Options::new().threads(threads);
        solved(Kkt::new(&lp, &options, &Limits::start(&options)).unwrap(), &diagonal, &rhs)
    };
    let alone = with(1);
    assert!(error(&lp, &diagonal, &rhs, &alone) < 1e-8);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    assert!(pool.install(|| (0..4).into_par_iter().all(|_| with(0) == alone)));
}

#[test]
fn refinement_recovers_what_cancellation_loses() {
    let mut rng = Rng::with_seed(4);
    let lp = problem(&mut rng, (60, 90), 5, 0, 1);
    let (mut diagonal, rhs) = random_system(&mut rng, &lp);
    diagonal[..10].fill(1e-11);
    let options = Options::new();
    let mut kkt = Kkt::new(&lp, &options, &Limits::start(&options)).unwrap();
    kkt.diagonal.copy_from_slice(&diagonal);
    kkt.factor(&Limits::start(&options)).unwrap();
    let mut solution = vec![0.0; rhs.len()];
    kkt.solve(&rhs, &mut solution);
    assert!(error(&lp, &diagonal, &rhs, &solution) > 1e-7);
    assert!(kkt.refine(&rhs, &mut solution, Accuracy { variables: 1e-10, rows: 1e-10 }));
    assert!(error(&lp, &diagonal, &rhs, &solution) < 1e-9);
}

#[test]
fn a_factor_beyond_the_memory_limit_is_refused() {
    let lp = problem(&mut Rng::with_seed(5), (300, 300), 20, 0, 2);
    let options = Options::new().memory_limit(10_000);
    assert_eq!(Kkt::new(&lp, &options, &Limits::start(&options)).err(), Some(Status::MemoryLimit));
}
