//! The feasibility problem, for when the iteration finds neither a feasible point nor a proof that there is none.

use crate::problem::Lp;

/// Minimise the total violation of the rows of `lp`.
///
/// It has the same rows, and the same variables followed by one for each finite side of a row. If
/// its optimum is positive, its duals are a Farkas vector of `lp`.
pub(super) fn elastic(lp: &Lp) -> Lp {
    let n = lp.n();
    let mut columns = lp.columns.clone();
    for row in 0..lp.m() {
        for (bound, entry) in [(lp.lower[n + row], 1.0), (lp.upper[n + row], -1.0)] {
            if bound.is_finite() {
                columns.push(row, entry);
                columns.end_line();
            }
        }
    }
    let added = columns.len() - n;
    let widened = |items: &[f64], fill: f64| [&items[..n], &vec![fill; added], &items[n..]].concat();
    Lp {
        cost: widened(&vec![0.0; n], 1.0),
        offset: 0.0,
        lower: widened(&lp.lower, 0.0),
        upper: widened(&lp.upper, f64::INFINITY),
        rows: columns.transpose(),
        columns,
    }
}
