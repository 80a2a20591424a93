//! The builder.

mod bound_list;
mod build;
mod costs;
pub(crate) mod display;
mod edit;
mod inspect;
mod kinds;
mod lower;
pub(crate) mod members;
mod normalize;
mod rows;

use std::collections::BTreeMap;
use std::fmt;

use bdip_core::Sense;

use self::bound_list::BoundList;
use self::costs::Costs;
use self::kinds::KindList;
use self::rows::Rows;
use crate::functions::Logic;
use crate::register::Register;
use crate::relation::Comparison;
use crate::{Constraint, Expr, Fault, FaultKind, Location, Var};

/// A linear program with names: variables, constraints and at most one objective.
///
/// ```
/// use bdip::Model;
///
/// let mut model = Model::new();
/// let x = model.var("x", 0.0..);
/// let y = model.var("y", 0.0..=4.0);
/// model.maximize(3.0 * x + 2.0 * y);
/// let band = model.constrain("band", (x + y).between(2.0, 5.0));
/// model.constrain("spread", (x - y).at_most(1.0));
///
/// let solution = model.solve()?;
/// assert_eq!((solution[x], solution[y], solution.dual(band)), (3.0, 2.0, 2.5));
/// # Ok::<(), bdip::Error>(())
/// ```
///
/// Nothing that builds or changes a model panics on data. The first [`Fault`] stays with the model,
/// and [`solve`](Self::solve) returns it. `Display` shows the model as algebra.
///
/// A clone accepts the handles that the original had given out, so scenarios can share them.
pub struct Model {
    pub(crate) variables: Register<Var>,
    /// The variables' bounds, costs and kinds, by column.
    pub(crate) lower: BoundList,
    pub(crate) upper: BoundList,
    pub(crate) cost: Costs,
    pub(crate) kinds: KindList,
    pub(crate) objective: Objective,

    pub(crate) constraints: Register<Constraint>,
    /// For each constraint, its first row and how it was written.
    layout: Vec<(u32, Comparison)>,
    pub(crate) rows: Rows,
    /// The middle part of each constraint that takes two rows, by the constraint's position.
    pub(crate) middles: BTreeMap<usize, Expr>,

    pub(crate) logic: Logic,

    fault: Option<Fault>,
}

/// What there is to an objective besides its costs.
#[derive(Debug, Clone, Default)]
pub(crate) struct Objective {
    /// `None` until an objective is stated.
    pub sense: Option<Sense>,
    pub offset: f64,
    /// Only files name their objective.
    pub name: Option<String>,
    pub location: Option<Location>,
}

impl Model {
    /// A model with nothing in it.
    #[must_use]
    pub fn new() -> Self {
        Self {
            variables: Register::new(),
            lower: BoundList::default(),
            upper: BoundList::default(),
            cost: Costs::default(),
            kinds: KindList::default(),
            objective: Objective::default(),
            constraints: Register::new(),
            layout: Vec::new(),
            rows: Rows::default(),
            middles: BTreeMap::new(),
            logic: Logic::default(),
            fault: None,
        }
    }

    /// Keeps the fault of a statement, unless there is an earlier one.
    pub(crate) fn report(
        &mut self,
        outcome: Result<(), FaultKind>,
        location: Location,
        statement: impl FnOnce(&Self) -> String,
    ) {
        if let (Err(kind), None) = (outcome, &self.fault) {
            self.fault = Some(Fault::new(kind, statement(self), Some(location)));
        }
    }
}

impl Default for Model {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Model {
    fn clone(&self) -> Self {
        Self {
            variables: self.variables.fork(),
            lower: self.lower.clone(),
            upper: self.upper.clone(),
            cost: self.cost.clone(),
            kinds: self.kinds.clone(),
            objective: self.objective.clone(),
            constraints: self.constraints.fork(),
            layout: self.layout.clone(),
            rows: self.rows.clone(),
            middles: self.middles.clone(),
            logic: self.logic.clone(),
            fault: self.fault.clone(),
        }
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("sense", &self.objective.sense)
            .field("variables", &self.variables.len())
            .field("constraints", &self.constraints.len())
            .field("fault", &self.fault)
            .finish_non_exhaustive()
    }
}

impl AsRef<Model> for Model {
    fn as_ref(&self) -> &Model {
        self
    }
}

impl AsMut<Model> for Model {
    fn as_mut(&mut self) -> &mut Model {
        self
    }
}
