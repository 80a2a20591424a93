//! An inequality that every plan satisfies.

use std::sync::OnceLock;

use super::charge::Charge;
use super::domain::Domain;
use crate::problem::KnownOptimum;

/// An entry below this share of a cut's largest is replaced by its variable's bound. It would spoil the relaxation.
const SMALLEST_CUT_ENTRY: f64 = 1e-6;
/// The share of its norm and right side by which rounding may have moved a cut.
const CUT_ERROR: f64 = 1e-9;
/// The least distance between a cut and the point that it cuts off.
pub(super) const LEAST_EFFICACY: f64 = 1e-5;

/// `a'x <= rhs`, with ascending indices.
#[derive(Debug)]
pub(super) struct Cut {
    pub indices: Vec<u32>,
    pub values: Vec<f64>,
    pub rhs: f64,
    /// The Euclidean norm of `a`.
    pub norm: f64,
    /// Its part of the tree's memory, once an open node has needed it.
    pub charge: OnceLock<Charge>,
}

impl Cut {
    /// The cut without its fixed variables and tiny entries, and with its integers' entries strengthened. It is
    /// `None` if a tiny entry cannot go. No index may repeat.
    #[cfg_attr(test, track_caller)]
    pub fn new(mut terms: Vec<(usize, f64)>, mut rhs: f64, domain: &Domain) -> Option<Self> {
        let (lower, upper) = (&domain.global_lower, &domain.global_upper);
        let largest =
            terms.iter().filter(|&&(j, _)| lower[j] < upper[j]).fold(0.0, |most, &(_, a)| a.abs().max(most));
        terms.retain(|&(j, a)| {
            let stays = a.abs() > SMALLEST_CUT_ENTRY * largest && lower[j] < upper[j];
            if !stays && a != 0.0 {
                rhs -= a * if a > 0.0 { lower[j] } else { upper[j] };
            }
            stays
        });
        let worst = |j: usize, a: f64| if a > 0.0 { upper[j] } else { lower[j] };
        let excess = terms.iter().map(|&(j, a)| a * worst(j, a)).sum::<f64>() - rhs;
        if !rhs.is_finite() || !largest.is_finite() || excess <= SMALLEST_CUT_ENTRY * largest {
            return None;
        }
        for (j, a) in terms.iter_mut().filter(|(j, a)| domain.is_integer[*j] && a.abs() > excess) {
            let new = excess.copysign(*a);
            rhs -= (*a - new) * worst(*j, *a);
            *a = new;
        }
        domain.known.audit("a cut", |x| {
            KnownOptimum::is_outside(f64::NEG_INFINITY, terms.iter().map(|&(j, a)| a * x[j]), rhs)
        });
        terms.sort_unstable_by_key(|&(j, _)| j);
        Some(Self {
            norm: terms.iter().map(|(_, a)| a * a).sum::<f64>().sqrt(),
            charge: OnceLock::new(),
            indices: terms.iter().map(|&(j, _)| j as u32).collect(),
            values: terms.iter().map(|&(_, a)| a).collect(),
            rhs,
        })
    }

    #[inline]
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone + '_ {
        self.indices.iter().zip(&self.values).map(|(&j, &a)| (j as usize, a))
    }

    /// The right side for presolve, which takes a row at its word and rounds what follows from it.
    pub fn safe_rhs(&self) -> f64 {
        self.rhs + CUT_ERROR * (self.norm + self.rhs.abs())
    }

    pub fn bytes(&self) -> usize {
        2 * size_of::<Self>() + size_of_val(&self.indices[..]) + size_of_val(&self.values[..])
    }

    pub fn activity(&self, x: &[f64]) -> f64 {
        self.terms().map(|(j, a)| a * x[j]).sum()
    }

    /// How far `x` is beyond the cut.
    pub fn efficacy(&self, x: &[f64]) -> f64 {
        (self.activity(x) - self.rhs) / self.norm
    }
}
