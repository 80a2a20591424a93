//! From a problem with kinds to one that has only continuous and integer variables, and back.

use crate::Problem;
use crate::problem::{KnownOptimum, LARGEST_INTEGER, Lp, Mip};

/// A semi-continuous variable with no far bound gets a switch that counts: `near * z <= x <= SPAN * near * z`. Those
/// ranges cover everything from `near` on, so no big M is needed.
const SWITCH_SPAN: f64 = 1000.0;
/// A far bound that is this many times the near one is treated in the same way.
const LARGEST_SWITCHED_RATIO: f64 = 1e7;

/// Which variable of the search tells whether a semi-continuous one is on.
#[derive(Debug, Default)]
pub(super) struct Switches(Vec<(usize, usize)>);

impl Switches {
    /// The values of `problem` at a point of the search, as far as they fix its integers and tell what is off.
    pub fn values(&self, problem: &Problem, x: &[f64]) -> Vec<f64> {
        let n = problem.variable_count();
        let mut values: Vec<f64> =
            (0..n).map(|j| if problem.kind(j).is_integer() { 0.0 + x[j].round() } else { x[j] }).collect();
        for &(j, switch) in &self.0 {
            if x[switch].round() == 0.0 {
                values[j] = 0.0;
            } else if !problem.kind(j).is_integer() {
                values[j] = values[j].max(problem.lower()[j]).min(problem.upper()[j]);
            }
        }
        values
    }

    /// Holds the semi-continuous variables that `start` gives on or off.
    pub fn fix(&self, mip: &mut Mip, start: &[Option<f64>]) {
        for &(j, switch) in &self.0 {
            match start[j] {
                Some(0.0) => mip.lp.upper[switch] = 0.0,
                Some(_) => mip.lp.lower[switch] = 1.0,
                None => {}
            }
        }
    }
}

/// The problem for the search, with a switch after the variables for each semi-continuous one. It is `None` if
/// some bounds leave no value.
pub(super) fn formulate(problem: &Problem) -> Option<(Mip, Switches)> {
    let (mut lp, n) = (Lp::new(problem), problem.variable_count());
    let mut is_integer: Vec<bool> = (0..n).map(|j| problem.kind(j).is_integer()).collect();
    let (mut switches, mut rows) = (Switches::default(), Vec::new());
    let mut most_switch = Vec::new();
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
                let switch = n + switches.0.len();
                rows.extend([[(j, -sign), (switch, near)], [(j, sign), (switch, -reach)]]);
                switches.0.push((j, switch));
                most_switch.push(most);
                (lower, upper) = (lower.min(0.0), upper.max(0.0));
            }
        }
        (lp.lower[j], lp.upper[j]) = (lower, upper);
    }
    if !rows.is_empty() {
        add_switches(&mut lp, &most_switch, &rows);
        is_integer.resize(lp.n(), true);
    }
    lp.crossed_item().is_none().then(|| (Mip { lp, is_integer, known: KnownOptimum::sent() }, switches))
}

/// Adds variables from zero to `upper`, and `rows` that are at most zero.
fn add_switches(lp: &mut Lp, upper: &[f64], rows: &[[(usize, f64); 2]]) {
    let n = lp.n();
    lp.cost.resize(n + upper.len(), 0.0);
    lp.lower.splice(n..n, upper.iter().map(|_| 0.0));
    lp.upper.splice(n..n, upper.iter().copied());
    lp.rows.width = lp.n();
    lp.add_rows(rows.iter().map(|&row| (f64::NEG_INFINITY, row, 0.0)));
}
