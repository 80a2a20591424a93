//! Cutting planes. Each kind is a [`Separator`] in a file of its own, and is listed in [`Separators::new`].

mod aggregation;
mod base_row;
mod cover;
mod gomory;
mod mir;
mod point;
mod variable_bounds;

use super::state::Search;
use crate::Status;
use crate::problem::Mip;
use point::Point;
use variable_bounds::VariableBounds;

trait Separator {
    /// Adds cuts that `point`, the relaxation's optimum, violates to the search's pool.
    fn separate(&mut self, search: &mut Search, point: &Point) -> Result<(), Status>;
}

pub(super) struct Separators {
    all: Vec<Box<dyn Separator>>,
    variable_bounds: VariableBounds,
}

impl Separators {
    pub fn new(mip: &Mip, domain: &super::domain::Domain) -> Self {
        let mut all: Vec<Box<dyn Separator>> =
            vec![Box::new(aggregation::Aggregation), Box::new(gomory::Gomory)];
        let mut k = 0;
        all.retain(|_| {
            k += 1;
            crate::knob("NOSEP", 0.0) as usize != k
        });
        Self { all, variable_bounds: VariableBounds::of(mip, domain) }
    }

    pub fn separate(&mut self, search: &mut Search) -> Result<(), Status> {
        let point = Point::of(search, &self.variable_bounds);
        search.other_work += 2 * point.rows.nonzeros() as u64;
        self.all.iter_mut().try_for_each(|separator| separator.separate(search, &point))
    }
}
