//! Small models whose data is whole numbers and short decimals, some of them large.

use fastrand::Rng;

use crate::model::{FREE, INF, Model, PLUS};

type Generator = fn(&mut Rng) -> Model;

pub const KINDS: [(&str, Generator); 8] = [
    ("fit", fit),
    ("band", band),
    ("counter", counter),
    ("far bounds", far_bounds),
    ("budget", budget),
    ("schedule", schedule),
    ("chain", chain),
    ("near parallels", near_parallels),
];

/// From this size on, a bound stands for "none".
pub const FAR: f64 = 1e15;

fn whole(rng: &mut Rng, least: i64, most: i64) -> f64 {
    rng.i64(least..=most) as f64
}

/// Ascending times, and the highest power of them to fit: Unix seconds or milliseconds, day numbers or years.
fn times(rng: &mut Rng, count: usize) -> (Vec<f64>, i32) {
    let (mut time, longest_step, degree) = match rng.u8(..4) {
        0 => (whole(rng, 1_600_000_000, 1_800_000_000), [1, 60, 3600][rng.usize(..3)], 1),
        1 => (whole(rng, 1_600_000_000_000, 1_800_000_000_000), [1, 30, 1000][rng.usize(..3)], 1),
        2 => (whole(rng, 43_000, 46_000), [1, 7, 30][rng.usize(..3)], rng.i32(1..=3)),
        _ => (whole(rng, 1990, 2015), 1, rng.i32(1..=4)),
    };
    let mut next = || {
        time += whole(rng, 1, longest_step);
        time
    };
    ((0..count).map(|_| next()).collect(), degree)
}

/// A polynomial through readings, with the least worst error or the least total.
fn fit(rng: &mut Rng) -> Model {
    let (count, is_minimax, mut model) = (rng.usize(2..=9), rng.bool(), Model::default());
    let (times, degree) = times(rng, count);
    let powers: Vec<usize> = (0..=degree).map(|_| model.variable(0.0, FREE)).collect();
    let worst = model.variable(1.0, PLUS);
    for time in times {
        let (reading, error) = (whole(rng, 0, 9), if is_minimax { worst } else { model.variable(1.0, PLUS) });
        let terms = || powers.iter().map(|&power| (power, time.powi(power as i32)));
        model.row(reading, terms().chain([(error, 1.0)]), INF);
        model.row(-INF, terms().chain([(error, -1.0)]), reading);
    }
    model
}

/// The steepest polynomial within a band around readings. There may be none, or no steepest.
fn band(rng: &mut Rng) -> Model {
    let (count, width, mut model) = (rng.usize(2..=7), whole(rng, 0, 4), Model::default());
    let (times, degree) = times(rng, count);
    (0..=degree).for_each(|power| _ = model.variable(-f64::from(power == degree), FREE));
    for time in times {
        let reading = whole(rng, 0, 9);
        model.row(
            reading - width,
            (0..=degree).map(|power| (power as usize, time.powi(power))),
            reading + width,
        );
    }
    model
}

/// The least slope of a line that passes below and above the steps of a counter by turns.
fn counter(rng: &mut Rng) -> Model {
    let (count, mut model) = (rng.usize(2..=12), Model::default());
    let (slope, level) = (model.variable(1.0, FREE), model.variable(0.0, FREE));
    for (step, time) in (0_u8..).zip(times(rng, count).0) {
        let (lower, upper) = if step % 2 == 0 { (-INF, f64::from(step)) } else { (f64::from(step), INF) };
        model.row(lower, [(slope, time), (level, 1.0)], upper);
    }
    model
}

/// A random problem, often with tied optima, in which a huge number is written for each missing bound.
fn far_bounds(rng: &mut Rng) -> Model {
    let (far, mut model) = ([FAR, 1e18, i64::MAX as f64][rng.usize(..3)], Model::default());
    let n = rng.usize(2..=5);
    (0..n).for_each(|_| _ = model.variable(0.0, [(-far, far), (0.0, far), (-far, 7.0)][rng.usize(..3)]));
    for _ in 0..rng.usize(1..=4) {
        let (entries, weight): (Vec<f64>, _) =
            ((0..n).map(|_| whole(rng, -3, 3)).collect(), whole(rng, 0, 2));
        model.cost.iter_mut().zip(&entries).for_each(|(cost, entry)| *cost += weight * entry);
        let least = whole(rng, -1_000_000, 1_000_000) / [1.0, 100.0][rng.usize(..2)];
        model.row(least, entries.into_iter().enumerate(), [least, far, INF][rng.usize(..3)]);
    }
    if rng.u8(..8) == 0 {
        model.cost[0] += 1.0;
    }
    model
}

/// Funds in cents that must pay for projects, and are just enough or a cent short.
fn budget(rng: &mut Rng) -> Model {
    let (funds, projects, mut model) = (rng.usize(2..=3), rng.usize(1..=3), Model::default());
    let size = 10_i64.pow(rng.u32(9..=14));
    let needs: Vec<f64> = (0..projects).map(|_| whole(rng, size, 9 * size)).collect();
    let mut left = needs.iter().sum::<f64>() + whole(rng, -1, 1);
    (0..funds * projects).for_each(|_| _ = model.variable(whole(rng, 1, 5), PLUS));
    for fund in 0..funds {
        let held = if fund + 1 < funds { whole(rng, 0, left as i64) } else { left };
        model.row(-INF, (0..projects).map(|project| (fund * projects + project, 1.0)), held);
        left -= held;
    }
    for (project, &need) in needs.iter().enumerate() {
        model.row(need, (0..funds).map(|fund| (fund * projects + project, 1.0)), [need, INF][rng.usize(..2)]);
    }
    model
}

/// Tasks in Unix time, each after an earlier one, with a deadline that may be one tick too soon.
fn schedule(rng: &mut Rng) -> Model {
    let ticks = [1, 1000, 1_000_000][rng.usize(..3)];
    let (release, mut model) = (whole(rng, 1_600_000_000 * ticks, 1_800_000_000 * ticks), Model::default());
    let mut earliest = vec![release];
    model.variable(-f64::from(rng.bool()), (release, INF));
    for task in 1..rng.usize(2..=7) {
        let (before, duration) = (rng.usize(..task), whole(rng, 1, 600));
        model.variable(0.0, [FREE, PLUS][rng.usize(..2)]);
        model.row(duration, [(task, 1.0), (before, -1.0)], INF);
        earliest.push(earliest[before] + duration);
    }
    let last = earliest.len() - 1;
    model.cost[last] = 1.0;
    model.row(-INF, [(last, 1.0)], earliest[last] + [-1.0, 0.0, 1.0, 1e4][rng.usize(..4)]);
    model
}

/// Each variable is a multiple of the one before, and what is asked of the last is off by 1, by all of it, or not at all.
fn chain(rng: &mut Rng) -> Model {
    let (factor, length) = [(1000.0, 9), (10.0, 20), (0.1, 20), (0.001, 10)][rng.usize(..4)];
    let mut model = Model::default();
    let mut last = model.variable(1.0, (1.0, INF));
    for _ in 0..rng.usize(length / 2..=length) {
        let next = model.variable(0.0, [FREE, PLUS][rng.usize(..2)]);
        model.row(0.0, [(next, 1.0), (last, -factor)], [0.0, INF][rng.usize(..2)]);
        last = next;
    }
    let (x, y) = (model.variable(0.0, FREE), model.variable(0.0, (1.0, INF)));
    match rng.u8(..4) {
        0 => model.row(-INF, [(last, 1.0)], 0.0),
        1 => model.row(-INF, [(last, 1.0), (y, 1.0)], whole(rng, 1, 2)),
        2 => model.cost[last] = whole(rng, -1, 1),
        _ => {
            model.row(0.0, [(x, 1.0), (last, -1.0)], 0.0);
            model.row(1.0, [(y, 1.0), (last, -1.0)], 1.0);
            model.row(whole(rng, -1, 0), [(x, 1.0), (y, -1.0)], INF);
        }
    }
    model
}

/// Rows and costs that differ only in the last digits of large numbers.
fn near_parallels(rng: &mut Rng) -> Model {
    let (size, n, mut model) = (10_f64.powi(rng.i32(6..=14)), rng.usize(2..=3), Model::default());
    let costs = size * whole(rng, -1, 1);
    (0..n).for_each(|_| {
        _ = model.variable(costs + whole(rng, -2, 2), [FREE, PLUS, (0.0, 5.0)][rng.usize(..3)])
    });
    for _ in 0..rng.usize(1..=3) {
        let side = size + whole(rng, -3, 3);
        let (lower, upper) = [(side, INF), (-INF, side), (side, side)][rng.usize(..3)];
        model.row(lower, (0..n).map(|j| (j, size + whole(rng, -2, 2))), upper);
    }
    model
}
