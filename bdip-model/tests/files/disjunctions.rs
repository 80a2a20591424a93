//! Special ordered sets and indicator constraints.

use bdip_core::{Indicator, OrderedSet};
use bdip_model::files::{Format, Reader};
use bdip_model::{Breach, Error};

use crate::{INF, file, problem, refused, relaxed, row};

/// Its optimum is 9, at x = 7 and b = 1. No variable has an upper bound.
const LP: &str = include_str!("samples/disjunctions.lp");

fn mps(sections: &str) -> String {
    format!(
        "NAME\nROWS\n N o\n L c\nCOLUMNS\n x o -1 c 1\n y o -2 c 1\n z o -3 c 1\n b c 1\nRHS\n r c 4\nBOUNDS\n BV s b\n{sections}\nENDATA\n"
    )
}

#[test]
fn an_lp_file_is_read_solved_and_converted() {
    let read = file(LP);
    let lowered = read.model.lower().unwrap();
    assert_eq!(lowered.ordered_sets(), [OrderedSet { width: 2, members: vec![0, 1, 2] }]);
    assert_eq!(lowered.indicators()[1], Indicator { row: 2, variable: 3, value: false });
    assert!(read.model.to_string().contains("off: !b => x + z <= 1\n  pair: sos2(x, y, z)"));
    let plan = read.model.solve().unwrap();
    assert_eq!((plan.objective(), plan.dual_of("on"), plan.ranges().is_some()), (9.0, Some(1.0), true));
    for format in [Format::Lp, Format::Mps] {
        let mut text = Vec::new();
        read.write_to(&mut text, format).unwrap();
        let again = Reader::new().read_from(text.as_slice()).unwrap().model;
        assert_eq!((again.lower().unwrap(), again.to_string()), (lowered.clone(), read.model.to_string()));
    }
    assert!(relaxed(LP).is_continuous() && read.model.relaxed().is_continuous());
    assert_eq!((row(&relaxed(LP), 2).2, read.model.relaxed().solve().unwrap().objective()), (INF, 12.0));
}

#[test]
fn an_indicator_is_written_as_a_binary_and_keeps_its_bounds() {
    for bounds in ["0 <= b <= 1", "b = 0", "b = 1", "-0.5 <= b <= 1.5"] {
        let read = file(&format!("min x\nst\n c: b = 1 -> x >= 2\nBounds\n {bounds}\nGenerals\n b\nEnd"));
        for (format, declaration) in [(Format::Lp, "Binaries\n b\n"), (Format::Mps, " BV BND       b\n")] {
            let mut text = Vec::new();
            read.write_to(&mut text, format).unwrap();
            let text = String::from_utf8(text).unwrap();
            assert!(text.contains(declaration), "{text}");
            let again = file(&text);
            assert_eq!((again.model.lower().unwrap(), again.warnings), (read.model.lower().unwrap(), vec![]));
        }
    }
}

#[test]
fn each_writers_layout_gives_the_same_set() {
    let expected = [OrderedSet { width: 1, members: vec![2, 0] }];
    for set in [
        "SOS\n S1 s\n    x 2\n    z 1",
        "SOS\n S1 SOS s 5\n    s x 2\n    s z 1",
        "SOS\n S1 s 5\n    s x:2\n    z:1",
        "SETS\n S1\n    z\n    x",
    ] {
        assert_eq!(problem(&mps(set)).ordered_sets(), expected, "{set}");
    }
    for set in [
        "SOS\n s: S1:: x:2 z:1",
        "SOS\n\ns: S1::\n  x:2\n  z:1\n",
        "SOS\n s: S1 :: x : 2 z : -1",
        " S1:: x:2 z:1\n d: 2 x >= 0",
    ] {
        let text = format!("Minimize\n x + y + z\nSubject To\n c: x >= 0\n{set}\nEnd");
        assert_eq!(problem(&text).ordered_sets(), expected, "{set}");
    }
    assert!(problem(&mps("SOS")).ordered_sets().is_empty());
    assert_eq!(
        problem(&mps("INDICATORS\n IF c b 0")).indicators(),
        [Indicator { row: 0, variable: 3, value: false }]
    );
}

#[test]
fn what_is_unclear_is_refused() {
    refused(mps("SOS\n    x 1"), 15, "before its members");
    refused(mps("SOS\n S1 s\n    x 1\n    x 2"), 17, "in this set twice");
    refused(mps("SOS\n S2 s\n    x 1\n    y 1\n    z 2"), 17, "no order");
    refused(mps("SOS\n S1 s\n    w 1"), 16, "not in COLUMNS");
    refused(mps("INDICATORS\n IF c x 1"), 15, "not a binary");
    refused(mps("INDICATORS\n IF c b 2"), 15, "at 0 or at 1");
    refused(mps("INDICATORS\n IF c b 1\n IF c b 0"), 16, "indicator already");
    refused(mps("INDICATORS\n IF o b 1"), 15, "N row");
    refused(LP.replace("1 ->", "1 <->"), 5, "both ways");
}

#[test]
fn members_without_bounds_can_make_a_model_bounded_infeasible_or_unbounded() {
    let solve = |rows: &str| {
        file(&format!("Maximize\n x + y\nSubject To\n{rows}\nSOS\n s: S1:: x:1 y:2\nEnd")).model.solve()
    };
    assert_eq!(solve(" -3 <= x - y <= 2").unwrap().objective(), 3.0);
    let Err(Error::Unbounded(why)) = solve(" x - y <= 2") else { panic!("y is free to rise") };
    assert_eq!(why.runaways().iter().map(ToString::to_string).collect::<Vec<_>>(), ["y rises"]);
    let Err(Error::Infeasible(why)) = solve(" a: x >= 1\n b: y >= 2") else { panic!("one must be zero") };
    assert!(why.to_string().ends_with("a: x >= 1\n  b: y >= 2\n  s: sos1(x, y)"), "{why}");
    assert_eq!(why.relaxation().unwrap().total(), 1.0);
}

#[test]
fn accepted_values_must_respect_both() {
    let model = file(LP).model;
    assert_eq!(model.accept(&[0.0, 9.0, 1.0, 0.0]).unwrap().objective(), 5.4);
    let Err(Error::Rejected(why)) = model.accept(&[4.0, 0.0, 4.0, 1.0]) else {
        panic!("x and z are no neighbours")
    };
    assert!(matches!(why.breaches(), [Breach::OrderedSet { .. }, Breach::Bound { .. }]), "{why}");
}
