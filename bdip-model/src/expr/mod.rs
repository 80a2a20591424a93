//! Linear expressions.

mod nonlinear;
mod ops;
mod terms;

use std::fmt;
use std::sync::Arc;

pub use self::nonlinear::Coefficient;
use self::terms::Terms;
use crate::functions::Call;
use crate::{Number, Var};

/// A constant plus variables times coefficients, and perhaps [`abs`](Self::abs), [`min`](Self::min), [`max`](Self::max)
/// or [`piecewise`](crate::piecewise()) of other expressions.
///
/// It comes from `+ - * /` on [`Var`]s, expressions and numbers, or from [`Iterator::sum`]. A sum
/// of `n` terms costs `O(n)`. A number on the left of an operator is an `f64` or an `i32`; on the
/// right it is any [`Number`].
///
/// ```
/// use bdip::{Expr, Model};
///
/// let mut model = Model::new();
/// let x = model.vars("x", 0..3, 0.0..=1.0);
/// let prices = [4.0, 5.0, 6.0];
/// let revenue: Expr = x.iter().map(|(&i, &x)| prices[i] * x).sum();
///
/// model.maximize(&revenue - 2.0);
/// assert_eq!(model.solve()?.eval(&revenue), 15.0);
/// # Ok::<(), bdip::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Expr {
    pub(crate) constant: f64,
    pub(crate) terms: Terms,
    #[allow(clippy::box_collection, reason = "most expressions have none, and are moved by the million")]
    calls: Option<Box<Vec<Call>>>,
}

impl Expr {
    /// Zero.
    #[inline]
    pub const fn new() -> Self {
        Self { constant: 0.0, terms: Terms::EMPTY, calls: None }
    }

    /// The part that holds no variable.
    #[must_use]
    pub fn constant(&self) -> f64 {
        self.constant
    }

    /// The variables and their coefficients. A variable may appear more than once: a model adds
    /// up its coefficients when it takes the expression. Those within a function are not listed.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Var, f64)> + Clone + '_ {
        self.terms.iter().copied()
    }

    /// Whether it holds no function, so that its [`terms`](Self::terms) and its constant are all of it.
    #[must_use]
    pub fn is_linear(&self) -> bool {
        self.calls.is_none()
    }

    pub(crate) fn of_call(call: Call) -> Self {
        Self { calls: Some(Box::new(vec![call])), ..Self::new() }
    }

    #[inline]
    pub(crate) fn calls(&self) -> &[Call] {
        self.calls.as_deref().map_or(&[], Vec::as_slice)
    }

    pub(crate) fn into_calls(self) -> Vec<Call> {
        self.calls.map_or_else(Vec::new, |calls| *calls)
    }

    #[inline]
    pub(crate) fn is_number(&self) -> bool {
        self.terms.is_empty() && self.is_linear()
    }

    pub(crate) fn add_calls(&mut self, factor: f64, calls: &[Call]) {
        for (function, coefficient) in calls {
            self.calls.get_or_insert_default().push((Arc::clone(function), factor * coefficient));
        }
    }

    /// Adds `factor * other`.
    #[inline]
    pub(crate) fn add_scaled(&mut self, factor: f64, other: &Self) {
        self.constant += factor * other.constant;
        for &(variable, coefficient) in other.terms.iter() {
            self.terms.push((variable, factor * coefficient));
        }
        if let Some(calls) = &other.calls {
            self.add_calls(factor, calls);
        }
    }

    /// Applies `change` to the constant and to each coefficient.
    #[inline]
    pub(crate) fn transform(&mut self, change: impl Fn(f64) -> f64) {
        self.constant = change(self.constant);
        for (_, coefficient) in self.terms.iter_mut() {
            *coefficient = change(*coefficient);
        }
        if let Some(calls) = &mut self.calls {
            calls.iter_mut().for_each(|(_, coefficient)| *coefficient = change(*coefficient));
        }
    }

    /// Becomes zero and keeps its memory.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.constant = 0.0;
        self.terms.clear();
        self.calls = None;
    }
}

impl Default for Expr {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Expr");
        fields.field("terms", &&*self.terms).field("constant", &self.constant);
        if self.is_linear() { fields.finish() } else { fields.finish_non_exhaustive() }
    }
}

impl<N: Number> From<N> for Expr {
    #[inline]
    fn from(constant: N) -> Self {
        Self { constant: constant.to_f64(), terms: Terms::EMPTY, calls: None }
    }
}

impl From<Var> for Expr {
    #[inline]
    fn from(variable: Var) -> Self {
        Self { constant: 0.0, terms: Terms::one((variable, 1.0)), calls: None }
    }
}

impl From<&Var> for Expr {
    #[inline]
    fn from(variable: &Var) -> Self {
        Self::from(*variable)
    }
}

impl From<&Expr> for Expr {
    #[inline]
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

impl<T: Into<Expr>> std::iter::Sum<T> for Expr {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        let mut sum = Self::new();
        terms.for_each(|term| sum += term);
        sum
    }
}
