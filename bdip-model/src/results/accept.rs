//! Values that another solver found: a solution, or what they break.

use std::borrow::Cow;
use std::sync::Arc;

use bdip_core::{Instant, Options};

use super::solve::name;
use super::{Bound, Error, Item, Solution};
use crate::functions::{Domain, Logic, Lowered, Purpose};
use crate::{Fault, FaultKind, Handle, Location, Model, Var};

/// As in the core's check, an integer this near a whole number is taken to be that.
const NEARLY_WHOLE: f64 = 1e-6;

/// Values that [`Model::accept`] found not to be feasible. `Display` lists what they break.
#[derive(Clone)]
pub struct Rejected(Arc<Vec<Breach>>);

/// One way in which [`Rejected`] values are not feasible.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Breach {
    /// The value of an integer is not whole.
    #[non_exhaustive]
    Fractional {
        /// The variable.
        variable: Var,
        /// Its name.
        name: String,
        /// The value that it was given.
        value: f64,
        /// Where it was declared, unless it was read from a file.
        location: Option<Location>,
    },
    /// A variable or a constraint misses a bound.
    #[non_exhaustive]
    Bound {
        /// The bound.
        bound: Bound,
        /// By how much. It is positive.
        amount: f64,
    },
    /// Too many members of a special ordered set are not zero.
    #[non_exhaustive]
    OrderedSet {
        /// The name of the set.
        name: String,
        /// Those members.
        nonzero: Vec<Var>,
    },
}

impl Breach {
    /// The variable or the constraint, its name and its source line.
    pub(super) fn subject(&self) -> (Item, &str, Option<Location>) {
        match self {
            Self::Fractional { variable, name, location, .. } => (variable.into(), name, *location),
            Self::Bound { bound, .. } => (bound.item, &bound.name, bound.location),
            Self::OrderedSet { name, nonzero } => (nonzero[0].into(), name, None),
        }
    }
}

impl Rejected {
    /// Everything that the values break: the variables first, then the constraints.
    #[must_use]
    pub fn breaches(&self) -> &[Breach] {
        &self.0
    }

    /// Whether the values break this variable or constraint.
    #[must_use]
    pub fn contains(&self, handle: impl Handle) -> bool {
        self.0.iter().any(|breach| breach.subject().0 == Item::from(handle))
    }
}

impl Model {
    /// Checks values that were found elsewhere, one for each column of [`lower`](Self::lower).
    ///
    /// Other solvers leave noise, so an integer within `1e-6` of a whole number is taken to be that, and a
    /// value within the tolerance of a bound is put on it. The constraints must hold with those values. The
    /// solution [is feasible](Solution::is_feasible), but is not known to be optimal, and its duals are zero.
    /// Functions take their true values, so the columns that they add may be left out.
    ///
    /// ```
    /// use bdip::{Error, Model};
    ///
    /// let mut model = Model::new();
    /// let trucks = model.integer("trucks", 0..);
    /// let load = model.constrain("load", (20 * trucks).at_least(70));
    ///
    /// assert_eq!(model.accept(&[3.9999999])?[trucks], 4.0);
    /// let Err(Error::Rejected(why)) = model.accept(&[3.0]) else { panic!("three carry 60") };
    /// assert!(why.contains(load));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Rejected`] if the values are not feasible. [`Error::Fault`] if there are too few or too
    /// many, if one is not finite, if that of an integer is beyond 2^53, or if the model has a fault.
    #[track_caller]
    pub fn accept(&self, values: &[f64]) -> Result<Solution, Error> {
        self.accept_with(values, &Options::new())
    }

    /// As [`accept`](Self::accept), with the [tolerance](Options::tolerance) of `options`.
    ///
    /// # Errors
    /// As for `accept`.
    #[track_caller]
    pub fn accept_with(&self, values: &[f64], options: &Options) -> Result<Solution, Error> {
        let (began, location) = (Instant::now(), Location::caller());
        let (own, values) = (self.variables.len(), self.own_values(values)?);
        let functions = self.function_values(&values);
        let is_whole = values.len() == own && values.iter().all(|value| value.is_finite());
        let Lowered { problem, domains, .. } = match is_whole {
            true => self.lower_to(Purpose::Check(&functions, &values))?,
            false => self.without_logic().lower_to(Purpose::Export)?,
        };
        match problem.accept(&values, options) {
            Ok(mut outcome) => {
                outcome.statistics.elapsed = began.elapsed();
                name(Arc::new(self.clone()), outcome, 0.0, options).or_else(Error::into_plan)
            }
            Err(breaches) => {
                let is_broken = |domain: &&Domain| {
                    let row = bdip_core::Item::Row(domain.row);
                    breaches
                        .iter()
                        .any(|breach| matches!(breach, bdip_core::Breach::Bound { item, .. } if *item == row))
                };
                if let Some(Domain { text, statement, location, .. }) = domains.iter().find(is_broken) {
                    return Err(Fault::of_call(
                        FaultKind::Domain { domain: text.clone() },
                        statement,
                        *location,
                    )
                    .into());
                }
                let named = breaches.iter().filter_map(|&breach| self.breach(breach, &values));
                let named = named.collect::<Result<_, _>>();
                let named = named.map_err(|kind| Fault::of_call(kind, "the values", Some(location)))?;
                Err(Error::Rejected(Rejected(Arc::new(named))))
            }
        }
    }

    /// The values of the model's own variables, with those of integers rounded for its functions to see.
    fn own_values<'v>(&self, values: &'v [f64]) -> Result<Cow<'v, [f64]>, Fault> {
        let own = self.variables.len();
        if self.logic.is_empty() || (values.len() != own && values.len() != self.lower()?.variable_count()) {
            return Ok(values.into());
        }
        let tidy = |(column, &value): (usize, &f64)| {
            let is_whole =
                self.kinds.get(column).is_integer() && (value - value.round()).abs() <= NEARLY_WHOLE;
            if is_whole { value.round() } else { value }
        };
        Ok(values[..own].iter().enumerate().map(tidy).collect())
    }

    fn without_logic(&self) -> Self {
        let mut model = self.clone();
        model.logic = Logic::default();
        model
    }

    /// Names a breach. Some are faults, since they make no point at all.
    fn breach(&self, breach: bdip_core::Breach, values: &[f64]) -> Option<Result<Breach, FaultKind>> {
        use bdip_core::Breach as Core;
        Some(match breach {
            Core::Length { expected, found, .. } => Err(FaultKind::Length { expected, found }),
            Core::NotFinite(column) | Core::TooLarge(column) => Err(self.bad_value(column, values[column])),
            Core::Fractional(column) => Ok(Breach::Fractional {
                variable: self.variables.handle(column),
                name: self.variables.name(column).to_string(),
                value: values[column],
                location: self.variables.location(column),
            }),
            Core::Bound { item, side, amount, .. } => {
                Ok(Breach::Bound { bound: Bound::new(self, item, side), amount })
            }
            Core::OrderedSet(number) => {
                let (name, set) = &self.logic.sets[number];
                let nonzero = set.members.iter().filter(|&&column| values[column] != 0.0);
                Ok(Breach::OrderedSet {
                    name: name.clone(),
                    nonzero: nonzero.map(|&j| self.variables.handle(j)).collect(),
                })
            }
            _ => return None,
        })
    }
}
