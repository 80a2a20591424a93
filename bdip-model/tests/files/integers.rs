//! Integer, binary, semi-continuous and semi-integer columns, in both formats.

use bdip_core::Kind::{self, Continuous, Integer, SemiContinuous, SemiInteger};
use bdip_core::Problem;
use bdip_model::files::{Format, Reader};

use crate::{INF, bounds, file, problem, refused, relaxed, warned};

fn columns(problem: &Problem) -> Vec<(Kind, f64, f64)> {
    let column = |(j, (lower, upper))| (problem.kind(j), lower, upper);
    bounds(problem).into_iter().enumerate().map(column).collect()
}

/// One column `x`, with the lines of `BOUNDS` from line 8.
fn mps(is_marked: bool, lines: &str) -> String {
    let marker = if is_marked { "INTORG" } else { "INTEND" };
    format!(
        "ROWS\n N c\nCOLUMNS\n m 'MARKER' '{marker}'\n x c 1\n m 'MARKER' 'INTEND'\nBOUNDS\n{lines}\nENDATA"
    )
}

/// The variables `a`, `b` and `name`, with `lists` from line 4.
fn lp(name: &str, lists: &str) -> String {
    format!("Minimize\n a + b + {name}\nSubject To\n{lists}\nEND")
}

/// A letter for each variable's kind.
fn letters(problem: &Problem) -> String {
    let letter = |column: (Kind, f64, f64)| match column {
        (Continuous, ..) => 'C',
        (Integer, 0.0, 1.0) => 'B',
        (Integer, ..) => 'I',
        (SemiContinuous, ..) => 'S',
        _ => 'N',
    };
    columns(problem).into_iter().map(letter).collect()
}

#[test]
fn markers_and_bound_types_give_kind_and_bounds() {
    for (is_marked, lines, expected, relaxation) in [
        (true, "", (Integer, 0.0, 1.0), (0.0, 1.0)),
        (true, " LO b x 2", (Integer, 2.0, INF), (2.0, INF)),
        (true, " PL b x", (Integer, 0.0, INF), (0.0, INF)),
        (true, " MI b x", (Integer, -INF, INF), (-INF, INF)),
        (true, " UP b x 7.5", (Integer, 0.0, 7.5), (0.0, 7.5)),
        (false, " LI b x -3", (Integer, -3.0, INF), (-3.0, INF)),
        (false, " UI b x 7", (Integer, 0.0, 7.0), (0.0, 7.0)),
        (false, " BV b x", (Integer, 0.0, 1.0), (0.0, 1.0)),
        (false, " SC b x 9\n LO b x 2", (SemiContinuous, 2.0, 9.0), (0.0, 9.0)),
        (false, " LO b x 2\n SC b x", (SemiContinuous, 2.0, INF), (0.0, INF)),
        (false, " LO b x -9\n SC b x -2", (SemiContinuous, -9.0, -2.0), (-9.0, 0.0)),
        (false, " LO b x 2\n SI b x 9", (SemiInteger, 2.0, 9.0), (0.0, 9.0)),
        (true, " LO b x 2\n SC b x 9", (SemiInteger, 2.0, 9.0), (0.0, 9.0)),
        (false, " SC b x 9\n LI b x 2", (SemiInteger, 2.0, 9.0), (0.0, 9.0)),
    ] {
        let text = mps(is_marked, lines);
        assert_eq!(columns(&problem(&text)), [expected], "{lines}");
        assert_eq!(file(&text).warnings, [], "{lines}");
        assert_eq!(columns(&relaxed(&text)), [(Continuous, relaxation.0, relaxation.1)], "{lines}");
    }
    warned(&mps(false, " LO b x 2\n SC b x 0"), 9, "holds `x` at 0");
}

#[test]
fn a_binary_keeps_what_its_other_bounds_allow_in_any_order() {
    for (line, in_lp, (lower, upper)) in [
        (" FX b x 1", "x = 1", (1.0, 1.0)),
        (" FX b x 0", "x = 0", (0.0, 0.0)),
        (" LO b x 0.5", "x >= 0.5", (0.5, 1.0)),
        (" UP b x 0", "x <= 0", (0.0, 0.0)),
        (" UP b x 5", "x <= 5", (0.0, 1.0)),
        (" FR b x", "x free", (0.0, 1.0)),
        (" LO b x 2", "x >= 2", (2.0, 1.0)),
        (" UP b x -1", "0 <= x <= -1", (0.0, -1.0)),
    ] {
        for text in [
            mps(false, &format!("{line}\n BV b x")),
            mps(true, &format!(" BV b x\n{line}")),
            format!("min x\nbounds\n {in_lp}\nbinary\n x\nend"),
            format!("min x\nbinary\n x\nbounds\n {in_lp}\ngeneral\n x\nend"),
        ] {
            assert_eq!(columns(&problem(&text)), [(Integer, lower, upper)], "{text}");
            assert_eq!(file(&text).warnings, [], "{text}");
            assert_eq!(bounds(&relaxed(&text)), [(lower, upper)], "{text}");
        }
    }
}

#[test]
fn lists_add_up() {
    for (lists, expected) in [
        ("Generals\n a\nBinaries b\nSemi-Continuous\n c", "IBS"),
        ("Semis\n a b\nIntegers\n b\n c", "SNI"),
        ("Semi-Integer\n a\nSemi Integers\n b\nSemi Continuous c", "NNS"),
        ("gen a bin b semi c", "IBS"),
        ("semi\ninteger\n a", "ICC"),
    ] {
        assert_eq!(letters(&problem(&lp("c", lists))), expected, "{lists}");
    }
}

#[test]
fn a_variable_may_have_the_name_of_any_heading_anywhere_in_a_list() {
    let names = "gen general generals int integer integers bin binary binaries semi semis sos pwl end \
                 min max minimum maximize st s.t. bound bounds";
    for name in names.split(' ') {
        for (heading, letter) in [("Generals", "I"), ("Binaries", "B"), ("Semi-Continuous", "S")] {
            for members in [[name, "a", "b"], ["a", name, "b"], ["a", "b", name]] {
                for (indent, separator) in [(" ", " "), (" ", "\n "), ("", " "), ("", "\n")] {
                    let text = lp(name, &format!("{heading}\n{indent}{}", members.join(separator)));
                    let file = file(&text);
                    assert_eq!(letters(&file.model.lower().unwrap()), letter.repeat(3), "{text}");
                    assert!(indent.is_empty() || file.warnings.is_empty(), "{text}\n{:?}", file.warnings);
                }
            }
        }
    }
}

#[test]
fn a_heading_stays_one_where_a_name_does_not_fit() {
    for (name, lists, expected, upper) in [
        ("bounds", "Generals\na\nbounds\nb <= 4", "ICC", 4.0),
        ("bounds", "Generals\na bounds\nbounds\nbounds free\n0 <= b <= 4", "ICI", 4.0),
        ("bounds", "Generals\na\nbounds\nb free", "ICC", INF),
        ("st", "Generals\na\nst\nb + st >= 1", "ICC", INF),
        ("semi", "Generals\na\nsemi-continuous\nb", "ISC", INF),
        ("END", "Generals\nEND", "CCI", INF),
        ("constraints", "General\n constraints", "CCI", INF),
    ] {
        let file = file(&lp(name, lists));
        let problem = file.model.lower().unwrap();
        assert_eq!((letters(&problem).as_str(), problem.upper()[1]), (expected, upper), "{lists}");
        assert_eq!(file.warnings, [], "{lists}");
    }
    let sets = file(&lp("sos", "Generals\na\nsos\ns: S1:: a:1 b:2")).model.lower().unwrap();
    assert_eq!((letters(&sets).as_str(), sets.ordered_sets().len()), ("ICC", 1));
    refused("min end\ngen\n a", 3, "cut short");
}

#[test]
fn where_both_readings_fit_a_warning_says_which_was_taken() {
    for (name, lists, line, taken, expected) in [
        ("bin", "Generals\na\nbin\nb", 6, "read as a variable", "III"),
        ("bin", "Generals\n a\nbin\n b", 6, "read as a heading", "IBC"),
        ("gen", "bin\ngen\n b\nsemi", 5, "read as a heading", "CIC"),
        ("c", "Generals\n a\n bin\n b", 6, "read as a heading", "IBC"),
    ] {
        assert_eq!(letters(&warned(&lp(name, lists), line, taken)), expected, "{lists}");
    }
    assert_eq!(letters(&warned(&lp("c", "Generals\n a bin b"), 5, "`bin` appears in no")), "IICI");
    assert_eq!(letters(&warned(&lp("c", "Generals\n end\n b"), 5, "`end` appears in no")), "CICI");
    warned("min end\nGenerals\n end", 3, "read as a heading");
}

#[test]
fn the_objective_may_end_in_the_name_of_a_heading() {
    for name in ["gen", "bin", "end", "bounds", "max", "st"] {
        for (objective, cost) in [("\n NAME", 1.0), (" obj: NAME", 1.0), ("\n obj: 3\n NAME", 3.0)] {
            let text = format!("Maximize{objective}\nSubject To\n c: NAME <= 4\nEnd").replace("NAME", name);
            assert_eq!(problem(&text).cost(), [cost], "{text}");
        }
    }
}

#[test]
fn written_integers_have_both_bounds() {
    let model = file(
        "min n + x + gen + s + k\nst\n c: n >= 1\nbounds\n s >= 2\n 3 <= k <= 8\ngen\n n k\nBin\n gen\nsemi\n s k\nend",
    );
    let written = |format| {
        let mut bytes = Vec::new();
        model.write_to(&mut bytes, format).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let (lp, mps) = (written(Format::Lp), written(Format::Mps));
    let lists = "Bounds\n 0 <= n <= +inf\n 0 <= _gen <= 1\n 2 <= s <= +inf\n 3 <= k <= 8\n\
                 Generals\n n _gen k\nSemi-Continuous\n s k\n";
    assert!(lp.contains(lists), "{lp}");
    let words = mps.split_whitespace().collect::<Vec<_>>().join(" ");
    let lines =
        "BOUNDS LO BND n 0 PL BND n LO BND gen 0 UP BND gen 1 LO BND s 2 SC BND s 1e30 LO BND k 3 SI BND k 8";
    assert!(words.contains(lines), "{mps}");
    assert_eq!((mps.matches("INTORG").count(), mps.matches("INTEND").count()), (3, 3));
}

#[test]
fn what_glpk_refuses_is_pointed_out() {
    for (lists, words) in [
        ("Semi\n b", "semi-continuous variables, such as `b`"),
        ("Bounds\n b <= 2.5\nGen\n a b", "`b` has a bound"),
    ] {
        let warnings = file(&lp("c", lists)).write_to(Vec::new(), Format::Lp).unwrap();
        assert!(warnings.len() == 1 && warnings[0].message().contains(words), "{warnings:?}");
    }
}

#[test]
fn a_stale_note_cannot_fold_an_integer_away() {
    let plain = "min x + one\nst\n c: x - s = 0\nbounds\n s <= 4\n one = 1\ngen\n s\nsemi\n one\nend";
    let noted = plain.replace("end", "\\ bdip: slack s\n\\ bdip: constant one\nend");
    assert_eq!(problem(&noted), problem(plain));
}

#[test]
fn relaxing_is_announced() {
    let text = lp("c", "Binaries\n b\nGenerals\n a");
    let warnings = Reader::new().relax(true).parse(&text).unwrap().warnings;
    let expected =
        "line 5: the variable `b` is binary, one of 2 that are not continuous: the model is relaxed";
    assert_eq!(warnings.iter().map(ToString::to_string).collect::<Vec<_>>(), [expected]);
}
