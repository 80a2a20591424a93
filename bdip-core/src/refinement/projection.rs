//! Farkas vectors and rays whose sums cancel, from those in `f64` whose sums nearly do.

use super::Effort;
use super::elimination::Elimination;
use crate::Status;
use crate::linalg::Compressed;
use crate::linalg::number::Field;
use crate::problem::Lp;

/// A sum below this share of its terms' magnitudes is meant to be zero. An interior point gets no nearer.
const MEANT_AS_ZERO: f64 = 1e-9;

/// The Farkas vector that `y` stands for, if it stands for one.
pub(crate) fn farkas<N: Field>(lp: &Lp, y: &[f64], effort: &mut Effort) -> Result<Vec<N>, Status> {
    cancelled(&lp.columns, y, effort)
}

/// The ray that `direction` stands for, if it stands for one.
pub(crate) fn ray<N: Field>(lp: &Lp, direction: &[f64], effort: &mut Effort) -> Result<Vec<N>, Status> {
    cancelled(&lp.rows, direction, effort)
}

/// Changes nonzeros of `vector` so that its products with the `lines` are zero where they nearly are. If
/// only zero does that, the result is zero.
fn cancelled<N: Field>(lines: &Compressed, vector: &[f64], effort: &mut Effort) -> Result<Vec<N>, Status> {
    let terms = |line: usize| lines.line(line).filter(|&(k, _)| vector[k] != 0.0);
    let nearly_cancels = |&line: &usize| {
        let size: f64 = terms(line).map(|(k, entry)| (entry * vector[k]).abs()).sum();
        lines.dot(line, vector).abs() < MEANT_AS_ZERO * size
    };
    let equation = |line| terms(line).map(|(k, entry)| (k, N::of(entry))).collect();
    let equations: Vec<_> = (0..lines.len()).filter(nearly_cancels).map(equation).collect();
    let zeros = vec![N::zero(); equations.len()];
    let mut result: Vec<N> = vector.iter().map(|&entry| N::of(entry)).collect();
    Elimination::of(equations, vector.len(), effort)?.solve(zeros, &mut result, effort)?;
    Ok(result)
}
