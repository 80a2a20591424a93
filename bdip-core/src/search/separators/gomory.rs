//! Gomory's (1960) mixed-integer cuts: the rounding of the tableau row of an integer that is fractional.

use super::Separator;
use super::base_row::BaseRow;
use super::point::Point;
use crate::BasisStatus::Basic;
use crate::Status;
use crate::search::state::Search;

/// A value nearer than this to a whole number gives a cut with wild entries.
const LEAST_FRACTIONALITY: f64 = 0.01;
/// The most rows of the tableau that a round takes.
const MOST_TABLEAU_ROWS: usize = 200;
/// A round may read so many entries for each of the relaxation's.
const TABLEAU_WORK_PER_ENTRY: u64 = 60;

/// A row with more than so many times the entries of the longest cut is not tried.
const LONGEST_TABLEAU_ROW: f64 = 3.0;

pub(super) struct Gomory;

impl Separator for Gomory {
    fn separate(&self, search: &mut Search, point: &Point) -> Result<(), Status> {
        let engine = &search.relaxation.engine;
        let basic =
            (0..point.value.len()).filter(|&item| point.is_integer[item] && engine.status[item] == Basic);
        let mut candidates: Vec<(f64, usize)> = basic
            .filter_map(|item| {
                let fraction = point.value[item] - point.value[item].floor();
                // A short row of the inverse makes a sparse and deep cut.
                let score = fraction * (1.0 - fraction)
                    / (engine.edge_weight(item) * search.relaxation.units[item].powi(2));
                (fraction.min(1.0 - fraction) >= LEAST_FRACTIONALITY).then_some((score, item))
            })
            .collect();
        candidates.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));

        let last_work = search.work() + TABLEAU_WORK_PER_ENTRY * point.rows.nonzeros() as u64;
        let mut base = BaseRow::new(point);
        for (_, item) in candidates.into_iter().take(MOST_TABLEAU_ROWS) {
            search.poll()?;
            let relaxation = &mut search.relaxation;
            relaxation.engine.compute_inverse_row(item);
            for entry in &relaxation.engine.inverse_row {
                let weight =
                    entry.value * relaxation.units[item] / relaxation.units[point.n() + entry.index()];
                base.add_row(point, entry.index(), weight);
                search.other_work += 2 * point.rows.count(entry.index()) as u64;
            }
            if base.sum.indices.len() as f64 <= LONGEST_TABLEAU_ROW * point.longest_cut() as f64 {
                base.separate(search, point, 1.0);
                base.separate(search, point, -1.0);
            }
            base.sum.clear();
            if search.work() > last_work {
                break;
            }
        }
        Ok(())
    }
}
