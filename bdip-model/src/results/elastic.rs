//! A model in which chosen bounds may give, at a cost of one for each unit.

use std::collections::HashSet;

use bdip_core::{Kind, Side};

use super::relaxation::Give;
use super::{Item, Solution};
use crate::{Expr, Fault, FaultKind, Handle, Location, Model, Relation, Var};

pub(super) struct Elastic {
    pub model: Model,
    /// The variable by which each side gives.
    slacks: Vec<(bdip_core::Item, Side, Var)>,
}

impl Elastic {
    /// An item of another model leaves a fault in it.
    #[track_caller]
    pub fn new(original: &Model, items: impl Iterator<Item = Item>) -> Result<Self, Fault> {
        let mut elastic = Self { model: original.clone(), slacks: Vec::new() };
        // A `piecewise` in the objective limits its argument, so the functions stay.
        let functions = original.logic.objective.iter().map(|(function, _)| (function.clone(), 0.0));
        elastic.model.minimize(0.0);
        elastic.model.objective.location = original.objective.location;
        (elastic.model.logic.objective, elastic.model.logic.is_elastic) = (functions.collect(), true);
        let mut is_done = HashSet::new();
        for item in items.filter(|&item| is_done.insert(item)) {
            match item {
                // "Zero, or within bounds that move" is a choice that no rows state without a guessed constant.
                Item::Variable(variable) if original.kind(variable).is_some_and(Kind::is_semi) => {
                    let name = original.variables.name(variable.index()).to_string();
                    return Err(Fault::of_call(FaultKind::SemiContinuous, &name, Some(Location::caller())));
                }
                Item::Variable(variable) => elastic.loosen(original, variable),
                Item::Constraint(constraint) => elastic.loosen(original, constraint),
            }
        }
        elastic.slacks.sort_by_key(|&(item, side, _)| (item, side));
        Ok(elastic)
    }

    /// What gives at an optimum of the elastic model, in the order of the items.
    pub fn gives(&self, original: &Model, optimum: &Solution) -> Vec<Give> {
        let gives =
            self.slacks.iter().map(|&(item, side, slack)| Give { item, side, amount: optimum[slack] });
        let mut gives = gives.filter(|give| give.amount > 0.0).collect();
        Give::add_near_misses(&mut gives, original, &optimum.point().values);
        gives.retain(|give| {
            self.slacks.binary_search_by_key(&(give.item, give.side), |&(item, side, _)| (item, side)).is_ok()
        });
        gives
    }

    #[track_caller]
    fn loosen(&mut self, original: &Model, handle: impl Handle) {
        let Some((lower, upper)) = original.bounds(handle) else {
            // This leaves the fault that names the mistake.
            return self.model.set_bounds(handle, ..);
        };
        for (side, bound, sign) in [(Side::Lower, lower, 1.0), (Side::Upper, upper, -1.0)] {
            if bound.is_infinite() {
                continue;
            }
            let slack = self.model.var("", 0.0..);
            self.model.set_cost(slack, 1.0);
            let item = match Item::from(handle) {
                Item::Variable(variable) => bdip_core::Item::Variable(variable.index()),
                Item::Constraint(constraint) => {
                    bdip_core::Item::Row(original.row_of_side(constraint.index(), side))
                }
            };
            self.slacks.push((item, side, slack));

            // A slack needs a row to sit in, so a variable's bound or a row's crossed bound gets a new one.
            let body: Expr = match item {
                bdip_core::Item::Row(row) if original.rows.lower[row] <= original.rows.upper[row] => {
                    self.model.rows.set_coefficient(row, slack.index(), sign);
                    continue;
                }
                bdip_core::Item::Row(row) => original.row_expr(row),
                bdip_core::Item::Variable(column) => original.variables.handle(column).into(),
            };
            let (lower, upper) = self.model.bounds(handle).unwrap_or((lower, upper));
            let (rest, relation) = match side {
                Side::Lower => ((f64::NEG_INFINITY, upper), (body + slack).at_least(bound)),
                Side::Upper => ((lower, f64::INFINITY), (body - slack).at_most(bound)),
            };
            self.model.set_bounds(handle, rest);
            let premise =
                if let bdip_core::Item::Row(row) = item { original.logic.premises.get(&row) } else { None };
            let conditions = premise.map_or_else(Vec::new, |premise| premise.conditions.clone());
            self.model.constrain("", Relation { conditions, ..relation });
        }
    }
}
