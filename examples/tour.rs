//! The shortest round trip through some towns, by adding rows and solving again.
//!
//! The first model only asks for two roads at each town, which several small loops also satisfy. There
//! are too many loops to forbid them all, so each round forbids those that the last plan had, as Dantzig,
//! Fulkerson and Johnson (1954) did. The map is illustrative.

use bdip::{Family, lp};

const TOWNS: [(f64, f64); 12] = [
    (0.0, 0.0),
    (7.0, 2.0),
    (3.0, 8.0),
    (40.0, 5.0),
    (46.0, 12.0),
    (37.0, 14.0),
    (20.0, 40.0),
    (27.0, 45.0),
    (16.0, 48.0),
    (55.0, 38.0),
    (62.0, 44.0),
    (53.0, 47.0),
];

struct Tour {
    length: f64,
    order: Vec<usize>,
    solves: usize,
}

fn distance(a: usize, b: usize) -> f64 {
    (TOWNS[a].0 - TOWNS[b].0).hypot(TOWNS[a].1 - TOWNS[b].1)
}

/// The loops that the chosen roads form, each in the order of travel.
fn loops(road: &Family<(usize, usize), bool>) -> Vec<Vec<usize>> {
    let mut unvisited: Vec<usize> = (0..TOWNS.len()).rev().collect();
    let mut loops = Vec::new();
    while let Some(mut here) = unvisited.pop() {
        let mut towns = vec![here];
        while let Some(next) = unvisited.iter().position(|&town| road[(here.min(town), here.max(town))]) {
            here = unvisited.remove(next);
            towns.push(here);
        }
        loops.push(towns);
    }
    loops
}

fn shortest_tour() -> Result<Tour, bdip::Error> {
    let n = TOWNS.len();
    let mut model = lp! {
        var road[a in 0..n, b in a + 1..n]: binary;
        minimize sum(distance(a, b) * road[a, b] for a in 0..n, b in a + 1..n);
        visit[town in 0..n]: sum(road[a, town] for a in 0..town) + sum(road[town, b] for b in town + 1..n) == 2;
    };

    let mut plan = model.solve()?;
    let mut solves = 1;
    loop {
        let mut loops = loops(&plan.road);
        if loops.len() == 1 {
            return Ok(Tour { length: plan.objective(), order: loops.remove(0), solves });
        }
        // A set of towns that is no loop has fewer roads within it than towns.
        for towns in &loops {
            lp! {
                in model;
                sum(model.road[a, b] for a in towns, b in towns if a < b) <= towns.len() - 1;
            }
        }
        plan = model.solve_from(&plan)?;
        solves += 1;
    }
}

fn main() -> Result<(), bdip::Error> {
    let Tour { length, order, solves } = shortest_tour()?;
    println!("The shortest tour is {length:.1} km long, and took {solves} solves: {order:?}");
    Ok(())
}

#[test]
fn optimum() {
    let Tour { length, order, solves } = shortest_tour().unwrap();
    let travelled: f64 = (0..order.len()).map(|k| distance(order[k], order[(k + 1) % order.len()])).sum();
    assert!((length - 195.719_667_983).abs() < 1e-6 && (travelled - length).abs() < 1e-9);
    assert_eq!(order.len(), TOWNS.len());
    assert!(solves > 1, "the first plan has four loops");
}
