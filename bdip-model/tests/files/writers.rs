//! The habits of other tools' writers, and the limits of their readers.

use bdip_core::Sense;
use bdip_model::Model;
use bdip_model::files::{Format, Reader};

use crate::{INF, bounds, file, names, problem, refused, row, warned};

const MPS: &str = "NAME\nROWS\n N o\n G c\nCOLUMNS\n x o 1 c 1\nRHS\n r c 2\nENDATA\n";

fn lp(rest: &str) -> String {
    format!("Minimize\n x\nSubject To\n c: x >= 2\n{rest}\nEnd\n")
}

#[test]
fn comments_that_mean_something_are_followed_or_pointed_out() {
    assert_eq!(warned(&format!("*SENSE:Maximize\n{MPS}"), 1, "is maximised").sense(), Sense::Maximize);
    assert!(file(&format!("*SENSE:Minimize\n{MPS}")).warnings.is_empty());
    let stated = MPS.replace("ROWS", "OBJSENSE MIN\nROWS");
    assert_eq!(warned(&format!("*SENSE:Maximize\n{stated}"), 1, "OBJSENSE says").sense(), Sense::Minimize);
    assert_eq!(
        warned(&format!("*<meta origsense='MAX'>\n{MPS}"), 1, "opposite sign").sense(),
        Sense::Minimize
    );
    let by_glpk = format!("* Format:     Free MPS\n{MPS}");
    assert!(file(&by_glpk).warnings.is_empty());
    assert_eq!(warned(&by_glpk.replace(" r c 2", " r c 2 o 4"), 1, "to be 4").offset(), -4.0);
    assert_eq!(warned(&lp("\\* constant term = 4 *\\"), 5, "constant `4`").offset(), 0.0);
}

#[test]
fn free_after_an_upper_bound_alone_keeps_it() {
    assert_eq!(bounds(&warned(&lp("Bounds\nx <= -2\n x Free"), 7, "keeps its upper bound")), [(-INF, -2.0)]);
    assert_eq!(bounds(&warned(&lp("Bounds\n 1 <= x <= 2\n x free"), 7, "replaces")), [(-INF, INF)]);
}

#[test]
fn lazy_constraints_and_user_cuts_hold() {
    for section in ["Lazy Constraints 2\n l: x <= 9", "Lazy Constraints\n 1 x <= 9", "User Cuts\n l: x <= 9"]
    {
        assert_eq!(row(&problem(&lp(section)), 1), (-INF, vec![(0, 1.0)], 9.0), "{section}");
    }
    for section in ["USERCUTS\n L l", "LAZYCONS 2\n L l", "LAZYCONS\n L l 3"] {
        assert_eq!(
            row(&problem(&MPS.replace("COLUMNS", &format!("{section}\nCOLUMNS"))), 1).2,
            0.0,
            "{section}"
        );
    }
}

#[test]
fn sections_that_say_nothing_are_passed_over() {
    assert_eq!(problem(&MPS.replace("ROWS", "REFROW\n c\nROWS")), problem(MPS));
    for title in ["Problem\n my plan\n", "Problem: my plan\n"] {
        assert_eq!(file(&format!("{title}{}", lp("SOS"))).name, "my plan");
    }
    let unused =
        warned(&MPS.replace("ENDATA", "BOUNDS\n UP b y 4\nENDATA"), 10, "`y` appears in no constraint");
    assert_eq!(bounds(&unused)[1], (0.0, 4.0));
}

#[cfg(feature = "gzip")]
#[test]
fn gzip_may_end_in_zeros_but_in_nothing_else() {
    let (first, second) = MPS.split_at(20);
    let packed =
        |tail: &[u8]| [&crate::gzip(first.as_bytes())[..], &crate::gzip(second.as_bytes()), tail].concat();
    assert_eq!(Reader::new().read_from(&packed(&[0; 700])[..]).unwrap().model.lower().unwrap(), problem(MPS));
    assert!(Reader::new().read_from(&packed(b"\0\0 and much more")[..]).is_err());
}

#[test]
fn odd_words_are_names_where_they_can_be_nothing_else() {
    for name in ["x;", "nan", "inf", "Infinity"] {
        let text = format!(
            "Minimize\n 2 y + {name}\nSubject To\n c: {name} + y >= 2\n d: -inf <= y - 3 {name} <= 5\n e: {name} >= 1\n\
             Bounds\n {name} <= 4\n y <= inf\nGenerals\n {name}\nEnd"
        );
        let read = file(&text);
        let lowered = read.model.lower().unwrap();
        assert_eq!(
            (names(&read).0, bounds(&lowered)),
            (vec!["y".into(), name.into()], vec![(0.0, INF), (0.0, 4.0)])
        );
        assert_eq!(row(&lowered, 1), (-INF, vec![(0, 1.0), (1, -3.0)], 5.0));
    }
    assert_eq!(warned(&lp(" d: x; >= 1"), 5, "with `;` in its name").variable_count(), 2);
    refused(lp(" d: nan x >= 1"), 5, "nan");
    refused(lp(" d: x >= nan"), 5, "nan");
    refused("/* plan */\nmax: 3x + 2y;\nc1: x + y <= 4;\n", 2, "lp_solve's LP format");
    refused("max: 3x;\nc1: x <= 4;\n", 1, "lp_solve's LP format");
}

#[test]
fn written_names_suit_cplex_gurobi_and_cbc() {
    let originals = ["a|b", "scenario", &"n".repeat(255), &"m".repeat(170), "S1"];
    let mut model = Model::new();
    let all: bdip_model::Expr = originals.iter().map(|name| model.var(name, 0..=1)).sum();
    model.maximize(all);
    for (format, unfit, longest) in [(Format::Lp, ["a|b", "scenario"], 254), (Format::Mps, ["S1"; 2], 159)] {
        let mut text = Vec::new();
        let warnings = model.write_to(&mut text, format).unwrap();
        let text = String::from_utf8(text).unwrap();
        let mut words = text.lines().filter(|line| !line.contains("bdip:")).flat_map(str::split_whitespace);
        assert!(words.all(|word| word.len() <= longest && !unfit.contains(&word)), "{text}");
        assert_eq!(names(&file(&text)).0, originals);
        assert_eq!(
            warnings.iter().any(|warning| warning.message().contains("cbc ignores")),
            format == Format::Mps
        );
    }
}
