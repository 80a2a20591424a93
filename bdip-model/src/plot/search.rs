//! The best plan and the bound of a search over integers, against time.

use bdip_core::{Progress, Statistics};

use super::canvas::{BLUE, Canvas, FRAME, GREY, VERMILION, brief, round_numbers, stroke, tint};
use super::geometry::{Point, point};
use super::{checked_plan, ending};
use crate::{Error, Solution};

/// A value is left off the chart if it is this many times further from the end than the middle
/// one of its series, so that a poor first plan does not flatten all the rest.
const REACH: f64 = 10.0;

/// Values that differ by less, relative to their size, are drawn as one.
const THINNEST_RANGE: f64 = 1e-7;

/// The state of a search at one moment.
#[derive(Clone, Copy, Debug)]
struct Mark {
    seconds: f64,
    best: Option<f64>,
    bound: Option<f64>,
}

/// The moments at which the best plan or the bound changed.
#[derive(Clone, Debug, Default)]
pub(super) struct History(Vec<Mark>);

impl History {
    /// Tells whether there is a new plan.
    pub(super) fn record(&mut self, progress: &Progress<'_>) -> bool {
        self.add(progress.elapsed.as_secs_f64(), progress.best, progress.bound)
    }

    fn add(&mut self, seconds: f64, best: Option<f64>, bound: Option<f64>) -> bool {
        let [best, bound] = [best, bound].map(|value| value.filter(|value| value.is_finite()));
        let last = self.0.last().map_or((None, None), |mark| (mark.best, mark.bound));
        if last != (best, bound) {
            self.0.push(Mark { seconds, best, bound });
        }
        best.is_some() && best != last.0
    }

    /// When one of the two took a new value, and which.
    fn changes(&self, value: fn(&Mark) -> Option<f64>) -> Vec<(f64, f64)> {
        let mut changes: Vec<_> =
            self.0.iter().filter_map(|mark| Some((mark.seconds, value(mark)?))).collect();
        changes.dedup_by_key(|&mut (_, value)| value);
        changes
    }
}

pub(super) fn draw(history: &History, result: Result<&Solution, &Error>) -> String {
    let plan = checked_plan(result);
    let title = match (result, plan) {
        (Ok(_), Some(plan)) if plan.is_optimal() => {
            format!("Search for the optimum {}", brief(plan.objective(), 10))
        }
        (_, Some(plan)) => format!("Best plan {}: {}", brief(plan.objective(), 10), plan.status()),
        (_, None) => format!("No optimum: {}", result.err().map_or_else(String::new, ending)),
    };
    let mut canvas = Canvas::new(&title, &describe(result));

    let mut history = history.clone();
    let recorded = history.0.last().map_or(0.0, |mark| mark.seconds);
    let end = statistics(result).map_or(0.0, |work| work.elapsed.as_secs_f64()).max(recorded).max(1e-6);
    if let Some(plan) = plan {
        history.add(end, Some(plan.objective()), Some(plan.bound()));
    }
    let (plans, bounds) = (history.changes(|mark| mark.best), history.changes(|mark| mark.bound));
    let Some((low, high)) = range([&plans, &bounds]) else {
        let remark = "The solve was over before it had a plan or a bound.";
        canvas.turned_text(FRAME.low.towards(FRAME.high, 0.5), 0.0, GREY, remark);
        return canvas.finish();
    };

    let x = |seconds: f64| FRAME.low.x + FRAME.size().x * (0.02 + 0.96 * seconds / end);
    let y = |value: f64| FRAME.high.y - FRAME.size().y * (value - low) / (high - low);
    let (unit, per_second) = if end < 1.0 { ("milliseconds", 1e3) } else { ("seconds", 1.0) };
    let x_ticks =
        round_numbers(0.0, end * per_second, 0.0).map(|time| (x(time / per_second), brief(time, 6)));
    let y_ticks = round_numbers(low, high, 0.0).map(|value| (y(value), brief(value, 10)));
    canvas.axes((unit, x_ticks.collect()), ("objective", y_ticks.collect()));

    canvas.within_frame(|canvas| {
        for (name, color, changes) in [("bound", BLUE, &bounds), ("best plan", VERMILION, &plans)] {
            if changes.is_empty() {
                continue;
            }
            let places = changes.iter().map(|&(seconds, value)| point(x(seconds), y(value)));
            canvas.line(staircase(places, x(end)), &stroke(color, 2.0));
            let half = point(10.0, 0.0);
            canvas.legend(name, |canvas, at| canvas.line([at - half, at + half], &stroke(color, 2.5)));
        }
        for &(seconds, value) in &plans {
            canvas.dot(point(x(seconds), y(value)), 3.0, &tint(VERMILION, 1.0, 1.0));
        }
    });
    canvas.finish()
}

/// The nodes, and the bound and gap at the end, for a caption.
pub(super) fn describe(result: Result<&Solution, &Error>) -> String {
    let mut text = match statistics(result).map_or(0, |work| work.nodes) {
        1 => "1 node".to_owned(),
        count => format!("{count} nodes"),
    };
    if let Some(plan) = checked_plan(result).filter(|plan| plan.gap().is_finite() && plan.gap() > 0.0) {
        text += &format!("; bound {}, gap {}%", brief(plan.bound(), 10), brief(100.0 * plan.gap(), 3));
    }
    text
}

fn statistics<'a>(result: Result<&'a Solution, &'a Error>) -> Option<&'a Statistics> {
    result.map_or_else(Error::statistics, |solution| Some(solution.statistics()))
}

/// The objectives that the chart spans.
fn range(series: [&[(f64, f64)]; 2]) -> Option<(f64, f64)> {
    let span = |values: &mut dyn Iterator<Item = f64>| {
        values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    };
    // The later half of each series is always shown, and no less than its last two values.
    let late = series.iter().flat_map(|changes| &changes[changes.len().saturating_sub(1) / 2..]);
    let (low, high) = span(&mut late.map(|&(_, value)| value))?;
    let near = low - REACH * (high - low)..=high + REACH * (high - low);
    let all = series.iter().copied().flatten().map(|&(_, value)| value);
    let (low, high) = span(&mut all.filter(|value| near.contains(value)))?;
    let size = low.abs().max(high.abs()).max(1.0);
    let margin = if high - low > THINNEST_RANGE * size { 0.06 * (high - low) } else { 0.01 * size };
    Some((low - margin, high + margin))
}

/// A value holds until the next, and the last until `end`. Changes within one pixel are one step.
fn staircase(changes: impl Iterator<Item = Point>, end: f64) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::new();
    for at in changes {
        match corners.as_mut_slice() {
            [.., _, last] if at.x - last.x < 1.0 => last.y = at.y,
            [] => corners.push(at),
            &mut [.., last] => corners.extend([point(at.x, last.y), at]),
        }
    }
    corners.extend(corners.last().map(|last| point(end, last.y)));
    corners
}
