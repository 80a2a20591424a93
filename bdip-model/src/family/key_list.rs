//! The list of a family's keys. Integers that fill a box in order take no memory until someone asks for the list.

use std::any::Any;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

use super::grid::{Grid, Odometer, Point};
use crate::growth::Grow;

/// A primitive integer or a tuple of them, which can be made again from its coordinates.
pub trait Coordinates: Sized + Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    fn of(coordinates: &mut impl Iterator<Item = i64>) -> Self;
}

macro_rules! coordinates {
    ($($type:ty)*; $(($($part:ident),*))*) => {
        $(impl Coordinates for $type {
            fn of(coordinates: &mut impl Iterator<Item = i64>) -> Self {
                coordinates.next().unwrap_or_default() as Self
            }
        })*
        $(impl<$($part: Coordinates),*> Coordinates for ($($part),*) {
            fn of(coordinates: &mut impl Iterator<Item = i64>) -> Self {
                ($($part::of(coordinates)),*)
            }
        })*
    };
}

coordinates!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize; (A, B) (A, B, C) (A, B, C, D));

/// A `Vec<K>`. In a cell of that type, a family with `&'static str` keys could not pass for one with `&str`.
type Cell = OnceLock<Box<dyn Any + Send + Sync + UnwindSafe + RefUnwindSafe>>;

/// How to make the keys of a box.
#[derive(Debug)]
pub struct Recipe<K> {
    first: fn(&Grid, usize) -> Vec<K>,
    all: for<'c> fn(&Grid, &'c Cell) -> &'c [K],
}

impl<K: Coordinates> Recipe<K> {
    pub(crate) const OF_COORDINATES: Self = Self {
        first: first_keys,
        all: |grid, cell| {
            let list: &dyn Any = &**cell.get_or_init(|| Box::new(first_keys::<K>(grid, grid.cells())));
            list.downcast_ref::<Vec<K>>().map_or(&[], Vec::as_slice)
        },
    };
}

fn first_keys<K: Coordinates>(grid: &Grid, count: usize) -> Vec<K> {
    let key = |cell| K::of(&mut grid.point(cell).coordinates().unwrap_or_default().iter().copied());
    (0..count).map(key).collect()
}

pub(crate) enum KeyList<K> {
    Listed(Vec<K>),
    Boxed(Box<(Grid, Cell)>, Recipe<K>),
}

impl<K> KeyList<K> {
    #[inline]
    pub fn as_slice(&self) -> &[K] {
        match self {
            Self::Listed(list) => list,
            Self::Boxed(parts, recipe) => (recipe.all)(&parts.0, &parts.1),
        }
    }
}

/// A list while keys are added to it.
pub(crate) struct Collector<K> {
    listed: Vec<K>,
    len: usize,
    /// While there is one, nothing is listed.
    counted: Option<(Odometer, Recipe<K>)>,
}

impl<K: Hash> Collector<K> {
    pub fn new() -> Self {
        Self { listed: Vec::new(), len: 0, counted: None }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Counts the keys instead of listing them, for as long as they fill a box. It acts only before the first.
    #[inline(always)]
    pub fn count_by(&mut self, recipe: Recipe<K>) {
        if self.len == 0 {
            self.counted = Some((Odometer::default(), recipe));
        }
    }

    #[inline(always)]
    pub fn push(&mut self, key: K) {
        if !self.counted.as_mut().is_some_and(|(odometer, _)| odometer.advance_to(&Point::of(&key))) {
            if self.counted.is_some() {
                self.list_counted();
            }
            self.listed.add(key);
        }
        self.len += 1;
    }

    #[cold]
    fn list_counted(&mut self) {
        if let Some((odometer, recipe)) = self.counted.take() {
            self.listed = (recipe.first)(&odometer.grid(), self.len);
        }
    }

    pub fn finish(mut self) -> KeyList<K> {
        match self.counted.take_if(|(odometer, _)| self.len > 0 && odometer.grid().cells() == self.len) {
            Some((odometer, recipe)) => KeyList::Boxed(Box::new((odometer.grid(), Cell::new())), recipe),
            None => {
                self.list_counted();
                KeyList::Listed(self.listed)
            }
        }
    }
}
