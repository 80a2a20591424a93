//! Finds room for names along lines. All lengths are in pixels.

use super::canvas::{CHARACTER_WIDTH, Canvas, FRAME};
use super::geometry::{Point, point};

/// The height of a label, with the room around it.
const LABEL_HEIGHT: f64 = 19.0;

/// From a line to the middle of its own label.
const OFFSET: f64 = 11.0;

/// A line that comes nearer than this to the middle of a label strikes it through.
const CLEARANCE: f64 = 7.0;

/// A line that leans less than this is upright, so that rounding cannot turn its label over.
const UPRIGHT_SLANT: f64 = 1e-9;

/// Where on its line a label is tried, in this order.
const SHARES: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9];

/// What is on the page already.
#[derive(Default)]
pub(super) struct Labels {
    /// Dots and the letters of other labels, which are never written over.
    points: Vec<Point>,
    /// Lines, which are crossed only if there is no other place.
    lines: Vec<[Point; 2]>,
}

impl Labels {
    pub(super) fn avoid_point(&mut self, at: Point) {
        self.points.push(at);
    }

    pub(super) fn avoid_line(&mut self, ends: [Point; 2]) {
        self.lines.push(ends);
    }

    /// Writes along the outside of a `line`: by the region's `edge` if there is room, else elsewhere.
    pub(super) fn place(
        &mut self,
        canvas: &mut Canvas,
        text: &str,
        color: &str,
        line: [Point; 2],
        edge: Option<[Point; 2]>,
    ) {
        let along = (line[1] - line[0]).unit();
        let count = text.chars().count();
        let covered = |middle: Point| {
            (0..=count)
                .map(move |index| middle + along * (CHARACTER_WIDTH * (index as f64 - count as f64 / 2.0)))
        };
        let room = FRAME.grown(point(-LABEL_HEIGHT, -LABEL_HEIGHT) * 0.5);
        let is_free = |at: Point| {
            room.contains(at) && self.points.iter().all(|&taken| (taken - at).length() > LABEL_HEIGHT)
        };
        let is_struck = |at: Point| self.lines.iter().any(|&ends| at.distance_to_line(ends) < CLEARANCE);

        let stretches = edge.into_iter().chain([line]);
        let places = stretches
            .flat_map(|[from, to]| SHARES.map(|share| from.towards(to, share) + along.turned() * OFFSET));
        let free = places.filter(|&middle| covered(middle).all(is_free));
        if let Some(middle) = free.min_by_key(|&middle| covered(middle).filter(|&at| is_struck(at)).count()) {
            self.points.extend(covered(middle));
            // Upright text reads upwards.
            let degrees =
                if along.x.abs() < UPRIGHT_SLANT { -90.0 } else { (along.y / along.x).atan().to_degrees() };
            canvas.turned_text(middle, degrees, color, text);
        }
    }
}
