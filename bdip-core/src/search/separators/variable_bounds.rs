//! Variable bounds, such as `flow <= capacity * open`.

use crate::Side::{self, Lower, Upper};
use crate::problem::Mip;
use crate::search::domain::Domain;

/// A continuous `column` is bounded on `side` by `constant + factor * x[integer]`.
#[derive(Debug, Clone, Copy)]
pub(super) struct VariableBound {
    pub column: usize,
    pub side: Side,
    pub integer: usize,
    pub factor: f64,
    pub constant: f64,
}

#[derive(Debug)]
pub(super) struct VariableBounds(pub Vec<VariableBound>);

impl VariableBounds {
    /// Those that are rows of the model.
    pub fn of(Mip { lp, is_integer, .. }: &Mip, _: &Domain) -> Self {
        let mut bounds = Vec::new();
        for row in 0..lp.m() {
            let (&[first, second], &[a, b]) = lp.rows.slices(row) else { continue };
            let ((column, entry), (integer, other)) = match [first, second].map(|j| is_integer[j as usize]) {
                [false, true] => ((first as usize, a), (second as usize, b)),
                [true, false] => ((second as usize, b), (first as usize, a)),
                _ => continue,
            };
            for (bound, sign) in [(lp.lower[lp.n() + row], -1.0), (lp.upper[lp.n() + row], 1.0)] {
                if bound.is_finite() {
                    let side = if sign * entry > 0.0 { Upper } else { Lower };
                    bounds.push(VariableBound {
                        column,
                        side,
                        integer,
                        factor: -other / entry,
                        constant: bound / entry,
                    });
                }
            }
        }
        Self(bounds)
    }
}
