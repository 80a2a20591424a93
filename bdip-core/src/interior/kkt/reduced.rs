//! The system with most unknowns of one side eliminated.

use std::ops::Range;

use super::form::{Form, Side};
use crate::Status;
use crate::linalg::ldl::{Ldl, Shape};
use crate::linalg::threads::Threads;
use crate::linalg::vectors::update_on;
use crate::problem::Limits;

#[derive(Debug)]
pub(super) struct Reduced<'a> {
    shape: Shape<'a>,
    /// Where the eliminated side and the remaining one lie in a vector.
    eliminated: Range<usize>,
    remaining: Range<usize>,
    /// The sign of `A` in the equations of the remaining side.
    sign: f64,
    weights: Vec<f64>,
    ldl: Ldl,
    vector: Vec<f64>,
    threads: Threads,
}

impl<'a> Reduced<'a> {
    pub fn new(form: Form<'a>, threads: Threads, memory_limit: usize) -> Result<Self, Status> {
        let (lines, width) = (form.shape.lines.len(), form.shape.lines.width);
        let (eliminated, remaining, sign) = match form.side {
            Side::Rows => (0..lines, lines..lines + width, 1.0),
            Side::Columns => (width..width + lines, 0..width, -1.0),
        };
        Ok(Self {
            ldl: Ldl::new(&form.shape, &form.tree, threads, memory_limit)?,
            weights: vec![1.0; form.shape.weight_count()],
            vector: vec![0.0; form.shape.size()],
            shape: form.shape,
            eliminated,
            remaining,
            sign,
            threads,
        })
    }

    pub fn factor(&mut self, diagonal: &[f64], limits: &Limits<'_>) -> Result<(), Status> {
        let eliminated = &diagonal[self.eliminated.clone()];
        let (lines, nodes) = self.weights.split_at_mut(eliminated.len());
        update_on(self.threads, lines, [eliminated], |_, [entry]| entry.recip());
        let (remaining, kept) = nodes.split_at_mut(self.remaining.len());
        remaining.copy_from_slice(&diagonal[self.remaining.clone()]);
        for (node, &line) in kept.iter_mut().zip(&self.shape.kept) {
            (*node, lines[line as usize]) = (-eliminated[line as usize], 0.0);
        }
        Ok(self.ldl.factor(&self.weights, limits)?)
    }

    /// With `u` eliminated and `v` remaining, the system is `P u - sign B'v = p`, `sign B u + Q v = q`.
    pub fn solve(&mut self, rhs: &[f64], solution: &mut [f64]) {
        let Shape { lines, across, kept, .. } = &self.shape;
        let (p, q, sign) = (&rhs[self.eliminated.clone()], &rhs[self.remaining.clone()], self.sign);
        let u = &mut solution[self.eliminated.clone()];
        update_on(self.threads, u, [p, &self.weights], |_, [p, weight]| p * weight);
        let (v, u_kept) = self.vector.split_at_mut(q.len());
        across.combine(self.threads, u, v, [q], |_, [q], product| q - sign * product);
        u_kept.iter_mut().zip(kept).for_each(|(entry, &line)| *entry = -sign * p[line as usize]);

        self.ldl.solve(&mut self.vector);

        let (v, u_kept) = self.vector.split_at(q.len());
        lines
            .combine(self.threads, v, u, [&self.weights], |u, [weight], product| u + sign * product * weight);
        u_kept.iter().zip(kept).for_each(|(entry, &line)| u[line as usize] = sign * entry);
        solution[self.remaining.clone()].copy_from_slice(v);
    }

    /// The items whose equations were not eliminated, as runs. The others hold by construction.
    pub fn equations(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let kept = self.shape.kept.iter().map(|&line| self.eliminated.start + line as usize);
        std::iter::once(self.remaining.clone()).chain(kept.map(|item| item..item + 1))
    }

    /// Sets the entries of `sides` that belong to [`Self::equations`] to their left-hand sides at `vector`.
    pub fn multiply(&self, diagonal: &[f64], vector: &[f64], sides: &mut [f64]) {
        let (u, v, sign) = (&vector[self.eliminated.clone()], &vector[self.remaining.clone()], self.sign);
        let (own, entries) = (&mut sides[self.remaining.clone()], &diagonal[self.remaining.clone()]);
        self.shape
            .across
            .combine(self.threads, u, own, [entries, v], |_, [entry, v], sum| entry * v + sign * sum);
        for line in self.shape.kept.iter().map(|&line| line as usize) {
            let item = self.eliminated.start + line;
            sides[item] = diagonal[item] * vector[item] - sign * self.shape.lines.dot(line, v);
        }
    }
}
