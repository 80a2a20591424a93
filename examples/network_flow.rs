//! The most water that a network of pipes can carry, and the pipes that hold it back.
//!
//! The duals of the capacities mark a minimum cut. The figures are illustrative.

use std::collections::{BTreeMap, BTreeSet};

use bdip::lp;

type Node = &'static str;

/// Each pipe with its capacity in litres a second.
const PIPES: [((Node, Node), u32); 9] = [
    (("reservoir", "north"), 160),
    (("reservoir", "south"), 130),
    (("north", "south"), 40),
    (("north", "tower"), 90),
    (("south", "pump"), 140),
    (("pump", "north"), 30),
    (("pump", "tower"), 70),
    (("pump", "town"), 50),
    (("tower", "town"), 200),
];

lp! {
    model MaximumFlow(capacity: &BTreeMap<(Node, Node), u32>, source: Node, sink: Node) {
        var flow[ends: (Node, Node) in capacity.keys()] >= 0;
        let net_inflow[node: Node in nodes(capacity)] = sum(flow[.., node]) - sum(flow[node, ..]);

        maximize net_inflow[sink];

        pipe[ends in capacity.keys()]: flow[ends] <= capacity[ends];
        junction[node in nodes(capacity) if node != source && node != sink]: net_inflow[node] == 0;
    }
}

fn nodes(capacity: &BTreeMap<(Node, Node), u32>) -> BTreeSet<Node> {
    capacity.keys().flat_map(|&(from, to)| [from, to]).collect()
}

fn main() -> Result<(), bdip::Error> {
    let capacity = BTreeMap::from(PIPES);
    let plan = MaximumFlow::new(&capacity, "reservoir", "town").solve()?;

    println!("The town can draw {} litres a second:", plan.objective());
    for (ends @ (from, to), flow) in &plan.flow {
        let remark = if plan.pipe[ends].dual > 0.5 { "  bottleneck" } else { "" };
        println!("  {from:<9} to {to:<6}{flow:>5.0} of {:>3}{remark}", capacity[ends]);
    }
    Ok(())
}

#[test]
fn the_maximum_flow_is_the_minimum_cut() {
    let capacity = BTreeMap::from(PIPES);
    let plan = MaximumFlow::new(&capacity, "reservoir", "town").solve().unwrap();
    let cut: f64 = plan.pipe.iter().map(|(ends, pipe)| pipe.dual * f64::from(capacity[ends])).sum();
    assert!((plan.objective() - 210.0).abs() < 1e-6);
    assert!((cut - 210.0).abs() < 1e-6);
}
