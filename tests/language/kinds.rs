//! Integer and binary variables, as far as they need no solve.

use bdip::{FaultKind, Kind, Model};

fn kinds(model: &impl AsRef<Model>) -> Vec<Kind> {
    let problem = model.as_ref().lower().unwrap();
    (0..problem.variable_count()).map(|column| problem.kind(column)).collect()
}

#[test]
fn the_builder_lowers_each_kind() {
    use Kind::{Continuous, Integer, SemiContinuous};
    let mut model = Model::new();
    let x = model.var("x", 2..=5);
    let n = model.integer("n", 0..=9);
    model.var("y", ..);
    let open = model.binaries("open", ["a", "b"]);
    let count = model.integers_with("count", 3..4, |&most| 0..=most);
    model.var("z", ..);
    model.set_kind(x, SemiContinuous);

    assert_eq!(kinds(&model), [SemiContinuous, Integer, Continuous, Integer, Integer, Integer, Continuous]);
    assert_eq!((model.bounds(open["b"]), model.bounds(count[3])), (Some((0.0, 1.0)), Some((0.0, 3.0))));
    assert_eq!(model.location(n).unwrap().file(), file!());
    assert_eq!(model.location(open["a"]).unwrap().file(), file!());
}

#[test]
fn a_model_is_continuous_again_once_its_last_integer_is() {
    let mut model = Model::new();
    let (_, first, _, second) = (model.var("", ..), model.binary(""), model.var("", ..), model.binary(""));
    model.set_kind(second, Kind::Continuous);
    assert!(!model.is_continuous());
    model.set_kind(first, Kind::Continuous);
    assert!(model.is_continuous() && model.lower().unwrap().is_continuous());
}

#[test]
fn the_relaxed_model_keeps_the_handles_and_is_the_core_s_relaxation() {
    let mut model = Model::new();
    let n = model.integer("n", 0.5..=3.5);
    for bounds in [(2, 5), (-5, -2), (5, 2)] {
        let x = model.var("x", bounds);
        model.set_kind(x, Kind::SemiInteger);
    }
    let relaxed = model.relaxed();
    assert_eq!((relaxed.kind(n), model.kind(n)), (Some(Kind::Continuous), Some(Kind::Integer)));
    assert_eq!(relaxed.lower().unwrap(), model.lower().unwrap().relaxed());
}

#[test]
fn a_variable_of_another_model_has_no_kind() {
    let (mut model, stranger) = (Model::new(), Model::new().binary("b"));
    assert_eq!(model.kind(stranger), None);
    model.set_kind(stranger, Kind::Integer);
    assert_eq!(*model.lower().unwrap_err().kind(), FaultKind::ForeignVariable);
}
