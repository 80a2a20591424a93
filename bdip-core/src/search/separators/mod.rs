//! Cutting planes. Each kind is a [`Separator`] in a file of its own, and is listed in [`ALL`].

mod accumulator;
mod aggregation;
mod base_row;
mod clique;
mod cover;
mod flow_path;
mod gomory;
mod implications;
mod implied_bound;
mod mir;
mod point;
#[cfg(test)]
mod tests;
mod variable_bounds;

use std::sync::Arc;

use super::cut::{Cut, LEAST_EFFICACY};
use super::state::Search;
use crate::Status;
use crate::problem::Mip;
use implications::ImplicationGraph;
use point::Point;
use variable_bounds::VariableBound;

trait Separator {
    /// Adds cuts that `point`, the relaxation's optimum, violates to the search's pool.
    fn separate(&self, search: &mut Search, point: &Point) -> Result<(), Status>;
}

const ALL: [&dyn Separator; 5] = [
    &aggregation::Aggregation,
    &flow_path::FlowPath,
    &gomory::Gomory,
    &clique::Clique,
    &implied_bound::ImpliedBound,
];

/// What the separators know of the problem.
#[derive(Debug, Clone)]
pub(super) struct Separators {
    variable_bounds: Vec<VariableBound>,
    implications: ImplicationGraph,
    records: [Record; ALL.len()],
}

/// A separator that has found nothing of use sits out one round more each time.
#[derive(Debug, Clone, Default)]
struct Record {
    /// The cuts of the last round, if it took part.
    cuts: Option<Vec<Arc<Cut>>>,
    failures: u32,
    pause: u32,
}

impl Separators {
    pub fn new(mip: &Mip) -> Self {
        Self {
            variable_bounds: variable_bounds::of_rows(mip),
            implications: ImplicationGraph::new(mip.lp.n()),
            records: Default::default(),
        }
    }

    /// One round. At the root, probing on the way may tighten the bounds.
    pub fn separate(&mut self, search: &mut Search, is_root: bool) -> Result<(), Status> {
        if is_root {
            self.implications.extend(search);
        }
        let point = Point::of(search, &self.variable_bounds, &self.implications);
        search.other_work += 2 * point.rows.nonzeros() as u64;
        for (separator, record) in ALL.iter().zip(&mut self.records) {
            if let Some(cuts) = record.cuts.take() {
                let is_of_use =
                    |cut: &Arc<Cut>| !is_root || cut.efficacy(&point.value).abs() < LEAST_EFFICACY;
                record.failures = if cuts.iter().any(is_of_use) { 0 } else { record.failures + 1 };
                record.pause = record.failures;
            }
            if record.pause > 0 {
                record.pause -= 1;
                continue;
            }
            let first = search.pool.len();
            separator.separate(search, &point)?;
            record.cuts = Some(search.pool.since(first).cloned().collect());
        }
        Ok(())
    }
}
