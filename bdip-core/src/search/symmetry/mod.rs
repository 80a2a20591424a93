//! Orbital branching, after Ostrowski, Linderoth, Rossi and Smriglio (2011).
//!
//! If symmetries that keep a node's branchings map a variable onto others, then either that one goes up, or they all go
//! down: a plan in which another goes up has a twin in the first child.

mod colouring;
mod detection;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::domain::Bound;
use crate::Status;
use crate::problem::{Limits, Mip};

/// The generators may all move some branching, where a product of them does not. So products are kept too, up to so
/// many permutations, and so many moves in all.
const MOST_PERMUTATIONS: usize = 400;
const MOST_MOVES: usize = 100_000;

/// The items that it moves, in ascending order, each with its image.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Permutation(Vec<(u32, u32)>);

impl Permutation {
    fn new(moves: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut moves: Vec<_> = moves.filter(|(item, image)| item != image).collect();
        moves.sort_unstable();
        moves.dedup();
        Self(moves)
    }

    fn image(&self, item: usize) -> usize {
        self.0.binary_search_by_key(&(item as u32), |pair| pair.0).map_or(item, |at| self.0[at].1 as usize)
    }

    fn moves(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.0.iter().map(|&(item, image)| (item as usize, image as usize))
    }

    /// This one and then `second`, unless they have no item in common. Then the product adds nothing to an orbit.
    fn then(&self, second: &Self) -> Option<Self> {
        let product = |&(item, _): &(u32, u32)| (item, second.image(self.image(item as usize)) as u32);
        let overlaps = self.moves().any(|(item, _)| second.image(item) != item);
        overlaps.then(|| Self::new(self.0.iter().chain(&second.0).map(product)))
    }
}

/// All that `images` leads to from `start`, which comes first.
fn orbit<I: Iterator<Item = usize>>(start: usize, mut images: impl FnMut(usize) -> I) -> Vec<usize> {
    let (mut orbit, mut members, mut next) = (vec![start], BTreeSet::from([start]), 0);
    while let Some(&item) = orbit.get(next) {
        orbit.extend(images(item).filter(|&image| members.insert(image)));
        next += 1;
    }
    orbit
}

/// Some permutations of the integers that, with one of the other items, leave a problem as it is.
#[derive(Debug, Default)]
pub(super) struct Symmetry {
    permutations: Vec<Permutation>,
    /// For each variable, those that move it. It is empty if there are none at all.
    movers: Vec<Vec<u32>>,
    /// The work of finding them.
    pub work: u64,
}

impl Symmetry {
    pub fn of(mip: &Mip, limits: &Limits) -> Result<Self, Status> {
        let (generators, work) = detection::generators(mip, limits)?;
        let is_integer = |pair: &(u32, u32)| mip.is_integer.get(pair.0 as usize) == Some(&true);
        let mut permutations: Vec<Permutation> = generators
            .into_iter()
            .map(|all| Permutation::new(all.0.into_iter().filter(is_integer)))
            .collect();
        let (generators, mut known) = (permutations.len(), BTreeSet::from_iter(permutations.clone()));
        let mut moves: usize = permutations.iter().map(|permutation| permutation.0.len()).sum();
        for (first, second) in
            (0..MOST_PERMUTATIONS).flat_map(|first| (0..generators).map(move |second| (first, second)))
        {
            if first == permutations.len() || permutations.len() >= MOST_PERMUTATIONS || moves > MOST_MOVES {
                break;
            } else if let Some(product) = permutations[first].then(&permutations[second])
                && !product.0.is_empty()
                && known.insert(product.clone())
            {
                moves += product.0.len();
                permutations.push(product);
            }
        }
        let mut movers = vec![Vec::new(); if generators == 0 { 0 } else { mip.lp.n() }];
        for (permutation, index) in permutations.iter().zip(0..) {
            permutation.moves().for_each(|(j, _)| movers[j].push(index));
        }
        Ok(Self { permutations, movers, work })
    }

    pub fn moves(&self, column: usize) -> bool {
        self.movers.get(column).is_some_and(|movers| !movers.is_empty())
    }

    /// The variables onto which `column` is mapped by the permutations that keep the `branchings`. It comes first.
    pub fn orbit(&self, column: usize, branchings: impl Iterator<Item = Bound>) -> Vec<usize> {
        if !self.moves(column) {
            return vec![column];
        }
        let mut branchings: Vec<Bound> = branchings.filter(|bound| self.moves(bound.column())).collect();
        // The deepest comes first, and is the tightest.
        branchings.sort_by_key(|bound| bound.key());
        branchings.dedup_by_key(|bound| bound.key());
        let keeps = |permutation: &Permutation| {
            branchings.iter().all(|bound| {
                let image = Bound::new(permutation.image(bound.column()), bound.side, bound.value);
                image == *bound
                    || branchings
                        .binary_search_by_key(&image.key(), |bound| bound.key())
                        .is_ok_and(|at| branchings[at] == image)
            })
        };
        let mut verdicts = vec![None; self.permutations.len()];
        orbit(column, |j| {
            let movers = self.movers[j].iter().map(|&index| index as usize);
            let usable = movers
                .filter(|&index| *verdicts[index].get_or_insert_with(|| keeps(&self.permutations[index])));
            Vec::from_iter(usable.map(|index| self.permutations[index].image(j))).into_iter()
        })
    }
}
