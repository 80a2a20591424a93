use bdip_model::files::Reader;

use crate::{INF, bounds, file, names, problem, refused, row, warned};

/// The objective `x + y`, then `rest` from line 4.
fn subject_to(rest: &str) -> String {
    format!("Minimize\n x + y\nSubject To\n{rest}\nEnd\n")
}

#[test]
fn a_constraint_has_many_spellings() {
    let both = vec![(0, 1.0), (1, 1.0)];
    for (text, expected) in [
        ("2 <= x + y <= 5", (2.0, both.clone(), 5.0)),
        ("c: 5 >= x + y > 2", (2.0, both.clone(), 5.0)),
        ("c:\n-inf <= x\n+ y\n=< 5", (-INF, both.clone(), 5.0)),
        ("2 <= x + y", (2.0, both.clone(), INF)),
        ("c-1 : y + x == -3", (-3.0, both.clone(), -3.0)),
        ("x + 2 + y => 5", (3.0, both.clone(), INF)),
        ("x + y ≥ −1e30", (-INF, both, INF)),
        ("2x+-3y+x<1e1", (-INF, vec![(0, 3.0), (1, -3.0)], 10.0)),
        ("2 * x + .5e+1y <= 5.", (-INF, vec![(0, 2.0), (1, 5.0)], 5.0)),
        ("2\n x \\ a remark\n <= 1", (-INF, vec![(0, 2.0)], 1.0)),
        ("x - x = 0", (0.0, vec![], 0.0)),
        ("c: >= -1", (-1.0, vec![], INF)),
        ("0 >= -1", (-1.0, vec![], INF)),
    ] {
        let problem = problem(&subject_to(text));
        assert_eq!((problem.row_count(), row(&problem, 0)), (1, expected), "{text}");
    }
}

#[test]
fn a_bound_has_many_spellings() {
    for (text, expected) in [
        ("x <= 4", (0.0, 4.0)),
        ("4 >= x", (0.0, 4.0)),
        ("x >= -1\nx <= 2", (-1.0, 2.0)),
        ("x >= -1\n-3 <= y", (-1.0, INF)),
        ("-Infinity <= x <= +INF", (-INF, INF)),
        ("x Free", (-INF, INF)),
        ("x = 3", (3.0, 3.0)),
        ("x free\nx <= 1e20", (-INF, INF)),
    ] {
        let file = file(&subject_to(&format!("Bounds\n{text}")));
        assert_eq!(bounds(&file.model.lower().unwrap())[0], expected, "{text}");
        assert_eq!(file.warnings, [], "{text}");
    }
}

#[test]
fn keywords_may_be_names() {
    let file = file(
        "max\n max: bin + 2 end + st\nst\n bounds: bin + end <= 4\n end - st >= 0\n bound - gen <= 1\n \
         bin <= 3\nbounds\n end <= 5\n gen free\n 1 <= free <= 2\nend",
    );
    let (variables, constraints) = names(&file);
    assert_eq!(variables, ["bin", "end", "st", "bound", "gen", "free"]);
    assert_eq!(constraints, ["bounds", "c2", "c3", "c4"]);
    assert_eq!(file.model.lower().unwrap().upper(), [INF, 5.0, INF, INF, INF, 2.0]);
}

#[test]
fn an_index_belongs_to_its_name() {
    let file = file("min a[-1]-b[x-y, 2]+c(-1)-2e+3e1x(a,b)\nst\n r[1, 2]: a[-1] >= 0\nend");
    let (variables, constraints) = names(&file);
    assert_eq!(variables, ["a[-1]", "b[x-y, 2]", "c(-1)", "e1x(a,b)"]);
    assert_eq!(constraints, ["r[1, 2]"]);
    assert_eq!(file.model.lower().unwrap().cost(), [1.0, -1.0, 1.0, -2000.0]);
}

#[test]
fn made_up_names_avoid_given_ones() {
    assert_eq!(names(&file(&subject_to("x >= 1\nc1: y >= 1"))).1, ["c1_", "c1"]);
}

#[test]
fn sections_may_be_empty_missing_or_on_one_line() {
    assert_eq!(problem("min\nst\n x >= 1\nbounds\nbin\ngen\nsemi-continuous\nsos\nend").cost(), [0.0]);
    assert_eq!(problem("min obj: 7\nend").offset(), 7.0);
    assert_eq!(problem("Maximize: x subject  to: a: x <= 1 b: x >= 0 bounds x <= 2 end").row_count(), 2);
    assert_eq!(problem(&subject_to("x >= 1\nLazy Constraints\ny >= 1")).row_count(), 2);
}

#[test]
fn what_is_legal_but_seldom_meant_is_warned_of() {
    assert_eq!(warned(&subject_to("Bounds\n x <= 4\n x <= 9"), 6, "replaces").upper()[0], 9.0);
    assert_eq!(warned(&subject_to("Bounds\n X <= 4"), 5, "`X` appears in no").variable_count(), 3);
    assert_eq!(warned(&subject_to("c: x >= 1\nc: y >= 1"), 5, "also named `c`").row_count(), 2);
    assert_eq!(warned(&subject_to("x/2 >= 1"), 4, "no division").variable_count(), 3);
    assert_eq!(warned(&(subject_to("") + "x >= 1"), 6, "after `End`").row_count(), 0);
    assert!(file(&subject_to("Bounds\n x <= -1")).warnings[0].message().contains("stays 0"));
}

#[test]
fn what_could_be_misread_is_refused() {
    for (text, words) in [
        ("x >= 2 + y", "move other terms"),
        ("x >= 2 y", "move other terms"),
        ("x >= y", "move other terms"),
        ("2,5x >= 1", "decimal comma"),
        ("x >= 2,5", "decimal comma"),
        ("x + 1_000 >= 1", "thousands"),
        ("x >= 1 000", "end of the line"),
        ("x + NaN y >= 1", "NaN"),
        ("x >= nan", "NaN"),
        ("inf x >= 1", "infinite"),
        ("1e308 x + 1e308 x >= 1", "too large"),
        ("x >= +inf", "+infinity"),
        ("1 <= x >= 0", "both comparisons"),
        ("x y >= 1", "found `y`"),
        ("1/2x >= 1", "one number"),
        ("2 (x + y) >= 1", "one number"),
        ("x–y >= 1", "dash"),
        ("x + y; x >= 1", "lp_solve"),
        ("x * y >= 1", "quadratic"),
        ("x + [ x ^ 2 ] >= 1", "quadratic"),
        ("x = 1 -> y >= 1", "binary"),
        ("Bounds:\nx <= 1", "heading or a constraint's name"),
        ("Bounds 2 x <= 1", "bare variable"),
        ("SOS s: S3:: x:1 y:2", "S1"),
        ("Maximize x", "one objective"),
    ] {
        refused(subject_to(text), 4, words);
    }
    refused("max: 3x + 2y;\nc1: x <= 4;", 1, "lp_solve");
    refused("Minimize multi-objectives\n a: x\nEnd", 1, "several objectives");
    refused("Minimize\n x\n c: x >= 1\nEnd", 3, "Subject To");
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let text = subject_to("c: 2 <= x + 10 y <= 50\nBounds\n x free");
    for length in 0..text.trim_end().len() {
        assert!(Reader::new().parse(&text[..length]).is_err(), "{}", &text[..length]);
    }
    refused(text.replace("End", ""), 6, "cut short");
}

#[test]
fn a_stale_note_cannot_change_the_problem() {
    let plain = subject_to("c: x + y - s = 1\nBounds\n s <= 4");
    let notes = "\\ bdip: slack s\n\\ bdip: constant y\n\\ bdip: filler c\n\\ bdip: side c 2\nEnd";
    assert_eq!(problem(&plain.replace("End", notes)), problem(&plain));
}

#[test]
fn habits_from_other_languages_are_pointed_out() {
    refused("min x\nst\n x >= 4 # demand\nend", 3, "if `#` is meant to start a comment");
    refused("min x\nst\n // the demand\n x >= 4\nend", 3, "if `//` is meant to start a comment");
    refused("min 1.5D+02 x\nend", 1, "write its exponent with `e`");
    assert_eq!(problem("min 1.5D+2x\nend").cost(), [1.5, 2.0]);
    warned("min x\nst\n #x >= 4\nend", 3, "starts a comment with");
    warned("min x\nst\n 2(x) >= 4\nend", 3, "no parentheses");
}
