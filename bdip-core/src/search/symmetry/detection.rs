//! The search for symmetries, after Darga, Sakallah and Markov, "Faster symmetry discovery using sparsity of
//! symmetries" (2008).
//!
//! One item is singled out in one colouring, and another in a second. Where the colourings then differ, they suggest a
//! permutation. It counts only once it is seen to map the problem onto itself.

use super::Permutation;
use super::colouring::{Colouring, neighbours};
use crate::Status;
use crate::problem::{Limits, Mip};

/// The search may take this much work for each entry of the problem, and as much again for each of its first successes.
const DETECTION_WORK_PER_ENTRY: u64 = 200;
const MOST_REWARDED_SUCCESSES: u64 = 10;
/// One permutation is sought by singling out at most so many more items.
const MOST_CHOICES: usize = 100;

struct Detection<'a> {
    mip: &'a Mip,
    from: Colouring<'a>,
    to: Colouring<'a>,
    /// The length of both trails when the colourings were last the same.
    common: usize,
    choices: usize,
}

/// Permutations of the items that move an integer and leave the problem as it is, and the work that they took.
pub(super) fn generators(mip: &Mip, limits: &Limits) -> Result<(Vec<Permutation>, u64), Status> {
    let (lp, from, mut found) = (&mip.lp, Colouring::new(mip), Vec::<Permutation>::new());
    let allowance = DETECTION_WORK_PER_ENTRY * lp.rows.nonzeros() as u64;
    let mut detection = Detection { mip, to: from.clone(), from, common: 0, choices: 0 };
    'leaders: for leader in (0..lp.n()).filter(|&j| mip.is_integer[j]) {
        if detection.from.is_alone(leader) {
            continue;
        }
        let colours = &detection.from.colours;
        let alike: Vec<usize> = (leader + 1..lp.n()).filter(|&j| colours[j] == colours[leader]).collect();
        let (mark, first_found, mut orbit) = (detection.from.mark(), found.len(), vec![leader]);
        detection.from.single_out(leader);
        detection.from.work += lp.n() as u64;
        for other in alike {
            limits.check()?;
            if detection.work() > allowance * (1 + MOST_REWARDED_SUCCESSES.min(found.len() as u64)) {
                break 'leaders;
            } else if orbit.contains(&other) {
                continue;
            }
            (detection.common, detection.choices) = (mark.0, 0);
            detection.to.single_out(other);
            if let Some(permutation) = detection.complete() {
                found.push(permutation);
                orbit = super::orbit(leader, |j| found[first_found..].iter().map(move |by| by.image(j)));
                detection.from.work += (orbit.len() * (found.len() - first_found)) as u64;
            }
            detection.to.undo(mark);
        }
        detection.to.single_out(leader);
    }
    Ok((found, detection.work()))
}

impl Detection<'_> {
    fn work(&self) -> u64 {
        self.from.work + self.to.work
    }

    /// A symmetry that turns the first colouring into the second. Both are left as they were.
    fn complete(&mut self) -> Option<Permutation> {
        if self.from.mark() != self.to.mark() {
            return None;
        }
        let (sources, targets) = (self.differing(&self.from), self.differing(&self.to));
        self.from.work += 40 * (self.from.trail.len() - self.common) as u64;
        if sources.iter().zip(&targets).any(|(source, target)| source.0 != target.0) {
            return None;
        }
        let ambiguous = sources.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| &pair[0]);
        if ambiguous.is_none() {
            let permutation =
                Permutation::new(sources.iter().zip(&targets).map(|(source, target)| (source.1, target.1)));
            if self.is_symmetry(&permutation) {
                return Some(permutation);
            }
        }
        let &(colour, source) =
            ambiguous.or_else(|| sources.iter().find(|source| !self.from.is_alone(source.1 as usize)))?;
        let mark = self.from.mark();
        self.from.single_out(source as usize);
        let permutation = targets.iter().filter(|target| target.0 == colour).find_map(|target| {
            self.choices += 1;
            (self.choices <= MOST_CHOICES).then(|| self.to.single_out(target.1 as usize))?;
            let permutation = self.complete();
            self.to.undo(mark);
            permutation
        });
        self.from.undo(mark);
        permutation
    }

    /// The items on which the colourings differ, each after its colour in this one, in order.
    fn differing(&self, colouring: &Colouring) -> Vec<(u32, u32)> {
        let changed = self.from.trail[self.common..].iter().chain(&self.to.trail[self.common..]);
        let differs = |&item: &u32| self.from.colours[item as usize] != self.to.colours[item as usize];
        let mut items: Vec<_> = changed
            .map(|change| change.0)
            .filter(differs)
            .map(|item| (colouring.colours[item as usize], item))
            .collect();
        items.sort_unstable();
        items.dedup();
        items
    }

    fn is_symmetry(&self, permutation: &Permutation) -> bool {
        let Mip { lp, is_integer, .. } = self.mip;
        let data = |item: usize| (is_integer.get(item), lp.cost.get(item), lp.lower[item], lp.upper[item]);
        permutation.moves().all(|(item, image)| {
            let mut mapped: Vec<_> =
                neighbours(lp, item).map(|(other, entry)| (permutation.image(other), entry)).collect();
            mapped.sort_unstable_by_key(|entry| entry.0);
            data(item) == data(image) && neighbours(lp, image).eq(mapped)
        })
    }
}
