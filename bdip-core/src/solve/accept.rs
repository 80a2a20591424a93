//! Values that were found elsewhere.

use super::Original;
use crate::problem::tolerance::INTEGRALITY;
use crate::problem::{Candidate, LARGEST_INTEGER, Lp};
use crate::{Item, Options, Outcome, Problem, Side, Status, check};

/// One way in which values fail to be feasible.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Breach {
    /// There is not one value for each variable.
    #[non_exhaustive]
    Length {
        /// The number of variables.
        expected: usize,
        /// The number of values.
        found: usize,
    },
    /// The value of this variable is NaN or infinite.
    NotFinite(usize),
    /// The value of this integer variable is not whole.
    Fractional(usize),
    /// The value of this integer variable is beyond 2^53, where `f64` skips whole numbers.
    TooLarge(usize),
    /// Too many members of the special ordered set with this number are not zero.
    OrderedSet(usize),
    /// A variable or a row misses a bound.
    #[non_exhaustive]
    Bound {
        /// Whose bound it is.
        item: Item,
        /// Which of the two.
        side: Side,
        /// By how much. It is positive.
        amount: f64,
    },
}

impl Problem {
    /// Checks values that were found elsewhere, one for each variable.
    ///
    /// Other solvers leave noise, so an integer within `1e-6` of a whole number is taken to be that, and a value
    /// within the tolerance of a bound is put on it. The rows must hold with those values. The outcome has the
    /// status [`Status::Feasible`](crate::Status::Feasible), no bound, and duals of zero.
    ///
    /// # Errors
    /// Everything that the values break: the variables first, then the ordered sets, then the rows.
    pub fn accept(&self, values: &[f64], options: &Options) -> Result<Outcome, Vec<Breach>> {
        if values.len() != self.variable_count() {
            return Err(vec![Breach::Length { expected: self.variable_count(), found: values.len() }]);
        }
        let mut breaches = Vec::new();
        let mut tidy = |j: usize| {
            self.admit(j, values[j], options.tolerance).unwrap_or_else(|breach| {
                breaches.push(breach);
                if values[j].is_finite() { values[j] } else { 0.0 }
            })
        };
        let x: Vec<f64> = (0..values.len()).map(&mut tidy).collect();
        let broken = |&number: &usize| self.ordered_sets()[number].excess(&x, options.tolerance).is_some();
        breaches.extend((0..self.ordered_sets().len()).filter(broken).map(Breach::OrderedSet));
        // Rows are judged at the values as given, whatever their bounds.
        let mut lp = Lp::new(self);
        [&mut lp.lower, &mut lp.upper].into_iter().for_each(|bounds| bounds[..x.len()].copy_from_slice(&x));
        for indicator in self.indicators().iter().filter(|indicator| !indicator.is_on(&x)) {
            (lp.lower[x.len() + indicator.row], lp.upper[x.len() + indicator.row]) =
                (f64::NEG_INFINITY, f64::INFINITY);
        }
        if !breaches.iter().any(|breach| matches!(breach, Breach::NotFinite(_))) {
            let rows = check::violated_rows(&lp, &x, options.tolerance);
            breaches.extend(rows.map(|(row, side, amount)| Breach::Bound {
                item: Item::Row(row),
                side,
                amount,
            }));
        }
        if !breaches.is_empty() {
            return Err(breaches);
        }
        let point = Candidate { x, y: vec![0.0; lp.m()], basis: None };
        Ok(Outcome {
            feasible: true,
            ..Original::new(self, &lp, options.tolerance).unfinished(Status::Feasible, Some(point))
        })
    }

    /// The value that a variable is taken to have, if it can have it.
    pub(super) fn admit(&self, variable: usize, value: f64, tolerance: f64) -> Result<f64, Breach> {
        let (kind, lower, upper) = (self.kind(variable), self.lower()[variable], self.upper()[variable]);
        let mut value = 0.0 + value;
        if !value.is_finite() {
            return Err(Breach::NotFinite(variable));
        } else if kind.is_integer() {
            if value.abs() > LARGEST_INTEGER {
                return Err(Breach::TooLarge(variable));
            } else if (value - value.round()).abs() > INTEGRALITY {
                return Err(Breach::Fractional(variable));
            }
            value = 0.0 + value.round();
        }
        let (below, above) = (lower - value, value - upper);
        let amount = below.max(above);
        let (least, most) = self.attainable_bounds(variable);
        if (least..=most).contains(&value) {
            Ok(value)
        } else if kind.is_semi() && value.abs() <= tolerance.min(amount) {
            Ok(0.0)
        } else if amount <= tolerance && lower <= upper && !kind.is_integer() {
            Ok(value.clamp(lower, upper))
        } else {
            let side = if below > above { Side::Lower } else { Side::Upper };
            Err(Breach::Bound { item: Item::Variable(variable), side, amount })
        }
    }
}
