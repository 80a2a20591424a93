//! Each rule alone: what it does to an example, and that every kind of claim comes back through it.

use super::*;
use crate::Status;
use crate::presolve::tests::{
    FREE, INF, PLUS, Rule, assert_restores_every_claim, decided_by, lp, model, reduced_by,
};
use crate::problem::Lp;

/// Applies `rule` to each row that is still there, after the test for infeasibility that comes before it.
fn on_rows(model: &mut Model, rule: fn(&mut Model, usize) -> Result<(), EarlyExit>) -> Result<(), EarlyExit> {
    model.rows().try_for_each(|row| {
        if model.is_live(row) {
            forcing_row::check_feasible(model, row)?;
            rule(model, row)?;
        }
        Ok(())
    })
}

const REDUNDANT_ROW: Rule = |model| {
    on_rows(model, |model, row| {
        redundant_row::apply(model, row);
        Ok(())
    })
};
const SINGLETON_ROW: Rule = |model| {
    on_rows(model, |model, row| match model.matrix.len(row) {
        1 => singleton_row::apply(model, row),
        _ => Ok(()),
    })
};
const FORCING_ROW: Rule = |model| {
    on_rows(model, |model, row| {
        forcing_row::apply(model, row);
        Ok(())
    })
};
const DOUBLETON_EQUATION: Rule = |model| on_rows(model, doubleton_equation::apply);
const FIXED_COLUMN: Rule = |model| {
    for column in model.columns() {
        fixed_column::apply(model, column);
    }
    Ok(())
};
const REDUNDANT_BOUND: Rule = |model| {
    model.columns().for_each(|column| redundant_bound::apply(model, column));
    Ok(())
};
const DUAL_FIXING: Rule =
    |model| model.columns().try_for_each(|column| dual_fixing::apply(model, column).map(drop));

macro_rules! every_claim_is_restored_through {
    ($($name:ident: $rule:expr,)*) => {
        mod every_claim_is_restored_through {
            use super::*;
            $(#[test] fn $name() { assert_restores_every_claim($rule); })*
        }
    };
}

every_claim_is_restored_through! {
    redundant_rows: REDUNDANT_ROW,
    singleton_rows: SINGLETON_ROW,
    forcing_rows: FORCING_ROW,
    parallel_rows: parallel_row::pass,
    doubleton_equations: DOUBLETON_EQUATION,
    dependent_equations: dependent_equation::remove_all,
    rows_within_implied_bounds: |model| on_rows(model, |_, _| Ok(())).and_then(|()| implied_bounds::pass(model)),
    fixed_columns: FIXED_COLUMN,
    dual_fixings: DUAL_FIXING,
    redundant_bounds: REDUNDANT_BOUND,
    dominated_columns: dominated_column::remove_all,
    parallel_columns: parallel_column::pass,
    bounds_on_duals: dual_bounds::pass,
    substitutions: substitution::pass,
    slack_columns: slack_column::pass,
}

/// The bounds of the columns, then those of the rows.
fn bounds(lp: &Lp) -> Vec<(f64, f64)> {
    lp.lower.iter().copied().zip(lp.upper.iter().copied()).collect()
}

#[test]
fn empty_free_and_redundant_rows_go_and_a_redundant_side_opens() {
    let rows: [(f64, &[f64], f64); 4] = [
        (-1.0, &[0.0, 0.0], 0.0),
        (-INF, &[1.0, 2.0], INF),
        (0.0, &[1.0, 1.0], 4.0),
        (1.0, &[1.0, 3.0], 8.0),
    ];
    let reduced = reduced_by(&lp(&[1.0, 1.0], &[(0.0, 2.0); 2], &rows), REDUNDANT_ROW);
    assert_eq!(bounds(&reduced)[2..], [(1.0, INF)]);
}

#[test]
fn a_row_out_of_reach_is_infeasible() {
    for row in [&[0.0, 0.0], &[1.0, 0.0], &[1.0, 1.0]] {
        let problem = lp(&[1.0, 1.0], &[(0.0, 2.0); 2], &[(5.0, row, INF)]);
        assert_eq!(decided_by(&problem, &[], run_fast_rules), Status::Infeasible);
    }
}

#[test]
fn a_large_bound_that_is_missed_by_one_is_infeasible() {
    let problem = lp(&[1.0, 1.0], &[(0.0, 1e9); 2], &[(2e9 + 1.0, &[1.0, 1.0], INF)]);
    assert_eq!(decided_by(&problem, &[], run_fast_rules), Status::Infeasible);
}

#[test]
fn a_bound_that_is_missed_by_rounding_is_met() {
    let problem = lp(&[1.0, 1.0], &[(0.1, 1.0), (0.2, 1.0)], &[(-INF, &[1.0, 1.0], 0.3)]);
    assert_eq!(reduced_by(&problem, run_fast_rules).n(), 0);
}

#[test]
fn a_singleton_row_becomes_bounds() {
    let reduced = reduced_by(&lp(&[-1.0], &[PLUS], &[(-6.0, &[-2.0], 2.0)]), SINGLETON_ROW);
    assert_eq!(bounds(&reduced), [(0.0, 3.0)]);
}

#[test]
fn ever_tighter_singleton_rows_all_go() {
    // One pass over the column for each of them would exhaust the budget.
    let rows: Vec<_> = (0..2000).map(|i| (f64::from(i), &[1.0][..], f64::from(5000 - i))).collect();
    let problem = lp(&[1.0], &[FREE], &rows);
    let mut model = model(&problem);
    on_rows(&mut model, reduce_row).unwrap();
    assert_eq!(bounds(&model.reduced().unwrap().0), [(1999.0, 3001.0)]);
}

#[test]
fn singleton_rows_that_cross_in_a_long_column_are_infeasible() {
    let rows: Vec<_> = (0..100).map(|i| (f64::from(i), &[1.0][..], f64::from(i + 98))).collect();
    assert_eq!(decided_by(&lp(&[1.0], &[FREE], &rows), &[], SINGLETON_ROW), Status::Infeasible);
}

#[test]
fn a_forcing_row_fixes_its_columns() {
    let rows: [(f64, &[f64], f64); 2] = [(-INF, &[1.0, -2.0, 0.0], -6.0), (5.0, &[1.0, 1.0, 1.0], INF)];
    let reduced = reduced_by(&lp(&[-1.0, 3.0, 1.0], &[(0.0, 3.0); 3], &rows), FORCING_ROW);
    assert_eq!(bounds(&reduced), [(0.0, 3.0), (2.0, INF)]);
    assert_eq!(reduced.offset, 9.0);
}

#[test]
fn two_opposite_rows_on_one_expression_become_one_ranged_row() {
    let at_least: (f64, &[f64], f64) = (2.0, &[1.0, 1.0], INF);
    for at_most in [(-INF, &[1.0, 1.0][..], 5.0), (-5.0, &[-1.0, -1.0], INF), (-INF, &[0.5, 0.5], 2.5)] {
        for cost in [[1.0, 2.0], [-1.0, -2.0]] {
            let reduced = reduced_by(&lp(&cost, &[(0.0, 4.0); 2], &[at_least, at_most]), parallel_row::pass);
            assert_eq!(bounds(&reduced)[2..], [(2.0, 5.0)]);
            assert_eq!(reduced.rows.values, [1.0, 1.0]);
        }
    }
}

#[test]
fn parallel_rows_that_cross_are_infeasible() {
    let problem = lp(&[0.0; 2], &[FREE; 2], &[(2.0, &[1.0, 1.0], INF), (-3.0, &[-2.0, -2.0], INF)]);
    assert_eq!(decided_by(&problem, &[], parallel_row::pass), Status::Infeasible);
}

#[test]
fn rows_that_are_only_nearly_parallel_stay() {
    let problem = lp(&[1.0; 2], &[PLUS; 2], &[(2.0, &[1.0, 1.0], INF), (-INF, &[1.0, 1.0 + 1e-11], 5.0)]);
    assert_eq!(reduced_by(&problem, parallel_row::pass).m(), 2);
}

#[test]
fn a_doubleton_equation_goes_with_a_column_whose_bounds_the_other_takes() {
    let rows: [(f64, &[f64], f64); 2] = [(6.0, &[1.0, 2.0, 0.0], 6.0), (3.0, &[0.0, 1.0, 1.0], INF)];
    let reduced = reduced_by(&lp(&[1.0; 3], &[(2.0, 4.0), PLUS, PLUS], &rows), DOUBLETON_EQUATION);
    assert_eq!(bounds(&reduced), [(1.0, 2.0), PLUS, (3.0, INF)]);
    assert_eq!((reduced.cost, reduced.offset), (vec![-1.0, 1.0], 6.0));
}

/// Flow among four nodes, of which the first has the most arcs. The last takes `demand`.
fn network(demand: f64) -> Lp {
    let rows: [(f64, &[f64], f64); 4] = [
        (2.0, &[1.0, 1.0, 1.0, -1.0, 0.0, 0.0], 2.0),
        (0.0, &[-1.0, 0.0, 0.0, 0.0, 1.0, 0.0], 0.0),
        (0.0, &[0.0, -1.0, 0.0, 1.0, 0.0, 1.0], 0.0),
        (-demand, &[0.0, 0.0, -1.0, 0.0, -1.0, -1.0], -demand),
    ];
    lp(&[1.0, 2.0, 5.0, 1.0, 1.0, 1.0], &[(0.0, 1.0); 6], &rows)
}

#[test]
fn a_network_loses_its_longest_equation() {
    let reduced = reduced_by(&network(2.0), dependent_equation::remove_all);
    assert_eq!(bounds(&reduced)[6..], [(0.0, 0.0), (0.0, 0.0), (-2.0, -2.0)]);
}

#[test]
fn an_equation_that_contradicts_the_others_stays() {
    let problem = network(2.0 + 1e-9);
    let mut model = model(&problem);
    dependent_equation::remove_all(&mut model).unwrap();
    assert!(model.stack.is_empty());
}

#[test]
fn a_row_goes_that_the_bounds_implied_by_another_keep() {
    let rows: [(f64, &[f64], f64); 2] = [(-INF, &[1.0, 1.0], 2.0), (-INF, &[1.0, 2.0], 6.0)];
    let reduced = reduced_by(&lp(&[-1.0, -1.0], &[PLUS; 2], &rows), implied_bounds::pass);
    assert_eq!(bounds(&reduced)[2..], [(-INF, 2.0)]);
}

#[test]
fn a_fixed_column_moves_into_the_bounds_and_the_offset() {
    let reduced = reduced_by(&lp(&[5.0, 1.0], &[(2.0, 2.0), PLUS], &[(7.0, &[3.0, 1.0], 9.0)]), FIXED_COLUMN);
    assert_eq!(bounds(&reduced), [PLUS, (1.0, 3.0)]);
    assert_eq!(reduced.offset, 10.0);
}

#[test]
fn empty_columns_go_to_their_best_bound() {
    let problem = lp(&[1.0, -1.0, 0.0, 0.0], &[(2.0, 9.0), (2.0, 9.0), (3.0, INF), FREE], &[]);
    let reduced = reduced_by(&problem, DUAL_FIXING);
    assert_eq!((reduced.n(), reduced.offset), (0, -7.0));
}

#[test]
fn a_column_without_locks_goes_to_its_bound() {
    let problem = lp(&[1.0, -1.0], &[(1.0, INF), PLUS], &[(-INF, &[2.0, 1.0], 5.0)]);
    assert_eq!(bounds(&reduced_by(&problem, DUAL_FIXING)), [PLUS, (-INF, 3.0)]);
}

#[test]
fn a_costless_column_that_eases_all_its_rows_takes_them_along() {
    let rows: [(f64, &[f64], f64); 2] = [(3.0, &[1.0, -1.0], INF), (-INF, &[-2.0, 1.0], -1.0)];
    let reduced = reduced_by(&lp(&[0.0, -1.0], &[PLUS, (0.0, 4.0)], &rows), DUAL_FIXING);
    assert_eq!((reduced.m(), reduced.offset), (0, -4.0));
}

#[test]
fn a_column_without_locks_or_a_bound_is_a_ray() {
    let problem = lp(&[-1.0, 1.0], &[PLUS; 2], &[(1.0, &[1.0, 1.0], INF)]);
    assert_eq!(decided_by(&problem, &[1.0, 0.0], DUAL_FIXING), Status::Unbounded);
}

#[test]
fn a_bound_is_dropped_only_where_the_rows_never_need_more() {
    let problem = lp(&[1.0, 1.0], &[(0.0, 1.0); 2], &[(2.0, &[2.0, 1.0], INF)]);
    assert_eq!(bounds(&reduced_by(&problem, REDUNDANT_BOUND))[..2], [PLUS, (0.0, 1.0)]);
}

#[test]
fn a_column_goes_if_another_covers_more_for_no_more() {
    let rows: [(f64, &[f64], f64); 3] = [
        (1.0, &[1.0, 1.0, 1.0, 0.0], INF),
        (1.0, &[1.0, 1.0, 0.0, 1.0], INF),
        (-INF, &[-1.0, 0.0, 0.0, -1.0], -1.0),
    ];
    let problem = lp(&[3.0, 3.0, 1.0, 4.0], &[(0.0, 1.0); 4], &rows);
    assert_eq!(reduced_by(&problem, dominated_column::remove_all).cost, [3.0, 1.0]);
}

#[test]
fn parallel_columns_merge_or_the_dearer_is_fixed() {
    let rows: [(f64, &[f64], f64); 2] = [(3.0, &[1.0, 2.0], INF), (-INF, &[3.0, 6.0], 30.0)];
    let merged = reduced_by(&lp(&[1.0, 2.0], &[(0.0, 1.0), (0.0, 2.0)], &rows), parallel_column::pass);
    assert_eq!(bounds(&merged)[..merged.n()], [(0.0, 5.0)]);
    let fixed = reduced_by(&lp(&[1.0, 3.0], &[PLUS; 2], &rows), parallel_column::pass);
    assert_eq!(fixed.cost, [1.0]);
}

#[test]
fn parallel_columns_that_trade_at_a_profit_without_end_are_a_ray() {
    let problem = lp(&[1.0, -2.0], &[PLUS; 2], &[(1.0, &[1.0, -1.0], 1.0)]);
    assert_eq!(decided_by(&problem, &[1.0, 0.0], parallel_column::pass), Status::Unbounded);
}

#[test]
fn a_column_dearer_than_any_duals_can_pay_for_is_fixed() {
    let rows: [(f64, &[f64], f64); 2] = [(1.0, &[1.0, 0.0, 1.0], INF), (1.0, &[0.0, 1.0, 1.0], INF)];
    assert_eq!(reduced_by(&lp(&[1.0, 1.0, 3.0], &[PLUS; 3], &rows), dual_bounds::pass).cost, [1.0, 1.0]);
}

#[test]
fn a_row_whose_dual_cannot_be_zero_becomes_an_equation() {
    let problem = lp(&[-1.0, -1.0], &[PLUS, (0.0, 1.0)], &[(-INF, &[2.0, 1.0], 4.0)]);
    assert_eq!(bounds(&reduced_by(&problem, dual_bounds::pass)).last(), Some(&(4.0, 4.0)));
}

#[test]
fn a_free_singleton_column_goes_with_its_row() {
    for row in [(4.0, &[2.0, 1.0, -1.0][..], 4.0), (4.0, &[2.0, 1.0, -1.0], INF)] {
        let problem = lp(&[2.0, 3.0, 0.0], &[FREE, (0.0, 1.0), (0.0, 1.0)], &[row]);
        let reduced = reduced_by(&problem, substitution::pass);
        assert_eq!((reduced.m(), reduced.offset, reduced.cost), (0, 4.0, vec![2.0, 1.0]));
    }
}

#[test]
fn a_column_whose_bounds_are_implied_is_substituted_in_its_other_rows() {
    let rows: [(f64, &[f64], f64); 2] = [(0.0, &[1.0, -1.0, -2.0], 0.0), (1.0, &[1.0, 1.0, 1.0], 3.0)];
    let reduced =
        reduced_by(&lp(&[1.0, 1.0, 1.0], &[PLUS, (0.0, 1.0), (0.0, 1.0)], &rows), substitution::pass);
    assert_eq!((reduced.cost, reduced.rows.values), (vec![2.0, 3.0], vec![2.0, 3.0]));
}

#[test]
fn a_slack_column_becomes_the_range_of_its_row() {
    for (slack_cost, costs) in [(0.0, [1.0, 1.0]), (2.0, [-1.0, -3.0])] {
        let rows: [(f64, &[f64], f64); 2] = [(5.0, &[1.0, 2.0, 1.0], 5.0), (-1.0, &[1.0, -1.0, 0.0], 1.0)];
        let problem = lp(&[1.0, 1.0, slack_cost], &[PLUS, PLUS, (0.0, 2.0)], &rows);
        let reduced = reduced_by(&problem, slack_column::pass);
        assert_eq!(bounds(&reduced)[2..], [(3.0, 5.0), (-1.0, 1.0)]);
        assert_eq!(reduced.cost, costs);
    }
}
