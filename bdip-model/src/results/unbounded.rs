//! The error of a model whose objective improves without end.

use std::sync::{Arc, OnceLock};

use bdip_core::Statistics;

use super::{Solution, ray};
use crate::{Location, Model, Var};

/// The proof that a model's objective improves without end: a feasible point, and a direction from
/// it that never meets a bound.
///
/// ```
/// use bdip::{Error, lp};
///
/// let model = lp! {
///     var make >= 0, buy >= 0;
///     maximize 5 * make - buy;
///     material: make == 0.5 * buy;
/// };
/// let Err(Error::Unbounded(why)) = model.solve() else { panic!("nothing limits the sales") };
///
/// let names: Vec<&str> = why.runaways().iter().map(|runaway| runaway.name.as_str()).collect();
/// assert_eq!(names, ["make", "buy"]);
/// assert!(why.rate(model.make) > 0.0);
/// ```
#[derive(Clone)]
pub struct Unbounded(Arc<Proof>);

struct Proof {
    start: Solution,
    /// The columns that move, with their rates.
    ray: Vec<(usize, f64)>,
    /// The change of the objective along it.
    gain: f64,
    /// Found when first asked for, since it takes a search.
    runaways: OnceLock<Vec<Runaway>>,
}

/// A variable that moves without end, in an [`Unbounded`] model.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Runaway {
    /// The variable.
    pub variable: Var,
    /// Its name.
    pub name: String,
    /// Its change in one step along the direction: positive if it rises and negative if it falls.
    /// The fastest variable changes by 1.
    pub rate: f64,
    /// Where it was declared, unless it was read from a file.
    pub location: Option<Location>,
}

impl Unbounded {
    pub(super) fn new(start: Solution, ray: &[f64], gain: f64) -> Self {
        let own = &ray[..start.model().variables.len()];
        let fastest = own.iter().fold(f64::MIN_POSITIVE, |fastest, rate| rate.abs().max(fastest));
        let ray =
            own.iter().map(|rate| rate / fastest).enumerate().filter(|&(_, rate)| rate != 0.0).collect();
        Self(Arc::new(Proof { start, ray, gain: gain / fastest, runaways: OnceLock::new() }))
    }

    /// The change of the objective in one step of the runaways, once its functions have passed their last kink.
    pub(super) fn gain(&self) -> f64 {
        let cost = |runaway: &Runaway| self.model().cost[runaway.variable.index()] * runaway.rate;
        if self.model().logic.is_empty() { self.runaways().iter().map(cost).sum() } else { self.0.gain }
    }

    /// The variables that move, in the order of declaration. A bound on any one of them closes this
    /// direction, though there may be others.
    #[must_use]
    pub fn runaways(&self) -> &[Runaway] {
        self.0.runaways.get_or_init(|| {
            let variables = &self.model().variables;
            let simpler = ray::simplified(self.model(), &self.0.ray);
            let runaways = simpler.as_ref().unwrap_or(&self.0.ray).iter().map(|&(column, rate)| Runaway {
                variable: variables.handle(column),
                name: variables.name(column).to_string(),
                rate,
                location: variables.location(column),
            });
            runaways.collect()
        })
    }

    /// A variable's [`rate`](Runaway::rate). It is zero for one that does not move.
    #[must_use]
    pub fn rate(&self, variable: Var) -> f64 {
        let runaways = self.runaways();
        match runaways.binary_search_by_key(&variable.index(), |runaway| runaway.variable.index()) {
            Ok(found) if runaways[found].variable == variable => runaways[found].rate,
            _ => 0.0,
        }
    }

    /// A point that satisfies every constraint and bound. Its duals mean nothing.
    #[must_use]
    pub fn feasible_point(&self) -> &Solution {
        &self.0.start
    }

    /// The model as it was when it was solved. It accepts the original's handles.
    #[must_use]
    pub fn model(&self) -> &Model {
        self.0.start.model()
    }

    /// The work that the proof took.
    #[must_use]
    pub fn statistics(&self) -> &Statistics {
        self.0.start.statistics()
    }
}
