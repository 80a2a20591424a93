//! The test that each example has of its optimum, in one binary.
//!
//! The expected optima are published ones, or else those that HiGHS or enumeration finds for the same data.

#![allow(dead_code, reason = "each example has a `main`")]

#[path = "../examples/blending.rs"]
mod blending;
#[path = "../examples/diet.rs"]
mod diet;
#[path = "../examples/distribution.rs"]
mod distribution;
#[path = "../examples/facility_location.rs"]
mod facility_location;
#[path = "../examples/factory_planning.rs"]
mod factory_planning;
#[path = "../examples/food_manufacture.rs"]
mod food_manufacture;
#[path = "../examples/job_shop.rs"]
mod job_shop;
#[path = "../examples/l1_fit.rs"]
mod l1_fit;
#[path = "../examples/manpower.rs"]
mod manpower;
#[path = "../examples/network_flow.rs"]
mod network_flow;
#[path = "../examples/power.rs"]
mod power;
#[path = "../examples/production.rs"]
mod production;
#[path = "../examples/scenarios.rs"]
mod scenarios;
#[path = "../examples/tariff.rs"]
mod tariff;
#[path = "../examples/tour.rs"]
mod tour;
#[path = "../examples/transport.rs"]
mod transport;
#[path = "../examples/workshop.rs"]
mod workshop;
