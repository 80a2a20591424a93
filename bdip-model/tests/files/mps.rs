use bdip_model::files::{FileErrorKind, Reader};

use crate::{INF, bounds, file, names, problem, refused, row, warned};

/// Nine lines, then `rest` from line 10.
fn two_columns(rest: &str) -> String {
    format!(
        "NAME t\nROWS\n N cost\n G low\nCOLUMNS\n x cost 2 low 1\n y low 3\nRHS\n rhs low 4\n{rest}ENDATA\n"
    )
}

#[test]
fn ranges_widen_each_type_of_row() {
    let problem = problem(include_str!("samples/ranges-every-row-type.mps"));
    assert_eq!(problem.row_lower(), [9.0, 10.0, 10.0, 6.0, 5.0]);
    assert_eq!(problem.row_upper(), [10.0, 12.0, 13.0, 10.0, 10.0]);
}

#[test]
fn each_bound_type_sets_its_sides() {
    for (lines, expected) in [
        (" UP b x 4", (0.0, 4.0)),
        (" LO x -2", (-2.0, INF)),
        (" fx b x 3", (3.0, 3.0)),
        (" FR b x", (-INF, INF)),
        (" FR x", (-INF, INF)),
        (" FR x 0", (-INF, INF)),
        (" MI b x 0\n UP b x 5", (-INF, 5.0)),
        (" PL b x", (0.0, INF)),
        (" LO b x -1e20\n UP b x Infinity", (-INF, INF)),
        (" UP b x -2\n LO b x -5", (-5.0, -2.0)),
        (" UP b x 0", (0.0, 0.0)),
    ] {
        let file = file(&two_columns(&format!("BOUNDS\n{lines}\n")));
        assert_eq!(bounds(&file.model.lower().unwrap())[0], expected, "{lines}");
        assert_eq!(file.warnings, [], "{lines}");
    }
}

#[test]
fn a_negative_upper_bound_alone_frees_the_lower() {
    let problem = warned(&two_columns("BOUNDS\n UP b x -2\n"), 11, "becomes -inf");
    assert_eq!(bounds(&problem)[0], (-INF, -2.0));
}

#[test]
fn only_the_first_set_and_the_first_n_row_count() {
    assert_eq!(warned(&two_columns(" other low 9\n"), 10, "`other` is dropped").row_lower(), [4.0]);
    assert_eq!(warned(&two_columns("RANGES\n a low 1\n b low 2\n"), 12, "RANGES").row_upper(), [5.0]);
    assert_eq!(warned(&two_columns("BOUNDS\n UP a x 1\n BV b y\n"), 12, "BOUNDS").upper(), [1.0, INF]);
    assert_eq!(warned(include_str!("samples/second-n-row.mps"), 4, "`other`").cost(), [2.0]);
}

#[test]
fn objname_chooses_the_objective() {
    let text = "OBJNAME\n b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA";
    assert_eq!(warned(text, 4, "`a`").cost(), [2.0]);
    refused(text.replace("\n b\n", "\n c\n"), 2, "not an N row");
}

#[test]
fn indentation_does_not_decide_what_is_a_heading() {
    let plain = two_columns("BOUNDS\n UP b x 4\n");
    assert_eq!(problem(&plain.replace("\n ", "\n")), problem(&plain));
    assert_eq!(problem(&format!("    {}", plain.replace('\n', "\n    "))), problem(&plain));

    let file = file("ROWS\nN ROWS\nG RHS\nCOLUMNS\nNAME ROWS 1 RHS 2\nRHS\nRHS RHS 3\nENDATA");
    assert_eq!(names(&file), (vec!["NAME".to_owned()], vec!["RHS".to_owned()]));
    assert_eq!(row(&file.model.lower().unwrap(), 0), (3.0, vec![(0, 2.0)], INF));
}

#[test]
fn the_fixed_layout_holds_blanks_continuations_and_serial_numbers() {
    let text = "\
NAME          two words
ROWS
 N  COST
 G  MIN OUT   $ a remark
COLUMNS
    LINE 1    COST                2.                                    00000006
              MIN OUT             1.
RHS
              MIN OUT             3.   COST              -10.
BOUNDS
 UP           LINE 1              8.
ENDATA";
    let file = file(text);
    assert_eq!(file.name, "two words");
    assert_eq!(names(&file), (vec!["LINE 1".to_owned()], vec!["MIN OUT".to_owned()]));
    let problem = file.model.lower().unwrap();
    assert_eq!(row(&problem, 0), (3.0, vec![(0, 1.0)], INF));
    assert_eq!((problem.offset(), problem.upper()), (10.0, &[8.0][..]));
    // The fault is the fixed layout's, not the blank in a name five lines earlier.
    refused(text.replace("  3.", " 3,5"), 9, "decimal comma");
}

#[test]
fn comments_are_skipped_but_names_may_start_like_them() {
    let text = "ROWS\n N c $ cost\n G $r\n  * remark\nCOLUMNS\n *x c 1 $ a b c d e f\n *x $r 2\nBOUNDS\n UP b *x 3\nENDATA";
    let problem = problem(text);
    assert_eq!((problem.cost(), problem.upper()), (&[1.0][..], &[3.0][..]));
    assert_eq!(row(&problem, 0).1, [(0, 2.0)]);
}

#[test]
fn a_column_may_be_scattered_but_not_repeat_a_row() {
    let text = "ROWS\n N c\n G a\n G b\nCOLUMNS\n x a 1\n y a 2\n x b 3\nENDATA";
    assert_eq!(row(&problem(text), 1).1, [(0, 3.0)]);
    refused(text.replace("x b 3", "x a 3"), 8, "second coefficient");
    refused(text.replace("y a 2", "x a 2"), 7, "second coefficient");
    refused(text.replace("y a 2", "y c 2 c 2"), 7, "second coefficient");
}

#[test]
fn sections_that_are_not_linear_are_refused_by_name() {
    for heading in ["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION"] {
        let text = two_columns(&format!("{heading} low\n x x 1\n"));
        assert_eq!(refused(&text, 10, heading).kind(), FileErrorKind::Unsupported);
        assert!(Reader::new().relax(true).parse(&text).is_err());
    }
    refused(two_columns("") + "NAME t\nQUADOBJ\n x x 1\nENDATA", 12, "quadratic");
}

#[test]
fn faults_are_refused_with_their_line() {
    for (rest, line, words) in [
        (" rhs low 5\n", 10, "second, different right-hand side"),
        (" rhs high 5\n", 10, "`high` is not declared"),
        (" rhs cost inf\n", 10, "infinite"),
        ("BOUNDS\n UP b x\n", 11, "no value"),
        ("BOUNDS\n XX b x 1\n", 11, "not a bound type"),
        ("BOUNDS\n LO b x 1e30\n", 11, "+infinity"),
        ("BOUNDS\n UP b x nan\n", 11, "NaN"),
        ("BOUNDS\n UP b x 1.000.000\n", 11, "thousands"),
        ("BONDS\n UP b x 1\n", 10, "`BONDS` is not a section"),
        ("OBJSENSE\n UP\n", 11, "MIN or MAX"),
        ("ROWS\n L low\n", 11, "declared twice"),
    ] {
        refused(two_columns(rest), line, words);
    }
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let text = two_columns("BOUNDS\n UP b x 4\n");
    for length in "NAME".len()..text.trim_end().len() {
        let error = Reader::new().parse(&text[..length]).unwrap_err();
        assert!(error.message().contains("cut short"), "{error}");
    }
}

#[test]
fn a_message_shows_file_line_text_and_cause() {
    let error =
        Reader::new().source_name("a.mps").parse(include_str!("samples/unknown-row.mps")).unwrap_err();
    let expected = "a.mps:6: the row `lwo` is not declared in ROWS\n 6 |  x cost 2 lwo 1\n   |           ^";
    assert_eq!(error.to_string(), expected);
    assert_eq!(format!("{error:?}"), expected);
}

#[test]
fn many_warnings_of_one_kind_are_counted() {
    let rows: String = (0..1000).map(|index| format!(" N r{index}\n")).collect();
    let warnings = file(&format!("ROWS\n{rows}COLUMNS\n x r0 1\nENDATA")).warnings;
    assert_eq!(warnings.len(), 5);
    assert!(warnings[4].message().ends_with("(and 994 more like this)"));
}
