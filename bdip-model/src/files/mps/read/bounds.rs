//! The section `BOUNDS`.

use super::sets::Sets;
use crate::files::domain::Declaration;
use crate::files::draft::{Column, Draft, Topic};
use crate::files::excerpt::quoted;
use crate::files::limits::try_push;
use crate::files::number::{self, as_bound};
use crate::files::refusal::{Parsed, Refusal};

pub(super) struct Bounds<'t> {
    sets: Sets<'t>,
    /// These free a column from its lower bound, unless a later line gives one.
    negative_uppers: Vec<(u32, &'t str)>,
    /// `SC` and `SI` bounds of 0.
    zero_semis: Vec<(u32, &'t str)>,
}

impl<'t> Bounds<'t> {
    pub(super) fn new() -> Self {
        Self { sets: Sets::of("BOUNDS"), negative_uppers: Vec::new(), zero_semis: Vec::new() }
    }

    pub(super) fn read(&mut self, draft: &mut Draft<'t>, fields: &[&'t str], place: &'t str) -> Parsed<'t> {
        let shape = || Refusal::malformed(place, "expected a bound's type, its set, a column and a number");
        let (&word, rest) = fields.split_first().ok_or_else(shape)?;
        let kind = BoundKind::named(word).ok_or_else(|| {
            let known = "UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI";
            Refusal::malformed(word, format!("{} is not a bound type: expected {known}", quoted(word)))
        })?;
        let is_column = |name| draft.find_column(name).is_some();
        let (set, name, value) = match *rest {
            [set, name, value] => (Some(set), name, Some(value)),
            [name] => (None, name, None),
            [name, value] if kind.needs_value() && (is_column(name) || !is_column(value)) => {
                (None, name, Some(value))
            }
            [name, value] if is_column(name) && !is_column(value) && number::parse(value).is_ok() => {
                (None, name, Some(value))
            }
            [set, name] => (Some(set), name, None),
            _ => return Err(shape()),
        };
        // With a field missing, a new column cannot be told from a slip.
        let is_whole = set.is_some() && (value.is_some() || !kind.needs_value());
        if !is_column(name) && !is_whole {
            return Err(Refusal::malformed(name, format!("the column {} is not in COLUMNS", quoted(name))));
        }
        let value = value.map(number::parse).transpose()?.map(as_bound);
        if kind.needs_value() && value.is_none() {
            return Err(Refusal::malformed(
                name,
                format!("the {word} bound of {} has no value", quoted(name)),
            ));
        }
        if !self.sets.counts(draft, set) {
            return Ok(());
        }
        // OR-Tools leaves a column without entries out of COLUMNS.
        let column = match draft.find_column(name) {
            Some(column) => column,
            None => {
                draft.warn_of_unused(name);
                draft.add_column(name)?
            }
        };

        let (lower, upper) = match kind {
            BoundKind::Lower | BoundKind::IntegerLower => (value, None),
            BoundKind::Upper | BoundKind::IntegerUpper => (None, value),
            BoundKind::SemiContinuous | BoundKind::SemiInteger => (None, value),
            BoundKind::Fixed => (value, value),
            BoundKind::Free => (Some(f64::NEG_INFINITY), Some(f64::INFINITY)),
            BoundKind::NoLower => (Some(f64::NEG_INFINITY), None),
            BoundKind::NoUpper => (None, Some(f64::INFINITY)),
            // It narrows the other bounds, once they are all known.
            BoundKind::Binary => (None, None),
        };
        if let Some(declaration) = kind.declaration() {
            draft.declare(column, declaration, word);
        }
        if matches!(kind, BoundKind::SemiContinuous | BoundKind::SemiInteger) && value == Some(0.0) {
            try_push(&mut self.zero_semis, (column, word))?;
        }
        if upper.is_some_and(|upper| upper < 0.0) {
            try_push(&mut self.negative_uppers, (column, word))?;
        }
        draft.bound(column, lower, upper, word)
    }

    pub(super) fn finish(self, draft: &mut Draft<'t>) {
        for (column, place) in self.negative_uppers {
            let column = draft.column(column);
            if column.upper < 0.0
                && !column.domain.is_binary()
                && !std::mem::replace(&mut column.lower_given, true)
            {
                column.lower = f64::NEG_INFINITY;
                let name = column.name;
                draft.warn(Topic::NegativeUpper, place, || {
                    let name = quoted(name);
                    format!("{name} has a negative upper bound and no lower one, which becomes -inf")
                });
            }
        }
        for (column, place) in self.zero_semis {
            let Column { name, lower, upper, .. } = *draft.column(column);
            if lower >= 0.0 && upper == 0.0 {
                draft.warn(Topic::ZeroSemiBound, place, || {
                    format!("this holds {} at 0: for no upper bound, write 1e30", quoted(name))
                });
            }
        }
    }
}

#[derive(Clone, Copy)]
enum BoundKind {
    Lower,
    Upper,
    Fixed,
    Free,
    NoLower,
    NoUpper,
    Binary,
    IntegerLower,
    IntegerUpper,
    SemiContinuous,
    SemiInteger,
}

impl BoundKind {
    fn named(word: &str) -> Option<Self> {
        let letters: [u8; 2] = word.as_bytes().try_into().ok()?;
        Some(match &letters.map(|letter| letter.to_ascii_uppercase()) {
            b"LO" => Self::Lower,
            b"UP" => Self::Upper,
            b"FX" => Self::Fixed,
            b"FR" => Self::Free,
            b"MI" => Self::NoLower,
            b"PL" => Self::NoUpper,
            b"BV" => Self::Binary,
            b"LI" => Self::IntegerLower,
            b"UI" => Self::IntegerUpper,
            b"SC" => Self::SemiContinuous,
            b"SI" => Self::SemiInteger,
            _ => return None,
        })
    }

    fn needs_value(self) -> bool {
        matches!(self, Self::Lower | Self::Upper | Self::Fixed | Self::IntegerLower | Self::IntegerUpper)
    }

    fn declaration(self) -> Option<Declaration> {
        match self {
            Self::Binary => Some(Declaration::Binary),
            Self::IntegerLower | Self::IntegerUpper => Some(Declaration::Integer),
            Self::SemiContinuous => Some(Declaration::SemiContinuous),
            Self::SemiInteger => Some(Declaration::SemiInteger),
            _ => None,
        }
    }
}
