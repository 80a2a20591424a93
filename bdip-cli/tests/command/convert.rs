//! `bdip convert`.

use std::fs;

use crate::{PLAN, SITES, bdip, run, solve};

#[test]
fn a_chain_of_conversions_keeps_the_answer() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.lp"), PLAN).unwrap();
    for pair in ["a.lp", "b.mps.gz", "c.LP.gz", "d.mps", "d.mps"].windows(2) {
        let run = run(bdip(&["convert"]).args(pair).current_dir(&folder), "");
        assert_eq!((run.code, run.out.as_str()), (0, ""), "{run:?}");
    }
    assert!(fs::read(folder.path().join("b.mps.gz")).unwrap().starts_with(b"\x1f\x8b"));
    assert_eq!(run(bdip(&["solve", "d.mps"]).current_dir(&folder), "").out, solve(PLAN, &[]).out);
}

#[test]
fn it_works_in_a_pipeline() {
    let mps = run(&mut bdip(&["convert", "-", "-", "--to", "mps"]), PLAN).out;
    assert!(mps.ends_with("ENDATA\n"), "{mps}");
    assert_eq!(solve(&mps, &[]).out, solve(PLAN, &[]).out);
}

#[test]
fn a_format_that_is_unclear_is_wrong_usage() {
    let folder = tempfile::tempdir().unwrap();
    for args in [&["-"][..], &["plan.txt"], &["plan.lp", "--to", "mps"]] {
        assert_eq!(run(bdip(&["convert", "-"]).args(args).current_dir(&folder), PLAN).code, 2, "{args:?}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn refused_input_leaves_the_output_untouched() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out.mps"), "old").unwrap();
    let run = run(bdip(&["convert", "-", "out.mps"]).current_dir(&folder), &PLAN[..40]);
    assert!(run.code == 1 && run.err.contains("cut short"), "{run:?}");
    assert_eq!(fs::read_to_string(folder.path().join("out.mps")).unwrap(), "old");
}

#[test]
fn the_input_is_not_replaced_by_less_than_it_holds() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("m.lp"), SITES).unwrap();
    let run = run(bdip(&["convert", "m.lp", "./m.lp", "--relax"]).current_dir(&folder), "");
    assert!(run.code == 1 && run.err.contains("it is the input"), "{run:?}");
    assert_eq!(fs::read_to_string(folder.path().join("m.lp")).unwrap(), SITES);
}

#[cfg(target_os = "linux")]
#[test]
fn an_output_may_be_a_link_to_a_new_file_and_have_any_bytes_in_its_name() {
    use std::os::unix::ffi::OsStrExt;

    let folder = tempfile::tempdir().unwrap();
    let (link, target) =
        (folder.path().join(std::ffi::OsStr::from_bytes(b"\xe9.lp")), folder.path().join("target.lp"));
    std::os::unix::fs::symlink("target.lp", &link).unwrap();
    assert_eq!(run(bdip(&["convert", "-"]).arg(&link), PLAN).code, 0);
    assert!(link.is_symlink() && fs::read_to_string(target).unwrap().contains("Maximize"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_no_temporary_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("long.lp"), crate::long_plan(30_000)).unwrap();
    let mut child = bdip(&["convert", "long.lp", "long.mps.gz"]).current_dir(&folder).spawn().unwrap();
    let files = || fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name()).collect::<Vec<_>>();
    while files().len() == 1 && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    _ = std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(matches!(child.wait().unwrap().code(), Some(0 | 130)));
    assert!(files().iter().all(|name| name == "long.lp" || name == "long.mps.gz"), "{:?}", files());
}
