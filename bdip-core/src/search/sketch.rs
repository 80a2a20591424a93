//! Small problems for the tests of single techniques.

use super::collector::Collector;
use super::node::Standing;
use super::restart::Inheritance;
use super::state::Search;
use super::{Reduction, Settings};
use crate::problem::{KnownOptimum, Limits, Lp, Mip};
use crate::{Options, Problem, SparseMatrix};

pub const INF: f64 = f64::INFINITY;
pub const SETTINGS: Settings = Settings {
    tolerance: 1e-7,
    gap: 0.0,
    presolves: false,
    cutoff: INF,
    grid: None,
    node_limit: usize::MAX,
    work_limit: u64::MAX,
    depth: 0,
    is_plain: false,
    threads: 1,
};

/// A minimum over variables that are at least zero.
#[derive(Debug, Clone, Default)]
pub struct Sketch {
    cost: Vec<f64>,
    upper: Vec<f64>,
    is_integer: Vec<bool>,
    entries: Vec<(usize, usize, f64)>,
    sides: Vec<(f64, f64)>,
    optimum: Option<Vec<f64>>,
}

impl Sketch {
    pub fn binaries(cost: &[f64]) -> Self {
        Self::default().variables(cost, 1.0, true)
    }

    pub fn variables(mut self, cost: &[f64], upper: f64, is_integer: bool) -> Self {
        self.cost.extend(cost);
        self.upper.resize(self.cost.len(), upper);
        self.is_integer.resize(self.cost.len(), is_integer);
        self
    }

    pub fn row(mut self, lower: f64, terms: &[(usize, f64)], upper: f64) -> Self {
        self.entries.extend(terms.iter().map(|&(j, entry)| (self.sides.len(), j, entry)));
        self.sides.push((lower, upper));
        self
    }

    /// At most one end of each edge is chosen.
    pub fn edges(self, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        edges.into_iter().fold(self, |sketch, (a, b)| sketch.row(-INF, &[(a, 1.0), (b, 1.0)], 1.0))
    }

    /// Any step that loses these values panics.
    pub fn with_optimum(self, values: &[f64]) -> Self {
        Self { optimum: Some(values.to_vec()), ..self }
    }

    pub fn mip(&self) -> Mip {
        let a = SparseMatrix::from_triplets(self.sides.len(), self.cost.len(), &self.entries).unwrap();
        let ((d, e), lower) = (self.sides.iter().copied().unzip(), vec![0.0; self.cost.len()]);
        let problem = Problem::bounded(self.cost.clone(), d, a, e, lower, self.upper.clone()).unwrap();
        let objective = |x: &[f64]| x.iter().zip(&self.cost).map(|(x, cost)| x * cost).sum();
        KnownOptimum::send(self.optimum.as_ref().map(|x| (x.clone(), objective(x))));
        let known = KnownOptimum::sent();
        KnownOptimum::send(None);
        Mip {
            lp: Lp::new(&problem),
            is_integer: self.is_integer.clone(),
            switches: Default::default(),
            known,
        }
    }

    /// Hands `test` a search without presolve, whose root has been solved.
    pub(super) fn at_root<T>(&self, test: impl FnOnce(Search) -> T) -> T {
        let options = Options::new();
        let limits = Limits::start(&options);
        let reduction = Reduction::new(self.mip(), &SETTINGS, &limits).unwrap().unwrap();
        let host = Collector::new(&reduction.mip.lp);
        let mut search = Search::new(&reduction, Inheritance::default(), SETTINGS, &limits, &host).unwrap();
        assert_eq!(search.relax_root(), Ok(Standing::Open));
        test(search)
    }
}

/// The relaxation takes the first two items and half the third, for 22. The best plan is worth 21, and the greedy one 19.
pub fn knapsack() -> Sketch {
    let weights = [(0, 5.0), (1, 7.0), (2, 4.0), (3, 3.0)];
    Sketch::binaries(&[-8.0, -11.0, -6.0, -4.0]).row(-INF, &weights, 14.0).with_optimum(&[0.0, 1.0, 1.0, 1.0])
}
