//! The postsolve stack: the reductions in the order in which they were made, with the entries they removed.

use super::matrix::Entry;
use super::rules::Reduction;
use super::solution::Solution;

/// The place on the stack of the entries that a row or column had when a rule saved it.
#[derive(Debug, Clone, Copy)]
pub(super) struct SavedLine {
    start: usize,
    end: usize,
}

impl SavedLine {
    /// The indices for [`PostsolveStack::entry`], for loops that edit the model as they go.
    pub fn indices(self) -> std::ops::Range<usize> {
        self.start..self.end
    }
}

#[derive(Debug, Default)]
pub(super) struct PostsolveStack {
    reductions: Vec<Reduction>,
    entries: Vec<Entry>,
}

impl PostsolveStack {
    pub fn is_empty(&self) -> bool {
        self.reductions.is_empty()
    }

    #[inline]
    pub fn push(&mut self, reduction: Reduction) {
        self.reductions.push(reduction);
    }

    #[inline]
    pub fn save(&mut self, line: &[Entry]) -> SavedLine {
        let start = self.entries.len();
        self.entries.extend_from_slice(line);
        SavedLine { start, end: self.entries.len() }
    }

    #[inline]
    pub fn entry(&self, index: usize) -> Entry {
        self.entries[index]
    }

    #[inline]
    pub fn line(&self, saved: SavedLine) -> &[Entry] {
        &self.entries[saved.indices()]
    }

    #[inline]
    pub fn line_mut(&mut self, saved: SavedLine) -> &mut [Entry] {
        &mut self.entries[saved.indices()]
    }

    /// Turns a solution of the model after the last reduction into one of the original.
    pub fn undo(&self, solution: &mut Solution) {
        self.reductions.iter().rev().for_each(|reduction| reduction.undo(self, solution));
    }
}
