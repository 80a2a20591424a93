//! The finite bounds of a problem, as one list.

use crate::problem::Lp;

/// Beyond this, in scaled units, a bound is left to crossover and the check: squaring the
/// distance to it could overflow, and no iterate comes near it.
const INFINITE_BOUND: f64 = 1e25;

/// Every inequality as `sign * value[item] >= bound`, in the order of the items.
///
/// A ranged row has two sides here, but stays one row of `A` and of the linear system.
#[derive(Debug)]
pub(super) struct Sides {
    pub item: Vec<u32>,
    pub sign: Vec<f64>,
    pub bound: Vec<f64>,
    /// The items whose bounds coincide. They have no sides.
    pub fixed: Vec<u32>,
}

impl Sides {
    pub fn new(lp: &Lp) -> Self {
        let capacity = lp.lower.len() + 4;
        let mut sides = Self {
            item: Vec::with_capacity(capacity),
            sign: Vec::with_capacity(capacity),
            bound: Vec::with_capacity(capacity),
            fixed: Vec::new(),
        };
        for (item, (&lower, &upper)) in (0..).zip(lp.lower.iter().zip(&lp.upper)) {
            if lower == upper {
                sides.fixed.push(item);
                continue;
            }
            for (sign, bound) in [(1.0, lower), (-1.0, -upper)] {
                if bound > -INFINITE_BOUND {
                    sides.item.push(item);
                    sides.sign.push(sign);
                    sides.bound.push(bound);
                }
            }
        }
        sides
    }

    pub fn len(&self) -> usize {
        self.item.len()
    }

    /// The item and the sign of each side.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.item.iter().zip(&self.sign).map(|(&item, &sign)| (item as usize, sign))
    }

    #[inline]
    pub fn fixed(&self) -> impl Iterator<Item = usize> + '_ {
        self.fixed.iter().map(|&item| item as usize)
    }
}
