//! The inverse of a basis in any field: an elimination, and the pivots since in product form.

use super::Effort;
use super::elimination::{Elimination, Line, bytes_of, subtract_dot, subtract_multiple};
use crate::Status;
use crate::linalg::number::Field;

/// The column at `position` was replaced by one whose solve is `rest` and, at that position, `1 / inverse`.
struct Eta<N> {
    position: usize,
    inverse: N,
    rest: Line<N>,
}

pub(super) struct Inverse<N> {
    /// The basic item at each position.
    pub items: Vec<usize>,
    factors: Elimination<N>,
    etas: Vec<Eta<N>>,
    eta_bytes: usize,
}

impl<N: Field> Inverse<N> {
    /// A basis of as many of the `items` as are independent, and of rows for the rest. The last `m` of the
    /// `columns` are those of the rows.
    pub fn new(
        columns: &[Line<N>],
        m: usize,
        items: Vec<usize>,
        effort: &mut Effort,
    ) -> Result<Self, Status> {
        let mut rows = vec![Vec::new(); m];
        for (position, &item) in items.iter().enumerate() {
            columns[item].iter().for_each(|(i, entry)| rows[*i].push((position, entry.clone())));
        }
        let factors = Elimination::of(rows, items.len(), effort)?;
        if factors.pivots().len() == m && items.len() == m {
            return Ok(Self { items, factors, etas: Vec::new(), eta_bytes: 0 });
        }
        let mut independent: Vec<usize> = (columns.len() - m..columns.len()).collect();
        factors.pivots().for_each(|(row, position)| independent[row] = items[position]);
        drop(factors);
        Self::new(columns, m, independent, effort)
    }

    /// Replaces the updates by new factors. It fails if rounding has let a pivot make the basis singular.
    pub fn refactorise(&mut self, columns: &[Line<N>], effort: &mut Effort) -> Result<(), Status> {
        let new = Self::new(columns, self.items.len(), self.items.clone(), effort)?;
        if new.items != self.items {
            return Err(Status::NumericalFailure);
        }
        *self = new;
        Ok(())
    }

    /// Whether the updates cost a solve much more than the factors do.
    pub fn needs_refactorisation(&self) -> bool {
        self.eta_bytes > 4 * self.factors.bytes
    }

    /// Solves `Bx = rhs`, from rows to positions.
    pub fn ftran(&self, rhs: Vec<N>, effort: &mut Effort) -> Result<Vec<N>, Status> {
        let mut x = vec![N::zero(); rhs.len()];
        self.factors.solve(rhs, &mut x, effort)?;
        for Eta { position, inverse, rest } in &self.etas {
            let value = x[*position].times(inverse);
            subtract_multiple(&mut x, &value, rest, effort)?;
            x[*position] = value;
        }
        Ok(x)
    }

    /// Solves `B'y = rhs`, from positions to rows.
    pub fn btran(&self, mut rhs: Vec<N>, effort: &mut Effort) -> Result<Vec<N>, Status> {
        for Eta { position, inverse, rest } in self.etas.iter().rev() {
            let mut value = rhs[*position].clone();
            subtract_dot(&mut value, rest, &rhs, effort)?;
            rhs[*position] = value.times(inverse);
        }
        self.factors.solve_transposed(rhs, effort)
    }

    /// Puts `item`, whose solve is `column`, at `position`.
    pub fn update(
        &mut self,
        position: usize,
        item: usize,
        column: Vec<N>,
        effort: &Effort,
    ) -> Result<(), Status> {
        let inverse = column[position].inverse();
        let rest = (0..).zip(column).filter(|(k, entry)| *k != position && !entry.is_zero()).collect();
        self.eta_bytes += bytes_of(&rest) + inverse.bytes();
        self.etas.push(Eta { position, inverse, rest });
        self.items[position] = item;
        effort.hold(self.factors.bytes + self.eta_bytes)
    }
}
