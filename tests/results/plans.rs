//! Plans that are not proved optimal: within limits, from starts, and from other solvers.

use bdip::{Breach, Error, Fault, FaultKind, Model, Options, Side, Status, lp};
use fastrand::Rng;

use crate::integers::{RENT, Sites};
use crate::{random, relative};

lp! {
    /// Halves several sums at once, as nearly as `most` allows. No bound rises above 100 for a very long time.
    pub model Split(most: f64) {
        var take[j in 0..40]: binary;
        var -most <= miss[i in 0..5] <= most, size[i in 0..5] >= 0;
        minimize 100 + size.sum();
        [i in 0..5]: sum(weight(i, j) * take[j] for j in 0..40) + miss[i] == { (0..40).map(|j| weight(i, j)).sum::<u32>() / 2 };
        [i in 0..5]: -size[i] <= miss[i] <= size[i];
    }
}

fn weight(row: usize, column: usize) -> u32 {
    Rng::with_seed((40 * row + column) as u64).u32(1..100)
}

pub fn few_nodes() -> Options {
    Options::new().node_limit(5)
}

#[track_caller]
fn fault<T>(outcome: Result<T, Error>) -> Fault {
    match outcome {
        Err(Error::Fault(fault)) => fault,
        other => panic!("expected a fault, found {:?}", other.err()),
    }
}

#[test]
fn a_limit_leaves_a_typed_plan_with_its_bound() {
    let model = Split::new(f64::INFINITY);
    let plan = model.best_within(&few_nodes()).unwrap();
    assert_eq!((plan.status(), plan.is_feasible(), plan.is_optimal()), (Status::NodeLimit, true, false));
    assert!((plan.bound() - 100.0).abs() < 1e-4 && plan.take.sum() > 0);
    assert_eq!(plan.gap(), (plan.objective() - plan.bound()) / plan.objective());
    let heading = plan.to_string().lines().next().unwrap().to_owned();
    assert!(heading.contains(" (feasible, not proved optimal: node limit; bound 100, gap "), "{heading}");

    let Err(Error::Stopped(stop)) = model.solve_with(&few_nodes()) else { panic!("it is not proved") };
    assert_eq!(
        (stop.best_point().unwrap().objective(), stop.bound()),
        (plan.objective(), Some(plan.bound()))
    );
    let start =
        "the solve reached its node limit after 5 nodes\n  the best plan so far is feasible: objective ";
    assert!(stop.to_string().starts_with(start), "{stop}");

    let again = model.best_within_from(&plan, &Options::new().node_limit(1)).unwrap();
    assert!(again.statistics().used_start && again.objective() <= plan.objective());
}

#[test]
fn a_limit_without_a_plan_is_an_error_with_the_bound() {
    let Err(Error::Stopped(stop)) = Split::new(0.0).best_within(&few_nodes()) else { panic!("too few") };
    assert!((stop.bound().unwrap() - 100.0).abs() < 1e-4);
    let expected =
        "the solve reached its node limit after 5 nodes\n  no plan was found, and none is better than 100";
    assert_eq!(stop.to_string(), expected);
}

#[test]
fn a_wide_gap_is_optimal_and_the_report_shows_it() {
    let plan = Split::new(f64::INFINITY).solve_with(&Options::new().gap(0.9)).unwrap();
    assert!(plan.is_optimal() && plan.gap() > 1e-3 && plan.gap() <= 0.9);
    assert!(plan.to_string().contains(" (optimal within the gap: bound 100, gap "), "{plan}");
}

#[test]
fn a_continuous_model_has_a_best_plan_too() {
    let model = random::solvable(1);
    let plan = model.best_within(&Options::new()).unwrap();
    assert_eq!((plan.is_optimal(), plan.bound(), plan.gap()), (true, plan.objective(), 0.0));

    let error = model.best_within(&Options::new().presolve(false).iteration_limit(0)).unwrap_err();
    let point = error.best_point().unwrap();
    assert_eq!((point.is_feasible(), point.bound(), point.gap()), (false, f64::INFINITY, f64::INFINITY));
}

#[test]
fn a_bad_gap_is_a_fault_of_the_options() {
    let (whole, continuous) = (Sites::new(RENT, 70.0).into_model(), random::solvable(0));
    for (model, gap) in [(&whole, -0.5), (&whole, f64::NAN), (&continuous, -0.5)] {
        assert!(matches!(fault(model.best_within(&Options::new().gap(gap))).kind(), FaultKind::Gap { .. }));
    }
    assert_eq!(
        whole.solve_with(&Options::new().gap(-0.5)).unwrap_err().to_string(),
        "there is a fault in the options: the gap is -0.5, but it must be zero or more, such as 0.01 for one percent"
    );
}

#[cfg(feature = "exact")]
#[test]
fn an_exact_proof_names_the_integer_that_rules_it_out() {
    let fault = fault(Sites::new(RENT, 70.0).solve_with(&Options::new().exact(true)));
    assert_eq!(fault.kind().to_string(), "exact proofs are for continuous models, but open[0] is integer");
}

#[test]
fn an_earlier_plan_starts_the_search_if_it_can() {
    let mut model = Sites::new(RENT, 70.0);
    let first = model.solve().unwrap();
    assert!(!first.statistics().used_start);

    // The same sites and trucks still serve, with other shipments and a variable more.
    model.set_rhs(model.need, 78);
    model.model_mut().integer("newer", 0..=3);
    let second = model.solve_from(&first).unwrap();
    assert_eq!((second.statistics().used_start, second.objective()), (true, 536.0));

    model.set_rhs(model.need, 140);
    assert_eq!(model.solve_from(&second).unwrap().objective(), model.solve().unwrap().objective());

    // Neither a relaxed solution nor one with more variables does harm.
    let relaxed = model.relaxed().solve_from(&second).unwrap();
    assert_eq!(Sites::new(RENT, 70.0).solve_from(&relaxed).unwrap().objective(), 520.0);
}

#[test]
fn a_partial_start_is_completed_and_an_infeasible_one_loses_nothing() {
    let model = Sites::new(RENT, 70.0);
    for (open, is_used) in [(1.0, true), (0.0, false)] {
        let start = model.open.values().map(|&site| (site, open));
        let plan = model.solve_from_values(start, &Options::new()).unwrap();
        assert_eq!((plan.statistics().used_start, plan.objective(), plan.trucks), (is_used, 520.0, 4));
    }
}

#[test]
fn a_bad_start_is_a_fault_that_names_the_variable_and_the_call() {
    let model = Sites::new(RENT, 70.0);
    let (trucks, stranger) = (model.trucks, Model::new().binary("b"));
    let cases = [
        (vec![(stranger, 1.0)], "a variable belongs to another model"),
        (vec![(trucks, f64::NAN)], "the value of trucks is NaN"),
        (vec![(trucks, 4.0), (trucks, 4.0), (trucks, 5.0)], "trucks is given two different values"),
        (
            vec![(trucks, -1e16)],
            "the value -1e16 of the integer trucks is beyond 2^53, where f64 skips whole numbers",
        ),
    ];
    for (start, expected) in cases {
        let (fault, line) = (fault(model.solve_from_values(start, &Options::new())), line!());
        assert_eq!(fault.to_string(), format!("the start at {}:{line}: {expected}", file!()));
    }
    let missing = fault(model.solve_from_values([(model.open[7], 1.0)], &Options::new()));
    assert_eq!(missing.kind().to_string(), "there is no open[7]: its family lacks that key");
    assert!(model.solve().is_ok());
}

#[test]
fn feasible_values_become_a_typed_plan() {
    let model = Sites::new(RENT, 70.0);
    let plan = model.accept(&[0.999_999_9, 1e-9, 1.0, 5.0, 40.0, 0.0, 30.0]).unwrap();
    assert_eq!((plan.open[0], plan.open[1], plan.trucks, plan.objective()), (true, false, 5, 570.0));
    assert_eq!((plan.status(), plan.is_feasible(), plan.is_optimal()), (Status::Feasible, true, false));
    assert_eq!((plan.bound(), plan.gap()), (f64::NEG_INFINITY, f64::INFINITY));
    assert_eq!((plan.need.binding, plan.fleet.slack), (Some(Side::Lower), 30.0));
    assert!(plan.ranges().is_none() && model.solve_from(&plan).unwrap().statistics().used_start);
}

#[test]
fn an_accepted_plan_shows_no_duals() {
    let model = lp! { var x >= 0; maximize x; limit: x <= 4; };
    let expected = "\
objective 3 (feasible, not proved optimal)

variable  value  reduced cost
x             3

constraint  activity  slack  dual  binding
limit              3      1";
    assert_eq!(model.accept(&[3.0]).unwrap().to_string(), expected);

    assert!(model.accept(&[4.0001]).is_err());
    let loose = model.accept_with(&[4.0001], &Options::new().tolerance(1e-3)).unwrap();
    assert_eq!((loose.limit.binding, loose.limit.slack), (Some(Side::Upper), 0.0));
}

#[test]
fn infeasible_values_are_rejected_with_all_that_they_break() {
    let base = line!();
    let model = lp! {
        var 0 <= trucks <= 9: integer;
        var 0 <= ship <= 60;
        fleet: ship <= 20 * trucks;
        need: ship >= 50;
    };
    let Err(Error::Rejected(why)) = model.accept(&[2.5, 70.0]) else { panic!("half a truck") };
    let expected = "\
the values are not feasible
  trucks = 2.5 is not whole     +2
  ship <= 60 is missed by 10    +3
  fleet <= 0 is missed by 20    +4";
    assert_eq!(relative(&why, base), expected);
    assert!(why.contains(model.fleet) && !why.contains(model.need));
    assert!(matches!(why.breaches()[0], Breach::Fractional { variable, .. } if variable == model.trucks));
}

#[test]
fn values_that_make_no_point_are_a_fault() {
    let model = lp! { var n: integer; var x; n <= x; };
    let cases: [(&[f64], &str); 4] = [
        (&[1.0], "expected 2, one for each variable of the model, but found 1"),
        (&[1.0; 3], "expected 2, one for each variable of the model, but found 3"),
        (&[0.5, f64::INFINITY], "the value of x is infinite"),
        (&[1e17, 1e18], "the value 1e17 of the integer n is beyond 2^53, where f64 skips whole numbers"),
    ];
    for (values, expected) in cases {
        let (fault, line) = (fault(model.accept(values)), line!());
        assert_eq!(fault.to_string(), format!("the values at {}:{line}: {expected}", file!()));
    }
}
