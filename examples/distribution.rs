//! The cheapest way from two factories to six customers, directly or through depots.
//!
//! The data and the optimum are from H. P. Williams, "Model Building in Mathematical Programming", problem 12.19.

use std::collections::BTreeMap;

use bdip::lp;

enum Site {
    Factory { capacity: f64 },
    Depot { throughput: f64 },
    Customer { demand: f64 },
}

struct Route {
    from: String,
    to: String,
    cost: f64,
}

fn sites() -> BTreeMap<String, Site> {
    let factories = [("Liverpool", 150e3), ("Brighton", 200e3)]
        .map(|(name, capacity)| (name, Site::Factory { capacity }));
    let depots = [("Newcastle", 70e3), ("Birmingham", 50e3), ("London", 100e3), ("Exeter", 40e3)]
        .map(|(name, throughput)| (name, Site::Depot { throughput }));
    let customers = [("C1", 50e3), ("C2", 10e3), ("C3", 40e3), ("C4", 35e3), ("C5", 60e3), ("C6", 20e3)]
        .map(|(name, demand)| (name, Site::Customer { demand }));
    factories.into_iter().chain(depots).chain(customers).map(|(name, site)| (name.to_owned(), site)).collect()
}

fn routes() -> Vec<Route> {
    let table: [(&str, &[(&str, f64)]); 7] = [
        ("Liverpool", &[("Newcastle", 0.5), ("Birmingham", 0.5), ("London", 1.0), ("Exeter", 0.2)]),
        ("Liverpool", &[("C1", 1.0), ("C3", 1.5), ("C4", 2.0), ("C6", 1.0)]),
        ("Brighton", &[("Birmingham", 0.3), ("London", 0.5), ("Exeter", 0.2), ("C1", 2.0)]),
        ("Newcastle", &[("C2", 1.5), ("C3", 0.5), ("C4", 1.5), ("C6", 1.0)]),
        ("Birmingham", &[("C1", 1.0), ("C2", 0.5), ("C3", 0.5), ("C4", 1.0), ("C5", 0.5)]),
        ("London", &[("C2", 1.5), ("C3", 2.0), ("C5", 0.5), ("C6", 1.5)]),
        ("Exeter", &[("C3", 0.2), ("C4", 1.5), ("C5", 0.5), ("C6", 1.5)]),
    ];
    let from_each = table.into_iter().flat_map(|(from, ends)| {
        ends.iter().map(move |&(to, cost)| Route { from: from.to_owned(), to: to.to_owned(), cost })
    });
    from_each.collect()
}

lp! {
    model Distribution(sites: &BTreeMap<String, Site>, routes: &[Route]) {
        var ship[r.from: String, r.to: String for r in routes] >= 0;
        minimize sum(r.cost * ship[r.from, r.to] for r in routes);

        limit[name: String for (name, site) in sites]: match site {
            Site::Factory { capacity } => sum(ship[name, ..]) <= capacity,
            Site::Depot { throughput } => sum(ship[.., name]) <= throughput,
            Site::Customer { demand } => sum(ship[.., name]) == demand,
        };
        [(name, site) in sites if let Site::Depot { .. } = site]: sum(ship[.., name]) == sum(ship[name, ..]);
    }
}

fn main() -> Result<(), bdip::Error> {
    let plan = Distribution::new(&sites(), &routes()).solve()?;
    println!("A month costs {:.0}:", plan.objective());
    for ((from, to), tons) in plan.ship.iter().filter(|(_, tons)| **tons > 0.0) {
        println!("  {from:<10} to {to:<10} {tons:>6.0} t");
    }
    Ok(())
}

#[test]
fn the_cost_is_the_published_one() {
    assert!((Distribution::new(&sites(), &routes()).solve().unwrap().objective() - 198_500.0).abs() < 1e-6);
}
