//! Random nested functions over small boxes, against direct evaluation and enumeration.

use bdip::{Conflict, Error, Expr, Item, Model, Side, Var, max_of, min_of, piecewise};
use fastrand::Rng;

use crate::assert_close;

const SIDE: i32 = 3;

enum Tree {
    Linear([f64; 2], f64),
    Sum(Vec<(f64, Tree)>),
    Abs(Box<Tree>),
    Max(Vec<Tree>),
    Min(Vec<Tree>),
    Piecewise(Box<Tree>, Vec<(f64, f64)>),
}

fn small(rng: &mut Rng) -> f64 {
    rng.i32(-SIDE..=SIDE).into()
}

impl Tree {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        let several =
            |rng: &mut Rng| (0..rng.u8(2..4)).map(|_| Self::random(rng, depth - 1)).collect::<Vec<_>>();
        match if depth == 0 { 0 } else { rng.u8(..7) } {
            0 => Self::Linear([small(rng), small(rng)], small(rng)),
            1 | 2 => Self::Sum(several(rng).into_iter().map(|tree| (small(rng), tree)).collect()),
            3 => Self::Abs(Box::new(Self::random(rng, depth - 1))),
            4 => Self::Max(several(rng)),
            5 => Self::Min(several(rng)),
            _ => {
                let ends = [-f64::from(rng.u8(4..60)), -2.0, 0.0, 3.0, f64::from(rng.u8(4..60))];
                let mut values = ends.map(|_| 2.0 * small(rng));
                if rng.bool() {
                    values.sort_by(f64::total_cmp);
                }
                Self::Piecewise(
                    Box::new(Self::random(rng, depth - 1)),
                    ends.into_iter().zip(values).collect(),
                )
            }
        }
    }

    fn expr(&self, x: [Var; 2]) -> Expr {
        match self {
            Self::Linear(weights, constant) => x[0] * weights[0] + x[1] * weights[1] + constant,
            Self::Sum(terms) => terms.iter().map(|(weight, tree)| tree.expr(x) * weight).sum(),
            Self::Abs(tree) => tree.expr(x).abs(),
            Self::Max(trees) => max_of(trees.iter().map(|tree| tree.expr(x))),
            Self::Min(trees) => min_of(trees.iter().map(|tree| tree.expr(x))),
            Self::Piecewise(tree, points) => piecewise(tree.expr(x), points),
        }
    }

    /// It is `None` beyond the ends of some piecewise function.
    fn at(&self, x: [f64; 2]) -> Option<f64> {
        let all = |trees: &[Self]| trees.iter().map(|tree| tree.at(x)).collect::<Option<Vec<_>>>();
        match self {
            Self::Linear(weights, constant) => Some(weights[0] * x[0] + weights[1] * x[1] + constant),
            Self::Sum(terms) => terms.iter().map(|(weight, tree)| Some(weight * tree.at(x)?)).sum(),
            Self::Abs(tree) => tree.at(x).map(f64::abs),
            Self::Max(trees) => all(trees)?.into_iter().reduce(f64::max),
            Self::Min(trees) => all(trees)?.into_iter().reduce(f64::min),
            Self::Piecewise(tree, points) => {
                let at = tree.at(x)?;
                let segment =
                    points.windows(2).find(|ends| (ends[0].0 - 1e-7..=ends[1].0 + 1e-7).contains(&at))?;
                let share = (at - segment[0].0) / (segment[1].0 - segment[0].0);
                Some((1.0 - share) * segment[0].1 + share * segment[1].1)
            }
        }
    }
}

/// An objective, and a row that holds if `on`, for which the objective gains `bonus`.
struct Case {
    objective: Tree,
    sign: f64,
    row: Tree,
    sides: (f64, f64),
    bonus: Option<f64>,
}

impl Case {
    fn random(rng: &mut Rng) -> Self {
        let (objective, row, side) = (Tree::random(rng, 3), Tree::random(rng, 2), small(rng));
        let sides = [(f64::NEG_INFINITY, side), (side, f64::INFINITY), (side, side + 2.0), (side, side)]
            [rng.usize(..4)];
        Self {
            objective,
            sign: if rng.bool() { 1.0 } else { -1.0 },
            row,
            sides,
            bonus: rng.bool().then(|| small(rng)),
        }
    }

    fn model(&self, is_whole: bool) -> (Model, [Var; 2]) {
        let mut model = Model::new();
        let x = ["x", "y"].map(|name| {
            if is_whole { model.integer(name, -SIDE..=SIDE) } else { model.var(name, -SIDE..=SIDE) }
        });
        let (mut objective, mut relation) =
            (self.objective.expr(x), self.row.expr(x).between(self.sides.0, self.sides.1));
        if let Some(bonus) = self.bonus {
            let on = model.binary("on");
            (objective, relation) = (objective + bonus * on, on.implies(relation));
        }
        model.constrain("row", relation);
        if self.sign > 0.0 {
            model.minimize(objective);
        } else {
            model.maximize(objective);
        }
        (model, x)
    }

    /// The best value at a point, times the sign.
    fn best_at(&self, x: [f64; 2]) -> Option<f64> {
        let holds = (self.sides.0 - 1e-7..=self.sides.1 + 1e-7).contains(&self.row.at(x)?);
        let bonus = match self.bonus {
            None => holds.then_some(0.0)?,
            Some(bonus) => {
                if holds {
                    (self.sign * bonus).min(0.0)
                } else {
                    0.0
                }
            }
        };
        Some(self.sign * self.objective.at(x)? + bonus)
    }

    /// A whole point in a wider box that meets the members of a conflict, and the ends of all piecewise functions.
    fn point_within(&self, conflict: &Conflict) -> Option<[f64; 2]> {
        let axis = || (-3 * SIDE..=3 * SIDE).map(f64::from);
        axis().flat_map(|x| axis().map(move |y| [x, y])).find(|&x| {
            let Some((row, _)) = self.row.at(x).zip(self.objective.at(x)) else { return false };
            conflict.members().iter().all(|member| {
                let (value, sides) = match member.item {
                    Item::Variable(variable) if variable.index() < 2 => {
                        (x[variable.index()], (member.value, member.value))
                    }
                    _ if self.bonus.is_some() => return true,
                    _ => (row, self.sides),
                };
                if member.side == Side::Lower { value >= sides.0 - 1e-7 } else { value <= sides.1 + 1e-7 }
            })
        })
    }

    fn enumerated(&self, steps: i32) -> Option<f64> {
        let axis = || (-SIDE * steps..=SIDE * steps).map(move |step| f64::from(step) / f64::from(steps));
        axis().flat_map(|x| axis().filter_map(move |y| self.best_at([x, y]))).reduce(f64::min)
    }
}

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("BDIP_SEEDS").map_or(250, |count| count.parse().unwrap())
}

#[test]
fn whole_optima_are_those_of_enumeration() {
    for seed in seeds() {
        let case = Case::random(&mut Rng::with_seed(seed));
        let ((model, _), best) = (case.model(true), case.enumerated(1));
        println!("seed {seed}: {model}");
        // The linear form, as another solver would get it.
        let exported = model.lower().unwrap().solve(&bdip::Options::new());
        match (model.solve(), best) {
            (Ok(plan), Some(best)) => {
                assert_close(case.sign * plan.objective(), best);
                assert_close(
                    case.sign * model.accept(&exported.point.unwrap().values).unwrap().objective(),
                    best,
                );
            }
            (Err(Error::Infeasible(why)), None) => {
                assert_eq!(case.point_within(why.conflict()), None);
                assert_eq!(exported.status, bdip::Status::Infeasible);
            }
            (found, _) => panic!("{found:?}, but enumeration gives {best:?}"),
        }
    }
}

#[test]
fn real_optima_are_true_values_that_no_point_of_a_grid_beats() {
    let mut linear = 0;
    for seed in seeds() {
        let case = Case::random(&mut Rng::with_seed(1 << 32 | seed));
        let ((model, x), best) = (case.model(false), case.enumerated(6));
        println!("seed {seed}: {model}");
        linear += usize::from(model.is_continuous());
        match model.solve() {
            Ok(plan) => {
                let found = case.sign * plan.objective();
                assert_close(found, case.best_at(x.map(|x| plan[x])).unwrap());
                assert_close(
                    plan.constraints().next().unwrap().1.activity + case.row.expr(x).constant(),
                    case.row.at(x.map(|x| plan[x])).unwrap(),
                );
                assert!(best.is_none_or(|best| found <= best + 1e-6 * (1.0 + best.abs())));
            }
            Err(error) => assert!(matches!(error, Error::Infeasible(_)) && best.is_none(), "{error}"),
        }
    }
    assert!(linear > 0);
}
