//! The points of a region that integer and semi-continuous variables may take.

use bdip_core::Problem;

use super::canvas::{Canvas, INK, stroke, tint};
use super::geometry::{HalfPlane, Point, Polygon, Rectangle, point};
use super::view::View;

/// Whole values that are fewer pixels apart than this would run together.
const CLOSEST: f64 = 5.0;

/// In pixels, where there is room.
const DOT_RADIUS: f64 = 3.2;

/// Whole points outside the region are drawn if they are this many pixels apart. Closer, they hide the labels.
const CLOSEST_OUTSIDE: f64 = 20.0;

const FAINT: &str = "#afb8c1";

/// The values of one variable that are in view, as intervals. A whole value is one without length.
struct Axis {
    pieces: Vec<(f64, f64)>,
    /// The whole values in view, whatever the bounds.
    grid: Vec<f64>,
    is_too_dense: bool,
}

impl Axis {
    fn new(problem: &Problem, column: usize, (low, high): (f64, f64), unit_in_pixels: f64) -> Self {
        let (kind, lower, upper) = (problem.kind(column), problem.lower()[column], problem.upper()[column]);
        let is_too_dense = kind.is_integer() && unit_in_pixels.abs() < CLOSEST;
        let (mut pieces, mut grid) = (Vec::new(), Vec::new());
        if kind.is_integer() && !is_too_dense {
            let count = (high - low) as u32;
            grid.extend((0..=count).map(|step| low.ceil() + f64::from(step)).filter(|&value| value <= high));
            pieces.extend(grid.iter().filter(|value| (lower..=upper).contains(value)).map(|&at| (at, at)));
        } else if lower.max(low) <= upper.min(high) {
            pieces.push((lower.max(low), upper.min(high)));
        }
        if kind.is_semi() && !(lower..=upper).contains(&0.0) {
            pieces.push((0.0, 0.0));
        }
        Self { pieces, grid, is_too_dense }
    }
}

/// Draws the feasible set within the relaxation's `walls`: dots, lines or areas, by the two kinds.
pub(super) fn draw(canvas: &mut Canvas, view: View, problem: &Problem, walls: &[HalfPlane]) {
    let (Rectangle { low, high }, unit) = (view.0, view.in_pixels(point(1.0, 1.0)));
    let across = Axis::new(problem, 0, (low.x, high.x), unit.x);
    let upward = Axis::new(problem, 1, (low.y, high.y), unit.y);
    if across.is_too_dense || upward.is_too_dense {
        canvas.remark("The whole values lie too close together to be drawn apart.");
    }
    let spacings =
        [(&across, unit.x), (&upward, -unit.y)].into_iter().filter(|(axis, _)| !axis.grid.is_empty());
    let radius = spacings.map(|(_, pixels)| (pixels * 3.0).round() / 10.0).fold(DOT_RADIUS, f64::min);

    let is_inside = |at: Point| walls.iter().all(|wall| wall.excess(at) <= 0.0);
    let faint = format!(r#"fill="{FAINT}""#);
    let has_room = unit.x.min(-unit.y) >= CLOSEST_OUTSIDE;
    let grid = pairs(&across.grid, &upward.grid).map(|(x, y)| point(x, y));
    for at in grid.filter(|&at| has_room && !is_inside(at)) {
        canvas.dot(view.pixel(at), radius / 2.0, &faint);
    }

    let (dot, area) = (format!(r#"fill="{INK}""#), tint(INK, 0.3, radius * 0.8));
    let (mut has_dots, mut has_more) = (false, false);
    for ((left, right), (bottom, top)) in pairs(&across.pieces, &upward.pieces) {
        let piece = Rectangle { low: point(left, bottom), high: point(right, top) };
        let corners: Vec<_> = Polygon::new(piece, walls.iter().copied()).corners().collect();
        match Rectangle::around(corners.iter().map(|&corner| view.pixel(corner))) {
            None => {}
            Some(extent) if extent.size().length() < radius => {
                canvas.dot(extent.low, radius, &dot);
                has_dots = true;
            }
            Some(_) => {
                canvas.polygon(corners.into_iter().map(|corner| view.pixel(corner)), &area);
                has_more = true;
            }
        }
    }
    if has_more {
        let half = point(9.0, 0.0);
        canvas.legend("feasible", |canvas, at| canvas.line([at - half, at + half], &stroke(INK, 2.5)));
    } else if has_dots {
        canvas.legend("feasible", |canvas, at| canvas.dot(at, DOT_RADIUS, &dot));
    }
}

fn pairs<'a, T: Copy>(firsts: &'a [T], seconds: &'a [T]) -> impl Iterator<Item = (T, T)> + 'a {
    firsts.iter().flat_map(move |&first| seconds.iter().map(move |&second| (first, second)))
}
