//! Which part of the plane is shown, and where on the page its points fall.

use super::canvas::{FRAME, Ticks, brief, round_numbers};
use super::geometry::{HalfPlane, Point, Polygon, Rectangle, point};

/// Holds every vertex worth drawing. A row's side from a file stays below 1e20.
const EVERYWHERE: Rectangle = Rectangle { low: point(-1e30, -1e30), high: point(1e30, 1e30) };

/// A point is left out if it lies this many widths away from what matters, so that a loose bound
/// or a runaway iterate does not shrink the picture to a dot.
const REACH: f64 = 20.0;

/// A view this thin, relative to its coordinates, is a point or a line plus rounding error.
const THINNEST_VIEW: f64 = 1e-6;

/// Both axes get the same scale, and ellipses their true shape, if no more stretching is needed.
const MOST_STRETCH: f64 = 3.0;

/// Boundaries whose crossings are looked at, when the region has no vertex to go by.
const MOST_CROSSED: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct View(pub Rectangle);

impl View {
    pub(super) fn choose(walls: &[HalfPlane], iterates: &[Point], optimum: Option<Point>) -> Self {
        let region = Polygon::new(EVERYWHERE, walls.iter().copied());
        let mut landmarks: Vec<_> = region.vertices().collect();
        if landmarks.is_empty() {
            let walls = &walls[..walls.len().min(MOST_CROSSED)];
            landmarks.extend(walls.iter().flat_map(|a| walls.iter().filter_map(|&b| a.crossing(b))));
        }
        let (mut shown, optional) = match optimum {
            Some(optimum) => ([iterates, &[optimum]].concat(), landmarks.as_slice()),
            None => (landmarks.iter().chain(iterates.first()).copied().collect(), iterates),
        };
        shown.retain(|&p| EVERYWHERE.contains(p));
        let core = with_area(Rectangle::around(shown.iter().copied()));
        let width = core.size().x.max(core.size().y);
        let near = core.grown(point(width, width) * REACH);
        let extent =
            with_area(Rectangle::around(shown.iter().chain(optional).copied().filter(|&p| near.contains(p))));

        let margin = if region.is_open() { 0.3 } else { 0.12 };
        let window = extent.grown(extent.size() * margin);
        let size = window.size();
        let stretch = (size.x / FRAME.size().x) / (size.y / FRAME.size().y);
        if !(1.0 / MOST_STRETCH..=MOST_STRETCH).contains(&stretch) {
            return Self(window);
        }
        let wanted = point(size.x.max(size.x / stretch), size.y.max(size.y * stretch));
        Self(window.grown((wanted - size) * 0.5))
    }

    pub(super) fn pixel(self, p: Point) -> Point {
        point(FRAME.low.x, FRAME.high.y) + self.in_pixels(p - self.0.low)
    }

    /// A move in the plane, as a move on the page.
    pub(super) fn in_pixels(self, step: Point) -> Point {
        let size = self.0.size();
        point(FRAME.size().x * step.x / size.x, -FRAME.size().y * step.y / size.y)
    }

    pub(super) fn pixels_outside(self, wall: HalfPlane, p: Point) -> f64 {
        let scale = self.in_pixels(point(1.0, 1.0));
        let per_pixel = point(wall.normal.x / scale.x, wall.normal.y / scale.y).length();
        // A row without variables has no normal, and gives NaN if it holds with nothing to spare.
        (wall.excess(p) / per_pixel).max(0.0)
    }

    /// The ends, in pixels, of the visible part of a half-plane's boundary, with the half-plane on
    /// the left of the way from the first to the second.
    pub(super) fn boundary(self, wall: HalfPlane) -> Option<[Point; 2]> {
        Polygon::new(self.0, [wall]).edges().next().map(|(_, ends)| ends.map(|end| self.pixel(end)))
    }

    /// An axis that `is_whole` is marked at whole numbers only.
    pub(super) fn ticks(self, is_whole: [bool; 2]) -> (Ticks, Ticks) {
        let [finest_x, finest_y] = is_whole.map(f64::from);
        let Rectangle { low, high } = self.0;
        let across =
            round_numbers(low.x, high.x, finest_x).map(|x| (self.pixel(point(x, low.y)).x, brief(x, 8)));
        let upward =
            round_numbers(low.y, high.y, finest_y).map(|y| (self.pixel(point(low.x, y)).y, brief(y, 8)));
        (across.collect(), upward.collect())
    }
}

/// Widens what is a point or a line, as far as floats can tell, to a rectangle.
fn with_area(rectangle: Option<Rectangle>) -> Rectangle {
    let rectangle = rectangle.unwrap_or(Rectangle { low: point(0.0, 0.0), high: point(0.0, 0.0) });
    let margin = |low: f64, high: f64| {
        let scale = low.abs().max(high.abs()).max(1.0);
        if high - low > THINNEST_VIEW * scale { 0.0 } else { 0.5 * scale }
    };
    let Rectangle { low, high } = rectangle;
    rectangle.grown(point(margin(low.x, high.x), margin(low.y, high.y)))
}
