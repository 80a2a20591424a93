//! Results through serde.

use bdip::{Options, lp};
use serde_json::{Value, json, to_value};

use crate::integers::{RENT, Sites};
use crate::plans::{Split, few_nodes};
use crate::{infeasible, random};

fn search(solution: &Value) -> Value {
    ["feasible", "bound", "gap", "nodes"].iter().map(|field| solution.get(field).unwrap().clone()).collect()
}

#[test]
fn a_solution_lists_everything_by_name() {
    let plan = lp! {
        var 0 <= make[p in ["north", "south"]] <= 4;
        maximize 3 * make["north"] + 2 * make["south"];
        total: make["north"] + make["south"] <= 5;
        make["north"] <= f64::INFINITY;
    }
    .solve()
    .unwrap();
    let found = to_value(&plan).unwrap();
    assert_eq!((&found["status"], &found["objective"]), (&json!("optimal"), &json!(14.0)));
    assert_eq!((&found["verified"], &found["vertex"]), (&json!(true), &json!(true)));
    assert_eq!(search(&found), json!([true, 14.0, 0.0, 0]));
    assert!(found["seconds"].is_f64() && found["iterations"].is_u64() && found["methods"].is_array());
    assert_eq!(
        found["variables"],
        json!([
            { "name": "make[north]", "value": 4.0, "reduced_cost": 1.0, "binding": "upper" },
            { "name": "make[south]", "value": 1.0, "reduced_cost": 0.0, "binding": null },
        ])
    );
    assert_eq!(
        found["constraints"],
        json!([
            { "name": "total", "activity": 5.0, "dual": 2.0, "slack": 0.0, "binding": "upper" },
            { "name": "_c1", "activity": 4.0, "dual": 0.0, "slack": null, "binding": null },
        ])
    );
    assert_eq!(
        to_value(plan.total).unwrap(),
        json!({ "activity": 5.0, "dual": 2.0, "slack": 0.0, "binding": "upper" })
    );
}

#[test]
fn ranges_have_null_for_no_end() {
    let model = lp! { var x >= 0; minimize 2 * x; need: x >= 3; };
    let expected = json!({
        "variables": [{ "name": "x", "cost": [0.0, null], "lower": [null, 3.0], "upper": [3.0, null] }],
        "constraints": [{ "name": "need", "lower": [0.0, null], "upper": [3.0, null] }],
    });
    assert_eq!(to_value(model.model().solve().unwrap().ranges()).unwrap(), expected);
}

#[test]
fn an_infeasible_model_gives_its_conflict_and_relaxation() {
    let (model, location) = (lp! { var x <= 1; need: x >= 3; }, format!("{}:{}", file!(), line!()));
    let x = json!({ "kind": "variable", "index": 0, "name": "x", "side": "upper", "value": 1.0, "location": location });
    let need = json!({ "kind": "constraint", "index": 0, "name": "need", "side": "lower", "value": 3.0, "location": location });

    let error = model.solve().unwrap_err();
    let found = to_value(&error).unwrap();
    assert_eq!((&found["status"], &found["conflict"]), (&json!("infeasible"), &json!([x, need])));
    assert_eq!(found["message"], error.to_string());
    assert_eq!(
        to_value(infeasible(&model).relaxation().unwrap()).unwrap(),
        json!({ "total": 2.0, "violations": [{ "bound": need, "amount": 2.0, "relaxed": 1.0 }] })
    );
}

#[test]
fn other_errors_give_their_status_and_what_they_have() {
    let unbounded = to_value(lp! { var x; minimize x; }.solve().unwrap_err()).unwrap();
    assert_eq!(
        (&unbounded["status"], &unbounded["runaways"][0]["rate"]),
        (&json!("unbounded"), &json!(-1.0))
    );

    let stopped =
        to_value(random::solvable(0).solve_with(&Options::new().iteration_limit(1)).unwrap_err()).unwrap();
    assert_eq!(
        (&stopped["status"], &stopped["best_point"]["verified"]),
        (&json!("iteration_limit"), &json!(false))
    );

    let fault = to_value(lp! { var x >= f64::NAN; minimize x; }.solve().unwrap_err()).unwrap();
    assert_eq!((&fault["status"], &fault["best_point"]), (&json!("fault"), &Value::Null));
}

#[test]
fn a_plan_has_kinds_and_what_is_known_of_its_bound() {
    let model = Sites::new(RENT, 70.0);
    let accepted = to_value(model.accept(&[1.0, 0.0, 1.0, 5.0, 40.0, 0.0, 30.0]).unwrap()).unwrap();
    assert_eq!((&accepted["status"], search(&accepted)), (&json!("feasible"), json!([true, null, null, 0])));
    assert_eq!(
        (&accepted["variables"][3]["kind"], accepted["variables"][4].get("kind")),
        (&json!("integer"), None)
    );
    assert_eq!(to_value(model.solve().unwrap().ranges()).unwrap()["integers_fixed"], true);

    let plan = Split::new(f64::INFINITY).best_within(&few_nodes()).unwrap();
    let found = to_value(&plan).unwrap();
    assert_eq!((&found["status"], &found["verified"]), (&json!("node_limit"), &json!(false)));
    assert_eq!(search(&found), json!([true, plan.bound(), plan.gap(), 5]));
}

#[test]
fn errors_of_integer_models_give_their_cause() {
    let model = lp! { var n: integer; odd: 2 * n == 7; };
    assert_eq!(to_value(model.solve().unwrap_err()).unwrap()["integrality"], true);

    let rejected = to_value(model.accept(&[2.5]).unwrap_err()).unwrap();
    let (fractional, missed) = (&rejected["breaches"][0], &rejected["breaches"][1]);
    assert_eq!((&rejected["status"], &fractional["fractional"]), (&json!("rejected"), &json!(2.5)));
    assert_eq!(
        (&missed["name"], &missed["bound"]["side"], &missed["amount"]),
        (&json!("odd"), &json!("lower"), &json!(2.0))
    );

    assert!(to_value(Split::new(0.0).best_within(&few_nodes()).unwrap_err()).unwrap()["bound"].is_f64());
}
