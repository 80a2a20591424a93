//! A family while it is being declared.

use super::Model;
use crate::family::Keys;
use crate::family::absent::Absent;
use crate::family::key_list::Collector;
use crate::family::labels::{Column, member_name};
use crate::growth::Grow;
use crate::{Constraint, Expr, Family, FaultKind, Key, Location, Relation, Var};

/// The members declared so far. It does not borrow the model, so the data of a statement may.
#[allow(missing_debug_implementations, reason = "only the expansion of `lp!` holds one")]
pub struct Members<K, T> {
    pub(crate) keys: Collector<K>,
    members: Vec<T>,
    /// The first member with bad data.
    fault: Option<(usize, FaultKind)>,
    may_repeat: bool,
}

impl<K: Key, T: Absent> Members<K, T> {
    pub(crate) fn new() -> Self {
        Self { keys: Collector::new(), members: Vec::new(), fault: None, may_repeat: false }
    }

    pub(crate) fn with_repeats(self) -> Self {
        Self { may_repeat: true, ..self }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, key: K, (member, checked): (T, Result<(), FaultKind>)) {
        if let Err(kind) = checked {
            self.fault.get_or_insert((self.keys.len(), kind));
        }
        self.keys.push(key);
        self.members.add(member);
    }

    /// Indexes the keys and reports the first fault.
    pub(crate) fn close(self, model: &mut Model, name: &str, location: Location) -> (Keys<K>, Vec<T>) {
        let (keys, repeated) = Keys::new(name, self.keys.finish());
        let repeated = repeated.filter(|_| !self.may_repeat).map(|member| (member, FaultKind::DuplicateKey));
        if let Some((member, kind)) = self.fault.or(repeated) {
            let name = if name.is_empty() { "the statement " } else { name };
            model.report(Err(kind), location, |_| member_name(name, &keys.list.as_slice()[member]));
        }
        (keys, self.members)
    }
}

impl Model {
    pub(crate) fn declare_variable(&mut self, name: &str, location: Location, lower: f64, upper: f64) -> Var {
        let (variable, checked) = self.push_variable(lower, upper);
        self.variables.assign_names(&[variable], name, Some(location), None);
        self.report(checked, location, |model| model.variables.name(variable.index()).to_string());
        variable
    }

    pub(crate) fn declare_constraint(
        &mut self,
        name: &str,
        location: Location,
        relation: &Relation,
    ) -> Constraint {
        let (constraint, checked) = self.push_constraint(relation);
        self.constraints.assign_names(&[constraint], name, Some(location), None);
        self.report(checked, location, |_| if name.is_empty() { "the constraint" } else { name }.to_owned());
        constraint
    }

    pub(crate) fn declare_expression(&mut self, name: &'static str, location: Location, expr: &Expr) {
        self.report(self.check_expr(expr), location, |_| name.to_owned());
        self.keep_functions(name, location, expr);
    }

    pub(crate) fn keep_functions(&mut self, name: &'static str, location: Location, expr: &Expr) {
        self.logic.definitions.extend((!expr.is_linear()).then(|| (expr.calls().to_vec(), name, location)));
    }

    pub(crate) fn declare_variables<K: Key>(
        &mut self,
        name: &str,
        location: Location,
        members: Members<K, Var>,
        columns: impl FnOnce(&[K]) -> Vec<Column>,
    ) -> Family<K, Var> {
        let (keys, members) = members.close(self, name, location);
        self.variables.assign_names(&members, name, Some(location), Some(keys.labels(columns)));
        Family::of_variables(keys, members)
    }

    pub(crate) fn declare_constraints<K: Key>(
        &mut self,
        name: &str,
        location: Location,
        members: Members<K, Constraint>,
        columns: impl FnOnce(&[K]) -> Vec<Column>,
    ) -> Family<K, Constraint> {
        let (keys, members) = members.close(self, name, location);
        self.constraints.assign_names(&members, name, Some(location), Some(keys.labels(columns)));
        Family::new(keys, members)
    }
}
