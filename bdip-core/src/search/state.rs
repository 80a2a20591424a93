//! What a search keeps from start to end, and how it takes up a plan.

use super::cut_pool::CutPool;
use super::domain::{Bound, Domain};
use super::heuristics::{self, Heuristics};
use super::objective::Objective;
use super::pseudocosts::Pseudocosts;
use super::random::Random;
use super::reduced_cost_fixing::RootDuals;
use super::relaxation::Relaxation;
use super::{Conclusion, Host, Reduction, Report, Settings, Verdict};
use crate::linalg::vectors::dot;
use crate::problem::tolerance::INTEGRALITY;
use crate::problem::{Limits, Mip};
use crate::{BasisStatus, Status};

/// The work between two reports to the host: some ten milliseconds.
const WORK_PER_REPORT: u64 = 5_000_000;

pub(super) struct Search<'a> {
    pub mip: &'a Mip,
    reduction: &'a Reduction,
    pub settings: Settings,
    pub limits: Limits<'a>,
    pub host: &'a mut dyn Host,

    pub integers: Vec<usize>,
    /// For each variable, the number of rows that stop it from falling and from rising.
    pub locks: Vec<[u32; 2]>,
    pub domain: Domain,
    pub relaxation: Relaxation<'a>,
    pub pool: CutPool,
    pub pseudocosts: Pseudocosts,
    pub heuristics: Heuristics,
    pub root_duals: RootDuals,
    pub random: Random,

    pub objective: Objective,
    /// The values of the best plan, as a guide. After a restart they need not be feasible.
    pub incumbent: Option<Vec<f64>>,
    /// The least bound of the parts that are still to be searched.
    pub open_bound: f64,
    /// The bounds that were deduced at the current node, other than by propagation.
    pub deductions: Vec<Bound>,

    pub nodes: usize,
    /// The work that the engine, the domain and the pool do not count.
    pub other_work: u64,
    pub strong_branching_work: u64,
    next_report: u64,
    pub has_disagreed: bool,
}

impl<'a> Search<'a> {
    pub fn new(
        reduction: &'a Reduction,
        basis: Option<&[BasisStatus]>,
        settings: Settings,
        limits: &Limits<'a>,
        host: &'a mut dyn Host,
    ) -> Result<Self, Status> {
        let (mip, lp) = (&reduction.mip, &reduction.mip.lp);
        let settings = Settings { grid: reduction.grid, ..settings };
        let locks = |j: usize| {
            lp.columns.line(j).fold([0, 0], |[down, up], (i, a)| {
                let sides =
                    [lp.lower[lp.n() + i], lp.upper[lp.n() + i]].map(|side| u32::from(side.is_finite()));
                [down + sides[usize::from(a < 0.0)], up + sides[usize::from(a > 0.0)]]
            })
        };
        let mut search = Self {
            mip,
            reduction,
            settings,
            limits: *limits,
            host,
            integers: (0..lp.n()).filter(|&j| mip.is_integer[j]).collect(),
            locks: (0..lp.n()).map(locks).collect(),
            domain: Domain::new(mip, settings.tolerance),
            relaxation: Relaxation::new(mip, basis, settings.tolerance, limits)?,
            pool: CutPool::default(),
            pseudocosts: Pseudocosts::new(lp.n()),
            heuristics: heuristics::all(&settings),
            root_duals: RootDuals::default(),
            random: Random::default(),
            objective: Objective::new(mip, &settings),
            incumbent: None,
            open_bound: f64::NEG_INFINITY,
            deductions: Vec::new(),
            nodes: 0,
            other_work: 0,
            strong_branching_work: 0,
            next_report: 0,
            has_disagreed: false,
        };
        search.drop_known_optimum_if_matched();
        Ok(search)
    }

    pub fn run(mut self) -> Report {
        let conclusion = match self.walk() {
            Ok(Conclusion::Exhausted) if !self.objective.is_settled() => {
                Conclusion::Stopped(Status::NumericalFailure)
            }
            Ok(conclusion) => conclusion,
            Err(status) => Conclusion::Stopped(status),
        };
        Report {
            conclusion,
            bound: self.objective.bound(self.open_bound),
            nodes: self.nodes,
            pivots: self.relaxation.engine.pivots,
            work: self.work(),
            has_disagreed: self.has_disagreed,
        }
    }

    pub fn work(&self) -> u64 {
        self.relaxation.engine.work + self.domain.work + self.pool.work + self.other_work
    }

    /// Fails once the search must end, and now and then tells the host how far it is.
    pub fn poll(&mut self) -> Result<(), Status> {
        self.limits.check()?;
        if self.work() >= self.settings.work_limit {
            return Err(Status::NodeLimit);
        }
        if self.work() >= self.next_report { self.report() } else { Ok(()) }
    }

    fn report(&mut self) -> Result<(), Status> {
        self.next_report = self.work() + WORK_PER_REPORT;
        self.host.observe(self.objective.bound(self.open_bound), self.nodes)
    }

    /// The integers that are not whole at the relaxation's optimum.
    pub fn fractional(&self) -> Vec<usize> {
        self.integers.iter().copied().filter(|&j| is_fractional(self.relaxation.x[j])).collect()
    }

    /// Has the host judge the plan with the nearest integers to `x`.
    pub fn offer(&mut self, x: Vec<f64>) -> Result<Verdict, Status> {
        let (best, verdict) = (self.objective.best, self.submit(x)?);
        if self.objective.best < best {
            self.report()?;
        }
        Ok(verdict)
    }

    /// As `offer`, without a report.
    pub fn submit(&mut self, mut x: Vec<f64>) -> Result<Verdict, Status> {
        self.integers.iter().for_each(|&j| x[j] = x[j].round());
        self.other_work += 4 * self.mip.lp.rows.nonzeros() as u64;
        let verdict = self.host.offer(&self.reduction.restore(&x))?;
        if let Verdict::Feasible(objective) = verdict
            && self.objective.improve(objective)
        {
            self.incumbent = Some(x);
            self.drop_known_optimum_if_matched();
        }
        Ok(verdict)
    }

    /// As `offer`, for a point that a heuristic takes to be feasible, and only if it would be the best.
    pub fn propose(&mut self, x: Vec<f64>) -> Result<(), Status> {
        if dot(&self.mip.lp.cost, &x) + self.mip.lp.offset < self.objective.cutoff {
            self.offer(x)?;
        }
        Ok(())
    }

    /// Sets a bound that holds for every plan worth finding at this node and below it.
    #[cfg_attr(test, track_caller)]
    pub fn deduce(&mut self, bound: Bound) {
        self.domain.deduce(bound);
        self.deductions.push(bound);
    }

    /// Once a plan is as good as a test's known optimum, the search is right to lose that.
    fn drop_known_optimum_if_matched(&mut self) {
        let cutoff = self.objective.cutoff;
        self.domain.known = self.domain.known.mapped(|x, objective| (objective < cutoff).then(|| x.to_vec()));
    }
}

#[inline]
pub(super) fn is_fractional(value: f64) -> bool {
    // Adding this pushes out the fraction, which is quicker than a call of `round`.
    const NO_FRACTION: f64 = 1.5 / f64::EPSILON;
    (value - ((value + NO_FRACTION) - NO_FRACTION)).abs() > INTEGRALITY && value.fract() != 0.0
}
