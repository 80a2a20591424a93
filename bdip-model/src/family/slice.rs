//! The members of a family whose keys fit a pattern.

use std::fmt::{self, Debug};
use std::slice;

use super::{Family, Pattern};

/// Some members of a [`Family`], in the order of declaration. It is `flow[.., town]` in `lp!`, and comes from
/// [`Family::slice`] elsewhere.
pub struct Slice<'a, K, T> {
    keys: &'a [K],
    members: &'a [T],
    positions: &'a [u32],
}

impl<K, T> Family<K, T> {
    /// The members whose keys fit a pattern, in which `..` stands for every key in that place.
    ///
    /// ```
    /// let roads = [("Leeds", "York"), ("Hull", "York"), ("York", "Hull")];
    /// let mut model = bdip::Model::new();
    /// let flow = model.vars("flow", roads, 0.0..=4.0);
    /// model.maximize(flow.slice((.., "York")).sum() - flow.slice(("York", ..)).sum());
    ///
    /// let flows = model.solve()?.values(&flow);
    /// let into_york = flows.slice((.., "York"));
    /// assert_eq!(into_york.sum(), 8.0);
    /// assert!(into_york.keys().eq(&roads[..2]));
    /// # Ok::<(), bdip::Error>(())
    /// ```
    ///
    /// A slice may be empty. The first one with `..` in certain places takes one pass over the keys. Each later
    /// one costs only as much as it has members, also in the families of results that share those keys.
    #[must_use]
    pub fn slice<Shape: 'static>(&self, pattern: impl Pattern<K, Shape>) -> Slice<'_, K, T> {
        let (keys, groupings) = (self.keys().as_slice(), &self.keys.groupings);
        let mut positions = groupings.find(&pattern, keys);
        if positions.is_empty() && pattern.wrap_around() {
            positions = groupings.find(&pattern, keys);
        }
        Slice { keys, members: self.values().as_slice(), positions }
    }
}

impl<'a, K, T> Slice<'a, K, T> {
    /// The number of members.
    #[must_use]
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// Whether it has no members.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.positions.is_empty()
    }

    /// The whole keys.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &'a K> + ExactSizeIterator + Clone + use<'a, K, T> {
        self.iter().map(|(key, _)| key)
    }

    /// The members.
    pub fn values(
        &self,
    ) -> impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator + Clone + use<'a, K, T> {
        self.iter().map(|(_, member)| member)
    }

    /// The whole keys and their members.
    #[must_use]
    pub fn iter(&self) -> Iter<'a, K, T> {
        Iter { slice: *self, positions: self.positions.iter() }
    }
}

impl<K, T> Clone for Slice<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T> Copy for Slice<'_, K, T> {}

impl<K: Debug, T: Debug> Debug for Slice<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<'a, K, T> IntoIterator for Slice<'a, K, T> {
    type Item = (&'a K, &'a T);
    type IntoIter = Iter<'a, K, T>;

    fn into_iter(self) -> Iter<'a, K, T> {
        self.iter()
    }
}

impl<'a, K, T> IntoIterator for &Slice<'a, K, T> {
    type Item = (&'a K, &'a T);
    type IntoIter = Iter<'a, K, T>;

    fn into_iter(self) -> Iter<'a, K, T> {
        self.iter()
    }
}

/// The keys and members of a [`Slice`].
#[derive(Debug)]
pub struct Iter<'a, K, T> {
    slice: Slice<'a, K, T>,
    positions: slice::Iter<'a, u32>,
}

impl<'a, K, T> Iter<'a, K, T> {
    fn at(&self, position: u32) -> (&'a K, &'a T) {
        (&self.slice.keys[position as usize], &self.slice.members[position as usize])
    }
}

impl<K, T> Clone for Iter<'_, K, T> {
    fn clone(&self) -> Self {
        Self { slice: self.slice, positions: self.positions.clone() }
    }
}

impl<'a, K, T> Iterator for Iter<'a, K, T> {
    type Item = (&'a K, &'a T);

    fn next(&mut self) -> Option<Self::Item> {
        self.positions.next().map(|&position| self.at(position))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<K, T> DoubleEndedIterator for Iter<'_, K, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.positions.next_back().map(|&position| self.at(position))
    }
}

impl<K, T> ExactSizeIterator for Iter<'_, K, T> {}
