//! Textbook models as they first come to mind, with their published optima. The examples have five more.

use std::collections::{BTreeSet, HashMap};

use bdip::lp;

use crate::assert_close;

/// Dantzig, "Linear Programming and Extensions", chapter 3.
#[test]
fn canneries() {
    let capacity: HashMap<String, f64> = [("Seattle".into(), 350.0), ("San Diego".into(), 600.0)].into();
    let demand = [("New York", 325), ("Chicago", 300), ("Topeka", 275)];
    let mut miles = HashMap::new();
    for (plant, row) in [("Seattle", [2.5, 1.7, 1.8]), ("San Diego", [2.5, 1.8, 1.4])] {
        miles.extend(
            demand.iter().zip(row).map(|((market, _), far)| ((plant.to_owned(), (*market).to_owned()), far)),
        );
    }
    let plan = lp! {
        var ship[miles.keys()] >= 0;
        minimize sum(90 * miles[p, m] / 1000 * ship[p, m] for (p, _) in &capacity, (m, _) in demand);
        supply[p for (p, most) in &capacity]: sum(ship[p, ..]) <= most;
        serve[m for (m, least) in demand]: sum(ship[.., m]) >= least;
    }
    .solve()
    .unwrap();
    assert_close(plan.objective(), 153.675);
}

/// Williams, "Model Building in Mathematical Programming", problem 12.7.
#[test]
fn mining() {
    #[derive(Clone)]
    struct Mine {
        name: String,
        royalty: f64,
        limit: f64,
        quality: f64,
    }
    let table = [("a", 5.0, 2.0, 1.0), ("b", 4.0, 2.5, 0.7), ("c", 4.0, 1.3, 1.5), ("d", 5.0, 3.0, 0.5)];
    let mines =
        table.map(|(name, royalty, limit, quality)| Mine { name: name.into(), royalty, limit, quality });
    let wanted = [0.9, 0.8, 1.2, 0.6, 1.0];
    let years = 0..5_u8;
    let plan = lp! {
        var dig[m.name, y for m in &mines, y in years] >= 0;
        var work[dig.keys()]: binary, open[dig.keys()]: binary;
        maximize sum((10 * dig[m.name, y] - m.royalty * open[m.name, y]) / 1.1_f64.powi(y.into()) for m in &mines, y in years);
        [y in years]: sum(work[.., y]) <= 3;
        [y in years]: sum(m.quality * dig[m.name, y] for m in &mines) == wanted[y as usize] * sum(dig[.., y]);
        [m in &mines, y in years]: dig[m.name, y] <= m.limit * work[m.name, y];
        [key in work.keys()]: work[key] <= open[key];
        [(name, y) in open.keys() if y > 0]: open[name, y] <= open[name, y - 1];
    }
    .solve()
    .unwrap();
    assert!((plan.objective() - 146.862).abs() < 5e-4);
}

/// Williams, problem 12.6.
#[test]
fn refinery() {
    struct Yield(&'static str, &'static str, f64);
    let fractions = ["light", "medium", "heavy", "light oil", "heavy oil", "residuum"];
    let crudes =
        [("crude 1", [0.1, 0.2, 0.2, 0.12, 0.2, 0.13]), ("crude 2", [0.15, 0.25, 0.18, 0.08, 0.19, 0.12])];
    let mut yields: Vec<_> = crudes
        .iter()
        .flat_map(|&(crude, shares)| {
            fractions.iter().zip(shares).map(move |(to, share)| Yield(crude, to, share))
        })
        .collect();
    yields.extend([
        Yield("light", "reformed", 0.6),
        Yield("medium", "reformed", 0.52),
        Yield("heavy", "reformed", 0.45),
    ]);
    yields.extend([Yield("light oil", "cracked oil", 0.68), Yield("light oil", "cracked", 0.28)]);
    yields.extend([
        Yield("heavy oil", "cracked oil", 0.75),
        Yield("heavy oil", "cracked", 0.2),
        Yield("residuum", "lube", 0.5),
    ]);
    let (inputs, outputs): (BTreeSet<_>, BTreeSet<_>) = yields.iter().map(|y| (y.0, y.1)).unzip();
    let octane = [("light", 90), ("medium", 80), ("heavy", 70), ("reformed", 115), ("cracked", 105)];
    let petrols = [("premium", 94, 7), ("regular", 84, 6)];
    let oils =
        [("light oil", 1.0, 10), ("heavy oil", 0.6, 3), ("cracked oil", 1.5, 4), ("residuum", 0.05, 1)];
    let plan = lp! {
        var process[inputs] >= 0, fuel >= 0, 500 <= lube <= 1000;
        var blend[part, petrol for (part, _) in octane, (petrol, ..) in petrols] >= 0;
        var jet[oil.0 for oil in oils] >= 0;
        maximize sum(price * sum(blend[.., petrol]) for (petrol, _, price) in petrols) + 4 * sum(jet) + 3.5 * fuel + 1.5 * lube;
        [stuff in outputs]: sum(y.2 * process[y.0] for y in yields if y.1 == stuff)
            == if inputs.contains(stuff) { process[stuff] }
                + sum(blend[stuff, ..])
                + sum(jet[oil] + parts / 18 * fuel for (oil, _, parts) in oils if oil == stuff)
                + if stuff == "lube" { lube };
        [(crude, most) in [("crude 1", 20_000), ("crude 2", 30_000)]]: process[crude] <= most;
        process["crude 1"] + process["crude 2"] <= 45_000;
        process["light"] + process["medium"] + process["heavy"] <= 10_000;
        process["light oil"] + process["heavy oil"] <= 8000;
        [(petrol, least, _) in petrols]: sum((rating - least) * blend[part, petrol] for (part, rating) in octane) >= 0;
        sum(pressure * jet[oil] for (oil, pressure, _) in oils) <= sum(jet);
        sum(blend[.., "premium"]) >= 0.4 * sum(blend[.., "regular"]);
    }
    .solve()
    .unwrap();
    assert!((plan.objective() - 211_365.13).abs() < 0.005);
}

/// The bin packing among GLPK's examples.
#[test]
fn bin_packing() {
    let weights: HashMap<String, u32> = ('a'..).map(String::from).zip([50, 60, 30, 70, 50, 40]).collect();
    let bins = weights.len();
    let plan = lp! {
        var put[weights.keys(), 0..bins]: binary;
        var used[0..bins]: binary;
        minimize sum(used);
        once[item in weights.keys()]: sum(put[item, ..]) == 1;
        fits[b in 0..bins]: sum(weights[item] * put[item, b] for (item, _) in put[.., b].keys()) <= 100 * used[b];
    }
    .solve()
    .unwrap();
    assert_eq!(plan.used.sum(), 3);
}

/// The queens among GLPK's examples.
#[test]
fn queens() {
    let n = 8_usize;
    let plan = lp! {
        var queen[0..n, 0..n]: binary;
        maximize sum(queen);
        [i in 0..n]: sum(queen[i, ..]) <= 1;
        [j in 0..n]: sum(queen[.., j]) <= 1;
        [k in 0..2 * n - 1]: sum(queen[i, j] for (i, j) in queen.keys() if i + j == k) <= 1;
        [k in 0..2 * n - 1]: sum(queen[i, j] for (i, j) in queen.keys() if i - j == k - (n - 1)) <= 1;
    }
    .solve()
    .unwrap();
    let diagonals: BTreeSet<_> = plan.queen.chosen().map(|(i, j)| n + i - j).collect();
    assert_eq!((plan.queen.sum(), diagonals.len()), (8, 8));
}
