//! `abs`, `min`, `max`, `piecewise` and implications, as they are written and as they are lowered.

use bdip::{Expr, Model, Var, lp, piecewise};

use crate::{assert_close, fault, objective, rows};

#[test]
fn the_forms_read_back_as_they_were_written() {
    let (demand, cap) = ([3_u32, 4], 12.5);
    let model = lp! {
        var 0 <= make[0..2_usize] <= 80;
        var on[0..2_usize]: binary;
        let change = (make[1] - make[0]).abs();
        minimize piecewise(1 / 2 * make[0], [(0, 0), (50, cap)]) + 3 * max(make[t] for t in 0..2) - change / 2;
        floor: min(make[0], demand[1] - make[1], 30) >= max(d for d in demand);
        cap.min(make[0]).max(abs(make.sum())) <= f64::max(make[1], 2);
        abs(sum(make) - piecewise(make[0], [(-1.5, 1), (2, 2)])) <= if cap > 1.0 { 1 / 2 * make[0].abs() };
        run: on[0] => 20 <= make[0] <= 80;
        rest: !on[0] && on[1] == 1 => make[0] == 0;
        either[t in 0..2_usize]: on[t] == 0 => if t == 1 { make[t] >= 1 };
    };
    assert_eq!(
        objective(&model),
        "minimize piecewise(0.5 * make[0], [(0, 0), (50, 12.5)]) + 3 * max(make[0], make[1]) - 0.5 * abs(make[1] - make[0])"
    );
    assert_eq!(
        rows(&model),
        [
            "floor: min(make[0], -make[1] + 4, 30) >= 4",
            "max(min(12.5, make[0]), abs(make[0] + make[1])) - max(make[1], 2) <= 0",
            "abs(make[0] + make[1] - piecewise(make[0], [(-1.5, 1), (2, 2)])) - 0.5 * abs(make[0]) <= 0",
            "run: on[0] => 20 <= make[0] <= 80",
            "rest: !on[0] && on[1] => make[0] == 0",
            "either[1]: !on[1] => make[1] >= 1",
        ]
    );
    assert_eq!((model.variables().len(), model.constraints().len()), (4, 6));
}

#[test]
fn a_users_own_functions_keep_their_meaning() {
    fn max(a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
        a.into() + b.into()
    }
    fn piecewise(x: Var, points: [(u8, u8); 1]) -> Expr {
        x * points[0].1
    }
    let (abs, twice) = (|a: f64| a + 1.0, |x: Var| 2 * x);
    let model = lp! { var x; minimize max(twice(x), 1) + piecewise(x, [(0, 5)]) + abs(-4.0) + max(1, 2); };
    assert_eq!(objective(&model), "minimize 7 * x + 1");
}

#[test]
fn a_convex_use_is_a_linear_program_until_its_data_changes() {
    let mut model = lp! {
        var -4 <= x <= 10, y;
        let miss = abs(x - 3);
        let idle = max(x, 20 - x);
        minimize y;
        over: y >= 2 * miss;
        loose: max(x, -x) <= 100;
        least: x >= 5;
    };
    assert!(model.is_continuous() && model.lower().unwrap().is_continuous());
    let plan = model.solve().unwrap();
    assert_eq!((plan.miss, plan.idle, plan.least.dual, plan.over.dual), (2.0, 15.0, 2.0, 1.0));
    assert_eq!((plan.loose.activity, plan.loose.slack, plan.loose.binding), (5.0, 95.0, None));
    assert_eq!(plan.ranges().unwrap().rhs(model.least), 3.0..=10.0);
    assert_eq!((plan.variables().len(), plan.eval(model.x.min(1))), (2, 1.0));

    model.set_rhs(model.least, 6);
    assert_eq!(model.solve_from(&plan).unwrap().miss, 3.0);
    model.set_bounds(model.least, ..);
    model.maximize(model.miss.clone() - model.x / 100);
    assert!(!model.is_continuous());
    assert_eq!(model.solve_from(&plan).unwrap().x, -4.0);
    model.set_bounds(model.x, 3..=10);
    assert!(model.is_continuous());
    let plan = model.solve().unwrap();
    assert!(plan.x == 10.0 && plan.ranges().is_none());
}

#[test]
fn the_constants_are_the_smallest_that_the_rows_imply() {
    let model = lp! {
        var x >= 0, y >= 0;
        var on: binary;
        maximize abs(x - 2 * y) - on;
        x + 4 * y <= 8;
        !on => x <= 5;
    };
    let mut text = Vec::new();
    model.write_to(&mut text, bdip::files::Format::Lp).unwrap();
    let text = String::from_utf8(text).unwrap();
    for row in ["_c1: x - 3 on <= 5", "~abs3 - 8 ~abs5 <= 0", "~abs4 + 4 ~abs5 <= 4"] {
        assert!(text.contains(row), "{text}");
    }
    let read = bdip::files::Reader::new().parse(&text).unwrap().model;
    assert_eq!((read.solve().unwrap().objective(), model.solve().unwrap().objective()), (7.0, 7.0));
}

#[test]
fn both_cases_of_a_binary_together_bound_a_variable() {
    let model = lp! {
        var make;
        var on: binary;
        maximize make - 70 * on;
        run: on => 20 <= make <= 80;
        rest: !on => make == 0;
    };
    let plan = model.solve().unwrap();
    assert_eq!((plan.make, plan.run.dual, plan.run.slack), (80.0, 1.0, 0.0));
    assert_eq!(
        (plan.rest.activity, plan.rest.dual, plan.rest.slack, plan.rest.binding),
        (80.0, 0.0, f64::INFINITY, None)
    );
}

#[test]
fn the_relaxation_of_a_piecewise_function_is_its_hull() {
    let points = [(0, 0), (10, 50), (20, 60), (30, 90), (40, 100)];
    for (at, value, hull) in [(10, 50.0, 25.0), (25, 75.0, 62.5), (40, 100.0, 100.0)] {
        let model = lp! { var x == at; minimize piecewise(x, points); };
        assert_close(model.solve().unwrap().objective(), value);
        assert_close(model.relaxed().solve().unwrap().objective(), hull);
        assert_eq!(model.lower().unwrap().variable_count(), 1 + 4 + 2);
    }
    let plan = lp! { var x; let cost = piecewise(x, points); maximize x; }.solve().unwrap();
    assert_eq!((plan.x, plan.cost), (40.0, 100.0));
}

#[test]
fn bad_input_is_a_fault_of_its_statement() {
    let of_points =
        |points: &[(f64, f64)]| fault(&lp! { var x; cost[k in 0..1]: piecewise(x, points) <= k; });
    assert_eq!(of_points(&[(0.0, 0.0)]), "cost[0]: `piecewise` needs at least two points");
    assert_eq!(
        of_points(&[(1.0, 0.0), (1.0, 1.0)]),
        "cost[0]: `piecewise` needs each point to the right of the one before"
    );
    assert!(of_points(&[(0.0, 0.0), (1.0, f64::NAN)]).ends_with("NaN or infinite"));
    let empty = "`max` or `min` of nothing has no value: its set is empty";
    assert_eq!(
        fault(&lp! { var x; minimize 2 * abs(max(x for _ in 0..0)); }),
        format!("the objective: {empty}")
    );
    assert_eq!(fault(&lp! { var _x <= min(i for i in 0..0); }), format!("_x: {empty}"));
    assert_eq!(
        fault(&lp! { var x[0..1]; low: min(x[1], 3) >= 0; }),
        "low: there is no x[1]: its family lacks that key"
    );
    assert_eq!(fault(&lp! { var x; near: abs(x / 0) <= 1; }), "near: division by zero");
    let other = Model::new().var("other", ..);
    assert_eq!(
        fault(&lp! { var x; near: abs(x - other) <= 1; }),
        "near: a variable belongs to another model"
    );
    assert_eq!(
        fault(&lp! { var n: integer; rule: n => n <= 1; }),
        "rule: the condition n is not a binary variable"
    );

    let model = lp! {
        var 0 <= x <= 1, y <= 5;
        far: max(x, abs(y)) >= 3;
    };
    let found = model.lower().unwrap_err();
    assert_eq!((found.statement(), found.location().unwrap().line()), ("far", line!() - 3));
    assert!(found.to_string().contains("y needs a lower bound") && model.solve().is_err());
    assert!(
        fault(&lp! { var x >= 0; var on: binary; idle: !on => x <= 0; })
            .contains("`=>` takes a binary and a constant, for which x needs an upper")
    );
}

#[test]
fn a_recursion_may_nest_without_end() {
    let mut model = Model::new();
    let make = model.vars("make", 0..30_000, 0..=1);
    let backlog = make.values().fold(Expr::new(), |backlog, &made| (backlog + 1 - made).max(0));
    model.minimize(&backlog);
    assert!(model.lower().unwrap().matrix().nonzero_count() < 60_000);
    assert_eq!(model.accept(&vec![0.5; 30_000]).unwrap().objective(), 15_000.0);
    assert!(objective(&model).contains("max(...)"));
}
