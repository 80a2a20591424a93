//! The factorisation `L D L'` of a quasi-definite matrix whose pattern stays and whose weights change.
//!
//! It is supernodal and left-looking: columns with the same rows form dense *panels*, and each
//! panel gathers what the data and the earlier panels contribute to it. The matrix itself is never
//! stored, and a small or full one is simply a single supernode. See Ng and Peyton, "Block sparse Cholesky
//! algorithms on advanced uniprocessor computers" (1993).

mod assembly;
mod kernels;
mod numeric;
mod ordering;
mod panels;
mod per_panel;
mod schedule;
mod shape;
mod substitution;
#[cfg(feature = "sparse")]
mod tiles;
mod tree;
mod update;

pub(crate) use kernels::PRODUCT_COST;
pub(crate) use ordering::Size;
pub(crate) use shape::Shape;
pub(crate) use tree::Tree;

use crate::linalg::Interrupt;
use crate::linalg::Watch;
use crate::linalg::threads::Threads;
use assembly::Assembly;
use numeric::Job;
use panels::Panels;
use schedule::Schedule;
use substitution::{Factor, Substitution};

/// A factor, with everything that recomputing it needs.
#[derive(Debug)]
pub(crate) struct Ldl {
    /// The sign that the pivot at each place must have.
    signs: Vec<f64>,
    panels: Panels,
    assembly: Assembly,
    schedule: Schedule,
    /// The panels, each by columns, with `D` on the diagonal.
    values: Vec<f64>,
    substitution: Substitution,
    threads: Threads,
}

impl Ldl {
    /// Lays out the factor, and takes all the memory that it needs.
    pub fn new(
        shape: &Shape<'_>,
        tree: &Tree,
        threads: Threads,
        memory_limit: usize,
    ) -> Result<Self, Interrupt> {
        if tree.nonzeros > Size::within(memory_limit).entries || shape.size() > assembly::MOST_NODES {
            return Err(Interrupt::MemoryLimit);
        }
        let panels = Panels::new(tree);
        let mut values = Vec::new();
        values.try_reserve_exact(panels.value_count()).map_err(|_| Interrupt::MemoryLimit)?;
        values.resize(panels.value_count(), 0.0);
        let assembly = Assembly::new(shape, &tree.place, &panels);
        Ok(Self {
            signs: tree.order.iter().map(|&node| shape.sign(node as usize)).collect(),
            schedule: Schedule::new(&panels, &assembly, threads),
            substitution: Substitution::new(&panels, tree),
            threads,
            panels,
            assembly,
            values,
        })
    }

    /// Factorises the matrix that has these weights; [`Shape`] says what they mean.
    pub fn factor(&mut self, weights: &[f64], limits: &dyn Watch) -> Result<(), Interrupt> {
        let job = Job { panels: &self.panels, assembly: &self.assembly, signs: &self.signs, weights };
        self.schedule.run(&job, &mut self.values, limits)
    }

    /// Overwrites a right-hand side with the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        self.substitution.solve(Factor { panels: &self.panels, values: &self.values }, vector, self.threads);
    }
}
