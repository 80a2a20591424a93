//! Solution files: what is read as a start, and what is written.

use bdip_core::{Method, Options};
use bdip_model::Model;
use bdip_model::files::{FileError, FileErrorKind, Reader};
use fastrand::Rng;

use crate::{file, round_trip};

fn model() -> Model {
    let mut model = Model::new();
    for name in ["x", "two words", "#tag", "\"q\"", "a #b"] {
        model.var(name, ..);
    }
    model.integer("n", ..);
    model
}

/// The column and the value of each line.
fn read(text: &[u8], model: &Model) -> Result<Vec<(usize, f64)>, FileError> {
    let start = Reader::new().source_name("a.sol").read_start_from(text, model)?;
    Ok(start.values.into_iter().map(|(variable, value)| (variable.index(), value)).collect())
}

#[test]
fn a_start_has_many_spellings() {
    for (text, expected) in [
        ("=obj= 4\nn 2\nx -1.5e1\n", &[(5, 2.0), (0, -15.0)][..]),
        ("\u{feff}# Objective value = 4\r\n\r\n  x\t 1  \r\n#n 3\r\n# n 3", &[(0, 1.0)]),
        ("x 1 # was 2\nn 3 #4", &[(0, 1.0), (5, 3.0)]),
        ("two words 2\n#tag 3\n\"q\" 4\na #b 5", &[(1, 2.0), (2, 3.0), (3, 4.0), (4, 5.0)]),
        ("\"two words\" 2\n\"\\u{78}\" 1", &[(1, 2.0), (0, 1.0)]),
        ("n -9007199254740992\nx 1e300", &[(5, -9_007_199_254_740_992.0), (0, 1e300)]),
        ("=obj= 0", &[]),
    ] {
        assert_eq!(read(text.as_bytes(), &model()).unwrap(), expected, "{text}");
    }
}

#[test]
fn a_fault_is_refused_with_its_line() {
    for (line, words) in [
        ("X 1", "no variable `X`"),
        ("n", "name and its value"),
        ("n # 1", "name and its value"),
        ("n one", "not a number"),
        ("n 1,5", "decimal comma"),
        ("n 1 2", "name and its value"),
        ("n nan", "NaN"),
        ("n -inf", "infinite"),
        ("n 1e16", "beyond 2^53"),
        ("n 9007199254740993", "beyond 2^53"),
        ("x 2", "has a value already"),
        ("=obj= none", "not a number"),
    ] {
        let error = read(format!("x 1\n{line}\n").as_bytes(), &model()).unwrap_err();
        assert!(error.to_string().starts_with("a.sol:2: ") && error.message().contains(words), "{error}");
    }
    assert!(read(b"\n", &model()).unwrap_err().message().contains("empty"));
}

#[test]
fn awkward_names_and_numbers_come_back_unchanged() {
    for seed in 0..300 {
        let (rng, mut model) = (&mut Rng::with_seed(seed), Model::new());
        let mut values = Vec::new();
        for column in 0..rng.usize(..20) {
            let value = round_trip::number(rng, 1e20);
            model.var(round_trip::name(rng), value..=value);
            values.push((column, value));
        }
        let mut text = Vec::new();
        model.solve().unwrap().write_to(&mut text).unwrap();
        assert_eq!(read(&text, &model).unwrap(), values, "seed {seed}\n{}", String::from_utf8_lossy(&text));
    }
}

#[test]
fn an_unchecked_point_is_not_written() {
    let model = file("min x + 2 y\nst\n x + y = 400\n x - 3 y >= 70\n x + 9 y >= 900\nend").model;
    let options = Options::new().presolve(false).method(Method::PrimalDual).iteration_limit(0);
    let (error, mut text) = (model.solve_with(&options).unwrap_err(), Vec::new());
    assert_eq!(error.best_point().unwrap().write_to(&mut text).unwrap_err().kind(), FileErrorKind::Model);
    assert!(text.is_empty());
}
