//! The objective's coefficients.

use std::ops::Index;
use std::sync::Arc;

/// The costs by column, up to the number of variables when one was last set. The rest are zero.
#[derive(Debug, Clone, Default)]
pub(crate) struct Costs(Arc<Vec<f64>>);

impl Costs {
    pub fn listed(&self) -> &[f64] {
        &self.0
    }

    /// The costs of `len` variables, to change.
    pub fn all_mut(&mut self, len: usize) -> &mut [f64] {
        let costs = Arc::make_mut(&mut self.0);
        costs.resize(len, 0.0);
        costs
    }

    /// The costs of `len` variables, for a problem to keep.
    pub fn share(&self, len: usize) -> Arc<Vec<f64>> {
        let mut all = self.clone();
        if self.0.len() < len {
            all.all_mut(len);
        }
        all.0
    }
}

impl From<&[f64]> for Costs {
    fn from(costs: &[f64]) -> Self {
        Self(Arc::new(costs.to_vec()))
    }
}

impl Index<usize> for Costs {
    type Output = f64;

    fn index(&self, column: usize) -> &f64 {
        self.0.get(column).unwrap_or(&0.0)
    }
}
