//! Lists of what each panel receives.

use crate::linalg::accumulate;

/// The part of an earlier panel, or of a line, that changes a panel: the `count` rows from `start`
/// on are columns of that panel.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Update {
    pub source: u32,
    pub start: u32,
    pub count: u32,
}

/// A list of items for each panel.
#[derive(Debug)]
pub(super) struct PerPanel<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> PerPanel<T> {
    /// Runs `produce` twice, to count and to fill. It hands each item, with its panel, to the sink.
    pub fn collect(panel_count: usize, produce: impl Fn(&mut Sink<'_, T>)) -> Self {
        let mut starts = vec![0; panel_count + 2];
        produce(&mut Sink { next: &mut starts[2..], items: &mut [] });
        accumulate(&mut starts);
        let mut items = vec![T::default(); starts[panel_count + 1]];
        produce(&mut Sink { next: &mut starts[1..], items: &mut items });
        Self { starts, items }
    }

    #[inline]
    pub fn of(&self, panel: usize) -> &[T] {
        &self.items[self.starts[panel]..self.starts[panel + 1]]
    }

    pub fn of_mut(&mut self, panel: usize) -> &mut [T] {
        &mut self.items[self.starts[panel]..self.starts[panel + 1]]
    }
}

impl PerPanel<Update> {
    /// Brings together the nearby updates whose loops have the same lengths, so that the processor
    /// predicts their branches. `height` and `width` are those of a source.
    pub fn group_alike(&mut self, size: impl Fn(usize) -> (usize, usize)) {
        /// The branch predictor copes with fewer updates than this in any order.
        const LEAST_GROUPED: usize = 8192;
        /// How far an update may move, which keeps its neighbours' data in the cache.
        const WINDOW: usize = 2048;
        /// Loops longer than this are not worth telling apart.
        const LONGEST_GROUPED: usize = 24;
        if self.items.len() < LEAST_GROUPED {
            return;
        }
        let mut keyed = Vec::with_capacity(WINDOW);
        for span in self.starts.windows(2).filter(|span| span[1] > span[0] + LONGEST_GROUPED) {
            for window in self.items[span[0]..span[1]].chunks_mut(WINDOW) {
                keyed.clear();
                keyed.extend(window.iter().map(|&update| {
                    let (height, width) = size(update.source as usize);
                    let length = height - update.start as usize;
                    let kind = (width * LONGEST_GROUPED + length) * LONGEST_GROUPED + update.count as usize;
                    (if length.max(width) < LONGEST_GROUPED { kind as u16 } else { u16::MAX }, update)
                }));
                keyed.sort_by_key(|entry| entry.0);
                window.iter_mut().zip(&keyed).for_each(|(update, entry)| *update = entry.1);
            }
        }
    }
}

/// Counts items while it has no room for them, and files them once it has.
pub(super) struct Sink<'a, T> {
    next: &'a mut [usize],
    items: &'a mut [T],
}

impl<T> Sink<'_, T> {
    #[inline]
    pub fn put(&mut self, panel: u32, item: T) {
        let next = &mut self.next[panel as usize];
        if let Some(slot) = self.items.get_mut(*next) {
            *slot = item;
        }
        *next += 1;
    }
}

impl Sink<'_, Update> {
    /// Files one update for each panel that the ascending `rows[skipped..]` reach.
    pub fn put_runs(&mut self, source: usize, rows: &[u32], skipped: u32, owner: &[u32]) {
        let mut start = skipped;
        for run in rows[skipped as usize..].chunk_by(|&a, &b| owner[a as usize] == owner[b as usize]) {
            let count = run.len() as u32;
            self.put(owner[run[0] as usize], Update { source: source as u32, start, count });
            start += count;
        }
    }
}
