//! The Rust of `docs/migrating.md` that needs good_lp. The rest of that page runs as doctests.

#![cfg(feature = "peers")]

use std::error::Error;

use bdip::{Kind, Sense, lp};
use good_lp::{
    Expression, ObjectiveDirection, ProblemVariables, Solution, SolverModel, constraint, microlp, variable,
};

type Outcome = Result<(), Box<dyn Error>>;

#[test]
fn the_page_shows_this_code() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let code = squeezed(include_str!("migrating.rs"));
    let blocks: Vec<_> = include_str!("../../docs/migrating.md").split("```rust,ignore").skip(1).collect();
    assert_eq!(blocks.len(), 3);
    for block in blocks.iter().filter_map(|rest| rest.split("```").next()) {
        assert!(code.contains(&squeezed(block)), "{block}");
    }
}

#[test]
fn transport() -> Outcome {
    let (plants, markets) = (2, 2);
    let (supply, least, most, cost) = ([30, 40], [35, 20], [50, 25], [[1, 4], [3, 2]]);

    let mut variables = ProblemVariables::new();
    let ship: Vec<_> = (0..plants).map(|_| variables.add_vector(variable().min(0), markets)).collect();
    let routes = cost.iter().flatten().zip(ship.iter().flatten());
    let freight: Expression = routes.map(|(&cost, &ship)| cost * ship).sum();
    let mut model = variables.minimise(freight).using(microlp);
    for p in 0..plants {
        model.add_constraint(ship[p].iter().sum::<Expression>().leq(supply[p]));
    }
    for m in 0..markets {
        let served: Expression = ship.iter().map(|from_plant| from_plant[m]).sum();
        model.add_constraint(served.clone().geq(least[m]));
        model.add_constraint(served.leq(most[m]));
    }
    let first = model.solve()?.value(ship[0][0]);

    assert!((first - 30.0).abs() < 1e-6);
    Ok(())
}

#[test]
fn logic() -> Outcome {
    let mut variables = ProblemVariables::new();
    let on = variables.add(variable().binary());
    let make = variables.add(variable().min(0).max(80));
    let miss = variables.add(variable());
    let solution = variables
        .minimise(5 * on + miss)
        .using(microlp)
        .with(constraint!(miss >= make - 14))
        .with(constraint!(miss >= 14 - make))
        .with(constraint!(make >= 20 * on))
        .with(constraint!(make <= 80 * on))
        .solve()?;

    assert!((solution.value(make) - 20.0).abs() < 1e-6 && (solution.value(miss) - 6.0).abs() < 1e-6);
    Ok(())
}

#[test]
fn to_another_solver_and_back() -> Outcome {
    let model = lp! {
        var 0 <= make <= 80;
        var on: binary;
        minimize 5 * on + abs(make - 14);
        run: on => make >= 20;
        rest: !on => make == 0;
    };

    let problem = model.lower()?;
    let mut variables = ProblemVariables::new();
    let mut x = Vec::new();
    for j in 0..problem.variable_count() {
        let column = variable().bounds(problem.lower()[j]..=problem.upper()[j]);
        x.push(variables.add(if problem.kind(j) == Kind::Integer { column.integer() } else { column }));
    }
    let cost: Expression = problem.cost().iter().zip(&x).map(|(&cost, &x)| cost * x).sum();
    let direction = match problem.sense() {
        Sense::Minimize => ObjectiveDirection::Minimisation,
        Sense::Maximize => ObjectiveDirection::Maximisation,
    };
    let mut other = variables.optimise(direction, cost).using(microlp);
    for (i, (&lower, &upper)) in problem.row_lower().iter().zip(problem.row_upper()).enumerate() {
        let row: Expression = problem.matrix().row(i).map(|(j, entry)| entry * x[j]).sum();
        if lower.is_finite() {
            other.add_constraint(row.clone().geq(lower));
        }
        if upper.is_finite() {
            other.add_constraint(row.leq(upper));
        }
    }
    let found = other.solve()?;

    let values: Vec<f64> = x.iter().map(|&x| found.value(x)).collect();
    let plan = model.accept(&values)?;
    assert!(plan.on && (plan.objective() - 11.0).abs() < 1e-6);
    Ok(())
}
