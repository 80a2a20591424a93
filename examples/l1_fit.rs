//! Fit a parabola to readings of a thrown ball's height, two of which are wrong.
//!
//! Minimising the sum of absolute errors ignores the outliers, where least squares would bend
//! towards them. That use of `abs` is convex, so the model is a linear program. An nalgebra matrix is
//! indexed `a[i, j]`. The readings are made up.

use bdip::lp;
use nalgebra::{DMatrix, DVector};

/// Metres, every quarter of a second. The fourth and the ninth are the wrong ones.
const HEIGHTS: [f64; 11] = [1.52, 4.17, 6.29, 2.10, 8.58, 8.86, 8.46, 7.51, 11.40, 3.68, 0.89];

lp! {
    /// The `x` that minimises the sum of `|Ax - b|`.
    model LeastDeviations(a: &DMatrix<f64>, b: &DVector<f64>) {
        var x[0..a.ncols()];
        minimize sum(abs(b[i] - sum(a[i, j] * x[j] for j in 0..a.ncols())) for i in 0..a.nrows());
    }
}

fn time(reading: usize) -> f64 {
    0.25 * reading as f64
}

fn fit() -> Result<LeastDeviationsSolution, bdip::Error> {
    let powers = DMatrix::from_fn(HEIGHTS.len(), 3, |i, j| time(i).powi(j as i32));
    LeastDeviations::new(&powers, &DVector::from_row_slice(&HEIGHTS)).solve()
}

fn main() -> Result<(), bdip::Error> {
    let fit = fit()?;

    println!(
        "height = {:.2} {:+.2} t {:+.2} t^2, so g = {:.2} m/s^2\n",
        fit.x[0],
        fit.x[1],
        fit.x[2],
        -2.0 * fit.x[2]
    );
    println!("   t  reading  residual");
    for (i, height) in HEIGHTS.iter().enumerate() {
        let t = time(i);
        let residual = height - (fit.x[0] + fit.x[1] * t + fit.x[2] * t * t);
        let remark = if residual.abs() > 1.0 { "  outlier" } else { "" };
        println!("{t:>4.2}{height:>9.2}{residual:>10.2}{remark}");
    }
    Ok(())
}

#[test]
fn optimum() {
    let fit = fit().unwrap();
    assert!((fit.objective() - 11.271_25).abs() < 1e-6);
    assert!((-2.0 * fit.x[2] - 9.8).abs() < 0.05);
}
