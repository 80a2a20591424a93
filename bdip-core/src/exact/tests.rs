//! The verifier must refuse a proof that is off by any amount, and the other arithmetics must agree with rationals.

use dashu_ratio::RBig;

use super::verify::holds;
use crate::linalg::double::Double;
use crate::linalg::number::{Field, Number};
use crate::linalg::wide::Wide;
use crate::problem::{Limits, Lp, Proof};
use crate::{Options, Problem, SparseMatrix};

const INF: f64 = f64::INFINITY;

/// Minimise `cost'x` for `x >= 0`, with `0.1 x0 - 0.3 x1` and `x0 + x1` between the given bounds.
fn lp(cost: [f64; 2], lower: [f64; 2], upper: [f64; 2]) -> Lp {
    let a =
        SparseMatrix::from_triplets(2, 2, &[(0, 0, 0.1), (0, 1, -0.3), (1, 0, 1.0), (1, 1, 1.0)]).unwrap();
    let problem = Problem::new(cost.to_vec(), lower.to_vec(), a, upper.to_vec()).unwrap();
    Lp::new(&problem.with_bounds(vec![0.0; 2], vec![INF; 2]).unwrap())
}

/// Asserts that the proof made of `numbers` holds, and does not once one of the first `spoilable` moves by 1e-300.
#[track_caller]
fn assert_sharp(lp: &Lp, numbers: &[f64], spoilable: usize, proof: impl Fn(&[RBig]) -> Proof<RBig>) {
    let options = Options::new();
    let is_proof = |numbers: &[RBig]| holds(lp, &proof(numbers), &Limits::start(&options)).unwrap();
    let numbers: Vec<RBig> = numbers.iter().map(|&number| RBig::of(number)).collect();
    assert!(is_proof(&numbers));
    for (k, change) in (0..spoilable).flat_map(|k| [(k, 1e-300), (k, -1e-300)]) {
        let mut spoiled = numbers.clone();
        spoiled[k] += RBig::of(change);
        assert!(!is_proof(&spoiled), "number {k} moved by {change:e}");
    }
    assert!(!is_proof(&vec![RBig::ZERO; numbers.len()]));
}

#[test]
fn a_spoiled_optimum_is_refused() {
    let lp = lp([2.0, 1.0], [0.0, 4.0], [INF, INF]);
    assert_sharp(&lp, &[3.0, 1.0, 2.5, 1.75], 4, |v| Proof::Optimal {
        x: v[..2].to_vec(),
        y: v[2..].to_vec(),
    });
}

#[test]
fn a_farkas_vector_must_leave_something_positive() {
    let (options, y) = (Options::new(), Proof::Infeasible(vec![RBig::of(10.0), RBig::of(-1.0)]));
    let is_proof =
        |most| holds(&lp([0.0; 2], [0.3, -INF], [INF, most]), &y, &Limits::start(&options)).unwrap();
    assert!(is_proof(3.0_f64.next_down()));
    assert!(!is_proof(3.0) && !is_proof(INF));
}

#[test]
fn a_spoiled_ray_is_refused() {
    let proof = |v: &[RBig]| Proof::Unbounded { x: v[..2].to_vec(), ray: v[2..].to_vec() };
    assert_sharp(&lp([-1.0, 2.0], [0.0, 1.0], [0.0, INF]), &[3.0, 1.0, 3.0, 1.0], 4, proof);

    let (options, level) = (Options::new(), lp([-1.0, 3.0], [0.0, 1.0], [0.0, INF]));
    assert!(!holds(&level, &proof(&[3.0, 1.0, 3.0, 1.0].map(RBig::of)), &Limits::start(&options)).unwrap());
}

#[test]
fn a_datum_is_its_shortest_decimal() {
    let text = |datum| RBig::of(datum).to_string();
    assert_eq!([0.1, -2.5e-7, 1e22, -0.0].map(text), ["1/10", "-1/4000000", "10000000000000000000000", "0"]);
    assert_eq!(text(9_007_199_254_740_991.0), "9007199254740991");
    assert_eq!(text(i64::MAX as f64), "9223372036854776000");
}

/// Data of every length and size.
fn datum(rng: &mut fastrand::Rng) -> f64 {
    let digits = rng.i64(..) >> rng.u32(..63);
    let exponent = if rng.bool() { rng.i32(-20..5) } else { rng.i32(-120..100) };
    format!("{digits}e{exponent}").parse().unwrap()
}

#[test]
fn wide_numbers_agree_with_rationals() {
    /// What is left of `a b + c / d` without its leading 16 digits, and then without the next 16.
    fn remainders<N: Field>([a, b, c, d]: [f64; 4]) -> [f64; 3] {
        let mut rest = N::of(a).times(&N::of(b)).plus(&N::of(c).times(&N::of(d).inverse()));
        [(); 3].map(|()| {
            let leading = rest.to_f64();
            rest = rest.minus(&N::of(leading));
            leading
        })
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for data in (0..2000).map(|_| [(); 4].map(|()| datum(&mut rng))).filter(|data| data[3] != 0.0) {
        let (wide, exact) = (remainders::<Wide>(data), remainders::<RBig>(data));
        let is_close = |k: usize| (wide[k] - exact[k]).abs() <= Wide::NOISE * exact[0].abs();
        assert!((0..3).all(is_close), "{data:?}: {wide:?} for {exact:?}");
    }
    for datum in [f64::MAX, -f64::MIN_POSITIVE, 5e-324] {
        assert_eq!(Wide::of(datum).to_f64(), datum);
    }
}

#[test]
fn a_pair_holds_the_shortest_decimal() {
    let mut rng = fastrand::Rng::with_seed(2);
    let near_powers = (-80..80).flat_map(|power| [2_f64.powi(power), 10_f64.powi(power / 4)]);
    let edges = near_powers.flat_map(|power| [power.next_down(), power, power.next_up(), power + 0.25]);
    for datum in (0..20_000).map(|_| datum(&mut rng)).chain(edges) {
        let tail = Double::of(datum).minus(&Double::of_binary(datum)).to_f64();
        let exact = Number::to_f64(&(RBig::of(datum) - RBig::try_from(datum).unwrap()));
        assert!((tail - exact).abs() <= 1e-29 * datum.abs(), "{datum:e}: {tail:e} for {exact:e}");
    }
}
