//! Two models as functions for JavaScript. `run` builds them, and calls them under Node.js.

use std::time::Duration;

use bdip::{Options, lp};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// The most that products can earn, if each takes some of the hours that are `available`.
#[wasm_bindgen]
pub fn best_profit(profit: &[f64], hours: &[f64], available: f64) -> Result<f64, JsError> {
    let plan = lp! {
        var 0 <= make[0..profit.len()] <= 40;
        maximize sum(profit[i] * make[i] for i in 0..profit.len());
        sum(hours[i] * make[i] for i in 0..profit.len()) <= available;
    }
    .solve()?;
    Ok(plan.objective())
}

/// A choice of items whose weights, of several kinds, are each near half of all.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug)]
pub struct Split {
    /// By how much they miss, in all.
    pub miss: f64,
    /// What ended the search.
    pub status: String,
}

/// The best split that is found within a time limit. `weights` has those of all `items` for one kind after another.
#[wasm_bindgen]
pub fn split(weights: &[u32], items: usize, milliseconds: u32) -> Result<Split, JsError> {
    let plan = lp! {
        var take[0..items]: binary;
        minimize sum(abs(sum(kind[i] * (take[i] - 1 / 2) for i in 0..items)) for kind in weights.chunks(items));
    }
    .best_within(&Options::new().time_limit(Duration::from_millis(milliseconds.into())))?;
    Ok(Split { miss: plan.objective(), status: plan.status().to_string() })
}
