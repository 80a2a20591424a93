//! Ship from mills to cities at the least cost, with names as keys.
//!
//! Only the routes that have a price exist, so the family of shipments is sparse. The figures are
//! illustrative.

use std::collections::BTreeMap;

use bdip::{Family, lp};

struct Shipments {
    cost: f64,
    tonnes: Family<(&'static str, &'static str), f64>,
    /// What one more tonne for a city would cost.
    marginal_cost: Family<&'static str, f64>,
}

fn cheapest_shipments() -> Result<Shipments, bdip::Error> {
    let supply = BTreeMap::from([("Ghent", 350), ("Metz", 500), ("Turin", 300)]);
    let demand = BTreeMap::from([("Cologne", 325), ("Lyon", 300), ("Paris", 275), ("Zurich", 150)]);
    let price = BTreeMap::from([
        (("Ghent", "Cologne"), 27.0),
        (("Ghent", "Paris"), 29.5),
        (("Metz", "Cologne"), 26.0),
        (("Metz", "Lyon"), 46.0),
        (("Metz", "Paris"), 33.0),
        (("Metz", "Zurich"), 35.5),
        (("Turin", "Lyon"), 31.0),
        (("Turin", "Zurich"), 40.0),
    ]);
    let routes = price.keys();

    let plan = lp! {
        var ship[(mill, city) in routes] >= 0;
        minimize sum(price[route] * ship[route] for route in routes);

        limit[mill in supply.keys()]: sum(ship[mill, ..]) <= supply[mill];
        serve[city in demand.keys()]: sum(ship[.., city]) >= demand[city];
    }
    .solve()?;

    Ok(Shipments {
        cost: plan.objective(),
        marginal_cost: plan.serve.map(|serve| serve.dual),
        tonnes: plan.ship,
    })
}

fn main() -> Result<(), bdip::Error> {
    let shipments = cheapest_shipments()?;

    println!("Freight of {:.2} euros:", shipments.cost);
    for ((mill, city), tonnes) in shipments.tonnes.iter().filter(|(_, tonnes)| **tonnes > 0.0) {
        println!("  {mill:<6} to {city:<8}{tonnes:>5.0} t");
    }
    println!("\nOne more tonne would cost, in euros:");
    for (city, cost) in &shipments.marginal_cost {
        println!("  {city:<8}{cost:>6.2}");
    }
    Ok(())
}

#[test]
fn optimum() {
    let shipments = cheapest_shipments().unwrap();
    assert!((shipments.cost - 31_187.5).abs() < 1e-6);
    assert!((shipments.tonnes[("Turin", "Lyon")] - 300.0).abs() < 1e-6);
}
