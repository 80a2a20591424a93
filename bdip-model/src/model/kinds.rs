//! Integer, binary and semi-continuous variables.

use bdip_core::Kind;

use super::Model;
use crate::growth::Grow;
use crate::{Family, IntoBounds, Key, Var};

/// The variables' kinds, by column, up to the last that is not continuous. A continuous model has none.
#[derive(Debug, Clone, Default)]
pub(crate) struct KindList(Vec<Kind>);

impl KindList {
    pub fn get(&self, column: usize) -> Kind {
        self.0.get(column).copied().unwrap_or_default()
    }

    pub fn set(&mut self, column: usize, kind: Kind) {
        if let Some(listed) = self.0.get_mut(column) {
            *listed = kind;
            while self.0.pop_if(|last| *last == Kind::Continuous).is_some() {}
        } else if kind != Kind::Continuous {
            self.0.resize(column, Kind::Continuous);
            self.0.add(kind);
        }
    }

    /// The kinds of `len` variables, or `None` if all are continuous.
    pub fn to_vec(&self, len: usize) -> Option<Vec<Kind>> {
        (!self.0.is_empty()).then(|| (0..len).map(|column| self.get(column)).collect())
    }
}

impl Model {
    /// Adds a variable that takes the whole numbers within `bounds`.
    ///
    /// ```
    /// let mut model = bdip::Model::new();
    /// let trucks = model.integer("trucks", 0..=9);
    /// model.minimize(50 * trucks);
    /// model.constrain("load", (20 * trucks).at_least(70));
    /// assert_eq!(model.solve()?[trucks], 4.0);
    /// # Ok::<(), bdip::Error>(())
    /// ```
    ///
    /// As everywhere, [both ends are included](IntoBounds): `0..9` allows 9.
    #[track_caller]
    pub fn integer(&mut self, name: impl AsRef<str>, bounds: impl IntoBounds) -> Var {
        let variable = self.var(name, bounds);
        self.kinds.set(variable.index(), Kind::Integer);
        variable
    }

    /// Adds a variable that is 0 or 1: an integer with those bounds.
    #[track_caller]
    pub fn binary(&mut self, name: impl AsRef<str>) -> Var {
        self.integer(name, 0..=1)
    }

    /// Adds an [`integer`](Self::integer) for each key, all within the same `bounds`.
    #[track_caller]
    pub fn integers<K: Key>(
        &mut self,
        name: impl AsRef<str>,
        keys: impl IntoIterator<Item = K>,
        bounds: impl IntoBounds,
    ) -> Family<K, Var> {
        let bounds = bounds.into_bounds();
        self.integers_with(name, keys, |_| bounds)
    }

    /// Adds an [`integer`](Self::integer) for each key, each within its own bounds.
    #[track_caller]
    pub fn integers_with<K: Key, B: IntoBounds>(
        &mut self,
        name: impl AsRef<str>,
        keys: impl IntoIterator<Item = K>,
        bounds: impl FnMut(&K) -> B,
    ) -> Family<K, Var> {
        let first = self.variables.len();
        let family = self.vars_with(name, keys, bounds);
        (first..self.variables.len()).for_each(|column| self.kinds.set(column, Kind::Integer));
        family
    }

    /// Adds a [`binary`](Self::binary) for each key.
    #[track_caller]
    pub fn binaries<K: Key>(
        &mut self,
        name: impl AsRef<str>,
        keys: impl IntoIterator<Item = K>,
    ) -> Family<K, Var> {
        self.integers(name, keys, 0..=1)
    }

    /// Which values a variable may take, unless it is of another model. A binary is an integer.
    #[must_use]
    pub fn kind(&self, variable: Var) -> Option<Kind> {
        Some(self.kinds.get(self.position(variable)?))
    }

    /// Replaces a variable's kind, and keeps its bounds. This is also the way to a semi-continuous variable.
    ///
    /// ```
    /// use bdip::{Kind, Model};
    ///
    /// let mut model = Model::new();
    /// let batch = model.var("batch", 20..=80);
    /// model.set_kind(batch, Kind::SemiContinuous); // 0, or from 20 to 80
    /// assert_eq!(model.relaxed().bounds(batch), Some((0.0, 80.0)));
    /// ```
    #[track_caller]
    pub fn set_kind(&mut self, variable: Var, kind: Kind) {
        self.edit(variable, "set_kind", |model, column| {
            model.kinds.set(column, kind);
            Ok(())
        });
    }

    /// The kind as reports show it, unless it is continuous.
    pub(crate) fn kind_word(&self, column: usize) -> Option<String> {
        match self.kinds.get(column) {
            Kind::Continuous => None,
            _ if self.is_binary(column) => Some("binary".to_owned()),
            kind => Some(kind.to_string()),
        }
    }

    pub(super) fn is_binary(&self, column: usize) -> bool {
        self.kinds.get(column) == Kind::Integer && (self.lower[column], self.upper[column]) == (0.0, 1.0)
    }

    /// Whether it is a linear program: every variable is continuous, and every use of a function convex.
    #[must_use]
    pub fn is_continuous(&self) -> bool {
        self.kinds.0.is_empty() && self.has_linear_logic()
    }

    /// The bounds of each variable, where those of a semi-continuous one reach to zero.
    pub(crate) fn relaxed_bounds(&self) -> Vec<(f64, f64)> {
        let each = (0..self.variables.len()).map(|column| match (self.lower[column], self.upper[column]) {
            bounds if !self.kinds.get(column).is_semi() => bounds,
            (lower, upper) if lower > upper => (0.0, 0.0),
            (lower, upper) => (lower.min(0.0), upper.max(0.0)),
        });
        each.collect()
    }

    /// The linear relaxation, in which the same handles hold: every variable is continuous, and the
    /// bounds of a semi-continuous one reach to zero. So are the binaries that functions add, and its objective is
    /// then only a bound. The indicator constraints and the ordered sets of a file are dropped.
    #[must_use]
    pub fn relaxed(&self) -> Self {
        let mut model = self.clone();
        for (column, bounds) in self.relaxed_bounds().into_iter().enumerate() {
            if self.kinds.get(column).is_semi() {
                (model.lower[column], model.upper[column]) = bounds;
            }
        }
        model.logic.is_relaxed |= !self.logic.premises.is_empty() || !self.has_linear_logic();
        model.kinds = KindList::default();
        model
    }
}
