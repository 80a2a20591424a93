//! Probing, after Savelsbergh (1994): a binary is set each way, and the rows are propagated.
//!
//! A way that leaves no point fixes it. What both ways imply holds outright, and a variable that both ways fix is
//! a linear function of the binary, which presolve can then substitute.

use super::domain::{Bound, Domain};
use crate::Side::{Lower, Upper};
use crate::Status;
use crate::problem::{KnownOptimum, Limits, Mip};

/// Probing may take this much work for each entry of the problem, and as much again for each hundredth of the
/// variables that it removes.
const PROBING_WORK_PER_ENTRY: u64 = 60;
const SPARE_PROBING_WORK: u64 = 200_000;

/// What setting a binary to 0 and to 1 implies: for each variable its last bound on each side, in their order.
pub(super) type Implications = [Vec<Bound>; 2];

/// What probing has found out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Probed {
    Unchanged,
    Tightened,
    Infeasible,
}

/// The implications of a binary. It is `None` if one way leaves no point; the binary is then set the other way,
/// and that is yet to be propagated.
pub(super) fn probe(domain: &mut Domain, column: usize) -> Option<Implications> {
    let mut implications = Implications::default();
    for (implied, bound) in
        implications.iter_mut().zip([Bound::new(column, Upper, 0.0), Bound::new(column, Lower, 1.0)])
    {
        let mark = domain.mark();
        domain.decide(bound);
        let is_feasible = domain.propagate();
        let is_last = |change: &Bound| change.value == domain.bound(change.column(), change.side);
        implied.extend(domain.changes_since(mark + 1).filter(is_last));
        domain.undo(mark);
        if !is_feasible {
            domain.deduce(bound.negated());
            return None;
        }
        implied.sort_unstable_by_key(|bound| (bound.column(), bound.side));
        domain.work += 8 * implied.len() as u64;
    }
    Some(implications)
}

/// The bound on one side of a variable that a sorted list has, if any.
pub(super) fn find(implied: &[Bound], column: usize, side: crate::Side) -> Option<f64> {
    implied
        .binary_search_by_key(&(column, side), |bound| (bound.column(), bound.side))
        .ok()
        .map(|at| implied[at].value)
}

/// Probes the binaries of `mip`, and gives it the bounds and equations that follow.
pub(super) fn tighten(mip: &mut Mip, tolerance: f64, limits: &Limits) -> Result<Probed, Status> {
    let (mut domain, n) = (Domain::new(mip, tolerance), mip.lp.n());
    let mut binaries: Vec<usize> = (0..n).filter(|&j| domain.is_binary(j)).collect();
    binaries.sort_by_key(|&j| std::cmp::Reverse(mip.lp.columns.count(j)));
    let allowance = PROBING_WORK_PER_ENTRY * mip.lp.rows.nonzeros() as u64 + SPARE_PROBING_WORK;
    let (mut equations, mut is_tied, mut fixed) = (Vec::new(), vec![false; n], 0);
    for j in binaries {
        limits.check()?;
        if !domain.propagate() {
            return Ok(Probed::Infeasible);
        } else if domain.work > allowance + allowance * 100 * (fixed + equations.len() as u64) / n as u64 {
            break;
        } else if domain.is_fixed(j) || is_tied[j] {
            continue;
        }
        let Some([down, up]) = probe(&mut domain, j) else {
            fixed += 1;
            continue;
        };
        for (at, &bound) in down.iter().enumerate() {
            let k = bound.column();
            let fixed_value = |implied: &[Bound]| {
                let [lower, upper] =
                    [Lower, Upper].map(|side| find(implied, k, side).unwrap_or(domain.bound(k, side)));
                (lower == upper).then_some(lower)
            };
            if let Some((low, high)) = fixed_value(&down[at.saturating_sub(1)..down.len().min(at + 2)])
                .and_then(|low| Some((low, fixed_value(&up)?)))
                && low != high
                && !std::mem::replace(&mut is_tied[k], true)
            {
                equations.push((k, j, low, high - low));
            }
            if let Some(other) = find(&up, k, bound.side) {
                domain.deduce(Bound::new(
                    k,
                    bound.side,
                    if bound.side == Lower { other.min(bound.value) } else { other.max(bound.value) },
                ));
            }
        }
    }
    if !domain.propagate() {
        return Ok(Probed::Infeasible);
    }

    let (lp, mut is_tighter) = (&mut mip.lp, !equations.is_empty());
    // A continuous variable's new bounds are implied, and would only hide reductions.
    for j in (0..n).filter(|&j| domain.is_integer[j] || domain.is_fixed(j)) {
        is_tighter |= (lp.lower[j], lp.upper[j]) != (domain.lower[j], domain.upper[j]);
        (lp.lower[j], lp.upper[j]) = (domain.lower[j], domain.upper[j]);
    }
    lp.add_rows(equations.into_iter().map(|(k, binary, constant, factor)| {
        mip.known.audit("an equation from probing", |x| {
            KnownOptimum::is_outside(constant, [x[k], -factor * x[binary]].into_iter(), constant)
        });
        let mut terms = [(k, 1.0), (binary, -factor)];
        terms.sort_unstable_by_key(|term| term.0);
        (constant, terms, constant)
    }));
    Ok(if is_tighter { Probed::Tightened } else { Probed::Unchanged })
}
