//! Integer and binary variables, as far as they need no solve.

use bdip::{Error, FaultKind, Kind, Model, Options, lp};

use crate::variable_names;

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

/// A model's variables as it displays them.
fn declarations(model: &impl AsRef<Model>) -> Vec<String> {
    let text = model.as_ref().to_string();
    text.lines().skip_while(|line| *line != "with").skip(1).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn a_kind_stands_last_or_after_the_name() {
    let most = [4, 5];
    let mut model = lp! {
        var _free: integer;
        var _x >= 0;
        var _a >= 0: integer, _b: integer >= 0, _c: binary;
        var 1 <= _d: integer <= 9;
        var 9 >= _e >= 1: integer;
        var _f == 3: integer;
        var _g[i in 0..2]: integer <= most[i];
        var _h[i in 0..1] <= if i < 1 { 2 } else { 3 }: integer;
        var _k <= i8::MAX: integer;
    };
    let x = model.find_variable("_x").unwrap();
    model.model_mut().set_kind(x, Kind::SemiContinuous);
    let expected = [
        "_free free: integer",
        "_x >= 0: semi-continuous",
        "_a >= 0: integer",
        "_b >= 0: integer",
        "_c: binary",
        "1 <= _d <= 9: integer",
        "1 <= _e <= 9: integer",
        "_f == 3: integer",
        "_g[0] <= 4: integer",
        "_g[1] <= 5: integer",
        "_h[0] <= 2: integer",
        "_k <= 127: integer",
    ];
    assert_eq!(declarations(&model), expected);
}

#[test]
fn a_binary_takes_what_both_its_kind_and_its_bounds_allow() {
    let bounds = [(-3, 7), (1, 7), (-3, 0), (2, 7)];
    let model = lp! { var bounds[i].0 <= _b[i in 0..4] <= bounds[i].1: binary; };
    let found: Vec<_> = model.variables().map(|b| model.bounds(b).unwrap()).collect();
    assert_eq!(found, [(0.0, 1.0), (1.0, 1.0), (0.0, 0.0), (2.0, 1.0)]);

    for fault in [lp! { var _b <= f64::NAN: binary; }.lower(), lp! { var _b >= f64::NAN: binary; }.lower()] {
        assert_eq!(*fault.unwrap_err().kind(), FaultKind::Bound);
    }
}

#[test]
fn a_kind_may_come_from_another_macro_and_go_to_another_model() {
    macro_rules! declare {
        ($model:ident, $name:expr, $word:ident, $ty:ty) => {
            lp! { in $model; var $name: $word >= 0; var _other: $ty; }
        };
    }
    let mut model = Model::new();
    let added = declare!(model, n, integer, binary);
    assert_eq!(model.kind(added.n), Some(Kind::Integer));
    assert_eq!(declarations(&model), ["n >= 0: integer", "_other: binary"]);
}

#[test]
fn the_new_words_are_still_free_as_names() -> Result<(), Error> {
    let model = lp! {
        var integer;
        var binary >= 1, gap >= 2, 3 <= bound <= 9;
        let relaxed = integer + binary;
        minimize relaxed + gap + bound;
        accept: integer >= 0.5;
        best_within: binary <= integer + 7;
        kind: gap <= 5;
        is_optimal: bound <= 5;
    };
    assert!(model.is_continuous() && model.relaxed().is_continuous());
    let plan = model.best_within(&Options::new())?;
    assert_eq!((plan.integer, plan.binary, plan.gap, plan.bound, plan.relaxed), (0.5, 1.0, 2.0, 3.0, 1.5));
    assert_eq!((plan.accept.dual, plan.best_within.dual, plan.kind.slack), (1.0, 0.0, 3.0));
    assert_eq!((plan.gap(), plan.bound(), plan.is_optimal(), plan.is_optimal.slack), (0.0, 6.5, true, 2.0));

    let (integer, binary) = (2.5, [1.5]);
    let model = lp! {
        var integer <= x <= 2 * integer, y[i in 0..1] >= binary[i];
        integer: x >= integer;
        binary[i in 0..1]: y[i] <= integer;
    };
    assert_eq!(declarations(&model), ["2.5 <= x <= 5", "y[0] >= 1.5"]);

    let model = lp! { var integer: integer, binary: binary; binary <= integer; };
    assert_eq!(variable_names(&model), ["integer", "binary"]);
    assert_eq!(kinds(&model), [Kind::Integer; 2]);
    Ok(())
}
