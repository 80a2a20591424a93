//! Results as text.

use bdip::{Error, Expr, Model, lp};

use crate::{infeasible, relative, unbounded};

#[test]
fn a_conflict_is_algebra_with_source_lines() {
    let (supply, band) = ([30, 40], [(0, 10), (80, 90)]);
    let base = line!();
    let model = lp! {
        var ship[p in 0..2, m in 0..2] >= 0;
        limit[p in 0..2]: sum(ship[p, m] for m in 0..2) <= supply[p];
        serve[m in 1..2]: band[m].0 <= sum(ship[p, m] for p in 0..2) <= band[m].1;
    };
    let expected = "\
the model is infeasible: these cannot all hold
  serve[1]: 80 <= ship[0,1] + ship[1,1]    +4
  limit[0]: ship[0,0] + ship[0,1] <= 30    +3
  limit[1]: ship[1,0] + ship[1,1] <= 40    +3
  ship[0,0] >= 0, ship[1,0] >= 0           +2";
    let error = model.solve().unwrap_err();
    assert_eq!(relative(&error, base), expected);
    assert_eq!(relative(format!("{error:?}"), base), expected);
    assert_eq!(relative(infeasible(&model), base), expected);
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(relative(format!("{boxed:?}"), base), expected);
}

#[test]
fn equalities_fixed_variables_and_unnamed_constraints_read_as_written() {
    let base = line!();
    let model = lp! {
        var x == 2, y;
        link: y == 2 * x + 1;
        y >= 6;
    };
    let expected = "\
these cannot all hold
  y >= 6                  +4
  link: y - 2 * x == 1    +3
  x == 2                  +2";
    assert_eq!(relative(infeasible(&model).conflict(), base), expected);
}

#[test]
fn an_empty_sum_is_pointed_out() {
    let base = line!();
    let model = lp! { var x[i in 0..3] >= 0; cover: sum(x[i] for i in 0..3 if i > 5) >= 2; };
    assert_eq!(
        relative(infeasible(&model).conflict(), base),
        "this cannot hold\n  cover: 0 (no variables) >= 2    +1"
    );
}

#[test]
fn a_huge_conflict_is_abridged_and_keeps_every_statement() {
    let model = lp! {
        var 0 <= make[t in 0..200] <= 1, stock[t in 0..=200];
        start: stock[0] == 0;
        balance[t in 0..200]: stock[t + 1] == stock[t] + make[t];
        goal: stock[200] >= 500;
    };
    let error = model.solve().unwrap_err();
    let (short, full) = (error.to_string(), format!("{error:#}"));
    assert!(short.lines().count() <= 21, "{short}");
    for part in ["goal: ", "start: ", "balance[0]: ", "balance[199]: ", "make[0] <= 1"] {
        assert!(short.contains(part), "{short}");
    }
    let hidden =
        short.lines().filter_map(|line| line.split_once("... ")?.1.split(' ').next()?.parse::<usize>().ok());
    let shown = short.matches(" <= ").count() + short.matches(" >= ").count() + short.matches(" == ").count();
    assert_eq!(hidden.sum::<usize>() + shown, 402);
    assert!(full.contains("balance[137]: ") && full.contains("make[199] <= 1") && !full.contains("..."));
}

#[test]
fn a_long_sum_keeps_its_ends() {
    let mut model = Model::new();
    let x = model.vars("x", 0..50, 0..=1);
    let spare = model.var("spare", 0..);
    model.constrain("need", (x.values().sum::<Expr>() - 2 * spare).at_least(60));
    let error = model.solve().unwrap_err();
    assert!(error.to_string().contains("need: x[0] + x[1] + x[2] + (47 more) - 2 * spare >= 60"), "{error}");
    assert!(format!("{error:#}").contains("x[48] + x[49] - 2 * spare >= 60"));
}

#[test]
fn a_relaxation_says_what_gives_and_how_far() {
    let base = line!();
    let model = lp! {
        var x == 5, y == 1;
        hours: 2 * x <= 6;
        order: 3 * y >= 3.5;
    };
    let expected = "\
the model is feasible once these give, by 4.5 in all
  hours: upper bound 6 rises by 4 to 10       +3
  order: lower bound 3.5 falls by 0.5 to 3    +4";
    assert_eq!(relative(infeasible(&model).relaxation().unwrap(), base), expected);
}

#[test]
fn runaways_are_listed_with_their_direction() {
    let base = line!();
    let model = lp! {
        var make >= 0;
        var stock;
        maximize 5 * make;
        stock == 4 - 2 * make;
    };
    let expected = "\
the model is unbounded: the objective rises without end as these run away together
  make rises by 0.5                                    +2
  stock falls by 1 (it is free: is `>= 0` missing?)    +3
  so the objective rises by 2.5                        +4";
    assert_eq!(relative(unbounded(&model), base), expected);
    assert_eq!(relative(format!("{:?}", model.solve().unwrap_err()), base), expected);
}

#[test]
fn a_fault_reads_the_same_through_debug() {
    let base = line!();
    let error = lp! { var x; share: f64::NAN * x <= 1; }.solve().unwrap_err();
    let expected =
        format!("the model has a fault in share at {}:{}: the coefficient of x is NaN", file!(), base + 1);
    assert_eq!((error.to_string(), format!("{error:?}")), (expected.clone(), expected));
}

#[test]
fn the_table_lines_up_on_the_decimal_point() -> Result<(), Error> {
    let plan = lp! {
        var 0 <= größe <= 1250.5, third, spare >= 0;
        maximize größe - spare;
        split: 3 * third == 1;
        größe + third <= 2000;
    }
    .solve()?;
    let expected = "\
objective 1250.5

variable         value  reduced cost
größe     1250.5                   1
third        0.3333333             0
spare        0                    -1

constraint  activity     slack  dual  binding
split          1        0          0  equal
_c1         1250.833  749.1667     0";
    assert_eq!(plan.to_string(), expected);
    assert!(format!("{plan:.2}").contains("\nthird        0.33          0.00\n"), "{plan:.2}");
    Ok(())
}

#[test]
fn a_model_without_an_objective_says_so() {
    assert_eq!(Model::new().solve().unwrap().to_string(), "a feasible point: the model has no objective");
}

#[test]
fn ranges_are_tables() -> Result<(), Error> {
    let model = lp! {
        var x >= 0, 0 <= y <= 4, idle >= 0;
        maximize 3 * x + 2 * y - idle;
        band: 2 <= x + y <= 5;
        spread: x - y == 1;
    };
    let expected = "\
the basis stays optimal while any one of these is within its range

variable  value  cost  from   to
x             3     3    -2  inf
y             2     2    -3  inf
idle          0    -1  -inf    0

constraint  side   dual  bound  from  to
band        lower   0        2  -inf   5
band        upper   2.5      5     2   9
spread      equal   0.5      1    -3   5

variable  side   reduced cost  bound  from   to
idle      lower            -1      0  -inf  inf";
    assert_eq!(model.model().solve()?.ranges().unwrap().to_string(), expected);
    Ok(())
}

#[test]
fn a_family_and_a_single_result_can_be_shown() -> Result<(), Error> {
    let cities = ["Oslo", "東京"];
    let model = lp! {
        var send[city in cities];
        minimize sum(send[city] for city in cities);
        need[city in cities]: 2 * send[city] >= 25;
    };
    let plan = model.solve()?;
    assert_eq!(plan.send.to_string(), "name        value\nsend[Oslo]   12.5\nsend[東京]   12.5");
    assert_eq!(plan.need.to_string().lines().nth(2), Some("need[東京]        25      0   0.5  lower"));
    assert_eq!(format!("{:.1}", plan.need["Oslo"]), "activity 25.0, slack 0.0, dual 0.5");
    assert_eq!(plan.variable(model.send["Oslo"]).to_string(), "value 12.5, reduced cost 0");
    Ok(())
}

#[test]
fn computed_coefficients_are_shortened_and_typed_ones_are_not() {
    let error = lp! { var x == 1, y == 1; need: x / 3 + 1.00000001 * y >= 2; }.solve().unwrap_err();
    assert!(error.to_string().contains("need: 0.3333333 * x + 1.00000001 * y >= 2"), "{error}");
    assert!(format!("{error:#}").contains("need: 0.3333333333333333 * x"), "{error:#}");
}
