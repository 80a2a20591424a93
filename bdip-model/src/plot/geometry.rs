//! Points, half-planes and convex polygons in the plane.

use std::ops::{Add, Mul, Sub};

/// The share of a sum's terms that rounding may cost. Without it, an equality's two half-planes
/// could leave nothing between them.
const HALF_PLANE_ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub(super) fn unit(self) -> Self {
        self * self.length().recip()
    }

    /// Turned by a right angle: clockwise on the page, where `y` points down.
    pub(super) fn turned(self) -> Self {
        point(-self.y, self.x)
    }

    pub(super) fn distance_to_line(self, [from, to]: [Self; 2]) -> f64 {
        (self - from).dot((to - from).unit().turned()).abs()
    }

    pub(super) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    /// The point a `share` of the way to `other`.
    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// The points with `normal · p <= limit`.
#[derive(Clone, Copy, Debug)]
pub(super) struct HalfPlane {
    pub normal: Point,
    pub limit: f64,
}

impl HalfPlane {
    /// How far `p` lies outside, in units of the normal; zero within rounding of the boundary.
    pub(super) fn excess(self, p: Point) -> f64 {
        let size = (self.normal.x * p.x).abs() + (self.normal.y * p.y).abs() + self.limit.abs();
        let excess = self.normal.dot(p) - self.limit;
        if excess.abs() <= HALF_PLANE_ROUNDING * size { 0.0 } else { excess }
    }

    /// Where the two boundaries cross, unless they are parallel.
    pub(super) fn crossing(self, other: Self) -> Option<Point> {
        let (a, b) = (self.normal, other.normal);
        let determinant = a.x * b.y - a.y * b.x;
        let scaled = point(self.limit * b.y - other.limit * a.y, a.x * other.limit - b.x * self.limit);
        let is_parallel = determinant.abs() <= HALF_PLANE_ROUNDING * ((a.x * b.y).abs() + (a.y * b.x).abs());
        Some(point(scaled.x / determinant, scaled.y / determinant)).filter(|p| !is_parallel && p.is_finite())
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rectangle {
    pub low: Point,
    pub high: Point,
}

impl Rectangle {
    /// The smallest one that holds all `points`.
    pub(super) fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|p| Self { low: p, high: p }).reduce(|a, b| Self {
            low: point(a.low.x.min(b.low.x), a.low.y.min(b.low.y)),
            high: point(a.high.x.max(b.high.x), a.high.y.max(b.high.y)),
        })
    }

    pub(super) fn size(self) -> Point {
        self.high - self.low
    }

    pub(super) fn grown(self, margin: Point) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub(super) fn contains(self, p: Point) -> bool {
        (self.low.x..=self.high.x).contains(&p.x) && (self.low.y..=self.high.y).contains(&p.y)
    }
}

/// A corner of a polygon, and the edge that leaves it.
#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    edge: HalfPlane,
    /// Which of the cutting half-planes made the edge; none for the rectangle's own.
    source: Option<usize>,
}

/// What is left of a rectangle after cuts.
pub(super) struct Polygon(Vec<Corner>);

impl Polygon {
    pub(super) fn new(within: Rectangle, cuts: impl IntoIterator<Item = HalfPlane>) -> Self {
        let Rectangle { low, high } = within;
        let corner = |at, normal, limit| Corner { at, edge: HalfPlane { normal, limit }, source: None };
        let mut polygon = Self(vec![
            corner(low, point(0.0, -1.0), -low.y),
            corner(point(high.x, low.y), point(1.0, 0.0), high.x),
            corner(high, point(0.0, 1.0), high.y),
            corner(point(low.x, high.y), point(-1.0, 0.0), -low.x),
        ]);
        for (source, cut) in cuts.into_iter().enumerate() {
            if polygon.corners().any(|at| cut.excess(at) > 0.0) {
                polygon.cut(cut, source);
            }
        }
        polygon
    }

    fn cut(&mut self, cut: HalfPlane, source: usize) {
        let mut kept = Vec::with_capacity(self.0.len() + 1);
        for (from, to) in self.pairs() {
            let (from_inside, to_inside) = (cut.excess(from.at) <= 0.0, cut.excess(to.at) <= 0.0);
            if from_inside {
                kept.push(from);
            }
            if from_inside != to_inside {
                // Crossing the lines, rather than interpolating, keeps a huge rectangle's rounding out.
                let at = from.edge.crossing(cut).unwrap_or(from.at);
                kept.push(if from_inside {
                    Corner { at, edge: cut, source: Some(source) }
                } else {
                    Corner { at, ..from }
                });
            }
        }
        self.0 = kept;
    }

    fn pairs(&self) -> impl Iterator<Item = (Corner, Corner)> + '_ {
        self.0.iter().copied().zip(self.0.iter().copied().cycle().skip(1))
    }

    pub(super) fn corners(&self) -> impl Iterator<Item = Point> + '_ {
        self.0.iter().map(|corner| corner.at)
    }

    /// The corners where two cuts meet, which are there whatever the rectangle.
    pub(super) fn vertices(&self) -> impl Iterator<Item = Point> + '_ {
        self.pairs().filter(|(from, to)| from.source.is_some() && to.source.is_some()).map(|(_, to)| to.at)
    }

    /// The edges that cuts made: which cut, and the two ends.
    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, [Point; 2])> + '_ {
        self.pairs().filter_map(|(from, to)| Some((from.source?, [from.at, to.at])))
    }

    /// Whether the rectangle cuts the polygon off somewhere.
    pub(super) fn is_open(&self) -> bool {
        self.0.iter().any(|corner| corner.source.is_none())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HUGE: Rectangle = Rectangle { low: point(-1e30, -1e30), high: point(1e30, 1e30) };

    fn at_most(x: f64, y: f64, limit: f64) -> HalfPlane {
        HalfPlane { normal: point(x, y), limit }
    }

    #[test]
    fn vertices_are_exact_within_a_huge_rectangle() {
        let triangle =
            Polygon::new(HUGE, [at_most(1.0, 1.0, 2.0), at_most(-1.0, 0.0, 0.0), at_most(0.0, -1.0, 0.0)]);
        let vertices: Vec<_> = triangle.vertices().collect();
        assert!(!triangle.is_open() && vertices.len() == 3);
        assert!([point(0.0, 0.0), point(2.0, 0.0), point(0.0, 2.0)].iter().all(|p| vertices.contains(p)));
    }

    #[test]
    fn an_equality_leaves_a_segment_and_a_contradiction_nothing() {
        let within = Rectangle { low: point(0.0, 0.0), high: point(9.0, 9.0) };
        let line = |other_side: f64| {
            Polygon::new(within, [at_most(0.1, 0.3, 0.7), at_most(-0.1, -0.3, -other_side)])
        };
        assert!(line(0.7).corners().any(|p| p.x == 0.0) && line(0.7).corners().any(|p| p.y == 0.0));
        assert_eq!(line(0.8).corners().count(), 0);
    }
}
