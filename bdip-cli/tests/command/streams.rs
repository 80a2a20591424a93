//! Pipes, colours and signals.

use std::io;

use crate::{INFEASIBLE, PLAN, bdip, run, solve};

fn closed_pipe() -> io::PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_changes_nothing_else() {
    for (args, model, code) in [
        (&["solve", "-"][..], PLAN, 0),
        (&["solve", "-", "--json"], INFEASIBLE, 3),
        (&["convert", "-", "-", "--to", "lp"], PLAN, 0),
    ] {
        let run = run(bdip(args).stdout(closed_pipe()), model);
        assert_eq!((run.code, run.err.as_str()), (code, ""), "{args:?}");
    }
    let unheard = run(bdip(&["solve", "-", "--verbose"]).stderr(closed_pipe()), PLAN);
    assert!(unheard.code == 0 && unheard.out.starts_with("optimal"), "{unheard:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = run(bdip(&["solve", "-"]).stdout(full), PLAN);
    assert!(run.code == 1 && run.err.contains("cannot write to standard output"), "{run:?}");
}

#[test]
fn no_color_wins_over_a_wish_for_colour() {
    let is_coloured = |variables: &[&str]| {
        run(bdip(&["solve", "-"]).envs(variables.iter().map(|name| (name, "1"))), "").err.contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let run = solve("min x\n\\ bdip: column x \"wipe\\u{1b}[2J\"\nend", &[]);
    assert!(run.out.contains("wipe") && !run.out.contains('\x1b'), "{run:?}");
}

/// The answer, after Ctrl-C at the first line of the log that `is_due`.
#[cfg(unix)]
fn interrupted(model: &str, flags: &[&str], is_due: fn(&str) -> bool) -> serde_json::Value {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};

    // Started beforehand, so that the signal follows that line at once.
    let mut signaller =
        Command::new("sh").args(["-c", "read id; kill -INT $id"]).stdin(Stdio::piped()).spawn().unwrap();
    let mut child = bdip(&["solve", "-", "--json", "--verbose"]).args(flags).spawn().unwrap();
    child.stdin.take().unwrap().write_all(model.as_bytes()).unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
    log.find(|line| is_due(line.as_ref().unwrap())).unwrap().unwrap();
    writeln!(signaller.stdin.take().unwrap(), "{}", child.id()).unwrap();
    assert!(signaller.wait().unwrap().success());
    drop(log);

    let output = child.wait_with_output().unwrap();
    let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &answer["status"]), (Some(5), &"cancelled".into()));
    answer
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_plan_with_its_bound() {
    let has_all = |line: &str| line.contains('%') && !line.trim_start().starts_with("0 ");
    let answer = interrupted(&crate::integers::market_split(), &["--time-limit", "60"], has_all);
    crate::integers::assert_has_plan(&answer);
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_point_so_far() {
    let flags = ["--no-presolve", "--method", "affine-scaling"];
    let answer = interrupted(&crate::long_plan(20_000), &flags, |line| line.trim_start().starts_with("1 "));
    assert!(answer["objective"].is_number() && answer["verified"] == false);
}
