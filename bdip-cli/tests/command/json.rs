//! The fields of `--json`, for every way that a solve can end.

use serde_json::{Value, json};

use crate::{INFEASIBLE, PLAN, UNBOUNDED, long_plan, solve};

#[track_caller]
pub fn answer(model: &str, flags: &[&str], code: i32) -> Value {
    let run = solve(model, &[&["--json"], flags].concat());
    assert_eq!((run.code, run.err.as_str()), (code, ""), "{run:?}");
    serde_json::from_str(&run.out).unwrap()
}

/// Some fields of each member of a list.
pub fn fields(list: &Value, names: &[&str]) -> Value {
    let pick = |member: &Value| names.iter().map(|&name| member[name].clone()).collect::<Value>();
    list.as_array().unwrap().iter().map(pick).collect()
}

#[test]
fn an_optimum_has_values_and_duals_by_name() {
    let answer = answer(PLAN, &[], 0);
    assert_eq!((&answer["status"], &answer["objective"]), (&json!("optimal"), &json!(13.0)));
    let variables = fields(&answer["variables"], &["name", "value", "reduced_cost"]);
    assert_eq!(variables, json!([["x", 3.0, 0.0], ["y", 2.0, 0.0]]));
    let constraints = fields(&answer["constraints"], &["name", "activity", "dual"]);
    assert_eq!(constraints, json!([["band", 5.0, 2.5], ["spread", 1.0, 0.5]]));
}

#[test]
fn every_ending_has_the_same_fields() {
    let names = |answer: &Value| -> Vec<String> {
        answer.as_object().unwrap().keys().filter(|&name| name != "runaways").cloned().collect()
    };
    let (optimal, long) = (answer(PLAN, &[], 0), long_plan(50));
    for (model, flags, code, status, has_point) in [
        (INFEASIBLE, &[][..], 3, "infeasible", false),
        (UNBOUNDED, &[], 4, "unbounded", false),
        (&long, &["--iteration-limit", "2", "--no-presolve"], 5, "iteration_limit", true),
        (&long, &["--time-limit", "0"], 5, "time_limit", false),
    ] {
        let answer = answer(model, flags, code);
        assert_eq!(answer["status"], status);
        assert_eq!(names(&answer), names(&optimal), "{status}");
        assert_eq!(answer["verified"], code != 5, "{status}");
        assert_eq!(answer["objective"].is_number(), has_point, "{status}");
        assert_eq!(answer["variables"] != json!([]), has_point, "{status}");
    }
}

#[test]
fn the_method_and_the_finish_are_chosen_by_flags() {
    for method in ["affine-scaling", "primal-dual"] {
        let finished = answer(PLAN, &["--no-presolve", "--method", method], 0);
        assert_eq!((&finished["methods"], &finished["vertex"]), (&json!([method, "simplex"]), &json!(true)));
        let interior = answer(PLAN, &["--no-presolve", "--no-vertex", "--method", method], 0);
        assert_eq!((&interior["methods"], &interior["vertex"]), (&json!([method]), &json!(false)));
    }
}

#[test]
fn explain_gives_the_conflict_and_the_relaxation() {
    let answer = answer(INFEASIBLE, &["--explain"], 3);
    assert_eq!(
        fields(&answer["conflict"], &["kind", "index", "name", "side"]),
        json!([
            ["variable", 1, "y", "upper"],
            ["constraint", 1, "need", "lower"],
            ["constraint", 2, "cap", "upper"]
        ])
    );
    assert_eq!((&answer["irreducible"], &answer["relaxation"]["total"]), (&json!(true), &json!(3.0)));
}

#[test]
fn an_unbounded_model_names_what_runs_away() {
    assert_eq!(fields(&answer(UNBOUNDED, &[], 4)["runaways"], &["name", "rate"]), json!([["y", 1.0]]));
}

#[test]
fn ranges_have_null_for_an_open_end() {
    let ranges = &answer(PLAN, &["--ranges"], 0)["ranges"];
    assert_eq!(
        fields(&ranges["variables"], &["name", "cost"]),
        json!([["x", [2.0, null]], ["y", [-3.0, 3.0]]])
    );
    assert_eq!(ranges["constraints"][1]["upper"], json!([-3.0, 5.0]));
}
