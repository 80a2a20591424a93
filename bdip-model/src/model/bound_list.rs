//! One bound of every variable.

use std::ops::{Index, IndexMut};

use crate::growth::Grow;

/// The lower or the upper bounds, by column. Most are alike, such as `>= 0` or no upper bound, so
/// the run of equal ones at the end takes no memory.
#[derive(Debug, Clone, Default)]
pub(crate) struct BoundList {
    listed: Vec<f64>,
    /// The bound of each column from the end of `listed` up to `len`.
    rest: f64,
    len: usize,
}

impl BoundList {
    #[inline]
    pub fn push(&mut self, bound: f64) {
        if bound != self.rest {
            self.list_all();
            self.rest = bound;
        }
        self.len += 1;
    }

    pub fn to_vec(&self) -> Vec<f64> {
        // A list of zeros comes from the system untouched.
        let mut bounds = vec![self.rest; self.len];
        bounds[..self.listed.len()].copy_from_slice(&self.listed);
        bounds
    }

    #[inline]
    fn list_all(&mut self) {
        self.listed.make_room(self.len - self.listed.len());
        self.listed.resize(self.len, self.rest);
    }
}

impl From<&[f64]> for BoundList {
    fn from(bounds: &[f64]) -> Self {
        Self { listed: bounds.to_vec(), rest: 0.0, len: bounds.len() }
    }
}

impl Index<usize> for BoundList {
    type Output = f64;

    #[inline]
    fn index(&self, column: usize) -> &f64 {
        debug_assert!(column < self.len);
        self.listed.get(column).unwrap_or(&self.rest)
    }
}

impl IndexMut<usize> for BoundList {
    fn index_mut(&mut self, column: usize) -> &mut f64 {
        self.list_all();
        &mut self.listed[column]
    }
}
