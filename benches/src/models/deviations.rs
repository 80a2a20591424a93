//! The linear fit with the least sum of absolute deviations, written with `abs` and without.

use bdip::lp;
use fastrand::Rng;

use super::between;

pub const POINTS: usize = 10_000;
/// How many coefficients the fit has.
pub const WIDTHS: [usize; 2] = [2, 20];

pub struct Data {
    width: usize,
    features: Vec<Vec<f64>>,
    values: Vec<f64>,
}

impl Data {
    /// The first feature is 1, for the intercept. Every twentieth value is an outlier.
    pub fn new(width: usize) -> Self {
        let rng = &mut Rng::with_seed(3);
        let truth: Vec<_> = (0..width).map(|_| between(rng, -2.0, 2.0)).collect();
        let points = (0..POINTS).map(|i| {
            let features: Vec<_> =
                (0..width).map(|j| if j == 0 { 1.0 } else { between(rng, -1.0, 1.0) }).collect();
            let noise = between(rng, -0.5, 0.5) * if i % 20 == 0 { 30.0 } else { 1.0 };
            let value = features.iter().zip(&truth).map(|(a, x)| a * x).sum::<f64>() + noise;
            (features, value)
        });
        let (features, values) = points.unzip();
        Self { width, features, values }
    }
}

lp! {
    pub model WithAbs(Data { width, features, values }: &Data) {
        var x[j in 0..*width];
        minimize sum(abs(sum(features[i][j] * x[j] for j in 0..*width) - values[i]) for i in 0..POINTS);
    }

    pub model TwoRows(Data { width, features, values }: &Data) {
        var x[j in 0..*width];
        var miss[i in 0..POINTS] >= 0;
        minimize sum(miss[i] for i in 0..POINTS);
        over[i in 0..POINTS]: sum(features[i][j] * x[j] for j in 0..*width) - values[i] <= miss[i];
        under[i in 0..POINTS]: values[i] - sum(features[i][j] * x[j] for j in 0..*width) <= miss[i];
    }

    pub model TwoParts(Data { width, features, values }: &Data) {
        var x[j in 0..*width];
        var over[i in 0..POINTS] >= 0;
        var under[i in 0..POINTS] >= 0;
        minimize sum(over[i] + under[i] for i in 0..POINTS);
        miss[i in 0..POINTS]: sum(features[i][j] * x[j] for j in 0..*width) - values[i] == over[i] - under[i];
    }
}
