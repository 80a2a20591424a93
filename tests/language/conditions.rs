//! Statements and constraints under an `if` or a `match`, and a model's own methods.

use bdip::lp;

use crate::{objective, rows};

#[test]
fn a_branch_may_hold_any_statement() {
    let build = |overtime: Option<f64>, is_cost: bool| {
        lp! {
            var 0 <= x <= 9;
            if let Some(most) = overtime {
                var 0 <= extra[0..2] <= most: integer;
                let hours = x + sum(extra);
                /// With overtime.
                limit: hours == 10;
                if most > 2.0 { cap: extra[0] <= 0 }
            } else {
                limit: x <= 4;
            }
            -x <= -1;
            if is_cost { minimize x; } else { maximize x; }
        }
    };
    let model = build(None, false);
    assert_eq!(
        (objective(&model), rows(&model)),
        ("maximize x".into(), vec!["limit: x <= 4".into(), "-x <= -1".into()])
    );
    let plan = model.solve().unwrap();
    assert!(plan.extra.is_none() && plan.hours.is_none() && plan.cap.is_none());
    assert_eq!(plan.limit.unwrap().dual, 1.0);

    let plan = build(Some(3.0), true).solve().unwrap();
    assert_eq!((plan.x, plan.extra.unwrap()[1], plan.hours, plan.cap.is_some()), (7.0, 3, Some(10.0), true));
}

#[test]
fn a_match_chooses_statements_or_a_comparison() {
    #[derive(Clone, Copy)]
    enum Rule {
        AtMost(f64),
        Exactly(f64),
        Free,
    }
    let rules = [Rule::AtMost(1.0), Rule::Free, Rule::Exactly(3.0), Rule::AtMost(-1.0)];
    let model = lp! {
        var x[0..4];
        rule[i in 0..4]: match rules[i] {
            Rule::AtMost(most) if most > 0.0 => 0 <= x[i] <= most,
            Rule::Exactly(value) => { x[i] == value; }
            Rule::AtMost(_) => (),
            Rule::Free => {}
        };
        match rules[0] {
            Rule::Free => {}
            _ => { first: x[0] >= 0; x[1] >= 1; }
        }
        early[t in 0..3]: if t == 0 { x[t] >= 5 } else if t == 2 { x[t] <= 6 };
        single: if rules.len() > 9 { x[0] == 0 };
    };
    assert_eq!(
        rows(&model),
        [
            "rule[0]: 0 <= x[0] <= 1",
            "rule[2]: x[2] == 3",
            "first: x[0] >= 0",
            "x[1] >= 1",
            "early[0]: x[0] >= 5",
            "early[2]: x[2] <= 6"
        ]
    );
    assert!(model.single.is_none() && model.first.is_some() && !model.rule.contains_key(1));
}

#[test]
#[expect(clippy::cast_lossless, reason = "the cast is the syntax under test")]
fn a_constraint_may_still_begin_with_an_if_that_is_a_term() {
    let (open, pair) = (true, [[1, 2], [3, 4]]);
    let model = lp! {
        var x;
        if open { 2 } else { panic!(); } * x <= 1;
        if open { 2 } else { 3 } - x <= 1;
        if open { pair[0] } else { pair[1] }[1] * x <= 1;
        if open { pair[0][0] < 2 } else { false } as u8 * x <= 1;
    };
    assert_eq!(rows(&model), ["2 * x <= 1", "-x <= -1", "2 * x <= 1", "x <= 1"]);
}

#[test]
fn a_model_changes_itself_with_its_own_fields() {
    let mut model = lp! {
        var 0 <= x <= 5, 0 <= y <= 5;
        var open: binary;
        let cost = x + 2 * y + open;
        maximize x + y + open;
    };
    let first = model.solve().unwrap();
    let need = model.constrain("need", (model.x + model.y).at_least(7));
    model.minimize(model.cost.clone());
    model.fix(model.open, first.open);
    model.fix(model.x, 4);
    let plan = model.solve().unwrap();
    assert_eq!((plan.y, plan.cost, plan.dual(need)), (3.0, 11.0, 2.0));
    model.maximize(model.y);
    assert_eq!(model.solve().unwrap().y, 5.0);
}
