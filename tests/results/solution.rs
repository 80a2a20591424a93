//! Reading a solution by handle, by family and by name.

use bdip::solver::Stage;
use bdip::{Conflict, Error, Method, Model, Options, Ranges, Relaxation, Side, Solution, lp};

use crate::{assert_close, random};

#[test]
fn handles_families_and_names_agree() -> Result<(), Error> {
    let plants = ["north", "south"];
    let model = lp! {
        var 0 <= make[p in plants, t in 0..2] <= 4;
        let output[t in 0..2] = sum(make[p, t] for p in plants);
        minimize sum(make["north", t] + 3 * make["south", t] for t in 0..2) + 1;
        need[t in 0..2]: output[t] >= 3 + 2 * t;
    };
    let solution = model.model().solve()?;

    assert_eq!(solution.objective(), 11.0);
    assert_eq!(solution[model.make[("south", 1)]], 1.0);
    assert_eq!(solution.values(&model.make)[("north", 0)], 3.0);
    assert_eq!(solution.values(&model.output)[1], 5.0);
    assert_eq!(solution.duals(&model.need).values().copied().collect::<Vec<_>>(), [1.0, 3.0]);
    assert_eq!((solution.value_of("make[north,1]"), solution.dual_of("need[1]")), (Some(4.0), Some(3.0)));
    assert_eq!((solution.value_of("need[1]"), solution.dual_of("need")), (None, None));

    let listed: Vec<_> = solution.variables().map(|(name, x)| (name, x.reduced_cost, x.binding)).collect();
    let expected = [
        ("make[north,0]", 0.0, None),
        ("make[north,1]", -2.0, Some(Side::Upper)),
        ("make[south,0]", 2.0, Some(Side::Lower)),
        ("make[south,1]", 0.0, None),
    ];
    assert_eq!(listed, expected.map(|(name, price, side)| (name.to_owned(), price, side)));
    assert_eq!(
        solution.constraints().next_back(),
        Some(("need[1]".to_owned(), solution.constraint(model.need[1])))
    );
    Ok(())
}

#[test]
fn a_name_that_two_share_finds_neither() {
    let mut model = Model::new();
    let (first, _) = (model.var("x", 1..=1), model.var("x", 2..=2));
    let solution = model.solve().unwrap();
    assert_eq!((solution.value_of("x"), solution[first], solution.variables().len()), (None, 1.0, 2));
}

#[test]
fn slack_is_the_distance_to_the_nearer_bound() -> Result<(), Error> {
    let plan = lp! {
        var x >= 0;
        minimize x;
        binds: 3 <= x <= 8;
        touches: 2 * x <= 6;
        wide: 1 <= x <= 4;
        floor: x >= -2;
        none: x <= f64::INFINITY;
    }
    .solve()?;
    let found = [plan.binds, plan.touches, plan.wide, plan.floor, plan.none].map(|c| (c.slack, c.binding));
    assert_eq!(
        found,
        [(0.0, Some(Side::Lower)), (0.0, Some(Side::Upper)), (1.0, None), (5.0, None), (f64::INFINITY, None)]
    );
    Ok(())
}

#[test]
fn an_equality_binds_on_the_side_that_holds_the_objective_back() -> Result<(), Error> {
    let mut model =
        lp! { var x, y, fixed == 1; maximize x - y + fixed; up: x == 2; down: y == 2; }.into_model();
    let sides = |solution: Solution| {
        let constraints = solution.constraints().map(|(_, constraint)| constraint.binding.unwrap());
        constraints
            .chain(solution.variables().filter_map(|(_, variable)| variable.binding))
            .collect::<Vec<_>>()
    };
    assert_eq!(sides(model.solve()?), [Side::Upper, Side::Lower, Side::Upper]);
    model.minimize(model.objective());
    assert_eq!(sides(model.solve()?), [Side::Lower, Side::Upper, Side::Lower]);
    Ok(())
}

#[test]
fn small_units_do_not_make_everything_bind() -> Result<(), Error> {
    let plan = lp! { var 0 <= x <= 1; maximize x; tiny: 1e-12 * x <= 3e-12; }.solve()?;
    assert_eq!(plan.tiny.binding, None);
    assert_close(plan.tiny.slack * 1e12, 2.0);
    Ok(())
}

#[test]
fn two_rows_under_one_name_read_as_one_constraint() -> Result<(), Error> {
    for (price, activity, dual, side) in [(1.0, 4.0, 1.0, Side::Upper), (-1.0, 2.0, -1.0, Side::Lower)] {
        let plan = lp! {
            var x, y;
            maximize price * x;
            share: 0.2 * (x + y) <= x <= 0.4 * (x + y);
            total: x + y == 10;
        }
        .solve()?;
        assert_close(plan.share.activity, activity);
        assert_close(plan.share.dual, dual);
        assert_eq!((plan.share.slack, plan.share.binding, plan.total.activity), (0.0, Some(side), 10.0));
    }
    let loose = lp! { var x == 3.5, y == 6.5; share: 0.2 * (x + y) <= x <= 0.4 * (x + y); }.solve()?;
    assert_close(loose.share.slack, 0.5);
    Ok(())
}

#[test]
fn no_zero_is_negative() -> Result<(), Error> {
    let model = lp! { var x <= 0, y == -0.0; maximize x - y; loose: -x <= 3; };
    let solution = model.model().solve()?;
    let loose = solution.constraint(model.loose);
    let zeros = [solution.objective(), solution[model.x], solution[model.y], solution.eval(-model.x)];
    assert_eq!(zeros.map(f64::to_bits), [0; 4]);
    assert_eq!([loose.activity, loose.dual].map(f64::to_bits), [0; 2]);
    Ok(())
}

#[test]
fn statistics_name_the_methods_that_ran() {
    for (method, stage) in
        [(Method::AffineScaling, Stage::AffineScaling), (Method::PrimalDual, Stage::PrimalDual)]
    {
        let solution = random::solvable(0).solve_with(&Options::new().method(method)).unwrap();
        assert_eq!(solution.statistics().methods, [stage, Stage::Simplex]);
        assert!(solution.statistics().iterations > 0 && solution.is_vertex() && solution.is_verified());
    }
}

#[test]
fn foreign_and_later_handles_can_be_asked_about() {
    let mut model = Model::new();
    let x = model.vars("x", 0..1, 2..=2);
    let solution = model.solve().unwrap();
    assert_eq!(solution.get(x[0]), Some(2.0));
    for stranger in [model.var("later", ..), Model::new().var("x", ..), x[1]] {
        assert!(solution.get(stranger).is_none() && !solution.contains(stranger));
    }
}

#[test]
#[should_panic(expected = "the solution has no such variable: it belongs to another model")]
fn indexing_by_a_foreign_variable_gives_no_other_value() {
    let _ = random::solvable(0).solve().unwrap()[Model::new().var("x", ..)];
}

#[test]
#[should_panic(expected = "there is no x[7]")]
fn indexing_by_a_missing_member_names_it() {
    let mut model = Model::new();
    let x = model.vars("x", 0..3, 0..=1);
    let _ = model.solve().unwrap()[x[7]];
}

#[test]
fn results_cross_threads_and_a_result_stays_small() {
    fn owned<T: Send + Sync + Clone + std::fmt::Debug + std::fmt::Display + 'static>() {}
    let _ = (owned::<Solution>, owned::<Error>, owned::<Conflict>, owned::<Relaxation>, owned::<Ranges>);
    assert!(size_of::<Result<Solution, Error>>() <= 2 * size_of::<usize>());
}

#[test]
fn what_binds_at_an_interior_point_follows_the_tolerance() {
    let model = lp! {
        var x >= 0, y >= 0;
        maximize x + y;
        first: x + 2 * y <= 4;
        second: 3 * x + y <= 7;
        near: x + y <= 3 + 5e-7;
    };
    let interior = |tolerance| Options::new().presolve(false).vertex(false).tolerance(tolerance);
    let tight = model.solve_with(&interior(1e-12)).unwrap();
    assert_eq!((tight.first.binding, tight.near.binding), (Some(Side::Upper), None));

    let loose = model.solve_with(&interior(1e-2).method(Method::AffineScaling)).unwrap();
    assert!(4.0 - loose.first.activity > 1e-4, "it stops well short: {loose}");
    assert_eq!((loose.first.binding, loose.second.binding), (Some(Side::Upper), Some(Side::Upper)));
}
