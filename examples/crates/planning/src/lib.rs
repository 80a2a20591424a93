//! Purchase planning and unit commitment, as a domain crate would export them.
//!
//! Its users get documented models with typed results, and need not depend on bdip.

#![deny(missing_docs, clippy::pedantic)]

mod commitment;

pub use commitment::{Commitment, CommitmentSolution, Unit};
pub use linear::{Error, Options, lp};

/// Someone who sells the material.
#[derive(Debug, Clone, PartialEq)]
pub struct Supplier {
    /// What reports call it.
    pub name: String,
    /// The price of a tonne in each week.
    pub prices: Vec<f64>,
    /// The most tonnes that it delivers in a week.
    pub capacity: f64,
}

/// The place where the material waits.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Store {
    /// The most tonnes that it holds.
    pub capacity: f64,
    /// The cost of keeping a tonne for a week.
    pub holding_cost: f64,
}

lp! {
    /// The cheapest purchases that meet each week's need, starting from an empty store.
    ///
    /// Each supplier must have a price for every week of `need`.
    pub model Purchases(suppliers: &[Supplier], store: Store, need: &[f64]) {
        /// Tonnes bought from a supplier, by position, in a week.
        var 0 <= buy[s in 0..suppliers.len(), week in 0..need.len()] <= suppliers[s].capacity;
        /// Tonnes in the store at the end of a week.
        var 0 <= stock[week in 0..need.len()] <= store.capacity;
        /// Tonnes bought from a supplier over all weeks.
        let volume[s in 0..suppliers.len()] = sum(buy[s, ..]);

        minimize sum(suppliers[s].prices[week] * buy[s, week] for s in 0..suppliers.len(), week in 0..need.len())
            + store.holding_cost * sum(stock);

        /// A week's need is met. The dual is the cost of needing one more tonne then.
        meet[week in 0..need.len()]:
            if week > 0 { stock[week - 1] } + sum(buy[s, week] for s in 0..suppliers.len()) - stock[week]
                == need[week];
    }
}
