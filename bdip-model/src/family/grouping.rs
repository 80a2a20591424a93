//! A family's positions, grouped by the parts of their keys that a slice gives.

use std::any::TypeId;
use std::hash::{BuildHasher, Hasher};
use std::sync::OnceLock;

use foldhash::quality::FixedState;
use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;

use super::Pattern;

/// One grouping for each shape of pattern, made when that is first used. It is a chain that only grows, so a
/// slice can borrow from it without a lock.
#[derive(Default)]
pub(super) struct Groupings(OnceLock<Box<(Grouping, Groupings)>>);

struct Grouping {
    shape: TypeId,
    /// The first position of each group, under the hash of the parts that its keys share.
    firsts: IndexMap<u32, (), FixedState>,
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
        let hash = hash_by(|hasher| pattern.hash_given(hasher));
        let group = grouping
            .firsts
            .raw_entry_v1()
            .index_from_hash(hash, |&first| pattern.fits(&keys[first as usize]));
        group.map_or(&[], |group| {
            &grouping.positions[grouping.starts[group] as usize..grouping.starts[group + 1] as usize]
        })
    }
}

fn hash_by(write: impl FnOnce(&mut <FixedState as BuildHasher>::Hasher)) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    write(&mut hasher);
    hasher.finish()
}

impl Grouping {
    fn new<K, Shape: 'static, P: Pattern<K, Shape>>(keys: &[K]) -> Self {
        let mut firsts = IndexMap::with_hasher(FixedState::default());
        let (mut groups, mut starts) = (Vec::with_capacity(keys.len()), Vec::new());
        for (position, key) in keys.iter().enumerate() {
            let hash = hash_by(|hasher| P::hash_key(key, hasher));
            let entry =
                firsts.raw_entry_mut_v1().from_hash(hash, |&first| P::agree(&keys[first as usize], key));
            let group = entry.index();
            if let RawEntryMut::Vacant(entry) = entry {
                entry.insert_hashed_nocheck(hash, position as u32, ());
                starts.push(0);
            }
            starts[group] += 1;
            groups.push(group as u32);
        }
        // Each count becomes the end of its group, and then moves down to the start as the group is filled.
        let mut end = 0;
        for count in &mut starts {
            end += *count;
            *count = end;
        }
        let mut positions = vec![0; keys.len()];
        for (position, &group) in groups.iter().enumerate().rev() {
            starts[group as usize] -= 1;
            positions[starts[group as usize] as usize] = position as u32;
        }
        starts.push(end);
        Self { shape: TypeId::of::<Shape>(), firsts, starts, positions }
    }
}
