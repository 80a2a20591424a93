//! Models with integers: the answer, the limits, the log and the explanations.

use std::fmt::Write as _;
use std::fs;

use serde_json::{Value, json};

use crate::json::{answer, fields};
use crate::{SITES, bdip, run, solve};

/// No whole point is in `odd`, though the relaxation is feasible.
pub const PARITY: &str = "Minimize\n x + y + z\nSubject To\n spare: x + z >= 1\n odd: 2 x - 2 y = 1\n\
                          Bounds\n x <= 9\n y <= 9\nGenerals\n x y\nEnd\n";

/// A market split: any choice is a plan, the bound stays at 100, and no search ends soon.
pub fn market_split() -> String {
    let (mut costs, mut rows) = (String::new(), String::new());
    let mut state = 1_u32;
    for row in 0..6 {
        write!(costs, " + over{row} + under{row}").unwrap();
        let mut total = 0;
        for column in 0..50 {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let weight = (state >> 16) % 100;
            total += weight;
            write!(rows, " + {weight} x{column}").unwrap();
        }
        writeln!(rows, " - over{row} + under{row} = {}", total / 2).unwrap();
    }
    let binaries: String = (0..50).map(|column| format!(" x{column}")).collect();
    format!("Minimize\n 100{costs}\nSubject To\n{rows}Binaries\n{binaries}\nEnd\n")
}

/// Asserts a checked plan of the market split, with its bound and the gap between them.
#[track_caller]
pub fn assert_has_plan(answer: &Value) {
    let [objective, bound, gap] = ["objective", "bound", "gap"].map(|name| answer[name].as_f64().unwrap());
    assert!(answer["feasible"] == true && answer["verified"] == false && answer["nodes"].as_u64() > Some(0));
    assert!(objective > 100.0 && (99.0..=100.0).contains(&bound), "{objective} {bound}");
    assert!((gap - (objective - bound) / objective).abs() < 1e-12);
}

#[test]
fn the_optimum_is_whole_and_comes_with_its_bound() {
    let optimum = answer(SITES, &[], 0);
    let values = fields(&optimum["variables"], &["name", "value"]);
    assert_eq!(values, json!([["north", 0.0], ["south", 1.0], ["a", 0.0], ["b", 30.0], ["trucks", 2.0]]));
    let summary = ["objective", "feasible", "verified"].map(|name| optimum[name].clone());
    assert_eq!(summary, [json!(140.0), json!(true), json!(true)]);
    assert!(
        (optimum["bound"].as_f64().unwrap() - 140.0).abs() < 1e-3 && optimum["gap"].as_f64() < Some(1e-5)
    );

    let relaxed = solve(SITES, &["--relax"]);
    assert!(relaxed.out.starts_with("optimal: objective 60\n"), "{relaxed:?}");
}

#[test]
fn a_marker_column_without_bounds_is_binary() {
    let model = "NAME demo\nROWS\n N cost\n G low\nCOLUMNS\n m1 'MARKER' 'INTORG'\n x cost 2 low 2\n\
                 \x20m2 'MARKER' 'INTEND'\nRHS\n rhs low 1\nENDATA\n";
    assert_eq!(answer(model, &[], 0)["objective"], 2.0);
}

#[test]
fn a_semi_continuous_variable_is_off_or_within_its_bounds() {
    for (need, list, expected) in
        [(1.0, "", [0.0, 1.0]), (2.0, "", [4.5, 0.0]), (2.0, "gen\n s\n", [5.0, 0.0])]
    {
        let model = format!("min s + 3 x\nst\n s + x >= {need}\nbounds\n 4.5 <= s <= 9\n{list}semi\n s\nend");
        assert_eq!(fields(&answer(&model, &[], 0)["variables"], &["value"]), json!(expected.map(|v| [v])));
    }
}

#[test]
fn conversions_keep_the_integers() {
    let mps = run(&mut bdip(&["convert", "-", "-", "--to", "mps"]), SITES).out;
    let lp = run(&mut bdip(&["convert", "-", "-", "--to", "lp"]), &mps).out;
    assert_eq!(answer(&lp, &[], 0)["objective"], 140.0);
}

#[test]
fn a_wide_gap_ends_the_search_as_optimal() {
    let answer = answer(&market_split(), &["--gap", "0.9", "--time-limit", "60"], 0);
    assert!((1e-3..=0.9).contains(&answer["gap"].as_f64().unwrap()), "{}", answer["gap"]);
}

#[test]
fn every_limit_gives_the_best_plan_with_its_bound() {
    for (flags, status) in [
        (["--node-limit", "50"], "node_limit"),
        (["--time-limit", "2"], "time_limit"),
        (["--memory-limit", "100K"], "memory_limit"),
    ] {
        let answer = answer(&market_split(), &flags, 5);
        assert_eq!(answer["status"], status);
        assert_has_plan(&answer);
    }
    let run = solve(&market_split(), &["--node-limit", "50"]);
    assert!(
        ["node limit", "feasible", "bound ", "gap ", "x49"].iter().all(|word| run.out.contains(word)),
        "{run:?}"
    );
}

#[test]
fn an_ending_without_a_plan_has_the_same_fields() {
    let names = |answer: &Value| answer.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    for (model, flags, code) in [(PARITY, &[][..], 3), (&market_split(), &["--time-limit", "0"], 5)] {
        let ending = answer(model, flags, code);
        assert_eq!(names(&ending), names(&answer(SITES, &[], 0)));
        assert!(
            ending["feasible"] == false && ending["gap"].is_null() && ending["nodes"].is_u64(),
            "{ending}"
        );
    }
}

#[test]
fn the_log_ends_with_the_plan_the_bound_and_the_nodes_of_the_answer() {
    let run = solve(&market_split(), &["--verbose", "--json", "--node-limit", "50"]);
    let answer: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(run.err.matches("best plan").count(), 1, "{}", run.err);
    let last = run.err.lines().rfind(|line| line.contains("  branch-and-cut  ")).unwrap();
    let words: Vec<_> = last.split_whitespace().collect();
    for (position, name) in [(0, "nodes"), (2, "objective"), (3, "bound")] {
        let error = words[position].parse::<f64>().unwrap() - answer[name].as_f64().unwrap();
        assert!(error.abs() < 1e-5, "{name} in {last}");
    }
    assert!(run.err.lines().last().unwrap().starts_with("node limit at "), "{}", run.err);
}

#[test]
fn explain_says_when_only_integrality_is_at_fault() {
    let explained = answer(PARITY, &["--explain"], 3);
    assert_eq!(explained["integrality"], true);
    let members = explained["conflict"].as_array().unwrap();
    let mut rows = members.iter().filter(|member| member["kind"] == "constraint").peekable();
    assert!(rows.peek().is_some() && rows.all(|member| member["name"] == "odd"), "{explained}");
    assert_eq!(explained["relaxation"]["total"], 1.0);
    assert!(solve(PARITY, &["--explain"]).out.contains("whole"));

    let linear = answer(&SITES.replace(">= 30", ">= 300"), &["--explain"], 3);
    assert_eq!(linear["integrality"], false);
}

#[test]
fn ranges_hold_with_the_integers_fixed() {
    let run = solve(SITES, &["--ranges"]);
    assert!(run.out.contains("integers fixed") && run.err.is_empty(), "{run:?}");
    let ranges = &answer(SITES, &["--ranges"], 0)["ranges"];
    assert_eq!(ranges["constraints"][0]["lower"], json!([0.0, 40.0]));

    let stopped = solve(&market_split(), &["--ranges", "--node-limit", "5"]);
    assert!(stopped.err.contains("there are no ranges"), "{}", stopped.err);
}

#[test]
fn a_plot_shows_the_search() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("search.svg");
    let run = solve(&market_split(), &["--node-limit", "50", "--plot", path.to_str().unwrap()]);
    let svg = fs::read_to_string(&path).unwrap();
    assert!(
        run.code == 5 && [">best plan<", ">bound<", "node limit"].iter().all(|w| svg.contains(w)),
        "{svg}"
    );
}

#[test]
fn an_exact_proof_is_refused_unless_the_model_is_relaxed() {
    let run = solve(SITES, &["--exact", "--json"]);
    assert!(run.code == 1 && run.out.is_empty() && run.err.contains("--relax"), "{run:?}");
    assert!(solve(SITES, &["--exact", "--json", "--relax"]).out.contains(r#""exact_objective":"60""#));
}
