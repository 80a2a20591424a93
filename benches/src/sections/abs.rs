//! What `abs` costs, against the two ways to write it by hand.

use std::cell::Cell;

use bdip::Model;

use crate::Result;
use crate::models::deviations::{Data, POINTS, TwoParts, TwoRows, WIDTHS, WithAbs};
use crate::table::{self, figure, time};
use crate::timing::{expect_same_objective, race, timed};

const ROUNDS: usize = 7;

pub fn run() -> Result {
    table::head(
        &format!("An L1 fit of {POINTS} points, built and solved"),
        &["coefficients", "with `abs`", "two rows a point", "two parts a point", "`abs` over the faster"],
    );
    for width in WIDTHS {
        let (data, objective) = (Data::new(width), Cell::new(None));
        let [with_abs, two_rows, two_parts] = race(
            ROUNDS,
            [
                &mut || solved(|| WithAbs::new(&data), &objective),
                &mut || solved(|| TwoRows::new(&data), &objective),
                &mut || solved(|| TwoParts::new(&data), &objective),
            ],
        )?;
        let ratio = figure(with_abs / two_rows.min(two_parts));
        table::row(&[width.to_string(), time(with_abs), time(two_rows), time(two_parts), ratio]);
    }
    Ok(())
}

/// The seconds to build and solve a model, whose objective must be that of the one before.
fn solved<M: AsRef<Model>>(build: impl FnOnce() -> M, objective: &Cell<Option<f64>>) -> Result<f64> {
    let (solution, seconds) = timed(|| build().as_ref().solve());
    let found = solution?.objective();
    expect_same_objective("the forms of the fit", found, objective.replace(Some(found)).unwrap_or(found))?;
    Ok(seconds)
}
