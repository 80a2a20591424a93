//! `abs(e)` is `p + n` with `e = p - n`. Where that sum is pressed up, a binary holds one of the two at zero.

use super::Shape;
use super::form::{FREE, Form, Interval};
use super::lowering::Lowering;
use super::survey::Node;
use crate::{Expr, Fault};

/// The absolute value of an expression. `lp!` knows it without an import.
///
/// ```
/// let mut model = bdip::Model::new();
/// let x = model.var("x", 0.0..=2.0);
/// model.minimize(bdip::abs(x - 5.0));
/// assert_eq!(model.solve()?.objective(), 3.0);
/// # Ok::<(), bdip::Error>(())
/// ```
pub fn abs(argument: impl Into<Expr>) -> Expr {
    match argument.into() {
        endless if endless.constant.is_infinite() => f64::INFINITY.into(),
        argument => Shape::Abs.of(vec![argument]),
    }
}

pub(super) fn range((least, most): Interval) -> Interval {
    (least.max(-most).max(0.0), most.max(-least))
}

/// The argument or its negative, if the bounds tell which.
pub(super) fn piece(argument: &Form, bounds: &[Interval]) -> Option<Form> {
    let (least, most) = argument.range(bounds);
    (least >= 0.0 || most <= 0.0).then(|| argument.times(if least >= 0.0 { 1.0 } else { -1.0 }))
}

pub(super) fn lower(lowering: &mut Lowering, node: &Node) -> Result<Form, Fault> {
    let argument = &node.arguments[0];
    let [positive, negative] = [(); 2].map(|()| lowering.column((0.0, FREE.1)));
    lowering.row(
        lowering.lowered(argument).plus(1.0, &Form::new([(positive, -1.0), (negative, 1.0)], 0.0)),
        (0.0, 0.0),
    );
    if let Some(owner) = node.pressure.up {
        let is_positive = lowering.binary();
        for (part, sign, value) in [(positive, 1.0, false), (negative, -1.0, true)] {
            let most = lowering.greatest(&argument.times(sign), owner)?;
            let row = lowering.row(Form::new([(part, 1.0)], 0.0), (FREE.0, 0.0));
            lowering.switch(row, is_positive, value, (0.0, most.max(0.0)));
        }
    }
    Ok(Form::new([(positive, 1.0), (negative, 1.0)], 0.0))
}
