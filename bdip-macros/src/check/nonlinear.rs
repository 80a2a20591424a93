//! Operations on variables that a linear program cannot hold, and what to say about each.

use proc_macro2::Ident;
use syn::BinOp;

/// Names that nobody would give to a linear function of their own.
const FUNCTIONS: &[&str] = &[
    "powi", "powf", "pow", "sqrt", "cbrt", "recip", "hypot", "exp", "exp2", "ln", "log2", "log10", "sin",
    "cos", "tan", "tanh", "signum",
];

/// Names that are surely not linear only as methods of a number.
const METHODS: &[&str] = &["log", "floor", "ceil", "round", "trunc", "fract", "clamp", "rem_euclid"];

pub fn product(first: &Ident, second: &Ident) -> String {
    let held = if first == second {
        format!("the variable `{first}`")
    } else {
        format!("variables, `{first}` and `{second}`")
    };
    format!(
        "this product is not linear: two of its factors hold {held}\n\
         a variable can be multiplied only by a number"
    )
}

pub fn quotient(divisor: &Ident) -> String {
    format!(
        "this quotient is not linear: its divisor holds the variable `{divisor}`\n\
         if its sign is known, multiply both sides by the divisor"
    )
}

/// The advice for a call of `name` on something that holds `variable`, if it is not linear.
pub fn function(name: &Ident, is_method: bool, variable: &Ident) -> Option<String> {
    let spelt = name.to_string();
    let is_in = |names: &[&str]| names.contains(&spelt.as_str());
    if is_in(FUNCTIONS) || (is_method && is_in(METHODS)) {
        Some(format!(
            "`{name}` of the variable `{variable}` is not linear\n\
             variables can be added, subtracted, and multiplied or divided by numbers; `piecewise` can follow a curve"
        ))
    } else {
        None
    }
}

/// The advice for a Rust operator whose operands hold these variables, if it cannot take them.
pub fn operator(operator: &BinOp, left: Option<&Ident>, right: Option<&Ident>) -> Option<String> {
    let variable = left.or(right)?;
    match operator {
        BinOp::Mul(_) => Some(product(left?, right?)),
        BinOp::Div(_) => Some(quotient(right?)),
        BinOp::Rem(_) => Some(format!("the remainder of the variable `{variable}` is not linear")),
        BinOp::BitXor(_) => Some(format!(
            "expected `+`, `-`, `*` or `/`: there is no power operator\n\
             a power of the variable `{variable}` is not linear"
        )),
        BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) => Some(format!(
            "a condition on the variable `{variable}` is not linear: it has no value until the model is solved\n\
             if this must hold, state it as a constraint of its own; to choose by it, use `max`, `min` or `binary => ...`"
        )),
        _ => None,
    }
}
