//! Names stay text, whatever a file holds.

use crate::{bdip, run, solve};

fn hostile(rows: &str) -> String {
    format!(
        "Maximize\n x + a\u{9b}31m\u{202e}\nSubject To\n r: x + a\u{9b}31m\u{202e} {rows}\n\
         \\ bdip: column x \"\\u{{1b}}[31mred\"\n\\ bdip: row r \"a\\u{{a}}optimal: objective 99\"\nEnd\n"
    )
}

#[test]
fn no_output_holds_a_character_that_steers_a_terminal() {
    let mut runs = vec![run(&mut bdip(&["convert", "-", "-", "--to", "mps"]), &hostile("<= 5"))];
    for rows in ["<= 5", "<= -1", ">= 1", "<= \u{202e}"] {
        runs.extend(
            [&[][..], &["--ranges", "--explain"], &["--json", "--explain"]]
                .map(|flags| solve(&hostile(rows), flags)),
        );
    }
    for run in &runs {
        let text = format!("{}{}", run.out, run.err);
        assert!(
            !text.contains(['\u{1b}', '\u{9b}', '\u{202e}']) && !text.contains("\noptimal: objective 99"),
            "{text:?}"
        );
    }
    assert!(runs[1].out.contains(r"a\u{9b}31m\u{202e}") && runs[1].out.contains(r"a\noptimal: objective 99"));
    let json: serde_json::Value = serde_json::from_str(&runs[3].out).unwrap();
    assert_eq!(json["variables"][1]["name"], "a\u{9b}31m\u{202e}");
}
