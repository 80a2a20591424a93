//! From a name in a file to the number of its row or column.

use foldhash::fast::RandomState;
use indexmap::IndexSet;

use super::refusal::{Parsed, Refusal};

/// Numbers distinct names from 0, in the order in which they are added.
#[derive(Default)]
pub(super) struct NameIndex<'t>(IndexSet<&'t str, RandomState>);

impl<'t> NameIndex<'t> {
    #[inline]
    pub(super) fn find(&self, name: &str) -> Option<u32> {
        self.0.get_index_of(name).map(|number| number as u32)
    }

    /// Adds a name that [`Self::find`] does not know.
    pub(super) fn add(&mut self, name: &'t str) -> Parsed<'static> {
        if u32::try_from(self.0.len()).is_err() || self.0.try_reserve(1).is_err() {
            return Err(Refusal::out_of_memory());
        }
        self.0.insert(name);
        Ok(())
    }
}
