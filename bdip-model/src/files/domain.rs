//! What a file declares a variable to be, and what several declarations mean together.

use bdip_core::Kind;

/// One declaration: a list of an LP file, or a marker or a bound type of an MPS file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declaration {
    Integer,
    Binary,
    SemiContinuous,
    SemiInteger,
}

/// The declarations of one variable. They add up, in any order.
#[derive(Clone, Copy, Default)]
pub(super) struct Domain {
    is_integer: bool,
    is_binary: bool,
    is_semi: bool,
}

impl Domain {
    pub(super) fn declare(&mut self, declaration: Declaration) {
        self.is_integer |= declaration != Declaration::SemiContinuous;
        self.is_binary |= declaration == Declaration::Binary;
        self.is_semi |= matches!(declaration, Declaration::SemiContinuous | Declaration::SemiInteger);
    }

    pub(super) fn is_binary(self) -> bool {
        self.is_binary
    }

    pub(super) fn kind(self) -> Kind {
        match (self.is_integer, self.is_semi) {
            (false, false) => Kind::Continuous,
            (true, false) => Kind::Integer,
            (false, true) => Kind::SemiContinuous,
            (true, true) => Kind::SemiInteger,
        }
    }

    /// The bounds that both the file's own and the declarations allow.
    pub(super) fn bounds(self, lower: f64, upper: f64) -> (f64, f64) {
        if self.is_binary { (lower.max(0.0), upper.min(1.0)) } else { (lower, upper) }
    }

    /// The bounds in the linear relaxation, where those of a semi-continuous variable reach to zero.
    pub(super) fn relaxed_bounds(self, lower: f64, upper: f64) -> (f64, f64) {
        match self.bounds(lower, upper) {
            (lower, upper) if self.is_semi && lower > upper => (0.0, 0.0),
            (lower, upper) if self.is_semi => (lower.min(0.0), upper.max(0.0)),
            bounds => bounds,
        }
    }
}
