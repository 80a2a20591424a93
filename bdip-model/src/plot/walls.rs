//! The boundaries of a model in two variables, and the region that they leave.

use super::canvas::{BLUE, Canvas, brief, stroke, tint};
use super::geometry::{HalfPlane, Point, Polygon, point};
use super::labels::Labels;
use super::view::View;

/// More boundaries than this hide the region. Those that shape it are drawn first.
const MOST_WALLS: usize = 40;

/// The width, in pixels, of the shade on a boundary's forbidden side.
const SHADE_WIDTH: f64 = 20.0;

/// One side of a constraint or of a variable's range.
#[derive(Debug)]
pub(super) struct Wall {
    pub inside: HalfPlane,
    /// Empty for the second side of an equality.
    label: String,
    color: &'static str,
}

impl Wall {
    /// The finite sides of `lower <= normal · p <= upper`.
    pub(super) fn pair(
        name: &str,
        normal: Point,
        (lower, upper): (f64, f64),
        color: &'static str,
    ) -> impl Iterator<Item = Self> {
        let label = |sign, value| format!("{name} {sign} {}", brief(value, 8));
        let (above, below) = if lower == upper {
            (label('=', lower), String::new())
        } else {
            (label('≥', lower), label('≤', upper))
        };
        let walls = [
            Self { inside: HalfPlane { normal: normal * -1.0, limit: -lower }, label: above, color },
            Self { inside: HalfPlane { normal, limit: upper }, label: below, color },
        ];
        walls.into_iter().filter(|wall| wall.inside.limit.is_finite())
    }
}

/// Draws the region and its boundaries, whose names keep clear of all in `labels`.
/// `name` is the legend's word for the region.
pub(super) fn draw(canvas: &mut Canvas, view: View, walls: &[Wall], mut labels: Labels, name: &str) {
    let feasible = Polygon::new(view.0, walls.iter().map(|wall| wall.inside));
    let is_empty = feasible.corners().next().is_none();
    let mut edges = vec![None; walls.len()];
    for (wall, ends) in feasible.edges() {
        edges[wall] = Some(ends.map(|end| view.pixel(end)));
    }
    let mut visible: Vec<_> = (walls.iter().zip(edges))
        .filter_map(|(wall, edge)| Some((wall, view.boundary(wall.inside)?, edge)))
        .collect();
    visible.sort_by_key(|(.., edge)| edge.is_none());
    visible.truncate(MOST_WALLS);

    let swatch =
        |at: Point| [(-9.0, -6.0), (9.0, -6.0), (9.0, 6.0), (-9.0, 6.0)].map(|(x, y)| at + point(x, y));
    if is_empty {
        // No region shows on which side of each line the model wants to be.
        visible.iter().for_each(|&(wall, line, _)| canvas.polygon(shade(line), &tint(wall.color, 0.14, 0.0)));
        canvas.legend("forbidden side", |canvas, at| canvas.polygon(swatch(at), &tint(BLUE, 0.14, 0.0)));
    } else {
        // Without an outline, which would close an open region along the frame.
        canvas.polygon(feasible.corners().map(|corner| view.pixel(corner)), &tint(BLUE, 0.1, 0.0));
        for (_, ends) in feasible.edges() {
            canvas.line(ends.map(|end| view.pixel(end)), &stroke(BLUE, 2.0));
        }
        canvas.legend(name, |canvas, at| canvas.polygon(swatch(at), &tint(BLUE, 0.1, 2.0)));
    }
    for &(wall, line, _) in &visible {
        canvas.line(line, &(stroke(wall.color, 1.0) + r#" stroke-opacity="0.5""#));
        labels.avoid_line(line);
    }
    for (wall, line, edge) in visible.into_iter().filter(|(wall, ..)| !wall.label.is_empty()) {
        labels.place(canvas, &wall.label, wall.color, line, edge);
    }
}

/// A strip along the outside of a boundary, long enough for the frame to cut off both ends.
fn shade([from, to]: [Point; 2]) -> [Point; 4] {
    let along = (to - from).unit();
    let (from, to) = (from - along * (20.0 * SHADE_WIDTH), to + along * (20.0 * SHADE_WIDTH));
    let outward = along.turned() * SHADE_WIDTH;
    [from, to, to + outward, from + outward]
}
