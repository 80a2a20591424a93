//! The true optimum of a small model: every choice of the integers is tried, and the continuous variables are
//! eliminated by Fourier and Motzkin's method. All of it is exact, and shares nothing with the solver.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::models::Model;
use crate::Kind;

#[derive(Debug, Clone, PartialEq)]
pub enum Truth {
    Infeasible,
    Unbounded,
    /// The objective, and the values if only one point has it.
    Optimal(f64, Option<Vec<f64>>),
}

/// Every number of a model is a whole number of hundredths.
fn hundredths(number: f64) -> i128 {
    let scaled = (100.0 * number).round();
    assert_eq!(scaled / 100.0, number);
    scaled as i128
}

/// `entries'z <= rhs` for each key and value, with the first nonzero entry at 1 or -1.
type System = BTreeMap<Vec<RBig>, RBig>;

fn insert(system: &mut System, entries: Vec<RBig>, rhs: RBig) {
    let first = entries.iter().find(|entry| !entry.is_zero()).cloned().unwrap_or(RBig::ONE);
    let size = if first < RBig::ZERO { -first } else { first };
    let rhs = rhs / &size;
    let old = system.entry(entries.iter().map(|entry| entry / &size).collect()).or_insert(rhs.clone());
    *old = rhs.min(old.clone());
}

/// The shadow of the system on all variables but its last.
fn eliminate_last(system: &System) -> System {
    let mut shadow = System::new();
    for (entries, rhs) in system {
        let (last, rest) = entries.split_last().unwrap();
        if last.is_zero() {
            insert(&mut shadow, rest.to_vec(), rhs.clone());
        }
        for (other, other_rhs) in
            system.iter().filter(|other| *last > RBig::ZERO && other.0[rest.len()] < RBig::ZERO)
        {
            let factor = -last / &other[rest.len()];
            insert(
                &mut shadow,
                rest.iter().zip(other).map(|(a, b)| a + &factor * b).collect(),
                rhs + &factor * other_rhs,
            );
        }
    }
    shadow
}

/// The least and the greatest value of the last variable, given the others.
fn range(system: &System, others: &[RBig]) -> [Option<RBig>; 2] {
    let limits = |is_upper: bool| {
        let bounding = system.iter().filter(move |(entries, _)| {
            !entries[others.len()].is_zero() && (entries[others.len()] > RBig::ZERO) == is_upper
        });
        bounding.map(|(entries, rhs)| {
            entries.iter().zip(others).fold(rhs.clone(), |rest, (a, z)| rest - a * z) / &entries[others.len()]
        })
    };
    [limits(false).max(), limits(true).min()]
}

/// For each variable its bounds, in hundredths, under one choice. An integer's are the same.
type Choice = Vec<[Option<i128>; 2]>;

fn choices(model: &Model, j: usize) -> Vec<[Option<i128>; 2]> {
    let ([lower, upper], kind) =
        (model.bounds[j].map(|bound| bound.is_finite().then(|| hundredths(bound))), model.kinds[j]);
    let mut choices = if kind.is_integer() {
        (lower.unwrap()..=upper.unwrap())
            .filter(|value| value % 100 == 0)
            .map(|value| [Some(value); 2])
            .collect()
    } else {
        vec![[lower, upper]]
    };
    if kind.is_semi() && !(model.bounds[j][0]..=model.bounds[j][1]).contains(&0.0) {
        choices.push([Some(0); 2]);
    }
    choices
}

/// An objective in ten-thousandths, with its point if there is just one.
type Optimum = (RBig, Option<Vec<f64>>);

/// The optimum under a choice. `Err` means unbounded.
fn solve_choice(model: &Model, choice: &Choice) -> Result<Option<Optimum>, ()> {
    let free: Vec<usize> = (0..choice.len()).filter(|&j| !model.kinds[j].is_integer()).collect();
    let constant = |line: &[f64]| -> i128 {
        (0..line.len())
            .filter(|&j| model.kinds[j].is_integer())
            .map(|j| hundredths(line[j]) * choice[j][0].unwrap())
            .sum()
    };
    // The variables of the system are the objective, and then the continuous ones in hundredths.
    let mut inequalities: Vec<(Vec<i128>, i128)> = Vec::new();
    let entries = |first: i128, line: &[f64], sign: i128| {
        [first].into_iter().chain(free.iter().map(|&j| sign * hundredths(line[j]))).collect::<Vec<_>>()
    };
    for (line, sides) in &model.rows {
        for (sign, side) in [-1, 1].into_iter().zip(sides).filter(|side| side.1.is_finite()) {
            let (entries, rhs) = (entries(0, line, sign), sign * (100 * hundredths(*side) - constant(line)));
            if entries.iter().any(|&entry| entry != 0) {
                inequalities.push((entries, rhs));
            } else if rhs < 0 {
                return Ok(None);
            }
        }
    }
    for (at, &j) in free.iter().enumerate() {
        for (sign, bound) in [-1, 1].into_iter().zip(choice[j]) {
            let unit = (0..=free.len()).map(|k| if k == at + 1 { sign } else { 0 }).collect();
            inequalities.extend(bound.map(|bound| (unit, sign * bound)));
        }
    }
    inequalities.push((entries(-1, &model.cost, 1), -constant(&model.cost)));

    let mut systems = vec![System::new()];
    inequalities.into_iter().for_each(|(entries, rhs)| {
        insert(&mut systems[0], entries.into_iter().map(RBig::from).collect(), rhs.into())
    });
    (0..=free.len()).for_each(|_| systems.push(eliminate_last(systems.last().unwrap())));
    if systems.pop().unwrap().values().any(|rhs| *rhs < RBig::ZERO) {
        return Ok(None);
    }
    let [Some(objective), _] = range(&systems.pop().unwrap(), &[]) else { return Err(()) };
    let mut point = vec![objective.clone()];
    while let Some([Some(least), Some(most)]) = systems.pop().map(|system| range(&system, &point))
        && least == most
    {
        point.push(least);
    }
    let values = (point.len() > free.len()).then(|| {
        let mut values: Vec<f64> =
            choice.iter().map(|bounds| bounds[0].unwrap_or(0) as f64 / 100.0).collect();
        free.iter()
            .zip(&point[1..])
            .for_each(|(&j, value)| values[j] = (value / RBig::from(100)).to_f64().value());
        values
    });
    Ok(Some((objective, values)))
}

pub fn solve(model: &Model) -> Truth {
    let all: Vec<_> = (0..model.kinds.len()).map(|j| choices(model, j)).collect();
    let mut best: Option<(RBig, Option<Vec<f64>>)> = None;
    for mut number in 0..all.iter().map(Vec::len).product() {
        let mut digit = |base: usize| {
            let digit = number % base;
            number /= base;
            digit
        };
        let choice: Choice = all.iter().map(|choices| choices[digit(choices.len())]).collect();
        best = match (solve_choice(model, &choice), best) {
            (Err(()), _) => return Truth::Unbounded,
            (Ok(Some(new)), Some(old)) if new.0 == old.0 => Some((old.0, None)),
            (Ok(Some(new)), old) if old.as_ref().is_none_or(|old| new.0 < old.0) => Some(new),
            (_, old) => old,
        };
    }
    best.map_or(Truth::Infeasible, |(objective, values)| {
        Truth::Optimal((objective / RBig::from(10_000)).to_f64().value(), values)
    })
}

#[test]
fn the_oracle_solves_a_model_that_was_worked_by_hand() {
    // Two sites may ship 5. The second is cheaper to open and dearer to ship from: 70 + 2 * 5 < 100 + 5.
    let mut model = Model::default();
    for (kind, upper, cost) in [
        (Kind::Integer, 1.0, 100.0),
        (Kind::Integer, 1.0, 70.0),
        (Kind::Continuous, 9.0, 1.0),
        (Kind::Continuous, 9.0, 2.0),
    ] {
        model.variable(kind, [0.0, upper], cost);
    }
    model.row([(2, 1.0), (3, 1.0)], [5.0, f64::INFINITY]);
    (0..2).for_each(|site| model.row([(site + 2, 1.0), (site, -1e10)], [f64::NEG_INFINITY, 0.0]));
    assert_eq!(solve(&model), Truth::Optimal(80.0, Some(vec![0.0, 1.0, 0.0, 5.0])));
    model.cost[0] = 75.0;
    assert_eq!(solve(&model), Truth::Optimal(80.0, None));
    model.row([(0, 2.0), (1, 2.0)], [1.0, 1.0]);
    assert_eq!(solve(&model), Truth::Infeasible);
}
