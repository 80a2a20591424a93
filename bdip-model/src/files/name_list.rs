//! Many names, stored tightly.

use std::collections::TryReserveError;

/// Names end to end in one allocation.
#[derive(Default)]
pub(super) struct NameList {
    text: String,
    ends: Vec<usize>,
}

impl NameList {
    pub(super) fn push(&mut self, name: &str) -> Result<(), TryReserveError> {
        self.text.try_reserve(name.len())?;
        self.ends.try_reserve(1)?;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        Ok(())
    }

    fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }
}
