//! The model's own arithmetic, and the Rust inside it.

use std::collections::{BTreeMap, HashMap};

use bdip::{Expr, Family, Var, lp};

use crate::{objective, rows};

#[test]
fn arithmetic_is_real_outside_brackets_and_rusts_own_inside() {
    let (n, t) = (7_usize, 0_usize);
    let data = [10, 20, 30, 40];
    let half = |value: usize| value / 2;
    let model = lp! {
        var x;
        1 / 2 * x <= n / 2;
        (t - 1) * x <= -n;
        { n / 2 } * x <= data[n / 2];
        half(n) * x <= n % 4;
        -(x - 3) / -4 <= 2 * -x;
        2 * (3 * (x + 1) - 1) / 4 >= 0x10 + 1e1 + 1_000;
        x <= (n ^ 1);
    };
    assert_eq!(
        rows(&model),
        [
            "0.5 * x <= 3.5",
            "-x <= -7",
            "3 * x <= 40",
            "3 * x <= 3",
            "2.25 * x <= 0.75",
            "1.5 * x >= 1025",
            "x <= 6"
        ]
    );
}

#[test]
fn every_primitive_number_serves_and_so_does_a_reference() {
    let unsigned = (1_u8, 1_u16, 1_u32, 1_u64, 1_u128, 1_usize);
    let signed = (1_i8, 1_i16, 1_i32, 1_i64, 1_i128, 1_isize);
    let (single, behind, far_behind) = (0.5_f32, &2_u8, &&4.0);
    let model = lp! {
        var single <= x <= behind;
        minimize (unsigned.0 + unsigned.1 + unsigned.2 + unsigned.3 + unsigned.4 + unsigned.5) * x
            + x * signed.0 * signed.1 * signed.2 / signed.3 / signed.4 / signed.5
            + single * behind * far_behind * x + 0.25f32 + 3u8 + 5_000_000_000;
    };
    assert_eq!(objective(&model), "minimize 11 * x + 5000000003.25");
    assert_eq!(model.model().bounds(model.x), Some((0.5, 2.0)));
}

#[test]
fn data_is_any_rust_expression() {
    struct Plant {
        costs: Vec<Vec<f64>>,
        open: bool,
    }
    impl Plant {
        const TAX: u8 = 2;
        fn rate(&self) -> f64 {
            self.costs[0][1]
        }
    }
    let plant = Plant { costs: vec![vec![1.0, 3.0]], open: false };
    let matrix = nalgebra::DMatrix::from_row_slice(2, 2, &[1.0, 2.0, 3.0, 4.0]);
    let spare: Option<u8> = None;
    let model = lp! {
        var x <= f64::INFINITY;
        plant.rate() * x <= plant.costs[0].iter().sum::<f64>();
        if plant.open && plant.rate() < 5.0 { 1.0 } else { 2.0 } * x >= <Plant>::TAX;
        matrix[1, 0] * x == matrix[(0, 1)];
        x <= match spare { Some(n) if n > 1 => n, _ => 9 };
        x <= if let Some(n) = spare { n } else { Plant::TAX << 1 } + plant.costs.len() as u64 - 1;
        x >= Vec::<Vec<u8>>::new().len() + vec![1, 2].len();
        x <= f64::INFINITY;
    };
    assert_eq!(
        rows(&model),
        ["3 * x <= 4", "2 * x >= 2", "3 * x == 2", "x <= 9", "x <= 4", "x >= 2", "x free"]
    );
}

#[test]
fn a_question_mark_in_data_leaves_the_function() {
    fn limit(text: &str) -> Result<Vec<String>, std::num::ParseIntError> {
        Ok(rows(&lp! { var x[i in 0..1]; [i in 0..1]: x[i] <= text.parse::<u8>()?; }))
    }
    assert_eq!(limit("4").unwrap(), ["x[0] <= 4"]);
    assert!(limit("four").is_err());
}

#[test]
fn sums_nest_and_may_hold_only_data() {
    let weight = [[1, 2], [3, 4]];
    let model = lp! {
        var x[i in 0..2];
        minimize sum(sum(weight[i][j] for j in 0..2) * x[i] for i in 0..2);
        inner: sum((i + 1) * sum(x[j] + 1 for j in 0..=i) for i in 0..2) <= sum(1 for i in 0..3 for j in 0..3);
        mean: sum(x[i] for i in 0..2) / sum(w for w in weight[0]) >= sum(w * w for w in weight[1]).sqrt();
        empty: 3 <= sum(x[i] for i in 0..0);
        heavy[i in 0..2 if sum(weight[i][j] for j in 0..2) > 5.0]: x[i] <= 0;
    };
    assert_eq!(objective(&model), "minimize 3 * x[0] + 7 * x[1]");
    assert_eq!(
        rows(&model),
        [
            "inner: 3 * x[0] + 2 * x[1] <= 4",
            "mean: 0.3333333333333333 * x[0] + 0.3333333333333333 * x[1] >= 5",
            "empty: 0 >= 3",
            "heavy[1]: x[1] <= 0"
        ]
    );
}

#[test]
fn branches_may_mix_numbers_and_variables() {
    let initial = 7_u32;
    let model = lp! {
        var stock[t in 0..2usize];
        carry[t in 0..2usize]: stock[t] == if t == 0 { initial } else { stock[t - 1] };
        extra[t in 0..2usize]: stock[0] + 2 * if t > 0 { 1.5 * stock[t] } <= 1;
        chosen[t in 0..2usize]: match t { 0 => 4, 1 => sum(stock[s] for s in 0..2), _ => unreachable!() } >= stock[0];
    };
    assert_eq!(
        rows(&model),
        [
            "carry[0]: stock[0] == 7",
            "carry[1]: stock[1] - stock[0] == 0",
            "extra[0]: stock[0] <= 1",
            "extra[1]: stock[0] + 3 * stock[1] <= 1",
            "chosen[0]: stock[0] <= 4",
            "chosen[1]: stock[1] >= 0",
        ]
    );
}

#[test]
fn functions_take_variables_expressions_and_families() {
    fn fuel(speed: Var) -> Expr {
        2.0 * speed + 1.0
    }
    fn double(amount: Expr) -> Expr {
        amount * 2
    }
    fn negated(amount: &Expr) -> Expr {
        -amount
    }
    fn total(family: &Family<(usize, usize)>) -> Expr {
        family.values().sum()
    }
    let price = HashMap::from([("oil", 3)]);
    let model = lp! {
        var x, y[i in 0..1, j in 0..2];
        let both = x + y[0, 0];
        let each[j in 0..2] = y[0, j];
        price["oil"] * fuel(x) + fuel(y[0, 1]) / 2 <= 0;
        double(both) + negated(&both) + double(each[1]) + negated(&each[1]) <= 0;
        double(sum(y[0, j] for j in 0..2)) + double(both + x) <= 0;
        total(&y) + (0..2).map(|j| y[0, j]).sum::<Expr>() <= y.len();
        y.sum() - 2 * each.sum() <= 0;
    };
    assert_eq!(
        rows(&model),
        [
            "6 * x + y[0,1] <= -3.5",
            "x + y[0,0] + y[0,1] <= 0",
            "4 * y[0,0] + 2 * y[0,1] + 4 * x <= 0",
            "2 * y[0,0] + 2 * y[0,1] <= 2",
            "-y[0,0] - y[0,1] <= 0",
        ]
    );
}

#[test]
#[allow(deprecated, reason = "a quotient of integers in a branch of data warns")]
fn a_branch_that_holds_a_variable_has_the_models_arithmetic() {
    let (n, rate) = (7_usize, 0.5);
    let model = lp! {
        var x;
        [t in 0..3]: if t == 0 { 1 / 2 * x } else if t == 1 { (1 + rate) * x - n / 2 } else { n / 2 } <= x;
        [t in 0..2]: match t { 0 => { -n * x }, _ => 1 / 4 * sum(x for _ in 0..n) } <= 0;
    };
    assert_eq!(rows(&model), ["-0.5 * x <= 0", "0.5 * x <= 3.5", "x >= 3", "-7 * x <= 0", "1.75 * x <= 0"]);
}

#[test]
fn a_map_takes_its_key_or_a_reference_to_it() {
    let names = vec!["a".to_owned()];
    let by_name = HashMap::from([("a".to_owned(), 2)]);
    let by_slice: &HashMap<&'static str, u8> = &HashMap::from([("a", 3)]);
    let by_pair = std::sync::Arc::new(BTreeMap::from([(("a".to_owned(), 1), 5)]));
    let nested = [HashMap::from([(2030_u16, by_name.clone())])];
    let lookups = std::cell::Cell::new(0);
    let first = || lookups.replace(lookups.get() + 1);
    let model = lp! {
        var x;
        [p in names]: by_name[p] * x <= by_name[&p] + by_name["a"] + by_slice[p.as_str()];
        [p in names.iter().map(String::as_str)]: by_name[p] * x <= by_slice[p];
        [p in names, t in 1..2]: by_pair[p, t] * x <= by_pair[&(p, t)] + nested[first() * t][2029 + 1][p];
    };
    assert_eq!(rows(&model), ["2 * x <= 7", "2 * x <= 3", "5 * x <= 7"]);
    assert_eq!(lookups.get(), 1);
}
