//! Colour refinement: variables and rows keep one colour only while nothing about them or their neighbours differs.

use crate::problem::{Lp, Mip};
use crate::search::random::mix;

/// Colours are numbered in an order that does not depend on how the items are, so two colourings can be compared.
#[derive(Debug, Clone)]
pub(super) struct Colouring<'a> {
    lp: &'a Lp,
    pub colours: Vec<u32>,
    /// The number of items of each colour.
    pub sizes: Vec<u32>,
    /// The items that have changed colour, each with its old one.
    pub trail: Vec<(u32, u32)>,
    /// For each item, a hash of its neighbours that have just changed. It is zero between rounds.
    sums: Vec<u64>,
    pub work: u64,
}

/// The lengths of the trail and of the list of colours.
pub(super) type Mark = (usize, usize);

impl<'a> Colouring<'a> {
    pub fn new(Mip { lp, is_integer, .. }: &'a Mip) -> Self {
        let bits = |number: f64| (0.0 + number).to_bits();
        let data = |item: usize| {
            (
                is_integer.get(item),
                lp.cost.get(item).copied().map(bits),
                bits(lp.lower[item]),
                bits(lp.upper[item]),
            )
        };
        let mut items: Vec<usize> = (0..lp.lower.len()).collect();
        items.sort_unstable_by_key(|&item| data(item));
        let (mut colours, mut sizes) = (vec![0; items.len()], Vec::new());
        for alike in items.chunk_by(|&a, &b| data(a) == data(b)) {
            alike.iter().for_each(|&item| colours[item] = sizes.len() as u32);
            sizes.push(alike.len() as u32);
        }
        let trail = (0..items.len() as u32).map(|item| (item, 0)).collect();
        let mut colouring = Self { lp, colours, sizes, trail, sums: vec![0; items.len()], work: 0 };
        colouring.refine(0);
        colouring.trail.clear();
        colouring
    }

    pub fn is_alone(&self, item: usize) -> bool {
        self.sizes[self.colours[item] as usize] == 1
    }

    pub fn mark(&self) -> Mark {
        (self.trail.len(), self.sizes.len())
    }

    pub fn undo(&mut self, (changes, colours): Mark) {
        for (item, old) in self.trail.drain(changes..).rev() {
            self.sizes[std::mem::replace(&mut self.colours[item as usize], old) as usize] -= 1;
            self.sizes[old as usize] += 1;
        }
        self.sizes.truncate(colours);
    }

    /// Gives `item` a colour of its own, with all that follows from that.
    pub fn single_out(&mut self, item: usize) {
        self.split_off([item as u32].into_iter());
        self.refine(self.trail.len() - 1);
    }

    fn split_off(&mut self, items: impl ExactSizeIterator<Item = u32>) {
        let colour = self.sizes.len() as u32;
        self.sizes.push(items.len() as u32);
        for item in items {
            let old = std::mem::replace(&mut self.colours[item as usize], colour);
            self.sizes[old as usize] -= 1;
            self.trail.push((item, old));
        }
    }

    /// Passes on the changes of the trail from the `first` on.
    fn refine(&mut self, mut first: usize) {
        let mut touched: Vec<(u32, u64, u32)> = Vec::new();
        while first < self.trail.len() {
            for &(item, _) in &self.trail[first..] {
                let colour = mix(u64::from(self.colours[item as usize]) + 1);
                for (other, entry) in neighbours(self.lp, item as usize) {
                    self.work += 2;
                    if self.sizes[self.colours[other] as usize] > 1 {
                        if self.sums[other] == 0 {
                            touched.push((self.colours[other], 0, other as u32));
                        }
                        // Short terms keep the sum from coming round to zero.
                        self.sums[other] += 1 + (mix(colour ^ entry.to_bits()) >> 32);
                    }
                }
            }
            first = self.trail.len();
            touched
                .iter_mut()
                .for_each(|(_, sum, item)| *sum = std::mem::take(&mut self.sums[*item as usize]));
            touched.sort_unstable();
            self.work += 20 * touched.len() as u64;
            for cell in touched.chunk_by(|a, b| a.0 == b.0) {
                // One part keeps the old colour: the items that were not touched, or else the largest.
                let parts = cell.chunk_by(|a, b| a.1 == b.1);
                let is_whole = cell.len() == self.sizes[cell[0].0 as usize] as usize;
                let kept =
                    parts.clone().max_by_key(|part| part.len()).filter(|_| is_whole).map(|part| part[0].1);
                parts
                    .filter(|part| Some(part[0].1) != kept)
                    .for_each(|part| self.split_off(part.iter().map(|item| item.2)));
            }
            touched.clear();
        }
    }
}

/// The rows of a variable or the variables of a row, as items in ascending order, with their entries.
pub(super) fn neighbours(lp: &Lp, item: usize) -> impl Iterator<Item = (usize, f64)> + '_ {
    let (lines, line, first) =
        if item < lp.n() { (&lp.columns, item, lp.n()) } else { (&lp.rows, item - lp.n(), 0) };
    lines.line(line).map(move |(index, entry)| (first + index, entry))
}
