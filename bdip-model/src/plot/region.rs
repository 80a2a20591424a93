//! The picture of a model in two variables: its feasible region, the way through it, and the end.

use bdip_core::textbook::Textbook;
use bdip_core::{Problem, Sense};

use super::canvas::{BLUE, Canvas, GREEN, GREY, VERMILION, brief, shortened, stroke};
use super::geometry::{HalfPlane, Point, point};
use super::labels::Labels;
use super::view::View;
use super::walls::{self, Wall};
use super::{Step, checked_plan, describe, ending, lattice, path, search};
use crate::{Error, Fault, Model, Solution, Unbounded, Var};

const LONGEST_NAME: usize = 24;

/// In pixels.
const ARROW_LENGTH: f64 = 110.0;

#[derive(Debug)]
pub(super) struct Region {
    problem: Problem,
    textbook: Textbook,
    variables: [Var; 2],
    names: [String; 2],
    walls: Vec<Wall>,
}

impl Region {
    /// The region, if the model has two variables and only linear rows.
    pub(super) fn of(model: &Model) -> Result<Option<Self>, Fault> {
        let Ok(variables) = <[Var; 2]>::try_from(model.variables().take(3).collect::<Vec<_>>()) else {
            return Ok(None);
        };
        let problem = model.lower()?;
        if !model.logic.is_empty() {
            return Ok(None);
        }
        let relaxation = problem.relaxed();
        let names = [0, 1].map(|column| shortened(&model.variables.name(column).to_string(), LONGEST_NAME));
        let mut walls = Vec::new();
        for row in 0..problem.row_count() {
            let mut normal = [0.0; 2];
            problem.matrix().row(row).for_each(|(column, value)| normal[column] = value);
            let name = shortened(&model.constraints.name(model.owner_of_row(row)).to_string(), LONGEST_NAME);
            let sides = (problem.row_lower()[row], problem.row_upper()[row]);
            walls.extend(Wall::pair(&name, point(normal[0], normal[1]), sides, BLUE));
        }
        for (column, normal) in [point(1.0, 0.0), point(0.0, 1.0)].into_iter().enumerate() {
            walls.extend(Wall::pair(
                &names[column],
                normal,
                (relaxation.lower()[column], relaxation.upper()[column]),
                GREY,
            ));
        }
        Ok(Some(Self { textbook: Textbook::from(&relaxation), problem, variables, names, walls }))
    }

    pub(super) fn draw(&self, steps: &[Step], result: Result<&Solution, &Error>) -> String {
        let iterates: Vec<_> = steps.iter().filter_map(|step| step.point).collect();
        let optimum = result.ok().and_then(|solution| self.place(solution));
        let insides: Vec<_> = self.walls.iter().map(|wall| wall.inside).collect();
        let view = View::choose(&insides, &iterates, optimum.map(|(at, _)| at));

        let mut canvas = self.canvas(view, &format!("{}; {}", describe(steps), outcome(result, optimum)));
        let level = optimum.and_then(|(at, _)| self.level(view, at));
        let mut labels = Labels::default();
        for at in iterates.iter().copied().chain(optimum.map(|(at, _)| at)) {
            labels.avoid_point(view.pixel(at));
        }
        path::start_label(view, &iterates).into_iter().for_each(|at| labels.avoid_point(at));
        level.into_iter().for_each(|ends| labels.avoid_line(ends));

        canvas.within_frame(|canvas| {
            walls::draw(canvas, view, &self.walls, labels, "feasible");
            path::draw_ellipses(canvas, view, &self.textbook, &iterates);
            path::draw_iterates(canvas, view, &insides, &iterates);
            if let Some((at, _)) = optimum {
                draw_best(canvas, "optimum", view.pixel(at), level);
            }
            if let Err(Error::Unbounded(why)) = result {
                self.draw_ray(canvas, view, why);
            }
        });
        canvas.finish()
    }

    /// For a model with integers: the relaxation, the points of it that count, and the `plans` found.
    pub(super) fn draw_search(&self, plans: &[Point], result: Result<&Solution, &Error>) -> String {
        let best = checked_plan(result).and_then(|solution| self.place(solution));
        let insides: Vec<_> = self.walls.iter().map(|wall| wall.inside).collect();
        let view = View::choose(&insides, plans, best.map(|(at, _)| at));
        let caption = format!("{}; {}", search::describe(result), outcome(result, best));
        let mut canvas = self.canvas(view, &caption);
        let level = best.and_then(|(at, _)| self.level(view, at));
        let mut labels = Labels::default();
        best.into_iter().for_each(|(at, _)| labels.avoid_point(view.pixel(at)));
        level.into_iter().for_each(|ends| labels.avoid_line(ends));

        canvas.within_frame(|canvas| {
            walls::draw(canvas, view, &self.walls, labels, "relaxation");
            lattice::draw(canvas, view, &self.problem, &insides);
            let ring = |canvas: &mut Canvas, at| canvas.dot(at, 6.0, &stroke(VERMILION, 1.6));
            let earlier = &plans[..plans.len().saturating_sub(usize::from(best.is_some()))];
            earlier.iter().for_each(|&at| ring(canvas, view.pixel(at)));
            if !earlier.is_empty() {
                canvas.legend("earlier plan", ring);
            }
            if let Some((at, _)) = best {
                draw_best(canvas, best_name(result), view.pixel(at), level);
            }
            if let Err(Error::Unbounded(why)) = result {
                self.draw_ray(canvas, view, why);
            }
        });
        canvas.finish()
    }

    /// A solution's point and objective, if it is of this model.
    fn place(&self, solution: &Solution) -> Option<(Point, f64)> {
        let [x, y] = self.variables.map(|variable| solution.get(variable));
        Some((point(x?, y?), solution.objective()))
    }

    fn canvas(&self, view: View, caption: &str) -> Canvas {
        let mut canvas = Canvas::new(&self.objective(), caption);
        let (across, upward) = view.ticks([0, 1].map(|column| self.problem.kind(column).is_integer()));
        canvas.axes((&self.names[0], across), (&self.names[1], upward));
        canvas
    }

    /// The line of the points that are as good as `at`, in pixels.
    fn level(&self, view: View, at: Point) -> Option<[Point; 2]> {
        let cost = point(self.problem.cost()[0], self.problem.cost()[1]);
        view.boundary(HalfPlane { normal: cost, limit: cost.dot(at) })
    }

    /// Such as "Maximize 3 x + 2 y".
    fn objective(&self) -> String {
        let mut text = String::new();
        let names = [&self.names[0], &self.names[1], ""];
        for (&value, name) in self.problem.cost().iter().chain([&self.problem.offset()]).zip(names) {
            text += match (value < 0.0, text.is_empty()) {
                _ if value == 0.0 => continue,
                (true, true) => " −",
                (true, false) => " − ",
                (false, true) => " ",
                (false, false) => " + ",
            };
            if value.abs() != 1.0 || name.is_empty() {
                text += &format!("{} ", brief(value.abs(), 6));
            }
            text += name;
        }
        match self.problem.sense() {
            _ if text.is_empty() => "Find a feasible point".to_owned(),
            Sense::Minimize => format!("Minimize{}", text.trim_end()),
            Sense::Maximize => format!("Maximize{}", text.trim_end()),
        }
    }

    fn draw_ray(&self, canvas: &mut Canvas, view: View, why: &Unbounded) {
        let [Some(x), Some(y)] = self.variables.map(|variable| why.feasible_point().get(variable)) else {
            return;
        };
        let rate = |variable| {
            why.runaways()
                .iter()
                .find(|runaway| runaway.variable == variable)
                .map_or(0.0, |runaway| runaway.rate)
        };
        let (start, ray) = (point(x, y), point(rate(self.variables[0]), rate(self.variables[1])));
        draw_arrow(canvas, view.pixel(start), view.in_pixels(ray).unit() * ARROW_LENGTH);
        canvas.legend("ray", |canvas, at| draw_arrow(canvas, at - point(10.0, 0.0), point(20.0, 0.0)));
    }
}

fn best_name(result: Result<&Solution, &Error>) -> &'static str {
    if result.is_ok_and(Solution::is_optimal) { "optimum" } else { "best plan" }
}

/// How the solve ended, for a caption.
fn outcome(result: Result<&Solution, &Error>, best: Option<(Point, f64)>) -> String {
    let best = best.map(|(at, objective)| {
        let [x, y, objective] = [at.x, at.y, objective].map(|value| brief(value, 6));
        format!("{} {objective} at ({x}, {y})", best_name(result))
    });
    match (result, best) {
        (Ok(_), Some(best)) => best,
        (Ok(_), None) => "the optimum is of another model".to_owned(),
        (Err(error), Some(best)) => format!("{}, {best}", ending(error)),
        (Err(error), None) => ending(error),
    }
}

fn draw_best(canvas: &mut Canvas, name: &str, at: Point, level: Option<[Point; 2]>) {
    draw_optimum(canvas, at, level);
    let half = point(13.0, 0.0);
    canvas.legend(name, |canvas, at| draw_optimum(canvas, at, Some([at - half, at + half])));
}

/// A ring, and the line of the points that are as good.
fn draw_optimum(canvas: &mut Canvas, at: Point, level: Option<[Point; 2]>) {
    if let Some(ends) = level {
        canvas.line(ends, &(stroke(GREEN, 1.4) + r#" stroke-dasharray="6 4""#));
    }
    canvas.dot(at, 7.0, &stroke(GREEN, 2.0));
}

fn draw_arrow(canvas: &mut Canvas, from: Point, shaft: Point) {
    let (tip, back) = (from + shaft, shaft.unit() * -9.0);
    let wing = back.turned() * 0.5;
    canvas.line([from, tip, tip + back + wing, tip, tip + back - wing], &stroke(GREEN, 2.5));
}
