//! Results as text: `Display` for each of them, and the layouts that they share.

mod conflict;
mod diagnosis;
#[cfg(feature = "exact")]
mod exact;
mod family;
mod figure;
mod listing;
mod plan;
mod sensitivity;
mod solution;
mod table;
