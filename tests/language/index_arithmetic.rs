//! Arithmetic on indices never wraps, in a debug or a release build.

use bdip::lp;

use crate::{fault, rows};

#[test]
fn a_remainder_wraps_around_in_a_family_in_data_and_in_a_slice() {
    let (n, d) = (3_usize, [10, 20, 30]);
    let model = lp! {
        var s[0..n], y[0..1, 0..n];
        [t in 0..1_usize]: s[(t - 1) % n] + sum(y[.., (t - 2) % n]) <= d[(t - 4) % n];
    };
    assert_eq!(rows(&model), ["s[2] + y[0,1] <= 30"]);
    let s = model.s.clone();
    let mut model = model.into_model();
    lp! { in model; [t in 0..1_usize]: s[(t - 1) % n] <= 1; }
    assert_eq!(rows(&model)[1], "s[2] <= 1");
}

#[test]
fn a_signed_remainder_wraps_around_unless_its_key_exists() {
    let model = lp! {
        var s[1..=3], around[-1..2], y[0..1, 0..3];
        [t in 0..1]: s[(t - 1) % 3 + 1] + around[(t - 1) % 2] + sum(y[.., (t - 1) % 3]) + y[0, (t - 2) % 3] <= 1;
    };
    assert_eq!(rows(&model), ["s[3] + around[-1] + y[0,2] + y[0,1] <= 1"]);
}

#[test]
fn steps_in_between_may_leave_the_type() {
    let model = lp! {
        var x[0..=255_u8];
        [t in 0..1_u8]: x[t - 1 + 2] + x[(t + 200 + 200) / 2] + x[3 + (t - 1) / 2] <= 1;
        [t in 0..3_u8 if t - 1 <= 0 && (t - 1) % 3 != 0]: x[t] <= 2;
    };
    assert_eq!(rows(&model), ["x[1] + x[200] + x[2] <= 1", "x[0] <= 2"]);
}

#[test]
fn a_range_that_ends_below_zero_is_empty() {
    let model = lp! {
        var x[0..3_usize];
        [t in 0..2_usize]: sum(x[s] for s in 0..=t - 1) + sum(x[s] for s in (0..t - 1).rev()) + x[2] <= 1;
    };
    assert_eq!(rows(&model), ["x[2] <= 1", "x[0] + x[2] <= 1"]);
}

#[test]
fn a_result_that_its_type_cannot_hold_is_a_fault() {
    let (d, zero) = ([1, 2], 0);
    let negative = "an index works out to -1, which is no `usize`: add a guard, or use a signed type";
    let model = lp! { var x[0..2_usize]; window[t in 0..2_usize]: sum(x[s] for s in t - 1..=t) <= 1; };
    assert_eq!(fault(&model), format!("window: {negative}"));
    let model = lp! { var x; need[t in 0..2_usize]: x >= d[t - 1]; };
    assert_eq!(fault(&model), format!("need: {negative}"));
    let model = lp! { var x[0..2_usize]; near[t in 0..2_usize]: x[(t - 1).min(1)] <= 1; };
    assert_eq!(fault(&model), format!("near: {negative}"));
    let model = lp! { var x[0..=255_u8]; next[t in 255..=255_u8]: x[t + 1] <= 1; };
    assert_eq!(fault(&model), "next[255]: there is no x[256]: its family lacks that key");
    let model = lp! { var x; cycle[t in 0..2_usize]: x <= d[t % zero]; };
    assert_eq!(fault(&model), "cycle: division by zero");
}

#[test]
fn other_types_keep_their_own_operators() {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
    struct Week(u8);
    impl std::ops::Add<u8> for Week {
        type Output = Self;
        fn add(self, weeks: u8) -> Self {
            Self((self.0 + weeks) % 2)
        }
    }
    let (weeks, wanted) = ([Week(0), Week(1)], "ab".to_owned());
    let model = lp! {
        var x[weeks];
        [w in weeks, k in 1..2_u8, name in ["a".to_owned()] if name.clone() + "b" == wanted]: x[w + (2 * k - 1)] <= w.0;
    };
    assert_eq!(rows(&model), ["x[Week(1)] <= 0", "x[Week(0)] <= 1"]);
}
