//! Seeded models of the kinds that break integer solvers. Each number is a whole number of hundredths.

use fastrand::Rng;

use crate::Kind::{self, Continuous, Integer, SemiContinuous, SemiInteger};
use crate::{Problem, SparseMatrix};

const INF: f64 = f64::INFINITY;

/// A minimum, with dense rows.
#[derive(Debug, Clone, Default)]
pub struct Model {
    pub kinds: Vec<Kind>,
    pub bounds: Vec<[f64; 2]>,
    pub cost: Vec<f64>,
    pub rows: Vec<(Vec<f64>, [f64; 2])>,
}

/// The nearest number of hundredths, which sums of such numbers miss by rounding.
fn tidy(number: f64) -> f64 {
    0.0 + (100.0 * number).round() / 100.0
}

impl Model {
    pub fn variable(&mut self, kind: Kind, bounds: [f64; 2], cost: f64) -> usize {
        self.kinds.push(kind);
        self.bounds.push(bounds.map(tidy));
        self.cost.push(tidy(cost));
        self.rows.iter_mut().for_each(|row| row.0.push(0.0));
        self.cost.len() - 1
    }

    fn binary(&mut self, cost: f64) -> usize {
        self.variable(Integer, [0.0, 1.0], cost)
    }

    pub fn row(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, sides: [f64; 2]) {
        let mut line = vec![0.0; self.cost.len()];
        terms.into_iter().for_each(|(j, entry)| line[j] = tidy(line[j] + entry));
        self.rows.push((line, sides.map(tidy)));
    }

    pub fn problem(&self) -> Problem {
        let lines = self.rows.iter().enumerate();
        let entries: Vec<_> = lines
            .flat_map(|(i, row)| row.0.iter().enumerate().map(move |(j, &entry)| (i, j, entry)))
            .collect();
        let a = SparseMatrix::from_triplets(self.rows.len(), self.cost.len(), &entries).unwrap();
        let (d, e) = self.rows.iter().map(|row| (row.1[0], row.1[1])).unzip();
        let (lower, upper) = self.bounds.iter().map(|bounds| (bounds[0], bounds[1])).unzip();
        Problem::bounded(self.cost.clone(), d, a, e, lower, upper)
            .unwrap()
            .with_kinds(self.kinds.clone())
            .unwrap()
    }
}

fn whole(rng: &mut Rng, least: i32, most: i32) -> f64 {
    f64::from(rng.i32(least..=most))
}

/// A number with two places.
fn fine(rng: &mut Rng, least: i32, most: i32) -> f64 {
    whole(rng, 100 * least, 100 * most) / 100.0
}

/// Sides of any kind that `value` nearly always satisfies.
fn sides(rng: &mut Rng, value: f64) -> [f64; 2] {
    let (lower, upper) =
        (value - fine(rng, 0, 3).floor() * fine(rng, 0, 1).ceil(), value + fine(rng, 0, 3) - 0.2);
    match rng.u8(..9) {
        0 | 1 => [value, value],
        2..=4 => [lower, INF],
        5..=7 => [-INF, upper],
        _ => [lower, upper.max(lower)],
    }
}

/// Rows through a point near the bounds' middle, some of them parallel to each other, or with parallel columns.
fn add_rows(rng: &mut Rng, model: &mut Model, count: usize) {
    let middle = |bounds: &[f64; 2]| f64::midpoint(bounds[0].max(-4.0), bounds[1].min(6.0)).round();
    let point: Vec<f64> = model.bounds.iter().map(middle).collect();
    let (n, is_whole, twin_factor) = (point.len(), rng.bool(), whole(rng, -2, 2));
    let has_twins = rng.u8(..4) == 0;
    for _ in 0..count {
        let mut entry = |_| {
            if rng.u8(..3) == 0 {
                0.0
            } else if is_whole {
                whole(rng, -4, 4)
            } else {
                whole(rng, -50, 50) / 10.0
            }
        };
        let mut line: Vec<f64> = (0..n).map(&mut entry).collect();
        if let Some(last) = model.rows.last().filter(|_| rng.u8(..8) == 0) {
            line = last.0.iter().map(|entry| -2.0 * entry).collect();
        }
        if has_twins {
            line[n - 1] = twin_factor * line[n - 2];
        }
        let value = line.iter().zip(&point).map(|(a, x)| a * x).sum();
        model.row(line.into_iter().enumerate(), sides(rng, value));
    }
}

fn add_integers(rng: &mut Rng, model: &mut Model, count: usize) {
    for _ in 0..count {
        let (lower, cost) = (whole(rng, -4, 2), fine(rng, -9, 9) * f64::from(rng.u8(..6) > 0));
        let bounds = match rng.u8(..4) {
            0 => [0.0, 1.0],
            1 => [lower - fine(rng, 0, 1), lower + fine(rng, 0, 3) - 0.05],
            _ => [lower, lower + whole(rng, 1, 3)],
        };
        model.variable(Integer, bounds, if rng.bool() { cost.round() } else { cost });
    }
}

/// Integers with negative and fractional bounds, in equalities, ranges and inequalities.
fn general(rng: &mut Rng) -> Model {
    let (mut model, integers, rows) = (Model::default(), rng.usize(2..=5), rng.usize(1..=4));
    add_integers(rng, &mut model, integers);
    add_rows(rng, &mut model, rows);
    model
}

/// The same with continuous variables, which may lack bounds.
fn mixed(rng: &mut Rng) -> Model {
    let (mut model, integers, rows) = (Model::default(), rng.usize(1..=3), rng.usize(1..=4));
    add_integers(rng, &mut model, integers);
    for _ in 0..rng.usize(1..=2) {
        let bounds = *rng.choice(&[[0.0, INF], [-INF, INF], [-2.5, 4.0], [0.0, 3.0], [-INF, 2.0]]).unwrap();
        model.variable(Continuous, bounds, fine(rng, -3, 5) * f64::from(rng.u8(..5) > 0));
    }
    add_rows(rng, &mut model, rows);
    model
}

fn semi(rng: &mut Rng) -> Model {
    let (mut model, rows) = (Model::default(), rng.usize(1..=3));
    add_integers(rng, &mut model, 1);
    for kind in [SemiInteger, SemiContinuous, SemiContinuous] {
        let near = fine(rng, -1, 3);
        let far = if kind == SemiContinuous && rng.bool() { INF } else { near + fine(rng, 0, 3) };
        model.variable(kind, if rng.u8(..4) == 0 { [-far, -near] } else { [near, far] }, fine(rng, -2, 6));
    }
    add_rows(rng, &mut model, rows);
    model
}

/// Weights near 1e8, and a capacity that some subset meets exactly or misses by one.
fn heavy_knapsack(rng: &mut Rng) -> Model {
    let (mut model, n, spread) =
        (Model::default(), rng.usize(4..=8), *rng.choice(&[5, 1000, 30_000_000]).unwrap());
    let weights: Vec<f64> = (0..n).map(|_| 1e8 + whole(rng, -spread, spread)).collect();
    let follows_weight = rng.bool();
    for &weight in &weights {
        model.binary(if follows_weight { -weight - whole(rng, 0, 3) } else { -whole(rng, 1, 50) });
    }
    let capacity = weights.iter().filter(|_| rng.bool()).sum::<f64>() - whole(rng, 0, 1);
    let least = *rng.choice(&[-INF, -INF, capacity, capacity - 2.0]).unwrap();
    model.row(weights.into_iter().enumerate(), [least, capacity]);
    if rng.bool() {
        model.row((0..n).map(|j| (j, whole(rng, 0, 9))), [-INF, 22.0]);
    }
    model
}

fn big_m(rng: &mut Rng) -> f64 {
    10_f64.powi(rng.i32(3..=10))
}

/// Sites that ship only if they are open. Variable `2 * s` opens site `s`, and the next is what it ships.
pub fn sites(rng: &mut Rng) -> Model {
    let (mut model, count, demand) = (Model::default(), rng.usize(2..=3), fine(rng, 0, 90) + 0.01);
    for _ in 0..count {
        let open = model.binary(fine(rng, 1, 200));
        let capacity = if rng.bool() { INF } else { fine(rng, 20, 90) };
        let ship = model.variable(Continuous, [0.0, capacity], fine(rng, 0, 5));
        model.row([(ship, 1.0), (open, -big_m(rng))], [-INF, 0.0]);
        if rng.u8(..4) == 0 {
            model.row([(ship, 1.0), (open, -fine(rng, 1, 30))], [0.0, INF]);
        }
    }
    model.row((0..count).map(|site| (2 * site + 1, 1.0)), [demand, if rng.bool() { demand } else { INF }]);
    if rng.u8(..3) == 0 {
        model.row((0..count).map(|site| (2 * site, 1.0)), [-INF, whole(rng, 1, 2)]);
    }
    model
}

/// Jobs on one machine, where a big M says that of each two, one ends before the other starts.
fn either_or(rng: &mut Rng) -> Model {
    let (mut model, jobs, m) = (Model::default(), rng.usize(2..=3), big_m(rng));
    let lengths: Vec<f64> = (0..jobs).map(|_| fine(rng, 1, 9)).collect();
    for _ in 0..jobs {
        model.variable(
            Continuous,
            [fine(rng, 0, 5), if rng.bool() { INF } else { fine(rng, 5, 20) }],
            fine(rng, 1, 5),
        );
    }
    for (a, b) in (0..jobs).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let is_first = model.binary(0.0);
        model.row([(a, 1.0), (b, -1.0), (is_first, m)], [-INF, m - lengths[a]]);
        model.row([(b, 1.0), (a, -1.0), (is_first, -m)], [-INF, -lengths[b]]);
    }
    model
}

/// Packing, covering and partitioning rows and small knapsacks over so many binaries.
fn logic(rng: &mut Rng, n: usize, rows: usize) -> Model {
    let mut model = Model::default();
    let plan: Vec<f64> = (0..n).map(|_| f64::from(rng.u8(..3) == 0)).collect();
    (0..n).for_each(|_| _ = model.binary(fine(rng, -90, 40)));
    for _ in 0..rows {
        let most = *rng.choice(&[1, 1, 30]).unwrap();
        let mut entry = |_| (rng.usize(..n), whole(rng, 1, most) * if rng.u8(..6) == 0 { -1.0 } else { 1.0 });
        let terms: Vec<_> = (0..2 + n / 5 * (1 + most as usize / 15)).map(&mut entry).collect();
        let value: f64 = terms.iter().map(|&(j, entry)| entry * plan[j]).sum();
        model.row(
            terms,
            *rng.choice(&[
                [value, value],
                [value, INF],
                [-INF, value.max(1.0)],
                [-INF, value + f64::from(most)],
            ])
            .unwrap(),
        );
    }
    model
}

/// Copies of one random machine, of two integers and perhaps a continuous variable, that share some rows.
fn machines(rng: &mut Rng) -> Model {
    let (mut model, copies, has_flow) = (Model::default(), rng.usize(2..=3), rng.bool());
    let (costs, most, width) =
        ([(); 3].map(|()| whole(rng, -9, 9)), whole(rng, 1, 2), 2 + usize::from(has_flow));
    let line = |rng: &mut Rng| [(); 3].map(|()| whole(rng, -2, 7));
    let (own, room) = (line(rng), whole(rng, 3, 12));
    for first in (0..copies).map(|copy| copy * width) {
        model.binary(costs[0]);
        model.variable(Integer, [0.0, most], costs[1]);
        if has_flow {
            model.variable(Continuous, [0.0, 1.5], costs[2]);
        }
        model.row((first..first + width).zip(own), [-INF, room]);
    }
    for _ in 0..2 {
        let (shared, total) = (line(rng), fine(rng, 2, 14));
        model.row((0..copies * width).map(|j| (j, shared[j % width])), [total - whole(rng, 1, 9), total]);
    }
    model
}

/// The families that the oracle can enumerate.
pub const SMALL: [fn(&mut Rng) -> Model; 9] =
    [general, mixed, semi, heavy_knapsack, sites, either_or, mixed, machines, |rng| logic(rng, 8, 5)];

/// Items of a few sizes go into equal bins, at a cost for each bin and for what overflows.
pub fn bins(rng: &mut Rng) -> Model {
    let (mut model, bins) = (Model::default(), rng.usize(3..5));
    let sizes: Vec<f64> = (0..rng.usize(6..9)).map(|_| 7.0 * whole(rng, 2, 6) + 1.0).collect();
    for _ in 0..bins {
        let mut load: Vec<_> = sizes.iter().map(|&size| (model.binary(0.0), size)).collect();
        load.extend([(model.binary(9.0), -60.0), (model.variable(Continuous, [0.0, INF], 1.37), -1.0)]);
        model.row(load, [-INF, 0.0]);
    }
    (0..sizes.len())
        .for_each(|item| model.row((0..bins).map(|bin| (bin * (sizes.len() + 2) + item, 1.0)), [1.0; 2]));
    model
}

/// Two items with setups and stocks share a machine.
fn lot_sizing(rng: &mut Rng) -> Model {
    let (mut model, periods) = (Model::default(), rng.usize(4..8));
    for k in 0..2 * periods {
        let setup = model.binary(fine(rng, 40, 200));
        let make = model.variable(Continuous, [0.0, INF], fine(rng, 1, 3));
        let stock = model.variable(Continuous, [whole(rng, -3, 1), whole(rng, 20, 90)], fine(rng, 1, 3));
        let carried = (k % periods > 0).then(|| (stock - 3, 1.0));
        model.row([(make, 1.0), (stock, -1.0)].into_iter().chain(carried), [fine(rng, 0, 20); 2]);
        model.row([(make, 1.0), (setup, -whole(rng, 30, 200))], [-INF, 0.0]);
    }
    (0..periods).for_each(|t| model.row([(3 * t + 1, 1.0), (3 * (periods + t) + 1, 1.0)], [-INF, 45.0]));
    model
}

/// A network whose arcs cost something to open.
fn fixed_charge(rng: &mut Rng) -> Model {
    let (mut model, nodes) = (Model::default(), rng.usize(5..9));
    let arcs: Vec<_> = (0..4 * nodes)
        .map(|k| (k % nodes, (k + 1 + if k < nodes { 0 } else { rng.usize(..nodes - 1) }) % nodes))
        .collect();
    for k in 0..arcs.len() {
        let open = model.variable(Integer, [0.0, whole(rng, 1, 2)], fine(rng, 20, 200));
        let flow = model.variable(Continuous, [0.0, INF], fine(rng, 1, 9));
        model.row([(flow, 1.0), (open, if k < nodes { -90.0 } else { -whole(rng, 5, 40) })], [-INF, 0.0]);
    }
    for node in 1..nodes {
        let signs = arcs
            .iter()
            .enumerate()
            .map(|(k, &(from, to))| (2 * k + 1, f64::from(to == node) - f64::from(from == node)));
        model.row(signs, [fine(rng, 1, 9); 2]);
    }
    model
}

fn multiple_knapsack(rng: &mut Rng) -> Model {
    let (mut model, n) = (Model::default(), rng.usize(10..20));
    (0..n).for_each(|_| {
        _ = model.variable(Integer, [whole(rng, -1, 0), whole(rng, 1, 3)], -fine(rng, 100, 900))
    });
    model.variable(Continuous, [0.0, 20.0], fine(rng, 30, 90));
    for _ in 0..rng.usize(2..5) {
        model.row(
            (0..n).map(|j| (j, whole(rng, -5, 60))).chain([(n, -1.0)]).collect::<Vec<_>>(),
            [-INF, fine(rng, 100, 300)],
        );
    }
    model
}

/// Families that need cuts and a tree. Their costs make a tie unlikely.
pub const MEDIUM: [fn(&mut Rng) -> Model; 4] =
    [fixed_charge, lot_sizing, multiple_knapsack, |rng| logic(rng, 40, 22)];
