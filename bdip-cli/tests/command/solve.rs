//! What `bdip solve` tells a person, and how it refuses.

use std::fs;

use crate::{INFEASIBLE, PLAN, UNBOUNDED, bdip, long_plan, run, solve};

/// The words of each line.
fn has_line(text: &str, words: &str) -> bool {
    text.lines().any(|line| line.split_whitespace().eq(words.split(' ')))
}

#[test]
fn an_optimum_is_a_table_and_nothing_else_is_said() {
    let run = solve(PLAN, &["--ranges"]);
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    for line in ["optimal: objective 13", "x 3 0", "band 5 0 2.5 upper", "y 2 2 -3 3"] {
        assert!(has_line(&run.out, line), "no {line:?} in:\n{}", run.out);
    }
}

#[test]
fn other_endings_say_why() {
    for (model, flags, code, words) in [
        (INFEASIBLE, &[][..], 3, "need: x + y >= 10"),
        (INFEASIBLE, &["--explain"], 3, "by 3 in all"),
        (UNBOUNDED, &[], 4, "y rises"),
        (&long_plan(50), &["--iteration-limit", "2"], 5, "unverified"),
    ] {
        let run = solve(model, flags);
        assert!(run.code == code && run.out.contains(words), "{run:?}");
    }
}

#[test]
fn the_log_has_a_line_for_each_iteration_and_stays_out_of_the_results() {
    let run = solve(PLAN, &["--verbose", "--json", "--no-presolve", "--method", "primal-dual"]);
    let answer: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    let counts = run.err.lines().filter(|line| line.contains("  primal-dual  "));
    let counts = counts.map(|line| line.split_whitespace().next().unwrap().parse::<u64>().unwrap());
    assert!(counts.eq(0..=answer["iterations"].as_u64().unwrap()), "{}", run.err);
    assert!(run.err.contains("\nsolving the original problem\n"), "{}", run.err);
    assert_eq!(answer["problems"], serde_json::json!(["original"]));
}

#[test]
fn refused_input_exits_with_1_and_its_cause() {
    let integer = PLAN.replace("End", "Generals\n x\nEnd");
    for (model, flags, words) in [
        (&PLAN.replace("3 x", "3,5 x"), &[][..], "<stdin>:2: `3,5` is not a number"),
        (&long_plan(50), &["--size-limit", "1K"], "limit of 1 KiB"),
        (&long_plan(500), &["--memory-limit", "1K", "--no-presolve"], "--memory-limit"),
    ] {
        let run = solve(model, flags);
        assert!(run.code == 1 && run.out.is_empty() && run.err.contains(words), "{run:?}");
    }
    let missing = run(&mut bdip(&["solve", "absent.mps"]), "");
    assert!(missing.code == 1 && missing.err.starts_with("error: absent.mps: cannot open"), "{missing:?}");

    let relaxed = solve(&integer, &["--relax"]);
    assert!(relaxed.code == 0 && relaxed.err.starts_with("warning: <stdin>:9:"), "{relaxed:?}");
}

#[test]
fn wrong_usage_exits_with_2() {
    for flags in [
        ["--method", "simplex"],
        ["--time-limit", "-1"],
        ["--time-limit", "nan"],
        ["--tolerance", "0"],
        ["--gap", "-0.1"],
        ["--gap", "nan"],
        ["--node-limit", "few"],
        ["--memory-limit", "much"],
        ["--plot", "model.lp"],
        ["--ranges", "--no-vertex"],
    ] {
        let run = solve(PLAN, &flags);
        assert!(run.code == 2 && run.out.is_empty() && run.err.contains(flags[0]), "{run:?}");
    }
}

#[test]
fn a_plot_is_written_beside_the_results() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("solve.svg");
    for (model, words) in [(PLAN, "band ≤ 5"), (&long_plan(50), "dual residual")] {
        for flags in [&[][..], &["--verbose"]] {
            let run = solve(model, &[&["--plot", path.to_str().unwrap()], flags].concat());
            let svg = fs::read_to_string(&path).unwrap();
            assert!(run.code == 0 && run.out.starts_with("optimal"), "{run:?}");
            assert!(svg.contains(words) && svg.contains("iterations of"), "{svg}");
        }
    }

    let run = solve(PLAN, &["--plot", folder.path().join("absent/solve.svg").to_str().unwrap()]);
    assert!(run.code == 1 && run.out.starts_with("optimal") && run.err.contains("solve.svg"), "{run:?}");
}

/// The limits rise through reading, presolve and the iterations, until there is enough.
#[cfg(target_os = "linux")]
#[test]
fn too_little_memory_is_a_refusal_wherever_it_runs_out() {
    use std::process::{Command, Stdio};

    let within = |mebibytes: u32, arguments: &str, model: &str| {
        let script = format!("ulimit -v {}; exec \"$0\" {arguments}", mebibytes << 10);
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_bdip")]);
        run(shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), model)
    };
    let enough_to_start = (4..1024).step_by(4).find(|&size| within(size, "solve -", PLAN).code == 0);
    let (model, mut refusals) = (long_plan(20_000), 0);
    for mebibytes in (enough_to_start.unwrap()..).step_by(4) {
        let run = within(mebibytes, "solve - --json --threads 1 --iteration-limit 1", &model);
        if run.code != 1 {
            assert!(matches!(run.code, 0 | 5) && refusals > 0, "{mebibytes} MiB: {}", run.err);
            break;
        }
        assert!(run.err.contains("not enough memory"), "{run:?}");
        refusals += 1;
    }
}
