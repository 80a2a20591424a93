//! The relaxation's optimum as the separators see it: variables and rows alike, with their global bounds.

use super::implications::ImplicationGraph;
use super::variable_bounds::{self, VariableBound};
use crate::Side::{Lower, Upper};
use crate::linalg::Compressed;
use crate::problem::tolerance::INTEGRALITY;
use crate::search::state::Search;

/// A cut may have so many entries, and one for this share of the variables more.
const SPARE_CUT_ENTRIES: usize = 60;
const CUT_ENTRY_SHARE: f64 = 0.03;

/// A bound of an item, `constant + factor * x[integer]`, and the point's distance from it.
#[derive(Debug, Clone, Copy)]
pub(super) struct NearBound {
    pub constant: f64,
    /// It is zero for a simple bound.
    pub factor: f64,
    pub integer: u32,
    pub distance: f64,
}

impl NearBound {
    pub fn simple(constant: f64, distance: f64) -> Self {
        Self { constant, factor: 0.0, integer: 0, distance: distance.max(0.0) }
    }
}

/// An integer that holds a continuous variable at its lower bound while it is `off`, which is one of its own bounds.
#[derive(Debug, Clone, Copy)]
pub(super) struct Switch {
    pub integer: usize,
    pub off: f64,
    /// The direction in which it goes on.
    pub sign: f64,
}

#[derive(Debug)]
pub(super) struct Point<'a> {
    pub implications: &'a ImplicationGraph,
    pub implied_bounds: Vec<VariableBound>,
    /// For each row of the model, whether it lets at most one of some binaries be 1.
    pub is_packing: Vec<bool>,
    /// The model's rows, and then the cuts.
    pub rows: Compressed,
    /// These have one entry an item.
    pub value: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub is_integer: Vec<bool>,
    /// The nearest bound from below and from above, which for a continuous variable may be a variable bound.
    pub near_bounds: Vec<[NearBound; 2]>,
    /// For each variable, the switch that is least on.
    pub switches: Vec<Option<Switch>>,
}

impl<'a> Point<'a> {
    pub fn of(
        search: &Search,
        variable_bounds: &[VariableBound],
        implications: &'a ImplicationGraph,
    ) -> Self {
        let (lp, domain, x) = (&search.mip.lp, &search.domain, &search.relaxation.x);
        let mut rows = lp.rows.clone();
        let (mut lower, mut upper) = (
            [&domain.global_lower, &lp.lower[lp.n()..]].concat(),
            [&domain.global_upper, &lp.upper[lp.n()..]].concat(),
        );
        for cut in search.relaxation.cuts() {
            cut.terms().for_each(|(j, a)| rows.push(j, a));
            rows.end_line();
            lower.push(f64::NEG_INFINITY);
            upper.push(cut.rhs);
        }
        let (mut value, mut is_integer) = (x.clone(), domain.is_integer.clone());
        for row in 0..rows.len() {
            let is_whole = |number: f64| number.is_infinite() || number == f64::from(number as i32);
            let item = value.len();
            value.push(rows.dot(row, x));
            is_integer.push(
                is_whole(lower[item])
                    && is_whole(upper[item])
                    && rows.line(row).all(|(j, a)| domain.is_integer[j] && is_whole(a)),
            );
        }

        let simple = NearBound::simple;
        let mut near_bounds: Vec<[NearBound; 2]> = (0..value.len())
            .map(|k| [simple(lower[k], value[k] - lower[k]), simple(upper[k], upper[k] - value[k])])
            .collect();
        let mut switches: Vec<Option<Switch>> = vec![None; lp.n()];
        let implied_bounds = variable_bounds::implied(search, implications);
        let is_usable =
            |bound: &&VariableBound| lower[bound.integer] < upper[bound.integer] && !is_integer[bound.column];
        for bound in implied_bounds.iter().chain(variable_bounds).filter(is_usable) {
            let (j, at) = (bound.column, bound.constant + bound.factor * x[bound.integer]);
            let distance = match bound.side {
                Lower => x[j] - at,
                Upper => at - x[j],
            };
            let (integer, sign) = (bound.integer, bound.factor.signum());
            let switch =
                Switch { integer, off: if sign > 0.0 { lower[integer] } else { upper[integer] }, sign };
            let on = |switch: Switch| (x[switch.integer] - switch.off).abs();
            if bound.side == Upper
                && bound.constant + bound.factor * switch.off <= lower[j]
                && switch.off.is_finite()
                && switches[j].is_none_or(|other| on(switch) < on(other))
            {
                switches[j] = Some(switch);
            }
            // Where a simple bound is as near, the variable bound makes the stronger cut.
            let near = &mut near_bounds[j][bound.side as usize];
            if distance <= near.distance + INTEGRALITY {
                *near = NearBound {
                    constant: bound.constant,
                    factor: bound.factor,
                    integer: bound.integer as u32,
                    distance: distance.max(0.0),
                };
            }
        }
        let is_packing = |row: usize| {
            upper[lp.n() + row] == 1.0
                && lp.rows.line(row).all(|(j, a)| a == 1.0 && domain.is_integer[j] && lower[j] >= 0.0)
        };
        let is_packing = (0..lp.m()).map(is_packing).collect();
        Self {
            implications,
            implied_bounds,
            is_packing,
            rows,
            value,
            lower,
            upper,
            is_integer,
            near_bounds,
            switches,
        }
    }

    /// The number of variables.
    pub fn n(&self) -> usize {
        self.rows.width
    }

    pub fn longest_cut(&self) -> usize {
        SPARE_CUT_ENTRIES + (CUT_ENTRY_SHARE * self.n() as f64) as usize
    }

    /// How far an item is from its nearest bound.
    pub fn distance(&self, item: usize) -> f64 {
        self.near_bounds[item][0].distance.min(self.near_bounds[item][1].distance)
    }
}
