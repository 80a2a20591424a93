//! The choice among the normal equations on the rows, those on the columns, and the augmented system.
//!
//! All three give the same direction. Normal equations eliminate every column, or every row. Dense lines,
//! which would fill them in, are *kept* as nodes of their own, as in the augmented system.

use crate::Status;
use crate::linalg::Compressed;
use crate::linalg::ldl::{PRODUCT_COST, Shape, Size, Tree};
use crate::problem::Limits;
use crate::problem::Lp;

/// A line this short is never worth keeping.
const SHORTEST_DENSE: usize = 30;
/// The work of ordering a graph, for each of its entries, in scattered multiplications.
const ANALYSIS_COST: f64 = 30.0;
/// The solves that a typical iteration makes.
const SOLVES: f64 = 3.0;

/// Whose unknowns remain after the elimination.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// `A D A'`, for wide problems.
    Rows,
    /// The paper's `A' Z^-2 A`, for tall ones.
    Columns,
}

/// A form of the system, analysed.
#[derive(Debug)]
pub(crate) struct Form<'a> {
    pub side: Side,
    pub shape: Shape<'a>,
    pub tree: Tree,
    /// Predicted work, in scattered multiplications.
    pub factor_work: f64,
    pub solve_work: f64,
}

impl<'a> Form<'a> {
    /// The form with the least predicted work among those worth analysing.
    pub fn choose(lp: &'a Lp, memory_limit: usize, limits: &Limits<'_>) -> Result<Self, Status> {
        let mut candidates = Vec::with_capacity(4);
        for side in [Side::Rows, Side::Columns] {
            let whole = shape(lp, side, usize::MAX);
            if let Some(length) = dense_length(whole.lines) {
                candidates.push((side, shape(lp, side, length)));
            }
            candidates.push((side, whole));
        }
        let mut candidates: Vec<_> =
            candidates.into_iter().map(|(side, shape)| (least_work(&shape), side, shape)).collect();
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut best: Option<Self> = None;
        for (least, side, shape) in candidates {
            // Another form is analysed only if that costs less than an iteration of the best so far.
            let analysis = ANALYSIS_COST * shape.assembly_work().min((shape.size() as f64).powi(2));
            if best.as_ref().is_some_and(|best| least.max(analysis) >= best.work()) {
                continue;
            }
            limits.check()?;
            let multiplications = best.as_ref().map_or(f64::INFINITY, |best| best.work() / PRODUCT_COST);
            match Self::analyse(side, shape, Size { multiplications, ..Size::within(memory_limit) }, limits) {
                Ok(form) => best = best.filter(|best| best.work() <= form.work()).or(Some(form)),
                Err(Status::MemoryLimit) => {}
                Err(status) => return Err(status),
            }
        }
        best.ok_or(Status::MemoryLimit)
    }

    pub fn analyse(side: Side, shape: Shape<'a>, most: Size, limits: &Limits<'_>) -> Result<Self, Status> {
        let tree = Tree::new(&shape, most, limits)?;
        let size = shape.size() as f64;
        let factor_work =
            assembly_cost(&shape) + PRODUCT_COST * tree.multiplications + 4.0 * tree.nonzeros + 30.0 * size;
        let solve_work = 0.7 * tree.nonzeros + 10.0 * size + 2.0 * shape.lines.nonzeros() as f64;
        Ok(Self { side, shape, tree, factor_work, solve_work })
    }

    /// The predicted work of an iteration.
    pub fn work(&self) -> f64 {
        self.factor_work + SOLVES * self.solve_work
    }
}

/// The form on `side` that keeps the lines of at least `dense_length` entries.
pub(super) fn shape(lp: &Lp, side: Side, dense_length: usize) -> Shape<'_> {
    let (lines, across) = match side {
        Side::Rows => (&lp.columns, &lp.rows),
        Side::Columns => (&lp.rows, &lp.columns),
    };
    // Eliminating an equality would divide by a `Dy` that is all but zero.
    let is_equality =
        |line: usize| side == Side::Columns && lp.lower[lp.n() + line] == lp.upper[lp.n() + line];
    let kept = (0..lines.len()).filter(|&line| lines.count(line) >= dense_length || is_equality(line));
    Shape { lines, across, kept: kept.map(|line| line as u32).collect(), kept_wait: side == Side::Columns }
}

/// The work of forming the matrix. Lines that cover much of it go through dense products.
fn assembly_cost(shape: &Shape<'_>) -> f64 {
    let dense = PRODUCT_COST * (shape.size() as f64).powi(2);
    let costs = shape.eliminated().map(|line| shape.lines.count(line) as f64).map(|k| k + (k * k).min(dense));
    costs.sum::<f64>() + shape.kept.iter().map(|&line| shape.lines.count(line as usize) as f64).sum::<f64>()
}

/// An optimistic guess of an iteration's work, which needs no ordering.
fn least_work(shape: &Shape<'_>) -> f64 {
    let (size, clique) = (shape.size() as f64, shape.largest_clique() as f64);
    let entries = shape.assembly_work().min(size * size / 2.0);
    // A kept line that waits for its nodes makes neighbours of them all, and of the other kept lines.
    let clique = if shape.kept_wait { clique.max(shape.kept.len() as f64) } else { clique };
    // Eliminating a node joins the kept lines that meet it.
    let (width, kept) = (shape.lines.width.max(1) as f64, shape.kept.len() as f64);
    let met = shape.kept.iter().map(|&line| shape.lines.count(line as usize) as f64).sum::<f64>() / width;
    let joins = width * (met * met).min(PRODUCT_COST * kept * kept) / 2.0;
    assembly_cost(shape) + joins + PRODUCT_COST * clique.powi(3) / 6.0 + 2.0 * entries + 60.0 * size
}

/// The length from which lines had better be kept, if any: where the entries of the normal equations, with a
/// full row for each kept line, are fewest.
fn dense_length(lines: &Compressed) -> Option<usize> {
    let counts = || (0..lines.len()).map(|line| lines.count(line));
    let mut long: Vec<usize> = counts().filter(|&count| count >= SHORTEST_DENSE).collect();
    long.sort_unstable_by(|a, b| b.cmp(a));
    let pairs = |count: usize| (count as f64).powi(2) / 2.0;
    let width = lines.width as f64;
    let mut remaining: f64 = counts().map(pairs).sum();
    let (mut best, mut fewest, mut kept) = (None, remaining.min(pairs(lines.width)) / 2.0, 0);
    for run in long.chunk_by(|a, b| a == b) {
        kept += run.len();
        remaining -= run.len() as f64 * pairs(run[0]);
        let entries = remaining.min(pairs(lines.width))
            + kept as f64 * width.min(4.0 * run[0] as f64)
            + pairs(kept.min(lines.width));
        if entries < fewest {
            (best, fewest) = (Some(run[0]), entries);
        }
    }
    best
}
