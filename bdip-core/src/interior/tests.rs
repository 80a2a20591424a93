use super::kkt::Kkt;
use super::{Context, End, Measure, Observer, run};
use crate::problem::{Candidate, Limits, Lp};
use crate::{Options, Problem, SparseMatrix, Stage, Status};

/// Keeps the first iterate, and waits for a small error.
#[derive(Default)]
struct First(Option<Vec<f64>>);

impl Observer for First {
    fn observe(&mut self, _: &Measure, x: &[f64]) -> Result<(), Status> {
        self.0.get_or_insert_with(|| x.to_vec());
        Ok(())
    }

    fn proceed(&mut self) -> Result<(), Status> {
        Ok(())
    }

    fn is_satisfied(&mut self, measure: &Measure, _: &[f64], _: &[f64]) -> bool {
        measure.error() <= 1e-8
    }
}

#[test]
fn either_method_goes_on_from_a_given_point() {
    // Minimise x + 2y with x + y = 100.
    let a = SparseMatrix::from_triplets(1, 2, &[(0, 0, 1.0), (0, 1, 1.0)]).unwrap();
    let problem = Problem::new(vec![1.0, 2.0], vec![100.0], a, vec![100.0]).unwrap();
    let lp = Lp::new(&problem.with_bounds(vec![0.0; 2], vec![f64::INFINITY; 2]).unwrap());
    let options = Options::new();
    let limits = Limits::start(&options);
    for stage in [Stage::AffineScaling, Stage::PrimalDual] {
        for y in [vec![], vec![0.5]] {
            let from = Candidate { x: vec![20.0, 80.0], y, basis: None };
            let mut context = Context::new(&lp, Kkt::new(&lp, &options, &limits).unwrap());
            let mut first = First::default();
            let End::Converged(end) = run(stage, Some(&from), &mut context, &mut first, &limits) else {
                panic!("{stage} did not converge");
            };
            assert_eq!(first.0, Some(from.x), "{stage}");
            assert!((end.x[0] - 100.0).abs() < 1e-5, "{stage}: {end:?}");
        }
    }
}
