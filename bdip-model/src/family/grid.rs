//! Keys that are integers, or tuples of them, and are found by arithmetic.

use std::any::type_name;
use std::hash::{Hash, Hasher};

/// The most integers in a key. Longer keys are hashed.
const MAX_RANK: usize = 6;

/// Whether `K` is made only of primitive integers, tuples and references.
///
/// Keys may borrow, which rules out `TypeId`. Any other type's name holds a path or a word that is
/// not listed here, and an unfamiliar spelling merely sends a family down the hashed path.
pub(super) fn is_integral<K>() -> bool {
    names_integers(type_name::<K>())
}

fn names_integers(type_name: &str) -> bool {
    type_name.split(['(', ')', ',', ' ', '&']).all(|word| {
        matches!(word, "" | "usize" | "u64" | "u32" | "u16" | "u8" | "isize" | "i64" | "i32" | "i16" | "i8")
    })
}

/// The integers of a key.
///
/// `Hash` is the one view into a key that every key offers, and integers pass through it unchanged.
/// Nothing is mixed, and an optimised build reduces this to reading the fields.
pub(crate) struct Point {
    coordinates: [i64; MAX_RANK],
    /// Above `MAX_RANK` once something did not fit.
    rank: usize,
}

impl Point {
    #[inline]
    pub fn of(key: &impl Hash) -> Self {
        let mut point = Self { coordinates: [0; MAX_RANK], rank: 0 };
        key.hash(&mut point);
        point
    }

    #[inline]
    pub fn coordinates(&self) -> Option<&[i64]> {
        self.coordinates.get(..self.rank)
    }

    #[inline]
    fn push(&mut self, coordinate: Option<i64>) {
        match (self.coordinates.get_mut(self.rank), coordinate) {
            (Some(slot), Some(coordinate)) => {
                *slot = coordinate;
                self.rank += 1;
            }
            _ => self.rank = MAX_RANK + 1,
        }
    }
}

macro_rules! take_integers {
    ($($method:ident: $type:ty),*) => {$(
        #[inline]
        fn $method(&mut self, integer: $type) {
            self.push(i64::try_from(integer).ok());
        }
    )*};
}

impl Hasher for Point {
    take_integers!(
        write_u8: u8, write_u16: u16, write_u32: u32, write_u64: u64, write_usize: usize,
        write_i8: i8, write_i16: i16, write_i32: i32, write_i64: i64, write_isize: isize, write_i128: i128
    );

    fn write(&mut self, _: &[u8]) {
        self.push(None);
    }

    fn finish(&self) -> u64 {
        0
    }
}

/// The smallest box around some points, with its cells numbered in row-major order.
#[derive(Debug, Clone)]
pub(crate) struct Grid {
    starts: [i64; MAX_RANK],
    lengths: [u64; MAX_RANK],
    rank: usize,
    cells: usize,
}

impl Grid {
    /// The box around `points`, unless it has more than `most_cells`.
    pub fn around(points: impl Iterator<Item = Point>, most_cells: usize) -> Option<Self> {
        let mut points = points.peekable();
        let rank = points.peek()?.coordinates()?.len();
        let (mut starts, mut ends) = ([i64::MAX; MAX_RANK], [i64::MIN; MAX_RANK]);
        for point in points {
            for (axis, &coordinate) in point.coordinates()?.iter().enumerate() {
                starts[axis] = starts[axis].min(coordinate);
                ends[axis] = ends[axis].max(coordinate);
            }
        }
        let (mut lengths, mut cells) = ([1; MAX_RANK], 1_usize);
        for axis in 0..rank {
            lengths[axis] = ends[axis].abs_diff(starts[axis]).checked_add(1)?;
            cells = cells.checked_mul(lengths[axis].try_into().ok()?)?;
        }
        (cells <= most_cells).then_some(Self { starts, lengths, rank, cells })
    }

    pub fn cells(&self) -> usize {
        self.cells
    }

    #[inline]
    pub fn cell(&self, point: &Point) -> Option<usize> {
        let mut cell = 0;
        for (axis, &coordinate) in point.coordinates()?.iter().enumerate() {
            // A coordinate below the start wraps to beyond any length.
            let step = coordinate.wrapping_sub(self.starts[axis]).cast_unsigned();
            if step >= self.lengths[axis] {
                return None;
            }
            cell = cell * self.lengths[axis] + step;
        }
        Some(cell as usize)
    }

    pub fn point(&self, cell: usize) -> Point {
        let mut point = Point { coordinates: self.starts, rank: self.rank };
        let mut rest = cell as u64;
        for axis in (0..self.rank).rev() {
            point.coordinates[axis] += (rest % self.lengths[axis]).cast_signed();
            rest /= self.lengths[axis];
        }
        point
    }
}

/// Follows points for as long as they go through a box in row-major order, and learns the box on the way.
#[derive(Default)]
pub(super) struct Odometer {
    starts: [i64; MAX_RANK],
    ends: [i64; MAX_RANK],
    last: [i64; MAX_RANK],
    /// Zero before the first point.
    rank: usize,
    /// The first axis that has moved. The ends of the later ones are known.
    outermost: usize,
}

impl Odometer {
    /// Whether `point` is the next one. If not, nothing changes.
    #[inline(always)]
    pub fn advance_to(&mut self, point: &Point) -> bool {
        let Some(next) = point.coordinates() else { return false };
        if self.rank == 0 {
            let corner = point.coordinates;
            *self =
                Self { starts: corner, ends: corner, last: corner, rank: next.len(), outermost: next.len() };
            return true;
        }
        let Some(axis) = (0..next.len()).find(|&axis| next[axis] != self.last[axis]) else { return false };
        let is_next = self.last[axis].checked_add(1) == Some(next[axis])
            && (axis <= self.outermost || next[axis] <= self.ends[axis])
            && (axis + 1..next.len())
                .all(|later| self.last[later] == self.ends[later] && next[later] == self.starts[later]);
        if is_next {
            self.last[..next.len()].copy_from_slice(next);
            self.ends[axis] = self.ends[axis].max(next[axis]);
            self.outermost = self.outermost.min(axis);
        }
        is_next
    }

    /// The box so far, of which the points are the first cells.
    pub fn grid(&self) -> Grid {
        let lengths: [u64; MAX_RANK] =
            std::array::from_fn(|axis| self.ends[axis].abs_diff(self.starts[axis]) + 1);
        Grid {
            starts: self.starts,
            lengths,
            rank: self.rank,
            cells: lengths.iter().product::<u64>() as usize,
        }
    }
}
