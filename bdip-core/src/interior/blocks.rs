//! Passes over all items and sides, a cache-sized block at a time and on several threads.

use std::ops::Range;

use super::sides::Sides;
use crate::linalg::threads::Threads;
use crate::problem::Lp;

/// The items of a block. A dozen vectors of this length stay in the fastest caches.
const BLOCK_LENGTH: usize = 512;
/// The work of a pass for each item, in scattered multiplications.
const ITEM_COST: usize = 4;

/// Consecutive variables, or consecutive rows, with their sides.
#[derive(Debug, Clone)]
pub(super) struct Block {
    pub items: Range<usize>,
    sides: Range<usize>,
    /// Its part of [`Sides::fixed`].
    fixed: Range<usize>,
    pub holds_rows: bool,
}

impl Block {
    /// Its part of vectors that have an entry for each item.
    #[inline]
    pub fn of_items<'a, const N: usize>(&self, vectors: [&'a [f64]; N]) -> [&'a [f64]; N] {
        vectors.map(|vector| &vector[self.items.clone()])
    }

    /// Its part of vectors that have an entry for each side.
    #[inline]
    pub fn of_sides<'a, const N: usize>(&self, vectors: [&'a [f64]; N]) -> [&'a [f64]; N] {
        vectors.map(|vector| &vector[self.sides.clone()])
    }

    /// For each of its sides, the item's place in the block.
    #[inline]
    pub fn places<'a>(&self, sides: &'a Sides) -> impl Iterator<Item = usize> + 'a {
        let first = self.items.start;
        sides.item[self.sides.clone()].iter().map(move |&item| item as usize - first)
    }

    /// Its fixed items, each as its place in the block and its number.
    #[inline]
    pub fn fixed<'a>(&self, sides: &'a Sides) -> impl Iterator<Item = (usize, usize)> + 'a {
        let first = self.items.start;
        sides.fixed[self.fixed.clone()].iter().map(move |&item| (item as usize - first, item as usize))
    }
}

#[derive(Debug)]
pub(super) struct Blocks {
    list: Vec<Block>,
    threads: Threads,
}

/// The vectors that a pass writes, or one block's part of them.
pub(super) struct Targets<'a, const I: usize, const S: usize> {
    pub by_item: [&'a mut [f64]; I],
    pub by_side: [&'a mut [f64]; S],
}

impl Blocks {
    pub fn new(lp: &Lp, sides: &Sides, threads: Threads) -> Self {
        let within = |list: &[u32], items: &Range<usize>| {
            let before = |end: usize| list.partition_point(|&item| (item as usize) < end);
            before(items.start)..before(items.end)
        };
        let parts = [(0..lp.n(), false), (lp.n()..lp.lower.len(), true)];
        let list = parts.into_iter().flat_map(|(part, holds_rows)| {
            part.clone().step_by(BLOCK_LENGTH).map(move |start| {
                let items = start..part.end.min(start + BLOCK_LENGTH);
                Block {
                    sides: within(&sides.item, &items),
                    fixed: within(&sides.fixed, &items),
                    items,
                    holds_rows,
                }
            })
        });
        Self { list: list.collect(), threads }
    }

    /// Runs `pass` on each block, and merges the results in an order that does not depend on the threads.
    #[inline]
    pub fn run<const I: usize, const S: usize, R: Send + Default>(
        &self,
        targets: Targets<'_, I, S>,
        pass: impl Fn(&Block, Targets<'_, I, S>) -> R + Sync,
        merge: fn(R, R) -> R,
    ) -> R {
        halve(&self.list, self.threads, targets, &pass, merge)
    }
}

fn halve<const I: usize, const S: usize, R: Send + Default>(
    blocks: &[Block],
    threads: Threads,
    targets: Targets<'_, I, S>,
    pass: &(dyn Fn(&Block, Targets<'_, I, S>) -> R + Sync),
    merge: fn(R, R) -> R,
) -> R {
    let (first, last) = match blocks {
        [] => return R::default(),
        [block] => return pass(block, targets),
        [first, .., last] => (first, last),
    };
    // Equalities have no sides and so less work, which counting both makes up for.
    let size = |to: &Block| to.items.end - first.items.start + 2 * (to.sides.end - first.sides.start);
    let count = blocks.partition_point(|block| 2 * size(block) <= size(last)).clamp(1, blocks.len() - 1);
    let (left, right) = blocks.split_at(count);
    let (left_items, right_items) = split(targets.by_item, right[0].items.start - first.items.start);
    let (left_sides, right_sides) = split(targets.by_side, right[0].sides.start - first.sides.start);
    let threads = if threads.would_share(ITEM_COST * size(last) / 3) { threads } else { Threads::ONE };
    let (left, right) = threads.join(
        |half| halve(left, half, Targets { by_item: left_items, by_side: left_sides }, pass, merge),
        |half| halve(right, half, Targets { by_item: right_items, by_side: right_sides }, pass, merge),
    );
    merge(left, right)
}

fn split<const N: usize>(mut vectors: [&mut [f64]; N], at: usize) -> ([&mut [f64]; N], [&mut [f64]; N]) {
    let left = std::array::from_fn(|k| {
        let left;
        (left, vectors[k]) = std::mem::take(&mut vectors[k]).split_at_mut(at);
        left
    });
    (left, vectors)
}
