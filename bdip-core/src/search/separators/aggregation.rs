//! Cuts from single rows of the model, and from short sums of rows in which continuous variables cancel, after
//! Marchand and Wolsey (2001).

use super::Separator;
use super::base_row::BaseRow;
use super::point::Point;
use crate::Status;
use crate::problem::tolerance::INTEGRALITY;
use crate::search::state::Search;

/// The most rows in a sum.
const LONGEST_PATH: usize = 4;
/// A row joins a sum only with a weight between this and its inverse.
const SMALLEST_ROW_WEIGHT: f64 = 1e-4;

pub(super) struct Aggregation;

impl Separator for Aggregation {
    fn separate(&self, search: &mut Search, point: &Point) -> Result<(), Status> {
        let is_usable = usable_rows(search, point);
        let (mut base, mut path) = (BaseRow::new(point), Vec::new());
        for start in (0..is_usable.len()).filter(|&row| is_usable[row]) {
            search.poll()?;
            path.clear();
            let mut next = Some((start, 1.0));
            while let Some((row, weight)) = next {
                base.add_row(point, row, weight);
                path.push(row);
                if base.separate(search, point, 1.0) | base.separate(search, point, -1.0)
                    || path.len() == LONGEST_PATH
                {
                    break;
                }
                next = next_row(search, point, &base, |_| true, |row| is_usable[row] && !path.contains(&row));
            }
            base.sum.clear();
        }
        Ok(())
    }
}

/// For each row of the model, whether it may be in a sum.
pub(super) fn usable_rows(search: &Search, point: &Point) -> Vec<bool> {
    let (lp, n) = (&search.mip.lp, point.n());
    let is_tight = |row: usize| point.distance(n + row) <= INTEGRALITY * (1.0 + point.value[n + row].abs());
    // Bound substitution takes care of variable bounds.
    let is_variable_bound = |row: usize| matches!(lp.rows.slices(row).0, &[a, b] if point.is_integer[a as usize] != point.is_integer[b as usize]);
    (0..lp.m()).map(|row| is_tight(row) && !is_variable_bound(row)).collect()
}

/// The row, with its weight, that cancels the continuous variable that is farthest from its bounds, among those whose
/// entries are wanted.
pub(super) fn next_row(
    search: &mut Search,
    point: &Point,
    base: &BaseRow,
    is_wanted: impl Fn(f64) -> bool,
    is_open: impl Fn(usize) -> bool,
) -> Option<(usize, f64)> {
    let lp = &search.mip.lp;
    let (mut farthest, mut best) = (INTEGRALITY, None);
    for &j in base.sum.indices.iter().filter(|&&item| item < point.n() && !point.is_integer[item]) {
        let entry = base.sum.get(j);
        let distance = entry.abs() * point.distance(j);
        if distance > farthest && is_wanted(entry) {
            let rows = lp.columns.line(j).map(|(row, a)| (row, -entry / a)).filter(|&(row, weight)| {
                is_open(row) && (SMALLEST_ROW_WEIGHT..=SMALLEST_ROW_WEIGHT.recip()).contains(&weight.abs())
            });
            // Chance breaks the ties, so that later rounds take other paths.
            let length =
                |(row, weight)| (lp.rows.count(row) as f64 * (1.0 + search.random.share()), (row, weight));
            if let Some((_, shortest)) = rows.map(length).min_by(|a, b| a.0.total_cmp(&b.0)) {
                (farthest, best) = (distance, Some(shortest));
            }
            search.other_work += lp.columns.count(j) as u64;
        }
    }
    best
}
