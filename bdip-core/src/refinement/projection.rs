//! Farkas vectors and rays whose sums cancel, from those in `f64` whose sums nearly do.

use super::Effort;
use super::elimination::Elimination;
use crate::Status;
use crate::check::Sum;
use crate::linalg::Compressed;
use crate::linalg::number::Field;

/// A sum below this share of its terms' magnitudes is meant to be zero. An interior point gets no nearer.
const MEANT_AS_ZERO: f64 = 1e-9;

/// Changes nonzeros of `vector` so that its products with the wanted `lines` are zero where they nearly are. If
/// only zero does that, the result is zero.
pub(crate) fn project<N: Field>(
    lines: &Compressed,
    is_wanted: impl Fn(usize) -> bool,
    vector: &[f64],
    effort: &mut Effort,
) -> Result<Vec<N>, Status> {
    let terms = |line: usize| lines.line(line).filter(|&(k, _)| vector[k] != 0.0);
    let is_equation = |&line: &usize| {
        let sum = Sum::of(terms(line).map(|(k, entry)| entry * vector[k]));
        sum.value.abs() < MEANT_AS_ZERO * sum.size && is_wanted(line)
    };
    let equation = |line| terms(line).map(|(k, entry)| (k, N::of(entry))).collect();
    let equations: Vec<_> = (0..lines.len()).filter(is_equation).map(equation).collect();
    let zeros = vec![N::zero(); equations.len()];
    let mut result: Vec<N> = vector.iter().map(|&entry| N::of(entry)).collect();
    Elimination::of(equations, vector.len(), effort)?.solve(zeros, &mut result, effort)?;
    Ok(result)
}
