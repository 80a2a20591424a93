//! `--solution` and `--start`.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::integers::{PARITY, market_split};
use crate::{PLAN, Run, SITES, UNBOUNDED, bdip, long_plan, run};

/// A folder with the model in `model.txt`, and `plan.sol`.
fn folder(model: &str, plan: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("model.txt"), model).unwrap();
    fs::write(folder.path().join("plan.sol"), plan).unwrap();
    folder
}

fn solve_in(folder: &TempDir, flags: &[&str]) -> Run {
    run(bdip(&["solve", "model.txt"]).args(flags).current_dir(folder), "")
}

fn contents(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

fn objective(run: &Run) -> Option<f64> {
    serde_json::from_str::<Value>(&run.out).unwrap()["objective"].as_f64()
}

#[test]
fn the_optimum_is_written_as_names_and_values() {
    for (model, expected) in [
        (SITES, "# Objective value = 140\nnorth 0\nsouth 1\na 0\nb 30\ntrucks 2\n"),
        (PLAN, "# Objective value = 13\nx 3\ny 2\n"),
    ] {
        let folder = folder(model, "old");
        assert_eq!(solve_in(&folder, &["--solution", "plan.sol"]).code, 0);
        assert_eq!(contents(&folder, "plan.sol"), expected);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}

#[test]
fn a_stopped_search_goes_on_from_its_own_plan() {
    let folder = folder(&market_split(), "");
    let first = solve_in(&folder, &["--json", "--node-limit", "300", "--solution", "plan.sol.gz"]);
    let flags = ["--json", "--node-limit", "0", "--start", "plan.sol.gz", "--solution", "plan.sol.gz"];
    let second = solve_in(&folder, &flags);
    assert_eq!((second.code, second.err.as_str()), (5, ""));
    assert!(objective(&first).is_some());
    assert_eq!(objective(&second), objective(&first));
}

#[test]
fn no_point_is_written_unless_it_is_a_checked_plan() {
    for (model, flags, code) in [
        (PARITY, &[][..], 3),
        (UNBOUNDED, &[], 4),
        (&long_plan(50), &["--iteration-limit", "1", "--no-presolve", "--method", "primal-dual"], 5),
    ] {
        let folder = folder(model, "old");
        let run = solve_in(&folder, &[flags, &["--solution", "plan.sol"]].concat());
        assert!(run.code == code && run.err.contains("plan.sol is not written"), "{run:?}");
        assert_eq!(contents(&folder, "plan.sol"), "old");
    }
}

#[test]
fn a_destination_that_would_lose_something_is_refused_before_the_solve() {
    let folder = folder(SITES, "");
    for (flags, code, words) in [
        (&["./model.txt"][..], 1, "the model's own file"),
        (&["absent/plan.sol"], 1, "folder does not exist"),
        (&["."], 1, "is a folder"),
        (&["a.svg", "--plot", "./a.svg"], 1, "--plot"),
        (&["other.mps.gz"], 2, "name of a model"),
        (&["-"], 2, "name a file"),
    ] {
        let run = solve_in(&folder, &[&["--solution"], flags].concat());
        assert!(run.code == code && run.out.is_empty() && run.err.contains(words), "{run:?}");
    }
    assert_eq!(contents(&folder, "model.txt"), SITES);
}

#[cfg(target_os = "linux")]
#[test]
fn the_model_is_known_behind_a_link_and_on_standard_input() {
    let folder = folder(SITES, "");
    let model = folder.path().join("model.txt");
    std::os::unix::fs::symlink(&model, folder.path().join("link.sol")).unwrap();
    assert_eq!(solve_in(&folder, &["--solution", "link.sol"]).code, 1);
    let mut piped = bdip(&["solve", "-", "--solution", "model.txt"]);
    piped.current_dir(&folder).stdin(fs::File::open(&model).unwrap());
    assert_eq!(piped.output().unwrap().status.code(), Some(1));
    assert_eq!(contents(&folder, "model.txt"), SITES);
}

#[test]
fn a_start_may_leave_out_zeros_or_unknowns() {
    let folder = folder(SITES, "# from elsewhere\n=obj= 150\nnorth 1\na 30\ntrucks 2\n");
    let run = solve_in(&folder, &["--json", "--start", "plan.sol", "--node-limit", "0"]);
    assert_eq!((objective(&run), run.err.as_str()), (Some(150.0), ""));

    let mut partial = bdip(&["solve", "model.txt", "--json", "--start", "-"]);
    let run = crate::run(partial.current_dir(&folder), "north 1\n");
    assert_eq!((objective(&run), run.err.as_str()), (Some(140.0), ""));
}

#[test]
fn a_start_that_is_not_feasible_is_named_and_the_search_goes_on() {
    for (start, fate, breach) in [
        ("north 0\nsouth 0\na 0\nb 0\ntrucks 0", "ran without it", "need >= 30 is missed by 30"),
        ("north 0\nsouth 0", "3 variables left out", "need >= 30"),
        ("north 1\nsouth 0\na 20\nb 0\ntrucks 2", "was mended", "need >= 30 is missed by 10"),
        ("north 0\nsouth 0\na 0\nb 0\ntrucks 1.5", "ran without it", "trucks = 1.5 is not whole"),
    ] {
        let run = solve_in(&folder(SITES, start), &["--json", "--start", "plan.sol"]);
        assert_eq!((run.code, objective(&run)), (0, Some(140.0)));
        assert!(run.err.starts_with("warning: plan.sol: ") && run.err.contains(fate), "{}", run.err);
        assert!(run.err.contains(breach), "{}", run.err);
    }
}

#[test]
fn a_feasible_start_is_never_dropped_in_silence() {
    let folder = folder(SITES, "north 1\na 30\ntrucks 2\n");
    let run = solve_in(&folder, &["--json", "--start", "plan.sol", "--time-limit", "0"]);
    assert_ne!(objective(&run) == Some(150.0), run.err.contains("ended before using it"), "{run:?}");
}

#[test]
fn a_malformed_start_is_refused_with_file_and_line() {
    let folder = folder(SITES, "north 1\nnorht 0\n");
    let run = solve_in(&folder, &["--start", "plan.sol", "--solution", "plan.sol"]);
    let message = "error: plan.sol:2: the model has no variable `norht`";
    assert!(run.code == 1 && run.out.is_empty() && run.err.starts_with(message), "{run:?}");
    assert_eq!(contents(&folder, "plan.sol"), "north 1\nnorht 0\n");
    assert_eq!(crate::solve(SITES, &["--start", "-"]).code, 2);
}

#[test]
fn a_continuous_model_says_that_it_has_no_use_for_a_start() {
    let run = solve_in(&folder(PLAN, "x 1"), &["--start", "plan.sol"]);
    assert!(run.code == 0 && run.err.contains("the start is not used"), "{run:?}");
}
