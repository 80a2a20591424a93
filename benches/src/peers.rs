//! The models, as each peer's own documentation would have it written.

use crate::models::transport::Data;

pub mod good_lp {
    use bdip::{Kind, Problem, Sense};
    use good_lp::solvers::{SolutionStatus, WithTimeLimit};
    use good_lp::variable::UnsolvedProblem;
    use good_lp::{
        Constraint, Expression, ProblemVariables, Solution, Solver, SolverModel, Variable, variable,
    };

    use super::Data;

    /// The seconds after which microlp is stopped, and charged with the time that it has taken.
    const MICROLP_LIMIT: f64 = 2.0;

    /// Builds any problem from good_lp's expressions, and gives its optimum if that is proved within the limit.
    pub fn solve_by_microlp(problem: &Problem) -> crate::Result<Option<f64>> {
        let mut variables = ProblemVariables::new();
        let mut declare = |j: usize| {
            let bounded = variable().bounds(problem.lower()[j]..=problem.upper()[j]);
            variables.add(if problem.kind(j) == Kind::Integer { bounded.integer() } else { bounded })
        };
        let x: Vec<Variable> = (0..problem.variable_count()).map(&mut declare).collect();
        let objective: Expression = problem.cost().iter().zip(&x).map(|(&cost, &x)| cost * x).sum();
        let unsolved = match problem.sense() {
            Sense::Minimize => variables.minimise(&objective),
            Sense::Maximize => variables.maximise(&objective),
        };
        let mut model = unsolved.using(good_lp::microlp).with_time_limit(MICROLP_LIMIT);
        for (i, (&lower, &upper)) in problem.row_lower().iter().zip(problem.row_upper()).enumerate() {
            let sum = || problem.matrix().row(i).map(|(j, entry)| entry * x[j]).sum::<Expression>();
            if lower == upper {
                model.add_constraint(sum().eq(lower));
            } else {
                let sides = [
                    lower.is_finite().then(|| sum().geq(lower)),
                    upper.is_finite().then(|| sum().leq(upper)),
                ];
                model = model.with_all(sides.into_iter().flatten());
            }
        }
        let optimum =
            model.solve().ok().filter(|solution| matches!(solution.status(), SolutionStatus::Optimal));
        Ok(optimum.map(|solution| solution.eval(&objective) + problem.offset()))
    }

    pub struct Transport {
        problem: UnsolvedProblem,
        constraints: Vec<Constraint>,
        ship: Vec<Vec<Variable>>,
    }

    impl Transport {
        /// The expressions alone: no solver has seen them yet. A band takes two constraints.
        pub fn new(Data { supply, band, cost }: &Data) -> Self {
            let mut variables = ProblemVariables::new();
            let ship: Vec<_> =
                supply.iter().map(|_| variables.add_vector(variable().min(0), band.len())).collect();
            let routes = cost.iter().flatten().zip(ship.iter().flatten());
            let objective: Expression = routes.map(|(&cost, &ship)| cost * ship).sum();

            let mut constraints = Vec::new();
            for (from_plant, &limit) in ship.iter().zip(supply) {
                constraints.push(from_plant.iter().sum::<Expression>().leq(limit));
            }
            for (m, &(least, most)) in band.iter().enumerate() {
                let served: Expression = ship.iter().map(|from_plant| from_plant[m]).sum();
                constraints.extend([served.clone().geq(least), served.leq(most)]);
            }
            Self { problem: variables.minimise(objective), constraints, ship }
        }

        /// The model in a solver's own arrays.
        pub fn lower<S: Solver>(self, solver: S) -> S::Model {
            self.problem.using(solver).with_all(self.constraints)
        }

        /// The least cost.
        pub fn solve(mut self, solver: impl Solver, data: &Data) -> crate::Result<f64> {
            let ship = std::mem::take(&mut self.ship);
            let solution = self.lower(solver).solve().map_err(|error| error.to_string())?;
            let routes = data.cost.iter().flatten().zip(ship.iter().flatten());
            Ok(routes.map(|(cost, &ship)| cost * solution.value(ship)).sum())
        }
    }
}

pub mod oximo {
    use oximo::prelude::*;

    use super::Data;

    /// The expressions alone: no solver has seen them yet.
    pub fn transport(Data { supply, band, cost }: &Data) -> Model {
        let (plants, markets) = (supply.len(), band.len());
        let model = Model::new("transport");
        variable!(model, ship[p in 0..plants, m in 0..markets] >= 0.0);
        objective!(model, Min, sum!(cost[p][m] * ship[p, m] for p in 0..plants, m in 0..markets));
        constraint!(model, limit[p in 0..plants], sum!(ship[p, m] for m in 0..markets) <= supply[p]);
        constraint!(model, serve[m in 0..markets], band[m].0 <= sum!(ship[p, m] for p in 0..plants) <= band[m].1);
        model
    }
}
