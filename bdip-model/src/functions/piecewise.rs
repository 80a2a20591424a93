//! `piecewise` by the incremental formulation of Markowitz and Manne, "On the solution of discrete programming
//! problems" (1957), whose relaxation is the convex hull of the function's graph.
//!
//! Each segment has a share from 0 to 1. Along a run of segments that the pressure fills in their order anyway, that
//! is all. At each other kink, a binary lets the next run start only once the last is full.

use super::Shape;
use super::form::{FREE, Form, Interval};
use super::lowering::Lowering;
use super::survey::{Node, Pressure};
use crate::number::Poison;
use crate::{Expr, Number};

/// Slopes that differ by less than this share are one slope, written in rounded numbers.
const SAME_SLOPE: f64 = 1e-12;

type Point = (f64, f64);

/// A point of [`piecewise`]: a pair or an array of two numbers, or a reference to one.
#[diagnostic::on_unimplemented(message = "expected a point such as `(50, 12.5)`, found `{Self}`")]
pub trait Breakpoint {
    /// The argument, and the value there.
    fn coordinates(&self) -> (f64, f64);
}

impl<X: Number, Y: Number> Breakpoint for (X, Y) {
    fn coordinates(&self) -> Point {
        (self.0.to_f64(), self.1.to_f64())
    }
}

impl<N: Number> Breakpoint for [N; 2] {
    fn coordinates(&self) -> Point {
        (self[0].to_f64(), self[1].to_f64())
    }
}

impl<P: Breakpoint> Breakpoint for &P {
    fn coordinates(&self) -> Point {
        P::coordinates(self)
    }
}

/// The function that joins `points` by straight lines, of an expression that it keeps between the first and the last.
///
/// ```
/// use bdip::{lp, piecewise};
///
/// let plan = lp! {
///     var order >= 60;
///     minimize piecewise(order, [(0, 0), (50, 500), (80, 650)]);
/// }
/// .solve()?;
/// assert_eq!(plan.objective(), 550.0);
/// # Ok::<(), bdip::Error>(())
/// ```
///
/// Fewer than two points, a number that is not finite, or a point that is not to the right of the one before are a
/// [`Fault`](crate::Fault) of the statement that uses it.
pub fn piecewise(argument: impl Into<Expr>, points: impl IntoIterator<Item = impl Breakpoint>) -> Expr {
    let (argument, points): (Expr, Vec<Point>) =
        (argument.into(), points.into_iter().map(|point| point.coordinates()).collect());
    let flaw = if points.len() < 2 {
        Poison::FewPoints
    } else if points.iter().any(|point| !point.0.is_finite() || !point.1.is_finite())
        || argument.constant.is_infinite()
    {
        Poison::PointNotFinite
    } else if !points.is_sorted_by(|left, right| left.0 < right.0) {
        Poison::PointsOutOfOrder
    } else {
        return Shape::Piecewise(points).of(vec![argument]);
    };
    flaw.value().into()
}

pub(super) fn domain(points: &[Point]) -> Interval {
    (points[0].0, points[points.len() - 1].0)
}

pub(super) fn covers(points: &[Point], argument: f64) -> bool {
    (domain(points).0..=domain(points).1).contains(&argument)
}

/// Beyond an end, the last segment goes on.
pub(super) fn at(points: &[Point], argument: f64) -> f64 {
    let next = points.partition_point(|point| point.0 < argument).clamp(1, points.len() - 1);
    let (left, right) = (points[next - 1], points[next]);
    if argument == right.0 {
        right.1
    } else {
        left.1 + (right.1 - left.1) * (argument - left.0) / (right.0 - left.0)
    }
}

pub(super) fn range(points: &[Point], (least, most): Interval) -> Interval {
    let (first, last) = domain(points);
    let ends = [least, most].map(|end| at(points, end.max(first).min(last)));
    let inner = points.iter().filter(|point| (least..=most).contains(&point.0)).map(|point| point.1);
    inner.chain(ends).fold((FREE.1, FREE.0), |(least, most), value| (least.min(value), most.max(value)))
}

/// The pressure on an argument within `range`, from the function's value and from its two ends.
pub(super) fn pressure(points: &[Point], node: &Node, range: Interval) -> Pressure {
    let rises = points.windows(2).map(|segment| segment[1].1 - segment[0].1).filter(|&rise| rise != 0.0);
    let (first, last) = domain(points);
    let ends = Pressure {
        down: (range.1 > last).then_some(node.owner),
        up: (range.0 < first).then_some(node.owner),
    };
    rises.fold(Pressure::default(), |sum, rise| sum.and(node.pressure.through(rise))).and(ends)
}

/// Whether the pressure would fill the second segment of a `corner` of three points before the first.
pub(super) fn is_kink(corner: &[Point], pressure: Pressure) -> bool {
    let [before, after] =
        [0, 1].map(|left| (corner[left + 1].1 - corner[left].1) / (corner[left + 1].0 - corner[left].0));
    (after - before).abs() > SAME_SLOPE * (after.abs() + before.abs())
        && pressure.through(after - before).up.is_some()
}

/// Gives the value, and the row that keeps the argument between the ends. If the value is `known`, that row is all.
pub(super) fn lower(
    lowering: &mut Lowering,
    node: &Node,
    points: &[Point],
    known: Option<f64>,
) -> (Form, usize) {
    let argument = lowering.lowered(&node.arguments[0]);
    if let Some(constant) = known {
        return (Form { terms: Vec::new(), constant }, lowering.row(argument, domain(points)));
    }
    let shares: Vec<usize> = points[1..].iter().map(|_| lowering.column((0.0, 1.0))).collect();
    let along = |coordinate: fn(&Point) -> f64| {
        let steps = points.windows(2).map(|segment| coordinate(&segment[1]) - coordinate(&segment[0]));
        Form::new(shares.iter().copied().zip(steps), coordinate(&points[0]))
    };
    let row = lowering.row(argument.plus(-1.0, &along(|point| point.0)), (0.0, 0.0));
    let runs = shares.chunk_by(|left, _| !is_kink(&points[left - shares[0]..][..3], node.pressure));
    for (full, next) in runs.clone().zip(runs.skip(1)) {
        let is_reached = lowering.binary();
        for (run, sign) in [(full, 1.0), (next, -1.0)] {
            run.iter().for_each(|&share| {
                _ = lowering.row(Form::new([(share, sign), (is_reached, -sign)], 0.0), (0.0, FREE.1))
            });
        }
    }
    (along(|point| point.1), row)
}
