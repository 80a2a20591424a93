//! The smallest change of bounds that makes a problem feasible.

use crate::Side;
use crate::solve::round_sum;
use crate::{Item, Kind, Options, Problem, ProblemError, SparseMatrix, Status};

/// The bounds that must give way for a problem to be feasible, by the least amount in all.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Relaxation {
    /// The sum of the amounts. It is zero for a feasible problem.
    pub total: f64,
    /// The bounds that give way, in the order of their items.
    pub violations: Vec<Violation>,
    /// A point that is feasible once they have.
    pub values: Vec<f64>,
}

/// A bound that must give way.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// Whose bound it is.
    pub item: Item,
    /// Which of the two.
    pub side: Side,
    /// How far a lower bound must fall, or an upper one rise. It is positive.
    pub amount: f64,
}

impl Problem {
    /// Minimises the sum of the rows' violations, each in its own units. The objective plays no part.
    ///
    /// The bounds of a variable give way only if they cross, and then only until they meet. Integers stay whole,
    /// so their bounds also give way if they hold no whole number.
    ///
    /// ```
    /// use bdip_core::{Item, Options, Problem, Side, SparseMatrix};
    ///
    /// // x + y >= 4,  0 <= x <= 1,  0 <= y <= 2
    /// let a = SparseMatrix::from_triplets(1, 2, &[(0, 0, 1.0), (0, 1, 1.0)])?;
    /// let problem = Problem::new(vec![0.0; 2], vec![4.0], a, vec![f64::INFINITY])?
    ///     .with_bounds(vec![0.0, 0.0], vec![1.0, 2.0])?;
    ///
    /// let relaxation = problem.relaxation(&Options::new()).unwrap();
    /// let violation = relaxation.violations[0];
    /// assert_eq!((violation.item, violation.side, violation.amount), (Item::Row(0), Side::Lower, 1.0));
    /// assert_eq!(relaxation.values, [1.0, 2.0]);
    /// # Ok::<(), bdip_core::ProblemError>(())
    /// ```
    ///
    /// # Errors
    /// The status of a solve that ends without an optimum. It is [`Status::Infeasible`] only if no finite
    /// change helps, because a lower bound is `+inf` or an upper one `-inf`.
    pub fn relaxation(&self, options: &Options) -> Result<Relaxation, Status> {
        let n = self.variable_count();
        let mut lower = self.lower().iter().chain(self.row_lower());
        let mut upper = self.upper().iter().chain(self.row_upper());
        if lower.any(|&bound| bound == f64::INFINITY) || upper.any(|&bound| bound == f64::NEG_INFINITY) {
            return Err(Status::Infeasible);
        }
        let outcome = self.elastic().map_err(|_| Status::MemoryLimit)?.solve(&options.seeing(n).vertex(true));
        let point = match (outcome.status, outcome.point) {
            (Status::Optimal, Some(point)) => point,
            (Status::Optimal | Status::Infeasible | Status::Unbounded, _) => {
                return Err(Status::NumericalFailure);
            }
            (status, _) => return Err(status),
        };

        let mut violations = Vec::new();
        let mut note = |item, side, amount: f64| {
            if amount > 0.0 {
                violations.push(Violation { item, side, amount });
            }
        };
        let (values, slacks) = point.values.split_at(n);
        for (j, value) in
            values.iter().enumerate().filter(|&(j, &value)| value != 0.0 || !self.kind(j).is_semi())
        {
            note(Item::Variable(j), Side::Lower, self.lower()[j] - value);
            note(Item::Variable(j), Side::Upper, value - self.upper()[j]);
        }
        let mut slacks = slacks.iter().copied();
        for (i, (&d, &e)) in self.row_lower().iter().zip(self.row_upper()).enumerate() {
            let [raised, lowered] = [d, e].map(|bound| bound.is_finite().then(|| slacks.next()).flatten());
            let (raised, lowered) = (raised.unwrap_or(0.0), lowered.unwrap_or(0.0));
            if d > e {
                let activity = point.activities[i] - raised + lowered;
                note(Item::Row(i), Side::Lower, d - activity);
                note(Item::Row(i), Side::Upper, activity - e);
            } else {
                note(Item::Row(i), Side::Lower, raised);
                note(Item::Row(i), Side::Upper, lowered);
            }
        }
        let total = violations.iter().fold(0.0, |total, violation| total + violation.amount);
        let total = round_sum(total, total);
        Ok(Relaxation { total, violations, values: values.to_vec() })
    }

    /// The problem of minimising one slack for each finite side of each row.
    ///
    /// Bounds that cross are swapped: anywhere between them their violations add up to the same.
    fn elastic(&self) -> Result<Self, ProblemError> {
        let (mut starts, mut indices, mut entries) = (vec![0], Vec::new(), Vec::new());
        let mut columns = self.variable_count();
        for (i, (d, e)) in self.row_lower().iter().zip(self.row_upper()).enumerate() {
            indices.extend(self.matrix().row(i).map(|(column, _)| column as u32));
            entries.extend(self.matrix().row(i).map(|(_, entry)| entry));
            for (_, sign) in [(d, 1.0), (e, -1.0)].into_iter().filter(|(bound, _)| bound.is_finite()) {
                indices.push(u32::try_from(columns).map_err(|_| ProblemError::TooLarge)?);
                entries.push(sign);
                columns += 1;
            }
            starts.push(indices.len());
        }
        let (d, e) = uncrossed(self.row_lower(), self.row_upper());
        let (mut lower, mut upper) = uncrossed(self.lower(), self.upper());
        let mut kinds: Vec<Kind> = (0..self.variable_count()).map(|j| self.kind(j)).collect();
        for (j, kind) in kinds.iter().enumerate() {
            if kind.is_semi() {
                (lower[j], upper[j]) = (self.lower()[j], self.upper()[j]);
            } else if kind.is_integer() && lower[j].ceil() > upper[j] {
                let (below, above) = (lower[j].floor(), upper[j].ceil());
                let nearer = if lower[j] - below <= above - upper[j] { below } else { above };
                (lower[j], upper[j]) = (nearer, nearer);
            }
        }
        kinds.resize(columns, Kind::Continuous);
        let mut cost = vec![0.0; self.variable_count()];
        cost.resize(columns, 1.0);
        lower.resize(columns, 0.0);
        upper.resize(columns, f64::INFINITY);
        Self::new(cost, d, SparseMatrix::from_rows(columns, starts, indices, entries)?, e)?
            .with_bounds(lower, upper)?
            .with_kinds(kinds)?
            .with_indicators(self.indicators().to_vec())?
            .with_ordered_sets(self.ordered_sets().to_vec())
    }
}

fn uncrossed(lower: &[f64], upper: &[f64]) -> (Vec<f64>, Vec<f64>) {
    lower.iter().zip(upper).map(|(&lower, &upper)| (lower.min(upper), lower.max(upper))).unzip()
}
