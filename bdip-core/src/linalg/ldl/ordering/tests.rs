use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;

use super::{Graph, Interrupt, QuotientGraph, SCORES, Size, order};
use crate::Options;
use crate::problem::Limits;

type Neighbours = Vec<BTreeSet<usize>>;

fn joined(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Neighbours {
    let mut neighbours = vec![BTreeSet::new(); size];
    for (a, b) in edges.into_iter().filter(|(a, b)| a != b) {
        neighbours[a].insert(b);
        neighbours[b].insert(a);
    }
    neighbours
}

fn graph(neighbours: &Neighbours) -> Graph {
    let mut graph = Graph { starts: vec![0], neighbours: Vec::new() };
    for list in neighbours {
        graph.neighbours.extend(list.iter().map(|&node| node as u32));
        graph.starts.push(graph.neighbours.len() as u32);
    }
    graph
}

fn random(rng: &mut Rng, size: usize, edges: usize) -> Neighbours {
    joined(size, (0..edges).map(|_| (rng.usize(..size), rng.usize(..size))))
}

/// The entries of the factor, by playing the elimination out edge by edge.
fn entries(mut neighbours: Neighbours, order: &[u32]) -> usize {
    assert_eq!(order.iter().collect::<BTreeSet<_>>().len(), neighbours.len());
    assert_eq!(order.len(), neighbours.len());
    let mut total = 0;
    for node in order.iter().map(|&node| node as usize) {
        let clique = std::mem::take(&mut neighbours[node]);
        total += 1 + clique.len();
        for &member in &clique {
            neighbours[member].remove(&node);
            neighbours[member].extend(clique.iter().filter(|&&other| other != member));
        }
    }
    total
}

fn ordered(neighbours: &Neighbours, bytes: usize, options: &Options) -> Result<Vec<u32>, Interrupt> {
    order(&graph(neighbours), Size::within(bytes), &Limits::start(options))
}

#[test]
fn every_rule_orders_all_nodes_and_bounds_its_factor_closely() {
    let mut rng = Rng::with_seed(1);
    for size in [1, 2, 7, 30, 60, 90] {
        for score in SCORES {
            let edges = rng.usize(..=4 * size);
            let neighbours = random(&mut rng, size, edges);
            let mut quotient = QuotientGraph::new(&graph(&neighbours), score, usize::MAX);
            let steps = std::iter::from_fn(|| quotient.step());
            let counted =
                steps.fold(Size::default(), |sum, step| sum.plus(step.width.into(), step.below.into()));
            let actual = entries(neighbours, &quotient.order) as f64;
            assert!(
                (actual..=1.1 * actual).contains(&counted.entries),
                "{size} {score:?}: {counted:?} for {actual}"
            );
        }
    }
}

#[test]
fn a_tree_with_a_hub_fills_in_nowhere() {
    let mut rng = Rng::with_seed(2);
    let tree = (2..400).map(|node| (node, rng.usize(1..node)));
    let neighbours = joined(400, tree.chain((1..400).map(|node| (0, node))));
    let order = ordered(&neighbours, usize::MAX, &Options::new()).unwrap();
    assert_eq!(order[399], 0);
    assert_eq!(entries(neighbours, &order), 400 + 398 + 399);
}

#[test]
fn a_grid_fills_in_far_less_than_its_band() {
    let along = (0..900).filter(|node| node % 30 < 29).map(|node| (node, node + 1));
    let neighbours = joined(900, along.chain((0..870).map(|node| (node, node + 30))));
    let order = ordered(&neighbours, usize::MAX, &Options::new()).unwrap();
    assert!(entries(neighbours, &order) < 900 * 30 * 2 / 5);
}

#[test]
fn the_search_obeys_the_limits() {
    let neighbours = random(&mut Rng::with_seed(3), 2000, 10_000);
    assert_eq!(ordered(&neighbours, 100_000, &Options::new()), Err(Interrupt::MemoryLimit));
    let no_time = Options::new().time_limit(Duration::ZERO);
    assert_eq!(ordered(&neighbours, usize::MAX, &no_time), Err(Interrupt::TimeLimit));
}
