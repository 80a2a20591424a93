//! The generated models. Their data is seeded, so every run sees the same numbers.

pub mod deviations;
pub mod fit;
pub mod inline;
#[cfg(feature = "peers")]
pub mod network;
pub mod planning;
pub mod transport;

fn between(rng: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}
