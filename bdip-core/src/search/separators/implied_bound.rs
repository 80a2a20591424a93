//! Implied bound cuts (Hoffman and Padberg, 1991): a bound that one value of a binary implies, as a linear inequality.

use std::sync::Arc;

use super::Separator;
use super::point::Point;
use crate::Side::Upper;
use crate::Status;
use crate::search::cut::{Cut, LEAST_EFFICACY};
use crate::search::state::Search;

pub(super) struct ImpliedBound;

impl Separator for ImpliedBound {
    fn separate(&self, search: &mut Search, point: &Point) -> Result<(), Status> {
        for bound in &point.implied_bounds {
            let (x, sign) = (&point.value, if bound.side == Upper { 1.0 } else { -1.0 });
            if sign * (x[bound.column] - bound.constant - bound.factor * x[bound.integer]) > LEAST_EFFICACY {
                let terms = vec![(bound.column, sign), (bound.integer, -sign * bound.factor)];
                Cut::new(terms, sign * bound.constant, &search.domain)
                    .into_iter()
                    .for_each(|cut| search.pool.add(Arc::new(cut)));
            }
        }
        Ok(())
    }
}
