//! Variable bounds, such as `flow <= capacity * open`.

use super::implications::ImplicationGraph;
use crate::Side::{self, Lower, Upper};
use crate::problem::Mip;
use crate::problem::tolerance::LARGEST_DERIVED_BOUND;
use crate::search::probing::find;
use crate::search::state::Search;

/// The variable `column` is bounded on `side` by `constant + factor * x[integer]`.
#[derive(Debug, Clone, Copy)]
pub(super) struct VariableBound {
    pub column: usize,
    pub side: Side,
    pub integer: usize,
    pub factor: f64,
    pub constant: f64,
}

/// Those that are rows of the model.
pub(super) fn of_rows(Mip { lp, is_integer, .. }: &Mip) -> Vec<VariableBound> {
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
    bounds
}

/// Those that the fractional binaries imply, for variables that are not binary.
pub(super) fn implied(search: &Search, graph: &ImplicationGraph) -> Vec<VariableBound> {
    let (domain, mut bounds) = (&search.domain, Vec::new());
    for (integer, [down, up]) in search.fractional().into_iter().filter_map(|j| Some((j, graph.of(j)?))) {
        let only_up = up.iter().filter(|bound| find(down, bound.column(), bound.side).is_none());
        for bound in down.iter().chain(only_up).filter(|bound| !domain.is_binary(bound.column())) {
            let (column, side, global) =
                (bound.column(), bound.side, domain.global_bound(bound.column(), bound.side));
            let tighter = |value: f64| if side == Lower { value.max(global) } else { value.min(global) };
            let [at_zero, at_one] =
                [down, up].map(|implied| find(implied, column, side).map_or(global, tighter));
            if (at_one - at_zero).abs() <= LARGEST_DERIVED_BOUND && at_one != at_zero {
                bounds.push(VariableBound {
                    column,
                    side,
                    integer,
                    factor: at_one - at_zero,
                    constant: at_zero,
                });
            }
        }
    }
    bounds
}
