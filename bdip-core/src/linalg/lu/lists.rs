//! Many short lists in one allocation.

/// One nonzero of a sparse line. It is packed because the solves are bound by memory traffic.
#[derive(Debug, Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct Entry {
    index: u32,
    pub value: f64,
}

impl Entry {
    #[inline]
    pub fn new(index: usize, value: f64) -> Self {
        Self { index: index as u32, value }
    }

    #[inline]
    pub fn index(self) -> usize {
        self.index as usize
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Span {
    start: usize,
    len: u32,
    room: u32,
}

/// Lists that can each grow and shrink. One that outgrows its room moves to the end.
#[derive(Debug, Clone, Default)]
pub(crate) struct Lists<T> {
    spans: Vec<Span>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        Self { spans: Vec::with_capacity(lists), items: Vec::with_capacity(items) }
    }

    /// Empty lists, each with room for so many items.
    pub fn with_room(rooms: impl Iterator<Item = u32>) -> Self {
        let mut end = 0;
        let spans = rooms.map(|room| {
            end += room as usize;
            Span { start: end - room as usize, len: 0, room }
        });
        Self { spans: spans.collect(), items: vec![T::default(); end] }
    }

    /// Lists of the items that come with `true`, each with so much spare room. `most` bounds the items and
    /// the room together. Which items stay is hard to predict, so each is written and then counted or not.
    #[inline]
    pub fn filtered<I: Iterator<Item = (T, bool)>>(
        lists: impl Iterator<Item = (I, u32)>,
        most: usize,
    ) -> Self {
        let (mut items, mut end) = (Vec::with_capacity(most), 0);
        let spans = lists.map(|(candidates, spare)| {
            let start = end;
            let needed = start + candidates.size_hint().0 + spare as usize;
            if needed > items.len() {
                items.resize((2 * needed).min(most), T::default());
            }
            let items = &mut items[..];
            for (item, stays) in candidates {
                items[end] = item;
                end += usize::from(stays);
            }
            let len = (end - start) as u32;
            end += spare as usize;
            Span { start, len, room: len + spare }
        });
        let spans = spans.collect();
        items.truncate(end);
        Self { spans, items }
    }

    /// Puts so many empty lists `before` the others, and as many after them as make up the `total`.
    pub fn pad(&mut self, before: usize, total: usize) {
        self.spans.splice(..0, std::iter::repeat_n(Span::default(), before));
        self.spans.resize(total, Span::default());
    }

    /// The number of lists.
    #[inline]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// The number of items, counting unused room.
    #[inline]
    pub fn size(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn count(&self, list: usize) -> usize {
        self.spans[list].len as usize
    }

    #[inline]
    pub fn get(&self, list: usize) -> &[T] {
        let Span { start, len, .. } = self.spans[list];
        &self.items[start..start + len as usize]
    }

    #[inline]
    pub fn get_mut(&mut self, list: usize) -> &mut [T] {
        let Span { start, len, .. } = self.spans[list];
        &mut self.items[start..start + len as usize]
    }

    /// Adds a list after the others.
    #[inline]
    pub fn append(&mut self, items: impl IntoIterator<Item = T>) {
        let start = self.items.len();
        self.items.extend(items);
        let len = (self.items.len() - start) as u32;
        self.spans.push(Span { start, len, room: len });
    }

    /// The items of lists that have only ever been appended.
    #[inline]
    pub fn all_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    #[inline]
    pub fn push(&mut self, list: usize, item: T) {
        if self.spans[list].len == self.spans[list].room {
            self.relocate(list);
        }
        let span = &mut self.spans[list];
        self.items[span.start + span.len as usize] = item;
        span.len += 1;
    }

    #[cold]
    fn relocate(&mut self, list: usize) {
        let Span { start, len, .. } = self.spans[list];
        let moved = Span { start: self.items.len(), len, room: len.saturating_mul(2).saturating_add(4) };
        self.items.extend_from_within(start..start + len as usize);
        self.items.resize(moved.start + moved.room as usize, T::default());
        self.spans[list] = moved;
    }

    /// Removes the first item that is `wanted`, and puts the list's last in its place.
    #[inline]
    pub fn take(&mut self, list: usize, wanted: impl Fn(T) -> bool) -> Option<T> {
        let at = self.get(list).iter().position(|&item| wanted(item))?;
        Some(self.swap_remove(list, at))
    }

    #[inline]
    pub fn swap_remove(&mut self, list: usize, at: usize) -> T {
        let items = self.get_mut(list);
        let taken = items[at];
        items[at] = items[items.len() - 1];
        self.spans[list].len -= 1;
        taken
    }

    /// Replaces each item of a list by its image, or removes it if it has none.
    #[inline]
    pub fn filter_map(&mut self, list: usize, mut image: impl FnMut(T) -> Option<T>) {
        let items = self.get_mut(list);
        let mut kept = 0;
        for at in 0..items.len() {
            if let Some(item) = image(items[at]) {
                items[kept] = item;
                kept += 1;
            }
        }
        self.spans[list].len = kept as u32;
    }

    #[inline]
    pub fn clear(&mut self, list: usize) {
        self.spans[list].len = 0;
    }
}

impl Lists<Entry> {
    /// The same matrix by its other lines, of which there are `width`. No list may have spare room.
    pub fn transpose(&self, width: usize) -> Self {
        let mut spans = vec![Span::default(); width];
        self.items.iter().for_each(|entry| spans[entry.index()].room += 1);
        let mut end = 0;
        for span in &mut spans {
            span.start = end;
            end += span.room as usize;
        }
        let mut items = vec![Entry::default(); end];
        for list in 0..self.len() {
            for entry in self.get(list) {
                let span = &mut spans[entry.index()];
                items[span.start + span.len as usize] = Entry::new(list, entry.value);
                span.len += 1;
            }
        }
        Self { spans, items }
    }
}
