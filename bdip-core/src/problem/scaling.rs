//! Scaling: geometric passes and then equilibration, which bring a problem's numbers near 1.
//!
//! Every factor is a power of two, so scaling and unscaling are exact.

use crate::linalg::Compressed;
use crate::linalg::vectors::norm;
use crate::problem::{Candidate, Claim, Lp};

/// Passes of geometric scaling. Later ones move few factors by a whole power of two.
const MOST_GEOMETRIC_PASSES: usize = 4;
/// A matrix whose entries lie within this ratio of each other needs no geometric pass.
const NARROW_SPREAD: f64 = 16.0;
/// An entry below this, and below this share of its line's largest, is ignored in choosing the line's unit. It
/// is often noise, such as `sin(pi)` or a high power of a small number, and would pull the others apart.
const NOISE_ENTRY: f64 = 1e-8;
/// The typical cost and the typical bound are brought into this range. Tolerances are absolute in
/// the scaled problem, so small data is scaled all the way up, and large data only part of the way down.
const TYPICAL_RANGE: (f64, f64) = (1.0, 64.0);
/// No factor goes beyond this or its inverse, which keeps scaled data far from overflow.
const LARGEST_FACTOR: f64 = 1e30;

/// The units of a scaled problem.
#[derive(Debug, Clone)]
pub(crate) struct Scaling {
    /// For each item, the original value of one scaled unit.
    pub units: Vec<f64>,
    /// The original objective of one scaled unit. An original dual is the scaled one times
    /// `objective_unit / units[item]`.
    pub objective_unit: f64,
    variable_count: usize,
}

impl Scaling {
    /// Scales `lp` in place.
    pub fn apply(lp: &mut Lp) -> Self {
        let n = lp.n();
        let mut units = matrix_units(lp);
        let (column_units, row_units) = units.split_at(n);
        rescale(&mut lp.rows, |i, j| column_units[j] / row_units[i]);
        rescale(&mut lp.columns, |j, i| column_units[j] / row_units[i]);

        let value_unit = unit_for(typical_bound(lp, &units));
        for (k, unit) in units.iter_mut().enumerate() {
            *unit *= value_unit;
            lp.lower[k] /= *unit;
            lp.upper[k] /= *unit;
        }
        let costs = lp.cost.iter().zip(&units).map(|(cost, unit)| cost * unit);
        let objective_unit = unit_for(geometric_mean(costs));
        for (cost, unit) in lp.cost.iter_mut().zip(&units) {
            *cost *= unit / objective_unit;
        }
        lp.offset /= objective_unit;
        Self { units, objective_unit, variable_count: n }
    }

    /// Turns scaled values, or a scaled ray, into original ones.
    pub fn unscale_values(&self, x: &mut [f64]) {
        x.iter_mut().zip(&self.units).for_each(|(x, unit)| *x *= unit);
    }

    /// Turns scaled duals, or a scaled Farkas vector, into original ones.
    pub fn unscale_duals(&self, y: &mut [f64]) {
        let row_units = &self.units[self.variable_count..];
        y.iter_mut().zip(row_units).for_each(|(y, unit)| *y *= self.objective_unit / unit);
    }

    /// Turns a claim about the scaled problem into one about the problem before scaling.
    pub fn unscale(&self, mut claim: Claim) -> Claim {
        match &mut claim {
            Claim::Optimal(Candidate { x, y, .. }) | Claim::Stopped(_, Some(Candidate { x, y, .. })) => {
                self.unscale_values(x);
                self.unscale_duals(y);
            }
            Claim::Infeasible(y) => self.unscale_duals(y),
            Claim::Ray { ray, feasible } => {
                self.unscale_values(ray);
                feasible.iter_mut().for_each(|x| self.unscale_values(x));
            }
            Claim::Stopped(_, None) => {}
        }
        claim
    }
}

/// Units under which the entries of each row and column lie around 1, and each column's largest is about 1.
fn matrix_units(lp: &Lp) -> Vec<f64> {
    let mut units = vec![1.0; lp.n() + lp.m()];
    let (columns, rows) = units.split_at_mut(lp.n());
    // Until the end, `rows` holds the inverse units: the factors that multiply the rows.
    let (least, most) = extremes(lp.rows.values.iter().copied());
    if least == 1.0 && most == 1.0 {
        return units;
    }
    let passes = if most > NARROW_SPREAD * least { MOST_GEOMETRIC_PASSES } else { 1 };
    let typical =
        |matrix: &Compressed, line, across: &[f64]| typical_entry(matrix, line, across, least < NOISE_ENTRY);
    for _ in 0..passes {
        if !(balance(&lp.rows, columns, rows, typical) | balance(&lp.columns, rows, columns, typical)) {
            break;
        }
    }
    balance(&lp.rows, columns, rows, largest_entry);
    rows.iter_mut().for_each(|factor| *factor = power_of_two(*factor));
    balance(&lp.columns, rows, columns, largest_entry);
    columns.iter_mut().for_each(|factor| *factor = power_of_two(*factor));
    rows.iter_mut().for_each(|factor| *factor = factor.recip());
    units
}

/// Sets each line's factor so that its `measure` is 1. Tells whether any factor moved much.
fn balance(
    matrix: &Compressed,
    across: &[f64],
    factors: &mut [f64],
    measure: impl Fn(&Compressed, usize, &[f64]) -> f64,
) -> bool {
    let mut moved = false;
    for (line, factor) in factors.iter_mut().enumerate().filter(|&(line, _)| matrix.count(line) > 0) {
        let new = measure(matrix, line, across).recip().clamp(LARGEST_FACTOR.recip(), LARGEST_FACTOR);
        moved |= new > 2.0 * *factor || 2.0 * new < *factor;
        *factor = new;
    }
    moved
}

#[inline]
fn largest_entry(matrix: &Compressed, line: usize, across: &[f64]) -> f64 {
    extremes(matrix.line(line).map(|(k, entry)| entry * across[k])).1
}

/// About the geometric mean of the entries that are not noise. The leading bits of a
/// positive number serve as its logarithm.
#[inline]
fn typical_entry(matrix: &Compressed, line: usize, across: &[f64], has_tiny_entries: bool) -> f64 {
    let entries = matrix.line(line);
    let floor = if has_tiny_entries { NOISE_ENTRY * norm(matrix.slices(line).1).min(1.0) } else { 0.0 };
    let (sum, count) =
        entries.filter(|(_, entry)| entry.abs() >= floor).fold((0, 0), |(sum, count), (k, entry)| {
            (sum + ((entry * across[k]).abs().to_bits() >> 32), count + 1)
        });
    f64::from_bits((sum / count) << 32)
}

/// The least and the greatest magnitude.
fn extremes(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.map(f64::abs).fold((f64::INFINITY, 0.0), |(least, most), size| {
        (if size < least { size } else { least }, if size > most { size } else { most })
    })
}

fn rescale(matrix: &mut Compressed, factor: impl Fn(usize, usize) -> f64) {
    for line in 0..matrix.len() {
        let span = matrix.starts[line]..matrix.starts[line + 1];
        for (value, &index) in matrix.values[span.clone()].iter_mut().zip(&matrix.indices[span]) {
            *value *= factor(line, index as usize);
        }
    }
}

/// The size that values are likely to have.
///
/// Bounds that keep an item away from zero tell it best. Others may stand for "no bound", so only
/// the smallest of them is used.
fn typical_bound(lp: &Lp, units: &[f64]) -> Option<f64> {
    let items = || lp.lower.iter().zip(&lp.upper).zip(units);
    let forced = items().map(|((&lower, &upper), unit)| lower.max(-upper).max(0.0) / unit);
    geometric_mean(forced).or_else(|| {
        let bounds = items().flat_map(|((lower, upper), unit)| [lower / unit, upper / unit]);
        Some(extremes(bounds.filter(|bound| bound.is_normal())).0).filter(|least| least.is_finite())
    })
}

/// The geometric mean of the nonzero magnitudes, to within a factor of two.
pub(crate) fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let exponents = values.filter(|value| value.is_normal()).map(exponent);
    let (sum, count) = exponents.fold((0, 0), |(sum, count), exponent| (sum + exponent, count + 1_i64));
    (count > 0).then(|| two_to(sum.div_euclid(count)))
}

/// The unit that brings `typical` into the typical range.
fn unit_for(typical: Option<f64>) -> f64 {
    let (least, most) = TYPICAL_RANGE;
    typical.map_or(1.0, |size| power_of_two(size / size.clamp(least, most)))
}

/// The power of two nearest to `value`.
pub(crate) fn power_of_two(value: f64) -> f64 {
    two_to(exponent(value.clamp(LARGEST_FACTOR.recip(), LARGEST_FACTOR) * std::f64::consts::SQRT_2))
}

fn exponent(value: f64) -> i64 {
    ((value.to_bits() >> 52) & 0x7ff) as i64 - 1023
}

fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
