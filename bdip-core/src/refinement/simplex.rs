//! The simplex method without tolerances, in any field.
//!
//! It is slow, and meant for the last few pivots or for small problems. The dual method makes the values
//! feasible, with each reduced cost of the wrong sign shifted to zero. The primal method then works on the
//! true costs. A row is an item of its own, tied to the variables by `Ax - r = 0`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Effort;
use super::elimination::{Line, bytes_of, subtract_dot, subtract_multiple};
use super::inverse::Inverse;
use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::linalg::number::Field;
use crate::problem::{Lp, Proof};

/// After this many pivots without progress, Bland's rule takes over until there is some. It cannot cycle.
const STALLED_PIVOTS: usize = 50;

/// Pivots from `basis` to a proof, and leaves the last basis there.
///
/// Any statuses will do. An item that is `Free` stands at zero, or at the bound that is nearest to zero.
pub(crate) fn solve<N: Field>(
    lp: &Lp,
    basis: &mut [BasisStatus],
    effort: &mut Effort,
) -> Result<Proof<N>, Status> {
    let variables = (0..lp.n()).map(|j| lp.columns.line(j).map(|(i, entry)| (i, N::of(entry))).collect());
    let columns: Vec<Line<N>> = variables.chain((0..lp.m()).map(|i| vec![(i, N::of(-1.0))])).collect();
    effort.hold(columns.iter().map(bytes_of).sum())?;
    loop {
        let pivots = effort.pivots;
        let proof = Simplex::new(lp, &columns, basis, effort)?.run()?;
        // Where numbers are rounded, a proof must come from new factors.
        if let Some(proof) = proof.filter(|_| N::NOISE == 0.0 || effort.pivots == pivots) {
            return Ok(proof);
        }
    }
}

struct Simplex<'a, 'l, N> {
    lp: &'a Lp,
    /// The columns of `[A, -I]`.
    columns: &'a [Line<N>],
    status: &'a mut [BasisStatus],
    effort: &'a mut Effort<'l>,
    inverse: Inverse<N>,
    lower: Vec<Option<N>>,
    upper: Vec<Option<N>>,
    value: Vec<N>,
    reduced_cost: Vec<N>,
    stalled_pivots: usize,
}

impl<'a, 'l, N: Field> Simplex<'a, 'l, N> {
    fn new(
        lp: &'a Lp,
        columns: &'a [Line<N>],
        status: &'a mut [BasisStatus],
        effort: &'a mut Effort<'l>,
    ) -> Result<Self, Status> {
        let basic = (0..status.len()).filter(|&item| status[item] == Basic).collect();
        let inverse = Inverse::new(columns, lp.m(), basic, effort)?;
        for ((status, &lower), &upper) in status.iter_mut().zip(&lp.lower).zip(&lp.upper) {
            *status = match *status {
                AtLower if lower.is_finite() => AtLower,
                AtUpper if upper.is_finite() => AtUpper,
                _ if lower >= 0.0 => AtLower,
                _ if upper <= 0.0 => AtUpper,
                _ => Free,
            };
        }
        inverse.items.iter().for_each(|&item| status[item] = Basic);

        let finite =
            |bounds: &[f64]| bounds.iter().map(|&bound| bound.is_finite().then(|| N::of(bound))).collect();
        let (lower, upper, zeros) = (finite(&lp.lower), finite(&lp.upper), vec![N::zero(); status.len()]);
        let (value, reduced_cost) = (zeros.clone(), zeros);
        let mut simplex = Self {
            lp,
            columns,
            status,
            effort,
            inverse,
            lower,
            upper,
            value,
            reduced_cost,
            stalled_pivots: 0,
        };
        simplex.compute_values()?;
        simplex.compute_reduced_costs()?;
        Ok(simplex)
    }

    /// Runs the method that the basis calls for. The dual method gives no proof if it succeeds.
    fn run(&mut self) -> Result<Option<Proof<N>>, Status> {
        if self.choose_leaving().is_none() {
            return self.primal().map(Some);
        }
        for item in 0..self.status.len() {
            if self.can_move(item, self.reduced_cost[item].sign().reverse()) {
                self.reduced_cost[item] = N::zero();
            }
        }
        Ok(self.dual()?.map(Proof::Infeasible))
    }

    fn compute_values(&mut self) -> Result<(), Status> {
        let mut rhs = vec![N::zero(); self.lp.m()];
        for item in 0..self.status.len() {
            self.value[item] = self.bound(item, self.status[item]).cloned().unwrap_or_else(N::zero);
            subtract_multiple(&mut rhs, &self.value[item], &self.columns[item], self.effort)?;
        }
        let values = self.inverse.ftran(rhs, self.effort)?;
        self.inverse.items.iter().zip(values).for_each(|(&item, value)| self.value[item] = value);
        self.effort.hold(self.value.iter().map(N::bytes).sum())
    }

    fn compute_reduced_costs(&mut self) -> Result<(), Status> {
        let cost = |item: usize| self.lp.cost.get(item).map_or_else(N::zero, |&cost| N::of(cost));
        let y =
            self.inverse.btran(self.inverse.items.iter().map(|&item| cost(item)).collect(), self.effort)?;
        for item in (0..self.status.len()).filter(|&item| self.status[item] != Basic) {
            self.reduced_cost[item] = cost(item);
            subtract_dot(&mut self.reduced_cost[item], &self.columns[item], &y, self.effort)?;
        }
        self.effort.hold(self.reduced_cost.iter().map(N::bytes).sum())
    }

    fn bound(&self, item: usize, side: BasisStatus) -> Option<&N> {
        match side {
            AtLower => self.lower[item].as_ref(),
            AtUpper => self.upper[item].as_ref(),
            _ => None,
        }
    }

    /// Whether a nonbasic item may rise, or fall, as `direction` says.
    fn can_move(&self, item: usize, direction: Ordering) -> bool {
        let has_room = self.lp.lower[item] < self.lp.upper[item];
        has_room
            && matches!((self.status[item], direction), (AtLower | Free, Greater) | (AtUpper | Free, Less))
    }

    /// Of candidates with their items and merits, the best; under Bland's rule, the first item.
    fn choose<T>(&self, candidates: impl Iterator<Item = (usize, f64, T)>) -> Option<T> {
        let merit = |&(item, merit, _): &(usize, f64, T)| {
            if self.stalled_pivots < STALLED_PIVOTS { merit } else { -(item as f64) }
        };
        candidates.max_by(|a, b| merit(a).total_cmp(&merit(b))).map(|candidate| candidate.2)
    }

    /// The ratio test. Of candidates with their items, distances and pivots, it takes one whose distance is
    /// least for its pivot, both by magnitude.
    fn ratio_test<T>(&self, candidates: impl Iterator<Item = (usize, N, N, T)>) -> Option<T> {
        let magnitude = |number: N| if number.sign() == Less { number.negated() } else { number };
        let (mut least, mut ties) = (None::<(N, N)>, Vec::new());
        for (item, distance, pivot, candidate) in candidates {
            let (distance, pivot) = (magnitude(distance), magnitude(pivot));
            let order = least
                .as_ref()
                .map_or(Less, |least| distance.times(&least.1).minus(&least.0.times(&pivot)).sign());
            let tie = (item, pivot.log2(), candidate);
            match order {
                Less => (least, ties) = (Some((distance, pivot)), vec![tie]),
                Equal => ties.push(tie),
                Greater => {}
            }
        }
        self.choose(ties.into_iter())
    }

    /// The position of a basic item that violates a bound, and which.
    fn choose_leaving(&self) -> Option<(usize, BasisStatus)> {
        self.choose(self.inverse.items.iter().enumerate().filter_map(|(position, &item)| {
            [(AtLower, Less), (AtUpper, Greater)].into_iter().find_map(|(side, outside)| {
                let excess = self.value[item].minus(self.bound(item, side)?);
                (excess.sign() == outside).then(|| (item, excess.log2(), (position, side)))
            })
        }))
    }

    /// The dual method. It ends with feasible values, or gives a Farkas vector.
    fn dual(&mut self) -> Result<Option<Vec<N>>, Status> {
        while let Some((position, side)) = self.choose_leaving() {
            let (y, row) = self.tableau_row(position)?;
            let helps = |entry: &N| if side == AtLower { entry.sign() } else { entry.sign().reverse() };
            let candidates = row.iter().filter(|(item, entry)| self.can_move(*item, helps(entry)));
            let ratios = candidates
                .map(|(item, entry)| (*item, self.reduced_cost[*item].clone(), entry.clone(), *item));
            let Some(entering) = self.ratio_test(ratios) else {
                return Ok(Some(if side == AtLower { y.iter().map(N::negated).collect() } else { y }));
            };
            self.note_progress(!self.reduced_cost[entering].is_zero());
            let column = self.tableau_column(entering)?;
            self.pivot(position, side, entering, column, &row)?;
        }
        Ok(None)
    }

    /// The primal method, from feasible values.
    fn primal(&mut self) -> Result<Proof<N>, Status> {
        let n = self.lp.n();
        loop {
            let candidates = self.reduced_cost.iter().enumerate();
            let improving = candidates.filter(|(item, cost)| self.can_move(*item, cost.sign().reverse()));
            let Some(entering) = self.choose(improving.map(|(item, cost)| (item, cost.log2(), item))) else {
                return Ok(Proof::Optimal {
                    x: self.value[..n].to_vec(),
                    y: self.reduced_cost[n..].to_vec(),
                });
            };
            let rises = self.reduced_cost[entering].sign() == Less;
            let column = self.tableau_column(entering)?;
            let rate = |entry: &N| if rises { entry.negated() } else { entry.clone() };
            let moving = column.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
            let moves =
                moving.map(|(position, entry)| (self.inverse.items[position], rate(entry), Some(position)));
            let moves = moves.chain([(entering, rate(&N::of(-1.0)), None)]);
            let blocks = moves.clone().filter_map(|(item, rate, position)| {
                let side = if rate.sign() == Greater { AtUpper } else { AtLower };
                let distance = self.bound(item, side)?.minus(&self.value[item]);
                let block = (position, side, !distance.is_zero());
                Some((item, distance, rate, block))
            });
            let Some((position, side, has_moved)) = self.ratio_test(blocks) else {
                let mut ray = vec![N::zero(); n];
                moves.filter(|&(item, ..)| item < n).for_each(|(item, rate, _)| ray[item] = rate);
                return Ok(Proof::Unbounded { x: self.value[..n].to_vec(), ray });
            };
            self.note_progress(has_moved);
            if let Some(position) = position {
                let (_, row) = self.tableau_row(position)?;
                self.pivot(position, side, entering, column, &row)?;
            } else {
                let change = self.put_on_bound(entering, side);
                self.follow(&change, &column)?;
            }
        }
    }

    fn note_progress(&mut self, has_moved: bool) {
        self.stalled_pivots = if has_moved { 0 } else { self.stalled_pivots + 1 };
    }

    /// By how much each basic item falls as `item` rises by one.
    fn tableau_column(&mut self, item: usize) -> Result<Vec<N>, Status> {
        let mut rhs = vec![N::zero(); self.lp.m()];
        self.columns[item].iter().for_each(|(i, entry)| rhs[*i] = entry.clone());
        self.inverse.ftran(rhs, self.effort)
    }

    /// A row of the inverse, and by how much the item at that position rises with each nonbasic one.
    fn tableau_row(&mut self, position: usize) -> Result<(Vec<N>, Line<N>), Status> {
        let mut unit = vec![N::zero(); self.lp.m()];
        unit[position] = N::of(1.0);
        let (y, mut row) = (self.inverse.btran(unit, self.effort)?, Vec::new());
        for item in (0..self.status.len()).filter(|&item| self.status[item] != Basic) {
            let mut entry = N::zero();
            subtract_dot(&mut entry, &self.columns[item], &y, self.effort)?;
            row.extend((!entry.is_zero()).then_some((item, entry)));
        }
        Ok((y, row))
    }

    /// Makes `item` nonbasic on a bound that it has, and tells by how much that raises it.
    fn put_on_bound(&mut self, item: usize, side: BasisStatus) -> N {
        let bound = self.bound(item, side).cloned().unwrap_or_else(N::zero);
        let change = bound.minus(&self.value[item]);
        (self.status[item], self.value[item]) = (side, bound);
        change
    }

    /// Moves the basic items, as the item whose tableau column this is rises by `change`.
    fn follow(&mut self, change: &N, column: &[N]) -> Result<(), Status> {
        for (&item, entry) in self.inverse.items.iter().zip(column) {
            if self.status[item] == Basic {
                self.value[item].subtract_product(change, entry);
            }
        }
        self.effort.spend(self.status.len())
    }

    /// Replaces the item at `position`, which goes to `side`, by `entering`.
    fn pivot(
        &mut self,
        position: usize,
        side: BasisStatus,
        entering: usize,
        column: Vec<N>,
        row: &Line<N>,
    ) -> Result<(), Status> {
        if column[position].is_zero() {
            // The row has an entry that the column lacks, so even these digits are too few.
            return Err(Status::NumericalFailure);
        }
        let (leaving, per_unit) = (self.inverse.items[position], column[position].inverse().negated());
        let change = self.put_on_bound(leaving, side).times(&per_unit);
        self.follow(&change, &column)?;
        self.value[entering] = self.value[entering].plus(&change);
        self.status[entering] = Basic;

        let dual_step = self.reduced_cost[entering].times(&per_unit);
        subtract_multiple(&mut self.reduced_cost, &dual_step, row, self.effort)?;
        (self.reduced_cost[entering], self.reduced_cost[leaving]) = (N::zero(), dual_step);

        self.effort.pivots += 1;
        self.inverse.update(position, entering, column, self.effort)?;
        if self.inverse.needs_refactorisation() {
            self.inverse.refactorise(self.columns, self.effort)?;
        }
        Ok(())
    }
}
