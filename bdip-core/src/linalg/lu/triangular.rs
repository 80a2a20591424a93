//! Hyper-sparse triangular solves, whose cost follows the nonzeros of the result.
//!
//! A bit for each slot marks the possible nonzeros. The factors are stored in pivot order, so walking
//! the set bits visits them in an order that is valid for the solve, without a graph search.

use super::DROP_TOLERANCE;
use super::elimination::Pivot;
use super::lists::{Entry, Lists};

const WORD: usize = u64::BITS as usize;
/// As many as a byte can number, so that finding a slot's group needs no bounds check.
const GROUPS: usize = 1 << u8::BITS;
/// A group has at least two to the power of this many words.
const LEAST_GROUP_SHIFT: u32 = 3;
/// Marking an entry costs as much as passing over so many slots that are zero.
const MARKING_COST: usize = 3;

/// The vector under a solve. It is all zero between solves.
#[derive(Debug, Clone)]
pub(super) struct Workspace {
    values: Vec<f64>,
    marks: Vec<u64>,
    /// Whether a run of words may have marks. In a huge basis even reading every word would dominate.
    groups: [bool; GROUPS],
    group_shift: u32,
}

impl Workspace {
    pub fn new() -> Self {
        Self { values: Vec::new(), marks: Vec::new(), groups: [false; GROUPS], group_shift: 0 }
    }

    pub fn resize(&mut self, slots: usize) {
        self.values.resize(slots, 0.0);
        self.marks.resize(slots.div_ceil(WORD), 0);
        self.group_shift =
            self.marks.len().div_ceil(GROUPS).next_power_of_two().ilog2().max(LEAST_GROUP_SHIFT);
    }

    #[inline]
    pub fn add(&mut self, slot: usize, value: f64) {
        self.add_multiple(&[Entry::new(slot, value)], 1.0);
    }

    #[inline]
    pub fn take(&mut self, slot: usize) -> f64 {
        std::mem::take(&mut self.values[slot])
    }

    #[inline]
    pub fn dot(&self, line: &[Entry]) -> f64 {
        line.iter().fold(0.0, |sum, entry| sum + entry.value * self.values[entry.index()])
    }

    #[inline(always)]
    pub fn add_multiple(&mut self, line: &[Entry], factor: f64) {
        let (values, marks, shift) = (&mut self.values[..], &mut self.marks[..], self.group_shift);
        for entry in line {
            let (slot, word) = (entry.index(), entry.index() / WORD);
            values[slot] += factor * entry.value;
            marks[word] |= 1 << (slot % WORD);
            self.groups[(word >> shift) % GROUPS] = true;
        }
    }

    /// The first word from `word` on that has marks.
    #[inline]
    fn next_word(&self, mut word: usize) -> Option<usize> {
        while *self.marks.get(word)? == 0 {
            word += 1;
            if word.trailing_zeros() >= self.group_shift {
                let groups = &self.groups[..self.marks.len().div_ceil(1 << self.group_shift)];
                word +=
                    groups.get(word >> self.group_shift..)?.iter().position(|&any| any)? << self.group_shift;
            }
        }
        Some(word)
    }

    /// The last word before `end` that has marks.
    #[inline]
    fn previous_word(&self, mut end: usize) -> Option<usize> {
        while self.marks[end.checked_sub(1)?] == 0 {
            end -= 1;
            if end.trailing_zeros() >= self.group_shift {
                let group = self.groups[..end >> self.group_shift].iter().rposition(|&any| any)?;
                end = (group + 1) << self.group_shift;
            }
        }
        Some(end - 1)
    }

    /// Solves with a triangle whose line `k` reaches only slots after `k`, and counts the entries met.
    /// Lines before `first` are trivial, and `scale` gives the inverse of the diagonal.
    #[inline]
    pub fn solve_ascending(
        &mut self,
        lines: &Lists<Entry>,
        first: usize,
        scale: impl Fn(usize) -> f64,
    ) -> usize {
        let (end, mut met, mut next) = (lines.len(), 0, first / WORD);
        while let Some(word) = self.next_word(next) {
            let mut pending = self.marks[word];
            while pending != 0 {
                let bit = pending.trailing_zeros() as usize;
                let slot = word * WORD + bit;
                let (value, line) = (self.take(slot) * scale(slot), lines.get(slot));
                if value.abs() > DROP_TOLERANCE {
                    self.values[slot] = value;
                    self.add_multiple(line, -value);
                    met += line.len();
                    // Once a solve has met as many entries as there are slots, marking costs more than it saves.
                    if met > end - first {
                        return met + self.ascend_unmarked(lines, slot + 1, scale);
                    }
                }
                pending = self.marks[word] & (!1 << bit);
            }
            next = word + 1;
        }
        met
    }

    fn ascend_unmarked(&mut self, lines: &Lists<Entry>, first: usize, scale: impl Fn(usize) -> f64) -> usize {
        let (values, mut met) = (&mut self.values[..], 0);
        for slot in first..lines.len() {
            let value = std::mem::take(&mut values[slot]) * scale(slot);
            if value.abs() > DROP_TOLERANCE {
                values[slot] = value;
                lines.get(slot).iter().for_each(|entry| values[entry.index()] -= value * entry.value);
                met += lines.count(slot);
            }
        }
        for (mark, values) in self.marks.iter_mut().zip(values.chunks(WORD)).skip(first / WORD) {
            *mark = values.iter().rev().fold(0, |mark, &value| mark << 1 | u64::from(value != 0.0));
        }
        self.groups = [true; GROUPS];
        met
    }

    /// Solves with a triangle whose line `k` reaches only slots before `k`. It hands over the nonzeros,
    /// and leaves all zero.
    #[inline]
    pub fn solve_descending(
        &mut self,
        lines: &Lists<Entry>,
        pivots: &[Pivot],
        scale: impl Fn(&Pivot) -> f64,
        mut receive: impl FnMut(&Pivot, f64),
    ) {
        let (mut end, mut met) = (self.marks.len(), 0);
        'marked: while let Some(word) = self.previous_word(end) {
            while let Some(bit) = self.marks[word].checked_ilog2() {
                self.marks[word] ^= 1 << bit;
                let slot = word * WORD + bit as usize;
                let value = self.take(slot) * scale(&pivots[slot]);
                if value.abs() > DROP_TOLERANCE {
                    receive(&pivots[slot], value);
                    let line = lines.get(slot);
                    self.add_multiple(line, -value);
                    met += line.len() + 1;
                    if MARKING_COST * met > slot {
                        descend_unmarked(&mut self.values[..slot], lines, &pivots[..slot], scale, receive);
                        self.marks[..=word].fill(0);
                        break 'marked;
                    }
                }
            }
            end = word;
        }
        self.groups = [false; GROUPS];
    }

    /// Replaces the value of each slot from `first` on, the last one first, by that multiple of its line.
    /// It counts the entries met.
    pub fn apply_transposed_etas(&mut self, lines: &Lists<Entry>, first: usize) -> usize {
        let (mut end, mut met) = (self.marks.len(), 0);
        while let Some(word) = self.previous_word(end) {
            while let Some(bit) = self.marks[word].checked_ilog2() {
                let slot = word * WORD + bit as usize;
                let Some(line) = slot.checked_sub(first).map(|line| lines.get(line)) else {
                    return met;
                };
                self.marks[word] ^= 1 << bit;
                let value = self.take(slot);
                if value.abs() > DROP_TOLERANCE {
                    self.add_multiple(line, value);
                    met += line.len();
                }
            }
            end = word;
        }
        met
    }

    /// Replaces `copy` by the nonzeros of the slots that are `wanted`, in ascending order.
    #[inline]
    pub fn copy_to(&self, copy: &mut Vec<Entry>, wanted: impl Fn(usize) -> bool) {
        copy.clear();
        let mut next = 0;
        while let Some(word) = self.next_word(next) {
            let entries = slots(word, self.marks[word]).map(|slot| Entry::new(slot, self.values[slot]));
            copy.extend(entries.filter(|entry| entry.value.abs() > DROP_TOLERANCE && wanted(entry.index())));
            next = word + 1;
        }
    }

    pub fn clear(&mut self) {
        let mut next = 0;
        while let Some(word) = self.next_word(next) {
            slots(word, std::mem::take(&mut self.marks[word])).for_each(|slot| self.values[slot] = 0.0);
            next = word + 1;
        }
        self.groups = [false; GROUPS];
    }
}

#[inline(never)]
fn descend_unmarked(
    values: &mut [f64],
    lines: &Lists<Entry>,
    pivots: &[Pivot],
    scale: impl Fn(&Pivot) -> f64,
    mut receive: impl FnMut(&Pivot, f64),
) {
    let mut end = values.len();
    while let Some(slot) = values[..end].iter().rposition(|value| value.to_bits() != 0) {
        let value = std::mem::take(&mut values[slot]) * scale(&pivots[slot]);
        if value.abs() > DROP_TOLERANCE {
            receive(&pivots[slot], value);
            lines.get(slot).iter().for_each(|entry| values[entry.index()] -= value * entry.value);
        }
        end = slot;
    }
}

/// The slots that one word marks.
#[inline]
fn slots(word: usize, mut mark: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        (mark != 0).then(|| {
            let bit = mark.trailing_zeros() as usize;
            mark &= mark - 1;
            word * WORD + bit
        })
    })
}
