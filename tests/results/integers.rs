//! Models with integers: typed plans, their duals and ranges, and why there is none.

use bdip::{Error, Expr, Family, FaultKind, Kind, Model, Options, Side, Status, lp};
use fastrand::Rng;

use crate::{assert_close, infeasible, relative, unbounded};

lp! {
    pub model Sites(rent: [f64; 3], need: f64) {
        var open[s in 0..3]: binary;
        var 0 <= trucks <= 9: integer;
        var ship[s in 0..3] >= 0;
        minimize sum(rent[s] * open[s] + (s + 1) * ship[s] for s in 0..3) + 50 * trucks;
        link[s in 0..3]: ship[s] <= [40, 50, 60][s] * open[s];
        fleet: ship.sum() <= 20 * trucks;
        need: ship.sum() >= need;
    }
}

pub const RENT: [f64; 3] = [100.0, 120.0, 90.0];

#[test]
fn fields_have_the_types_of_their_kinds() {
    let model = Sites::new(RENT, 70.0);
    let plan = model.solve().unwrap();
    let (open, trucks, ship): (&Family<usize, bool>, i64, f64) = (&plan.open, plan.trucks, plan.ship[1]);
    assert_eq!((open.chosen().collect::<Vec<_>>(), open.sum(), trucks, ship), (vec![&0, &1], 2, 4, 30.0));
    assert_eq!((plan.objective(), plan[model.trucks], plan[model.open[2]]), (520.0, 4.0, 0.0));
    assert!(plan.is_optimal() && plan.is_feasible() && plan.gap() <= 1e-6 && plan.bound() <= 520.0);
    assert_close(model.relaxed().solve().unwrap()[model.trucks], 3.5);
}

#[test]
fn an_integer_is_free_unless_bounded() {
    let plan = lp! {
        var n[k in ["a", "b"]]: integer;
        minimize n["a"] - n["b"];
        2 * n["a"] >= -7;
        n["b"] <= 12_345_678_901_234.5;
    };
    let plan = plan.solve_with(&Options::new().gap(0.0)).unwrap();
    assert_eq!((plan.n["a"], plan.n.sum()), (-3, 12_345_678_901_231));
    assert_eq!(plan.n.to_string(), "name           value\nn[a]              -3\nn[b]  12345678901234");
    assert!(format!("{plan:.2}").contains("\nn[b]      12345678901234  "), "{plan:.2}");
}

#[test]
fn duals_and_ranges_are_those_with_the_integers_fixed() {
    let model = Sites::new(RENT, 70.0);
    let plan = model.solve().unwrap();
    assert_eq!((plan.need.dual, plan.link[0].dual, plan.fleet.slack), (2.0, -1.0, 10.0));
    assert_eq!((plan.reduced_cost(model.trucks), plan.variable(model.trucks).binding), (50.0, None));

    let ranges = plan.ranges().unwrap();
    assert_eq!(ranges.rhs(model.need), 40.0..=80.0);
    let text = ranges.to_string();
    assert!(text.starts_with("with the integers fixed at their values, the basis stays optimal"), "{text}");
    let fixed = text.lines().find(|line| line.starts_with("trucks") && line.contains("fixed")).unwrap();
    assert_eq!(fixed.split_whitespace().collect::<Vec<_>>(), ["trucks", "fixed", "50", "4", "3.5", "inf"]);
}

#[test]
fn the_table_shows_kinds() {
    let model = lp! {
        var on: binary, 0 <= n <= 9: integer;
        var x >= 0;
        maximize 3 * x - on - n;
        limit: x <= 2.5 * on;
        crew: x <= n;
    };
    let expected = "\
objective 3.5

variable  value  reduced cost  kind
on          1             6.5  binary
n           3            -1    integer
x           2.5           0

constraint  activity  slack  dual  binding
limit            0      0       3  upper
crew            -0.5    0.5     0";
    assert_eq!(model.solve().unwrap().to_string(), expected);
}

#[test]
fn a_unit_to_spare_in_a_large_knapsack_is_slack() {
    let model = lp! { var take: binary; maximize take; room: 4e9 * take <= 4e9 + 1; };
    let room = model.solve().unwrap().room;
    assert_eq!((room.slack, room.binding), (1.0, None));
}

#[test]
fn a_semi_continuous_variable_is_off_or_within_its_bounds() {
    let mut model =
        lp! { var 20 <= batch <= 80, bought >= 0; minimize batch + 3 * bought; need: batch + bought >= 5; };
    let batch = model.batch;
    model.model_mut().set_kind(batch, Kind::SemiContinuous);
    assert_eq!(model.solve().unwrap().batch, 0.0);
    model.set_rhs(model.need, 10);
    assert_eq!(model.solve().unwrap().batch, 20.0);
}

#[test]
fn a_value_that_its_field_cannot_hold_is_a_fault() {
    let mut model = lp! { var on[i in 0..2]: binary, n: integer; maximize on.sum() + n; 2 * n <= 7; };
    let mut widened = model.clone();
    widened.set_bounds(model.on[1], 0..=5);
    let Err(Error::Fault(fault)) = widened.solve() else { panic!("5 is no bool") };
    assert!(matches!(fault.kind(), FaultKind::Field { field: "bool", value: 5.0, .. }), "{fault}");
    assert_eq!((fault.statement(), widened.model().solve().unwrap()[model.on[1]]), ("on[1]", 5.0));

    let n = model.n;
    model.model_mut().set_kind(n, Kind::Continuous);
    let Err(Error::Fault(fault)) = model.solve() else { panic!("3.5 is no i64") };
    assert!(matches!(fault.kind(), FaultKind::Field { field: "i64", value: 3.5, .. }), "{fault}");
}

#[test]
fn an_optimum_beyond_the_whole_numbers_of_f64_names_its_variable() {
    let base = line!();
    let model = lp! { var grains >= 1e17: integer; minimize grains; };
    let expected = "\
numerical failure: an integer is beyond 2^53, where f64 skips whole numbers
  grains is that large    +1
  bound it, count it in larger units, or make it continuous";
    for outcome in [model.solve(), model.best_within(&Options::new())] {
        assert_eq!(relative(outcome.unwrap_err(), base), expected);
    }

    let model = lp! { var n >= 0: integer; var 0 <= x <= 1e10; maximize n; n <= 1e7 * x; };
    assert!(model.solve().unwrap_err().to_string().contains("\n  n is that large"));

    let model = lp! { var i64::MIN <= n <= i64::MAX: integer; maximize n; 2 * n <= 7; };
    assert_eq!(model.solve().unwrap().n, 3);
}

#[test]
fn a_conflict_says_when_integrality_is_at_fault() {
    let base = line!();
    let model = lp! {
        var a: integer, b: integer;
        var 0 <= spare <= 9: integer;
        parity: 2 * a - 2 * b == 7;
        other: a + spare <= 40;
    };
    let expected = "\
the model is infeasible because of integrality: these cannot all hold
  parity: 2 * a - 2 * b == 7    +4
  a is whole, b is whole        +2";
    let why = infeasible(&model);
    assert_eq!(relative(&why, base), expected);
    assert!(why.conflict().needs_integrality() && model.relaxed().solve().is_ok());
    assert_close(why.relaxation().unwrap().amount(model.parity), 1.0);
}

#[test]
fn bounds_without_a_whole_number_are_a_conflict() {
    let (base, (least, most)) = (line!(), (0.2, 0.8));
    let mut model = lp! { var least <= n <= most: integer; minimize n; };
    let why = infeasible(&model);
    let expected = "\
these cannot all hold
  n >= 0.2, n <= 0.8    +1
  n is whole            +1";
    assert_eq!(relative(why.conflict(), base), expected);
    why.relaxation().unwrap().apply_to(&mut model);
    assert!(model.solve().is_ok());
}

#[test]
fn an_infeasible_relaxation_gives_the_usual_conflict() {
    let why = infeasible(&lp! { var a: binary, b: binary; need: a + b >= 3; });
    assert!(!why.conflict().needs_integrality());
    assert!(why.to_string().starts_with("the model is infeasible: these cannot all hold"), "{why}");
    assert!(!why.to_string().contains("whole"), "{why}");
}

#[test]
fn relaxations_keep_integers_whole() {
    let mut model = lp! { var 0 <= trucks <= 3: integer; minimize trucks; need: 20 * trucks >= 70; };
    let why = infeasible(&model);
    assert_close(why.relaxation_among([model.need], &Options::new()).unwrap().total(), 10.0);
    // Half a truck would do, if there were such a thing.
    let more_trucks = why.relaxation_among([model.trucks], &Options::new()).unwrap();
    assert_close(more_trucks.total(), 1.0);
    more_trucks.apply_to(&mut model);
    assert_eq!(model.solve().unwrap().trucks, 4);
}

#[test]
fn a_semi_continuous_conflict_shows_the_choice_and_keeps_it() {
    let mut model = Model::new();
    let batch = model.var("batch", 20..=80);
    model.set_kind(batch, Kind::SemiContinuous);
    let order = model.constrain("order", batch.between(3, 5));
    let why = infeasible(&model);
    let text = why.to_string();
    assert!(
        text.contains("batch >= 20 or batch == 0") && text.contains("batch is semi-continuous"),
        "{text}"
    );

    let gives = why.relaxation_among([order], &Options::new()).unwrap();
    assert_eq!((gives.total(), gives.violations()[0].bound.side), (3.0, Side::Lower));
    let Err(Error::Fault(fault)) = why.relaxation_among([batch], &Options::new()) else { panic!("a choice") };
    assert_eq!((fault.kind(), fault.statement()), (&FaultKind::SemiContinuous, "batch"));
}

#[test]
fn an_unbounded_model_has_a_whole_point_but_no_best_plan() {
    let model = lp! { var n >= 0.5: integer; maximize n; };
    let why = unbounded(&model);
    assert!(why.rate(model.n) > 0.0 && why.feasible_point()[model.n].fract() == 0.0);
    assert_eq!(model.best_within(&Options::new()).unwrap_err().status(), Some(Status::Unbounded));
}

#[test]
fn small_models_agree_with_enumeration() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let mut draw = || [(); 3].map(|()| rng.i32(-9..=9));
        let (cost, rows, [offset, ..]) = (draw(), [draw(), draw()], draw());
        let mut model = Model::new();
        let x = [model.integer("", -2.5..=3.5), model.binary(""), model.integer("", -3..=2)];
        let combination = |weights: [i32; 3]| (0..3).map(|j| weights[j] * x[j]).sum::<Expr>();
        model.maximize(combination(cost));
        model.constrain("", combination(rows[0]).at_most(4));
        model.constrain("", combination(rows[1]).equal_to(offset));

        let points = (-2..=3).flat_map(|a| (0..=1).flat_map(move |b| (-3..=2).map(move |c| [a, b, c])));
        let dot = |weights: [i32; 3], point: [i32; 3]| (0..3).map(|j| weights[j] * point[j]).sum::<i32>();
        let feasible = points.filter(|&point| dot(rows[0], point) <= 4 && dot(rows[1], point) == offset);
        match feasible.map(|point| dot(cost, point)).max() {
            Some(best) => assert_eq!(model.solve().unwrap().objective(), f64::from(best), "seed {seed}"),
            None => {
                infeasible(&model).relaxation().unwrap().apply_to(&mut model);
                assert!(model.solve().is_ok(), "seed {seed}");
            }
        }
    }
}
