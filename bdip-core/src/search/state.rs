//! What a search keeps from start to end, and how it takes up a plan.

use std::sync::Arc;

use super::cut_pool::CutPool;
use super::cutting::TreeCuts;
use super::domain::{Bound, Domain};
use super::heuristics::Records;
use super::objective::Objective;
use super::pseudocosts::Pseudocosts;
use super::random::Random;
use super::reduced_cost_fixing::RootDuals;
use super::relaxation::Relaxation;
use super::restart::{Ending, Inheritance, Past};
use super::root::Explored;
use super::separators::Separators;
use super::symmetry::Symmetry;
use super::{Conclusion, Host, Reduction, Report, Settings, Verdict};
use crate::Status;
use crate::linalg::vectors::dot;
use crate::problem::tolerance::INTEGRALITY;
use crate::problem::{Limits, Mip};

/// The work between two reports to the host: some ten milliseconds.
const WORK_PER_REPORT: u64 = 5_000_000;

#[derive(Clone)]
pub(super) struct Search<'a> {
    pub mip: &'a Mip,
    reduction: &'a Reduction,
    pub settings: Settings,
    pub limits: Limits<'a>,
    host: &'a dyn Host,
    /// Whether its bound is that of a part of the tree only, and so not for the host.
    pub is_in_team: bool,
    pub past: Past,

    pub integers: Vec<usize>,
    /// For each variable, the number of rows that stop it from falling and from rising.
    pub locks: Vec<[u32; 2]>,
    pub domain: Domain,
    pub relaxation: Relaxation<'a>,
    pub pool: CutPool,
    pub separators: Option<Separators>,
    pub symmetry: Option<Arc<Symmetry>>,
    pub pseudocosts: Pseudocosts,
    pub heuristics: Records,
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
    pub tree_cuts: TreeCuts,
    next_report: u64,
    pub has_disagreed: bool,
}

impl<'a> Search<'a> {
    pub fn new(
        reduction: &'a Reduction,
        Inheritance { pseudocosts, incumbent, basis, past }: Inheritance,
        settings: Settings,
        limits: &Limits<'a>,
        host: &'a dyn Host,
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
            is_in_team: false,
            past,
            separators: None,
            symmetry: None,
            tree_cuts: TreeCuts::default(),
            integers: (0..lp.n()).filter(|&j| mip.is_integer[j]).collect(),
            locks: (0..lp.n()).map(locks).collect(),
            domain: Domain::new(mip, settings.tolerance),
            relaxation: Relaxation::new(mip, basis.as_deref(), settings.tolerance, limits)?,
            pool: CutPool::default(),
            pseudocosts: pseudocosts.unwrap_or_else(|| Pseudocosts::new(lp.n())),
            heuristics: Records::default(),
            root_duals: RootDuals::default(),
            random: Random::default(),
            objective: Objective::new(mip, &settings),
            incumbent,
            open_bound: past.report.bound,
            deductions: Vec::new(),
            nodes: past.report.nodes,
            other_work: 0,
            strong_branching_work: 0,
            next_report: 0,
            has_disagreed: past.report.has_disagreed,
        };
        search.objective.discard(past.least_discarded);
        search.drop_known_optimum_if_matched();
        Ok(search)
    }

    pub fn run(mut self) -> Ending {
        let conclusion = match self.solve() {
            Ok(Explored::Concluded(conclusion)) => conclusion,
            Ok(Explored::RestartFrom(root)) => return Ending::Restart(Box::new(self.restart(&root))),
            Err(status) => Conclusion::Stopped(status),
        };
        Ending::Final(self.report(conclusion))
    }

    pub fn report(&self, conclusion: Conclusion) -> Report {
        let has_failed = match conclusion {
            Conclusion::Exhausted => !self.objective.is_settled(),
            Conclusion::Unbounded => self.past.first_objective.is_some(),
            Conclusion::Stopped(_) => false,
        };
        Report {
            conclusion: if has_failed { Conclusion::Stopped(Status::NumericalFailure) } else { conclusion },
            bound: self.objective.bound(self.open_bound),
            nodes: self.nodes,
            pivots: self.past.report.pivots + self.relaxation.engine.pivots,
            work: self.past.report.work + self.work(),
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
        if self.work() >= self.next_report { self.tell_host() } else { Ok(()) }
    }

    pub fn tell_host(&mut self) -> Result<(), Status> {
        self.next_report = self.work() + WORK_PER_REPORT;
        if self.is_in_team {
            Ok(())
        } else {
            self.host.observe(self.objective.bound(self.open_bound), self.nodes)
        }
    }

    /// The integers that are not whole at the relaxation's optimum.
    pub fn fractional(&self) -> Vec<usize> {
        self.integers.iter().copied().filter(|&j| is_fractional(self.relaxation.x[j])).collect()
    }

    /// Has the host judge the plan with the nearest integers to `x`.
    pub fn offer(&mut self, mut x: Vec<f64>) -> Result<Verdict, Status> {
        self.integers.iter().for_each(|&j| x[j] = x[j].round());
        self.other_work += 4 * self.mip.lp.rows.nonzeros() as u64;
        let verdict = self.host.offer(&self.reduction.postsolves.restore(&x))?;
        if let Verdict::Feasible(objective) = verdict
            && objective < self.objective.best
        {
            self.adopt(x, objective);
            self.tell_host()?;
        }
        Ok(verdict)
    }

    /// Takes up a better plan that the host has passed.
    pub fn adopt(&mut self, plan: Vec<f64>, objective: f64) {
        self.objective.improve(objective);
        self.incumbent = Some(plan);
        self.drop_known_optimum_if_matched();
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
