//! From a problem with kinds to one that has only continuous and integer variables, and back.

use super::disjunctions::{self, choose_windows};
use super::extension::Extension;
use crate::Problem;
use crate::problem::{KnownOptimum, LARGEST_INTEGER, Lp, Mip, Window};

/// A semi-continuous variable with no far bound gets a switch that counts: `near * z <= x <= SPAN * near * z`. Those
/// ranges cover everything from `near` on, so no big M is needed.
const SWITCH_SPAN: f64 = 1000.0;
/// A far bound that is this many times the near one is treated in the same way.
const LARGEST_SWITCHED_RATIO: f64 = 1e7;

/// What the variables that the search has in addition stand for.
#[derive(Debug, Default)]
pub(super) struct Meanings {
    /// Each semi-continuous variable, with the one that tells whether it is on.
    semis: Vec<(usize, usize)>,
    windows: Vec<Window>,
}

impl Meanings {
    /// The values of `problem` at a point of the search, as far as they fix its integers and tell what is off.
    pub fn values(&self, problem: &Problem, x: &[f64]) -> Vec<f64> {
        let n = problem.variable_count();
        let mut values: Vec<f64> =
            (0..n).map(|j| if problem.kind(j).is_integer() { 0.0 + x[j].round() } else { x[j] }).collect();
        for &(j, switch) in &self.semis {
            if x[switch].round() == 0.0 {
                values[j] = 0.0;
            } else if !problem.kind(j).is_integer() {
                values[j] = values[j].max(problem.lower()[j]).min(problem.upper()[j]);
            }
        }
        choose_windows(problem, &self.windows, x, &mut values);
        values
    }

    /// Holds the semi-continuous variables that `start` gives on or off.
    pub fn fix(&self, mip: &mut Mip, start: &[Option<f64>]) {
        for &(j, switch) in &self.semis {
            match start[j] {
                Some(0.0) => mip.lp.upper[switch] = 0.0,
                Some(_) => mip.lp.lower[switch] = 1.0,
                None => {}
            }
        }
    }
}

/// The problem for the search, with variables after its own for the choices that those do not make. It is `None` if
/// some bounds leave no value.
pub(super) fn formulate(problem: &Problem) -> Option<(Mip, Meanings)> {
    let (mut lp, n) = (Lp::new(problem), problem.variable_count());
    let (mut semis, mut extension) = (Vec::new(), Extension::after(n));
    for j in 0..n {
        let (mut lower, mut upper) = problem.attainable_bounds(j);
        if problem.kind(j).is_integer() {
            // No plan has a value beyond 2^53, so such a bound stands for "none".
            lower = if lower < -LARGEST_INTEGER { f64::NEG_INFINITY } else { lower };
            upper = if upper > LARGEST_INTEGER { f64::INFINITY } else { upper };
        }
        if problem.kind(j).is_semi() {
            if lower > upper || lower == f64::INFINITY || upper == f64::NEG_INFINITY {
                (lower, upper) = (0.0, 0.0);
            } else if lower > 0.0 || upper < 0.0 {
                let (sign, near, far) =
                    if lower > 0.0 { (1.0, lower, upper) } else { (-1.0, -upper, -lower) };
                let (reach, most) = if far <= LARGEST_SWITCHED_RATIO * near {
                    (far, 1.0)
                } else {
                    (SWITCH_SPAN * near, f64::INFINITY)
                };
                let switch = extension.variable(0.0, most, true);
                extension.row(f64::NEG_INFINITY, vec![(j, -sign), (switch, near)], 0.0);
                extension.row(f64::NEG_INFINITY, vec![(j, sign), (switch, -reach)], 0.0);
                semis.push((j, switch));
                (lower, upper) = (lower.min(0.0), upper.max(0.0));
            }
        }
        (lp.lower[j], lp.upper[j]) = (lower, upper);
    }
    let (switches, windows) = disjunctions::state(problem, &mut lp, &mut extension);
    let mut is_integer = (0..n).map(|j| problem.kind(j).is_integer()).collect();
    extension.apply(&mut lp, &mut is_integer);
    let mip = Mip { lp, is_integer, switches: switches.into(), known: KnownOptimum::sent() };
    mip.lp.crossed_item().is_none().then_some((mip, Meanings { semis, windows }))
}
