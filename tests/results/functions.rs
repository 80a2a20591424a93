//! Conflicts, relaxations and rays of models with functions speak only of what was written.

use bdip::{Error, Options, lp, piecewise};

/// A report without its source lines.
fn lines(report: impl ToString) -> Vec<String> {
    report.to_string().lines().map(|line| line.split("tests/").next().unwrap().trim().to_owned()).collect()
}

#[test]
fn a_conflict_names_the_bounds_that_its_constants_came_from() {
    let model = lp! {
        var x, y >= 0;
        low: x >= -2;
        high: x + y <= 2;
        spare: abs(x - y) <= 50;
        far: abs(x) >= 3;
    };
    let Err(Error::Infeasible(why)) = model.solve() else { panic!("x is within 2 of zero") };
    assert_eq!(
        lines(&why),
        [
            "the model is infeasible: these cannot all hold",
            "low: x >= -2",
            "far: abs(x) >= 3",
            "high: x + y <= 2",
            "y >= 0"
        ]
    );
    let mut relaxed = model.clone();
    let relaxation = why.relaxation_among([model.high], &Options::new()).unwrap();
    assert_eq!((why.relaxation().unwrap().total(), relaxation.amount(model.high)), (1.0, 1.0));
    relaxation.apply_to(&mut relaxed);
    assert_eq!(relaxed.solve().unwrap().x, 3.0);
}

#[test]
fn a_conflict_shows_the_ends_of_piecewise_and_the_condition_of_an_implication() {
    let model = lp! { var x >= 90; minimize piecewise(x, [(0, 0), (80, 650)]); };
    assert_eq!(
        lines(model.solve().unwrap_err()),
        [
            "the model is infeasible: these cannot all hold",
            "the objective: piecewise keeps 0 <= x <= 80",
            "x >= 90"
        ]
    );
    let model = lp! {
        var 5 <= x <= 9;
        var on: binary;
        run: on => x >= 20;
        rest: !on => x <= 0;
    };
    let Err(Error::Infeasible(why)) = model.solve() else { panic!("neither case fits") };
    assert_eq!(
        lines(why.conflict())[1..],
        ["run: on => x >= 20", "rest: !on => x <= 0", "x >= 5, x <= 9", "on is whole"]
    );
    assert_eq!(
        why.relaxation().unwrap().violations().iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["rest: upper bound 0 rises by 5 to 5"]
    );
}

#[test]
fn a_relaxation_that_is_not_enough_keeps_the_objectives_line() {
    let model = lp! { var x; minimize piecewise(x, [(0, 0), (80, 650)]); x >= 90; };
    let Err(Error::Infeasible(why)) = model.solve() else { panic!("the points end at 80") };
    let still = why.relaxation_among([model.x], &Options::new()).unwrap_err();
    assert_eq!(still.to_string(), why.to_string());
}

#[test]
fn added_binaries_give_a_table_no_column_of_kinds() {
    let plan = lp! { var -3 <= x <= 2; maximize abs(x); }.solve().unwrap();
    assert_eq!(lines(&plan)[2], "variable  value  reduced cost");
}

#[test]
fn a_ray_moves_only_the_models_variables() {
    let model = lp! { var x; maximize 3 * x - abs(2 * x); };
    assert_eq!(lines(model.solve().unwrap_err())[1..], ["x rises by 1", "so the objective rises by 1"]);
    let model = lp! { var -1 <= x <= 1, y; maximize abs(x) + y; };
    let Err(Error::Unbounded(why)) = model.solve() else { panic!("y is free") };
    assert_eq!((why.runaways().len(), why.rate(model.y)), (1, 1.0));
}

#[test]
fn accepted_values_are_judged_by_the_true_functions() {
    let model = lp! {
        var -9 <= x <= 9;
        let cost = piecewise(x, [(-5, 0), (5, 10)]);
        near: abs(x) <= 7;
        far: abs(x) >= 2;
    };
    assert_eq!(model.accept(&[-3.0]).unwrap().cost, 2.0);
    assert!(matches!(model.accept(&[1.0]), Err(Error::Rejected(why)) if why.contains(model.far)));
    assert!(model.accept(&[6.0]).unwrap_err().to_string().ends_with("`piecewise` needs -5 <= x <= 5"));
    assert!(matches!(model.accept(&[3.0, 3.0]), Err(Error::Fault(_))));
}

#[test]
fn a_callback_sees_only_the_models_variables() {
    let model = lp! { var -3 <= x <= 2; maximize abs(x); };
    let options = Options::new().on_iteration(|progress| {
        assert!(progress.values().len() <= 1);
        std::ops::ControlFlow::Continue(())
    });
    assert_eq!(model.solve_with(&options).unwrap().x, -3.0);
}
