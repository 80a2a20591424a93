//! A sparse matrix whose entries come and go in constant time.
//!
//! Rows and columns are both *lines*, numbered as the items of an [`Lp`]. Each entry is stored in both
//! of its lines and knows where its twin is, so lines stay compact and are read as plain slices.

use crate::linalg::Compressed;
use crate::problem::Lp;

/// An entry, as one of its two lines sees it.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Entry {
    pub value: f64,
    other: u32,
    /// The entry's position in the other line.
    twin: u32,
}

impl Entry {
    /// The line that crosses here.
    #[inline]
    pub fn item(self) -> usize {
        self.other as usize
    }
}

#[derive(Debug, Clone, Copy)]
struct Span {
    start: usize,
    len: u32,
    capacity: u32,
}

#[derive(Debug)]
pub(super) struct Matrix {
    spans: Vec<Span>,
    entries: Vec<Entry>,
    nonzeros: usize,
}

impl Matrix {
    pub fn new(lp: &Lp) -> Self {
        let (n, items, nonzeros) = (lp.n(), lp.n() + lp.m(), lp.rows.nonzeros());
        // The third share is room for lines that outgrow their place.
        let entries = Vec::with_capacity(nonzeros.saturating_mul(3));
        let mut matrix = Self { spans: Vec::with_capacity(items), entries, nonzeros };
        let mut seen = vec![0; items];
        matrix.append(&lp.columns, n as u32, &mut seen);
        matrix.append(&lp.rows, 0, &mut seen);
        matrix
    }

    /// A matrix without entries, whose lines have room for so many.
    pub fn with_room(capacities: &[u32]) -> Self {
        let mut total = 0;
        let span = |&capacity: &u32| {
            total += capacity as usize;
            Span { start: total - capacity as usize, len: 0, capacity }
        };
        let spans = capacities.iter().map(span).collect();
        Self { spans, entries: vec![Entry::default(); total], nonzeros: 0 }
    }

    /// Indices ascend in both copies, so an entry's twin comes after as many as its line has `seen`.
    fn append(&mut self, lines: &Compressed, first_other: u32, seen: &mut [u32]) {
        let base = self.entries.len();
        self.spans.extend(lines.starts.windows(2).map(|ends| {
            let len = (ends[1] - ends[0]) as u32;
            Span { start: base + ends[0], len, capacity: len }
        }));
        self.entries.extend(lines.indices.iter().zip(&lines.values).map(|(&index, &value)| {
            let other = first_other + index;
            let count = &mut seen[other as usize];
            *count += 1;
            Entry { value, other, twin: *count - 1 }
        }));
    }

    pub fn nonzeros(&self) -> usize {
        self.nonzeros
    }

    #[inline]
    pub fn len(&self, item: usize) -> usize {
        self.spans[item].len as usize
    }

    /// The entries of a line, in no particular order.
    #[inline]
    pub fn line(&self, item: usize) -> &[Entry] {
        let span = self.spans[item];
        &self.entries[span.start..span.start + span.len as usize]
    }

    /// The largest magnitude in a line.
    pub fn largest(&self, item: usize) -> f64 {
        self.line(item).iter().fold(0.0, |most, entry| entry.value.abs().max(most))
    }

    /// The position in line `item` at which `other` crosses it. Only the shorter line is searched.
    #[inline]
    pub fn find(&self, item: usize, other: usize) -> Option<usize> {
        if self.len(item) <= self.len(other) {
            self.line(item).iter().position(|entry| entry.item() == other)
        } else {
            self.line(other).iter().find(|entry| entry.item() == item).map(|entry| entry.twin as usize)
        }
    }

    /// Changes an entry, which is zero where there is none. Returns its old and its new value.
    #[inline]
    pub fn update(&mut self, item: usize, other: usize, change: impl FnOnce(f64) -> f64) -> (f64, f64) {
        let position = self.find(item, other);
        let old = position.map_or(0.0, |position| self.line(item)[position].value);
        let new = change(old);
        match position {
            Some(position) if new == 0.0 => self.remove(item, position),
            Some(position) => self.set(item, position, new),
            None if new == 0.0 => {}
            None => self.insert(item, other, new),
        }
        (old, new)
    }

    fn set(&mut self, item: usize, position: usize, value: f64) {
        let entry = &mut self.entries[self.spans[item].start + position];
        entry.value = value;
        let twin = self.spans[entry.item()].start + entry.twin as usize;
        self.entries[twin].value = value;
    }

    /// Adds an entry where there is none.
    pub fn insert(&mut self, item: usize, other: usize, value: f64) {
        let (position, twin) = (self.spans[item].len, self.spans[other].len);
        self.push(item, Entry { value, other: other as u32, twin });
        self.push(other, Entry { value, other: item as u32, twin: position });
        self.nonzeros += 1;
    }

    pub fn remove(&mut self, item: usize, position: usize) {
        let entry = self.line(item)[position];
        self.swap_remove(entry.item(), entry.twin);
        self.swap_remove(item, position as u32);
        self.nonzeros -= 1;
    }

    /// Removes every entry of a line.
    pub fn clear(&mut self, item: usize) {
        let Span { start, len, .. } = self.spans[item];
        for slot in start..start + len as usize {
            let entry = self.entries[slot];
            self.swap_remove(entry.item(), entry.twin);
        }
        self.spans[item].len = 0;
        self.nonzeros -= len as usize;
    }

    #[inline]
    fn swap_remove(&mut self, item: usize, position: u32) {
        let span = &mut self.spans[item];
        span.len -= 1;
        let Span { start, len: last, .. } = *span;
        if position != last {
            let moved = self.entries[start + last as usize];
            self.entries[start + position as usize] = moved;
            self.entries[self.spans[moved.item()].start + moved.twin as usize].twin = position;
        }
    }

    fn push(&mut self, item: usize, entry: Entry) {
        let span = &mut self.spans[item];
        if span.len == span.capacity {
            let start = self.entries.len();
            span.capacity = span.len.saturating_add(span.len / 2 + 2);
            self.entries.extend_from_within(span.start..span.start + span.len as usize);
            self.entries.resize(start + span.capacity as usize, Entry::default());
            span.start = start;
        }
        self.entries[span.start + span.len as usize] = entry;
        span.len += 1;
    }

    /// The given `lines` with ascending indices, read off the lines `across` them. `index` gives each
    /// item's place in its list.
    pub fn compress(&self, lines: &[u32], across: &[u32], index: &[u32]) -> Compressed {
        // While it is being filled, line `k` has its next free slot in `starts[k + 1]`.
        let mut starts = Vec::with_capacity(lines.len() + 1);
        starts.push(0);
        starts.extend(
            lines
                .iter()
                .scan(0, |total, &item| Some(std::mem::replace(total, *total + self.len(item as usize)))),
        );
        let (mut indices, mut values) = (vec![0; self.nonzeros], vec![0.0; self.nonzeros]);
        for (place, &item) in (0..).zip(across) {
            for entry in self.line(item as usize) {
                let slot = &mut starts[index[entry.item()] as usize + 1];
                (indices[*slot], values[*slot]) = (place, entry.value);
                *slot += 1;
            }
        }
        Compressed { width: across.len(), starts, indices, values }
    }
}
