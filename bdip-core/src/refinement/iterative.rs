//! Iterative refinement of a vertex: its residuals are formed in pairs of `f64`, and solved for in `f64`.

use crate::BasisStatus::{self, AtLower, AtUpper, Basic};
use crate::Status;
use crate::check::{Figures, Slacks, Sum, follow_duals, precise_sum, reduced_costs};
use crate::linalg::double::Double;
use crate::linalg::lu::{Entry, Factor};
use crate::linalg::number::Number;
use crate::linalg::vectors::larger;
use crate::problem::scaling::Scaling;
use crate::problem::{Limits, Lp};

/// One step is the rule. A basis that needs more than these is too ill-conditioned for `f64`.
const MOST_STEPS: usize = 8;
/// The first steps correct every equation. What is left then is tiny entries, which the noise of the large ones
/// would swamp, so later steps leave that noise alone.
const WHOLE_STEPS: usize = 2;
/// A correction that takes an entry this much nearer to zero or to a bound was meant to reach it. If not, the next
/// step brings the entry back.
const REACHED: f64 = 1e-3;
/// An entry below this share of the largest is at first taken for what rounding left of a zero.
const VANISHED: f64 = 1e-28;

/// The factors of a basis, which are made when first needed.
pub(crate) struct Refiner<'a> {
    lp: &'a Lp,
    basis: &'a [BasisStatus],
    /// The same problem in the units in which to factorise, if those are not its own.
    scaled: Option<(&'a Lp, &'a Scaling)>,
    limits: &'a Limits<'a>,
    factor: Option<Factor>,
}

impl<'a> Refiner<'a> {
    pub fn new(
        lp: &'a Lp,
        basis: &'a [BasisStatus],
        scaled: Option<(&'a Lp, &'a Scaling)>,
        limits: &'a Limits,
    ) -> Self {
        Self { lp, basis, scaled, limits, factor: None }
    }

    /// The values and duals of the basis, from a guess in which the nonbasic values and basic duals are right.
    pub fn refine(&mut self, x: &[f64], y: &[f64]) -> Result<Figures<Double>, Status> {
        let (x, slacks) = self.refine_values(x)?;
        let (y, reduced_costs) = self.refine_duals(y)?;
        Ok(Figures { x, y, slacks, reduced_costs })
    }

    /// Whether the guess needed no correction.
    pub fn was_idle(&self) -> bool {
        self.factor.is_none()
    }

    /// About how many times an error in the rows can grow on its way to the values.
    pub fn amplification(&mut self) -> Result<f64, Status> {
        // Multiples of the golden ratio follow no pattern that a basis is likely to share.
        let errors =
            (0..self.lp.m()).map(|i| Entry::new(i, (1.618_033_988_749_895 * (i + 1) as f64).fract() - 0.5));
        let mut effects = Vec::new();
        self.factor()?.ftran(errors, &mut effects);
        Ok(largest(&effects))
    }

    fn refine_values(&mut self, guess: &[f64]) -> Result<(Vec<Double>, Vec<Slacks>), Status> {
        let (lp, n, basis) = (self.lp, self.lp.n(), self.basis);
        let start =
            |(&x, &status)| if status == Basic && x != 0.0 { Double::of_result(x) } else { Double::of(x) };
        let mut x: Vec<Double> = guess.iter().zip(basis).map(start).collect();
        let mut slacks = Slacks::of_all(lp, &x);
        for step in 0..MOST_STEPS {
            let residuals = (n..basis.len()).filter_map(|item| {
                let value = match basis[item] {
                    Basic => return None,
                    AtLower => -slacks[item].above_lower,
                    AtUpper => slacks[item].below_upper,
                    _ => -precise_sum(lp.rows.line(item - n), &x).to_f64(),
                };
                Some((item - n, Sum { value, size: slacks[item].size }))
            });
            let Some((rhs, size)) = normalised(step, residuals, |i| self.unit(n + i).recip())? else {
                return Ok((x, slacks));
            };
            let mut changes = Vec::with_capacity(lp.m());
            self.factor()?.ftran(rhs, &mut changes);
            let changes = changes.iter().filter(|change| change.index() < n);
            let changes =
                changes.map(|change| (change.index(), change.value * size * self.unit(change.index())));
            let moves = correct(step, &mut x, changes, |j| [lp.lower[j], lp.upper[j]]);
            Slacks::follow(&mut slacks, lp, &x, &moves);
        }
        Err(Status::NumericalFailure)
    }

    fn refine_duals(&mut self, guess: &[f64]) -> Result<(Vec<Double>, Vec<Sum>), Status> {
        let (lp, n, basis) = (self.lp, self.lp.n(), self.basis);
        let matrix = self.scaled.map_or(lp, |scaled| scaled.0).matrix();
        let mut y: Vec<Double> = guess.iter().copied().map(Double::of_result).collect();
        let mut reduced_costs = reduced_costs(lp, &y);
        for step in 0..MOST_STEPS {
            let residuals = (0..n).filter(|&j| basis[j] == Basic).map(|j| (j, reduced_costs[j]));
            let Some((rhs, size)) = normalised(step, residuals, |j| self.unit(j))? else {
                return Ok((y, reduced_costs));
            };
            let mut changes = Vec::with_capacity(lp.m());
            self.factor()?.btran(matrix, rhs, &mut changes);
            let changes = changes.iter().filter(|change| basis[n + change.index()] != Basic);
            let changes =
                changes.map(|change| (change.index(), change.value * size / self.unit(n + change.index())));
            let moves = correct(step, &mut y, changes, |_| []);
            follow_duals(&mut reduced_costs, lp, &y, &moves);
        }
        Err(Status::NumericalFailure)
    }

    fn unit(&self, item: usize) -> f64 {
        self.scaled.map_or(1.0, |(_, scaling)| scaling.units[item])
    }

    fn factor(&mut self) -> Result<&mut Factor, Status> {
        let factor = match self.factor.take() {
            Some(factor) => factor,
            None => {
                let matrix = self.scaled.map_or(self.lp, |scaled| scaled.0).matrix();
                let mut factor = Factor::new(matrix);
                let is_square = self.basis.iter().filter(|&&status| status == Basic).count() == self.lp.m();
                if !is_square
                    || !factor.factorize(matrix, |item| self.basis[item] == Basic, self.limits)?.is_empty()
                {
                    return Err(Status::NumericalFailure);
                }
                factor
            }
        };
        Ok(self.factor.insert(factor))
    }
}

fn largest(entries: &[Entry]) -> f64 {
    entries.iter().fold(0.0, |most, entry| entry.value.abs().max(most))
}

/// The weighted residuals, scaled to a size that the solves do not neglect, and the factor that undoes this.
/// There are none if all are noise.
fn normalised(
    step: usize,
    residuals: impl Iterator<Item = (usize, Sum)>,
    weight: impl Fn(usize) -> f64,
) -> Result<Option<(Vec<Entry>, f64)>, Status> {
    let (mut entries, mut size) = (Vec::new(), 0.0);
    let counts =
        |residual: Sum| if step < WHOLE_STEPS { residual.value } else { residual.settled::<Double>() } != 0.0;
    for (index, residual) in residuals.filter(|&(_, residual)| counts(residual)) {
        if !residual.value.is_finite() {
            return Err(Status::NumericalFailure);
        }
        entries.push(Entry::new(index, residual.value * weight(index)));
        size = larger(size, (residual.settled::<Double>() * weight(index)).abs());
    }
    if size == 0.0 {
        return Ok(None);
    }
    let factor = size.recip();
    entries.iter_mut().for_each(|entry| entry.value *= factor);
    Ok(Some((entries, size)))
}

/// Adds the changes to `solution`, and returns how far each entry has moved. An entry that all but reaches zero or one of its `bounds` goes there, since
/// refinement by itself never ends on one.
fn correct<const K: usize>(
    step: usize,
    solution: &mut [Double],
    changes: impl Iterator<Item = (usize, f64)>,
    bounds: impl Fn(usize) -> [f64; K],
) -> Vec<f64> {
    let mut moves = vec![0.0; solution.len()];
    let largest = solution.iter().fold(0.0, |most, entry| larger(most, entry.to_f64().abs()));
    let floor = if step < WHOLE_STEPS { VANISHED * largest } else { 0.0 };
    for (k, change) in changes {
        let (value, reach) =
            (solution[k].plus(&Double::of_binary(change)), floor.max(REACHED * change.abs()));
        let is_reached = |bound: &f64| {
            value.to_f64() == *bound && value.minus(&Double::of(*bound)).to_f64().abs() <= reach
        };
        let mark =
            if value.to_f64().abs() <= reach { Some(0.0) } else { bounds(k).into_iter().find(is_reached) };
        (solution[k], moves[k]) = match mark.map(Double::of) {
            Some(mark) => (mark, mark.minus(&solution[k]).to_f64()),
            None => (value, change),
        };
    }
    moves
}
