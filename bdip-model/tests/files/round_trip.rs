//! Writing and then reading gives the same problem, bit for bit, and the same names.

use bdip_core::Kind;
use bdip_model::files::{Format, Reader};
use bdip_model::{Expr, Model};
use fastrand::Rng;

use crate::{INF, names};

const AWKWARD_NAMES: &[&str] = &[
    "x",
    "X",
    "x y",
    "x_y",
    "x\ty",
    "x\ny",
    "x\r",
    " ",
    "x[1,2]",
    "x(1,2)",
    "x_y~2",
    "~x",
    "~const",
    "~filler",
    "obj",
    "e1",
    "E",
    "1e5",
    "7",
    ".5",
    "inf",
    "Infinity",
    "nan",
    "inflow",
    "free",
    "End",
    "st",
    "s.t.",
    "subject",
    "Subject To",
    "bounds",
    "bin",
    "gen",
    "#",
    "#a",
    "a #b",
    "=obj=",
    "\"x y\"",
    "# Objective value =",
    "Generals",
    "int",
    "semi",
    "sos",
    "max",
    "'INTORG'",
    "semi-continuous",
    "multi",
    "RHS",
    "BND",
    "RNG",
    "name",
    "ENDATA",
    "OBJSENSE",
    "'MARKER'",
    "MARKER",
    "$a",
    "*a",
    "a*b",
    "a+b",
    "-a",
    "a:b",
    "a<=b",
    "a\\b",
    "\\u{41}",
    "\"a\"",
    "it's",
    "a;",
    "x/2",
    "(a",
    "a(b,",
    "b)",
    "ação",
    "ac\u{327}a\u{303}o",
    "\u{301}",
    "\u{212b}",
    "変数",
    "переменная",
    "a\u{a0}b",
    "a\u{feff}",
    "a\u{2212}b",
    "\0",
    "\x1a",
    "🙂",
];

const KINDS: [Kind; 4] = [Kind::Continuous, Kind::Integer, Kind::SemiContinuous, Kind::SemiInteger];

pub fn name(rng: &mut Rng) -> String {
    let mut pick = || AWKWARD_NAMES[rng.usize(..AWKWARD_NAMES.len())];
    let (first, second) = (pick(), pick());
    match rng.u8(..10) {
        0 => format!("{first}{second}"),
        1 => format!("{}{second}", first.repeat(150)),
        2 => (0..rng.usize(1..4)).map(|_| rng.char(..)).collect(),
        _ => first.to_owned(),
    }
}

/// A finite number, whose size is below `limit`.
pub fn number(rng: &mut Rng, limit: f64) -> f64 {
    const EDGES: [f64; 9] =
        [0.0, 1.0, 0.1, 1.0 / 3.0, 5e-324, f64::MIN_POSITIVE, 1e15, 9.999999999999998e19, f64::MAX];
    loop {
        let size = match rng.u8(..4) {
            0 => EDGES[rng.usize(..EDGES.len())],
            1 => f64::from(rng.u16(..1000)) / 100.0,
            2 => rng.f64() * 10f64.powi(rng.i32(-8..8)),
            _ => f64::from_bits(rng.u64(..) >> 1),
        };
        if size < limit {
            // A file's zero has no sign.
            return if rng.bool() { size } else { 0.0 - size };
        }
    }
}

fn sides(rng: &mut Rng) -> (f64, f64) {
    let (a, b) = (number(rng, 1e20), number(rng, 1e20));
    match rng.u8(..10) {
        0 => (-INF, INF),
        1 => (0.0, INF),
        2 => (a, INF),
        3 => (-INF, a),
        4 => (a, a),
        5 => (0.0, a),
        6 => (a, b),
        _ => (a.min(b), a.max(b)),
    }
}

fn model(rng: &mut Rng) -> Model {
    let mut model = Model::new();
    let (mut variables, has_kinds) = (Vec::new(), rng.bool());
    for _ in 0..rng.usize(..10) {
        let (lower, upper) = sides(rng);
        let variable = model.var(name(rng), lower..=upper);
        if has_kinds {
            model.set_kind(variable, KINDS[rng.usize(..KINDS.len())]);
        }
        variables.push(variable);
    }
    let sum = |rng: &mut Rng| -> Expr {
        let density = rng.f64();
        variables
            .iter()
            .map(|&x| if rng.f64() < density { number(rng, INF) * x } else { Expr::default() })
            .sum()
    };
    let objective = sum(rng) + if rng.bool() { number(rng, INF) } else { 0.0 };
    if rng.bool() {
        model.maximize(objective)
    } else {
        model.minimize(objective)
    };
    for _ in 0..rng.usize(..8) {
        let (lower, upper) = sides(rng);
        model.constrain(name(rng), sum(rng).between(lower, upper));
    }
    model
}

#[test]
fn awkward_models_come_back_unchanged() {
    for seed in 0..1000 {
        let model = model(&mut Rng::with_seed(seed));
        let variables: Vec<_> = model.variables().filter_map(|variable| model.name(variable)).collect();
        let constraints: Vec<_> =
            model.constraints().filter_map(|constraint| model.name(constraint)).collect();
        for format in [Format::Mps, Format::Lp] {
            let mut bytes = Vec::new();
            model.write_to(&mut bytes, format).unwrap();
            let text = String::from_utf8(bytes).unwrap();
            let file =
                Reader::new().parse(&text).unwrap_or_else(|error| panic!("seed {seed}: {error}\n{text}"));

            // Equal floats are equal in every bit, but for the sign of zero.
            assert_eq!(file.model.lower().unwrap(), model.lower().unwrap(), "seed {seed}\n{text}");
            assert_eq!(names(&file), (variables.clone(), constraints.clone()), "seed {seed}\n{text}");
            let mut warnings = file.warnings.iter();
            assert!(warnings.all(|warning| warning.message().contains("this holds")), "seed {seed}\n{text}");
        }
    }
}

/// Other solvers skip the notes. What they read must have a name of its own for everything.
#[test]
fn names_in_the_file_are_short_and_distinct() {
    for seed in 0..300 {
        let model = model(&mut Rng::with_seed(seed));
        for format in [Format::Mps, Format::Lp] {
            let mut bytes = Vec::new();
            model.write_to(&mut bytes, format).unwrap();
            let text = String::from_utf8(bytes).unwrap().replace(" bdip:", "");
            let (variables, constraints) = names(&Reader::new().parse(&text).unwrap());
            assert!(variables.len() >= model.variables().len(), "seed {seed}");
            for mut names in [variables, constraints] {
                assert!(
                    names.iter().all(|name| name.len() <= 255 && (format == Format::Mps || name.is_ascii()))
                );
                names.sort();
                assert!(names.is_sorted_by(|a, b| a < b), "seed {seed}\n{text}");
            }
        }
    }
}
