//! Bounds, and the range of a sum of bounded terms.

use crate::BasisStatus;

/// One end of an interval, or the direction toward it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Lower, Self::Upper];

    /// The side toward which a dual or a cost of this sign pushes.
    #[inline]
    pub fn of_dual(dual: f64) -> Self {
        if dual < 0.0 { Self::Upper } else { Self::Lower }
    }

    #[inline]
    pub fn opposite(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }

    /// The side that this one becomes when its interval is multiplied by `factor`.
    #[inline]
    pub fn times(self, factor: f64) -> Self {
        if factor < 0.0 { self.opposite() } else { self }
    }

    /// The sign of a step toward this side.
    #[inline]
    pub fn sign(self) -> f64 {
        match self {
            Self::Lower => -1.0,
            Self::Upper => 1.0,
        }
    }

    pub fn status(self) -> BasisStatus {
        match self {
            Self::Lower => BasisStatus::AtLower,
            Self::Upper => BasisStatus::AtUpper,
        }
    }
}

/// Something for each side.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Sides<T>([T; 2]);

impl<T> Sides<T> {
    #[inline]
    pub const fn new(lower: T, upper: T) -> Self {
        Self([lower, upper])
    }

    #[inline]
    pub fn from_fn(mut at: impl FnMut(Side) -> T) -> Self {
        Self([at(Side::Lower), at(Side::Upper)])
    }
}

impl<T> std::ops::Index<Side> for Sides<T> {
    type Output = T;

    #[inline]
    fn index(&self, side: Side) -> &T {
        &self.0[side as usize]
    }
}

impl<T> std::ops::IndexMut<Side> for Sides<T> {
    #[inline]
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self.0[side as usize]
    }
}

pub(super) type Interval = Sides<f64>;

impl Interval {
    #[inline]
    pub fn is_point(self) -> bool {
        self[Side::Lower] == self[Side::Upper]
    }

    #[inline]
    pub fn is_open(self, side: Side) -> bool {
        self[side].is_infinite()
    }

    pub fn is_free(self) -> bool {
        self.is_open(Side::Lower) && self.is_open(Side::Upper)
    }

    /// The interval multiplied by a `factor` that is not zero.
    #[inline]
    pub fn times(self, factor: f64) -> Self {
        let (first, second) = (factor * self[Side::Lower], factor * self[Side::Upper]);
        Self::new(if first < second { first } else { second }, if first > second { first } else { second })
    }

    /// The interval divided by a `divisor` that is not zero.
    pub fn over(self, divisor: f64) -> Self {
        Self::from_fn(|side| self[side.times(divisor)] / divisor)
    }

    /// The side beyond which `value` lies, if any.
    pub fn violated_by(self, value: f64) -> Option<Side> {
        Side::BOTH.into_iter().find(|&side| side.sign() * (value - self[side]) > 0.0)
    }

    /// The nonbasic value and status of an item that may be anywhere: its bound nearest zero, or zero if it
    /// is free.
    pub fn default_position(self) -> (f64, BasisStatus) {
        let side = if self[Side::Lower].abs() <= self[Side::Upper].abs() { Side::Lower } else { Side::Upper };
        if self.is_open(side) { (0.0, BasisStatus::Free) } else { (self[side], side.status()) }
    }
}

/// The least or the greatest value of a sum.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct ActivityBound {
    /// The sum of the finite terms.
    pub sum: f64,
    /// The magnitudes of all the terms that `sum` has ever held, which bound its rounding error.
    pub size: f64,
    /// The number of infinite terms.
    pub infinite: u32,
}

impl ActivityBound {
    #[inline]
    fn add(&mut self, term: f64) {
        let is_finite = term.abs() < f64::INFINITY;
        let finite = if is_finite { term } else { 0.0 };
        self.sum += finite;
        self.size += finite.abs();
        self.infinite += u32::from(!is_finite);
    }

    #[inline]
    fn remove(&mut self, term: f64) {
        if term.is_finite() { self.sum -= term } else { self.infinite -= 1 }
    }

    /// The value, if it is finite.
    #[inline]
    pub fn value(self) -> Option<f64> {
        (self.infinite == 0).then_some(self.sum)
    }

    /// The residual activity: the value without one of its terms, if that is finite.
    #[inline]
    pub fn without(self, term: f64) -> Option<f64> {
        if term.is_finite() {
            self.value().map(|sum| sum - term)
        } else {
            (self.infinite == 1).then_some(self.sum)
        }
    }
}

/// The range of a sum of terms that each lie in an interval.
pub(super) type Activity = Sides<ActivityBound>;

impl Activity {
    #[inline]
    pub fn of(terms: impl Iterator<Item = Interval>) -> Self {
        let mut activity = Self::default();
        terms.for_each(|term| activity.add(term));
        activity
    }

    #[inline]
    pub fn add(&mut self, term: Interval) {
        self[Side::Lower].add(term[Side::Lower]);
        self[Side::Upper].add(term[Side::Upper]);
    }

    #[inline]
    pub fn remove(&mut self, term: Interval) {
        self[Side::Lower].remove(term[Side::Lower]);
        self[Side::Upper].remove(term[Side::Upper]);
    }
}
