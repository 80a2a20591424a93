//! Integer models of the size that a program embeds.

use bdip::{Model, lp};
use fastrand::Rng;

/// A search's time is largely luck, so each kind has so many instances.
pub const SEEDS: u64 = 5;

/// Each is built from a seed. Making its data is part of that, and takes microseconds.
pub type Build = fn(&mut Rng) -> Model;

pub const ALL: [(&str, Build); 5] = [
    ("knapsack of 50", knapsack),
    ("facility location, 10 by 30", facility_location),
    ("sudoku", sudoku),
    ("roster of 12 for a week", roster),
    ("tour of 15 cities", tour),
];

fn wholes(rng: &mut Rng, count: usize, least: u32, most: u32) -> Vec<f64> {
    (0..count).map(|_| f64::from(rng.u32(least..=most))).collect()
}

/// The distances between points in a square, from each of the first `from` to each of the last `to`.
fn distances(rng: &mut Rng, points: usize, from: usize, to: usize) -> Vec<Vec<f64>> {
    let (x, y) = (wholes(rng, points, 0, 100), wholes(rng, points, 0, 100));
    let line = |a: usize| (points - to..points).map(|b| (x[a] - x[b]).hypot(y[a] - y[b]).round()).collect();
    (0..from).map(line).collect()
}

fn knapsack(rng: &mut Rng) -> Model {
    let (worth, weight) = (wholes(rng, 50, 10, 100), wholes(rng, 50, 5, 60));
    let room = (0.4 * weight.iter().sum::<f64>()).floor();
    lp! {
        var take[i in 0..50]: binary;
        maximize sum(worth[i] * take[i] for i in 0..50);
        sum(weight[i] * take[i] for i in 0..50) <= room;
    }
    .into_model()
}

fn facility_location(rng: &mut Rng) -> Model {
    let (rent, capacity, need) =
        (wholes(rng, 10, 2000, 4000), wholes(rng, 10, 120, 240), wholes(rng, 30, 5, 35));
    let distance = distances(rng, 40, 10, 30);
    lp! {
        var open[s in 0..10]: binary;
        var ship[s in 0..10, c in 0..30] >= 0;
        minimize sum(rent[s] * open[s] for s in 0..10) + sum(distance[s][c] * ship[s, c] for s in 0..10, c in 0..30);
        serve[c in 0..30]: sum(ship[s, c] for s in 0..10) == need[c];
        limit[s in 0..10]: sum(ship[s, c] for c in 0..30) <= capacity[s] * open[s];
    }
    .into_model()
}

/// About 27 cells of a shuffled grid are given.
fn sudoku(rng: &mut Rng) -> Model {
    let mut digits: Vec<usize> = (0..9).collect();
    rng.shuffle(&mut digits);
    let cells = (0..81).map(|cell| (cell / 9, cell % 9)).filter(|_| rng.u8(..3) == 0);
    let given: Vec<_> = cells.map(|(r, c)| (r, c, digits[(3 * r + r / 3 + c) % 9])).collect();
    lp! {
        var is[r in 0..9_usize, c in 0..9_usize, d in 0..9_usize]: binary;
        minimize 0;
        cell[r in 0..9, c in 0..9]: sum(is[r, c, d] for d in 0..9) == 1;
        row[r in 0..9, d in 0..9]: sum(is[r, c, d] for c in 0..9) == 1;
        column[c in 0..9, d in 0..9]: sum(is[r, c, d] for r in 0..9) == 1;
        block[b in 0..9_usize, d in 0..9]: sum(is[b / 3 * 3 + k / 3, b % 3 * 3 + k % 3, d] for k in 0..9) == 1;
        clue[k in 0..given.len()]: is[given[k].0, given[k].1, given[k].2] == 1;
    }
    .into_model()
}

/// Early, late and night shifts, with rest after a night, at the least dislike.
fn roster(rng: &mut Rng) -> Model {
    let (dislike, needed) = (wholes(rng, 12 * 21, 1, 9), [3, 3, 2]);
    lp! {
        var works[p in 0..12_usize, d in 0..7_usize, s in 0..3_usize]: binary;
        minimize sum(dislike[21 * p + 3 * d + s] * works[p, d, s] for p in 0..12, d in 0..7, s in 0..3);
        cover[d in 0..7, s in 0..3]: sum(works[p, d, s] for p in 0..12) >= needed[s];
        once[p in 0..12, d in 0..7]: sum(works[p, d, s] for s in 0..3) <= 1;
        week[p in 0..12]: 4 <= sum(works[p, d, s] for d in 0..7, s in 0..3) <= 5;
        nights[p in 0..12]: sum(works[p, d, 2] for d in 0..7) <= 2;
        rest[p in 0..12, d in 0..6, s in 0..2]: works[p, d, 2] + works[p, d + 1, s] <= 1;
        run[p in 0..12, d in 0..4]: sum(works[p, d + k, s] for k in 0..4, s in 0..3) <= 3;
    }
    .into_model()
}

/// With the order constraints of Miller, Tucker and Zemlin.
fn tour(rng: &mut Rng) -> Model {
    let distance = distances(rng, 15, 15, 15);
    lp! {
        var goes[a in 0..15_usize, b in 0..15_usize if a != b]: binary;
        var 1 <= place[a in 1..15_usize] <= 14;
        minimize sum(distance[a][b] * goes[a, b] for a in 0..15, b in 0..15 if a != b);
        leave[a in 0..15]: sum(goes[a, b] for b in 0..15 if a != b) == 1;
        enter[b in 0..15]: sum(goes[a, b] for a in 0..15 if a != b) == 1;
        order[a in 1..15, b in 1..15 if a != b]: place[a] - place[b] + 14 * goes[a, b] <= 13;
    }
    .into_model()
}
