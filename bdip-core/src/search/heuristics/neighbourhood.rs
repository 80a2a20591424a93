//! A short search of the problem that is left when most integers are fixed.

use std::sync::Mutex;

use super::Record;
use crate::Status;
use crate::linalg::vectors::dot;
use crate::problem::tolerance::INTEGRALITY;
use crate::problem::{KnownOptimum, Lp, Mip};
use crate::search::restart::Inheritance;
use crate::search::state::Search;
use crate::search::{Conclusion, Host, Settings, Verdict, solve_within};

/// With fewer of the free integers fixed, a neighbourhood is about as hard as the whole.
const LEAST_FIXED_SHARE: f64 = 0.3;
/// A neighbourhood's search takes at most so many nodes.
const NEIGHBOURHOOD_NODES: usize = 500;
/// It takes at most this much work for each entry of the problem, and this share of the search's work more.
const NEIGHBOURHOOD_WORK_PER_ENTRY: u64 = 800;
const NEIGHBOURHOOD_WORK_SHARE: f64 = 0.3;
/// The share of the held integers that is spared, or held again, after a search that found nothing.
const SPARING_STEP: f64 = 0.1;
/// It looks only for plans that close this share of the gap.
const LEAST_IMPROVEMENT: f64 = 0.01;

/// Searches the whole problem with variables of `ranges` held between their two values. The more often such a search
/// comes to its end, the more of them are spared: first those that the relaxation would move most cheaply.
pub(super) fn search_within(
    search: &mut Search,
    record: &mut Record,
    mut ranges: Vec<(usize, f64, f64)>,
) -> Result<(), Status> {
    let domain = &search.domain;
    ranges.retain(|&(j, ..)| domain.global_lower[j] < domain.global_upper[j]);
    let mut ranked: Vec<_> = ranges
        .into_iter()
        .map(|range| {
            (
                (search.relaxation.slope(range.0).abs() + search.settings.tolerance) * search.random.share(),
                range,
            )
        })
        .collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let ranges: Vec<_> = ranked.into_iter().map(|ranked| ranked.1).collect();
    let first_work = search.work();
    loop {
        let best = search.objective.best;
        let held = ranges.len() - (record.spared * ranges.len() as f64) as usize;
        let has_ended = search_once(search, &ranges[..held])?;
        record.spared = match has_ended {
            _ if search.objective.best < best => return Ok(()),
            true => record.spared + SPARING_STEP * (1.0 - record.spared),
            false => (record.spared - SPARING_STEP * (1.0 - record.spared)).max(0.0),
        };
        // Without any plan, a neighbourhood that was quickly seen to be empty is widened at once.
        if !has_ended || best < f64::INFINITY || search.work() > first_work + first_work / 2 {
            return Ok(());
        }
    }
}

/// Tells whether the search came to its end.
fn search_once(search: &mut Search, ranges: &[(usize, f64, f64)]) -> Result<bool, Status> {
    let (domain, mut lp) = (&search.domain, search.mip.lp.clone());
    lp.lower[..domain.lower.len()].copy_from_slice(&domain.global_lower);
    lp.upper[..domain.upper.len()].copy_from_slice(&domain.global_upper);
    let count_free = |lp: &Lp| search.integers.iter().filter(|&&j| lp.lower[j] < lp.upper[j]).count() as f64;
    let free = count_free(&lp);
    for &(j, lower, upper) in ranges {
        let within = |value: f64| value.max(domain.global_lower[j]).min(domain.global_upper[j]);
        (lp.lower[j], lp.upper[j]) = (within(lower), within(upper));
    }
    search.other_work += lp.rows.nonzeros() as u64;
    if count_free(&lp) > (1.0 - LEAST_FIXED_SHARE) * free {
        return Ok(false);
    }

    let best = search.objective.best;
    let least_gap = LEAST_IMPROVEMENT * (best - search.open_bound) / best.abs();
    let entries = (lp.rows.nonzeros() + lp.lower.len()) as u64;
    let settings = Settings {
        gap: if least_gap.is_finite() { search.settings.gap.max(least_gap) } else { search.settings.gap },
        presolves: true,
        cutoff: best,
        node_limit: NEIGHBOURHOOD_NODES,
        work_limit: NEIGHBOURHOOD_WORK_PER_ENTRY * entries
            + (NEIGHBOURHOOD_WORK_SHARE * search.work() as f64) as u64,
        depth: search.settings.depth + 1,
        ..search.settings
    };
    let mip = Mip { lp, is_integer: search.mip.is_integer.clone(), known: KnownOptimum::default() };
    let collector = Collector { lp: &search.mip.lp, best: Mutex::new(None) };
    let inheritance = Inheritance {
        pseudocosts: Some(search.pseudocosts.clone()),
        incumbent: search.incumbent.clone(),
        ..Inheritance::default()
    };
    let report = solve_within(mip, inheritance, settings, &search.limits, &collector);
    search.other_work += report.work + 100 * entries;
    search.limits.check()?;
    if let Ok(Some((_, x))) = collector.best.into_inner() {
        search.propose(x)?;
    }
    Ok(report.conclusion == Conclusion::Exhausted)
}

/// Keeps the best point that seems feasible. Only that one is then judged properly.
struct Collector<'a> {
    lp: &'a Lp,
    best: Mutex<Option<(f64, Vec<f64>)>>,
}

impl Host for Collector<'_> {
    fn offer(&self, x: &[f64]) -> Result<Verdict, Status> {
        let lp = self.lp;
        let holds = |row: usize| {
            let activity = lp.rows.dot(row, x);
            (lp.lower[lp.n() + row] - activity).max(activity - lp.upper[lp.n() + row])
                <= 10.0 * INTEGRALITY * (1.0 + activity.abs().sqrt())
        };
        if !(0..lp.m()).all(holds) {
            return Ok(Verdict::Unknown);
        }
        let objective = dot(&lp.cost, x) + lp.offset;
        if let Ok(mut best) = self.best.lock()
            && best.as_ref().is_none_or(|best| objective < best.0)
        {
            *best = Some((objective, x.to_vec()));
        }
        Ok(Verdict::Feasible(objective))
    }

    fn observe(&self, _: f64, _: usize) -> Result<(), Status> {
        Ok(())
    }
}
