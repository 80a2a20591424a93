//! Cutting planes. Each kind is a [`Separator`] in a file of its own, and is listed in [`Separators::new`].

mod aggregation;
mod base_row;
mod clique;
mod cover;
mod gomory;
mod implications;
mod implied_bound;
mod mir;
mod point;
mod variable_bounds;
mod zero_half;

use super::state::Search;
use crate::Status;
use crate::problem::Mip;
use implications::ImplicationGraph;
use point::Point;
use variable_bounds::VariableBound;

trait Separator {
    /// Adds cuts that `point`, the relaxation's optimum, violates to the search's pool.
    fn separate(&mut self, search: &mut Search, point: &Point) -> Result<(), Status>;
}

pub(super) struct Separators {
    all: Vec<Box<dyn Separator>>,
    variable_bounds: Vec<VariableBound>,
    implications: ImplicationGraph,
}

impl Separators {
    pub fn new(mip: &Mip) -> Self {
        let all: Vec<Box<dyn Separator>> = vec![
            Box::new(aggregation::Aggregation),
            Box::new(gomory::Gomory),
            Box::new(clique::Clique),
            Box::new(implied_bound::ImpliedBound),
            Box::new(zero_half::ZeroHalf),
        ];
        Self {
            all,
            variable_bounds: variable_bounds::of_rows(mip),
            implications: ImplicationGraph::new(mip.lp.n()),
        }
    }

    /// One round at the root. Probing on the way may tighten its bounds.
    pub fn separate(&mut self, search: &mut Search) -> Result<(), Status> {
        self.implications.extend(search);
        let point = Point::of(search, &self.variable_bounds, &self.implications);
        search.other_work += 2 * point.rows.nonzeros() as u64;
        self.all.iter_mut().try_for_each(|separator| separator.separate(search, &point))
    }
}
