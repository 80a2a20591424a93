//! A known optimum that tests send along with a problem, as SCIP's debug solution is.
//!
//! Each reduction, cut and pruning is held against it, and the first that loses it panics with its own place in
//! the source. Outside tests it holds nothing, and its calls compile to nothing.

/// A value may miss a bound by this share of the numbers involved, and still count as within it.
const KNOWN_OPTIMUM_SLACK: f64 = 1e-9;

/// The values of the only optimum, with its objective.
#[derive(Debug, Clone, Default)]
pub(crate) struct KnownOptimum(#[cfg(test)] Option<(Vec<f64>, f64)>);

#[cfg(test)]
thread_local!(static SENT: std::cell::RefCell<KnownOptimum> = Default::default());

impl KnownOptimum {
    /// Sends an optimum along with this thread's next solves.
    #[cfg(test)]
    pub fn send(optimum: Option<(Vec<f64>, f64)>) {
        SENT.set(Self(optimum));
    }

    pub fn sent() -> Self {
        #[cfg(test)]
        return SENT.with_borrow(Self::clone);
        #[cfg(not(test))]
        Self()
    }

    #[inline(always)]
    fn get(&self) -> Option<&(Vec<f64>, f64)> {
        #[cfg(test)]
        return self.0.as_ref();
        #[cfg(not(test))]
        None
    }

    /// Panics if the values are `lost`.
    #[inline(always)]
    #[cfg_attr(test, track_caller)]
    pub fn audit(&self, step: &str, lost: impl FnOnce(&[f64]) -> bool) {
        self.audit_with_objective(step, |values, _| lost(values));
    }

    #[inline(always)]
    #[cfg_attr(test, track_caller)]
    pub fn audit_with_objective(&self, step: &str, lost: impl FnOnce(&[f64], f64) -> bool) {
        if let Some((values, objective)) = self.get() {
            assert!(!lost(values, *objective), "{step} loses the known optimum {values:?}");
        }
    }

    /// The same optimum in other variables, or none if `map` gives none.
    #[inline(always)]
    #[must_use]
    pub fn mapped(&self, map: impl FnOnce(&[f64], f64) -> Option<Vec<f64>>) -> Self {
        let mapped = self.get().and_then(|(values, objective)| Some((map(values, *objective)?, *objective)));
        #[cfg(test)]
        return Self(mapped);
        #[cfg(not(test))]
        {
            drop(mapped);
            Self()
        }
    }

    /// Whether the sum of `terms` is clearly outside `lower..=upper`.
    pub fn is_outside(lower: f64, terms: impl Iterator<Item = f64>, upper: f64) -> bool {
        let (sum, size) = terms.fold((0.0, 1.0), |(sum, size), term| (sum + term, size + term.abs()));
        (lower - sum).max(sum - upper) > KNOWN_OPTIMUM_SLACK * size
    }
}
