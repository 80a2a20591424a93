//! An `if` or a `match` that stands as a term, and holds only data.

use bdip::{Model, lp};

use crate::{fault, rows};

#[test]
fn branches_of_data_may_differ_in_type() {
    let (v, d, n) = (0.25, [4_u32, 5], 3_usize);
    let model = lp! {
        var x;
        [c in [true, false]]: if c { 1.5 } else { 1 } * x <= if c { 1 - v } else { 0.5 };
        [t in 0..2_usize]: x <= if t > 0 { d[t - 1] } + match t { 0 => -n, _ => n / 2.0 };
        [t in 0..1_usize]: x <= if t < n { 2 * (t - n) } else { -1 };
    };
    assert_eq!(rows(&model), ["1.5 * x <= 0.75", "x <= 0.5", "x <= -3", "x <= 5.5", "x <= -6"]);
}

#[test]
#[allow(deprecated, reason = "the division is meant to warn")]
fn a_quotient_of_integers_in_a_branch_of_data_rounds() {
    let (peak, cap) = (true, 25);
    let model = lp! {
        var x;
        x <= if peak { cap / 2 } else { cap };
        (if peak { 1 / 2 } else { 1 }) * x <= 1;
        x <= if peak { -cap / 2 * 2 } else { 0 };
    };
    assert_eq!(rows(&model), ["x <= 12", "0 <= 1", "x <= -24"]);
    assert_eq!(fault(&lp! { var x; most: x <= if peak { cap / (cap - 25) }; }), "most: division by zero");
}

#[test]
fn both_ways_to_say_what_is_meant_raise_no_warning() {
    let (peak, cap, parts) = (true, 25, 2_u8);
    let model = lp! {
        var x;
        x <= if peak { cap / 2.0 } else { cap };
        x <= if peak { cap / f64::from(parts) } else { cap };
        x <= if peak { { cap / 2 } } else { cap };
        x <= match parts { 2 => { { cap / 2 } } _ => 0 };
    };
    assert_eq!(rows(&model), ["x <= 12.5", "x <= 12.5", "x <= 12", "x <= 12"]);
}

#[test]
fn one_branch_still_settles_the_type_of_another() {
    let (all, prices, count, big) = (true, [1.5, 2.0], [1_u64, 2], 7_u64);
    let span = std::time::Duration::from_secs(3);
    let model = lp! {
        var x;
        x <= if all { prices.iter().sum() } else { 0.0 };
        x <= if all { count.iter().sum() } else { big - 1 };
        x <= if all { 5_000_000_000 } else { big };
        x <= if all { 2.0 * 3.0 * (0.5 * 0.5) } else { std::process::exit(1) };
        x <= if all { (span * 2).as_secs() % 4 + 1 } else { 0 };
    };
    assert_eq!(rows(&model), ["x <= 3.5", "x <= 3", "x <= 5000000000", "x <= 1.5", "x <= 3"]);
}

#[test]
fn a_branch_may_hold_a_variable_that_only_its_type_shows() {
    let mut model = Model::new();
    let v = model.var("v", ..);
    let twice = 2 * v;
    lp! { in model; [t in 0..3]: match t { 0 => 1 - v, 1 => twice, _ => 0.5 } + v * 3 <= 1; }
    assert_eq!(rows(&model), ["2 * v <= 0", "5 * v <= 1", "3 * v <= 0.5"]);
}
