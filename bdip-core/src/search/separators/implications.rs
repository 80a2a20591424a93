//! What probing tells of the binaries that are fractional at the root. Each is probed once.

use crate::search::probing::{Implications, probe};
use crate::search::state::Search;

/// A round may take this much work for each entry of the problem.
const IMPLICATION_WORK_PER_ENTRY: u64 = 100;

#[derive(Debug, Clone)]
pub(super) struct ImplicationGraph(Vec<Option<Box<Implications>>>);

impl ImplicationGraph {
    pub fn new(columns: usize) -> Self {
        Self(vec![None; columns])
    }

    pub fn of(&self, column: usize) -> Option<&Implications> {
        self.0[column].as_deref()
    }

    /// Probes the fractional binaries that have not been. It stops if that leaves the root without a point.
    pub fn extend(&mut self, search: &mut Search) {
        let last_work =
            search.domain.work + IMPLICATION_WORK_PER_ENTRY * search.mip.lp.rows.nonzeros() as u64;
        for j in search.fractional() {
            if self.0[j].is_none() && search.domain.is_binary(j) && !search.domain.is_fixed(j) {
                self.0[j] = probe(&mut search.domain, j).map(Box::new);
                if !search.domain.propagate() || search.domain.work > last_work {
                    break;
                }
            }
        }
    }
}
