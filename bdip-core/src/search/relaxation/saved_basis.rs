//! The basis that an open node starts from.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Relaxation;
use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::Status;
use crate::search::cut::Cut;
use crate::search::domain::Domain;

/// A basis, with the cuts that were rows then.
#[derive(Debug)]
pub(in crate::search) struct SavedBasis {
    /// Two bits for each item.
    statuses: Box<[u8]>,
    pub cuts: Arc<[Arc<Cut>]>,
}

impl SavedBasis {
    const STATUSES: [BasisStatus; 4] = [Basic, AtLower, AtUpper, Free];

    pub fn bytes(&self) -> usize {
        self.statuses.len()
    }

    /// One for each item, and up to three more.
    pub fn statuses(&self) -> impl Iterator<Item = BasisStatus> + '_ {
        self.statuses
            .iter()
            .flat_map(|&byte| [0, 2, 4, 6].map(|shift| Self::STATUSES[usize::from(byte >> shift & 3)]))
    }
}

impl Relaxation<'_> {
    pub fn save_basis(&self) -> SavedBasis {
        let pack = |four: &[BasisStatus]| four.iter().rev().fold(0, |byte, &status| byte << 2 | status as u8);
        SavedBasis {
            statuses: self.engine.status.chunks(4).map(pack).collect(),
            cuts: Arc::clone(&self.cuts),
        }
    }

    /// Takes the bounds of the domain, and a basis. Its tight cuts become rows again, and those that it lacks go.
    pub fn load_basis(&mut self, basis: &SavedBasis, domain: &mut Domain) -> Result<(), Status> {
        let mut statuses: Vec<BasisStatus> = basis.statuses().collect();
        if !Arc::ptr_eq(&self.cuts, &basis.cuts) {
            let first_item = self.x.len() + self.model_rows();
            let saved = statuses.split_off(first_item);
            let mut missing: BTreeMap<_, _> = basis.cuts.iter().map(Arc::as_ptr).zip(0..).collect();
            for (at, cut) in self.cuts.iter().enumerate() {
                let place: Option<usize> = missing.remove(&Arc::as_ptr(cut));
                statuses.extend(place.map(|place| saved[place]));
                if place.is_none() {
                    self.engine.make_basic(first_item + at);
                    self.ages[at] = u32::MAX;
                }
            }
            self.remove_cuts(u32::MAX - 1);
            let mut tight: Vec<usize> =
                missing.into_values().filter(|&place| saved[place] != Basic).collect();
            tight.sort_unstable();
            statuses.extend(tight.iter().map(|&place| saved[place]));
            self.add_cuts(tight.into_iter().map(|place| Arc::clone(&basis.cuts[place])).collect());
        }
        self.engine.forget_solution();
        self.follow(domain);
        self.engine.load_basis(&statuses)
    }
}
