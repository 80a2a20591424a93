//! Arithmetic on indices, which never wraps.
//!
//! The expansion writes each such expression twice: on [`Exact`] numbers, and as it stands, in a closure.
//! The closure gives the result its type, and runs only if an operand is no integer.

use std::any::type_name;
use std::cell::Cell;
use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};
use std::ops::{Range, RangeInclusive};

use crate::{FaultKind, Lookup};

pub trait Integer: Copy + Outcome + TryInto<i128> {
    const IS_SIGNED: bool;
    const ZERO: Self;
    const ONE: Self;
}

/// What exact arithmetic can end in: an integer, or the truth of a comparison.
pub trait Outcome: Sized {
    fn narrow(value: i128) -> Option<Self>;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {
            const IS_SIGNED: bool = Self::MIN != 0;
            const ZERO: Self = 0;
            const ONE: Self = 1;
        }

        impl Outcome for $type {
            #[inline]
            fn narrow(value: i128) -> Option<Self> {
                value.try_into().ok()
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Outcome for bool {
    #[inline]
    fn narrow(value: i128) -> Option<Self> {
        Some(value != 0)
    }
}

/// An integer of the type `T`, or a reference to one.
pub trait Whole<T> {
    fn widen(&self) -> Exact;
}

macro_rules! wholes {
    ($($type:ty),*) => {$(
        impl<T: Integer> Whole<T> for $type {
            #[inline]
            fn widen(&self) -> Exact {
                let integer: &T = self;
                let value = (*integer).try_into().map_err(|_| Unfit::Huge);
                Exact { value, floored: value, is_signed: T::IS_SIGNED }
            }
        }
    )*};
}

wholes!(T, &T, &&T);

/// Why a result is no value of its type.
#[derive(Clone, Copy)]
pub(super) enum Unfit {
    Outside(i128),
    Huge,
    DivisionByZero,
}

impl Debug for Unfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outside(value) => value.fmt(f),
            Self::Huge => f.write_str("a number beyond 2^127"),
            Self::DivisionByZero => f.write_str("a division by zero"),
        }
    }
}

/// An integer without the limits of its type. In an unsigned type, a quotient rounds down and a remainder is
/// never negative.
#[derive(Debug, Clone, Copy)]
pub struct Exact {
    pub(super) value: Result<i128, Unfit>,
    /// The value if no remainder is negative in a signed type either.
    floored: Result<i128, Unfit>,
    is_signed: bool,
}

/// Any other operand, and what is made of it.
#[derive(Debug, Clone, Copy)]
pub struct Other;

/// An operand. `Leaf(&operand).exact()` gives an `Exact` or an `Other`.
#[derive(Debug)]
pub struct Leaf<'a, A>(pub &'a A);

pub trait SomeInteger<T> {
    fn exact(self) -> Exact;
}

impl<T, A: Whole<T>> SomeInteger<T> for Leaf<'_, A> {
    #[inline]
    fn exact(self) -> Exact {
        self.0.widen()
    }
}

pub trait NoInteger {
    #[inline]
    fn exact(&self) -> Other {
        Other
    }
}

impl<A> NoInteger for Leaf<'_, A> {}

#[derive(Debug, Clone, Copy)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Operator {
    #[inline(always)]
    fn apply(self, left: i128, right: i128, floors: bool) -> Result<i128, Unfit> {
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Sub => left.checked_sub(right),
            Self::Mul => left.checked_mul(right),
            Self::Div | Self::Rem if right == 0 => return Err(Unfit::DivisionByZero),
            Self::Div if floors => left.checked_div_euclid(right),
            Self::Div => left.checked_div(right),
            Self::Rem if floors => left.checked_rem_euclid(right),
            Self::Rem => left.checked_rem(right),
            Self::Eq => Some((left == right).into()),
            Self::Ne => Some((left != right).into()),
            Self::Lt => Some((left < right).into()),
            Self::Le => Some((left <= right).into()),
            Self::Gt => Some((left > right).into()),
            Self::Ge => Some((left >= right).into()),
        };
        result.ok_or(Unfit::Huge)
    }
}

pub trait Combine<Right> {
    type Output;

    fn combine(self, operator: Operator, right: Right) -> Self::Output;
}

impl Combine<Exact> for Exact {
    type Output = Exact;

    #[inline]
    fn combine(self, operator: Operator, right: Exact) -> Exact {
        let apply = |left: Result<_, _>, right: Result<_, _>, floors| operator.apply(left?, right?, floors);
        let value = apply(self.value, right.value, !self.is_signed);
        let floors = !self.is_signed || matches!(operator, Operator::Rem);
        Self { value, floored: apply(self.floored, right.floored, floors), is_signed: self.is_signed }
    }
}

impl Combine<Other> for Exact {
    type Output = Other;

    fn combine(self, _: Operator, other: Other) -> Other {
        other
    }
}

impl<Right> Combine<Right> for Other {
    type Output = Other;

    fn combine(self, _: Operator, _: Right) -> Other {
        self
    }
}

#[inline]
pub fn combine<Left: Combine<Right>, Right>(left: Left, operator: Operator, right: Right) -> Left::Output {
    left.combine(operator, right)
}

pub trait Settle<T> {
    fn settle(self, as_written: impl FnOnce() -> T) -> Checked<T>;
}

impl<T: Outcome> Settle<T> for Exact {
    #[inline]
    fn settle(self, _: impl FnOnce() -> T) -> Checked<T> {
        let value = self.value.and_then(|value| T::narrow(value).ok_or(Unfit::Outside(value)));
        let floored = self.floored.ok().filter(|&floored| self.value.is_ok_and(|value| value != floored));
        Checked { value, floored: floored.and_then(T::narrow), wraps_around: Cell::new(false) }
    }
}

impl<T> Settle<T> for Other {
    #[inline]
    fn settle(self, as_written: impl FnOnce() -> T) -> Checked<T> {
        Checked { value: Ok(as_written()), floored: None, wraps_around: Cell::new(false) }
    }
}

#[inline]
pub fn settle<T>(exact: impl Settle<T>, as_written: impl FnOnce() -> T) -> Checked<T> {
    exact.settle(as_written)
}

/// The result of arithmetic on indices. As a key, `t - 1` at `t = 0_usize` is one that the family lacks.
pub struct Checked<T> {
    value: Result<T, Unfit>,
    /// With a signed `t`, `(t - 1) % n` is -1 at first, and `n - 1` if the family lacks that key.
    floored: Option<T>,
    wraps_around: Cell<bool>,
}

impl<T> Checked<T> {
    /// The value, unless its type cannot hold it.
    #[inline]
    pub fn fit(self) -> Result<T, FaultKind> {
        self.value.map_err(|unfit| match unfit {
            Unfit::DivisionByZero => FaultKind::DivisionByZero,
            _ => FaultKind::Overflow { value: format!("{unfit:?}"), integer: type_name::<T>() },
        })
    }

    #[inline]
    fn key(&self) -> Result<&T, &Unfit> {
        self.floored.as_ref().filter(|_| self.wraps_around.get()).map_or(self.value.as_ref(), Ok)
    }

    fn is_below_its_type(&self) -> bool {
        matches!(self.value, Err(Unfit::Outside(..0)))
    }
}

/// `start..end`, which is empty if `end` is too low for its type.
#[inline]
pub fn range_to<T: Copy>(start: T, end: Checked<T>) -> Result<Range<T>, FaultKind> {
    Ok(start..if end.is_below_its_type() { start } else { end.fit()? })
}

/// As `range_to`, for `start..=end`.
#[inline]
pub fn range_through<T: Integer>(start: T, end: Checked<T>) -> Result<RangeInclusive<T>, FaultKind> {
    Ok(if end.is_below_its_type() { T::ONE..=T::ZERO } else { start..=end.fit()? })
}

impl<T: Hash> Hash for Checked<T> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.key() {
            Ok(key) => key.hash(state),
            // Bytes are no coordinate, so no grid of keys has this.
            Err(_) => state.write(&[]),
        }
    }
}

impl<T: Debug> Debug for Checked<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.key() {
            Ok(key) => key.fmt(f),
            Err(unfit) => unfit.fmt(f),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<K, T: Lookup<K>> Lookup<K> for Checked<T> {
    #[inline]
    fn matches(&self, key: &K) -> bool {
        self.key().is_ok_and(|own| own.matches(key))
    }

    fn wrap_around(&self) -> bool {
        self.floored.is_some() && !self.wraps_around.replace(true)
    }
}
