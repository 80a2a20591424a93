//! A fill-reducing ordering.
//!
//! The search counts its own work and the factor's as it goes. So it obeys time limits, gives up on
//! a factor that cannot fit, and tries further rules only where factorising dwarfs ordering.

mod queue;
mod quotient_graph;
mod score;
#[cfg(test)]
mod tests;

use super::kernels::PRODUCT_COST;
use super::shape::Graph;
use crate::linalg::Interrupt;
use crate::linalg::Watch;
use quotient_graph::{QuotientGraph, Step};
use score::Score;

/// The rules in the order of trial. The first is the best on average.
const SCORES: [Score; 4] = [Score::Fill, Score::MeanFill, Score::CloseFill, Score::Degree];
/// All trials together may take the work of this many factorisations. A trial saves about 5% of each.
const TRIAL_BUDGET: f64 = 2.0;
/// The work of a step and of a list entry in it, in scattered multiplications.
const ELIMINATION_COST: f64 = 100.0;
const ENTRY_COST: f64 = 2.0;
/// The limits are polled after this much work, which is some tens of microseconds.
const POLLED_WORK: f64 = 5e4;
/// A *dense* node goes last unexamined, since ordering it takes time in the square of its degree. It has
/// this multiple of the mean degree and at least this many neighbours, or this multiple of the root of the size.
const DENSE_BY_MEAN: (usize, usize) = (6, 150);
const DENSE_BY_SIZE: usize = 10;

/// The size of a factor.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Size {
    pub entries: f64,
    pub multiplications: f64,
}

impl Size {
    /// The largest factor that fits in `bytes`.
    pub fn within(bytes: usize) -> Self {
        Self { entries: (bytes / size_of::<f64>()) as f64, multiplications: f64::INFINITY }
    }

    /// This and `width` full columns that have `below` more rows.
    fn plus(self, width: f64, below: f64) -> Self {
        Self {
            entries: self.entries + width * (below + (width + 1.0) / 2.0),
            multiplications: self.multiplications + ((below + width).powi(3) - below.powi(3)) / 6.0,
        }
    }

    fn exceeds(self, most: Self) -> bool {
        self.entries > most.entries || self.multiplications > most.multiplications
    }
}

/// The nodes in the best order found. It fails with `MemoryLimit` if the factor would exceed `most`.
pub(super) fn order(graph: &Graph, mut most: Size, limits: &dyn Watch) -> Result<Vec<u32>, Interrupt> {
    let most_degree = (DENSE_BY_MEAN.0 * graph.neighbours.len() / graph.size())
        .max(DENSE_BY_MEAN.1)
        .min(DENSE_BY_SIZE * graph.size().isqrt());
    let (mut best, mut work) = (None, 0.0);
    for score in SCORES {
        if let Some((order, size)) =
            attempt(QuotientGraph::new(graph, score, most_degree), most, &mut work, limits)?
        {
            (best, most.multiplications) = (Some(order), size.multiplications);
        }
        if best.is_none() || work > TRIAL_BUDGET * PRODUCT_COST * most.multiplications {
            break;
        }
    }
    let mut order = best.ok_or(Interrupt::MemoryLimit)?;
    order
        .extend((0..graph.size()).filter(|&node| graph.of(node).len() > most_degree).map(|node| node as u32));
    Ok(order)
}

/// One rule's order, with the size of its factor without the dense nodes, unless that exceeds `most`.
fn attempt(
    mut quotient: QuotientGraph,
    most: Size,
    total_work: &mut f64,
    limits: &dyn Watch,
) -> Result<Option<(Vec<u32>, Size)>, Interrupt> {
    let (mut size, mut polled_at) = (Size::default(), *total_work);
    while let Some(Step { width, below, work }) = quotient.step() {
        size = size.plus(width.into(), below.into());
        // The new element will be a full block of the factor, whatever comes next.
        if size.plus(below.into(), 0.0).exceeds(most) {
            return Ok(None);
        }
        *total_work += ELIMINATION_COST + ENTRY_COST * work as f64;
        if *total_work > polled_at + POLLED_WORK {
            limits.poll()?;
            polled_at = *total_work;
        }
    }
    Ok(Some((quotient.order, size)))
}
