//! `--exact`.

use serde_json::{Value, json};

use crate::{INFEASIBLE, UNBOUNDED, solve};

const THIRDS: &str = "Maximize\n 2 x - y + 1\nSubject To\n share: 0.3 x + y <= 0.1\nEnd\n";

#[test]
fn an_optimum_comes_in_fractions() {
    let answer: Value = serde_json::from_str(&solve(THIRDS, &["--exact", "--json"]).out).unwrap();
    let fractions = ["exact_objective", "exact_values", "exact_duals"].map(|field| answer[field].clone());
    assert_eq!(fractions, [json!("5/3"), json!(["1/3", "0"]), json!(["20/3"])]);
    assert_eq!(answer["objective"], json!(5.0 / 3.0));

    let tables = "exactly: objective 5/3\n\nvariable  value  reduced cost\nx         1/3    0\n\
                  y         0      -23/3\n\nconstraint  dual\nshare       20/3\n";
    let run = solve(THIRDS, &["--exact"]);
    assert!(run.out.ends_with(tables), "{run:?}");
    assert!(!solve(THIRDS, &["--json"]).out.contains("exact"));
}

#[test]
fn the_other_endings_keep_their_exit_status() {
    assert_eq!([INFEASIBLE, UNBOUNDED].map(|model| solve(model, &["--exact"]).code), [3, 4]);
    assert_eq!(solve(THIRDS, &["--exact", "--time-limit", "0"]).code, 5);
    assert_eq!(solve(THIRDS, &["--exact", "--no-vertex"]).code, 2);
}

#[test]
fn rounded_data_is_taken_at_its_word() {
    let shares = "Minimize\n x\nSubject To\n x + y + z = 1\nBounds\n x <= 0.333333333\n y <= 0.333333333\n \
                  z <= 0.333333333\nEnd\n";
    assert_eq!([solve(shares, &[]).code, solve(shares, &["--exact"]).code], [0, 3]);
}
