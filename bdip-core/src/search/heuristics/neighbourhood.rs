//! A short search of the problem that is left when most integers are fixed.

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
const NEIGHBOURHOOD_WORK_PER_ENTRY: u64 = 2000;
const NEIGHBOURHOOD_WORK_SHARE: f64 = 0.3;
/// It looks only for plans that close this share of the gap.
const LEAST_IMPROVEMENT: f64 = 0.01;

/// Searches the whole problem with each variable of `ranges` held between its two values. Tells whether the
/// search came to its end, if the ranges were narrow enough for one.
pub(super) fn search_within(
    search: &mut Search,
    ranges: &[(usize, f64, f64)],
) -> Result<Option<bool>, Status> {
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
        return Ok(None);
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
    let mut collector = Collector { lp: &search.mip.lp, best: None };
    let report = solve_within(
        mip,
        Some(Inheritance {
            pseudocosts: &search.pseudocosts,
            incumbent: search.incumbent.as_deref(),
            basis: None,
        }),
        settings,
        &search.limits,
        &mut collector,
    );
    search.other_work += report.work + 100 * entries;
    search.limits.check()?;
    if let Some((_, x)) = collector.best {
        search.propose(x)?;
    }
    Ok(Some(report.conclusion == Conclusion::Exhausted))
}

/// Keeps the best point that seems feasible. Only that one is then judged properly.
struct Collector<'a> {
    lp: &'a Lp,
    best: Option<(f64, Vec<f64>)>,
}

impl Host for Collector<'_> {
    fn offer(&mut self, x: &[f64]) -> Result<Verdict, Status> {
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
        if self.best.as_ref().is_none_or(|best| objective < best.0) {
            self.best = Some((objective, x.to_vec()));
        }
        Ok(Verdict::Feasible(objective))
    }

    fn observe(&mut self, _: f64, _: usize) -> Result<(), Status> {
        Ok(())
    }
}
