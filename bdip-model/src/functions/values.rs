//! The true values of functions at a point.

use foldhash::HashMap;

use super::{Call, Function, Logic, address, visit};
use crate::{Expr, Var};

/// By address, so the functions must outlive it.
#[derive(Debug, Default)]
pub(crate) struct Values(HashMap<usize, f64>);

impl Values {
    /// The values of all a model's functions.
    pub fn of(logic: &Logic, value_of: &impl Fn(Var) -> f64) -> Self {
        let (mut values, none) = (Self::default(), Self::default());
        let definitions = logic.definitions.iter().map(|definition| &definition.0);
        for calls in logic.calls.values().chain(definitions).chain([&logic.objective]) {
            values.learn(calls, &none, value_of);
        }
        values
    }

    /// The sum of some calls, which need not be the model's.
    pub fn sum(&self, calls: &[Call], value_of: &impl Fn(Var) -> f64) -> f64 {
        let mut others = Self::default();
        others.learn(calls, self, value_of);
        others.known_sum(calls, self)
    }

    pub(super) fn get(&self, function: &Function) -> Option<f64> {
        self.0.get(&address(function)).copied()
    }

    fn learn(&mut self, calls: &[Call], earlier: &Self, value_of: &impl Fn(Var) -> f64) {
        let is_known =
            |this: &Self, function: &Function| earlier.get(function).or(this.get(function)).is_some();
        visit(calls, self, is_known, |this, function| {
            let evaluate = |argument: &Expr| {
                let linear = argument.terms().map(|(variable, coefficient)| coefficient * value_of(variable));
                linear.fold(argument.constant, |sum, term| sum + term)
                    + this.known_sum(argument.calls(), earlier)
            };
            let value = function.shape.at(function.arguments.iter().map(evaluate));
            this.0.insert(address(function), value);
        });
    }

    fn known_sum(&self, calls: &[Call], earlier: &Self) -> f64 {
        let value = |function: &Function| earlier.get(function).or(self.get(function)).unwrap_or(f64::NAN);
        calls.iter().fold(0.0, |sum, (function, coefficient)| sum + coefficient * value(function))
    }
}
