//! Rows that hold only while binaries have certain values.

use std::ops::Not;

use bdip_core::Indicator;

use super::form::{FREE, Form, Interval};
use super::lowering::{Lowering, Purpose};
use super::survey::Owner;
use crate::{Fault, FaultKind, Relation, Var};

/// A binary variable that is 1, or with `!` one that is 0, as the premise of an [implication](Var::implies).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Condition {
    pub(crate) variable: Var,
    pub(crate) value: bool,
}

impl Condition {
    /// As [`Var::implies`].
    pub fn implies(self, mut relation: Relation) -> Relation {
        relation.conditions.insert(0, self);
        relation
    }
}

impl Var {
    /// A relation that must hold only where this binary is 1. For where it is 0, write `(!on).implies(...)`.
    ///
    /// ```
    /// let mut model = bdip::Model::new();
    /// let (on, make) = (model.binary("on"), model.var("make", 5.0..=80.0));
    /// model.constrain("run", on.implies(make.at_least(20)));
    /// model.constrain("rest", (!on).implies(make.equal_to(0)));
    /// model.minimize(make);
    /// assert_eq!(model.solve()?[make], 20.0);
    /// # Ok::<(), bdip::Error>(())
    /// ```
    pub fn implies(self, relation: Relation) -> Relation {
        Condition::from(self).implies(relation)
    }
}

impl From<Var> for Condition {
    fn from(variable: Var) -> Self {
        Self { variable, value: true }
    }
}

impl Not for Var {
    type Output = Condition;

    fn not(self) -> Condition {
        Condition { variable: self, value: false }
    }
}

/// The conditions under which a row holds. It needs them all.
#[derive(Debug, Clone)]
pub(crate) struct Premise {
    pub conditions: Vec<Condition>,
    /// An indicator constraint of a file stays one, and needs no bounds.
    pub is_indicator: bool,
}

impl Premise {
    pub fn holds(&self, values: &[f64]) -> bool {
        self.conditions.iter().all(|condition| (values[condition.variable.index()] >= 0.5) == condition.value)
    }

    /// Makes a row of the model conditional, whose terms in symbols are `form`.
    pub(super) fn lower(&self, lowering: &mut Lowering, row: usize, form: &Form) -> Result<(), Fault> {
        let (model, owner) = (lowering.survey.model, Owner::Row(row));
        let is_binary =
            |j: &usize| model.kinds.get(*j).is_integer() && model.lower[*j] > -1.0 && model.upper[*j] < 2.0;
        let columns = self.conditions.iter().map(|condition| condition.variable.index());
        if let Some(column) =
            columns.into_iter().find(|j| !is_binary(j) && !model.logic.is_relaxed && !model.logic.is_elastic)
        {
            return Err(owner
                .fault(FaultKind::Condition { variable: model.variables.name(column).to_string() }, model));
        }
        let Condition { variable, value } = self.conditions[0];
        let (sides, (mut least, mut most)) = (*lowering.row_mut(row).1, form.range(lowering.bounds()));
        if self.is_indicator && model.logic.is_relaxed {
            *lowering.row_mut(row).1 = FREE;
        } else if self.is_indicator {
            lowering.indicators.push((Indicator { row, variable: variable.index(), value }, (least, most)));
        } else if let Purpose::Check(_, values) = lowering.purpose {
            *lowering.row_mut(row).1 = if self.holds(values) { sides } else { FREE };
        } else {
            if sides.0.is_finite() {
                least = -lowering.greatest(&form.times(-1.0), owner)?;
            }
            if sides.1.is_finite() {
                most = lowering.greatest(form, owner)?;
            }
            let (binary, value) = if self.conditions.len() == 1 {
                (variable.index(), value)
            } else {
                (self.all(lowering), true)
            };
            lowering.switch(row, binary, value, (least, most));
        }
        Ok(())
    }

    /// A binary that is 1 if all the conditions hold.
    fn all(&self, lowering: &mut Lowering) -> usize {
        let binary = lowering.binary();
        let failures = self
            .conditions
            .iter()
            .map(|condition| (condition.variable.index(), if condition.value { -1.0 } else { 1.0 }));
        let ones = self.conditions.iter().filter(|condition| condition.value).count() as f64;
        lowering.row(Form::new(failures.chain([(binary, 1.0)]), ones), (1.0, FREE.1));
        binary
    }
}

impl Lowering<'_, '_> {
    /// Lets a row hold only while `binary` is `value`. At other times it stays within `reach`.
    pub(super) fn switch(&mut self, row: usize, binary: usize, value: bool, reach: Interval) {
        let is_export = matches!(self.purpose, Purpose::Export);
        let (form, sides) = self.row_mut(row);
        if !is_export {
            let reach = (reach.0 - form.constant, reach.1 - form.constant);
            return self.indicators.push((Indicator { row, variable: binary, value }, reach));
        }
        let (body, (lower, upper)) = (form.clone(), *sides);
        let is_off = Form::new([(binary, if value { -1.0 } else { 1.0 })], f64::from(value));
        let below =
            lower.is_finite().then(|| (body.plus((lower - reach.0).max(0.0), &is_off), (lower, FREE.1)));
        let above =
            upper.is_finite().then(|| (body.plus(-(reach.1 - upper).max(0.0), &is_off), (FREE.0, upper)));
        let never = (lower == FREE.1 || upper == FREE.0).then_some((is_off, (1.0, 1.0)));
        let mut rows = never.into_iter().chain(below).chain(above);
        (*form, *sides) = rows.next().unwrap_or((body, FREE));
        rows.for_each(|(form, sides)| _ = self.row(form, sides));
    }
}
