//! A cheapest flow through towns with names, whose balance is written in three ways.

use std::collections::HashMap;

use bdip::lp;
use fastrand::Rng;

use super::between;

const ROADS_PER_TOWN: usize = 5;

pub struct Road {
    from: String,
    to: String,
    toll: f64,
}

pub struct Data {
    towns: Vec<String>,
    roads: Vec<Road>,
}

impl Data {
    pub fn new(roads: usize) -> Self {
        let (rng, count) = (&mut Rng::with_seed(1), roads / ROADS_PER_TOWN);
        let towns: Vec<_> = (0..count).map(|town| format!("town {town}")).collect();
        let stretch = count / ROADS_PER_TOWN;
        let roads = (0..roads).map(|road| {
            // Each of a town's roads ends in a stretch of its own, so no two are the same.
            let (from, to) = (road / ROADS_PER_TOWN, road % ROADS_PER_TOWN * stretch + rng.usize(..stretch));
            Road { from: towns[from].clone(), to: towns[to].clone(), toll: between(rng, 1.0, 9.0) }
        });
        Self { roads: roads.collect(), towns }
    }

    /// For each town, the positions of the roads that have it at this end.
    fn adjacent(&self, end: fn(&Road) -> &str) -> Adjacent<'_> {
        let mut lists: Adjacent = self.towns.iter().map(|town| (town.as_str(), Vec::new())).collect();
        for (position, road) in self.roads.iter().enumerate() {
            lists.entry(end(road)).or_default().push(position);
        }
        lists
    }
}

type Adjacent<'a> = HashMap<&'a str, Vec<usize>>;

lp! {
    pub model BySlices(Data { towns, roads }: &Data) {
        var flow[r.from: String, r.to: String for r in roads] >= 0;
        minimize sum(r.toll * flow[r.from, r.to] for r in roads);
        balance[town: String in towns]: sum(flow[.., town]) == sum(flow[town, ..]);
    }

    pub model ByAdjacency(Data { towns, roads }: &Data, into: &Adjacent, out_of: &Adjacent) {
        var flow[r.from: String, r.to: String for r in roads] >= 0;
        minimize sum(r.toll * flow[r.from, r.to] for r in roads);
        balance[town: String in towns]: sum(flow[roads[k].from, town] for k in into[town.as_str()])
            == sum(flow[town, roads[k].to] for k in out_of[town.as_str()]);
    }

    pub model ByPosition(Data { towns, roads }: &Data, into: &Adjacent, out_of: &Adjacent) {
        var flow[0..roads.len()] >= 0;
        minimize sum(roads[k].toll * flow[k] for k in 0..roads.len());
        balance[town: String in towns]: sum(flow[k] for k in into[town.as_str()])
            == sum(flow[k] for k in out_of[town.as_str()]);
    }
}

impl ByAdjacency {
    pub fn build(data: &Data) -> Self {
        Self::new(data, &data.adjacent(|road| &road.to), &data.adjacent(|road| &road.from))
    }
}

impl ByPosition {
    pub fn build(data: &Data) -> Self {
        Self::new(data, &data.adjacent(|road| &road.to), &data.adjacent(|road| &road.from))
    }
}
