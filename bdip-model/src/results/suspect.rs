//! The places at which a solve fell short.

use bdip_core::Side;

use super::{Bound, Item};
use crate::{Location, Model};

/// A variable or a constraint at which the numbers fell short, in an [`Unfinished`](super::Unfinished) solve.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Suspect {
    /// Which it is.
    pub item: Item,
    /// Its name.
    pub name: String,
    /// Where it was declared, unless it was read from a file.
    pub location: Option<Location>,
    pub(super) is_integer: bool,
}

impl Suspect {
    /// Names columns and rows of the lowered model. A constraint that takes two rows is named once.
    pub(super) fn list(model: &Model, items: &[bdip_core::Item]) -> Vec<Self> {
        let mut suspects: Vec<Self> = Vec::new();
        for &item in items.iter().filter(|&&item| model.owns(item)) {
            let is_integer = matches!(item, bdip_core::Item::Variable(j) if model.kinds.get(j).is_integer());
            let Bound { item, name, location, .. } = Bound::new(model, item, Side::Lower);
            if suspects.iter().all(|suspect| suspect.item != item) {
                suspects.push(Self { item, name, location, is_integer });
            }
        }
        suspects
    }
}
