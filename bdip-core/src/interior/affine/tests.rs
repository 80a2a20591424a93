use fastrand::Rng;
use nalgebra::{DMatrix, DVector};

use super::{Affine, Iterate};
use crate::interior::kkt::Kkt;
use crate::interior::{Context, Iteration};
use crate::problem::Limits;
use crate::problem::Lp;
use crate::textbook::Textbook;
use crate::{Options, Problem};

/// A bounded problem with ranged and one-sided rows, in which zero is strictly interior.
fn problem(rng: &mut Rng, m: usize, n: usize, density: f64) -> Problem {
    let a = DMatrix::from_fn(m, n, |_, _| if rng.f64() < density { rng.f64() - 0.5 } else { 0.0 });
    let c = DVector::from_fn(n, |_, _| rng.f64() - 0.5);
    let d = DVector::from_fn(m, |i, _| if i % 3 == 0 { f64::NEG_INFINITY } else { -0.5 - rng.f64() });
    let e = DVector::from_fn(m, |i, _| if i % 3 == 1 { f64::INFINITY } else { 0.5 + rng.f64() });
    Problem::from_dense(&c, &d, &a, &e).unwrap().with_bounds(vec![-2.0; n], vec![3.0; n]).unwrap()
}

#[test]
fn the_sparse_path_follows_the_textbook_iterates() {
    let mut rng = Rng::with_seed(1);
    // Small and dense, then tall and wide with a sparse factor.
    for (m, n, density) in [(6, 3, 1.0), (150, 60, 0.04), (60, 150, 0.03)] {
        let problem = problem(&mut rng, m, n, density);
        let path = Textbook::from(&problem).run(DVector::zeros(n), 0.0, 6).unwrap();
        assert_eq!(path.iterates.len(), 7);

        let (lp, options) = (Lp::new(&problem), Options::new());
        let limits = Limits::start(&options);
        let mut context = Context::new(&lp, Kkt::new(&lp, &options, &limits).unwrap());
        let mut method = Affine::at(&context, Iterate::at(&context, vec![0.0; n + m]));
        (method.short_step, method.corrector.count) = (0.0, 0);
        for expected in &path.iterates {
            let distance = (DVector::from_column_slice(method.x()) - expected).amax();
            assert!(distance < 1e-7, "{m} x {n}: {distance}");
            method.measure(&mut context, &limits).unwrap();
            method.advance(&mut context, &limits).unwrap();
        }
    }
}
