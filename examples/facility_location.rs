//! Choose which depots to open, and how many trucks each needs, to serve towns at the least cost.
//!
//! Half a depot would be cheaper, which is why the choice takes a binary. The figures are illustrative.

use bdip::lp;

struct Site {
    name: &'static str,
    rent: u32,
    /// Pallets a week.
    capacity: u32,
    /// The cost of a pallet to each town.
    freight: [u32; 6],
}

const SITES: [Site; 4] = [
    Site { name: "harbour", rent: 900, capacity: 120, freight: [4, 6, 9, 12, 14, 10] },
    Site { name: "airport", rent: 700, capacity: 90, freight: [8, 4, 5, 9, 11, 12] },
    Site { name: "junction", rent: 1100, capacity: 160, freight: [9, 8, 6, 4, 6, 7] },
    Site { name: "valley", rent: 500, capacity: 70, freight: [13, 12, 10, 6, 3, 5] },
];
const DEMAND: [u32; 6] = [45, 30, 35, 40, 25, 30];
const TRUCK_LOAD: u32 = 24;
const TRUCK_COST: u32 = 60;

lp! {
    /// The cheapest depots, trucks and deliveries that meet each town's demand.
    model Depots(sites: &[Site], demand: &[u32]) {
        var open[0..sites.len()]: binary;
        var trucks[0..sites.len()] >= 0: integer;
        var ship[0..sites.len(), 0..demand.len()] >= 0;
        let load[s in 0..sites.len()] = sum(ship[s, ..]);

        minimize sum(sites[s].rent * open[s] + TRUCK_COST * trucks[s] for s in 0..sites.len())
            + sum(sites[s].freight[town] * ship[s, town] for s in 0..sites.len(), town in 0..demand.len());

        room[s in 0..sites.len()]: load[s] <= sites[s].capacity * open[s];
        fleet[s in 0..sites.len()]: load[s] <= TRUCK_LOAD * trucks[s];
        serve[town in 0..demand.len()]: sum(ship[.., town]) >= demand[town];
    }
}

fn main() -> Result<(), bdip::Error> {
    let model = Depots::new(&SITES, &DEMAND);
    let plan = model.solve()?;

    println!("The network costs {:.2} euros a week:", plan.objective());
    for &s in plan.open.chosen() {
        println!("  {:<9}{:>4.0} pallets on {} trucks", SITES[s].name, plan.load[s], plan.trucks[s]);
    }
    println!(
        "With fractions of depots and trucks it would cost {:.2}.",
        model.relaxed().solve()?.objective()
    );
    Ok(())
}

#[test]
fn optimum() {
    let plan = Depots::new(&SITES, &DEMAND).solve().unwrap();
    assert!((plan.objective() - 3392.0).abs() < 1e-6);
    assert_eq!(plan.open.chosen().map(|&s| SITES[s].name).collect::<Vec<_>>(), ["junction", "valley"]);
    assert_eq!(plan.trucks.sum(), 9);
    assert!(plan.open.iter().all(|(s, &open)| open || plan.load[s] == 0.0));
}
