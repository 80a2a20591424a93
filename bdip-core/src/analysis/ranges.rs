//! How far each cost and each bound can move before the basis changes.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use crate::BasisStatus::{AtLower, AtUpper, Basic, Free};
use crate::Side;
use crate::problem::Limits;
use crate::problem::scaling::Scaling;
use crate::problem::{Claim, Lp};
use crate::simplex::{Accuracy, Engine};
use crate::solve::Original;
use crate::solve::round_sum;
use crate::{Basis, Item, Options, Problem, Sense, Status};

/// A smaller entry of the scaled tableau is what rounding left of a zero, and limits nothing.
const SMALLEST_RATE: f64 = 1e-11;
/// A rate comes from a solve without refinement, and so may have this many times the error of a sum.
const RATE_ERROR: f64 = 32.0;

/// The intervals over which a basis stays optimal, as one cost or one bound moves and all else stays.
///
/// While a cost is in its interval the values stay as they are. While a bound is in its interval the
/// duals do, so the objective changes by the dual for each unit. At a degenerate vertex the same may hold
/// further out, with another basis.
#[derive(Debug, Clone, PartialEq)]
pub struct Ranges {
    costs: Vec<RangeInclusive<f64>>,
    /// The lower and the upper bound of the variables, then of the rows.
    bounds: Vec<[RangeInclusive<f64>; 2]>,
}

impl Ranges {
    /// The interval of a variable's cost, if there is such a variable.
    #[must_use]
    pub fn cost(&self, variable: usize) -> Option<RangeInclusive<f64>> {
        self.costs.get(variable).cloned()
    }

    /// The interval of one bound of an item, if there is such an item.
    ///
    /// The two sides of an equality or a fixed variable move together, and have the same interval.
    #[must_use]
    pub fn bound(&self, item: Item, side: Side) -> Option<RangeInclusive<f64>> {
        let (variables, rows) = self.bounds.split_at(self.costs.len());
        let sides = match item {
            Item::Variable(j) => variables.get(j),
            Item::Row(i) => rows.get(i),
        };
        Some(sides?[side as usize].clone())
    }
}

impl Problem {
    /// The ranges of the costs and bounds at `basis`, or `None` if it is not an optimal basis of this problem.
    ///
    /// It takes about one solve with the basis for each variable.
    ///
    /// ```
    /// use bdip_core::{Item, Options, Problem, Side, SparseMatrix};
    ///
    /// // minimise x + 2y  subject to  x + y >= 4,  0 <= x <= 5,  y >= 0
    /// let a = SparseMatrix::from_triplets(1, 2, &[(0, 0, 1.0), (0, 1, 1.0)])?;
    /// let problem = Problem::new(vec![1.0, 2.0], vec![4.0], a, vec![f64::INFINITY])?
    ///     .with_bounds(vec![0.0, 0.0], vec![5.0, f64::INFINITY])?;
    /// let basis = problem.solve(&Options::new()).basis.unwrap();
    ///
    /// let ranges = problem.ranges(&basis).unwrap();
    /// assert_eq!(ranges.cost(0), Some(0.0..=2.0));
    /// assert_eq!(ranges.bound(Item::Row(0), Side::Lower), Some(0.0..=5.0));
    /// # Ok::<(), bdip_core::ProblemError>(())
    /// ```
    #[must_use]
    pub fn ranges(&self, basis: &Basis) -> Option<Ranges> {
        self.ranges_with(basis, &Options::new())
    }

    /// As [`Problem::ranges`], with the tolerance of `options`. It is also `None` if their time limit or
    /// cancellation flag ends the work.
    #[must_use]
    pub fn ranges_with(&self, basis: &Basis, options: &Options) -> Option<Ranges> {
        let limits = Limits::start(options);
        limits.check().ok()?;
        let lp = Lp::new(self);
        if (basis.variables().len(), basis.rows().len()) != (lp.n(), lp.m()) || lp.crossed_item().is_some() {
            return None;
        }
        let mut scaled = lp.clone();
        let scaling = Scaling::apply(&mut scaled);
        let mut engine = Engine::from_basis(Cow::Owned(scaled), &basis.statuses, &limits).ok()?;
        engine.update_solution(Accuracy::Refined);
        let claim = scaling.unscale(Claim::Optimal(engine.vertex()));
        let point = Original::new(self, &lp, options.tolerance)
            .screened_optimum(claim)
            .filter(|_| engine.repairs == 0)?;

        let costs = cost_leeways(&mut engine).ok()?.into_iter().zip(self.cost()).zip(&scaling.units);
        let costs = costs.map(|((leeway, &cost), unit)| {
            let leeway = if self.sense() == Sense::Maximize { leeway.reversed() } else { leeway };
            leeway.around(cost, scaling.objective_unit / unit)
        });
        let costs = costs.collect();
        let bounds = point.values.iter().chain(&point.activities).enumerate().map(|(item, value)| {
            let value = 0.0 + value.clamp(lp.lower[item], lp.upper[item]);
            engine.step().ok().map(|()| bound_ranges(&mut engine, item, value, scaling.units[item]))
        });
        Some(Ranges { costs, bounds: bounds.collect::<Option<_>>()? })
    }
}

/// How far a number may fall and rise.
#[derive(Debug, Clone, Copy)]
struct Leeway {
    fall: f64,
    rise: f64,
}

impl Leeway {
    const ANY: Self = Self { fall: f64::INFINITY, rise: f64::INFINITY };

    /// An error within the tolerance can make either negative, which counts as zero.
    fn new(fall: f64, rise: f64) -> Self {
        Self { fall: fall.max(0.0), rise: rise.max(0.0) }
    }

    fn reversed(self) -> Self {
        Self { fall: self.rise, rise: self.fall }
    }

    /// What remains if another number, with the leeway `other`, rises by `rate` for each unit of this one.
    fn limited_by(self, other: Self, rate: f64) -> Self {
        if rate.abs() <= SMALLEST_RATE {
            return self;
        }
        let other = if rate > 0.0 { other } else { other.reversed() };
        Self { fall: self.fall.min(other.fall / rate.abs()), rise: self.rise.min(other.rise / rate.abs()) }
    }

    fn around(self, centre: f64, unit: f64) -> RangeInclusive<f64> {
        let tidy = |change: f64| match change.abs() {
            0.0 | f64::INFINITY => 0.0 + (centre + change),
            size => 0.0 + round_sum(centre + change, RATE_ERROR * (centre.abs() + size)),
        };
        tidy(-unit * self.fall).min(0.0 + centre)..=tidy(unit * self.rise).max(0.0 + centre)
    }
}

/// The changes that leave the reduced cost of a nonbasic item with the right sign.
fn reduced_cost_leeway(engine: &Engine, item: usize) -> Leeway {
    match engine.status[item] {
        _ if engine.is_fixed(item) => Leeway::ANY,
        AtLower => Leeway::new(engine.reduced_cost[item], f64::INFINITY),
        AtUpper => Leeway::new(f64::INFINITY, -engine.reduced_cost[item]),
        Free | Basic => Leeway::new(0.0, 0.0),
    }
}

/// The changes that leave an item within its bounds.
fn value_leeway(engine: &Engine, item: usize) -> Leeway {
    Leeway::new(engine.value[item] - engine.lp().lower[item], engine.lp().upper[item] - engine.value[item])
}

/// The cost of a nonbasic variable moves its own reduced cost alone, and that of a basic one a whole row of them.
fn cost_leeways(engine: &mut Engine) -> Result<Vec<Leeway>, Status> {
    let mut leeways: Vec<Leeway> = (0..engine.lp().n()).map(|j| reduced_cost_leeway(engine, j)).collect();
    for item in engine.basic_items() {
        if let Some(leeway) = leeways.get_mut(item) {
            engine.step()?;
            engine.compute_row(item);
            *leeway = engine.row.iter().fold(Leeway::ANY, |leeway, entry| {
                leeway.limited_by(reduced_cost_leeway(engine, entry.index()), -entry.value)
            });
        }
    }
    Ok(leeways)
}

/// A bound that holds its item moves the basic values. Any other may come as near as the item's value.
fn bound_ranges(engine: &mut Engine, item: usize, value: f64, unit: f64) -> [RangeInclusive<f64>; 2] {
    let (slack_lower, slack_upper) = (f64::NEG_INFINITY..=value, value..=f64::INFINITY);
    let (status, is_fixed) = (engine.status[item], engine.is_fixed(item));
    if matches!(status, Basic | Free) {
        return if is_fixed { [value..=value, value..=value] } else { [slack_lower, slack_upper] };
    }
    engine.compute_column(item);
    let Leeway { fall, rise } = engine.column.iter().fold(Leeway::ANY, |leeway, entry| {
        leeway.limited_by(value_leeway(engine, entry.index()), -entry.value)
    });
    let (start, end) = Leeway { fall, rise }.around(value, unit).into_inner();
    match status {
        _ if is_fixed => [start..=end, start..=end],
        AtLower => [start..=end.min(0.0 + unit * engine.lp().upper[item]), slack_upper],
        _ => [slack_lower, start.max(0.0 + unit * engine.lp().lower[item])..=end],
    }
}
