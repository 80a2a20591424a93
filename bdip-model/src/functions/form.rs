//! Linear forms, and the intervals that they range over.

/// A constant plus terms, none of them twice or zero.
///
/// The terms are of symbols: the model's columns and then its functions. Once lowered, they are of columns.
#[derive(Debug, Clone, Default)]
pub(super) struct Form {
    pub terms: Vec<(usize, f64)>,
    pub constant: f64,
}

/// The least and the greatest value.
pub(super) type Interval = (f64, f64);

pub(super) const FREE: Interval = (f64::NEG_INFINITY, f64::INFINITY);

impl Form {
    pub fn new(terms: impl IntoIterator<Item = (usize, f64)>, constant: f64) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, first| {
            let is_same = later.0 == first.0;
            first.1 += if is_same { later.1 } else { 0.0 };
            is_same
        });
        terms.retain(|term| term.1 != 0.0);
        Self { terms, constant }
    }

    /// `self + factor * other`
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let scaled = other.terms.iter().map(|&(symbol, value)| (symbol, factor * value));
        Self::new(self.terms.iter().copied().chain(scaled), self.constant + factor * other.constant)
    }

    pub fn times(&self, factor: f64) -> Self {
        Self::default().plus(factor, self)
    }

    pub fn range(&self, bounds: &[Interval]) -> Interval {
        let terms = self.terms.iter().map(|&(symbol, value)| scaled(bounds[symbol], value));
        terms.fold((self.constant, self.constant), |sum, term| (sum.0 + term.0, sum.1 + term.1))
    }
}

/// The factor is not zero.
pub(super) fn scaled((least, most): Interval, factor: f64) -> Interval {
    if factor > 0.0 { (factor * least, factor * most) } else { (factor * most, factor * least) }
}
