//! A family's positions, grouped by the parts of their keys that a slice gives.

use std::any::TypeId;
use std::hash::{BuildHasher, Hasher};
use std::sync::OnceLock;

use foldhash::quality::FixedState;
use indexmap::IndexMap;

use super::Pattern;

/// One grouping for each shape of pattern, made when that is first used. It is a chain that only grows, so a
/// slice can borrow from it without a lock.
#[derive(Default)]
pub(super) struct Groupings(OnceLock<Box<(Grouping, Groupings)>>);

struct Grouping {
    shape: TypeId,
    /// The first position of each group, by the hash of the parts that its keys share. A group whose hash is taken
    /// has the next one that is free.
    firsts: IndexMap<u64, u32, FixedState>,
    /// Group `g` is `positions[starts[g]..starts[g + 1]]`, in ascending order.
    starts: Vec<u32>,
    positions: Vec<u32>,
}

impl Groupings {
    /// The positions of those `keys` that fit a pattern. The keys are the same in every call.
    pub fn find<K, Shape: 'static, P: Pattern<K, Shape>>(&self, pattern: &P, keys: &[K]) -> &[u32] {
        let (grouping, later) =
            &**self.0.get_or_init(|| Box::new((Grouping::new::<K, Shape, P>(keys), Self::default())));
        if grouping.shape != TypeId::of::<Shape>() {
            return later.find(pattern, keys);
        }
        let mut hash = hash_by(|hasher| pattern.hash_given(hasher));
        while let Some((group, _, &first)) = grouping.firsts.get_full(&hash) {
            if pattern.fits(&keys[first as usize]) {
                return &grouping.positions
                    [grouping.starts[group] as usize..grouping.starts[group + 1] as usize];
            }
            hash = hash.wrapping_add(1);
        }
        &[]
    }
}

fn hash_by(write: impl FnOnce(&mut <FixedState as BuildHasher>::Hasher)) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    write(&mut hasher);
    hasher.finish()
}

impl Grouping {
    fn new<K, Shape: 'static, P: Pattern<K, Shape>>(keys: &[K]) -> Self {
        // Each pass does one thing, so that the processor can wait for many cache misses at once.
        let hashes: Vec<u64> = keys.iter().map(|key| hash_by(|hasher| P::hash_key(key, hasher))).collect();
        let mut firsts = IndexMap::with_hasher(FixedState::default());
        let mut enter = |hash: u64, position: usize| {
            let entry = firsts.entry(hash);
            (entry.index() as u32, *entry.or_insert(position as u32))
        };
        let mut groups: Vec<_> =
            hashes.iter().enumerate().map(|(position, &hash)| enter(hash, position)).collect();
        for (position, group) in groups.iter_mut().enumerate() {
            let mut hash = hashes[position];
            while group.1 as usize != position && !P::agree(&keys[group.1 as usize], &keys[position]) {
                hash = hash.wrapping_add(1);
                *group = enter(hash, position);
            }
        }
        let mut starts = vec![0; firsts.len()];
        groups.iter().for_each(|&(group, _)| starts[group as usize] += 1);
        // Each count becomes the end of its group, and then moves down to the start as the group is filled.
        let mut end = 0;
        for count in &mut starts {
            end += *count;
            *count = end;
        }
        let mut positions = vec![0; keys.len()];
        for (position, &(group, _)) in groups.iter().enumerate().rev() {
            starts[group as usize] -= 1;
            positions[starts[group as usize] as usize] = position as u32;
        }
        starts.push(end);
        Self { shape: TypeId::of::<Shape>(), firsts, starts, positions }
    }
}
