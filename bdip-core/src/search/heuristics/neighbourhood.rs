//! A short search of the problem that is left when most integers are fixed.

use super::Record;
use crate::Status;
use crate::problem::{KnownOptimum, Mip};
use crate::search::collector::Collector;
use crate::search::restart::Inheritance;
use crate::search::state::Search;
use crate::search::{Conclusion, Settings, solve_within};

/// At most this share of the integers is left free at first, and ever. With more, a neighbourhood is about as hard
/// as the whole.
const FIRST_FREE_SHARE: f64 = 0.35;
const MOST_FREE_SHARE: f64 = 0.8;
/// After a search that found nothing, so many times more or fewer are.
const WIDENING: f64 = 1.5;
/// A neighbourhood's search takes at most so many nodes.
const NEIGHBOURHOOD_NODES: usize = 500;
/// It takes at most this much work for each entry of the problem, and this share of the search's work more.
const NEIGHBOURHOOD_WORK_PER_ENTRY: u64 = 500;
const NEIGHBOURHOOD_WORK_SHARE: f64 = 0.3;
/// Its presolve, which counts no work, is taken to cost this much for each entry.
const NEIGHBOURHOOD_SETUP_PER_ENTRY: u64 = 100;
/// It looks only for plans that close this share of the gap.
const LEAST_IMPROVEMENT: f64 = 0.01;

/// The range to which a heuristic would hold an integer, and the value at which it would fix it, if it had to.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hold {
    pub range: [f64; 2],
    pub value: f64,
}

/// Searches the whole problem with each integer held as `hold` says.
///
/// The more often such a search comes to its end, the more of the fixed integers are spared: first those that the
/// relaxation would move most cheaply. The more often it does not, the more of the others are fixed.
pub(super) fn search_within(
    search: &mut Search,
    record: &mut Record,
    hold: impl Fn(&Search, usize) -> Hold,
) -> Result<(), Status> {
    let mut ranked: Vec<(f64, usize, Hold)> = Vec::new();
    for at in 0..search.integers.len() {
        let j = search.integers[at];
        if search.domain.global_lower[j] < search.domain.global_upper[j] {
            let (hold, relaxation) = (hold(search, j), &search.relaxation);
            let firmness = match hold.range[0] == hold.range[1] {
                true => relaxation.slope(j).abs() + search.settings.tolerance,
                false => -(relaxation.x[j] - hold.value).abs(),
            };
            ranked.push((firmness * (1.0 - search.random.share()), j, hold));
        }
    }
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (all, firm) = (ranked.len() as f64, ranked.partition_point(|ranked| ranked.0 > 0.0) as f64);
    let first_work = search.work();
    loop {
        let best = search.objective.best;
        let free = ((all - firm).clamp(1.0, 1.0 + FIRST_FREE_SHARE * all) * WIDENING.powi(record.widenings))
            .min(MOST_FREE_SHARE * all);
        let fixed = (all - free) as usize;
        let ranges = ranked.iter().enumerate().filter_map(|(at, &(firmness, j, hold))| match at < fixed {
            true => Some((j, [hold.value; 2])),
            false => (firmness <= 0.0 && record.widenings <= 0).then_some((j, hold.range)),
        });
        let has_ended = search_once(search, ranges)?;
        let is_widest = free >= MOST_FREE_SHARE * all;
        if search.objective.best == best {
            record.widenings += if has_ended { i32::from(!is_widest) } else { -1 };
        }
        // Without any plan, a neighbourhood that was quickly seen to be empty is widened at once.
        if !has_ended
            || is_widest
            || search.objective.best < f64::INFINITY
            || search.work() > first_work + first_work / 2
        {
            return Ok(());
        }
    }
}

/// Tells whether the search came to its end.
fn search_once(search: &mut Search, ranges: impl Iterator<Item = (usize, [f64; 2])>) -> Result<bool, Status> {
    let (domain, mut lp) = (&search.domain, search.mip.lp.clone());
    lp.lower[..domain.lower.len()].copy_from_slice(&domain.global_lower);
    lp.upper[..domain.upper.len()].copy_from_slice(&domain.global_upper);
    for (j, [lower, upper]) in ranges {
        let within = |value: f64| value.max(domain.global_lower[j]).min(domain.global_upper[j]);
        (lp.lower[j], lp.upper[j]) = (within(lower), within(upper));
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
    let mip = Mip {
        lp,
        is_integer: search.mip.is_integer.clone(),
        switches: search.mip.switches.clone(),
        known: KnownOptimum::default(),
    };
    let collector = Collector::new(&search.mip.lp);
    let inheritance = Inheritance {
        pseudocosts: Some(search.pseudocosts.clone()),
        incumbent: search.incumbent.clone(),
        ..Inheritance::default()
    };
    let report = solve_within(mip, inheritance, settings, &search.limits, &collector);
    search.other_work += report.work + NEIGHBOURHOOD_SETUP_PER_ENTRY * entries;
    search.limits.check()?;
    if let Some(x) = collector.into_best() {
        search.propose(x)?;
    }
    Ok(report.conclusion == Conclusion::Exhausted)
}
